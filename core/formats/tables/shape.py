"""Working out from its first rows how a table of edges is laid out. Each guess is noted."""

# build: interpreted

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from core.errors import Invalid, Unreadable, clipped, invalid_line
from core.formats.body import Hints
from core.formats.tables.ends import (
    Ends,
    guessed_ends,
    is_index_name,
    is_position,
    named_ends,
    stated_ends,
    unclear_ends,
    weight_column,
)
from core.formats.tables.header import (
    counts_rows,
    has_end_names,
    header_index,
    heads_an_index,
    is_printed_frame,
    is_text_over_numbers,
    numbers_rows,
    title_count,
)
from core.formats.tables.lookalikes import ARROWS, adjacency_advice, refuse_lookalikes
from core.formats.tables.rows import Rows
from core.formats.tables.sample import Row, Sample, is_number, is_weight, usual_width

MISSING = ("NA", "NaN", "nan", "<NA>", "None", "NULL", "null", "#N/A")

Guess = tuple[str, str, str, str]  # the arguments of `Builder.guess`

_WHOLE_FLOAT = re.compile(r"-?\d+[.,]0+|-?\d(?:\.\d+)?[eE]\+\d\d")
_TOTALS = re.compile(rb'[\s"|,;]*+(?:grand )?(?:total|sum|summe|gesamt)\b', re.IGNORECASE)
_UNIT = re.compile(r"-|\([^\d,]*\)|\[[^\d,]*\]")
_COLUMNS_ADVICE = ("The option columns names others.", "Name them with the option columns.")


@dataclass
class Shape:
    """`first` is the first row of edges, and no row may have more than `width` columns."""

    first: Row | None = None
    head: Row | None = None
    names: list[str] = field(default_factory=list)  # of the columns
    repeated: list[str] = field(default_factory=list)  # a row with these cells is the header again
    ends: Ends = Ends(0, 1, True)  # noqa: RUF009
    width: int = 2
    weight: int | None = None
    is_weight_unnamed: bool = False  # then it is passed over only while it is numeric
    is_head_doubtful: bool = False  # an edge after all, if its cells turn up as vertices
    float_column: int | None = None  # its whole numbers were written as 2.0, and the other end's as 2
    has_missing: bool = False  # the ends are numbers, or a word for a missing value
    advice: str = ""  # for a row that does not fit
    guesses: list[Guess] = field(default_factory=list)


def find_shape(data: bytes, sample: Sample, hints: Hints) -> Shape:
    rows = sample.rows
    if not rows:
        raise Unreadable("The body has only comments and blank lines. Send at least one edge.")
    width = usual_width(rows)
    if width < 2:
        refuse_lookalikes(rows, None, [], Ends(0, 0, True))
        raise invalid_line(
            rows[0].line,
            f"{clipped(rows[0].text)!r} is neither an edge nor the start of a known format. Put the two "
            "ends of an edge on each line, or name the format with the option input.",
        )
    shape = Shape()
    body = _take_top(shape, sample, width, hints)
    shape.first = body[0] if body else None
    shape.width = max(width, len(shape.names))
    shape.advice = adjacency_advice(rows) if shape.head is None else ""
    if shape.head is not None:
        is_like_data = bool(body) and all(is_number(cell) for cell in shape.head.cells + body[0].cells[:2] if cell)
        shape.repeated = [] if is_like_data else shape.head.cells
        body = [row for row in body if row.cells != shape.repeated]
        _align_header(shape, shape.head, body, hints)
    elif hints.header is None and shape.first is not None:
        shape.names = _commented_header(data, sample, shape.first, width)
    _choose_columns(shape, body, hints)
    _look_at_ends(shape, body)
    if shape.head is not None and len(body) > 2:
        _doubt_margins(shape, data, body)
    return shape


def _doubt_margins(shape: Shape, data: bytes, body: list[Row]) -> None:
    """Spreadsheets put units below the header, and totals at the end."""
    last = data[-2000:].rstrip().rpartition(b"\n")[2]
    has_totals = _TOTALS.match(last) and not any(_TOTALS.match(row.text.encode()) for row in body[:-1])
    first, second = ([_UNIT.fullmatch(row.cell(at)) for at in shape.ends[:2]] for row in body[:2])
    if has_totals or (all(first) and not any(second)):
        what = "The last row looks like totals" if has_totals else f"{body[0]} looks like units"
        shape.guesses.append(("possible-note", f"{what}, and was read as an edge.", "If it is none, remove it.", ""))


def _take_top(shape: Shape, sample: Sample, width: int, hints: Hints) -> list[Row]:
    """Find the titles and the header, and return the rows below them."""
    rows, columns = sample.rows, hints.columns
    is_stated = bool(hints.header) or (columns is not None and ("0" in columns or not all(map(is_position, columns))))
    if hints.header is False:
        return rows
    at = (
        rows.index(sample.ruled)
        if sample.ruled and sample.ruled in rows
        else header_index(rows, columns if is_stated else None)
    )
    if at is None and is_stated:
        at = title_count(rows, width)
    titles = title_count(rows, width) if at is None else at
    for title in rows[:titles]:
        what = f"{title} was read as a title, not as an edge."
        shape.guesses.append(("title-skipped", what, "Start it with # to say so.", ""))
    if at is None:
        return rows[titles:]
    head, body = rows[at], rows[at + 1 :]
    shape.head, shape.names = head, head.cells
    if not (is_stated or sample.ruled or heads_an_index(head, body)):
        ends = head.ends or Ends(0, 1, False)
        shape.is_head_doubtful = not any(
            is_text_over_numbers(head, body, at) for at in range(head.count) if at not in ends[:2]
        )
        if not has_end_names(head):
            what = f"{head} was read as a header."
            shape.guesses.append(
                ("header-guessed", what, "If it is an edge, set header=false.", "If so, set header=true.")
            )
    return body


def _commented_header(data: bytes, sample: Sample, first: Row, width: int) -> list[str]:
    """As NumPy and SNAP write it: the last comment above the rows, if it names the ends."""
    line = data[max(first.begin - 400, 0) : first.begin].rstrip().rpartition(b"\n")[2]
    if not line.startswith((b"#", b"%")) or b'"' in line:
        return []
    row = Rows(line.lstrip(b"#% ").decode(errors="ignore").encode() + b"\n", sample.delimiter)
    return row.texts() if row.advance() and row.count == width and named_ends(row.texts()) else []


def _align_header(shape: Shape, head: Row, body: list[Row], hints: Hints) -> None:
    """A header one cell short lacks the name of the first column if that names the rows, or else of the last."""
    extra = usual_width(body) - max(head.count, head.seen) if body else 0
    if extra <= 0 or (hints.columns and all(map(is_position, hints.columns)) and not counts_rows(body, 0)):
        return
    firsts, lasts = [row.cells[0] for row in body], [row.cells[-1] for row in body]
    is_quoted = head.text.startswith('"') and body[0].text.startswith('"')
    is_rising = all(map(str.isdecimal, firsts)) and all(int(one) < int(other) for one, other in pairwise(firsts))
    is_sorted_frame = len(body) > 1 and numbers_rows(body, 0)
    is_numbered = (
        counts_rows(body, 0)
        or is_printed_frame(head, body)
        or (is_rising and (is_quoted or head.is_indented))
        or (is_sorted_frame and head.count > 2 and head.text.startswith('"'))
    )
    has_fractions = head.count == 2 and not (is_quoted or head.is_indented) and not all(map(str.isdecimal, lasts))
    could_be_index = extra == 1 and (is_numbered or is_rising or (is_quoted and len(set(firsts)) == len(firsts)))
    is_quoted_alike = is_quoted and body[0].text.count('"') in (2, 6) and head.count == 2  # R's ends are of one type
    could_be_weights = extra == 1 and all(map(is_weight, lasts)) and not (is_quoted_alike and could_be_index)
    if could_be_index and (not could_be_weights or (is_numbered and not has_fractions)):
        shape.names, shape.is_head_doubtful = ["", *head.cells], False
    elif not could_be_weights or (could_be_index and len(body) > 1 and not has_fractions):
        raise invalid_line(
            head.line,
            "The header has fewer cells than the rows. Give each column a name, and put labels that contain the "
            "separator in quotes; or name the two ends by position with the option columns.",
        )
    elif is_sorted_frame and len(body) > 2 and not has_fractions and hints.columns is None:
        what = "The header is one cell short. The first column was read as data, though it could be an index."
        shape.guesses.append(("columns-guessed", what, *_COLUMNS_ADVICE))


def _choose_columns(shape: Shape, body: list[Row], hints: Hints) -> None:
    names = shape.names
    ends = named_ends(names)
    if hints.columns is not None:
        shape.ends = stated_ends(hints.columns, names, shape.width)
        shape.width = max([shape.width, *(row.count for row in body)])
    elif ends is not None:
        shape.ends = ends
        if not ends.is_certain:
            what = f"The columns {names[ends.one]!r} and {names[ends.other]!r} were read as the ends."
            shape.guesses.append(("columns-guessed", what, *_COLUMNS_ADVICE))
    else:
        _guess_columns(shape, body, hints)
    refuse_lookalikes(body, shape.head, names, shape.ends, hints.columns is not None or ends is not None)
    if not shape.is_weight_unnamed or hints.weight is not None:
        others = [at for at in range(min(shape.width, 128)) if at not in shape.ends[:2]]
        numeric = [at for at in others if any(row.cell(at) for row in body) and _holds_weights(body, at)]
        shape.weight = weight_column(
            names, shape.ends, numeric, hints.weight if _is_stated_column(shape, hints) else None, shape.width
        )
        shape.is_weight_unnamed = False


def _is_stated_column(shape: Shape, hints: Hints) -> bool:
    """Without a header, `weight` may also name an attribute in networkx's braces."""
    return bool(shape.names) or is_position(hints.weight or "")


def _guess_columns(shape: Shape, body: list[Row], hints: Hints) -> None:
    names = shape.names
    used = [at for at in range(min(shape.width, 64)) if any(row.cell(at) for row in body)]
    if len(used) == 3 and all(row.cell(used[1]) in ARROWS for row in body):
        shape.ends = Ends(used[0], used[2], True)
        return
    refuse_lookalikes(body, shape.head, names, None)
    is_guess = False
    if len(used) > 2 and used[0] < len(names) and not names[used[0]]:
        used = used[1:]  # the row names that pandas and R write
    elif len(used) > 2 and _is_index(shape, body, used):
        used, is_guess = used[1:], True
    header = [names[at] for at in used if at < len(names)]
    ends = guessed_ends(header, hints.weight, False) if len(header) == len(used) > 2 else None
    if ends is not None and (len(used) > 3 or ends[:2] != (0, 1) or not _holds_weights(body, used[2])):
        shape.ends, is_guess = Ends(used[ends.one], used[ends.other], False), True
    elif len(used) > 3 or shape.width > 64 or (len(used) > 2 and not _holds_weights(body, used[2])):
        raise unclear_ends(names, shape.width, shape.advice)
    else:
        shape.ends = Ends(used[0], used[1], True) if len(used) > 1 else shape.ends
        shape.weight, shape.is_weight_unnamed = used[2] if len(used) > 2 else shape.ends.other + 1, True
        shape.width = max(shape.width, shape.weight + 1)
    if is_guess:
        what = f"Columns {shape.ends.one + 1} and {shape.ends.other + 1} were read as the ends."
        shape.guesses.append(("columns-guessed", what, *_COLUMNS_ADVICE))


def _is_index(shape: Shape, body: list[Row], used: list[int]) -> bool:
    """Does the first used column number the rows? In a weighted path or tree it counts them too, and is an end."""
    if used[0] < len(shape.names) and is_index_name(shape.names[used[0]]):
        is_distinct = len({row.cell(used[0]) for row in body}) == len(body)
        return is_distinct and (len(used) > 3 or guessed_ends(shape.names, None, False) is None)
    if shape.names or not counts_rows(body, used[0]) or any(row.cell(used[2]).startswith("{") for row in body):
        return False
    body = [replace(row, cells=[row.cell(at) for at in used]) for row in body]
    if not _holds_weights(body, 2):
        return len(body) > 1 and not any(is_number(row.cells[1]) for row in body)
    if len(body[0].cells) > 3:
        return any(not row.cells[3].isdecimal() for row in body) and all(row.cells[2].isdecimal() for row in body)
    is_path = all(row.cells[1] == onward.cells[0] for row, onward in pairwise(body))
    if len(body) < 3 or is_path or not all(row.cells[1].isdecimal() and row.cells[2].isdecimal() for row in body):
        return False
    if not _is_simple(body, 1) or all(row.cells[2] == "1" for row in body):
        return False
    if _is_simple(body, 0):
        raise Invalid(
            "The first of three columns counts the rows. It could be an index before the two ends, or an end "
            "before a weight. Name the two ends by position with the option columns."
        )
    return True


def _is_simple(body: list[Row], at: int) -> bool:
    """Would two neighbouring columns give no loop and no repeated edge?"""
    edges = {frozenset(row.cells[at : at + 2]) for row in body}
    return len(edges) == len(body) and all(len(edge) == 2 for edge in edges)


def _cells_in(body: list[Row], column: int) -> set[str]:
    """Those that are not empty."""
    return {row.cells[column] for row in body if column < len(row.cells)} - {""}


def _holds_weights(body: list[Row], column: int) -> bool:
    return all(map(is_weight, _cells_in(body, column)))


def _look_at_ends(shape: Shape, body: list[Row]) -> None:
    present = [_cells_in(body, at).difference(MISSING) for at in shape.ends[:2]]
    shape.has_missing = all(map(is_number, present[0] | present[1])) and all(present)
    is_float = [bool(cells) and all(map(_WHOLE_FLOAT.fullmatch, cells)) for cells in present]
    if is_float[0] != is_float[1] and any(cell.lstrip("-").isdecimal() for cell in present[is_float[0]]):
        shape.float_column = shape.ends[is_float[1]]

"""Working out from its first rows how a table of edges is laid out: titles, header, ends, weights and ids."""

# build: interpreted

from dataclasses import dataclass, field
from typing import NamedTuple

from core.errors import Invalid, Unreadable, clipped, invalid_line
from core.formats.edge_ids import BY_POSITION
from core.formats.hints import Hints
from core.formats.patterns import lazy_pattern
from core.formats.tables import index
from core.formats.tables.ends import (
    Ends,
    column_named,
    guessed_ends,
    id_column,
    is_position,
    named_ends,
    rival_ends,
    stated_ends,
    unclear_ends,
    weight_column,
)
from core.formats.tables.header import (
    counts_rows,
    has_end_names,
    header_index,
    heads_an_index,
    is_text_over_numbers,
    title_count,
)
from core.formats.tables.lookalikes import ARROWS, Table, adjacency_advice, refuse_lookalikes
from core.formats.tables.rows import Rows
from core.formats.tables.sample import MISSING, MOST_ROWS_ABOVE, Row, Sample, is_number, is_weight, usual_width

_WHOLE_FLOAT = lazy_pattern(r"-?\d+[.,]0+|-?\d(?:\.\d+)?[eE]\+\d\d")


class Guess(NamedTuple):
    """The arguments of `Builder.guess`."""

    code: str
    what: str
    overrule: str
    settle: str = ""


@dataclass
class Shape:
    """How a table is laid out. Columns count from 0."""

    head: Row | None = None
    is_head_doubtful: bool = False  # it may be an edge after all, if its cells turn up as vertices
    repeated: list[str] = field(default_factory=list)  # a row with these cells is the header again
    names: list[str] = field(default_factory=list)  # of the columns
    body: list[Row] = field(default_factory=list)  # the rows of the sample that are edges
    first: Row | None = None  # where reading starts
    width: int = 2  # no row may have more columns
    ends: Ends = Ends(0, 1, True)  # noqa: RUF009
    ends_by: str = "position"  # or "header", or "option"
    edge_id: int | None = None
    weight: int | None = None
    is_weight_unnamed: bool = False  # then it is passed over only while it is numeric
    float_column: int | None = None  # its whole numbers were written as 2.0, and the other end's as 2
    has_missing: bool = False  # the ends are numbers, or a word for a missing value
    advice: str = ""  # for a row that does not fit
    guesses: list[Guess] = field(default_factory=list)

    def guess_columns(self, what: str) -> None:
        """Note a guess that the option columns would settle."""
        advice = ("The option columns names others.", "Name them with the option columns.")
        self.guesses.append(Guess("columns-guessed", what, *advice))


def find_shape(data: bytes, sample: Sample, hints: Hints) -> Shape:
    """Return the layout of a table of edges, or refuse rows that are none."""
    rows = sample.rows
    if not rows:
        raise Unreadable("The body has only comments and blank lines. Send at least one edge.")
    width = usual_width(rows)
    if width < 2:
        refuse_lookalikes(Table(rows, None, [], Ends(0, 0, True)))
        raise invalid_line(
            rows[0].line,
            f"{clipped(rows[0].text)!r} is neither an edge nor the start of a known format. Put the two "
            "ends of an edge on each line, or name the format with the option input.",
        )
    shape = Shape(body=rows)
    if hints.header is not False:
        _take_titles_and_header(shape, sample, width, hints)
    shape.first = shape.body[0] if shape.body else None
    shape.width = max(width, len(shape.names))
    if shape.head is not None:
        _drop_repeated_header(shape, shape.head)
        _align_header(shape, shape.head, hints)
    else:
        shape.advice = adjacency_advice(rows)
        if hints.header is None and shape.first is not None:
            shape.names = _commented_header(data, sample, shape.first, width)
    shape.edge_id = id_column(shape.names, hints.edge_ids, shape.width)
    _choose_ends(shape, hints)
    if not shape.is_weight_unnamed or hints.weight is not None:
        _choose_weight(shape, hints)
    _look_at_ends(shape)
    return shape


def _names_from_options(rows: list[Row], hints: Hints) -> list[str] | None:
    """Return the columns that the options say the header has, or None if they do not say that there is one."""
    columns = hints.columns
    if columns is not None and (hints.header or "0" in columns or not all(map(is_position, columns))):
        return columns
    name = hints.edge_ids
    if name is None or name == BY_POSITION or is_position(name):
        return None
    return [name] if any(column_named(row.cells, name) is not None for row in rows[:MOST_ROWS_ABOVE]) else None


def _take_titles_and_header(shape: Shape, sample: Sample, width: int, hints: Hints) -> None:
    rows, stated_names = sample.rows, _names_from_options(sample.rows, hints)
    is_stated = bool(hints.header) or stated_names is not None
    at = rows.index(sample.ruled) if sample.ruled and sample.ruled in rows else header_index(rows, stated_names)
    titles = title_count(rows, width) if at is None else at
    for title in rows[:titles]:
        what = f"{title} was read as a title, not as an edge."
        shape.guesses.append(Guess("title-skipped", what, "Start it with # to say so."))
    if at is None and not is_stated:
        shape.body = rows[titles:]
        return
    head, body = rows[titles], rows[titles + 1 :]
    shape.head, shape.names, shape.body = head, head.cells, body
    if is_stated or sample.ruled or heads_an_index(head, body):
        return
    ends = head.ends or Ends(0, 1, False)
    others = [column for column in range(head.count) if column not in ends.columns]
    shape.is_head_doubtful = not any(is_text_over_numbers(head, body, column) for column in others)
    if not has_end_names(head):
        advice = ("If it is an edge, set header=false.", "If so, set header=true.")
        shape.guesses.append(Guess("header-guessed", f"{head} was read as a header.", *advice))


def _drop_repeated_header(shape: Shape, head: Row) -> None:
    """Files that were joined repeat their header. But numbers above numbers, such as 0,1, can also be an edge."""
    if not shape.body or not all(is_number(cell) for cell in head.cells + shape.body[0].cells[:2] if cell):
        shape.repeated = head.cells
        shape.body = [row for row in shape.body if row.cells != head.cells]


def _commented_header(data: bytes, sample: Sample, first: Row, width: int) -> list[str]:
    """Return the last comment above the rows if it names the ends, as NumPy and SNAP write it."""
    line = data[max(first.begin - 400, 0) : first.begin].rstrip().rpartition(b"\n")[2]
    if not line.startswith((b"#", b"%")) or b'"' in line:
        return []
    row = Rows(line.lstrip(b"#% ").decode(errors="ignore").encode() + b"\n", sample.delimiter)
    return row.texts() if row.advance() and row.count == width and named_ends(row.texts()) else []


def _align_header(shape: Shape, head: Row, hints: Hints) -> None:
    """Where the header is shorter than the rows, find out which column has no name."""
    body = shape.body
    if not body or usual_width(body) <= max(head.count, head.seen):
        return
    if hints.columns and all(map(is_position, hints.columns)) and not counts_rows(body, 0):
        return
    first_column = index.below_short_header(head, body)
    if first_column == index.INDEX:
        shape.names, shape.is_head_doubtful = ["", *head.cells], False
    elif first_column == index.UNCLEAR:
        raise invalid_line(
            head.line,
            "The header has fewer cells than the rows. Give each column a name, and put labels that contain the "
            "separator in quotes; or name the two ends by position with the option columns.",
        )
    elif first_column == index.PROBABLY_DATA and hints.columns is None:
        what = "The header is one cell short. The first column was read as data, though it could be an index."
        shape.guess_columns(what)


def _choose_ends(shape: Shape, hints: Hints) -> None:
    names, body = shape.names, shape.body
    if hints.columns is not None:
        shape.ends, shape.ends_by = stated_ends(hints.columns, names, shape.width), "option"
        shape.width = max([shape.width, *(row.count for row in body)])
    elif (ends := named_ends(names)) is not None:
        ends = rival_ends(names, ends, lambda column: [row.cell(column) for row in body]) or ends
        shape.ends, shape.ends_by = ends, "header"
        if not ends.is_certain:
            shape.guess_columns(f"The columns {names[ends.one]!r} and {names[ends.other]!r} were read as the ends.")
    else:
        _guess_ends(shape, hints)
    refuse_lookalikes(Table(body, shape.head, names, shape.ends), is_named=shape.ends_by != "position")


def _guess_ends(shape: Shape, hints: Hints) -> None:
    names, body = shape.names, shape.body
    used = [column for column in range(min(shape.width, 64)) if any(row.cell(column) for row in body)]
    if len(used) > 2 and shape.edge_id in used:
        used.remove(shape.edge_id)
        if len(used) == 2 and len(names) > used[1] and guessed_ends([names[at] for at in used], hints.weight) is None:
            raise unclear_ends(names, shape.width)  # one of the two that are left holds weights
    if len(used) == 3 and all(row.cell(used[1]) in ARROWS for row in body):
        shape.ends = Ends(used[0], used[2], True)
        return
    if shape.edge_id is None:
        refuse_lookalikes(Table(body, shape.head, names, None))
    is_guess = False
    if len(used) > 2 and used[0] < len(names) and not names[used[0]]:
        used = used[1:]  # the row names that pandas and R write
    elif len(used) > 2 and _starts_with_index(shape, used):
        used, is_guess = used[1:], True

    has_weights_at_most = len(used) < 3 or (len(used) == 3 and _holds_weights(body, used[2]))
    header = [names[column] for column in used if column < len(names)]
    by_names = guessed_ends(header, hints.weight, False) if len(header) == len(used) > 2 else None
    if by_names is not None and not (has_weights_at_most and by_names.columns == (0, 1)):
        shape.ends, is_guess = Ends(used[by_names.one], used[by_names.other], False), True
    elif not has_weights_at_most or shape.width > 64:
        raise unclear_ends(names, shape.width, shape.advice)
    else:
        if len(used) > 1:
            shape.ends = Ends(used[0], used[1], True)
        shape.weight = used[2] if len(used) > 2 else max(shape.ends.other, shape.edge_id or 0) + 1
        shape.is_weight_unnamed = True
        shape.width = max(shape.width, shape.weight + 1)
    if is_guess:
        shape.guess_columns(f"Columns {shape.ends.one + 1} and {shape.ends.other + 1} were read as the ends.")


def _starts_with_index(shape: Shape, used: list[int]) -> bool:
    first_column = index.first_of_wide_table(shape.names, shape.body, used)
    if first_column == index.UNCLEAR:
        raise Invalid(
            "The first of three columns counts the rows. It could be an index before the two ends, or an end "
            "before a weight. Name the two ends by position with the option columns."
        )
    return first_column == index.INDEX


def _choose_weight(shape: Shape, hints: Hints) -> None:
    taken = (*shape.ends.columns, shape.edge_id)
    others = [column for column in range(min(shape.width, 128)) if column not in taken]
    numeric = [column for column in others if _cells_in(shape.body, column) and _holds_weights(shape.body, column)]
    # Without a header, a name can only be that of an attribute in networkx's braces.
    stated = hints.weight if shape.names or is_position(hints.weight or "") else None
    shape.weight = weight_column(shape.names, shape.ends, numeric, stated, shape.width)
    shape.is_weight_unnamed = False


def _cells_in(body: list[Row], column: int) -> set[str]:
    """Return the cells of a column that are not empty."""
    return {row.cells[column] for row in body if column < len(row.cells)} - {""}


def _holds_weights(body: list[Row], column: int) -> bool:
    return all(map(is_weight, _cells_in(body, column)))


def _look_at_ends(shape: Shape) -> None:
    """Where the ends are numbers, a tool may have written NA for a gap, and so turned a whole column into floats."""
    ones, others = (_cells_in(shape.body, column).difference(MISSING) for column in shape.ends.columns)
    shape.has_missing = bool(ones) and bool(others) and all(map(is_number, ones | others))
    for column, own, opposite in ((shape.ends.one, ones, others), (shape.ends.other, others, ones)):
        if own and all(map(_WHOLE_FLOAT.fullmatch, own)) and any(cell.lstrip("-").isdecimal() for cell in opposite):
            shape.float_column = column

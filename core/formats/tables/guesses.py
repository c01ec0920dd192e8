"""The guesses about single rows and words that show only once a table in text has been read."""

from typing import Final

from mypy_extensions import i64

from core.errors import Unreadable
from core.formats.builder import Builder
from core.formats.patterns import lazy_pattern
from core.formats.tables.ends import are_default_names, named_ends
from core.formats.tables.rows import BLANKS, Rows
from core.formats.tables.sample import MISSING, Row, Sample, is_number
from core.formats.tables.shape import Shape
from core.support.arrays import NONE
from core.support.deadline import tick

_TOTALS: Final = lazy_pattern(r'(?i)[\s"|,;]*+(?:grand )?(?:total|sum|summe|gesamt)\b')
_UNIT: Final = lazy_pattern(r"-|\([^\d,]*\)|\[[^\d,]*\]")


def doubt_first_row(first: Row, sample: Sample, builder: Builder) -> None:
    """Warn if the first edge may be a header: two words that no other row has, or pandas' 0,1 that does not fit in."""
    ends, labels = builder.ends, builder.labels
    if ends.size < 6 or ends.items[1] != 1 or labels.size >= ends.size:
        return
    names = [labels.text(0), labels.text(1)]
    is_default = are_default_names(first.cells) and (sample.delimiter != BLANKS or first.is_indented)
    if not is_default and names != ["u", "v"] and any(len(name) < 2 or is_number(name) for name in names):
        return
    uses_of_one: i64 = 0
    uses_of_other: i64 = 0
    for index in range(2, ends.size):
        uses_of_one += i64(ends.items[index] == 0)
        uses_of_other += i64(ends.items[index] == 1)
    uses = uses_of_one + uses_of_other
    is_lopsided = min(uses_of_one, uses_of_other) == 0 and uses > 1
    if uses == 0 or (is_default and (is_lopsided or first.is_indented)):  # pandas indents the header that it prints
        what = f"{first} was read as an edge."
        builder.guess(
            "possible-header", what, "If it is a header, set header=true.", "Say whether it is with the option header."
        )


def doubt_comments(rows: Rows, shape: Shape, builder: Builder) -> None:
    """Warn of the first comment that could be a row, or part of a label."""
    line = rows.doubtful_line
    for at in range(0, rows.comments.size, 2):
        if _is_like_data(rows, rows.comments.items[at + 1], shape, builder):
            line = rows.comments.items[at]
            break
    if line != NONE:
        what = f"What follows # or % on line {line} was read as a comment, though it looks like data."
        builder.guess(
            "comment-skipped", what, "If it is a label, quote it.", "Remove it, or quote it if it is a label."
        )


def _is_like_data(rows: Rows, mark: i64, shape: Shape, builder: Builder) -> bool:
    line = rows.data[mark : mark + 2000].partition(b"\n")[0].decode(errors="ignore")
    text = line.lstrip("#%/")
    row = Rows(b"x" + text.strip().encode() + b"\n", rows.delimiter)  # the x keeps it from being a comment again
    try:
        row.advance()
    except Unreadable:
        return False
    cells = row.texts()
    cells[0] = cells[0][1:]
    if not max(shape.ends.one, shape.ends.other) < len(cells) <= shape.width or named_ends(cells) is not None:
        return False
    is_spaced = text[0] == " "
    if all(builder.labels.find(cells[column]) != NONE for column in shape.ends.columns):
        is_above_rows = shape.first is not None and mark <= shape.first.begin
        return not (line[0] == "%" and is_above_rows and is_spaced)  # KONECT has its counts there
    return line[0] != "/" and len(line) - len(text) == 1 and not is_spaced


def doubt_words(builder: Builder) -> None:
    """Warn of a vertex that may stand for a missing value, and of a number that is written in two ways."""
    labels = builder.labels
    missing = next((word for word in MISSING if labels.find(word) != NONE), None)
    if missing is not None and missing != "NA":  # which is also North America, and Namibia
        builder.guess(
            "missing-value",
            f"{missing!r} was read as a vertex.",
            "If it stands for no neighbour, leave the cell empty.",
            "Leave the cell empty, or rename it.",
        )
    for vertex in range(labels.size):
        tick(vertex)
        if labels.ends_with(vertex, ord("."), ord("0")):
            name = labels.text(vertex)
            if is_number(name) and labels.find(name[:-2]) != NONE:
                what = f"{name} and {name[:-2]} are two vertices."
                builder.guess("mixed-labels", what, "Write them alike if they are one.")
                return


def doubt_margins(shape: Shape, data: bytes, builder: Builder) -> None:
    """Warn of what spreadsheets add to a table: units below its header, and totals at its end."""
    body = shape.body
    if len(body) < 3:
        return
    last = data[-2000:].rstrip().rpartition(b"\n")[2].decode(errors="ignore")
    if _TOTALS.match(last) and not any(_TOTALS.match(row.text) for row in body[:-1]):
        what = "The last row looks like totals"
    elif _count_units(body[0], shape) == 2 and _count_units(body[1], shape) == 0:
        what = f"{body[0]} looks like units"
    else:
        return
    builder.guess("possible-note", f"{what}, and was read as an edge.", "If it is none, remove it.")


def _count_units(row: Row, shape: Shape) -> int:
    return sum(_UNIT.fullmatch(row.cell(column)) is not None for column in shape.ends.columns)

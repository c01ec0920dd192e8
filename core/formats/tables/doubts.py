"""What looks wrong once an edge list has been read. Each doubt is a guess, with the way to settle it."""

from mypy_extensions import i64

from core.errors import Unreadable
from core.formats.builder import Builder
from core.formats.tables.ends import are_default_names, named_ends
from core.formats.tables.rows import BLANKS, Rows
from core.formats.tables.sample import Row, Sample, is_number
from core.formats.tables.shape import MISSING, Shape
from core.support.arrays import NONE
from core.support.deadline import tick


def doubt_first_row(first: Row, sample: Sample, builder: Builder) -> None:
    """Is it two words that no other row has, as a header in an unknown language would be, or pandas' 0,1?"""
    ends, labels = builder.ends, builder.labels
    if ends.size < 6 or ends.items[1] != 1 or labels.size >= ends.size:
        return
    names = [labels.text(0), labels.text(1)]
    is_default = are_default_names(first.cells) and (sample.delimiter != BLANKS or first.is_indented)
    if not is_default and names != ["u", "v"] and any(len(name) < 2 or is_number(name) for name in names):
        return
    zeros: i64 = 0
    ones: i64 = 0
    for index in range(2, ends.size):
        zeros += i64(ends.items[index] == 0)
        ones += i64(ends.items[index] == 1)
    is_odd = first.is_indented or ((zeros == 0 or ones == 0) and zeros + ones > 1)  # pandas indents what it prints
    if zeros + ones == 0 or (is_default and is_odd):
        what = f"{first} was read as an edge."
        builder.guess(
            "possible-header", what, "If it is a header, set header=true.", "Say whether it is with the option header."
        )


def doubt_comments(rows: Rows, shape: Shape, builder: Builder) -> None:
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
    row = Rows(b"x" + text.strip().encode() + b"\n", rows.delimiter)
    try:
        row.advance()
    except Unreadable:
        return False
    cells = row.texts()
    cells[0] = cells[0][1:]
    if not max(shape.ends.one, shape.ends.other) < len(cells) <= shape.width or named_ends(cells) is not None:
        return False
    ends = [cells[shape.ends.one], cells[shape.ends.other]]
    if all(builder.labels.find(end) != NONE for end in ends):
        return line[0] != "%" or mark > (shape.first.begin if shape.first else 0) or text[0] != " "
    return len(line) - len(text) == 1 and text[0] != " " if line[0] != "/" else False


def doubt_labels(builder: Builder) -> None:
    labels = builder.labels
    missing = next((word for word in MISSING if labels.find(word) != NONE), None)
    if missing is not None and missing != "NA":
        what = f"{missing!r} was read as a vertex."
        builder.guess(
            "missing-value",
            what,
            "If it stands for no neighbour, leave the cell empty.",
            "Leave the cell empty, or rename it.",
        )
    for vertex in range(labels.size):
        tick(vertex)
        if labels.ends_with(vertex, ord("."), ord("0")) and labels.find(labels.text(vertex)[:-2]) != NONE:
            name = labels.text(vertex)
            if is_number(name):
                builder.guess(
                    "mixed-labels", f"{name} and {name[:-2]} are two vertices.", "Write them alike if they are one."
                )
                return

"""Edge lists: two ends on each row. Labels stay strings."""

from mypy_extensions import i64

from core.errors import clipped, invalid_line
from core.formats.builder import Builder
from core.formats.tables.rows import Rows
from core.formats.tables.runs import RowEdges
from core.formats.tables.shape import Row, Shape, find_shape, is_number, is_weight
from core.labels import spells_integer
from core.support.arrays import NONE


def read_edge_list(data: bytes, builder: Builder, columns: list[str] | None, header: bool | None) -> None:
    shape = find_shape(data, columns, header)
    warnings = len(builder.warnings)
    first, head = shape.first, shape.doubtful_header
    if first is not None and header is None and _read_below_counts(data, shape, first, builder):
        builder.warnings.extend(shape.warnings)
        return
    if first is not None:
        _read_rows(Rows(data, shape.delimiter, first.begin, first.line), shape, builder)
    if head is not None and _names_vertices(head, shape, builder):
        builder.start_again()
        del builder.warnings[warnings:]
        shape.warnings.pop()
        _read_rows(Rows(data, shape.delimiter, head.begin, head.line), shape, builder)
    elif first is not None and header is None and not shape.warnings and _starts_with_stray_edge(builder):
        builder.warn("possible-header", f"{first} was read as an edge. If it is a header, set header=true.")
    builder.warnings.extend(shape.warnings)


def _read_rows(rows: Rows, shape: Shape, builder: Builder) -> None:
    one: i64 = shape.columns[0]
    other: i64 = shape.columns[1]
    width: i64 = shape.width
    weight: i64 = i64(NONE) if shape.weight is None else shape.weight
    has_weights = False
    above = Rows(rows.data, shape.delimiter)
    while above.at <= rows.at and above.advance():
        rows.doubtful_line = above.doubtful_line
    edges = RowEdges(rows, builder)
    while rows.advance():
        if rows.is_empty(one) or rows.is_empty(other):
            raise invalid_line(
                rows.line,
                f"An edge needs both ends, in columns {one + 1} and {other + 1}. Complete or remove the row, "
                "and use one kind of separator throughout.",
            )
        if rows.count > width:
            raise invalid_line(
                rows.line,
                f"This row has {rows.count} columns, more than the others. Put labels that contain the "
                "separator in quotes. If each row is a vertex and its neighbours, set input=adjlist.",
            )
        if weight != NONE and not rows.is_empty(weight) and rows.first_byte(weight) != ord("{"):
            if rows.natural(weight) == NONE and not is_weight(rows.text(weight)):
                raise invalid_line(
                    rows.line,
                    f"{clipped(rows.text(weight))!r} follows the two ends and is no weight. Put labels that "
                    "contain the separator in quotes, or name the two columns with the option columns.",
                )
            has_weights = True
        edges.add(one, other)
    edges.flush()
    if has_weights:
        builder.warn(
            "weights-ignored",
            f"Columns {one + 1} and {other + 1} were read as the ends and column {weight + 1} as a weight. "
            "The option columns names others.",
        )
    if rows.doubtful_line != NONE:
        builder.warn(
            "comment-skipped",
            f"What follows # on line {rows.doubtful_line} was read as a comment. If it is a label, quote it.",
        )


def _read_below_counts(data: bytes, shape: Shape, first: Row, builder: Builder) -> bool:
    """A first row `n m` is a pair of counts if m edges on at most n numbered vertices follow."""
    cells = first.cells[1:] if first.count == 3 and first.cells[0] == first.cells[1] else first.cells
    if len(cells) != 2 or not all(spells_integer(cell) and cell.isdigit() and len(cell) < 10 for cell in cells):
        return False
    vertices, edges = int(cells[0]), int(cells[1])
    lines = data.count(b"\n")
    if not 0 < edges < lines < 2 * edges + 100:
        return False
    warnings = len(builder.warnings)
    rows = Rows(data, shape.delimiter, first.begin, first.line)
    rows.advance()
    _read_rows(rows, shape, builder)
    if builder.ends.size == 2 * edges and _complete_numbering(builder, vertices):
        builder.warn(
            "counts-skipped",
            f"{first} was read as the numbers of vertices and edges. If it is an edge, set header=false.",
        )
        return True
    builder.start_again()
    del builder.warnings[warnings:]
    return False


def _complete_numbering(builder: Builder, count: int) -> bool:
    """If the labels are among 0..count-1 or 1..count, add the rest of them as isolated vertices."""
    labels = builder.labels
    names = [labels.text(vertex) for vertex in range(labels.size)]
    base = 0 if "0" in names else 1
    if not all(spells_integer(name) and len(name) < 10 and base <= int(name) < base + count for name in names):
        return False
    if count > max(2 * len(names), 100):
        return False
    for number in range(base, base + count):
        labels.of(str(number))
    return True


def _names_vertices(head: Row, shape: Shape, builder: Builder) -> bool:
    builder.labels.closed = True
    return any(at < len(head.cells) and builder.labels.of(head.cells[at]) != NONE for at in shape.columns)


def _starts_with_stray_edge(builder: Builder) -> bool:
    """Is the first row two words that no other row has, as a header in an unknown language would be?"""
    ends, labels = builder.ends, builder.labels
    if ends.size < 6 or ends.items[1] != 1 or labels.size >= ends.size:
        return False
    names = [labels.text(0), labels.text(1)]
    if names != ["u", "v"] and any(len(name) < 2 or is_number(name) for name in names):
        return False
    for index in range(2, ends.size):
        if ends.items[index] < 2:
            return False
    return True

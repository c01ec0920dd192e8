"""Adjacency matrices as text. Vertices are named by the rows or the columns, or else count from 0."""

import math
from typing import Final

from mypy_extensions import i64

from core.errors import clipped, invalid_line, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.cells import Cells
from core.formats.patterns import lazy_pattern
from core.formats.tables.ends import BOTH_SIGNS, SAME_NAMES
from core.formats.tables.rows import Rows
from core.formats.tables.sample import is_rule
from core.formats.tables.square import Square, find_square, value_of
from core.support.arrays import NONE, Stack, inverse

_BITS: Final = lazy_pattern(rb"(?:[01]{3,}+\s++){3,}+")


def recognise_matrix(body: Body) -> Match | None:
    """Recognise a square of numbers. A small one needs more evidence, as it could be edges with weights."""
    if _bit_rows(body):
        return CERTAIN
    square = find_square(body)
    if square is None or (square.size <= 3 and square.evidence < BOTH_SIGNS):
        return None
    is_bare = square.head is None and square.skips == 0
    if square.size == 3 and square.evidence == BOTH_SIGNS and is_bare:
        return Match("its three rows are symmetric")
    return CERTAIN


def read_matrix(body: Body, builder: Builder) -> None:
    """Read a matrix, in which each entry other than 0 is an edge."""
    bits = _bit_rows(body)
    if bits:
        builder.add_numbered_vertices(0, len(bits))
        cells = Cells(builder)
        for row in bits:
            for byte in row:
                cells.put(float(byte - ord("0")))
        return
    square = find_square(body)
    if square is None:
        raise unreadable_line(1, "Expected a square of numbers, with the same names for its rows and columns, or none.")
    if square.size > builder.limits.max_vertices:
        raise builder.limits.exceeded("max_vertices")
    top = body.sample.rows[0]
    if top is not square.first and top is not square.head and top.text != str(square.size):
        builder.guess("title-skipped", f"{top} was read as a title.", "Start it with # to say so.")
    _read_cells(body, square, builder, _name_vertices(body, square, builder))


def _bit_rows(body: Body) -> list[bytes]:
    """Return the rows if the body is a square of 0 and 1 without separators, and otherwise an empty list."""
    rows = body.head.split() if len(body.head) > len(body.text.lstrip()) and _BITS.fullmatch(body.head) else []
    is_square = all(len(row) == len(rows) for row in rows) and len(rows) == len(body.head.strip().splitlines())
    return rows if is_square else []


def _next_row(body: Body, rows: Rows) -> bool:
    while rows.advance():
        if not (body.sample.has_rules and is_rule(" ".join(rows.texts()))):
            return True
    return False


def _name_vertices(body: Body, square: Square, builder: Builder) -> list[tuple[int, int]]:
    """Return where each vertex's row starts, and its line. Rows may be in another order than the columns."""
    labels, head = builder.labels, square.head
    by_columns = head is not None and (square.evidence == SAME_NAMES or not square.has_row_names)
    if head is not None and by_columns:
        header = body.sample.reader(body.data, head)
        header.most_fields = square.size + 2
        header.advance()
        for column in range(square.size):
            if header.label(square.head_skips + column, labels) != column:
                raise invalid_line(head.line, "Two columns of the matrix have one name. Give each its own.")
        labels.closed = True
    elif not square.has_row_names:
        builder.add_numbered_vertices(0, square.size)
    rows, vertices = body.sample.reader(body.data, square.first), Stack()
    rows.most_fields = 4
    starts: list[tuple[int, int]] = []
    seen: set[int] = set()
    while _next_row(body, rows):
        vertex = rows.label(square.skips - 1, labels) if square.has_row_names else vertices.size
        if vertex == NONE or vertex in seen or vertex >= square.size:
            raise invalid_line(rows.line, "This row of the matrix has no column of its own. Name the two alike.")
        seen.add(vertex)
        vertices.push(vertex)
        starts.append((rows.begin, rows.line))
    return [starts[place] for place in inverse(vertices.to_vec(), square.size)]


def _read_cells(body: Body, square: Square, builder: Builder, starts: list[tuple[int, int]]) -> None:
    rows, cells = body.sample.reader(body.data, square.first), Cells(builder)
    skips: i64 = square.skips
    width = skips + cells.size
    rows.most_fields = width
    for begin, line in starts:
        rows.at, rows.next_line = begin, line
        rows.advance()
        if rows.count > width or rows.seen < width:
            raise invalid_line(line, f"The matrix must be square: each row needs {cells.size} entries.")
        for field in range(skips, width):
            value = rows.number(field)
            if math.isnan(value) and not rows.is_empty(field):
                word = value_of(rows.text(field))
                if word is None:
                    raise invalid_line(
                        line, f"The matrix has {clipped(rows.text(field))!r} at {cells.name()}. Write a number."
                    )
                value = word
            cells.put(value)

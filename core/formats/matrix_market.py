"""Matrix Market: each entry of a square matrix is an edge, and one on the diagonal is a loop."""

import math
from typing import Final

from mypy_extensions import i64

from core.errors import invalid_line, unreadable_line
from core.formats.body import Body, signature
from core.formats.builder import Builder
from core.formats.tables.rows import BLANKS, Rows
from core.support.arrays import NONE

recognise_matrix_market: Final = signature(rb"%%?MatrixMarket")


def read_matrix_market(body: Body, builder: Builder) -> None:
    """Read a square matrix, sparse or dense. An entry and its mirror image are one edge."""
    banner = body.head[:200].partition(b"\n")[0].lower().split()
    rows = Rows(body.data, BLANKS)
    is_dense = b"array" in banner
    if not rows.advance() or rows.count != (2 if is_dense else 3) or not all(map(_is_count, rows.texts())):
        raise unreadable_line(rows.line, "Expected the numbers of rows, columns and entries, as in '4 4 5'.")
    counts = [int(cell) for cell in rows.texts()]
    if counts[0] != counts[1]:
        raise invalid_line(rows.line, f"The matrix is {counts[0]} by {counts[1]}. An adjacency matrix is square.")
    builder.add_numbered_vertices(1, counts[0])
    is_general = not any(word.endswith((b"symmetric", b"hermitian")) for word in banner)
    builder.expect_both_directions()
    if is_dense:
        _read_dense(rows, builder, is_general, has_diagonal=b"skew-symmetric" not in banner)
    else:
        _read_entries(rows, builder)
        builder.check_count("entries", counts[2], builder.ends.size >> 1)
    builder.merge_directions()


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def _read_entries(rows: Rows, builder: Builder) -> None:
    size = builder.labels.size
    zero_line: i64 = NONE
    while rows.advance():
        row, column = rows.natural(0), rows.natural(1)
        if row == NONE or column == NONE or rows.count > 4:
            raise unreadable_line(rows.line, "Expected a row, a column and perhaps a value, as in '2 1 0.5'.")
        if not (1 <= row <= size and 1 <= column <= size):
            raise invalid_line(rows.line, f"Rows and columns count from 1 to {size}. Correct the entry or the size.")
        if rows.count > 2 and zero_line == NONE and _is_zero(rows, 2):
            zero_line = rows.line
        builder.add_edge(row - 1, column - 1)
        if builder.wanted.weights:
            builder.weigh(rows.number(2))
    if zero_line != NONE:
        what = f"A stored zero, as on line {zero_line}, was read as an edge."
        builder.guess("zero-entry", what, "Remove it if it is none.", "Remove it, or give it another value.")


def _read_dense(rows: Rows, builder: Builder, is_general: bool, has_diagonal: bool) -> None:
    """Values come column by column. Unless the matrix is general, only its lower triangle is there."""
    size = builder.labels.size
    for column in range(size):
        first_row = column if has_diagonal else column + 1
        if is_general:
            first_row = 0
        for row in range(first_row, size):
            if not rows.advance() or rows.count > 2:
                raise unreadable_line(rows.line, "Expected one value on each line, for every entry of the matrix.")
            if not _is_zero(rows, 0):
                builder.add_edge(row, column)
                builder.weigh(rows.number(0))
    if rows.advance():
        raise unreadable_line(rows.line, "There are more values than the matrix has entries. Correct its size.")


def _is_zero(rows: Rows, first: i64) -> bool:
    is_zero = True
    for field in range(first, rows.count):
        value = rows.number(field)
        if math.isnan(value) and rows.text(field).lower().lstrip("+-") not in ("nan", "inf", "infinity"):
            raise unreadable_line(rows.line, "The value is no number. Write it as in 0.5 or 1e-3.")
        is_zero = is_zero and value == 0.0
    return is_zero

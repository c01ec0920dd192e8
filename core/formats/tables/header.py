"""Finding the header of a table, and the titles above it."""

# build: interpreted

import re
from itertools import pairwise

from core.formats.patterns import lazy_pattern
from core.formats.tables.ends import are_default_names, column_named, guessed_ends, is_position
from core.formats.tables.sample import MOST_ROWS_ABOVE, Row, is_number, is_weight, usual_width

_PADDED = lazy_pattern(r"0\d+")


def header_index(rows: list[Row], names: list[str] | None) -> int | None:
    """Return which of the first rows is the header, or None. `names` are columns that it must have."""
    top = rows[:MOST_ROWS_ABOVE]
    if names is not None:
        fits = [all(is_position(name) or column_named(row.cells, name) is not None for name in names) for row in top]
        return fits.index(True) if any(fits) else None
    if len(rows) > 1 and (stem := _stem(rows[0])) is not None and stem == _stem(rows[1]):
        return None  # node1 above node3 is a vertex
    for index, row in enumerate(top):
        if has_end_names(row) or heads_an_index(row, rows[index + 1 :]):
            return index
        if row.count > 1 and (is_number(row.cells[0]) or _recurs(row, top[index + 1 :])):
            break  # it is an edge, and a header does not follow an edge
    edge_widths = set()  # of the rows so far that look like the last; a header does not follow an edge
    for index, row in enumerate(top[: len(rows) - 1]):
        if row.count > 1 and row.count not in edge_widths:
            below = [other for other in rows[index + 1 :] if other.cells != row.cells] or rows[index + 1 :]
            if _stands_out(row, below):
                return index
            if _forms(row) == _forms(rows[-1]):
                edge_widths.add(row.count)
    return None


def title_count(rows: list[Row], width: int) -> int:
    """Return how many rows at the top are titles. A wide row is none if it is made of the others' vertices."""
    count = 0
    for row in rows[: min(MOST_ROWS_ABOVE, len(rows) - 1)]:
        if sum(map(bool, row.cells)) > 1 and (row.count <= width or is_weight(row.cells[-1])):
            break
        if row.count == 1 and row.seen > 1 and not count and is_number(row.cells[0]):
            break
        vertices = {cell for other in rows[count + 1 :] for cell in other.cells}
        if row.count > 2 and 2 * sum(cell in vertices for cell in row.cells) > row.count:
            break
        count += 1
    return count


def has_end_names(row: Row) -> bool:
    """Say whether a row names the two ends. Single letters count only among other columns."""
    ends = row.ends
    if ends is None:
        return False
    return len(row.cells[ends.one]) > 1 or (
        row.count > 2 and not any(map(is_number, row.cells)) and "{" not in row.text
    )


def heads_an_index(row: Row, below: list[Row]) -> bool:
    """Say whether a row has an empty cell, or no cell, above a first column that counts the rows.

    The index of a frame that was sorted or filtered only tells its rows apart, so it needs more evidence.
    """
    if not below or row.count < 2:
        return False
    at = 0 if any(other.cells[0] for other in below) else 1  # in Markdown, each row starts with a bar
    if row.count == usual_width(below) - 1 and row.cells[0]:
        is_default = are_default_names(row.cells) and len(below) > 2
        is_head = row.is_indented or is_default or not any(map(is_number, row.cells))
        return is_printed_frame(row, below) or (is_head and counts_rows(below, 0) and len(below) > 1)
    if row.count <= at + 2 or row.cells[at]:
        return False
    return counts_rows(below, at) or (are_default_names(row.cells[at + 1 :]) and numbers_rows(below, at))


def is_printed_frame(head: Row, below: list[Row]) -> bool:
    """Say whether the header is indented past an index that starts at the margin, as pandas prints it."""
    return head.is_indented and len(below) > 1 and not below[0].is_indented and numbers_rows(below, 0)


def numbers_rows(rows: list[Row], at: int) -> bool:
    """Say whether a column gives each row a number of its own, in any order."""
    return all(row.cell(at).isdecimal() for row in rows) and len({row.cell(at) for row in rows}) == len(rows)


def counts_rows(rows: list[Row], at: int) -> bool:
    """Say whether a column counts from 0 or from 1. It may start again, as in frames that were joined."""
    if not rows or rows[0].cell(at) not in ("0", "1") or (len(rows) > 1 and rows[1].cell(at) == rows[0].cell(at)):
        return False
    cells = [row.cell(at) for row in rows]
    if not all(cell.isascii() and cell.isdigit() for cell in cells):
        return False
    restarts = [cell for before, cell in pairwise(cells) if int(cell) != int(before) + 1]
    return not restarts or (set(restarts) == {cells[0]} and 3 * len(restarts) < len(cells))


def is_text_over_numbers(row: Row, below: list[Row], at: int) -> bool:
    """Say whether a row has a word in a column that holds only numbers below it."""
    cells = [other.cell(at) for other in below if other.cell(at) and other.cells != row.cells]
    return not is_weight(row.cell(at)) and bool(cells) and all(map(is_number, cells))


def _stem(row: Row) -> str | None:
    """Return the first cell without the number that it ends in, or None if it is no word with a number."""
    stem = row.cells[0].rstrip("0123456789")
    return stem if stem not in ("", row.cells[0]) else None


def _stands_out(row: Row, below: list[Row]) -> bool:
    """Say whether the cells of a row have another form than the columns below them."""
    if are_default_names(row.cells):  # pandas' 0,1 stands out only above names
        return not any(is_number(cell) and not _PADDED.fullmatch(cell) for other in below for cell in other.cells[:2])
    if any(map(is_number, row.cells)) or row.cells[-1].startswith("{"):
        return False
    width = usual_width(below)
    if row.count < width:  # it may lack the name of an index
        return row.count == width - 1 and all(is_number(cell) for other in below for cell in other.cells)
    if row.count > width and all(other.seen < row.count for other in below):  # a title
        return False
    telling_columns = range(0 if len(below) > 2 else 2, len(row.cells))  # a few ends can be numbers by chance
    if any(is_text_over_numbers(row, below, at) for at in telling_columns):
        return True
    has_empty_corner = not row.cells[0]
    if row.count > 2 and (has_empty_corner or guessed_ends(row.cells, None)) and _is_apart(row, below):
        return is_text_over_numbers(row, below, 0) or (has_empty_corner and all(other.cells[0] for other in below))
    return _has_other_forms(row, below)


def _has_other_forms(row: Row, below: list[Row]) -> bool:
    """Say whether the rows below have one pair of forms, such as two codes, and this row differs in both."""
    forms = {_forms(other) for other in below}
    if len(forms) != 1 or any(own == usual for own, usual in zip(_forms(row), forms.pop(), strict=False)):
        return False
    return len(below) > 2 or all(is_text_over_numbers(row, below, at) for at in (0, 1))


def _recurs(row: Row, below: list[Row]) -> bool:
    """Say whether all of a row's cells turn up below it, as the words of a title would not."""
    cells_below = {cell for other in below for cell in other.cells}
    return cells_below.issuperset(row.cells)


def _is_apart(row: Row, below: list[Row]) -> bool:
    """Say whether none of the row's cells turns up below it."""
    return not any(cell and cell in row.cells for other in below for cell in other.cells)


def _forms(row: Row) -> tuple[str, ...]:
    return tuple(map(_form, row.cells[:2]))


def _form(cell: str) -> str:
    if is_number(cell):
        return "number"
    if any(map(str.isdigit, cell)) and not re.fullmatch(r"\D{4,}[12]", cell):
        return "code"
    return "letter" if len(cell) == 1 else "word"

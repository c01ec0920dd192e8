"""Evidence for an adjacency matrix as text, and where its names are."""

# build: interpreted

import math
import re
from typing import NamedTuple
from weakref import WeakKeyDictionary

from core.formats.body import CERTAIN, Body, Match
from core.formats.numbers import number_in
from core.formats.patterns import lazy_pattern
from core.formats.tables.ends import BOTH_SIGNS, SAME_NAMES, is_like_adjacency, rules_out_matrix
from core.formats.tables.sample import MISSING, SAMPLE_ROWS, Row, is_rule

WORDS = {"true": 1.0, "false": 0.0, "-": math.nan, ".": 0.0, "": math.nan} | {
    word.lower(): math.nan for word in MISSING
}

_CORNER = 64
_PLACEHOLDER = lazy_pattern(r"(?:V|X|\[,)?(\d+)\]?")


class Square(NamedTuple):
    """Where the cells and the names of a matrix are. `evidence` is one of the constants in `ends.py`."""

    size: int
    first: Row
    head: Row | None
    head_skips: int  # cells of the header before its first name
    skips: int  # cells of a row before its first entry
    has_row_names: bool
    evidence: int


_FOUND: WeakKeyDictionary[Body, Square | None] = WeakKeyDictionary()


def recognise_large_matrix(body: Body) -> Match | None:
    """Recognise a matrix with the same names on both sides, so that its long rows need no other look."""
    square = find_square(body) if body.sample.rows and body.sample.rows[-1].count > 16 else None
    return CERTAIN if square is not None and square.evidence == SAME_NAMES else None


def find_square(body: Body) -> Square | None:
    """Return the layout with the best evidence, if any makes a square of numbers."""
    if body.plain and body.plain.rows[0].count == 2:  # spares a small edge list the passes below
        return None
    if body not in _FOUND:
        _FOUND[body] = _best_square(body)
    return _FOUND[body]


def _best_square(body: Body) -> Square | None:
    rows = body.sample.rows
    margin = int(bool(rows) and all(row.text.startswith("|") for row in rows))
    while len(rows) > 2 and rows[0].count == 1 and rows[0].seen < rows[-1].count and rows[-1].count > 2:
        rows = rows[1:]  # a title, or the number of vertices
    if len(rows) < 2:
        return None
    widths = {max(row.count for row in rows[1:]) - margin, max(row.seen for row in rows[1:]) - 2 * margin}
    if max(widths) < 3 or rules_out_matrix(rows[0].cells):
        return None
    height = _height(body, rows, max(widths) + 2)
    found = [
        square
        for has_head in (True, False)
        for has_names in (True, False)
        if height - has_head + has_names in widths
        and (square := _square(rows, height - has_head, has_head, has_names, margin))
    ]
    return max(found, key=lambda square: square.evidence, default=None)


def value_of(cell: str) -> float | None:
    """Return an entry as a number, NaN for a gap, or None if it is neither."""
    value = number_in(cell)
    return WORDS.get(cell.lower()) if math.isnan(value) else value


def _height(body: Body, rows: list[Row], most: int) -> int:
    if len(body.sample.rows) < SAMPLE_ROWS - 10 or len(rows) > most:
        return len(rows)
    reader, height = body.sample.reader(body.data, rows[0]), 0
    reader.most_fields = 4
    while height <= most and reader.advance():
        height += not (body.sample.has_rules and is_rule(" ".join(reader.texts())))
    return height


def _square(rows: list[Row], size: int, has_head: bool, has_names: bool, margin: int) -> Square | None:
    """Try one layout. `margin` is 1 if each row starts with a bar, as in Markdown, and otherwise 0."""
    head, body = (rows[0], rows[1:]) if has_head else (None, rows)
    skips, span = margin + has_names, range(min(size, _CORNER))
    header: list[str] = []
    head_skips = 0
    if head is not None:
        head_skips = head.count - size
        header = head.cells[head_skips:][:_CORNER]
        if not margin <= head_skips <= skips or len(set(header)) < len(header) or "" in header:
            return None
        if head_skips > margin and not math.isnan(number_in(head.cells[margin])):
            return None
    names = [row.cell(margin) for row in body[:_CORNER]] if has_names else []
    if len(set(names)) < len(names) or any(row.seen < skips + size for row in body):
        return None
    is_alike = bool(names) and (names == header or (size <= _CORNER and sorted(names) == sorted(header)))
    has_number = any(value_of(body[0].cell(skips + at)) is not None for at in span)
    is_numbered = _is_placeholder(names or header) and _is_placeholder(header or names)
    if is_alike and (size > 3 or (size == 3 and not is_numbered)) and has_number:
        return Square(size, body[0], head, head_skips, skips, True, SAME_NAMES)
    cells = [[value_of(row.cell(skips + at)) for at in span] for row in body[:_CORNER]]
    if any(value is None for row in cells for value in row):
        return None
    if names and header and not is_alike and not _could_be_same_names(names, header):
        return None
    evidence = is_like_adjacency([[value or 0.0 for value in row] for row in cells])
    is_symmetric = all(row[at] == cells[at][own] for own, row in enumerate(cells) for at in range(own))
    if size < 3 and not (is_alike and is_symmetric and evidence >= BOTH_SIGNS):
        return None
    if (names or header) and not is_alike and not is_symmetric and any(row[at] for at, row in enumerate(cells)):
        return None
    is_named_by_rows = has_names and (is_alike or not header or _is_placeholder(header) or not _is_placeholder(names))
    return Square(size, body[0], head, head_skips, skips, is_named_by_rows, evidence) if evidence else None


def _could_be_same_names(names: list[str], header: list[str]) -> bool:
    return _is_placeholder(header) or _is_placeholder(names) or _is_mangled(names, header)


def _is_placeholder(names: list[str]) -> bool:
    """Say whether names are numbers in turn, as pandas and R give to what has no name."""
    numbers = [
        found[1] if (found := _PLACEHOLDER.fullmatch(re.sub(r"^\[(\d+),\]$", r"\1", name))) else "" for name in names
    ]
    return any(numbers == [str(at + base) for at in range(len(names))] for base in (0, 1))


def _is_mangled(names: list[str], header: list[str]) -> bool:
    """Say whether the header is the names as R writes them: with dots, and with an X before a digit."""
    return all(re.sub(r"\W", ".", name) in (column, column[1:]) for name, column in zip(names, header, strict=True))

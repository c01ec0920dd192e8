"""The first rows of a table, under the separator that fits them best."""

# build: interpreted

import re
from dataclasses import dataclass

from core.errors import Refusal, Unreadable, clipped
from core.formats.patterns import lazy_pattern, once
from core.formats.tables.ends import Ends, named_ends
from core.formats.tables.rows import BLANKS, Rows

SAMPLE_ROWS = 200
MOST_ROWS_ABOVE = 6  # titles and header
MISSING = ("NA", "NaN", "nan", "<NA>", "None", "NULL", "null", "#N/A")  # what tools write for no value

_DELIMITERS = (ord("\t"), ord(";"), ord(","), ord("|"), BLANKS)
_NUMBER = lazy_pattern(r"[-+\u2212]?(?:[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?%?|inf|infinity|nan)", re.IGNORECASE)
_BLANK_SEPARATED = lazy_pattern(r"[^\s,;]+ +[^\s,;]+ +(?:\{.*\}|-?\d+(?:,\d+)?)")
_RULE = lazy_pattern(r"[-+|:= \t]*(?:---|===|:-|-:|-\|-|\|-+\|)[-+|:= \t]*")


@dataclass
class Row:
    """One row of the sample. `count` is the number of its cells up to the last that is not empty."""

    cells: list[str]  # the first of them, and cut if they are long
    count: int
    seen: int  # with the empty ones at its end
    begin: int
    line: int
    text: str
    is_indented: bool

    def __str__(self) -> str:
        return f"Line {self.line} ({clipped(self.text)!r})"

    @once
    def ends(self) -> Ends | None:
        """The columns that its cells name as the ends, if it is a header."""
        return named_ends(self.cells)

    def cell(self, at: int) -> str:
        """Return a cell, or an empty string past the end of the row."""
        return self.cells[at] if at < len(self.cells) else ""


@dataclass
class Sample:
    """The first rows of a table. A rule is a line such as |---|---|, which is drawn and holds no data."""

    delimiter: int
    rows: list[Row]  # without rules
    ruled: Row | None  # the row that a rule underlines, as in Markdown
    has_rules: bool

    def reader(self, data: bytes, row: Row) -> Rows:
        """Return a cursor whose next row is this one."""
        return Rows(data, self.delimiter, row.begin, row.line)


def is_number(cell: str) -> bool:
    """Say whether a cell is a number in any of the ways in which spreadsheets write one."""
    return len(cell) < 64 and (cell.isdecimal() or _NUMBER.fullmatch(cell) is not None)


def is_weight(cell: str) -> bool:
    """Say whether a cell may follow the ends without a name: a number, networkx's braces, or nothing."""
    return cell == "" or cell[0] == "{" or is_number(cell)


def is_rule(text: str) -> bool:
    """Say whether a line is drawn with dashes, as below the header in Markdown."""
    return _RULE.fullmatch(text[:400]) is not None


def usual_width(rows: list[Row]) -> int:
    """Return the number of cells that most rows have. Rows of one cell count only if there are no others."""
    widths = [row.count for row in rows]
    if widths.count(widths[0]) == len(widths):
        return widths[0]
    return max(set(widths), key=lambda width: (width > 1, widths.count(width), -width))


def sample_of(data: bytes) -> Sample:
    """Choose the separator, and return the first rows."""
    delimiter, rows = _best(data)
    rules = [at for at, row in enumerate(rows[: MOST_ROWS_ABOVE + 1]) if is_rule(row.text)]
    if not rules:
        return Sample(delimiter, rows, None, False)
    under = next((at for at in rules if 0 < at < len(rows) - 1), None)
    ruled = rows[under - 1] if under and rows[under - 1].count > 1 else None
    return Sample(delimiter, [row for row in rows if not is_rule(row.text)], ruled, True)


def _best(data: bytes) -> tuple[int, list[Row]]:
    stated = re.match(rb'"?sep=([\t;,|])"?\n', data)
    if stated:
        return stated[1][0], _rows(data, stated[1][0], stated.end(), 2)
    candidates = []
    failure: Refusal | None = None
    for delimiter in _DELIMITERS:
        if delimiter != BLANKS and data.find(delimiter, 0, 1 << 20) < 0:
            continue
        try:
            candidates.append((delimiter, _rows(data, delimiter)))
        except Unreadable as error:
            failure = failure or error
    if len(candidates) == 1 and not failure:
        return candidates[0]
    best = max(candidates, key=lambda candidate: _regularity(*candidate), default=None)
    if failure and (best is None or (best[0] == BLANKS and _regularity(*best) < 0.9)):
        raise failure
    assert best is not None
    return best


def _rows(data: bytes, delimiter: int, at: int = 0, line: int = 1) -> list[Row]:
    rows = Rows(data, delimiter, at, line)
    sample: list[Row] = []
    while len(sample) < SAMPLE_ROWS and rows.advance():
        text = data[rows.begin : min(rows.at, rows.begin + 400)].decode(errors="ignore")
        is_indented = text[0] == " " or (text[0] == "\t" and delimiter == BLANKS)
        sample.append(Row(rows.texts(), rows.count, rows.seen, rows.begin, rows.line, text.strip(), is_indented))
        if len(sample) == MOST_ROWS_ABOVE:
            rows.most_fields = 128
    return sample


def _regularity(delimiter: int, rows: list[Row]) -> float:
    """Score a separator by the share of rows that it splits, below any titles. Sure signs score above 1."""
    body = [row for row in rows[min(MOST_ROWS_ABOVE, len(rows) // 2) :] if not is_rule(row.text)]
    if not body:
        return 0
    if delimiter == ord("|") and all(row.text.startswith("|") and row.text.count("|") > 2 for row in body):
        return 3
    if delimiter == BLANKS and all(_BLANK_SEPARATED.fullmatch(row.text) for row in body):
        return 2
    if delimiter == BLANKS and all(row.count == 2 and not re.search("[,;|]", row.text) for row in rows):
        return 2  # tabs and spaces, mixed
    if delimiter == BLANKS and _are_pairs_with_commas(body):
        return 2
    has_pairs = any(row.count > 1 for row in rows[1:])  # then a row that ends in the delimiter is an island
    share = sum((row.seen if has_pairs else row.count) > 1 for row in body) / len(body)
    if delimiter != BLANKS and share > 0.7:
        return share + 0.2  # so that it wins over the blanks inside its labels
    return share


def _are_pairs_with_commas(rows: list[Row]) -> bool:
    """Recognise rows such as `0,0 0,1`, whose two names have equally many commas and recur."""
    if not all("," in row.text for row in rows):
        return False
    pairs = [[cell for cell in row.cells if "," in cell or not is_number(cell)] for row in rows]
    if any(len(pair) != 2 or not 0 < pair[0].count(",") == pair[1].count(",") for pair in pairs):
        return False
    names = [name for pair in pairs for name in pair]
    if all(name.startswith("(") for name in names) and len(set(names)) < len(names):
        return True
    return not set(names[::2]).isdisjoint(names[1::2])

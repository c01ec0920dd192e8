"""Working out from its first rows how an edge list is laid out. Each guess leaves a warning."""

import re
from collections import Counter
from dataclasses import dataclass, field

from core.errors import Invalid, Refusal, Unreadable, clipped, invalid, invalid_line
from core.formats.tables.rows import BLANKS, Rows

_SAMPLE_ROWS = 200
_MOST_ROWS_ABOVE = 6  # titles and header
_DELIMITERS = (ord("\t"), ord(";"), ord(","), ord("|"), BLANKS)
_ARROWS = {"-", "--", "->", "<->", "-->", "→"}

_NUMBER = re.compile(r"[-+\u2212]?(?:[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?%?|inf|infinity|nan)", re.IGNORECASE)
_BLANK_SEPARATED = re.compile(r"[^\s,;]+ +[^\s,;]+ +(?:\{.*\}|-?\d+(?:,\d+)?)")
_SOURCE_WORDS = (
    "source src from start origin tail parent head1 node1 vertex1 nodea vertexa id1 "
    "von quelle de desde origen origem origine da van bron från fra källa źródło od kaynak "
    "источник откуда от 起点 源 始点 출발"
)
_TARGET_WORDS = (
    "target dst dest destination to end head child sink node2 vertex2 nodeb vertexb id2 "
    "nach zu ziel cible vers à hasta hacia destino para destinazione naar doel till til mål cel do hedef "
    "цель куда до 终点 目标 終点 도착"
)
_END_NAMES = [
    re.compile(f"(?:{'|'.join(words.split())})(?:node|vertex)?(?:id|name)?") for words in (_SOURCE_WORDS, _TARGET_WORDS)
]


@dataclass
class Row:
    cells: list[str]
    count: int
    begin: int
    line: int
    text: str

    def __str__(self) -> str:
        return f"Line {self.line} ({clipped(self.text)!r})"


@dataclass
class Shape:
    """`first` is the first row of edges, and no row may have more than `width` columns."""

    delimiter: int
    first: Row | None = None
    columns: tuple[int, int] = (0, 1)
    width: int = 2
    weight: int | None = None  # a column that has no name and is passed over only while it is numeric
    doubtful_header: Row | None = None  # an edge after all, if its cells turn up as vertices
    warnings: list[tuple[str, str]] = field(default_factory=list)


def is_number(cell: str) -> bool:
    return len(cell) < 64 and _NUMBER.fullmatch(cell) is not None


def is_weight(cell: str) -> bool:
    return cell == "" or cell[0] == "{" or is_number(cell)


def find_shape(data: bytes, columns: list[str] | None, header: bool | None) -> Shape:
    delimiter, rows = _sample(data)
    if not rows:
        raise Unreadable("The body has only comments and blank lines. Send at least one edge.")
    shape = Shape(delimiter)
    width = _usual_width(rows)
    if width < 2:
        raise invalid_line(
            rows[0].line,
            f"{clipped(rows[0].text)!r} is neither an edge nor the start of a known format. Put the two "
            "ends of an edge on each line, or name the format with the option input.",
        )
    named = columns is not None and not all(map(_is_position, columns))
    at = None if header is False else _header_index(rows, columns if named else None)
    if at is None and (header or named):
        at = _title_count(rows, width)
    titles = at if at is not None else 0 if header is False else _title_count(rows, width)
    for title in rows[:titles]:
        shape.warnings.append(("title-skipped", f"{title} was read as a title, not as an edge."))
    head = None if at is None else rows[at]
    body = rows[titles:] if at is None else rows[at + 1 :]
    shape.first = body[0] if body else None
    shape.width = max(width, head.count if head else 0)
    _choose_columns(shape, head, body, columns)
    if head and not (header or named):
        if not any(_is_text_over_numbers(head, body, at) for at in range(head.count) if at not in shape.columns):
            shape.doubtful_header = head
        shape.warnings.append(("header-guessed", f"{head} was read as a header. If it is an edge, set header=false."))
    return shape


def _sample(data: bytes) -> tuple[int, list[Row]]:
    """The delimiter under which most rows have one width."""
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
    best = max(candidates, key=lambda candidate: _regularity(*candidate), default=None)
    if failure and (best is None or (best[0] == BLANKS and _regularity(*best) < 0.9)):
        raise failure
    assert best is not None
    return best


def _rows(data: bytes, delimiter: int, at: int = 0, line: int = 1) -> list[Row]:
    rows = Rows(data, delimiter, at, line)
    sample: list[Row] = []
    while len(sample) < _SAMPLE_ROWS and rows.advance():
        text = data[rows.begin : min(rows.at, rows.begin + 400)].decode(errors="ignore").strip()
        sample.append(Row(rows.texts(), rows.count, rows.begin, rows.line, text))
    return sample


def _regularity(delimiter: int, rows: list[Row]) -> float:
    """The share of rows that split, below any titles. Blanks win where a comma is part of a weight."""
    body = rows[min(_MOST_ROWS_ABOVE, len(rows) // 2) :]
    if not body:
        return 0
    if delimiter == BLANKS and all(_BLANK_SEPARATED.fullmatch(row.text) for row in body):
        return 2
    if delimiter == BLANKS and all(row.count == 2 and not re.search("[,;|]", row.text) for row in rows):
        return 2  # tabs and spaces, mixed
    share = sum(row.count > 1 for row in body) / len(body)
    return share + (0 if delimiter == BLANKS else 0.2 if share > 0.7 else 0)


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(row.count for row in rows)
    return max(widths, key=lambda width: (width > 1, widths[width], -width))


def _title_count(rows: list[Row], width: int) -> int:
    count = 0
    for row in rows[: min(_MOST_ROWS_ABOVE, len(rows) - 1)]:
        if sum(map(bool, row.cells)) > 1 and (row.count <= width or is_weight(row.cells[-1])):
            break
        count += 1
    return count


def _header_index(rows: list[Row], names: list[str] | None) -> int | None:
    top = rows[:_MOST_ROWS_ABOVE]
    if names is None and len(rows) > 1 and _stem(rows[0]) is not None and _stem(rows[0]) == _stem(rows[1]):
        return None  # node1 above node3 is a vertex
    for index, row in enumerate(top):
        if names is not None:
            if all(_is_position(name) or _column_named(row, name) is not None for name in names):
                return index
        elif _named_ends(row) is not None and not any(
            is_number(above.cells[0]) and above.count > 1 for above in top[:index]
        ):
            return index
    if names is None:
        for index, row in enumerate(top[: len(rows) - 1]):
            follows_edge = any(above.count == row.count and _forms(above) == _forms(rows[-1]) for above in top[:index])
            if row.count > 1 and not follows_edge and _stands_out(row, rows[index + 1 :]):
                return index
    return None


def _stem(row: Row) -> str | None:
    """The first cell without the number that it ends in."""
    stem = row.cells[0].rstrip("0123456789")
    return stem if stem not in ("", row.cells[0]) else None


def _stands_out(row: Row, below: list[Row]) -> bool:
    """No cell is a number, and the columns below show another form than their first cells."""
    if any(map(is_number, row.cells)) or row.count < _usual_width(below) or row.cells[-1].startswith("{"):
        return False
    if row.count > _usual_width(below) and all(other.count < row.count for other in below):
        return False
    if any(_is_text_over_numbers(row, below, at) for at in range(2, len(row.cells))):
        return True
    if len(below) > 2 and any(_is_text_over_numbers(row, below, at) for at in (0, 1)):
        return True
    forms = {_forms(other) for other in below}
    if len(forms) != 1 or any(own == usual for own, usual in zip(_forms(row), *forms, strict=False)):
        return False
    return len(below) > 2 or all(_is_text_over_numbers(row, below, at) for at in (0, 1))


def _forms(row: Row) -> tuple[str, ...]:
    return tuple(_form(cell) for cell in row.cells[:2])


def _form(cell: str) -> str:
    if is_number(cell):
        return "number"
    if any(map(str.isdigit, cell)) and not re.fullmatch(r"\D{4,}[12]", cell):
        return "code"
    return "letter" if len(cell) == 1 else "word"


def _is_text_over_numbers(row: Row, below: list[Row], at: int) -> bool:
    cells = [other.cells[at] for other in below if at < len(other.cells) and other.cells[at]]
    return at < len(row.cells) and not is_weight(row.cells[at]) and bool(cells) and all(map(is_number, cells))


def _named_ends(row: Row) -> tuple[int, int] | None:
    names = [re.sub(r"[\W_]", "", cell[:40].casefold()) for cell in row.cells]
    sources, targets = ([at for at, name in enumerate(names) if words.fullmatch(name)] for words in _END_NAMES)
    return (sources[0], targets[0]) if len(sources) == len(targets) == 1 else None


def _is_position(column: str) -> bool:
    return column.isascii() and column.isdigit() and len(column) < 6


def _column_named(head: Row, name: str) -> int | None:
    for cells, wanted in ((head.cells, name), ([cell.casefold() for cell in head.cells], name.casefold())):
        if cells.count(wanted) == 1:
            return cells.index(wanted)
    return None


def _choose_columns(shape: Shape, head: Row | None, body: list[Row], columns: list[str] | None) -> None:
    if columns is not None:
        one, other = (_stated_column(name, head, shape.width) for name in columns)
        if one == other:
            raise invalid([{"parameter": "columns", "detail": "Both name the same column. Name two."}])
        shape.columns = (one, other)
        shape.width = max([shape.width, *(row.count for row in body)])
        return
    ends = _named_ends(head) if head else None
    if ends is not None:
        shape.columns = ends
        return
    _refuse_lookalikes(body)
    used = [at for at in range(min(shape.width, 64)) if any(at < len(row.cells) and row.cells[at] for row in body)]
    if head and head.count > 2 and not head.cells[0]:
        used = used[1:] if used[:1] == [0] else used  # the row numbers that pandas writes
    if len(used) == 3 and all(row.cells[1:2] and row.cells[1] in _ARROWS for row in body):
        shape.columns = (0, 2)
        return
    weights = [row.cells[used[2]] for row in body if len(used) > 2 and used[2] < len(row.cells)]
    if len(used) > 3 or shape.width > 64 or not all(map(is_weight, weights)):
        names = f" ({clipped(', '.join(head.cells), 200)})" if head else ""
        raise Invalid(
            f"The rows have {shape.width} columns{names}, and it is not clear which two are the ends of an edge. "
            "Name them with the option columns, by header or from 1, as in columns=1,2. If each row is a "
            "vertex and its neighbours, set input=adjlist."
        )
    if len(used) >= 2:
        shape.columns = (used[0], used[1])
    shape.weight = used[2] if len(used) > 2 else shape.columns[1] + 1
    shape.width = max(shape.width, shape.weight + 1)


def _stated_column(name: str, head: Row | None, width: int) -> int:
    at = _column_named(head, name) if head else None
    if _is_position(name) and 1 <= int(name) <= min(width, 1024):
        at = int(name) - 1
    if at is None:
        known = f" or by header ({clipped(', '.join(head.cells), 200)})" if head else ""
        detail = f"There is no column {clipped(name)!r}. Name one from 1 to {width}{known}."
        raise invalid([{"parameter": "columns", "detail": detail}])
    return at


def _refuse_lookalikes(body: list[Row]) -> None:
    """Tables that would pass for edge lists and mean something else."""
    if not body:
        return
    if len(body) > 2 and all(row.count == len(body) and set(row.cells) <= {"0", "1"} for row in body):
        detail = 'This looks like an adjacency matrix. Send it as JSON under "matrix", or set columns=1,2.'
    elif all(re.match(r"[(\[][^)\]]*$", row.cells[0]) for row in body):
        detail = "The rows have brackets that span several columns. Remove them, or put each label in quotes."
    elif all(row.cells[0].endswith(":") for row in body):
        detail = "This looks like a vertex and its neighbours on each line. If so, set input=adjlist."
    else:
        return
    raise invalid_line(body[0].line, detail)

"""Data frames, in each orientation that pandas writes. A frame is a table of edges or a matrix."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import invalid_at
from core.formats.catalog import function
from core.formats.cells import Cells
from core.formats.hints import Hints
from core.formats.json.adjacency import put_cell
from core.formats.json.lists import JsonLists
from core.formats.json.text import ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING, JsonText
from core.formats.tables.ends import (
    BOTH_SIGNS,
    ONE_SIGN,
    Ends,
    are_default_names,
    guessed_ends,
    id_column,
    is_like_adjacency,
    named_ends,
    rival_ends,
    rules_out_matrix,
    stated_ends,
    unclear_ends,
    weight_column,
)
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick

_MOST_COLUMNS: Final = 1024  # of a table of edges
_SAMPLE: Final = 64


@final
class Frame:
    """Each name and cell is a position in the text. `index` is empty if the rows have no names."""

    def __init__(self, text: JsonText, columns: vec[i32], index: vec[i32], cells: vec[i32], width: i64) -> None:
        self.text: Final = text
        self.columns: Final = columns
        self.index: Final = index
        self.cells: Final = cells
        self.width: Final = width
        self.height: Final = len(cells) // width
        self.is_flipped = False  # the cells run column by column

    def cell(self, row: i64, column: i64) -> i64:
        """Return where a cell is in the text."""
        return self.cells[column * self.height + row if self.is_flipped else row * self.width + column]

    def flipped(self) -> "Frame":
        """Return the frame with its rows for columns."""
        frame = Frame(self.text, self.index, self.columns, self.cells, self.height)
        frame.is_flipped = not self.is_flipped
        return frame

    def header(self) -> list[str]:
        """Return the names of the first columns. Columns without names count from 0, as in pandas."""
        names = [self.text.name(at)[:400] for at in self.columns[:_MOST_COLUMNS]]
        return names or [str(column) for column in range(min(self.width, i64(_MOST_COLUMNS)))]

    def row_names(self) -> list[str]:
        """Return the names of the first rows, or an empty list."""
        return [self.text.name(at)[:400] for at in self.index[:_MOST_COLUMNS]]

    def texts(self, column: int) -> list[str]:
        """Return the first cells of a column as text."""
        return [self.text.name(self.cell(row, column))[:400] for row in range(min(self.height, i64(_SAMPLE)))]

    def holds(self, column: i64, *kinds: int) -> bool:
        """Say whether the first cells of a column are all of these kinds."""
        return all(self.text.kind(self.cell(row, column)) in kinds for row in range(min(self.height, i64(_SAMPLE))))

    def is_numeric(self) -> bool:
        """Say whether the first cells are all such as a matrix holds."""
        return all(self.holds(column, NUMBER, BOOLEAN, NULL) for column in range(min(self.width, i64(_SAMPLE))))

    def corner(self) -> list[list[float]]:
        """Return the first rows and columns as numbers."""
        span = range(min(self.width, self.height, i64(_SAMPLE)))
        return [[self.text.number(self.cell(row, column)) for column in span] for row in span]


def frame_of(text: JsonText, rows: vec[i32], index: vec[i32], columns: vec[i32]) -> Frame | None:
    """Return the rows as a frame if they are lists of one length, or objects with the same keys in one order."""
    cells = Stack()
    width: i64 = NONE
    for row in rows:
        if text.is_scalar(row) or text.kind(row) != text.kind(rows[0]):
            return None
        items, is_object = text.items(row), text.kind(row) == OBJECT
        if width == NONE:
            width, columns = len(items), items if is_object else columns
        if len(items) != width or width == 0:
            return None
        for column in range(width):
            if is_object and not _is_same_name(text, items[column], columns[column]):
                return None
            cells.push(text.value_of(items[column]) if is_object else items[column])
    is_whole = width != NONE and len(columns) in (0, width)
    return Frame(text, columns, index, cells.to_vec(), width) if is_whole else None


def values_of(text: JsonText, keys: vec[i32]) -> vec[i32]:
    """Return where the value of each key is."""
    values = filled(len(keys), 0)
    for at in range(len(keys)):
        values[at] = i32(text.value_of(keys[at]))
    return values


def _is_same_name(text: JsonText, one: i64, other: i64) -> bool:
    return text.data[one : text.end(one)] == text.data[other : text.end(other)] or text.name(one) == text.name(other)


def _is_matrix(frame: Frame) -> bool:
    """Say whether the frame is a square of numbers whose rows are named as its columns are, or not at all."""
    if frame.width != frame.height or not frame.is_numeric() or rules_out_matrix(frame.header()):
        return False
    header, rows = frame.header(), frame.row_names()
    if sorted(rows) == sorted(header) and not _is_count(rows):
        return True
    is_named_alike = not rows or _is_count(rows) or sorted(rows) == sorted(header)
    return is_named_alike and is_like_adjacency(frame.corner()) >= (ONE_SIGN if frame.width > 3 else BOTH_SIGNS)


def _is_count(names: list[str]) -> bool:
    return bool(names) and any(names == [str(at + base) for at in range(len(names))] for base in (0, 1))


def read_frame(lists: JsonLists, frame: Frame) -> None:
    """Read a frame as a matrix if it is one, and otherwise as a table of edges."""
    builder, hints = lists.builder, lists.builder.hints
    lists.is_table = True
    if hints.columns is None and builder.edge_id_name is None and _is_matrix(frame):
        _read_matrix(lists, frame)
        return
    header = frame.header()
    edge_id = id_column(header, hints.edge_ids, len(header))
    ends = _ends(frame, header, hints, edge_id)
    if not ends.is_certain:
        what = f"The body was read as a table, with the ends under {header[ends.one]!r} and {header[ends.other]!r}."
        builder.guess("columns-guessed", what, "The option columns names others.", "Name them with the option columns.")
    others = [column for column in range(len(header)) if column not in ends.columns and column != edge_id]
    numeric = [column for column in others if frame.holds(column, NUMBER, NULL)]
    weight = weight_column(header, ends, numeric, hints.weight) if builder.wanted.weights else None
    for row in range(frame.height):
        tick(row)
        one, other = frame.cell(row, ends.one), frame.cell(row, ends.other)
        if lists.read_island(one, other):
            continue
        source, target = lists.vertex(one), lists.vertex(other)
        if source < 0 or target < 0:
            lists.fault("#", f"In row {row} of the table: {lists.why_no_vertex(one if source < 0 else other)}")
            continue
        builder.add_edge(source, target)
        if weight is not None:
            builder.weigh(frame.text.number(frame.cell(row, weight)))
        if edge_id is not None:
            lists.assign_id(builder.edge_count() - 1, frame.cell(row, edge_id))
    ends_by = "option"
    if hints.columns is None:
        ends_by = "position" if named_ends(header) is None else "header"
    function("tables.doubts:doubt_table")(builder, [frame.texts(column) for column in others[:8]], ends_by)


def _ends(frame: Frame, header: list[str], hints: Hints, edge_id: int | None) -> Ends:
    if hints.columns is not None:
        return stated_ends(hints.columns, header, len(header))
    ends = named_ends(header)
    if ends is not None:
        return rival_ends(header, ends, frame.texts) or ends
    if not all(name.isdigit() for name in frame.row_names()):
        raise unclear_ends(header, frame.width, " If it is a matrix, name its rows as its columns.")
    columns = [column for column in range(len(header)) if column != edge_id]
    if edge_id is not None and len(columns) == 2:
        return Ends(columns[0], columns[1], True)
    ends = guessed_ends([header[column] for column in columns], hints.weight)
    if ends is not None:
        return Ends(columns[ends.one], columns[ends.other], False)
    if len(columns) == 3 and frame.holds(columns[2], NUMBER, NULL):
        return Ends(columns[0], columns[1], False)
    raise unclear_ends(header, frame.width)


def _read_matrix(lists: JsonLists, frame: Frame) -> None:
    text, labels = frame.text, lists.builder.labels
    if len(frame.columns) == 0:
        lists.builder.add_numbered_vertices(0, frame.width)
    for column in range(len(frame.columns)):
        lists.declare(frame.columns[column], "#/columns", column)
    lists.raise_faults()
    labels.closed = True
    row_of = filled(frame.height, NONE)
    is_by_name = len(frame.index) > 0 and sorted(frame.row_names()) == sorted(frame.header())
    for row in range(frame.height):
        vertex = text.label(frame.index[row], labels) if is_by_name else row
        if vertex < 0 or row_of[vertex] != NONE:
            vertex = row if text.name(frame.index[row]) == text.name(frame.columns[row]) else i64(NONE)
        if vertex == NONE:
            raise invalid_at("#", f"The row {text.shown(frame.index[row])} has no column. Name the two alike.")
        row_of[vertex] = i32(row)
    cells = Cells(lists.builder)
    for row in row_of:
        for column in range(frame.width):
            if not put_cell(text, frame.cell(row, column), cells):
                raise invalid_at("#", f"An entry of a matrix is a number, not {text.shown(frame.cell(row, column))}.")


def split_frame(text: JsonText, members: dict[str, int]) -> Frame | None:
    """Return a frame in the orientations `split`, `tight` and `table`, which have their rows under "data"."""
    data, columns, index = (i64(members.get(name, NONE)) for name in ("data", "columns", "index"))
    is_table = text.kind(text.member(members.get("schema", NONE), b"fields")) == ARRAY
    if text.kind(data) != ARRAY or not (is_table or text.kind(columns) == ARRAY):
        return None
    names = text.items(columns) if text.kind(columns) == ARRAY else vec[i32]()
    frame = frame_of(text, text.items(data), text.items(index) if text.kind(index) == ARRAY else vec[i32](), names)
    if frame is None or len(frame.index) not in (0, frame.height):
        raise invalid_at("#/data", "A table needs a row or more, each with one value for each column. Send all of it.")
    has_index = text.member(members.get("schema", NONE), b"primaryKey") != NONE or frame.header()[0] == "index"
    return _without_index(frame) if has_index and not rules_out_matrix(frame.header()) else frame


def has_rival_ends(text: JsonText, first: i64) -> bool:
    """Say whether records, from this one on, are a table whose members start and end are not the ends of its edges."""
    if text.member(first, b"source") != NONE or len(text.items(first)) < 4:
        return False
    rows = Stack()
    while first != NONE and rows.size < _SAMPLE:
        rows.push(first)
        first = text.after(first)
    frame = frame_of(text, rows.to_vec(), vec[i32](), vec[i32]())
    if frame is None or (ends := named_ends(frame.header())) is None:
        return False
    return rival_ends(frame.header(), ends, frame.texts) is not None


def with_row_names(frame: Frame) -> Frame:
    """Return records as a matrix with named rows, if their first column has the names of the other columns."""
    if frame.width != frame.height + 1 or not frame.holds(0, STRING):
        return frame
    named = _without_index(frame)
    return named if sorted(named.row_names()) == sorted(named.header()) else frame


def _without_index(frame: Frame) -> Frame:
    """Return the frame with its first column as the names of its rows."""
    index, cells = Stack(), Stack()
    for row in range(frame.height):
        index.push(frame.cell(row, 0))
        for column in range(1, frame.width):
            tick(cells.size)
            cells.push(frame.cell(row, column))
    return Frame(frame.text, frame.columns[1:], index.to_vec(), cells.to_vec(), max(frame.width - 1, i64(1)))


def oriented(frame: Frame) -> Frame | None:
    """Return an object of lists or of objects the right way round, if there is evidence that it is a frame at all."""
    by_columns = frame.flipped()
    outer, inner = by_columns.header(), frame.header()
    if len(frame.columns) == 0:
        return by_columns if _are_columns(by_columns, outer) else None
    if not frame.text.is_scalar(frame.cell(0, 0)) and named_ends(outer) is None and named_ends(inner) is None:
        return None
    if frame.text.kind(frame.cell(0, 0)) == OBJECT:
        return None
    if sorted(outer) == sorted(inner) and _is_matrix(frame):
        return frame
    candidates = [(by_columns, outer, inner), (frame, inner, outer)]
    for candidate, header, rows in candidates:
        if named_ends(header) is not None and not set(header) & set(rows) and _names_rows(rows, header):
            return candidate
    if frame.width < frame.height:
        candidates.reverse()
    for candidate, header, rows in candidates:
        if len(header) > 1 and all(name.isdigit() for name in rows) and not _is_one_value(candidate):
            if _is_count(header) and _is_count(rows) and header[0] == rows[0]:
                return candidate
            if are_default_names(header) and (set(header) & set(rows) or not candidate.holds(0, NUMBER, BOOLEAN, NULL)):
                return candidate  # as a map it would have loops, or names for weights
            if not any(name.isdigit() for name in header):
                return candidate
    return None


def _names_rows(rows: list[str], header: list[str]) -> bool:
    ends = named_ends(header)
    return all(name.isdigit() for name in rows) or (ends is not None and len(header[ends.one]) > 1)


def _is_one_value(frame: Frame) -> bool:
    """Say whether the cells are all the same, as in a map of a complete bipartite graph whose weights are all 1."""
    return len({frame.text.shown(at) for at in frame.cells[:_SAMPLE]}) == 1


def _are_columns(frame: Frame, header: list[str]) -> bool:
    """Say whether lists are columns. Lists of neighbours would name the keys, and would repeat no vertex."""
    text, sample = frame.text, range(min(frame.height, i64(1000)))
    if frame.width < 2 or not frame.holds(0, NUMBER, STRING, BOOLEAN, NULL, ARRAY):
        return False
    if frame.width == frame.height and _is_matrix(frame) and frame.width > 2:
        return True
    lists = [[text.name(frame.cell(row, column))[:400] for row in sample] for column in range(min(frame.width, i64(8)))]
    meets_key = any(name in header for names in lists for name in names)
    if named_ends(header) is not None:
        return not meets_key
    has_loop = any(header[column] in names for column, names in enumerate(lists))
    has_repeats = any(len(set(names)) < len(names) for names in lists)
    if _is_count(header) and header[0] == "0" and frame.width <= 3 and frame.height > 2:
        return has_loop or has_repeats
    return has_repeats and not meets_key

"""The rows of adjacency lists, whose vertices have names. Usual lines take a short path that makes no objects."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import invalid_line
from core.formats.builder import Builder, several_graphs
from core.formats.lines import Lines
from core.support.arrays import NONE, RUN, Stack, filled

# What a byte is in a usual line.
_UNUSUAL: Final = 0
_IN_NAME: Final = 1
_SEPARATOR: Final = 2
_INNER_BLANK: Final = 3  # part of a name if more of the name follows

# The characters of UTF-8 that start with the bytes which are left out here include blanks and arrows.
_NAME_BYTES: Final = bytes(
    byte
    for byte in range(256)
    if bytes([byte]).isalnum() or byte in b"_.-+/@" or (byte > 127 and byte not in b"\xc2\xe1\xe2\xe3")
)


@final
class NamedLists:
    """Takes rows, each a vertex and its neighbours, and adds an edge to the builder for each neighbour.

    Any of `separators` parts two names. If the rows are `marked`, a colon or an arrow follows the first name.
    With `has_one_row_each`, a vertex that starts two rows is refused.
    """

    def __init__(self, builder: Builder, separators: bytes, marked: bool, has_one_row_each: bool) -> None:
        self.builder: Final = builder
        self.heads: i64 = 0  # how many vertices start a row
        self._marked: Final = marked
        self._has_one_row_each: Final = has_one_row_each
        kinds = bytearray(256)
        kinds[ord(" ")] = _INNER_BLANK
        for byte in _NAME_BYTES:
            kinds[byte] = _IN_NAME
        for byte in separators:
            kinds[byte] = _SEPARATOR
        self._kinds: Final = bytes(kinds)
        self._has_row: Final = Stack()  # by vertex
        self._head: i64 = NONE
        self._head_line: i64 = 0
        # Names wait here, so that they can be looked up a run at a time.
        self._spans: Final = vec[i64]([0] * (2 * RUN))
        self._lines: Final = filled(RUN, 0)  # the line that a name starts, or NONE for a neighbour
        self._vertices: Final = filled(RUN, NONE)
        self._waiting: i64 = 0

    def begin_row(self, vertex: i64, line: i64) -> None:
        """Start the row of a vertex."""
        has_row = self._has_row
        while has_row.size <= vertex:
            has_row.push(0)
        if not has_row.items[vertex]:
            has_row.items[vertex] = 1
            self.heads += 1
        elif vertex == 0 and line > self._head_line + 1:  # the first vertex again, after a gap
            raise several_graphs()
        elif self._has_one_row_each:
            name = self.builder.labels.name(vertex)
            raise invalid_line(line, f"{name} starts two lines. Its name may hold the separator: use another.")
        self._head, self._head_line = vertex, line

    def add_neighbor(self, vertex: i64) -> None:
        """Add a neighbour to the current row."""
        self.builder.add_edge(self._head, vertex)

    def advance_to_unusual(self, lines: Lines) -> bool:
        """Read the usual lines that follow. Stop on the first other line, and say whether there is one."""
        is_unusual = False
        while not is_unusual and lines.advance():
            is_unusual = not self._take_usual(lines)
        self._flush(lines.data)
        return is_unusual

    def _take_usual(self, lines: Lines) -> bool:
        data, begin, end = lines.data, lines.begin, lines.end
        if self._kinds[i64(data[begin])] != _IN_NAME or data[begin] == ord("/"):  # two of those start a comment
            return False
        head_end = self._name_end(data, begin, end)
        at = head_end
        if self._marked:
            if data[at - 1] == ord("-") and data[at] == ord(">"):
                head_end = self._name_end(data, begin, at - 1)
            at = _past_mark(data, head_end)
            if at != NONE and data[at] == ord("[") and data[end - 1] == ord("]"):
                at, end = at + 1, end - 1
        if at == NONE or data[begin] == ord("-") or not self._are_usual_names(data, at, end):
            return False
        self._push(data, begin, head_end, lines.number)
        while at < end:
            if self._kinds[i64(data[at])] == _IN_NAME:
                name_end = self._name_end(data, at, end)
                self._push(data, at, name_end, NONE)
                at = name_end
            at += 1
        return True

    def _are_usual_names(self, data: bytes, begin: i64, end: i64) -> bool:
        kinds = self._kinds
        for at in range(begin, end):
            if kinds[i64(data[at])] == _UNUSUAL or (data[at] == ord("-") and data[at + 1] == ord("-")):
                return False
        return True

    # build: inline
    def _name_end(self, data: bytes, at: i64, end: i64) -> i64:
        kinds, name_end = self._kinds, at
        while at < end:
            kind = i64(kinds[i64(data[at])])
            at += 1
            if kind == _IN_NAME:
                name_end = at
            elif kind != _INNER_BLANK:
                break
        return name_end

    # build: inline
    def _push(self, data: bytes, begin: i64, end: i64, line: i64) -> None:
        spans, lines, place = self._spans, self._lines, self._waiting
        spans[2 * place], spans[2 * place + 1] = begin, end
        lines[place] = i32(line)
        self._waiting = place + 1
        if self._waiting == RUN:
            self._flush(data)

    def _flush(self, data: bytes) -> None:
        builder, vertices, lines = self.builder, self._vertices, self._lines
        if self._waiting == 0:
            return
        builder.labels.read_run(data, self._spans, self._waiting, vertices, bare=True)
        for index in range(self._waiting):
            if lines[index] == NONE:
                builder.add_edge(self._head, vertices[index])
            else:
                self.begin_row(vertices[index], lines[index])
        self._waiting = 0


def _past_mark(data: bytes, at: i64) -> i64:
    """Return where the neighbours start, if a colon or `->` comes next, and otherwise NONE."""
    at = _past_spaces(data, at)
    if data[at] == ord(":"):
        return _past_spaces(data, at + 1)
    if data[at] == ord("-") and data[at + 1] == ord(">"):
        return _past_spaces(data, at + 2)
    return NONE


def _past_spaces(data: bytes, at: i64) -> i64:
    while data[at] == ord(" ") or data[at] == ord("\t"):
        at += 1
    return at

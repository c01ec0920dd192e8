"""Pajek's .net and .paj files. Vertices are named by their labels if each has its own, and otherwise by number.

Each kind of line is read from its text, by regular expressions. The usual lines for a vertex and for an edge also have
a short path through the scanner, which gives the same result.
"""

import math
import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import clipped, invalid_line, unreadable_line
from core.formats.body import Body, Match, signature
from core.formats.builder import Builder, several_graphs
from core.formats.cells import Cells
from core.formats.dimacs import warn_of_zero
from core.formats.lines import Lines, is_blank
from core.formats.numbers import number_in
from core.formats.patterns import lazy_pattern
from core.model.labels import Labels, dense_bound
from core.support.arrays import NONE, filled, put
from core.support.deadline import tick

_SIGNED: Final = signature(
    rb"(?:\s++|[%#][^\n]*+|/\*.*?\*/|\*(?:partition|vector|description)\b[^\n]*+)*+\*(?:network|vertices)\b"
)
_BELOW_TEXT: Final = lazy_pattern(rb"(?:(?![\d*])[^\n]*+\n){1,30}+\*vertices[ \t]++\d", re.IGNORECASE)

# What the lines of the current section are.
_SKIPPED: Final = 0
_VERTICES: Final = 1
_EDGES: Final = 2
_LISTS: Final = 3
_MATRIX: Final = 4

_EDGE_SECTIONS: Final = {
    "*edges": _EDGES,
    "*arcs": _EDGES,
    "*edgeslist": _LISTS,
    "*arcslist": _LISTS,
    "*matrix": _MATRIX,
}
_ABOUT_VERTICES: Final = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description")
_MAIN_SECTION: Final = lazy_pattern(rb"\*(vertices|network|edges|arcs|matrix)", re.IGNORECASE)
_CELL: Final = lazy_pattern(r'"(.*?)"(?=\s|$)|"([^"]*+)"?|(\S++)')
_WORD: Final = lazy_pattern(r"\S{1,100}")
_RELATION: Final = lazy_pattern(r"[0-9]{1,9} *:")
_MOST_CELLS: Final = 64  # of an edge's line, in which its id is looked for

# The bytes at which the short path stops in a label. Beyond ASCII there are blanks that the scanner does not know.
_ENDS_QUOTED: Final = bytes(byte < 32 or byte in b'"\\&' for byte in range(256))
_ENDS_BARE: Final = bytes(byte <= 32 or byte in b'"\\&\xc2\xe1\xe2\xe3' for byte in range(256))


def recognise_pajek(body: Body) -> Match | None:
    """Recognise a file that starts with a section, and guess at one that has a few lines of text above it."""
    if (match := _SIGNED(body)) is not None:
        return match
    return Match("*Vertices follows its first lines, which were skipped") if _BELOW_TEXT.match(body.head) else None


def read_pajek(body: Body, builder: Builder, fast: bool = True) -> None:
    """Read one network. Tests turn `fast` off, to hold the short paths to the general one."""
    reader = _Reader(Lines(body.data), builder)
    while reader.lines.advance():
        if not (fast and reader.take_usual_line()):
            reader.take_line(reader.lines.text())
    reader.finish()


@final
class _Reader:
    def __init__(self, lines: Lines, builder: Builder) -> None:
        self.lines: Final = lines
        self.builder: Final = builder
        self.section: i64 = _SKIPPED
        self.size: i64 = NONE
        self.base: i64 = 1
        self.first_mode: i64 = 0  # in a two-mode network, how many vertices are a matrix's rows
        self.is_aside = False  # in a section that describes the vertices, and has a *Vertices of its own
        self.names: Final = Labels(builder.limits, dense_bound(builder.size_hint))
        self.name_of = filled(0, NONE)  # vertex -> its label's place in `names`
        self.vertex_of: dict[str, int] | None = None  # made for the few files whose edges use labels
        self.cells: Cells | None = None
        self.cells_read: i64 = 0
        self.cells_needed: i64 = 0

    def take_usual_line(self) -> bool:
        """Take the current line if it is a usual one for a vertex or an edge, and say whether it was."""
        lines, builder = self.lines, self.builder
        vertex = lines.take_natural() - self.base
        if not 0 <= vertex < self.size:
            return False
        if self.section == _VERTICES:
            return self._take_usual_vertex(vertex)
        other = lines.take_natural() - self.base
        if self.section != _EDGES or not 0 <= other < self.size or builder.edge_ids is not None:
            return False
        weight = math.nan
        if builder.wanted.weights and not lines.is_done():
            weight = lines.take_number()
            if math.isnan(weight):
                return False
        builder.add_edge(vertex, other)
        builder.weigh(weight)
        return True

    def _take_usual_vertex(self, vertex: i64) -> bool:
        lines, data = self.lines, self.lines.data
        if lines.is_done():
            return True
        is_quoted = data[lines.at] == ord('"')
        lines.at += i64(is_quoted)
        begin = lines.at
        end = lines.take_until(_ENDS_QUOTED if is_quoted else _ENDS_BARE)
        if is_quoted and not (lines.at == end and lines.take_sign(ord('"'))):
            return False
        if not is_blank(data[end + i64(is_quoted)]):
            return False
        put(self.name_of, vertex, self.names.string(data, begin, end))
        if self.builder.wanted.positions and not lines.is_done():
            x = lines.take_number()
            y = lines.take_number()
            if math.isnan(x) or math.isnan(y):
                return False
            self.builder.place(vertex, x, y)
        return True

    def take_line(self, text: str) -> None:
        """Take any line."""
        if not text or text.startswith(("%", "#", "/*")):
            return
        if text.startswith("*"):
            self._begin_section(text)
        elif self.section == _VERTICES:
            self._take_vertex(text)
        elif self.section == _EDGES:
            self._take_edge(_without_relation(text))
        elif self.section == _LISTS:
            self._take_list(_without_relation(text))
        elif self.section == _MATRIX:
            self._take_matrix_cells(text)
        elif self.size == NONE and not self.is_aside and text[0].isdigit():
            raise unreadable_line(self.lines.number, "Expected '*Vertices' and their number. Send the whole file.")

    def finish(self) -> None:
        """Name the vertices by their labels if each has its own. Otherwise the labels are captions."""
        self._end_matrix()
        if self.size == NONE:
            raise unreadable_line(1, "Expected '*Vertices' and their number. Send the whole file.")
        named = self._labels_in_order()
        if named.size == self.size:
            self.builder.labels = named
        elif self.builder.wanted.captions:
            for vertex in range(self.size):
                tick(vertex)
                if self.name_of[vertex] != NONE:
                    self.builder.caption(vertex, self.names.text(self.name_of[vertex]))

    def _labels_in_order(self) -> Labels:
        """Return the distinct labels in the order of their vertices, or none if a vertex has no label."""
        in_order = Labels(self.builder.limits, 0)
        is_in_order = self.names.size == self.size
        for vertex in range(self.size):
            if self.name_of[vertex] == NONE:
                return in_order
            is_in_order = is_in_order and self.name_of[vertex] == vertex
        if is_in_order:
            return self.names
        for vertex in range(self.size):
            tick(vertex)
            in_order.of(self.names.text(self.name_of[vertex]))
        return in_order

    def _begin_section(self, text: str) -> None:
        self._end_matrix()
        words = text.lower().replace(":", " :", 1).split(None, 3)
        name = words[0]
        self.section = _SKIPPED
        if name in _ABOUT_VERTICES or (name == "*vertices" and self.is_aside and not self._has_edges_next()):
            self.is_aside = self.is_aside or name != "*description"
        elif name in ("*network", "*vertices"):
            if self.size != NONE:
                raise several_graphs()
            self.is_aside = False
            if name == "*vertices":
                self._begin_vertices(words[1:3])
        elif name in _EDGE_SECTIONS:
            self.section = _EDGE_SECTIONS[name]
            self.builder.attributes.directed = self.builder.attributes.directed or name.startswith("*arcs")
            if self.section == _MATRIX:
                self._begin_matrix()
        else:
            detail = f"The section {clipped(name)!r} is not read. Save the network as a .net file."
            raise invalid_line(self.lines.number, detail)

    def _has_edges_next(self) -> bool:
        """Say whether the current *Vertices is the network's after all, since no other comes before the edges."""
        following = _MAIN_SECTION.search(self.lines.data, self.lines.end) if self.size == NONE else None
        return following is not None and following[1].lower() not in (b"vertices", b"network")

    def _begin_vertices(self, words: list[str]) -> None:
        counts = [int(word) for word in words if word.isdecimal() and len(word) < 19]
        if not counts:
            raise unreadable_line(self.lines.number, "Expected the number of vertices after '*Vertices'.")
        self.builder.add_numbered_vertices(1, counts[0])
        self.size, self.section = counts[0], _VERTICES
        self.name_of = filled(self.size, NONE)
        if len(counts) > 1 and counts[1] < counts[0]:
            self.first_mode = counts[1]

    def _take_vertex(self, text: str) -> None:
        cells, builder = _cells(text, 4), self.builder
        if cells[0] == "0" and self.names.size == 0 and self.base == 1:
            warn_of_zero(builder)
            self.base, builder.labels = 0, Labels(builder.limits, 0)
            builder.add_numbered_vertices(0, self.size)
        vertex = self._vertex(cells[0])
        if len(cells) > 1:
            put(self.name_of, vertex, self.names.of(_unescaped(cells[1])))
        if len(cells) > 3:
            builder.place(vertex, number_in(cells[2]), number_in(cells[3]))

    def _take_edge(self, text: str) -> None:
        """After the ends come the weight, and then attributes as pairs of a name and a value."""
        builder = self.builder
        cells = _cells(text, 3 if builder.edge_id_name is None else _MOST_CELLS)
        ends = [*cells, "", ""]
        builder.add_edge(self._vertex(ends[0]), self._vertex(ends[1]))
        if builder.wanted.weights:
            builder.weigh(number_in(ends[2]))
        first_name = 3 if len(cells) > 2 and not math.isnan(number_in(cells[2])) else 2
        for at in range(first_name, len(cells) - 1, 2):
            if cells[at] == builder.edge_id_name or (cells[at] == "l" and builder.edge_id_name == "label"):
                builder.identify(cells[at + 1])
                break

    def _take_list(self, text: str) -> None:
        head: i64 = NONE
        for word in _WORD.finditer(text):
            vertex = self._vertex(word[0].removeprefix("-"))  # a sign is the edge's
            if head == NONE:
                head = vertex
            else:
                self.builder.add_edge(head, vertex)

    def _begin_matrix(self) -> None:
        if self.size == NONE:
            raise unreadable_line(self.lines.number, "Expected '*Vertices' and their number above the matrix.")
        rows = self.first_mode if self.first_mode else self.size
        self.cells = None if self.first_mode else Cells(self.builder)
        self.cells_read, self.cells_needed = 0, rows * (self.size - self.first_mode)

    def _take_matrix_cells(self, text: str) -> None:
        """A row may run over several lines."""
        columns = self.size - self.first_mode
        for word in _WORD.finditer(text):
            value = number_in(word[0])
            if math.isnan(value) or self.cells_read == self.cells_needed:
                detail = f"The matrix needs {self.cells_needed} numbers and nothing else. Mend it."
                raise invalid_line(self.lines.number, detail)
            if self.cells is not None:
                self.cells.put(value)
            elif value != 0.0:
                self.builder.add_edge(self.cells_read // columns, self.first_mode + self.cells_read % columns)
                self.builder.weigh(value)
            self.cells_read += 1
            tick(self.cells_read)

    def _end_matrix(self) -> None:
        if self.cells_read < self.cells_needed:
            detail = f"The matrix has {self.cells_read} of {self.cells_needed} numbers. Send all of it."
            raise invalid_line(self.lines.number, detail)

    def _vertex(self, cell: str) -> i64:
        """Return the vertex that a number or, outside the section *Vertices, a label names."""
        if cell.isdecimal():
            if len(cell) < 10 and self.base <= int(cell) < self.base + self.size:
                return int(cell) - self.base
        elif self.section != _VERTICES and cell in self._vertices_by_label():
            return self._vertices_by_label()[cell]
        raise unreadable_line(self.lines.number, "Expected a vertex number, from 1 to the count after '*Vertices'.")

    def _vertices_by_label(self) -> dict[str, int]:
        """Return label -> vertex, which is empty if two vertices have one label."""
        if self.vertex_of is None:
            self.vertex_of = {}
            for vertex in range(len(self.name_of)):
                tick(vertex)
                if self.name_of[vertex] == NONE:
                    continue
                if self.vertex_of.setdefault(self.names.text(self.name_of[vertex]), vertex) != vertex:
                    self.vertex_of.clear()
                    break
        return self.vertex_of


def _without_relation(text: str) -> str:
    relation = _RELATION.match(text)
    return text[relation.end() :] if relation else text


def _unescaped(label: str) -> str:
    """Pajek writes a quote in a label as an entity of HTML."""
    if "&#34;" not in label:
        return label
    import html

    return html.unescape(label)


def _cells(text: str, most: int) -> list[str]:
    if '"' not in text:
        return text.split(None, most)[:most]
    cells: list[str] = []
    for cell in _CELL.finditer(text, 0, 1 << 20):
        cells.append(cell[1] or cell[2] or cell[3] or "")
        if len(cells) == most:
            break
    return cells

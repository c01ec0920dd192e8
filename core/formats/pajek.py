"""Pajek's .net and .paj files. Vertices are named by their labels if each has its own, else by number."""

# build: interpreted

import html
import math
import re
from collections.abc import Callable

from core.errors import clipped, invalid_line, unreadable_line
from core.formats.body import Body, Match, signature
from core.formats.builder import Builder, several_graphs
from core.formats.cells import Cells
from core.formats.dimacs import warn_of_zero
from core.formats.numbers import number_in
from core.model.labels import Labels
from core.support.deadline import tick

_SIGNED = signature(rb"(?:\s++|[%#][^\n]*+|/\*.*?\*/|\*(?:partition|description)\b[^\n]*+)*+\*(?:network|vertices)\b")
_BELOW_TEXT = re.compile(rb"(?:(?![\d*])[^\n]*+\n){1,30}+\*vertices[ \t]++\d", re.IGNORECASE)

_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description")
_CELL = re.compile(r'"(.*?)"(?=\s|$)|"([^"]*+)"?|(\S++)')
_WORD = re.compile(r"\S{1,100}")
_RELATION = re.compile(r"[0-9]{1,9} *:")


def recognise_pajek(body: Body) -> Match | None:
    if (match := _SIGNED(body)) is not None:
        return match
    return Match("*Vertices follows its first lines, which were skipped") if _BELOW_TEXT.match(body.head) else None


def read_pajek(body: Body, builder: Builder) -> None:
    reader = _Reader(builder)
    for reader.line, text in body.lines(("%", "#", "/*")):
        if text.startswith("*"):
            reader.begin_section(text)
        else:
            reader.take(text)
    reader.finish()


class _Reader:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.line = 1
        self.take: Callable[[str], None] = self._skip
        self.size = -1
        self.first_mode = 0  # in a two-mode network, the vertices that are a matrix's rows
        self.base = 1
        self.names: dict[int, str] = {}
        self.numbers: dict[str, int] = {}  # label -> vertex, for the few files whose edges use labels
        self.is_aside = False  # in a section that describes the vertices, and has a *Vertices of its own
        self.cells: Cells | None = None
        self.cell_count = self.cell_total = 0

    def begin_section(self, text: str) -> None:
        self._end_matrix()
        name, *rest = text.lower().replace(":", " :", 1).split(None, 3)
        if name in _ABOUT_VERTICES or (name == "*vertices" and self.is_aside and self.size >= 0):
            self.is_aside, self.take = name != "*description" or self.is_aside, self._skip
        elif name in ("*network", "*vertices"):
            if self.size >= 0:
                raise several_graphs()
            self.is_aside, self.take = False, self._skip
            if name == "*vertices":
                self._count(rest)
        elif name in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            self.take = self._begin_matrix() if name == "*matrix" else self._list if "list" in name else self._edge
            self.builder.attributes.directed = self.builder.attributes.directed or name.startswith("*arcs")
        else:
            raise invalid_line(
                self.line, f"The section {clipped(name)!r} is not read. Save the network as a .net file."
            )

    def finish(self) -> None:
        self._end_matrix()
        builder, names = self.builder, self.names
        if self.size < 0:
            raise unreadable_line(1, "Expected '*Vertices' and their number. Send the whole file.")
        named = Labels(builder.limits, 0)
        for vertex in range(self.size if len(names) == self.size else 0):
            tick(vertex)
            named.of(names[vertex])
        if named.size == self.size:
            builder.labels = named
            return
        for vertex, name in names.items():
            tick(vertex)
            builder.caption(vertex, name)

    def _count(self, cells: list[str]) -> None:
        counts = [int(cell) for cell in cells[:2] if cell.isdecimal() and len(cell) < 19]
        if not counts:
            raise unreadable_line(self.line, "Expected the number of vertices after '*Vertices'.")
        self.size, self.take = counts[0], self._describe
        self.first_mode = counts[1] if len(counts) > 1 and counts[1] < counts[0] else 0
        self.builder.add_numbered_vertices(1, self.size)

    def _skip(self, text: str) -> None:
        if self.size < 0 and not self.is_aside and text[0].isdigit():
            raise unreadable_line(self.line, "Expected '*Vertices' and their number. Send the whole file.")

    def _describe(self, text: str) -> None:
        cells = _cells(text, 4)
        if cells[0] == "0" and not self.names and self.base == 1:
            warn_of_zero(self.builder)
            self.base, self.builder.labels = 0, Labels(self.builder.limits, 0)
            self.builder.add_numbered_vertices(0, self.size)
        vertex = self._vertex(cells[0])
        if len(cells) > 1:
            self.names[vertex] = html.unescape(cells[1]) if "&#34;" in cells[1] else cells[1]
        if len(cells) > 3:
            self.builder.place(vertex, number_in(cells[2]), number_in(cells[3]))

    def _edge(self, text: str) -> None:
        relation = _RELATION.match(text)
        cells = [*_cells(text[relation.end() :] if relation else text, 3), "", ""]
        self.builder.add_edge(self._vertex(cells[0]), self._vertex(cells[1]))
        if self.builder.wanted.weights:
            self.builder.weigh(number_in(cells[2]))

    def _list(self, text: str) -> None:
        relation = _RELATION.match(text)
        words = _WORD.finditer(text, relation.end() if relation else 0)
        vertices = (self._vertex(word[0].removeprefix("-")) for word in words)  # a sign is the edge's
        head = next(vertices, 0)
        for other in vertices:
            self.builder.add_edge(head, other)

    def _begin_matrix(self) -> Callable[[str], None]:
        if self.size < 0:
            raise unreadable_line(self.line, "Expected '*Vertices' and their number above the matrix.")
        self.cells = None if self.first_mode else Cells(self.builder)
        self.cell_count, self.cell_total = 0, (self.first_mode or self.size) * (self.size - self.first_mode)
        return self._matrix

    def _matrix(self, text: str) -> None:
        """A row may run over several lines."""
        for word in _WORD.finditer(text):
            value = number_in(word[0])
            if math.isnan(value) or self.cell_count == self.cell_total:
                raise invalid_line(self.line, f"The matrix needs {self.cell_total} numbers and nothing else. Mend it.")
            if self.cells is not None:
                self.cells.put(value)
            elif value:
                row, column = divmod(self.cell_count, self.size - self.first_mode)
                self.builder.add_edge(row, self.first_mode + column)
                self.builder.weigh(value)
            self.cell_count += 1
            tick(self.cell_count)

    def _end_matrix(self) -> None:
        if self.cell_count < self.cell_total:
            raise invalid_line(
                self.line, f"The matrix has {self.cell_count} of {self.cell_total} numbers. Send all of it."
            )

    def _vertex(self, cell: str) -> int:
        if cell.isdecimal() and len(cell) < 10 and self.base <= int(cell) < self.base + self.size:
            return int(cell) - self.base
        if self.take != self._describe and not self.numbers:
            self.numbers = {name: vertex for vertex, name in self.names.items()}
        if cell.isdecimal() or cell not in self.numbers or len(self.numbers) < len(self.names):
            raise unreadable_line(self.line, "Expected a vertex number, from 1 to the count after '*Vertices'.")
        return self.numbers[cell]


def _cells(text: str, most: int) -> list[str]:
    if '"' not in text:
        return text.split(None, most)[:most]
    found = zip(range(most), _CELL.finditer(text, 0, 1 << 20), strict=False)
    return [cell[1] or cell[2] or cell[3] or "" for _, cell in found]

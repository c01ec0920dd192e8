"""GraphML, and GEXF, which differs in nothing that matters here. Nested graphs are flattened.

expat fetches nothing unless it is told how. A document that uses an entity of its own is refused
before any is expanded.
"""

import re
from xml.parsers import expat

from core.errors import Refusal, clipped, invalid_line, unreadable_line
from core.formats.builder import Builder, hyperedges, several_graphs
from core.support.deadline import checkpoint

_CHUNK = 1 << 18
_STRUCTURE = {"graphml", "gexf", "graph", "nodes", "edges", "node", "edge"}
_REFERENCE = re.compile(
    rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|(&(?!(?:amp|lt|gt|quot|apos);)[^\s#&;<]{1,256};)", re.DOTALL
)


def read_graphml(data: bytes, builder: Builder) -> None:
    _Reader(data, builder).read()


class _Reader:
    def __init__(self, data: bytes, builder: Builder) -> None:
        self.data = data.lstrip()
        self.lines_above = data.count(b"\n", 0, len(data) - len(self.data))
        self.builder = builder
        self.parser = expat.ParserCreate("utf-8")
        self.parser.specified_attributes = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.EntityDeclHandler = self._entity
        self.depth = 0
        self.ignored_from: int | None = None  # the depth of the element whose content is only data
        self.graphs = 0
        self.declared: set[int] = set()

    def read(self) -> None:
        try:
            for begin in range(0, len(self.data), _CHUNK):
                checkpoint()
                self.parser.Parse(self.data[begin : begin + _CHUNK], False)
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            detail = f"Broken XML: {expat.ErrorString(error.code)}. Send the whole file, as its tool wrote it."
            raise unreadable_line(error.lineno + self.lines_above, detail) from None
        if self.graphs == 0:
            raise self._invalid("The XML has no <graph> element. Send GraphML or GEXF.")
        self.builder.warn_of_undeclared(self.declared)

    def _doctype(self, *_: object) -> None:
        for found in _REFERENCE.finditer(self.data):
            if found[1]:
                line = self.data.count(b"\n", 0, found.start()) + 1 + self.lines_above
                name = clipped(found[1].decode(errors="ignore"))
                raise invalid_line(line, f"Entities such as {name} are not expanded. Write the text out.")

    def _entity(self, name: str, *_: object) -> None:
        if f"&{name};".encode() in self.data:
            raise self._invalid(f"Entities such as &{clipped(name)}; are not expanded. Write the text out.")
        checkpoint()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > self.builder.limits.max_nesting:
            raise self.builder.limits.exceeded("max_nesting")
        if self.ignored_from is not None:
            return
        name = tag.rpartition(":")[2].lower()
        if name == "hyperedge":
            raise hyperedges()
        if name == "locator":
            raise self._invalid("A <locator> points to another file, and nothing is fetched. Put its content here.")
        if name not in _STRUCTURE:
            self.ignored_from = self.depth
        elif name == "graph" and self.depth <= 2:
            self.graphs += 1
            if self.graphs > 1:
                raise several_graphs()
        elif name == "node":
            vertex = self._vertex(attributes, "id")
            if vertex in self.declared:
                raise self._invalid(f"Two nodes have the id {clipped(attributes['id'])!r}. Give each its own.")
            self.declared.add(vertex)
        elif name == "edge":
            self.builder.add_edge(self._vertex(attributes, "source"), self._vertex(attributes, "target"))

    def _end(self, tag: str) -> None:
        if self.ignored_from == self.depth:
            self.ignored_from = None
        self.depth -= 1

    def _vertex(self, attributes: dict[str, str], name: str) -> int:
        if name not in attributes:
            raise self._invalid(f"This node or edge has no {name} attribute. Add it.")
        return self.builder.labels.of(attributes[name])

    def _invalid(self, detail: str) -> Refusal:
        return invalid_line(self.parser.CurrentLineNumber + self.lines_above, detail)

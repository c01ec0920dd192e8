"""GraphML, and GEXF, which differs in nothing that matters here. Nested graphs are flattened.

expat fetches nothing unless it is told how. A document that uses an entity of its own is refused
before any is expanded.
"""

import math
import re
from xml.parsers import expat

from core.errors import Refusal, clipped, invalid_line, unreadable_line
from core.formats.body import Body, signature
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.numbers import number_in
from core.support.deadline import checkpoint

recognise_graphml = signature(rb"<(?:[?!]|(?:\w+:)?(?:graphml|graph|gxl|html|svg)[\s>])")
recognise_gexf = signature(rb"(?:<[?!][^>]*+>\s*+)*+<(?:\w+:)?gexf[\s>]")

_CHUNK = 1 << 18
_LONGEST_TAG = 1 << 21  # expat starts an unfinished one again with each chunk
_LONGEST_PROLOG = 1 << 16
_COORDINATES = {"x": "x", "lon": "x", "longitude": "x", "y": "y", "lat": "y", "latitude": "y"}
_STRUCTURE = {"graphml", "gexf", "graph", "nodes", "edges", "node", "edge"}
_REFERENCE = re.compile(rb"<!--|<!\[CDATA\[|&(?!(?:amp|lt|gt|quot|apos);)[^\s#&;<]{1,256}+;")


def read_graphml(body: Body, builder: Builder) -> None:
    _Reader(body.data, builder).read()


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
        self.depth, self.deepest = 0, builder.limits.max_nesting
        self.ignored_from: int | None = None  # the depth of the element whose content is only data
        self.is_in_data = False
        self.graphs = 0
        self.declared: set[int] = set()
        self.unread = ""  # an element that looks like an edge
        wanted = builder.wanted
        self.details = _Details(builder, self.parser) if wanted.weights or wanted.positions or wanted.captions else None

    def read(self) -> None:
        try:
            for begin in range(0, len(self.data), _CHUNK):
                checkpoint()
                self.parser.Parse(self.data[begin : begin + _CHUNK], False)
                if begin - self.parser.CurrentByteIndex > _LONGEST_TAG:
                    raise self._invalid("A tag or a comment has more than 2 MiB. Remove it.")
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            detail = f"Broken XML: {expat.ErrorString(error.code)}. Send the whole file, as its tool wrote it."
            raise unreadable_line(error.lineno + self.lines_above, detail) from None
        if self.graphs == 0:
            raise self._invalid("The XML has no <graph> element. Send GraphML or GEXF.")
        if self.unread:
            what = f"Elements such as <{clipped(self.unread)}> look like edges, and were not read."
            if self.builder.edge_count() == 0:
                raise self._invalid(f"{what} Write them as <edge source=... target=...>.")
            self.builder.guess("unread-element", what, "Write them as <edge> if they are.")
        self.builder.warn_of_undeclared(self.declared)

    def _doctype(self, *_: object) -> None:
        at, due = 0, 0
        while at < len(self.data):
            if at >= due:
                due = at + _CHUNK
                checkpoint()
            found = _REFERENCE.search(self.data, at, at + _CHUNK)
            if found is None:
                at += _CHUNK - 300  # a reference may straddle the end
            elif found[0].startswith(b"<"):
                at = self.data.find(b"-->" if found[0] == b"<!--" else b"]]>", found.end()) + 1 or len(self.data)
            else:
                line = self.data.count(b"\n", 0, found.start()) + 1 + self.lines_above
                name = clipped(found[0].decode(errors="ignore"))
                raise invalid_line(line, f"Entities such as {name} are not expanded. Write the text out.")

    def _entity(self, name: str, *_: object) -> None:
        checkpoint()
        if f"&{name};".encode() in self.data:
            raise self._invalid(f"Entities such as &{clipped(name)}; are not expanded. Write the text out.")
        if self.parser.CurrentByteIndex > _LONGEST_PROLOG:
            raise self._invalid("The document declares many entities, which are not expanded. Remove them.")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > self.deepest:
            raise self.builder.limits.exceeded("max_nesting")
        name = tag if tag == "edge" or tag == "node" else tag.rpartition(":")[2].lower()
        if self.ignored_from is not None or name not in _STRUCTURE:
            self._start_other(name, attributes)
        elif name == "edge":
            try:
                self.builder.add_named_edge(attributes["source"], attributes["target"])
            except KeyError as error:
                raise self._lacking(error.args[0]) from None
            if self.details:
                self.details.begin_edge(attributes)
        elif name == "node":
            if "id" not in attributes:
                raise self._lacking("id")
            vertex = self.builder.labels.of(attributes["id"])
            if vertex in self.declared:
                raise self._invalid(f"Two nodes have the id {clipped(attributes['id'])!r}. Give each its own.")
            self.declared.add(vertex)
            if self.details:
                self.details.begin_node(vertex, attributes)
        elif name == "graph" and self.depth <= 2:
            self.graphs += 1
            if self.graphs > 1:
                raise several_graphs()
            direction = attributes.get("edgedefault") or attributes.get("defaultedgetype")
            self.builder.attributes.directed = None if direction is None else direction == "directed"

    def _start_other(self, name: str, attributes: dict[str, str]) -> None:
        if self.details:
            self.details.start(name, attributes)
        has_ends = (
            "source" in attributes or "from" in attributes or name in ("link", "arc", "relationship", "connection")
        )
        if self.ignored_from is not None:
            self.unread = self.unread or (name if has_ends and not self.is_in_data else "")
            return
        self.ignored_from, self.is_in_data = self.depth, name in ("data", "desc", "key", "meta", "att", "graphics")
        self.unread = self.unread or (name if has_ends else "")
        if name == "hyperedge":
            raise hyperedges()
        if name == "locator":
            raise self._invalid("A <locator> points to another file, and nothing is fetched. Put its content here.")

    def _end(self, tag: str) -> None:
        if self.ignored_from is not None:
            if self.details:
                self.details.end()
            if self.ignored_from == self.depth:
                self.ignored_from = None
        self.depth -= 1

    def _lacking(self, name: str) -> Refusal:
        return self._invalid(f"This node or edge has no {name} attribute. Add it.")

    def _invalid(self, detail: str) -> Refusal:
        return invalid_line(self.parser.CurrentLineNumber + self.lines_above, detail)


class _Details:
    """Weights, positions and captions, as GraphML's data, yEd's graphics and GEXF's attributes have them."""

    def __init__(self, builder: Builder, parser: expat.XMLParserType) -> None:
        self.builder = builder
        self.parser = parser
        self.weight_name = builder.weight_name or "weight"
        self.keys: dict[str, str] = {}  # id -> name
        self.vertex: int | None = None  # None in an edge
        self.name = ""  # of the text that is being gathered
        self.text: list[str] = []

    def begin_node(self, vertex: int, attributes: dict[str, str]) -> None:
        self.vertex = vertex
        if len(attributes) > 1:
            for name, value in attributes.items():
                self._take(name, value)

    def begin_edge(self, attributes: dict[str, str]) -> None:
        self.vertex = None
        if self.weight_name in attributes:
            self._take(self.weight_name, attributes[self.weight_name])

    def start(self, element: str, attributes: dict[str, str]) -> None:
        if element in ("key", "attribute") and len(self.keys) < 10_000:
            self.keys[attributes.get("id", "")] = attributes.get("attr.name") or attributes.get("title", "")
        elif element == "attvalue":
            self._take(self.keys.get(attributes.get("for", ""), ""), attributes.get("value", ""))
        elif element in ("geometry", "position", "graphics") and "x" in attributes:
            for axis, extent in (("x", "width"), ("y", "height")):  # yEd gives a corner
                self._take(axis, repr(number_in(attributes.get(axis, "")) + number_in(attributes.get(extent, "0")) / 2))
        elif element in ("data", "nodelabel"):
            key = attributes.get("key", "")
            self.name, self.text = "label" if element == "nodelabel" else self.keys.get(key) or key, []
            self.parser.CharacterDataHandler = self._gather

    def end(self) -> None:
        if self.name:
            self.parser.CharacterDataHandler = None
            self._take(self.name, "".join(self.text))
            self.name = ""

    def _gather(self, text: str) -> None:
        if len(self.text) < 100:
            self.text.append(text)

    def _take(self, name: str, value: str) -> None:
        builder, vertex = self.builder, self.vertex
        if vertex is None:
            if name == self.weight_name and builder.edge_count() > 0:
                builder.weigh(number_in(value))
        elif name.lower() in _COORDINATES and builder.wanted.positions and not math.isnan(number := number_in(value)):
            (builder.attributes.x if _COORDINATES[name.lower()] == "x" else builder.attributes.y).put(vertex, number)
        elif name.lower() == "label" or (name.lower() == "name" and vertex not in builder.attributes.captions):
            builder.caption(vertex, value if value != builder.labels.text(vertex) else "")

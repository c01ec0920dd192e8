"""The structure of GraphML and GEXF: one graph, whose nodes and edges may lie at any depth."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import clipped
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.graphml.details import Details
from core.formats.graphml.plain import PlainElement
from core.formats.graphml.tags import Tags
from core.support.arrays import NONE, Stack, put
from core.support.deadline import tick

_CONTAINERS: Final = ("graphml", "gexf", "nodes", "edges")
_DATA: Final = ("data", "desc", "key", "meta", "att", "graphics")  # whatever these hold is no part of the graph
_OTHER_WORDS_FOR_EDGE: Final = ("link", "arc", "relationship", "connection")


@final
class Reader:
    """Reads one document into a builder."""

    def __init__(self, data: bytes, builder: Builder) -> None:
        self.builder: Final = builder
        self.tags: Final = Tags(data)
        self.plain: Final = PlainElement(data)
        self.details: Final = Details(self.tags, builder)
        self.deepest: Final[i64] = builder.limits.max_nesting
        self.depth: i64 = 0
        self.foreign_depth: i64 = NONE  # that of the outermost open element that is no part of the structure
        self.is_in_data = False
        self.graphs: i64 = 0
        self.is_declared: Final = Stack()  # by vertex
        self.unread = ""  # the name of an element that looks like an edge

    def read(self) -> None:
        """Read the whole body."""
        tags, builder = self.tags, self.builder
        while tags.advance():
            if tags.is_opening:
                self._open()
            else:
                self._close()
            if not self.details.is_wanted and self.foreign_depth == NONE and 0 < self.depth < self.deepest:
                self._read_plain_elements()
        if self.graphs == 0:
            raise tags.invalid("The XML has no <graph> element. Send GraphML or GEXF.")
        if self.unread:
            what = f"Elements such as <{clipped(self.unread)}> look like edges, and were not read."
            if builder.edge_count() == 0:
                raise tags.invalid(f"{what} Write them as <edge source=... target=...>.")
            builder.guess("unread-element", what, "Write them as <edge> if they are.")
        self._warn_of_undeclared()
        self.details.finish()

    def _read_plain_elements(self) -> None:
        """Take the short cut as far as it leads. It leaves a repeated node to the general way, to be refused."""
        tags, plain, labels = self.tags, self.plain, self.builder.labels
        at = tags.end_of_tag()
        unchecked: i64 = NONE  # where the first element starts that expat has not seen any of
        while at != NONE and (end := plain.match(at)) != NONE:
            vertex = labels.string(plain.data, plain.begin, plain.end)
            if plain.is_edge:
                self.builder.add_edge(vertex, labels.string(plain.data, plain.target_begin, plain.target_end))
            elif not self._declare(vertex):
                break
            if unchecked == NONE and at >= tags.checked:
                unchecked = at
            at = end
        if at != NONE:
            tags.jump_to(at, unchecked)

    def _declare(self, vertex: i64) -> bool:
        """Note that a vertex has a node, and say whether that is its first."""
        while self.is_declared.size <= vertex:
            tick(self.is_declared.size)
            self.is_declared.push(0)
        is_first = self.is_declared.items[vertex] == 0
        put(self.is_declared.items, vertex, 1)
        return is_first

    def _open(self) -> None:
        tags = self.tags
        self.depth += 1
        if self.depth > self.deepest:
            raise self.builder.limits.exceeded("max_nesting")
        if self.foreign_depth != NONE:
            self._open_inside_foreign()
        elif tags.is_named(b"edge"):
            self._open_edge()
        elif tags.is_named(b"node"):
            self._open_node()
        elif tags.is_named(b"data"):
            self._open_foreign("data")
        elif tags.is_named(b"graph"):
            self._open_graph()
        elif tags.name() not in _CONTAINERS:
            self._open_foreign(tags.name())
        elif tags.is_named(b"gexf"):
            self.details.is_gexf = True

    def _close(self) -> None:
        if self.details.is_wanted:
            self.details.close(self.depth)
        if self.foreign_depth == self.depth:
            self.foreign_depth = NONE
        self.depth -= 1

    def _open_edge(self) -> None:
        source = self._vertex(b"source")
        self.builder.add_edge(source, self._vertex(b"target"))
        if self.details.is_wanted:
            self.details.open_edge(self.depth)

    def _open_node(self) -> None:
        vertex = self._vertex(b"id")
        if not self._declare(vertex):
            raise self.tags.invalid(f"Two nodes have the id {clipped(self.tags.get(b'id'))!r}. Give each its own.")
        if self.details.is_wanted:
            self.details.open_node(vertex, self.depth)

    def _open_graph(self) -> None:
        if self.depth > 2:  # it is nested in a node
            return
        self.graphs += 1
        if self.graphs > 1:
            raise several_graphs()
        direction = self.tags.get(b"edgedefault") or self.tags.get(b"defaultedgetype")
        self.builder.attributes.directed = direction == "directed" if direction else None

    def _open_foreign(self, name: str) -> None:
        if name == "hyperedge":
            raise hyperedges()
        if name == "locator":
            raise self.tags.invalid("A <locator> points to another file, and nothing is fetched. Put its content here.")
        self.foreign_depth = self.depth
        self.is_in_data = name in _DATA
        self._note_if_like_edge(name)
        if self.details.is_wanted:
            self.details.open_other(name, self.depth)

    def _open_inside_foreign(self) -> None:
        if not self.is_in_data:
            self._note_if_like_edge(self.tags.name())
        if self.details.is_wanted:
            self.details.open_other(self.tags.name(), self.depth)

    def _note_if_like_edge(self, name: str) -> None:
        has_end = self.tags.find(b"source") != NONE or self.tags.find(b"from") != NONE
        if not self.unread and (has_end or name in _OTHER_WORDS_FOR_EDGE):
            self.unread = name

    def _vertex(self, attribute: bytes) -> i64:
        index = self.tags.find(attribute)
        if index == NONE:
            raise self.tags.invalid(f"This node or edge has no {attribute.decode()} attribute. Add it.")
        return self.tags.vertex_at(index, self.builder.labels)

    def _warn_of_undeclared(self) -> None:
        is_declared = self.is_declared
        for vertex in range(self.builder.labels.size):
            if vertex >= is_declared.size or not is_declared.items[vertex]:
                self.builder.warn_of_undeclared(set(range(vertex)))
                return

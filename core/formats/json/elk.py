"""The JSON of the Eclipse Layout Kernel, as elkjs takes it: nodes under `children`, to any depth, each with `edges`.

A node that has children is a cluster. It is a vertex too only if an edge ends at it. An edge that ends at a port ends
at the port's node. Vertices and edges come in the order of the text.
"""

from typing import Final, final

from mypy_extensions import i64

from core.errors import invalid_at
from core.formats.builder import Builder, hyperedges
from core.formats.json.text import ARRAY, NOT_A_LABEL, NULL, NUMBER, JsonText
from core.model.labels import Labels
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick

# The members of the root that belong to ELK, and so are no options.
MEMBERS: Final = (
    "id",
    "children",
    "edges",
    "ports",
    "labels",
    "layoutOptions",
    "properties",
    "x",
    "y",
    "width",
    "height",
    "$H",
)

_EVIDENCE: Final = (b'"edges"', b'"layoutOptions"', b'"width"')


def is_elk(text: JsonText, members: dict[str, int]) -> bool:
    """Say whether a body with these top-level members is ELK's. A bare tree of `children` is not."""
    children: i64 = members.get("children", NONE)
    if text.kind(children) != ARRAY or "nodes" in members or "vertices" in members:
        return False
    if text.first(children) == NONE:
        return "id" in members
    return text.member(text.first(children), b"id") != NONE and any(word in text.data for word in _EVIDENCE)


def read_elk(text: JsonText, builder: Builder) -> None:
    """Read a graph in ELK's JSON into the builder."""
    tree = ElkTree(text, builder)
    tree.read()
    if builder.wanted.diagram:
        from core.formats.json.elk_looks import describe_diagram

        describe_diagram(tree)


@final
class ElkTree:
    """The nodes of a body, numbered in the order of the text, and its edges. The root counts as NONE."""

    def __init__(self, text: JsonText, builder: Builder) -> None:
        self.text: Final = text
        self.builder: Final = builder
        self.ids: Final = Labels(builder.limits, 0)  # by node
        self.places: Final = Stack()  # by node, where its object is in the text
        self.parents: Final = Stack()
        self.ranks: Final = Stack()  # by node, its position among its parent's children
        self.vertices: Final = Stack()  # by node; NONE for a cluster at which no edge ends
        self.edge_places: Final = Stack()
        self.edge_holders: Final = Stack()  # by edge, the node in whose list it stands
        self.edge_ranks: Final = Stack()
        self._port_ids: Final = Labels(builder.limits, 0, of_edges=True)
        self._port_nodes: Final = Stack()

    def read(self) -> None:
        """Find all nodes and edges, and add them to the builder."""
        text, builder = self.text, self.builder
        text.end(text.root)  # this bounds the nesting, and so the recursion
        self._collect(text.root, NONE)
        ends = Stack()
        for edge in range(self.edge_places.size):
            tick(edge)
            ends.push_pair(self._end(edge, "source"), self._end(edge, "target"))
        self._add_vertices(ends)
        for edge in range(self.edge_places.size):
            builder.add_edge(self.vertices.items[ends.items[2 * edge]], self.vertices.items[ends.items[2 * edge + 1]])
            self._describe_edge(self.edge_places.items[edge])
        builder.attributes.directed = True

    def pointer(self, node: i64) -> str:
        """Return the JSON Pointer of a node."""
        steps = ""
        while node != NONE:
            steps = f"/children/{self.ranks.items[node]}{steps}"
            node = self.parents.items[node]
        return "#" + steps

    def edge_pointer(self, edge: i64) -> str:
        """Return the JSON Pointer of an edge."""
        return f"{self.pointer(self.edge_holders.items[edge])}/edges/{self.edge_ranks.items[edge]}"

    def _collect(self, at: i64, node: i64) -> None:
        """Note the children, the edges and the ports of the root or of a node, and all that lies inside those."""
        text = self.text
        for name, value in text.members(at, "#").items():
            if name not in ("children", "edges", "ports") or text.kind(value) == NULL:
                continue
            if text.kind(value) != ARRAY:
                raise invalid_at(f"{self.pointer(node)}/{name}", f"Expected a list, not {text.shown(value)}.")
            rank: i64 = 0
            item = text.first(value)
            while item != NONE:
                if name == "children":
                    self._collect(item, self._add_node(item, node, rank))
                elif name == "edges":
                    self._add_edge(item, node, rank)
                elif node != NONE:
                    self._add_port(item, node, rank)
                rank += 1
                item = text.after(item)

    def _add_node(self, at: i64, parent: i64, rank: i64) -> i64:
        node = self.ids.size
        self._add_id(at, self.ids, parent, "children", rank)
        self.places.push(at)
        self.parents.push(parent)
        self.ranks.push(rank)
        return node

    def _add_port(self, at: i64, node: i64, rank: i64) -> None:
        self._add_id(at, self._port_ids, node, "ports", rank)
        self._port_nodes.push(node)

    def _add_id(self, at: i64, ids: Labels, holder: i64, list_name: str, rank: i64) -> None:
        text, known = self.text, ids.size
        tick(known)
        name = text.member(at, b"id")
        found = i64(NOT_A_LABEL) if name == NONE else text.label(name, ids)
        if found == known:
            return
        if found == NOT_A_LABEL:
            detail = 'Each of these needs an "id" that is a string or an integer. Give it one.'
        else:
            detail = f"The id {text.shown(name)} is used twice. Give each of these its own, also across clusters."
        raise invalid_at(f"{self.pointer(holder)}/{list_name}/{rank}", detail)

    def _add_edge(self, at: i64, holder: i64, rank: i64) -> None:
        if self.edge_places.size >= self.builder.limits.max_edges:
            raise self.builder.limits.exceeded("max_edges")
        self.edge_places.push(at)
        self.edge_holders.push(holder)
        self.edge_ranks.push(rank)

    def _end(self, edge: i64, name: str) -> i64:
        """Return the node at one end of an edge, which has either a list `sources` or one `source`, and so on."""
        text, at = self.text, self.edge_places.items[edge]
        end = text.member(at, name.encode() + b"s")
        if text.kind(end) == ARRAY:
            step, end = f"{name}s/0", text.first(end)
            if end != NONE and text.after(end) != NONE:
                raise hyperedges()
        else:
            step, end = name, text.member(at, name.encode())
        if end == NONE:
            detail = f'This edge has no {name}. Write it as {{"id": "e", "sources": ["a"], "targets": ["b"]}}.'
            raise invalid_at(self.edge_pointer(edge), detail)
        self.ids.closed = self._port_ids.closed = True
        node = text.label(end, self.ids)
        if node >= 0:
            return node
        port = text.label(end, self._port_ids)
        if port >= 0:
            return self._port_nodes.items[port]
        detail = f'{text.shown(end)} is the id of no node or port under "children". Add it there, with the same type.'
        raise invalid_at(f"{self.edge_pointer(edge)}/{step}", detail)

    def _add_vertices(self, ends: Stack) -> None:
        text, builder = self.text, self.builder
        is_vertex = filled(self.places.size, 1)
        for node in range(self.places.size):
            if self.parents.items[node] != NONE:
                is_vertex[self.parents.items[node]] = 0
        for at in range(ends.size):
            is_vertex[ends.items[at]] = 1
        for node in range(self.places.size):
            tick(node)
            place = self.places.items[node]
            vertex = text.label(text.member(place, b"id"), builder.labels) if is_vertex[node] else i64(NONE)
            self.vertices.push(vertex)
            if vertex != NONE and builder.wanted.captions:
                labels = text.member(place, b"labels")
                caption = text.member(text.first(labels), b"text") if text.kind(labels) == ARRAY else i64(NONE)
                if caption != NONE and text.spelling(caption) not in (None, builder.labels.text(vertex)):
                    builder.caption(vertex, text.name(caption))
        if builder.wanted.positions:
            self._place_vertices()

    def _place_vertices(self) -> None:
        """ELK gives a node's top left corner, relative to its parent's, and its y runs downwards. Ours runs upwards."""
        text = self.text
        corners: dict[int, tuple[float, float]] = {NONE: (0.0, 0.0)}  # of the clusters
        for node in range(self.places.size):
            tick(node)
            place = self.places.items[node]
            left, top = corners[self.parents.items[node]]
            left += text.number(text.member(place, b"x"))
            top += text.number(text.member(place, b"y"))
            if node + 1 < self.places.size and self.parents.items[node + 1] == node:
                corners[node] = left, top
            if self.vertices.items[node] != NONE:
                x, y = left + self._extent(place, b"width") / 2, top + self._extent(place, b"height") / 2
                self.builder.place(self.vertices.items[node], x, 0.0 - y)

    def _extent(self, place: i64, name: bytes) -> float:
        at = self.text.member(place, name)
        return self.text.number(at) if self.text.kind(at) == NUMBER else 0.0

    def _describe_edge(self, at: i64) -> None:
        text, builder = self.text, self.builder
        if builder.wanted.weights:
            builder.weigh(text.number(self._attribute(at, builder.weight_name or "weight")))
        if builder.edge_ids is not None and builder.edge_id_name is not None:
            name = self._attribute(at, builder.edge_id_name)
            if name != NONE and text.spelling(name) is not None:
                builder.edge_ids.assign(builder.edge_count() - 1, text.label(name, builder.edge_ids.ids))

    def _attribute(self, at: i64, name: str) -> i64:
        """React Flow's users pass its edges on as they are, with their own attributes under `data`."""
        text = self.text
        found = text.member(at, name.encode())
        return found if found != NONE else text.member(text.member(at, b"data"), name.encode())

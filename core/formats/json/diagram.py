"""What the nodes and edges of a JSON graph say about its diagram: sizes, labels, shapes, colours and parents.

Our own JSON has these as members of a node or an edge. Cytoscape has them under `data`, graphology under `attributes`,
and the JSON Graph Format under `metadata`.
"""

# build: interpreted

from core.errors import invalid_at
from core.formats.builder import Builder
from core.formats.diagrams.clusters import LARGEST_SIZE, add_parents, refuse_large_diagram
from core.formats.diagrams.markup import tidy_lines
from core.formats.diagrams.properties import color_named, shape_named
from core.formats.json.text import ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING, JsonText
from core.model.diagram import Diagram, Edge, Node
from core.support.arrays import NONE

_HOLDERS = ("data", "attributes", "metadata", "measured")
_PARENTS = ("parent", "parentId", "parentNode")  # the last two are React Flow's

Member = tuple[int, str]  # where a value is in the text, and its JSON Pointer


class JsonLooks:
    """Fills the builder's diagram. The reader of the lists reports each node and each edge, and then the end."""

    def __init__(self, text: JsonText, builder: Builder) -> None:
        self._text = text
        self._builder = builder
        self._parents: dict[int, Member] = {}

    def describe_node(self, vertex: int, at: int, pointer: str) -> None:
        """Take the looks of a vertex from the value at `at`, which may be a bare name."""
        refuse_large_diagram(self._builder)
        members = self._members(at, pointer)
        if not members:
            return
        node = self._diagram().nodes[vertex] = Node()
        node.width, node.height = self._size(members.get("width")), self._size(members.get("height"))
        if "label" in members:
            text, node.label_width, node.label_height = self._label(members["label"])
            if text is not None:
                node.rows = [text] if text else []
        node.shape = shape_named(self._string(members.get("shape")), self._diagram())
        node.style.fill = color_named(self._string(members.get("color")), self._diagram())
        for name in _PARENTS:
            if name in members:
                self._parents[vertex] = members[name]
                break

    def describe_edge(self, at: int, pointer: str) -> None:
        """Take the looks of the edge that was added last from the value at `at`, which may be a bare pair."""
        refuse_large_diagram(self._builder)
        members = self._members(at, pointer)
        if not members:
            return
        edge = self._diagram().edges[self._builder.edge_count() - 1] = Edge()
        if "label" in members:
            text, edge.label_width, edge.label_height = self._label(members["label"])
            edge.label = text or ""
        edge.style.stroke = color_named(self._string(members.get("color")), self._diagram())

    def finish(self) -> None:
        """Make the clusters, now that all nodes are known."""
        text, labels = self._text, self._builder.labels
        parents = {}
        for vertex, (at, pointer) in self._parents.items():
            was_closed, labels.closed = labels.closed, True
            parent = text.label(at, labels)
            spelling = text.spelling(at)
            if parent < 0 and spelling is not None:  # Cytoscape writes every id as a string
                parent = max(labels.of(spelling), labels.spelled(spelling))
            labels.closed = was_closed
            if parent >= 0:
                parents[vertex] = parent
            elif spelling != "":
                raise invalid_at(
                    pointer, f"The parent {text.shown(at)} is not among the nodes. Add it, or remove this."
                )
        add_parents(self._builder, parents)
        if any(cluster.node.width or cluster.node.height for cluster in self._diagram().clusters):
            self._diagram().ignore("the size of a cluster, which follows from what it holds")

    def _diagram(self) -> Diagram:
        diagram = self._builder.attributes.diagram
        assert diagram is not None
        return diagram

    def _members(self, at: int, pointer: str) -> dict[str, Member]:
        """Return the members that are not null, with those of the holders. A list has its attributes last."""
        text = self._text
        if text.kind(at) == ARRAY and len(items := text.items(at)) > 1:
            at, pointer = items[len(items) - 1], f"{pointer}/{len(items) - 1}"
        own = self._own_members((at, pointer))
        members: dict[str, Member] = {}
        for holder in _HOLDERS:
            if holder in own:
                members |= self._own_members(own[holder])
        return members | own

    def _own_members(self, member: Member) -> dict[str, Member]:
        text, (at, pointer) = self._text, member
        if text.kind(at) != OBJECT:
            return {}
        found = text.members(at, pointer)
        return {name: (value, f"{pointer}/{name}") for name, value in found.items() if text.kind(value) != NULL}

    def _label(self, member: Member) -> tuple[str | None, float | None, float | None]:
        """Return a label's text, width and height. It is a text, or an object that has any of the three."""
        if self._text.kind(member[0]) != OBJECT:
            return label_at(self._text, *member), None, None
        parts = self._own_members(member)
        text = label_at(self._text, *parts["text"]) if "text" in parts else None
        return text, self._size(parts.get("width")), self._size(parts.get("height"))

    def _size(self, member: Member | None) -> float | None:
        return None if member is None else size_at(self._text, *member)

    def _string(self, member: Member | None) -> str:
        return self._text.string(member[0]) if member is not None and self._text.kind(member[0]) == STRING else ""


def size_at(text: JsonText, at: int, pointer: str) -> float | None:
    """Return the width or height at a place, or None if there is none. Anything but a positive number is refused."""
    if text.kind(at) in (NONE, NULL):
        return None
    size = text.number(at)
    if text.kind(at) == BOOLEAN or not 0 < size <= LARGEST_SIZE:
        detail = f"A size is a number above 0 and up to {LARGEST_SIZE:,}, not {text.shown(at)}."
        raise invalid_at(pointer, f"{detail} Leave it out to fit the text.")
    return size


def label_at(text: JsonText, at: int, pointer: str) -> str:
    """Return the text of a label. A number is shown as it was written, and a list of strings as that many lines."""
    kind = text.kind(at)
    if kind == ARRAY and all(text.kind(item) == STRING for item in text.items(at)):
        label = "\n".join([text.string(item) for item in text.items(at)])
    elif kind in (STRING, NUMBER, BOOLEAN):
        label = text.name(at)
    else:
        raise invalid_at(pointer, f"A label is a text, not {text.shown(at)}. Write it as a string.")
    if len(label.encode()) > text.limits.max_label_bytes:
        raise text.limits.exceeded("max_label_bytes")
    return tidy_lines(label)

"""The sizes, labels, clusters and layout options of a graph in ELK's JSON."""

# build: interpreted

from typing import NamedTuple

from core.errors import clipped, invalid_at
from core.formats.diagrams.clusters import check_nesting, refuse_large_diagram
from core.formats.json.diagram import label_at, size_at
from core.formats.json.elk import ElkTree
from core.formats.json.text import ARRAY, NULL, OBJECT, child
from core.model.diagram import Cluster, Diagram, Direction, Edge, Node
from core.model.elk import ElkFile, ElkNode
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_DIRECTIONS: dict[str, Direction | None] = {
    "down": "down",
    "right": "right",
    "up": "up",
    "left": "left",
    "undefined": None,
}
_LARGEST_SPACING = 1000
# Options that ask for what a diagram does anyway, each with the values that do.
_MET = {
    "algorithm": ("layered", "elk.layered", "org.eclipse.elk.layered"),
    "hierarchyHandling": ("include_children", "inherit"),
    "edgeRouting": ("orthogonal", "undefined"),
    "portConstraints": ("free", "undefined"),
}


class _Label(NamedTuple):
    text: str
    width: float | None
    height: float | None


def describe_diagram(tree: ElkTree) -> None:
    """Fill the builder's diagram from a tree that has been read."""
    diagram = tree.builder.attributes.diagram
    assert diagram is not None
    _Describer(tree, diagram).describe()


class _Describer:
    def __init__(self, tree: ElkTree, diagram: Diagram) -> None:
        self.tree = tree
        self.text = tree.text
        self.diagram = diagram
        self.elk = diagram.elk = ElkFile(tree.text.data)
        self.root_options: dict[str, str] = {}

    def describe(self) -> None:
        tree, diagram = self.tree, self.diagram
        holders = {tree.parents.items[index] for index in range(tree.places.size)} - {NONE}
        refuse_large_diagram(tree.builder, len(holders))
        self._follow_root_options()
        cluster_of: dict[int, int] = {}
        for index in range(tree.places.size):
            checkpoint()
            node, vertex = self._node(index, index in holders), tree.vertices.items[index]
            node.parent = cluster_of.get(tree.parents.items[index])
            if vertex != NONE:
                diagram.nodes[vertex] = node
            if index in holders:
                cluster_of[index] = len(diagram.clusters)
                diagram.clusters.append(Cluster(self._name(index), node, None if vertex == NONE else vertex))
            self.elk.nodes.append(ElkNode(None if vertex == NONE else vertex, cluster_of.get(index)))
        check_nesting(diagram.clusters, tree.builder.limits)
        for position in range(tree.edge_places.size):
            checkpoint()
            at, pointer = tree.edge_places.items[position], tree.edge_pointer(position)
            self._note_ignored_options(at, pointer)
            diagram.edges[position] = Edge(*self._label(at, pointer))

    def _name(self, index: int) -> str | int:
        name = self.tree.ids.text(index)
        return int(name) if self.tree.ids.json(index).lstrip("-").isdigit() and len(name) < 100 else name

    def _node(self, index: int, is_cluster: bool) -> Node:
        """ELK works out the size of a cluster anew, whatever the file says."""
        at, pointer = self.tree.places.items[index], self.tree.pointer(index)
        self._note_ignored_options(at, pointer)
        label = self._label(at, pointer)
        node = Node([label.text] if label.text else None, label_width=label.width, label_height=label.height)
        if not is_cluster:
            node.width, node.height = self._size(at, pointer, "width"), self._size(at, pointer, "height")
        return node

    def _size(self, at: int, pointer: str, name: str) -> float | None:
        """elkjs itself writes 0 for a size that was left out."""
        value = self.text.member(at, name.encode())
        return None if self.text.number(value) == 0 else size_at(self.text, value, f"{pointer}/{name}")

    def _label(self, holder: int, pointer: str) -> _Label:
        """Several labels stand above each other, and count as one. That has a size only if each of them has."""
        labels = []
        for rank, at in enumerate(self._objects(holder, pointer, "labels")):
            checkpoint()
            here, text = f"{pointer}/labels/{rank}", self.text.member(at, b"text")
            self._note_ignored_options(at, here)
            shown = "" if self.text.kind(text) in (NONE, NULL) else label_at(self.text, text, f"{here}/text")
            labels.append(_Label(shown, self._size(at, here, "width"), self._size(at, here, "height")))
        labels = [label for label in labels if any(label)]
        widths = [label.width for label in labels if label.width]
        heights = [label.height for label in labels if label.height]
        joined = "\n".join([label.text for label in labels if label.text])
        if len(joined) > self.text.limits.max_label_bytes:
            raise self.text.limits.exceeded("max_label_bytes")
        if not labels or len(widths) < len(labels) or len(heights) < len(labels):
            return _Label(joined, None, None)
        return _Label(joined, max(widths), sum(heights))

    def _objects(self, holder: int, pointer: str, name: str) -> list[int]:
        text = self.text
        at = text.member(holder, name.encode())
        if text.kind(at) in (NONE, NULL):
            return []
        if text.kind(at) != ARRAY or any(text.kind(item) != OBJECT for item in text.items(at)):
            raise invalid_at(f"{pointer}/{name}", f"Expected a list of objects, not {text.shown(at)}.")
        return list(text.items(at))

    def _options(self, holder: int, pointer: str) -> list[tuple[str, str, int, str]]:
        """Return each option's name as written, its name without ELK's prefixes, its place and its pointer."""
        options = []
        for member in ("properties", "layoutOptions"):
            at = self.text.member(holder, member.encode())
            if self.text.kind(at) == OBJECT:
                for name, value in self.text.members(at, f"{pointer}/{member}").items():
                    short = name.removeprefix("org.eclipse.").removeprefix("elk.").removeprefix("layered.")
                    options.append((name, short, value, child(f"{pointer}/{member}", name)))
        return options

    def _follow_root_options(self) -> None:
        text, diagram = self.text, self.diagram
        for name, short, at, pointer in self._options(text.root, "#"):
            value = text.name(at).lower()
            if short == "direction":
                if value not in _DIRECTIONS:
                    raise invalid_at(pointer, f"The direction is DOWN, RIGHT, UP or LEFT, not {text.shown(at)}.")
                diagram.direction = _DIRECTIONS[value]
            elif short == "spacing.nodeNode":
                diagram.spacing = self._spacing(at, pointer)
            elif short == "spacing.nodeNodeBetweenLayers":
                diagram.layer_spacing = self._spacing(at, pointer)
            elif short == "json.edgeCoords" and value in ("container", "parent", "root"):
                self.elk.edge_origin = value
            elif short == "json.shapeCoords" and value in ("parent", "root"):
                self.elk.shape_origin = value
            elif value not in _MET.get(short, ()):
                diagram.ignore(f"the option {clipped(name)}")
            self.root_options[short] = value
        if self._objects(text.root, "#", "labels") or self._objects(text.root, "#", "ports"):
            diagram.ignore("the labels and ports of the root")

    def _spacing(self, at: int, pointer: str) -> float:
        spacing = self.text.number(at)
        if not 0 <= spacing <= _LARGEST_SPACING:
            raise invalid_at(pointer, f"A spacing is a number from 0 to {_LARGEST_SPACING}, not {self.text.shown(at)}.")
        return spacing

    def _note_ignored_options(self, holder: int, pointer: str) -> None:
        """Below the root no option is followed, but one that repeats the root's is met all the same."""
        for name, short, at, _ in self._options(holder, pointer):
            value = self.text.name(at).lower()
            if value != self.root_options.get(short) and value not in _MET.get(short, ()):
                self.diagram.ignore(f"the option {clipped(name)}")
        for rank, port in enumerate(self._objects(holder, pointer, "ports")):
            checkpoint()
            for name, *_ in self._options(port, f"{pointer}/ports/{rank}"):
                self.diagram.ignore(f"the option {clipped(name)}")

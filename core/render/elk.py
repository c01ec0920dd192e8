"""A graph in ELK's JSON, given back with its positions as elkjs gives it.

A node's `x` and `y` are relative to its parent, and those of a label or a port to its node. An edge stays in the list
where it stood. Its points and labels are relative to its `container`, the innermost node that holds both of its ends.
Every member that is not geometry stays as it was sent.
"""

# build: interpreted

from dataclasses import dataclass
from typing import Any

import msgspec

from core.model.document import Document
from core.model.plan import Point, Rectangle
from core.model.sheet import DrawnDiagram
from core.render.dot_and_elk_labels import MARGIN, labels_beside_lines
from core.support.deadline import checkpoint

Element = dict[str, Any]  # its values are JSON text, until they are replaced

_MEMBERS = msgspec.json.Decoder(dict[str, msgspec.Raw])
_ITEMS = msgspec.json.Decoder(list[msgspec.Raw] | None)


def elk_with_positions(document: Document, drawn: DrawnDiagram, warnings: list[tuple[str, str]]) -> bytes:
    """Return the ELK body that a document was read from, with the layout filled in and `warnings` as a member."""
    return _Writer(document, drawn).write(warnings)


@dataclass(eq=False)
class _Node:
    """A node or the root. `box` is in the coordinates of the layout."""

    element: Element
    box: Rectangle
    parent: "_Node | None"

    def lineage(self) -> list["_Node"]:
        """Return this node and those round it, from the inside out."""
        nodes = [self]
        while (parent := nodes[-1].parent) is not None:
            nodes.append(parent)
        return nodes


class _Writer:
    def __init__(self, document: Document, drawn: DrawnDiagram) -> None:
        diagram = document.attributes.diagram
        assert diagram is not None
        assert diagram.elk is not None
        self.elk = diagram.elk
        self.drawn = drawn
        self.labels = labels_beside_lines(drawn.layout, drawn.size)
        whole = Rectangle(-MARGIN, -MARGIN, drawn.size.width + 2 * MARGIN, drawn.size.height + 2 * MARGIN)
        self.root = _Node(_MEMBERS.decode(self.elk.json), whole, None)
        self.nodes: dict[int, _Node] = {}  # by their position in the plan
        self.edges: list[tuple[Element, _Node]] = []  # each with the node in whose list it stands
        self.port_points: dict[tuple[_Node, object], Point] = {}  # where the first edge at each port ends

    def write(self, warnings: list[tuple[str, str]]) -> bytes:
        self._collect(self.root)
        for position, (edge, holder) in enumerate(self.edges):
            checkpoint()
            self._write_edge(position, edge, holder)
        for position, node in self.nodes.items():
            checkpoint()
            self._write_node(position, node)
        _place(self.root.element, self.root.box, self.root.box)
        self.root.element["warnings"] = [{"code": code, "detail": detail} for code, detail in warnings]
        return msgspec.json.encode(self.root.element) + b"\n"

    def _collect(self, node: _Node) -> None:
        """Meet the nodes and edges in the order of the text, as the reader did. That has bounded the nesting."""
        for name in list(node.element):
            if name == "edges":
                self.edges += [(edge, node) for edge in _opened(node.element, name)]
            elif name == "children":
                for element in _opened(node.element, name):
                    vertex, cluster = self.elk.nodes[len(self.nodes)]
                    position = vertex if cluster is None else self.drawn.sheet.cluster_nodes[cluster]
                    assert position is not None
                    self.nodes[position] = _Node(element, self.drawn.layout.nodes[position], node)
                    self._collect(self.nodes[position])

    def _write_node(self, position: int, node: _Node) -> None:
        assert node.parent is not None
        is_relative = self.elk.shape_origin == "parent"
        _place(node.element, node.box, node.parent.box if is_relative else self.root.box)
        origin = node.box if is_relative else self.root.box
        _stack(_opened(node.element, "labels"), self.drawn.layout.titles.get(position, node.box), origin)
        ports = _opened(node.element, "ports")
        for rank, port in enumerate(ports, start=1):
            on_left_side = (node.box.x, node.box.y + node.box.height * rank / (len(ports) + 1))
            point = self.port_points.get((node, _value(port["id"])), on_left_side)
            box = _outside(node.box, point, _size(port, "width"), _size(port, "height"))
            _place(port, box, origin)

    def _write_edge(self, position: int, edge: Element, holder: _Node) -> None:
        planned, route = self.drawn.sheet.plan.edges[position], self.drawn.layout.routes[position]
        source, target = self.nodes[planned.source], self.nodes[planned.target]
        container = _container(source, target)
        origin = {"container": container, "parent": holder, "root": self.root}[self.elk.edge_origin].box
        start, *bends, end = ({"x": _plain(x - origin.x), "y": _plain(y - origin.y)} for x, y in route.points)
        name = _value(edge["id"]) if "id" in edge else f"e{position}"
        section: Element = {"id": f"{name}_s0", "startPoint": start, "endPoint": end}
        if bends:
            section["bendPoints"] = bends
        section["incomingShape"], section["outgoingShape"] = _end(edge, "source"), _end(edge, "target")
        self.port_points.setdefault((source, _value(section["incomingShape"])), route.points[0])
        self.port_points.setdefault((target, _value(section["outgoingShape"])), route.points[-1])

        edge.pop("junctionPoints", None)  # an earlier layout may have left them
        edge["sections"] = [section]
        edge["container"] = container.element.get("id", "root")
        _stack(_opened(edge, "labels"), self.labels[position] or Rectangle(*route.points[0], 0, 0), origin)


def _container(source: _Node, target: _Node) -> _Node:
    """An edge from a cluster to a node inside it lies in that cluster. A loop lies outside its node."""
    round_target = target.lineage()[1:] if source is target else target.lineage()
    return next(node for node in source.lineage() if node in round_target)


def _end(edge: Element, name: str) -> msgspec.Raw:
    """Return the id of the node or port at one end of an edge."""
    if bytes(edge.get(name + "s", b"")).startswith(b"["):
        return (_ITEMS.decode(edge[name + "s"]) or [])[0]
    end: msgspec.Raw = edge[name]
    port: msgspec.Raw = edge.get(name + "Port", end)
    return port if isinstance(_value(port), str | int) else end


def _opened(element: Element, name: str) -> list[Element]:
    """Turn a member that lists objects from text into elements that can be changed, and return those."""
    items = _ITEMS.decode(element[name]) if name in element else None
    if items is None:
        return []
    opened: list[Element] = [_MEMBERS.decode(item) for item in items]
    element[name] = opened
    return opened


def _stack(labels: list[Element], room: Rectangle, origin: Rectangle) -> None:
    """Put labels above each other in the middle of a rectangle. Those without a height share what the others leave."""
    heights = [_size(label, "height") for label in labels]
    share = max(room.height - sum(heights), 0) / max(heights.count(0), 1)
    heights = [height or share for height in heights]
    top = room.y + (room.height - sum(heights)) / 2
    for label, height in zip(labels, heights, strict=True):
        width = _size(label, "width") or room.width
        _place(label, Rectangle(room.x + (room.width - width) / 2, top, width, height), origin)
        top += height


def _outside(box: Rectangle, point: Point, width: float, height: float) -> Rectangle:
    """Return a port of this size that touches a box from outside, at a point of its border."""
    x, y = point
    beside = [
        (abs(x - box.x), Rectangle(x - width, y - height / 2, width, height)),
        (abs(x - box.x - box.width), Rectangle(x, y - height / 2, width, height)),
        (abs(y - box.y), Rectangle(x - width / 2, y - height, width, height)),
        (abs(y - box.y - box.height), Rectangle(x - width / 2, y, width, height)),
    ]
    return min(beside)[1]


def _place(element: Element, box: Rectangle, origin: Rectangle) -> None:
    element["x"], element["y"] = _plain(box.x - origin.x), _plain(box.y - origin.y)
    element["width"], element["height"] = _plain(box.width), _plain(box.height)


def _size(element: Element, name: str) -> float:
    """Return a width or a height, or 0 if there is none."""
    try:
        size = float(bytes(element.get(name, b"0")).strip(b'"'))
    except ValueError:
        return 0
    return size if 0 < size < 1e9 else 0


def _value(text: msgspec.Raw) -> object:
    """Return a string or a number as that, so that two spellings of one id are equal, and anything else as its text."""
    try:
        return msgspec.json.decode(text, type=str | int | float)
    except msgspec.DecodeError:
        return bytes(text)


def _plain(number: float) -> float:
    return int(number) if number == int(number) else number

"""A diagram from plain names and values, as GraphML, GEXF and GML have them.

A node may have `label` or `name`, `width`, `height`, `shape`, `fill` or `color`, and `parent` or `pid`. An edge may
have `label`, `color`, `source_arrow`, `target_arrow`, and `directed` or `type`. Both may have `stroke`, `style` and
`thickness`.
"""

# build: interpreted

from core.errors import clipped
from core.formats.builder import Builder
from core.formats.diagrams.clusters import LARGEST_SIZE, add_parents, refuse_large_diagram
from core.formats.diagrams.colors import css_color
from core.formats.diagrams.markup import TextBudget, tidy_lines
from core.formats.numbers import number_in
from core.model.diagram import Diagram, Edge, Node, Shape, Style
from core.support.arrays import NONE

Properties = dict[str, str]

_SHAPES: dict[str, Shape] = {
    **dict.fromkeys(["", "box", "rect", "rectangle", "square", "process"], "box"),
    **dict.fromkeys(["rounded", "roundrectangle", "round-rectangle", "terminator"], "rounded"),
    **dict.fromkeys(["ellipse", "oval", "circle", "disc", "start1", "start2"], "ellipse"),
    **dict.fromkeys(["diamond", "decision"], "diamond"),
    **dict.fromkeys(["cylinder", "database", "barrel"], "cylinder"),
}
_PLAIN_ARROWS = ("none", "standard", "delta")
_ARROWS_OF_TYPE = {
    **dict.fromkeys(["true", "directed", "last"], (False, True)),
    **dict.fromkeys(["false", "undirected", "none"], (False, False)),
    **dict.fromkeys(["mutual", "both"], (True, True)),
    "first": (True, False),
}


def describe_diagram(
    builder: Builder, nodes: dict[int, Properties], edges: dict[int, Properties], parents: dict[int, int]
) -> None:
    """Fill the builder's diagram from the properties of its vertices and edges, and from any parents that are known."""
    refuse_large_diagram(builder)
    diagram = builder.attributes.diagram
    assert diagram is not None
    budget = TextBudget(builder)
    for vertex, properties in nodes.items():
        budget.spend(sum(map(len, properties.values())))
        diagram.nodes[vertex] = _node(properties, diagram)
        if parent := properties.get("pid") or properties.get("parent"):
            parents[vertex] = builder.labels.find(parent)
            if parents[vertex] == NONE:
                del parents[vertex]
                diagram.ignore("a parent that is no node")
    for position, properties in edges.items():
        budget.spend(sum(map(len, properties.values())))
        diagram.edges[position] = _edge(properties, diagram)
    add_parents(builder, parents)


def shape_named(name: str, diagram: Diagram) -> Shape:
    """Return the shape that a common name stands for. Any other is a box, and is noted as not drawn."""
    name = name.strip().rpartition(".")[2].lower()  # yEd has names such as com.yworks.flowchart.decision
    if name not in _SHAPES:
        diagram.ignore(f"the shape {clipped(name, 20)}")
    return _SHAPES.get(name, "box")


def color_named(text: str, diagram: Diagram) -> str | None:
    """Return a colour of CSS, or None if the text is empty or is none. That is noted as not drawn."""
    color = css_color(text)
    if text and color is None:
        diagram.ignore(f"the colour {clipped(text, 20)!r}")
    return color


def _node(properties: Properties, diagram: Diagram) -> Node:
    node = Node(shape=shape_named(properties.get("shape", ""), diagram), style=_style(properties, diagram))
    text = tidy_lines(properties.get("label", "")) or tidy_lines(properties.get("name", ""))
    if text:
        node.rows = [text]
    node.width, node.height = _size(properties.get("width", "")), _size(properties.get("height", ""))
    node.style.fill = color_named(properties.get("fill") or properties.get("color", ""), diagram)
    return node


def _edge(properties: Properties, diagram: Diagram) -> Edge:
    edge = Edge(tidy_lines(properties.get("label", "")), style=_style(properties, diagram))
    edge.style.stroke = edge.style.stroke or color_named(properties.get("color", ""), diagram)
    kind = properties.get("directed") or properties.get("type", "")
    if kind in _ARROWS_OF_TYPE:
        edge.has_source_arrow, edge.has_target_arrow = _ARROWS_OF_TYPE[kind]
    if "source_arrow" in properties or "target_arrow" in properties:
        arrows = [properties.get(end, "none") for end in ("source_arrow", "target_arrow")]
        edge.has_source_arrow, edge.has_target_arrow = (arrow != "none" for arrow in arrows)
        if any(arrow not in _PLAIN_ARROWS for arrow in arrows):
            diagram.ignore("the shapes of arrowheads")
    return edge


def _style(properties: Properties, diagram: Diagram) -> Style:
    style = Style(stroke=color_named(properties.get("stroke", ""), diagram))
    words = properties.get("style", "") + " " + properties.get("shape", "")  # GEXF calls an edge's style its shape
    if "dashed" in words:
        style.line = "dashed"
    elif "dotted" in words:
        style.line = "dotted"
    style.is_thick = number_in(properties.get("thickness", "")) >= 2
    return style


def _size(text: str) -> float | None:
    size = number_in(text)
    return size if 0 < size <= LARGEST_SIZE else None

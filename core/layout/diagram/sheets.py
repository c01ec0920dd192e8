"""Turning a document into a sheet: the plan for a layout, and the wrapped text for a picture."""

# build: interpreted

import math

from core.errors import Invalid
from core.layout.diagram.measuring import measure_box, measure_label, measure_title, within
from core.model.diagram import Diagram, Edge, Node
from core.model.document import Document
from core.model.plan import Plan, PlanEdge, PlanNode, Size
from core.model.sheet import NODE_FONT, Figure, Link, Sheet
from core.support.deadline import checkpoint

DEFAULT_SPACING = 18
_WIDEST_SPACING = 10_000
_LARGEST_FONT = 72
_SHORTEST_SIDE = 1
_LONGEST_SIDE = 100_000


def sheet_of(document: Document, spacing: float | None = None) -> Sheet:
    """Measure all that a document says about its diagram. Without a `spacing`, the file's or the default is used."""
    diagram = document.attributes.diagram or Diagram()
    if spacing is None:
        spacing = DEFAULT_SPACING if diagram.spacing is None else diagram.spacing
    if not 0 <= spacing <= _WIDEST_SPACING:
        raise Invalid(f"The spacing is {spacing:g}. Give one from 0 to {_WIDEST_SPACING:,}.")
    sheet = Sheet(Plan([], [], spacing), [], [], ignored=list(diagram.ignored))
    sheet.plan.layer_spacing = min(diagram.layer_spacing or 0, _WIDEST_SPACING)
    size = document.graph.size
    own_nodes = iter(range(size, size + len(diagram.clusters)))
    sheet.cluster_nodes = [next(own_nodes) if each.vertex is None else each.vertex for each in diagram.clusters]
    clusters = dict(zip(sheet.cluster_nodes, diagram.clusters, strict=True))
    for vertex in range(size):
        name = document.labels.text(vertex)
        text = document.attributes.captions.get(vertex) or name
        if vertex in clusters:
            _add_cluster(sheet, name, text, clusters[vertex].node)
        else:
            _add_box(sheet, name, text, diagram.nodes.get(vertex) or Node())
    for cluster in diagram.clusters:
        if cluster.vertex is None:
            _add_cluster(sheet, cluster.name, str(cluster.name), cluster.node)
    ends = document.graph.ends
    for position in range(len(ends) // 2):
        edge = PlanEdge(ends[2 * position], ends[2 * position + 1])
        _add_edge(sheet, edge, diagram.edges.get(position) or Edge(), bool(document.attributes.directed))
    return sheet


def _add_box(sheet: Sheet, name: str | int, text: str, node: Node) -> None:
    checkpoint()
    rows = [text] if node.rows is None else node.rows
    shape = "box" if len(rows) > 1 and node.shape not in ("rounded", "point") else node.shape
    width, height = (_side(sheet, side, f"The box {name!r:.60}") for side in (node.width, node.height))
    least = _least_size(sheet, node, f"The box {name!r:.60}")
    font_size = min(max(node.font_size or 0, NODE_FONT), _LARGEST_FONT)
    measured = measure_box(rows, shape, font_size, least, node.is_regular)
    measured = within(rows, measured, shape, width, height)
    if not measured.fits and not node.style.is_invisible:
        sheet.overfull.append(len(sheet.figures))
    sheet.figures.append(Figure(name, measured.rows, measured.font_size, shape, node.style))
    sheet.plan.nodes.append(
        PlanNode(
            measured.size,
            may_grow=width is None and height is None and shape != "point",
            parent=_parent(sheet, node),
            is_pointed=shape in ("ellipse", "diamond", "point"),
        )
    )


def _add_cluster(sheet: Sheet, name: str | int, text: str, node: Node) -> None:
    checkpoint()
    least = _least_size(sheet, node, f"The cluster {name!r:.60}")
    measured = measure_title([text] if node.rows is None else node.rows, least)
    sheet.figures.append(Figure(name, measured.rows, measured.font_size, node.shape, node.style))
    sheet.plan.nodes.append(PlanNode(measured.size, is_cluster=True, parent=_parent(sheet, node)))


def _add_edge(sheet: Sheet, edge: PlanEdge, looks: Edge, is_directed: bool) -> None:
    checkpoint()
    if looks.source_cluster is not None:
        edge.source = sheet.cluster_nodes[looks.source_cluster]
    if looks.target_cluster is not None:
        edge.target = sheet.cluster_nodes[looks.target_cluster]
    has_target_arrow = is_directed if looks.has_target_arrow is None else looks.has_target_arrow
    link = Link([], 0, looks.has_source_arrow, has_target_arrow, looks.style)
    if looks.label.strip() or looks.label_width or looks.label_height:
        what = f"The label of edge {len(sheet.links)}"
        width, height = (_side(sheet, side, what) for side in (looks.label_width, looks.label_height))
        measured = measure_label(looks.label, width, height)
        link.lines, link.font_size, edge.label = measured.rows[0], measured.font_size, measured.size
    sheet.links.append(link)
    sheet.plan.edges.append(edge)


def _least_size(sheet: Sheet, node: Node, what: str) -> Size:
    """Return the room that the file wants for a box or a title, in whole numbers."""
    width = max(node.least_width, node.label_width or 0)
    height = max(node.least_height, node.label_height or 0)
    return Size(*(math.ceil(_side(sheet, side or None, what) or 0) for side in (width, height)))


def _parent(sheet: Sheet, node: Node) -> int | None:
    return None if node.parent is None else sheet.cluster_nodes[node.parent]


def _side(sheet: Sheet, length: float | None, what: str) -> float | None:
    """Return a width or a height that was given. Edges need some border to end at, so it is at least 1."""
    if length is None:
        return None
    if not 0 <= length <= _LONGEST_SIDE:
        raise Invalid(f"{what} has a side of {length:g}. Give a size from 1 to {_LONGEST_SIDE:,}, or give none.")
    note = "sizes below 1, which became 1"
    if length < _SHORTEST_SIDE and note not in sheet.ignored:
        sheet.ignored.append(note)
    return max(length, _SHORTEST_SIDE)

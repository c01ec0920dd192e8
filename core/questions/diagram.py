"""How can a graph be drawn as boxes joined by horizontal and vertical lines, with few crossings?"""

# build: interpreted

import math
from dataclasses import replace

from core.errors import TooLarge
from core.layout.diagram.measuring import SMALLEST_BOX
from core.layout.diagram.moving import bounds_of, facing_down, turned
from core.layout.diagram.pieces import in_pieces
from core.layout.diagram.sheets import sheet_of
from core.layout.diagram.trimming import in_whole_numbers, trim_to_sizes
from core.layout.flow.layout import flow_layout
from core.layout.orthogonal.layout import orthogonal_layout
from core.limits import Limits
from core.model.diagram import Direction
from core.model.document import Document
from core.model.plan import DiagramLayout, Plan, PlanNode, Rectangle, Size, Tally
from core.model.sheet import DrawnDiagram, LayoutName, Sheet
from core.verify.diagram import check_bounds, check_diagram


def draw_diagram(
    document: Document,
    limits: Limits,
    layout_name: LayoutName | None = None,
    direction: Direction | None = None,
    spacing: float | None = None,
    effort: int = 1,
    seed: int = 0,
) -> DrawnDiagram:
    """Measure a document's text, lay it out, and check the layout.

    By default a directed file is drawn as a flow, in its own direction or else downwards.
    """
    refuse_if_too_large(document, limits)
    if layout_name is None:
        layout_name = "flow" if document.attributes.directed else "orthogonal"
    flow = (direction or own_direction(document)) if layout_name == "flow" else None
    sheet = sheet_of(document, spacing)
    layout = lay_out(sheet.plan, flow, effort, seed, limits)
    tally = check_layout(sheet, layout, flow, limits)
    bounds = bounds_of(layout)
    size = Size(math.ceil(bounds.x + bounds.width), math.ceil(bounds.y + bounds.height))
    check_bounds(layout, size)
    return DrawnDiagram(sheet, layout_name, flow, layout, size, tally)


def check_layout(sheet: Sheet, layout: DiagramLayout, flow: Direction | None, limits: Limits) -> Tally:
    """Check a layout of a sheet, with the boxes' own names in any message."""
    return check_diagram(sheet.plan, layout, flow, lambda node: f"{sheet.figures[node].name!r:.60}", limits)


def own_direction(document: Document) -> Direction:
    """Return the direction in which the file wants its edges to run."""
    diagram = document.attributes.diagram
    return (diagram and diagram.direction) or "down"


def lay_out(plan: Plan, flow: Direction | None, effort: int, seed: int, limits: Limits) -> DiagramLayout:
    """Return a layout of any plan, not yet checked: a flow in a direction, or without one the orthogonal layout."""
    engine_limits = replace(limits, max_crossings=limits.max_diagram_crossings)

    def draw(piece: Plan) -> DiagramLayout:
        if len(piece.nodes) == 1 and not piece.edges:
            return DiagramLayout([Rectangle(0, 0, *piece.nodes[0].size)], [])
        share = len(piece.edges) / max(len(plan.edges), 1)
        try:
            if flow is None:
                return orthogonal_layout(piece, effort, seed, engine_limits, share)
            return turned(flow_layout(facing_down(piece, flow), effort, seed, engine_limits, share), flow)
        except TooLarge as refusal:
            if refusal.detail != engine_limits.exceeded("max_crossings").detail:
                raise
            raise limits.exceeded("max_diagram_crossings") from None

    for_engines = in_whole_numbers(plan)
    empty_clusters = _make_boxes_of_empty_clusters(for_engines)
    layout = in_pieces(for_engines, draw)
    layout.titles.update({cluster: layout.nodes[cluster] for cluster in empty_clusters})
    trim_to_sizes(layout, plan)
    return layout


def refuse_if_too_large(document: Document, limits: Limits) -> None:
    """Refuse a graph that has too many boxes or edges, or so many edges that it must have too many crossings."""
    graph, diagram = document.graph, document.attributes.diagram
    boxes = graph.size + sum(cluster.vertex is None for cluster in (diagram.clusters if diagram else []))
    if boxes > limits.max_diagram_boxes or len(graph.ends) // 2 > 2 * limits.max_diagram_boxes:
        raise limits.exceeded("max_diagram_boxes")
    if _fewest_crossings(graph.size, graph.edge_count) > limits.max_diagram_crossings:
        raise limits.exceeded("max_diagram_crossings")


def _make_boxes_of_empty_clusters(plan: Plan) -> list[int]:
    """Let each cluster that holds nothing be laid out as a box, which its title fills. Return those clusters."""
    parents = {node.parent for node in plan.nodes}
    empty = [position for position, node in enumerate(plan.nodes) if node.is_cluster and position not in parents]
    for position in empty:
        node = plan.nodes[position]
        size = Size(max(node.size.width, SMALLEST_BOX.width), max(node.size.height, SMALLEST_BOX.height))
        plan.nodes[position] = PlanNode(size, may_grow=True, parent=node.parent)
    return empty


def _fewest_crossings(vertices: int, edges: int) -> float:
    """Return a bound for every simple graph of this size: Euler's, or for dense ones the crossing lemma."""
    if vertices >= 3 and edges >= 4 * vertices:
        return max(edges - 3 * vertices + 6, edges**3 / (64 * vertices**2))
    return edges - 3 * vertices

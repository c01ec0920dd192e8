"""/diagram: boxes joined by horizontal and vertical lines, with few crossings."""

# build: interpreted

from dataclasses import dataclass
from typing import get_args

import msgspec

from core.errors import clipped, invalid
from core.model.diagram import Direction
from core.model.document import Document, Wanted
from core.model.plan import Rectangle
from core.model.sheet import DrawnDiagram, LayoutName
from core.proofs import Rotation
from core.questions.diagram import draw_diagram
from core.questions.planarity import planarity
from core.render.diagram_svg import diagram_svg
from core.render.dot import dot_with_positions
from core.render.elk import elk_with_positions
from core.support.deadline import checkpoint
from service.operations.options import Option, choice, option
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.shared_options import EFFORT, SEED
from service.operations.writer import Writer

DIRECTION = choice("where the edges of a flow run (default: as the file says, or down)", get_args(Direction))
SPACING = Option("distance", "the least gap between two boxes (default: as the file says, or 18)")
LOOKS = Wanted(captions=True, diagram=True)

_MANY_CROSSINGS = 50
_LAYOUTS: dict[str, LayoutName | None] = {"auto": None, "flow": "flow", "orthogonal": "orthogonal"}


@dataclass(frozen=True)
class DiagramOptions:
    """The options of /diagram."""

    layout: str = option(
        choice("flow runs the edges one way, and auto is that for a directed file", list(_LAYOUTS), default="auto")
    )
    direction: Direction | None = option(DIRECTION)
    spacing: float | None = option(SPACING)
    effort: int = option(EFFORT)
    seed: int = option(SEED)


def _answer(request: Request, options: DiagramOptions) -> DrawnDiagram:
    request.refuse_if_too_long(1)
    if request.output == "elk" and request.document.format != "elk":
        detail = f"It returns an ELK body with its positions, and this body is {request.document.format}. Use json."
        raise invalid([{"parameter": "output", "detail": detail}])
    drawn = draw_diagram(
        request.document,
        request.limits,
        _LAYOUTS[options.layout],
        options.direction,
        options.spacing,
        options.effort,
        options.seed,
    )
    sheet = drawn.sheet
    if sheet.ignored:
        request.warn("not-drawn", f"The diagram is drawn without these: {'; '.join(dict.fromkeys(sheet.ignored))}.")
    if options.direction is not None and drawn.direction is None:
        request.warn("direction-ignored", "The orthogonal layout has no direction. For one, set layout=flow.")
    if sheet.overfull and request.output == "svg":
        example = clipped(str(sheet.figures[sheet.overfull[0]].name))
        request.warn(
            "text-overflows", f"The text of some boxes, such as {example!r}, needs more than their given size."
        )
    _warn_of_avoidable_crossings(request, drawn.tally.crossing_count)
    return drawn


def _warn_of_avoidable_crossings(request: Request, count: int) -> None:
    """Say so if a planar graph has many crossings. Nothing tells whether its clusters or its flow need them."""
    if count > _MANY_CROSSINGS and isinstance(planarity(request.graph), Rotation):
        request.warn(
            "many-crossings",
            f"The diagram has {count:,} crossings, although its graph is planar. Its clusters or its direction may "
            "force some, and the search may have missed a drawing with far fewer. Try the other layout, another seed "
            "or more effort. Without clusters, layout=orthogonal has none.",
        )


def _write(writer: Writer, options: DiagramOptions, drawn: DrawnDiagram) -> None:
    document, plan, layout = writer.document, drawn.sheet.plan, drawn.layout
    writer.value(b'"layout":', drawn.layout_name)
    if drawn.direction is not None:
        writer.value(b'"direction":', drawn.direction)
    writer.real(b'"spacing":', plan.spacing)
    writer.real(b'"width":', drawn.size.width)
    writer.real(b'"height":', drawn.size.height)
    boxes = [position for position, node in enumerate(plan.nodes) if not node.is_cluster]
    writer.value(b'"boxes":', [{"vertex": _name(document, drawn, box), **_members(layout.nodes[box])} for box in boxes])
    writer.value(b'"clusters":', [_cluster(document, drawn, node) for node in drawn.sheet.cluster_nodes])
    writer.value(b'"routes":', [_route(document, drawn, position) for position in range(len(plan.edges))])
    writer.value(b'"reversed":', layout.reversed)
    writer.number(b'"crossing_count":', drawn.tally.crossing_count)
    writer.number(b'"bend_count":', drawn.tally.bend_count)


def _cluster(document: Document, drawn: DrawnDiagram, node: int) -> dict[str, object]:
    cluster: dict[str, object] = {"cluster": _name(document, drawn, node), **_members(drawn.layout.nodes[node])}
    if min(drawn.sheet.plan.nodes[node].size) > 0:
        cluster["title"] = _members(drawn.layout.titles[node])
    return cluster


def _route(document: Document, drawn: DrawnDiagram, position: int) -> dict[str, object]:
    edge, route = drawn.sheet.plan.edges[position], drawn.layout.routes[position]
    written: dict[str, object] = {"edge": [_name(document, drawn, end) for end in (edge.source, edge.target)]}
    if document.edge_ids is not None:
        written["id"] = msgspec.Raw(document.edge_ids.json(position))
    written["points"] = [(_plain(x), _plain(y)) for x, y in route.points]
    if route.label is not None:
        written["label"] = _members(route.label)
    return written


def _name(document: Document, drawn: DrawnDiagram, node: int) -> object:
    """Return a vertex's label as it was sent, or the name of a cluster that is no vertex."""
    checkpoint()
    return msgspec.Raw(document.labels.json(node)) if node < document.graph.size else drawn.sheet.figures[node].name


def _members(rectangle: Rectangle) -> dict[str, object]:
    return {name: _plain(value) for name, value in rectangle._asdict().items()}


def _plain(number: float) -> object:
    """Return a whole number as an integer, so that it is written without a decimal point."""
    return int(number) if number == int(number) else number


def _svg(request: Request, options: DiagramOptions, drawn: DrawnDiagram) -> bytes:
    return diagram_svg(drawn, request.all_warnings())


def _dot(request: Request, options: DiagramOptions, drawn: DrawnDiagram) -> bytes:
    return dot_with_positions(request.document, drawn, request.all_warnings(), request.limits)


def _elk(request: Request, options: DiagramOptions, drawn: DrawnDiagram) -> bytes:
    return elk_with_positions(request.document, drawn, request.all_warnings())


OPERATION = Operation(
    "diagram",
    "Boxes joined by horizontal and vertical lines, with few crossings",
    DiagramOptions,
    _answer,
    _write,
    wants=lambda options: LOOKS,
    other_outputs={"svg": Output(_svg), "dot": Output(_dot, Wanted(source=True)), "elk": Output(_elk)},
)

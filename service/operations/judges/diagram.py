"""The judge of an answer of /diagram. The graph beside it says how large the boxes must be, and what holds what."""

# build: interpreted

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from core.errors import Flaw
from core.layout.diagram.sheets import sheet_of
from core.model.diagram import Direction
from core.model.plan import DiagramLayout, Rectangle, Route, Size
from core.model.sheet import Sheet
from core.questions.diagram import check_layout, own_direction, refuse_if_too_large
from core.support.deadline import checkpoint
from core.verify.diagram import check_bounds
from service.operations.judges.case import Case
from service.operations.submitted import Submitted


def judge_diagram(case: Case) -> None:
    """Check the boxes, the clusters and the routes, and the counts and the size that are claimed for them."""
    if not case.has("boxes"):
        return
    refuse_if_too_large(case.document, case.request.limits)
    if not case.has("routes"):
        raise Flaw("a diagram needs routes beside its boxes")
    sheet = sheet_of(case.document, _spacing(case))
    layout = DiagramLayout([], _routes(case, sheet))
    placed = _boxes(case, sheet) | _clusters(case, sheet, layout)
    for node, figure in enumerate(sheet.figures):
        if node not in placed:
            raise Flaw(f"there is no rectangle for {figure.name!r:.60}")
        layout.nodes.append(placed[node])
    if case.has("reversed"):
        layout.reversed = list(case.member("reversed").naturals())
    tally = check_layout(sheet, layout, _flow(case), case.request.limits)
    case.expect_count("crossing_count", tally.crossing_count)
    case.expect_count("bend_count", tally.bend_count)
    if case.has("width") and case.has("height"):
        check_bounds(layout, Size(case.member("width").number(), case.member("height").number()))


def _items(value: Submitted, count: int = -1) -> Iterator[Submitted]:
    starts = value.starts(count)
    for index in range(len(starts)):
        checkpoint()
        yield value.item(starts, index)


def _rectangle(value: Submitted) -> Rectangle:
    return Rectangle(*(value.member(name).number() for name in Rectangle._fields))


def _word(case: Case, name: str) -> str:
    """Return a member that is a word. In the query it has no quotes."""
    sent = case.members[name]
    if not isinstance(sent, str):
        return case.member(name).word()
    if name not in case.checked:
        case.checked.append(name)
    return sent


def _spacing(case: Case) -> float | None:
    if not case.has("spacing"):
        return None
    spacing = case.member("spacing")
    if spacing.number() < 0:
        raise spacing.expected("a number that is 0 or more")
    return spacing.number()


def _flow(case: Case) -> Direction | None:
    """Return the direction that the edges must follow, if the answer claims to be a flow."""
    layout = _word(case, "layout") if case.has("layout") else "orthogonal"
    if layout not in ("flow", "orthogonal"):
        raise Flaw("the layout of a diagram is flow or orthogonal")
    if layout == "orthogonal" and case.has("direction"):
        raise Flaw("only a layout that is a flow has a direction")
    if layout == "orthogonal":
        return None
    if not case.has("direction"):
        return own_direction(case.document)
    directions: tuple[Direction, ...] = get_args(Direction)
    for direction in directions:
        if _word(case, "direction") == direction:
            return direction
    raise Flaw("the direction is down, right, up or left")


def _boxes(case: Case, sheet: Sheet) -> dict[int, Rectangle]:
    placed: dict[int, Rectangle] = {}
    for box in _items(case.member("boxes")):
        vertex = box.member("vertex").vertex()
        if vertex in placed or sheet.plan.nodes[vertex].is_cluster:
            raise box.fault("this vertex has a box already, or is a cluster")
        placed[vertex] = _rectangle(box)
    return placed


def _clusters(case: Case, sheet: Sheet, layout: DiagramLayout) -> dict[int, Rectangle]:
    """Clusters that have the same name are taken in the file's order. A title that is not placed is not checked."""
    waiting: dict[str, list[int]] = {}
    for node in reversed(sheet.cluster_nodes):
        waiting.setdefault(str(sheet.figures[node].name), []).append(node)
    placed: dict[int, Rectangle] = {}
    for cluster in _items(case.member("clusters")) if case.has("clusters") else ():
        name = cluster.member("cluster")
        is_tuple = not name.text.is_scalar(name.at)
        nodes = waiting.get(case.document.labels.text(name.vertex()) if is_tuple else name.word())
        if not nodes:
            raise name.fault("the graph has no such cluster, or it is listed twice")
        node = nodes.pop()
        placed[node] = _rectangle(cluster)
        if cluster.has("title"):
            layout.titles[node] = _rectangle(cluster.member("title"))
        else:
            sheet.plan.nodes[node] = replace(sheet.plan.nodes[node], size=Size(0, 0))
    return placed


def _is_name_of(case: Case, sheet: Sheet, name: Submitted, node: int) -> bool:
    if node < case.graph.size:
        return name.vertex() == node
    return name.word() == str(sheet.figures[node].name)


def _routes(case: Case, sheet: Sheet) -> list[Route]:
    routes = []
    ids = case.document.edge_ids
    room = 100 * case.request.limits.max_diagram_boxes  # for points
    for position, route in enumerate(_items(case.member("routes"), len(sheet.plan.edges))):
        edge = sheet.plan.edges[position]
        ends = zip(_items(route.member("edge"), 2), (edge.source, edge.target), strict=True)
        if not all(_is_name_of(case, sheet, name, node) for name, node in ends):
            raise route.fault(f"this is not edge {position}; the routes are in the order of the edges sent", "/edge")
        if ids is not None and route.has("id") and route.text.label(route.member("id").at, ids) != position:
            raise route.fault(f"the id of this edge is {ids.name(position)}", "/id")
        room -= len(route.member("points").starts())
        if room < 0:
            raise case.request.limits.exceeded("max_diagram_boxes")
        points = [[number.number() for number in _items(point, 2)] for point in _items(route.member("points"))]
        has_label = route.has("label") and not route.member("label").is_null()
        routes.append(Route([(x, y) for x, y in points], _rectangle(route.member("label")) if has_label else None))
    return routes

"""The claims of a drawing whose edges bend. In a multigraph's, loops and repeated edges have routes of their own."""

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import Bends, Points
from core.support.arrays import Stack, filled, put
from core.support.deadline import tick
from core.verify.crossings import crossings_drawn
from core.verify.multigraph import check_no_edge_twice
from core.verify.routes import routes_that_cross
from service.operations.judges.case import Case
from service.operations.judges.edges import edges_meant, ids_in
from service.operations.submitted import Submitted


def judge_bends(case: Case, points: Points) -> Points:
    """Check a drawing whose edges bend. Return its points, followed by those of the bends."""
    whole, bends = _read_routes(case.member("routes"), points)
    if case.multigraph:
        _judge_every_edge(case, whole, bends)
    else:
        case.expect_count("crossing_count", len(crossings_drawn(case.graph, whole, bends)) >> 2)
    return whole


def _read_routes(routes: Submitted, points: Points) -> tuple[Points, Bends]:
    starts, x, y = routes.starts(), points.x[:], points.y[:]
    ends, start = Stack(), Stack()
    start.push(0)
    for index in range(len(starts)):
        tick(4 * index + 3)
        route = routes.item(starts, index)
        edge, bends = route.member("edge").vertices(2), route.member("points")
        ends.push_pair(edge[0], edge[1])
        places = bends.starts()
        for at in range(len(places)):
            bend = bends.item(places, at)
            axes = bend.starts(2)
            x = append(x, bend.item(axes, 0).number())
            y = append(y, bend.item(axes, 1).number())
        start.push(len(x) - len(points.x))
    return Points(x, y, points.exact), Bends(ends.to_vec(), start.to_vec())


def _judge_every_edge(case: Case, points: Points, bends: Bends) -> None:
    """A drawing round an obstacle claims nothing about its crossings. Any other without a count claims to have none."""
    edges = edges_meant(case, bends.ends, ids_in(case, case.member("routes")), "routes")
    check_no_edge_twice(case.graph, edges, "routes")
    if case.has("certificate") and not case.has("crossing_count"):
        return
    count: i64 = len(routes_that_cross(case.graph.size, points, _with_straight_edges(case.graph, bends, edges))) >> 1
    case.expect_count("crossing_count", count)
    if count > 0 and not case.has("crossing_count"):
        raise Flaw("the edges cross, and the answer has no crossing_count")


def _with_straight_edges(graph: Graph, bends: Bends, routed: vec[i32]) -> Bends:
    """Return the routes, followed by one without bends for each other edge sent."""
    ends, start, is_routed = bends.ends[:], bends.start[:], filled(len(graph.ends) >> 1, 0)
    for edge in routed:
        put(is_routed, edge, 1)
    for edge in range(len(is_routed)):
        tick(edge)
        if not is_routed[edge]:
            ends = append(append(ends, i32(graph.ends[2 * edge])), i32(graph.ends[2 * edge + 1]))
            start = append(start, i32(start[len(start) - 1]))
    return Bends(ends, start)

"""The claims of a drawing in which loops and repeated edges have routes of their own."""

# build: interpreted

from librt.vecs import vec

from core.errors import Flaw
from core.proofs import Points
from core.support.arrays import listed
from core.support.deadline import checkpoint
from core.verify.multigraph import check_no_edge_twice
from core.verify.picture import crossing_routes
from service.operations.judges.case import Case
from service.operations.judges.edges import edges_meant, ids_in


def judge_multigraph_bends(case: Case, points: Points) -> Points:
    """Check a drawing of every edge sent. Return its points, followed by those of the bends.

    An edge without a route is straight. A drawing round an obstacle claims nothing about its crossings, and any other
    that states no count claims to have none.
    """
    graph, routes = case.graph, case.member("routes")
    x, y, starts = list(points.x), list(points.y), routes.starts()
    stated = []
    for index in range(len(starts)):
        checkpoint()
        route = routes.item(starts, index)
        tail, head = route.member("edge").vertices(2)
        bends, first = route.member("points"), len(x)
        places = bends.starts()
        for at in range(len(places)):
            bend = bends.item(places, at)
            x.append(bend.item(bend.starts(2), 0).number())
            y.append(bend.item(bend.starts(2), 1).number())
        stated.append([tail, *range(first, len(x)), head])
    ends = listed(*[end for line in stated for end in (line[0], line[-1])])
    edges = edges_meant(case, ends, ids_in(case, routes), "routes")
    check_no_edge_twice(graph, edges, "routes")
    whole = Points(vec[float](x), vec[float](y), points.exact)
    if case.has("certificate") and not case.has("crossing_count"):
        return whole
    routed = set(edges)
    straight = [list(graph.ends[2 * edge : 2 * edge + 2]) for edge in range(len(graph.ends) // 2) if edge not in routed]
    count = len(crossing_routes(graph.size, whole, stated + straight))
    case.expect_count("crossing_count", count)
    if count > 0 and not case.has("crossing_count"):
        raise Flaw("the edges cross, and the answer has no crossing_count")
    return whole

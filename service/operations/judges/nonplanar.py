"""The claims of /planar-subgraph and /planarization, and of a drawing whose edges bend."""

import math

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.nonplanar.alternation import embed_crossings
from core.nonplanar.removal import split_edges
from core.planarity.engines import embed
from core.proofs import Bends, Crossings, Points, Subdivision
from core.questions.subgraph import prove_maximal
from core.support.arrays import Stack
from core.verify.crossings import check_planarization, check_routes, crossings_drawn
from core.verify.orders import check_same_edges, check_some_edges
from core.verify.rotation import check_rotation
from service.operations.judges.case import Case


def judge_subgraph(case: Case) -> None:
    """Check that the kept edges are planar, and what the answer says about the others."""
    if not case.has("kept"):
        return
    graph, (kept, weights) = case.graph, _kept(case)
    check_some_edges(graph, kept, "kept edges")
    subgraph = Graph(graph.size, kept)
    verdict = embed(subgraph)
    if isinstance(verdict, Subdivision):
        raise Flaw(f"the kept edges contain a subdivided {verdict.kind}")
    check_rotation(subgraph, verdict)
    if case.has("removed"):
        check_same_edges(graph, extend(kept[:], case.member("removed").pairs()), "kept and removed edges")
    count = graph.edge_count - subgraph.edge_count
    case.expect_count("removed_count", count)
    _judge_bound(case, count)
    if weights:
        _check_weights(case, kept, weights)
        case.unchecked.append("by_weight")
    claims_maximal = case.member("maximal").flag() if case.has("maximal") else bool(weights)
    has_room = subgraph.edge_count < 3 * graph.size - 6
    if claims_maximal and has_room and not prove_maximal(graph.size, kept, split_edges(graph, kept)[0]):
        case.unchecked.append("maximal")


def _kept(case: Case) -> tuple[vec[i32], list[float]]:
    kept, ends, weights = case.member("kept"), Stack(), list[float]()
    starts = kept.starts()
    is_weighted = len(starts) > 0 and len(kept.item(starts, 0).starts()) == 3
    for index in range(len(starts)):
        edge = kept.item(starts, index)
        parts = edge.starts(3 if is_weighted else 2)
        ends.push_pair(edge.item(parts, 0).vertex(), edge.item(parts, 1).vertex())
        weights += [edge.item(parts, 2).number()] if is_weighted else []
    return ends.to_vec(), weights


def _check_weights(case: Case, kept: vec[i32], weights: list[float]) -> None:
    """Where the graph comes with weights, each kept edge has its own. In any case they are in order."""
    if weights != sorted(weights) and weights != sorted(weights, reverse=True):
        raise Flaw("the kept edges are not in the order of their weights")
    ends, own = case.graph.ends, case.document.attributes.weights
    missing = {
        (min(kept[at], kept[at + 1]), max(kept[at], kept[at + 1])): weights[at >> 1] for at in range(0, len(kept), 2)
    }
    for edge in range(len(ends) >> 1):
        pair = (min(ends[2 * edge], ends[2 * edge + 1]), max(ends[2 * edge], ends[2 * edge + 1]))
        if pair in missing and (missing[pair] == own.at(edge) or math.isnan(own.at(edge))):
            del missing[pair]
    if missing:
        raise Flaw("the edge from {} to {} has another weight", *min(missing))


def judge_planarization(case: Case) -> None:
    """Check that the graph can be drawn with exactly the crossings that the answer lists."""
    if not (case.has("crossings") and case.has("routes")):
        return
    listed, routes = case.member("crossings"), case.member("routes")
    pairs, starts = listed.starts(), routes.starts()
    ends, start, passed = Stack(), Stack(), Stack()
    start.push(0)
    for index in range(len(starts)):
        route = routes.item(starts, index)
        edge = route.member("edge").vertices(2)
        ends.push_pair(edge[0], edge[1])
        for crossing in route.member("crossings").naturals():
            passed.push(crossing)
        if passed.size == start.top():
            raise route.member("crossings").expected("at least one crossing")
        start.push(passed.size)
    crossings = Crossings(len(pairs), ends.to_vec(), start.to_vec(), passed.to_vec())
    passing = check_routes(case.graph, crossings)
    for index in range(len(pairs)):
        listed.item(pairs, index).starts(2)
        stated = listed.item(pairs, index).pairs()
        routed = {frozenset(crossings.ends[2 * route : 2 * route + 2]) for route in passing[2 * index : 2 * index + 2]}
        if {frozenset(stated[:2]), frozenset(stated[2:])} != routed:
            raise Flaw(f"crossing {index} is on the routes of other edges than it names")
    rotation = embed_crossings(case.graph, crossings)
    if isinstance(rotation, Subdivision):
        raise Flaw("the graph cannot be drawn with just these crossings, in this order")
    check_planarization(case.graph, crossings, rotation)
    case.expect_count("crossing_count", crossings.count)
    _judge_bound(case, crossings.count)


def _judge_bound(case: Case, count: i64) -> None:
    """A bound comes without its proof, so it is held to the one that we can prove."""
    if case.has("lower_bound"):
        stated = case.member("lower_bound").natural()
        if stated > case.lower_bound:
            raise Flaw(f"lower_bound is {stated}, and no more than {case.lower_bound} could be proved")
        case.expect_flag("optimal", stated == count)


def judge_bends(case: Case, points: Points) -> Points:
    """Check a drawing whose edges bend. Return its points, followed by those of the bends."""
    routes, ends, start = case.member("routes"), Stack(), Stack()
    starts, x, y = routes.starts(), list(points.x), list(points.y)
    start.push(0)
    for index in range(len(starts)):
        edge, bends = routes.item(starts, index).member("edge").vertices(2), routes.item(starts, index).member("points")
        ends.push_pair(edge[0], edge[1])
        for bend in [bends.item(places, at) for places in [bends.starts()] for at in range(len(places))]:
            x.append(bend.item(bend.starts(2), 0).number())
            y.append(bend.item(bend.starts(2), 1).number())
        start.push(len(x) - case.graph.size)
    whole = Points(vec[float](x), vec[float](y), points.exact)
    case.expect_count(
        "crossing_count", len(crossings_drawn(case.graph, whole, Bends(ends.to_vec(), start.to_vec()))) >> 2
    )
    return whole

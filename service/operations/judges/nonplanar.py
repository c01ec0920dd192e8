"""The claims of /planar-subgraph and /planarization, and of a drawing whose edges bend."""

import math

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.model.document import Floats
from core.multigraph.bundles import Bundles
from core.nonplanar.removal import split_edges
from core.planarity.engines import embed
from core.proofs import Crossings, Subdivision
from core.questions.bounds import known_to_suffice, proved_lower_bound
from core.questions.edges import check_division
from core.questions.planarization import prove_crossings, prove_multigraph_crossings
from core.questions.subgraph import prove_maximal
from core.support.arrays import NONE, Stack, mapped
from core.support.deadline import tick
from core.verify.crossings import check_routes
from core.verify.multigraph import check_no_edge_twice
from core.verify.orders import check_same_edges, check_some_edges
from core.verify.rotation import check_rotation
from service.operations.judges.case import Case
from service.operations.judges.edges import edges_meant, ids_in, ids_of
from service.operations.submitted import Submitted


def judge_subgraph(case: Case) -> None:
    """Check that the kept edges are planar, and what the answer says about the others."""
    if not case.has("kept"):
        return
    graph = case.graph
    kept, weights = _kept(case)
    count = _judge_kept_edges_sent(case, kept, weights) if case.multigraph else _judge_kept_pairs(case, kept)
    subgraph = Graph(graph.size, kept)
    verdict = embed(subgraph)
    if isinstance(verdict, Subdivision):
        raise Flaw(f"the kept edges contain a subdivided {verdict.kind}")
    check_rotation(subgraph, verdict)
    case.expect_count("removed_count", count)
    _judge_bound(case, count, of_crossings=False)
    if len(weights) > 0:
        _check_order(weights)
        _check_weights(case, kept, weights)
        case.leave_unchecked("by_weight")
    claims_maximal = case.member("maximal").flag() if case.has("maximal") else len(weights) > 0
    if claims_maximal and case.multigraph:
        _check_bundles_whole(case, kept)
    has_room = subgraph.edge_count < 3 * graph.size - 6
    if (
        claims_maximal
        and has_room
        and not prove_maximal(graph.size, kept, split_edges(graph, subgraph.simple_ends())[0])
    ):
        case.leave_unchecked("maximal")


def _judge_kept_pairs(case: Case, kept: vec[i32]) -> i64:
    """Check the lists of the simple graph's edges, and return how many are not kept."""
    check_some_edges(case.graph, kept, "kept edges")
    if case.has("removed"):
        check_same_edges(case.graph, extend(kept[:], case.member("removed").pairs()), "kept and removed edges")
    return case.graph.edge_count - (len(kept) >> 1)


def _judge_kept_edges_sent(case: Case, kept: vec[i32], weights: vec[float]) -> i64:
    """Check the lists of the edges sent, and return how many are not kept."""
    graph, kept_ids, removed_ids = case.graph, ids_of(case, "kept_ids"), ids_of(case, "removed_ids")
    edges = edges_meant(case, kept, kept_ids, "kept edges")
    check_no_edge_twice(graph, edges, "kept edges")
    if case.has("removed"):
        removed = case.member("removed").pairs()
        both = edges_meant(case, extend(kept[:], removed), None, "kept and removed edges")
        check_division(graph, both, vec[i32](), "kept and removed edges")
        if removed_ids is not None:
            edges_meant(case, removed, removed_ids, "removed edges")
    if kept_ids is not None and removed_ids is not None:
        check_division(graph, kept_ids, removed_ids, "kept and removed edges")
    if kept_ids is not None:
        for index in range(len(weights)):
            own = case.document.attributes.weights.at(kept_ids[index])
            if own != weights[index] and not math.isnan(own):
                raise Flaw("the edge from {} to {} has another weight", kept[2 * index], kept[2 * index + 1])
    return (len(graph.ends) - len(kept)) >> 1


def _check_bundles_whole(case: Case, kept: vec[i32]) -> None:
    """A loop can always be put back, and so can a repeat of a kept edge."""
    distinct = Graph(case.graph.size, kept).simple_ends()
    if len(Bundles(case.graph).all_edges(distinct)) + case.graph.loops != len(kept) >> 1:
        raise Flaw("a loop, or a repeat of a kept edge, can be put back")


def _kept(case: Case) -> tuple[vec[i32], vec[float]]:
    """Return the ends of the kept edges, and their weights if they have any."""
    kept, ends = case.member("kept"), Stack()
    starts = kept.starts()
    is_weighted = len(starts) > 0 and len(kept.item(starts, 0).starts()) == 3
    weights = vec[float]([0.0] * len(starts)) if is_weighted else vec[float]()
    for index in range(len(starts)):
        edge = kept.item(starts, index)
        parts = edge.starts(3 if is_weighted else 2)
        ends.push_pair(edge.item(parts, 0).vertex(), edge.item(parts, 1).vertex())
        if is_weighted:
            weights[index] = edge.item(parts, 2).number()
    return ends.to_vec(), weights


def _check_order(weights: vec[float]) -> None:
    """The weights must rise, fall, or fall in absolute value."""
    rises = falls = shrinks = True
    for index in range(1, len(weights)):
        tick(index)
        weight, previous = weights[index], weights[index - 1]
        rises = rises and weight >= previous
        falls = falls and weight <= previous
        shrinks = shrinks and abs(weight) <= abs(previous)
    if not (rises or falls or shrinks):
        raise Flaw("the kept edges are not in the order of their weights")


def _check_weights(case: Case, kept: vec[i32], weights: vec[float]) -> None:
    """Each kept edge has the weight of an edge that was sent between its ends, if those come with weights."""
    own, bundles = case.document.attributes.weights, Bundles(case.graph)
    firsts = bundles.first_edges(kept)
    weights_of_bundles: dict[int, set[float] | None] = {}
    for index in range(len(firsts)):
        tick(index)
        first = firsts[index]
        if bundles.following[first] == NONE:
            is_own = own.at(first) == weights[index] or math.isnan(own.at(first))
        else:
            if first not in weights_of_bundles:
                weights_of_bundles[first] = _weights_of_bundle(bundles, own, first)
            sent = weights_of_bundles[first]
            is_own = sent is None or weights[index] in sent
        if not is_own:
            one, other = kept[2 * index], kept[2 * index + 1]
            raise Flaw("the edge from {} to {} has another weight", min(one, other), max(one, other))


def _weights_of_bundle(bundles: Bundles, own: Floats, edge: i64) -> set[float] | None:
    """Return None if one of the edges was sent without a weight."""
    weights: set[float] = set()
    while edge != NONE:
        tick(edge)
        if math.isnan(own.at(edge)):
            return None
        weights.add(own.at(edge))
        edge = bundles.following[edge]
    return weights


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
    if case.multigraph:
        edges = edges_meant(case, crossings.ends, ids_in(case, routes), "routes")
        passing = prove_multigraph_crossings(case.graph, crossings, edges)
        _check_crossing_ids(case, mapped(passing, edges))
        _check_listed_crossings(listed, crossings, passing)
    else:
        _check_listed_crossings(listed, crossings, check_routes(case.graph, crossings))
        prove_crossings(case.graph, crossings)
    case.expect_count("crossing_count", crossings.count)
    _judge_bound(case, crossings.count, of_crossings=True)


def _check_listed_crossings(listed: Submitted, crossings: Crossings, passing: vec[i32]) -> None:
    starts = listed.starts()
    for index in range(len(starts)):
        listed.item(starts, index).starts(2)
        stated = listed.item(starts, index).pairs()
        routed = {frozenset(crossings.ends[2 * route : 2 * route + 2]) for route in passing[2 * index : 2 * index + 2]}
        if {frozenset(stated[:2]), frozenset(stated[2:])} != routed:
            raise Flaw(f"crossing {index} is on the routes of other edges than it names")


def _check_crossing_ids(case: Case, crossing_edges: vec[i32]) -> None:
    ids, listed = case.ids("crossing_ids"), case.member("crossings")
    if ids is None:
        return
    starts, listed_starts = ids.starts(len(crossing_edges) >> 1), listed.starts()
    for index in range(len(starts)):
        stated = ids.item(starts, index).edges()
        edges_meant(case, listed.item(listed_starts, index).pairs(), stated, "crossings")
        if set(stated) != set(crossing_edges[2 * index : 2 * index + 2]):
            raise Flaw(f"crossing {index} is on the routes of other edges than its ids name")


def _judge_bound(case: Case, count: i64, of_crossings: bool) -> None:
    if not case.has("lower_bound"):
        return
    stated = case.member("lower_bound").natural()
    if stated > count:
        raise Flaw(f"lower_bound is {stated}, and the answer itself makes do with {count}")
    case.expect_flag("optimal", stated == count)
    case.bounds.append((stated, of_crossings))


def reason_against_bounds(case: Case) -> str:
    """Return why a lower bound is false, or an empty text. A `Flaw` raised here is in our own work, not the caller's.

    A bound comes without its proof. It holds if we can prove one as high, and fails if we can make do with less.
    """
    for stated, of_crossings in case.bounds:
        if stated <= proved_lower_bound(case.graph, of_crossings, case.multigraph):
            continue
        enough = known_to_suffice(case.graph, of_crossings, case.multigraph, case.request.limits)
        if enough is not None and stated > enough:
            return f"The lower bound is {stated}, and {enough} will do."
        case.leave_unchecked("lower_bound")
        if case.has("optimal") and case.member("optimal").flag():
            case.leave_unchecked("optimal")
    return ""

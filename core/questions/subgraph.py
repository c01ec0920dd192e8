"""Which edges are in the way of planarity, and which are the strongest that fit?"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.multigraph.bundles import Bundles, ends_of, loops_of, split_sent
from core.nonplanar.filtering import filter_by_weight
from core.nonplanar.removal import fewest_removed, split_edges
from core.nonplanar.weights import multiplicities
from core.proofs import Subdivision
from core.questions.edges import check_division
from core.questions.planarity import planarity
from core.support.arrays import listed
from core.support.deadline import checkpoint, tick
from core.support.sorting import sorted_by
from core.verify.bounds import check_bound
from core.verify.multigraph import check_no_edge_twice
from core.verify.orders import check_same_edges, check_some_edges

_MOST_MAXIMALITY_STEPS: Final = 1_000_000  # removed edges times kept ones; up to here, each removal is proved


@final
class Subgraph:
    """The edges kept and removed, as flat lists of pairs. It is proved that fewer than `lower_bound` will not do.

    No removed edge can be put back. In a multigraph, `kept_edges` and `removed_edges` say which edges the pairs are.
    """

    def __init__(self, kept: vec[i32], removed: vec[i32], lower_bound: i64) -> None:
        self.kept: Final = kept
        self.removed: Final = removed
        self.removed_count: Final[i64] = len(removed) >> 1
        self.lower_bound: Final = lower_bound
        self.is_cut_short = False  # the steps ran out before the search had done its ordinary work
        self.kept_edges: vec[i32] | None = None
        self.removed_edges: vec[i32] | None = None


@final
class Filtered:
    """The edges kept, best first: as a flat list of pairs in `kept`, and by position among those sent in `edges`."""

    def __init__(self, kept: vec[i32], edges: vec[i32], removed_count: i64) -> None:
        self.kept: Final = kept
        self.edges: Final = edges
        self.removed_count: Final = removed_count


def planar_subgraph(graph: Graph, effort: i64, seed: i64, multigraph: bool = False) -> Subgraph:
    """Search for the fewest edges whose removal makes the graph planar."""
    removal = fewest_removed(graph, effort, seed, multiplicities(graph) if multigraph else None)
    kept, removed = split_edges(graph, removal.ends)
    check_same_edges(graph, extend(kept[:], removed), "kept and removed edges")
    answer = Subgraph(kept, removed, removal.bound.value)
    if multigraph:
        answer = _with_every_edge(graph, answer)
    answer.is_cut_short = removal.is_cut_short
    _check_planar(graph.size, answer.kept)
    check_bound(graph, removal.bound, counts_repeats=multigraph)
    if not min(answer.removed_count, 1) <= answer.lower_bound <= answer.removed_count:
        raise Flaw("the lower bound does not fit the edges removed")
    prove_maximal(graph.size, kept, removed)
    return answer


def _with_every_edge(graph: Graph, simple: Subgraph) -> Subgraph:
    removed, kept = split_sent(graph, Bundles(graph).all_edges(simple.removed))
    check_division(graph, kept, removed, "kept and removed edges")
    answer = Subgraph(ends_of(graph, kept), ends_of(graph, removed), simple.lower_bound)
    answer.kept_edges, answer.removed_edges = kept, removed
    return answer


def filtered_graph(graph: Graph, key: vec[float], multigraph: bool = False) -> Filtered:
    """Take the edges by rising key, ties in the order sent, and keep each that leaves the graph planar.

    In a multigraph, that keeps every loop and every repeat of a kept edge. That each of the other edges was rightly
    refused would take a test for each, and is not checked.
    """
    edges = filter_by_weight(graph, key)
    kept = ends_of(graph, edges)
    check_some_edges(graph, kept, "kept edges")
    could_be_planar = graph.edge_count <= 3 * graph.size - 6
    if len(edges) < graph.edge_count and could_be_planar and not isinstance(planarity(graph), Subdivision):
        raise Flaw("edges of a planar graph were removed")
    total: i64 = graph.edge_count
    if multigraph:
        in_order_sent = split_sent(graph, extend(Bundles(graph).all_edges(kept), loops_of(graph)))[0]
        edges, total = sorted_by(in_order_sent, key), len(key)
        check_no_edge_twice(graph, edges, "kept edges")
        kept = ends_of(graph, edges)
    _check_planar(graph.size, kept)
    _check_in_order(edges, key)
    return Filtered(kept, edges, total - len(edges))


def prove_maximal(size: i64, kept: vec[i32], removed: vec[i32]) -> bool:
    """Prove for each removed edge that it cannot be put back, and raise `Flaw` if one can.

    That takes a planarity test for each. Return False, with nothing proved, if those would cost too much.
    """
    if (len(removed) >> 1) * (size + (len(kept) >> 1)) > _MOST_MAXIMALITY_STEPS:
        return False
    for at in range(0, len(removed), 2):
        checkpoint()
        with_edge = Graph(size, extend(kept[:], listed(removed[at], removed[at + 1])))
        if not isinstance(planarity(with_edge), Subdivision):
            raise Flaw("the edge from {} to {} can be put back", removed[at], removed[at + 1])
    return True


def _check_planar(size: i64, kept: vec[i32]) -> None:
    if isinstance(planarity(Graph(size, kept)), Subdivision):
        raise Flaw("the kept edges are not planar")


def _check_in_order(edges: vec[i32], key: vec[float]) -> None:
    for index in range(1, len(edges)):
        tick(index)
        edge, previous = edges[index], edges[index - 1]
        if key[edge] < key[previous] or (key[edge] == key[previous] and edge < previous):
            raise Flaw("the kept edges are not in the order of their weights")

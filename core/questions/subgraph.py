"""Which edges are in the way of planarity, and which are the strongest that fit?"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.nonplanar.filtering import filter_by_weight
from core.nonplanar.removal import fewest_removed, split_edges
from core.proofs import Subdivision
from core.questions.planarity import planarity
from core.support.arrays import Stack, listed
from core.support.deadline import checkpoint
from core.verify.bounds import check_bound
from core.verify.orders import check_same_edges, check_some_edges

_MOST_MAXIMALITY_STEPS: Final = 1_000_000  # removed edges times kept ones; up to here, each removal is proved


@final
class Subgraph:
    """The edges kept and removed, as flat lists of pairs. It is proved that fewer than `lower_bound` will not do.

    `is_maximal` says that no removed edge can be put back. It is false if the steps ran out before that was known.
    """

    def __init__(self, kept: vec[i32], removed: vec[i32], lower_bound: i64, is_maximal: bool) -> None:
        self.kept: Final = kept
        self.removed: Final = removed
        self.removed_count: Final[i64] = len(removed) >> 1
        self.lower_bound: Final = lower_bound
        self.is_maximal: Final = is_maximal or self.removed_count == lower_bound


@final
class Filtered:
    """The edges kept, best first: as a flat list of pairs in `kept`, and by position among those sent in `edges`."""

    def __init__(self, kept: vec[i32], edges: vec[i32], removed_count: i64) -> None:
        self.kept: Final = kept
        self.edges: Final = edges
        self.removed_count: Final = removed_count


def planar_subgraph(graph: Graph, effort: i64, seed: i64) -> Subgraph:
    """Search for the fewest edges whose removal makes the graph planar."""
    removal = fewest_removed(graph, effort, seed)
    kept, removed = split_edges(graph, removal.ends)
    _check_planar(graph.size, kept)
    check_same_edges(graph, extend(kept[:], removed), "kept and removed edges")
    check_bound(graph, removal.bound)
    if not min(len(removed), 1) <= removal.bound.value <= len(removed) >> 1:
        raise Flaw("the lower bound does not fit the edges removed")
    if removal.is_maximal:
        prove_maximal(graph.size, kept, removed)
    return Subgraph(kept, removed, removal.bound.value, removal.is_maximal)


def filtered_graph(graph: Graph, key: vec[float]) -> Filtered:
    """Take the edges by rising key, ties in the order sent, and keep each that leaves the graph planar.

    That each of the other edges was rightly refused would take a test for each, and is not checked.
    """
    edges, ends = filter_by_weight(graph, key), Stack()
    for edge in edges:
        ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
    kept = ends.to_vec()
    _check_planar(graph.size, kept)
    check_some_edges(graph, kept, "kept edges")
    _check_in_order(edges, key)
    could_be_planar = graph.edge_count <= 3 * graph.size - 6
    if len(edges) < graph.edge_count and could_be_planar and not isinstance(planarity(graph), Subdivision):
        raise Flaw("edges of a planar graph were removed")
    return Filtered(kept, edges, graph.edge_count - len(edges))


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
        edge, previous = edges[index], edges[index - 1]
        if key[edge] < key[previous] or (key[edge] == key[previous] and edge < previous):
            raise Flaw("the kept edges are not in the order of their weights")

"""The fewest edges to remove from a whole graph: a search in each core, and a lower bound."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import cores_of
from core.nonplanar.planarization import uncrossed_edges
from core.nonplanar.subgraph import LARGE_EDGES, Search
from core.proofs import Bound
from core.support.arrays import Stack, filled
from core.support.deadline import tick
from core.support.random import Random

_STEPS_PER_SQUARED_EDGE: Final = 120
_MOST_SEARCH_STEPS: Final = 12_000_000  # for each unit of effort, over all cores
_MOST_GREEDY_STEPS: Final = 60_000_000
_MOST_DRAWN_EDGES: Final = 30_000


@final
class Removal:
    """`ends` are the edges to remove, as a flat list of pairs."""

    def __init__(self, ends: vec[i32], is_maximal: bool, bound: Bound) -> None:
        self.ends: Final = ends
        self.is_maximal: Final = is_maximal
        self.bound: Final = bound


def fewest_removed(graph: Graph, effort: i64, seed: i64) -> Removal:
    cores, ends, bounds, is_maximal = cores_of(graph), Stack(), list[Bound](), True
    total = sum([core.graph.edge_count for core in cores])
    for core in cores:
        edges = core.graph.edge_count
        bounds.append(lower_bound(core))
        search = Search(core.graph, Random(seed), _MOST_GREEDY_STEPS * edges // total)
        if edges > LARGE_EDGES and total <= _MOST_DRAWN_EDGES and 8 * len(search.removed()) < edges:
            search.consider(uncrossed_edges(core.graph, Random(seed), edges, total))  # its moves reach further
        search.improve(
            effort * min(_STEPS_PER_SQUARED_EDGE * edges * edges, _MOST_SEARCH_STEPS * edges // total), bounds[-1].value
        )
        is_maximal = is_maximal and search.is_maximal
        for edge in search.removed():
            first = core.start.items[edge]
            ends.push_pair(core.path.items[first], core.path.items[first + 1])
    return Removal(ends.to_vec(), is_maximal, combined(bounds))


def split_edges(graph: Graph, removed: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """The edges that are kept and those that are not, each once, as they were first sent."""
    state, kept, gone = filled(len(graph.neighbors), 0), Stack(), Stack()
    for dart in locate(graph.start, graph.neighbors, _lower_first(removed)):
        state[dart] = 1
    darts = locate(graph.start, graph.neighbors, _lower_first(graph.ends))
    for edge in range(len(darts)):
        tick(edge)
        if darts[edge] >= 0 and state[darts[edge]] < 2:
            (gone if state[darts[edge]] else kept).push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
            state[darts[edge]] = 2
    return kept.to_vec(), gone.to_vec()


def _lower_first(ends: vec[i32]) -> vec[i32]:
    steps = ends[:]
    for at in range(0, len(ends), 2):
        steps[at], steps[at + 1] = i32(min(ends[at], ends[at + 1])), i32(max(ends[at], ends[at + 1]))
    return steps

"""The fewest edges to remove from a whole graph: a search in each core, and a lower bound."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.annealing import MOST_STEPS, Annealing
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import Core, cores_of
from core.nonplanar.insertion import OutOfRoom
from core.nonplanar.large import EXCHANGE_STEPS, search_further, search_large
from core.nonplanar.seams import shorten_seams
from core.nonplanar.subgraph import HUGE_EDGES, LARGE_EDGES, Search
from core.nonplanar.weights import darts_of
from core.proofs import Bound
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick
from core.support.random import Random

_STEPS_PER_SQUARED_EDGE: Final = 120
_MOST_SEARCH_STEPS: Final = 12_000_000  # for each unit of effort, over all cores


@final
class Removal:
    """`ends` are the distinct edges to remove, as a flat list of pairs. None of them can be put back.

    `cost` is the sum of their multiplicities, and `bound` is a lower bound for that. `is_cut_short` says that the
    steps ran out while the search was still gaining fast.
    """

    def __init__(self, ends: vec[i32], bound: Bound, cost: i64, is_cut_short: bool) -> None:
        self.ends: Final = ends
        self.bound: Final = bound
        self.cost: Final = cost
        self.is_cut_short: Final = is_cut_short


def fewest_removed(graph: Graph, effort: i64, seed: i64, multiplicity: vec[i32] | None = None) -> Removal:
    """Return few edges whose removal leaves the graph planar. The result has not been checked yet.

    `effort` multiplies the steps of the search, and `seed` decides its random choices. `multiplicity` weighs each edge
    of `graph.simple_ends()` with 1 or more.
    """
    cores, ends, bounds = cores_of(graph, multiplicity), Stack(), list[Bound]()
    total = sum([core.graph.edge_count for core in cores])
    cost, is_cut_short = i64(0), False
    for core in cores:
        bounds.append(lower_bound(core, False))
        search = _search(core, effort, seed, total, bounds[-1].value // core.unit)
        for edge in search.removed():
            tick(ends.size >> 1)
            steps = core.lightest_steps(edge)
            ends.push_pair(steps[0], steps[1])
        cost += search.cost() * core.unit
        is_cut_short = is_cut_short or search.is_cut_short
    return Removal(ends.to_vec(), combined(bounds), cost, is_cut_short)


def split_edges(graph: Graph, chosen: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """Return the distinct edges that are not among the chosen pairs, and those that are, each as it was first sent."""
    is_chosen, is_listed = filled(len(graph.neighbors), 0), filled(len(graph.neighbors), 0)
    for dart in darts_of(graph, chosen):
        is_chosen[dart] = 1
    darts, others, listed = darts_of(graph, graph.ends), Stack(), Stack()
    for edge in range(len(darts)):
        tick(edge)
        dart = darts[edge]
        if dart != NONE and not is_listed[dart]:
            is_listed[dart] = 1
            side = listed if is_chosen[dart] else others
            side.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
    return others.to_vec(), listed.to_vec()


def _search(core: Core, effort: i64, seed: i64, total: i64, least_cost: i64) -> Search:
    """Return the best search of a core, which gets its share of the steps for `total` edges.

    A small core is searched from a random start, a huge one from its short cycles, and one in between from both.
    """
    edges = core.graph.edge_count
    if edges <= LARGE_EDGES:
        return _from_a_random_start(core, effort, seed, total, least_cost)
    steps = EXCHANGE_STEPS * edges // total
    search = search_large(core.graph, core.weight, Random(seed), steps, least_cost)
    shorten_seams(search, steps, least_cost)
    search = search_further(search, steps, effort - 1, least_cost)
    if total > HUGE_EDGES:
        return search
    other = _from_a_random_start(core, effort, seed, total, least_cost)
    return search if search.cost() < other.cost() else other


def _from_a_random_start(core: Core, effort: i64, seed: i64, total: i64, least_cost: i64) -> Search:
    edges = core.graph.edge_count
    search = Search(core.graph, core.weight, Random(seed))
    search.start_at_random()
    if edges > LARGE_EDGES and 8 * len(search.removed()) < edges:
        search.consider(_uncrossed_edges(core, seed, MOST_STEPS * edges // total))
    if edges > LARGE_EDGES:
        shorten_seams(search, EXCHANGE_STEPS * edges // total, least_cost)
    steps = min(_STEPS_PER_SQUARED_EDGE * edges * edges, _MOST_SEARCH_STEPS * edges // total)
    search.improve(effort * steps, least_cost)
    return search


def _uncrossed_edges(core: Core, seed: i64, steps: i64) -> vec[i32]:
    """Return what is left of a drawing with few crossings when each loses an edge. Its moves reach further.

    If the crossings outnumber the edges, nothing is left.
    """
    search = Search(core.graph, core.weight, Random(seed))
    search.start_at_random()
    try:
        annealing = Annealing(search, core.graph.edge_count)
    except OutOfRoom:
        return vec[i32]()
    annealing.run(steps, 0)
    return annealing.uncrossed_edges() if annealing.best.count <= core.graph.edge_count else vec[i32]()

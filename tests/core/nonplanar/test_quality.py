"""How good the searches are, on seeded graphs: small random ones, and large ones whose answer is planted."""

import networkx as nx
import numpy as np
import pytest

from core.errors import TooLarge
from core.graph import Graph
from core.limits import Limits
from core.nonplanar.density import least_crossings
from core.nonplanar.incremental.growing import Growing
from core.nonplanar.large import search_large
from core.nonplanar.planarization import planarize
from core.nonplanar.removal import fewest_removed, split_edges
from core.nonplanar.short_cycles import short_cycles_first
from core.planarity.engines import is_planar
from core.support.random import Random
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization
from support import planted
from support.graphs import ints, packed
from support.planted import graph_of

pytestmark = pytest.mark.usefixtures("compiled")


def at_full_size(*values):
    return pytest.param(*values, marks=pytest.mark.stress)


def removed_from(graph, seed=0):
    removal = fewest_removed(graph, 1, seed)
    assert is_planar(Graph(graph.size, split_edges(graph, removal.ends)[0]))
    check_bound(graph, removal.bound)
    assert removal.bound.value <= removal.cost == len(removal.ends) // 2
    return removal.cost


def crossings_in(graph, seed=0):
    found = planarize(graph, 1, seed, Limits())
    check_planarization(graph, found.crossings, found.rotation)
    return found.crossings.count


def planted_instance(family, size, count, seed, strays=planted.far_edges):
    """Return the graph, in order for an odd seed and shuffled for an even one, and how it was made."""
    rng = np.random.default_rng(seed)
    edges, points = family(size, rng)
    extra = strays(edges, count, rng)
    whole = np.concatenate([edges, extra])
    return graph_of(whole if seed % 2 else planted.scrambled(whole, rng)), (edges, points, extra)


def sparse_graphs():
    return [packed(nx.gnm_random_graph(60, 100, seed)) for seed in range(8)]


def test_few_edges_are_removed_from_random_graphs():
    assert sum(map(removed_from, sparse_graphs())) <= 114  # the search finds 112


def test_random_graphs_get_few_crossings():
    assert sum(map(crossings_in, sparse_graphs())) <= 286  # the search finds 280


@pytest.mark.parametrize("strays", [planted.far_edges, planted.near_edges])
@pytest.mark.parametrize("family", planted.FAMILIES)
def test_the_search_of_large_cores_finds_the_planted_edges(family, strays):
    for seed in range(4):
        graph, _ = planted_instance(family, 2000, 30, seed, strays)
        search = search_large(graph, ints([1] * graph.edge_count), Random(0), 10_000_000, 0)
        assert search.cost() <= 33


@pytest.mark.parametrize("family", planted.FAMILIES)
@pytest.mark.parametrize("size", [40_000, at_full_size(1_000), at_full_size(10_000), at_full_size(500_000)])
def test_planted_edges_are_all_that_is_removed(family, size):
    seeds = range(5) if size != 40_000 else [0]
    worst = max(removed_from(planted_instance(family, size, 20, seed)[0]) for seed in seeds) / 20
    print(f"{family.__name__}, {size:,} vertices: at worst {worst:.2f} times the planted edges")
    assert worst <= 1.1


@pytest.mark.parametrize("family", planted.FAMILIES)
@pytest.mark.parametrize("size", [400, at_full_size(1_000), at_full_size(10_000), at_full_size(500_000)])
def test_crossings_are_no_more_than_in_the_planted_drawing(family, size):
    instances = (planted_instance(family, size, 20, seed) for seed in (range(5) if size != 400 else [0]))
    worst = max(crossings_in(graph) / planted.crossings_when_laid(*made) for graph, made in instances)
    print(f"{family.__name__}, {size:,} vertices: at worst {worst:.2f} times the planted crossings")
    assert worst <= 1.1


@pytest.mark.stress
def test_a_grid_of_500_by_500_loses_only_its_20_random_edges():
    assert removed_from(planted_instance(planted.grid, 250_000, 20, 1)[0]) <= 20


@pytest.mark.parametrize("size", [12_000, at_full_size(30_000)])
def test_three_hubs_lose_the_fewest_edges(size):
    assert removed_from(graph_of(np.array([(hub, leaf) for leaf in range(3, size) for hub in range(3)]))) == size - 5


@pytest.mark.parametrize(("side", "seeds"), [(20, 1), at_full_size(20, 8), at_full_size(50, 4), at_full_size(150, 3)])
def test_a_grid_with_both_diagonals_has_at_most_a_crossing_in_each_cell(side, seeds):
    graph = graph_of(planted.kings_graph(side))
    assert all(crossings_in(graph, seed) <= (side - 1) ** 2 for seed in range(seeds))


@pytest.mark.parametrize("is_shuffled", [False, True])
@pytest.mark.parametrize("sides", [(10, 2000), (2000, 10), at_full_size((10, 100)), at_full_size((30, 3000))])
def test_a_long_torus_is_cut_the_short_way(sides, is_shuffled):
    names = np.arange(sides[0] * sides[1]).reshape(sides)
    edges = np.concatenate([np.column_stack([names.ravel(), np.roll(names, 1, axis).ravel()]) for axis in (0, 1)])
    graph = graph_of(planted.scrambled(edges, np.random.default_rng(0)) if is_shuffled else edges)
    assert removed_from(graph) <= 1.1 * min(sides)


def test_a_far_edge_is_offered_last():
    far = graph_of(np.concatenate([[[0, 77]], planted.grid(144, None)[0]]))
    assert short_cycles_first(far)[-1] == 0


@pytest.mark.parametrize("side", [47, at_full_size(79)])
def test_the_online_test_takes_at_most_15_times_the_steps_for_ten_times_the_edges(side):
    def steps(side):
        edges = np.random.default_rng(side).permutation(planted.kings_graph(side))
        growing = Growing(side * side, ints(edges.ravel().tolist()), ints(range(len(edges))))
        for edge, is_in_forest in zip(edges.tolist(), growing.is_in_forest, strict=True):
            if not is_in_forest:
                growing.add(*edge)
        return growing._route.steps

    assert steps(round(side * 10**0.5)) <= 15 * steps(side)


def test_more_effort_is_never_worse_on_a_large_graph():
    graph = packed(nx.random_geometric_graph(300, 0.1, seed=1))
    costs = [fewest_removed(graph, effort, 0).cost for effort in (1, 2, 3)]
    assert costs == sorted(costs, reverse=True)


def test_a_search_says_when_its_steps_ran_out():
    graph = graph_of(
        planted.scrambled(np.array(nx.random_geometric_graph(2000, 0.035, seed=1).edges), np.random.default_rng(0))
    )
    ones = ints([1] * graph.edge_count)
    assert search_large(graph, ones, Random(0), 0, 0).is_cut_short
    assert not fewest_removed(planted_instance(planted.grid, 40_000, 5, 0)[0], 1, 0).is_cut_short


@pytest.mark.parametrize("graph", [nx.complete_graph(56), nx.complete_graph(70), nx.gnp_random_graph(80, 0.85, 1)])
def test_a_certain_refusal_needs_no_search(graph):
    assert least_crossings(packed(graph)) > Limits().max_crossings
    with pytest.raises(TooLarge, match="MAX_CROSSINGS"):
        planarize(packed(graph), 1, 0, Limits())


@pytest.mark.parametrize("size", range(5, 80, 3))
def test_the_bound_from_density_stays_below_known_drawings(size):
    """Hill drew the complete graphs, and Zarankiewicz the complete bipartite ones, with these crossings."""
    hill = (size // 2) * ((size - 1) // 2) * ((size - 2) // 2) * ((size - 3) // 2) // 4
    almost = nx.complete_graph(size)
    assert least_crossings(packed(almost)) <= hill
    almost.remove_edge(0, 1)
    assert least_crossings(packed(almost)) <= hill
    assert least_crossings(packed(nx.complete_bipartite_graph(size, size))) <= ((size // 2) * ((size - 1) // 2)) ** 2

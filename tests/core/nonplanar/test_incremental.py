"""The on-line planarity test, held to one whole test for each edge."""

import networkx as nx
import pytest

from core.graph import Graph
from core.nonplanar.incremental.growing import Growing, keep_in_order
from core.planarity.engines import is_planar
from support.graphs import flat, ints, series_parallel, thinned_planar


def one_test_for_each(size, edges):
    kept = []
    for index, edge in enumerate(edges):
        if is_planar(Graph(size, flat([*(edges[at] for at in kept), edge]))):
            kept.append(index)
    return kept


def with_strays(graph, rng):
    """The graph's edges in a random order, with other edges among the later ones."""
    edges = rng.sample(list(graph.edges), graph.size())
    strays = list(nx.non_edges(graph))
    for edge in rng.sample(strays, min(len(strays), len(graph))):
        edges.insert(rng.randint(len(edges) // 2, len(edges)), edge)
    return edges


FAMILIES = {
    "sparse": lambda size, rng: nx.gnm_random_graph(size, size, rng),
    "dense": lambda size, rng: nx.gnm_random_graph(size, 3 * size, rng),
    "planar": thinned_planar,
    "series-parallel": series_parallel,
    "hubs": lambda size, rng: nx.complete_bipartite_graph(hubs := rng.randint(1, 4), size - hubs),
    "geometric": lambda size, rng: nx.random_geometric_graph(size, 1.4 / size**0.5, seed=rng),
}


def assert_same_edges_are_kept(family, rng, graphs, largest):
    for _ in range(graphs):
        size = rng.randint(5, largest)
        edges = with_strays(FAMILIES[family](size, rng), rng)
        assert list(keep_in_order(size, flat(edges), ints(range(len(edges))))) == one_test_for_each(size, edges), edges


@pytest.mark.parametrize("family", FAMILIES)
def test_the_same_edges_are_kept(family, rng):
    assert_same_edges_are_kept(family, rng, 25, 30)


@pytest.mark.stress
@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize("family", FAMILIES)
def test_the_same_edges_are_kept_in_thousands_of_graphs(family, rng):
    assert_same_edges_are_kept(family, rng, 2000, 20)
    assert_same_edges_are_kept(family, rng, 300, 150)


def test_asking_changes_nothing(rng):
    graph = thinned_planar(25, rng)
    edges = list(graph.edges)
    growing = Growing(25, flat(edges), ints(range(len(edges))))
    assert all(growing.is_in_forest[index] or growing.add(*edge) for index, edge in enumerate(edges))
    for edge in nx.non_edges(graph):
        assert growing.fits(*edge) == nx.is_planar(nx.Graph([*edges, edge]))

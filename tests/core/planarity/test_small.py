"""The shortcuts for graphs with few forks, held to networkx."""

import itertools

import networkx as nx

from core.planarity.kuratowski.small import MOST_VERTICES, SmallGraph


def is_planar(size, edges):
    graph = SmallGraph(size)
    for one, other in edges:
        graph.join(one, other)
    return graph.is_planar()


def test_every_graph_on_up_to_seven_vertices(rng):
    planar = 0
    for graph in nx.graph_atlas_g():
        expected = nx.is_planar(graph)
        planar += expected
        for size in (len(graph), 9, MOST_VERTICES):
            names = rng.sample(range(size), len(graph))
            assert is_planar(size, [(names[one], names[other]) for one, other in graph.edges]) == expected
    assert planar == 1 + 1 + 2 + 4 + 11 + 33 + 142 + 822


def test_long_paths_and_repeated_edges_change_nothing(rng):
    verdicts = []
    for _ in range(1500):
        size = rng.randint(5, 9)
        edges = rng.choices(list(itertools.combinations(range(size), 2)), k=rng.randint(12, 30))
        verdicts.append(nx.is_planar(nx.Graph(edges)))
        for middle in range(size, MOST_VERTICES):
            one, other = edges.pop(rng.randrange(len(edges)))
            edges += [(one, middle), (middle, other)]
        assert is_planar(MOST_VERTICES, edges) == verdicts[-1]
    assert 300 < sum(verdicts) < 1300

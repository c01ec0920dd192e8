import itertools
import math
from collections import Counter

import networkx as nx
import pytest

from support.api import K5, body_of
from support.graphs import atlas, near_planar, series_parallel, shuffled
from support.judges import assert_spqr_trees


def count_by_brute_force(graph):
    def turns(vertex):
        first, *rest = list(graph[vertex]) or [None]
        return [
            dict(zip(order, (*order[1:], first), strict=True))
            for more in itertools.permutations(rest)
            for order in [(first, *more)]
        ]

    wanted = 2 * nx.number_connected_components(graph) - nx.number_of_isolates(graph) - len(graph) + graph.size()
    count = 0
    for choice in itertools.product(*map(turns, graph)):
        after, faces = dict(zip(graph, choice, strict=True)), 0
        darts = {*graph.edges, *((v, u) for u, v in graph.edges)}
        while darts:
            faces, (u, v) = faces + 1, next(iter(darts))
            while (u, v) in darts:
                darts.remove((u, v))
                u, v = v, after[v][u]
        count += faces == wanted
    return count


def test_every_graph_of_up_to_seven_vertices(api, rng):
    for graph, planar in atlas():
        graph = shuffled(graph, rng)
        answer = api.quick("/decomposition", body_of(graph))
        assert answer["planar"] == planar
        assert_spqr_trees(graph, answer)
        if math.prod(math.factorial(max(degree - 1, 0)) for _, degree in graph.degree) <= 300:
            assert answer["embeddings"] == str(count_by_brute_force(graph))


def test_seeded_larger_graphs(api, rng):
    kinds = Counter()
    for turn in range(120):
        graph = series_parallel(rng.randint(5, 40), rng) if turn % 2 else near_planar(rng.randint(8, 30), rng)
        graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(turn % 4))
        answer = api.post("/decomposition", body_of(graph))
        assert_spqr_trees(graph, answer)
        assert api.quick("/verify", body_of(graph) | answer)["valid"]
        kinds.update(node["type"] for block in answer["blocks"] for node in block["nodes"])
    assert min(kinds[kind] for kind in "SPR") > 50


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        (nx.complete_bipartite_graph(2, 30), math.factorial(29)),
        (nx.star_graph(20), math.factorial(19)),
        (nx.ladder_graph(50), 2**48),
        (nx.star_graph(450), math.factorial(449)),
        (nx.star_graph(451), None),
    ],
    ids=["two hubs", "star", "ladder", "998 digits", "1001 digits"],
)
def test_large_counts_are_exact_up_to_a_thousand_digits(api, graph, count):
    answer = api.post("/decomposition", body_of(graph))
    assert answer["embeddings"] == (count and str(count))
    assert answer["embeddings_log10"] == pytest.approx(math.log10(count or math.factorial(450)))


def test_the_block_that_is_not_planar_is_named(api):
    answer = api.post("/decomposition", [*K5, [4, 5], [5, 6], [6, 4]])
    assert [(len(block["vertices"]), block["planar"]) for block in answer["blocks"]] == [(5, False), (3, True)]
    assert (answer["cut_vertices"], answer["embeddings"], answer["embeddings_log10"]) == ([4], "0", None)

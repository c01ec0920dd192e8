"""/planar-subgraph, /planarization and the planarized drawing, judged by networkx, brute force and shapely."""

import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import families
from crossings import crossings_of
from support.api import K5, Api, body_of, codes
from support.graphs import atlas, of_family

pytestmark = pytest.mark.usefixtures("compiled")

COMPLETE = {f"K{n}": nx.complete_graph(n) for n in range(5, 13)}
BIPARTITE = {f"K{n},{n}": nx.complete_bipartite_graph(n, n) for n in range(3, 8)}
NAMED = {
    "Petersen": nx.petersen_graph(),
    "Heawood": nx.heawood_graph(),
    "Möbius-Kantor": nx.moebius_kantor_graph(),
    "Pappus": nx.pappus_graph(),
    "Desargues": nx.desargues_graph(),
    "Q4": nx.hypercube_graph(4),
    "C7 x C7": nx.grid_2d_graph(7, 7, periodic=True),
}
GRAPHS = {name: nx.convert_node_labels_to_integers(graph) for name, graph in (COMPLETE | BIPARTITE | NAMED).items()}
CROSSING_NUMBERS = [1, 3, 9, 18, 36, 60, 100, 150, 1, 4, 16, 36, 81, 2, 3, 4, 5, 6, 8, 35]
SKEWNESS = [1, 3, 6, 10, 15, 21, 28, 36, 1, 4, 9, 16, 25, 2]


def assert_maximal(graph, answer):
    kept = nx.Graph(answer["kept"])
    assert sorted(map(sorted, answer["kept"] + answer["removed"])) == sorted(map(sorted, graph.edges))
    assert nx.is_planar(kept)
    assert not any(nx.is_planar(nx.Graph([*kept.edges, edge])) for edge in answer["removed"])


def assert_planarization(graph, answer):
    """A wheel round each crossing makes its edges alternate."""
    whole, sides = graph.copy(), {}
    for route in answer["routes"]:
        whole.remove_edge(*route["edge"])
        walk = [route["edge"][0]]
        for crossing in route["crossings"]:
            assert route["edge"] in answer["crossings"][crossing]
            ends = [(crossing, tuple(route["edge"]), side) for side in (0, 1)]
            sides.setdefault(crossing, []).append(ends)
            walk += [ends[0], (crossing,), ends[1]]
        nx.add_path(whole, [*walk, route["edge"][1]])
    for (a, b), (c, d) in sides.values():
        nx.add_cycle(whole, [a, c, b, d])
    assert nx.is_planar(whole)
    assert all(len({*one, *other}) == 4 for one, other in answer["crossings"])
    assert (
        len({frozenset(map(frozenset, pair)) for pair in answer["crossings"]}) == answer["crossing_count"] == len(sides)
    )


def greedy(rows):
    kept = []
    for row in rows:
        if nx.is_planar(nx.Graph(edge[:2] for edge in [*kept, row])):
            kept.append(row)
    return kept


@pytest.mark.parametrize(("name", "fewest"), list(zip(GRAPHS, SKEWNESS, strict=False)))
def test_the_fewest_edges_of_known_graphs(api, name, fewest):
    answer = api.post("/planar-subgraph", body_of(GRAPHS[name]))
    assert (answer["removed_count"], answer["optimal"]) == (fewest, True)
    assert_maximal(GRAPHS[name], answer)


def test_against_brute_force_on_every_small_graph(api):
    for graph, planar in atlas():
        answer = api.quick("/planar-subgraph", body_of(graph))
        assert answer["planar"] == planar
        assert_maximal(graph, answer)
        assert answer["lower_bound"] <= answer["removed_count"]
        if not planar:  # no more edges than were kept are planar, and by Euler's formula never over 3n-6
            more = itertools.combinations(graph.edges, len(answer["kept"]) + 1)
            assert len(answer["kept"]) == 3 * len(graph) - 6 or not any(nx.is_planar(nx.Graph(each)) for each in more)
        assert answer["optimal"] == (answer["lower_bound"] == answer["removed_count"])


@pytest.mark.parametrize(("name", "fewest"), list(zip(GRAPHS, CROSSING_NUMBERS, strict=True)))
def test_known_crossing_numbers(api, name, fewest):
    answer = api.post("/planarization", body_of(GRAPHS[name]))
    assert answer["lower_bound"] <= answer["crossing_count"] == fewest
    assert_planarization(GRAPHS[name], answer)


def test_seeded_graphs_with_several_blocks(api, rng):
    for _ in range(25):
        parts = [nx.gnm_random_graph(size := rng.randint(6, 14), rng.randint(size, 3 * size), rng) for _ in range(3)]
        graph = nx.disjoint_union_all(parts)
        graph.add_edge(0, len(graph) - 1)
        paths = ("/planar-subgraph", "/planarization", "/drawing?layout=planarized&with_edges=true")
        answers = subgraph, planarization, drawing = [api.post(path, body_of(graph)) for path in paths]
        assert_maximal(graph, subgraph)
        assert_planarization(graph, planarization)
        assert len(crossings_of(drawing)) == drawing["crossing_count"] == planarization["crossing_count"]
        assert all(api.quick("/verify", body_of(graph) | answer)["valid"] for answer in answers)


@pytest.mark.parametrize(("path", "count"), [("planar-subgraph", "removed_count"), ("planarization", "crossing_count")])
def test_more_effort_is_never_worse(api, path, count):
    for seed in range(4):
        body = body_of(nx.gnm_random_graph(40, 90, seed), seed=seed)
        counts = [api.quick(f"/{path}?effort={effort}", body)[count] for effort in (1, 2, 4)]
        assert counts == sorted(counts, reverse=True)


def test_a_large_and_nearly_planar_graph(api, rng):
    graph = of_family(families.grid, 900, rng)
    graph.add_edges_from((vertex, rng.choice(list(nx.ego_graph(graph, vertex, 3)))) for vertex in range(0, 900, 30))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    subgraph = api.post("/planar-subgraph", body_of(graph))
    assert_maximal(graph, subgraph)
    planarization = api.post("/planarization", body_of(graph))
    assert_planarization(graph, planarization)
    assert subgraph["removed_count"] <= min(30, planarization["crossing_count"])


def test_too_many_crossings_are_refused_by_the_settings_name(api):
    assert "PLANARIUM_MAX_CROSSINGS" in api.post("/planarization", body_of(nx.complete_graph(200)), 413)["detail"]


def test_past_the_readable_limit_the_grid_is_used_and_named():
    answer = Api(max_readable_vertices=5).post("/drawing?layout=planarized&with_edges=true", K5)
    assert (answer["layout"], codes(answer), len(crossings_of(answer))) == ("grid", ["grid-layout"], 1)


@pytest.mark.parametrize("way", ["largest", "smallest"])
def test_the_filtered_graph_is_the_plain_greedy_loops(api, rng, way):
    for size, density in [(8, 1), (14, 1), (24, 1), (32, 1), (40, 0.15), (70, 0.06)]:
        edges = list(nx.gnp_random_graph(size, density, rng).edges)
        rows = [[u, v, rng.randint(-5, 5) / 4] for u, v in rng.sample(edges, len(edges))]
        answer = api.post(f"/planar-subgraph?by_weight={way}", {"edges": rows})
        assert answer["kept"] == greedy(sorted(rows, key=lambda row: row[2], reverse=way == "largest"))


def test_a_correlation_matrix_as_pandas_writes_it(api):
    table = pd.DataFrame(np.random.default_rng(1).normal(size=(30, 8)), columns=list("abcdefgh")).corr()
    rows = [[u, v, table[u][v]] for u, v in itertools.combinations(table, 2)]
    expected = [row[:2] for row in greedy(sorted(rows, key=lambda row: -row[2]))]
    for body in (table.to_csv(), table.to_json(), table.to_json(orient="split")):
        assert [row[:2] for row in api.post("/planar-subgraph?by_weight=largest", body)["kept"]] == expected
    for damage in (0.5, np.nan):
        table.loc["b", "f"] = damage
        detail = api.post("/planar-subgraph?by_weight=largest", table.to_csv(), 422)["detail"]
        assert '"b"' in detail
        assert '"f"' in detail


def test_an_edge_without_a_weight_is_refused(api):
    assert "no finite weight" in api.post("/planar-subgraph?by_weight=largest", [[1, 2, 0.5], [2, 3]], 422)["detail"]

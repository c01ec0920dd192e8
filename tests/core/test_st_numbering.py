import itertools

import networkx as nx
import pytest

from core.proofs import Separation
from core.st_numbering import st_number
from core.support.arrays import NONE
from support.api import K5, TRIANGLE, body_of
from support.graphs import atlas, near_planar, packed, shuffled
from support.judges import is_st_order


def test_every_graph_on_up_to_six_vertices_with_every_s_and_t(rng):
    for original, _ in atlas():
        if not 2 <= len(original) <= 6:
            continue
        graph = shuffled(original, rng)
        possible = {(order[0], order[-1]) for order in itertools.permutations(graph) if is_st_order(graph, order)}
        for s, t in itertools.permutations(graph, 2):
            result = st_number(packed(graph), s, t)
            assert isinstance(result, Separation) == ((s, t) not in possible)
            if isinstance(result, Separation):
                rest = nx.Graph(graph)
                if result.cut_vertex != NONE:
                    rest.add_edge(s, t)
                    rest.remove_node(result.cut_vertex)
                assert not nx.has_path(rest, result.one, result.other)
            else:
                assert (result[0], result[-1]) == (s, t)
                assert is_st_order(graph, list(result))


def test_larger_graphs_and_their_orientation(api, rng):
    for _ in range(30):
        whole = near_planar(60, rng)
        graph = whole.subgraph(max(nx.biconnected_components(whole), key=len))
        s, t = rng.sample(list(graph), 2)
        answer = api.post("/st-numbering", body_of(graph, s=s, t=t, orientation=True))
        assert [entry["number"] for entry in answer["numbering"]] == list(range(1, len(graph) + 1))
        assert is_st_order(graph, [entry["vertex"] for entry in answer["numbering"]])
        directed = nx.DiGraph(answer["orientation"])
        assert nx.is_directed_acyclic_graph(directed)
        assert directed.size() == graph.size()
        assert [vertex for vertex in directed if directed.in_degree(vertex) == 0] == [s]


@pytest.mark.parametrize(
    ("query", "terminals"), [("", "bc"), ("s=a", "ab"), ("t=a", "ba"), ("s=c&t=a", "ca")], ids=repr
)
def test_defaults(api, query, terminals):
    answer = api.post(f"/st-numbering?{query}", {"edges": [["a", "a"], ["b", "c"], ["a", "b"], ["c", "a"]]})
    assert answer["s"] + answer["t"] == terminals
    assert "orientation" not in answer


def test_the_graph_need_not_be_planar_nor_s_next_to_t(api):
    assert len(api.post("/st-numbering", {"edges": K5})["numbering"]) == 5
    assert api.post("/st-numbering?s=1&t=3", {"edges": [[1, 2], [2, 3]]})["numbering"][1]["vertex"] == 2


@pytest.mark.parametrize(
    ("body", "certificate"),
    [
        ({"edges": [[1, 2], [2, 3]]}, {"type": "cut_vertex", "vertex": 2, "vertices": [1, 3]}),
        ({"edges": [[1, 2], [3, 4]]}, {"type": "disconnected", "vertices": [1, 3]}),
        ({"edges": [], "vertices": [1, 2]}, {"type": "disconnected", "vertices": [1, 2]}),
    ],
)
def test_a_refusal_carries_its_witness(api, body, certificate):
    problem = api.post("/st-numbering", body, 422)
    assert (problem["type"], problem["certificate"]) == ("/problems/no-st-numbering", certificate)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"edges": TRIANGLE, "s": "x"}, '#/s: "x" is not a vertex'),
        ({"edges": TRIANGLE, "t": None}, "#/t: A vertex is a string or an integer"),
        ({"edges": [[1, 2]], "t": "1"}, "though 1 is"),
        ({"edges": TRIANGLE, "s": "a", "t": "a"}, "two different vertices"),
        ({"edges": [[1, 1]]}, "at least two vertices"),
    ],
)
def test_each_mistake_has_its_message(api, body, words):
    assert words in api.post("/st-numbering", body, 422)["detail"]


def test_a_query_cannot_choose_between_1_and_its_string(api):
    assert "name it in the JSON body" in api.post("/st-numbering?s=1", {"edges": [[1, "1"]]}, 422)["detail"]

import itertools

import networkx as nx
import pytest

import families
from core.chords import standard_representation
from core.hamiltonian.bipartition import bipartition, conflict_graph
from core.hamiltonian.search import Absent, find_cycle
from core.planarity.engines import is_planar
from support.api import K5, K33, body_of
from support.graphs import atlas, cycle_with_chords, flat, ints, of_family, packed, pairs, shuffled
from support.judges import (
    assert_answer,
    assert_no_crossing,
    assert_odd_cycle,
    chords_cross,
    edge_set,
    is_hamiltonian_cycle,
)


def sequence(*signed):
    """From the paper's notation, in which -i opens chord i and i closes it."""
    return ints(2 * (abs(entry) - 1) + (entry > 0) for entry in signed)


def test_the_standard_representation_of_section_2_1():
    colouring = bipartition(sequence(-3, -4, -7, -2, -1, -8, 7, 4, 3, -5, -6, 8, 1, 2, 6, 5))
    assert len(colouring.odd_cycle) == 0
    assert {chord + 1 for chord in range(8) if colouring.colour[chord] == colouring.colour[0]} == {1, 2, 8}


def test_a_hidden_chord_yields_real_crossings_only():
    """-2 is hidden under -3, and the search passes on to chord 4, which crosses nothing."""
    hidden = sequence(-4, -1, -2, -3, 1, 2, 3, 4)
    assert edge_set(pairs(conflict_graph(hidden))) == edge_set([(0, 1), (0, 2), (1, 2)])
    assert sorted(bipartition(hidden).odd_cycle) == [0, 1, 2]


def test_conflicts_are_crossings_and_obey_lemma_7(rng):
    for _ in range(500):
        chords = [sorted(edge) for edge in cycle_with_chords(rng.randint(4, 40), rng).edges]
        conflicts = pairs(conflict_graph(standard_representation(40, flat(chords))))
        assert len(conflicts) < 2 * len(chords)
        assert all(chords_cross(range(40), chords[one], chords[other]) for one, other in conflicts)


def test_quadratically_many_crossings_give_few_conflicts():
    chords = families.crossed_cycle(4000, None)[4000:].tolist()
    assert len(pairs(conflict_graph(standard_representation(4000, flat(chords))))) < 2 * len(chords)


def test_the_verdict_equals_the_general_tests(api, rng):
    verdicts = set()
    for _ in range(700):
        size = rng.randint(3, 40)
        cycle = rng.sample(range(size), size)
        graph = nx.relabel_nodes(cycle_with_chords(size, rng), dict(enumerate(cycle)))
        answer = api.quick("/hamiltonian-embed", body_of(graph, cycle=cycle))
        verdicts.add(answer["planar"])
        assert assert_answer(graph, answer) == is_planar(packed(graph))
        assert answer["cycle"] == cycle
        if answer["planar"]:
            assert len(edge_set(answer["inside"] + answer["outside"])) == graph.size() - size
            assert_no_crossing(cycle, answer["inside"])
            assert_no_crossing(cycle, answer["outside"])
        else:
            assert_odd_cycle(graph, cycle, answer["odd_cycle"])
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(30), nx.Graph(families.chorded_cycle(302, None).tolist())], ids=str
)
def test_dense_graphs_and_long_odd_cycles(api, graph):
    cycle = sorted(graph)
    answer = api.post("/hamiltonian-embed", body_of(graph, cycle=[*cycle, cycle[0]]))
    assert not assert_answer(graph, answer)
    assert_odd_cycle(graph, cycle, answer["odd_cycle"])


@pytest.mark.parametrize(
    ("cycle", "words"),
    [
        ("0,1,2", "misses the vertex 3"),
        ("0,1,2,1,3", "repeats the vertex 1"),
        ("0,2,1,3", "from 0 to 2, which is no edge"),
        ("0,1,2,9", "'9' is not a vertex"),
    ],
)
def test_a_bad_cycle_says_which_fault(api, cycle, words):
    problem = api.post(f"/hamiltonian-embed?cycle={cycle}", body_of(nx.cycle_graph(4)), 422)
    assert problem["type"] == "/problems/invalid-cycle"
    assert words in problem["detail"]


def test_the_search_agrees_with_brute_force(rng):
    for original, planar in atlas():
        if planar and original:
            graph = shuffled(original, rng)
            exists = any(
                is_hamiltonian_cycle(graph, [0, *rest]) for rest in itertools.permutations(range(1, len(graph)))
            )
            found = find_cycle(packed(graph))
            assert is_hamiltonian_cycle(graph, list(found)) if exists else isinstance(found, Absent)


@pytest.mark.parametrize("shape", [(2, 9), (6, 6), (13, 20), (19, 20), (20, 20)], ids=str)
def test_shuffled_grids(shape, rng):
    for _ in range(5):
        graph = shuffled(nx.grid_2d_graph(*shape), rng)
        assert is_hamiltonian_cycle(graph, list(find_cycle(packed(graph))))


def test_delaunay_triangulations(compiled, rng):
    graphs = [of_family(families.delaunay, 1000, rng) for _ in range(5)]
    assert all(is_hamiltonian_cycle(graph, list(find_cycle(packed(graph)))) for graph in graphs)


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (nx.tutte_graph(), "exhaustive search"),
        (nx.grid_2d_graph(5, 5), "bipartite with unequal sides"),
        (nx.path_graph(3), "is a cut vertex"),
        (nx.empty_graph(3), "not connected"),
        (nx.path_graph(2), "three vertices"),
    ],
    ids=str,
)
def test_proved_absent(api, graph, words, rng):
    problem = api.post("/hamiltonian-embed", body_of(shuffled(graph, rng)), 422)
    assert problem["type"] == "/problems/not-hamiltonian"
    assert words in problem["detail"]


def test_undecided_is_not_absent(rng):
    assert find_cycle(packed(shuffled(nx.tutte_graph(), rng)), 500) is None


def test_an_exhausted_search_asks_for_the_cycle(api, compiled, rng):
    problem = api.post("/hamiltonian-embed", body_of(of_family(families.delaunay, 60_000, rng)), 422)
    assert problem["type"] == "/problems/search-exhausted"


def test_without_a_cycle(api):
    assert api.post("/hamiltonian-embed", body_of(nx.cycle_graph("wxyz")))["cycle"] == list("wxyz")
    assert set(api.post("/hamiltonian-embed", {"edges": K33})) == {
        "planar",
        "certificate",
        "graph",
        "warnings",
    }
    answer = api.post("/hamiltonian-embed?faces=false", body_of(nx.dodecahedral_graph()))
    assert is_hamiltonian_cycle(nx.dodecahedral_graph(), answer["cycle"])
    assert "faces" not in answer


def test_book_embedding_against_the_whole_crossing_graph(api, rng):
    for _ in range(300):
        graph = nx.gnm_random_graph(rng.randint(0, 12), rng.randint(0, 14), rng.getrandbits(32))
        order = rng.sample(list(graph), len(graph))
        place = {vertex: index for index, vertex in enumerate(order)}
        crossings = nx.Graph(two for two in itertools.combinations(graph.edges, 2) if chords_cross(place, *two))
        answer = api.post("/book-embedding", body_of(graph, order=order))
        assert (answer["embeddable"], answer["order"]) == (nx.is_bipartite(crossings), order)
        if answer["embeddable"]:
            assert sorted(map(sorted, itertools.chain(*answer["pages"]))) == sorted(map(sorted, graph.edges))
            assert_no_crossing(order, answer["pages"][0])
            assert_no_crossing(order, answer["pages"][1])
        else:
            assert_odd_cycle(graph, order, answer["odd_cycle"])


def test_a_bad_order(api):
    assert "misses the vertex 4" in api.post("/book-embedding?order=0,1,2,3", {"edges": K5}, 422)["detail"]
    assert api.post("/book-embedding", {"edges": K5, "order": [0, 7]}, 422)["errors"][0]["pointer"] == "#/order/1"

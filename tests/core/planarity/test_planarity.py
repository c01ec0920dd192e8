"""One suite for every engine."""

import networkx as nx
import pytest

import families
from core.connectivity.palm_tree import LEFT, RIGHT, palm_tree
from core.graph import Graph
from core.planarity.engines import embed, is_planar
from core.planarity.segments.embedding import embed_segments
from core.planarity.segments.testing import SegmentTest
from support.engines import ENGINES
from support.graphs import atlas, cycle_with_chords, flat, near_planar, of_family, packed, shuffled
from support.judges import assert_proof, rotation_lists

each_engine = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)


@each_engine
def test_every_graph_on_up_to_seven_vertices(engine, rng):
    for original, planar in atlas():
        for _ in range(6):
            graph = shuffled(original, rng)
            assert assert_proof(graph, engine(packed(graph))) == planar


@each_engine
@pytest.mark.parametrize("make", [near_planar, cycle_with_chords])
def test_random_graphs(engine, make, rng):
    verdicts = set()
    for _ in range(400):
        graph = shuffled(make(rng.randint(5, 70), rng), rng)
        verdicts.add(planar := nx.is_planar(graph))
        assert assert_proof(graph, engine(packed(graph))) == planar
    assert verdicts == {True, False}


@each_engine
@pytest.mark.parametrize("family", families.PLANAR + families.NONPLANAR)
def test_families(engine, family, rng):
    graph = of_family(family, 250, rng)
    assert assert_proof(graph, engine(packed(graph))) == (family in families.PLANAR)


@each_engine
def test_many_blocks_and_components(engine, rng):
    for _ in range(40):
        graph = nx.empty_graph(1)
        for _ in range(8):
            part = nx.wheel_graph(rng.randint(2, 6))
            names = [rng.randrange(len(graph) + 1), *range(len(graph) + 1, len(graph) + len(part))]
            graph.add_nodes_from(range(len(graph) + len(part)))
            graph.add_edges_from((names[u], names[v]) for u, v in part.edges)
        graph = shuffled(graph, rng)
        assert assert_proof(graph, engine(packed(graph)))


@pytest.mark.parametrize("algorithm", ["segments", "branches"])
def test_the_verdict_alone(algorithm, rng):
    for graph, planar in atlas():
        assert is_planar(packed(shuffled(graph, rng)), algorithm) == planar


@pytest.mark.parametrize("algorithm", ["segments", "branches"])
@pytest.mark.parametrize("family", [families.path, families.wheel, families.chorded_cycle])
def test_depth_is_no_obstacle(algorithm, family, rng):
    graph = of_family(family, 20_000, rng)
    assert assert_proof(graph, embed(packed(graph), algorithm)) == (family in families.PLANAR)


def test_mehlhorn_and_mutzels_example():
    edges = [(1, 2), (2, 3), (3, 4), (4, 5), (4, 6), (4, 7), (5, 1), (3, 1), (6, 1), (6, 2), (7, 3), (7, 1)]
    graph = Graph(7, flat((u - 1, v - 1) for u, v in edges))
    tree = palm_tree(graph)
    test = SegmentTest(tree)
    assert test.run()
    assert [test.side[tree.entry[child - 1]] for child in (4, 6, 7)] == [LEFT, LEFT, RIGHT]
    lists = rotation_lists(embed_segments(graph, tree, test.side))
    around = {vertex + 1: [other + 1 for other in others] for vertex, others in lists.items()}
    assert around[4] == [3, 6, 5, 7]
    assert around[3] == [2, 4, 7, 1]  # T = (3,4)(3,7)
    assert around[1] == [7, 5, 6, 2, 3]  # A = (1,7)(1,5)(1,6)(2,6)
    assert around[2] == [1, 6, 3]


@pytest.mark.parametrize("size", [5, 6, 7, 12, 40, 200])
def test_a_complete_graph_gets_a_plain_witness(size, rng):
    graph = shuffled(nx.complete_graph(size), rng)
    proof = embed(packed(graph))
    assert not assert_proof(graph, proof)
    assert {len(path) for path in proof.paths} == {2}


@pytest.mark.parametrize("size", [5, 7, 9, 11, 31])
def test_odd_cycles_of_chords_that_share_their_ends(size, rng):
    for _ in range(30):
        graph = shuffled(nx.circulant_graph(size, [1, 2]), rng)
        assert not assert_proof(graph, embed(packed(graph)))


def test_a_ring_of_segments_that_are_no_chords(rng):
    for _ in range(300):
        count = rng.choice([5, 7, 9])
        length = 4 * count
        graph = nx.cycle_graph(length)
        for index in range(count):
            feet = [0, 6, *rng.sample([1, 2, 3, 4, 5], rng.randrange(3))]
            graph.add_edges_from((length + index, (4 * index + foot) % length) for foot in feet)
        assert not assert_proof(graph, embed(packed(graph)))

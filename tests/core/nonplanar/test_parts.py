"""The parts of the searches, each on its own."""

import networkx as nx
import pytest
from librt.vecs import vec

from core.graph import Graph
from core.nonplanar.alternation import embed_crossings
from core.nonplanar.bounds import graph_bound
from core.nonplanar.cores import cores_of
from core.nonplanar.filtering import filter_by_weight
from core.nonplanar.greedy import Greedy
from core.nonplanar.incremental.growing import keep_in_order
from core.nonplanar.insertion import OutOfRoom, Planarized
from core.nonplanar.peeling import local_culprits, peel
from core.nonplanar.removal import split_edges
from core.proofs import Crossings, Subdivision
from core.support.arrays import identity
from core.support.random import Random
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization
from support.api import K5, K33
from support.graphs import flat, ints, packed, pairs
from support.proofs import graph_of


def test_a_core_is_a_nonplanar_block_without_its_paths():
    edges = [*K5[1:], [0, 5], [5, 6], [6, 1], [4, 7], [7, 8], [8, 4]]
    (core,) = cores_of(graph_of(edges))
    assert (sorted(core.members), core.graph.size, core.graph.edge_count) == (list(range(7)), 5, 10)
    steps = [sorted(step) for edge in range(10) for step in pairs(core.lightest_steps(edge))]
    assert sorted(steps) == sorted(map(sorted, edges[:12]))


def test_a_path_beside_an_edge_keeps_a_vertex():
    (core,) = cores_of(graph_of([*K33, [0, 6], [6, 7], [7, 3]]))
    assert (core.graph.size, core.graph.edge_count, core.graph.parallel_edges) == (7, 11, 0)


@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (nx.complete_graph(7), 6),
        (nx.petersen_graph(), 2),
        (nx.disjoint_union(nx.complete_graph(5), nx.complete_bipartite_graph(4, 4)), 1 + 4),
        (nx.wheel_graph(9), 0),
    ],
)
def test_bounds_of_known_graphs(graph, value):
    bound = graph_bound(packed(graph))
    check_bound(packed(graph), bound)
    assert bound.value == value


def test_runs_of_whole_tests_keep_what_the_online_test_keeps(rng):
    edges = rng.sample(list(nx.complete_graph(30).edges), 120)
    greedy = Greedy(30, flat(edges))
    assert greedy.offer(identity(120))
    assert list(greedy.kept.to_vec()) == list(keep_in_order(30, flat(edges), identity(120)))
    assert not Greedy(30, flat(edges)).offer(identity(120), 120 - greedy.kept.size - 1)


def test_filtering_skips_loops_and_takes_the_best_of_repeats():
    graph = graph_of([[0, 0], *K5, [1, 0]])
    assert list(filter_by_weight(graph, vec[float]([0.0, *range(2, 12), 1.0]))) == [11, *range(2, 10)]


def test_edges_are_split_as_they_were_first_sent():
    others, chosen = split_edges(graph_of([[2, 1], [0, 0], [1, 2], [0, 1], [2, 0]]), ints([1, 2]))
    assert (pairs(others), pairs(chosen)) == ([(0, 1), (2, 0)], [(2, 1)])


def test_peeling_finds_a_stray_edge_in_a_lattice():
    lattice = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(9, 18))
    edges = [*lattice.edges, (33, 66)]
    graph = Graph(len(lattice), flat(edges))
    assert not nx.is_planar(nx.Graph(edges))
    assert sorted(peel(graph, Random(0))) == list(range(len(edges) - 1))
    assert list(local_culprits(graph, Random(0))) == [0] * (len(edges) - 1) + [1]


@pytest.mark.parametrize(("heavy", "cost"), [(1, 1), (9, 2)])
def test_an_edge_goes_round_a_heavy_one(heavy, cost):
    """In a grid, the way from 11 to 13 crosses one of the two upright edges at 12, or else two edges of the rim."""
    edges = [*nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)).edges, (11, 13)]
    weight = [heavy if set(edge) in ({7, 12}, {12, 17}) else 1 for edge in edges]
    drawing = Planarized(graph_of(edges), identity(len(edges) - 1), 10, ints(weight))
    drawing.insert(len(edges) - 1)
    assert drawing.crossings == drawing.cost == cost


def test_a_move_without_heat_makes_nothing_worse_and_room_is_bounded():
    graph = packed(nx.complete_graph(7))
    kept = keep_in_order(7, graph.ends, identity(21))
    roomy, cramped = Planarized(graph, kept, 50), Planarized(graph, kept, 8)
    removed = sorted(set(range(21)) - set(kept))
    for edge in removed:
        roomy.insert(edge)
    counts = [roomy.crossings]
    for vertex in 3 * list(range(7)):
        roomy.move(vertex, Random(vertex), 0.0)
        counts.append(roomy.crossings)
    assert counts == sorted(counts, reverse=True)
    assert counts[-1] == 9
    with pytest.raises(OutOfRoom):
        list(map(cramped.insert, removed))


def test_crossings_are_embedded_only_if_they_suffice():
    one = Crossings(1, ints([0, 1, 2, 3]), ints([0, 1, 2]), ints([0, 0]))
    check_planarization(graph_of(K5), one, embed_crossings(graph_of(K5), one))
    assert isinstance(embed_crossings(packed(nx.complete_graph(6)), one), Subdivision)

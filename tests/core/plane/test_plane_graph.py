"""The plane graph's moves keep it a planar embedding, and undo each other."""

import networkx as nx
import pytest

from core.graph import Graph
from core.planarity.engines import embed
from core.plane.plane_graph import Copy, PlaneGraph
from core.support.arrays import NONE, filled
from core.verify.rotation import check_rotation
from support.graphs import flat, packed, thinned_planar


def darts_of(plane):
    return [dart for dart in range(plane.darts) if plane.head[dart] != NONE]


def cyclic_orders(rotation):
    lists = [list(rotation.neighbors[begin:end]) for begin, end in nx.utils.pairwise(rotation.start)]
    return [set(nx.utils.pairwise(around, cyclic=True)) if around else set() for around in lists]


def checked_faces(plane):
    assert all(plane.preceding[plane.following[dart]] == dart for dart in darts_of(plane))
    assert all(plane.tail(plane.following[dart]) == plane.head[dart] for dart in darts_of(plane))
    edges = [(plane.tail(dart), plane.head[dart]) for dart in darts_of(plane)[::2]]
    return check_rotation(Graph(plane.size, flat(edges)), plane.rotation()).count


def copy_of(graph, **options):
    rotation = embed(packed(graph))
    return rotation, Copy(rotation, 2 * graph.size() + 400, **options)


def test_a_triangle_is_built_edge_by_edge():
    plane = PlaneGraph(3, 6)
    first = plane.add_edge(0, NONE, 1, NONE)
    second = plane.add_edge(1, first ^ 1, 2, NONE)
    assert list(plane.walk(first)) == [first, second, second ^ 1, first ^ 1]
    third = plane.add_edge(2, second ^ 1, 0, first)
    assert list(plane.walk(first)) == [first, second, third]
    assert list(plane.around(1)) == [first ^ 1, second]
    face = filled(6, NONE)
    plane.mark_face(second, face, 7)
    assert list(face) == [7, NONE] * 3


@pytest.mark.parametrize("renumbers", [False, True])
def test_a_copy_has_the_rotation(rng, renumbers):
    for _ in range(10):
        graph = thinned_planar(20, rng)
        rotation, copy = copy_of(graph, renumbers=renumbers)
        own = cyclic_orders(copy.plane.rotation())
        renamed = [{(copy.vertex_at[a], copy.vertex_at[b]) for a, b in own[copy.copy_of[v]]} for v in range(20)]
        assert renamed == cyclic_orders(rotation)
        assert [copy.vertex_at[copy.plane.head[dart]] for dart in copy.dart_of] == list(rotation.neighbors)
        assert copy.roots.size == (nx.number_connected_components(graph) if renumbers else 0)


def test_joining_undoes_splitting(rng):
    for _ in range(10):
        plane = copy_of(thinned_planar(12, rng), spare_vertices=5)[1].plane
        before, split = cyclic_orders(plane.rotation()), []
        for middle in range(12, 17):
            split.append(rng.choice(darts_of(plane)))
            assert plane.tail(plane.split_edge(split[-1], middle)) == plane.head[split[-1]] == middle
            checked_faces(plane)
        for middle in rng.sample(range(12, 17), 5):
            plane.join_edges(plane.leaving[middle] ^ 1)
            checked_faces(plane)
        assert cyclic_orders(plane.rotation()) == before


def test_a_chord_adds_a_face_and_its_darts_are_used_again():
    plane = copy_of(nx.cycle_graph(6))[1].plane
    face = plane.walk(0)
    chord = plane.split_face(face[0], face[2])
    assert (plane.following[chord], len(plane.walk(chord)), len(plane.walk(chord ^ 1))) == (face[2], 5, 3)
    assert checked_faces(plane) == 3
    plane.remove_edge(chord)
    assert checked_faces(plane) == 2
    assert plane.split_face(face[1], face[4]) == chord


def test_all_edges_can_be_removed_in_any_order(rng):
    plane = copy_of(thinned_planar(12, rng))[1].plane
    while darts := darts_of(plane):
        plane.remove_edge(rng.choice(darts))
        checked_faces(plane)
    assert [len(plane.around(vertex)) for vertex in range(12)] == [0] * 12

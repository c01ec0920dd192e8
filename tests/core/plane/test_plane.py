"""What works on an embedding, called directly: triangulation, outer faces, the dual and colouring."""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from librt.vecs import vec

import families
from core.errors import Flaw, Invalid
from core.planarity.engines import embed
from core.plane.augmentation import triangulate
from core.plane.balance import balanced
from core.plane.coloring import colour
from core.plane.coordinates import clockwise_rotation
from core.plane.dual import dual_of
from core.plane.outside import choose_outer, embed_with_outer, outerplanar_order
from core.proofs import Embedding, Points, Subdivision
from core.verify.coloring import check_coloring
from core.verify.drawing import check_no_crossing
from core.verify.dual import check_areas
from core.verify.embedding import check_embedding, check_extends, check_outside, check_triangulation
from core.verify.pages import check_one_page
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_outer_obstruction
from support.graphs import ints, of_family, packed, pairs, thinned_planar
from support.proofs import graph_of

TRIANGLE = [(0, 1), (1, 2), (2, 0)]


def exact_points(places):
    values = [value for place in places for value in place]
    exact = {index: value for index, value in enumerate(values) if float(value) != value}
    return Points(vec[float](map(float, values[::2])), vec[float](map(float, values[1::2])), exact)


def areas(edges, places):
    graph, points = graph_of(edges), exact_points(places)
    nesting, rotation = check_no_crossing(graph, points), clockwise_rotation(graph, points)
    dual = dual_of(graph, Embedding(rotation, nesting.outer, nesting.hosts, points))
    faces = check_rotation(graph, rotation)
    check_areas(faces, dual.region, dual.areas, points)
    for factor in (-1, 0, 1.0001):
        with pytest.raises(Flaw, match="has the area"):
            check_areas(faces, dual.region, vec[float]([area * factor for area in dual.areas]), points)
    return sorted(list(dual.areas)[1:])


def true_area(places):
    (ax, ay), (bx, by), (cx, cy) = ((Fraction(x), Fraction(y)) for x, y in places)
    return float(abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2)


def test_a_triangulation_extends_the_embedding(rng):
    for size in [4, 5, 9, 30, 30, 30]:
        graph = packed(thinned_planar(size, rng))
        rotation = embed(graph)
        triangulation = triangulate(Embedding(rotation))
        assert check_triangulation(graph, triangulation).count == 2 * size - 4
        check_extends(rotation, triangulation.rotation)


def test_chosen_vertices_get_outside_exactly_when_an_apex_fits(rng):
    outcomes = Counter()
    for _ in range(40):
        graph, chosen = thinned_planar(12, rng), rng.sample(range(12), 4)
        found = embed_with_outer(packed(graph), ints(chosen))
        fits = nx.is_planar(nx.Graph([*graph.edges, *((12, vertex) for vertex in chosen)]))
        outcomes[fits] += 1
        assert isinstance(found, Embedding) == fits
        if fits:
            for embedding in (found, choose_outer(packed(graph), found.rotation, ints(chosen))):
                check_outside(packed(graph), *check_embedding(packed(graph), embedding), ints(chosen))
    assert min(outcomes[True], outcomes[False]) > 3


def test_opposite_corners_of_a_cube_share_no_face():
    cube = packed(nx.convert_node_labels_to_integers(nx.hypercube_graph(3)))
    assert choose_outer(cube, embed(cube), ints([0, 7])) is None


@pytest.mark.parametrize(
    ("graph", "kind"),
    [(nx.complete_graph(4), "K4"), (nx.complete_bipartite_graph(2, 3), "K2,3"), (nx.ladder_graph(5), None)],
)
def test_outerplanarity(graph, kind):
    found = outerplanar_order(packed(graph))
    assert (found.kind if isinstance(found, Subdivision) else None) == kind
    (check_outer_obstruction if kind else check_one_page)(packed(graph), found)


def test_the_dual_of_a_cube_is_an_octahedron():
    cube = packed(nx.cubical_graph())
    assert nx.is_isomorphic(nx.Graph(pairs(dual_of(cube, Embedding(embed(cube))).sides)), nx.octahedral_graph())


@pytest.mark.parametrize("count", [5, 40])
def test_neighbours_are_sorted_clockwise_from_north(rng, count):
    angles = [rng.uniform(0, 2 * math.pi) for _ in range(count)]
    points = exact_points([(0.0, 0.0), *((math.sin(angle), math.cos(angle)) for angle in angles)])
    rotation = clockwise_rotation(packed(nx.star_graph(count)), points)
    assert [angles[leaf - 1] for leaf in rotation.neighbors[:count]] == sorted(angles)


@pytest.mark.parametrize(
    "places",
    [
        [(2**53, 0), (2**53, 1), (2**53 + 1, 0)],
        [(10**40 + 1, -(10**40)), (10**40 + 2, -(10**40)), (10**40 + 1, 1 - 10**40)],
        [(0.3, 0.9), (2.4, 7.2), (1.3, 3.9)],
        [(0, 0), (10**154, 0), (0, 15 * 10**153)],
        [(0, 0), (1e154, 0), (0, 15e153)],
        [(-1.7e308, 0), (1.7e308, 0), (0, 1e-300)],
        [(0, 0), (1e-150, 0), (0, 1e-150)],
    ],
)
def test_an_awkward_triangle_has_its_true_area(places):
    assert areas(TRIANGLE, places) == [true_area(places)]


def test_a_thin_ring_keeps_its_area():
    near = 1 - 2.0**-50
    places = [(0, 0), (1, 0), (0, 1), (2.0**-52, 2.0**-52), (near, 2.0**-52), (2.0**-52, near)]
    ring = areas(TRIANGLE + [(a + 3, b + 3) for a, b in TRIANGLE], places)[0]
    assert ring == float(Fraction(1, 2) - (Fraction(near) - Fraction(2.0**-52)) ** 2 / 2)


@pytest.mark.parametrize(("side", "advice"), [(1e200, "down"), (10**200 + 1, "down"), (1e-200, "up")])
def test_an_area_that_no_double_holds_is_refused(side, advice):
    with pytest.raises(Invalid, match=f"Scale the coordinates {advice}"):
        areas(TRIANGLE, [(0, 0), (side, 0), (0, side)])


def test_a_triangulation_gets_four_colours_of_even_size(rng):
    graph = packed(of_family(families.delaunay, 400, rng))
    colours = colour(graph, True)
    even = balanced(graph, colours)
    assert check_coloring(graph, colours) == check_coloring(graph, even) == 4
    assert np.ptp(np.bincount(list(even))) <= 2 < np.ptp(np.bincount(list(colours)))


def test_islands_take_the_rare_colours():
    graph = graph_of(TRIANGLE, 12)
    assert Counter(balanced(graph, colour(graph, True))) == {0: 4, 1: 4, 2: 4}


def test_a_star_and_an_empty_graph_cannot_be_evened_out():
    star = packed(nx.star_graph(6))
    assert list(balanced(star, colour(star, True))) == list(colour(star, True))
    assert list(balanced(packed(nx.empty_graph(0)), ints([]))) == []

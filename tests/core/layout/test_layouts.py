"""The layouts, called directly and judged by shapely."""

import itertools
import math

import networkx as nx
import pytest
from shapely import LineString, MultiLineString, Point, Polygon, box

import families
from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.layout.boxes import Box
from core.layout.circular import on_circle, on_spine
from core.layout.coarsening import coarsen
from core.layout.interior import roomiest_place
from core.layout.model import routes_between, unpacked
from core.layout.multigraph import Subdivided
from core.layout.multilevel import multilevel_drawing
from core.layout.nesting import faces_of, nest
from core.layout.obstacle import obstacle_drawing
from core.layout.planarized import planarized_drawing
from core.layout.readable import readable_drawing
from core.layout.relax import relax
from core.layout.schnyder import grid_drawing
from core.layout.text import text_width, wrapped
from core.layout.tutte import first_drawing
from core.limits import Limits
from core.planarity.engines import embed
from core.plane.multigraph import restore_multigraph
from core.plane.plane_graph import Copy
from core.proofs import Embedding
from core.questions.planarization import few_crossings
from core.verify.rotation import check_rotation
from support.graphs import flat, ints, of_family, packed, pairs, shuffled, thinned_planar


def assert_plane(graph, x, y):
    assert len(set(zip(x, y, strict=True))) == len(graph)
    assert MultiLineString([[(x[u], y[u]), (x[v], y[v])] for u, v in graph.edges]).is_simple


def connected_planar(size, rng):
    graph = thinned_planar(size, rng)
    return shuffled(graph.subgraph(max(nx.connected_components(graph), key=len)), rng)


def plane_of(graph):
    rotation = embed(packed(graph))
    return Copy(rotation, len(rotation.neighbors) + 2).plane


def area_of(ring, x, y):
    return sum(x[a] * y[b] - x[b] * y[a] for a, b in itertools.pairwise([*ring, ring[0]])) / 2


def test_the_grid_drawing_is_plane_and_small(rng):
    for _ in range(20):
        graph = thinned_planar(rng.randint(4, 40), rng)
        drawing = grid_drawing(Embedding(embed(packed(graph))))
        assert_plane(graph, list(drawing.x), list(drawing.y))
        assert max(*drawing.x, *drawing.y) <= len(graph) - 2


def test_relaxing_tuttes_drawing_keeps_it_plane_and_evens_it_out(rng):
    graph = shuffled(nx.dodecahedral_graph(), rng)
    plane = plane_of(graph)
    faces = faces_of(plane, range(len(graph)))
    x, y = first_drawing(plane, faces, faces[0][0], True)

    def unevenness():
        lengths = [math.hypot(x[u] - x[v], y[u] - y[v]) for u, v in graph.edges]
        return max(lengths) / min(lengths)

    assert_plane(graph, x, y)
    before = unevenness()
    clearance = relax(packed(graph), faces, x, y, 1e-3)
    assert_plane(graph, x, y)
    assert unevenness() < before
    assert clearance > 0.3


def test_a_block_hangs_outside_the_largest_one():
    graph = nx.Graph([*nx.wheel_graph(7).edges, (1, 7), (7, 8), (8, 1)])
    plane, order, outer = nest(Blocks(packed(graph)), embed(packed(graph)), list(range(9)), 9)
    outside = next(face for face in faces_of(plane, order) if outer in face)
    assert {tail for tail, _ in outside} == set(range(1, 9))


@pytest.mark.parametrize(
    "graph", [nx.star_graph(500), nx.complete_bipartite_graph(2, 500), nx.wheel_graph(500), nx.path_graph(500)]
)
def test_coarsening_takes_few_levels_even_round_hubs(graph):
    levels = coarsen(plane_of(graph), 0)
    assert len({merge.gone for level in levels for merge in level}) == len(graph) - 1
    assert len(levels) <= 20


def test_the_multilevel_drawing_keeps_the_embedding_and_its_outer_face(rng):
    for graph in [
        nx.complete_graph(3),
        nx.star_graph(5),
        *(connected_planar(rng.randint(6, 16), rng) for _ in range(12)),
    ]:
        plane = plane_of(graph)
        outside = rng.randrange(plane.darts)
        rings = {dart: [plane.tail(step) for step in plane.walk(dart)] for dart in range(plane.darts)}
        on_outside = set(plane.walk(outside))
        x, y, clearance = multilevel_drawing(plane, outside)
        assert_plane(graph, x, y)
        assert all(area_of(ring, x, y) > 0 for dart, ring in rings.items() if dart not in on_outside)
        assert clearance > 0


@pytest.mark.parametrize(
    "family", [*families.PLANAR, families.thinned_delaunay, families.double_wheel, families.ladder]
)
def test_large_readable_drawings_are_plane(compiled, family, rng):
    graph = of_family(family, 600, rng)
    drawing = readable_drawing(packed(graph), Embedding(embed(packed(graph))))
    assert_plane(graph, list(drawing.x), list(drawing.y))


@pytest.mark.parametrize(
    ("family", "least_gap", "most_cramped"),
    [(families.delaunay, 0.35, 0), (families.grid, 0.85, 0), (families.random_tree, 0.25, 18)],
)
def test_large_readable_drawings_are_even(compiled, family, least_gap, most_cramped, rng):
    """A tree can have a spot where one branch is squeezed between others, so 2% of its vertices may be cramped."""
    graph = of_family(family, 900, rng)
    drawing = readable_drawing(packed(graph), Embedding(embed(packed(graph))))
    points = list(zip(drawing.x, drawing.y, strict=True))
    mean_edge = sum(math.dist(points[u], points[v]) for u, v in graph.edges) / graph.size()
    too_near = [two for two in itertools.combinations(points, 2) if math.dist(*two) < least_gap * mean_edge]
    assert len({point for two in too_near for point in two}) <= most_cramped


def test_the_obstacle_has_a_point_for_each_vertex(rng):
    graph = packed(shuffled(nx.disjoint_union(nx.petersen_graph(), nx.path_graph(40)), rng))
    drawing = obstacle_drawing(graph, embed(graph))
    assert len(set(zip(drawing.x, drawing.y, strict=True))) == 50
    assert min(drawing.x) == min(drawing.y) == 0


@pytest.mark.parametrize("is_readable", [False, True])
def test_a_planarized_drawing_has_its_crossings_and_no_others(is_readable):
    graph = packed(nx.complete_graph(6))
    found = few_crossings(graph, 1, 0, Limits())
    drawing, bends, _ = planarized_drawing(graph, found.crossings, found.planarization.rotation, is_readable)
    points = list(zip(drawing.x, drawing.y, strict=True))
    lines = {frozenset(edge): LineString([points[end] for end in edge]) for edge in pairs(graph.ends)}
    for route, (u, v) in enumerate(pairs(bends.ends)):
        inner = points[6 + bends.start[route] : 6 + bends.start[route + 1]]
        lines[frozenset((u, v))] = LineString([points[u], *inner, points[v]])
    assert sum(lines[a].intersects(lines[b]) for a, b in itertools.combinations(lines, 2) if not a & b) == 3


def test_a_subdivided_multigraph_is_simple_and_has_the_same_faces():
    multigraph = Graph(3, ints([0, 1, 1, 0, 1, 1, 1, 2, 0, 1, 1, 1]))
    rotation = restore_multigraph(multigraph, embed(multigraph))
    subdivided = Subdivided(multigraph)
    assert (subdivided.graph.size, subdivided.graph.loops, subdivided.graph.parallel_edges) == (9, 0, 0)
    assert check_rotation(subdivided.graph, subdivided.rotation(rotation)).count == 5


@pytest.mark.parametrize("size", [6, 30])
@pytest.mark.parametrize("side", ["inside", "outside", "above", "below"])
def test_arcs_cross_exactly_when_their_ends_alternate(size, side, rng):
    chords = rng.sample(list(itertools.combinations(range(size), 2)), 15)
    routes, shapes = routes_between(flat(chords)), [Box(0.0, 0.0, rng.choice([12.0, 60.0]), 12.0) for _ in range(size)]
    lists = (routes, []) if side in ("inside", "above") else ([], routes)
    is_round = side in ("inside", "outside")
    layout = on_circle(range(size), shapes, [], *lists) if is_round else on_spine(range(size), shapes, *lists)
    at = unpacked(layout.points)
    lines = [LineString([(at[point].real, at[point].imag) for point in route.points()]) for route in routes]
    for ((a, b), one), ((c, d), other) in itertools.combinations(zip(chords, lines, strict=True), 2):
        if len({a, b, c, d}) == 4:
            assert one.intersects(other) == ((a < c < b) != (a < d < b))


@pytest.mark.parametrize(
    "rings",
    [
        [[(0, 0), (100, 0), (100, 4), (4, 4), (4, 100), (0, 100)]],
        [[(0, 0), (10, 0), (10, 10), (0, 10)], [(1, 1), (9, 1), (9, 9), (1, 9)]],
        [[(0, 0), (9, 0), (9, 9), (6, 9), (6, 1), (3, 1), (3, 9), (0, 9)]],
    ],
)
def test_a_labels_place_lies_inside_an_l_a_ring_and_a_u(rings):
    at = [complex(*corner) for ring in rings for corner in ring]
    region = [[at.index(complex(*corner)) for corner in ring] for ring in rings]
    place, room = roomiest_place(at, region, 2.0, 1.0)
    x, y, polygon = place.real, place.imag, Polygon(rings[0], rings[1:])
    assert polygon.contains(Point(x, y))
    assert room >= 0.5
    assert polygon.buffer(1e-9).contains(box(x - 2 * room, y - room, x + 2 * room, y + room))


@pytest.mark.parametrize("text", ["a b " * 40, "x" * 200, "東京駅" * 30, "some_long/path-name_" * 9, "e\u0301" * 90])
def test_wrapping_loses_nothing_and_keeps_to_the_width(text):
    lines = wrapped(text, 10.0)
    assert "".join(lines.lines) == text
    assert 8 < max(lines.widths) <= 10


def test_widths_are_helveticas():
    assert text_width("Wii") == pytest.approx(0.944 + 2 * 0.222)
    assert text_width("é") == text_width("e\u0301") == text_width("e")
    assert text_width("駅") == 1

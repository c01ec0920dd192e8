"""Positions, rotations and outer vertices, and the operations on them, judged by shapely and networkx."""

import itertools
import math
import subprocess

import networkx as nx
import numpy as np
import pytest
from shapely import LineString, Point, get_parts, polygonize

import families
from support.api import K5, TRIANGLE, body_of, codes, program
from support.graphs import atlas, thinned_planar
from support.judges import assert_answer, assert_embedding, assert_no_crossing, assert_plane_drawing, points_of


def drawn(graph, points):
    return body_of(graph, positions=[{"vertex": v, "x": points[v][0], "y": points[v][1]} for v in graph])


def thinned_map(rng, is_grid):
    seed, size = rng.getrandbits(32), rng.randint(3, 12)
    if is_grid:
        points = [(-74.01 + at % size / 1024, 40.7 + at // size / 1024) for at in range(size * size)]
    else:
        points = np.random.default_rng(seed).random((size * size, 2)).tolist()
    graph = nx.Graph(
        (families.grid if is_grid else families.delaunay)(size * size, np.random.default_rng(seed)).tolist()
    )
    graph.remove_edges_from(rng.sample(list(graph.edges), int(graph.size() * rng.random() * 0.6)))
    return graph, points


def lists_of(answer):
    return {entry["vertex"]: entry["neighbors"] for entry in answer["rotation"]}


def turned(around):
    return min((around[at:] + around[:at] for at in range(len(around))), default=[])


@pytest.mark.parametrize("is_grid", [False, True])
def test_regions_and_areas_are_shapelys(api, rng, is_grid):
    for _ in range(60):
        graph, points = thinned_map(rng, is_grid)
        answer = api.quick("/dual", body := drawn(graph, points))
        shapes = get_parts(polygonize([LineString([points[u], points[v]]) for u, v in graph.edges]))
        areas = sorted(region["area"] for region in answer["regions"][1:])
        assert areas == pytest.approx(sorted(shape.area for shape in shapes), rel=1e-6)
        assert api.quick("/verify", body | answer)["valid"]


def test_islands_within_islands(api):
    graph = nx.disjoint_union_all([nx.cycle_graph(4)] * 3 + [nx.empty_graph(1)])
    points = [(x * size, y * size) for size in (3, 2, 1) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))] + [(0, 0)]
    answer = api.post("/dual", drawn(graph, points))
    assert sorted((region["area"], len(region["faces"])) for region in answer["regions"][1:]) == [
        (4, 2),
        (12, 2),
        (20, 2),
    ]
    side = next(each for each in answer["dual_edges"] if each["edge"] == [0, 1])
    assert (answer["regions"][side["left"]]["area"], side["right"]) == (20, 0)


def test_the_sweep_agrees_with_the_pairwise_check(api, rng):
    seen = set()
    for _ in range(1500):
        graph = nx.gnm_random_graph(rng.randint(2, 7), rng.randint(1, 7), rng.getrandbits(32))
        points = [(rng.randrange(5), rng.randrange(5)) for _ in graph]
        lines = {edge: LineString([points[end] for end in edge]) for edge in graph.edges}
        faults = {
            "same_point": len(set(points)) < len(points),
            "vertex_on_edge": any(line.contains(Point(point)) for line in lines.values() for point in points),
            "crossing": any(one.crosses(other) for one, other in itertools.combinations(lines.values(), 2)),
        }
        answer = api.quick("/embedding", body := drawn(graph, points))
        kind = answer.get("certificate", {}).get("type")
        assert faults[kind] if kind else not any(faults.values())
        if kind and kind not in seen:
            assert api.post("/embedding", body, 422)["type"] == "/problems/edges-cross"
            assert api.post("/verify", body | {"certificate": answer["certificate"]})["valid"]
        seen.add(kind)
    assert len(seen) == 4


def test_the_rotation_is_the_drawings_clockwise(api, rng):
    graph, points = thinned_map(rng, False)
    for vertex, around in lists_of(api.post("/embedding", drawn(graph, points))).items():
        angles = {other: -math.atan2(*np.subtract(points[other], points[vertex])[::-1]) for other in around}
        assert turned(around) == turned(sorted(around, key=angles.get))


def test_a_files_own_coordinates(api):
    nodes = [{"id": name, "x": x, "y": y} for name, x, y in (("a", 0, 0), ("b", 2, 0), ("c", 0, -0.5))]
    body = {"nodes": nodes, "links": [{"source": u, "target": v} for u, v in TRIANGLE]}
    assert codes(api.post("/dual", body)) == ["coordinates-ignored"]
    assert api.post("/dual?coordinates=true", body)["regions"][1]["area"] == 0.5
    del nodes[1]["x"]
    assert '"b"' in api.post("/dual?coordinates=true", body, 422)["detail"]


def test_geojson_lines_meet_at_equal_points(api):
    lines = [[[0, 0], [1, 0], [1, 1]], [[1.0, 1.0], [0, 1], [0, 0]], [[1, 0], [2, 0]]]
    features = [{"type": "Feature", "geometry": {"type": "LineString", "coordinates": line}} for line in lines]
    answer = api.post("/dual?coordinates=true", {"type": "FeatureCollection", "features": features})
    assert (answer["graph"]["vertices"], [region.get("area") for region in answer["regions"]]) == (5, [None, 1])


def test_outer_is_possible_exactly_when_an_apex_fits(api, rng):
    for _ in range(200):
        graph = thinned_planar(rng.randint(5, 14), rng)
        outer = rng.sample(list(graph), rng.randint(1, 4))
        answer = api.quick("/embedding", body := body_of(graph, outer=outer))
        if nx.is_planar(nx.Graph([*graph.edges, *((-1, vertex) for vertex in outer)])):
            assert assert_answer(graph, answer)
            assert set(outer) <= {vertex for face in answer["outer_faces"] for vertex in answer["faces"][face]}
        else:
            assert api.post("/embedding", body, 422)["type"] == "/problems/no-such-embedding"
            assert api.quick("/verify", body | {"certificate": answer["certificate"]})["valid"]


@pytest.mark.parametrize("layout", ["grid", "readable"])
def test_a_drawing_keeps_the_rotation_and_the_outside(api, rng, layout):
    for _ in range(40):
        graph, points = thinned_map(rng, False)
        given = api.quick("/embedding", drawn(graph, points))
        outer = list(set(rng.choice(given["faces"])))
        answer = api.quick(f"/drawing?layout={layout}", body_of(graph, rotation=given["rotation"], outer=outer))
        if len(graph) < 30:
            assert_plane_drawing(graph, answer)
        found = api.quick("/embedding", drawn(graph, points_of(answer)))
        assert all(turned(around) == turned(lists_of(given)[vertex]) for vertex, around in lists_of(found).items())
        assert set(outer) <= {vertex for face in found["outer_faces"] for vertex in found["faces"][face]}


def test_a_rotation_that_is_no_embedding_is_refused(api):
    rotation = [{"vertex": v, "neighbors": [other for other in range(4) if other != v]} for v in range(4)]
    assert api.post("/dual", {"edges": K5[:6], "rotation": rotation}, 422)["type"] == "/problems/invalid-request"


def test_every_small_graph_is_triangulated(api):
    for graph, planar in atlas():
        answer = api.quick("/triangulation", body_of(graph))
        assert answer["planar"] == planar
        if planar and len(graph) > 2:
            whole = nx.Graph([*graph.edges, *answer["added"]])
            assert whole.size() == graph.size() + len(answer["added"]) == 3 * len(graph) - 6
            assert_embedding(whole, lists_of(answer))


def test_outerplanarity_of_every_small_graph(api):
    for graph, _ in atlas():
        answer = api.quick("/outerplanarity", body_of(graph))
        assert answer["outerplanar"] == nx.is_planar(nx.Graph([*graph.edges, *((-1, vertex) for vertex in graph)]))
        if answer["outerplanar"]:
            assert_no_crossing(answer["order"], graph.edges)
            continue
        proof = answer["certificate"]
        shape = nx.complete_graph(4) if proof["type"] == "K4" else nx.complete_bipartite_graph(2, 3)
        assert nx.is_isomorphic(shape, nx.Graph((path[0], path[-1]) for path in proof["paths"]))
        assert all(graph.has_edge(*edge) for edge in proof["edges"])


@pytest.mark.parametrize(("size", "count"), [(8, 1150), pytest.param(9, 5291, marks=pytest.mark.stress)])
def test_the_number_of_outerplanar_graphs(api, compiled, size, count):
    lines = subprocess.run([program("nauty-geng"), "-q", str(size)], capture_output=True, check=True).stdout
    text = api.raw("/batch/outerplanarity", lines).text
    assert (text.count('"outerplanar":true'), text.count('"problem"')) == (count, 0)


def test_colourings_are_proper_and_few(api, rng):
    for graph in [*(graph for graph, _ in atlas()), *(thinned_planar(300, rng) for _ in range(50))]:
        answer = api.quick("/coloring", body_of(graph))
        colour = {entry["vertex"]: entry["color"] for entry in answer["coloring"]}
        assert all(colour[u] != colour[v] for u, v in graph.edges)
        assert set(colour.values()) == set(range(answer["color_count"]))
        assert answer["color_count"] <= (2 if nx.is_bipartite(graph) else 4 if answer["planar"] else len(graph))

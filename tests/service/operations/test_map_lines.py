"""Maps of lines: splitting, snapping, curved streets, and their blocks as polygons with areas."""

import json
import math
import os
import subprocess
from pathlib import Path

import networkx as nx
import pyproj
import pytest
import shapely

from harness import PLANARIUM
from support.api import Api, codes
from support.maps import collection, lines, voronoi

NEW_YORK = Path(os.environ.get("GRAPH_CORPUS", "")) / "maps/momepy/nyc_graph.graphml"
ROOM = [[0, 0], [10, 0], [10, 10], [0, 10], [0, 0]]


def blocks(api, body, query=""):
    """Return the polygons of /dual with their properties, after checking that each is valid and has its area."""
    reply = api.raw(f"/dual?output=geojson&{query}", body)
    assert reply.status_code == 200, reply.text
    found = [(shapely.geometry.shape(each["geometry"]), each["properties"]) for each in reply.json["features"]]
    for polygon, properties in found:
        assert (polygon.geom_type, shapely.is_valid_reason(polygon)) == ("Polygon", "Valid Geometry")
        assert properties["area"] == pytest.approx(polygon.area, abs=1e-12)
        assert polygon.exterior.is_ccw
    return found


def areas(api, body, query=""):
    return sorted(polygon.area for polygon, _ in blocks(api, body, query))


def streets(nodes, edges):
    """Return GraphML as osmnx writes it: every value is a string, and each street is there in both directions."""
    graph = nx.MultiDiGraph(crs="EPSG:32618")
    graph.add_nodes_from((name, {"x": str(x), "y": str(y)}) for name, (x, y) in nodes.items())
    for source, target, *bends in edges:
        line = shapely.LineString([nodes[source], *bends, nodes[target]])
        graph.add_edge(source, target, **({"geometry": line.wkt} if bends else {}))
        graph.add_edge(target, source, **({"geometry": line.reverse().wkt} if bends else {}))
    return "\n".join(nx.generate_graphml(graph))


@pytest.mark.parametrize("coordinate", ["real", "whole", "far"])
def test_split_equals_polygonize_of_the_union(api, rng, coordinate):
    draw = {"real": rng.random, "whole": lambda: rng.randrange(8), "far": lambda: 5e6 + 100 * rng.random()}[coordinate]
    for _ in range(8):
        chains = [[[draw(), draw()] for _ in range(rng.randint(2, 4))] for _ in range(10)]
        expected = shapely.polygonize([shapely.union_all([shapely.LineString(chain) for chain in chains])]).geoms
        assert areas(api, lines(*chains), "split=true") == pytest.approx(sorted(each.area for each in expected))


def test_lines_through_nearly_one_point(api):
    angles = [k * math.pi / 17 for k in range(17)]
    spokes = [[[5.1 + r * math.cos(a), 4.7 + r * math.sin(a)] for r in (-9, 11)] for a in angles]
    found = areas(api, lines(ROOM, *spokes), "split=true")
    assert (sum(area > 1e-9 for area in found), sum(found)) == (34, pytest.approx(100))


def test_holes_and_no_dead_ends(api):
    island = [[2, 2], [4, 2], [4, 4], [2, 4], [2, 2]]
    on_a_bridge = [[10, 10], [8, 8], [6, 8], [8, 6], [8, 8]]
    touching = [[10, 0], [9, 3], [7, 1], [10, 0]]
    body = lines(ROOM, island, on_a_bridge, touching, [[0, 10], [1, 9]], [[5, 5], [5, 6]])
    room = max((polygon for polygon, _ in blocks(api, body)), key=lambda polygon: polygon.area)
    assert (room.area, len(room.exterior.coords), len(room.interiors)) == (90, 5, 3)


def test_snap_closes_gaps_and_keeps_walls_straight(api):
    walls = [[[0, 0], [10, 0], [10, 10]], [[10.01, 10.01], [0, 10], [0, 0.02]], [[4, 0.03], [4, 10.02]]]
    assert areas(api, lines(*walls), "split=true") == []
    assert areas(api, lines(*walls), "split=true&snap=0.05") == pytest.approx([40, 60], rel=2e-3)
    assert areas(api, lines(ROOM, [[4, 0.03], [4, 10.02]]), "snap=0.05") == [40, 60]


def test_a_refusal_names_the_point_the_features_and_the_option(api):
    body = lines(ROOM, [[20, 0], [24, 4]], [[20, 4], [24, 0]])
    for feature, name in zip(body["features"], ["wall", "Main St", "High St"], strict=True):
        feature["properties"]["name"] = name
    problem = api.post("/dual?coordinates=true", body, 422)
    assert (problem["certificate"]["point"], problem["certificate"]["features"]) == ([22, 2], [1, 2])
    assert all(words in problem["detail"] for words in ["(22, 2)", "Main St", "High St", "split=true"])
    problem = api.post("/dual?output=geojson&name=name", body | {"features": body["features"][1:]}, 422)
    assert problem["certificate"]["features"] == ["Main St", "High St"]
    problem = api.post("/dual?coordinates=true", lines(ROOM, [[4, 0], [4, 5]]), 422)
    assert (problem["certificate"]["point"], problem["certificate"]["features"]) == ([4, 0], [0, 1])


def test_lines_at_different_heights(api):
    def warnings(*chains):
        return codes(api.post("/dual?coordinates=true&split=true", lines(*chains)))

    assert warnings([[0, 0, 0], [2, 2, 0]], [[0, 2, 9], [2, 0, 9]]) == ["different-heights"]
    assert warnings([[0, 0, 0], [2, 2, 0]], [[2, 2, 9], [2, 0, 9]]) == ["different-heights"]
    assert warnings([[0, 0, 0], [2, 2, 0]], [[1, 1, 9], [2, 0, 9]]) == ["different-heights"]
    assert warnings([[0, 0, 0], [2, 2, 8]], [[0, 2, 4], [2, 0, 4]]) == []
    body = lines([[0, 0], [2, 2]], [[0, 2], [2, 0]])
    body["features"][0]["properties"]["bridge"] = "yes"
    assert codes(api.post("/planarity?split=true", body)) == ["different-heights"]


def test_curved_streets(api):
    nodes = {"a": (0, 0), "b": (100, 0), "c": (50, 20)}
    edges = [("a", "b"), ("a", "b", (0, 50), (100, 50)), ("a", "c"), ("b", "b", (150, -10), (150, 10))]
    body = streets(nodes, edges)
    assert areas(api, body) == areas(api, body, "multigraph=true") == [500, 5000]
    assert codes(api.post("/dual?coordinates=true", body)) == ["vertices-added"]
    assert api.post("/planarity", body)["graph"]["vertices"] == 3
    assert api.raw("/dual?output=geojson", body).json["crs"]["properties"]["name"] == "EPSG:32618"
    assert "LINESTRING of finite" in api.post("/dual?output=geojson", body.replace("0 50", "0"), 422)["detail"]


def test_any_drawing_can_be_split_and_verified(api):
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in zip("abcd", ROOM, strict=False)]
    body = {"nodes": nodes, "edges": [list(pair) for pair in ("ab", "bc", "cd", "da", "ac", "bd")]}
    answer = api.post("/dual?coordinates=true&split=true", body)
    assert [region.get("area") for region in answer["regions"]] == [None, 25, 25, 25, 25]
    assert not any("area_m2" in region for region in answer["regions"])
    assert "(5.0, 5.0)" in answer["faces"][0] + answer["faces"][1]
    assert api.post("/verify?coordinates=true&split=true", body | answer)["valid"]
    assert "no position" in api.post("/dual?split=true", [[1, 2]], 422)["detail"]


@pytest.mark.parametrize(("west", "south", "size"), [(13, 52, 0.001), (-75, -50, 2), (100, -20, 60), (-179, 78, 11)])
def test_square_metres_are_pyprojs(api, rng, west, south, size):
    cells = [shapely.transform(cell, lambda xy: xy * size + (west, south)) for cell in voronoi(rng, 8)]
    body = collection([shapely.union_all([cell.boundary for cell in cells])])
    found = blocks(api, body)
    for polygon, properties in found:
        expected = pyproj.Geod(ellps="WGS84").geometry_area_perimeter(polygon)[0]
        assert properties["area_m2"] == pytest.approx(expected, rel=2e-3)
    answer = api.post("/dual?coordinates=true", body)
    assert [region["area_m2"] for region in answer["regions"][1:]] == [each["area_m2"] for _, each in found]
    assert api.post("/verify?coordinates=true", body | answer)["valid"]
    answer["regions"][1]["area_m2"] *= 1.01
    assert not api.post("/verify?coordinates=true", body | answer)["valid"]
    projected = body | {"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}}
    assert "area_m2" not in blocks(api, projected)[0][1]


def test_a_property_names_the_edges(api):
    body = lines([[0, 0], [2, 2]], [[0, 2], [2, 0], [3, 0]])
    assert api.post("/read?edge_ids=k", body)["edge_ids"] == [0, "1/0", "1/1"]
    assert api.post("/read?edge_ids=k&split=true", body)["edge_ids"] == ["0/0", "0/1", "1/0/0", "1/0/1", "1/1"]


def test_lines_that_all_cross_are_refused():
    body = lines(*([[0, k], [1, -k * k]] for k in range(300)))
    assert "MAX_MAP_PAIRS" in Api(max_map_pairs=10_000).post("/dual?split=true", body, 413)["detail"]


@pytest.mark.skipif(not NEW_YORK.exists(), reason="needs GRAPH_CORPUS")
def test_the_blocks_of_new_york(api):
    features = json.loads(api.raw("/dual?output=geojson", NEW_YORK.read_bytes()).data)["features"]
    assert len(features) == 28
    assert sum(feature["properties"]["area"] for feature in features) == pytest.approx(364_899.86, abs=0.01)


def test_only_the_geometry_imports_shapely(tmp_path):
    (tmp_path / "room.json").write_text(json.dumps(lines(ROOM)))

    def imported(*flags):
        command = [PLANARIUM, "dual", "--coordinates", *flags, str(tmp_path / "room.json")]
        environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
        log = subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stderr
        return "numpy" in log, "shapely" in log

    assert imported() == (False, False)
    assert imported("--split") == (True, True)


@pytest.mark.stress
def test_ten_thousand_lines_that_all_cross(api, compiled):
    body = lines(*([[0, k], [1, -k * k]] for k in range(10_000)))
    assert "MAX_MAP_PAIRS" in api.post("/dual?split=true", body, 413)["detail"]

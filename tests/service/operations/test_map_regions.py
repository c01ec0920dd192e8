"""Maps whose features are the vertices: GeoJSON and TopoJSON in, neighbours and coloured features out."""

import json
import math
import os
from collections import Counter
from pathlib import Path

import pytest
import shapely
from shapely import box

from support.api import Api, codes
from support.maps import bricks, collection, neighbors, voronoi

MAPS = Path(os.environ.get("GRAPH_CORPUS", "")) / "maps"
QUARTERS = [box(0, 0, 1, 1), box(1, 0, 2, 1), box(0, 1, 1, 2), box(1, 1, 2, 2)]
# Two squares side by side. Arc 0 is their common side.
TOPOLOGY = {
    "type": "Topology",
    "arcs": [[[1, 0], [1, 1]], [[1, 1], [0, 1], [0, 0], [1, 0]], [[1, 0], [2, 0], [2, 1], [1, 1]]],
    "objects": {
        "plots": {
            "type": "GeometryCollection",
            "geometries": [
                {"type": "Polygon", "arcs": [[0, 1]], "id": "west", "properties": {"owner": "Ada"}},
                {"type": "MultiPolygon", "arcs": [[[2, -1]]], "id": "east"},
                {"type": None, "id": "gone"},
            ],
        }
    },
}


def pairs(api, body, query="polygons=regions"):
    return {tuple(edge) for edge in api.post(f"/read?{query}", body)["edges"]}


def coloured(api, body, query=""):
    reply = api.raw(f"/coloring?output=geojson&{query}", body)
    assert (reply.status_code, reply.content_type) == (200, "application/geo+json"), reply.text
    return json.loads(reply.data)


@pytest.mark.parametrize("touch", ["border", "corner"])
@pytest.mark.parametrize("kind", ["voronoi", "bricks", "jittered"])
def test_neighbors_are_those_of_a_pairwise_judge(api, rng, kind, touch):
    for _ in range(3):
        shapes = bricks(rng, 6) if kind == "bricks" else voronoi(rng, 40)
        if kind == "jittered":
            shapes = [shapely.transform(shape, lambda xy: xy + rng.uniform(-1e-3, 1e-3)) for shape in shapes]
        assert pairs(api, collection(shapes), f"polygons=regions&touch={touch}") == neighbors(shapes, touch)


def test_holes_islands_and_broken_geometries(api):
    def polygon(*rings):
        return {"type": "Polygon", "coordinates": rings}

    shapes = [
        box(0, 0, 9, 9).difference(box(1, 1, 3, 3)).difference(box(5, 5, 8, 8)),
        box(1, 1, 3, 3),  # fills a hole
        box(6, 6, 7, 7),  # an island in the other
        shapely.MultiPolygon([box(9, 0, 10, 1), box(20, 0, 21, 1)]),
        polygon([[21, 0], [23, 1], [23, 0], [21, 1], [21, 0]]),  # a bow tie
        polygon([[23, 0, 5], [24, 0, 5], [23, 0.5, 5]]),  # not closed, and with heights
        box(4, 1, 4.5, 2),  # lies on top of the first
        None,
        polygon(),
        polygon([[30, 0], [31, 0], [30, 0], [30, 0]]),
        polygon([[30, 0]]),
        {"type": "GeometryCollection", "geometries": [box(-1, 0, 0, 1).__geo_interface__]},
        shapely.Point(0, 0),
    ]
    answer = api.post("/read?polygons=regions", collection(shapes))
    assert answer["vertices"] == list(range(13))
    assert answer["edges"] == [[0, 1], [0, 3], [0, 6], [0, 11], [3, 4], [4, 5]]
    assert codes(answer) == ["not-a-polygon"]


def test_snap_bridges_slivers_and_keeps_corners_apart(api):
    body = collection([shape.buffer(-0.001, join_style="mitre") for shape in QUARTERS])
    assert pairs(api, body) == set()
    assert pairs(api, body, "polygons=regions&snap=0.01") == {(0, 1), (0, 2), (1, 3), (2, 3)}
    assert len(pairs(api, body, "polygons=regions&snap=0.01&touch=corner")) == 6


def test_lists_and_lines_of_features(api):
    features = collection(QUARTERS)["features"]
    each_on_a_line = "".join(json.dumps(feature) + "\n" for feature in features)
    with_separators = "".join("\x1e" + json.dumps(feature) + "\n" for feature in features)
    geometries = [feature["geometry"] for feature in features]
    for body in features, each_on_a_line, each_on_a_line.replace("\n", "\r\n\r\n"), with_separators, geometries:
        assert pairs(api, body) == {(0, 1), (0, 2), (1, 3), (2, 3)}
        assert len(coloured(api, body)["features"]) == 4


def test_outlines_get_a_warning_unless_they_were_asked_for(api):
    body = collection(QUARTERS)
    assert codes(api.post("/coloring", body)) == ["polygon-outlines"]
    answer = api.post("/coloring?polygons=outlines&strict=true", body)
    assert (answer["graph"]["vertices"], codes(answer)) == (9, [])


def test_how_regions_are_named(api):
    body = collection(QUARTERS[:2])
    for feature, name in zip(body["features"], ["007", 7], strict=True):
        feature["id"] = name
        feature["properties"] |= {"town": f"Town {name}", "land": "same"}
    assert pairs(api, body) == {("007", 7)}
    assert pairs(api, body, "polygons=regions&name=town") == {("Town 007", "Town 7")}
    assert "Features 0 and 1 both have" in api.post("/read?polygons=regions&name=land", body, 422)["detail"]
    assert "k, town, land" in api.post("/read?polygons=regions&name=twon", body, 422)["detail"]
    body["features"][0]["id"] = 7
    answer = api.post("/read?polygons=regions", body)
    assert (answer["edges"], codes(answer)) == ([[0, 1]], ["regions-numbered"])


def test_features_come_back_as_they_were(api):
    properties = '{"big": 12345678901234567890123, "exact": 0.10, "text": "\\u00e9<", "deep": {"a": [null]}}'
    body = collection(QUARTERS, name="plots", crs={"type": "name", "properties": {"name": "EPSG:3857"}})
    body["features"][1] |= {"id": "x", "own": 1, "properties": "PLACE"}
    body["features"][2]["properties"] = None
    body["features"][3]["properties"] = {"color": "red"}
    text = json.dumps(body).replace('"PLACE"', properties)
    assert b"0.10" in api.raw("/coloring?output=geojson", text).data
    answer, expected = coloured(api, text), json.loads(text)
    colours = [feature["properties"].pop("color") for feature in answer["features"]]
    assert colours[0] == colours[3] != colours[1] == colours[2]
    expected["features"][2]["properties"] = {}
    expected["features"][3]["properties"] = {"previous_color": "red"}
    assert answer == expected


def test_colours_are_four_and_balanced(api, rng):
    shapes = voronoi(rng, 100) + [box(k, 5, k + 0.5, 6) for k in range(20)]
    colours = [feature["properties"]["color"] for feature in coloured(api, collection(shapes))["features"]]
    assert all(colours[one] != colours[other] for one, other in neighbors(shapes))
    assert sorted(Counter(colours).values()) == [30] * 4


def test_topojson_plain_and_quantised(api):
    quantised = TOPOLOGY | {
        "transform": {"scale": [0.5, 0.25], "translate": [-1, 0]},
        "arcs": [[[4, 0], [0, 4]], [[4, 4], [-2, 0], [0, -4], [2, 0]], [[4, 0], [2, 0], [0, 4], [-2, 0]]],
    }
    for body in TOPOLOGY, quantised:
        answer = api.post("/read", body)
        assert (answer["format"], answer["vertices"]) == ("topojson", ["west", "east", "gone"])
        assert answer["edges"] == [["west", "east"]]
        west, east, gone = coloured(api, body)["features"]
        assert (west["id"], west["properties"]["owner"], gone["geometry"]) == ("west", "Ada", None)
        assert shapely.geometry.shape(west["geometry"]).equals(QUARTERS[0])
        assert shapely.geometry.shape(east["geometry"]).equals(QUARTERS[1])
        regions = api.post("/dual?polygons=outlines&coordinates=true", body)["regions"]
        assert [region.get("area") for region in regions] == [None, 1, 1]


@pytest.mark.parametrize(
    ("change", "query", "words"),
    [
        ({"objects": {"a": {}, "b": {}}}, "", "one of: a, b"),
        ({}, "object=plot", "one of: plots"),
        ({"objects": {}}, "", "has none"),
        ({"arcs": TOPOLOGY["arcs"][:2]}, "", "no arc 2"),
        ({"arcs": [[[1]], [], []]}, "", "two finite numbers"),
        ({"arcs": [[], [], []]}, "", "needs points"),
        ({"arcs": None}, "", "list of arcs"),
        ({"transform": {"scale": [1]}}, "", "#/transform"),
        ({"objects": {"a": {"type": "Polygon", "arcs": [0]}}}, "", "expected a list"),
        ({"objects": {"a": {"type": "Circle"}}}, "", "no type of geometry"),
        ({}, "split=true", "polygons=outlines"),
    ],
)
def test_a_faulty_topology_is_refused(api, change, query, words):
    assert words in api.post(f"/coloring?{query}", TOPOLOGY | change, 422)["detail"]


def test_only_regions_are_coloured_as_a_map(api):
    line = shapely.LineString([(0, 0), (1, 1)])
    assert "/dual" in api.post("/coloring?output=geojson", collection([line]), 422)["detail"]
    assert "GeoJSON" in api.post("/coloring?output=geojson", [[1, 2]], 422)["detail"]
    assert "10^100" in api.post("/coloring?output=geojson", collection([box(0, 0, 1e200, 1)]), 422)["detail"]


def test_the_limits_hold(rng):
    small = Api(max_map_pairs=400, max_body_bytes=50_000)
    heap = collection([box(0, 0, 1 + k, 1) for k in range(80)])
    tangle = collection([shapely.Polygon([(rng.random(), rng.random()) for _ in range(400)])])
    spikes = [(r * math.cos(k / 100), r * math.sin(k / 100)) for k, r in enumerate([1, 100] * 314)]
    for body in heap, tangle, collection([shapely.Polygon(spikes)]):
        assert "MAX_MAP_PAIRS" in small.post("/coloring?polygons=regions", body, 413)["detail"]
    repeated = {"type": "LineString", "arcs": [0] * 1000}
    swelling = {"type": "Topology", "arcs": [[[k, k] for k in range(100)]], "objects": {"a": repeated}}
    assert "MAX_BODY_BYTES" in small.post("/coloring", swelling, 413)["detail"]


@pytest.mark.skipif(not MAPS.exists(), reason="needs GRAPH_CORPUS")
@pytest.mark.parametrize(
    ("file", "query", "size", "edges"),
    [("world/countries.geo.json", "", 180, 313), ("us-atlas/counties-10m.json", "object=counties", 3231, 8941)],
)
def test_real_maps(api, compiled, file, query, size, edges):
    answer = api.quick(f"/coloring?polygons=regions&{query}", (MAPS / file).read_bytes())
    assert (answer["graph"]["vertices"], answer["graph"]["edges"], answer["color_count"]) == (size, edges, 4)
    counts = Counter(entry["color"] for entry in answer["coloring"]).values()
    assert max(counts) - min(counts) <= 1


@pytest.mark.stress
def test_a_hundred_thousand_polygons(api, compiled, rng):
    features = coloured(api, collection(voronoi(rng, 100_000)))["features"]
    assert sorted(Counter(feature["properties"]["color"] for feature in features).values()) == [25_000] * 4

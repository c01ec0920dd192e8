import itertools
import math
from xml.etree import ElementTree

import networkx as nx
import pytest

import families
from support.api import K5, K33, TRIANGLE, Api, body_of
from support.graphs import atlas, of_family, shuffled, thinned_planar
from support.judges import assert_answer, assert_plane_drawing, points_of

each_layout = pytest.mark.parametrize("layout", ["grid", "readable"])
SVG = "{http://www.w3.org/2000/svg}"


def assert_drawn(api, graph, layout):
    answer = api.quick(f"/drawing?layout={layout}", body_of(graph))
    assert answer["layout"] == layout
    assert_plane_drawing(graph, answer)
    if layout == "grid":
        assert max(answer["width"], answer["height"]) <= max(len(graph) - 1, 0)
    return points_of(answer)


@each_layout
def test_every_planar_graph_on_up_to_seven_vertices(api, layout, rng):
    for graph, planar in atlas():
        if planar:
            assert_drawn(api, shuffled(graph, rng), layout)


@each_layout
def test_random_planar_graphs(api, layout, rng):
    for _ in range(60):
        assert_drawn(api, thinned_planar(rng.randint(8, 60), rng), layout)


@each_layout
@pytest.mark.parametrize("family", families.PLANAR)
def test_families(api, compiled, layout, family, rng):
    assert_drawn(api, of_family(family, 120, rng), layout)


def test_nested_triangles_which_tuttes_drawing_cannot_resolve(api, compiled):
    graph = nx.convert_node_labels_to_integers(nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(60)))
    assert_drawn(api, graph, "readable")


def test_a_grid_looks_like_a_grid(api, rng):
    graph = shuffled(nx.grid_2d_graph(10, 10), rng)
    points = assert_drawn(api, graph, "readable")
    steps = [(abs(points[u][0] - points[v][0]), abs(points[u][1] - points[v][1])) for u, v in graph.edges]
    assert all(min(step) < 0.1 * max(step) for step in steps)
    assert max(map(max, steps)) < 1.2 * min(map(max, steps))


def test_components_do_not_overlap(api):
    graph = nx.disjoint_union_all([nx.cycle_graph(12), nx.cubical_graph(), nx.path_graph(2), nx.empty_graph(3)])
    points = assert_drawn(api, graph, "readable")
    spans = [list(zip(*(points[v] for v in part), strict=True)) for part in nx.connected_components(graph)]
    for one, other in itertools.combinations(spans, 2):
        assert any(max(a) < min(b) or max(b) < min(a) for a, b in zip(one, other, strict=True))


def test_auto_changes_layout_at_the_limit():
    api = Api(max_readable_vertices=5)
    assert api.post("/drawing", body_of(nx.path_graph(5)))["layout"] == "readable"
    assert api.post("/drawing", body_of(nx.path_graph(6)))["layout"] == "grid"


def test_k5_is_a_pentagon_and_k33_two_rows(api):
    answer = api.post("/drawing", {"edges": K5})
    gaps = sorted(math.dist(*two) for two in itertools.combinations(points_of(answer).values(), 2))
    assert gaps[4] / gaps[0] < 1.01
    assert gaps[9] / gaps[0] == pytest.approx((1 + 5**0.5) / 2, 0.01)
    graph = nx.Graph([*K33, (0, 6), (7, 8)])
    answer = api.post("/drawing", body_of(graph))
    points = points_of(answer)
    assert not assert_answer(graph, answer)
    assert len(set(points.values())) == 9
    heights = [points[vertex][1] for vertex in answer["certificate"]["branch_vertices"]]
    assert heights == [heights[0]] * 3 + [heights[3]] * 3 != [heights[0]] * 6


@pytest.mark.parametrize("edges", [TRIANGLE, K33, []])
def test_svg_keeps_any_label_as_text(api, edges):
    labels = ["<script>alert(1)</script>", "]]>&amp;\"'", "\x00\x1b\uffff", "駅"]
    reply = api.raw("/drawing?output=svg", {"edges": edges + [[label, label] for label in labels], "</desc>": 1})
    assert reply.mimetype == "image/svg+xml"
    root = ElementTree.fromstring(reply.data)
    assert {node.tag.removeprefix(SVG) for node in root.iter()} <= {
        "svg",
        "title",
        "desc",
        "rect",
        "g",
        "line",
        "path",
        "tspan",
        "circle",
        "text",
    }
    assert {labels[0], labels[1], "\ufffd" * 3, "駅"} <= {node.text for node in root.iter(f"{SVG}title")}
    assert "</desc>" in root.find(f"{SVG}desc").text


def test_svg_by_accept_unless_the_option_says_otherwise(api):
    headers = {"Accept": "image/svg+xml"}
    assert api.raw("/drawing", {"edges": []}, headers=headers).mimetype == "image/svg+xml"
    assert api.raw("/drawing?output=json", {"edges": []}, headers=headers).mimetype == "application/json"
    assert api.raw("/drawing", {"edges": []}, headers={"Accept": "*/*"}).mimetype == "application/json"


def test_a_drawing_too_cramped_for_whole_coordinates_is_the_grid_and_says_so(api, monkeypatch):
    monkeypatch.setattr("core.layout.readable._MOST_POINTS", 2)
    graph = nx.wheel_graph(9)
    answer = api.post("/drawing?layout=readable", body_of(graph))
    assert (answer["layout"], [warning["code"] for warning in answer["warnings"]]) == ("grid", ["grid-layout"])
    assert_plane_drawing(graph, answer)

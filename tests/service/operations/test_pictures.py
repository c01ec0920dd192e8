"""`output=svg` shows each operation's own answer."""

import itertools
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from shapely import LineString, Point, Polygon, union_all

from service.operations import OPERATIONS
from support.api import K5, K33, Api, body_of
from support.graphs import near_planar

SVG = "{http://www.w3.org/2000/svg}"
CUBE = body_of(nx.cubical_graph())
PETERSEN = body_of(nx.petersen_graph())
DRAWN = [name for name in OPERATIONS if name not in ("verify", "diagram")]


class Picture:
    """An SVG of ours, read back."""

    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        self.nodes = {node[0].text: node for node in self.of_class("node")}
        self.legend = " ".join(
            "".join(text.itertext()) for group in self.of_class("legend") for text in group.iter(f"{SVG}text")
        )

    def of_class(self, name):
        return [element for element in self.root.iter() if name in element.get("class", "").split()]

    def place(self, vertex):
        shape = self.nodes[str(vertex)][1]
        if shape.tag == f"{SVG}circle":
            return float(shape.get("cx")), float(shape.get("cy"))
        return tuple(
            float(shape.get(at)) + float(shape.get(size)) / 2 for at, size in (("x", "width"), ("y", "height"))
        )

    def vertices(self, kind):
        return {name for name, node in self.nodes.items() if kind in node.get("class").split()}

    def strokes(self, kind="edges"):
        """Each edge as its unbroken pieces, which are lists of points."""
        edges = [edge for group in self.of_class(kind) if "edges" in group.get("class").split() for edge in group]
        return [pieces_of(edge) for edge in edges]

    def edges(self, kind="edges"):
        def vertex_at(point):
            return min(self.nodes, key=lambda name: Point(self.place(name)).distance(Point(point)))

        return sorted(sorted([vertex_at(pieces[0][0]), vertex_at(pieces[-1][-1])]) for pieces in self.strokes(kind))

    def texts(self, kind):
        return ["".join(text.itertext()) for text in self.of_class(kind)]


def pieces_of(element):
    if element.tag == f"{SVG}line":
        return [[(float(element.get(f"x{end}")), float(element.get(f"y{end}"))) for end in "12"]]
    numbers = [list(map(float, re.findall(r"-?[\d.]+", piece))) for piece in element.get("d").split("M")[1:]]
    return [list(zip(piece[::2], piece[1::2], strict=True)) for piece in numbers]


def named(edges):
    return sorted(sorted(map(str, edge[:2])) for edge in edges)


def picture_of(api, path, body):
    reply = api.raw(f"{path}{'&' if '?' in path else '?'}output=svg", body)
    assert (reply.status_code, reply.mimetype) == (200, "image/svg+xml"), reply.text
    return Picture(reply.text)


def both(api, path, body):
    return api.quick(path, body), picture_of(api, path, body)


def test_every_operation_but_verify_has_a_picture():
    assert [name for name, operation in OPERATIONS.items() if "svg" not in operation.outputs] == ["verify"]


@pytest.mark.parametrize("name", DRAWN)
def test_any_small_graph_gets_a_picture_or_the_same_refusal(api, name, rng):
    bodies = [{"edges": []}, {"edges": [[0, 0]]}, {"edges": [[0, 1], [1, 0]]}, {"edges": [], "vertices": [1, 2, 3]}]
    for body in [*bodies, {"edges": K33}, body_of(near_planar(7, rng))]:
        for query in ("", "edge_ids=position"):
            plain, drawn = api.raw(f"/{name}?{query}", body), api.raw(f"/{name}?output=svg&{query}", body)
            assert drawn.status_code == plain.status_code < 500
            if drawn.status_code == 200:
                assert len(Picture(drawn.text).nodes) == plain.json["graph"]["vertices"]


@pytest.mark.parametrize("name", DRAWN)
def test_captions_are_whole_and_stay_text_and_a_directed_file_has_arrows(api, name):
    captions = [
        "<script>alert(1)</script> ]]> &amp;",
        "a name of a good many words that has to be wrapped",
        "東京駅" * 9,
    ]
    nodes = [{"id": index, "label": caption} for index, caption in enumerate(captions)]
    picture = picture_of(api, f"/{name}", {"directed": True, "nodes": nodes, "edges": [[0, 1], [1, 2], [2, 0]]})
    for index, caption in enumerate(captions):
        assert "".join(picture.nodes[str(index)][2].itertext()).endswith(caption)
    assert not picture.root.findall(f".//{SVG}script")
    assert len(picture.root.findall(f".//{SVG}polygon")) == 3


def test_the_obstacle_is_the_certificate(api):
    answer, picture = both(api, "/planarity", PETERSEN)
    branches = list(map(str, answer["certificate"]["branch_vertices"]))
    assert (picture.vertices("branch"), picture.vertices("far-branch")) == (set(branches[:3]), set(branches[3:]))
    assert picture.edges("strong") == named(answer["certificate"]["edges"])
    assert f"one side: {', '.join(branches[:3])}" in picture.legend


def test_the_tinted_faces_are_the_answers_own(api):
    answer, picture = both(api, "/embedding", {"edges": [[hub, middle] for hub in "ab" for middle in range(5)]})
    inner = [face for index, face in enumerate(answer["faces"]) if index not in answer["outer_faces"]]
    rings = [pieces_of(region)[0] for region in picture.of_class("region")]
    assert sorted(rings) == sorted([picture.place(vertex) for vertex in face] for face in inner)
    assert sum(Polygon(ring).area for ring in rings) == pytest.approx(union_all(list(map(Polygon, rings))).area)


def test_the_numbers_and_the_colours_are_the_answers(api):
    answer, picture = both(api, "/st-numbering?s=0&t=6", CUBE)
    for row in answer["numbering"]:
        assert picture.nodes[str(row["vertex"])][2][0].text == str(row["number"])
    answer, picture = both(api, "/coloring", PETERSEN)
    fills = {(row["color"], picture.nodes[str(row["vertex"])][1].get("fill")) for row in answer["coloring"]}
    assert len(fills) == len({fill for _, fill in fills}) == answer["color_count"]


def test_the_chords_and_the_pages_are_on_their_sides(api):
    answer, picture = both(api, "/hamiltonian-embed", CUBE)
    assert (picture.edges("left"), picture.edges("right")) == (named(answer["inside"]), named(answer["outside"]))
    assert picture.edges("strong") == named(nx.cycle_graph(answer["cycle"]).edges)
    answer, picture = both(api, f"/book-embedding?order={','.join(map(str, answer['cycle']))}", CUBE)
    assert [picture.edges("left"), picture.edges("right")] == list(map(named, answer["pages"]))
    assert sorted(answer["order"], key=picture.place) == answer["order"]
    answer, picture = both(api, "/book-embedding", {"edges": K5})
    assert picture.edges("odd") == named(answer["odd_cycle"])
    assert "In this order" in picture.legend


def test_the_added_and_the_removed_edges_are_marked(api):
    answer, picture = both(api, "/triangulation", CUBE)
    assert picture.edges("added") == named(answer["added"])
    answer, picture = both(api, "/planar-subgraph", PETERSEN)
    assert (picture.edges("plain"), picture.edges("removed")) == (named(answer["kept"]), named(answer["removed"]))
    assert all(f"remove {u} \N{EN DASH} {v}" in picture.legend for u, v in answer["removed"])


def test_a_filtered_graph_has_only_the_kept_edges_and_their_weights(api, rng):
    weights = iter(rng.sample(range(100, 999), 66))
    body = {"edges": [[u, v, next(weights) / 1000] for u, v in nx.complete_graph(12).edges]}
    answer, picture = both(api, "/planar-subgraph?by_weight=largest", body)
    assert picture.edges() == named(answer["kept"])
    assert sorted(map(float, picture.texts("edge-label"))) == sorted(weight for _, _, weight in answer["kept"])
    assert all(len(pieces) == 1 for pieces in picture.strokes())


@pytest.mark.parametrize("path", ["/planarization", "/drawing?layout=planarized"])
def test_each_crossing_is_a_gap_and_no_two_lines_touch(api, path):
    answer, picture = both(api, path, body_of(nx.complete_graph(6)))
    assert sum(len(pieces) - 1 for pieces in picture.strokes()) == answer["crossing_count"] == 3
    vertices = union_all([Point(picture.place(vertex)).buffer(5) for vertex in range(6)])
    lines = [LineString(piece).difference(vertices) for pieces in picture.strokes() for piece in pieces]
    assert not any(one.intersects(other) for one, other in itertools.combinations(lines, 2))


def test_each_part_of_an_spqr_tree_is_named(api):
    answer, picture = both(api, "/decomposition", "graph { a--b--c--a--d--b; a--x--y--z--x; y--c; z--c; z--a; d--e }")
    nodes = [node for block in answer["blocks"] for node in block["nodes"]]
    for kind in "SPR":
        assert picture.edges(kind) == named(edge for node in nodes if node["type"] == kind for edge in node["edges"])
    assert set(picture.texts("edge-label")) == {f"{node['type']}{index}" for index, node in enumerate(nodes)}
    assert picture.vertices("branch") == {"d"}


def test_a_step_highlights_the_paths_that_it_speaks_of_and_nothing_moves(api):
    (block,) = api.quick("/explain", {"edges": K33})["blocks"]
    places = set()
    for number, step in enumerate(block["steps"], start=1):
        picture = picture_of(api, f"/explain?step={number}", {"edges": K33})
        paths = [block["paths"][path]["vertices"] for path in step["paths"]]
        assert all(edge in picture.edges("current") for path in paths for edge in named(itertools.pairwise(path)))
        assert step["text"] in picture.legend
        places.add(tuple(map(picture.place, range(6))))
    assert len(places) == 1
    assert "step" in api.post(f"/explain?output=svg&step={len(block['steps']) + 1}", {"edges": K33}, 422)["detail"]


def test_a_step_calls_vertices_by_their_captions_and_paths_by_their_numbers(api):
    nodes = [{"id": vertex, "label": f"Town {vertex}"} for vertex in range(4)]
    body = {"nodes": nodes, "edges": list(itertools.combinations(range(4), 2))}
    (block,) = api.quick("/explain", body)["blocks"]
    legends = [picture_of(api, f"/explain?step={number + 1}", body).legend for number in range(len(block["steps"]))]
    assert 'Extract path 0, the initial cycle through the root "Town 0".' in legends[0]
    assert any(re.search(r'leaves path 0 at "Town \d" and ends at "Town \d"\.', legend) for legend in legends)
    assert not any(re.search(r"\b(root|at|below) \d", legend) for legend in legends)


def test_a_regions_number_steps_aside_from_a_long_name(api):
    frankfurt, llanfair = (
        "Frankfurt am Main Flughafen Fernbahnhof",
        "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysilio",
    )
    koeln, tokyo, seoul, lyon = "Köln Hauptbahnhof", "東京駅", "서울역", "Lyon Part-Dieu"
    edges = [[koeln, frankfurt], [tokyo, koeln], [tokyo, seoul], [seoul, frankfurt], [seoul, lyon], [lyon, koeln]]
    edges += [[lyon, "Oslo"], ["Oslo", tokyo], ["Oslo", llanfair], [llanfair, koeln]]
    picture = picture_of(api, "/dual", {"edges": edges})
    assert picture.texts("region-label") == ["1", "2", "3", "4"]
    assert not any(label.get("transform") for label in picture.of_class("region-label"))  # None is shrunk.
    assert picture.of_class("leaders") == []


PLAN = [
    [[0, 0], [900, 0], [900, 150], [900, 800], [200, 800], [0, 800], [0, 0]],
    [[900, 150], [200, 150], [200, 800]],
    [[300, 250], [800, 250], [800, 700], [300, 700], [300, 250]],
]


def test_numbers_and_areas_stand_inside_an_l_and_a_ring(api):
    answer, picture = both(api, "/dual?coordinates=true", {"type": "MultiLineString", "coordinates": PLAN})
    rings = [
        sorted(map(Polygon, pieces_of(region)), key=lambda ring: -ring.area) for region in picture.of_class("region")
    ]
    shapes = [outer.difference(union_all(holes)) for outer, *holes in rings]
    areas = [region["area"] for region in answer["regions"][1:]]
    assert picture.texts("region-label") == [f"{index + 1} {area:,.0f}" for index, area in enumerate(areas)]
    for label, area in zip(picture.of_class("region-label"), areas, strict=True):
        (shape,) = [
            shape for shape in shapes if shape.contains(Point(float(label[1].get("x")), float(label[1].get("y"))))
        ]
        assert shape.area / sum(each.area for each in shapes) == pytest.approx(area / sum(areas), rel=1e-3)


@pytest.mark.parametrize("name", ["planarity", "coloring", "read", "st-numbering", "decomposition", "planar-subgraph"])
def test_a_file_with_coordinates_is_drawn_where_it_lies(api, name):
    places = [(0, 0), (8, 1), (6, 5), (1, 3)]
    nodes = [{"id": index, "x": x, "y": y} for index, (x, y) in enumerate(places)]
    picture = picture_of(api, f"/{name}", {"nodes": nodes, "edges": [[0, 1], [1, 2], [2, 3], [3, 0]]})
    left, bottom = picture.place(0)
    scale = (picture.place(1)[0] - left) / 8
    for vertex, (x, y) in enumerate(places):
        assert picture.place(vertex) == pytest.approx((left + scale * x, bottom - scale * y), abs=0.05)


def test_a_refused_crossing_is_marked_on_the_map(api):
    nodes = [{"id": index, "x": x, "y": y} for index, (x, y) in enumerate([(0, 0), (4, 4), (4, 0), (0, 3)])]
    body = {"nodes": nodes, "edges": [[0, 1], [2, 3], [1, 2]]}
    assert "picture" not in api.post("/dual?coordinates=true", body, 422)
    picture = Picture(api.post("/dual?coordinates=true&output=svg", body, 422)["picture"])
    (spot,) = picture.of_class("spot")
    meeting = LineString(map(picture.place, (0, 1))).intersection(LineString(map(picture.place, (2, 3))))
    assert meeting.distance(Point(float(spot.get("cx")), float(spot.get("cy")))) < 0.1
    assert picture.edges("refused") == [["0", "1"], ["2", "3"]]


def test_a_coloured_map_has_its_regions_and_their_names(api):
    squares = [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]] for x in range(3)]
    features = [
        {"type": "Feature", "id": name, "geometry": {"type": "Polygon", "coordinates": [square]}}
        for name, square in zip(["west", "middle", "east"], squares, strict=True)
    ]
    picture = picture_of(api, "/coloring?polygons=regions", {"type": "FeatureCollection", "features": features})
    assert picture.texts("region-label") == ["west", "middle", "east"]
    assert sorted(len(group) for group in picture.of_class("regions")) == [1, 2]
    assert picture.strokes() == []


def test_too_large_a_graph_is_refused_and_drawing_gives_its_edges_alone():
    api, body = Api(max_readable_vertices=5), body_of(nx.wheel_graph(9))
    assert "MAX_READABLE_VERTICES" in api.post("/coloring?output=svg", body, 413)["detail"]
    answer, picture = both(api, "/drawing", body)
    assert picture.root.get("data-warnings") == "too-large-to-draw"
    at = {complex(row["x"], -row["y"]): row["vertex"] for row in answer["positions"]}
    trails = [itertools.accumulate(complex(*point) for point in piece) for piece in picture.strokes("plain")[0]]
    assert named([at[a], at[b]] for trail in trails for a, b in itertools.pairwise(trail)) == named(body["edges"])


def test_auto_as_json_keeps_its_threshold_and_a_picture_does_not():
    api, body = Api(max_auto_readable_vertices=4), body_of(nx.cycle_graph(6))
    answer, picture = both(api, "/drawing", body)
    assert answer["layout"] == "grid"
    assert api.post("/drawing?layout=readable", body)["layout"] == "readable"
    lengths = [LineString(pieces[0]).length for pieces in picture.strokes()]
    assert max(lengths) < 1.1 * min(lengths)


@pytest.mark.parametrize("layout", ["grid", "readable", "planarized"])
def test_loops_and_repeats_are_routes_that_meet_only_where_they_should(api, layout, rng):
    for base in (K5 if layout == "planarized" else K5[1:], [[0, 1]], []):
        edges = [*base, *[edge[::-1] for edge in base], [0, 0], [0, 0], [1, 1]]
        rng.shuffle(edges)
        body = {"edges": [{"source": u, "target": v, "id": f"e{index}"} for index, (u, v) in enumerate(edges)]}
        answer = api.post(f"/drawing?layout={layout}&edge_ids=id&with_edges=true", body)
        assert (answer["edges"], answer["edge_ids"]) == (edges, [edge["id"] for edge in body["edges"]])
        at = {row["vertex"]: (row["x"], row["y"]) for row in answer["positions"]}
        bends = {route["id"]: route["points"] for route in answer["routes"]}
        assert all(route["edge"] == edges[int(route["id"][1:])] for route in answer["routes"])
        lines = [LineString([at[u], *bends.get(f"e{index}", []), at[v]]) for index, (u, v) in enumerate(edges)]
        vertices = union_all(list(map(Point, at.values())))
        meetings = [one.intersection(other).difference(vertices) for one, other in itertools.combinations(lines, 2)]
        assert (
            sum(not each.is_empty for each in meetings) == answer.get("crossing_count", 0) == (4 if base is K5 else 0)
        )


@pytest.mark.parametrize(
    "name", ["planarity", "embedding", "dual", "drawing", "planarization", "book-embedding", "read"]
)
@pytest.mark.parametrize("base", [K5[1:], K5])
def test_a_picture_with_ids_has_every_edge_sent(api, name, base):
    edges = [*base, *base[:3], [2, 2]]
    picture = picture_of(api, f"/{name}?edge_ids=position", {"edges": edges})
    assert picture.edges() == named(edges)
    assert {text.split(",")[0] for text in picture.texts("edge-label")} == set(map(str, range(len(edges))))

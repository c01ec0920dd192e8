"""/diagram, through the service: seeded diagrams against an independent judge, the picture, refusals and /verify."""

import copy
import itertools
import json
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest

from support.api import K5, Api, codes
from support.diagram_judge import judge, random_diagram

LAYOUTS = ["layout=orthogonal", *(f"direction={direction}" for direction in ("down", "right", "up", "left"))]
SHOP = {
    "nodes": [
        {"id": "back", "label": "Backend"},
        {"id": "api", "width": 90, "height": 36, "parent": "back"},
        {"id": "web"},
    ],
    "edges": [{"source": "web", "target": "api", "label": "https", "id": "e1"}],
    "directed": True,
}


def picture(api, body, query=""):
    reply = api.raw(f"/diagram?output=svg&{query}", body)
    assert reply.status_code == 200, reply.text
    return ElementTree.fromstring(reply.data)


def texts(element):
    return [text.text for text in element.iterfind(".//{*}text")]


def groups(svg, kind):
    return svg.findall(f"{{*}}g[@class='{kind}']")


def judge_random_diagrams(api, rng, query, count, most):
    for _ in range(count):
        boxes = rng.randint(1, most)
        body = random_diagram(rng, boxes, rng.choice([0, rng.randint(0, boxes // 2)]))
        spacing = rng.choice([18, 18, 4, 30.5])
        answer = api.post(f"/diagram?{query}&spacing={spacing}", body)
        judge(body, answer, spacing)
        verdict = api.post("/verify", body | answer)
        assert verdict["valid"], verdict


@pytest.mark.parametrize("query", LAYOUTS)
def test_seeded_diagrams_pass_the_judge(api, rng, query):
    judge_random_diagrams(api, rng, query, 25 if "layout" in query else 8, 12)


@pytest.mark.stress
@pytest.mark.parametrize("query", LAYOUTS)
def test_many_larger_diagrams_pass_the_judge(api, rng, query):
    judge_random_diagrams(api, rng, query, 200, 40)


def test_the_layout_and_the_direction_follow_the_file(api):
    def chosen(body, query=""):
        answer = api.post(f"/diagram?{query}", body)
        return answer["layout"], answer.get("direction"), codes(answer)

    assert chosen("digraph { a -> b }") == ("flow", "down", [])
    assert chosen("digraph { rankdir=RL; a -> b }") == ("flow", "left", [])
    assert chosen("flowchart LR\na --> b", "direction=up") == ("flow", "up", [])
    assert chosen("graph { a -- b }") == ("orthogonal", None, [])
    assert chosen([[1, 2]], "direction=up") == ("orthogonal", None, ["direction-ignored"])


def test_pieces_are_packed(api):
    answer = api.post("/diagram", {"vertices": list(range(100)), "edges": [[k, k + 1] for k in range(0, 40, 2)]})
    assert 0.6 < answer["width"] / answer["height"] < 2.5
    assert answer["width"] * answer["height"] < 1.5 * 100 * (54 + 18) * (36 + 18)
    assert api.post("/diagram", {"vertices": [], "edges": []})["boxes"] == []


@pytest.mark.parametrize("layout", ["flow", "orthogonal"])
def test_an_empty_cluster_and_an_edge_to_a_clusters_border(api, layout):
    answer = api.post(f"/diagram?layout={layout}", "flowchart TD\nsubgraph agent\nend\na --> agent --> agent")
    assert [cluster["cluster"] for cluster in answer["clusters"]] == ["agent"]
    body = "digraph { compound=true; subgraph cluster_x { b } a -> b [lhead=cluster_x] }"
    assert api.post(f"/diagram?layout={layout}", body)["routes"][0]["edge"] == ["a", "cluster_x"]


def test_edge_ids(api):
    assert api.post("/diagram?edge_ids=id", SHOP)["routes"][0]["id"] == "e1"


def test_text_is_wrapped_and_never_cut(api):
    labels = ["the quick brown fox jumps over the lazy dog " * 4, "x" * 300, "注文を受け付ける、" * 9, "one\ntwo"]
    svg = picture(api, {"nodes": [{"id": k, "label": label} for k, label in enumerate(labels)], "edges": []})
    for box, label in zip(groups(svg, "box"), labels, strict=True):
        assert len(texts(box)) > 1
        assert "".join(texts(box)).replace(" ", "") == "".join(label.split())
        width = float(box.find("{*}rect").get("width"))
        assert all(float(text.get("textLength", 0)) < width < 420 for text in box.iterfind("{*}text"))
    assert svg.get("viewBox").split()[2:] == [svg.get("width"), svg.get("height")]


def test_text_is_fitted_into_a_given_size(api):
    def drawn(width, height):
        return picture(api, {"nodes": [{"id": "payment gateway", "width": width, "height": height}], "edges": []})

    assert texts(drawn(70, 40)) == ["payment", "gateway"]
    assert drawn(70, 40).find("{*}desc") is None
    assert "needs more than" in drawn(10, 10).find("{*}desc").text


def test_text_stays_text(api):
    name = '"><script>alert(1)</script>&\x01'
    body = {"nodes": [{"id": name}, {"id": 1, "parent": name}], "edges": [{"source": 1, "target": 1, "label": name}]}
    svg = picture(api, body)
    assert texts(svg).count(name.replace("\x01", "\ufffd")) == 2
    assert svg.find(".//{*}script") is None


def test_arrowheads_and_invisible_edges(api):
    svg = picture(api, "digraph { a->b; a->b [dir=back]; a->b [dir=none]; a->b [dir=both]; a->b [style=invis] }")
    heads = [[head.get("points").split()[0] for head in edge.findall("{*}polygon")] for edge in groups(svg, "edge")]
    assert [len(tips) for tips in heads] == [1, 1, 0, 2]
    assert float(heads[1][0].split(",")[1]) < float(heads[0][0].split(",")[1])


def test_an_arrow_reaches_the_outline_of_a_diamond(api):
    svg = picture(api, "digraph { {a b c} -> d; d [shape=diamond label=decide] }")
    corners = groups(svg, "box")[3].find("{*}polygon").get("points")
    (x, top), (right, y), *_ = (map(float, corner.split(",")) for corner in corners.split())
    for edge in groups(svg, "edge"):
        tip_x, tip_y = map(float, edge.find("{*}polygon").get("points").split()[0].split(","))
        assert abs(tip_x - x) / (right - x) + abs(tip_y - y) / (y - top) == pytest.approx(1, abs=0.01)


def test_each_crossing_has_a_hop(api):
    paths = [edge.find("{*}path").get("d") for edge in groups(picture(api, K5), "edge")]
    assert "".join(paths).count("A") == api.post("/diagram", K5)["crossing_count"] == 1


def test_text_can_be_read_on_a_dark_fill(api):
    svg = picture(api, "digraph { node [style=filled]; a [fillcolor=navy]; b [fillcolor=yellow fontcolor=white] }")
    assert [text.get("fill") for text in svg.iterfind(".//{*}text")] == ["#ffffff", "#1c2733"]


@pytest.mark.parametrize(
    ("link", "colour"),
    [
        ("a --> b", "#ffffff"),
        ("Dark --> a", "#ffffff"),
        ("a --> c", "#8793a0"),
        ("c --> a", "#8793a0"),
        ("a --> c\nlinkStyle 0 stroke:#fff", "#8793a0"),
        ("c --> a\nlinkStyle 0 stroke:#223355", "#8793a0"),
        ("a --> c\nlinkStyle 0 stroke:#f00", "#ff0000"),
        ("c --> Dark", "#4a5866"),
        ("Dark --> Dark", "#4a5866"),
    ],
)
def test_an_edge_can_be_seen_on_every_background_that_it_passes(api, link, colour):
    svg = picture(api, f"flowchart TB\nsubgraph Dark\na\nb\nend\nstyle Dark fill:#223355\n{link}")
    assert svg.find(".//{*}g[@class='edge']/{*}path").get("stroke") == colour


@pytest.mark.parametrize(
    "body",
    [
        "digraph { a -> b [color=transparent, label=hint] }",
        "digraph { a -> b [color=invis, label=hint] }",
        "flowchart TB\na -- hint --> b\nlinkStyle 0 stroke:none",
        "flowchart TB\na -- hint --> b\nlinkStyle 0 stroke-width:0px",
    ],
)
def test_a_transparent_edge_shows_only_its_label(api, body):
    edge = picture(api, body).find(".//{*}g[@class='edge']")
    assert [part.tag.partition("}")[2] for part in edge] == ["rect", "text"]
    assert edge.find("{*}text").text == "hint"


def test_the_flow_refuses_too_many_rows_in_its_own_words():
    chain = [[k, k + 1] for k in range(149)]
    shortcuts = [[k % 5, 149 - k // 5] for k in range(150)]
    refusal = Api(max_diagram_boxes=150).post("/diagram?layout=flow", chain + shortcuts, 413)
    assert "7,500 rows" in refusal["detail"]
    assert "layout=orthogonal" in refusal["detail"]


def test_what_is_too_large_or_dense_is_refused(api):
    chain = [[k, k + 1] for k in range(20)]
    assert "MAX_DIAGRAM_BOXES" in Api(max_diagram_boxes=20).post("/diagram", chain, 413)["detail"]
    assert "MAX_DIAGRAM_BOXES" in Api(max_diagram_boxes=20).post("/diagram", [[0, 1]] * 41, 413)["detail"]
    complete = list(itertools.combinations(range(70), 2))
    assert "MAX_DIAGRAM_CROSSINGS" in api.post("/diagram", complete, 413)["detail"]
    for layout in "flow", "orthogonal":
        few = Api(max_diagram_crossings=5).post(f"/diagram?layout={layout}", K5 * 9, 413)
        assert "MAX_DIAGRAM_CROSSINGS" in few["detail"]
    assert "spacing" in api.post("/diagram?spacing=1e9", chain, 422)["detail"]
    assert "ELK" in api.post("/diagram?output=elk", chain, 422)["detail"]


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda answer: answer["boxes"].pop(), "no rectangle for 'web'"),
        (lambda answer: answer["boxes"].append(answer["boxes"][0]), "has a box already"),
        (lambda answer: answer["boxes"][0].update(width=91), "must be 90 by 36"),
        (lambda answer: answer["boxes"][0].update(x="1"), "#/boxes/0/x"),
        (lambda answer: answer["clusters"][0].update(cluster="web"), "no such cluster"),
        (lambda answer: answer["clusters"][0].update(height=30), "inside"),
        (lambda answer: answer["routes"].clear(), "a list of 1"),
        (lambda answer: answer.pop("routes"), "needs routes"),
        (lambda answer: answer["routes"][0]["edge"].reverse(), "not edge 0"),
        (lambda answer: answer["routes"][0]["points"].reverse(), "does not start on the border of the box 'web'"),
        (lambda answer: answer["routes"][0].pop("label"), "label of edge 0"),
        (lambda answer: answer.update(direction="up"), "not listed as reversed"),
        (lambda answer: answer.update(reversed=[0]), "follows the flow"),
        (lambda answer: answer.update(spacing=500), "nearer than the spacing"),
        (lambda answer: answer.update(crossing_count=1), "should be 0"),
        (lambda answer: answer.update(bend_count=9), "should be"),
        (lambda answer: answer.update(width=9), "outside"),
    ],
)
def test_verify_names_the_damage(api, damage, words):
    answer = copy.deepcopy(api.post("/diagram", SHOP))
    damage(answer)
    verdict = api.post("/verify", SHOP | answer)
    assert not verdict["valid"]
    assert words in verdict["reason"]


def test_verify_takes_the_answer_for_a_dot_file_in_the_query(api):
    body = "digraph { rankdir=LR; subgraph cluster_x { label=X; b } a -> b [label=go]; b -> a }"
    answer = api.post("/diagram", body)
    query = {name: json.dumps(answer[name]) for name in ("boxes", "clusters", "routes", "reversed")}
    verdict = api.post(f"/verify?layout=flow&{urlencode(query)}", body)
    assert verdict["valid"], verdict


def test_many_crossings_in_a_planar_graph_get_a_warning(api, compiled):
    """Round the hub of each wheel, the edges come in and go out in turn. So as a flow, each has a crossing."""
    wheel = ["ah", "ch", "hb", "hd", "ab", "ad", "cb", "cd"]
    edges = [[f"{source}{copy}", f"{target}{copy}"] for copy in range(51) for source, target in wheel]
    flow, orthogonal = (api.quick(f"/diagram?layout={layout}", json.dumps(edges)) for layout in ("flow", "orthogonal"))
    assert [warning["code"] for warning in flow["warnings"]] == ["many-crossings"]
    assert (orthogonal["crossing_count"], orthogonal["warnings"]) == (0, [])

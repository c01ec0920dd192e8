"""/diagram for other tools. elkjs and Graphviz are the judges of `output=elk` and `output=dot`."""

import copy
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from shapely import LineString, Point, box

from support.api import ROOT, codes, program
from support.peers_in_node import ask_node

CORPUS_FILES = sorted(Path(os.environ.get("GRAPH_CORPUS", "nowhere")).glob("diagrams/*/*.dot"))

STYLED = r"""// The shop
strict digraph "shop" { rankdir=LR; compound=true; label="All of it"; ratio=fill; size="9,9"; layout=dot
  node [shape=box, style="filled,rounded", fillcolor=lightblue]
  subgraph cluster_back { label="Back\nend"; color=red
    subgraph cluster_data { label=Data; db [shape=cylinder]; cache }
    api -> { db cache } [color=blue, label="reads & writes"]  /* two edges */
  }
  web -> api -> "say \"hi\"" [dir=both]; web -> api [penwidth=2]; web -> web [xlabel=again]
  job [shape=record, label="<in> a long name for a job|{<out> first|second}|third", pos="1,1"]
  job:out -> db [lhead=cluster_data]; done [shape=doublecircle, fontsize=30]; job -> done [dir=back, arrowsize=.5]
  t [shape=plain, label=<<table><tr><td>id</td><td>integer</td></tr></table>>]; t, job -> web [style=dashed]
}
"""


def node(name, **more):
    return {"id": name, "width": 60, "height": 30, "labels": [{"text": str(name), "width": 30, "height": 14}], **more}


def edge(source, target, **more):
    return {"id": f"{source}-{target}", "sources": [source], "targets": [target], **more}


def nested():
    data = {"id": "data", "children": [node("db"), node(7)], "edges": [edge("db", 7), edge(7, "mail")]}
    back = {
        "id": "back",
        "labels": [{"text": "Backend", "width": 50, "height": 14}],
        "children": [node("api", ports=[{"id": "out", "width": 6, "height": 6}]), data],
    }
    label = {"text": "https", "width": 30, "height": 14}
    return {
        "id": "root",
        "layoutOptions": {"elk.direction": "RIGHT", "elk.hierarchyHandling": "INCLUDE_CHILDREN"},
        "edges": [edge("web", "api", labels=[label]), edge("out", "db", labels=[label]), edge("web", "back")],
        "children": [node("web", style={"color": "red"}), back, node("mail", edges=[edge("db", "db")])],
    }


def elk(api, graph, query=""):
    reply = api.raw(f"/diagram?output=elk&{query}", graph)
    assert reply.status_code == 200, reply.text
    return json.loads(reply.data)


def shape(rectangle):
    return box(
        rectangle["x"], rectangle["y"], rectangle["x"] + rectangle["width"], rectangle["y"] + rectangle["height"]
    )


def all_of(graph, name):
    """The children or the edges at every depth, each with the node that lists it."""
    found = [(each, graph) for each in graph.get(name, [])]
    return found + [pair for child in graph.get("children", []) for pair in all_of(child, name)]


@pytest.mark.parametrize("layout", ["flow", "orthogonal"])
def test_one_script_draws_the_answer_of_elkjs_and_ours(api, layout, tmp_path):
    drawings = ask_node("draw_elk.cjs", "elkjs", [nested(), elk(api, nested(), f"layout={layout}")])
    for name, drawing in zip(("elkjs", "ours"), drawings, strict=True):
        (tmp_path / f"{name}.svg").write_text(drawing["svg"])
        boxes = {name: shape(rectangle) for name, rectangle in drawing["boxes"].items()}
        for child, parent in all_of(drawing["graph"], "children"):
            assert boxes[parent["id"]].contains(boxes[str(child["id"])])
        for each, _ in all_of(drawing["graph"], "edges"):
            line = LineString([(point["x"], point["y"]) for point in drawing["lines"][each["id"]]])
            assert boxes[str(each["sources"][0])].exterior.distance(Point(line.coords[0])) < 0.01
            assert boxes[str(each["targets"][0])].exterior.distance(Point(line.coords[-1])) < 0.01
        for label in drawing["labels"]:
            owners = {
                "https": [LineString([(p["x"], p["y"]) for p in drawing["lines"][e]]) for e in ("web-api", "out-db")]
            }
            near = owners.get(label["text"]) or [boxes[label["text"].replace("Backend", "back")]]
            assert min(owner.distance(shape(label)) for owner in near) < 5
    theirs, ours = ({each["id"]: each for each, _ in all_of(drawing["graph"], "edges")} for drawing in drawings)
    for name, each in ours.items():
        assert each["container"] == theirs[name]["container"]
        for member in ("id", "incomingShape", "outgoingShape"):
            assert each["sections"][0][member] == theirs[name]["sections"][0][member]


def test_all_but_the_geometry_comes_back_as_it_was_sent(api):
    def holds(answer, sent):
        if isinstance(sent, dict):
            return all(holds(answer[name], value) for name, value in sent.items())
        return all(map(holds, answer, sent)) and len(answer) == len(sent) if isinstance(sent, list) else answer == sent

    graph = nested() | {"mine": [2**70, None, "é"]}
    graph["layoutOptions"] |= {"elk.padding": "[top=5]", "elk.algorithm": "layered"}
    graph["children"][0]["layoutOptions"] = {"portConstraints": "FIXED_ORDER", "elk.direction": "RIGHT"}
    answer = elk(api, graph)
    assert holds(answer, graph)
    (warning,) = [each for each in answer["warnings"] if each["code"] == "not-drawn"]
    assert re.findall(r"option ([\w.]*\w)", warning["detail"]) == ["elk.padding", "portConstraints"]
    assert elk(api, elk(api, nested())) == elk(api, nested())


@pytest.mark.parametrize(
    ("direction", "axis", "sign"), [("DOWN", "y", 1), ("UP", "y", -1), ("RIGHT", "x", 1), ("LEFT", "x", -1)]
)
def test_the_direction_and_the_spacing_are_followed(api, direction, axis, sign):
    options = {
        "elk.direction": direction,
        "elk.spacing.nodeNode": "80",
        "elk.layered.spacing.nodeNodeBetweenLayers": 100,
    }
    graph = {
        "id": "root",
        "layoutOptions": options,
        "children": list(map(node, "abc")),
        "edges": [edge(*"ab"), edge(*"ac")],
    }
    answer = elk(api, graph)
    a, b, c = answer["children"]
    assert sign * (b[axis] - a[axis]) >= 100 + a["width" if axis == "x" else "height"]
    assert shape(b).distance(shape(c)) >= 80
    assert answer["warnings"] == []


def test_coordinates_can_be_relative_to_the_root(api):
    graph = nested()
    graph["layoutOptions"] |= {"elk.json.edgeCoords": "ROOT", "elk.json.shapeCoords": "ROOT"}
    answer = elk(api, graph)
    database = next(child for child, _ in all_of(answer, "children") if child["id"] == "db")
    end = answer["edges"][1]["sections"][0]["endPoint"]
    assert shape(database).exterior.distance(Point(end["x"], end["y"])) == 0


def test_elk_is_read_with_the_edges_inside_its_children(api):
    answer = api.post("/read?edge_ids=id", nested())
    assert (answer["format"], answer["vertices"]) == ("elk", ["web", "back", "api", "db", 7, "mail"])
    assert answer["edges"] == [["web", "api"], ["api", "db"], ["web", "back"], ["db", 7], [7, "mail"], ["db", "db"]]
    assert (answer["edge_ids"][1], codes(answer)) == ("out-db", [])


@pytest.mark.parametrize(
    ("path", "value", "pointer"),
    [
        (("edges", 0, "targets"), ["nobody"], "#/edges/0/targets/0"),
        (("edges", 0, "sources"), [], "#/edges/0"),
        (("children", 1, "children", 0, "id"), "web", "#/children/1/children/0"),
        (("children", 0, "width"), -1, "#/children/0/width"),
        (("children", 0, "labels"), "web", "#/children/0/labels"),
        (("children", 1, "children"), 3, "#/children/1/children"),
        (("layoutOptions", "elk.direction"), "SIDEWAYS", "#/layoutOptions/elk.direction"),
    ],
)
def test_a_fault_in_elk_is_pointed_at(api, path, value, pointer):
    holder = graph = copy.deepcopy(nested())
    for step in path[:-1]:
        holder = holder[step]
    holder[path[-1]] = value
    assert api.post("/diagram?output=elk", graph, 422)["errors"][0]["pointer"] == pointer


def graphviz(*command, text):
    done = subprocess.run([program(command[0]), *command[1:]], input=text, capture_output=True, check=True)
    assert not done.stderr, done.stderr
    return done.stdout


def numbers(text):
    return [float(number) for number in text.split(",")]


def check_against_graphviz(api, source):
    """Graphviz must draw each box, cluster and edge where the JSON answer has it. Return what it drew."""
    ours = api.post("/diagram", source)
    written = api.raw("/diagram?output=dot", source).data
    drawn = json.loads(graphviz("neato", "-n2", "-Tjson", text=written))
    objects = {each["name"]: each for each in drawn["objects"]}

    def flipped(x, y):
        return Point(x, ours["height"] - y)

    for each in ours["boxes"]:
        theirs = objects[str(each["vertex"])]
        assert flipped(*numbers(theirs["pos"])).distance(shape(each).centroid) < 0.1
        assert 72 * float(theirs["width"]) == pytest.approx(each["width"], abs=1.1)
        assert 72 * float(theirs["height"]) == pytest.approx(each["height"], abs=1.1)
    for each in ours["clusters"]:
        left, bottom, right, top = numbers(
            (objects.get(f"cluster_{each['cluster']}") or objects[each["cluster"]])["bb"]
        )
        assert (flipped(left, top) | flipped(right, bottom)).bounds == pytest.approx(shape(each).bounds, abs=0.1)

    boxes = {each["vertex"]: shape(each) for each in ours["boxes"]}
    routes = list(ours["routes"])
    for theirs in drawn.get("edges", []):
        ends = [theirs.get("l" + end) or drawn["objects"][theirs[end]]["name"] for end in ("tail", "head")]
        points = [flipped(*numbers(word.lstrip("se,"))) for word in theirs["pos"].split()]
        for route in routes:
            line = LineString(route["points"])
            near = [line, *(boxes[end] for end in route["edge"] if end in boxes)]
            is_along = all(min(part.distance(point) for part in near) < 2.5 for point in points)
            if list(map(str, route["edge"])) == ends and is_along and any(line.distance(p) < 0.1 for p in points):
                routes.remove(route)
                break
        else:
            pytest.fail(f"Graphviz drew the edge {ends} somewhere else")
    assert routes == []
    return drawn


def styles(drawn):
    names = ("color", "fillcolor", "style", "dir", "penwidth", "arrowhead", "fontcolor")
    nodes = {each["name"]: [each.get(name) for name in names] for each in drawn["objects"] if "%" not in each["name"]}
    ends = [[drawn["objects"][each[end]]["name"] for end in ("tail", "head")] for each in drawn["edges"]]
    return nodes, sorted(str([pair, *map(each.get, names)]) for pair, each in zip(ends, drawn["edges"], strict=True))


@pytest.mark.parametrize("path", [None, *CORPUS_FILES], ids=lambda path: path.stem if path else "styled")
def test_graphviz_draws_things_where_we_put_them_and_with_their_styles(api, path, request):
    if path:
        request.getfixturevalue("compiled")
    source = path.read_bytes() if path else STYLED.encode()
    own = json.loads(graphviz("dot", "-Tjson", text=source))
    assert styles(check_against_graphviz(api, source)) == styles(own)

    measured = check_against_graphviz(api, graphviz("dot", "-Tdot", text=source))
    sizes = {each["name"]: each for each in own["objects"] if "width" in each}
    for each in measured["objects"]:
        for side in ("width", "height") if each["name"] in sizes else ():
            assert float(each[side]) == pytest.approx(float(sizes[each["name"]][side]), abs=0.015)
            assert each["label"] == sizes[each["name"]]["label"]


def test_the_text_of_a_dot_file_stays(api):
    written = api.raw("/diagram?output=dot", STYLED).text
    assert all(part in written for part in ("// The shop", "/* two edges */", "db [shape=cylinder]", "job:out -> db"))
    assert 'pos="1,1"' not in written
    assert "layout=dot" not in written


def test_other_formats_become_new_dot_in_which_text_stays_text(api):
    texts = ['say "hi" \\N \\', "a &amp; b <i>", "{x|y}"]
    nodes = [{"id": f"n{index}", "label": text, "parent": "group"} for index, text in enumerate(texts)]
    links = [{"source": "n0", "target": "n1", "label": texts[0]}, {"source": 5, "target": "group"}]
    body = {"nodes": [*nodes, {"id": "group", "label": texts[1]}, {"id": 5}], "edges": links, "directed": True}
    drawn = check_against_graphviz(api, body)
    shown = [
        step["text"] for each in drawn["objects"] + drawn["edges"] for step in each.get("_ldraw_", []) if "text" in step
    ]
    assert sorted(shown) == sorted([*texts, *texts[:2], "5"])


def recipes(language, word):
    pages = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("layout-engine.md", "recipes.md"))
    found = {code for code in re.findall(rf"```{language}\n(.*?)```", pages, re.DOTALL) if word in code}
    assert found
    return found


def test_the_recipe_for_elkjs(api, server):
    for recipe in recipes("js", "output=elk"):
        call = f"layout({json.dumps(nested())}, '{server.url}').then((graph) => console.log(JSON.stringify(graph)))"
        done = subprocess.run([program("node"), "-e", recipe + call], capture_output=True, check=True)
        assert json.loads(done.stdout) == elk(api, nested())


def test_the_recipe_for_graphviz(tmp_path):
    program("neato")
    (tmp_path / "graph.dot").write_text(STYLED)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for recipe in recipes("sh", "neato -n2"):
        subprocess.run(
            ["bash", "-eo", "pipefail", "-c", recipe], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True
        )
        picture = (tmp_path / "graph.svg").read_text()
        assert all(part in picture for part in ("reads &amp; writes", 'fill="lightblue"', 'class="cluster"'))

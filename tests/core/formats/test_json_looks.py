"""The sizes, labels and parents of JSON graphs."""

import json

import pytest

from core.errors import Refusal
from core.limits import Limits
from support.diagrams import diagram_of, names, parents, positions, read


def test_our_own_json():
    nodes = [
        {"id": "api", "width": 90, "height": 36.5, "parent": 7},
        {"id": 7, "label": "Back\nend", "width": 5},
        "web",
    ]
    links = [{"source": "web", "target": "api", "label": "https"}, ["web", 7, {"label": {"width": 30, "height": 8}}]]
    diagram = diagram_of(json.dumps({"nodes": nodes, "edges": links}))
    (cluster,) = diagram.clusters
    assert (cluster.name, cluster.vertex, cluster.node.rows) == (7, 1, ["Back\nend"])
    assert (diagram.nodes[0].width, diagram.nodes[0].height, diagram.nodes[0].parent) == (90, 36.5, 0)
    labels = [(edge.label, edge.label_width, edge.label_height) for edge in diagram.edges.values()]
    assert labels == [("https", None, None), ("", 30, 8)]
    assert diagram.ignored == ["the size of a cluster, which follows from what it holds"]


def test_cytoscape():
    elements = [{"source": "a", "target": "g", "label": 5}, {"id": "a", "parent": "g", "label": "A"}, {"id": "g"}]
    document = read(json.dumps([{"data": data} for data in elements]), diagram=True)
    diagram = document.attributes.diagram
    assert (parents(document), diagram.nodes[0].rows, diagram.edges[0].label) == ({"a": "g"}, ["A"], "5")


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"width": 0}, "#/nodes/0/width"),
        ({"height": True}, "#/nodes/0/height"),
        ({"label": {"width": "wide"}}, "#/nodes/0/label/width"),
        ({"label": [1]}, "#/nodes/0/label"),
        ({"parent": "nobody"}, "#/nodes/0/parent"),
        ({"parent": "a"}, "cycle"),
    ],
)
def test_a_fault_matters_only_to_a_diagram(members, words):
    body = json.dumps({"nodes": [{"id": "a", **members}], "edges": []})
    assert names(read(body)) == ["a"]
    with pytest.raises(Refusal, match=words):
        diagram_of(body)


def test_parents_are_nested_only_as_deep_as_the_limit():
    body = json.dumps({"nodes": [{"id": 0}, *({"id": k + 1, "parent": k} for k in range(8))], "edges": []})
    assert len(diagram_of(body, limits=Limits(max_nesting=8)).clusters) == 8
    with pytest.raises(Refusal, match="MAX_NESTING"):
        diagram_of(body, limits=Limits(max_nesting=7))


def test_the_positions_of_elk_are_relative_to_their_parents_and_run_downwards():
    inner = {"id": "a", "x": 1, "y": 2, "width": 10, "height": 20}
    body = {"id": "root", "children": [{"id": "g", "x": 100, "y": 200, "children": [inner]}], "edges": []}
    assert positions(read(json.dumps(body))) == {"a": (106, -212)}


def test_a_bare_tree_of_children_is_not_taken_for_elk():
    with pytest.raises(Refusal):
        read(json.dumps({"id": 0, "children": [{"id": 1, "children": [{"id": 2}]}]}))

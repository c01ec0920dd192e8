"""The marshmallow schemas define our JSON graph. The compiled reader and openapi.yaml are held to them."""

import json

import jsonschema
import pytest
from marshmallow import ValidationError

from core.errors import Invalid
from core.formats.body import Hints
from core.formats.json.schemas import EdgeSchema, GraphSchema, NodeSchema, as_json, faults_in
from core.formats.source import Source
from core.limits import Limits
from support.api import SPEC

LABELS = [
    0,
    1,
    7,
    -3,
    12345678901234567890123,
    4.0,
    "a",
    "b",
    "",
    'é"\\',
    "a long label of many bytes",
    [0, 1],
    ["x", [2]],
]
NO_VERTICES = [True, False, 2.5, [], {"name": "a"}, [1, None], [[0.5]]]
NO_EDGES = [None, 3, "ab", True, [], [1], [1, 2, 3, 4], [1, 2, "x"], [1, 2, [3]], [1, 2, True], {}, {"source": 1}]


def valid_graph(rng, only_described=False):
    """Its first node and its first edge are bare, because the reader tells other tools' dialects by those.

    The schemas pass over attributes of a wrong type and null for a weight, which OpenAPI does not describe.
    """
    nothing = 0 if only_described else None
    labels = rng.sample(LABELS, rng.randint(2, 8))

    def node(label):
        return rng.choice([label, {"id": label}, {"id": label, "label": "L", "x": nothing}, [label, {"colour": 1}]])

    def edge(source, target):
        named = {"source": source, "target": target}
        thirds = [[], [], [0.5], [nothing], [{"weight": 2}]]
        return rng.choice(
            [named, {**named, "id": 1, "weight": nothing}, *([source, target, *third] for third in thirds)]
        )

    edges = [[labels[0], labels[0]], *(edge(*rng.choices(labels, k=2)) for _ in range(rng.randint(1, 8)))]
    if rng.random() < 0.5:
        return {"edges": edges}
    return {"vertices": [labels[0], *map(node, labels[1:])], "edges": edges}


def damage(graph, rng):
    """Make one fault."""
    edges, vertices = graph["edges"], graph.get("vertices")
    at = rng.randrange(1, len(edges))
    end = rng.choice(["source", "target"] if isinstance(edges[at], dict) else [0, 1])
    kind = rng.choice(["list", "edge", "end", "end", *(["stranger", "twice", "node", "nodes"] if vertices else [])])
    if kind == "list":
        graph["edges"] = rng.choice([None, 4, "ab", True])
    elif kind == "edge":
        edges[at] = rng.choice(NO_EDGES)
    elif kind == "end":
        edges[at][end] = rng.choice(NO_VERTICES + [None] * isinstance(end, int))  # a record's null is an island
    elif kind == "stranger":
        edges[at][end] = rng.choice(["stranger", "1", 99, [9, 9]])
    elif kind == "twice":
        vertices.append(rng.choice(vertices))
    elif kind == "node":
        vertices.append(rng.choice([*NO_VERTICES, None, {"id": None}, {"id": 0.5}]))
    else:
        graph["vertices"] = rng.choice([None, 4, "ab"])


def by_schema(graph):
    """The vertices and the ends of the edges, or the faults."""
    try:
        loaded = GraphSchema().load(graph)
    except ValidationError as error:
        return list(faults_in(error.messages, "#"))
    ends = [edge[end] for edge in loaded["edges"] for end in ("source", "target")]
    vertices = [node["id"] for node in loaded["vertices"]] if "vertices" in loaded else list(dict.fromkeys(ends))
    return json.loads(as_json({"vertices": vertices, "ends": ends}))


def by_reader(graph):
    try:
        document = Source(json.dumps(graph).encode(), Hints(), Limits()).read()
    except Invalid as refusal:
        return refusal.faults
    vertices = [json.loads(document.labels.json(vertex)) for vertex in range(document.graph.size)]
    return {"vertices": vertices, "ends": [vertices[end] for end in document.graph.ends]}


def test_the_reader_and_the_schema_load_valid_graphs_alike(rng):
    for _ in range(500):
        graph = valid_graph(rng)
        loaded = by_schema(graph)
        assert isinstance(loaded, dict), loaded
        assert by_reader(graph) == loaded, graph


def test_the_reader_and_the_schema_find_the_same_fault(rng):
    wordings = set()
    for _ in range(1500):
        graph = valid_graph(rng)
        damage(graph, rng)
        faults = by_schema(graph)
        assert isinstance(faults, list), graph
        assert by_reader(graph) == faults, graph
        wordings.add(faults[0]["detail"][-12:])
    assert len(wordings) == 6


def test_it_is_the_schema_that_decides_on_an_edge_which_is_not_plainly_valid(monkeypatch):
    graph = {"vertices": [1, "b", [3]], "edges": [[1, "b"], ["b", [3], True], [1, 4, False]]}
    assert [fault["pointer"] for fault in by_reader(graph)] == ["#/edges/1", "#/edges/2"]
    monkeypatch.setattr("core.formats.json.schemas.Edge.may_come_third", lambda self, value: True)
    assert [fault["pointer"] for fault in by_reader(graph)] == ["#/edges/2/1"]
    del graph["edges"][2]
    assert by_reader(graph)["ends"] == [1, "b", "b", [3]]


@pytest.mark.parametrize("element", [b"[%s0]" % (b"0," * 200_000), b"[[%s0], 1, 2, 3]" % (b"[]," * 200_000)])
def test_a_huge_element_is_refused_in_a_few_words(element):
    with pytest.raises(Invalid) as refused:
        Source(b'{"edges": [[1, 2], %s]}' % element, Hints(), Limits()).read()
    assert refused.value.faults[0]["pointer"] == "#/edges/1"
    assert len(refused.value.detail) < 300


@pytest.mark.parametrize(("name", "schema"), [("Graph", GraphSchema), ("Node", NodeSchema), ("Edge", EdgeSchema)])
def test_openapi_has_the_members_of_the_schemas(name, schema):
    described, members = SPEC["components"]["schemas"][name], schema().fields
    assert set(described["required"]) == {member for member, field in members.items() if field.required}
    if name == "Graph":  # it also has the options that may stand beside the graph
        assert set(described["properties"]) >= set(members)
    else:
        assert set(described["properties"]) == set(members)


def test_openapi_and_the_schemas_judge_bodies_alike(rng):
    validator = jsonschema.Draft202012Validator(
        {"$ref": "#/components/schemas/Graph", "components": SPEC["components"]}
    )
    refused = 0
    for _ in range(300):
        graph = valid_graph(rng, only_described=True)
        assert validator.is_valid(graph), graph
        damage(graph, rng)
        fault = by_schema(graph)[0]
        if can_be_described(fault):
            assert not validator.is_valid(graph), graph
            refused += 1
    assert refused > 80


def can_be_described(fault):
    """OpenAPI cannot relate one member to another, and generated clients need one type for all items of a list."""
    is_about_listing = "listed" in fault["detail"]
    is_in_list = fault["pointer"].endswith(("/0", "/1")) and fault["pointer"].count("/") == 3
    return not (
        is_about_listing or is_in_list or "a list of those" in fault["detail"] or "not [1, 2, " in fault["detail"]
    )

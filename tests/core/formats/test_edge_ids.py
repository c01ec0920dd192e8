"""Edges get their ids from every format that can name one, with the type that they were sent in."""

import pytest

from support.reading import codes, read, refusal, spelled, values
from support.samples import SAMPLES

TEXT, MIXED = ["x", "7", "z"], ["x", 7, "7"]
PAIRS = [("a", "b"), ("b", "c"), ("b", "a")]


def rows(template):
    return "".join(template.format(*pair, id) + "\n" for pair, id in zip(PAIRS, TEXT, strict=True))


def each(make):
    return [make(*pair, id) for pair, id in zip(PAIRS, MIXED, strict=True)]


BODIES = {
    "a header with ends": ("source,target,id\n" + rows("{},{},{}"), "id", TEXT),
    "a header without": ("key;left;right\n" + rows("{2};{0};{1}"), "key", TEXT),
    "ids before weights": ("left,right,no,w\n" + rows("{},{},{},0.5"), "no", TEXT),
    "no header": (rows("{2} {0} {1}"), "1", TEXT),
    "no header, ids last": (rows("{} {} {}"), "3", TEXT),
    "networkx's braces": ("\n".join(each(lambda u, v, id: f"{u} {v} { {'w': 1, 'id': id} }")), "id", MIXED),
    "objects": ({"edges": each(lambda u, v, id: {"source": u, "target": v, "id": id})}, "id", MIXED),
    "pairs with attributes": (each(lambda u, v, id: [u, v, {"name": id}]), "name", MIXED),
    "rows": (each(lambda u, v, id: [id, u, v]), "1", MIXED),
    "records": (each(lambda u, v, id: {"no": id, "left": u, "right": v}), "no", MIXED),
    "columns": ({"id": MIXED, "source": ["a", "b", "b"], "target": ["b", "c", "a"]}, "id", MIXED),
    "a split frame": ({"columns": ["from", "to", "id"], "data": each(lambda *row: row)}, "id", MIXED),
    "Cytoscape": (each(lambda u, v, id: {"data": {"id": id, "source": u, "target": v}}), "id", MIXED),
    "graphology": ({"edges": each(lambda u, v, id: {"key": id, "source": u, "target": v})}, "key", MIXED),
    "an answer of /read": ({"edges": PAIRS, "edge_ids": MIXED}, "id", MIXED),
    "TGF": ("a\nb\nc\n#\n" + rows("{} {} {}"), "label", TEXT),
    "Pajek": ('*Vertices 3\n1 a\n2 b\n3 c\n*Arcs\n1 2 1.0 id x\n2 3 c Red id "7"\n2 1 1 id z\n', "id", TEXT),
}


@pytest.mark.parametrize("name", BODIES)
def test_each_edge_has_its_id(name):
    body, option, ids = BODIES[name]
    document = read(body, edge_ids=option)
    assert (spelled(document), values(document.edge_ids)) == ("a-b b-c b-a", ids)
    assert "doubtful-table" not in codes(document)


def test_leda_has_its_ids_as_values():
    body = "LEDA.GRAPH\nvoid\nstring\n-1\n2\n|{}|\n|{}|\n2\n1 2 0 |{up}|\n2 1 0 |{down}|\n"
    assert values(read(body, edge_ids="label").edge_ids) == ["up", "down"]


def test_a_column_of_ids_is_not_taken_for_weights():
    document = read("source,target,code,km\na,b,70,1.5\n", edge_ids="code")
    assert document.attributes.weights.at(0) == 1.5


def test_mentions_from_both_ends_are_one_edge_only_if_their_ids_agree():
    body = {
        "a": {"b": {"id": 1, "weight": 5}, "c": {"id": 2}},
        "b": {"a": {"id": 1}},
        "c": {"a": {"id": 3, "weight": 6}},
    }
    document = read(body, edge_ids="id")
    assert (spelled(document), values(document.edge_ids)) == ("a-b a-c c-a", [1, 2, 3])
    assert document.attributes.weights.at(2) == 6


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("source,target,id\na,b,1\nb,c,\nc,d,3\n", 'for the edge ["b", "c"] at position 1'),
        ("source,target,id\na,b,1\nb,c,2\nc,d\n", 'for the edge ["c", "d"] at position 2'),
        ("source,target,id\na,b,1\nb,c,2\nc,d,1\n", '["c", "d"] at position 2 is also that of the edge ["a", "b"]'),
        ([[1, 2, {"id": 0}], [2, 3]], "for the edge [2, 3] at position 1"),
        ([[1, 2, {"id": 0}], [2, 3, {"id": 0.5}]], "for the edge [2, 3] at position 1"),
        ({"edges": [[1, 2]], "edge_ids": [1, 2]}, "2 ids for 1 edges"),
    ],
)
def test_a_missing_or_repeated_id_is_refused_with_its_edge(body, words):
    refused = refusal(body, edge_ids="id")
    assert refused.name == "invalid-request"
    assert words in refused.detail


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_numbers_its_edges_and_advises_that_where_it_has_no_ids(name):
    body = SAMPLES[name][1]
    assert "edge_ids=position" in refusal(body, edge_ids="nothing").detail
    assert values(read(body, edge_ids="position").edge_ids) == [0, 1, 2, 3]


def test_weights_are_not_taken_for_an_end_where_one_is_missing():
    assert "option columns" in refusal("id,source,weight\ne1,a,1.5\n", edge_ids="id").detail

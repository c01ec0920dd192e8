"""Each kind of body is recognised, and what would be a guess is said."""

import re

import networkx as nx
import pytest

from support.api import codes
from support.samples import SAMPLES


def is_the_sample(answer):
    graph = nx.Graph([str(end) for end in edge[:2]] for edge in answer["edges"])
    return len(answer["vertices"]) == 4 and nx.is_isomorphic(graph, nx.lollipop_graph(3, 1))


@pytest.mark.parametrize("kind", SAMPLES)
def test_each_kind_is_read_as_it_is(api, kind):
    name, body = SAMPLES[kind]
    answer = api.post("/read", body)
    assert (answer["format"], is_the_sample(answer)) == (name, True)
    assert is_the_sample(api.post(f"/read?input={name}", body))
    again = api.post("/read?strict=true", answer)
    assert (again["vertices"], again["edges"]) == (answer["vertices"], answer["edges"])
    if name != "planar_code":
        for saved in (body.replace("\n", "\r\n").encode("utf-8-sig"), body.encode("utf-16")):
            assert api.post("/read", saved)["edges"] == answer["edges"]


@pytest.mark.parametrize("kind", SAMPLES)
def test_the_advice_of_a_strict_refusal_gives_the_right_graph(api, kind):
    answer = api.quick("/read?strict=true", SAMPLES[kind][1])
    advice = re.findall(r"\b(?:input|header|columns)=[\w,]*\w", answer.get("detail", ""))
    assert is_the_sample(api.post(f"/read?strict=true&{'&'.join(advice[:1])}", SAMPLES[kind][1]))


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("GXL", '<gxl><graph id="g"><node id="a"/><edge from="a" to="a"/></graph></gxl>'),
        ("GDF", "nodedef>name VARCHAR\na\nb\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\n"),
        ("DL", "DL n=2\nformat=edgelist1\ndata:\n1 2\n"),
        ("LGL", "# a\nb\nc\n# b\nc\n"),
        ("SMILES", "CC(=O)Oc1ccccc1C(=O)O"),
        ("Mathematica", "Graph[{1 <-> 2, 2 <-> 3}]"),
    ],
)
def test_a_known_format_that_is_not_read_is_refused_by_its_name(api, name, body):
    assert name in api.quick("/read", body)["detail"]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("caf\u00e9 b\ncafe\u0301 c\n", "unicode-spellings"),
        ("a,b\n#1,b\nb,c\n", "comment-skipped"),
        ("from,to\n1,2\n2,3\n3,1\nTotal,6\n", "possible-note"),
        ("from,to\n(id),(id)\n1,2\n2,3\n", "possible-note"),
        ('{"source": [1, 2, 1], "target": [5, 6, NaN]}', "missing-end"),
        ('[{"source": 1, "target": 2}, {"source": null, "target": 2}]', "missing-end"),
        ('[[1, "1"]]', "mixed-labels"),
    ],
)
def test_a_guess_is_a_warning_and_strict_refuses_it(api, body, code):
    assert codes(api.post("/read", body)) == [code]
    assert api.post("/read?strict=true", body, 422)["errors"][0]["parameter"] == "strict"


@pytest.mark.parametrize("comment", ["% a paw", "%%paw", "%", "// a paw"])
def test_a_comment_in_adjacency_lists_is_no_vertex(api, comment):
    for query in ("", "?input=adjlist"):
        assert is_the_sample(api.post(f"/read{query}", f"{comment}\na b c\nb a c\nc a b d\nd c\n"))
    assert api.post("/read", f"{comment}\na,b\nb,b\n")["format"] == "edgelist"


def test_pajek_below_lines_of_text(api):
    body = "A paw, from the survey\n\n*Vertices 4\n*Arcslist\n1 2 3\n3 2 4\n"
    answer = api.post("/read", body)
    assert (answer["format"], codes(answer), is_the_sample(answer)) == ("pajek", ["format-guessed"], True)
    assert is_the_sample(api.post("/read?strict=true&input=pajek", body))


def test_leading_zeros_islands_and_a_plain_header(api):
    answer = api.post("/read?strict=true", "source,target\n01001,1001\n7,\n")
    assert (answer["vertices"], answer["edges"]) == (["01001", "1001", "7"], [["01001", "1001"]])


def test_the_weight_is_named_or_is_the_one_number(api):
    assert api.post("/read", "from,to,km\na,b,2.5\n")["edges"] == [["a", "b", 2.5]]
    assert api.post("/read?weight=cost", "from,to,km,cost\na,b,2.5,7\n")["edges"] == [["a", "b", 7]]
    assert api.post("/read?weight=len", "graph { a -- b [len=3] }")["edges"] == [["a", "b", 3]]
    assert "cost" in api.post("/read?weight=cost", "graph { a -- b [len=3] }", 422)["detail"]


def test_captions_positions_and_direction_are_kept(api):
    answer = api.post("/read", 'digraph { a [label="Web shop", pos="1,2!"]; a -> b }')
    assert answer["captions"] == [{"vertex": "a", "caption": "Web shop"}]
    assert (answer["positions"], answer["directed"]) == ([{"vertex": "a", "x": 1, "y": 2}], True)


def test_a_literal_is_never_evaluated(api, tmp_path):
    assert "edges" not in api.quick("/read?input=python", f"[(1, open({str(tmp_path / 'made')!r}, 'w').fileno())]")
    assert list(tmp_path.iterdir()) == []

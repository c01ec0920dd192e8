"""Whoever follows the option that a refusal advises gets the graph that was meant."""

import pytest

from support.reading import refusal
from support.samples import SAMPLES

PAW = ["ab", "bc", "ac", "cd"]
NUMBERED = ["12", "23", "13", "34"]


def rows(template, edges=PAW):
    return "".join(template.format(u, v, at) + "\n" for at, (u, v) in enumerate(edges))


# the query and the body; what the refusal says; the query that follows it, and the edges that were meant
ADVICE = [
    ("", rows("x{2},{0},y{2},{1}"), "option columns", "columns=2,4", PAW),
    ("", rows("{} {} road"), "option columns", "columns=1,2", PAW),
    ("", "from,to\n" + rows("{},{},road,paved"), "option columns", "columns=1,2", PAW),
    ("", "id,name,parent\n" + rows("{0},n{2},{1}"), "option columns", "columns=id,parent", PAW),
    ("", "2 4\n1 3\n2 4\n1 3\n", "edgelist or lists", "input=lists", ["12", "23", "34", "14"]),
    ("strict=true", "a b c\nb c\nc d\nd c\n", "input=adjlist", "strict=true&input=adjlist", PAW),
    ("header=true", "graph {\n" + rows("{} -- {}") + "}", "Drop it", "", PAW),
    ("input=edgelist", SAMPLES["METIS"][1], "input=metis", "input=metis", NUMBERED),
    ("input=adjlist", SAMPLES["a named matrix"][1], "input=matrix", "input=matrix", PAW),
    ("strict=true", rows("{} {} 2.5"), "option columns", "strict=true&columns=1,2", PAW),
    ("strict=true", "left,right\n" + rows("{},{}", NUMBERED), "header=true", "strict=true&header=true", NUMBERED),
    (
        "strict=true",
        '{"p": ["a", "b", "a", "c"], "q": ["b", "c", "c", "d"]}',
        "option columns",
        "strict=true&columns=p,q",
        PAW,
    ),
]


@pytest.mark.parametrize(("query", "body", "words", "advised", "meant"), ADVICE)
def test_following_the_advice(api, query, body, words, advised, meant):
    assert words in api.post(f"/read?{query}", body, 422)["detail"]
    edges = api.post(f"/read?{advised}", body)["edges"]
    assert {frozenset(map(str, edge[:2])) for edge in edges} == set(map(frozenset, meant))


@pytest.mark.parametrize("own", ["matrix", "metis", "gal", "suite", "plantri", "tgf", "leda", "pajek", "dimacs", "mtx"])
@pytest.mark.parametrize("name", ["edgelist", "adjlist"])
def test_the_two_lenient_readers_refuse_what_is_certainly_another_format(api, own, name):
    body = dict(SAMPLES.values())[own]
    if name == "adjlist" and own in ("gal", "suite", "plantri"):  # which are adjacency lists too
        assert api.post("/read?input=adjlist", body)["edges"] == api.post("/read", body)["edges"]
    else:
        assert f"set input={own}." in api.post(f"/read?input={name}", body, 422)["detail"]


def test_the_refusal_of_polygons_names_the_output_that_implies_it():
    assert "output=geojson" in refusal("a b\n", polygons="regions").detail

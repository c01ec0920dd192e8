import gzip
import io

import networkx as nx
import pytest
import scipy.io

from support.judges import edge_set

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph>{}</graph></graphml>'
AB = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'


def written(write, graph):
    file = io.BytesIO()
    write(graph, file)
    return file.getvalue()


@pytest.mark.parametrize(
    "write",
    [
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        nx.write_adjlist,
        nx.write_multiline_adjlist,
        nx.write_gml,
        nx.write_graphml,
        nx.write_gexf,
        nx.write_pajek,
    ],
)
@pytest.mark.parametrize("name", [str, "Ü{}&".format])
def test_what_networkx_writes_comes_back(api, write, name):
    graph = nx.relabel_nodes(nx.petersen_graph(), name)
    nx.set_edge_attributes(graph, 1.5, "weight")
    vertices, edges, _ = api.read(written(write, graph))
    assert (set(vertices), edges) == (set(graph), edge_set(graph.edges))


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [True, False])
def test_graph6_and_sparse6(api, write, header, rng):
    for size in [*range(18), 28, 28, 28, 32, 60, 62, 63, 64, 100]:
        graph = nx.gnp_random_graph(size, rng.random(), rng.getrandbits(32))
        answer = api.quick("/drawing?layout=grid&with_edges=true", write(graph, header=header))
        assert (answer["graph"]["vertices"], edge_set(answer["edges"])) == (size, edge_set(graph.edges))


@pytest.mark.parametrize("make", [nx.to_scipy_sparse_array, nx.to_numpy_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_matrix_market_from_scipy(api, make, symmetry):
    graph = nx.Graph([(1, 2), (2, 3), (3, 3), (1, 4)])
    body = written(lambda matrix, file: scipy.io.mmwrite(file, matrix, symmetry=symmetry), make(graph))
    assert api.read(body) == ([1, 2, 3, 4], edge_set(graph.edges), [])
    assert api.post("/planarity", body)["graph"] == {
        "vertices": 4,
        "edges": 3,
        "components": 1,
        "loops": 1,
        "parallel_edges": 0,
    }


@pytest.mark.parametrize(
    ("text", "vertices", "edges", "warnings"),
    [
        ('c say "hi\np edge 3 1\ne 1 2\n', [1, 2, 3], [(1, 2)], []),
        ("p tw 3 2\nc\n1 2\n2 3\n", [1, 2, 3], [(1, 2), (2, 3)], []),
        ("p sp 2 2\na 1 2 7\na 2 1 7\n", [1, 2], [(1, 2)], []),
        ("p edge 3\ne 0 1\n", [0, 1, 2], [(0, 1)], ["counted-from-zero"]),
        ("p edge 2 5\ne 1 2\n", [1, 2], [(1, 2)], ["count-mismatch"]),
        ("p edge 2 1\ne 1 9\n", [1, 2, 9], [(1, 9)], ["count-mismatch"]),
        ("c no counts\ne 1 2\ne 2 3\n", [1, 2, 3], [(1, 2), (2, 3)], []),
        ("p q\nc p\ne 1\n", [*"pqce1"], ["pq", "cp", "e1"], []),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n",
            [1, 2],
            [(1, 2)],
            ["zero-entry", "count-mismatch"],
        ),
        ("graph{a--b--c;d}", [*"abcd"], ["ab", "bc"], []),
        ('/* x */ strict DiGraph "G" {\n# y\na:p:n -> b [l="]; x -> y"] // z\n}', [*"ab"], ["ab"], []),
        ("graph { {a b} -- subgraph s {c -- d} }", [*"abcd"], ["cd", "ac", "ad", "bc", "bd"], []),
        ("graph { subgraph s {a} b -- subgraph s {} -- c, d }", [*"abcd"], ["ab", "ac", "ad"], []),
        (
            "graph { node [shape=box]; rankdir=LR; a [label=<<b>x -- y</b>>]; 1.5 -- -2 }",
            ["a", "1.5", "-2"],
            [("1.5", "-2")],
            [],
        ),
        ('graph { "a\\"" + "b" -- <c> -- "node" }', ['a"b', "c", "node"], [('a"b', "c"), ("c", "node")], []),
        (
            'Creator "x"\ngraph [ edge [ source 2 target 1 ] node [ id 1 ] node [ id 2 g [ id 5 ] ] ]',
            [2, 1],
            [(1, 2)],
            [],
        ),
        ('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', [1, 2], [], ["named-by-id"]),
        (f"<graphml><graph>{AB}</graph></graphml>", [*"ab"], ["ab"], []),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + GRAPHML.format(AB), [*"ab"], ["ab"], []),
        (
            GRAPHML.format(f'<node id="g"><data><node id="x"/></data><graph>{AB}</graph></node>'),
            [*"gab"],
            ["ab"],
            [],
        ),
        (
            GRAPHML.format('<edge source="a&amp;" target="b"/>'),
            ["a&", "b"],
            [("a&", "b")],
            ["undeclared-vertex"],
        ),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_formats_are_recognised_and_read(api, text, vertices, edges, warnings):
    assert api.read(text) == (vertices, edge_set(edges), warnings)


def test_xml_declares_its_encoding(api):
    text = '<?xml version="1.0" encoding="{}"?>' + GRAPHML.format('<node id="é"/>')
    for encoding in ("ISO-8859-1", "UTF-16"):
        assert api.read(text.format(encoding).encode(encoding)) == (["é"], set(), [])


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("C~\nD~{\n", 422, "/batch"),
        ("graph {a} graph {b}", 422, "/batch"),
        ("graph [ ]\ngraph [ ]", 422, "/batch"),
        ("<graphml><graph/><graph/></graphml>", 422, "/batch"),
        ("p edge 1 0\np edge 1 0\n", 422, "/batch"),
        (GRAPHML.format("<hyperedge/>"), 422, "hyperedges"),
        ('<!DOCTYPE g [<!ENTITY x "y">]>' + GRAPHML.format('<node id="&x;"/>'), 422, "not expanded"),
        ('<!DOCTYPE g SYSTEM "g.dtd">' + GRAPHML.format('<node id="&x;"/>'), 422, "not expanded"),
        ("<html><body/></html>", 422, "no <graph>"),
        (GRAPHML.format("\n<node>"), 422, "Line 2"),
        ("\n<graphml>\n<graph>\n</graphml>", 400, "Line 4"),
        ("graph {\na -- b\nc -- }", 400, "Line 3"),
        ("graph { a -- b", 400, "end of the body"),
        ("graph { 1a -- b }", 400, "needs quotes"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 ]\n]", 422, "Line 3"),
        ("graph [\nnode [ id 1 ", 400, "Line 2"),
        ("p edge 2 1\ne 1 x\n", 400, "Line 2"),
        ("p cnf 2 1\n1 2 0\n", 422, "formula"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", 422, "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", 422, "Line 3"),
        (">>graph6<<D~\n", 400, "length"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_refusals_name_their_cause(api, text, status, words):
    assert words in api.post("/planarity", text, status)["detail"]


def test_the_caller_can_name_the_format(api):
    assert api.read("graph {\n", "input=edgelist")[0] == ["graph", "{"]
    assert api.read("graph {\n", content_type="text/csv")[0] == ["graph", "{"]
    assert api.read("1 2\n", "input=dimacs", content_type="text/csv")[0] == [1, 2]
    assert api.post("/planarity", "1 2\n", 400, content_type="application/json")["errors"][0]["line"] == 1
    assert "input=edgelist" in api.post("/planarity?header=true", "graph {}", 422)["detail"]


def test_gzip_with_or_without_its_header(api):
    body = gzip.compress(b"a b\n")
    assert api.read(body)[0] == api.read(body, headers={"Content-Encoding": "gzip"})[0] == ["a", "b"]
    assert "cut short" in api.post("/planarity", body[:-3], 400)["detail"]

"""Each limit at its value and just past it, with the limits set low. The defaults are in test_stress."""

import gzip

import pytest

from support.api import Api


def path_edges(count):
    return [[index, index + 1] for index in range(count)]


def rows(count, row):
    return "".join(row.format(index + 1, index + 2) for index in range(count))


FORMATS = {
    "json": lambda m: {"edges": path_edges(m)},
    "map": lambda m: {str(v): [w for w in (v - 1, v + 1) if 0 <= w <= m] for v in range(m + 1)},
    "matrix": lambda m: {"matrix": [[int(abs(v - w) == 1) for v in range(m + 1)] for w in range(m + 1)]},
    "edgelist": lambda m: rows(m, "v{} v{}\n"),
    "dimacs": lambda m: f"p edge {m + 1} {m}\n" + rows(m, "e {} {}\n"),
    "mtx": lambda m: f"%%MatrixMarket matrix coordinate pattern general\n{m + 1} {m + 1} {m}\n" + rows(m, "{} {}\n"),
    "graph6": {4: "DhC", 5: "EhCG"}.get,
    "sparse6": {4: ":DaYn", 5: ":EaYnN"}.get,
    "dot": lambda m: "graph {" + rows(m, "{} -- {};") + "}",
    "gml": lambda m: "graph [" + rows(m, "edge [ source {} target {} ]") + "]",
    "graphml": lambda m: "<graphml><graph>" + rows(m, '<edge source="{}" target="{}"/>') + "</graph></graphml>",
}


def assert_limit(setting, value, at, past, path="/planarity"):
    api = Api(**{setting: value})
    api.post(path, at)
    assert f"PLANARIUM_{setting.upper()}={value}" in api.post(path, past, 413)["detail"]


@pytest.mark.parametrize("make", FORMATS.values(), ids=FORMATS)
@pytest.mark.parametrize(("setting", "value"), [("max_vertices", 5), ("max_edges", 4)])
def test_vertices_and_edges_in_every_format(make, setting, value):
    assert_limit(setting, value, make(4), make(5))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_body_bytes_also_after_gzip(pack):
    assert_limit("max_body_bytes", 100, pack(b"[[1,2]]".ljust(100)), pack(b"[[1,2]]".ljust(101)))


@pytest.mark.parametrize("template", ['[["{}", 1]]', "[[{}, 1]]", "{} a\n", "graph {{ {} }}"])
def test_label_bytes(template):
    assert_limit("max_label_bytes", 20, template.format("7" * 20), template.format("7" * 21))


@pytest.mark.parametrize(
    "make",
    [
        lambda depth: '{"edges": [], "x": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}",
        lambda depth: '{"edges": [[1, 2], [2, 3, ' + '{"a":' * (depth - 3) + "0" + "}" * (depth - 3) + "]]}",
        lambda depth: "[[1, 2], [2, 3, " + '{"a":' * (depth - 2) + "0" + "}" * (depth - 2) + "]]",
        lambda depth: "graph " + "{" * depth + "}" * depth,
        lambda depth: "graph [" + "a [" * (depth - 1) + "]" * depth,
        lambda depth: "<graphml><graph/>" + "<a>" * (depth - 1) + "</a>" * (depth - 1) + "</graphml>",
    ],
)
def test_nesting(make):
    assert_limit("max_nesting", 8, make(8), make(9))
    assert "NESTING" in Api().post("/planarity", make(200_000), 413)["detail"]


def test_a_label_that_the_answer_would_repeat():
    def star(leaves):
        return {"x" * 100: [*"abcdefghij"[:leaves]]}

    assert_limit("max_answer_bytes", 1018, star(9), star(10), "/embedding?faces=false")


def test_the_sizes_of_explanations_and_readable_drawings():
    assert_limit("max_explain_vertices", 5, path_edges(4), path_edges(5), "/explain")
    assert_limit("max_readable_vertices", 5, path_edges(4), path_edges(5), "/drawing?layout=readable")


@pytest.mark.parametrize(
    "body",
    [
        "p edge 999999999999 0\n",
        ":~~~~~~~~\n",
        "%%MatrixMarket matrix coordinate pattern general\n99999999999 99999999999 0\n",
        "*Vertices 999999999\n",
        "[[1e999999999, 1]]",
        "graph { {%s} -- {%s} }" % (2 * (" ".join(map(str, range(3000))),)),
    ],
    ids=lambda body: body[:20],
)
def test_a_small_body_that_promises_much(api, body):
    assert api.post("/planarity", body, 413)["type"] == "/problems/too-large"

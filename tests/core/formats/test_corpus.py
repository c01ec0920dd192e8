"""Public graph files, over HTTP. GRAPH_CORPUS names a folder with answers.tsv; without it these are skipped."""

import csv
import json
import lzma
import os
from pathlib import Path
from statistics import mean

import networkx as nx
import pytest
import requests

from crossings import crossings_of
from support.judges import assert_answer, assert_plane_drawing, is_hamiltonian_cycle, is_st_order

CORPUS = Path(os.environ.get("GRAPH_CORPUS", ""))
pytestmark = pytest.mark.skipif(not (CORPUS / "answers.tsv").exists(), reason="GRAPH_CORPUS is not set")


@pytest.fixture
def post(server, compiled):
    with requests.Session() as session:
        yield lambda path, **body: session.post(server.url + path, **body).json()


def listed(*folders):
    with (CORPUS / "answers.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["file"].startswith(folders)]
    assert rows
    for row in rows:
        data = (CORPUS / row["file"]).read_bytes()
        yield (
            row["file"],
            lzma.decompress(data) if row["file"].endswith(".xz") else data,
            int(row["edges"]),
            row["planar"] == "true",
        )


def dimacs(data):
    rows = (line.removeprefix(b"e").split() for line in data.splitlines() if line[:1] not in b"cp")
    return nx.Graph((int(row[0]), int(row[1])) for row in rows if row)


def test_every_file_as_it_is(post):
    for name, data, edges, planar in listed(""):
        answer = post("/planarity" + "?columns=2,4" * name.startswith("us-counties"), data=data)
        assert (answer.get("graph", {}).get("edges"), answer.get("planar")) == (edges, planar), (name, answer)


def test_the_roads_and_the_boost_files_as_json(post):
    for name, data, _, planar in listed("boost", "roads"):
        graph = dimacs(data)
        assert assert_answer(graph, post("/embedding?faces=false", json={"edges": list(graph.edges)})) == planar, name


@pytest.mark.parametrize("layout", ["grid", "readable"])
def test_the_planar_boost_files_are_drawn(post, layout):
    for name, data, edges, planar in listed("boost"):
        if planar:
            graph = dimacs(data)
            answer = post(f"/drawing?layout={layout}", json={"edges": list(graph.edges), "vertices": list(graph)})
            assert post("/verify", json={"edges": list(graph.edges), **answer})["valid"], name
            if edges < 200:
                assert_plane_drawing(graph, answer)


def test_files_that_are_no_single_graph(post):
    for name, words in (
        ("car_graphs", "several graphs"),
        ("hyper-directed", "hyperedges"),
        ("hyper-undirected", "hyperedges"),
    ):
        assert words in post("/planarity", data=(CORPUS / f"json-graph-format/{name}.json").read_bytes())["detail"]
    assert "columns" in post("/planarity", data=(CORPUS / "us-counties/county_adjacency.tsv").read_bytes())["detail"]


def test_all_graphs_on_eight_vertices(server):
    reply = requests.post(f"{server.url}/batch/planarity", data=(CORPUS / "eaps/n8.mALL.g6").read_bytes())
    assert (reply.text.count('"planar":true'), reply.text.count('"planar":false')) == (6966, 12346 - 6966)


@pytest.mark.parametrize(
    "name", ["DodecahedralGraph", "BuckyBall", "HerschelGraph", "GoldnerHararyGraph", "TutteGraph"]
)
def test_the_cycle_search_on_named_graphs(post, name):
    data = (CORPUS / f"named-graphs/gr/{name}.gr").read_bytes()
    answer = post("/hamiltonian-embed", data=data)
    if name in ("DodecahedralGraph", "BuckyBall"):
        assert is_hamiltonian_cycle(dimacs(data), answer["cycle"])
    else:
        assert answer["type"] == "/problems/not-hamiltonian"


@pytest.mark.parametrize("name", ["example_00.in", "example_01.in"])
def test_st_numbering_cases(post, name):
    numbers = map(int, (CORPUS / "st-numbering" / name).read_text().split())
    for _ in range(next(numbers)):
        size, count, s, t = (next(numbers) for _ in range(4))
        edges = [(next(numbers), next(numbers)) for _ in range(count)]
        graph = nx.empty_graph(size)
        graph.add_edges_from(edges)
        answer = post("/st-numbering", json={"vertices": list(graph), "edges": edges, "s": s, "t": t})
        if nx.is_connected(graph) and nx.is_biconnected(nx.Graph([*edges, (s, t)])):
            order = [entry["vertex"] for entry in answer["numbering"]]
            assert is_st_order(graph, order)
            assert (order[0], order[-1]) == (s, t)
        else:
            assert answer["type"] == "/problems/no-st-numbering"


def test_a_case_of_each_kind_of_input(api):
    """Each is read as it is meant, or gets the refusal or the warning that is listed as good enough."""
    for case in json.loads((CORPUS.parent / "inputs.json").read_text()):
        answer = api.raw(f"/read?{case.get('query', '')}", case["body"], content_type=case.get("content_type")).json
        if "graph" not in answer:
            assert answer["status"] < 500, case["name"]
            assert case.get("foreign") or case["refusal"] in answer["detail"], case["name"]
        elif any(answer["graph"][name] != case.get(name) for name in ("vertices", "edges")):
            word = "" if case.get("foreign") else case["warning"]
            assert any(word in each["detail"] for each in answer["warnings"]), case["name"]


def test_the_rome_graphs(post):
    with (CORPUS / "rome/rome100.tsv").open() as table:
        bodies = [row["sparse6"] for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)]
    assert mean(post("/planar-subgraph", data=body)["removed_count"] for body in bodies) <= 11.2
    assert mean(post("/planarization", data=body)["crossing_count"] for body in bodies) <= 25.5
    for body in bodies[:10]:
        answer = post("/drawing?layout=planarized&with_edges=true", data=body)
        assert len(crossings_of(answer)) == answer["crossing_count"]


def test_four_colours_for_every_planar_file(post):
    for name, data, _, planar in listed("boost", "roads", "named"):
        if planar:
            assert post("/coloring", data=data)["color_count"] <= 4, name

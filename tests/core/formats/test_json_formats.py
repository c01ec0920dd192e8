import networkx as nx
import pytest

from support.judges import edge_set

PATH = edge_set(["ab", "bc"])
NODES = [{"id": name} for name in "abc"]
LINKS = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
POSITIONS = [{"source": 0, "target": 1}, {"source": 1, "target": 2}]
DIALECTS = {
    "bare pairs": [["a", "b"], ["b", "c"]],
    "bare objects": LINKS,
    "weights": {"edges": [["a", "b", 0.5], ["b", "c", {"colour": ["red"]}]]},
    "from and to": {"edges": [{"from": "a", "to": "b"}, {"to": "c", "from": "b", "w": 1}]},
    "node-link": {"directed": False, "multigraph": False, "graph": {}, "nodes": NODES, "links": LINKS},
    "nodes with data": {"nodes": [[name, {}] for name in "abc"], "edges": LINKS},
    "d3 by position": {"nodes": [{"name": name} for name in "abc"], "links": POSITIONS},
    "d3 after a run": {
        "nodes": NODES,
        "links": [{"source": NODES[i], "target": NODES[i + 1]} for i in (0, 1)],
    },
    "cytoscape flat": [{"data": item} for item in LINKS + NODES],
    "cytoscape list": {"elements": [{"data": item} for item in NODES + LINKS], "layout": {"name": "grid"}},
    "cytoscape": {"elements": {"edges": [{"data": e} for e in LINKS], "nodes": [{"data": n} for n in NODES]}},
    "graphology": {
        "options": {},
        "attributes": {},
        "nodes": [{"key": name} for name in "abc"],
        "edges": LINKS,
    },
    "jgf": {"graph": {"label": "x", "nodes": {name: {} for name in "abc"}, "edges": LINKS}},
    "jgf list": {"graphs": [{"nodes": NODES, "edges": LINKS}]},
    "bare map": {"a": ["b"], "b": ["a", "c"]},
    "map": {"adjacency": {"a": ["b"], "b": ["c"], "c": []}},
    "map of maps": {"a": {"b": {"weight": 1}}, "b": {"a": {"weight": 1}, "c": {}}},
    "matrix": {"vertices": [*"abc"], "matrix": [[0, 2.5, 0.0], [2.5, 0, True], [False, 0, 0]]},
}


@pytest.mark.parametrize("body", DIALECTS.values(), ids=DIALECTS)
def test_dialects(api, body):
    assert api.read(body) == ([*"abc"], PATH, [])


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: nx.node_link_data(graph, edges="edges"),
        lambda graph: nx.node_link_data(graph, edges="links"),
        nx.adjacency_data,
        nx.cytoscape_data,
        nx.to_dict_of_lists,
        lambda graph: {"nodes": list(graph), "matrix": nx.to_numpy_array(graph).tolist()},
    ],
)
@pytest.mark.parametrize("name", [lambda vertex: 3 * vertex + 1, "v{}".format])
def test_what_networkx_writes_comes_back(api, write, name):
    graph = nx.relabel_nodes(nx.disjoint_union(nx.wheel_graph(6), nx.empty_graph(1)), name)
    assert api.read(write(graph)) == (list(graph), edge_set(graph.edges), [])
    assert api.post("/planarity", write(graph))["graph"]["parallel_edges"] == 0


def test_keys_are_strings_and_still_one_edge(api):
    assert api.read({"1": [2], "2": [1]}) == ([1, 2], edge_set([(1, 2)]), [])
    assert api.read({"1": ["2"], "2": ["1"]})[0] == ["1", "2"]
    assert api.post("/planarity", {"1": [2, 2], "2": [1, 1]})["graph"]["parallel_edges"] == 1


def test_options_beside_a_bare_map(api):
    answer = api.post("/st-numbering", {"s": ["t", "u"], "t": ["u"], "orientation": True})
    assert len(answer["orientation"]) == 3
    assert api.post("/st-numbering", {"a": ["b"], "s": "b"})["s"] == "b"


def test_positions_are_a_guess_when_nodes_have_ids(api):
    assert api.read({"nodes": NODES, "links": POSITIONS}) == ([*"abc"], PATH, ["links-by-position"])
    assert api.read({"nodes": [{"name": "x"}] * 3, "links": POSITIONS})[0] == [0, 1, 2]
    assert api.read({"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": POSITIONS})[1] == edge_set([(0, 1), (1, 2)])


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ({"graphs": [{"nodes": {}}, {"nodes": {}}]}, "/batch"),
        ([{"edges": []}, {"edges": []}], "/batch"),
        ({"graph": {"nodes": {"a": {}}, "hyperedges": [{"nodes": ["a"]}]}}, "hyperedges"),
        ({"edges": [{"nodes": [1, 2, 3]}]}, "hyperedges"),
        ({"matrix": [[0, 1], [1]]}, "square"),
        ({"nodes": [{"id": str(n)} for n in (1, 2, 3)], "links": POSITIONS}, "id or a position"),
        ({"nodes": [{"name": "a"}], "links": POSITIONS}, "no position"),
        ({"edges": [], "links": []}, "both"),
        ('{"a": ["b"], "a": ["c"]}', "repeated"),
        ('{"edges": [[1, 2]], "edges": [[1, 2]]}', "repeated"),
        ('{"edges": [[1, 2]], "edges": [[1, 2], [2, 3]]}', "repeated"),
        ('{"edges": [[1, 2], [2, 3]], "\\u0065dges": []}', "repeated"),
        ({"data": {"edges": [[1, 2]]}}, 'no "edges"'),
    ],
    ids=str,
)
def test_refusals_name_their_cause(api, body, words):
    assert words in api.post("/planarity", body, 422)["detail"]

import networkx as nx

from support.api import K5, body_of
from support.graphs import near_planar


def along(*paths):
    return [[u, v] for path in paths for u, v in nx.utils.pairwise(path)]


def stacks_after_adding(block):
    return [[entry["left"] for entry in step["stack"]] for step in block["steps"] if step["action"] == "add"]


def test_the_notes_planar_example(api):
    paths = [[0, 6, 1, 0], [1, 2, 0], [2, 3, 8, 7, 5, 6], [5, 4, 3], [4, 9, 8], [9, 7]]
    tree_first = along([0, 6, 1, 2, 3, 8, 7, 5, 4, 9])
    answer = api.post("/explain", {"edges": tree_first + [path[-2:] for path in paths]})
    (block,) = answer["blocks"]
    assert answer["planar"]
    assert [path["vertices"] for path in block["paths"]] == paths
    assert [path["base"] for path in block["paths"]] == [None, 0, 0, 2, 2, 2]
    assert [path["tied"] for path in block["paths"]] == [False, False, True, False, True, True]
    assert {path["side"] for path in block["paths"]} == {"left"}
    assert stacks_after_adding(block)[2:] == [
        [[0], [2, 1]],
        [[0], [2, 1], [3]],
        [[0], [2, 1], [4, 3]],
        [[0], [2, 1], [5, 4, 3]],
    ]


def test_the_notes_nonplanar_example(api):
    """The text gives paths 0 to 2. The rest are chosen to have the bases and ties that it states."""
    fronds = [[1, 0], [2, 0], [6, 5], [6, 3], [11, 4], [11, 8], [10, 9]]
    answer = api.post("/explain", {"edges": along([0, 5, 1, 2, 3, 4, 9, 8, 7, 6, 10, 11]) + fronds})
    (block,) = answer["blocks"]
    assert not answer["planar"]
    assert [path["base"] for path in block["paths"]] == [None, 0, 0, 2, 2, 2, 2]
    assert [path["tied"] for path in block["paths"]] == [False, False, True, False, False, True, True]
    assert stacks_after_adding(block)[-1] == [[0], [2, 1], [3], [5, 4]]
    last = block["steps"][-1]
    assert (last["action"], last["paths"]) == ("conflict", [4, 5, 6])
    assert "tied to path 4" in last["text"]
    assert "interlaces path 5" in last["text"]


def test_paths_split_the_edges_and_each_stack_follows_from_its_step(api, rng):
    actions = set()
    for _ in range(60):
        graph = near_planar(rng.randint(5, 14), rng)
        answer = api.post("/explain", body_of(graph))
        blocks = [{entry["vertex"] for entry in block["palm_tree"]["vertices"]} for block in answer["blocks"]]
        assert sorted(map(sorted, blocks)) == sorted(map(sorted, nx.biconnected_components(graph)))
        for block, vertices in zip(answer["blocks"], blocks, strict=True):
            active = set()
            for step in block["steps"]:
                actions.add(step["action"])
                active ^= set(step["paths"]) if step["action"] in ("add", "remove") else set()
                assert sorted(p for entry in step["stack"] for p in entry["left"] + entry["right"]) == sorted(active)
            if block["planar"] and len(vertices) > 2:
                steps = along(*(path["vertices"] for path in block["paths"]))
                assert sorted(map(sorted, steps)) == sorted(map(sorted, graph.subgraph(vertices).edges))
    assert actions == {"extract", "add", "switch_sides", "coalesce", "remove", "conflict"}


def test_the_palm_tree_has_ranks_high_points_and_weights(api):
    (block,) = api.post("/explain", {"edges": [*along("abcd"), ["d", "a"], ["d", "b"]]})["blocks"]
    vertices, edges = block["palm_tree"]["vertices"], block["palm_tree"]["edges"]
    assert vertices[3] == {
        "vertex": "d",
        "preorder": 3,
        "parent": "c",
        "high_point_1": "a",
        "high_point_2": "b",
    }
    weights = {edge["source"] + edge["target"]: edge["weight"] for edge in edges}
    assert weights == {"ab": 0, "bc": 0, "cd": 1, "da": 0, "db": 2}


def test_the_block_that_fails_comes_last(api):
    blocks = api.post("/explain", {"edges": [*K5, [4, 5], [5, 6], [6, 4], [6, 7]]})["blocks"]
    assert [block["planar"] for block in blocks] == [True, True, False]

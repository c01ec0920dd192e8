"""Judges built on networkx and brute force. They use none of the product's checkers."""

import itertools

import networkx as nx

from core.proofs import Rotation


def rotation_lists(rotation):
    start, neighbors = list(rotation.start), list(rotation.neighbors)
    return {vertex: neighbors[begin:end] for vertex, (begin, end) in enumerate(itertools.pairwise(start))}


def edge_set(edges):
    return {frozenset(edge) for edge in edges if edge[0] != edge[1]}


def assert_embedding(graph, lists):
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(lists)
    embedding.set_data(lists)
    embedding.check_structure()
    assert set(lists) == set(graph)
    assert edge_set(embedding.edges()) == edge_set(graph.edges())
    assert sum(map(len, lists.values())) == 2 * len(edge_set(graph.edges()))


def assert_subdivision(graph, kind, branches, paths):
    assert all(graph.has_edge(*step) for path in paths for step in itertools.pairwise(path))
    inner = [vertex for path in paths for vertex in path[1:-1]]
    assert len({*inner, *branches}) == len(inner) + len(branches) == len(inner) + {"K5": 5, "K3,3": 6}[kind]
    wanted = itertools.combinations(branches, 2) if kind == "K5" else itertools.product(branches[:3], branches[3:])
    wanted = edge_set(wanted)
    assert len(paths) == len(wanted)
    assert edge_set((path[0], path[-1]) for path in paths) == wanted


def assert_proof(graph, proof):
    """Return the verdict that a proof from the core stands for."""
    if isinstance(proof, Rotation):
        assert_embedding(graph, rotation_lists(proof))
        return True
    assert_subdivision(graph, proof.kind, list(proof.branch_vertices), [list(path) for path in proof.paths])
    return False


def assert_answer(graph, answer):
    """Return the verdict of a JSON answer, once its proof has passed."""
    if answer["planar"]:
        assert_embedding(graph, {entry["vertex"]: entry["neighbors"] for entry in answer["rotation"]})
        return True
    proof = answer["certificate"]
    assert_subdivision(graph, proof["type"], proof["branch_vertices"], proof["paths"])
    steps = [list(step) for path in proof["paths"] for step in itertools.pairwise(path)]
    assert proof["edges"] == steps
    return False


def chords_cross(place, one, other):
    (a, b), (c, d) = sorted(place[end] for end in one), sorted(place[end] for end in other)
    return a < c < b < d or c < a < d < b


def assert_odd_cycle(graph, order, chords):
    place = {vertex: index for index, vertex in enumerate(order)}
    assert len(chords) % 2 == 1
    assert all(graph.has_edge(*chord) for chord in chords)
    assert all(chords_cross(place, chords[index - 1], chords[index]) for index in range(len(chords)))


def assert_no_crossing(order, chords):
    place = {vertex: index for index, vertex in enumerate(order)}
    assert not any(chords_cross(place, *two) for two in itertools.combinations(chords, 2))


def is_st_order(graph, order):
    number = {vertex: index for index, vertex in enumerate(order)}
    return (
        sorted(order) == sorted(graph)
        and all(any(number[other] < number[vertex] for other in graph[vertex]) for vertex in order[1:])
        and all(any(number[other] > number[vertex] for other in graph[vertex]) for vertex in order[:-1])
    )


def is_hamiltonian_cycle(graph, cycle):
    steps = zip(cycle, [*cycle[1:], cycle[0]], strict=True)
    return len(cycle) == len(set(cycle)) == len(graph) > 2 and all(graph.has_edge(*step) for step in steps)


def points_of(answer):
    return {position["vertex"]: (position["x"], position["y"]) for position in answer["positions"]}


def assert_plane_drawing(graph, answer):
    """Solves for the meeting point of each two edges, in integers."""
    points = points_of(answer)
    assert list(points) == list(graph)
    assert len(set(points.values())) == len(graph)
    assert all(0 <= x <= answer["width"] and 0 <= y <= answer["height"] for x, y in points.values())
    lines = [(*points[u], points[v][0] - points[u][0], points[v][1] - points[u][1]) for u, v in graph.edges]
    for (x, y, dx, dy), (px, py) in itertools.product(lines, points.values()):
        assert (px - x) * dy != (py - y) * dx or not 0 < (px - x) * dx + (py - y) * dy < dx * dx + dy * dy
    for (x, y, dx, dy), (px, py, ex, ey) in itertools.combinations(lines, 2):
        whole = dx * ey - dy * ex
        along_one, along_other = (px - x) * ey - (py - y) * ex, (px - x) * dy - (py - y) * dx
        assert not (0 < along_one * whole < whole * whole and 0 < along_other * whole < whole * whole)


def assert_spqr_trees(graph, answer):
    """The definition, with networkx's connectivity."""
    assert set(answer["cut_vertices"]) == set(nx.articulation_points(graph))
    assert sorted(sorted(block["vertices"]) for block in answer["blocks"]) == sorted(
        map(sorted, nx.biconnected_components(graph))
    )
    for block in answer["blocks"]:
        nodes, whole = block["nodes"], graph.subgraph(block["vertices"])
        assert block["planar"] == nx.is_planar(whole)
        if len(whole) == 2:
            assert nodes == []
            continue
        assert sorted(sorted(edge) for node in nodes for edge in node["edges"]) == sorted(map(sorted, whole.edges))
        tree, skeletons = nx.empty_graph(len(nodes)), []
        for index, node in enumerate(nodes):
            skeleton = nx.MultiGraph(node["edges"] + [edge["ends"] for edge in node["virtual_edges"]])
            skeletons.append(skeleton)
            if node["type"] == "P":
                assert len(skeleton) == 2 < skeleton.size()
            elif node["type"] == "S":
                assert nx.is_isomorphic(skeleton, nx.MultiGraph(nx.cycle_graph(max(len(skeleton), 3))))
            else:
                assert nx.Graph(skeleton).size() == skeleton.size()
                assert nx.node_connectivity(nx.Graph(skeleton)) >= 3
            for edge in node["virtual_edges"]:
                other = nodes[edge["node"]]
                assert [set(twin["ends"]) for twin in other["virtual_edges"] if twin["node"] == index] == [
                    set(edge["ends"])
                ]
                assert other["type"] != node["type"] or node["type"] == "R"
                tree.add_edge(index, edge["node"])
        assert nx.is_tree(tree)
        assert sum(map(len, skeletons)) - 2 * tree.size() == len(whole)

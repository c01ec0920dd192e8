"""Kocay's Rule 4.2, and the gap that it leaves."""

import networkx as nx

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.planarity.branches.branch_points import BranchPoints
from core.planarity.engines import embed
from support.graphs import flat
from support.judges import assert_proof

# Searched from 0, these edges give the adjacency order 0: 2 6 3 1 4, 1: 2 5 0 4, 2: 5 6 0 1, and so on,
# as far as it decides the tree: 0-2-5-1-4, 5-3 and 2-6.
GAP = [(2, 5), (2, 6), (0, 2), (1, 2), (1, 5), (0, 6), (0, 3), (0, 1), (0, 4), (1, 4), (4, 5), (3, 5)]


NEEDS_THE_RULE = [(0, 1), (1, 2), (2, 3), (3, 4), (2, 0), (3, 0), (3, 1), (4, 0), (4, 2)]


def frond_graph(tree, leading):
    """The paper's conflicts without the amendment: a new frond meets all in LF and RF that ends below it."""
    conflicts, live = nx.Graph(), {}

    def place(entry, end):
        conflicts.add_edges_from((entry, other) for other in live if live[other] > end)
        live[entry] = end

    def embed_branch(vertex):
        edges = range(tree.first[vertex], tree.first[vertex + 1])
        for edge in sorted(edges, key=lambda edge: edge != leading[vertex]):
            if tree.is_frond(edge) or edge != leading[vertex]:
                place(edge, tree.low_end(edge))
            if not tree.is_frond(edge):
                if edge != leading[vertex]:
                    conflicts.add_edge(edge, ("marker", edge))
                    live["marker", edge] = vertex
                embed_branch(tree.target[edge])
                for entry in [entry for entry, end in live.items() if end >= vertex]:
                    del live[entry]

    embed_branch(1)
    return conflicts


def tree_of(edges):
    return palm_tree(Graph(len(nx.Graph(edges)), flat(edges)))


def test_the_papers_rules_reject_a_planar_graph_that_the_amended_ones_embed():
    tree = tree_of(GAP)
    assert list(tree.original) == [0, 2, 5, 1, 4, 3, 6]
    assert not nx.is_bipartite(frond_graph(tree, BranchPoints(tree).choose()))
    assert assert_proof(nx.Graph(GAP), embed(Graph(7, flat(GAP)), "branches"))


def test_rule_4_2_picks_the_edge_under_which_the_papers_rules_succeed():
    tree = tree_of(NEEDS_THE_RULE)
    assert nx.is_planar(nx.Graph(NEEDS_THE_RULE))
    assert not nx.is_bipartite(frond_graph(tree, tree.first))
    assert nx.is_bipartite(frond_graph(tree, BranchPoints(tree).choose()))


def test_steps_count_the_fronds_needed_to_pass_the_branch_point():
    path = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 7)]
    points = BranchPoints(tree_of([*path, (2, 0), (7, 0), (4, 1), (6, 3), (7, 5)]))
    points.choose()
    assert list(points.branch_point)[1:] == [0] * 7  # the branch at 2 is type II with N' = 0, so it leads
    points = BranchPoints(tree_of([*path, (2, 8), (8, 0), (8, 1), (7, 0), (4, 1), (6, 3), (7, 5)]))
    points.choose()
    assert list(points.branch_point)[3:] == [0] * 5 + [2]
    points = BranchPoints(tree_of([(0, 1), (1, 2), (2, 8), (8, 0), (8, 1), *path[2:], (7, 0), (4, 1), (6, 3), (7, 5)]))
    points.choose()
    assert list(points.branch_point)[4:] == [2] * 5
    assert list(points.steps)[4:] == [1, 1, 2, 2, 3]

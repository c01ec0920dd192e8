"""Is the embedding the only one, and where can it flip?"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32

from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.graph import Graph
from core.multigraph.bundles import Bundles, loops_of
from core.planarity.engines import embed
from core.proofs import RIGID, Decomposition
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick
from core.verify.decomposition import Findings, Skeletons, check_decomposition
from core.verify.multigraph import check_each_edge_once, check_named_edges


@final
class Decomposed:
    """The blocks and their SPQR trees, with what the checker concluded from them."""

    def __init__(self, parts: Decomposition, findings: Findings) -> None:
        self.parts: Final = parts
        self.findings: Final = findings


def decomposition(graph: Graph) -> Decomposed:
    """Split any graph into its blocks, and each block into its SPQR tree."""
    parts = decompose(Blocks(graph))
    return Decomposed(parts, examine_decomposition(graph, parts))


def examine_decomposition(graph: Graph, parts: Decomposition) -> Findings:
    """Check a decomposition, and prove of each block whether it is planar.

    A block is planar exactly when its rigid skeletons are, so those are embedded for the checker.
    """
    skeletons = Skeletons(graph.size, parts)
    verdicts = [embed(skeletons.graph(node)) for node in range(len(parts.kind)) if parts.kind[node] == RIGID]
    return check_decomposition(graph, parts, verdicts)


@final
class EdgesOfParts:
    """Where each edge sent belongs in a checked decomposition.

    A part is a node, or a block without nodes, which is a bridge. Node k is part k, and block b is the part that
    follows the nodes by b. Part p has `edges[start[p]:start[p+1]]`. A loop is in no part.
    """

    def __init__(self, graph: Graph, parts: Decomposition) -> None:
        pairs, pairs_start = _real_edges(parts)
        bundles = Bundles(graph)
        firsts = bundles.first_edges(pairs)
        edges, repeated_pairs, start = Stack(), Stack(), filled(len(pairs_start), 0)
        for part in range(len(start) - 1):
            for index in range(pairs_start[part], pairs_start[part + 1]):
                edge = firsts[index]
                while edge != NONE:
                    tick(edges.size)
                    edges.push(edge)
                    repeated_pairs.push_pair(pairs[2 * index], pairs[2 * index + 1])
                    edge = bundles.following[edge]
            start[part + 1] = i32(edges.size)
        self.start: Final = start
        self.edges: Final = edges.to_vec()
        self.loops: Final = loops_of(graph)
        check_named_edges(graph, repeated_pairs.to_vec(), self.edges, "blocks")
        check_each_edge_once(graph, extend(self.edges[:], self.loops), "blocks and loops")


def _real_edges(parts: Decomposition) -> tuple[vec[i32], vec[i32]]:
    """Return the edges of all parts that are not virtual, as pairs, and the number of each part's first."""
    pairs, start = Stack(), Stack()
    start.push(0)
    for node in range(len(parts.kind)):
        for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
            tick(edge)
            if parts.neighbor[edge] == NONE:
                pairs.push_pair(parts.ends[2 * edge], parts.ends[2 * edge + 1])
        start.push(pairs.size >> 1)
    for block in range(len(parts.start) - 1):
        tick(block)
        if parts.first_node[block] == parts.first_node[block + 1]:
            pairs.push_pair(parts.vertices[parts.start[block]], parts.vertices[parts.start[block] + 1])
        start.push(pairs.size >> 1)
    return pairs.to_vec(), start.to_vec()

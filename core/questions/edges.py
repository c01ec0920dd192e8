"""Which of the edges that were sent does an answer mean?"""

from librt.vecs import extend, vec
from mypy_extensions import i32

from core.graph import Graph
from core.multigraph.bundles import Bundles
from core.support.arrays import NONE, Stack
from core.verify.multigraph import check_each_edge_once, check_named_edges


def first_sent(graph: Graph, pairs: vec[i32]) -> vec[i32]:
    """Return for each pair the first edge that was sent between its vertices, or NONE if none was."""
    edges = Bundles(graph).first_edges(pairs)
    found_pairs, found_edges = Stack(), Stack()
    for index in range(len(edges)):
        if edges[index] != NONE:
            found_pairs.push_pair(pairs[2 * index], pairs[2 * index + 1])
            found_edges.push(edges[index])
    check_named_edges(graph, found_pairs.to_vec(), found_edges.to_vec(), "edges of the answer")
    return edges


def check_division(graph: Graph, one: vec[i32], other: vec[i32], what: str) -> None:
    """Raise `Flaw` unless each edge sent is in exactly one of the two lists."""
    check_each_edge_once(graph, extend(one[:], other), what)

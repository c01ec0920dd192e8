"""Parts of proofs, spelt out for the checkers' tests."""

from librt.vecs import vec

from core.graph import Graph
from core.proofs import Bends, Points, Rotation
from core.verify.crossings import crossings_drawn
from support.graphs import flat, ints


def points(*pairs):
    return Points(vec[float]([float(x) for x, _ in pairs]), vec[float]([float(y) for _, y in pairs]))


def rotation_of(*lists):
    return Rotation(ints(sum(map(len, lists[:end])) for end in range(len(lists) + 1)), flat(lists))


def graph_of(edges, size=None):
    return Graph(size or max(map(max, edges)) + 1, flat(edges))


def bent(edges, places, *routes):
    """Each route is an edge and how many bends it has."""
    start = ints(sum(count for _, count in routes[:end]) for end in range(len(routes) + 1))
    return crossings_drawn(graph_of(edges), points(*places), Bends(flat(edge for edge, _ in routes), start))

"""A subdivision is a path in the graph for each required pair, and no vertex shared."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import K4, K5, K23, K33, Subdivision
from core.support.arrays import filled
from core.support.deadline import tick

_INNER: Final = 7
_SHAPES: Final = {K5: (5, 0), K33: (6, 3), K4: (4, 0), K23: (5, 2)}  # branch vertices, and those of the first side


def check_subdivision(graph: Graph, subdivision: Subdivision) -> None:
    """Check a subdivision of K5 or K3,3, which proves that the graph is not planar."""
    if subdivision.kind not in (K5, K33):
        raise Flaw("the certificate's type is neither K5 nor K3,3")
    _check_paths(graph, subdivision)


def check_outer_obstruction(graph: Graph, subdivision: Subdivision) -> None:
    """Check a subdivision of K4 or K2,3, which proves that the graph is not outerplanar."""
    if subdivision.kind not in (K4, K23):
        raise Flaw("the certificate's type is neither K4 nor K2,3")
    _check_paths(graph, subdivision)


def _check_paths(graph: Graph, subdivision: Subdivision) -> None:
    branches, missing = subdivision.branch_vertices, _required_pairs(subdivision)
    used = filled(graph.size, 0)  # vertex -> 1 + its place among the branch vertices, or _INNER
    for place in range(len(branches)):
        if used[branches[place]]:
            raise Flaw("{} is listed twice as a branch vertex", branches[place])
        used[branches[place]] = i32(place + 1)
    for number, path in enumerate(subdivision.paths):
        if len(path) < 2:
            raise Flaw(f"path {number} has no edge")
        pair = _bit(used[path[0]], used[path[-1]])
        if missing & pair == 0:
            ends = _sorted_pair(path[0], path[-1])
            raise Flaw(f"path {number} joins {{}} and {{}}, which need no further path", *ends)
        missing ^= pair
        for index in range(1, len(path)):
            tick(index)
            vertex = path[index]
            if not graph.adjacent(vertex, path[index - 1]):
                raise Flaw(f"path {number} steps from {{}} to {{}}, which is no edge", path[index - 1], vertex)
            if index < len(path) - 1:
                if used[vertex]:
                    raise Flaw(f"path {number} runs through {{}}, which is already in use", vertex)
                used[vertex] = _INNER
    if missing:
        pairs = [(one, other) for one in branches for other in branches if missing & _bit(used[one], used[other])]
        raise Flaw("no path joins the branch vertices {} and {}", *min(pairs))


def check_edge_list(subdivision: Subdivision, ends: vec[i32]) -> None:
    """Check that `ends` holds the edges of the subdivision's paths, each once."""
    missing = {
        _sorted_pair(path[index - 1], path[index]) for path in subdivision.paths for index in range(1, len(path))
    }
    for edge in range(len(ends) >> 1):
        tick(edge)
        pair = _sorted_pair(ends[2 * edge], ends[2 * edge + 1])
        if pair not in missing:
            raise Flaw("the certificate's edge from {} to {} is repeated or on no path", *pair)
        missing.remove(pair)
    if missing:
        raise Flaw("the certificate's edges lack the one from {} to {}", *min(missing))


def _required_pairs(subdivision: Subdivision) -> i64:
    """Return the pairs of branch vertices that need a path, as a set of bits. Their places count from 1."""
    kind, count = subdivision.kind, len(subdivision.branch_vertices)
    needed, first_side = _SHAPES[kind]
    if count != needed:
        raise Flaw(f"a {kind} has {needed} branch vertices, not {count}")
    is_complete, side = first_side == 0, i64(first_side)
    pairs: i64 = 0
    for one in range(1, count + 1):
        for other in range(one + 1, count + 1):
            if is_complete or one <= side < other:
                pairs |= _bit(one, other)
    return pairs


def _bit(one: i64, other: i64) -> i64:
    """Return the bit that stands for a pair of places, in either order."""
    return 1 << 7 * min(one, other) + max(one, other)


def _sorted_pair(one: int, other: int) -> tuple[int, int]:
    return (one, other) if one < other else (other, one)

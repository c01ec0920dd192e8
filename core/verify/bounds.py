"""A lower bound holds if its parts are subgraphs that share no edge, and each must lose as many as it is said to."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Bound, Subdivision
from core.support.arrays import NONE, Stack, bucket_sort, bump, filled, identity, largest, mapped
from core.support.deadline import checkpoint, tick
from core.verify.orders import check_some_edges
from core.verify.subdivision import check_subdivision


def check_bound(graph: Graph, bound: Bound, counts_repeats: bool = False, of_crossings: bool = False) -> None:
    """Check that the parts of a bound prove its value, for the edges removed or, with `of_crossings`, the crossings.

    With `counts_repeats`, an edge weighs as often as it was sent, and otherwise 1. Each part is checked as a graph of
    its own, so that the time is linear in their sizes.
    """
    used, own = Stack(), filled(graph.size, NONE)  # the edges of all parts, one after another
    for subdivision in bound.subdivisions:
        checkpoint()
        ends = Stack()
        for path in subdivision.paths:
            for at in range(1, len(path)):
                ends.push_pair(path[at - 1], path[at])
        part, vertices = _as_graph(ends.to_vec(), own, used)
        paths = [_renamed(path, own) for path in subdivision.paths]
        check_subdivision(part, Subdivision(subdivision.kind, _renamed(subdivision.branch_vertices, own), paths))
        _clear(own, vertices)
    excesses: list[int] = []
    for crowded in bound.crowded:
        part, vertices = _as_graph(crowded.ends, own, used)
        _clear(own, vertices)
        girth = crowded.girth
        if not 3 <= girth <= part.size or _has_shorter_cycle(part, girth):
            raise Flaw(f"the part of the bound round {{}} has a cycle shorter than {girth}", vertices[0])
        excesses.append(max(part.edge_count - girth * (part.size - 2) // (girth - 2), i64(0)))
    check_some_edges(graph, used.to_vec(), "lower bound")
    if counts_repeats:
        proved = _weighted_value(bound, excesses, _repeats(graph, used.to_vec()), of_crossings)
    else:
        proved = len(bound.subdivisions) + sum(excesses)
    if proved != bound.value:
        raise Flaw(f"the parts of the lower bound prove {proved}, not {bound.value}")


def _repeats(graph: Graph, ends: vec[i32]) -> vec[i32]:
    """Return how often each of these edges was sent, in either direction."""
    sent = Stack(2 * len(graph.ends))
    for at in range(0, len(graph.ends), 2):
        sent.push_pair(graph.ends[at], graph.ends[at + 1])
        sent.push_pair(graph.ends[at + 1], graph.ends[at])
    count = filled(len(graph.neighbors), 0)
    for dart in locate(graph.start, graph.neighbors, sent.to_vec()):
        if dart != NONE:
            bump(count, dart)
    return mapped(locate(graph.start, graph.neighbors, ends), count)


def _weighted_value(bound: Bound, excesses: list[int], weight: vec[i32], of_crossings: bool) -> int:
    """Return what the parts prove, given the weights of their edges one after another."""
    value, at = 0, i64(0)
    for subdivision in bound.subdivisions:
        checkpoint()
        paths: list[tuple[int, set[int]]] = []  # for each, its least weight and its ends
        for path in subdivision.paths:
            paths.append((min(weight[at : at + len(path) - 1]), {path[0], path[-1]}))
            at += len(path) - 1
        if of_crossings:  # in every drawing, two paths without a common end cross
            value += min([one * other for one, ends in paths for other, far in paths if ends.isdisjoint(far)])
        else:
            value += min([least for least, _ in paths])
    for crowded, excess in zip(bound.crowded, excesses, strict=True):
        own = weight[at : at + (len(crowded.ends) >> 1)]
        at += len(own)
        rising = mapped(bucket_sort(identity(len(own)), own, largest(own) + 1), own)
        removed = sum(rising[:excess])
        value += removed * rising[0] if of_crossings else removed  # each that goes has crossed another edge
    return value


def _as_graph(ends: vec[i32], own: vec[i32], used: Stack) -> tuple[Graph, vec[i32]]:
    """Return some edges as a graph of their own, and its vertices.

    Number those in `own`, and add the edges to `used`.
    """
    vertices = Stack()
    for vertex in ends:
        tick(used.size)
        used.push(vertex)
        if own[vertex] == NONE:
            own[vertex] = i32(vertices.size)
            vertices.push(vertex)
    return Graph(vertices.size, _renamed(ends, own)), vertices.to_vec()


def _renamed(vertices: vec[i32], own: vec[i32]) -> vec[i32]:
    renamed = vertices[:]
    for at in range(len(vertices)):
        renamed[at] = i32(own[vertices[at]])
    return renamed


def _clear(own: vec[i32], vertices: vec[i32]) -> None:
    for vertex in vertices:
        own[vertex] = NONE


def _has_shorter_cycle(graph: Graph, girth: i64) -> bool:
    """A bipartite graph has no triangle. Otherwise, look for another short way between the ends of each edge."""
    if girth == 3 or (girth == 4 and _is_bipartite(graph)):
        return False
    seen_for, layer = filled(graph.size, NONE), Stack()
    for edge in range(len(graph.ends) >> 1):
        checkpoint()
        source, goal = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        seen_for[source], layer.size = i32(edge), 0
        layer.push(source)
        for _ in range(girth - 2):
            vertices, layer.size = layer.to_vec(), 0
            for vertex in vertices:
                for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                    other = graph.neighbors[dart]
                    if seen_for[other] != edge and not (vertex == source and other == goal):
                        seen_for[other] = i32(edge)
                        layer.push(other)
        if seen_for[goal] == edge:
            return True
    return False


def _is_bipartite(graph: Graph) -> bool:
    """Take each vertex twice, and let every edge change sides. An odd cycle then joins a vertex's two copies."""
    ends = Stack(2 * len(graph.ends))
    for at in range(len(graph.ends)):
        ends.push_pair(2 * graph.ends[at], 2 * graph.ends[at ^ 1] + 1)
    return Graph(2 * graph.size, ends.to_vec()).component_count() == 2 * graph.component_count()

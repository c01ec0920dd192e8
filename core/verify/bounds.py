"""A lower bound holds if its parts are subgraphs that share no edge, and each must lose as many as it is said to."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import Bound, Subdivision
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import checkpoint, tick
from core.verify.orders import check_some_edges
from core.verify.subdivision import check_subdivision


def check_bound(graph: Graph, bound: Bound) -> None:
    """Each part is checked as a graph of its own, so that the time is linear in their sizes."""
    used, own, proved = Stack(), filled(graph.size, NONE), i64(0)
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
        proved += 1
    for crowded in bound.crowded:
        part, vertices = _as_graph(crowded.ends, own, used)
        _clear(own, vertices)
        girth = crowded.girth
        if not 3 <= girth <= part.size or _has_shorter_cycle(part, girth):
            raise Flaw(f"the part of the bound round {{}} has a cycle shorter than {girth}", vertices[0])
        proved += max(part.edge_count - girth * (part.size - 2) // (girth - 2), i64(0))
    check_some_edges(graph, used.to_vec(), "lower bound")
    if proved != bound.value:
        raise Flaw(f"the parts of the lower bound prove {proved}, not {bound.value}")


def _as_graph(ends: vec[i32], own: vec[i32], used: Stack) -> tuple[Graph, vec[i32]]:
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

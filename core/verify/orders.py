"""Checks of vertex orders: permutations, Hamiltonian cycles, st-numberings and their refutations."""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Separation
from core.support.arrays import NONE, Stack, filled, mapped
from core.support.deadline import tick


def check_permutation(graph: Graph, order: vec[i32], what: str) -> vec[i32]:
    """Check that the order has each vertex once, and return each vertex's place. `what` names it in a flaw."""
    place = filled(graph.size, NONE)
    for index in range(len(order)):
        if place[order[index]] != NONE:
            raise Flaw(f"the {what} repeats the vertex {{}}", order[index])
        place[order[index]] = i32(index)
    for vertex in range(graph.size):
        if place[vertex] == NONE:
            raise Flaw(f"the {what} misses the vertex {{}}", vertex)
    return place


def check_cycle(graph: Graph, cycle: vec[i32]) -> None:
    """Check that the vertices, in this order, are a Hamiltonian cycle."""
    place = check_permutation(graph, cycle, "cycle")
    if graph.size < 3:
        raise Flaw("a cycle needs at least three vertices")
    following = mapped(place, extend(cycle[1:], cycle[:1]))
    for vertex in range(graph.size):
        tick(vertex)
        if not graph.adjacent(vertex, following[vertex]):
            raise Flaw("the cycle steps from {} to {}, which is no edge", vertex, following[vertex])


def check_st_numbering(graph: Graph, order: vec[i32], s: i64, t: i64) -> None:
    """Check that s is first in the order, t is last, and every other vertex has a neighbour on each side."""
    number = check_permutation(graph, order, "numbering")
    if s == t:
        raise Flaw("s and t are both {}", s)
    if order[0] != s:
        raise Flaw("number 1 belongs to {}, not to s = {}", order[0], s)
    if order[-1] != t:
        raise Flaw("the highest number belongs to {}, not to t = {}", order[-1], t)
    for vertex in range(graph.size):
        tick(vertex)
        lowest = highest = number[vertex]
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            lowest = min(lowest, number[graph.neighbors[dart]])
            highest = max(highest, number[graph.neighbors[dart]])
        if vertex != s and lowest == number[vertex]:
            raise Flaw("{} has no neighbour with a lower number", vertex)
        if vertex != t and highest == number[vertex]:
            raise Flaw("{} has no neighbour with a higher number", vertex)


def check_orientation(graph: Graph, order: vec[i32], ends: vec[i32]) -> None:
    """Check that `ends` has each edge once, from its earlier end in the order to its later one."""
    number = check_permutation(graph, order, "numbering")
    check_same_edges(graph, ends, "orientation")
    for edge in range(graph.edge_count):
        if number[ends[2 * edge]] > number[ends[2 * edge + 1]]:
            raise Flaw("the edge from {} to {} points downwards", ends[2 * edge], ends[2 * edge + 1])


def check_same_edges(graph: Graph, ends: vec[i32], what: str) -> None:
    """Check that `ends` holds each edge of the simple graph once. `what` names the list in a flaw."""
    listed = Graph(graph.size, ends)
    if listed.loops or listed.parallel_edges:
        raise Flaw(f"a loop or a repeated edge is in the {what}")
    listed_at = filled(graph.size, NONE)
    for vertex in range(graph.size):
        tick(vertex)
        for dart in range(listed.start[vertex], listed.start[vertex + 1]):
            listed_at[listed.neighbors[dart]] = i32(vertex)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            other = graph.neighbors[dart]
            if listed_at[other] != vertex:
                raise Flaw(f"the edge from {{}} to {{}} is not in the {what}", vertex, other)
        if listed.degree(vertex) != graph.degree(vertex):
            raise Flaw(f"a pair at {{}} in the {what} is no edge", vertex)


def check_some_edges(graph: Graph, ends: vec[i32], what: str) -> None:
    """Check that `ends` holds only edges of the graph, and none twice. `what` names the list in a flaw."""
    darts = locate(graph.start, graph.neighbors, ends)
    for edge in range(len(darts)):
        if darts[edge] == NONE:
            raise Flaw(f"the pair {{}}, {{}} in the {what} is no edge", ends[2 * edge], ends[2 * edge + 1])
    if Graph(graph.size, ends).parallel_edges:
        raise Flaw(f"an edge is twice in the {what}")


def check_separation(graph: Graph, separation: Separation, s: i64, t: i64) -> None:
    """Check that no path joins the two vertices of a separation.

    With a cut vertex, the paths avoid it and may use the edge st. Without one, they are those of the graph itself.
    """
    cut, one, other = separation.cut_vertex, separation.one, separation.other
    if cut in (one, other):
        raise Flaw("{} cannot separate itself from another vertex", cut)
    reached = filled(graph.size, 0)
    if cut != NONE:
        reached[cut] = 1
    pending = Stack()
    pending.push(one)
    while pending.size > 0:
        vertex = pending.pop()
        if reached[vertex]:
            continue
        tick(vertex)
        reached[vertex] = 1
        if cut != NONE and vertex in (s, t):
            pending.push_pair(s, t)
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            pending.push(graph.neighbors[dart])
    if reached[other]:
        raise Flaw("a path still joins {} and {}", one, other)


def check_separator(graph: Graph, vertices: vec[i32]) -> None:
    """Check that taking out these k vertices leaves more than max(k, 1) components, so that no cycle has all."""
    is_out, ends = filled(graph.size, 0), Stack()
    for vertex in vertices:
        if is_out[vertex]:
            raise Flaw("the separator repeats the vertex {}", vertex)
        is_out[vertex] = 1
    for at in range(0, len(graph.ends), 2):
        tick(at >> 1)
        if not (is_out[graph.ends[at]] or is_out[graph.ends[at + 1]]):
            ends.push_pair(graph.ends[at], graph.ends[at + 1])
    pieces = Graph(graph.size, ends.to_vec()).component_count() - len(vertices)
    if pieces <= max(len(vertices), i64(1)):
        raise Flaw(f"without the separator's {len(vertices)} vertices, there are only {pieces} components")

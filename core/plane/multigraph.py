"""Putting loops and repeated edges back into the embedding of the simple graph."""

from mypy_extensions import i32

from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity
from core.support.deadline import tick


def restore_multigraph(graph: Graph, simple: Rotation) -> Rotation:
    """Repeated edges run side by side, so their order is reversed at one end. Loops come last."""
    ends = graph.ends
    start = filled(graph.size + 1, 0)
    for vertex in ends:
        bump(start, vertex + 1)
    accumulate(start)
    by_vertex = bucket_sort(identity(len(ends)), ends, graph.size)  # indices into `ends`
    neighbors, edges = filled(len(ends), 0), filled(len(ends), 0)
    bundle = filled(graph.size, NONE)  # neighbour -> first end that leads there from this vertex
    further = filled(len(ends), NONE)  # end -> the next of its bundle
    for vertex in range(graph.size):
        tick(vertex)
        loop = start[vertex + 1]
        for index in range(start[vertex], start[vertex + 1]):
            end = by_vertex[index]
            other = ends[end ^ 1]
            if other == vertex:
                loop -= 1
                neighbors[loop] = i32(vertex)
                edges[loop] = i32(end >> 1)
            else:
                further[end] = i32(bundle[other])
                bundle[other] = i32(end)
        free = start[vertex]
        for dart in range(simple.start[vertex], simple.start[vertex + 1]):
            other = simple.neighbors[dart]
            first = free
            end = bundle[other]
            bundle[other] = NONE
            while end != NONE:
                neighbors[free] = i32(other)
                edges[free] = i32(end >> 1)
                free += 1
                end = further[end]
            if vertex < other:
                for step in range((free - first) >> 1):
                    front, back = first + step, free - 1 - step
                    edges[front], edges[back] = i32(edges[back]), i32(edges[front])
    return Rotation(start, neighbors, edges)


def simple_rotation(graph: Graph, rotation: Rotation) -> Rotation:
    """The reverse, for a checked rotation: drop the loops, and of repeated edges all but the first sent."""
    edges = rotation.edges
    if edges is None:
        return rotation
    neighbors, first = Stack(len(graph.neighbors)), filled(graph.size, 0)
    for vertex in range(graph.size):
        tick(vertex)
        begin, end = rotation.start[vertex], rotation.start[vertex + 1]
        for dart in range(begin, end):
            first[rotation.neighbors[dart]] = i32(edges[dart])
        for dart in range(begin, end):
            first[rotation.neighbors[dart]] = i32(min(first[rotation.neighbors[dart]], edges[dart]))
        for dart in range(begin, end):
            if rotation.neighbors[dart] != vertex and edges[dart] == first[rotation.neighbors[dart]]:
                neighbors.push(rotation.neighbors[dart])
    return Rotation(graph.start, neighbors.to_vec())

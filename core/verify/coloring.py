"""A colouring is proper when the ends of each edge differ."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.support.arrays import filled
from core.support.deadline import tick


def check_coloring(graph: Graph, colour: vec[i32]) -> i64:
    """Check that neighbours differ, and that the colours run from 0 without a gap. Return how many there are."""
    is_used = filled(graph.size + 1, 0)
    count: i64 = 0
    for vertex in range(graph.size):
        tick(vertex)
        if not 0 <= colour[vertex] < graph.size:
            raise Flaw(f"{{}} has the colour {colour[vertex]}, and colours run from 0 without a gap", vertex)
        if not is_used[colour[vertex]]:
            is_used[colour[vertex]] = 1
            count += 1
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            if colour[graph.neighbors[dart]] == colour[vertex]:
                raise Flaw("the neighbours {} and {} have one colour", vertex, graph.neighbors[dart])
    for index in range(count):
        if not is_used[index]:
            raise Flaw(f"no vertex has the colour {index}, and colours run from 0 without a gap")
    return count

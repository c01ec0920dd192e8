"""Colouring a graph with two colours, or finding a cycle of odd length that forbids it."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.support.arrays import NONE, Stack, backwards, filled
from core.support.deadline import tick


@final
class TwoColouring:
    """The result of a breadth-first search. `odd_cycle` is empty exactly when `colour`, 0 or 1, is proper."""

    def __init__(self, graph: Graph) -> None:
        start, neighbors = graph.start, graph.neighbors
        colour, parent, queue = filled(graph.size, NONE), filled(graph.size, NONE), filled(graph.size, NONE)
        self.colour: Final = colour
        self.odd_cycle = vec[i32]()
        queued: i64 = 0
        unseen: i64 = 0
        for served in range(graph.size):
            tick(served)
            if served == queued:
                while colour[unseen] != NONE:
                    unseen += 1
                colour[unseen], queue[queued] = 0, i32(unseen)
                queued += 1
            vertex = queue[served]
            for dart in range(start[vertex], start[vertex + 1]):
                other = neighbors[dart]
                if colour[other] == NONE:
                    colour[other], parent[other], queue[queued] = i32(colour[vertex] ^ 1), i32(vertex), i32(other)
                    queued += 1
                elif colour[other] == colour[vertex]:
                    self.odd_cycle = _close_cycle(parent, vertex, other)
                    return


def _close_cycle(parent: vec[i32], one: i64, other: i64) -> vec[i32]:
    left, right = Stack(), Stack()
    while one != other:
        left.push(one)
        right.push(other)
        one, other = parent[one], parent[other]
    left.push(one)
    return extend(left.to_vec(), backwards(right.to_vec()))

"""A large planar subgraph, by local search in each core.

From a maximal one, take out the edges at a vertex, or two at random. Offer the removed edges first and those just
taken out after them, and keep the outcome if it is no worse. It is maximal again, so the search can stop at any step.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.greedy import Greedy
from core.nonplanar.peeling import peel
from core.support.arrays import Stack, filled, identity
from core.support.deadline import report, tick
from core.support.random import Random

LARGE_EDGES: Final = 600


@final
class Search:
    """`kept` is planar and connected, and is maximal unless `most_steps` ran out first."""

    def __init__(self, graph: Graph, random: Random, most_steps: i64) -> None:
        self.graph: Final = graph
        self.random: Final = random
        self._greedy: Final = Greedy(graph.size, graph.ends)
        self.kept = peel(graph, random) if graph.edge_count > LARGE_EDGES else vec[i32]()
        self._most_steps: Final = max(most_steps, i64(100_000))
        self.is_maximal = self._complete()

    def consider(self, planar: vec[i32]) -> None:
        """Go on from other edges, if they lead to more."""
        former, self.kept = self.kept, planar
        if self._complete() and len(self.kept) >= len(former):
            self.is_maximal = True
        else:
            self.kept = former

    def _complete(self) -> bool:
        greedy = self._greedy
        greedy.keep_first(0)
        greedy.steps = 0
        self._connect()
        is_maximal = greedy.offer(self._shuffled(self.removed()), most_steps=self._most_steps)
        self.kept = greedy.kept.to_vec()
        return is_maximal

    def removed(self) -> vec[i32]:
        is_kept, removed = filled(self.graph.edge_count, 0), Stack()
        for edge in self.kept:
            is_kept[edge] = 1
        for edge in range(self.graph.edge_count):
            if not is_kept[edge]:
                removed.push(edge)
        return removed.to_vec()

    def improve(self, steps: i64, least_removed: i64) -> None:
        greedy = self._greedy
        greedy.steps = 0
        while self.is_maximal and greedy.steps < steps and self.graph.edge_count - len(self.kept) > least_removed:
            report("Search", greedy.steps, steps)
            taken = self._take_out()
            base = greedy.kept.size
            greedy.offer(self._shuffled(self.removed()))
            gained = greedy.kept.size - base
            if gained > 0 and greedy.offer(self._shuffled(taken), gained):
                self.kept = greedy.kept.to_vec()

    def _take_out(self) -> vec[i32]:
        """Leave the others with the greedy loop."""
        random, ends, kept, taken = self.random, self.graph.ends, self.kept, Stack()
        vertex = random.below(2 * self.graph.size)
        is_star = vertex < self.graph.size
        one, other = random.below(len(kept)), random.below(len(kept))
        self._greedy.keep_first(0)
        for index in range(len(kept)):
            edge = kept[index]
            if (
                (ends[2 * edge] == vertex or ends[2 * edge + 1] == vertex)
                if is_star
                else (index == one or index == other)
            ):
                taken.push(edge)
            else:
                self._greedy.keep(edge)
        return taken.to_vec()

    def _connect(self) -> None:
        """An edge between two components always fits."""
        ends, greedy = self.graph.ends, self._greedy
        for edge in self.kept:
            greedy.keep(edge)
        link = greedy.graph().leaders()
        for edge in self._shuffled(identity(self.graph.edge_count)):
            tick(edge)
            one, other = _root(link, ends[2 * edge]), _root(link, ends[2 * edge + 1])
            if one != other:
                link[one] = i32(other)
                greedy.keep(edge)
        self.kept = greedy.kept.to_vec()

    def _shuffled(self, edges: vec[i32]) -> vec[i32]:
        self.random.shuffle(edges, len(edges))
        return edges


def _root(link: vec[i32], vertex: i64) -> i64:
    while link[vertex] != vertex:
        link[vertex] = i32(link[link[vertex]])
        vertex = link[vertex]
    return vertex

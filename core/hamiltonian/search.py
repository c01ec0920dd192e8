"""Looking for a Hamiltonian cycle: found, proved absent, or undecided.

The search takes or bars one edge at a time and backtracks. It starts afresh after a growing number
of dead ends, and then turns first to the vertices at which it failed. The budget counts steps and
ties are broken by a fixed sequence, so the outcome is the same on every machine.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import palm_tree
from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.hamiltonian.partial_cycle import OPEN, PartialCycle
from core.support.arrays import NONE, Stack, bump, filled, identity
from core.support.deadline import checkpoint

BUDGET: Final = 300_000_000

_FIRST_PATIENCE: Final = 12  # dead ends before the first fresh start
_CHECK_EVERY: Final = 24  # choices between checks that the rest holds together, while all goes well


@final
class Absent:
    """Why there is no cycle. A `{}` in `reason` stands for `vertex`."""

    def __init__(self, reason: str, vertex: i64 = NONE) -> None:
        self.reason: Final = reason
        self.vertex: Final = vertex


def find_cycle(graph: Graph, budget: i64 = BUDGET) -> vec[i32] | Absent | None:
    """Return a Hamiltonian cycle, or the reason why there is none, or None if `budget` steps did not decide it."""
    if graph.size < 3:
        return Absent("a cycle needs at least three vertices")
    if _order_is_cycle(graph):
        return identity(graph.size)
    absent = _easy_refutation(graph)
    return absent if absent is not None else _Search(graph).run(budget)


def _order_is_cycle(graph: Graph) -> bool:
    for vertex in range(graph.size):
        if not graph.adjacent(vertex, (vertex + 1) % graph.size):
            return False
    return True


def _easy_refutation(graph: Graph) -> Absent | None:
    if graph.component_count() > 1:
        return Absent("the graph is not connected")
    tree = palm_tree(graph)
    if tree.blocks.size > 1:
        return Absent("{} is a cut vertex", tree.original[tree.parent[tree.blocks.items[1]]])
    colouring = TwoColouring(graph)
    if len(colouring.odd_cycle) == 0:
        side: i64 = 0
        for colour in colouring.colour:
            side += colour
        if 2 * side != graph.size:
            return Absent(f"it is bipartite with unequal sides of {graph.size - side} and {side} vertices")
    return None


@final
class _Search:
    def __init__(self, graph: Graph) -> None:
        self.partial: Final = PartialCycle(graph)
        self.blame: Final = filled(graph.size, 0)  # vertex -> dead ends at it or next to it
        self.choices: Final = Stack()  # pairs: length of the trail, and the edge then taken
        self.noise: i64 = 1

    def run(self, budget: i64) -> vec[i32] | Absent | None:
        """Search until the question is decided or the steps are spent, and return what `find_cycle` does."""
        partial, choices = self.partial, self.choices
        patience: i64 = _FIRST_PATIENCE
        dead_ends: i64 = 0
        unchecked: i64 = _CHECK_EVERY
        alive = partial.propagate()
        while not (alive and partial.taken == partial.size):
            checkpoint()
            if alive and unchecked >= _CHECK_EVERY:
                alive = partial.holds_together()
                if alive:
                    unchecked = 0
            if not alive and choices.size == 0:
                return Absent("an exhaustive search found none")
            if partial.steps > budget:
                return None
            if not alive:
                dead_ends += 1
                unchecked = _CHECK_EVERY
                alive = self._backtrack()
            elif dead_ends > patience and choices.size > 0:
                partial.undo(choices.items[0])
                choices.size = dead_ends = 0
                patience += 1 + (patience >> 4)
            else:
                unchecked += 1
                edge = self._choose_edge(self._choose_vertex())
                choices.push_pair(partial.trail.size, edge)
                alive = partial.take(edge) and partial.propagate()
        return partial.cycle()

    def _backtrack(self) -> bool:
        """Undo the last choice and bar its edge."""
        partial = self.partial
        culprit = partial.culprit
        bump(self.blame, culprit)
        for dart in range(partial.start[culprit], partial.start[culprit + 1]):
            bump(self.blame, partial.ends[partial.incident[dart] ^ 1])
        edge = self.choices.pop()
        partial.undo(self.choices.pop())
        partial.bar(edge)
        return partial.propagate()

    def _choose_vertex(self) -> i64:
        """Return the vertex with the most blame for each edge that it can spare."""
        partial = self.partial
        partial.steps += partial.size >> 1
        best: i64 = NONE
        best_blame: i64 = 0
        best_spare: i64 = 1
        for vertex in range(partial.size):
            if partial.needs[vertex] > 0:
                spare = partial.options[vertex] - 1
                blame = self.blame[vertex] + 1
                if blame * best_spare > best_blame * spare:
                    best, best_blame, best_spare = vertex, blame, spare
        return best

    def _choose_edge(self, vertex: i64) -> i64:
        """Return the open edge to the neighbour that has the fewest edges to spare."""
        partial = self.partial
        best: i64 = NONE
        best_score: i64 = 0
        for dart in range(partial.start[vertex], partial.start[vertex + 1]):
            end = partial.incident[dart]
            if partial.state[end >> 1] == OPEN:
                other = partial.ends[end ^ 1]
                self.noise = self.noise * 48271 % 2147483647
                score = 16 * (partial.options[other] - partial.needs[other]) + self.noise % 24
                if best == NONE or score < best_score:
                    best, best_score = end >> 1, score
        return best

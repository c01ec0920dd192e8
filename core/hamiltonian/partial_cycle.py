"""The state of a search for a Hamiltonian cycle: edges taken, edges ruled out, and what follows."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import palm_tree
from core.graph import Graph
from core.support.arrays import NONE, Stack, bucket_sort, bump, filled, identity

OPEN: Final = 0
TAKEN: Final = 1
BARRED: Final = 2


@final
class PartialCycle:
    """The edges taken form disjoint paths. `culprit` is the vertex at which the last change failed."""

    def __init__(self, graph: Graph) -> None:
        self.size = graph.size
        self.start: Final = graph.start
        self.ends: Final = graph.simple_ends()
        self.incident: Final = bucket_sort(identity(len(self.ends)), self.ends, graph.size)  # dart -> end
        self.state: Final = filled(graph.edge_count, OPEN)
        self.needs: Final = filled(graph.size, 2)  # vertex -> edges that it still has to take
        self.options: Final = filled(graph.size, 0)  # vertex -> its open edges
        self.far_end: Final = identity(graph.size)  # end of a path -> its other end
        self.taken: i64 = 0
        self.trail: Final = Stack()  # per decided edge: the two far ends that it joined, and the edge
        self.touched: Final = Stack()
        self.culprit: i64 = NONE
        self.steps: i64 = 0
        for vertex in range(graph.size):
            self.options[vertex] = i32(graph.degree(vertex))
            self.touched.push(vertex)

    def take(self, edge: i64) -> bool:
        """Put an open edge into the cycle.

        Return False if it would give a vertex three, or close the cycle too early.
        """
        one, other = self.ends[2 * edge], self.ends[2 * edge + 1]
        head, tail = self.far_end[one], self.far_end[other]
        if self.needs[other] == 0:
            return self._fail(other)
        if self.needs[one] == 0 or (head == other and self.taken < self.size - 1):
            return self._fail(one)
        self._decide(edge, TAKEN, head, tail)
        bump(self.needs, one, -1)
        bump(self.needs, other, -1)
        self.taken += 1
        self.far_end[head] = i32(tail)
        self.far_end[tail] = i32(head)
        if self.taken < self.size - 1:
            self._bar_between(head, tail)
        return True

    def bar(self, edge: i64) -> None:
        """Rule an open edge out."""
        self._decide(edge, BARRED, NONE, NONE)

    def propagate(self) -> bool:
        """Take the edges that a vertex cannot do without, and bar those that it has no room for.

        Return False at a dead end.
        """
        while self.touched.size > 0:
            vertex = self.touched.pop()
            needs, options = self.needs[vertex], self.options[vertex]
            if options < needs:
                return self._fail(vertex)
            if options == 0 or 0 < needs < options:
                continue
            self.steps += self.start[vertex + 1] - self.start[vertex]
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                edge = self.incident[dart] >> 1
                if self.state[edge] != OPEN:
                    continue
                if needs == 0:
                    self.bar(edge)
                elif not self.take(edge):
                    return False
        return True

    def holds_together(self) -> bool:
        """Tell whether the open edges still form one block, with each path shrunk to a point, as they must."""
        point = filled(self.size, NONE)
        vertex_at = Stack()
        for vertex in range(self.size):
            if self.needs[vertex] > 0 and point[vertex] == NONE:
                point[vertex] = point[self.far_end[vertex]] = i32(vertex_at.size)
                vertex_at.push(vertex)
        ends = Stack(2 * len(self.state))
        for edge in range(len(self.state)):
            if self.state[edge] == OPEN:
                ends.push_pair(point[self.ends[2 * edge]], point[self.ends[2 * edge + 1]])
        self.steps += 200 + (len(self.state) >> 1) + 4 * ends.size
        tree = palm_tree(Graph(vertex_at.size, ends.to_vec()))
        for node in range(1, tree.size):
            parent = tree.parent[node]
            if parent == NONE or (node > 1 and tree.low1[node] >= parent):
                return self._fail(vertex_at.items[tree.original[node]])
        return True

    def undo(self, mark: i64) -> None:
        """Go back to when the trail had `mark` items."""
        while self.trail.size > mark:
            edge, tail, head = self.trail.pop(), self.trail.pop(), self.trail.pop()
            one, other = self.ends[2 * edge], self.ends[2 * edge + 1]
            if self.state[edge] == TAKEN:
                bump(self.needs, one)
                bump(self.needs, other)
                self.taken -= 1
                self.far_end[head] = i32(one)
                self.far_end[tail] = i32(other)
            self.state[edge] = OPEN
            bump(self.options, one)
            bump(self.options, other)

    def cycle(self) -> vec[i32]:
        """Return the vertices in the order of the cycle, once it is complete."""
        order = filled(self.size, 0)
        for index in range(1, self.size):
            vertex = order[index - 1]
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                end = self.incident[dart]
                other = self.ends[end ^ 1]
                if self.state[end >> 1] == TAKEN and (index == 1 or other != order[index - 2]):
                    order[index] = i32(other)
                    break
        return order

    def _decide(self, edge: i64, state: i64, head: i64, tail: i64) -> None:
        one, other = self.ends[2 * edge], self.ends[2 * edge + 1]
        self.steps += 4
        self.state[edge] = i32(state)
        bump(self.options, one, -1)
        bump(self.options, other, -1)
        self.touched.push_pair(one, other)
        self.trail.push_pair(head, tail)
        self.trail.push(edge)

    def _bar_between(self, head: i64, tail: i64) -> None:
        """An edge between the two ends of a path would close it too early."""
        if self.start[head + 1] - self.start[head] > self.start[tail + 1] - self.start[tail]:
            head, tail = tail, head
        self.steps += self.start[head + 1] - self.start[head]
        for dart in range(self.start[head], self.start[head + 1]):
            end = self.incident[dart]
            if self.ends[end ^ 1] == tail and self.state[end >> 1] == OPEN:
                self.bar(end >> 1)

    def _fail(self, vertex: i64) -> bool:
        self.culprit = vertex
        self.touched.size = 0
        return False

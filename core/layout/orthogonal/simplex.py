"""Minimum-cost flow by the network simplex method (Dantzig, 1963; with the leaving rule of Cunningham, 1976).

The method keeps a spanning tree of arcs. Every other arc is empty or full, and each node has a potential such that the
tree's arcs cost exactly the difference of their potentials. An arc that costs less than that closes a cycle with the
tree. Flow is pushed round the cycle until one of its arcs is empty or full, and that arc leaves the tree. The first
tree joins every node to an added root, by an arc that costs more than any path.

The shape of a drawing is read from the flow, and its coordinates are read from the potentials.
"""

from heapq import heappop, heappush
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from core.support.arrays import NONE
from core.support.deadline import checkpoint, tick

UNLIMITED: Final = 1 << 40

_EMPTY: Final = 1
_IN_TREE: Final = 0
_FULL: Final = -1


def _repeated(value: i64, count: i64) -> vec[i64]:
    return vec[i64]([value] * count)


@final
class Network:
    """Add the arcs and the supplies, and then call `solve`. The supplies must be able to reach the demands."""

    def __init__(self, size: i64) -> None:
        self.size: Final = size  # this is also the number of the root
        self.supply: Final = _repeated(0, size + 1)  # a demand is negative
        self.potential: Final = _repeated(0, size + 1)
        self.tail = vec[i64]()
        self.head = vec[i64]()
        self.capacity = vec[i64]()
        self.cost = vec[i64]()
        self.flow = vec[i64]()
        self.steps: i64 = 0
        self._state = vec[i64]()
        self._own_arcs: i64 = NONE  # how many arcs there were before those to the root were added
        self._next_arc: i64 = 0
        self._parent: Final = _repeated(NONE, size + 1)
        self._parent_arc: Final = _repeated(NONE, size + 1)
        self._depth: Final = _repeated(0, size + 1)
        self._first_child: Final = _repeated(NONE, size + 1)
        self._next_sibling: Final = _repeated(NONE, size + 1)
        self._previous_sibling: Final = _repeated(NONE, size + 1)

    def add_arc(self, tail: i64, head: i64, capacity: i64, cost: i64) -> i64:
        """Add an arc, and return its number."""
        self.tail = append(self.tail, tail)
        self.head = append(self.head, head)
        self.capacity = append(self.capacity, capacity)
        self.cost = append(self.cost, cost)
        return len(self.cost) - 1

    def solve(self) -> None:
        """Find the cheapest flow. After a change of `cost`, a further call starts from the flow that it has."""
        if self._own_arcs == NONE:
            self._plant_tree()
        else:
            child = self._first_child[self.size]
            while child != NONE:
                self._refresh_subtree(child)
                child = self._next_sibling[child]
        pivots: i64 = 0
        entering = self._find_entering_arc()
        while entering != NONE:
            pivots += 1
            if pivots % 32 == 0:
                checkpoint()
            self._pivot(entering)
            entering = self._find_entering_arc()
        for arc in range(self._own_arcs, len(self.flow)):
            assert self.flow[arc] == 0, "the supplies cannot reach the demands"

    def leeway(self, origin: i64, upwards: bool) -> vec[i64]:
        """Return how far each potential can rise, or fall, while the flow stays cheapest and the origin's is fixed.

        These are distances in the residual network. No slack there is negative, so Dijkstra's algorithm finds them.
        """
        first, following = _repeated(NONE, self.size), _repeated(NONE, 2 * self._own_arcs)
        for arc in range(self._own_arcs):
            start, end = (self.tail[arc], self.head[arc]) if upwards else (self.head[arc], self.tail[arc])
            if self.flow[arc] < self.capacity[arc]:
                following[2 * arc], first[start] = first[start], 2 * arc
            if self.flow[arc] > 0:
                following[2 * arc + 1], first[end] = first[end], 2 * arc + 1
        distance = _repeated(1 << 60, self.size)
        distance[origin] = 0
        waiting: list[int] = [origin]  # a distance, times the number of nodes, plus the node
        size, served = int(self.size), i64(0)
        while waiting:
            tick(16 * served + 15)
            served += 1
            nearest = heappop(waiting)
            node = i64(nearest % size)
            if nearest // size > distance[node]:
                continue
            link = first[node]
            while link != NONE:
                arc = link >> 1
                other = self.tail[arc] + self.head[arc] - node
                slack = self.cost[arc] + self.potential[self.tail[arc]] - self.potential[self.head[arc]]
                through = distance[node] + (-slack if link & 1 else slack)
                if through < distance[other]:
                    distance[other] = through
                    heappush(waiting, int(through) * size + int(other))
                link = following[link]
        return distance

    def _plant_tree(self) -> None:
        root = self.size
        self._own_arcs = len(self.cost)
        prohibitive: i64 = 1 << 24
        for cost in self.cost:
            prohibitive += max(cost, -cost)
        self.flow = _repeated(0, self._own_arcs + root)
        self._state = _repeated(_EMPTY, self._own_arcs + root)
        for node in range(root):
            if self.supply[node] >= 0:
                arc = self.add_arc(node, root, UNLIMITED, 0)
                self.flow[arc] = self.supply[node]
            else:
                arc = self.add_arc(root, node, UNLIMITED, prohibitive)
                self.flow[arc] = -self.supply[node]
                self.potential[node] = prohibitive
            self._state[arc] = _IN_TREE
            self._depth[node] = 1
            self._attach(node, root, arc)

    def _find_entering_arc(self) -> i64:
        """Look through the arcs in turn, a block at a time, and take the best of the first block that has any."""
        tail, head, cost, state, potential = self.tail, self.head, self.cost, self._state, self.potential
        count, arc = self._own_arcs, self._next_arc
        block = 12 + count // 128
        left_in_block = block
        best: i64 = NONE
        best_gain: i64 = 0
        for _ in range(count):
            gain = state[arc] * (potential[head[arc]] - potential[tail[arc]] - cost[arc])
            if gain > best_gain:
                best, best_gain = arc, gain
            arc = arc + 1 if arc + 1 < count else i64(0)
            left_in_block -= 1
            if left_in_block == 0:
                self.steps += block
                if best != NONE:
                    break
                left_in_block = block
        self._next_arc = arc
        return best

    def _pivot(self, entering: i64) -> None:
        """Push flow down the tree to `start`, over the entering arc to `end`, and up the tree again."""
        parent, parent_arc, flow, tail = self._parent, self._parent_arc, self.flow, self.tail
        start, end = tail[entering], self.head[entering]
        if self._state[entering] == _FULL:
            start, end = end, start
        apex = self._common_ancestor(start, end)
        amount = self.capacity[entering]
        blocked: i64 = NONE  # the node below the arc that leaves
        inner, outer = start, end  # the ends of the entering arc, in and out of the subtree of that node
        node = start
        while node != apex:
            arc = parent_arc[node]
            room = flow[arc] if tail[arc] == node else self.capacity[arc] - flow[arc]
            if room < amount:
                amount, blocked = room, node
            node = parent[node]
        node = end
        while node != apex:
            arc = parent_arc[node]
            room = self.capacity[arc] - flow[arc] if tail[arc] == node else flow[arc]
            if room <= amount:
                amount, blocked, inner, outer = room, node, end, start
            node = parent[node]
        assert amount < UNLIMITED // 2, "a cycle of negative cost has no limit"
        if amount > 0:
            flow[entering] += self._state[entering] * amount
            self._push_upwards(start, apex, -amount)
            self._push_upwards(end, apex, amount)
        if blocked == NONE:
            self._state[entering] = -self._state[entering]
            return
        self._state[parent_arc[blocked]] = _EMPTY if flow[parent_arc[blocked]] == 0 else _FULL
        self._state[entering] = _IN_TREE
        self._hang_anew(inner, blocked, outer, entering)
        self._refresh_subtree(inner)

    def _common_ancestor(self, one: i64, other: i64) -> i64:
        depth, parent = self._depth, self._parent
        while one != other:
            if depth[one] >= depth[other]:
                one = parent[one]
            else:
                other = parent[other]
        return one

    def _push_upwards(self, node: i64, apex: i64, amount: i64) -> None:
        flow, tail = self.flow, self.tail
        while node != apex:
            arc = self._parent_arc[node]
            flow[arc] += amount if tail[arc] == node else -amount
            node = self._parent[node]

    def _hang_anew(self, node: i64, top: i64, parent: i64, arc: i64) -> None:
        """Reverse the path from `node` up to `top`, and hang `node` from the parent by the arc."""
        while parent != top:
            above, arc_above = self._parent[node], self._parent_arc[node]
            self._detach(node)
            self._attach(node, parent, arc)
            node, parent, arc = above, node, arc_above

    def _attach(self, node: i64, parent: i64, arc: i64) -> None:
        sibling = self._first_child[parent]
        self._parent[node] = parent
        self._parent_arc[node] = arc
        self._next_sibling[node] = sibling
        self._previous_sibling[node] = NONE
        self._first_child[parent] = node
        if sibling != NONE:
            self._previous_sibling[sibling] = node

    def _detach(self, node: i64) -> None:
        before, after = self._previous_sibling[node], self._next_sibling[node]
        if before == NONE:
            self._first_child[self._parent[node]] = after
        else:
            self._next_sibling[before] = after
        if after != NONE:
            self._previous_sibling[after] = before

    def _refresh_subtree(self, top: i64) -> None:
        """Compute the depths and the potentials of a subtree from those of its parent."""
        parent, depth, potential, cost, tail = self._parent, self._depth, self.potential, self.cost, self.tail
        first_child, next_sibling, parent_arc = self._first_child, self._next_sibling, self._parent_arc
        node = top
        while True:
            self.steps += 1
            above, arc = parent[node], parent_arc[node]
            depth[node] = depth[above] + 1
            potential[node] = potential[above] + (cost[arc] if tail[arc] == above else -cost[arc])
            if first_child[node] != NONE:
                node = first_child[node]
                continue
            while node != top and next_sibling[node] == NONE:
                node = parent[node]
            if node == top:
                return
            node = next_sibling[node]

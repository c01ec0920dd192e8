"""First drawings of a network without clusters, by the classic method (Sugiyama, Tagawa and Toda, 1981).

The rows are fixed, and a wire has a stop in each row that it passes. The rows are ordered by a depth-first search, and
then sorted again and again by the mean place of each item's neighbours in the row before.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.flow.network import ABOVE, BELOW, Network, side_of
from core.layout.flow.sweep import CROSSING, Sweep
from core.support.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity, largest, put
from core.support.deadline import checkpoint, tick
from core.support.random import Random
from core.support.sorting import sorted_by

_PATIENCE: Final = 4  # passes without a gain


@final
class Layers:
    """The vertices and the stops, as the vertices of a second network whose wires each span one channel."""

    def __init__(self, network: Network, vertex_rows: vec[i32]) -> None:
        self.network: Final = network
        self.steps: i64 = 0
        rows, wires = Stack(), Stack()
        links: list[tuple[int, int]] = []
        for row in vertex_rows:
            rows.push(row)
        for wire in range(network.wire_count):
            checkpoint()
            item = network.tail[wire]
            for row in range(vertex_rows[item] + 1, vertex_rows[network.head[wire]]):
                links.append((item, rows.size))
                wires.push(wire)
                item = rows.size
                rows.push(row)
            links.append((item, network.head[wire]))
            wires.push(wire)
        self.links: Final = Network([NONE] * rows.size, links, [0] * len(links))
        self.wire_of: Final = wires.to_vec()
        self.row: Final = rows.to_vec()
        self.row_count: Final[i64] = largest(self.row) + 1

        # Row r is `items[start[r] : start[r + 1]]`, and `place` is the inverse of `items`.
        self.start: Final = filled(self.row_count + 1, 0)
        for row in self.row:
            bump(self.start, row + 1)
        accumulate(self.start)
        self.items: Final = filled(rows.size, 0)
        self.place: Final = filled(rows.size, 0)
        self._key: Final = vec[float]([0.0] * rows.size)

    def order_by_search(self, random: Random | None) -> None:
        """Order the rows as a depth-first search finds their items: at random, or else in the order of the plan."""
        links = self.links
        found = Stack(links.vertex_count)
        is_found = filled(links.vertex_count, 0)
        roots = identity(self.network.vertex_count)
        if random is not None:
            random.shuffle(roots, len(roots))
        waiting = Stack()
        for root in roots:
            if random is not None or links.degree[side_of(root, ABOVE)] == 0:
                waiting.push(root)
            while waiting.size:
                item = waiting.pop()
                if is_found[item]:
                    continue
                tick(found.size)
                put(is_found, item, 1)
                found.push(item)
                count = links.wires_at(item)
                turn = i64(0) if random is None else random.below(count)
                for index in range(count):
                    waiting.push(links.other_end(links.nth_wire(item, (count - 1 - index + turn) % count), item))
        self._take_order(bucket_sort(found.to_vec(), self.row, self.row_count))

    def order_across(self) -> None:
        """Order the rows by how much nearer an item is to one end of the widest row than to its other end.

        Sorting by neighbours cannot unfold a large mesh, and this order has no folds.
        """
        self._take_order(bucket_sort(identity(len(self.items)), self.row, self.row_count))
        widest: i64 = 0
        for row in range(self.row_count):
            if self.start[row + 1] - self.start[row] > self.start[widest + 1] - self.start[widest]:
                widest = row
        from_left = self._distances_from(self._furthest(widest, self._distances_from(self.items[self.start[widest]])))
        from_right = self._distances_from(self._furthest(widest, from_left))
        for item in range(len(self.items)):
            self._key[item] = float(from_left[item] - from_right[item])
        self._take_order(bucket_sort(sorted_by(identity(len(self.items)), self._key), self.row, self.row_count))

    def _furthest(self, row: i64, distance: vec[i32]) -> i64:
        furthest = self.items[self.start[row]]
        for place in range(self.start[row], self.start[row + 1]):
            if distance[self.items[place]] > distance[furthest]:
                furthest = self.items[place]
        return furthest

    def _distances_from(self, origin: i64) -> vec[i32]:
        links, distance, queue = self.links, filled(len(self.items), NONE), Stack(len(self.items))
        put(distance, origin, 0)
        queue.push(origin)
        served: i64 = 0
        while served < queue.size:
            tick(served)
            item = queue.items[served]
            served += 1
            for index in range(links.wires_at(item)):
                other = links.other_end(links.nth_wire(item, index), item)
                if distance[other] == NONE:
                    put(distance, other, distance[item] + 1)
                    queue.push(other)
        return distance

    def improve(self) -> i64:
        """Sort down and up while that helps. Keep the best order, and return its number of crossings."""
        best, best_items = self._count_crossings(), self.items[:]
        side: i64 = ABOVE
        idle: i64 = 0
        while best > 0 and idle < _PATIENCE:
            for step in range(self.row_count):
                self._sort_row(step if side == ABOVE else self.row_count - 1 - step, side)
            side = 1 - side
            idle += 1
            crossings = self._count_crossings()
            if crossings < best:
                if 100 * crossings < 99 * best:
                    idle = 0
                best, best_items = crossings, self.items[:]
        self._take_order(best_items)
        return best

    def to_sweep(self) -> Sweep:
        """Return the drawing that the present order makes."""
        links, sweep = self.links, Sweep(self.network)
        goal = filled(self.network.wire_count + 2, NONE)  # the place that each wire on the line is heading for
        for row in range(self.row_count):
            self._sort_line(sweep, goal)
            anchor = self.network.left_rim
            for place in range(self.start[row], self.start[row + 1]):
                tick(place)
                item = self.items[place]
                leaving = self._sorted_links(item)
                if item < self.network.vertex_count:
                    wire = anchor
                    for index in range(links.degree[side_of(item, ABOVE)]):
                        wire = sweep.right[wire]
                        sweep.add_port(item, ABOVE, index, wire)
                    for index in range(len(leaving)):
                        sweep.add_port(item, BELOW, index, self.wire_of[leaving[index]])
                    sweep.append(item, anchor)
                for link in leaving:
                    anchor = self.wire_of[link]
                    put(goal, anchor, self.place[links.head[link]])
        return sweep

    def _sort_line(self, sweep: Sweep, goal: vec[i32]) -> None:
        wire = sweep.right[self.network.left_rim]
        while wire != self.network.right_rim:
            following = sweep.right[wire]
            while goal[sweep.left[wire]] > goal[wire]:
                tick(sweep.size)
                sweep.append(CROSSING, sweep.left[sweep.left[wire]])
            wire = following

    def _sorted_links(self, item: i64) -> vec[i32]:
        """Return the links below an item, in the order of their lower ends."""
        links = self.links
        start, count = links.start[side_of(item, BELOW)], links.degree[side_of(item, BELOW)]
        leaving = links.arcs[start : start + count]
        for index in range(1, count):
            link, at = leaving[index], index
            while at > 0 and self.place[links.head[leaving[at - 1]]] > self.place[links.head[link]]:
                put(leaving, at, leaving[at - 1])
                at -= 1
            put(leaving, at, link)
        return leaving

    def _take_order(self, items: vec[i32]) -> None:
        for place in range(len(items)):
            put(self.items, place, items[place])
            put(self.place, items[place], place)

    def _sort_row(self, row: i64, side: i64) -> None:
        """An item with no neighbour on that side keeps its place."""
        checkpoint()
        links = self.links
        movable = Stack(self.start[row + 1] - self.start[row])
        for place in range(self.start[row], self.start[row + 1]):
            item = self.items[place]
            count = links.degree[side_of(item, side)]
            if count:
                total: i64 = 0
                for index in range(count):
                    total += self.place[links.end(links.wire_at(side_of(item, side), index), side)]
                self._key[item] = float(total) / float(count)
                movable.push(item)
        ordered = sorted_by(movable.to_vec(), self._key)
        taken: i64 = 0
        for place in range(self.start[row], self.start[row + 1]):
            if links.degree[side_of(self.items[place], side)]:
                put(self.items, place, ordered[taken])
                put(self.place, ordered[taken], place)
                taken += 1
        self.steps += 30 + 8 * taken

    def _count_crossings(self) -> i64:
        """Go through the links by their upper ends, with a Fenwick tree that counts the lower ends met so far."""
        links = self.links
        tree = filled(len(self.items) + 1, 0)
        crossings: i64 = 0
        met: i64 = 0
        for place in range(len(self.items)):
            tick(place)
            side = side_of(self.items[place], BELOW)
            for index in range(links.degree[side]):
                crossings += met
                node = self.place[links.head[links.wire_at(side, index)]] + 1
                while node > 0:
                    crossings -= tree[node]
                    node -= node & -node
            for index in range(links.degree[side]):
                met += 1
                node = self.place[links.head[links.wire_at(side, index)]] + 1
                while node < len(tree):
                    bump(tree, node)
                    node += node & -node
        self.steps += 4 * met
        return crossings

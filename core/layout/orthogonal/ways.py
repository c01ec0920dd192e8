"""Shortest ways through the faces of a planarization with clusters.

The search is breadth first. Crossing a strand leads to the next level, and crossing a tether or a border stays on this
one. Faces have no numbers: a face is visited by walking round it, and what is known of it is noted at its darts.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from core.layout.orthogonal.regions import Regions
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import checkpoint
from core.support.random import Random

EVERYWHERE: Final = 1 << 30
_WORST_CHOICE: Final = 3  # crossings more than the best face has
_MOST_CHOICES: Final = 40  # The further faces of a large one lie behind ever more tethers.


@final
class Ways:
    """Searches in a planarization, and in its copies that have the same room."""

    def __init__(self, regions: Regions) -> None:
        darts, nodes = len(regions.owner), regions.nesting.root + 1
        self.regions = regions
        self.steps: i64 = 0
        self._search: i64 = 0
        self._first_search: i64 = 0  # of those whose distances are being summed
        self._visited: Final = filled(darts, NONE)  # dart -> the last search that visited its face
        self._entry: Final = filled(darts, NONE)  # the dart by which that came in, or ~dart if it started there
        self._total: Final = filled(darts, 0)  # the sum of the distances
        self._visits: Final = filled(darts, 0)
        self._may_leave: Final = filled(nodes, NONE)  # cluster -> the search that may
        self._may_enter: Final = filled(nodes, NONE)
        self._level = Stack()  # pairs of an entry and the cluster that its face lies in
        self._next_level = Stack()
        self._in_target_cluster: Final = Stack()  # a dart of each visited face that lies in the target's cluster

    def way(self, source: i64, target: i64, start: i64 = NONE) -> Stack:
        """Return a shortest way as `Regions.lay` takes it. It begins at the source, or in the face of `start`."""
        self._begin(source, target, start)
        dart = self._spread(target, EVERYWHERE)
        assert dart != NONE, "every face of a cluster can be reached from every other"
        way = Stack()
        way.push(dart)
        while self._entry[dart] >= 0:
            way.push(self._entry[dart])
            dart = self._entry[dart] ^ 1
        way.push(~self._entry[dart])
        return way

    def best_face(self, node: i64, neighbors: vec[i64], radius: i64, heat: float, random: Random) -> i64:
        """Return a dart of a face for a loose node, or NONE if none is within the radius of all its neighbours.

        A face that costs one crossing more than another is `heat` times as likely.
        """
        self._first_search = self._search + 1
        for neighbor in neighbors:
            self._begin(neighbor, node, NONE)
            self._spread(node, radius)
        faces = [dart for dart in self._in_target_cluster.to_vec() if self._visits[dart] == len(neighbors)]
        least: i64 = EVERYWHERE
        for dart in faces:
            least = min(least, self._total[dart])
        chosen, weights, choices = i64(NONE), 0.0, i64(0)
        for dart in faces:
            if self._total[dart] <= least + _WORST_CHOICE:
                weight = 1.0
                for _ in range(self._total[dart] - least):
                    weight *= heat
                weights += weight
                if float(random.below(1 << 20)) * weights < weight * float(1 << 20):
                    chosen = dart
                choices += i64(self._total[dart] == least)
                if choices == _MOST_CHOICES:
                    break
        return chosen

    def _begin(self, source: i64, target: i64, start: i64) -> None:
        """Open the borders between the two nodes, and queue the faces at the source."""
        regions, nesting, plane = self.regions, self.regions.nesting, self.regions.plane
        self._search += 1
        if self._search % 16 == 0:
            checkpoint()
        self._level.size = self._next_level.size = self._in_target_cluster.size = 0
        one, other = source, target
        while one != other:
            if nesting.depth[one] >= nesting.depth[other]:
                put(self._may_leave, one, self._search)
                one = nesting.parent[one]
            else:
                put(self._may_enter, other, self._search)
                other = nesting.parent[other]
        put(self._may_leave, source, NONE)
        put(self._may_enter, target, NONE)
        starts_inside = one == source
        cluster = source if starts_inside else nesting.parent[source]
        if start != NONE:
            self._level.push_pair(~start, cluster)
            return
        is_border = nesting.is_cluster[source]
        dart = first = regions.onward(source, ~source) if is_border else plane.leaving[source]
        while self._level.size == 0 or dart != first:
            self._level.push_pair(~(dart ^ 1) if starts_inside else ~dart, cluster)
            dart = regions.onward(plane.head[dart], ~source) if is_border else plane.clockwise(dart)

    def _spread(self, target: i64, radius: i64) -> i64:
        """Return the first dart at the target that is met, or NONE."""
        distance: i64 = 0
        while self._level.size > 0 and distance <= radius:
            level, served = self._level, i64(0)
            while served < level.size:
                goal = self._visit(level.items[served], level.items[served + 1], distance, target)
                if goal != NONE:
                    return goal
                served += 2
            level.size = 0
            self._level, self._next_level = self._next_level, level
            distance += 1
        return NONE

    def _visit(self, entry: i64, cluster: i64, distance: i64, target: i64) -> i64:
        """Walk round a face, unless that has been done, and queue its neighbours. Stop at a dart at the target."""
        regions, nesting, search, visited = self.regions, self.regions.nesting, self._search, self._visited
        head, following, owners = regions.plane.head, regions.plane.following, regions.owner
        dart = entry if entry >= 0 else ~entry
        if visited[dart] == search:
            return NONE
        if cluster == nesting.parent[target]:
            self._in_target_cluster.push(dart)
        is_border = nesting.is_cluster[target]
        while visited[dart] != search:
            self.steps += 1
            if visited[dart] < self._first_search:
                put(self._total, dart, 0)
                put(self._visits, dart, 0)
            put(visited, dart, search)
            put(self._entry, dart, entry)
            bump(self._total, dart, distance)
            bump(self._visits, dart)
            owner = owners[dart]
            is_at_target = owner == ~target if is_border else head[dart ^ 1] == target
            if is_at_target:
                return dart
            if visited[dart ^ 1] != search:
                if owner >= nesting.strand_count:
                    self._level.push_pair(dart ^ 1, cluster)
                elif owner >= 0:
                    self._next_level.push_pair(dart ^ 1, cluster)
                elif regions.is_forward[dart] and self._may_enter[~owner] == search:
                    self._level.push_pair(dart ^ 1, ~owner)
                elif not regions.is_forward[dart] and self._may_leave[~owner] == search:
                    self._level.push_pair(dart ^ 1, nesting.parent[~owner])
            dart = following[dart]
        return NONE

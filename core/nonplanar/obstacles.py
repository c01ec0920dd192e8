"""Which kept edges are in the way of the removed ones?

In an embedding of the kept edges, a removed edge is often only a few crossings away from fitting. The kept edges that
it would cross are its obstacles. They are found by short searches in the dual, for all removed edges in linear time.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.planarity.engines import embed
from core.plane.plane_graph import Copy
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, bump, filled, mapped, put
from core.support.deadline import tick
from core.support.random import Random

_MOST_OBSTACLES: Final = 8
_LONGEST_SEARCH: Final = 20_000  # steps for one removed edge
_STEPS_PER_EDGE: Final = 20  # for all searches of a round, for each edge of the graph
_SPARE_STEPS: Final = 1_000_000


@final
class Obstacles:
    """The faces of the kept edges, which must be planar. One object answers one question."""

    def __init__(self, graph: Graph, weight: vec[i32], kept: vec[i32], random: Random) -> None:
        ends = Stack(2 * len(kept))
        for edge in kept:
            ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
        rotation = embed(Graph(graph.size, ends.to_vec()))
        assert isinstance(rotation, Rotation)
        copy = Copy(rotation, 2 * len(kept))
        self.graph: Final = graph
        self.weight: Final = weight
        self.random: Final = random
        self.plane: Final = copy.plane
        self.steps: i64 = 0
        self._edge_at: Final = filled(len(kept), NONE)  # edge of the plane graph -> the graph's
        darts = locate(rotation.start, rotation.neighbors, ends.to_vec())
        for index in range(len(kept)):
            tick(index)
            put(self._edge_at, copy.dart_of[darts[index]] >> 1, kept[index])
        self._face: Final = filled(2 * len(kept), NONE)  # dart -> its face, which is known by its lowest dart
        for dart in range(2 * len(kept)):
            if self._face[dart] == NONE:
                self.plane.mark_face(dart, self._face, dart)
        self._met_for: Final = filled(2 * len(kept), NONE)  # face -> the last removed edge whose search met it
        self._goal_for: Final = filled(2 * len(kept), NONE)  # face -> the last removed edge that could end in it
        self._entry: Final = filled(2 * len(kept), NONE)  # face -> its dart over which the search came
        self._queue: Final = Stack()
        self._found: Final = Stack()  # the darts that the last search crosses

    def worth_less(self, removed: vec[i32]) -> vec[i32]:
        """Return the kept edges that weigh less than their shares of the removed edges that they are in the way of."""
        blame = vec[float]([0.0] * self.graph.edge_count)
        for edge in removed:
            self._search(edge, _MOST_OBSTACLES)
            for index in range(self._found.size):
                obstacle = self._edge_at[self._found.items[index] >> 1]
                blame[obstacle] += float(self.weight[edge]) / float(self._found.size)
        aside = Stack()
        for edge in range(len(blame)):
            if blame[edge] > float(self.weight[edge]):
                aside.push(edge)
        return aside.to_vec()

    def swaps(self, removed: vec[i32]) -> tuple[vec[i32], vec[i32]]:
        """Return kept edges, and for each a removed edge that fits in its place and is no lighter."""
        is_taken, aside, instead = filled(len(self._face), 0), Stack(), Stack()
        for edge in removed:
            self._search(edge, 1)
            if self._found.size == 0:
                continue
            dart = self._found.top()
            obstacle, left, right = self._edge_at[dart >> 1], self._face[dart], self._face[dart ^ 1]
            if self.weight[obstacle] <= self.weight[edge] and not is_taken[left] and not is_taken[right]:
                is_taken[left] = is_taken[right] = 1
                aside.push(obstacle)
                instead.push(edge)
        return aside.to_vec(), instead.to_vec()

    def longest_seam(self, removed: vec[i32]) -> tuple[vec[i32], vec[i32]]:
        """Return the most removed edges that run between the same two faces, and the kept edges that part those faces.

        An end of an edge counts for its longest face.
        """
        longest_at, faces = self._longest_faces(), Stack(2 * len(removed))
        for edge in removed:
            one, other = longest_at[self.graph.ends[2 * edge]], longest_at[self.graph.ends[2 * edge + 1]]
            faces.push_pair(min(one, other), max(one, other))
        seam = _commonest_pair(faces.to_vec())
        between = self._between(faces.items[2 * seam[0]], faces.items[2 * seam[0] + 1], removed[seam[0]])
        return mapped(seam, removed), between

    def _longest_faces(self) -> vec[i32]:
        """Return the longest face at each vertex."""
        length, longest_at = filled(len(self._face), 0), filled(self.graph.size, NONE)
        for face in self._face:
            bump(length, face)
        for dart in range(len(self._face)):
            tick(dart)
            vertex, face = self.plane.head[dart], self._face[dart]
            if longest_at[vertex] == NONE or length[face] > length[longest_at[vertex]]:
                put(longest_at, vertex, face)
        return longest_at

    def _between(self, face: i64, goal: i64, edge: i64) -> vec[i32]:
        """Return the kept edges on a shortest way from a face to another, however long, for a removed edge."""
        crossed, served = Stack(), i64(0)
        if face != goal:
            put(self._goal_for, goal, edge)
            self._meet(face, NONE, edge)
            while not self._leave(self._queue.items[served], edge, 2 * len(self._face)):
                served += 1
        for index in range(self._found.size):
            crossed.push(self._edge_at[self._found.items[index] >> 1])
        return crossed.to_vec()

    def _search(self, edge: i64, most: i64) -> None:
        """Leave in `_found` the fewest darts that a removed edge must cross, or none if that is more than `most`."""
        plane, queue = self.plane, self._queue
        self._found.size = queue.size = 0
        last_step = min(self.steps + _LONGEST_SEARCH, _SPARE_STEPS + _STEPS_PER_EDGE * self.graph.edge_count)
        if self.steps >= last_step:
            return
        source, goal = self.graph.ends[2 * edge], self.graph.ends[2 * edge + 1]
        for dart in plane.around(goal):
            self.steps += 1
            put(self._goal_for, self._face[dart], edge)
        for dart in plane.around(source):
            self.steps += 1
            self._meet(self._face[dart], NONE, edge)
        for index in range(queue.size):
            if self._goal_for[queue.items[index]] == edge:  # it fits as it is
                return
        self.random.shuffle(queue.items, queue.size)
        begin: i64 = 0
        for _ in range(most):
            end = queue.size
            for index in range(begin, end):
                if self._leave(queue.items[index], edge, last_step):
                    return
            begin = end

    def _leave(self, face: i64, edge: i64, last_step: i64) -> bool:
        """Go on to the faces beside a face. Return whether the search is over."""
        dart, crossed, choices = face, i64(NONE), i64(0)
        while self.steps < last_step:
            tick(self.steps)
            self.steps += 1
            beyond = self._face[dart ^ 1]
            self._meet(beyond, dart ^ 1, edge)
            if self._goal_for[beyond] == edge:
                choices += 1
                if self.random.below(choices) == 0:
                    crossed = dart
            dart = self.plane.following[dart]
            if dart == face:
                break
        if crossed == NONE:
            return self.steps >= last_step
        self._found.push(crossed)
        while self._entry[face] != NONE:
            self._found.push(self._entry[face])
            face = self._face[self._entry[face] ^ 1]
        return True

    def _meet(self, face: i64, entry: i64, edge: i64) -> None:
        if self._met_for[face] != edge:
            put(self._met_for, face, edge)
            put(self._entry, face, entry)
            self._queue.push(face)


def _commonest_pair(pairs: vec[i32]) -> vec[i32]:
    """Return the positions of the pair that occurs most often in a flat list of pairs."""
    counts: dict[int, int] = {}
    commonest, most = i64(NONE), 0
    for at in range(0, len(pairs), 2):
        tick(2 * at + 3)
        key = pairs[at] << 32 | pairs[at + 1]
        counts[key] = counts.get(key, 0) + 1
        if counts[key] > most:
            commonest, most = key, counts[key]
    positions = Stack()
    for at in range(0, len(pairs), 2):
        if pairs[at] << 32 | pairs[at + 1] == commonest:
            positions.push(at >> 1)
    return positions.to_vec()

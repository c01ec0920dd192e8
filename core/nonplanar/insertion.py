"""A drawing with crossings, as a plane graph with a vertex at each, in which edges can be laid anew.

The cheapest way for an edge is a shortest path in the dual. The best place for a vertex is the face whose distances to
its neighbours have the least sum (Chimani, Ilsen and Wiedera, 2021). Faces are numbered as the searches meet them, so a
move in a large graph costs only what lies round it.

With weights, a crossing costs the product of the weights of its two edges, and Dijkstra's algorithm finds the paths.
"""

from heapq import heappop, heappush
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.nonplanar.weights import heaviest_first, total_of
from core.planarity.engines import embed
from core.plane.plane_graph import Copy
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, bump, filled, identity, largest, put
from core.support.deadline import checkpoint, tick
from core.support.random import Random

_WORST_CHOICE: Final = 3  # crossings more than the best face has
_HEAP_STEPS: Final = 4  # what a dart costs Dijkstra's algorithm, in steps of a breadth-first search
_FAR: Final = 1 << 50  # more than any way costs


class OutOfRoom(Exception):
    """There would be more crossings than was allowed for."""


@final
class Planarized:
    """A drawing that starts with the edges `kept`, which must be planar and connected.

    The graph's vertices come first in `plane`, and there is room for `room` crossings after them. `weight` has one for
    each edge of the graph. `crossings` is the number of crossings, and `cost` the sum of what they cost.
    """

    def __init__(self, graph: Graph, kept: vec[i32], room: i64, weight: vec[i32] | None = None) -> None:
        ends = Stack()
        for edge in kept:
            ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
        rotation = embed(Graph(graph.size, ends.to_vec()))
        assert isinstance(rotation, Rotation)
        segments = graph.edge_count + 2 * room
        copy = Copy(rotation, 2 * segments, False, room)
        self.graph: Final = graph
        self.plane: Final = copy.plane
        self.owner: Final = filled(segments, NONE)  # edge of the plane graph -> the graph's edge that it is part of
        darts = locate(rotation.start, rotation.neighbors, ends.to_vec())
        for index in range(len(kept)):
            put(self.owner, copy.dart_of[darts[index]] >> 1, kept[index])
        self.weight: Final = filled(graph.edge_count, 1) if weight is None else weight
        self._is_weighted: Final = largest(self.weight) > 1
        self._mean_weight: Final = total_of(identity(graph.edge_count), self.weight) // max(graph.edge_count, i64(1))
        self._own_weight: i64 = 1  # of the edge that the current search is for
        self.crossings: i64 = 0
        self.cost: i64 = 0
        self.used: i64 = graph.size  # vertices that have ever been in use
        self.steps: i64 = 0
        self._spare: Final = Stack()
        self._passed: Final = Stack()
        self._star: Final = Stack()
        self._face: Final = filled(2 * segments, NONE)  # dart -> `_base` + its face; anything lower is stale
        self._base: i64 = 0
        self._first: Final = Stack()  # face -> one of its darts
        faces = graph.edge_count + room + 2
        self._queue: Final = filled(faces, 0)
        self._search: i64 = 0
        self._met: Final = filled(faces, NONE)  # face -> the last search that met it, in this numbering
        self._entry: Final = filled(faces, NONE)  # face -> its dart over which that came, or the corner it started in
        self._distance: Final = filled(faces, 0)
        self._total: Final = vec[i64]([0] * faces)  # what the ways cost, over the searches that met it
        self._meetings: Final = filled(faces, 0)
        self._goal: Final = filled(faces, NONE)  # face -> a corner of the vertex that is sought

    def onward(self, dart: i64) -> i64:
        """Return the dart that leads straight on over the crossing at which a dart ends."""
        return self.plane.clockwise(self.plane.following[dart])

    def first_dart(self, edge: i64) -> i64:
        """Return the dart with which an edge of the graph leaves its first end."""
        dart = self.plane.leaving[self.graph.ends[2 * edge]]
        while self.owner[dart >> 1] != edge:
            dart = self.plane.clockwise(dart)
        return dart

    def insert(self, edge: i64) -> None:
        """Lay an edge of the graph that is not yet drawn, along a cheapest way."""
        self._forget_faces()
        self._lay(edge, self.graph.ends[2 * edge], NONE)

    def reinsert(self, edge: i64) -> None:
        """Take an edge of the graph out, and lay it along a cheapest way."""
        self._lift(self.first_dart(edge))
        self.insert(edge)

    def move(self, vertex: i64, random: Random, heat: float) -> None:
        """Take the vertex out and put it back. A face that costs one crossing more is `heat` times as likely."""
        star, before, ends = self._star, self.cost, self.graph.ends
        star.size = 0
        while self.plane.leaving[vertex] != NONE:
            star.push(self.owner[self.plane.leaving[vertex] >> 1])
            self._lift(self.plane.leaving[vertex])
        random.shuffle(star.items, star.size)
        self._forget_faces()
        if self._is_weighted:
            star.items = heaviest_first(star.to_vec(), self.weight)
        most_cost = before - self.cost
        if heat > 0.0:
            most_cost += self._mean_weight
        for index in range(star.size):
            edge = star.items[index]
            self._own_weight = self.weight[edge]
            count = self._start_at(ends[2 * edge] + ends[2 * edge + 1] - vertex)
            self._spread(count, most_cost // self._own_weight)
        face = self._choose_face(random, heat)
        for index in range(star.size):
            if index > 0:
                self._forget_faces()
            self._lay(star.items[index], vertex, face if index == 0 else i64(NONE))

    def _lift(self, dart: i64) -> None:
        """Remove the edge that starts with the dart, and mend those that it crossed."""
        plane, passed = self.plane, self._passed
        while plane.head[dart] >= self.graph.size:
            passed.push(plane.head[dart])
            self.cost -= self._weight_at(dart) * self._weight_at(plane.following[dart])
            done, dart = dart, self.onward(dart)
            plane.remove_edge(done)
        plane.remove_edge(dart)
        self.crossings -= passed.size
        while passed.size > 0:
            self._spare.push(passed.top())
            plane.join_edges(plane.leaving[passed.pop()] ^ 1)

    def _lay(self, edge: i64, source: i64, face: i64) -> None:
        """Lay an edge from the vertex `source`, or from a face that this is to lie in. It is built from its far end."""
        plane = self.plane
        tip = self.graph.ends[2 * edge] + self.graph.ends[2 * edge + 1] - source
        dart = plane.leaving[tip]
        while True:
            put(self._goal, self._face_of(dart), dart)
            dart = plane.clockwise(dart)
            if dart == plane.leaving[tip]:
                break
        if face != NONE:
            self._search += 1
            self._meet(face, NONE, 0, 0)
            count: i64 = 1
        else:
            count = self._start_at(source)
        face = self._spread(count, _FAR)
        corner = self._goal[face]
        while self._distance[face] > 0:
            crossed, middle = self._entry[face], self._new_crossing()
            face = self._face[crossed ^ 1] - self._base
            self.cost += self.weight[edge] * self._weight_at(crossed)
            beyond = plane.split_edge(crossed, middle)
            put(self.owner, beyond >> 1, self.owner[crossed >> 1])
            put(self.owner, plane.add_edge(tip, corner, middle, beyond) >> 1, edge)
            tip, corner = middle, crossed ^ 1
        put(self.owner, plane.add_edge(tip, corner, source, self._entry[face]) >> 1, edge)

    def _start_at(self, vertex: i64) -> i64:
        """Begin a search with the faces round a vertex. Return how many they are."""
        self._search += 1
        dart, count = self.plane.leaving[vertex], i64(0)
        while True:
            count = self._meet(self._face_of(dart), dart, 0, count)
            dart = self.plane.clockwise(dart)
            if dart == self.plane.leaving[vertex]:
                return count

    def _spread(self, count: i64, radius: i64) -> i64:
        """Search the dual from the first `count` faces of the queue. Return the nearest goal, or NONE."""
        if self._is_weighted:
            return self._spread_by_weight(count, radius)
        following, served = self.plane.following, i64(0)
        while served < count:
            tick(served)
            face = self._queue[served]
            served += 1
            if self._goal[face] != NONE:
                return face
            distance = self._distance[face] + 1
            if distance > radius:
                continue
            first = dart = self._first.items[face]
            while True:
                self.steps += 1
                count = self._meet(self._face_of(dart ^ 1), dart ^ 1, distance, count)
                dart = following[dart]
                if dart == first:
                    break
        return NONE

    def _spread_by_weight(self, count: i64, radius: i64) -> i64:
        """Do the same by Dijkstra's algorithm. A face joins the queue when its distance is settled."""
        following, served = self.plane.following, i64(0)
        heap: list[int] = []  # a distance, times 2^32, plus the dart over which its face would be entered
        while served < count:
            tick(served)
            face = self._queue[served]
            served += 1
            if self._goal[face] != NONE:
                return face
            first = dart = self._first.items[face]
            while True:
                self.steps += _HEAP_STEPS
                distance = self._distance[face] + self._weight_at(dart)
                if distance <= radius and self._met[self._face_of(dart ^ 1)] != self._search:
                    heappush(heap, distance << 32 | dart ^ 1)
                dart = following[dart]
                if dart == first:
                    break
            while served == count and heap:
                nearest: i64 = heappop(heap)
                entry = nearest & 0xFFFF_FFFF
                count = self._meet(self._face_of(entry), entry, nearest >> 32, count)
        return NONE

    # build: inline
    def _weight_at(self, dart: i64) -> i64:
        return self.weight[self.owner[dart >> 1]]

    # build: inline
    def _meet(self, face: i64, entry: i64, distance: i64, count: i64) -> i64:
        if self._met[face] == self._search:
            return count
        put(self._met, face, self._search)
        put(self._entry, face, entry)
        put(self._distance, face, distance)
        _add(self._total, face, distance * self._own_weight)
        bump(self._meetings, face)
        put(self._queue, count, face)
        return count + 1

    def _choose_face(self, random: Random, heat: float) -> i64:
        """Return a face that all searches of a move have met, mostly a cheapest one."""
        least: i64 = _FAR
        for face in range(self._first.size):
            if self._meetings[face] == self._star.size:
                least = min(least, self._total[face])
        chosen, chances = i64(NONE), 0.0
        for face in range(self._first.size):
            if self._meetings[face] != self._star.size or self._total[face] > least + _WORST_CHOICE * self._mean_weight:
                continue
            chance, excess = 1.0, self._total[face] - least
            while excess > 0:
                chance *= heat
                excess -= self._mean_weight
            chances += chance
            if float(random.below(1 << 20)) * chances < chance * float(1 << 20):
                chosen = face
        return chosen

    # build: inline
    def _face_of(self, dart: i64) -> i64:
        face = self._face[dart] - self._base
        return face if face >= 0 else self._number_face(dart)

    def _number_face(self, first: i64) -> i64:
        face, dart = self._first.size, first
        self._first.push(first)
        self._met[face] = self._goal[face] = NONE
        self._total[face] = 0
        self._meetings[face] = 0
        while self._face[dart] < self._base:
            self.steps += 1
            put(self._face, dart, self._base + face)
            dart = self.plane.following[dart]
        return face

    def _forget_faces(self) -> None:
        self._base += self._first.size
        self._first.size = self._search = 0
        self.steps += 20
        if self._base >> 14 != (self._base - 64) >> 14:
            checkpoint()
        if self._base > 1 << 30:
            self._base = 0
            for dart in range(len(self._face)):
                self._face[dart] = NONE

    def _new_crossing(self) -> i64:
        self.crossings += 1
        if self._spare.size > 0:
            return self._spare.pop()
        if self.used == self.plane.size:
            raise OutOfRoom
        self.used += 1
        return self.used - 1


# build: inline
def _add(totals: vec[i64], index: i64, amount: i64) -> None:
    totals[index] = totals[index] + amount

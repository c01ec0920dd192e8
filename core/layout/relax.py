"""Improving a drawing by moves that cannot create a crossing.

Distances in the picture are pulled towards distances in the graph, edges at a vertex spread out, and
each vertex is pushed off the edges of its faces. A crossing could only begin with a vertex that
touches such an edge, so in one round neither may cover more than its share of the gap between them.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.layout.nesting import Step
from core.layout.tutte import floats
from core.support.arrays import NONE, Stack, filled, listed
from core.support.deadline import checkpoint

# Lengths are in ideal edges.
_ROOM: Final = 0.75  # a vertex nearer than this to an edge is pushed away
_LONGEST_STEP: Final = 0.35  # under half of _ROOM, so pairs further apart cannot meet
_SHARE: Final = 0.45
_CLOSEST: Final = 1e-4  # a smaller gap is never narrowed
_PUSH: Final = 1.0
_SPREAD: Final = 0.5
_MOMENTUM: Final = 0.85
_MOST_ROUNDS: Final = 700
_WORK: Final = 700_000_000  # pairs looked at, over all rounds


@final
class Relaxation:
    def __init__(self, graph: Graph, faces: list[list[Step]], x: vec[float], y: vec[float]) -> None:
        size = graph.size
        self.size: Final = size
        self.x: Final = x
        self.y: Final = y
        self.hops: Final = _all_distances(graph)
        self.face_vertices: Final = [listed(*{tail: None for tail, _ in face}) for face in faces]
        self.face_edges: Final = [_edges_once(face) for face in faces]
        self.corners: Final = _corners(graph, faces)
        self.degree: Final = listed(*[graph.degree(vertex) for vertex in range(size)])
        self.force_x: Final = floats(size)
        self.force_y: Final = floats(size)
        self.stiffness: Final = floats(size)
        self.step_x: Final = floats(size)
        self.step_y: Final = floats(size)
        self.near: Final = Stack()  # triples: a vertex and the ends of an edge within _ROOM of it
        self.clearance = _ROOM  # the least gap, when `near` was last filled

    def run(self, share: float) -> None:
        """`share` is this component's part of the work."""
        pairs = self.size * self.size + sum(len(edges) ** 2 for edges in self.face_edges) // 8
        rounds = max(60, min(_MOST_ROUNDS, int(_WORK * share / float(pairs + 400 * self.size))))
        self._scale_to_fit()
        for done in range(rounds):
            checkpoint()
            progress = done / rounds
            self._pull_to_distances(max(0.0, 1.0 - 3.0 * progress))
            self._spread_angles()
            self._push_off_edges()
            self._move(min(1.0, 5.0 * (1.0 - progress)))
        self._push_off_edges()

    def _scale_to_fit(self) -> None:
        wanted = drawn = 0.0
        for one in range(self.size):
            for other in range(one):
                wanted += float(self.hops[one * self.size + other])
                drawn += _length(self.x[one] - self.x[other], self.y[one] - self.y[other])
        for vertex in range(self.size):
            self.x[vertex] *= 1.2 * wanted / drawn
            self.y[vertex] *= 1.2 * wanted / drawn

    def _pull_to_distances(self, far_sight: float) -> None:
        """Stress. With `far_sight`, distant pairs count for more, which unfolds the whole sooner."""
        x, y, size, hops = self.x, self.y, self.size, self.hops
        force_x, force_y, stiffness = self.force_x, self.force_y, self.stiffness
        weights = floats(size)
        for apart in range(1, size):
            weights[apart] = (1.0 + far_sight * float(apart - 1) * 0.5) / float(apart * apart)
        for one in range(size):
            sum_x = sum_y = sum_weight = 0.0
            for other in range(one):
                apart = hops[one * size + other]
                dx, dy, weight = x[one] - x[other], y[one] - y[other], weights[apart]
                strain = weight * (float(apart) / _length(dx, dy) - 1.0)
                sum_x += strain * dx
                sum_y += strain * dy
                sum_weight += weight
                force_x[other] -= strain * dx
                force_y[other] -= strain * dy
                stiffness[other] += weight
            force_x[one], force_y[one], stiffness[one] = sum_x, sum_y, sum_weight

    def _spread_angles(self) -> None:
        """Turn the two edges of each corner towards an even share of the full angle."""
        x, y = self.x, self.y
        for index in range(0, len(self.corners), 3):
            before, vertex, after = self.corners[index], self.corners[index + 1], self.corners[index + 2]
            ax, ay = x[before] - x[vertex], y[before] - y[vertex]
            bx, by = x[after] - x[vertex], y[after] - y[vertex]
            angle = math.atan2(bx * ay - by * ax, ax * bx + ay * by) % math.tau
            torque = _SPREAD * max(0.0, 1.0 - angle * float(self.degree[vertex]) / math.tau)
            self._turn(vertex, before, torque)
            self._turn(vertex, after, -torque)

    def _turn(self, vertex: i64, other: i64, torque: float) -> None:
        dx, dy = self.x[other] - self.x[vertex], self.y[other] - self.y[vertex]
        scale = torque / max(dx * dx + dy * dy, 0.25)
        self._apply(other, -dy * scale, dx * scale, _SPREAD * 0.5)
        self._apply(vertex, dy * scale, -dx * scale, _SPREAD * 0.5)

    def _push_off_edges(self) -> None:
        x, y = self.x, self.y
        self.near.size = 0
        self.clearance = _ROOM
        for face, ends in enumerate(self.face_edges):
            vertices = self.face_vertices[face]
            for index in range(0, len(ends), 2):
                a, b = ends[index], ends[index + 1]
                middle_x, reach_x = (x[a] + x[b]) * 0.5, abs(x[a] - x[b]) * 0.5 + _ROOM
                middle_y, reach_y = (y[a] + y[b]) * 0.5, abs(y[a] - y[b]) * 0.5 + _ROOM
                for vertex in vertices:
                    is_near = (abs(x[vertex] - middle_x) < reach_x) & (abs(y[vertex] - middle_y) < reach_y)
                    if is_near and vertex != a and vertex != b:
                        self._push_apart(vertex, a, b)

    def _push_apart(self, vertex: i64, a: i64, b: i64) -> None:
        dx, dy, along = self._gap(vertex, a, b)
        gap = _length(dx, dy)
        if gap >= _ROOM:
            return
        self.clearance = min(self.clearance, gap)
        self.near.push(vertex)
        self.near.push_pair(a, b)
        push = _PUSH * (_ROOM / gap - 1.0) * (_ROOM / gap) / gap
        stiffness = _PUSH * _ROOM * (2.0 * _ROOM / gap - 1.0) / (gap * gap)
        self._apply(vertex, push * dx, push * dy, stiffness)
        self._apply(a, -push * dx * (1.0 - along), -push * dy * (1.0 - along), stiffness * (1.0 - along))
        self._apply(b, -push * dx * along, -push * dy * along, stiffness * along)

    def _gap(self, vertex: i64, a: i64, b: i64) -> tuple[float, float, float]:
        """From the nearest point of the edge to the vertex, and how far along the edge that point is."""
        x, y = self.x, self.y
        ex, ey, dx, dy = x[b] - x[a], y[b] - y[a], x[vertex] - x[a], y[vertex] - y[a]
        along = min(1.0, max(0.0, (dx * ex + dy * ey) / (ex * ex + ey * ey)))
        return dx - along * ex, dy - along * ey, along

    def _apply(self, vertex: i64, x: float, y: float, stiffness: float) -> None:
        self.force_x[vertex] += x
        self.force_y[vertex] += y
        self.stiffness[vertex] += stiffness

    def _move(self, heat: float) -> None:
        step_x, step_y = self.step_x, self.step_y
        for vertex in range(self.size):
            step_x[vertex] = heat * (_MOMENTUM * step_x[vertex] + 0.8 * self.force_x[vertex] / self.stiffness[vertex])
            step_y[vertex] = heat * (_MOMENTUM * step_y[vertex] + 0.8 * self.force_y[vertex] / self.stiffness[vertex])
            self._limit(vertex, _length(step_x[vertex], step_y[vertex]), _LONGEST_STEP)
        for index in range(0, self.near.size, 3):
            vertex, a, b = self.near.items[index], self.near.items[index + 1], self.near.items[index + 2]
            dx, dy, _ = self._gap(vertex, a, b)
            gap = _length(dx, dy)
            allowed = _SHARE * max(0.0, gap - _CLOSEST) * gap
            self._limit(vertex, -step_x[vertex] * dx - step_y[vertex] * dy, allowed)
            self._limit(a, step_x[a] * dx + step_y[a] * dy, allowed)
            self._limit(b, step_x[b] * dx + step_y[b] * dy, allowed)
        for vertex in range(self.size):
            self.x[vertex] += step_x[vertex]
            self.y[vertex] += step_y[vertex]

    def _limit(self, vertex: i64, advance: float, allowed: float) -> None:
        """Shortening a step keeps every earlier limit."""
        if advance > allowed:
            self.step_x[vertex] *= allowed / advance
            self.step_y[vertex] *= allowed / advance


def _length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def _all_distances(graph: Graph) -> vec[i32]:
    size = graph.size
    hops = filled(size * size, NONE)
    queue = Stack(size)
    for source in range(size):
        row = source * size
        hops[row + source] = 0
        queue.size = 0
        queue.push(source)
        for served in range(size):
            vertex = queue.items[served]
            for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbors[dart]
                if hops[row + other] == NONE:
                    hops[row + other] = i32(hops[row + vertex] + 1)
                    queue.push(other)
    return hops


def _edges_once(face: list[Step]) -> vec[i32]:
    return listed(*[end for edge in {(min(dart), max(dart)): None for dart in face} for end in edge])


def _corners(graph: Graph, faces: list[list[Step]]) -> vec[i32]:
    """Triples of vertices that follow each other on a face."""
    corners = Stack()
    for face in faces:
        for index, (vertex, after) in enumerate(face):
            if graph.degree(vertex) > 1:
                corners.push(face[index - 1][0])
                corners.push_pair(vertex, after)
    return corners.to_vec()

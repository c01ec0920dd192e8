"""Improving the drawing of a small component by moves that cannot create a crossing.

Distances in the picture are pulled towards distances in the graph, the edges at a vertex spread out, and each vertex
is pushed off the edges of its faces. A crossing could only begin with a vertex that touches such an edge, so in one
round neither may cover more than its share of the gap between them. A round looks at every pair of vertices, which is
why large components are drawn by `multilevel` instead.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.layout.forces import ROOM, Forces, floats, length
from core.layout.nesting import Step
from core.support.arrays import NONE, Stack, filled, listed
from core.support.deadline import checkpoint

_SHARE: Final = 0.45  # A vertex or an edge may cover this part of the gap between them in one round.
_CLOSEST: Final = 1e-4  # A smaller gap is never narrowed.
_FEWEST_ROUNDS: Final = 60
_MOST_ROUNDS: Final = 700
_WORK: Final = 700_000_000  # So many pairs are looked at, over all rounds and all components.


def relax(graph: Graph, faces: list[list[Step]], x: vec[float], y: vec[float], share: float) -> float:
    """Improve a connected drawing in place, and return the least gap between a vertex and an edge.

    `share` is this component's part of the whole graph, and so of the work that may be spent.
    """
    relaxation = _Relaxation(graph, faces, Forces(x, y))
    pairs = graph.size * graph.size + sum(len(edges) ** 2 for edges in relaxation.face_edges) // 8
    affordable = int(_WORK * share / float(pairs + 400 * graph.size))
    rounds = max(_FEWEST_ROUNDS, min(_MOST_ROUNDS, affordable))
    relaxation.scale_to_fit()
    for done in range(rounds):
        checkpoint()
        progress = done / rounds
        relaxation.pull_to_distances(max(0.0, 1.0 - 3.0 * progress))
        relaxation.spread_angles()
        relaxation.push_off_edges()
        relaxation.move(min(1.0, 5.0 * (1.0 - progress)))
    return relaxation.push_off_edges()


@final
class _Relaxation:
    def __init__(self, graph: Graph, faces: list[list[Step]], forces: Forces) -> None:
        self.graph: Final = graph
        self.size: Final = graph.size
        self.forces: Final = forces
        self.hops: Final = _all_distances(graph)
        self.face_vertices: Final = [listed(*{tail: None for tail, _ in face}) for face in faces]
        self.face_edges: Final = [_edges_once(face) for face in faces]
        self.corners: Final = _corners(graph, faces)
        self.near: Final = Stack()  # It holds triples: a vertex, and the ends of an edge within ROOM of it.

    def scale_to_fit(self) -> None:
        """Make the distances in the picture a little larger, on the whole, than those in the graph."""
        x, y = self.forces.x, self.forces.y
        wanted = drawn = 0.0
        for one in range(self.size):
            for other in range(one):
                wanted += float(self.hops[one * self.size + other])
                drawn += length(x[one] - x[other], y[one] - y[other])
        for vertex in range(self.size):
            x[vertex] *= 1.2 * wanted / drawn
            y[vertex] *= 1.2 * wanted / drawn

    def pull_to_distances(self, far_sight: float) -> None:
        """Add the forces of stress. With `far_sight`, distant pairs count for more, which unfolds the whole sooner."""
        x, y, size, hops = self.forces.x, self.forces.y, self.size, self.hops
        force_x, force_y, stiffness = self.forces.force_x, self.forces.force_y, self.forces.stiffness
        weights = floats(size)
        for apart in range(1, size):
            weights[apart] = (1.0 + far_sight * float(apart - 1) * 0.5) / float(apart * apart)
        for one in range(size):
            sum_x = sum_y = sum_weight = 0.0
            for other in range(one):
                apart = hops[one * size + other]
                dx, dy, weight = x[one] - x[other], y[one] - y[other], weights[apart]
                strain = weight * (float(apart) / length(dx, dy) - 1.0)
                sum_x += strain * dx
                sum_y += strain * dy
                sum_weight += weight
                force_x[other] -= strain * dx
                force_y[other] -= strain * dy
                stiffness[other] += weight
            force_x[one], force_y[one], stiffness[one] = sum_x, sum_y, sum_weight

    def spread_angles(self) -> None:
        """Turn the two edges of each corner towards an even share of the full angle."""
        x, y = self.forces.x, self.forces.y
        for index in range(0, len(self.corners), 3):
            before, vertex, after = self.corners[index], self.corners[index + 1], self.corners[index + 2]
            ax, ay = x[before] - x[vertex], y[before] - y[vertex]
            bx, by = x[after] - x[vertex], y[after] - y[vertex]
            angle = math.atan2(bx * ay - by * ax, ax * bx + ay * by) % math.tau
            shortfall = max(0.0, 1.0 - angle * float(self.graph.degree(vertex)) / math.tau)
            self.forces.open_corner(before, vertex, after, shortfall)

    def push_off_edges(self) -> float:
        """Push each vertex off the near edges of its faces, list those pairs in `near`, and return the least gap."""
        x, y = self.forces.x, self.forces.y
        self.near.size = 0
        least = ROOM
        for face, ends in enumerate(self.face_edges):
            vertices = self.face_vertices[face]
            for index in range(0, len(ends), 2):
                a, b = ends[index], ends[index + 1]
                middle_x, reach_x = (x[a] + x[b]) * 0.5, abs(x[a] - x[b]) * 0.5 + ROOM
                middle_y, reach_y = (y[a] + y[b]) * 0.5, abs(y[a] - y[b]) * 0.5 + ROOM
                for vertex in vertices:
                    may_be_near = (abs(x[vertex] - middle_x) < reach_x) & (abs(y[vertex] - middle_y) < reach_y)
                    if not may_be_near or vertex == a or vertex == b:
                        continue
                    gap = self.forces.push_apart(vertex, a, b)
                    if gap < ROOM:
                        least = min(least, gap)
                        self.near.push(vertex)
                        self.near.push_pair(a, b)
        return least

    def move(self, heat: float) -> None:
        """Move every vertex, but no further than keeps it off the edges near it."""
        forces = self.forces
        step_x, step_y = forces.step_x, forces.step_y
        for vertex in range(self.size):
            forces.plan_step(vertex, heat)
        for index in range(0, self.near.size, 3):
            vertex, a, b = self.near.items[index], self.near.items[index + 1], self.near.items[index + 2]
            dx, dy, _ = forces.gap(vertex, a, b)
            gap = length(dx, dy)
            allowed = _SHARE * max(0.0, gap - _CLOSEST) * gap
            forces.limit_step(vertex, -step_x[vertex] * dx - step_y[vertex] * dy, allowed)
            forces.limit_step(a, step_x[a] * dx + step_y[a] * dy, allowed)
            forces.limit_step(b, step_x[b] * dx + step_y[b] * dy, allowed)
        for vertex in range(self.size):
            forces.take_step(vertex)


def _all_distances(graph: Graph) -> vec[i32]:
    """Return the number of edges between each two vertices, row by row."""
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
    """Return the ends of a face's edges. A bridge is listed once, although the face passes it twice."""
    edges = {(min(step), max(step)): None for step in face}
    return listed(*[end for edge in edges for end in edge])


def _corners(graph: Graph, faces: list[list[Step]]) -> vec[i32]:
    """Return the triples of vertices that follow each other on a face."""
    corners = Stack()
    for face in faces:
        for index, (vertex, after) in enumerate(face):
            if graph.degree(vertex) > 1:
                corners.push(face[index - 1][0])
                corners.push_pair(vertex, after)
    return corners.to_vec()

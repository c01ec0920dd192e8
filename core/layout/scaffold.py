"""A drawing held in a triangulation, which keeps it free of crossings in linear time.

The graph lies inside a frame of three more vertices, and struts fill all its faces with triangles. As long as every
triangle turns left, no two edges cross. Struts are flipped towards the Delaunay triangulation, so they give way to a
moving vertex, and they join it to whatever is nearest. This is the air mesh of Müller, Chentanez, Kim and Macklin
(2015). The drawing starts as one vertex, and grows by undoing the merges of `coarsening`.
"""

import math
from typing import Final, final

from mypy_extensions import i64

from core.layout.coarsening import Merge
from core.layout.forces import Forces, floats, length
from core.plane.plane_graph import PlaneGraph
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import tick

_FRAME_RADIUS: Final = 5.0  # It is in radii of the drawing.
_MOST_WAYS: Final = 6  # A new vertex tries the ways towards so many of its neighbours.
_MOST_SHRINKING: Final = 0.4  # A triangle keeps at least this part of its area in one round.
_MOST_SHORTENINGS: Final = 8  # After so many, a step is given up.


@final
class Scaffold:
    """The vertices of the frame are `size`, `size + 1` and `size + 2`."""

    def __init__(self, size: i64, graph_darts: i64, root: i64) -> None:
        self.size: Final = size
        self.mesh: Final = PlaneGraph(size + 3, 6 * size + 8)
        self.forces: Final = Forces(floats(size + 3), floats(size + 3))
        self.present: Final = Stack(size)  # It lists the vertices of the graph that are drawn so far.
        self.degree: Final = filled(size + 3, 0)  # It counts a vertex's edges, without its struts.
        self.is_edge: Final = filled(3 * size + 4, 0)  # It is by pair of darts, and is 0 for a strut.
        self._in_mesh: Final = filled(graph_darts, NONE)  # It maps the graph's darts to the mesh's.
        self._shortenings: Final = filled(size + 3, 0)
        self._to_test: Final = Stack()
        self.present.push(root)
        mesh = self.mesh
        for corner in range(size, size + 3):
            self._aim_frame_corner(corner, 0.0, 0.0, 1.0)
            self.forces.take_step(corner)
        side = mesh.add_edge(size, NONE, size + 1, NONE)
        second = mesh.add_edge(size + 1, side ^ 1, size + 2, NONE)
        third = mesh.add_edge(size + 2, second ^ 1, size, side)
        spoke = mesh.add_edge(root, NONE, size, side)
        spoke = mesh.split_face(spoke, second)
        mesh.split_face(spoke, third)

    # build: inline
    def area(self, a: i64, b: i64, c: i64) -> float:
        """Return twice the area of a triangle, which is positive if it turns left."""
        x, y = self.forces.x, self.forces.y
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])

    def split(self, merge: Merge) -> None:
        """Undo a merge. The vertex that had gone moves out into the wedge that holds its edges."""
        mesh, gone = self.mesh, merge.gone
        opening, closing = self._wedge(merge)
        self._place(merge, opening, closing)
        first, last = mesh.clockwise(opening), mesh.preceding[closing] ^ 1
        outward = mesh.new_edge(merge.kept, gone)
        dart = first
        while dart != closing:
            put(mesh.head, dart ^ 1, gone)
            bump(self.degree, gone, self.is_edge[dart >> 1])
            bump(self.degree, merge.kept, -self.is_edge[dart >> 1])
            dart = mesh.clockwise(dart)
        if first == closing:
            mesh.link(outward, outward ^ 1)
        else:
            mesh.link(outward, first)
            mesh.link(last ^ 1, outward ^ 1)
        mesh.link(opening ^ 1, outward)
        mesh.link(outward ^ 1, closing)
        put(mesh.leaving, merge.kept, outward)
        put(mesh.leaving, gone, outward ^ 1)
        self._restore(merge.joining, outward ^ 1)
        self._restore(merge.twin_of_before, mesh.split_face(mesh.following[outward], opening ^ 1))
        self._restore(merge.twin_of_after, mesh.split_face(outward ^ 1, mesh.following[closing]))
        self.present.push(gone)

    def flip_struts(self) -> None:
        """Flip each strut whose two opposite angles add up to more than a straight one."""
        mesh = self.mesh
        for dart in range(6, mesh.darts, 2):  # The first three edges are the frame.
            tick(dart >> 1)
            if self.is_edge[dart >> 1]:
                continue
            a, b = mesh.tail(dart), mesh.head[dart]
            from_left, from_right = mesh.preceding[dart], mesh.preceding[dart ^ 1]
            left, right = mesh.tail(from_left), mesh.tail(from_right)
            cotangents = self._dot(left, a, b) * self.area(b, a, right) + self._dot(right, a, b) * self.area(a, b, left)
            if cotangents < 0.0 and self.area(left, a, right) > 0.0 and self.area(right, b, left) > 0.0:
                mesh.remove_edge(dart)
                mesh.split_face(from_left, from_right)

    def move(self) -> None:
        """Take the planned steps, after shortening those that would flatten a triangle."""
        mesh = self.mesh
        self._follow_with_frame()
        for dart in range(mesh.darts):
            tick(dart)
            if dart < mesh.following[dart] and dart < mesh.preceding[dart]:
                self._protect(dart)
        while self._to_test.size > 0:
            first = dart = mesh.leaving[self._to_test.pop()]
            while True:
                tick(dart)
                self._protect(dart)
                dart = mesh.clockwise(dart)
                if dart == first:
                    break
        for index in range(self.present.size):
            self._take_step(self.present.items[index])
        for corner in range(self.size, self.size + 3):
            self._take_step(corner)

    def least_height(self) -> float:
        """Return the least height of any triangle. No crossing comes of moving each vertex by under half of it."""
        mesh, x, y = self.mesh, self.forces.x, self.forces.y
        least = math.inf
        for dart in range(6, mesh.darts):
            tick(dart)
            a, b = mesh.tail(dart), mesh.head[dart]
            least = min(least, self.area(a, b, mesh.head[mesh.following[dart]]) / length(x[a] - x[b], y[a] - y[b]))
        return least

    def _wedge(self, merge: Merge) -> tuple[i64, i64]:
        """Return two darts of the merged vertex. Those strictly between them, clockwise, go to the new vertex."""
        mesh = self.mesh
        opening: i64 = NONE
        closing: i64 = NONE
        if merge.first != NONE:
            opening = mesh.preceding[self._in_mesh[merge.first]] ^ 1
            closing = mesh.clockwise(self._in_mesh[merge.last])
        if merge.twin_of_before != NONE:
            opening = self._in_mesh[merge.before]
        if merge.twin_of_after != NONE:
            closing = self._in_mesh[merge.after]
        if opening == NONE and closing == NONE:
            opening = self._roomiest_triangle(merge)
        if opening == NONE:
            opening = mesh.preceding[closing] ^ 1
        if closing == NONE:
            closing = mesh.clockwise(opening)
        return opening, closing

    def _roomiest_triangle(self, merge: Merge) -> i64:
        """Return the dart that opens the largest triangle in the corner where a leaf is to grow."""
        mesh = self.mesh
        if merge.before == NONE:
            return mesh.leaving[merge.kept]
        best = dart = self._in_mesh[merge.before]
        largest = 0.0
        while True:
            onward = mesh.clockwise(dart)
            area = self.area(merge.kept, mesh.head[onward], mesh.head[dart])
            if area > largest:
                best, largest = dart, area
            if onward == self._in_mesh[merge.after]:
                return best
            dart = onward

    def _place(self, merge: Merge, opening: i64, closing: i64) -> None:
        """Put the new vertex into its wedge, where its flattest triangle is highest.

        The line that halves the wedge always has room for it. Among long and thin triangles, the way towards one of
        its neighbours has much more.
        """
        mesh, x, y = self.mesh, self.forces.x, self.forces.y
        opening_x, opening_y = self._direction(opening)
        closing_x, closing_y = self._direction(closing)
        best_x, best_y = self._halfway(merge, opening, closing, opening_y - closing_y, closing_x - opening_x)
        x[merge.gone], y[merge.gone] = best_x, best_y
        most = self._least_height_at(merge, opening, closing)
        dart = mesh.clockwise(opening)
        for _ in range(_MOST_WAYS):
            if dart == closing:
                break
            way_x, way_y = self._direction(dart)
            x[merge.gone], y[merge.gone] = self._halfway(merge, opening, closing, way_x, way_y)
            height = self._least_height_at(merge, opening, closing)
            if height > most:
                best_x, best_y, most = x[merge.gone], y[merge.gone], height
            dart = mesh.clockwise(dart)
        x[merge.gone], y[merge.gone] = best_x, best_y

    def _halfway(self, merge: Merge, opening: i64, closing: i64, way_x: float, way_y: float) -> tuple[float, float]:
        """Return the point halfway, in some direction, to where a triangle of the wedge would be flat."""
        mesh, x, y, kept = self.mesh, self.forces.x, self.forces.y, merge.kept
        furthest = 1.0  # Struts may lead far away, so only the graph's own edges allow a longer way.
        if merge.twin_of_before != NONE:
            furthest = max(furthest, self._length(opening))
        if merge.twin_of_after != NONE:
            furthest = max(furthest, self._length(closing))
        reach = furthest / length(way_x, way_y)
        dart = opening
        while dart != closing:
            a, b = mesh.head[mesh.clockwise(dart)], mesh.head[dart]
            loss = way_x * (y[b] - y[a]) - way_y * (x[b] - x[a])
            if loss > 0.0:
                reach = min(reach, self.area(kept, a, b) / loss)
            dart = mesh.clockwise(dart)
        return x[kept] + 0.5 * reach * way_x, y[kept] + 0.5 * reach * way_y

    def _least_height_at(self, merge: Merge, opening: i64, closing: i64) -> float:
        """Return the least height of the triangles that the new vertex would have. A folded one's is negative."""
        mesh = self.mesh
        least = self._height(merge.gone, mesh.head[opening], merge.kept)
        least = min(least, self._height(merge.gone, merge.kept, mesh.head[closing]))
        dart = opening
        while dart != closing:
            least = min(least, self._height(merge.gone, mesh.head[mesh.clockwise(dart)], mesh.head[dart]))
            dart = mesh.clockwise(dart)
        return least

    def _height(self, a: i64, b: i64, c: i64) -> float:
        """Return a triangle's height over its longest side."""
        longest = max(self._dot(a, b, b), max(self._dot(b, c, c), self._dot(c, a, a)))
        return self.area(a, b, c) / math.sqrt(longest)

    def _restore(self, graph_dart: i64, dart: i64) -> None:
        """Make a new dart of the mesh stand for a dart of the graph. With NONE, it stays a strut."""
        if graph_dart != NONE:
            put(self._in_mesh, graph_dart, dart)
            put(self._in_mesh, graph_dart ^ 1, dart ^ 1)
            put(self.is_edge, dart >> 1, 1)
            bump(self.degree, self.mesh.tail(dart))
            bump(self.degree, self.mesh.head[dart])

    def _follow_with_frame(self) -> None:
        """Plan the frame's steps, so that it stays well clear of the drawing."""
        x, y = self.forces.x, self.forces.y
        left = bottom = math.inf
        right = top = -math.inf
        for index in range(self.present.size):
            vertex = self.present.items[index]
            left, right = min(left, x[vertex]), max(right, x[vertex])
            bottom, top = min(bottom, y[vertex]), max(top, y[vertex])
        radius = 1.0 + 0.5 * length(right - left, top - bottom)
        for corner in range(self.size, self.size + 3):
            self._aim_frame_corner(corner, 0.5 * (left + right), 0.5 * (bottom + top), radius)

    def _aim_frame_corner(self, corner: i64, middle_x: float, middle_y: float, radius: float) -> None:
        forces, angle = self.forces, math.tau * float(corner - self.size) / 3.0
        forces.step_x[corner] = middle_x + _FRAME_RADIUS * radius * math.cos(angle) - forces.x[corner]
        forces.step_y[corner] = middle_y + _FRAME_RADIUS * radius * math.sin(angle) - forces.y[corner]

    # build: inline
    def _protect(self, dart: i64) -> None:
        """Shorten the steps of a triangle's corners if they would take too much of its area."""
        mesh, x, y, step_x, step_y = self.mesh, self.forces.x, self.forces.y, self.forces.step_x, self.forces.step_y
        a, b, c = mesh.tail(dart), mesh.head[dart], mesh.head[mesh.following[dart]]
        area = self.area(a, b, c)
        ax, ay = x[a] + step_x[a], y[a] + step_y[a]
        planned = (x[b] + step_x[b] - ax) * (y[c] + step_y[c] - ay) - (y[b] + step_y[b] - ay) * (x[c] + step_x[c] - ax)
        if area > 0.0 and planned < _MOST_SHRINKING * area:  # Only the outside of the frame has a negative area.
            self._hold_back(a, b, c, area)

    def _hold_back(self, a: i64, b: i64, c: i64, area: float) -> None:
        """Shorten the steps that are to blame. The others stay, so that a cramped vertex can still make room."""
        allowed = (1.0 - _MOST_SHRINKING) * area / 4.0
        loss_a, loss_b, loss_c = self._loss(a, b, c), self._loss(b, c, a), self._loss(c, a, b)
        if max(loss_a, max(loss_b, loss_c)) <= 1.1 * allowed:  # The steps do harm only together.
            loss_a = loss_b = loss_c = 2.0 * allowed
        self._shorten(a, loss_a, allowed)
        self._shorten(b, loss_b, allowed)
        self._shorten(c, loss_c, allowed)

    def _loss(self, vertex: i64, b: i64, c: i64) -> float:
        """Return by how much the vertex's step alone would lessen `area` of a triangle."""
        forces = self.forces
        return forces.step_x[vertex] * (forces.y[c] - forces.y[b]) - forces.step_y[vertex] * (forces.x[c] - forces.x[b])

    def _shorten(self, vertex: i64, loss: float, allowed: float) -> None:
        if loss > allowed and self._shortenings[vertex] <= _MOST_SHORTENINGS:
            bump(self._shortenings, vertex)
            is_given_up = self._shortenings[vertex] > _MOST_SHORTENINGS
            self.forces.limit_step(vertex, loss, 0.0 if is_given_up else allowed)
            self._to_test.push(vertex)

    def _take_step(self, vertex: i64) -> None:
        self.forces.take_step(vertex)
        put(self._shortenings, vertex, 0)

    def _length(self, dart: i64) -> float:
        head = self.mesh.head[dart]
        return math.sqrt(self._dot(self.mesh.tail(dart), head, head))

    def _direction(self, dart: i64) -> tuple[float, float]:
        x, y, tail, head = self.forces.x, self.forces.y, self.mesh.tail(dart), self.mesh.head[dart]
        dx, dy = x[head] - x[tail], y[head] - y[tail]
        return dx / length(dx, dy), dy / length(dx, dy)

    # build: inline
    def _dot(self, corner: i64, a: i64, b: i64) -> float:
        x, y = self.forces.x, self.forces.y
        return (x[a] - x[corner]) * (x[b] - x[corner]) + (y[a] - y[corner]) * (y[b] - y[corner])

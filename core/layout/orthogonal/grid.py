"""A first drawing of a shape on a grid, in which every box is a point.

The edges that leave a box on one side share a trunk, from which they branch off one after another. Then the faces are
cut into rectangles, by drawing a line on from each corner that points into one (Tamassia, 1987). Once all faces are
rectangles, any positive lengths that fit together give a drawing without overlaps. Longest paths give such lengths.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.orthogonal.shape import EAST, LEFT, RIGHT, SOUTH, Shape
from core.layout.orthogonal.sketch import Sketch
from core.support.arrays import NONE, Stack, bump, filled
from core.support.deadline import tick


@final
class Grid:
    """The sketch's vertices are its first points. `hand` is the side of a walk on which the faces are cut.

    The `leaves` of a tree that grows in the direction `growth` are joined to one line, which keeps its subtrees apart.
    """

    def __init__(self, sketch: Sketch, shape: Shape, hand: i64, leaves: list[int], growth: i64) -> None:
        self._hand: Final = hand
        self._neighbors: Final = Stack(8 * len(sketch.head))  # 4 * point + direction -> the next point, or NONE
        self._is_walked: Final = Stack(8 * len(sketch.head))
        self._branch: Final = filled(len(sketch.head), NONE)  # dart -> the point at which it leaves its trunk
        self.points: Final[list[list[int]]] = []  # edge -> its points, from its branch to its branch
        for _ in range(len(sketch.around)):
            self._add_point()
        for port, darts in enumerate(shape.ports):
            if len(darts) > 0:
                self._add_trunk(port >> 2, port & 3, darts, shape.fan)
        for edge in range(len(sketch.owner)):
            tick(edge)
            self._add_edge(edge, shape)
        feet = [self._extend(leaf, growth) for leaf in leaves]
        for index in range(1, len(feet)):
            self._join(feet[index - 1], growth + 1, feet[index])
        for link in range(self._neighbors.size):
            tick(link)
            if self._neighbors.items[link] != NONE and self._is_walked.items[link] == 0:
                self._cut_face(link >> 2, link & 3)
        self.x: Final = self._longest_paths(EAST)
        self.y: Final = self._longest_paths(SOUTH)

    def _add_point(self) -> i64:
        for _ in range(4):
            self._neighbors.push(NONE)
            self._is_walked.push(0)
        return self._neighbors.size // 4 - 1

    # build: inline
    def _next(self, point: i64, direction: i64) -> i64:
        return self._neighbors.items[4 * point + (direction & 3)]

    def _join(self, point: i64, direction: i64, other: i64) -> None:
        self._neighbors.items[4 * point + (direction & 3)] = i32(other)
        self._neighbors.items[4 * other + ((direction + 2) & 3)] = i32(point)

    def _extend(self, point: i64, direction: i64) -> i64:
        other = self._add_point()
        self._join(point, direction, other)
        return other

    def _add_trunk(self, tip: i64, side: i64, darts: list[int], fan: list[int]) -> None:
        """The outermost darts branch off first, to the left and to the right in turn."""
        first, last = 0, len(darts) - 1
        while first <= last and (fan[darts[first]] == LEFT or fan[darts[last]] == RIGHT):
            tip = self._extend(tip, side)
            if fan[darts[first]] == LEFT:
                self._branch[darts[first]] = i32(tip)
                first += 1
            if first <= last and fan[darts[last]] == RIGHT:
                self._branch[darts[last]] = i32(tip)
                last -= 1
        if first == last:
            self._branch[darts[first]] = i32(tip)

    def _add_edge(self, edge: int, shape: Shape) -> None:
        direction = shape.side[2 * edge] + shape.fan[2 * edge]
        turns = shape.turns[edge]
        points: list[int] = [self._branch[2 * edge]]
        for _ in range(abs(turns)):
            points.append(self._extend(points[-1], direction))
            direction += 1 if turns > 0 else -1
        self._join(points[-1], direction, self._branch[2 * edge + 1])
        points.append(self._branch[2 * edge + 1])
        self.points.append(points)

    def _cut_face(self, start: i64, start_direction: i64) -> None:
        """Walk round a face, and count the turns towards it.

        A corner that turns away from the face waits on a stack. Its line ends on the first link at which the count is
        one more than it was before the corner. That may take a second lap. In the outer face some corners wait for
        ever, and those need no line.
        """
        hand, waiting = self._hand, Stack(8)
        point, count = start, i64(0)
        steps, steps_left = i64(0), i64(NONE)
        while steps_left != 0 and (steps_left < 0 or waiting.size > 0):
            steps += 1
            tick(steps)
            direction = (start_direction + hand * count) & 3
            self._is_walked.items[4 * point + direction] = 1
            end = self._next(point, direction)
            while waiting.size > 0 and waiting.top() == count - 1:
                waiting.pop()
                point = self._split(point, direction)
                self._join(waiting.pop(), direction - hand, point)
            turn: i64 = 1
            while self._next(end, direction + hand * turn) == NONE:
                turn -= 1
                if turn < 0 and steps_left < 0:
                    waiting.push_pair(end, count + turn + 1)
            point = end
            count += turn
            steps_left -= 1
            if steps_left < 0 and point == start and count & 3 == 0:
                steps_left = 3 * steps

    def _split(self, point: i64, direction: i64) -> i64:
        """Put a point on a link. Only links that were there at first start a walk, so the part before it does not."""
        end = self._next(point, direction)
        middle = self._extend(point, direction)
        self._join(middle, direction, end)
        return middle

    def _longest_paths(self, direction: i64) -> vec[i32]:
        """Return each point's coordinate in a direction. Points on one line across the direction share theirs."""
        size = self._neighbors.size // 4
        line_of, level, unmet = filled(size, NONE), filled(size, 0), filled(size, 0)
        ready = Stack(size)
        for line in range(size):
            tick(line)
            if self._next(line, direction - 1) == NONE:
                point = line
                while point != NONE:
                    line_of[point] = i32(line)
                    if self._next(point, direction + 2) != NONE:
                        bump(unmet, line)
                    point = self._next(point, direction + 1)
                if unmet[line] == 0:
                    ready.push(line)
        while ready.size > 0:
            point = line = ready.pop()
            while point != NONE:
                tick(point)
                level[point] = i32(level[line])
                if self._next(point, direction) != NONE:
                    later = line_of[self._next(point, direction)]
                    level[later] = i32(max(level[later], level[line] + 1))
                    bump(unmet, later, -1)
                    if unmet[later] == 0:
                        ready.push(later)
                point = self._next(point, direction + 1)
        return level

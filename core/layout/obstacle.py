"""A graph that is not planar: its subdivision in the familiar shape, and the rest on a ring round it."""

import math
from typing import Final, final

from mypy_extensions import i32, i64

from core.graph import Graph
from core.proofs import K5, Drawing, Subdivision
from core.support.arrays import NONE, Stack, bucket_sort, filled
from core.support.deadline import tick

_PENTAGON: Final = [(math.sin(turn * math.tau / 5), math.cos(turn * math.tau / 5)) for turn in range(5)]
_TWO_ROWS: Final = [(x, y) for y in (0.55, -0.55) for x in (-0.85, 0.0, 0.85)]
_RING: Final = 1.35  # in radii of the shape
# For each path, a shift that keeps its vertices off the crossings and out of line with other paths'.
_SKEWS: Final = [0.1, 0.5, -0.6, -0.5, 0.55, 0.46, 0.62, -0.56, -0.15, 0.3]
_SECTORS: Final = 360


def obstacle_drawing(graph: Graph, subdivision: Subdivision) -> Drawing:
    canvas = _Canvas(graph.size)
    corners = dict(zip(subdivision.branch_vertices, _PENTAGON if subdivision.kind == K5 else _TWO_ROWS, strict=True))
    for vertex, (x, y) in corners.items():
        canvas.put(vertex, x, y)
    for path, skew in zip(subdivision.paths, _SKEWS, strict=False):
        (x, y), (far_x, far_y) = corners[path[0]], corners[path[-1]]
        for index in range(1, len(path) - 1):
            along = (float(index) - skew) / float(len(path) - 1)
            canvas.put(path[index], x + along * (far_x - x), y + along * (far_y - y))
    canvas.surround(graph)
    return canvas.cropped()


@final
class _Canvas:
    def __init__(self, size: i64) -> None:
        self.radius: Final = float(max(i64(300), 4 * size))
        self.drawing: Final = Drawing(filled(size, 0), filled(size, 0))
        self.sector: Final = filled(size, NONE)  # vertex -> direction of its nearest vertex in the shape
        self.placed: Final = Stack(size)
        self.taken: Final[set[int]] = set()

    # build: inline
    def put(self, vertex: i64, x: float, y: float) -> None:
        tick(self.placed.size)
        column: i64 = round((x + _RING) * self.radius)
        row: i64 = round((y + _RING) * self.radius)
        while column << 30 | row in self.taken:
            column += 1
        self.taken.add(column << 30 | row)
        self.drawing.x[vertex] = i32(column)
        self.drawing.y[vertex] = i32(row)
        self.sector[vertex] = i32(int(math.atan2(y, x) % math.tau / math.tau * _SECTORS) % _SECTORS)
        self.placed.push(vertex)

    def surround(self, graph: Graph) -> None:
        """Each other vertex goes on the ring, as near to its sector as the spacing allows."""
        sector, queue = self.sector, self.placed
        in_shape = queue.size
        unseen: i64 = 0
        for served in range(graph.size):
            tick(served)
            if served == queue.size:
                while sector[unseen] != NONE:
                    unseen += 1
                sector[unseen] = _SECTORS - 1
                queue.push(unseen)
            vertex = queue.items[served]
            for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbors[dart]
                if sector[other] == NONE:
                    sector[other] = i32(sector[vertex])
                    queue.push(other)
        rest = bucket_sort(queue.items[in_shape : queue.size], sector, _SECTORS)
        spacing = 1.0 / float(max(len(rest), i64(28)))
        turn = -spacing
        for index in range(len(rest)):
            wanted = max(turn + spacing, float(sector[rest[index]]) / _SECTORS)
            turn = min(wanted, 1.0 - spacing * float(len(rest) - index))
            self.put(rest[index], _RING * math.cos(turn * math.tau), _RING * math.sin(turn * math.tau))

    def cropped(self) -> Drawing:
        for values in (self.drawing.x, self.drawing.y):
            least = values[0]
            for value in values:
                least = min(least, value)
            for index in range(len(values)):
                values[index] = i32(values[index] - least)
        return self.drawing

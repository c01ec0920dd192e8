"""A graph that is not planar: its subdivision in the familiar shape, and the rest on a ring round it."""

import math
from typing import Final, final

from mypy_extensions import i32, i64

from core.graph import Graph
from core.layout.multigraph import Subdivided
from core.proofs import K5, Drawing, Subdivision
from core.support.arrays import NONE, Stack, bucket_sort, filled
from core.support.deadline import tick

_PENTAGON: Final = [(math.sin(turn * math.tau / 5), math.cos(turn * math.tau / 5)) for turn in range(5)]
_TWO_ROWS: Final = [(x, y) for y in (0.55, -0.55) for x in (-0.85, 0.0, 0.85)]
_RING: Final = 1.35  # It is in radii of the shape.
# For each path, a shift that keeps its vertices off the crossings and out of line with other paths'.
_SKEWS: Final = [0.1, 0.5, -0.6, -0.5, 0.55, 0.46, 0.62, -0.56, -0.15, 0.3]
_SECTORS: Final = 360
_BETWEEN_REPEATS: Final = 30


def obstacle_drawing(graph: Graph, subdivision: Subdivision) -> Drawing:
    """Draw a subdivided K5 as a pentagon or a K3,3 as two rows. No two vertices share a point, but edges cross."""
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
        self.sector: Final = filled(size, NONE)  # It holds the direction of the nearest vertex in the shape.
        self.placed: Final = Stack(size)
        self.taken: Final[set[int]] = set()

    # build: inline
    def put(self, vertex: i64, x: float, y: float) -> None:
        """Put a vertex on the grid point nearest to a place, or on the next free one to its right."""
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
        """Put each other vertex on the ring, as near to its sector as the spacing allows."""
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
        """Return the drawing, moved so that it touches both axes."""
        for values in (self.drawing.x, self.drawing.y):
            least = values[0]
            for value in values:
                least = min(least, value)
            for index in range(len(values)):
                values[index] = i32(values[index] - least)
        return self.drawing


def with_repeats_beside(subdivided: Subdivided, drawing: Drawing) -> Drawing:
    """Add the bends of loops and repeats to a drawing. They stand beside their edges, further out for each repeat."""
    multigraph = subdivided.multigraph
    canvas = _Canvas(subdivided.graph.size)
    x, y = canvas.drawing.x, canvas.drawing.y
    for vertex in range(multigraph.size):
        x[vertex], y[vertex] = i32(drawing.x[vertex]), i32(drawing.y[vertex])
    earlier: dict[int, int] = {}
    for edge in range(len(multigraph.ends) >> 1):
        tick(edge)
        bend = subdivided.first[edge]
        if bend == subdivided.first[edge + 1]:
            continue
        low, high = sorted([multigraph.ends[2 * edge], multigraph.ends[2 * edge + 1]])
        count = earlier[low * multigraph.size + high] = earlier.get(low * multigraph.size + high, 0) + 1
        start, chord = complex(x[low], y[low]), complex(x[high] - x[low], y[high] - y[low])
        if low == high:
            places = [start + _BETWEEN_REPEATS * complex(side * (count + 0.5), count + 2) for side in (-1, 1)]
        else:
            aside = (count + 1) // 2 * (1 if count % 2 else -1)
            places = [start + chord / 2 + 1j * chord / abs(chord) * _BETWEEN_REPEATS * aside]
        for index, place in enumerate(places):
            x[bend + index], y[bend + index] = i32(round(place.real)), i32(round(place.imag))
    return canvas.cropped()

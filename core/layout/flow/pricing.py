"""An estimate of how good a drawing will look, without its real coordinates.

The price is in units of length. It adds up the crossings, the lengths and turns of the wires, the area, and a little
for neighbours that are not in the order of the plan. For x, everything is pushed to the left and then to the right,
with the pieces of wire kept vertical, and the mean of the two is taken.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.flow.network import BELOW, Network, side_of
from core.layout.flow.ranking import Ranking
from core.layout.flow.sweep import CROSSING
from core.support.arrays import NONE, filled, largest, put
from core.support.deadline import tick

ROWS_PER_CROSSING: Final = 7  # a crossing is as bad as an edge that is longer by so many rows

_LINE_WIDTH: Final = 10
_CHANNEL: Final = 36


@final
class Pricer:
    """`widths` and `heights` give the room that each vertex takes. For a top or a bottom, that is its padding."""

    def __init__(self, network: Network, widths: vec[i32], heights: vec[i32]) -> None:
        self._network: Final = network
        self._widths: Final = widths
        self._heights: Final = heights
        self.row_height: Final[i64] = _CHANNEL + sum(heights) // len(heights)
        self._first_area: float = 0.0

    def of_drawing(self, ranking: Ranking) -> i64:
        """Return the whole price."""
        ys = self._row_middles(ranking)
        parts = _Parts(ranking, self._widths)
        xs, width = parts.middles()
        price = self._of_crossings(ranking.skeleton.sweep.crossings)
        price += self._vertical_length(ranking, ys) + self._horizontal_length(ranking, xs) // 2
        price += self._needless_turns(ranking, xs) * self.row_height // 2
        price += self._of_area(float(width) * float(ys[len(ys) - 1]))
        return price + (self._disorder(ranking) + parts.disorder()) * self.row_height // 8

    def _of_crossings(self, count: i64) -> i64:
        """The first few cost the most, since they stand out: one costs as much as five more among many."""
        each = ROWS_PER_CROSSING * self.row_height
        return each * count + 12 * each * count // (count + 2)

    def _of_area(self, area: float) -> i64:
        """The first drawing's area costs two rows for each vertex, and that of others grows with their sides."""
        if self._first_area == 0.0:
            self._first_area = area
        return int(math.sqrt(area / self._first_area) * float(2 * self.row_height * len(self._widths)))

    def _row_middles(self, ranking: Ranking) -> vec[i32]:
        """Return the y of each row, and then the whole height."""
        sweep = ranking.skeleton.sweep
        rows = largest(ranking.row) + 1
        heights, paddings = filled(rows, 0), filled(rows, 0)
        for vertex in range(self._network.vertex_count):
            tallest = heights if self._network.takes_row[vertex] else paddings
            row = ranking.row[sweep.time[vertex]]
            put(tallest, row, max(tallest[row], self._heights[vertex]))
        ys = filled(rows + 1, 0)
        y: i64 = 0
        for row in range(rows):
            put(ys, row, y + heights[row] // 2)
            y += heights[row] + paddings[row] + (i64(_CHANNEL) if row else i64(0))
        put(ys, rows, y)
        return ys

    def _vertical_length(self, ranking: Ranking, ys: vec[i32]) -> i64:
        network, time = self._network, ranking.skeleton.sweep.time
        total: i64 = 0
        for wire in range(network.wire_count):
            length = ys[ranking.row[time[network.head[wire]]]] - ys[ranking.row[time[network.tail[wire]]]]
            total += length // 2 if network.is_border(wire) else length
        return total

    def _horizontal_length(self, ranking: Ranking, xs: vec[i32]) -> i64:
        network, skeleton = self._network, ranking.skeleton
        time = skeleton.sweep.time
        reached = filled(network.wire_count, 0)
        for wire in range(network.wire_count):
            put(reached, wire, xs[skeleton.event_column[time[network.tail[wire]]]])
        total: i64 = 0
        for piece in range(1, skeleton.piece_count):  # those of one wire come from the top downwards
            wire, x = skeleton.wire[piece], xs[skeleton.piece_column[piece]]
            if wire != NONE and x != NONE and not network.is_border(wire):
                total += _distance(reached[wire], x)
                put(reached, wire, x)
        for wire in range(network.wire_count):
            if not network.is_border(wire):
                total += _distance(reached[wire], xs[skeleton.event_column[time[network.head[wire]]]])
        return total

    def _needless_turns(self, ranking: Ranking, xs: vec[i32]) -> i64:
        """Count where a long edge steps aside between two rows that it passes, or crosses the side of a cluster."""
        network, skeleton = self._network, ranking.skeleton
        time = skeleton.sweep.time
        has_passed_row = filled(network.wire_count, 0)
        count: i64 = 0
        for piece in range(1, skeleton.piece_count):
            wire = skeleton.wire[piece]
            if wire == NONE:
                continue
            if network.is_border(wire):
                row = ranking.row[skeleton.lower[piece]]
                if ranking.row[time[network.tail[wire]]] < row < ranking.row[time[network.head[wire]]]:
                    count += 1
            elif xs[skeleton.piece_column[piece]] != NONE:
                count += has_passed_row[wire]
                put(has_passed_row, wire, 1)
        return count

    def _disorder(self, ranking: Ranking) -> i64:
        """Count the neighbouring wires that leave a vertex in another order than the plan's."""
        sweep = ranking.skeleton.sweep
        count: i64 = 0
        for vertex in range(self._network.vertex_count):
            side = side_of(vertex, BELOW)
            for index in range(1, sweep.port_count[side]):
                if sweep.port(side, index - 1) > sweep.port(side, index):
                    count += 1
        return count


@final
class _Parts:
    """The vertices and the pieces of wire that lie in some row, by their columns in the skeleton."""

    def __init__(self, ranking: Ranking, widths: vec[i32]) -> None:
        skeleton, network = ranking.skeleton, ranking.skeleton.sweep.network
        count = 2 * skeleton.piece_count
        self._network: Final = network
        self._sweep: Final = skeleton.sweep
        self._rows: Final[i64] = largest(ranking.row) + 1
        self._first_row: Final = filled(count, 0)
        self._end_row: Final = filled(count, 0)
        self._width: Final = filled(count, _LINE_WIDTH)
        self._border: Final = filled(count, NONE)
        self._vertex: Final = filled(count, NONE)
        for event in range(skeleton.root):
            vertex, column = skeleton.sweep.event[event], skeleton.event_column[event]
            if vertex != CROSSING and network.takes_row[vertex]:
                put(self._first_row, column, ranking.row[event])
                put(self._end_row, column, ranking.row[event] + 1)
                put(self._width, column, widths[vertex])
                put(self._vertex, column, vertex)
        for piece in range(1, skeleton.piece_count):
            wire, lower, column = skeleton.wire[piece], skeleton.lower[piece], skeleton.piece_column[piece]
            if wire != NONE:
                put(self._first_row, column, ranking.row[skeleton.upper[piece]] + 1)
                put(self._end_row, column, ranking.row[lower] + 1 - skeleton.takes_row(lower))
                if network.is_border(wire):
                    put(self._border, column, wire)

    def middles(self) -> tuple[vec[i32], i64]:
        """Return the x of each column, or NONE if it lies in no row, and the whole width."""
        from_left, from_right = self._push(True), self._push(False)
        width = max(largest(from_left), largest(from_right))
        xs = filled(len(from_left), NONE)
        for column in range(len(xs)):
            if self._first_row[column] < self._end_row[column]:
                put(xs, column, (from_left[column] + width - from_right[column]) // 2)
        return xs, width

    def disorder(self) -> i64:
        """Count the vertices that have a later one of the plan as the last vertex to their left."""
        last = filled(self._rows, NONE)
        count: i64 = 0
        for column in range(len(self._vertex)):
            vertex = self._vertex[column]
            if vertex != NONE:
                if last[self._first_row[column]] > vertex:
                    count += 1
                put(last, self._first_row[column], vertex)
        return count

    def _push(self, to_left: bool) -> vec[i32]:
        """Return how far from that wall each column ends. A second pass lines up the pieces of each border."""
        count = len(self._width)
        ends, border_ends = filled(count, 0), filled(self._network.wire_count, 0)
        work: i64 = 0
        for _ in range(i64(2) if self._network.has_clusters else i64(1)):
            skyline = filled(self._rows, 0)
            for step in range(count):
                tick(step)
                column = step if to_left else count - 1 - step
                first_row, end_row, border = self._first_row[column], self._end_row[column], self._border[column]
                end: i64 = 0
                for row in range(first_row, end_row):
                    end = max(end, skyline[row] + self._width[column])
                if border != NONE:
                    end = max(end, border_ends[border])
                    put(border_ends, border, end)
                for row in range(first_row, end_row):
                    put(skyline, row, end)
                put(ends, column, end)
                work += 2 + end_row - first_row
        self._sweep.steps += work // 3
        return ends


def _distance(one: i64, other: i64) -> i64:
    return max(one - other, other - one)

"""Placing the variables of one axis: least distances that must hold, and a weighted sum of distances to minimise.

Such a linear program is the dual of a minimum-cost flow. A least distance is an arc, a weight is a supply at one end
and a demand at the other, and the coordinates are the negated potentials.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.orthogonal.figure import PIXEL, Figure
from core.layout.orthogonal.simplex import UNLIMITED, Network
from core.support.arrays import NONE, filled, identity
from core.support.deadline import tick
from core.support.sorting import sorted_by

# The kinds of obstacle. Unlike ones keep further apart, so that an arrowhead is clear of a crossing or a border.
BOX: Final = 0
LINE: Final = 1  # or a label
BORDER: Final = 2
_UNLIKE_GAP: Final = 4 * PIXEL

_LOW_WALL: Final = 0  # the two nodes between which everything lies
_HIGH_WALL: Final = 1


@final
class Bar:
    """An obstacle with its margins. On the axis it reaches from `low` to `high`, which count from its variable.

    Across the axis, where nothing moves, it spans from `start` to `end`.
    """

    def __init__(self, kind: i64, variable: i64, low: i64, high: i64, start: i64, end: i64) -> None:
        self.kind: Final = kind
        self.variable: Final = variable
        self.low: Final = low
        self.high: Final = high
        self.start: Final = start
        self.end: Final = end


@final
class Program:
    """No least distance is larger than the present one, so the present figure is always a solution."""

    def __init__(self, figure: Figure, axis: i64) -> None:
        self._figure: Final = figure
        self._axis: Final = axis
        self._value: Final = vec[i64]([value for value in figure.value])  # noqa: C416
        self._node: Final = filled(len(figure.value), NONE)  # variable -> its node in the network
        size: i64 = 2
        for variable in range(len(figure.value)):
            if figure.axis_of[variable] == axis:
                self._node[variable] = i32(size)
                size += 1
        self._network: Final = Network(size)

    def keep_apart(self, lower: i64, higher: i64, distance: i64) -> None:
        """Require that one variable stays above another by the distance, or by as much as it is now."""
        distance = min(distance, self._value[higher] - self._value[lower])
        self._network.add_arc(self._node[lower], self._node[higher], UNLIMITED, -distance)

    def shorten(self, lower: i64, higher: i64, weight: i64) -> None:
        """Pay the weight for each unit by which one variable is above the other."""
        self._network.supply[self._node[lower]] += weight
        self._network.supply[self._node[higher]] -= weight

    def push_apart(self, lower: i64, higher: i64, distance: i64, weight: i64) -> None:
        """Pay the weight for each unit by which two variables are nearer than the distance."""
        self._network.add_arc(self._node[lower], self._node[higher], weight, -distance)

    def pull_to(self, lower: i64, higher: i64, distance: i64, weight: i64) -> None:
        """Pay the weight for each unit by which two variables are nearer or further than the distance."""
        self.push_apart(lower, higher, distance, weight)
        self.push_apart(higher, lower, -distance, weight)

    def separate(self, bars: list[Bar]) -> None:
        """Keep each bar clear of those that it sees along the axis.

        The bars are taken in their order on the axis. The rows between all their starts and ends each remember the
        last bar that covered them.
        """
        network, node = self._network, self._node
        row = _rows_of(bars)
        last = filled(2 * len(bars), NONE)
        seen_by = filled(len(bars), NONE)
        middles = vec[float]([float(2 * self._value[bar.variable] + bar.low + bar.high) for bar in bars])
        for index in sorted_by(identity(len(bars)), middles):
            tick(16 * index + 15)
            bar, sees_wall = bars[index], False
            for at in range(row[2 * index], row[2 * index + 1]):
                before = last[at]
                last[at] = i32(index)
                if before == NONE:
                    sees_wall = True
                elif seen_by[before] != index:
                    seen_by[before] = i32(index)
                    self._keep_clear(bars[before], bar)
            if sees_wall:
                network.add_arc(_LOW_WALL, node[bar.variable], UNLIMITED, bar.low)
        for index in last:
            if index != NONE and seen_by[index] != len(bars):
                seen_by[index] = i32(len(bars))
                network.add_arc(node[bars[index].variable], _HIGH_WALL, UNLIMITED, -bars[index].high)

    def _keep_clear(self, lower: Bar, higher: Bar) -> None:
        if lower.variable != higher.variable:
            distance = lower.high - higher.low
            if lower.kind != higher.kind:
                distance += _UNLIKE_GAP
            self.keep_apart(lower.variable, higher.variable, distance)

    def solve(self, extent_weight: i64, centres: bool) -> None:
        """Move the figure's variables. With `centres`, what has equally good places goes to the middle of them."""
        network, figure = self._network, self._figure
        network.supply[_LOW_WALL] += extent_weight
        network.supply[_HIGH_WALL] -= extent_weight
        network.solve()
        place = network.potential
        if centres:
            up, down = network.leeway(_LOW_WALL, True), network.leeway(_LOW_WALL, False)
            for node in range(network.size):
                place[node] += (up[node] - down[node]) >> 1
        for variable in range(len(self._node)):
            if self._node[variable] != NONE:
                figure.value[variable] = place[_LOW_WALL] - place[self._node[variable]]
        figure.extent[self._axis] = place[_LOW_WALL] - place[_HIGH_WALL]
        figure.steps += network.steps + 20 * len(network.cost)


def _rows_of(bars: list[Bar]) -> vec[i32]:
    """Return the rank of each bar's start and end among all of them. Equal ones have the same rank."""
    limits = vec[float]([0.0] * (2 * len(bars)))
    for index in range(len(bars)):
        limits[2 * index] = float(bars[index].start)
        limits[2 * index + 1] = float(bars[index].end)
    order = sorted_by(identity(len(limits)), limits)
    row = filled(len(limits), 0)
    for at in range(1, len(order)):
        row[order[at]] = i32(row[order[at - 1]] + i64(limits[order[at]] > limits[order[at - 1]]))
    return row

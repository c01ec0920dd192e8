"""The distances between the x coordinates of a grid, as rules for `Tension`.

Neighbours must keep apart, and ports must stay on their boxes and in order. Links should be short, and clusters and the
whole drawing narrow. The solution is the mean of the leftmost and the rightmost of the cheapest ones, so that what is
free to move ends up in the middle.
"""

# build: interpreted

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from core.layout.flow.grid import Grid, Item, Link, Pin
from core.layout.flow.spacing import ARROW_ROOM, SMALL_JOG, TITLE_MARGIN, distance, ports_of
from core.layout.flow.tension import Tension
from core.model.plan import Plan
from core.support.deadline import checkpoint

Slot = tuple[Item | Pin, Item | Pin]  # a title lies between two borders or pins


class Prices(NamedTuple):
    """What a unit costs: of a link's horizontal part, of a port's way from its home, and of a width."""

    link: int
    single_port: int
    port: int
    cluster: int
    drawing: int


SLIDING = Prices(link=8, single_port=6, port=2, cluster=12, drawing=12)
CENTRING = Prices(link=4, single_port=24, port=12, cluster=12, drawing=8)
_TREE_PRICE = 300
_JOG_PRICE = 80
_HOME_PRICE = 5
_MOST_SLIDING_PORTS = 200  # on one side; more stay at their homes, since a long chain of rules is slow to solve

_LEFT_WALL, _RIGHT_WALL = 0, 1
_BESIDE = Item("stop")  # a pin beside its box takes as much room as this


@dataclass
class Wishes:
    """What else a solution should do if it can."""

    offsets: dict[tuple[Item, Item], float]  # of the second from the first, in a tree
    homes: dict[tuple[Item, Item], float] = field(default_factory=dict)  # the same, where it matters less
    straight: dict[Link, int] = field(default_factory=dict)  # with the price of a miss
    bent: dict[Link, int] = field(default_factory=dict)  # to the left (-1) or the right (1), by more than a small jog
    slots: dict[int, Slot] = field(default_factory=dict)  # by cluster; these are always kept


class System:
    """The rules for one solution, in whole units. A unit is smaller than 1 only if some ports are very close.

    `lines` gives for each item the highest one that must have the same x.
    """

    def __init__(self, plan: Plan, grid: Grid, lines: dict[Item, Item], prices: Prices) -> None:
        self._plan = plan
        self._grid = grid
        self._prices = prices
        self._rules = Tension(2)
        self._scale = self._choose_scale()
        self._distances: dict[tuple[int, int], int] = {}
        self._variable: dict[Item | Pin, int] = {}
        for item, highest in lines.items():
            self._variable[item] = self._rules.add_variable() if item is highest else self._variable[highest]
        for row in grid.rows:
            checkpoint()
            for item in row:
                self._add_pins(item, item.pins(True))
                self._add_pins(item, item.pins(False))
            self._add_row(row)

    def solve(self, wishes: Wishes) -> None:
        """Find the coordinates, and write them into the grid."""
        rules, variable = self._rules, self._variable
        for links in self._grid.links.values():
            self._add_wire(links, wishes)
        for cluster in self._grid.spans:
            self._add_cluster(cluster, wishes)
        for offsets, price in (wishes.offsets, _TREE_PRICE), (wishes.homes, _HOME_PRICE):
            for (one, other), offset in offsets.items():
                rules.attract(variable[one], variable[other], round(offset * self._scale), price)
        for (lower, upper), gap in self._distances.items():
            rules.require(lower, upper, gap)
        rules.prefer(_RIGHT_WALL, _LEFT_WALL, 0, self._prices.drawing)
        position = rules.solve()
        to_left, to_right = rules.freedom(position, _LEFT_WALL, True), rules.freedom(position, _RIGHT_WALL, False)
        origin = position[_LEFT_WALL]
        for thing, index in variable.items():
            thing.x = (position[index] - origin + (to_right[index] - to_left[index]) // 2) / self._scale

    def _choose_scale(self) -> int:
        scale = 1
        for row in self._grid.rows:
            for item in row:
                for count in len(item.above), len(item.below):
                    while count > 1 and ports_of(self._plan, item, count).least_gap * scale < 4:
                        scale *= 2
        return scale

    def _keep_apart(self, left: int, right: int, gap: float) -> None:
        self._distances[left, right] = max(self._distances.get((left, right), 0), math.ceil(gap * self._scale))

    def _add_pins(self, item: Item, pins: list[Pin]) -> None:
        rules, middle = self._rules, self._variable[item]
        if not item.has_ports:
            self._variable.update(dict.fromkeys(pins, middle))
            return
        for pin in pins:
            self._variable[pin] = rules.add_variable()
        on_this_side = [self._variable[pin] for pin in pins if not pin.beside]
        if not on_this_side:
            return
        ports = ports_of(self._plan, item, len(on_this_side))
        reach = math.floor(ports.reach * self._scale)
        gaps = len(on_this_side) - 1
        homes = [round((index - gaps / 2) * math.floor(ports.best_gap * self._scale)) for index in range(gaps + 1)]
        if len(on_this_side) > _MOST_SLIDING_PORTS:
            for pin_variable, home in zip(on_this_side, homes, strict=True):
                rules.require(middle, pin_variable, home)
                rules.require(pin_variable, middle, -home)
            return
        rules.require(middle, on_this_side[0], -reach)
        rules.require(on_this_side[-1], middle, -reach)
        for left, right in pairwise(on_this_side):
            rules.require(left, right, min(math.floor(ports.least_gap * self._scale), 2 * reach // gaps))
        for pin_variable, home in zip(on_this_side, homes, strict=True):
            rules.attract(middle, pin_variable, home, self._prices.port if gaps else self._prices.single_port)

    def _add_row(self, row: list[Item]) -> None:
        """Keep the neighbours apart. The end of an edge at a cluster's top or bottom takes no room in the row."""
        standing: list[tuple[Item, int]] = []
        for item in row:
            if item.kind == "box":
                standing += self._box_with_pins_beside(item)
            elif not any(self._grid.is_end_at(item, item.owner, at_top) for at_top in (True, False)):
                standing.append((item, self._variable[item]))
        for (left, left_variable), (right, right_variable) in pairwise(standing):
            self._keep_apart(left_variable, right_variable, distance(self._plan, left, right))
        (first, first_variable), (last, last_variable) = standing[0], standing[-1]
        self._keep_apart(_LEFT_WALL, first_variable, first.width / 2 + first.left_room)
        self._keep_apart(last_variable, _RIGHT_WALL, last.width / 2 + last.right_room)

    def _box_with_pins_beside(self, box: Item) -> list[tuple[Item, int]]:
        standing = [(box, self._variable[box])]
        for pin in box.pins(True) + box.pins(False):
            if pin.beside:
                standing.insert(0 if pin.beside < 0 else len(standing), (_BESIDE, self._variable[pin]))
        for (_, left), (_, right) in pairwise(standing):
            self._keep_apart(left, right, box.width / 2 + ARROW_ROOM)
            self._rules.prefer(right, left, 0, self._prices.link)
        return standing

    def _add_wire(self, links: list[Link], wishes: Wishes) -> None:
        checkpoint()
        favourite = _favourite(links)
        for link in links:
            upper, lower = self._variable[link.upper], self._variable[link.lower]
            if upper != lower:
                price = self._prices.link + 1 if link is favourite else self._prices.link
                self._rules.attract(upper, lower, 0, wishes.straight.get(link, price))
            if link in wishes.bent:
                left, right = (upper, lower) if wishes.bent[link] > 0 else (lower, upper)
                self._rules.prefer(left, right, SMALL_JOG * self._scale, _JOG_PRICE)

    def _add_cluster(self, cluster: int, wishes: Wishes) -> None:
        checkpoint()
        left, right = self._grid.borders(cluster, True)
        self._rules.prefer(self._variable[right], self._variable[left], 0, self._prices.cluster)
        start, end = wishes.slots.get(cluster, (left, right))
        title_width = self._plan.nodes[cluster].size.width + 2 * TITLE_MARGIN
        self._keep_apart(self._variable[start], self._variable[end], title_width)
        for at_top in True, False:
            self._add_ends_at(cluster, at_top)

    def _add_ends_at(self, cluster: int, at_top: bool) -> None:
        """Keep the edges that end at a cluster's top or bottom in order with those that pass through it."""
        left, right = self._grid.borders(cluster, at_top)
        lines = [(left, self._variable[left])]
        for item in self._grid.rows[left.row][left.place : right.place]:
            lines += [(item, self._variable[pin]) for pin in item.pins(at_top)]
        lines.append((right, self._variable[right]))
        for (one, one_variable), (other, other_variable) in pairwise(lines):
            if one is not other and any(self._grid.is_end_at(item, cluster, at_top) for item in (one, other)):
                self._keep_apart(one_variable, other_variable, ARROW_ROOM)


def _favourite(links: list[Link]) -> Link | None:
    """Return the link of a wire that is pulled a little harder, so that what is free to move lines up with one end.

    That is the end with fewer edges. A short wire is favoured only if it is the single one into its target.
    """
    leaving, arriving = len(links[0].upper.item.below), len(links[-1].lower.item.above)
    if len(links) == 1:
        return links[0] if arriving == 1 else None
    return links[0] if leaving < arriving else links[-1]

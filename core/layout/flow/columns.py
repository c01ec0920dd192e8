"""The x coordinates of the items and of the ends of their links.

A wire's stops are put on one vertical line as far as the crossings allow, and so is each border of a cluster. The rest
is solved twice as a system of distances. The first solution slides the ports freely, and shows which links can run
straight, which can turn into the side of their box, and where each title has room. The second keeps those gains, and
brings the ports back towards the middle. Each is the mean of the leftmost and the rightmost of the cheapest solutions,
which centres a parent above its children.
"""

# build: interpreted

import math
from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from core.layout.flow.grid import Grid, Item, Link, Pin
from core.layout.flow.spacing import ARROW_ROOM, LINE_GAP, TITLE_MARGIN, distance, ports_of, title_room
from core.layout.flow.tension import Tension
from core.model.plan import Plan
from core.support.deadline import checkpoint

_LEFT_WALL, _RIGHT_WALL = 0, 1
_SMALL_JOG = 14
_SIDE_ROOM = 4  # a link that passes a box at this distance is worth pushing away, so that it can use the side


class _Prices(NamedTuple):
    """What a unit of each kind of distance costs."""

    link: int
    single_port: int
    port: int
    cluster: int
    drawing: int


_SLIDING = _Prices(link=8, single_port=6, port=2, cluster=12, drawing=12)
_CENTRING = _Prices(link=4, single_port=24, port=12, cluster=12, drawing=8)
_STRAIGHT_LINK = 800
_HOPEFUL_LINK = 160
_PLAIN_JOG = 80
_MOST_ROUNDS = 4

# A title lies between two borders or pins.
Slot = tuple[Item | Pin, Item | Pin]


@dataclass
class _Wishes:
    """What earlier solutions have shown to be worth asking for."""

    straight: dict[Link, int] = field(default_factory=dict)  # with the price of a miss
    bent: dict[Link, int] = field(default_factory=dict)  # to the left (-1) or the right (1), by more than a small jog
    slots: dict[int, Slot] = field(default_factory=dict)  # by cluster


def assign_columns(plan: Plan, grid: Grid) -> dict[int, float]:
    """Set every x in the grid. Return where each title along a top or a bottom begins, by cluster."""
    lines = _vertical_lines(grid)
    wishes = _Wishes()
    _System(plan, grid, lines, _SLIDING).solve(wishes)
    links = [link for links in grid.links.values() for link in links]
    wishes.straight = {link: _STRAIGHT_LINK for link in links if link.is_straight}
    for row in grid.rows:
        _turn_into_sides(row, wishes.straight)
    for cluster in grid.spans:
        if title_room(plan, cluster, "top") or title_room(plan, cluster, "bottom"):
            wishes.slots[cluster] = _title_slot(plan, grid, cluster)
    _revise(wishes, links)
    for _ in range(_MOST_ROUNDS):
        for link in wishes.bent:
            link.upper.beside = link.lower.beside = 0
        _System(plan, grid, lines, _CENTRING).solve(wishes)
        if not _revise(wishes, links):
            break
    return {cluster: start.x + TITLE_MARGIN for cluster, (start, _) in wishes.slots.items()}


def _revise(wishes: _Wishes, links: list[Link]) -> bool:
    """Ask for each small jog to be straightened or, if that has failed, made plain. Say whether there was one."""
    has_changed = False
    for link in links:
        jog = link.lower.x - link.upper.x
        if jog == 0 or link in wishes.bent:
            continue
        if link in wishes.straight:
            del wishes.straight[link]
            wishes.bent[link] = 1 if jog > 0 else -1
            has_changed = True
        elif abs(jog) < _SMALL_JOG:
            wishes.straight[link] = _HOPEFUL_LINK
            has_changed = True
    return has_changed


def _vertical_lines(grid: Grid) -> dict[Item, Item]:
    """Return, for each item, the highest item of the vertical line that it is bound to."""
    lines: dict[Item, Item] = {}
    borders: dict[tuple[str, int], Item] = {}
    for number, row in enumerate(grid.rows):
        checkpoint()
        for item in row:
            lines[item] = borders.setdefault((item.kind, item.owner), item) if item.is_border else item
        if number > 0:
            for link in _parallel_links(grid, number):
                lines[link.lower.item] = lines[link.upper.item]
    return lines


def _parallel_links(grid: Grid, number: int) -> list[Link]:
    """Return as many links from stop to stop, above this row, as cross neither each other nor a border."""
    compartment: dict[Item, int] = {}
    for row in grid.rows[number - 1 : number + 1]:
        count = 0
        for item in row:
            count += item.is_border and grid.spans[item.owner][0] < number <= grid.spans[item.owner][1]
            if item.kind in ("stop", "label"):
                compartment[item] = count
    # The longest rising subsequence of the lower ends.
    ends: list[Link] = []
    before: dict[Link, Link | None] = {}
    for link in grid.channel(number - 1):
        if compartment.get(link.upper.item, -1) == compartment.get(link.lower.item, -2):
            length = bisect_left(ends, link.lower.item.place, key=lambda end: end.lower.item.place)
            before[link] = ends[length - 1] if length else None
            ends[length : length + 1] = [link]
    found = []
    last = ends[-1] if ends else None
    while last is not None:
        found.append(last)
        last = before[last]
    return found


def _turn_into_sides(row: list[Item], straight: dict[Link, int]) -> None:
    """Let the outermost link of a box use its side, with one bend instead of two, where the row has room for that."""
    checkpoint()
    taken = -math.inf  # how far to the right the row is in use
    for place, item in enumerate(row):
        left, right = item.x - item.width / 2, item.x + item.width / 2
        if item.kind == "box" and not item.left_room:
            _turn_into_side(item, -1, taken + LINE_GAP, left, straight)
        taken = right + item.right_room
        if item.kind == "box" and not item.right_room:
            limit = math.inf
            if place + 1 < len(row):
                limit = row[place + 1].x - row[place + 1].width / 2 - row[place + 1].left_room - LINE_GAP
            taken = max(taken, _turn_into_side(item, 1, right, limit, straight))


def _turn_into_side(box: Item, side: int, low: float, high: float, straight: dict[Link, int]) -> float:
    """Return the x of the link that now uses the side, which lies between `low` and `high`, if there is one."""
    for links in box.below, box.above:
        if len(links) < 2:
            continue
        link = links[0 if side < 0 else -1]
        near, far = (link.upper, link.lower) if links is box.below else (link.lower, link.upper)
        is_alone = len(far.item.above if links is box.below else far.item.below) == 1
        x = far.item.x if is_alone else far.x
        # A line is easier to push aside than a box, so it need not be clear of this one yet.
        trial = x - side * (_SIDE_ROOM if far.item.kind == "box" else -box.width / 4)
        if link not in straight and low <= trial <= high:
            near.beside, near.x, far.x = side, x, x
            straight[link] = _STRAIGHT_LINK // 2
            return x
    return -math.inf


def _favourite(links: list[Link]) -> Link | None:
    """Return the link of a wire that is pulled a little harder, so that what is free to move lines up with one end.

    That is the end with fewer edges. A short wire is favoured only if it is the single one into its target.
    """
    leaving, arriving = len(links[0].upper.item.below), len(links[-1].lower.item.above)
    if len(links) == 1:
        return links[0] if arriving == 1 else None
    return links[0] if leaving < arriving else links[-1]


def _borders(row: list[Item], cluster: int) -> tuple[Item, Item]:
    left, right = (item for item in row if item.is_border and item.owner == cluster)
    return left, right


def _title_slot(plan: Plan, grid: Grid, cluster: int) -> Slot:
    """Choose between which of the lines through its top or bottom a cluster's title lies: the first with room."""
    checkpoint()
    is_on_top = plan.title_side == "top"
    row = grid.rows[grid.spans[cluster][0 if is_on_top else 1]]
    left, right = _borders(row, cluster)
    slots: list[Slot] = []
    start: Item | Pin = left
    for item in row[left.place : right.place]:
        pins = [link.lower for link in item.above] if is_on_top else [link.upper for link in item.below]
        if pins and not (item.kind == "hidden" and item.owner == cluster):
            slots.append((start, pins[0]))
            start = pins[-1]
    slots.append((start, right))
    needed = plan.nodes[cluster].size.width + 2 * TITLE_MARGIN

    def missing(slot: Slot) -> float:
        head_start = 2 * LINE_GAP if slot is slots[0] else 0
        return max(0, needed - (slot[1].x - slot[0].x) - head_start)

    return min(slots, key=missing)


class _System:
    """The rules for all x, in whole units. A unit is smaller than 1 only if some ports are very close."""

    def __init__(self, plan: Plan, grid: Grid, lines: dict[Item, Item], prices: _Prices) -> None:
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
                self._add_pins(item, [link.lower for link in item.above])
                self._add_pins(item, [link.upper for link in item.below])
            self._add_row(row)

    def solve(self, wishes: _Wishes) -> None:
        """Find the coordinates, and write them into the grid."""
        rules, variable = self._rules, self._variable
        for links in self._grid.links.values():
            checkpoint()
            favourite = _favourite(links)
            for link in links:
                upper, lower = variable[link.upper], variable[link.lower]
                if upper != lower:
                    rules.attract(upper, lower, 0, wishes.straight.get(link, self._prices.link + (link is favourite)))
                if link in wishes.bent:
                    left, right = (upper, lower)[:: wishes.bent[link]]
                    rules.prefer(left, right, _SMALL_JOG * self._scale, _PLAIN_JOG)
        for cluster, (first_row, _) in self._grid.spans.items():
            borders = _borders(self._grid.rows[first_row], cluster)
            rules.prefer(variable[borders[1]], variable[borders[0]], 0, self._prices.cluster)
            start, end = wishes.slots.get(cluster, borders)
            self._keep_apart(variable[start], variable[end], self._plan.nodes[cluster].size.width + 2 * TITLE_MARGIN)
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
        for pin in pins:
            self._variable[pin] = rules.add_variable() if item.has_ports else middle
        on_this_side = [self._variable[pin] for pin in pins if not pin.beside]
        if not item.has_ports or not on_this_side:
            return
        ports = ports_of(self._plan, item, len(on_this_side))
        reach = math.floor(ports.reach * self._scale)
        gaps = len(on_this_side) - 1
        rules.require(middle, on_this_side[0], -reach)
        rules.require(on_this_side[-1], middle, -reach)
        for left, right in pairwise(on_this_side):
            rules.require(left, right, min(math.floor(ports.least_gap * self._scale), 2 * reach // gaps))
        for index, pin_variable in enumerate(on_this_side):
            home = round((index - gaps / 2) * math.floor(ports.best_gap * self._scale))
            rules.attract(middle, pin_variable, home, self._prices.port if gaps else self._prices.single_port)

    def _add_row(self, row: list[Item]) -> None:
        """Keep the neighbours apart. A pin beside its box stands in the row like a stop."""
        standing: list[tuple[Item, int]] = []
        for item in row:
            entries = [(item, self._variable[item])]
            if item.kind == "box":
                for pin in [link.lower for link in item.above] + [link.upper for link in item.below]:
                    if pin.beside:
                        entries.insert(0 if pin.beside < 0 else len(entries), (_BESIDE, self._variable[pin]))
                        ends = (self._variable[item], self._variable[pin])[:: pin.beside]
                        self._keep_apart(ends[0], ends[1], item.width / 2 + ARROW_ROOM)
                        self._rules.prefer(ends[1], ends[0], 0, self._prices.link)
            standing += entries
        for (left, left_variable), (right, right_variable) in pairwise(standing):
            self._keep_apart(left_variable, right_variable, distance(self._plan, left, right))
        (first, first_variable), (last, last_variable) = standing[0], standing[-1]
        self._keep_apart(_LEFT_WALL, first_variable, first.width / 2 + first.left_room)
        self._keep_apart(last_variable, _RIGHT_WALL, last.width / 2 + last.right_room)


_BESIDE = Item("stop")

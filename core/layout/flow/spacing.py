"""The distances of a flow diagram, and where on a box its edges may end."""

# build: interpreted

import math
from typing import NamedTuple

from core.layout.flow.grid import Item
from core.model.plan import Plan, Side

LINE_GAP = 10  # between two vertical lines
TRACK_GAP = 8  # between two horizontal lines
ARROW_ROOM = 16  # the length of a piece that ends at a box
PADDING = 10  # on either side of a cluster's border
TITLE_MARGIN = 6
SMALL_JOG = 14  # a shorter step to the side looks like a mistake
MOST_NUDGE = 4  # less than half of LINE_GAP, and less than TITLE_MARGIN

_LINE_TO_BORDER = 14
_CLOSE_PORTS = 8  # a box that may grow has its ports no closer than this
_WIDE_PORTS = 24
_CORNER = 8


class Ports(NamedTuple):
    """The ports of one side lie within `reach` of its middle, and `least_gap` or more apart; at best `best_gap`."""

    reach: float
    least_gap: float
    best_gap: float


def ports_of(plan: Plan, item: Item, count: int) -> Ports:
    """Return the rules for a side with so many ports."""
    reach = item.width / 2 - min(_CORNER, item.width / 4)
    is_pointed = item.kind == "box" and plan.nodes[item.owner].is_pointed
    if count == 1:
        return Ports(0 if is_pointed else min(reach, item.width * 0.3), 0, 0)
    least_gap = min(LINE_GAP, 2 * reach / (count - 1))
    if is_pointed:
        reach = min(reach, max(item.width / 5, least_gap * (count - 1) / 2))
    best_gap = min(_WIDE_PORTS, item.width / (count + 1), 2 * reach / (count - 1))
    return Ports(reach, least_gap, max(least_gap, best_gap))


def grow_for_ports(box: Item) -> None:
    """Widen a box if its ports would be crowded."""
    count = max(len(box.above), len(box.below))
    if count > 1:
        box.width = max(box.width, (count - 1) * _CLOSE_PORTS + 2 * _CORNER)


def title_room(plan: Plan, cluster: int, side: Side) -> float:
    """Return what a cluster's title adds to the padding along one side."""
    size = plan.nodes[cluster].size
    if side != plan.title_side or 0 in size:
        return 0
    return size.height if side in ("top", "bottom") else size.width


def distance(plan: Plan, left: Item, right: Item) -> int:
    """Return the least distance between the middles of two neighbours in a row."""
    reach = left.width / 2 + left.right_room + right.left_room + right.width / 2
    if left.kind == "box" and right.kind == "box":
        has_loops = left.right_room or right.left_room
        return math.ceil(reach + (max(plan.spacing, LINE_GAP) if has_loops else plan.spacing))
    if left.kind == "left":
        reach += title_room(plan, left.owner, "left")
    if right.kind == "right":
        reach += title_room(plan, right.owner, "right")
    gap: float = PADDING if left.is_border or right.is_border else LINE_GAP
    if left.is_border != right.is_border:
        gap = _LINE_TO_BORDER
    if "box" in (left.kind, right.kind):
        gap = max(PADDING + 2, plan.spacing / 2)
    if left.kind == "right" and right.kind == "left":
        gap = max(PADDING, plan.spacing)
    return math.ceil(reach + gap)

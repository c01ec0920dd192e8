"""Letting the outermost edge of a box use its left or right side, which takes one bend instead of two."""

# build: interpreted

import math
from collections.abc import Container

from core.layout.flow.grid import Item, Link
from core.layout.flow.spacing import ARROW_ROOM, LINE_GAP
from core.support.deadline import checkpoint

_LEFT, _RIGHT = -1, 1


def turn_into_sides(row: list[Item], tree_parents: Container[Item]) -> list[Link]:
    """Move the pins that find room in the row to beside their boxes, and return their links.

    The parent of a tree uses both of its sides or neither.
    """
    checkpoint()
    turned = []
    taken = -math.inf  # how far to the right the row is in use
    for place, item in enumerate(row):
        limit = math.inf
        if place + 1 < len(row):
            limit = row[place + 1].x - row[place + 1].width / 2 - row[place + 1].left_room
        found = {}
        if item.kind == "box":
            for side, room in (_LEFT, item.left_room), (_RIGHT, item.right_room):
                choice = None if room else _outermost(item, side, taken, limit, item in tree_parents)
                if choice is not None:
                    found[side] = choice
        taken = item.x + item.width / 2 + item.right_room
        if item in tree_parents and len(found) < 2:
            continue
        for side, (link, x) in found.items():
            pin = link.upper if link.upper.item is item else link.lower
            pin.beside = side
            link.upper.x = link.lower.x = x
            taken = max(taken, x)
            turned.append(link)
    return turned


def _outermost(box: Item, side: int, low: float, high: float, must_fit: bool) -> tuple[Link, float] | None:
    """Return a link that could use this side of the box, with its x, which lies between `low` and `high`."""
    for links in box.below, box.above:
        if len(links) < 2:
            continue
        link = links[0 if side == _LEFT else -1]
        far = link.lower if links is box.below else link.upper
        is_alone = len(far.item.above if links is box.below else far.item.below) == 1
        x = far.item.x if is_alone else far.x
        # Unless it must fit, the far end will be pushed out of the box's way. That is easier for a line than for a box.
        overhang = side * (x - box.x) - box.width / 2
        least_overhang = ARROW_ROOM if must_fit else ARROW_ROOM / 4 if far.item.kind == "box" else -box.width / 4
        if not link.is_straight and overhang >= least_overhang and low + LINE_GAP <= x <= high - LINE_GAP:
            return link, x
    return None

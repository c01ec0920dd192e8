"""Where the items of a tree lie relative to each other, so that each parent is centred on its children.

This is the method of Reingold and Tilford (1981). Subtrees are laid out first, and pushed together until their outlines
touch. It serves for every part of the grid that is a tree, hanging down or standing up, with nothing else in between.
"""

# build: interpreted

import math
from dataclasses import dataclass

from core.layout.flow.grid import Grid, Item
from core.layout.flow.spacing import ARROW_ROOM, distance, ports_of
from core.model.plan import Plan
from core.support.deadline import checkpoint
from core.support.pacing import paced


@dataclass
class _Outline:
    """The outermost item of each row on one side of a tree, ending with the root's row. Its x is `shift` more."""

    items: list[tuple[Item, float]]
    shift: float = 0

    def at(self, depth: int) -> tuple[Item, float]:
        item, x = self.items[-1 - depth]
        return item, x + self.shift

    def add_root(self, root: Item) -> None:
        self.items.append((root, -self.shift))

    def covering(self, hidden: "_Outline") -> "_Outline":
        """Return this outline, continued by the other where that goes deeper."""
        if len(self.items) >= len(hidden.items):
            return self
        hidden.items[-len(self.items) :] = [(item, x + self.shift - hidden.shift) for item, x in self.items]
        return hidden


def tree_offsets(plan: Plan, grid: Grid) -> dict[tuple[Item, Item], float]:
    """Return how far to the right of a parent its first and its last child lie, by parent and child."""
    offsets: dict[tuple[Item, Item], float] = {}
    for hangs_down in True, False:
        outlines: dict[Item, tuple[_Outline, _Outline]] = {}  # of the trees that have just one parent
        for row in reversed(grid.rows) if hangs_down else grid.rows:
            checkpoint()
            for item in paced(row):
                if hangs_down:
                    children, parent_count = [link.lower.item for link in item.below], len(item.above)
                else:
                    children, parent_count = [link.upper.item for link in item.above], len(item.below)
                if item.kind not in ("box", "stop", "label") or not all(child in outlines for child in children):
                    continue
                sides = _join(plan, item, children, [outlines.pop(child) for child in children], offsets)
                if sides is not None and parent_count == 1:
                    outlines[item] = sides
    return offsets


def _join(
    plan: Plan,
    parent: Item,
    children: list[Item],
    subtrees: list[tuple[_Outline, _Outline]],
    offsets: dict[tuple[Item, Item], float],
) -> tuple[_Outline, _Outline] | None:
    """Note the offsets of the children, and return the outlines of the tree. Return None if something is in between."""
    left, right = subtrees[0] if subtrees else (_Outline([]), _Outline([]))
    span: float = 0
    for next_left, next_right in subtrees[1:]:
        span = -math.inf
        for depth in range(min(len(right.items), len(next_left.items))):
            (one, one_x), (other, other_x) = right.at(depth), next_left.at(depth)
            if other.place != one.place + 1:
                return None
            span = max(span, one_x + distance(plan, one, other) - other_x)
        span = 2 * math.ceil(span / 2)
        if len(children) == 2:
            span = _span_of_two(plan, parent, children, span)
        next_left.shift += span
        next_right.shift += span
        left, right = left.covering(next_left), next_right.covering(right)
    if children:
        offsets[parent, children[0]], offsets[parent, children[-1]] = -span / 2, span / 2
    for outline in left, right:
        outline.shift -= span / 2
        outline.add_root(parent)
    return left, right


def _span_of_two(plan: Plan, parent: Item, children: list[Item], span: float) -> float:
    """Two children that cannot be reached by straight lines move far enough apart for lines from the parent's sides."""
    slide = min(ports_of(plan, child, 1).reach if child.kind == "box" else 0 for child in children)
    if span / 2 <= math.floor(ports_of(plan, parent, 2).reach) + math.floor(slide):
        return span
    return max(span, 2 * math.ceil(parent.width / 2 + ARROW_ROOM))

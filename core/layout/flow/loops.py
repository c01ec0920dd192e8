"""Loops beside their box, one inside the other. The outermost on each side may have a label next to it."""

# build: interpreted

from core.layout.flow.grid import Item
from core.model.plan import Plan, Rectangle, Route

_FIRST_REACH = 18
_FURTHER_REACH = 8


def make_room_for_loops(plan: Plan, box: Item, left: list[int], right: list[int]) -> None:
    """Note on a box what its loops take up."""
    rooms = []
    for loops in left, right:
        room: float = _reach(len(loops) - 1) if loops else 0
        label = plan.edges[loops[-1]].label if loops else None
        if label is not None:
            room += label.width
            box.loop_height = max(box.loop_height, label.height)
        rooms.append(room)
    box.left_room, box.right_room = rooms


def loop_routes(plan: Plan, box: Item, left: list[int], right: list[int]) -> dict[int, Route]:
    """Return the routes of the loops of a box that has its place, by edge."""
    routes = {}
    for loops, direction in (left, -1), (right, 1):
        side = box.x + direction * box.width / 2
        for index, edge in enumerate(loops):
            outside = side + direction * _reach(index)
            half = min(box.height / (2 * len(loops) + 1), 12) * (index + 0.5) * 1.5 ** (len(loops) == 1)
            top, bottom = box.y - half, box.y + half
            routes[edge] = Route([(side, top), (outside, top), (outside, bottom), (side, bottom)])
            label = plan.edges[edge].label
            if label is not None:
                x = outside if direction > 0 else outside - label.width
                routes[edge].label = Rectangle(x, box.y - label.height / 2, label.width, label.height)
    return routes


def _reach(index: int) -> int:
    return _FIRST_REACH + index * _FURTHER_REACH

"""Reading each edge's route off the finished grid."""

# build: interpreted

from itertools import pairwise

from core.layout.flow.grid import Grid, Item, Link, Pin
from core.layout.flow.wiring import Wiring
from core.model.plan import Point, Rectangle, Route
from core.support.deadline import checkpoint


def rectangle_of(item: Item) -> Rectangle:
    """Return where an item lies."""
    return Rectangle(item.x - item.width / 2, item.y - item.height / 2, item.width, item.height)


def wired_routes(wiring: Wiring, grid: Grid, frames: dict[int, Rectangle], backwards: set[int]) -> dict[int, Route]:
    """Return the routes of all edges but the loops beside their boxes, by edge."""
    routes = {}
    for position, wires in wiring.wires_of.items():
        checkpoint()
        edge = wiring.plan.edges[position]
        paths = [_points_of(grid.links[wire]) for wire in wires]
        if edge.source == edge.target:
            paths[1].reverse()
        points = [point for path in paths for point in path]
        if position in backwards:
            points.reverse()
        if edge.source in frames:
            points = _cut_at(points[::-1], frames[edge.source])[::-1]
        if edge.target in frames:
            points = _cut_at(points, frames[edge.target])
        items = [link.lower.item for wire in wires for link in grid.links[wire]]
        label = next((rectangle_of(item) for item in items if item.kind in ("label", "turn")), None)
        routes[position] = Route(_corners(points), label if edge.label is not None else None)
    return routes


def _points_of(links: list[Link]) -> list[Point]:
    points = _way_into(links[0].upper, 1)[::-1]
    for link in links:
        if not link.is_straight:
            points += [(link.upper.x, link.y), (link.lower.x, link.y)]
    return points + _way_into(links[-1].lower, -1)


def _way_into(pin: Pin, side: int) -> list[Point]:
    """Return the last points of a wire that comes to an item from below (1) or from above (-1)."""
    item = pin.item
    if pin.beside:
        return [(pin.x, item.y), (item.x + pin.beside * item.width / 2, item.y)]
    if item.kind == "box":
        return [(pin.x, item.y + side * item.height / 2)]
    if item.kind == "turn":
        return [(pin.x, item.y - item.height / 2)]
    return [(pin.x, item.y)]


def _cut_at(points: list[Point], frame: Rectangle) -> list[Point]:
    """Cut off the end of a route, from where it crosses the frame for the last time."""
    left, top, right, bottom = frame.x, frame.y, frame.x + frame.width, frame.y + frame.height

    def is_inside(point: Point) -> bool:
        return left < point[0] < right and top < point[1] < bottom

    def nearest_in_frame(point: Point) -> Point:
        return min(max(point[0], left), right), min(max(point[1], top), bottom)

    ends_inside = is_inside(points[-1])
    last = max(index for index, point in enumerate(points) if is_inside(point) != ends_inside)
    return [*points[: last + 1], nearest_in_frame(points[last if ends_inside else last + 1])]


def _corners(points: list[Point]) -> list[Point]:
    """Return the points without those at which the route goes straight on."""
    corners = points[:1]
    for point, following in pairwise(points[1:]):
        if corners[-1][0] != following[0] and corners[-1][1] != following[1]:
            corners.append(point)
    return [*corners, points[-1]]

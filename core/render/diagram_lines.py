"""The line of an edge, with rounded corners and a hop at each crossing, and its arrowheads."""

# build: interpreted

import math
from bisect import bisect_left

from core.model.plan import Point
from core.render.markup import number

ARROW_LENGTH = 8
_ARROW_HALF_WIDTH = 3.5
_CORNER_RADIUS = 6
_HOP_RADIUS = 4


def straightened(points: list[Point]) -> list[Point]:
    """Return a line without the points at which it does not turn."""
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(point, kept[-1]) < 0.01:
            continue
        if len(kept) > 1 and math.dist(_heading(kept[-2], kept[-1]), _heading(kept[-1], point)) < 0.01:
            kept.pop()
        kept.append(point)
    return kept if len(kept) > 1 else [points[0], points[-1]]


def arrowhead(before: Point, tip: Point, scale: float) -> tuple[str, Point]:
    """Return the corners of an arrowhead for a polygon, and the point within it at which the line should stop."""
    along_x, along_y = _heading(before, tip)
    length, half_width = ARROW_LENGTH * scale, _ARROW_HALF_WIDTH * scale
    x, y = tip[0] - along_x * length, tip[1] - along_y * length
    aside_x, aside_y = -along_y * half_width, along_x * half_width
    corners = [tip, (x + aside_x, y + aside_y), (x - aside_x, y - aside_y)]
    stop = _towards(tip, before, min(length - 1, 0.45 * math.dist(before, tip)))
    if math.dist(before, tip) > 2 * length:
        stop = _towards(tip, before, length - 1)
    return " ".join(f"{number(x)},{number(y)}" for x, y in corners), stop


def path_of(points: list[Point], hops: list[Point], crossed: list[Point]) -> str:
    """Return the path data of a line.

    It hops at `hops`, which lie on its horizontal pieces. Others hop over it at `crossed`. A corner is rounded less
    where one of those is near.
    """
    by_row = sorted((round(y, 4), x) for x, y in hops)
    by_column = sorted((round(x, 4), y) for x, y in crossed)
    on_piece = [_on_piece(points[index], points[index + 1], by_row, by_column) for index in range(len(points) - 1)]
    written = [f"M{_pair(points[0])}"]
    position = points[0]
    for index in range(1, len(points)):
        before, corner = points[index - 1], points[index]
        radius = 0.0
        if index + 1 < len(points):
            nearest = on_piece[index - 1][-1:] + on_piece[index][:1]
            rooms = [math.dist(corner, before) / 2, math.dist(corner, points[index + 1]) / 2]
            rooms += [math.dist(corner, crossing) - _HOP_RADIUS for crossing in nearest]
            radius = max(min(_CORNER_RADIUS, *rooms), 0)
        end = _towards(corner, before, radius)
        if before[1] == corner[1]:
            written += _hops(position, end, [x for x, _ in on_piece[index - 1]])
        written.append(f"L{_pair(end)}")
        position = end
        if radius > 0:
            position = _towards(corner, points[index + 1], radius)
            written.append(f"Q{_pair(corner)} {_pair(position)}")
    return "".join(written)


def _on_piece(start: Point, end: Point, by_row: list[Point], by_column: list[Point]) -> list[Point]:
    """Return the crossings on a piece, in the order in which it passes them."""
    if start[1] == end[1]:
        low, high = sorted((start[0], end[0]))
        row = round(start[1], 4)
        found = [(x, y) for y, x in by_row[bisect_left(by_row, (row, low)) : bisect_left(by_row, (row, high))]]
    else:
        low, high = sorted((start[1], end[1]))
        column = round(start[0], 4)
        found = by_column[bisect_left(by_column, (column, low)) : bisect_left(by_column, (column, high))]
    return found if start < end else found[::-1]


def _hops(start: Point, end: Point, crossings: list[float]) -> list[str]:
    """Return the arcs of a horizontal piece. Crossings that are too close for an arc each share a wide one."""
    sign = 1 if start[0] < end[0] else -1
    spans: list[list[float]] = []  # as distances from the start
    for x in crossings:
        distance = sign * (x - start[0])
        if spans and distance - _HOP_RADIUS < spans[-1][1] + 1:
            spans[-1][1] = distance + _HOP_RADIUS
        else:
            spans.append([max(distance - _HOP_RADIUS, 0), distance + _HOP_RADIUS])
    written = []
    for begin, finish in spans:
        finish = min(finish, abs(end[0] - start[0]))
        radius = min(_HOP_RADIUS, (finish - begin) / 2)
        arc = f"a{number(radius)} {_HOP_RADIUS} 0 0 {int(sign > 0)} {number(sign * radius)}"
        top = finish - begin - 2 * radius
        written.append(f"L{_pair((start[0] + sign * begin, start[1]))}{arc} -{_HOP_RADIUS}")
        written.append(f"{f'h{number(sign * top)}' if top > 0 else ''}{arc} {_HOP_RADIUS}")
    return written


def _heading(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _towards(start: Point, end: Point, distance: float) -> Point:
    along_x, along_y = _heading(start, end)
    return start[0] + along_x * distance, start[1] + along_y * distance


def _pair(point: Point) -> str:
    return f"{number(point[0])} {number(point[1])}"

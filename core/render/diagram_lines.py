"""The line of an edge, with rounded corners and a hop at each crossing, and its arrowheads."""

# build: interpreted

import math
from bisect import bisect_left
from itertools import pairwise

from core.model.plan import Point
from core.render.markup import number

ARROW_LENGTH = 8
_ARROW_HALF_WIDTH = 3.5
_CORNER_RADIUS = 6
_HOP_RADIUS = 4

# Crossings, each after the line that it is on and its place along that.
_Sorted = list[tuple[float, float, Point]]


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


def room_at(points: list[Point], crossing: Point, is_horizontal: bool) -> float:
    """Return how far a crossing on a line is from the nearest corner or arrowhead of its piece."""
    along, across = (0, 1) if is_horizontal else (1, 0)
    rooms = [
        abs(point[along] - crossing[along]) - (ARROW_LENGTH if index in (0, len(points) - 1) else 0)
        for index, point in enumerate(points)
        if abs(point[across] - crossing[across]) < 0.01
    ]
    return min(rooms, default=0)


def path_of(points: list[Point], crossings: dict[Point, bool]) -> str:
    """Return the path data of a line. `crossings` says of each whether this line is the one that hops there.

    A corner is rounded less where a crossing is near.
    """
    by_row = sorted((round(y, 4), x, (x, y)) for x, y in crossings)
    by_column = sorted((round(x, 4), y, (x, y)) for x, y in crossings)
    on_piece = [_on_piece(start, end, by_row, by_column) for start, end in pairwise(points)]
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
        written += _hops(position, end, [crossing for crossing in on_piece[index - 1] if crossings[crossing]])
        written.append(f"L{_pair(end)}")
        position = end
        if radius > 0:
            position = _towards(corner, points[index + 1], radius)
            written.append(f"Q{_pair(corner)} {_pair(position)}")
    return "".join(written)


def _on_piece(start: Point, end: Point, by_row: _Sorted, by_column: _Sorted) -> list[Point]:
    """Return the crossings on a piece, in the order in which it passes them."""
    is_horizontal = abs(start[1] - end[1]) < abs(start[0] - end[0])
    along, across, listed = (0, 1, by_row) if is_horizontal else (1, 0, by_column)
    line = round(start[across], 4)
    first, last = (bisect_left(listed, (line, bound)) for bound in sorted((start[along], end[along])))
    found = [crossing for _, _, crossing in listed[first:last]]
    return found if start[along] < end[along] else found[::-1]


def _hops(start: Point, end: Point, crossings: list[Point]) -> list[str]:
    """Return the arcs of a piece, which bulge up or to the right. Crossings that are close share a wide one."""
    spans: list[list[float]] = []  # as distances from the start
    for crossing in crossings:
        distance = math.dist(start, crossing)
        if spans and distance - _HOP_RADIUS < spans[-1][1] + 1:
            spans[-1][1] = distance + _HOP_RADIUS
        else:
            spans.append([max(distance - _HOP_RADIUS, 0), distance + _HOP_RADIUS])
    along_x, along_y = _heading(start, end)
    written = []
    for begin, finish in spans:
        finish = min(finish, math.dist(start, end))
        radius = min(_HOP_RADIUS, (finish - begin) / 2)
        arc = f"A{number(radius)} {number(radius)} 0 0 {int(along_x + along_y > 0)} "
        tops = [_towards(start, end, distance) for distance in (begin + radius, finish - radius)]
        rising, falling = ((x + radius * abs(along_y), y - radius * abs(along_x)) for x, y in tops)
        written.append(f"L{_pair(_towards(start, end, begin))}")
        if finish - begin > 2 * radius + 0.01:
            written.append(f"{arc}{_pair(rising)}L{_pair(falling)}")
        written.append(arc + _pair(_towards(start, end, finish)))
    return written


def _heading(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _towards(start: Point, end: Point, distance: float) -> Point:
    along_x, along_y = _heading(start, end)
    return start[0] + along_x * distance, start[1] + along_y * distance


def _pair(point: Point) -> str:
    return f"{number(point[0])} {number(point[1])}"

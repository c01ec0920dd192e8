"""Turning the edges that bend at crossings into curves through the same points.

Where two edges both turn sharply at a crossing, the eye takes it for a junction. A curve passes straight through. It
also swings a little outside its corners, so an edge stays as it was if its curve would meet anything new.
"""

# build: interpreted

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from core.layout.bows import CURVE
from core.layout.boxes import Box, Grid, Line
from core.layout.crossing_points import CrossingPoint, crossings_at_bends, crossings_inside_lines
from core.layout.model import Route
from core.support.deadline import checkpoint

_MOST_BENDS = 400
_MOST_LINES = 3000
_SAMPLES = 6
_CELL = 48.0
_TOUCHING = 0.02  # The points of a curve are rounded to half of this, which can put one exactly on another line.
_SWINGS = (0.34, 0.16, 0.06)  # They say how far along a piece its curve follows the direction at a bend.


def lines_of(at: Sequence[complex], routes: Sequence[Route]) -> list[Line]:
    """Return the straight pieces of all routes."""
    lines = []
    for index, route in enumerate(routes):
        checkpoint()
        offset = 0.0
        for a, b in pairwise(route.points()):
            lines.append(Line(at[a], at[b], index, offset))
            offset += abs(at[b] - at[a])
    return lines


def crossing_points(lines: list[Line], cell_side: float) -> list[CrossingPoint]:
    """Return where routes cross, at bends and inside straight pieces."""
    return crossings_at_bends(lines) + crossings_inside_lines(lines, cell_side)


def smoothed(
    at: list[complex], routes: list[Route], crossings: list[tuple[int, int]], shapes: Sequence[Box]
) -> tuple[list[complex], list[Route]]:
    """Return the points and the routes with curves for the crossed edges, where the crossings then stay the same."""
    crossed = {route for pair in crossings for route in pair if routes[route].bends}
    if not crossed or sum(len(routes[route].bends) for route in crossed) > _MOST_BENDS or len(routes) > _MOST_LINES:
        return at, routes
    wanted = Counter(frozenset(pair) for pair in crossings)
    swings = {route: list(_SWINGS) for route in sorted(crossed)}
    while swings:
        new_at, new_routes = list(at), list(routes)
        for route, (swing, *_) in swings.items():
            bends = _curve([at[point] for point in routes[route].points()], swing)
            indices = list(range(len(new_at), len(new_at) + len(bends)))
            new_routes[route] = replace(routes[route], bends=indices, rounding=CURVE)
            new_at += bends
        lines = [line for line in lines_of(new_at, new_routes) if not routes[line.owner].is_free]
        found = Counter(frozenset((point.route, point.other)) for point in crossing_points(lines, _CELL))
        at_fault = {route for pair in (found - wanted) + (wanted - found) for route in pair}
        at_fault |= _too_near(lines, routes, shapes, set(at)) & swings.keys()
        if not at_fault:
            return new_at, new_routes
        if not at_fault & swings.keys():
            break
        for route in at_fault & swings.keys():
            swings[route].pop(0)
        swings = {route: left for route, left in swings.items() if left}
    return at, routes


def _curve(line: Sequence[complex], swing: float) -> list[complex]:
    """Return the bends of a chain of cubic curves that passes each old bend halfway between its two directions."""
    ways = [(b - a) / abs(b - a) for a, b in pairwise(line)]
    through = [(before + after) / abs(before + after) for before, after in pairwise(ways)]
    tangents = [ways[0], *through, ways[-1]]
    bends = []
    for index, (a, d) in enumerate(pairwise(line)):
        b, c = a + tangents[index] * swing * abs(d - a), d - tangents[index + 1] * swing * abs(d - a)
        if index == 0:  # An end has no direction of its own, and heads for the next handle.
            b = a + (c - a) / 2
        if index == len(ways) - 1:
            c = d + (b - d) / 2
        for sample in range(1, _SAMPLES):
            t = sample / _SAMPLES
            place = (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d
            bends.append(complex(round(place.real, 2), round(place.imag, 2)))
        bends.append(d)
    return bends[:-1]


def _too_near(lines: list[Line], routes: Sequence[Route], shapes: Sequence[Box], old_points: set[complex]) -> set[int]:
    """Return the routes that meet a vertex or another route where they should not, or all if that is too much work."""
    grid = Grid(_CELL)
    if not grid.add_lines(lines, 100 * _MOST_LINES):
        return {line.owner for line in lines}
    return _under_vertices(grid, routes, shapes) | _touching(grid, lines, old_points)


def _touching(grid: Grid, lines: list[Line], old_points: set[complex]) -> set[int]:
    """Return the routes of which one has a point on the other. They may still share a vertex or a crossing."""
    touching = set()
    for line in lines:
        checkpoint()
        point = complex(line.ax, line.ay)
        for other in grid.lines_through(Box(point.real, point.imag, _TOUCHING, _TOUCHING)):
            is_shared = point in old_points and point in (complex(other.ax, other.ay), complex(other.bx, other.by))
            if other.owner != line.owner and not is_shared:
                touching |= {line.owner, other.owner}
    return touching


def _under_vertices(grid: Grid, routes: Sequence[Route], shapes: Sequence[Box]) -> set[int]:
    """Return the routes that pass under a vertex other than their ends."""
    return {
        line.owner
        for vertex, shape in enumerate(shapes)
        for line in grid.lines_through(shape)
        if vertex not in (routes[line.owner].tail, routes[line.owner].head)
    }

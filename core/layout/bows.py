"""Curves for the edges that a layout gave no room: loops, repeats, and edges that are laid over it."""

# build: interpreted

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from core.layout.boxes import Box, Grid
from core.layout.model import Route
from core.support.deadline import checkpoint
from core.support.pacing import paced

CURVE = math.inf  # As a route's rounding, this makes it curve all the way.

_BETWEEN_REPEATS = 14.0  # pixels
_BULGES = (0.0, 0.1, -0.1, 0.2, -0.2, 0.32, -0.32, 0.45, -0.45)  # They are parts of the edge's length.
_MOST_DODGING = 300  # Of more edges laid over a layout, each is straight.
_SAMPLES = 12


def bowed(at: list[complex], routes: Sequence[Route], shapes: Sequence[Box], grid: Grid) -> list[Route]:
    """Return the routes, with curves for the free ones. Their new bends are appended to `at`, which is in pixels."""
    free = sum(route.is_free for route in routes)
    if free == 0:
        return list(routes)
    directions = _directions(at, routes)
    seen = Counter(frozenset((route.tail, route.head)) for route in paced(routes) if not route.is_free)
    bulges: dict[frozenset[int], float] = {}
    result = []
    for route in routes:
        checkpoint()
        if not route.is_free:
            result.append(route)
            continue
        ends = frozenset((route.tail, route.head))
        if route.tail == route.head:
            bends = _loop(shapes[route.tail], directions[route.tail], seen[ends])
        else:
            if seen[ends] == 0 and not route.bends and free <= _MOST_DODGING:
                bulges[ends] = _clearest_bulge(at, min(ends), max(ends), shapes, grid)
            bulge = bulges.get(ends, 0.0) + _BETWEEN_REPEATS * (-1) ** seen[ends] * ((seen[ends] + 1) // 2)
            bends = _bulging([at[point] for point in route.points()], bulge if route.tail < route.head else -bulge)
        seen[ends] += 1
        result.append(replace(route, bends=list(range(len(at), len(at) + len(bends))), rounding=CURVE))
        at += [complex(round(bend.real, 2), round(bend.imag, 2)) for bend in bends]
    return result


def _bulging(line: Sequence[complex], bulge: float) -> list[complex]:
    """Return the bends of a line after it is pushed aside, by so many pixels in its middle."""
    chord = line[-1] - line[0]
    if bulge == 0 or chord == 0:
        return list(line[1:-1])
    if len(line) == 2:
        line = [line[0] + chord * sample / _SAMPLES for sample in range(_SAMPLES + 1)]
    last = len(line) - 1
    aside = 1j * chord / abs(chord) * bulge
    return [line[index] + aside * math.sin(math.pi * index / last) for index in range(1, last)]


def _clearest_bulge(at: Sequence[complex], tail: int, head: int, shapes: Sequence[Box], grid: Grid) -> float:
    """Return the least bulge with which an edge passes under as few other vertices as it can."""
    chord = at[head] - at[tail]
    steps = min(150, 2 + int(abs(chord) / 8))

    def vertices_hit(part: float) -> int:
        hit = set()
        for step in range(1, steps):
            place = at[tail] + chord * complex(step / steps, part * math.sin(math.pi * step / steps))
            hit.add(grid.overlapping(Box(place.real, place.imag, 6.0, 6.0)))
        return len(hit - {None, shapes[tail], shapes[head]})

    return 0.0 if vertices_hit(0.0) == 0 else abs(chord) * min(_BULGES, key=vertices_hit)


def _directions(at: Sequence[complex], routes: Sequence[Route]) -> dict[int, list[float]]:
    """Return the angles at which edges leave each vertex that has a loop."""
    looped = {route.tail for route in routes if route.tail == route.head}
    angles = defaultdict(list)
    for route in paced(routes):
        points = route.points()
        for vertex, towards in ((route.tail, points[1]), (route.head, points[-2])):
            if vertex in looped and towards != vertex:
                angles[vertex].append(cmath.phase(at[towards] - at[vertex]))
    return defaultdict(list, {vertex: sorted(own) for vertex, own in angles.items()})


def _loop(shape: Box, angles: Sequence[float], earlier: int) -> list[complex]:
    """Return a drop in the widest corner of a vertex, round the loops that it has already."""
    way = -1j
    if angles:
        corners = zip(angles, [*angles[1:], angles[0] + math.tau], strict=True)
        first, last = max(corners, key=lambda corner: corner[1] - corner[0])
        way = cmath.rect(1.0, (first + last) / 2)
    border = 1 / max(abs(way.real) / shape.half_width, abs(way.imag) / shape.half_height)
    reach, spread = border + 26 + 9 * earlier, 15 + 7 * earlier
    offsets = (complex(border + 10, spread), complex(reach, spread * 0.7))
    outline = [*offsets, *(offset.conjugate() for offset in reversed(offsets))]
    return [complex(shape.x, shape.y) + way * offset for offset in outline]

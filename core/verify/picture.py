"""Checks of a finished picture: its lines cross only where that was meant, and no label covers another."""

# build: interpreted

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise

from core.errors import Flaw
from core.proofs import Bends, Points
from core.support.arrays import listed
from core.support.deadline import checkpoint
from core.support.pacing import paced
from core.verify.routes import routes_that_cross

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom

_BAND = 32.0


def check_apart(rectangles: Sequence[Rectangle]) -> None:
    """Raise `Flaw` if two rectangles overlap. Each level band of the picture is read from left to right."""
    bands = defaultdict(list)
    for rectangle in paced(sorted(rectangles)):
        for band in range(math.floor(rectangle[1] / _BAND), math.floor(rectangle[3] / _BAND) + 1):
            bands[band].append(rectangle)
    for in_band in bands.values():
        reaching: list[Rectangle] = []
        for left, top, right, bottom in in_band:
            checkpoint()
            reaching = [earlier for earlier in reaching if earlier[2] > left]
            if any(earlier[1] < bottom and top < earlier[3] for earlier in reaching):
                raise Flaw("two labels of the picture overlap")
            reaching.append((left, top, right, bottom))


def check_inside(x: float, y: float, rings: Sequence[Sequence[tuple[float, float]]]) -> None:
    """Raise `Flaw` unless the rings wind round the point an odd number of times in all."""
    turned = 0.0
    for ring in rings:
        checkpoint()
        angles = [math.atan2(corner_y - y, corner_x - x) for corner_x, corner_y in ring]
        turned += sum(math.remainder(after - before, math.tau) for before, after in pairwise([*angles, angles[0]]))
    if round(turned / math.tau) % 2 == 0:
        raise Flaw("a region's label lies outside it")


def crossing_routes(size: int, points: Points, routes: Sequence[Sequence[int]]) -> list[tuple[int, int]]:
    """Return the pairs of routes that cross, sorted, and raise `Flaw` if any two meet in another way.

    A route lists its points, and the first `size` points are the vertices. Routes may be loops and repeats.
    """
    order = listed(*range(size), *[bend for route in paced(routes) for bend in route[1:-1]])
    ends = listed(*[end for route in paced(routes) for end in (route[0], route[-1])])
    start = listed(*accumulate((len(route) - 2 for route in paced(routes)), initial=0))
    crossing = list(routes_that_cross(size, points.reordered(order), Bends(ends, start)))
    return sorted((min(pair), max(pair)) for pair in paced(zip(crossing[::2], crossing[1::2], strict=True)))

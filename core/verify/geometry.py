"""Exact tests on points: which way three of them turn, and their order from left to right."""

from fractions import Fraction
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.proofs import Points
from core.support.arrays import identity
from core.support.deadline import checkpoint, tick
from core.support.sorting import sorted_by

_ROUNDING: Final = 1e-15  # three roundings of half a unit each stay below this share of the products
_UNDERFLOW: Final = 1e-300


def turn(points: Points, a: i64, b: i64, c: i64) -> i64:
    """Return 1 if a, b, c turn left, -1 if they turn right, and 0 if they are on a line.

    Doubles decide where their rounding cannot change the sign, and integers decide the rest.
    """
    x, y = points.x, points.y
    if points.is_in_doubles:
        forth = (x[b] - x[a]) * (y[c] - y[a])
        back = (y[b] - y[a]) * (x[c] - x[a])
        if abs(forth - back) > _ROUNDING * (abs(forth) + abs(back)) + _UNDERFLOW:
            return 1 if forth > back else -1
        if (x[b] == x[a] or y[c] == y[a]) and (y[b] == y[a] or x[c] == x[a]):
            return 0
    return _exact_turn(points, a, b, c)


def _exact_turn(points: Points, a: i64, b: i64, c: i64) -> i64:
    """Every double is an integer over a power of two, so the largest of those scales all to integers."""
    checkpoint()
    ratios = [value.as_integer_ratio() for vertex in (a, b, c) for value in points.exactly(vertex)]
    scale = max([denominator for _, denominator in ratios])
    ax, ay, bx, by, cx, cy = [numerator * (scale // denominator) for numerator, denominator in ratios]
    area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    if area == 0:
        return 0
    return 1 if area > 0 else -1


def is_before(points: Points, a: i64, b: i64) -> bool:
    """Tell whether point a comes before point b, by x and then by y."""
    if points.is_in_doubles:
        return points.x[a] < points.x[b] or (points.x[a] == points.x[b] and points.y[a] < points.y[b])
    return list(points.exactly(a)) < list(points.exactly(b))


def left_to_right(points: Points) -> vec[i32]:
    """Return the points sorted by x and then by y."""
    order = identity(len(points.x))
    for key in _keys(points, 1) + _keys(points, 0):
        order = sorted_by(order, key)
    return order


def _keys(points: Points, axis: int) -> list[vec[float]]:
    """Return keys whose sum is each point's exact coordinate, the least significant first.

    The last key is the rounded coordinate. Each one before it is what the rounding of the next left over.
    """
    key = points.y if axis == 1 else points.x
    keys = [key]
    rests = {index // 2: value for index, value in points.exact.items() if index % 2 == axis}
    while True:
        left_over: dict[int, int] = {}
        for vertex, rest in rests.items():
            tick(vertex)
            if rest != int(key[vertex]):
                left_over[vertex] = rest - int(key[vertex])
        if not left_over:
            return keys
        rests, key = left_over, vec[float]([0.0] * len(points.x))
        for vertex, rest in rests.items():
            tick(vertex)
            key[vertex] = float(rest)
        keys.insert(0, key)


def exact_area(points: Points, walk: vec[i32]) -> Fraction:
    """Return the area that a closed walk encloses, which is negative if it runs clockwise."""
    scale = 1  # a power of two that makes every coordinate an integer
    for vertex in walk:
        checkpoint()
        for value in points.exactly(vertex):
            scale = max(scale, value.as_integer_ratio()[1])
    twice = 0
    ax, ay = _scaled(points, walk[len(walk) - 1], scale)
    for vertex in walk:
        checkpoint()
        bx, by = _scaled(points, vertex, scale)
        twice += (ax - bx) * (ay + by)
        ax, ay = bx, by
    return Fraction(twice, 2 * scale * scale)


def _scaled(points: Points, vertex: i64, scale: int) -> tuple[int, int]:
    x, y = points.exactly(vertex)
    (x_top, x_bottom), (y_top, y_bottom) = x.as_integer_ratio(), y.as_integer_ratio()
    return x_top * (scale // x_bottom), y_top * (scale // y_bottom)

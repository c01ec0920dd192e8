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
    """1 if a, b, c turn left, -1 if right, 0 if they are on a line."""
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
    return 1 if area > 0 else -1 if area < 0 else 0


def is_before(points: Points, a: i64, b: i64) -> bool:
    """By x, and then by y."""
    if points.is_in_doubles:
        return points.x[a] < points.x[b] or (points.x[a] == points.x[b] and points.y[a] < points.y[b])
    return list(points.exactly(a)) < list(points.exactly(b))


def left_to_right(points: Points) -> vec[i32]:
    order = identity(len(points.x))
    for key in _keys(points, 1) + _keys(points, 0):
        order = sorted_by(order, key)
    return order


def _keys(points: Points, axis: int) -> list[vec[float]]:
    """From the least significant: what rounding left over of the large integers, again and again, and the doubles."""
    keys = [points.y if axis else points.x]
    rests = {index >> 1: value for index, value in points.exact.items() if index & 1 == axis}
    while rests := {vertex: rest - int(keys[0][vertex]) for vertex, rest in rests.items() if rest != keys[0][vertex]}:
        key = vec[float]([0.0] * len(points.x))
        for vertex, rest in rests.items():
            tick(vertex)
            key[vertex] = float(rest)
        keys.insert(0, key)
    return keys


def exact_area(points: Points, walk: vec[i32]) -> Fraction:
    area = Fraction(0)
    for index in range(len(walk)):
        checkpoint()
        (ax, ay), (bx, by) = points.exactly(walk[index - 1]), points.exactly(walk[index])
        area += (Fraction(ax) - Fraction(bx)) * (Fraction(ay) + Fraction(by)) / 2
    return area

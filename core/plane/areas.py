"""The areas of the regions of a drawing: in doubles where those are accurate, and exactly where they are not."""

import sys
from fractions import Fraction
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Invalid
from core.plane.plane_graph import PlaneGraph
from core.proofs import Points
from core.support.arrays import NONE
from core.support.deadline import checkpoint, tick

_MOST_CANCELLED: Final = 1e6  # terms that are so many times their sum leave it ten good digits
_LEAST_SAFE: Final = 1e-280  # below this, a product may have lost digits by underflow
_MOST_SAFE: Final = 1e300


def areas_of(plane: PlaneGraph, firsts: vec[i32], region: vec[i32], count: i64, points: Points) -> vec[float]:
    """Return the area of each of `count` regions, and 0 for region 0, which is the outside.

    `firsts` has a dart of each face, or NONE for a face without edges, and `region` has each face's region. An outer
    face runs clockwise, so it takes from its region what it encloses. Raise `Invalid` if no double holds an area.
    """
    areas, terms = vec[float]([0.0] * count), vec[float]([0.0] * count)
    for face in range(len(firsts)):
        if firsts[face] != NONE and region[face] != 0:
            area, magnitude = _rounded_area(plane, firsts[face], points)
            areas[region[face]] += area
            terms[region[face]] += magnitude
    exact: dict[int, Fraction] = {}
    for face in range(len(firsts)):
        tick(face)
        own = region[face]
        if firsts[face] == NONE or own == 0:
            continue
        is_accurate = _LEAST_SAFE < areas[own] < _MOST_SAFE and terms[own] < _MOST_CANCELLED * areas[own]
        if not (is_accurate and points.is_in_doubles):
            exact[own] = exact.get(own, 0) + _exact_area(plane, firsts[face], points)
    for index, fraction in exact.items():
        checkpoint()
        areas[index] = _as_double(fraction)
    return areas


def _rounded_area(plane: PlaneGraph, first: i64, points: Points) -> tuple[float, float]:
    """Return a face's area, and the sum of the sizes of the terms that went into it.

    The face is a fan of triangles from its own first vertex, so that far coordinates cost no digits.
    """
    x, y = points.x, points.y
    origin, dart = plane.tail(first), plane.following[first]
    twice, magnitude = 0.0, 0.0
    while dart != first:
        tick(dart)
        a, b = plane.tail(dart), plane.head[dart]
        forth, back = (x[a] - x[origin]) * (y[b] - y[origin]), (y[a] - y[origin]) * (x[b] - x[origin])
        twice += forth - back
        magnitude += abs(forth) + abs(back)
        dart = plane.following[dart]
    return twice / 2.0, magnitude


def _exact_area(plane: PlaneGraph, first: i64, points: Points) -> Fraction:
    """Sum the shoelace formula as an integer over `scale`. All denominators are powers of two."""
    twice, scale = 0, 1
    for dart in plane.walk(first):
        checkpoint()
        (ax, ay), (bx, by) = points.exactly(plane.tail(dart)), points.exactly(plane.head[dart])
        for one, other in ((ax, by), (-ay, bx)):
            (top, bottom), (other_top, other_bottom) = one.as_integer_ratio(), other.as_integer_ratio()
            denominator: int = bottom * other_bottom
            if denominator > scale:
                twice, scale = twice * (denominator // scale), denominator
            twice += top * other_top * (scale // denominator)
    return Fraction(twice, 2 * scale)


def _as_double(area: Fraction) -> float:
    if area > sys.float_info.max:
        raise Invalid("The area of a region is above 1.8e308, which no double holds. Scale the coordinates down.")
    if area < sys.float_info.min:
        raise Invalid("The area of a region is below 2.3e-308, which no double holds. Scale the coordinates up.")
    return float(area)

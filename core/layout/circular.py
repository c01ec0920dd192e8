"""The vertices in a given order, round a circle or along the spine of a book, with the edges as arcs.

Two arcs on one side cross exactly when their ends alternate in the order. The vertices are spaced by the sizes of
their shapes, so these layouts are in pixels from the start.
"""

# build: interpreted

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import accumulate

from core.layout.bows import CURVE
from core.layout.boxes import Box
from core.layout.figure import SHORT_EDGE
from core.layout.model import Layout, Route, packed
from core.support.deadline import checkpoint
from core.support.pacing import paced

_BETWEEN = 30.0  # Pixels between two neighbours' shapes.
_LEAST_RADIUS = 110.0
_MOST_WITH_STRAIGHT_CHORDS = 12
_MOST_FINE_ARCS = 1500  # Each of more arcs has fewer bends.
_ARC_HEIGHT = 0.7  # An arc of a book is this much flatter than a half circle.


def on_circle(
    order: Sequence[int], shapes: Sequence[Box], rim: list[Route], inside: list[Route], outside: list[Route]
) -> Layout:
    """Put the vertices clockwise round a circle, and route three lists of edges along it, inside it and outside it."""
    in_order = [shapes[vertex] for vertex in order]
    steps = [2 * math.hypot(shape.half_width, shape.half_height) + _BETWEEN for shape in paced(in_order)]
    around = sum(steps)
    radius = max(_LEAST_RADIUS, around / math.tau)
    angle = {}
    for vertex, step, passed in paced(zip(order, steps, accumulate(steps), strict=True)):
        angle[vertex] = math.pi / 2 - math.tau * (passed - step / 2 - steps[0] / 2) / around
    at = [cmath.rect(radius, angle[vertex]) for vertex in range(len(order))]

    def shorter_turn(route: Route) -> float:
        return (angle[route.head] - angle[route.tail] + math.pi) % math.tau - math.pi

    def along_rim(route: Route, part: float) -> complex:
        return cmath.rect(radius, angle[route.tail] + part * shorter_turn(route))

    def through_disc(route: Route, part: float) -> complex:
        """Follow a hyperbolic line. Unlike a chord, it leaves the rim at a right angle and so clears the neighbours."""
        on_chord = (at[route.tail] + (at[route.head] - at[route.tail]) * _eased(_eased(part), 0.5)) / radius
        return radius * on_chord / (1 + math.sqrt(max(0.0, 1 - abs(on_chord) ** 2)))

    def round_outside(route: Route, part: float) -> complex:
        """Follow half a polar ellipse the shorter way round, so that arcs nest or stay apart."""
        turn = shorter_turn(route)
        height = 0.18 * abs(turn) * math.sin(math.pi * part) + 0.12 * math.sqrt(abs(turn) * math.sin(math.pi * part))
        return cmath.rect(radius * (1 + height), angle[route.tail] + _eased(part) * turn)

    if len(order) > 2:
        _bend(at, rim, along_rim, 4 if len(order) < 40 else 1)
    if len(order) > _MOST_WITH_STRAIGHT_CHORDS:
        _bend(at, inside, through_disc, 16)
    _bend(at, outside, round_outside, 40)
    return Layout(len(order), packed(at), rim + inside + outside, unit=SHORT_EDGE, keeps_shape=True)


def on_spine(order: Sequence[int], shapes: Sequence[Box], above: list[Route], below: list[Route]) -> Layout:
    """Put the vertices in a row from the left, and route two lists of edges above it and below it."""
    at = [0j] * len(order)
    left = 0.0
    for vertex in paced(order):
        at[vertex] = complex(left + shapes[vertex].half_width, 0)
        left += 2 * shapes[vertex].half_width + _BETWEEN

    def arc(route: Route, part: float) -> complex:
        span = at[route.head] - at[route.tail]
        return at[route.tail] + span * _eased(part) + 0.5j * _ARC_HEIGHT * abs(span) * math.sin(math.pi * part)

    _bend(at, above, arc, 16)
    _bend(at, below, lambda route, part: arc(route, part).conjugate(), 16)
    return Layout(len(order), packed(at), above + below, unit=SHORT_EDGE, keeps_shape=True)


def _eased(part: float, strength: float = 1.0) -> float:
    """Map 0..1 to itself so that even steps crowd at both ends, where an arc turns fastest."""
    return part + strength * ((1 - math.cos(math.pi * part)) / 2 - part)


def _bend(at: list[complex], routes: list[Route], curve: Callable[[Route, float], complex], pieces: int) -> None:
    """Give each route the bends of a curve, and append those to `at`. A loop is left for the picture to draw."""
    if len(routes) > _MOST_FINE_ARCS:
        pieces = 1 + pieces // 3
    for route in routes:
        checkpoint()
        if route.tail != route.head:
            route.bends = list(range(len(at), len(at) + pieces - 1))
            route.rounding = CURVE
            at += [curve(route, piece / pieces) for piece in range(1, pieces)]

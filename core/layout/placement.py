"""Placing labels one after another, so that none covers an earlier label or a vertex.

A label takes the free place beside its point that the fewest lines pass through. If none is free it moves outwards,
ring by ring, and gets a leader. The rings grow by a factor, so a free place is soon found however crowded the spot is.
A ring that has been full again and again round one spot is passed over there.
"""

# build: interpreted

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from core.layout.boxes import Box, Grid
from core.layout.text import Text
from core.support.deadline import checkpoint

PADDING = 2.0  # Pixels round a label's text. They also take up rounding, and fonts that are taller than Helvetica.
_SIDES = [1, -1, -1j, 1j, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j]
_PLACES_ON_A_RING = 10
_MOST_FAILURES = 6  # of one ring round one spot
_SMALLEST_SPOT = 100.0  # Pixels. The spots of a larger ring are as wide as its radius.
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_LEAST_SHRINKING = 0.12  # A region's label is not made smaller than this, and stands outside instead.


@dataclass(frozen=True, slots=True)
class Label:
    """A text in its place, at `shrinking` times the size `font`. A leader joins it to a point that it is far from."""

    text: Text
    box: Box
    font: float
    shrinking: float = 1.0
    leader: complex | None = None


def box_for(text: Text, font: float, place: complex = 0j, shrinking: float = 1.0) -> Box:
    """Return the box that a text needs round a place."""
    width, height = text.size(font)
    return Box(place.real, place.imag, shrinking * (width / 2 + PADDING), shrinking * (height / 2 + PADDING))


class Placer:
    """The grid has the vertices' shapes, and the lines where there are few enough to mind them."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._turn = 0.0
        self._failures: Counter[tuple[float, float, float]] = Counter()  # by a ring's radius and its spot

    def beside(self, text: Text, font: float, point: complex, radius: float) -> Label:
        """Place a label next to a dot of this radius."""
        size = box_for(text, font)
        places = []
        for side in _SIDES:
            gap = radius + 0.5 if abs(side) == 1 else radius * 0.75
            places.append(point + complex(side.real * (size.half_width + gap), side.imag * (size.half_height + gap)))
        return self._least_crossed(text, font, places) or self._far_from(text, font, point)

    def along(self, text: Text, font: float, places: Sequence[complex], route: int) -> Label:
        """Place a label on a route, at the first of these places that is as good as any."""
        return self._least_crossed(text, font, places, route) or self._far_from(text, font, places[0])

    def within(self, text: Text, font: float, place: complex, room: float) -> Label:
        """Place a label inside a region, shrunk to the room that it has there."""
        shrinking = min(1.0, 0.95 * room)
        while shrinking >= _LEAST_SHRINKING:
            shrinking = math.floor(100 * shrinking) / 100
            box = box_for(text, font, place, shrinking)
            if self.grid.overlapping(box) is None:
                self.grid.add(box)
                return Label(text, box, font, shrinking)
            shrinking *= 0.85
        return self._far_from(text, 0.7 * font, place)

    def _least_crossed(self, text: Text, font: float, places: Sequence[complex], own_route: int = -1) -> Label | None:
        checkpoint()
        size = box_for(text, font)
        best, fewest = None, math.inf
        for place in places:
            box = Box(place.real, place.imag, size.half_width, size.half_height)
            if self.grid.overlapping(box) is not None:
                continue
            crossed = len({line.owner for line in self.grid.lines_through(box)} - {own_route})
            if crossed < fewest:
                best, fewest = box, crossed
            if crossed == 0:
                break
        if best is None:
            return None
        self.grid.add(best)
        return Label(text, best, font)

    def _far_from(self, text: Text, font: float, point: complex) -> Label:
        size = box_for(text, font)
        distance = 12.0
        while True:
            side = max(distance, _SMALLEST_SPOT)
            ring = (distance, point.real // side, point.imag // side)
            if self._failures.get(ring, 0) < _MOST_FAILURES:
                box = self._free_on_ring(size, point, distance)
                if box is not None:
                    self.grid.add(box)
                    return Label(text, box, font, leader=point)
                self._failures[ring] += 1
            distance *= 1.35

    def _free_on_ring(self, size: Box, point: complex, distance: float) -> Box | None:
        checkpoint()
        for _ in range(_PLACES_ON_A_RING):
            self._turn += _GOLDEN_ANGLE
            way = cmath.rect(1.0, self._turn)
            x = point.real + way.real * (distance + size.half_width)
            y = point.imag + way.imag * (distance + size.half_height)
            box = Box(x, y, size.half_width, size.half_height)
            if self.grid.overlapping(box) is None:
                return box
        return None

"""Finding the place inside a region where a label has the most room, also in an L or a ring."""

# build: interpreted

from collections.abc import Sequence
from itertools import pairwise

from core.layout.boxes import Box, Line
from core.layout.model import Region, corners_of
from core.support.deadline import checkpoint

_ROWS = 9
_LESS_CENTRAL = 0.85  # A place on a row is taken only if it has clearly more room than the middle of the region.


def roomiest_place(
    at: Sequence[complex], region: Region, half_width: float, half_height: float
) -> tuple[complex, float]:
    """Return a place in the region, and the factor by which a box of this size could grow there and stay inside.

    The places tried are the mean of the corners, and the middles of the widest stretches on a few level rows. A region
    without any area has no room at its first corner.
    """
    corners = [at[point] for ring in region for point in ring]
    sides = [Line(at[ring[index - 1]], at[point]) for ring in region for index, point in enumerate(ring)]
    middle = sum(corners) / len(corners)
    best, most_room, to_beat = corners[0], 0.0, 0.0
    if any(left < middle.real < right for left, right in _stretches(sides, middle.imag)):
        best, most_room = middle, Box(middle.real, middle.imag, half_width, half_height).room_among(sides, 0.0)
        to_beat = most_room / _LESS_CENTRAL
    if len(corners) == 3:
        return best, most_room
    for y in _rows(at, region):
        checkpoint()
        for left, right in sorted(_stretches(sides, y), key=lambda stretch: stretch[0] - stretch[1])[:2]:
            room = Box((left + right) / 2, y, half_width, half_height).room_among(sides, to_beat)
            if room > to_beat:
                best, most_room, to_beat = complex((left + right) / 2, y), room, room
    return best, most_room


def _rows(at: Sequence[complex], region: Region) -> list[float]:
    """Return heights across the longest rings, from their middles outwards. An island far away adds no empty rows."""
    rows = []
    for ring in sorted(region, key=len, reverse=True)[:3]:
        low, high = corners_of(at[point] for point in ring)
        parts = sorted(((row + 0.5) / _ROWS for row in range(_ROWS)), key=lambda part: abs(part - 0.5))
        rows += [low.imag + part * (high.imag - low.imag) for part in parts]
    levels = sorted({at[point].imag for ring in region for point in ring})
    if len(levels) <= 2 * _ROWS:  # A thin arm of a floor plan may lie between two of the even rows.
        rows += [(lower + upper) / 2 for lower, upper in pairwise(levels)]
    return rows


def _stretches(sides: Sequence[Line], y: float) -> list[tuple[float, float]]:
    """Return the parts of a level line that lie inside the region."""
    cuts = sorted(
        side.ax + (y - side.ay) / (side.by - side.ay) * (side.bx - side.ax)
        for side in sides
        if (side.ay < y) != (side.by < y)
    )
    return list(zip(cuts[::2], cuts[1::2], strict=True))

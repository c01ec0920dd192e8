"""Finding the place inside a region where a label has the most room, also in an L or a ring."""

# build: interpreted

from collections.abc import Sequence
from itertools import pairwise

from core.layout.boxes import Box, Grid, Line
from core.layout.model import Region, corners_of
from core.support.deadline import checkpoint
from core.support.pacing import paced

_ROWS = 9
_PARTS_OF_A_STRETCH = (0.5, 0.35, 0.65, 0.2, 0.8)
_LESS_CENTRAL = 0.85  # A place on a row is taken only if it has clearly more room than the middle of the region.


def roomiest_place(
    at: Sequence[complex], region: Region, half_width: float, half_height: float
) -> tuple[complex, float]:
    """Return a place in the region, and the factor by which a box of this size could grow there and stay inside.

    The places tried are the mean of the corners, and the middles of the widest stretches on a few level rows. A region
    without any area has no room at its first corner.
    """
    corners = [at[point] for ring in region for point in ring]
    sides = _sides(at, region)
    middle = sum(corners) / len(corners)
    best, most_room, to_beat = corners[0], 0.0, 0.0
    if any(left < middle.real < right for left, right in _stretches(sides, middle.imag)):
        best, most_room = middle, Box(middle.real, middle.imag, half_width, half_height).room_among(sides, 0.0)
        to_beat = most_room / _LESS_CENTRAL
    if len(corners) == 3:
        return best, most_room
    for y in _rows(at, region):
        checkpoint()
        for left, right in _widest_stretches(sides, y):
            room = Box((left + right) / 2, y, half_width, half_height).room_among(sides, to_beat)
            if room > to_beat:
                best, most_room, to_beat = complex((left + right) / 2, y), room, room
    return best, most_room


def roomiest_free_place(at: Sequence[complex], region: Region, size: Box, taken: Grid) -> tuple[complex, float] | None:
    """Return a place and its room as `roomiest_place` does, but one where the box meets nothing in the grid.

    Return None if none of the places tried, a few on each row, is free.
    """
    sides = _sides(at, region)
    best, most_room = None, 0.0
    for y in _rows(at, region):
        checkpoint()
        for left, right in _widest_stretches(sides, y):
            for part in _PARTS_OF_A_STRETCH:
                box = Box(left + part * (right - left), y, size.half_width, size.half_height)
                room = box.room_among(sides, most_room) if taken.overlapping(box) is None else 0.0
                if room > most_room:
                    best, most_room = complex(box.x, y), room
    return None if best is None else (best, most_room)


def _sides(at: Sequence[complex], region: Region) -> list[Line]:
    return [Line(at[ring[index - 1]], at[point]) for ring in region for index, point in paced(enumerate(ring))]


def _widest_stretches(sides: Sequence[Line], y: float) -> list[tuple[float, float]]:
    return sorted(_stretches(sides, y), key=lambda stretch: stretch[0] - stretch[1])[:2]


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

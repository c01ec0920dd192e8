"""Packing rectangles into a small area of a pleasant shape.

The tallest go first, each to the highest place where it fits under those before it, in a strip of a fixed width. The
lower outline of what has been placed is called the skyline. Several widths are tried, and the best result is kept.
"""

# build: interpreted

import math

from core.model.plan import Point, Size
from core.support.deadline import checkpoint

_BEST_ASPECT = 1.4  # width over height
_ASPECT_WEIGHT = 0.12  # a shape that is e times too wide or too tall is as bad as this much more area
_WIDTHS = (1.0, 0.85, 1.15, 0.7, 1.3, 1.5, 0.55, 1.8, 2.2)  # as multiples of the width that has the best aspect
_MANY = 300  # of more rectangles than this, any one width packs well


def pack(sizes: list[Size], gap: float) -> list[Point]:
    """Return the top left corner of each rectangle. They start at the origin and are at least `gap` apart."""
    if len(sizes) <= 1:
        return [(0, 0)] * len(sizes)
    padded = [Size(width + gap, height + gap) for width, height in sizes]
    order = sorted(range(len(sizes)), key=lambda index: -padded[index].height)
    widest = max(size.width for size in padded)
    ideal = math.sqrt(_BEST_ASPECT * sum(width * height for width, height in padded))
    if len(sizes) > _MANY:
        return _pack_strip(padded, order, max(widest, ideal))
    widths = {widest, *(ideal * factor for factor in _WIDTHS)}
    in_a_row = 0.0
    for index in order[:6]:
        in_a_row += padded[index].width
        widths.add(in_a_row)
    packings = [_pack_strip(padded, order, width) for width in sorted(widths) if width >= widest]
    return min(packings, key=lambda corners: _cost(padded, corners))


def _cost(sizes: list[Size], corners: list[Point]) -> float:
    width = max(x + size.width for (x, _), size in zip(corners, sizes, strict=True))
    height = max(y + size.height for (_, y), size in zip(corners, sizes, strict=True))
    return width * height * (1 + _ASPECT_WEIGHT * math.log(width / height / _BEST_ASPECT) ** 2)


def _pack_strip(sizes: list[Size], order: list[int], strip_width: float) -> list[Point]:
    corners: list[Point] = [(0, 0)] * len(sizes)
    skyline: list[Point] = [(0, 0)]  # from each x up to the next, all is free below this y
    for index in order:
        checkpoint()
        width, height = sizes[index]
        first, end, y = _highest_place(skyline, width, strip_width)
        x = skyline[first][0]
        corners[index] = (x, y)
        steps = [(x, y + height)]
        if end == len(skyline) or skyline[end][0] > x + width:
            steps.append((x + width, skyline[end - 1][1]))
        if first > 0 and skyline[first - 1][1] == y + height:
            del steps[0]
        skyline[first:end] = steps
    return corners


def _highest_place(skyline: list[Point], width: float, strip_width: float) -> tuple[int, int, float]:
    """Return the range of the skyline's steps that a rectangle of this width should lie under, and its y."""
    best = (0, 0, math.inf)
    for first, (x, y) in enumerate(skyline):
        if x + width > strip_width:
            break
        end = first + 1
        while y < best[2] and end < len(skyline) and skyline[end][0] < x + width:
            y = max(y, skyline[end][1])
            end += 1
        if y < best[2]:
            best = (first, end, y)
    return best

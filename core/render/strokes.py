"""The lines of a picture as SVG: rounded at their bends, with a gap where they pass under another, and with arrows."""

# build: interpreted

from collections.abc import Sequence
from itertools import pairwise

from core.layout.boxes import Box
from core.layout.figure import place_along
from core.render.markup import number
from core.support.pacing import paced

Gap = tuple[float, float]  # It runs between two distances from the start of a line.

_LONGEST_ARROW = 11.0


def exactly(place: complex, between: str = " ") -> str:
    """Return a point of the checked figure as text that reads back as the very same numbers."""
    return repr(place.real + 0.0).removesuffix(".0") + between + repr(place.imag + 0.0).removesuffix(".0")


def roughly(place: complex, between: str = " ") -> str:
    """Return a point that is only decoration as text."""
    return f"{number(place.real)}{between}{number(place.imag)}"


def edge_element(line: Sequence[complex], rounding: float, gaps: list[Gap]) -> str:
    """Return the element for one edge."""
    if len(line) == 2 and not gaps:
        start, end = exactly(line[0], '" y1="'), exactly(line[1], '" y2="')
        return f'<line class="edge" x1="{start}" x2="{end}"/>'
    pieces = []
    for piece in _between_gaps(line, gaps):
        corners = [_corner(a, b, c, rounding) for a, b, c in zip(piece, piece[1:], piece[2:], strict=False)]
        pieces.append(f"M{exactly(piece[0])}{''.join(corners)}L{exactly(piece[-1])}")
    return f'<path class="edge" d="{"".join(pieces)}"/>'


def ring_path(ring: Sequence[complex], roundings: Sequence[float]) -> str:
    """Return the path data of a closed line, with each corner rounded as the edge there is."""
    corners = [
        _corner(ring[index - 1], place, ring[(index + 1) % len(ring)], roundings[index])
        for index, place in paced(enumerate(ring))
    ]
    return f"M{''.join(corners)[1:]}Z"


def arrow_element(line: Sequence[complex], shape: Box, width: float) -> str:
    """Return an arrowhead at the start of a line, where the line leaves the shape of its vertex."""
    length = sum(abs(b - a) for a, b in pairwise(line))
    inside, outside = 0.0, min(length, 1.5 * (shape.half_width + shape.half_height))
    if line[0] == line[-1]:
        outside = min(outside, length / 2)
    for _ in range(10):
        halfway = (inside + outside) / 2
        if _holds(shape, place_along(line, halfway)):
            inside = halfway
        else:
            outside = halfway
    size = min(_LONGEST_ARROW, 7.5 + width)
    tip = place_along(line, outside + 0.7)
    back = place_along(line, outside + 0.7 + size) - tip
    if back == 0:
        return ""
    back *= size / abs(back)
    corners = (tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j))
    return f'<polygon points="{" ".join(roughly(corner, ",") for corner in corners)}"/>'


def corner_radius(shape: Box) -> float:
    """Return the radius of a shape's corners. A square shape is a circle."""
    return shape.half_width if shape.half_width == shape.half_height else 7.0


def _holds(shape: Box, place: complex) -> bool:
    radius = corner_radius(shape)
    across = max(0.0, abs(place.real - shape.x) - shape.half_width + radius)
    down = max(0.0, abs(place.imag - shape.y) - shape.half_height + radius)
    return abs(complex(across, down)) <= radius


def _corner(before: complex, corner: complex, after: complex, rounding: float) -> str:
    if rounding == 0 or corner in (before, after):
        return f"L{exactly(corner)}"
    entry = corner + (before - corner) * min(0.5, rounding / abs(before - corner))
    leaving = corner + (after - corner) * min(0.5, rounding / abs(after - corner))
    return f"L{roughly(entry)}Q{exactly(corner)} {roughly(leaving)}"


def _between_gaps(line: Sequence[complex], gaps: list[Gap]) -> list[list[complex]]:
    """Return the stretches of a line that are left between its gaps."""
    if not gaps:
        return [list(line)]
    distances = [0.0]
    for a, b in pairwise(line):
        distances.append(distances[-1] + abs(b - a))
    pieces = []
    start = 0.0
    for end, resumed in [*sorted(gaps), (distances[-1], distances[-1])]:
        if start < end:
            inner = [place for place, distance in zip(line, distances, strict=True) if start < distance < end]
            pieces.append([_rounded(place_along(line, start)), *inner, _rounded(place_along(line, end))])
        start = max(start, resumed)
    return pieces or [list(line)]


def _rounded(place: complex) -> complex:
    return complex(round(place.real, 2), round(place.imag, 2))

"""How wide labels are, and the scale at which none of a drawing's covers another."""

import math
import unicodedata
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.proofs import Drawing
from core.support.deadline import checkpoint

_NARROW: Final = "ijlI.,:;!|' "
_SLIM: Final = 'ftr-()[]/\\"'
_WIDE: Final = "mwMW@%"
_MOST_WIDENING: Final = 1.5  # for the sake of edges that would pass under a label


def text_width(text: str) -> float:
    """In ems, about as Helvetica has it. The picture makes the text this wide in whatever font shows it."""
    width = 0.0
    for letter in text:
        if unicodedata.east_asian_width(letter) in "WF":
            width += 1.05
        elif not unicodedata.combining(letter):
            is_narrow, is_slim = letter in _NARROW, letter in _SLIM
            width += (
                0.27
                if is_narrow
                else 0.35
                if is_slim
                else 0.9
                if letter in _WIDE
                else 0.7
                if letter.isupper()
                else 0.57
            )
    return width


def largest_pixel(drawing: Drawing, half_widths: vec[float], half_height: float) -> float:
    """The most units of the drawing that a pixel may have, if boxes round the vertices are not to overlap."""
    x, y, most = drawing.x, drawing.y, math.inf
    for one in range(len(half_widths)):
        checkpoint()
        for other in range(one):
            across = float(abs(x[one] - x[other])) / (half_widths[one] + half_widths[other])
            most = min(most, max(across, float(abs(y[one] - y[other])) / (2.0 * half_height)))
    return most


def pixel_off_edges(
    drawing: Drawing, segments: vec[i32], half_widths: vec[float], half_height: float, pixel: float
) -> float:
    """A smaller one, within reason, at which no edge passes under the box of a vertex that is not its own."""
    x, y, least = drawing.x, drawing.y, pixel / _MOST_WIDENING
    for at in range(0, len(segments), 2):
        checkpoint()
        a, b = segments[at], segments[at + 1]
        dx, dy = x[b] - x[a], y[b] - y[a]
        for vertex in range(len(half_widths)):
            if vertex != a and vertex != b:
                width = half_widths[vertex]
                area: i64 = abs(dx * (y[vertex] - y[a]) - dy * (x[vertex] - x[a]))
                apart = max(  # along the three axes that can part a box from a segment
                    float(max(min(x[a], x[b]) - x[vertex], x[vertex] - max(x[a], x[b]))) / width,
                    float(max(min(y[a], y[b]) - y[vertex], y[vertex] - max(y[a], y[b]))) / half_height,
                    float(area) / (float(abs(dy)) * width + float(abs(dx)) * half_height),
                )
                pixel = min(pixel, max(apart, least))
    return pixel

"""The colours and the text of a diagram's SVG."""

# build: interpreted

import re
from collections.abc import Sequence

from core.layout.text import text_width
from core.model.diagram import Style
from core.model.sheet import BOLD_WIDTH, LINE_HEIGHT
from core.render.markup import escaped, number

PAPER = "#ffffff"
INK = "#1c2733"

_MIDDLE_GREY = "#8793a0"  # for a line that passes both a dark and a light background
_HEX_COLOUR = re.compile("#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})")
_BASELINE = 0.35  # how far a line's baseline lies below its middle, in ems
_LEAST_TEXT_CONTRAST = 3
_LEAST_LINE_CONTRAST = 1.15


def over(colour: str | None, background: str, default: str) -> str:
    """Return the opaque colour that is seen where a colour is painted on a background."""
    if colour in ("none", "transparent"):
        return background
    if colour is None or not _HEX_COLOUR.fullmatch(colour):
        return default
    *channels, alpha = _channels(colour)
    mixed = [alpha * mine + (1 - alpha) * under for mine, under in zip(channels, _channels(background), strict=False)]
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in mixed)


def text_colour(style: Style, background: str, default: str = INK) -> str:
    """Return the style's colour for text if it can be read on the background, and otherwise one that can."""
    if style.text_color is not None:
        wanted = over(style.text_color, background, default)
        if _contrast(wanted, background) >= _LEAST_TEXT_CONTRAST:
            return wanted
    if _contrast(default, background) >= 4.5:
        return default
    return max(INK, PAPER, key=lambda colour: _contrast(colour, background))


def line_colour(style: Style, backgrounds: Sequence[str], default: str) -> str:
    """Return the style's colour for an edge, unless that could not be seen on one of the backgrounds that it passes."""

    def least_contrast(colour: str) -> float:
        return min(_contrast(colour, background) for background in backgrounds)

    wanted = over(style.stroke, backgrounds[0], default)
    if style.stroke is not None and least_contrast(wanted) >= _LEAST_LINE_CONTRAST:
        return wanted
    if least_contrast(default) >= 2:
        return default
    return max(PAPER, INK, _MIDDLE_GREY, key=least_contrast)


def stroke_attributes(style: Style, colour: str, width: float) -> str:
    """Return the attributes of an outline or an edge."""
    attributes = f'stroke="{colour}" stroke-width="{number(2 * width if style.is_thick else width)}"'
    if style.line == "dashed":
        return attributes + ' stroke-dasharray="6 4"'
    if style.line == "dotted":
        return attributes + ' stroke-dasharray="0.5 4.5" stroke-linecap="round"'
    return attributes


def text_lines(lines: list[str], x: float, top: float, font_size: float, colour: str, is_title: bool = False) -> str:
    """Return lines of text that are centred on x, or for a title start there.

    Each line is told its measured length, so that it fits its box in whatever font shows it.
    """
    looks = f'font-size="{number(font_size)}" fill="{colour}"'
    looks += ' font-weight="bold"' if is_title else ' text-anchor="middle"'
    written = []
    for index, line in enumerate(lines):
        y = top + font_size * ((index + 0.5) * LINE_HEIGHT + _BASELINE)
        length = text_width(line) * font_size * (BOLD_WIDTH if is_title else 1)
        fitted = f' textLength="{number(length)}" lengthAdjust="spacingAndGlyphs"' if len(line) > 2 else ""
        if line:
            written.append(f'<text x="{number(x)}" y="{number(y)}" {looks}{fitted}>{escaped(line)}</text>')
    return "\n".join(written)


def _channels(colour: str) -> list[float]:
    """Return red, green, blue and alpha, each from 0 to 1."""
    digits = colour[1:] if len(colour) > 5 else "".join(2 * digit for digit in colour[1:])
    return [value / 255 for value in bytes.fromhex(digits.ljust(8, "f"))]


def _contrast(one: str, other: str) -> float:
    """Return the contrast ratio of the Web Content Accessibility Guidelines, which is from 1 to 21."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    linear = [value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4 for value in _channels(colour)]
    return float(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2])

"""Writing users' text and numbers into XML, and the start of an SVG."""

# build: interpreted

import html
import math
import re
from collections.abc import Sequence

_LARGEST_SIDE = 1600  # A larger picture asks to be shown at so many pixels.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    """Return text that is safe in an element or a quoted attribute. What XML cannot hold becomes U+FFFD."""
    return html.escape(_NOT_XML.sub("\ufffd", text))


def number(value: float, decimals: int = 2) -> str:
    """Return a number rounded to so many decimals, without zeros at its end."""
    text = f"{value:.{decimals}f}"
    text = text.rstrip("0").removesuffix(".") if decimals else text
    return "0" if text == "-0" else text


def opening(view: tuple[float, float, float, float], title: str, warnings: Sequence[tuple[str, str]]) -> str:
    """Return the start of a picture, with its title and its background. `view` is its left, top, width and height.

    The details of the warnings are its description, and their codes are in the attribute `data-warnings`.
    """
    left, top, width, height = map(number, view)
    reduced = max(1.0, max(view[2:]) / _LARGEST_SIDE)
    codes = f' data-warnings="{escaped(" ".join(code for code, _ in warnings))}"' if warnings else ""
    description = f"\n<desc>{escaped(' '.join(detail for _, detail in warnings))}</desc>" if warnings else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{math.ceil(view[2] / reduced)}" '
        f'height="{math.ceil(view[3] / reduced)}" viewBox="{left} {top} {width} {height}"{codes} '
        'font-family="Helvetica, Arial, sans-serif" font-size="13" text-rendering="geometricPrecision" '
        f'stroke-linecap="round" stroke-linejoin="round">\n<title>{escaped(title)}</title>{description}\n'
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#ffffff"/>'
    )

"""How large a box, a title or a label must be for its text, and how text is fitted into a size that was given."""

# build: interpreted

import math
from typing import NamedTuple

from core.layout.diagram.wrapping import comfortable_width, wrapped
from core.layout.text import text_width
from core.model.diagram import Shape
from core.model.plan import Size
from core.model.sheet import (
    BOLD_WIDTH,
    CYLINDER_CAP,
    LABEL_FONT,
    LINE_HEIGHT,
    ROW_GAP,
    TITLE_FONT,
    TITLE_PADDING,
)

_SMALLEST_FONT = 8
SMALLEST_BOX = Size(54, 36)
_POINT = 12
_BOX_PADDING = Size(12, 9)
_PLAIN_PADDING = Size(6, 5)
_LABEL_PADDING = Size(4, 2)
_TIGHT_PADDING = Size(2, 1)  # within a size that was given

# In ems: where lines are wrapped, and how long a word may be before it is broken.
_BOX_LINE = 16
_POINTED_LINE = 11
_LABEL_LINE = 13
_TITLE_LINE = 26
_LONGEST_WORD = 26


class Measured(NamedTuple):
    """Rows of lines, the size of their font, and the size of what holds them."""

    rows: list[list[str]]
    font_size: float
    size: Size
    fits: bool = True


def measure_box(rows: list[str], shape: Shape, font_size: float, least: Size, is_regular: bool) -> Measured:
    """Wrap the text of a box, and give the box its natural size. A regular one is as wide as it is high."""
    if shape == "point":
        return Measured([], font_size, Size(max(_POINT, least.width), max(_POINT, least.height)))
    usual = _POINTED_LINE if shape in ("ellipse", "diamond") else _BOX_LINE
    lines = [wrapped(row, comfortable_width(row, usual), _LONGEST_WORD) for row in rows]
    text = _block(lines, font_size)
    if is_regular:
        across = {"ellipse": math.hypot(*text), "diamond": sum(text)}.get(shape, max(text))
        side = 2 * math.ceil(max(across + _BOX_PADDING.width, SMALLEST_BOX.height, *least) / 2)
        return Measured(lines, font_size, Size(side, side))
    if shape == "plain":
        sizes = [least, _round_shape(shape, text, _PLAIN_PADDING)]
    else:
        sizes = [least, _round_shape(shape, text, _BOX_PADDING), SMALLEST_BOX]
    return Measured(lines, font_size, _largest(sizes))


def measure_label(text: str, width: float | None, height: float | None) -> Measured:
    """Wrap the label of an edge, which has one row."""
    lines = [wrapped(text, comfortable_width(text, _LABEL_LINE), _LONGEST_WORD)]
    natural = _round_shape("box", _block(lines, LABEL_FONT), _LABEL_PADDING)
    return within([text], Measured(lines, LABEL_FONT, natural), "box", width, height)


def measure_title(rows: list[str], least: Size) -> Measured:
    """Wrap the title of a cluster, which has one row or none."""
    text = "\n".join(rows).strip()
    if not text:
        return Measured([], TITLE_FONT, least)
    lines = [wrapped(text, comfortable_width(text, _TITLE_LINE), _LONGEST_WORD)]
    width, height = _block(lines, TITLE_FONT)
    size = _round_shape("box", Size(width * BOLD_WIDTH, height), TITLE_PADDING)
    return Measured(lines, TITLE_FONT, _largest([size, least]))


def within(rows: list[str], natural: Measured, shape: Shape, width: float | None, height: float | None) -> Measured:
    """Fit a text into a given size: by wrapping it, then by a smaller font, and only then by breaking its words.

    A side that is not given fits the text.
    """
    if width is None and height is None:
        return natural
    size = Size(natural.size.width if width is None else width, natural.size.height if height is None else height)
    if not natural.rows or not any(rows) or _fits(shape, _block(natural.rows, natural.font_size), size):
        return natural._replace(size=size)
    share_of_width = {"ellipse": 0.75, "diamond": 0.55}.get(shape, 1)
    room = max(share_of_width * size.width - 2 * _TIGHT_PADDING.width, 1)
    for breaks_words in False, True:
        for font_size in range(int(natural.font_size), _SMALLEST_FONT - 1, -1):
            line = room / font_size
            lines = [wrapped(row, line, line if breaks_words else _LONGEST_WORD) for row in rows]
            text = _block(lines, font_size)
            if height is None:
                size = Size(size.width, max(natural.size.height, _round_shape(shape, text, _BOX_PADDING).height))
            if _fits(shape, text, size):
                return Measured(lines, font_size, size)
    return Measured(natural.rows, _SMALLEST_FONT, Size(size.width, height or natural.size.height), fits=False)


def _largest(sizes: list[Size]) -> Size:
    return Size(max(size.width for size in sizes), max(size.height for size in sizes))


def _block(rows: list[list[str]], font_size: float) -> Size:
    """Return the size of the bare text. An empty row is as high as a line."""
    width = max((text_width(line) for row in rows for line in row), default=0)
    line_count = sum(max(len(row), 1) for row in rows)
    return Size(width * font_size, line_count * font_size * LINE_HEIGHT + ROW_GAP * max(len(rows) - 1, 0))


def _round_shape(shape: Shape, text: Size, padding: Size) -> Size:
    """Return the size of a shape round a text, in even numbers so that its middle is a whole one."""
    width, height = text.width + 2 * padding.width, text.height + 2 * padding.height
    if shape == "ellipse":
        height = max(height, 1.3 * text.height + padding.height)
        width = (text.width + 1.5 * padding.width) / math.sqrt(1 - (0.9 * text.height / height) ** 2)
    elif shape == "diamond":
        height = max(1.8 * text.height + 2 * padding.height, 0.5 * text.width)
        width = (text.width + padding.width) / (1 - text.height / height)
    elif shape == "cylinder":
        height += 2 * CYLINDER_CAP
    return Size(2 * math.ceil(width / 2), 2 * math.ceil(height / 2))


def _fits(shape: Shape, text: Size, size: Size) -> bool:
    across = (text.width + 2 * _TIGHT_PADDING.width) / size.width
    down = (text.height + (2 * CYLINDER_CAP if shape == "cylinder" else 0)) / size.height
    if shape == "ellipse":
        return math.hypot(across, 0.9 * down) <= 1
    if shape == "diamond":
        return across + down <= 1
    return across <= 1 and down <= 1

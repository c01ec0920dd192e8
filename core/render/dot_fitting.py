"""Making the labels of a DOT file fit the boxes of our layout when Graphviz draws them.

The layout is the same for every output, and was made for our own way of setting text. Where Graphviz's way would need
more room, a label is wrapped or turned into rows as ours was, and only then set in a smaller font. Graphviz's fonts are
those of the user's machine, so the widths here are estimates.
"""

# build: interpreted

import itertools
import math
import re

from core.layout.text import text_width
from core.model.dot import DotElement, Field
from core.model.plan import Size
from core.render.dot_geometry import escaped, number
from core.support.deadline import checkpoint

_DEFAULT_FONT = 14
_SMALLEST_FONT = 5
_LINE_HEIGHT = 1.15  # in ems
_FIXED_WIDTH = 0.61  # of a letter of Courier, in ems
# Many machines set every font in DejaVu. A letter of that is about this share of Helvetica's, and this many ems more.
_DEJAVU_SHARE = 0.87
_DEJAVU_EXTRA = 0.17
_FIELD_MARGIN = Size(6, 6)
_CELL_MARGIN = Size(8, 8)


def number_of(element: DotElement, name: str, default: float) -> float:
    """Return an attribute that is a number from 0 to 1,000, or else the default."""
    try:
        value = float(element.attributes.get(name, ""))
    except ValueError:
        return default
    return value if 0 <= value <= 1000 else default


def label_size(element: DotElement) -> Size:
    """Return about how much room Graphviz needs for an element's label."""
    return _size(element.label, number_of(element, "fontsize", _DEFAULT_FONT), element.attributes.get("fontname", ""))


def fitted(element: DotElement, rows: list[list[str]], room: Size, is_across: bool = True) -> dict[str, str]:
    """Return the attributes that make a label fit into `room`, which are none if it fits as it is.

    `rows` has the lines as we wrapped them. `is_across` says that a record's outer fields stand side by side.
    """
    label, font = element.label, element.attributes.get("fontname", "")
    own_font_size = number_of(element, "fontsize", _DEFAULT_FONT)
    changes = {}
    if not rows or _fits(_size(label, own_font_size, font), room):
        return {}
    if label.parts and not label.is_html:
        label = Field(parts=[Field("\n".join(row), leaf.port) for row, leaf in zip(rows, label.leaves(), strict=False)])
        fields = "|".join(
            [leaf.port + re.sub(r"[{}|<>]", r"\\\g<0>", escaped(leaf.text.split("\n"))) for leaf in label.parts]
        )
        changes["label"] = "{" + fields + "}" if is_across else fields
    elif not label.is_html and rows[0] != label.text.split("\n"):
        label = Field("\n".join(rows[0]))
        changes["label"] = escaped(rows[0])
    font_size = own_font_size
    while font_size > _SMALLEST_FONT and not _fits(_size(label, font_size, font), room):
        font_size = math.floor(0.97 * font_size)
    if font_size != own_font_size:
        changes["fontsize"] = number(font_size)
    return changes


def _fits(size: Size, room: Size) -> bool:
    return size.width <= room.width and size.height <= room.height


def _size(label: Field, font_size: float, font: str) -> Size:
    """Labels are nested only a few levels deep."""
    checkpoint()
    if label.is_table:
        return _table_size(label, font_size, font)
    if not label.parts:
        lines = label.text.removesuffix("\n").split("\n")
        return Size(
            max(_width(line.strip(), font) for line in lines) * font_size, len(lines) * _LINE_HEIGHT * font_size
        )
    widths, heights = [], []
    for part in label.parts:
        width, height = _size(part, font_size, font)
        widths.append(width if part.parts else width + _FIELD_MARGIN.width)
        heights.append(height if part.parts else height + _FIELD_MARGIN.height)
    return Size(sum(widths), max(heights)) if label.is_side_by_side else Size(max(widths), sum(heights))


def _table_size(table: Field, font_size: float, font: str) -> Size:
    """A row with a single cell most likely spans all columns."""
    rows = [[_size(cell, font_size, font) for cell in row.parts] for row in table.parts if row.parts]
    columns = itertools.zip_longest(*(row for row in rows if len(row) > 1), fillvalue=Size(0, 0))
    divided = sum(max(cell.width for cell in column) + _CELL_MARGIN.width for column in columns)
    spanning = max((row[0].width + _CELL_MARGIN.width for row in rows if len(row) == 1), default=0)
    height = sum(max(cell.height for cell in row) + _CELL_MARGIN.height for row in rows)
    return Size(max(divided, spanning) + _CELL_MARGIN.width / 2, height + _CELL_MARGIN.height / 2)


def _width(line: str, font: str) -> float:
    """Return the width of a line in ems."""
    font = font.lower()
    if "courier" in font or "mono" in font:
        return max(len(line) * _FIXED_WIDTH, text_width(line))
    return max(_DEJAVU_SHARE * text_width(line) + _DEJAVU_EXTRA * len(line), text_width(line))

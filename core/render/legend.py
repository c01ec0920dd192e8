"""The caption under a picture: its title, a key to its marks, and notes. Texts and looks are written here too."""

# build: interpreted

from core.layout.text import LINE_HEIGHT, Text, wrapped
from core.render.looks import GREY, INK, RED, Look
from core.render.markup import escaped, number
from core.render.scene import Key, Scene

_TITLE_FONT = 15.0
_FONT = 13.0
_SAMPLE = 34.0  # This is the width of a key's sample, with the space after it.
_BETWEEN_KEYS = 22.0
_BETWEEN_ROWS = 5.0
_BOLD = 1.08  # Bold text is so much wider.


def text_element(text: Text, font: float, x: float, top: float, attributes: str = "", is_centred: bool = True) -> str:
    """Return a text whose lines start at x, or are centred on it. Each line is forced to its measured width."""
    spans = []
    for index, (line, width) in enumerate(zip(text.lines, text.widths, strict=True)):
        shown = line.rstrip(" ")
        left = x - font * width / 2 if is_centred else x
        baseline = top + font * (LINE_HEIGHT * (index + 0.5) + 0.35)
        place = f'x="{number(left)}" y="{number(baseline)}"'
        if width > 0:
            place += f' textLength="{number(font * width)}" lengthAdjust="spacingAndGlyphs"'
        if index == 0 and text.has_heading:
            place += ' font-weight="bold"'
        if len(text.lines) == 1:
            return f"<text {place}{attributes}>{escaped(shown)}</text>"
        spans.append(f"<tspan {place}>{escaped(shown)}</tspan>{' ' if shown != line else ''}")
    return f"<text{attributes}>{''.join(spans)}</text>"


def paint(look: Look) -> str:
    """Return the attributes that give a look to a line or a shape."""
    dashes = f' stroke-dasharray="{look.dashes}"' if look.dashes else ""
    return f'fill="{look.fill}" stroke="{look.stroke}" stroke-width="{number(look.width)}"{dashes}'


def spot_element(x: float, y: float, radius: float) -> str:
    """Return the ring that draws the eye to a point."""
    return (
        f'<circle class="spot" cx="{number(x)}" cy="{number(y)}" r="{number(radius)}" fill="{RED}" '
        f'fill-opacity="0.14" stroke="{RED}" stroke-width="{number(radius / 7)}"/>'
    )


def legend(scene: Scene, width: float) -> tuple[list[str], float]:
    """Return the elements of the caption, set to a width from the origin, and its height. A plain scene has none."""
    if not (scene.keys or scene.notes):
        return [], 0.0
    title = wrapped(scene.title, width / _TITLE_FONT / _BOLD)
    title = Text(title.lines, tuple(_BOLD * each for each in title.widths))
    elements = [text_element(title, _TITLE_FONT, 0, 0, f' font-size="{_TITLE_FONT:g}" font-weight="bold"', False)]
    top = bottom = title.size(_TITLE_FONT)[1] + _BETWEEN_ROWS
    left = 0.0
    for key in scene.keys:
        text = wrapped(key.text, (width - _SAMPLE) / _FONT)
        text_width, text_height = text.size(_FONT)
        if left + _SAMPLE + text_width > width:
            left, top = 0.0, bottom
        elements.append(_sample(key, left, top + _FONT * LINE_HEIGHT / 2))
        elements.append(text_element(text, _FONT, left + _SAMPLE, top, is_centred=False))
        left += _SAMPLE + text_width + _BETWEEN_KEYS
        bottom = max(bottom, top + text_height + _BETWEEN_ROWS)
    for note in scene.notes:
        text = wrapped(note, width / _FONT)
        elements.append(text_element(text, _FONT, 0, bottom, f' class="note" fill="{GREY}"', False))
        bottom += text.size(_FONT)[1] + _BETWEEN_ROWS
    return [f'<g fill="{INK}">', *elements, "</g>"], bottom


def _sample(key: Key, left: float, y: float) -> str:
    if key.sample == "edge":
        return f'<path d="M{number(left + 2)} {number(y)}h24" {paint(key.look)}/>'
    if key.sample == "vertex":
        return f'<circle cx="{number(left + 19)}" cy="{number(y)}" r="7" {paint(key.look)}/>'
    if key.sample == "spot":
        return spot_element(left + 19, y, 7).replace(' class="spot"', "")
    return f'<rect x="{number(left + 4)}" y="{number(y - 7)}" width="22" height="14" {paint(key.look)}/>'

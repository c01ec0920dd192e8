"""How the vertices, edges and regions of a picture can look. No meaning rests on colour alone but a colouring's."""

# build: interpreted

import colorsys
from dataclasses import dataclass

PAPER = "#ffffff"
INK = "#1c2733"
GREY = "#5d6b7a"
PALE = "#b9c2cc"
RED = "#c8372d"
BLUE = "#1f63b5"
GREEN = "#1b7a43"
AMBER = "#d98500"


@dataclass(frozen=True)
class Look:
    """`kind` becomes the class in the SVG. Where two edges cross, the one of lower `rank` has the gap."""

    kind: str
    stroke: str = GREY
    fill: str = "none"
    ink: str = INK
    width: float = 1.5
    dashes: str = ""
    rank: int = 1


VERTEX = Look("plain", BLUE, "#e4eefb")
FAINT_VERTEX = Look("faint", PALE, "#f6f8fa", "#66727f")
ON_PATH = Look("on-path", INK, PAPER)
BRANCH = Look("branch", RED, RED, PAPER, rank=2)
FAR_BRANCH = Look("far-branch", BLUE, BLUE, PAPER, rank=2)

EDGE = Look("plain")
FAINT = Look("faint", PALE, width=1.0, rank=0)
STRONG = Look("strong", INK, width=2.8, rank=3)
LEFT = Look("left", BLUE, width=2.2, rank=2)
RIGHT = Look("right", RED, width=2.2, dashes="7 5", rank=2)
CURRENT = Look("current", AMBER, width=5.0, rank=4)
ADDED = Look("added", GREEN, dashes="5 5", rank=0)
REMOVED = Look("removed", RED, width=2.0, dashes="7 5", rank=3)
CROSSED = Look("crossed", BLUE, width=2.0)
REFUSED = Look("refused", RED, width=3.5, rank=4)
DOTTED = Look("dotted", GREEN, dashes="0.1 4.5", width=1.8, rank=-1)

LAND = Look("land", PALE, "#f3f5f7", width=0.8)

_TINTS = ["#fdeecb", "#dcefdc", "#fbe0dc", "#e6e0f5", "#d9eff2", "#f0f0d2", "#f6e0ee"]
_FILLS = ["#f6c85f", "#8ec1ea", "#8fd0a8", "#f29e94", "#c5aee6", "#d9c2a3", "#f3b7dc", "#c3cad3"]
_STROKES = [BLUE, RED, GREEN, "#8a3fb0", "#b86e00", "#00838f", "#c2358a", "#6b5b1e", "#4b4fc4", "#5c7f00"]


def tint(index: int) -> Look:
    """Return one of a few pale looks for faces."""
    return Look("face", "none", _TINTS[index % len(_TINTS)])


def fill_colour(index: int) -> str:
    """Return the colour with this number. Dark text can be read on each."""
    return _FILLS[index] if index < len(_FILLS) else _hue(index, 0.68 + 0.07 * (index % 3))


def stroke_colour(index: int) -> str:
    """Return a colour for lines, which differs from those of the nearby numbers."""
    return _STROKES[index] if index < len(_STROKES) else _hue(index, 0.36)


def blend(part: float) -> str:
    """Return a pale colour on the way from red (0) to blue (1)."""
    return _hex(*(start + part * (end - start) for start, end in ((0.99, 0.70), (0.82, 0.83), (0.76, 0.98))))


def _hue(index: int, lightness: float) -> str:
    return _hex(*colorsys.hls_to_rgb(index * 0.381966 % 1, lightness, 0.65))


def _hex(*parts: float) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in parts)

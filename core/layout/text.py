"""Measuring and wrapping text, which comes before any layout.

There is no font at hand, so widths are those of Helvetica, which Arial and Liberation Sans share. A picture tells its
viewer how wide each line is, so the measure holds in whatever font shows it.
"""

# build: interpreted

import functools
import re
import unicodedata
from dataclasses import dataclass

from core.support.deadline import checkpoint

LINE_HEIGHT = 1.3  # It is in ems.

_LETTERS_BY_WIDTH = {
    0.191: "'",
    0.222: "ijl",
    0.260: "|",
    0.278: " !,./:;I[\\]ft",
    0.333: "()-`r{}",
    0.355: '"',
    0.389: "*",
    0.469: "^",
    0.500: "Jcksvxyz",
    0.556: "#$0123456789?L_abdeghnopqu",
    0.584: "+<=>~",
    0.611: "FTZß",
    0.667: "&ABEKPSVXY",
    0.722: "CDHNRUw",
    0.778: "GOQ",
    0.833: "Mm",
    0.889: "%",
    0.944: "W",
    1.015: "@",
}
_KNOWN_WIDTHS = {letter: width for width, letters in _LETTERS_BY_WIDTH.items() for letter in letters}
_WIDEST_LINE = 14.0  # It is in ems, and holds about thirty letters.
_WORD = re.compile(r"[^ _/-]*[ _/-]*")  # A line may break after any of these separators.


def text_width(text: str) -> float:
    """Return the width of one line, in ems."""
    return sum(map(_letter_width, text))


@functools.lru_cache(maxsize=8192)
def _letter_width(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    category = unicodedata.category(letter)
    if base in _KNOWN_WIDTHS:
        return _KNOWN_WIDTHS[base]
    if category in ("Mn", "Me", "Cf"):  # These are accents and joiners, which take no room of their own.
        return 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.2 if category == "So" else 1.0  # The wide symbols are emoji.
    if category.startswith("S"):
        return 0.8
    return 0.72 if letter.isupper() else 0.58


@dataclass(frozen=True, slots=True)
class Text:
    """Wrapped text. `widths` has the width of each line in ems, without the blank at which it may end.

    A heading is a first line that is set in bold. It is a number, and digits are no wider in bold.
    """

    lines: tuple[str, ...]
    widths: tuple[float, ...]
    has_heading: bool = False

    def size(self, font_size: float) -> tuple[float, float]:
        """Return the width and the height, in pixels."""
        return font_size * max(self.widths), font_size * LINE_HEIGHT * len(self.lines)


def wrapped(text: str, widest: float = _WIDEST_LINE) -> Text:
    """Break a text at its own line ends, and wherever a line would be wider than so many ems. Nothing is cut."""
    lines = [line for paragraph in text.splitlines() or [""] for line in _lines_of(paragraph, widest)]
    return Text(tuple(lines), tuple(text_width(line.rstrip(" ")) for line in lines))


def _lines_of(paragraph: str, widest: float) -> list[str]:
    checkpoint()
    if text_width(paragraph) <= widest:
        return [paragraph]
    lines, used = [""], 0.0
    for word in _WORD.findall(paragraph):
        pieces = [word] if text_width(word) <= widest else list(word)
        for piece in pieces:
            width = text_width(piece.rstrip(" "))
            if width > 0 and used + width > widest:
                lines.append("")
                used = 0.0
            lines[-1] += piece
            used += text_width(piece)
    return lines

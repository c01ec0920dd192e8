"""Breaking text into lines. No letter is lost, and the text's own line breaks are kept."""

# build: interpreted

import math
import re
import unicodedata

from core.layout.text import text_width
from core.support.deadline import checkpoint

_PARTS_OF_A_WORD = re.compile(r"[^/._:,;&?=|-]*[/._:,;&?=|-]*")
_WIDE_LETTER = re.compile("[\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60]")
# Chinese and Japanese have no spaces. A line may end after any of their letters, but not before their punctuation.
_PARTS_OF_WIDE_TEXT = re.compile(
    "(?:[\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60]|[^\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60]+)"
    "[\u3001\u3002\u3099\u309a\u300d\u300f\u30fc\uff01\uff09\uff0c\uff1a\uff1f]*"
)
_SLACK = 1e-6

# A stretch of text that is never broken: what joins it to the one before it, its text, and its width.
_Chunk = tuple[str, str, float]


def wrapped(text: str, width: float, longest_word: float) -> list[str]:
    """Return the lines of a text. The widths are in ems.

    A line that is wider than `width` is broken between words, into lines of about equal length. A word is broken only
    if it is wider than `longest_word`, and then after its punctuation if that is enough.
    """
    lines = []
    for line in text.splitlines():
        checkpoint()
        words = [word for word in line.replace("\t", " ").split(" ") if word]
        whole = " ".join(words)
        if text_width(whole) <= width:
            lines.append(whole)
        else:
            lines += _balanced([chunk for word in words for chunk in _chunks(word, longest_word)], width)
    return lines


def comfortable_width(text: str, usual: float) -> float:
    """Return the width at which to wrap: the usual one, or more for a text that would make a narrow tower."""
    return max(usual, 1.3 * math.sqrt(len(text)))


def _chunks(word: str, longest_word: float) -> list[_Chunk]:
    checkpoint()
    parts = _PARTS_OF_WIDE_TEXT.findall(word) if _WIDE_LETTER.search(word) else [word]
    for divide in _PARTS_OF_A_WORD.findall, _letters:
        smaller: list[str] = []
        for part in parts:
            smaller += filter(None, divide(part)) if text_width(part) > longest_word else [part]
        parts = smaller
    return [("" if index else " ", part, text_width(part)) for index, part in enumerate(parts)]


def _letters(part: str) -> list[str]:
    """Return the letters, each with the marks that belong to it."""
    letters: list[str] = []
    for letter in part:
        if letters and (unicodedata.category(letter) in ("Mn", "Mc", "Me", "Cf") or letters[-1][-1] == "\u200d"):
            letters[-1] += letter
        else:
            letters.append(letter)
    return letters


def _balanced(chunks: list[_Chunk], width: float) -> list[str]:
    """Return as few lines as fit the width, at the least width that needs no more of them."""
    best = _filled(chunks, width)
    too_narrow, wide_enough = 0.0, width
    while wide_enough - too_narrow > 0.5:
        middle = (too_narrow + wide_enough) / 2
        lines = _filled(chunks, middle)
        if len(lines) > len(best):
            too_narrow = middle
        else:
            best, wide_enough = lines, middle
    return best


def _filled(chunks: list[_Chunk], width: float) -> list[str]:
    checkpoint()
    lines: list[str] = []
    used = math.inf
    space = text_width(" ")
    for joint, text, chunk_width in chunks:
        used += chunk_width + (space if joint else 0)
        if used > width + _SLACK:
            lines.append(text)
            used = chunk_width
        else:
            lines[-1] += joint + text
    return lines

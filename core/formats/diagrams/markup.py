"""Steps that turn the text of a label into the lines that are shown."""

# build: interpreted

import html
import re

from core.formats.builder import Builder
from core.support.deadline import checkpoint

_ENTITY = re.compile(r"&#?\w{1,10};")


def decode_entities(text: str) -> str:
    """Replace entities such as `&amp;`. Only those that end in a semicolon count, so `R&D` and `a&copy` stay."""
    return _ENTITY.sub(lambda entity: _character(entity[0]), text) if "&" in text else text


def _character(entity: str) -> str:
    decoded = html.unescape(entity)
    is_partly_known = len(decoded) > 1 and decoded.endswith(";")  # as in &notes;
    return entity if is_partly_known else decoded


def tidy_lines(text: str) -> str:
    """Strip each line, and drop the blank lines at the top and at the bottom."""
    return "\n".join([line.strip() for line in text.strip().split("\n")])


class TextBudget:
    """Bounds the text of all labels together. One default label can apply to millions of nodes."""

    def __init__(self, builder: Builder) -> None:
        self._limits = builder.limits
        self._left = builder.size_hint + builder.limits.max_answer_bytes // 4

    def spend(self, length: int) -> None:
        """Count a label of this length, and refuse the body once there is too much text."""
        checkpoint()
        self._left -= length
        if self._left < 0:
            raise self._limits.exceeded("max_answer_bytes")

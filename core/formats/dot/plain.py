"""A short cut for the statements that programs write by the thousand: two plain names with an operator between them.

It takes only what the general parser would read in the same way, and a test holds the two together.
"""

from typing import Final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.scanner import DIGITS, LETTERS, SPACE, table_of

_DIGIT: Final = table_of(DIGITS)
_IN_NAME: Final = table_of(LETTERS + DIGITS)


def read_plain_edges(data: bytes, at: i64, builder: Builder) -> i64:
    """Read plain edges from a statement's start on, and return where the first other statement starts."""
    labels, end = builder.labels, i64(len(data))
    while True:
        tail_end = _end_of_name(data, at)
        operator = _past(data, tail_end, SPACE)
        if tail_end == at or operator + 2 >= end or data[operator] != ord("-"):
            return at
        if data[operator + 1] != ord("-") and data[operator + 1] != ord(">"):
            return at
        head = _past(data, operator + 2, SPACE)
        head_end = _end_of_name(data, head)
        following = _past(data, head_end, SPACE)
        if head_end == head or following == end:
            return at
        if data[following] == ord(";"):
            following = _past(data, following + 1, SPACE)
        elif following == head_end or not _IN_NAME[data[following]]:
            return at
        tail = labels.string(data, at, tail_end)
        builder.add_edge(tail, labels.string(data, head, head_end))
        at = following


def _end_of_name(data: bytes, at: i64) -> i64:
    """Return the end of the integer or the word at a place. A word that could be a keyword counts as empty."""
    end = _past(data, at, _DIGIT)
    if end > at:
        return end
    end = _past(data, at, _IN_NAME)
    if 4 <= end - at <= 8 and not _DIGIT[data[end - 1]]:
        return at
    return end


# build: inline
def _past(data: bytes, at: i64, table: bytes) -> i64:
    end = i64(len(data))
    while at < end and table[i64(data[at])] != 0:
        at += 1
    return at

"""A short cut for the lines that programs write by the thousand: two plain ids with `-->` or `---` between them.

It takes only what the general reader would read in the same way, and a test holds the two together.
"""

from typing import Final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.scanner import DIGITS, LETTERS, is_word, table_of

_IN_ID: Final = table_of(LETTERS + DIGITS)
_BLANK: Final = table_of(b" \t")
_BETWEEN_LINES: Final = table_of(b" \t\n")


def read_plain_lines(data: bytes, at: i64, builder: Builder) -> tuple[i64, bool]:
    """Read plain lines from a statement's start on. Return where they end, and whether any of them has an arrow.

    The data ends in a line end, which stops every scan within a line.
    """
    labels, has_arrow = builder.labels, False
    while True:
        tail_end = _past(data, at, _IN_ID)
        link = _past(data, tail_end, _BLANK)
        if tail_end == at or data[link] != ord("-") or data[link + 1] != ord("-"):
            break
        if data[link + 2] != ord(">") and not (data[link + 2] == ord("-") and data[link + 3] == ord(" ")):
            break
        if _is_mark(data[link - 1]) or is_word(data, at, tail_end, b"subgraph"):
            break
        head = _past(data, link + 3, _BLANK)
        head_end = _past(data, head, _IN_ID)
        line_end = head_end + i64(data[head_end] == ord(";"))
        following = _past(data, line_end, _BETWEEN_LINES)
        if head_end == head or data[line_end] != ord("\n") or not _starts_plainly(data, following):
            break
        tail = labels.string(data, at, tail_end)
        builder.add_edge(tail, labels.string(data, head, head_end))
        has_arrow = has_arrow or data[link + 2] == ord(">")
        at = following
    return at, has_arrow


# build: inline
def _past(data: bytes, at: i64, table: bytes) -> i64:
    end = i64(len(data))
    while at < end and table[i64(data[at])] != 0:
        at += 1
    return at


def _starts_plainly(data: bytes, at: i64) -> bool:
    """Say whether an id starts here for certain, rather than a link that goes on with the chain above."""
    if at == i64(len(data)) or not _IN_ID[data[at]]:
        return False
    return not _is_mark(data[at]) or _IN_ID[data[at + 1]] != 0


def _is_mark(byte: i64) -> bool:
    """An x or an o just before a link can be its mark."""
    return byte == ord("x") or byte == ord("o")

"""A short cut for the elements that programs write by the thousand: nodes and edges that hold nothing but their ids.

Such an element is well formed by its very pattern, so expat need not see it. A test holds this to the general reader.
"""

from typing import Final, final

from mypy_extensions import i64

from core.formats.scanner import table_of
from core.support.arrays import NONE

_SPACE: Final = table_of(b" \t\n")
_IN_VALUE: Final = table_of(bytes([byte for byte in range(32, 127) if byte not in b'"&<\\']))


@final
class PlainElement:
    """After a match, a node's id or an edge's source lies between `begin` and `end`."""

    def __init__(self, data: bytes) -> None:
        self.data: Final = data
        self.is_edge = False
        self.begin: i64 = 0
        self.end: i64 = 0
        self.target_begin: i64 = 0
        self.target_end: i64 = 0

    def match(self, at: i64) -> i64:
        """Return the end of the plain element that follows a place after any blanks, or NONE if none does."""
        data = self.data
        at = _past(data, at, _SPACE)
        self.begin = _after(data, at, b'<node id="')
        self.is_edge = self.begin == NONE
        if not self.is_edge:
            self.end = _past(data, self.begin, _IN_VALUE)
            return _after_closer(data, _after(data, self.end, b'"'), b"</node>")
        name_end = _after(data, at, b"<edge")
        at = _past_id(data, name_end)
        has_id = at != name_end
        self.begin = _after(data, at, b' source="')
        self.end = _past(data, self.begin, _IN_VALUE)
        self.target_begin = _after(data, self.end, b'" target="')
        self.target_end = _past(data, self.target_begin, _IN_VALUE)
        at = _after(data, self.target_end, b'"')
        return _after_closer(data, at if has_id else _past_id(data, at), b"</edge>")


# Each of these steps returns the place after what it matched. It returns NONE if it fails, and if it is given NONE.


# build: inline
def _after(data: bytes, at: i64, text: bytes) -> i64:
    length = i64(len(text))
    if at == NONE or at + length > i64(len(data)):
        return NONE
    for index in range(length):
        if data[at + index] != text[index]:
            return NONE
    return at + length


# build: inline
def _past(data: bytes, at: i64, table: bytes) -> i64:
    if at == NONE:
        return NONE
    end = i64(len(data))
    while at < end and table[i64(data[at])] != 0:
        at += 1
    return at


def _past_id(data: bytes, at: i64) -> i64:
    """An edge's id is optional."""
    value = _after(data, at, b' id="')
    return at if value == NONE else _after(data, _past(data, value, _IN_VALUE), b'"')


def _after_closer(data: bytes, at: i64, closing_tag: bytes) -> i64:
    at = _past(data, at, _SPACE)
    end = _after(data, at, b"/>")
    return end if end != NONE else _after(data, _past(data, _after(data, at, b">"), _SPACE), closing_tag)

"""A place in the bytes, for the formats that have a grammar. Every move is linear and passes checkpoints."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, clipped, unreadable_line
from core.support.deadline import checkpoint

END: Final = 0  # what `peek` gives past the end; a body has no such byte

_STRIDE: Final = 1 << 16  # bytes between two checkpoints
_LOWER_CASE_BIT: Final = 32


def table_of(members: bytes, beyond_ascii: bool = False) -> bytes:
    """Return a table that has 1 at each of these bytes and 0 elsewhere. `beyond_ascii` adds the bytes above 127."""
    table = bytearray(128) + bytearray([beyond_ascii]) * 128
    for byte in members:
        table[byte] = 1
    return bytes(table)


def all_but(members: bytes) -> bytes:
    """Return a table that has 0 at each of these bytes and 1 elsewhere."""
    table = bytearray([1]) * 256
    for byte in members:
        table[byte] = 0
    return bytes(table)


DIGITS: Final = b"0123456789"
LETTERS: Final = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_"
SPACE: Final = table_of(b" \t\n\v\f")
IN_LINE: Final = all_but(b"\n")


@final
class Scanner:
    """`at` is the place of the next byte to be read. `language` is the format's name in messages."""

    def __init__(self, data: bytes, language: str) -> None:
        self.data: Final = data
        self.language: Final = language
        self.at: i64 = 0
        self._next_checkpoint: i64 = _STRIDE

    # build: inline
    def peek(self, ahead: i64 = 0) -> i64:
        """Return the next byte, or one further ahead, without moving."""
        at = self.at + ahead
        return i64(self.data[at]) if at < i64(len(self.data)) else i64(END)

    def skip(self, table: bytes) -> None:
        """Move past all bytes that the table has."""
        data, at = self.data, self.at
        while True:
            stop = min(self._next_checkpoint, i64(len(data)))
            while at < stop and table[i64(data[at])] != 0:
                at += 1
            if at < self._next_checkpoint:
                break
            checkpoint()
            self._next_checkpoint = at + _STRIDE
        self.at = at

    def skip_past(self, text: bytes, what: str) -> None:
        """Move past the next occurrence of `text`. If there is none, refuse the body for lack of `what`."""
        while (found := self.data.find(text, self.at, self.at + _STRIDE + len(text))) < 0:
            if self.at >= len(self.data):
                raise self.unexpected(what, self.at, self.at)
            self.at += _STRIDE
            checkpoint()
        self.at = found + len(text)

    def text(self, begin: i64, end: i64) -> str:
        """Return the text between two places, without any character that they cut in two."""
        return self.data[begin:end].decode(errors="ignore")

    def line(self, at: i64) -> int:
        """Return the number of the line that holds a place. Blank lines at the end do not count."""
        return self.data.count(b"\n", 0, min(at, i64(len(self.data.rstrip())))) + 1

    def unexpected(self, wanted: str, begin: i64, end: i64) -> Refusal:
        """Return the refusal for a body that has the text between two places where it should have `wanted`."""
        if begin >= len(self.data):
            found = "the end of the body"
        else:
            found = repr(clipped(self.text(begin, min(end, begin + 256))))
        return unreadable_line(self.line(begin), f"Broken {self.language}: expected {wanted}, found {found}.")


def is_word(data: bytes, begin: i64, end: i64, word: bytes) -> bool:
    """Say whether the bytes between two places spell a word, in any case. `word` must be in lower case."""
    if end - begin != i64(len(word)):
        return False
    for index in range(end - begin):
        byte = i64(data[begin + index])
        if ord("A") <= byte <= ord("Z"):
            byte |= _LOWER_CASE_BIT
        if byte != i64(word[index]):
            return False
    return True

"""A place in the bytes, for the formats that have a grammar. Every move is linear and passes checkpoints."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, clipped, unreadable_line
from core.support.deadline import checkpoint

END: Final = 0  # what `peek` gives past the end; a body has no such byte

_STRIDE: Final = 1 << 16


def table_of(members: bytes, beyond_ascii: bool = False) -> bytes:
    """byte -> 1 if it is a member."""
    return bytes(byte in members or (beyond_ascii and byte > 127) for byte in range(256))


def all_but(members: bytes) -> bytes:
    return bytes(byte not in members for byte in range(256))


DIGITS: Final = b"0123456789"
LETTERS: Final = bytes([*range(65, 91), *range(97, 123)]) + b"_"
SPACE: Final = table_of(b" \t\n\v\f")
IN_LINE: Final = all_but(b"\n")


@final
class Scanner:
    def __init__(self, data: bytes, language: str) -> None:
        self.data: Final = data
        self.language: Final = language
        self.at: i64 = 0
        self._due: i64 = _STRIDE

    # build: inline
    def peek(self, ahead: i64 = 0) -> i64:
        at = self.at + ahead
        return i64(self.data[at]) if at < i64(len(self.data)) else i64(END)

    def skip(self, table: bytes) -> None:
        """Move past all bytes that the table has."""
        data, at = self.data, self.at
        while True:
            stop = min(self._due, i64(len(data)))
            while at < stop and table[i64(data[at])] != 0:
                at += 1
            if at < self._due:
                break
            checkpoint()
            self._due = at + _STRIDE
        self.at = at

    def skip_past(self, text: bytes, what: str) -> None:
        while (found := self.data.find(text, self.at, self.at + _STRIDE + len(text))) < 0:
            if self.at >= len(self.data):
                raise self.unexpected(what, self.at, self.at)
            self.at += _STRIDE
            checkpoint()
        self.at = found + len(text)

    def text(self, begin: i64, end: i64) -> str:
        return self.data[begin:end].decode(errors="ignore")

    def line(self, at: i64) -> int:
        return self.data.count(b"\n", 0, min(at, i64(len(self.data.rstrip())))) + 1

    def unexpected(self, wanted: str, begin: i64, end: i64) -> Refusal:
        shown = repr(clipped(self.text(begin, min(end, begin + 256))))
        found = "the end of the body" if begin >= len(self.data) else shown
        return unreadable_line(self.line(begin), f"Broken {self.language}: expected {wanted}, found {found}.")


def is_word(data: bytes, begin: i64, end: i64, word: bytes) -> bool:
    """Whatever its case. `word` is in lower case."""
    if end - begin != i64(len(word)):
        return False
    for index in range(end - begin):
        if i64(data[begin + index]) | 32 != i64(word[index]):
            return False
    return True

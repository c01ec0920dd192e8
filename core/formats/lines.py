"""The scanner that the formats share which are read line by line. It makes no object for a line or for a word."""

import math
from typing import Final, final

from mypy_extensions import i64

from core.errors import TooLarge
from core.formats.numbers import number_at, number_in
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from core.support.words import WORD, first_mark, marks, word_at

_LONGEST_LINE: Final = 1 << 24
_CHECKPOINT_BYTES: Final = 1 << 13
_MOST_DIGITS: Final = 9
_NEWLINE: Final = 10
_SPACE: Final = 32


@final
class Lines:
    """A cursor in a text that ends in a newline.

    `advance` moves to the next line, which is then `data[begin:end]` without the blanks round it. The methods that
    start with `take` read the line from left to right, and `at` is how far they have come.
    """

    def __init__(self, data: bytes) -> None:
        self.data: Final = data
        self.number: i64 = 0  # of the current line, from 1
        self.begin: i64 = 0
        self.end: i64 = 0
        self.at: i64 = 0
        self._next: i64 = 0
        self._checked: i64 = 0  # where the last checkpoint was

    def advance(self) -> bool:
        """Move to the next line that is not blank, and say whether there is one."""
        data = self.data
        while self._next < i64(len(data)):
            begin = self._next
            self.number += 1
            end = self._line_end(begin)
            self._next = end + 1
            if end - self._checked > _CHECKPOINT_BYTES:
                self._checked = end
                checkpoint()
            while begin < end and is_blank(data[begin]):
                begin += 1
            while begin < end and is_blank(data[end - 1]):
                end -= 1
            if begin < end:
                self.begin, self.at, self.end = begin, begin, end
                return True
        return False

    def text(self) -> str:
        """Return the whole line. It can be empty after all, if it has only blanks from beyond ASCII."""
        return self.data[self.begin : self.end].decode().strip()

    # build: inline
    def is_done(self) -> bool:
        """Say whether all of the line has been taken."""
        return self.at >= self.end

    # build: inline
    def take_digits(self) -> i64:
        """Take up to nine digits and the blanks after them. Return their value, or NONE if there is no digit."""
        data, at = self.data, self.at
        value: i64 = 0
        stop = at + _MOST_DIGITS
        while at < stop and ord("0") <= i64(data[at]) <= ord("9"):
            value = 10 * value + i64(data[at]) - ord("0")
            at += 1
        if at == self.at:
            return NONE
        self._move_to(at)
        return value

    # build: inline
    def take_natural(self) -> i64:
        """Take the next word and return its value, if it is all digits. Otherwise take nothing and return NONE."""
        begin = self.at
        value = self.take_digits()
        if value != NONE and (self.is_done() or is_blank(self.data[self.at - 1])):
            return value
        self.at = begin
        return NONE

    def take_sign(self, byte: i64) -> bool:
        """Take this byte if it comes next, and say whether it did."""
        if self.is_done() or self.data[self.at] != byte:
            return False
        self._move_to(self.at + 1)
        return True

    def take_until(self, table: bytes) -> i64:
        """Take the bytes before the first that has 1 in the table, and any blanks from there on. Return their end."""
        data, at, end = self.data, self.at, self.end
        while at < end and table[i64(data[at])] == 0:
            at += 1
        self._move_to(at)
        return at

    def take_number(self) -> float:
        """Take the next word, and return the number that it spells, or NaN."""
        begin = self.at
        end = self.take_until(BLANK)
        value = number_at(self.data, begin, end)
        return number_in(self.data[begin:end].decode()) if math.isnan(value) else value

    # build: inline
    def _move_to(self, at: i64) -> None:
        data, end = self.data, self.end
        while at < end and is_blank(data[at]):
            at += 1
        self.at = at

    def _line_end(self, begin: i64) -> i64:
        at = begin
        while (found := marks(word_at(self.data, at), _NEWLINE)) == 0:
            at += WORD
            if at - begin > _LONGEST_LINE:
                raise TooLarge(f"Line {self.number} has more than 16 MiB. Break it up, or send the graph as JSON.")
        return at + first_mark(found)


# build: inline
def is_blank(byte: i64) -> bool:
    """Say whether a byte is a space, a tab or another of the blanks of ASCII."""
    return byte == _SPACE or 9 <= byte <= 13


BLANK: Final = bytes(is_blank(byte) for byte in range(256))

"""Finding where things start and end in JSON whose syntax is known to be right."""

from typing import Final

from mypy_extensions import i64

from core.support.arrays import NONE
from core.support.deadline import tick
from core.support.words import ONES, WORD, first_mark, marks, running_totals, word_at

_SPACE: Final = 32
_QUOTE: Final = 34
_COMMA: Final = 44
_MINUS: Final = 45
_ZERO: Final = 48
_NINE: Final = 57
_COLON: Final = 58
_BACKSLASH: Final = 92
_OPEN: Final = 123
_CLOSE: Final = 125
_CURLY: Final = 32  # the bit that turns a square bracket into a curly one


# build: inline
def past_space(data: bytes, at: i64) -> i64:
    """Return the first position from `at` on that holds no white space."""
    while i64(data[at]) <= _SPACE:
        at += 1
    return at


# build: inline
def first_item(data: bytes, at: i64) -> i64:
    """Return the first item of an array or the first key of an object, or NONE."""
    at = past_space(data, at + 1)
    return i64(NONE) if i64(data[at]) | _CURLY == _CLOSE else at


# build: inline
def next_item(data: bytes, end: i64) -> i64:
    """Return the item or key that follows the end of a value, or NONE."""
    while (byte := i64(data[end])) <= _SPACE:
        end += 1
    return past_space(data, end + 1) if byte == _COMMA else i64(NONE)


# build: inline
def closing_end(data: bytes, end: i64) -> i64:
    """Return where the container ends, if `end` is the end of its last value, and otherwise NONE."""
    while (byte := i64(data[end])) <= _SPACE:
        end += 1
    return i64(NONE) if byte == _COMMA else end + 1


# build: inline
def plain_label_end(data: bytes, at: i64) -> i64:
    """Return the end of a string without escapes or of an integer in its shortest form, and otherwise NONE."""
    if data[at] == _QUOTE:
        at = _quote_or_backslash(data, at + 1)
        return at + 1 if data[at] == _QUOTE else i64(NONE)
    if data[at] == _MINUS:
        at += 1
        if data[at] == _ZERO:
            return NONE
    begin = at
    size: i64 = len(data)
    while at < size and _ZERO <= i64(data[at]) <= _NINE:
        at += 1
    return at if at > begin and (at == size or _ends_scalar(data[at])) else i64(NONE)


def spells(data: bytes, begin: i64, end: i64, name: bytes) -> bool:
    """Say whether `data[begin:end]` is the name, in quotes and without escapes."""
    if end - begin - 2 != i64(len(name)) or data[begin] != _QUOTE:
        return False
    for index in range(i64(len(name))):
        if data[begin + 1 + index] != name[index]:
            return False
    return True


def value_end(data: bytes, at: i64, room: i64) -> i64:
    """Return where a value ends, or NONE if it is nested more than `room` levels deep."""
    if data[at] == _QUOTE:
        return _string_end(data, at + 1)
    if i64(data[at]) | _CURLY == _OPEN:
        return _container_end(data, at, room)
    while at < i64(len(data)) and not _ends_scalar(data[at]):
        at += 1
    return at


# build: inline
def _ends_scalar(byte: i64) -> bool:
    return byte == _COMMA or byte | _CURLY == _CLOSE or byte <= _SPACE or byte == _COLON


# build: inline
def _quote_or_backslash(data: bytes, at: i64) -> i64:
    while True:
        word = word_at(data, at)
        stops = marks(word, _QUOTE) | marks(word, _BACKSLASH)
        if stops != 0:
            return at + first_mark(stops)
        at += WORD


def _string_end(data: bytes, inside: i64) -> i64:
    at = _quote_or_backslash(data, inside)
    escapes: i64 = 0
    while data[at] == _BACKSLASH:
        escapes += 1
        tick(escapes)
        at = _quote_or_backslash(data, at + 2)
    return at + 1


def _container_end(data: bytes, at: i64, room: i64) -> i64:
    """Find the end a word at a time. Only a backslash, the end or a level too deep needs a closer look."""
    level: i64 = 0
    in_string: i64 = 0
    steps: i64 = 0
    while True:
        tick(steps)
        steps += 1
        word = word_at(data, at)
        quoted = (running_totals(marks(word, _QUOTE)) ^ in_string * ONES) & ONES
        opens = marks(word | _CURLY * ONES, _OPEN) & ~quoted
        closes = marks(word | _CURLY * ONES, _CLOSE) & ~quoted
        rise = running_totals(opens) + WORD * ONES - running_totals(closes)  # after each byte, plus WORD
        stops = marks(word, _BACKSLASH) | _above(rise, room - level + WORD) | _above(rise, WORD - level) ^ ONES
        if stops == 0:
            level += (rise >> 8 * (WORD - 1)) - WORD
            in_string = quoted >> 8 * (WORD - 1)
            at += WORD
            continue
        place = first_mark(stops)
        level += (rise >> 8 * place & 0xFF) - WORD
        if data[at + place] != _BACKSLASH:
            return at + place + 1 if level == 0 else i64(NONE)
        in_string = 1
        at += place + 2


def _above(counts: i64, bound: i64) -> i64:
    """Return a word that marks the places whose small count is above the bound."""
    return (counts + (0x7F - max(min(bound, i64(0x7F)), i64(-1))) * ONES) >> 7 & ONES

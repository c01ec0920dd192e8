"""The commonest body of all: edges that are pairs of small integers. One pass checks their syntax and reads them."""

from typing import Final, final

from mypy_extensions import i64

from core.formats.patterns import lazy_pattern
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_OPEN: Final = 91
_CLOSE: Final = 93
_COMMA: Final = 44
_ZERO: Final = 48
_FAILED: Final = 1 << 40  # a position past the end, from which every later step fails too

_KEY: Final = b'"edges"'
_BARE_LIST: Final = lazy_pattern(rb"\s*+(?=\[)")
_AFTER_KEY: Final = lazy_pattern(rb"\s*+:\s*+(?=\[)")


@final
class IntegerPairs:
    """The body's own list, or the first under "edges", if that has at most `most` pairs of integers below `bound`.

    It is then `data[begin:end]`, and valid JSON. Otherwise `begin` is NONE.
    """

    def __init__(self, data: bytes, most: i64, bound: i64) -> None:
        values = Stack()
        begin = _start_of_list(data)
        end = _past_list(data, begin, values, most, bound)
        self.begin: Final[i64] = begin if end != _FAILED else i64(NONE)
        self.end: Final[i64] = end
        self.values: Final = values if end != _FAILED else Stack()

    def rest_of(self, data: bytes) -> bytes:
        """Return the body with an empty list in place of the pairs. That is valid JSON exactly if the body is."""
        return data if self.begin == NONE else data[: self.begin] + b"[]" + data[self.end :]

    def place_in_body(self, place_in_rest: i64) -> i64:
        """Turn a position in `rest_of` into one in the body."""
        is_after = self.begin != NONE and place_in_rest >= self.begin + 2
        return place_in_rest + self.end - self.begin - 2 if is_after else place_in_rest


def _start_of_list(data: bytes) -> i64:
    found = _BARE_LIST.match(data)
    if found is None and (key := data.find(_KEY, 0, 1000 + len(data) // 2)) != NONE:  # vertices may come first
        found = _AFTER_KEY.match(data, key + len(_KEY))
    return i64(_FAILED) if found is None else i64(found.end())


def _past_list(data: bytes, at: i64, values: Stack, most: i64, bound: i64) -> i64:
    at = _past_sign(data, at, _OPEN)
    for pair in range(most):
        tick(pair)
        at = _past_integer(data, _past_sign(data, at, _OPEN), values, bound)
        at = _past_integer(data, _past_sign(data, at, _COMMA), values, bound)
        end = _past_sign(data, at, _CLOSE)
        at = _past_sign(data, end, _COMMA)
        if at == _FAILED:
            return _past_sign(data, end, _CLOSE)
    return _FAILED


# build: inline
def _past_sign(data: bytes, at: i64, sign: i64) -> i64:
    while (byte := _byte_at(data, at)) != sign:
        if not _is_space(byte):
            return _FAILED
        at += 1
    return at + 1


# build: inline
def _past_integer(data: bytes, at: i64, values: Stack, bound: i64) -> i64:
    while not 0 <= (value := _byte_at(data, at) - _ZERO) <= 9:
        if not _is_space(value + _ZERO):
            return _FAILED
        at += 1
    at += 1
    while 0 < value < bound and 0 <= (digit := _byte_at(data, at) - _ZERO) <= 9:
        value = 10 * value + digit
        at += 1
    if value >= bound:
        return _FAILED
    values.push(value)
    return at


# build: inline
def _byte_at(data: bytes, at: i64) -> i64:
    return i64(data[at]) if 0 <= at < i64(len(data)) else i64(NONE)


# build: inline
def _is_space(byte: i64) -> bool:
    return byte == 32 or byte == 10 or byte == 9 or byte == 13

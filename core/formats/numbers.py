"""Decimal numbers in bytes, without an object for each."""

import math
from typing import Any, Final

from mypy_extensions import i64

NO_NUMBER: Final = 0
ZERO: Final = 1
NONZERO: Final = 2

_LONGEST: Final = 800  # bytes; a double is settled by 768 digits
_EXACT_DIGITS: Final = 15
_decoders: Final[list[Any]] = []  # one for floats, once it is needed


def classify(data: bytes, at: i64, end: i64) -> i64:
    """Return one of the constants above for the bytes, which may spell a number such as -1, .5 or 2.e-3."""
    if at == end or end - at > _LONGEST:
        return NO_NUMBER
    if data[at] == ord("-") or data[at] == ord("+"):
        at += 1
    kind: i64 = NO_NUMBER
    points: i64 = 0
    while at < end and (_is_digit(data[at]) or data[at] == ord(".")):
        if data[at] == ord("."):
            points += 1
        elif kind != NONZERO:
            kind = ZERO if data[at] == ord("0") else NONZERO
        at += 1
    return kind if points < 2 and (at == end or _is_exponent(data, at, end)) else i64(NO_NUMBER)


def number_at(data: bytes, begin: i64, end: i64) -> float:
    """Return the double that is nearest to what the bytes spell, or NaN if they spell no number."""
    if classify(data, begin, end) == NO_NUMBER:
        return math.nan
    if end - begin > _EXACT_DIGITS:
        return _long_number(data[begin:end])
    digits: i64 = 0
    scale: i64 = 0
    for at in range(begin, end):
        if _is_digit(data[at]):
            digits = 10 * digits + i64(data[at]) - ord("0")
            scale *= 10
        elif data[at] == ord("."):
            scale = 1
        elif at > begin:
            return _long_number(data[begin:end])
    value = float(digits) / float(max(scale, i64(1)))  # both are exact, so the quotient is rounded once
    return -value if data[begin] == ord("-") else value


def number_in(text: str) -> float:
    """Do the same for a cell, which may have a decimal comma or a typographic minus."""
    data = text[: _LONGEST + 1].strip().replace(",", ".").replace("\u2212", "-").encode()
    return number_at(data, 0, len(data))


def _long_number(text: bytes) -> float:
    """msgspec rounds as `float` does, and is faster, but takes only JSON's spelling and finite values."""
    if not _decoders:
        import msgspec

        _decoders.append(msgspec.json.Decoder(float).decode)
    try:
        return float(_decoders[0](text))
    except ValueError:
        return float(text)


def _is_digit(byte: i64) -> bool:
    return ord("0") <= byte <= ord("9")


def _is_exponent(data: bytes, at: i64, end: i64) -> bool:
    if data[at] != ord("e") and data[at] != ord("E"):
        return False
    at += 1
    if at < end and (data[at] == ord("-") or data[at] == ord("+")):
        at += 1
    for index in range(at, end):
        if not _is_digit(data[index]):
            return False
    return at < end

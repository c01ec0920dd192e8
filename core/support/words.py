"""Reading and writing text seven bytes at a time.

A word is an integer that holds seven bytes, the first of them lowest, and is never negative. A counted word also says
how many of its bytes are text. Every product is masked, so that it wraps alike compiled and interpreted.
"""

from typing import Final

from librt.strings import BytesWriter, read_i64_le, write_i64_le
from mypy_extensions import i64

WORD: Final = 7
TEXT: Final = 0xFF_FFFF_FFFF_FFFF
ONES: Final = 0x01_0101_0101_0101  # times a byte: that byte in every place

_COUNT: Final = 56  # bits 56 to 58 of a counted word say how many of its bytes are text
_LOW_BITS: Final = 0x7F * ONES


# build: inline
def word_at(data: bytes, at: i64) -> i64:
    """Return the word that starts at a position. Zeros stand for what is past the end."""
    return read_i64_le(data, at) & TEXT if at + 8 <= i64(len(data)) else _last_word(data, at)


def _last_word(data: bytes, at: i64) -> i64:
    word: i64 = 0
    for index in range(at, i64(len(data))):
        word |= i64(data[index]) << 8 * (index - at)
    return word


# build: inline
def counted_word(data: bytes, at: i64, end: i64) -> i64:
    """Return the first bytes of `data[at:end]`, seven at most, as a counted word."""
    count: i64 = min(end - at, i64(WORD))
    return word_at(data, at) & (TEXT >> 8 * (WORD - count)) | count << _COUNT


def length_of(counted: i64) -> i64:
    """Return how many bytes of a counted word are text."""
    return counted >> _COUNT & 7


# build: inline
def write_word(out: BytesWriter, counted: i64) -> None:
    """Append the text of a counted word."""
    size: i64 = len(out)
    write_i64_le(out, counted)
    out.truncate(size + length_of(counted))


# build: inline
def write_word_and(out: BytesWriter, counted: i64, sign: i64) -> None:
    """Append the text of a counted word, and one ASCII character after it."""
    size: i64 = len(out)
    write_i64_le(out, counted & TEXT | sign << 8 * length_of(counted))
    out.truncate(size + length_of(counted) + 1)


# build: inline
def is_all_digits(counted: i64) -> bool:
    """Tell whether a counted word holds only digits. The high half of a digit is 3, also after 6 is added."""
    ones = ONES >> 8 * (WORD - length_of(counted))
    return counted & 0xF0 * ones == 0x30 * ones and (counted + 6 * ones) & 0xF0 * ones == 0x30 * ones


# build: inline
def value_of_digits(counted: i64) -> i64:
    """Return the number that a counted word of digits spells, by adding up pairs, then fours, then all."""
    digits = (counted & 0x0F * ONES) << 8 * (8 - length_of(counted))
    digits = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF
    digits = (digits * 100 + (digits >> 16)) & 0x0000_FFFF_0000_FFFF
    return (digits * 10000 + (digits >> 32)) & 0xFFFF_FFFF


def digits_of(value: i64) -> i64:
    """Return the counted word that spells a value from 0 to 9,999,999."""
    word: i64 = 0
    count: i64 = 1
    while value > 9:
        word = word << 8 | (0x30 + value % 10)
        value //= 10
        count += 1
    return word << 8 | (0x30 + value) | count << _COUNT


def marks(word: i64, byte: i64) -> i64:
    """Return a word with 1 in each place that holds the byte, and 0 in the others."""
    difference = word ^ byte * ONES
    return ~((difference & _LOW_BITS) + _LOW_BITS | difference) >> 7 & ONES


def running_totals(counts: i64) -> i64:
    """Return a word that has, in each place, the sum of the small counts up to and including that place."""
    return counts * ONES & TEXT


def first_mark(marked: i64) -> i64:
    """Return the first place that has a mark, or WORD if none has."""
    return running_totals((marked - 1) & ~marked & ONES) >> 8 * (WORD - 1)

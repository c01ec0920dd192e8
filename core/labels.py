"""Vertex labels: numbered once on the way in, written back once on the way out.

A label is kept as the text that JSON has for it, so an integer of any size comes back as it was
sent. The text is cut into words of seven bytes. Most labels are one or two words, which are their own hash key.
"""

import os
from typing import Final, final

import msgspec
from librt.strings import BytesWriter, read_i64_le, write_i64_le
from librt.vecs import append, vec
from mypy_extensions import i32, i64

from core.arrays import NONE, filled
from core.errors import clipped
from core.limits import Limits

_WORD: Final = 7
_COUNT: Final = 56  # bits 56 to 58 of a word say how many of its bytes are text
_TEXT: Final = 0xFF_FFFF_FFFF_FFFF
_STRING: Final = 1 << 59  # the label is a string, and its text is what stands between the quotes
_LONG: Final = 1 << 60  # the word is a hash of the text (in the table) or a place in the pool
_PAIR: Final = 1 << 61  # a second word follows
_SLOT: Final = 3  # in the table: the key, its second word, and place in the pool << 32 | vertex
_MASK: Final = (1 << 61) - 1  # products wrap alike compiled and interpreted
_QUOTE: Final = 34
_ZERO: Final = 48

# Fresh in each process, so that no pattern in the labels can be aimed at the table.
_SEED: Final[i64] = int.from_bytes(os.urandom(7))


@final
class Labels:
    """Each look-up returns the label's vertex. A new label gets the next one, or NONE once `closed`."""

    def __init__(self, limits: Limits, dense: i64) -> None:
        self.limits: Final = limits
        self.most: Final[i64] = limits.max_vertices
        self.size: i64 = 0
        self.strings: i64 = 0
        self.longest: i64 = _WORD
        self.closed = False
        self._dense: Final = filled(min(dense, self.most + 1), NONE)  # small integer -> vertex
        self._heads = vec[i64]()  # vertex -> its first word, or its place in the pool
        self._seconds = vec[i64]()
        self._pool = vec[i64]()  # per long label: its length, then its words
        self._table = vec[i64]([NONE] * (32 * _SLOT))
        self._slots: i64 = 32
        self._hashed: i64 = 0

    def string(self, data: bytes, begin: i64, end: i64) -> i64:
        """The bytes are UTF-8, escaped as msgspec would."""
        return self._hash(data, begin, end, _STRING)

    def integer(self, data: bytes, begin: i64, end: i64) -> i64:
        """The bytes are an integer in its shortest form."""
        if end - begin > _WORD or data[begin] < _ZERO:
            return self._hash(data, begin, end, 0)
        word = _word(data, begin, end)
        value = _value_of_digits(word, end - begin)
        if value >= len(self._dense):
            return self._hash(data, begin, end, 0)
        vertex = self._dense[value]
        if vertex == NONE and not self.closed:
            vertex = self._add(word, 0, end - begin)
            self._dense[value] = i32(vertex)
        return vertex

    def of(self, label: str | int) -> i64:
        text = msgspec.json.encode(label)
        return self.string(text, 1, len(text) - 1) if isinstance(label, str) else self.integer(text, 0, len(text))

    def spelled(self, text: str) -> i64:
        """The vertex whose label is the integer that `text` spells, if it spells one."""
        return self.integer(text.encode(), 0, len(text)) if spells_integer(text) else i64(NONE)

    def write(self, out: BytesWriter, vertex: i64) -> None:
        head = self._heads[vertex]
        if head & _STRING:
            out.append(_QUOTE)
        if head & _LONG:
            place = head & _TEXT
            for _ in range(i64(0), self._pool[place], _WORD):
                place += 1
                _write_word(out, self._pool[place])
        else:
            _write_word(out, head)
            if head & _PAIR:
                _write_word(out, self._seconds[vertex])
        if head & _STRING:
            out.append(_QUOTE)

    def length(self, vertex: i64) -> i64:
        head = self._heads[vertex]
        return self._pool[head & _TEXT] if head & _LONG else (head >> _COUNT & 7) + (self._seconds[vertex] >> _COUNT)

    def json(self, vertex: i64) -> str:
        out = BytesWriter()
        self.write(out, vertex)
        return out.getvalue().decode()

    def text(self, vertex: i64) -> str:
        """The label without quotes or escapes."""
        json = self.json(vertex)
        return msgspec.json.decode(json, type=str) if json[0] == '"' else json

    def name(self, vertex: int) -> str:
        """The label as it stands in a message."""
        return clipped(self.json(vertex))

    def twin(self) -> i64:
        """An integer vertex whose digits are also a string vertex, or NONE. The labels must be closed."""
        if 0 < self.strings < self.size:
            for vertex in range(self.size):
                if self._heads[vertex] & _STRING == 0 and self.of(self.json(vertex)) != NONE:
                    return vertex
        return NONE

    def _hash(self, data: bytes, begin: i64, end: i64, kind: i64) -> i64:
        is_long = end - begin > 2 * _WORD
        second: i64 = 0
        if is_long:
            key = _digest(data, begin, end) | _LONG | kind
        else:
            key = _word(data, begin, end) | kind
            if end - begin > _WORD:
                key |= _PAIR
                second = _word(data, begin + _WORD, end)
        table = self._table
        at = _home(key, second, self._slots)
        while table[at] != NONE:
            entry = table[at + 2]
            is_alike = table[at] == key and table[at + 1] == second
            if is_alike and (not is_long or self._holds(entry >> 32, data, begin, end)):
                return entry & 0xFFFFFFFF
            at = _after(at, len(table))
        if self.closed:
            return NONE
        place: i64 = len(self._pool)
        vertex = self._add(place | _LONG | kind if is_long else key, second, end - begin)
        if is_long:
            self._pool = append(self._pool, end - begin)
            for offset in range(begin, end, _WORD):
                self._pool = append(self._pool, _word(data, offset, end))
        table[at], table[at + 1], table[at + 2] = key, second, place << 32 | vertex
        self._hashed += 1
        if 3 * self._hashed > 2 * self._slots:
            self._grow()
        return vertex

    def _holds(self, place: i64, data: bytes, begin: i64, end: i64) -> bool:
        if self._pool[place] != end - begin:
            return False
        for at in range(begin, end, _WORD):
            place += 1
            if self._pool[place] != _word(data, at, end):
                return False
        return True

    def _add(self, head: i64, second: i64, length: i64) -> i64:
        if self.size == self.most:
            raise self.limits.exceeded("max_vertices")
        if length > self.longest:
            if length > self.limits.max_label_bytes:
                raise self.limits.exceeded("max_label_bytes")
            self.longest = length
        if head & _STRING:
            self.strings += 1
        self._heads = append(self._heads, head)
        self._seconds = append(self._seconds, second)
        self.size += 1
        return self.size - 1

    def _grow(self) -> None:
        old = self._table
        self._slots *= 2
        table = vec[i64]([NONE] * (self._slots * _SLOT))
        for index in range(0, len(old), _SLOT):
            if old[index] != NONE:
                at = _home(old[index], old[index + 1], self._slots)
                while table[at] != NONE:
                    at = _after(at, len(table))
                table[at], table[at + 1], table[at + 2] = old[index], old[index + 1], old[index + 2]
        self._table = table


def spells_integer(text: str) -> bool:
    """Is this an integer in its shortest form?"""
    digits = text.removeprefix("-")
    return digits.isascii() and digits.isdigit() and (text == "0" or digits[0] != "0")


def _word(data: bytes, at: i64, end: i64) -> i64:
    count: i64 = min(end - at, i64(_WORD))
    if at + 8 <= len(data):
        return read_i64_le(data, at) & (_TEXT >> 8 * (_WORD - count)) | count << _COUNT
    word: i64 = 0
    for index in range(count):
        word |= i64(data[at + index]) << 8 * index
    return word | count << _COUNT


def _value_of_digits(word: i64, count: i64) -> i64:
    """Convert up to seven digits without a loop, by adding up pairs, then fours, then all."""
    digits = (word & 0x0F_0F0F_0F0F_0F0F) << 8 * (8 - count)
    digits = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF
    digits = (digits * 100 + (digits >> 16)) & 0x0000_FFFF_0000_FFFF
    return (digits * 10000 + (digits >> 32)) & 0xFFFF_FFFF


def _write_word(out: BytesWriter, word: i64) -> None:
    size: i64 = len(out)
    write_i64_le(out, word)
    out.truncate(size + (word >> _COUNT & 7))


def _mix(value: i64) -> i64:
    value = (value ^ value >> 29) * 0x1E37_79B9_7F4A_7C15 & _MASK
    return value ^ value >> 32


def _digest(data: bytes, begin: i64, end: i64) -> i64:
    digest = _SEED
    for at in range(begin, end, _WORD):
        digest = _mix(digest ^ _word(data, at, end))
    return digest & _TEXT


def _home(key: i64, second: i64, slots: i64) -> i64:
    return _SLOT * (_mix(_mix(key ^ _SEED) ^ second) & (slots - 1))


def _after(at: i64, size: i64) -> i64:
    return at + _SLOT if at + _SLOT < size else i64(0)

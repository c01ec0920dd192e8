"""Vertex labels: numbered once on the way in, written back once on the way out.

A label is kept as the text that JSON has for it, so a tuple, or an integer of any size, comes back
as it was sent. The text is cut into words of seven bytes. Most labels are one or two words, which are their own key.
"""

from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from core.errors import clipped
from core.limits import Limits
from core.support.arrays import NONE, Stack, filled, keep_read, put
from core.support.deadline import checkpoint, tick
from core.support.hash_index import SEED, HashIndex, hash_code, mix
from core.support.words import (
    ONES,
    TEXT,
    WORD,
    counted_word,
    digits_of,
    is_all_digits,
    length_of,
    value_of_digits,
    write_word,
    write_word_and,
)

# A label's record is a head and a tail. These flags are in the head, above the counted word.
_STRING: Final = 1 << 59  # the label is a string, and its text is what stands between the quotes
_LONG: Final = 1 << 60  # the head holds a hash of the text, and the tail says where the pool has it
_HASHED: Final = 1 << 61  # the label is in the index

_COSTLY_BYTES: Final = 1024  # a checkpoint costs less than hashing this much
_QUOTE: Final = 34
_COMMA: Final = 44
_BACKSLASH: Final = 92
_ZERO: Final = 48
_NINE: Final = 57


@final
class Labels:
    """A table from labels to vertices and back.

    Each look-up returns the label's vertex. A new label gets the next vertex, or NONE once the table is `closed`.
    Integers below `dense` index an array, and any other label is in a hash index. A table `of_edges` holds the ids of
    edges in the same way, and is bounded by the limit on edges.
    """

    def __init__(self, limits: Limits, dense: i64, of_edges: bool = False) -> None:
        self.limits: Final = limits
        self.most: Final[i64] = limits.max_edges if of_edges else limits.max_vertices
        self._limit_name: Final = "max_edges" if of_edges else "max_vertices"
        self.size: i64 = 0
        self.strings: i64 = 0
        self.longest: i64 = WORD
        self.closed = False
        self._dense_bound: Final[i64] = min(dense, self.most + 1)
        self._dense = vec[i32]()  # small integer -> vertex; allocated for the first one
        self._numerals = vec[i32]()  # the same for strings that spell one, in front of the index
        self._records = vec[i64]([0] * 32)  # vertex -> head and tail
        self._pool = vec[i64]()  # per long label: its length, then its words
        self._index = HashIndex(0)

    def string(self, data: bytes, begin: i64, end: i64) -> i64:
        """Look up a string. Its bytes are UTF-8 without the quotes, and escaped as msgspec would."""
        index = self._numeral_index(data, begin, end)
        if index == NONE:
            return self._look_up(data, begin, end, _STRING)
        if self._numerals[index] == NONE:
            vertex = self._look_up(data, begin, end, _STRING)
            put(self._numerals, index, vertex)
        return self._numerals[index]

    def integer(self, data: bytes, begin: i64, end: i64) -> i64:
        """Look up an integer. Its bytes are its shortest form."""
        index = self._dense_index(data, begin, end)
        if index == NONE:
            return self._look_up(data, begin, end, 0)
        if self._dense[index] == NONE and not self.closed:
            vertex = self._add(counted_word(data, begin, end), 0, end - begin)
            put(self._dense, index, vertex)
        return self._dense[index]

    def read(self, data: bytes, begin: i64, end: i64) -> i64:
        """Look up an integer, or a string with its quotes."""
        return self.string(data, begin + 1, end - 1) if data[begin] == _QUOTE else self.integer(data, begin, end)

    def read_run(self, data: bytes, spans: vec[i64], count: i64, vertices: vec[i32], bare: bool = False) -> None:
        """Look up the first `count` pairs of `spans` in turn, and put the results into `vertices`.

        Each is taken as `read` takes it, or if `bare` as `string` does. The work is done in several passes, each of
        which brings into the cache what the next one reads.
        """
        keys = vec[i64]([0] * (3 * count))  # for each label that is hashed: its index, head and tail
        codes, candidates = filled(count, 0), filled(count, 0)
        hashed: i64 = 0
        for index in range(count):
            begin, end = spans[2 * index], spans[2 * index + 1]
            small = self._numeral_index(data, begin, end) if bare else self._dense_index(data, begin, end)
            if small != NONE:
                vertices[index] = i32(self._numerals[small] if bare else self._dense[small])
                continue
            quotes = i64(not bare and data[begin] == _QUOTE)
            head, tail = _key(data, begin + quotes, end - quotes, (quotes | i64(bare)) * _STRING)
            keys[3 * hashed], keys[3 * hashed + 1], keys[3 * hashed + 2] = index, head, tail
            codes[hashed] = i32(hash_code(head, tail))
            hashed += 1
        table = self._index
        table.fetch(codes, hashed)
        for at in range(hashed):
            candidates[at] = i32(table.vertex(table.seek(codes[at], codes[at])))
        self.fetch(candidates, 0, hashed)
        records = self._records
        for at in range(hashed):
            record = 2 * max(candidates[at], i64(0))
            difference = records[record] ^ keys[3 * at + 1] | records[record + 1] ^ keys[3 * at + 2]
            vertices[keys[3 * at]] = i32(candidates[at] | -i64(difference != 0))  # all bits set is NONE
        for index in range(count):
            if vertices[index] == NONE:
                begin, end = spans[2 * index], spans[2 * index + 1]
                vertices[index] = i32(self.string(data, begin, end) if bare else self.read(data, begin, end))

    def of(self, label: str | int) -> i64:
        """Look up a label that is a Python value."""
        if isinstance(label, str) and len(label) < _COSTLY_BYTES:
            text = label.encode()
            if not _needs_escapes(text):
                return self.string(text, 0, len(text))
        import msgspec  # many runs of the command need none, and would wait for it

        text = msgspec.json.encode(label)
        return self.read(text, 0, len(text))

    def find(self, label: str | int) -> i64:
        """Look up a label without adding it. Return NONE if it is new."""
        was_closed, self.closed = self.closed, True
        vertex = self.of(label)
        self.closed = was_closed
        return vertex

    def number(self, value: i64) -> i64:
        """Look up an integer without making its text."""
        if not 0 <= value < min(self._dense_bound, i64(10**WORD)):
            return self.of(value)
        if value >= len(self._dense):
            self._dense = filled(self._dense_bound, NONE)
        if self._dense[value] == NONE and not self.closed:
            digits = digits_of(value)
            put(self._dense, value, self._add(digits, 0, length_of(digits)))
        return self._dense[value]

    def number_each(self, values: Stack, vertices: Stack) -> bool:
        """Look up each of the values, and push its vertex. If closed labels lack one, push none and return False."""
        place = vertices.grow_by(values.size)
        given, found = values.items, vertices.items
        for index in range(values.size):
            tick(index)
            value = given[index]
            vertex = self._dense[value] if value < len(self._dense) else i64(NONE)
            if vertex == NONE:
                vertex = self.number(value)
                if vertex == NONE:
                    vertices.size = place
                    return False
            found[place + index] = i32(vertex)
        return True

    def array(self, text: bytes) -> i64:
        """Look up a tuple that is written as compact JSON."""
        return self._look_up(text, 0, len(text), 0)

    def spelled(self, text: str) -> i64:
        """Look up the integer that a text spells. Return NONE if it spells none."""
        return self.integer(text.encode(), 0, len(text)) if spells_integer(text) else i64(NONE)

    def fetch(self, vertices: vec[i32], begin: i64, end: i64) -> None:
        """Bring some labels into the cache. The loops are short, so that many reads are under way at once."""
        records, pool = self._records, self._pool
        words: i64 = 0
        for at in range(begin, end):
            words ^= records[2 * max(vertices[at], i64(0)) + 1]
        if len(pool) > 0:
            for at in range(begin, end):
                record = 2 * max(vertices[at], i64(0))
                if records[record] & _LONG:
                    place = records[record + 1] - 1
                    words ^= pool[place] ^ pool[min(place + 7, len(pool) - 1)]  # its first 64 bytes may span two lines
        keep_read(words)

    # build: inline
    def write_item(self, out: BytesWriter, vertex: i64) -> None:
        """Write a vertex's label as JSON, with a comma after it."""
        head = self._records[2 * vertex]
        if head & _HASHED:
            self._write(out, vertex)
            out.append(_COMMA)
        else:
            write_word_and(out, head, _COMMA)

    def _write(self, out: BytesWriter, vertex: i64) -> None:
        head, tail = self._records[2 * vertex], self._records[2 * vertex + 1]
        if head & _STRING:
            out.append(_QUOTE)
        if head & _LONG:
            self._write_long(out, tail)
        else:
            write_word(out, head)
            if tail != 0:
                write_word(out, tail)
        if head & _STRING:
            out.append(_QUOTE)

    def length(self, vertex: i64) -> i64:
        """Return the length of a label in bytes, without quotes."""
        head, tail = self._records[2 * vertex], self._records[2 * vertex + 1]
        return self._pool[tail - 1] if head & _LONG else length_of(head) + length_of(tail)

    def is_string(self, vertex: i64) -> bool:
        """Say whether the label is a string, and neither an integer nor a tuple."""
        return self._records[2 * vertex] & _STRING != 0

    # build: inline
    def word_count(self, vertex: i64) -> i64:
        """Return how many words the label's text has. The empty string has one."""
        head, tail = self._records[2 * vertex], self._records[2 * vertex + 1]
        if head & _LONG:
            return (self._pool[tail - 1] + WORD - 1) // WORD
        return 1 + i64(tail != 0)

    # build: inline
    def word(self, vertex: i64, index: i64) -> i64:
        """Return one of those as a counted word."""
        head, tail = self._records[2 * vertex], self._records[2 * vertex + 1]
        if head & _LONG:
            return self._pool[tail + index]
        return head & (_STRING - 1) if index == 0 else tail

    def is_ascii(self, vertex: i64) -> bool:
        """Say whether the label has only characters of ASCII."""
        words: i64 = 0
        for index in range(self.word_count(vertex)):
            words |= self.word(vertex, index)
        return words & 0x80 * ONES == 0

    def ends_with(self, vertex: i64, one: i64, other: i64) -> bool:
        """Say whether a label has at most seven bytes, and ends in these two."""
        head = self._records[2 * vertex]
        if head & _LONG or self._records[2 * vertex + 1] != 0 or length_of(head) < 2:
            return False
        return head >> 8 * (length_of(head) - 2) & 0xFFFF == one | other << 8

    def json(self, vertex: i64) -> str:
        """Return a vertex's label as JSON."""
        out = BytesWriter()
        self._write(out, vertex)
        return out.getvalue().decode()

    def text(self, vertex: i64) -> str:
        """Return a vertex's label without quotes or escapes."""
        json = self.json(vertex)
        if not self.is_string(vertex):
            return json
        if "\\" not in json:
            return json[1:-1]
        import msgspec

        return msgspec.json.decode(json, type=str)

    def name(self, vertex: int) -> str:
        """Return a vertex's label as it stands in a message."""
        return clipped(self.json(vertex))

    def twin(self) -> i64:
        """Return an integer vertex whose digits are also a string vertex, or NONE. The labels must be closed."""
        if 0 < self.strings < self.size:
            for vertex in range(self.size):
                tick(vertex)
                if self._records[2 * vertex] & _STRING == 0 and self.of(self.json(vertex)) != NONE:
                    return vertex
        return NONE

    # build: inline
    def _dense_index(self, data: bytes, begin: i64, end: i64) -> i64:
        """Return the value of a small integer, and NONE for any other label."""
        if end - begin > WORD or not _ZERO <= i64(data[begin]) <= _NINE:
            return NONE
        value = value_of_digits(counted_word(data, begin, end))
        if value >= self._dense_bound:
            return NONE
        if value >= len(self._dense):
            self._dense = filled(self._dense_bound, NONE)
        return value

    # build: inline
    def _numeral_index(self, data: bytes, begin: i64, end: i64) -> i64:
        """Do the same for a string that spells a small integer in its shortest form."""
        if not 0 < end - begin <= WORD or i64(data[begin]) > _NINE or (data[begin] == _ZERO and end - begin > 1):
            return NONE
        word = counted_word(data, begin, end)
        if not is_all_digits(word) or (value := value_of_digits(word)) >= self._dense_bound:
            return NONE
        if value >= len(self._numerals):
            self._numerals = filled(self._dense_bound, NONE)
        return value

    def _look_up(self, data: bytes, begin: i64, end: i64, kind: i64) -> i64:
        if end - begin > self.longest and end - begin > self.limits.max_label_bytes:
            if self.closed:
                return NONE
            raise self.limits.exceeded("max_label_bytes")
        head, tail = _key(data, begin, end, kind)
        code, index = hash_code(head, tail), self._index
        slot = index.seek(code, code)
        while (vertex := index.vertex(slot)) != NONE:
            if self._records[2 * vertex] == head:
                kept = self._records[2 * vertex + 1]
                is_same = self._holds(kept, data, begin, end) if head & _LONG else kept == tail
                if is_same:
                    return vertex
            slot = index.seek(code, slot + 1)
        if self.closed:
            return NONE
        vertex = self._add(head, len(self._pool) + 1 if head & _LONG else tail, end - begin)
        if head & _LONG:
            self._pool = append(self._pool, end - begin)
            for at in range(begin, end, WORD):
                self._pool = append(self._pool, counted_word(data, at, end))
        if vertex < index.capacity:
            index.add(code, vertex)
        else:
            self._index_again()
        return vertex

    def _holds(self, place: i64, data: bytes, begin: i64, end: i64) -> bool:
        if self._pool[place - 1] != end - begin:
            return False
        for at in range(begin, end, WORD):
            if self._pool[place] != counted_word(data, at, end):
                return False
            place += 1
        return True

    def _write_long(self, out: BytesWriter, place: i64) -> None:
        for at in range(place, place + (self._pool[place - 1] + WORD - 1) // WORD):
            write_word(out, self._pool[at])

    def _add(self, head: i64, tail: i64, length: i64) -> i64:
        vertex = self.size
        if vertex == self.most:
            raise self.limits.exceeded(self._limit_name)
        self.longest = max(self.longest, length)
        if head & _STRING:
            self.strings += 1
        if 2 * vertex + 2 == len(self._records):  # one spare, so that `fetch` may look at an apex
            self._records = extend(self._records, self._records)
        records = self._records
        records[2 * vertex], records[2 * vertex + 1] = head, tail
        self.size = vertex + 1
        return vertex

    def _index_again(self) -> None:
        records, index = self._records, HashIndex(self.size)
        for vertex in range(self.size):
            tick(vertex)
            head = records[2 * vertex]
            if head & _HASHED:
                index.add(hash_code(head, i64(0) if head & _LONG else records[2 * vertex + 1]), vertex)
        self._index = index


def dense_bound(input_bytes: i64) -> i64:
    """Return the bound below which integer labels index an array. That is then at most half the input's size."""
    return min(input_bytes // 8 + 128, i64(10**WORD))


def spells_integer(text: str) -> bool:
    """Say whether a text is an integer in its shortest form."""
    digits = text.removeprefix("-")
    return digits.isascii() and digits.isdigit() and (text == "0" or digits[0] != "0")


def _needs_escapes(text: bytes) -> bool:
    for at in range(i64(len(text))):
        if i64(text[at]) < ord(" ") or text[at] == _QUOTE or text[at] == _BACKSLASH:
            return True
    return False


# build: inline
def _key(data: bytes, begin: i64, end: i64, kind: i64) -> tuple[i64, i64]:
    """Return a short label's record. A long label's key has a tail of 0, which its record never has."""
    if end - begin > 2 * WORD:
        return _digest(data, begin, end) | _LONG | _HASHED | kind, i64(0)
    tail = counted_word(data, begin + WORD, end) if end - begin > WORD else i64(0)
    return counted_word(data, begin, end) | _HASHED | kind, tail


def _digest(data: bytes, begin: i64, end: i64) -> i64:
    digest = SEED
    if end - begin > _COSTLY_BYTES:
        checkpoint()
    for at in range(begin, end, WORD):
        digest = mix(digest ^ counted_word(data, at, end))
    return digest & TEXT

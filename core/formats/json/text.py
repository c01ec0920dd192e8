"""JSON that stays text. A value is the position at which it starts, so an edge costs no object.

The syntax is checked once, by msgspec, `IntegerPairs` or the translator of Python literals. All here relies on that.
"""

import math
import re
from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Refusal, clipped, invalid_at, unreadable_line
from core.formats.catalog import function
from core.formats.json.integer_pairs import IntegerPairs
from core.formats.json.scan import first_item, next_item, past_space, plain_label_end, spells, value_end
from core.formats.numbers import number_at
from core.limits import Limits
from core.model.labels import Labels, dense_bound
from core.support.arrays import NONE, Stack
from core.support.deadline import checkpoint, tick

OBJECT: Final = 123
ARRAY: Final = 91
STRING: Final = 34
NUMBER: Final = 48
BOOLEAN: Final = 116
NULL: Final = 110

NOT_A_LABEL: Final = -2

_MINUS: Final = 45
_ZERO: Final = 48
_NINE: Final = 57
_FALSE: Final = 102
_STRIDE: Final = 1 << 17  # bytes passed between checkpoints


@final
class JsonText:
    """A JSON text with a method for each way to move in it. Each takes the position of a value, and most NONE too.

    A text that `is_checked` has come from the translator of Python literals, and `is_python` if it was not JSON before.
    """

    def __init__(self, data: bytes, limits: Limits, is_checked: bool = False, is_python: bool = False) -> None:
        self.is_python: Final = is_python
        pairs = IntegerPairs(data, limits.max_edges, dense_bound(len(data)))
        self._edges = memoryview(b"")  # the top-level member, which the check measures on its way
        if not is_checked and (rest := pairs.rest_of(data)).strip(b" \t\r\n") != b"[]":
            try:
                self._edges = function("json.syntax:checked_edges")(rest)
            except RecursionError:
                raise limits.exceeded("max_nesting") from None
            except ValueError as error:
                raise _syntax_error(data, str(error), pairs) from None
        checkpoint()
        self.pairs: Final = pairs
        self.data: Final = data
        self.limits: Final = limits
        self._deepest: Final[i64] = limits.max_nesting
        self.root: Final[i64] = past_space(data, 0)
        self._passed: i64 = 0
        self._spelled_out: i64 = 0  # digits that exponents stood for

    def kind(self, at: i64) -> i64:
        """Return one of the constants above, or NONE for NONE."""
        if at == NONE:
            return NONE
        byte: i64 = self.data[at]
        if byte == _MINUS or _ZERO <= byte <= _NINE:
            return NUMBER
        return i64(BOOLEAN) if byte == _FALSE else byte

    def first(self, at: i64) -> i64:
        """Return the first item of an array or the first key of an object, or NONE."""
        return self._paced(at, first_item(self.data, at))

    def after(self, at: i64) -> i64:
        """Return the item or key that follows a value, or NONE."""
        end = self.end(at)
        return self._paced(end, next_item(self.data, end))

    def value_of(self, key: i64) -> i64:
        """Return the value that belongs to a key."""
        return self._paced(key, past_space(self.data, past_space(self.data, self.end(key)) + 1))

    def end(self, at: i64, depth: i64 = 0) -> i64:
        """Return where a value ends. `depth` is how many containers hold it."""
        if at == self.pairs.begin and depth + 2 <= self._deepest:
            return self.pairs.end
        end = value_end(self.data, at, self._deepest - depth)
        if end == NONE:
            raise self.limits.exceeded("max_nesting")
        return self._paced(at, end)

    def count(self, array: i64) -> i64:
        """Return how many items an array has."""
        count: i64 = 0
        item = self.first(array)
        while item != NONE:
            count += 1
            item = self.after(item)
        return count

    def items(self, at: i64) -> vec[i32]:
        """Return an array's items or an object's keys."""
        items = Stack()
        item = self.first(at)
        while item != NONE:
            items.push(item)
            item = self.after(self.value_of(item) if self.data[at] == OBJECT else item)
        return items.to_vec()

    def member(self, at: i64, name: bytes) -> i64:
        """Return the value under `name`. Return NONE if there is none, or if `at` is no object."""
        found: i64 = NONE
        key = self.first(at) if self.kind(at) == OBJECT else i64(NONE)
        while key != NONE:
            value = self.value_of(key)
            if self.is_named(key, name):
                if found != NONE:
                    raise self._repeated(key, "#")
                found = value
            key = self.after(value)
        return found

    def members(self, at: i64, pointer: str) -> dict[str, int]:
        """Return an object's members by name.

        This checks how deep each is nested, but for the top-level edges. Their reader does that in its one pass.
        """
        members: dict[str, int] = {}
        key = self.first(at)
        while key != NONE:
            tick(len(members))
            name, value = self.name(key), self.value_of(key)
            if name in members:
                raise self._repeated(key, child(pointer, name))
            if len(members) > self.limits.max_vertices + 64:  # a map of vertices, and any options
                raise self.limits.exceeded("max_vertices")
            members[name] = value
            is_measured = at == self.root and name == "edges" and self.kind(value) == ARRAY and len(self._edges) > 0
            if is_measured and self.data.startswith(self._edges, value):  # it differs if the member is repeated
                key = next_item(self.data, value + len(self._edges))
            else:
                key = next_item(self.data, self.end(value, 1))
        return members

    def string(self, at: i64) -> str:
        """Return the text of a string."""
        end = plain_label_end(self.data, at)
        if end != NONE and self.kind(at) == STRING:
            return self.data[at + 1 : self._paced(at, end) - 1].decode()
        import msgspec

        try:
            return msgspec.json.decode(self.data[at : self.end(at)], type=str)
        except msgspec.DecodeError:
            line = self.data.count(b"\n", 0, at) + 1
            raise unreadable_line(line, "A string has half a character. Mend it.") from None

    def name(self, at: i64) -> str:
        """Return a key or a cell as text. It need not be a string, as a Python literal may have any value for a key."""
        return self.string(at) if self.kind(at) == STRING else self.data[at : self.end(at)].decode()

    def number(self, at: i64) -> float:
        """Return a value as a number, or NaN. A string that spells a number counts, and true is 1."""
        kind = self.kind(at)
        if kind == BOOLEAN:
            return 0.0 if self.data[at] == _FALSE else 1.0
        quotes = i64(kind == STRING)
        return number_at(self.data, at + quotes, self.end(at) - quotes) if kind in (NUMBER, STRING) else math.nan

    def is_scalar(self, at: i64) -> bool:
        """Say whether a value is neither an array nor an object."""
        return self.kind(at) != ARRAY and self.kind(at) != OBJECT

    def spelling(self, at: i64) -> str | None:
        """Return a string's text or an integer's shortest digits, and None for any other value."""
        kind = self.kind(at)
        if kind != NUMBER:
            return self.string(at) if kind == STRING else None
        end = self.end(at)
        if end - at > self.limits.max_label_bytes + 400:
            raise self.limits.exceeded("max_label_bytes")
        if plain_label_end(self.data, at) == end:
            return self.data[at:end].decode()
        return self._whole_number(at, end)

    def _whole_number(self, at: i64, end: i64) -> str | None:
        """Return the digits of a number such as 2.0 or 1e3, or None if it has a fraction."""
        import decimal

        try:
            number = decimal.Decimal(self.data[at:end].decode())
        except decimal.InvalidOperation:
            return None
        if number.is_zero():
            return "0"
        if number.adjusted() >= self.limits.max_label_bytes:
            raise self.limits.exceeded("max_label_bytes")
        self._spelled_out += max(0, number.adjusted() - (end - at))
        if self._spelled_out > self.limits.max_body_bytes:
            raise self.limits.exceeded("max_body_bytes")
        self._paced(0, max(0, number.adjusted()))
        whole = number.to_integral_value()
        return format(whole, "f") if whole == number else None

    def small_integer(self, at: i64) -> i64:
        """Return a value that is an integer from 0 to 999,999,999, and NONE for any other."""
        value = self.number(at) if self.kind(at) == NUMBER else -1.0
        if not 0.0 <= value < 1e9 or (plain_label_end(self.data, at) == NONE and self.spelling(at) is None):
            return NONE
        return int(value)

    def label(self, at: i64, labels: Labels) -> i64:
        """Return the vertex that a value names. That is NONE if the labels are closed and lack it, or NOT_A_LABEL."""
        end = plain_label_end(self.data, at)
        if end != NONE:
            return labels.read(self.data, at, end)
        if self.kind(at) == ARRAY:
            return self._tuple(at, labels)
        text = self.spelling(at)
        if text is None:
            return NOT_A_LABEL
        return labels.of(text) if self.kind(at) == STRING else labels.spelled(text)

    def shown(self, at: i64) -> str:
        """Return a value as text that is short enough to stand in a message."""
        text = self.data[at : min(self.end(at), at + 256)].decode(errors="ignore")
        return clipped(text if self.kind(at) == STRING else " ".join(text.split()))

    def is_named(self, key: i64, name: bytes) -> bool:
        """Say whether a key is this name."""
        end = plain_label_end(self.data, key)
        if end == NONE:
            return self.name(key).encode() == name
        return spells(self.data, key, end, name)

    def _tuple(self, at: i64, labels: Labels) -> i64:
        import msgspec

        out, end = BytesWriter(), self.end(at)
        while at < end and len(out) <= self.limits.max_label_bytes:
            if self.data[at] in b"[,]":
                out.append(self.data[at])
                at += 1
            elif (spelling := self.spelling(at)) is None:
                return NOT_A_LABEL
            else:
                out.write(msgspec.json.encode(spelling) if self.kind(at) == STRING else spelling.encode())
                at = self.end(at)
            at = past_space(self.data, at) if at < end else end
        return labels.array(out.getvalue()) if len(out) > 2 else i64(NOT_A_LABEL)

    def _paced(self, begin: i64, end: i64) -> i64:
        """Return `end`, after a checkpoint if enough text has been passed."""
        self._passed += 8 + max(end - begin, i64(0))
        if self._passed > _STRIDE:
            self._passed = 0
            checkpoint()
        return end

    def _repeated(self, key: i64, pointer: str) -> Refusal:
        line = self.data.count(b"\n", 0, key) + 1
        return invalid_at(pointer, f"The member {self.shown(key)} is repeated on line {line}. Merge the two.")


@final
class JsonValue:
    """A member of the body that is read once the graph is known."""

    def __init__(self, text: JsonText, at: i64) -> None:
        self.text: Final = text
        self.at: Final = at


def child(pointer: str, name: str) -> str:
    """Return the JSON Pointer to a member of the object that `pointer` names."""
    return pointer + "/" + clipped(name, 200).replace("~", "~0").replace("/", "~1")


def _syntax_error(data: bytes, message: str, pairs: IntegerPairs) -> Refusal:
    found = re.search(r"(?:JSON is malformed: )?(.*) \(byte (\d+)\)", message)
    if found is None:
        return unreadable_line(data.count(b"\n") + 1, "The JSON ends too early. Send all of it.")
    at = pairs.place_in_body(int(found[2]))
    near = clipped(data[max(at - 12, 0) : at + 20].decode(errors="ignore"))
    if found[1] == "trailing characters":
        advice = "For several graphs, one on each line, use /batch/{operation}."
    else:
        advice = "JSON needs double quotes, and has no comments and no comma before a bracket."
    return unreadable_line(data.count(b"\n", 0, at) + 1, f"Broken JSON near {near!r}: {found[1]}. {advice}")

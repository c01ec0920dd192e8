"""Splitting text into rows and fields, with quotes as in CSV and without an object per field."""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import unreadable_line
from core.formats.numbers import number_at, number_in
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import checkpoint, tick

BLANKS: Final = 32  # as a delimiter: any run of spaces and tabs
MOST_FIELDS: Final = 1024  # by default, further ones are counted and not kept

_MOST_COMMENTS: Final = 2000
_LONGEST_BRACKET: Final = 4096
_STRIDE: Final = 17  # a checkpoint comes after two to this power of bytes

_TAB: Final = 9
_NEWLINE: Final = 10
_QUOTE: Final = 34
_HASH: Final = 35
_PERCENT: Final = 37
_PARENTHESIS: Final = 40
_COMMA: Final = 44
_SLASH: Final = 47
_ZERO: Final = 48
_NINE: Final = 57
_SEMICOLON: Final = 59
_BRACKET: Final = 91
_BACKSLASH: Final = 92
_BRACE: Final = 123

_IS_PLAIN: Final = bytes(byte > BLANKS and byte not in b'"\\#%/([{,;|' for byte in range(256))

# How a field's bytes differ from its text in JSON.
_PLAIN: Final = 0
_NEEDS_ESCAPES: Final = 1
_HAS_DOUBLED_QUOTES: Final = 2


@final
class Rows:
    """A cursor on the rows of a text that ends in a newline. Its methods describe the fields of the current row."""

    def __init__(self, data: bytes, delimiter: i64, at: i64 = 0, line: i64 = 1) -> None:
        self.data: Final = data
        self.delimiter: Final = delimiter
        self.at = at  # of the next row
        self.next_line = line
        self.begin = at  # of the current row
        self.line = line
        self.count: i64 = 0  # fields, up to the last that is not empty
        self.seen: i64 = 0  # fields, empty ones too
        self.most_fields: i64 = MOST_FIELDS
        self.keeps_blank = False  # an empty row is a row
        self.doubtful_line: i64 = NONE  # the first on which a # after a field could be part of a label
        self.comments: Final = Stack()  # for the first lines that are comments, pairs: line, where the mark is
        self._fields: Final = Stack()  # triples: begin, end, form
        self._unmatched_until: i64 = 0  # no bracket before this place is closed

    def advance(self) -> bool:
        """Move to the next row that is no comment and not empty, and say whether there is one."""
        data = self.data
        while self.at < len(data):
            tick(self.next_line)
            self.begin, self.line = self.at, self.next_line
            self.count = self.seen = self._fields.size = 0
            at = self._past_blanks(self.at)
            is_comment = data[at] == _HASH or data[at] == _PERCENT or (data[at] == _SLASH and data[at + 1] == _SLASH)
            if is_comment:
                at = self._skip_comment(at)
            elif self.delimiter == BLANKS:
                at = self._split_at_blanks(at)
            else:
                at = self._split_at_delimiter(at)
            self.at = at + 1
            self.next_line += 1
            if self.at >> _STRIDE != self.begin >> _STRIDE:
                checkpoint()
            if self.count > 0 or (self.keeps_blank and not is_comment):
                return True
        return False

    # build: inline
    def take_plain_pair(self, suspects: vec[i32]) -> i64:
        """Move past a row that is two plain names and one delimiter. Return where that is, or NONE."""
        data, begin = self.data, self.at
        middle = _past_plain(data, begin)
        if middle == begin or data[middle] != self.delimiter or suspects[data[begin]] or suspects[data[middle + 1]]:
            return NONE
        end = _past_plain(data, middle + 1)
        if end == middle + 1 or data[end] != _NEWLINE:
            return NONE
        self.begin, self.at = begin, end + 1
        self.next_line += 1
        if self.at >> _STRIDE != begin >> _STRIDE:
            checkpoint()
        return middle

    def is_empty(self, field: i64) -> bool:
        """Say whether a field is empty, or lies past the end of the row."""
        if field >= self.count or field >= self.most_fields:
            return True
        return self._fields.items[3 * field] == self._fields.items[3 * field + 1]

    def first_byte(self, field: i64) -> i64:
        """Return the first byte of a field that is not empty."""
        return self.data[self._fields.items[3 * field]]

    def text(self, field: i64) -> str:
        """Return a field without its quotes."""
        items = self._fields.items
        text = self.data[items[3 * field] : items[3 * field + 1]].decode()
        return text.replace('""', '"') if items[3 * field + 2] == _HAS_DOUBLED_QUOTES else text

    def texts(self) -> list[str]:
        """Return the fields for a look at the row. Long ones are cut."""
        spans = [self.span(field) for field in range(min(self.count, self.most_fields))]
        return [
            self.text(field) if end - begin < 400 else self.data[begin : begin + 400].decode(errors="ignore")
            for field, (begin, end) in enumerate(spans)
        ]

    def number(self, field: i64) -> float:
        """Return the number that a field spells, or NaN."""
        if self.is_empty(field):
            return math.nan
        begin, end = self.span(field)
        value = number_at(self.data, begin, end)
        return number_in(self.text(field)) if math.isnan(value) and end - begin < 100 else value

    def natural(self, field: i64) -> i64:
        """Return the value of a field of at most nine digits, and NONE for any other."""
        if self.is_empty(field):
            return NONE
        begin, end = self._fields.items[3 * field], self._fields.items[3 * field + 1]
        value: i64 = 0
        for at in range(begin, end):
            digit: i64 = self.data[at]
            if digit < _ZERO or digit > _NINE or at - begin == 9:
                return NONE
            value = 10 * value + digit - _ZERO
        return value

    def is_plain(self, field: i64) -> bool:
        """Say whether a field's bytes are also its text in JSON."""
        return self._fields.items[3 * field + 2] == _PLAIN

    def span(self, field: i64) -> tuple[i64, i64]:
        """Return where a field begins and ends."""
        return self._fields.items[3 * field], self._fields.items[3 * field + 1]

    def label(self, field: i64, labels: Labels) -> i64:
        """Return the vertex that a field names."""
        begin, end = self.span(field)
        return labels.string(self.data, begin, end) if self.is_plain(field) else labels.of(self.text(field))

    def _split_at_blanks(self, at: i64) -> i64:
        data = self.data
        while data[at] != _NEWLINE:
            if data[at] == _HASH and self.seen >= 2:
                return self._line_end(at)
            if data[at] == _QUOTE:
                at = self._quoted(at)
            elif data[at] == _BRACE and self.seen == 2:  # networkx's attributes
                begin, at = at, self._line_end(at)
                self._add(begin, at, _NEEDS_ESCAPES)
            else:
                begin = at
                form: i64 = _PLAIN
                if data[at] == _PARENTHESIS or data[at] == _BRACKET:
                    at, form = self._past_brackets(at), _NEEDS_ESCAPES
                while data[at] > BLANKS or not (data[at] == BLANKS or data[at] == _TAB or data[at] == _NEWLINE):
                    if _needs_escape(data[at]):
                        form = _NEEDS_ESCAPES
                    at += 1
                is_punctuated = data[at - 1] == _COMMA or data[at - 1] == _SEMICOLON
                if at - begin > 1 or not is_punctuated:
                    self._add(begin, at - 1 if is_punctuated else at, form)
            at = self._past_blanks(at)
        return at

    def _split_at_delimiter(self, at: i64) -> i64:
        data, delimiter = self.data, self.delimiter
        while True:
            if data[at] == _QUOTE:
                at = self._past_blanks(self._quoted(at))
                if data[at] == _HASH:
                    return self._line_end(at)
                if data[at] != delimiter and data[at] != _NEWLINE:
                    raise unreadable_line(
                        self.next_line, 'Text follows a closing quote. Inside quotes, write "" for ".'
                    )
            elif data[at] == _BRACE and self.seen == 2 and self._ends_in_brace(at):
                self._add(at, self._line_end(at), _NEEDS_ESCAPES)
                return self._line_end(at)
            else:
                begin = at
                form: i64 = _PLAIN
                if data[at] == _PARENTHESIS or data[at] == _BRACKET:
                    at, form = self._past_brackets(at), _NEEDS_ESCAPES
                while data[at] != delimiter and data[at] != _NEWLINE:
                    if data[at] == _HASH and self._starts_comment(at):
                        break
                    if _needs_escape(data[at]):
                        form = _NEEDS_ESCAPES
                    at += 1
                end = at
                while end > begin and (data[end - 1] == BLANKS or data[end - 1] == _TAB):
                    end -= 1
                self._add(begin, end, form)
                if data[at] == _HASH:
                    return self._line_end(at)
            if data[at] == _NEWLINE:
                return at
            at = self._past_blanks(at + 1)

    def _starts_comment(self, at: i64) -> bool:
        """Say whether a # stands between blanks after the first field. It could be part of a label too."""
        if self.seen == 0 or self.data[at - 1] > BLANKS or self.data[at + 1] > BLANKS:
            return False
        if self.doubtful_line == NONE:
            self.doubtful_line = self.line
        return True

    def _skip_comment(self, at: i64) -> i64:
        if self.comments.size < 2 * _MOST_COMMENTS:
            self.comments.push_pair(self.line, at)
        return self._line_end(at)

    def _past_brackets(self, begin: i64) -> i64:
        """A tuple is one field, whatever separators it has inside. Return `begin` if it is not closed on its line."""
        data, at = self.data, begin
        depth: i64 = 0
        while begin >= self._unmatched_until and data[at] != _NEWLINE and at - begin < _LONGEST_BRACKET:
            depth += i64(data[at] == _PARENTHESIS or data[at] == _BRACKET)
            depth -= i64(data[at] == _PARENTHESIS + 1 or data[at] == _BRACKET + 2)
            at += 1
            if depth == 0:
                return at
        self._unmatched_until = max(self._unmatched_until, at)
        return begin

    def _ends_in_brace(self, at: i64) -> bool:
        return self.data[self._line_end(at) - 1] == _BRACE + 2

    def _quoted(self, at: i64) -> i64:
        data = self.data
        begin = at = at + 1
        form: i64 = _PLAIN
        while data[at] != _QUOTE or data[at + 1] == _QUOTE:
            if data[at] == _QUOTE:
                form = _HAS_DOUBLED_QUOTES
                at += 1
            elif _needs_escape(data[at]):
                form = max(form, i64(_NEEDS_ESCAPES))
                self.next_line += 1 if data[at] == _NEWLINE else 0
            at += 1
            if at == len(data):
                raise unreadable_line(self.line, "A quote is opened and never closed. Close it or remove it.")
        self._add(begin, at, form)
        return at + 1

    def _add(self, begin: i64, end: i64, form: i64) -> None:
        tick(self.seen)
        if end - begin >> _STRIDE:
            checkpoint()
        self.seen += 1
        if end > begin:
            self.count = self.seen
        if self.seen <= self.most_fields:
            self._fields.push_pair(begin, end)
            self._fields.push(form)

    def _past_blanks(self, at: i64) -> i64:
        while self.data[at] == BLANKS or (self.data[at] == _TAB and self.delimiter != _TAB):
            at += 1
        return at

    def _line_end(self, at: i64) -> i64:
        while self.data[at] != _NEWLINE:
            at += 1
        return at


# build: inline
def _past_plain(data: bytes, at: i64) -> i64:
    while _IS_PLAIN[i64(data[at])] != 0:
        at += 1
    return at


def _needs_escape(byte: i64) -> bool:
    return byte < BLANKS or byte == _QUOTE or byte == _BACKSLASH

"""Splitting text into rows and fields, with quotes as in CSV and without an object per field."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import unreadable_line
from core.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

BLANKS: Final = 32  # as a delimiter: any run of spaces and tabs
MOST_FIELDS: Final = 1024  # further ones are counted, not kept

_TAB: Final = 9
_NEWLINE: Final = 10
_QUOTE: Final = 34
_HASH: Final = 35
_PERCENT: Final = 37
_COMMA: Final = 44
_SLASH: Final = 47
_ZERO: Final = 48
_NINE: Final = 57
_SEMICOLON: Final = 59
_BACKSLASH: Final = 92
_BRACE: Final = 123

# How a field's bytes differ from its text in JSON.
_PLAIN: Final = 0
_NEEDS_ESCAPES: Final = 1
_HAS_DOUBLED_QUOTES: Final = 2


@final
class Rows:
    """`advance` moves to the next row that is no comment and not empty. `data` ends in a newline."""

    def __init__(self, data: bytes, delimiter: i64, at: i64 = 0, line: i64 = 1) -> None:
        self.data: Final = data
        self.delimiter: Final = delimiter
        self.at = at  # of the next row
        self.next_line = line
        self.begin = at  # of the current row
        self.line = line
        self.count: i64 = 0  # fields, up to the last that is not empty
        self.doubtful_line: i64 = NONE  # the first comment that could also be data
        self._fields: Final = Stack()  # triples: begin, end, form
        self._seen: i64 = 0

    def advance(self) -> bool:
        data = self.data
        while self.at < len(data):
            tick(self.next_line)
            self.begin, self.line = self.at, self.next_line
            self.count = self._seen = self._fields.size = 0
            at = self._past_blanks(self.at)
            if data[at] == _HASH or data[at] == _PERCENT or (data[at] == _SLASH and data[at + 1] == _SLASH):
                at = self._skip_comment(at)
            elif self.delimiter == BLANKS:
                at = self._split_at_blanks(at)
            else:
                at = self._split_at_delimiter(at)
            self.at = at + 1
            self.next_line += 1
            if self.count > 0:
                return True
        return False

    def is_empty(self, field: i64) -> bool:
        return field >= self.count or self._fields.items[3 * field] == self._fields.items[3 * field + 1]

    def first_byte(self, field: i64) -> i64:
        return self.data[self._fields.items[3 * field]]

    def text(self, field: i64) -> str:
        items = self._fields.items
        text = self.data[items[3 * field] : items[3 * field + 1]].decode()
        return text.replace('""', '"') if items[3 * field + 2] == _HAS_DOUBLED_QUOTES else text

    def texts(self) -> list[str]:
        return [self.text(field) for field in range(min(self.count, i64(MOST_FIELDS)))]

    def natural(self, field: i64) -> i64:
        """A field of at most nine digits, as a number; otherwise NONE."""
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
        """Are its bytes also its text in JSON?"""
        return self._fields.items[3 * field + 2] == _PLAIN

    def span(self, field: i64) -> tuple[i64, i64]:
        return self._fields.items[3 * field], self._fields.items[3 * field + 1]

    def label(self, field: i64, labels: Labels) -> i64:
        begin, end = self.span(field)
        return labels.string(self.data, begin, end) if self.is_plain(field) else labels.of(self.text(field))

    def _split_at_blanks(self, at: i64) -> i64:
        data = self.data
        while data[at] != _NEWLINE:
            if data[at] == _HASH and self._seen >= 2:
                return self._line_end(at)
            if data[at] == _QUOTE:
                at = self._quoted(at)
            elif data[at] == _BRACE and self._seen == 2:  # networkx's attributes
                begin, at = at, self._line_end(at)
                self._add(begin, at, _NEEDS_ESCAPES)
            else:
                begin = at
                form: i64 = _PLAIN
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
            else:
                begin = at
                form: i64 = _PLAIN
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
        """After the first field, a # between blanks. It could be part of a label, hence the doubt."""
        if self._seen == 0 or self.data[at - 1] > BLANKS or self.data[at + 1] > BLANKS:
            return False
        if self.doubtful_line == NONE:
            self.doubtful_line = self.line
        return True

    def _skip_comment(self, at: i64) -> i64:
        end = self._line_end(at)
        if self.doubtful_line == NONE and self.data[at] == _HASH and self.data[at + 1] > _PERCENT:
            delimiter = None if self.delimiter == BLANKS else bytes([self.delimiter])
            if 2 <= len(self.data[at:end].split(delimiter, 3)) <= 3:
                self.doubtful_line = self.line
        return end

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
        tick(self._seen)
        self._seen += 1
        if end > begin:
            self.count = self._seen
        if self._seen <= MOST_FIELDS:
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


def _needs_escape(byte: i64) -> bool:
    return byte < BLANKS or byte == _QUOTE or byte == _BACKSLASH

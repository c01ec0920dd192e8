"""The pieces of a flowchart's chains: ids, shapes with their text, and links.

Mermaid builds an id from several tokens, and looks for a link wherever one of them starts. So the `x` of `1x-->b` is
the head of a link, whereas that of `ax-->b` ends an id.
"""

from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, unreadable_line
from core.formats.scanner import DIGITS, END, IN_LINE, LETTERS, SPACE, Scanner, all_but, table_of
from core.support.arrays import NONE
from core.support.deadline import tick

# The stroke of a link is the character that it is drawn with.
NORMAL: Final = 45  # -
DOTTED: Final = 46  # .
THICK: Final = 61  # =
INVISIBLE: Final = 126  # ~

_BLANK: Final = table_of(b" \t\v\f")
_DIGIT: Final = table_of(DIGITS)
_IN_NAME: Final = table_of(LETTERS + DIGITS)
_WORD_BYTES: Final = LETTERS + DIGITS + b"!#$%&'*+.`?/"
_IN_WORD: Final = table_of(_WORD_BYTES)
_IN_ID: Final = table_of(_WORD_BYTES + b"\\,:-", True)
_IS_OWN_TOKEN: Final = table_of(b"#&,*:", True)
_STARTS_LINK: Final = table_of(b"xo<-=.~")
_IN_LINK_ID: Final = all_but(b' \t\n\v\f"[](){}|@')
_IN_QUOTES: Final = all_but(b'"')
_OPENS_SHAPE: Final = table_of(b"[({>")
_IN_LINK_TEXT: Final = all_but(b'"-=.')
_IN_ROUND: Final = all_but(b'")')
_IN_SQUARE: Final = all_but(b'"]')
_IN_CURLY: Final = all_but(b'"}')
_IN_BARS: Final = all_but(b'"|')


@final
class Tokens:
    """Each `take` moves past one piece, and leaves what it found in the attributes."""

    def __init__(self, data: bytes) -> None:
        self.scanner: Final = Scanner(data, "Mermaid")
        self.has_escapes = False  # whether the last id has a character that JSON escapes
        self.text_begin: i64 = 0  # the text of the last link, or what the brackets of the last shape hold
        self.text_end: i64 = 0
        self.stroke: i64 = NORMAL  # of the last link
        self.tail_mark: i64 = END  # its first character if that is <, x or o
        self.head_mark: i64 = END  # its last character if that is >, x or o
        self.link_id_begin: i64 = 0
        self.link_id_end: i64 = 0

    def skip_blanks(self) -> None:
        """Move past blanks and a comment, but stay on the line."""
        scanner = self.scanner
        scanner.skip(_BLANK)
        if scanner.peek() == ord("%") and scanner.peek(1) == ord("%"):
            scanner.skip(IN_LINE)

    def skip_lines(self) -> None:
        """Move past blanks, comments and line ends."""
        scanner = self.scanner
        scanner.skip(SPACE)
        while scanner.peek() == ord("%") and scanner.peek(1) == ord("%"):
            scanner.skip(IN_LINE)
            scanner.skip(SPACE)

    def take_id(self) -> None:
        """Move past the id of a node or of a class."""
        scanner = self.scanner
        begin = scanner.at
        self.has_escapes = False
        while True:
            byte = scanner.peek()
            if not _IN_ID[byte] or (byte == ord(":") and self.is_at_class()):
                break
            # An id may start with x or o even before a link, since no link can stand here.
            may_be_link = scanner.at > begin or not (byte == ord("x") or byte == ord("o"))
            if may_be_link and self.is_at_link():
                break
            if _DIGIT[byte]:
                scanner.skip(_DIGIT)
            elif _IS_OWN_TOKEN[byte] or (
                byte == ord("v") and not _IN_NAME[scanner.peek(1)] and scanner.peek(1) != ord('"')
            ):
                scanner.at += 1
            elif byte == ord("d") and scanner.data.startswith(b"default.", scanner.at):  # a keyword is a token too
                scanner.at += len(b"default")
            else:
                self._take_word()
        if scanner.at == begin:
            raise self.unexpected("a node's id")
        if scanner.at > begin + 1 and scanner.peek(-1) == ord("&") and self._is_before_another_id():
            scanner.at -= 1

    def _take_word(self) -> None:
        """A dash belongs to a word unless it could start a link."""
        scanner = self.scanner
        while True:
            self.has_escapes = self.has_escapes or scanner.peek() == ord("\\") or scanner.peek() == ord('"')
            scanner.at += 1
            scanner.skip(_IN_WORD)
            byte, after = scanner.peek(), scanner.peek(1)
            is_inner_dash = byte == ord("-") and after != ord("-") and after != ord(".") and after != ord(">")
            if not (is_inner_dash or byte == ord("\\") or byte == ord('"')):
                return

    def _is_before_another_id(self) -> bool:
        """In `a& b`, the ampersand joins two nodes."""
        scanner = self.scanner
        at = scanner.at
        self.skip_blanks()
        is_id = _IN_ID[scanner.peek()] != 0 and scanner.peek() != ord("&") and not self.take_link_id_if_any()
        is_id = is_id and not self.is_at_link() and not self.is_at_class()
        scanner.at = at
        return is_id

    def is_at_class(self) -> bool:
        """Say whether `:::` comes next, which gives a node a class."""
        scanner = self.scanner
        return scanner.peek() == ord(":") and scanner.peek(1) == ord(":") and scanner.peek(2) == ord(":")

    def is_at_link(self) -> bool:
        """Say whether a link comes next, or the first half of one that has its text inside."""
        scanner = self.scanner
        if not _STARTS_LINK[scanner.peek()]:
            return False
        mark = i64(_is_tail_mark(scanner.peek()))
        first, second = scanner.peek(mark), scanner.peek(mark + 1)
        if first == ord("."):
            return scanner.peek(self._run_length(mark, first) + mark) == ord("-")
        if first == ord("~"):
            return mark == 0 and second == first and scanner.peek(2) == first
        return (first == ord("-") and second == ord(".")) or (second == first and (first == NORMAL or first == THICK))

    def take_link_id_if_any(self) -> bool:
        """Move past `name@` if a link follows it, and say whether one does."""
        scanner = self.scanner
        begin = scanner.at
        scanner.skip(_IN_LINK_ID)
        while scanner.peek() == ord("@"):
            end = scanner.at
            scanner.at += 1
            scanner.skip(SPACE)
            if end > begin and self.is_at_link():
                self.link_id_begin, self.link_id_end = begin, end
                return True
            scanner.at = end + 1
            scanner.skip(_IN_LINK_ID)
        scanner.at = begin
        return False

    def take_link(self) -> None:
        """Move past the link that comes next, with its text, and past the blanks and line ends after it."""
        scanner = self.scanner
        begin = scanner.at
        self.text_begin = self.text_end = 0
        self.tail_mark = END
        if _is_tail_mark(scanner.peek()):
            self.tail_mark = scanner.peek()
            scanner.at += 1
        self.stroke = i64(DOTTED) if scanner.peek(1) == DOTTED else scanner.peek()
        if not self._take_shaft():
            scanner.at += 2
            self._take_inner_text(begin)
        self.skip_lines()
        if scanner.peek() == ord("|"):
            self._take_enclosed(_IN_BARS, "|")
            self.skip_lines()

    def _take_shaft(self) -> bool:
        """Move past a whole link of the current stroke, such as `-->` or `.-`, if one comes next."""
        scanner, stroke = self.scanner, self.stroke
        lead = i64(stroke == DOTTED and scanner.peek() == ord("-"))
        run = self._run_length(lead, stroke)
        length = lead + run
        if stroke == DOTTED:
            if run == 0 or scanner.peek(length) != ord("-"):
                return False
            length += 1
        has_head = stroke != INVISIBLE and _is_head_mark(scanner.peek(length))
        if stroke != DOTTED and run < 3 and not (run == 2 and has_head):
            return False
        self.head_mark = scanner.peek(length) if has_head else i64(END)
        scanner.at += length + i64(has_head)
        return True

    def _take_inner_text(self, link_begin: i64) -> None:
        """Move past the text and the second half of a link such as `-- text -->`."""
        scanner = self.scanner
        self.text_begin = scanner.at
        while True:
            scanner.skip(_IN_LINK_TEXT)
            self.text_end, byte = scanner.at, scanner.peek()
            if byte == ord('"'):
                self._skip_quoted()
            elif self._take_shaft():
                return
            elif byte == END or (self.stroke == NORMAL and byte == NORMAL and scanner.peek(1) == NORMAL):
                scanner.at = link_begin
                raise self.unexpected("a whole link such as -->, --- or -- text -->")
            else:
                scanner.at += self._run_length(0, byte) if byte == self.stroke else 1

    def _run_length(self, ahead: i64, byte: i64) -> i64:
        length: i64 = 0
        while self.scanner.peek(ahead + length) == byte:
            length += 1
        return length

    def take_shape_if_any(self) -> i64:
        """Move past a shape such as `[text]` or `((text))`, and return where it starts, or NONE if there is none."""
        scanner = self.scanner
        if scanner.peek() == ord(" ") and _OPENS_SHAPE[scanner.peek(1)] and scanner.peek(1) != ord(">"):
            scanner.at += 1
        begin, opener, inner = scanner.at, scanner.peek(), scanner.peek(1)
        if not _OPENS_SHAPE[opener]:
            return NONE
        if opener == ord("("):
            self._take_enclosed(_IN_ROUND, ")")
            self._take_more_closers(begin, ord(")"))
        elif opener == ord("{"):
            self._take_enclosed(_IN_CURLY, "}")
            self._take_more_closers(begin, ord("}"))
        elif opener == ord("[") and (inner == ord("/") or inner == ord("\\")) and scanner.peek(2) != ord('"'):
            scanner.skip_past(b"]", "']' after a node's text")  # in a slanted shape, a later quote is only text
            self.text_begin, self.text_end = begin + 1, scanner.at - 1
        else:
            self._take_enclosed(_IN_SQUARE, "]")
            self._take_more_closers(begin, ord("]"))
        self._refuse_if_left_open(begin)
        return begin

    def _refuse_if_left_open(self, begin: i64) -> None:
        """A bracket that is not closed would swallow the links up to another node's, and so would the `>` of `a->b`."""
        data = self.scanner.data
        is_suspect = data[begin] == ord(">")
        opener = i64(ord("[")) if is_suspect else i64(data[begin])
        is_quoted = False
        for at in range(self.text_begin, self.text_end):
            tick(at)
            if data[at] == ord('"'):
                is_quoted = not is_quoted
            elif data[at] == ord("\n"):
                is_suspect = True
            elif data[at] == opener and is_suspect and not is_quoted:
                self.scanner.at = begin
                raise self.unexpected("a link such as -->, or a text that is closed before the next one opens")

    def _take_more_closers(self, begin: i64, closer: i64) -> None:
        """A bracket that was opened twice or three times is closed as often."""
        scanner = self.scanner
        for depth in range(1, 3):
            if scanner.data[begin + depth] != scanner.data[begin]:
                return
            if scanner.peek() != closer:
                raise self.unexpected(f"another '{chr(closer)}' after a node's text")
            scanner.at += 1
            self.text_end += 1

    def take_data_if_any(self) -> bool:
        """Move past blanks and then past `@{...}`, and say whether that was there."""
        scanner = self.scanner
        self.skip_blanks()
        if scanner.peek() != ord("@") or scanner.peek(1) != ord("{"):
            return False
        scanner.at += 1
        self._take_enclosed(_IN_CURLY, "}")
        return True

    def _take_enclosed(self, inside: bytes, closer: str) -> None:
        """Move from an opening character past the closing one, which `inside` lacks. Quotes hide a closing one."""
        scanner = self.scanner
        self.text_begin = scanner.at + 1
        scanner.at += 1
        scanner.skip(inside)
        while scanner.peek() == ord('"'):
            self._skip_quoted()
            scanner.skip(inside)
        if scanner.peek() == END:
            scanner.at = self.text_begin - 1
            raise self.unexpected(f"a text that is closed with '{closer}'")
        self.text_end = scanner.at
        scanner.at += 1

    def _skip_quoted(self) -> None:
        scanner = self.scanner
        begin = scanner.at
        scanner.at += 1
        scanner.skip(_IN_QUOTES)
        if scanner.peek() == END:
            scanner.at = begin
            raise self.unexpected("a text whose quote is closed")
        scanner.at += 1

    def unexpected(self, wanted: str) -> Refusal:
        """Return the refusal for a body that has something else than `wanted` at the current place."""
        return broken(self.scanner.data, self.scanner.at, wanted)


def broken(data: bytes, at: int, wanted: str) -> Refusal:
    """Return the refusal for a Mermaid body that has something else than `wanted` at a place."""
    line = data.count(b"\n", 0, min(at, len(data.rstrip()))) + 1
    found = data[at : at + 120].decode(errors="ignore")[:30].partition("\n")[0]
    return unreadable_line(line, f"Broken Mermaid: expected {wanted}, found {repr(found) if found else 'nothing'}.")


def _is_tail_mark(byte: i64) -> bool:
    return byte == ord("<") or byte == ord("x") or byte == ord("o")


def _is_head_mark(byte: i64) -> bool:
    return byte == ord(">") or byte == ord("x") or byte == ord("o")

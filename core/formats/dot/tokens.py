"""The tokens of DOT: names, keywords, edge operators and punctuation."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal
from core.formats.scanner import DIGITS, END, IN_LINE, LETTERS, SPACE, Scanner, all_but, is_word, table_of

# A token's kind is one of these, or the byte that it is.
WORD: Final = 256
QUOTED: Final = 257
EDGE_OPERATOR: Final = 258
STRAY: Final = 259  # something like 2px, which is neither a name nor a number
KEYWORD: Final = 260

HTML_MARK: Final = "\0"  # starts a value that was written in angle brackets; no body has this character

_KEYWORDS: Final = [b"strict", b"graph", b"digraph", b"subgraph", b"node", b"edge"]
_IN_NAME: Final = table_of(LETTERS + DIGITS, True)
_IN_NUMERAL: Final = table_of(LETTERS + DIGITS + b".", True)
_IN_QUOTES: Final = all_but(b'"\\')
_IN_HTML: Final = all_but(b"<>")
_STARTS_VALUE: Final = table_of(b"<{}[]\0")
_LONGEST_STRAY: Final = 100


@final
class Tokens:
    """The current token has a `kind`, and runs from `begin` to the scanner's place.

    No more than `longest` bytes of a name are decoded.
    """

    def __init__(self, data: bytes, longest: i64) -> None:
        self.scanner: Final = Scanner(data, "DOT")
        self.longest: Final = longest
        self.kind: i64 = END
        self.begin: i64 = 0
        self.previous_end: i64 = 0  # where the token before the current one ends
        self.take()

    def take(self) -> None:
        """Move on to the next token."""
        scanner = self.scanner
        self.previous_end = scanner.at
        self._skip_blanks_and_comments()
        self.begin = scanner.at
        byte, second = scanner.peek(), scanner.peek(1)
        if byte == ord("-") and (second == ord("-") or second == ord(">")):
            self.kind = EDGE_OPERATOR
            scanner.at += 2
        elif byte == ord("-") or byte == ord(".") or ord("0") <= byte <= ord("9"):
            scanner.at += 1
            scanner.skip(_IN_NUMERAL)
            self.kind = WORD if self._is_numeral() else STRAY
        elif _IN_NAME[byte]:
            scanner.skip(_IN_NAME)
            self.kind = KEYWORD if self._is_keyword() else WORD
        elif byte == ord('"'):
            self._take_quoted()
        else:
            self.kind = byte
            scanner.at += 1

    def accept(self, kind: i64) -> bool:
        """Move on if the current token is of this kind, and say whether it was."""
        if self.kind != kind:
            return False
        self.take()
        return True

    def keyword(self) -> str:
        """Return the current token in lower case if it is a keyword, and an empty string otherwise."""
        return self.scanner.text(self.begin, self.scanner.at).lower() if self.kind == KEYWORD else ""

    def take_name(self) -> str:
        """Take a name: a word, HTML in angle brackets, or quoted strings that are joined by `+`."""
        scanner = self.scanner
        if self.kind == WORD:
            return self._take_text(self.begin, scanner.at)
        if self.kind == ord("<"):
            return self._take_html()
        text = ""
        while True:
            if self.kind != QUOTED:
                raise self.unexpected("a name (one with other characters than letters, digits and _ needs quotes)")
            part = self._take_text(self.begin + 1, scanner.at - 1)
            if len(text) < self.longest:
                text += _unescaped(part) if "\\" in part else part
            if not self.accept(ord("+")):
                return text

    def take_value(self, is_wanted: bool) -> str:
        """Take a name, or what Graphviz lets pass for one in an attribute, such as 1e-3 or 2px.

        If the text is not wanted, an empty one may be returned in its place.
        """
        scanner = self.scanner
        if not is_wanted and self.accept(WORD):
            return ""
        if self.kind == ord("<"):
            return HTML_MARK + self._take_html()
        if self.kind == WORD or self.kind == QUOTED or (self.kind < WORD and _STARTS_VALUE[self.kind]):
            return self.take_name()
        if scanner.peek() == ord("-") or scanner.peek() == ord("+"):
            scanner.at += 1
            scanner.skip(_IN_NUMERAL)
        return self._take_text(self.begin, min(scanner.at, self.begin + _LONGEST_STRAY))

    def unexpected(self, wanted: str) -> Refusal:
        """Return the refusal for a body that has the current token where it should have `wanted`."""
        return self.scanner.unexpected(wanted, self.begin, self.scanner.at)

    def _take_text(self, begin: i64, end: i64) -> str:
        self.take()
        return self.scanner.text(begin, min(end, begin + self.longest))

    def _skip_blanks_and_comments(self) -> None:
        scanner = self.scanner
        while True:
            scanner.skip(SPACE)
            byte = scanner.peek()
            if byte == ord("#") or (byte == ord("/") and scanner.peek(1) == ord("/")):
                scanner.skip(IN_LINE)
            elif byte == ord("/") and scanner.peek(1) == ord("*"):
                scanner.at += 2
                scanner.skip_past(b"*/", "a comment that is closed with '*/'")
            else:
                return

    def _is_numeral(self) -> bool:
        data = self.scanner.data
        digits: i64 = 0
        points: i64 = 0
        for at in range(self.begin, self.scanner.at):
            if ord("0") <= data[at] <= ord("9"):
                digits += 1
            elif data[at] == ord("."):
                points += 1
            elif at > self.begin:  # the first byte may be a minus sign
                return False
        return digits > 0 and points < 2

    def _is_keyword(self) -> bool:
        scanner = self.scanner
        if 4 <= scanner.at - self.begin <= 8 and scanner.data[scanner.at - 1] > ord("9"):
            for keyword in _KEYWORDS:
                if is_word(scanner.data, self.begin, scanner.at, keyword):
                    return True
        return False

    def _take_quoted(self) -> None:
        scanner = self.scanner
        scanner.at += 1
        scanner.skip(_IN_QUOTES)
        while scanner.peek() == ord("\\"):
            scanner.at += 2
            scanner.skip(_IN_QUOTES)
        if scanner.peek() == END:
            raise self.unexpected("a name whose quote is closed")
        scanner.at += 1
        self.kind = QUOTED

    def _take_html(self) -> str:
        scanner = self.scanner
        depth: i64 = 1
        while depth > 0:
            scanner.skip(_IN_HTML)
            if scanner.peek() == END:
                raise self.unexpected("an HTML label that is closed with '>'")
            depth += 1 if scanner.peek() == ord("<") else -1
            scanner.at += 1
        return self._take_text(self.begin + 1, scanner.at - 1)


def _unescaped(quoted: str) -> str:
    """A backslash escapes a quote or a line's end. Any other stays, and has its meaning only in a label."""
    runs = quoted.split("\\\\")
    return "\\\\".join([run.replace('\\"', '"').replace("\\\n", "") for run in runs])

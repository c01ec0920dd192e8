"""Python and Sage literals, and JSON with NaN or comments. They are rewritten as JSON, and never evaluated.

Tuples and sets become arrays, a call such as `Graph(...)` becomes its argument, and lines stay where they are.
A key may be a number or an array, which `JsonText` takes from here alone.
"""

import re
from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.errors import NotALiteral, Refusal, Unreadable
from core.formats.body import Body, signature
from core.formats.builder import several_graphs
from core.formats.numbers import NO_NUMBER, classify
from core.formats.patterns import lazy_pattern
from core.formats.scanner import DIGITS, END, IN_LINE, LETTERS, Scanner, all_but, table_of

_CALLS: Final = (
    rb"(?:Multi)?(?:Di)?Graph|add_(?:weighted_)?edges(?:_from)?|from_(?:edgelist|dict_of_lists|dict_of_dicts|numpy_array)"
    rb"|(?:Out|In)?(?:Multi)?Edge(?:Data)?View|(?:Adjacency|Atlas)View|array|[mM]atrix|(?:frozen)?set|list|tuple"
    rb"|(?:default)?dict|u?int\d{0,2}|float\d{0,2}|str_|Integer"
)
# Comments, imports, a prompt, `G = nx.Graph()`, and the left side of an assignment.
_PREAMBLE: Final = (
    rb"(?:\s++|(?:\#|//|import |from [\w.]++ import )[^\n]*+|/\*.*?\*/|sage:|>>>|\w++ *+= *+[\w.]++\(\);?)*+"
    rb"(?:(?:(?:const|let|var) )?[\w.]++ *+=\s*+)?"
)
recognise_python: Final = signature(_PREAMBLE + rb"(?:[\[{(]|(?:\w++\.)*+(?:" + _CALLS + rb")\()")

_START: Final = lazy_pattern(_PREAMBLE, re.DOTALL)
_CALL: Final = lazy_pattern(rb"(?:\w++\.)*+(?:" + _CALLS + rb")\((?:(?:<class '\w+'>|list|set|dict), *+)?")
_HARMLESS_ARGUMENT: Final = lazy_pattern(
    rb"(?:dtype|multiedges|loops|weighted|directed|sparse|immutable|name) *= *(?:[\w.]+|'[^']*'|\"[^\"]*\")"
)
_CONSTANTS: Final = {
    **{name.encode(): name.lower().encode() for name in ("true", "false", "True", "False")},
    **dict.fromkeys([b"null", b"None", b"NaN", b"nan", b"Infinity", b"-Infinity", b"inf", b"-inf"], b"null"),
}
_JSON_CONSTANTS: Final = frozenset([b"true", b"false", b"null", b"NaN", b"Infinity", b"-Infinity"])
_BLANK: Final = table_of(b" \t\v\f")
_IN_WORD: Final = table_of(LETTERS + DIGITS + b".+-", True)
_IN_STRING: Final = all_but(b"'\"\\" + bytes(range(32)))
_HEX: Final = lazy_pattern(rb"x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U000[0-9a-fA-F]{5}")
_CALL_BRACKET: Final = 1


def as_json(body: Body) -> tuple[bytes, bool]:
    """Return the body as JSON, and whether it was JSON already, but for NaN and Infinity."""
    translator = _Translator(body)
    try:
        return translator.run(), translator.is_json
    except Unreadable as error:
        failure = NotALiteral(error.detail, error.faults)
        failure.is_json = translator.is_json
        raise failure from None


@final
class _Open:
    """A bracket that has not been closed. `place` is that of its image in the output."""

    def __init__(self, bracket: i64, place: i64) -> None:
        self.bracket: Final = bracket
        self.place: Final = place
        self.values: i64 = 0  # keys count too
        self.is_dict = False
        self.has_comma = False

    def awaits_value(self) -> bool:
        """Say whether this is a dictionary whose last key has no value yet."""
        return self.is_dict and self.values & 1 == 1


@final
class _Translator:
    """Writes the JSON in one pass, with a stack of open brackets. `is_json` stays True while nothing is changed."""

    def __init__(self, body: Body) -> None:
        self.scanner: Final = Scanner(body.text, "Python literal")
        self.limits: Final = body.limits
        self.out: Final = BytesWriter()
        self.opened: Final[list[_Open]] = []
        self.is_json = True
        self.has_comma = False
        self.lacks_comma = False  # as NumPy prints
        self.is_nested = False

    def run(self) -> bytes:
        """Translate the body. Several flat values, with commas or line ends between them, become a list."""
        scanner, out = self.scanner, self.out
        start = _START.match(scanner.data, 0, 1 << 18)
        scanner.at = start.end() if start else 0
        self.is_json = not scanner.data[: scanner.at].strip()
        out.write(b" " + b"\n" * scanner.data.count(b"\n", 0, scanner.at))
        separators: set[bool] = set()
        while True:
            self._whole_value()
            has_line_end = self._skip_gap()
            has_comma = scanner.peek() == ord(",")
            if has_comma or scanner.peek() == ord(";"):
                self.is_json = False
                scanner.at += 1
                self._skip_gap()
            if scanner.peek() == END:
                break
            separators.add(has_comma)
            if len(separators) > 1 or not (has_comma or has_line_end) or scanner.peek() not in b"[{(":
                raise self._unexpected("nothing after the literal")
            if self.is_nested and not has_comma:
                raise several_graphs()
            out.append(ord(","))
        is_one_edge = out[len(out) - 1] == ord("]") and not self.is_nested and not self.is_json
        if separators or is_one_edge:
            out[0] = ord("[")
            out.append(ord("]"))
        return out.getvalue()

    def _whole_value(self) -> None:
        scanner, opened = self.scanner, self.opened
        while True:
            self._skip_gap()
            is_empty_container = bool(opened) and self._at_closer()
            if not is_empty_container and not self._begin_value():
                continue
            while opened and not self._separator(opened[-1]):
                self._close(opened.pop())
            if not opened:
                return
            if self.has_comma and self.lacks_comma:
                raise scanner.unexpected("a comma between all items or none", scanner.at, scanner.at + 20)

    def _begin_value(self) -> bool:
        """Write a scalar and return True, or open a bracket."""
        scanner, opened, byte = self.scanner, self.opened, self.scanner.peek()
        if opened:
            top = opened[-1]
            if top.bracket == _CALL_BRACKET and top.values > 0:
                return self._harmless_argument()
            if top.values > 0 and not top.awaits_value():
                self.out.append(ord(","))
            if top.bracket == ord("{") and top.values & 1 == 0 and byte != ord('"'):
                self.is_json = False
            top.values += 1
        if byte == ord("[") or byte == ord("(") or byte == ord("{"):
            self.is_json = self.is_json and byte != ord("(")
            self._open(byte, scanner.at + 1)
            return False
        if byte == ord('"') or byte == ord("'"):
            self._string(byte)
            return True
        begin = scanner.at
        scanner.skip(_IN_WORD)
        call = _CALL.match(scanner.data, begin, begin + 200) if scanner.peek() == ord("(") else None
        if call:
            self.is_json = False
            self._open(_CALL_BRACKET, call.end())
            return False
        self._word(begin)
        return True

    def _open(self, bracket: i64, past: i64) -> None:
        if len(self.opened) >= self.limits.max_nesting:
            raise self.limits.exceeded("max_nesting")
        if bracket != _CALL_BRACKET and not self.is_nested:
            self.is_nested = any(other.bracket != _CALL_BRACKET for other in self.opened)
        self.opened.append(_Open(bracket, len(self.out)))
        self.out.append(ord(" ") if bracket == _CALL_BRACKET else ord("["))
        self.scanner.at = past

    def _separator(self, top: _Open) -> bool:
        """After a value, move past a comma or a colon, and say whether another value follows."""
        scanner = self.scanner
        has_line_end = self._skip_gap()
        if top.bracket == ord("{") and scanner.peek() == ord(":") and top.values == 1:
            top.is_dict = True
        if top.awaits_value():
            if scanner.peek() != ord(":"):
                raise self._unexpected("':'")
            scanner.at += 1
            self.out.append(ord(":"))
            self._skip_gap()
            if self._at_closer():
                raise self._unexpected("a value")
            return True
        if scanner.peek() == ord(","):
            scanner.at += 1
            top.has_comma = True
            self.has_comma = self.has_comma or top.bracket != _CALL_BRACKET
            self._skip_gap()
            self.is_json = self.is_json and not self._at_closer()
            return not self._at_closer()
        if self._at_closer():
            return False
        if has_line_end and len(self.opened) == 1 and top.bracket == scanner.peek() == ord("["):  # as igraph prints
            self.is_json = False
            return True
        if top.bracket != ord("[") or self.opened[0].is_dict or self.has_comma or scanner.peek() == END:
            raise self._unexpected("a comma or a closing bracket")
        self.lacks_comma, self.is_json = True, False
        return True

    def _at_closer(self) -> bool:
        bracket = self.opened[-1].bracket
        if bracket == ord("["):
            return self.scanner.peek() == ord("]")
        return self.scanner.peek() == (i64(ord("}")) if bracket == ord("{") else i64(ord(")")))

    def _close(self, top: _Open) -> None:
        out = self.out
        self.scanner.at += 1
        if top.bracket == _CALL_BRACKET:
            out.write(b"" if top.values else b"[]")
        elif top.bracket == ord("(") and top.values == 1 and not top.has_comma:
            out[top.place] = ord(" ")
        elif top.is_dict or (top.bracket == ord("{") and top.values == 0):
            out[top.place] = ord("{")
            out.append(ord("}"))
        else:
            self.is_json = self.is_json and top.bracket == ord("[")
            out.append(ord("]"))

    def _harmless_argument(self) -> bool:
        scanner = self.scanner
        found = _HARMLESS_ARGUMENT.match(scanner.data, scanner.at, scanner.at + 400)
        if found is None:
            raise self._unexpected("one argument, the graph")
        scanner.at = found.end()
        return True

    def _word(self, begin: i64) -> None:
        scanner, data, end = self.scanner, self.scanner.data, self.scanner.at
        word = data[begin : min(end, begin + 1000)]
        digits = word.lstrip(b"+-")
        if classify(data, begin, end) != NO_NUMBER and not (digits[0] == ord("0") and digits[1:2].isdigit()):
            self.is_json = self.is_json and word[0] != ord("+") and digits[0] != ord(".") and word[-1] != ord(".")
            self.out.write(b"-" if word[0] == ord("-") else b"")
            self.out.write(b"0" + digits if digits[0] == ord(".") else digits)
        elif word in _CONSTANTS:
            self.is_json = self.is_json and word in _JSON_CONSTANTS
            self.out.write(_CONSTANTS[word])
        elif word.replace(b"_", b"a").isalnum() and scanner.peek() == ord(":"):  # a key, as in JavaScript
            self.out.write(b'"' + word + b'"')
        else:
            raise scanner.unexpected("a number, a string in quotes or a bracket", begin, max(end, begin + 1))

    def _string(self, quote: i64) -> None:
        scanner, out = self.scanner, self.out
        self.is_json = self.is_json and quote == ord('"')
        scanner.at += 1
        out.append(ord('"'))
        while True:
            begin = scanner.at
            scanner.skip(_IN_STRING)
            out.write(scanner.data[begin : scanner.at])
            byte = scanner.peek()
            if byte < ord(" "):
                raise self._unexpected("a closing quote")
            scanner.at += 1
            if byte == quote:
                break
            if byte == ord("\\"):
                out.write(self._escape())
            else:  # the other kind of quote
                out.write(b"'" if byte == ord("'") else b'\\"')
        out.append(ord('"'))

    def _escape(self) -> bytes:
        scanner, byte = self.scanner, self.scanner.peek()
        code = _HEX.match(scanner.data, scanner.at)
        if code is None and byte not in b"'\"\\/bfnrt":
            raise self._unexpected("a known escape")
        scanner.at = code.end() if code else scanner.at + 1
        if code is None:
            self.is_json = self.is_json and byte != ord("'")
            return b"'" if byte == ord("'") else bytes([ord("\\"), byte])
        self.is_json = self.is_json and byte == ord("u")
        point = int(code[0][1:], 16)
        return chr(point).encode() if point > 0xFFFF else b"\\u%04x" % point

    def _skip_gap(self) -> bool:
        """Return whether it had a line end."""
        scanner = self.scanner
        has_line_end = False
        while True:
            scanner.skip(_BLANK)
            byte = scanner.peek()
            if byte == ord("\n"):
                has_line_end = True
                self.out.append(ord("\n"))
                scanner.at += 1
            elif byte == ord("#") or (byte == ord("/") and scanner.peek(1) == ord("/")):
                self.is_json = False
                scanner.skip(IN_LINE)
            else:
                return has_line_end

    def _unexpected(self, wanted: str) -> Refusal:
        return self.scanner.unexpected(wanted, self.scanner.at, self.scanner.at + 20)

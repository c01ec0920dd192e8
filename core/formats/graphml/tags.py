"""The tags of an XML document, scanned in place so that an edge costs no object.

expat has checked a tag before it is handed on, so nothing here looks for faults. It only must not run past the end.
"""

import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, invalid_line
from core.formats.graphml.checking import XmlChecker
from core.formats.scanner import END, SPACE, Scanner, all_but, is_word
from core.model.labels import Labels
from core.support.arrays import NONE, Stack

_IN_TEXT: Final = all_but(b"<")
_IN_NAME: Final = all_but(b" \t\n\r=/>:\"'")
_IN_ATTRIBUTE_NAME: Final = all_but(b" \t\n\r=/>\"'")
_BEFORE_VALUE: Final = all_but(b">\"'")
_IN_DOUBLE_QUOTES: Final = all_but(b'"')
_IN_SINGLE_QUOTES: Final = all_but(b"'")
_IN_DECLARATION: Final = all_but(b">[\"'")
_IS_PLAIN: Final = all_but(b'&"\\\t\n\r')  # stands for itself, both in XML and in JSON
_ESCAPE: Final = r"(?s)<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|&(#?\w+);"
_ENTITIES: Final = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_MOST_ATTRIBUTES: Final = 1 << 19  # no more fit into a tag of the length that the checker allows


@final
class Tags:
    """The current tag opens an element or closes one. An empty element, `<a/>`, counts as two tags."""

    def __init__(self, data: bytes) -> None:
        self.data: Final = data
        self.is_opening = False
        self.begin: i64 = 0
        self.text_begin: i64 = 0  # the text before this tag starts here
        self._scanner: Final = Scanner(data, "XML")
        self._checker: Final = XmlChecker(data)
        self.checked: i64 = 0  # expat has seen all before this place
        self._is_empty = False
        self._name_begin: i64 = 0
        self._name_end: i64 = 0
        self._attributes: Final = Stack()  # for each, where its name begins and ends, and where its value does

    def advance(self) -> bool:
        """Move on to the next tag, and say whether there is one."""
        scanner = self._scanner
        self.text_begin = scanner.at
        if self._is_empty:
            self.begin = scanner.at
            self._is_empty = self.is_opening = False
            return True
        scanner.skip(_IN_TEXT)
        while scanner.peek(1) == ord("!") or scanner.peek(1) == ord("?"):
            self._skip_other_markup()
            scanner.skip(_IN_TEXT)
        self.begin = scanner.at
        self.is_opening = scanner.peek(1) != ord("/")
        scanner.at += 1 if self.is_opening else 2
        self._take_name()
        self._take_attributes()
        if scanner.at > i64(len(self.data)):
            self._checker.finish()
            return False
        if scanner.at > self.checked:
            self.checked = self._checker.check_up_to(scanner.at)
        return True

    def end_of_tag(self) -> i64:
        """Return the place after the current tag, or NONE while an empty element has yet to close."""
        return i64(NONE) if self._is_empty else self._scanner.at

    def jump_to(self, at: i64, unchecked: i64) -> None:
        """Move past whole elements that are well formed. expat is spared those from `unchecked` on, if any."""
        self._scanner.at = at
        if unchecked != NONE:
            self.checked = self._checker.leave_out(unchecked, at)

    def is_named(self, name: bytes) -> bool:
        """Say whether the tag has this name, in any case and with any prefix."""
        return is_word(self.data, self._name_begin, self._name_end, name)

    def name(self) -> str:
        """Return the tag's name in lower case, without its prefix."""
        return self._scanner.text(self._name_begin, self._name_end).lower()

    def attribute_count(self) -> i64:
        """Return how many attributes the tag has."""
        return self._attributes.size >> 2

    def find(self, name: bytes) -> i64:
        """Return the position of an attribute among those of the tag, or NONE."""
        items, data = self._attributes.items, self.data
        for index in range(self.attribute_count()):
            begin = items[4 * index]
            if items[4 * index + 1] - begin == i64(len(name)):
                same: i64 = 0
                while same < i64(len(name)) and data[begin + same] == name[same]:
                    same += 1
                if same == i64(len(name)):
                    return index
        return NONE

    def get(self, name: bytes) -> str:
        """Return the value of an attribute, or an empty string if the tag lacks it."""
        index = self.find(name)
        return "" if index == NONE else self.value_at(index)

    def name_at(self, index: i64) -> str:
        """Return the name of the attribute at a position."""
        items = self._attributes.items
        return self._scanner.text(items[4 * index], items[4 * index + 1])

    def value_at(self, index: i64) -> str:
        """Return the value of the attribute at a position. XML reads a tab or a line end in it as a blank."""
        items = self._attributes.items
        return _unescaped(
            self._scanner.text(items[4 * index + 2], items[4 * index + 3]).replace("\n", " ").replace("\t", " ")
        )

    def vertex_at(self, index: i64, labels: Labels) -> i64:
        """Return the vertex that the attribute at a position names."""
        begin, end = self._attributes.items[4 * index + 2], self._attributes.items[4 * index + 3]
        for at in range(begin, end):
            if not _IS_PLAIN[self.data[at]]:
                return labels.of(self.value_at(index))
        return labels.string(self.data, begin, end)

    def text_before(self, longest: i64) -> str:
        """Return the text between the previous tag and this one, or its first `longest` bytes."""
        return _unescaped(self._scanner.text(self.text_begin, min(self.begin, self.text_begin + longest)))

    def invalid(self, detail: str) -> Refusal:
        """Return a refusal that names the line of this tag."""
        return invalid_line(self.data.count(b"\n", 0, self.begin) + 1, detail)

    def _take_name(self) -> None:
        scanner = self._scanner
        self._name_begin = scanner.at
        scanner.skip(_IN_NAME)
        while scanner.peek() == ord(":"):
            scanner.at += 1
            self._name_begin = scanner.at
            scanner.skip(_IN_NAME)
        self._name_end = scanner.at

    def _take_attributes(self) -> None:
        """Move past the rest of the tag."""
        scanner, attributes = self._scanner, self._attributes
        attributes.size = 0
        while True:
            scanner.skip(SPACE)
            name_begin = scanner.at
            scanner.skip(_IN_ATTRIBUTE_NAME)
            name_end = scanner.at
            scanner.skip(_BEFORE_VALUE)
            if scanner.peek() == ord(">") or scanner.peek() == END:
                break
            value_begin = scanner.at + 1
            self._skip_quoted()
            if self.attribute_count() < _MOST_ATTRIBUTES:
                attributes.push_pair(name_begin, name_end)
                attributes.push_pair(value_begin, scanner.at - 1)
        self._is_empty = scanner.peek(-1) == ord("/")
        scanner.at += 1

    def _skip_quoted(self) -> None:
        scanner = self._scanner
        is_double = scanner.peek() == ord('"')
        scanner.at += 1
        scanner.skip(_IN_DOUBLE_QUOTES if is_double else _IN_SINGLE_QUOTES)
        scanner.at += 1

    def _skip_other_markup(self) -> None:
        """Move past a comment, literal text, an instruction or a declaration.

        A document type ends here at its `[`, since the declarations inside it can be passed one by one.
        """
        scanner = self._scanner
        if scanner.peek(1) == ord("?"):
            self._skip_past(2, b"?>")
        elif scanner.peek(2) == ord("-"):
            self._skip_past(4, b"-->")
        elif scanner.peek(2) == ord("["):
            self._skip_past(2, b"]]>")
        else:
            scanner.skip(_IN_DECLARATION)
            while scanner.peek() == ord('"') or scanner.peek() == ord("'"):
                self._skip_quoted()
                scanner.skip(_IN_DECLARATION)

    def _skip_past(self, opener_length: i64, closer: bytes) -> None:
        found = self.data.find(closer, self._scanner.at + opener_length)
        self._scanner.at = len(self.data) if found < 0 else found + len(closer)


def _unescaped(text: str) -> str:
    return re.sub(_ESCAPE, _meaning, text) if "&" in text or "<" in text else text


def _meaning(escape: re.Match[str]) -> str:
    """Return what an entity or a piece of literal text stands for. A comment stands for nothing."""
    name = escape[2]
    if name is None:
        return escape[1] or ""
    if not name.startswith("#"):
        return _ENTITIES.get(name, "")
    digits = name[1:].removeprefix("x").lstrip("0")
    return chr(int(digits, 16 if name.startswith("#x") else 10))

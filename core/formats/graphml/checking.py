"""expat checks that the XML is well formed, a little ahead of the scanner that relies on that.

expat fetches nothing unless it is told how. A document that uses an entity of its own is refused before any is
expanded.
"""

# build: interpreted

import re
from xml.parsers import expat

from core.errors import Refusal, clipped, invalid_line, unreadable_line
from core.support.deadline import checkpoint

_FIRST_CHUNK = 1 << 12
_CHUNK = 1 << 18
_LONGEST_TAG = 1 << 21  # expat starts an unfinished one again with each chunk
_LONGEST_PROLOG = 1 << 16
_LONGEST_REFERENCE = 300
_REFERENCE = rb"<!--|<!\[CDATA\[|&(?!(?:amp|lt|gt|quot|apos);)[^\s#&;<]{1,256}+;"


class XmlChecker:
    """Feeds a body to expat in chunks. A fault is raised only when the scanner gets to it."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._left_out = len(data) - len(data.lstrip())  # expat allows no blanks before the declaration
        self._fed = self._left_out
        self._chunk = _FIRST_CHUNK
        self._fault: Refusal | None = None
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartDoctypeDeclHandler = self._refuse_references
        self._parser.EntityDeclHandler = self._refuse_used_entity

    def check_up_to(self, end: int) -> int:
        """Refuse the body if it has a fault before `end`. Return a place up to which it is known to have none."""
        self._feed_up_to(end, len(self._data))
        return self._fed

    def leave_out(self, begin: int, end: int) -> int:
        """Check up to `begin`, and go on from `end`. What lies between must be whole elements that are well formed."""
        self._feed_up_to(begin, begin)
        if self._fault is not None:
            raise self._fault
        self._left_out += end - begin
        self._fed = end
        if end - begin > _FIRST_CHUNK:
            self._chunk = _FIRST_CHUNK  # more of the same may follow soon
        return end

    def _feed_up_to(self, least: int, most: int) -> None:
        while self._fed < least and self._fault is None:
            checkpoint()
            begin, self._fed = self._fed, min(self._fed + self._chunk, most)
            self._chunk = min(2 * self._chunk, _CHUNK)
            self._feed(self._data[begin : self._fed], False)
            if self._fault is None and begin - self._place() > _LONGEST_TAG:
                raise self._invalid("A tag or a comment has more than 2 MiB. Remove it.")
        if self._fault is not None and self._fed < least:
            raise self._fault

    def finish(self) -> None:
        """Refuse the body if the rest of it has a fault, or if it ends too early."""
        self.check_up_to(len(self._data))
        if self._fault is None:
            self._feed(b"", True)
        if self._fault is not None:
            raise self._fault

    def _feed(self, chunk: bytes, is_last: bool) -> None:
        try:
            self._parser.Parse(chunk, is_last)
        except expat.ExpatError as error:
            detail = f"Broken XML: {expat.ErrorString(error.code)}. Send the whole file, as its tool wrote it."
            self._fed = self._left_out + max(self._parser.ErrorByteIndex, 0)
            self._fault = unreadable_line(self._line(self._fed), detail)

    def _refuse_references(self, *_: object) -> None:
        """With a document type, expat would pass over an unknown entity in silence."""
        pattern = re.compile(_REFERENCE)
        at = 0
        while at < len(self._data):
            checkpoint()
            found = pattern.search(self._data, at, at + _CHUNK)
            if found is None:
                at += _CHUNK - _LONGEST_REFERENCE  # a reference may straddle the end
            elif found[0].startswith(b"<"):
                closer = self._data.find(b"-->" if found[0] == b"<!--" else b"]]>", found.end())
                at = len(self._data) if closer < 0 else closer
            else:
                name = clipped(found[0].decode(errors="ignore"))
                raise invalid_line(
                    self._line(found.start()), f"Entities such as {name} are not expanded. Write the text out."
                )

    def _refuse_used_entity(self, name: str, *_: object) -> None:
        checkpoint()
        if f"&{name};".encode() in self._data:
            raise self._invalid(f"Entities such as &{clipped(name)}; are not expanded. Write the text out.")
        if self._parser.CurrentByteIndex > _LONGEST_PROLOG:
            raise self._invalid("The document declares many entities, which are not expanded. Remove them.")

    def _place(self) -> int:
        return self._left_out + self._parser.CurrentByteIndex

    def _invalid(self, detail: str) -> Refusal:
        return invalid_line(self._line(self._place()), detail)

    def _line(self, at: int) -> int:
        return self._data.count(b"\n", 0, at) + 1

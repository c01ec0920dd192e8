"""Finding the records in a piece of a batch."""

import re
from typing import Final, NamedTuple, final

from mypy_extensions import i64

from core.formats.plantri import planar_code_end, planar_code_header
from core.support.arrays import NONE

_LINE_END: Final = re.compile(rb"\r{0,2}\n|\r")
_OPENING: Final = re.compile(rb"(?:\xef\xbb\xbf)*+[ \t]*+(?:>>(?:graph|sparse|digraph)6<<)?")
# A fence from Markdown, and the mark with which DOS ends a file. Both are too short to be graph6.
_NO_GRAPH: Final = re.compile(rb"```[\w+-]{0,20}|\x1a")
_UNUSUAL_STARTS: Final = b">`\x1a\xef"


class Piece(NamedTuple):
    """Whole records, with the number of the first line and the index of the first graph.

    In planar_code, a record counts as a line, and `byte_order` is the one that the latest header stated: "le", "be"
    or "". For text it is None. `encoding` names UTF-16 or UTF-32 if the data were recoded from that.
    """

    data: bytes
    line: int = 1
    first_index: int = 0
    byte_order: str | None = None
    encoding: str | None = None


@final
class Records:
    """A place in a piece. `look` finds the record there, and `advance` moves past it."""

    def __init__(self, piece: Piece) -> None:
        self.piece: Final = piece
        self.data: Final = piece.data
        self.is_binary: Final = piece.byte_order is not None
        self.byte_order = piece.byte_order or ""
        self.line: i64 = piece.line
        self.index: i64 = piece.first_index
        self.sent = b""  # the record as it was sent
        self.graph = b""  # the same without its header, blanks and line end; empty if it holds no graph
        self._at: i64 = 0
        self._has_carriage_returns: Final = not self.is_binary and b"\r" in piece.data

    def is_done(self) -> bool:
        """Say whether every record has been passed."""
        return self._at == i64(len(self.data))

    def look(self) -> bool:
        """Set `sent` and `graph` to the record at this place, and say whether it is whole."""
        end = self._end_of_code() if self.is_binary else self._end_of_line()
        self.sent = self.data[self._at :] if end == NONE else self.data[self._at : end]
        if not self.is_binary:
            self.graph = _graph_on(self.sent)
        elif self.opening():
            self.graph = b""
        else:
            self.graph = self.sent
        return end != NONE

    def advance(self) -> None:
        """Move past the record that `look` found."""
        self._at += len(self.sent)
        if self.graph:
            self.index += 1
        if self.graph or not self.is_binary:
            self.line += 1

    def opening(self) -> bytes:
        """Return the start of this record that belongs to the whole stream: a header, or a byte-order mark."""
        if self.is_binary:
            return self.sent[: planar_code_header(self.sent)[0]]
        if self.line > 1:
            return b""
        opening = self.sent[: _opening_length(self.sent)]
        if not opening.strip():
            return b""
        return opening if self.graph else self.sent

    def take_whole_records(self, most_bytes: i64) -> bytes:
        """Move past whole records until they have so many bytes or there are no more, and return them."""
        begin = self._at
        while self._at - begin < most_bytes and not self.is_done() and self.look():
            self.advance()
        return self.data[begin : self._at]

    def _end_of_line(self) -> i64:
        if self._has_carriage_returns:
            found = _LINE_END.search(self.data, self._at)
            return NONE if found is None else found.end()
        newline: i64 = self.data.find(b"\n", self._at)
        return newline + 1 if newline != NONE else i64(NONE)

    def _end_of_code(self) -> i64:
        length, byte_order = planar_code_header(self.data, self._at)
        if length == 0:
            return planar_code_end(self.data, self._at, self.byte_order)
        self.byte_order = byte_order
        return self._at + length


def _graph_on(line: bytes) -> bytes:
    line = line.strip()
    if not line or line[0] not in _UNUSUAL_STARTS:
        return line
    return b"" if _NO_GRAPH.fullmatch(line) else line[_opening_length(line) :]


def _opening_length(line: bytes) -> int:
    found = _OPENING.match(line)
    return found.end() if found else 0

"""Many graphs in one body: a line of JSON or graph6 in, a line of JSON out."""

from collections.abc import Callable
from dataclasses import replace
from time import monotonic
from typing import Final, NamedTuple, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.errors import Abandoned, DeadlineExceeded, Invalid, Overrun, Refusal, invalid
from core.formats.decoding import to_utf8
from core.formats.graph6 import without_header
from core.support.deadline import checkpoint
from service import problems
from service.call import Call
from service.operations.request import Request
from service.operations.running import Graph6Lines, run

MEDIA_TYPE = "application/x-ndjson"

_CHUNK_BYTES: Final = 1 << 17
_CHUNK_SECONDS: Final = 0.25
_NO_SVG: Final = "A batch answers with lines of JSON. Ask for one SVG or CSV at a time."


class Piece(NamedTuple):
    """Whole lines of the body, with the number of the first and the index of its graph."""

    begin: int
    end: int
    number: int
    first: int


@final
class Batch:
    """Call `next_chunk` until `is_done`. `on_error` hears of each line that gets a problem."""

    def __init__(self, call: Call, data: bytes, on_error: Callable[[Exception], None] = lambda _: None) -> None:
        if call.hints.input not in (None, "json", "graph6") or call.hints.columns or call.hints.header is not None:
            raise invalid([{"parameter": "input", "detail": "A batch is lines of json or graph6, without columns."}])
        self.call = call
        self.operation = call.operation
        self.forced = call.hints.input
        self.json_hints = replace(call.hints, input="json", charset=None)
        self.options, output = call.options({})
        if output != "json":
            raise invalid([{"parameter": "output", "detail": _NO_SVG}])
        self.on_error = on_error
        self.warnings: list[tuple[str, str]] = []
        data = to_utf8(data, call.hints.charset, self.warnings)
        if self.warnings and call.hints.strict:
            raise invalid([{"parameter": "strict", "detail": "The body is not UTF-8. Save it as that."}])
        self.line_count = data.count(b"\n") + (not data.endswith(b"\n"))
        self.data = data
        self._out = BytesWriter()
        self.graph6 = Graph6Lines(call.limits)
        self._at: i64 = 0
        self._end: i64 = len(data)
        self._number: i64 = 1
        self.index: i64 = 0
        self.yes: i64 = 0
        self.no: i64 = 0
        self.is_done = False

    def turn_to(self, piece: Piece) -> None:
        self._at, self._end, self._number, self.index = piece
        self.yes = self.no = 0
        self.is_done = False

    def next_chunk(self) -> bytes:
        """If it is broken off, the next call goes on from the line that it was at."""
        out, until = self._out, monotonic() + _CHUNK_SECONDS
        while len(out) < _CHUNK_BYTES and not self.is_done and (len(out) == 0 or monotonic() < until):
            end: i64 = self.data.find(b"\n", self._at) + 1 or len(self.data)
            whole = len(out)
            try:
                checkpoint()
                self._take(self.data[self._at : end].strip(), out)
            except (Overrun, Abandoned):
                out.truncate(whole)
                raise
            except Exception as error:
                out.truncate(whole)
                out.write(self._problem(error, self._number))
                self.index += 1
                end = self._end if isinstance(error, DeadlineExceeded) else end
            self._at, self._number, self.is_done = end, self._number + 1, end == self._end
        self._out = BytesWriter()
        return out.getvalue()

    def _take(self, line: bytes, out: BytesWriter) -> None:
        line = without_header(line) if line.startswith(b">>") else line
        if line:
            is_yes = self._answer(line, self._number, out)
            self.yes, self.no, self.index = self.yes + i64(is_yes), self.no + i64(not is_yes), self.index + 1

    def _answer(self, line: bytes, number: i64, out: BytesWriter) -> bool:
        if self.forced == "json" or (self.forced is None and _is_json(line)):
            request, options = self.call.read(line, self.json_hints)
            request.warnings.extend(self.warnings if not line.isascii() else ())
            if request.output != "json":
                raise Invalid(_NO_SVG)
        else:
            request, options = Request(self.graph6.read(line, number), self.call.limits), self.options
        return run(self.operation, request, options, out, self.index)

    def _problem(self, error: Exception, number: int) -> bytes:
        self.on_error(error)
        problem = problems.document(_on_line(problems.as_refusal(error), number))
        if isinstance(error, DeadlineExceeded):
            problem["detail"] += f" Resume with graph {self.index}, which is on line {number}."
            problem["resume"] = {"index": self.index, "line": number}
        return problems.encode({"index": self.index, "problem": problem})


def _is_json(line: bytes) -> bool:
    """graph6 for 28 or 60 vertices starts with a bracket too, but has no quote, digit or comma."""
    return (line.startswith(b"{") or line.startswith(b"[")) and (len(line) not in (64, 296) or min(line) < 63)


def _on_line(refused: Refusal, number: int) -> Refusal:
    """A line of JSON is read on its own, as line 1."""
    for fault in refused.faults:
        if "line" in fault:
            refused.detail = refused.detail.replace(f"Line {fault['line']}:", f"Line {number}:", 1)
            fault["line"] = number
    return refused

"""Many graphs in one body: a line of JSON or graph6 in, a line of JSON out."""

import io
from collections import Counter
from collections.abc import Callable

from librt.strings import BytesWriter

from core.errors import DeadlineExceeded, Invalid, Refusal, invalid
from core.formats.decoding import to_utf8
from core.formats.graph6 import without_header
from core.formats.source import Hints
from core.support.deadline import checkpoint
from service import problems
from service.answers.framing import Graph6Lines, write_answer
from service.operations import Call

MEDIA_TYPE = "application/x-ndjson"

_CHUNK_BYTES = 1 << 17
_JSON_LINE = Hints(input="json")
_NO_SVG = "A batch answers with lines of JSON. Ask for one SVG at a time."


class Batch:
    """Call `next_chunk` until `is_done`. `on_error` hears of each line that gets a problem."""

    def __init__(self, call: Call, data: bytes, on_error: Callable[[Exception], None]) -> None:
        if call.hints.input not in (None, "json", "graph6") or call.hints.columns or call.hints.header is not None:
            raise invalid([{"parameter": "input", "detail": "A batch is lines of json or graph6, without columns."}])
        self.call = call
        self.options = call.query_options()
        if self.options.output == "svg":
            raise invalid([{"parameter": "output", "detail": _NO_SVG}])
        self.on_error = on_error
        self.warnings: list[tuple[str, str]] = []
        data = to_utf8(data, call.hints.charset, self.warnings)
        self.line_count = data.count(b"\n") + (not data.endswith(b"\n"))
        self.lines = enumerate(io.BytesIO(data), start=1)
        self.graph6 = Graph6Lines(self.options)
        self.index = 0
        self.verdicts: Counter[bool] = Counter()
        self.is_done = False

    def next_chunk(self) -> bytes:
        out = BytesWriter()
        for number, raw in self.lines:
            line = raw.strip()
            if line.startswith(b">>"):
                line = without_header(line)
            if not line:
                continue
            whole = len(out)
            try:
                checkpoint()
                self.verdicts[self._answer(line, number, out)] += 1
            except Exception as error:
                out.truncate(whole)
                out.write(self._problem(error, number))
                if isinstance(error, DeadlineExceeded):
                    break
            self.index += 1
            if len(out) >= _CHUNK_BYTES:
                return out.getvalue()
        self.is_done = True
        return out.getvalue()

    def _answer(self, line: bytes, number: int, out: BytesWriter) -> bool:
        forced = self.call.hints.input
        if forced == "json" or (forced is None and _is_json(line)):
            document, options = self.call.read(line, _JSON_LINE)
            document.warnings.extend(self.warnings if not line.isascii() else ())
            if options.output == "svg":
                raise Invalid(_NO_SVG)
        else:
            document, options = self.graph6.read(line, number), self.options
        return write_answer(self.call.operation.solve, document, options, out, self.index)

    def _problem(self, error: Exception, number: int) -> bytes:
        self.on_error(error)
        problem = problems.document(_on_line(problems.as_refusal(error), number))
        if isinstance(error, DeadlineExceeded):
            problem["detail"] += f" Resume with graph {self.index}, which is on line {number}."
            problem["resume"] = {"index": self.index, "line": number}
        return problems.encode({"index": self.index, "problem": problem})


def _is_json(line: bytes) -> bool:
    """graph6 for 28 or 60 vertices starts with a bracket too, but has no quote, digit or comma."""
    return line[0] in b"{[" and (len(line) not in (64, 296) or min(line) < 63)


def _on_line(refused: Refusal, number: int) -> Refusal:
    """A line of JSON is read on its own, as line 1."""
    for fault in refused.faults:
        if "line" in fault:
            refused.detail = refused.detail.replace(f"Line {fault['line']}:", f"Line {number}:", 1)
            fault["line"] = number
    return refused

"""Answering the records of a batch, each with a line of JSON, or filtering them by their answers."""

import re
from collections.abc import Callable
from dataclasses import replace
from time import monotonic
from typing import Any, Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.errors import ANSWERS_OF_NO, Abandoned, DeadlineExceeded, Invalid, Overrun, Refusal, invalid
from core.formats.decoding import to_utf8
from core.formats.plantri import read_planar_code_record, read_plantri_line
from core.questions.verdicts import PlanarityVerdicts
from core.support.deadline import checkpoint
from service import problems
from service.batch.records import Piece, Records
from service.call import Call
from service.operations.request import Request
from service.operations.running import Graph6Lines, run, run_in_batch

MEDIA_TYPE: Final = "application/x-ndjson"

_INPUTS: Final = (None, "json", "graph6", "plantri", "planar_code")
_CHUNK_BYTES: Final = 1 << 17
_CHUNK_SECONDS: Final = 0.25
_CHECKPOINT_SECONDS: Final = 0.0005
_ONLY_JSON: Final = "A batch answers with lines of JSON. Ask for any other output one graph at a time."
_LIKE_PLANTRI: Final = re.compile(rb"\d+ [a-~,]")
# For these, a filter need not write the answer, since writing it cannot end in any refusal but a no.
_DECIDED_BEFORE_WRITING: Final = ("planarity", "outerplanarity", "hamiltonian-embed")


@final
class Batch:
    """Give it a piece with `turn_to`, and then call `next_chunk` until `is_done`.

    With `keep`, it is a filter: the chunks hold the records whose answer is that, as they were sent. A record that
    cannot be judged then ends its chunk, and `unjudged` holds its refusal. `on_error` hears of each such record, and
    of each that is answered with a problem.
    """

    def __init__(self, call: Call, keep: bool | None, on_error: Callable[[Exception], None]) -> None:
        hints = call.hints
        if hints.input not in _INPUTS or hints.columns or hints.header is not None:
            detail = "A batch is lines of json, graph6 or plantri, or it is planar_code. It has no columns."
            raise invalid([{"parameter": "input", "detail": detail}])
        options, output = call.options({})
        if output != "json":
            raise invalid([{"parameter": "output", "detail": _ONLY_JSON}])
        self.keep: Final = keep
        self.on_error: Final = on_error
        self.warnings: Final[list[tuple[str, str]]] = []  # about the encoding of the whole body
        self.records = Records(Piece(b""))
        self.unjudged: Refusal | None = None
        self.is_past_deadline = False
        self.yes: i64 = 0
        self.no: i64 = 0

        self._call: Final = call
        self._operation: Final = call.operation
        self._limits: Final = call.limits
        self._options: Final = options
        self._hints: Final = hints
        self._forced: Final = hints.input
        self._json_hints: Final = replace(hints, input="json")
        self._wanted: Final = call.operation.wanted(options, output)
        self._graph6: Final = Graph6Lines(call.limits)
        self._common: Final = call.common_options()
        self._must_write: Final = call.operation.name not in _DECIDED_BEFORE_WRITING
        self._verdicts: Final = _planarity_verdicts(call, options)
        self._out = BytesWriter()

    def turn_to(self, piece: Piece) -> None:
        """Begin on the next piece."""
        self.records = Records(piece)

    def is_done(self) -> bool:
        """Say whether the piece is finished, or the deadline has ended the batch."""
        return self.is_past_deadline or self.records.is_done()

    def next_chunk(self) -> bytes:
        """Work for a short while, and return the output. If it is broken off, the next call goes on from there."""
        out, records = self._out, self.records
        checkpoint_due = monotonic()
        until = checkpoint_due + _CHUNK_SECONDS
        self.unjudged = None
        ends_chunk = False
        while len(out) < _CHUNK_BYTES and not self.is_done() and not ends_chunk:
            now = monotonic()
            if len(out) > 0 and now > until:
                break
            written = len(out)
            try:
                records.look()
                if now >= checkpoint_due:
                    checkpoint_due = now + _CHECKPOINT_SECONDS
                    checkpoint()
                if self.keep is not None:
                    self._filter(records, out)
                elif records.graph:
                    self._answer(records, out)
            except (Overrun, Abandoned):
                out.truncate(written)
                raise
            except Exception as error:
                out.truncate(written)
                self._refuse(error, records, out)
                ends_chunk = self.keep is not None
            records.advance()
        self._out = BytesWriter()
        encoding = records.piece.encoding
        if self.keep is not None and encoding is not None:
            return out.getvalue().decode().encode(encoding)
        return out.getvalue()

    def _answer(self, records: Records, out: BytesWriter) -> None:
        request, options = self._read(records)
        self._count(run_in_batch(self._operation, request, options, out, records.index))

    def _filter(self, records: Records, out: BytesWriter) -> None:
        opening = records.opening()
        out.write(opening)
        if not records.graph:
            return
        request, options = self._read(records)
        is_yes = self._decide(request, options)
        self._count(is_yes)
        if is_yes == self.keep:
            out.write(records.sent[len(opening) :])

    def _decide(self, request: Request, options: object) -> bool:
        if self._verdicts is not None and options is self._options:
            return self._verdicts.is_planar(request.graph)
        if not self._must_write:
            return self._operation.is_yes(self._operation.answer(request, options))
        try:
            return run(self._operation, request, options)[1]
        except ANSWERS_OF_NO:
            return False

    def _count(self, is_yes: bool) -> None:
        if is_yes:
            self.yes += 1
        else:
            self.no += 1

    def _read(self, records: Records) -> tuple[Request, object]:
        """Read a record. Only a line of JSON can have options of its own."""
        line = records.graph
        form = "planar_code" if records.is_binary else self._forced or _format_of_line(line)
        if form == "json":
            return self._read_json(line)
        if form == "graph6":
            document = self._graph6.read(line, records.line)
        elif form == "plantri":
            document = read_plantri_line(line, records.line, self._hints, self._limits, self._wanted)
        else:
            document = read_planar_code_record(line, records.byte_order, self._hints, self._limits, self._wanted)
        return self._common.request(document, self._limits), self._options

    def _read_json(self, line: bytes) -> tuple[Request, object]:
        warnings: list[tuple[str, str]] = []
        if not line.isascii() and not self._hints.strict:
            line = to_utf8(line, self._hints.charset, warnings)
            warnings += self.warnings
        request, options = self._call.read(line, self._json_hints)
        if request.output != "json":
            raise Invalid(_ONLY_JSON)
        request.warnings.extend(warnings)
        return request, options

    def _refuse(self, error: Exception, records: Records, out: BytesWriter) -> None:
        self.on_error(error)
        self.is_past_deadline = isinstance(error, DeadlineExceeded)
        refused = _on_line(problems.as_refusal(error), records.line)
        if self.is_past_deadline:
            refused.detail += f" Resume with graph {records.index}, which is on line {records.line}."
        if self.keep is not None:
            out.write(records.opening())
            place = f"Record {records.line}:" if records.is_binary else f"Line {records.line}:"
            if not refused.detail.startswith(place):
                refused.detail = f"{place} {refused.detail}"
            self.unjudged = refused
            return
        problem = problems.document(refused)
        if self.is_past_deadline:
            problem["resume"] = {"index": records.index, "line": records.line}
        out.write(problems.encode({"index": records.index, "problem": problem}))


def _planarity_verdicts(call: Call, options: Any) -> PlanarityVerdicts | None:
    """Return a filter's shorter way to the verdicts, if the call asks for planarity with a proof."""
    if call.operation.name != "planarity" or not options.certificate:
        return None
    return PlanarityVerdicts(options.algorithm)


def format_of(piece: Piece) -> str:
    """Return the name of the format of a piece's first graph."""
    records = Records(piece)
    while not records.graph and not records.is_done():
        records.look()
        records.advance()
    return "planar_code" if records.is_binary else _format_of_line(records.graph or b"?")


def _format_of_line(line: bytes) -> str:
    first = i64(line[0])
    if first == ord("{") or first == ord("["):
        # graph6 for 28 or 60 vertices starts with a bracket too, but has no quote, digit or comma.
        could_be_graph6 = len(line) in (64, 296) and min(line) >= ord("?")
        return "graph6" if could_be_graph6 else "json"
    if first <= ord("9") and _LIKE_PLANTRI.match(line):
        return "plantri"
    return "graph6"


def _on_line(refused: Refusal, number: int) -> Refusal:
    """Give a refusal the line's number in the batch. The reader saw the line on its own, as line 1."""
    for fault in refused.faults:
        if "line" in fault:
            refused.detail = refused.detail.replace(f"Line {fault['line']}:", f"Line {number}:", 1)
            fault["line"] = number
    return refused

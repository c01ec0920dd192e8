"""The operations over HTTP: authorise, receive, wait for a turn, answer."""

import errno
import hashlib
import hmac
from collections.abc import Iterator
from contextlib import ExitStack
from urllib.parse import parse_qsl
from wsgiref.types import WSGIEnvironment

from flask import Response, request

from core.errors import Abandoned, Invalid
from core.formats.body import Hints
from service import batch
from service.call import Answer, Call
from service.operations.row import AnyOperation
from service.problems import refusal
from service.settings import Settings
from service.web.caller import Caller
from service.web.gate import Gate, Turns
from service.web.observer import RECORD, Observer, Record
from service.web.upload import Upload

_SVG = "image/svg+xml"
_MEDIA_TYPES = {"json": "application/json", "svg": f"{_SVG}; charset=utf-8", "csv": "text/csv; charset=utf-8"}


class Views:
    def __init__(self, settings: Settings, observer: Observer) -> None:
        self.settings = settings
        self.observer = observer
        self.gate = Gate(settings)
        self._token = None if settings.token is None else _digest(settings.token)

    def single(self, operation: AnyOperation) -> Response:
        environ = request.environ
        record: Record = environ[RECORD]
        record.operation = operation.name
        can_draw = "svg" in operation.outputs
        wants_svg = can_draw and request.accept_mimetypes.best_match(["application/json", _SVG]) == _SVG
        defaults = {"output": "svg"} if wants_svg else {}
        call = self._call(environ, operation, defaults)

        def work() -> Answer:
            content = upload.unpack()
            whole = call.with_body(content.hints, content.options)
            try:
                return whole.answer(content.data)
            finally:
                record.size = whole.size

        upload = self._begin(environ)
        try:
            upload.receive()
            answer = Turns(self.gate.lane_for(upload.size), Caller(environ)).take(work)
        finally:
            self._end(upload, record)
        record.bytes_out = len(answer.body)
        response = Response(answer.body, content_type=_MEDIA_TYPES[answer.output])
        if can_draw:
            response.headers["Vary"] = "Accept"
            response.headers["Content-Security-Policy"] = "default-src 'none'"
        return response

    def many(self, operation: AnyOperation) -> Response:
        environ = request.environ
        record: Record = environ[RECORD]
        record.operation = f"batch/{operation.name}"
        call = self._call(environ, operation, {})

        def on_error(error: Exception) -> None:
            self.observer.refused(record, error)

        def begin() -> batch.Batch:
            content = upload.unpack()
            upload.hold(len(content.data))
            return batch.Batch(call.with_body(content.hints, content.options), content.data, on_error)

        with ExitStack() as cleanup:
            upload = self._begin(environ)
            cleanup.callback(self._end, upload, record)
            upload.receive()
            turns = Turns(self.gate.lane_for(upload.size), Caller(environ))
            lines = turns.take(begin)
            first = turns.take(lines.next_chunk)
            is_plain = request.accept_mimetypes.best_match([batch.MEDIA_TYPE, "text/plain"]) == "text/plain"
            media_type = "text/plain; charset=utf-8" if is_plain else batch.MEDIA_TYPE
            response = Response(self._stream(first, lines, turns, record), content_type=media_type)
            response.call_on_close(cleanup.pop_all().close)
        return response

    def _stream(self, chunk: bytes, lines: batch.Batch, turns: Turns, record: Record) -> Iterator[bytes]:
        """While a chunk is sent the lane is free and the clock stands, so a slow reader costs nobody anything."""
        turns.caller.is_gone()  # the last chance to tell one who has finished sending from one who has left
        turns.caller.has_answer = True
        try:
            while True:
                record.bytes_out += len(chunk)
                record.graphs = lines.index
                yield chunk
                if lines.is_done:
                    return
                chunk = turns.take(lines.next_chunk)
        except (Abandoned, GeneratorExit) as error:
            if not lines.is_done:
                self.observer.refused(record, Abandoned(""))
            if isinstance(error, Abandoned):
                raise ConnectionResetError(errno.ECONNRESET, "") from None  # or the answer would end as a whole one

    def _call(self, environ: WSGIEnvironment, operation: AnyOperation, defaults: dict[str, str]) -> Call:
        if self._token is not None:
            scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
            if not hmac.compare_digest(_digest(token.strip()), self._token) or scheme.lower() != "bearer":
                raise refusal("unauthorized", "The token is missing or wrong. Send 'Authorization: Bearer <token>'.")
        return Call(operation, _query(environ), self.settings.limits, Hints(), defaults)

    def _begin(self, environ: WSGIEnvironment) -> Upload:
        self.observer.metrics.in_flight.inc()
        return Upload(environ, self.gate, self.settings.limits)

    def _end(self, upload: Upload, record: Record) -> None:
        record.bytes_in = upload.size
        upload.close()
        self.observer.metrics.in_flight.dec()


def _digest(token: str) -> bytes:
    """Comparing digests hides the token's length too."""
    return hashlib.sha256(token.encode()).digest()


def _query(environ: WSGIEnvironment) -> list[tuple[str, str]]:
    text = environ.get("QUERY_STRING")
    try:
        return parse_qsl(text.encode("latin-1").decode(), keep_blank_values=True, errors="strict") if text else []
    except UnicodeError:
        raise Invalid("The query is not UTF-8. Percent-encode the UTF-8 bytes of each value.") from None

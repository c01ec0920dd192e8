"""The operations over HTTP: authorise, receive, wait for a turn, answer."""

import hashlib
import hmac
from collections.abc import Iterator
from contextlib import ExitStack
from urllib.parse import parse_qsl
from wsgiref.types import WSGIEnvironment

from flask import Response, request

from core.errors import Invalid
from core.support.deadline import start_clock, stop_clock
from service import batch
from service.operations import Call, Operation
from service.problems import refusal
from service.settings import Settings
from service.web.gate import Gate
from service.web.observer import RECORD, Observer, Record
from service.web.upload import Upload, hints_of

_SVG = "image/svg+xml"


class Views:
    def __init__(self, settings: Settings, observer: Observer) -> None:
        self.settings = settings
        self.observer = observer
        self.gate = Gate(settings)
        self._token = None if settings.token is None else _digest(settings.token)

    def single(self, operation: Operation) -> Response:
        environ = request.environ
        record: Record = environ[RECORD]
        record.operation = operation.name
        can_draw = "output" in operation.options
        wants_svg = can_draw and request.accept_mimetypes.best_match(["application/json", _SVG]) == _SVG
        call = self._call(environ, operation, {"output": "svg"} if wants_svg else {})
        upload = self._begin(environ)
        try:
            upload.receive()
            with upload.lane:
                start_clock(self.settings.deadline_seconds)
                answer = call.answer(upload.take())
        finally:
            record.size = call.size
            self._end(upload, record)
        record.bytes_out = len(answer.body)
        response = Response(answer.body, content_type=f"{_SVG}; charset=utf-8" if answer.is_svg else "application/json")
        if can_draw:
            response.headers["Vary"] = "Accept"
            response.headers["Content-Security-Policy"] = "default-src 'none'"
        return response

    def many(self, operation: Operation) -> Response:
        environ = request.environ
        record: Record = environ[RECORD]
        record.operation = f"batch/{operation.name}"
        call = self._call(environ, operation, {})

        def on_error(error: Exception) -> None:
            self.observer.refused(record, error)

        with ExitStack() as cleanup:
            upload = self._begin(environ)
            cleanup.callback(self._end, upload, record)
            upload.receive()
            with upload.lane:
                start_clock(self.settings.deadline_seconds)
                data = upload.take()
                upload.hold(len(data))
                lines = batch.Batch(call, data, on_error)
            response = Response(self._stream(lines, upload, record), content_type=batch.MEDIA_TYPE)
            response.call_on_close(cleanup.pop_all().close)
        return response

    def _stream(self, lines: batch.Batch, upload: Upload, record: Record) -> Iterator[bytes]:
        """The lane is free while a chunk is sent, so a slow reader holds nobody up."""
        while not lines.is_done:
            with upload.lane.turn:
                chunk = lines.next_chunk()
            record.bytes_out += len(chunk)
            record.graphs = lines.index
            yield chunk

    def _call(self, environ: WSGIEnvironment, operation: Operation, defaults: dict[str, str]) -> Call:
        if self._token is not None:
            scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
            if not hmac.compare_digest(_digest(token.strip()), self._token) or scheme.lower() != "bearer":
                raise refusal("unauthorized", "The token is missing or wrong. Send 'Authorization: Bearer <token>'.")
        return Call(operation, _query(environ), self.settings.limits, hints_of(environ), defaults)

    def _begin(self, environ: WSGIEnvironment) -> Upload:
        self.observer.metrics.in_flight.inc()
        return Upload(environ, self.gate, self.settings.limits)

    def _end(self, upload: Upload, record: Record) -> None:
        stop_clock()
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

"""The operations over HTTP: authorise, receive, wait for a turn, answer."""

import errno
import hashlib
import hmac
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import parse_qsl
from wsgiref.types import WSGIEnvironment

from flask import Response
from werkzeug.datastructures import MIMEAccept
from werkzeug.http import parse_accept_header

from core.errors import Abandoned, Invalid, Refusal, clipped, invalid
from core.formats.hints import Hints
from service import problems
from service.batch.answering import MEDIA_TYPE, Batch
from service.batch.pieces import whole_body
from service.call import Answer, Call
from service.operations.options import FLAG_WORDS
from service.operations.row import AnyOperation
from service.settings import Settings
from service.web.caller import Caller
from service.web.gate import Gate, Turns
from service.web.observer import RECORD, Observer, Record
from service.web.upload import Upload

_SVG = "image/svg+xml"
_MEDIA_TYPES = {
    "json": "application/json",
    "svg": f"{_SVG}; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "dot": "text/vnd.graphviz; charset=utf-8",
    "elk": "application/json",
    "geojson": "application/geo+json",
}
_NO_HINTS = Hints()

Pairs = Sequence[tuple[str, str]]


class Reply(NamedTuple):
    """The body and the headers of a 200."""

    body: bytes
    headers: list[tuple[str, str]]


class Views:
    """Answers the requests to `/{operation}` and `/batch/{operation}`. A refusal is raised."""

    def __init__(self, settings: Settings, observer: Observer) -> None:
        self.settings = settings
        self.observer = observer
        self.gate = Gate(settings)
        self._token = None if settings.token is None else _digest(settings.token)

    def single(self, operation: AnyOperation, environ: WSGIEnvironment) -> Reply:
        """Answer one graph."""
        record: Record = environ[RECORD]
        record.operation = operation.name
        self._authorise(environ)
        can_draw = "svg" in operation.outputs
        wants_svg = can_draw and _preferred(environ.get("HTTP_ACCEPT"), "application/json", _SVG) == _SVG
        defaults = {"output": "svg"} if wants_svg else {}
        call = Call(operation, _query(environ.get("QUERY_STRING", "")), self.settings.limits, _NO_HINTS, defaults)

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
        headers = [("Content-Type", _MEDIA_TYPES[answer.output]), ("Content-Length", str(len(answer.body)))]
        if can_draw:
            headers.append(("Vary", "Accept"))
        if answer.output == "svg":  # if it is opened on its own, it must load and run nothing
            headers.append(("Content-Security-Policy", "default-src 'none'"))
        return Reply(answer.body, headers)

    def many(self, operation: AnyOperation, environ: WSGIEnvironment) -> Response:
        """Answer or filter a batch, as a stream."""
        record: Record = environ[RECORD]
        record.operation = f"batch/{operation.name}"
        self._authorise(environ)
        query = _query(environ.get("QUERY_STRING", ""))
        call = Call(operation, _without_keep(query), self.settings.limits, _NO_HINTS)

        def on_error(error: Exception) -> None:
            self.observer.refused(record, error)

        def begin() -> Batch:
            content = upload.unpack()
            upload.hold(len(content.data))
            keep = _keep([*query, *content.options])
            whole = call.with_body(content.hints, _without_keep(content.options))
            batch = Batch(whole, keep, on_error)
            batch.turn_to(whole_body(content.data, whole.hints, keep is not None, batch.warnings))
            return batch

        with ExitStack() as cleanup:
            upload = self._begin(environ)
            cleanup.callback(self._end, upload, record)
            upload.receive()
            turns = Turns(self.gate.lane_for(upload.size), Caller(environ))
            batch = turns.take(begin)
            first = turns.take(batch.next_chunk)
            if batch.unjudged is not None:
                return problem_response(batch.unjudged, record)
            response = Response(self._stream(first, batch, turns, record), content_type=_type_of(batch, environ))
            response.call_on_close(cleanup.pop_all().close)
        return response

    def _stream(self, chunk: bytes, batch: Batch, turns: Turns, record: Record) -> Iterator[bytes]:
        """While a chunk is sent the lane is free and the clock stands, so a slow reader costs nobody anything."""
        turns.caller.is_gone()  # the last chance to tell one who has finished sending from one who has left
        turns.caller.has_answer = True
        try:
            while True:
                if batch.unjudged is not None:
                    chunk += problems.encode(problems.document(batch.unjudged))
                record.bytes_out += len(chunk)
                record.graphs = batch.records.index
                yield chunk
                if batch.unjudged is not None:
                    break
                if batch.is_done():
                    return
                chunk = turns.take(batch.next_chunk)
        except Abandoned as error:
            self.observer.refused(record, error)
        except GeneratorExit:
            if not batch.is_done():
                self.observer.refused(record, Abandoned(""))
            raise
        raise ConnectionResetError(errno.ECONNRESET, "")  # or the answer would end as a whole one does

    def _authorise(self, environ: WSGIEnvironment) -> None:
        if self._token is None:
            return
        scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
        if not hmac.compare_digest(_digest(token.strip()), self._token) or scheme.lower() != "bearer":
            detail = "The token is missing or wrong. Send 'Authorization: Bearer <token>'."
            raise problems.refusal("unauthorized", detail)

    def _begin(self, environ: WSGIEnvironment) -> Upload:
        self.observer.metrics.in_flight.inc()
        return Upload(environ, self.gate, self.settings.limits)

    def _end(self, upload: Upload, record: Record) -> None:
        record.bytes_in = upload.size
        upload.close()
        self.observer.metrics.in_flight.dec()


def problem_response(refused: Refusal, record: Record) -> Response:
    """Return a refusal as a response with its problem document."""
    body = problems.encode(problems.document(refused))
    record.bytes_out = len(body)
    response = Response(body, problems.KINDS[refused.name].status, content_type=problems.MEDIA_TYPE)
    if refused.name == "busy":
        response.headers["Retry-After"] = "1"
    elif refused.name == "unauthorized":
        response.headers["WWW-Authenticate"] = "Bearer"
    return response


def _keep(options: Pairs) -> bool | None:
    """Return the answer whose records a filter keeps, or None if the batch is no filter."""
    words = [value for name, value in options if name == "keep"]
    if not words:
        return None
    if len(words) > 1:
        raise invalid([{"parameter": "keep", "detail": "It is in the query twice. Give it once."}])
    if words[0].lower() not in FLAG_WORDS:
        raise invalid([{"parameter": "keep", "detail": f"Expected yes or no, not {clipped(words[0])!r}."}])
    return FLAG_WORDS[words[0].lower()]


def _without_keep(options: Pairs) -> list[tuple[str, str]]:
    return [(name, value) for name, value in options if name != "keep"]


def _type_of(batch: Batch, environ: WSGIEnvironment) -> str:
    if batch.keep is not None:
        return "application/octet-stream" if batch.records.is_binary else "text/plain"
    if _preferred(environ.get("HTTP_ACCEPT"), MEDIA_TYPE, "text/plain") == "text/plain":
        return "text/plain; charset=utf-8"
    return MEDIA_TYPE


def _digest(token: str) -> bytes:
    """Comparing digests hides the token's length too."""
    return hashlib.sha256(token.encode()).digest()


# A caller sends the same header and the same query again and again, so the next two remember what they found.
@lru_cache(maxsize=64)
def _preferred(accept: str | None, usual: str, other: str) -> str | None:
    return parse_accept_header(accept, MIMEAccept).best_match([usual, other])


@lru_cache(maxsize=64)
def _query(text: str) -> Pairs:
    try:
        return tuple(parse_qsl(text.encode("latin-1").decode(), keep_blank_values=True, errors="strict"))
    except UnicodeError:
        raise Invalid("The query is not UTF-8. Percent-encode the UTF-8 bytes of each value.") from None

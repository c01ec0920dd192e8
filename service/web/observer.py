"""WSGI middleware: the request id, common headers, and one log line and set of metrics per request."""

import random
import re
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from core.errors import Flaw, Refusal
from service import memory
from service.logs import Log, trace
from service.problems import as_refusal
from service.settings import Settings
from service.web.metrics import Metrics

RECORD = "planarium.record"

_REQUEST_ID = re.compile(r"[!#-&(-;=?-\[\]-~]{1,200}")  # printable, without quotes, angles or backslash
_METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}


def new_request_id() -> str:
    """Make up an id for a request that brought none."""
    return f"{random.getrandbits(128):032x}"


@dataclass(slots=True)
class Record:
    """What is known of a request. The views fill it in."""

    request_id: str
    started: float
    operation: str = "other"
    status: int = 500
    bytes_in: int = 0
    bytes_out: int = 0
    size: tuple[int, int] | None = None
    graphs: int | None = None
    problem: str | None = None
    error: str | None = None


class _Body:
    """A response's body, which calls `on_close` once the server is done with it."""

    def __init__(self, chunks: Iterable[bytes], on_close: Callable[[], None]) -> None:
        self.chunks = chunks
        self.on_close = on_close

    def __iter__(self) -> Iterator[bytes]:
        return iter(self.chunks)

    def close(self) -> None:
        try:
            if hasattr(self.chunks, "close"):
                self.chunks.close()
        finally:
            self.on_close()


class Observer:
    """Wraps the application, and puts a `Record` into the environment of each request."""

    def __init__(self, app: WSGIApplication, settings: Settings) -> None:
        self.app = app
        self.origins = settings.cors_origins
        self.log = Log(settings.log_format)
        self.metrics = Metrics()
        self._count = cache(self.metrics.requests.labels)
        self._timer = cache(self.metrics.seconds.labels)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """Serve one request. It is logged and counted once its answer has been sent."""
        sent = environ.get("HTTP_X_REQUEST_ID", "")
        request_id = sent if _REQUEST_ID.fullmatch(sent) else new_request_id()
        record = environ[RECORD] = Record(request_id, time.perf_counter())

        def start(status: str, headers: list[tuple[str, str]], *rest: Any) -> Any:
            record.status = int(status[:3])
            headers += [("X-Request-ID", request_id), ("X-Content-Type-Options", "nosniff")]
            if self.origins:
                headers += self._cors(environ)
            return start_response(status, headers, *rest)

        return _Body(self.app(environ, start), lambda: self._finish(record, environ["REQUEST_METHOD"]))

    def refused(self, record: Record, error: Exception) -> Refusal:
        """Count an error, and return what to tell the caller."""
        refused = as_refusal(error)
        record.problem = refused.name
        self.metrics.refusals.labels(refused.name).inc()
        if refused is not error:
            record.error = trace(error)
        if isinstance(error, Flaw):
            self.metrics.failed_checks.inc()
        return refused

    def _cors(self, environ: WSGIEnvironment) -> list[tuple[str, str]]:
        origin = "*" if "*" in self.origins else environ.get("HTTP_ORIGIN", "").lower()
        headers = [("Vary", "Origin")]
        if origin in self.origins:
            headers += [
                ("Access-Control-Allow-Origin", origin),
                ("Access-Control-Expose-Headers", "X-Request-ID, Retry-After"),
            ]
        if origin in self.origins and environ["REQUEST_METHOD"] == "OPTIONS":
            headers += [
                ("Access-Control-Allow-Methods", "GET, POST"),
                (
                    "Access-Control-Allow-Headers",
                    "Authorization, Content-Type, Content-Encoding, X-Request-ID",
                ),
                ("Access-Control-Max-Age", "600"),
            ]
        return headers

    def _finish(self, record: Record, method: str) -> None:
        seconds = time.perf_counter() - record.started
        self._count(record.operation, record.status).inc()
        self._timer(record.operation).observe(seconds)
        fields: dict[str, object] = {}
        if record.size is not None:
            fields["vertices"], fields["edges"] = record.size
            self.metrics.vertices.observe(record.size[0])
            self.metrics.edges.observe(record.size[1])
            if sum(record.size) > memory.LARGE_GRAPH:
                memory.note_large_request()
        for name in ("graphs", "problem", "error"):
            if (value := getattr(record, name)) is not None:
                fields[name] = value
        self.log.write(
            "error" if record.error else "info",
            "request",
            request_id=record.request_id,
            method=method if method in _METHODS else "other",
            operation=record.operation,
            status=record.status,
            duration_ms=round(1000 * seconds, 2),
            bytes_in=record.bytes_in,
            bytes_out=record.bytes_out,
            **fields,
        )

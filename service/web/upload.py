"""Reading a request's body: whole, within the limit, or not at all."""

import io
from functools import lru_cache
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from werkzeug.http import parse_options_header

from core.errors import Refusal, Unreadable, Unsupported, clipped
from core.formats.hints import Hints
from core.limits import Limits
from service import inflate, memory
from service.web.form import read_form
from service.web.gate import SMALL_BODY_BYTES, Gate

BODY_READ = "planarium.body_read"  # in the WSGI environment: the connection can carry another request

_PIECE_BYTES = 1 << 20
_MOST_COMPRESSION = 1024  # about the best that gzip can do


class Content(NamedTuple):
    """A body without its gzip or its form, and what its headers say about it."""

    data: bytes
    hints: Hints
    options: list[tuple[str, str]]  # a form's other fields


class Upload:
    """One request's body. It counts against the gate's room for large bodies until `close`."""

    def __init__(self, environ: WSGIEnvironment, gate: Gate, limits: Limits) -> None:
        self.environ = environ
        self.gate = gate
        self.limits = limits
        self.size = 0
        self._data = b""
        self._held = 0
        self._is_gzip = False

    def receive(self) -> None:
        """Read the body from the connection, or refuse it."""
        encoding = self.environ.get("HTTP_CONTENT_ENCODING", "").strip().lower()
        if encoding not in ("", "identity", "gzip", "x-gzip"):
            raise Unsupported(f"The Content-Encoding {clipped(encoding)!r} is not supported. Use gzip, or none.")
        promised = int(self.environ["CONTENT_LENGTH"]) if self.environ.get("CONTENT_LENGTH") else None
        if promised is not None and promised > self.limits.max_body_bytes:
            raise self.limits.exceeded("max_body_bytes")
        if promised is not None and promised > SMALL_BODY_BYTES:
            self.gate.lane_for(promised).refuse_if_full()
        if promised is None and not self.environ.get("wsgi.input_terminated"):
            promised = 0
        self._data = self._read(self.limits.max_body_bytes + 1 if promised is None else promised)
        if self.size > self.limits.max_body_bytes:
            raise self.limits.exceeded("max_body_bytes")
        if promised is not None and self.size < promised:
            raise Unreadable(f"The body was cut short: {self.size} of {promised} bytes arrived. Send it again.")
        self.environ[BODY_READ] = True
        self._is_gzip = encoding.endswith("gzip") or self._data.startswith(inflate.MAGIC)

    def unpack(self) -> Content:
        """Undo any gzip and take the graph out of a form. This is work, so call it in a lane."""
        data = self._inflated(self._data) if self._is_gzip else self._data
        hints, boundary = _read_content_type(self.environ.get("CONTENT_TYPE", ""))
        if not hints.media_type.startswith("multipart/"):
            return Content(data, hints, [])
        if hints.media_type != "multipart/form-data":
            raise Unsupported("Of multipart bodies, only forms are read. Send the file as the body, or with curl -F.")
        part, options = read_form(data, boundary)
        data = self._inflated(part.data) if part.data.startswith(inflate.MAGIC) else part.data
        return Content(data, _read_content_type(part.content_type)[0], options)

    def _inflated(self, data: bytes) -> bytes:
        if len(data) * _MOST_COMPRESSION > memory.LARGE_BODY_BYTES:
            memory.note_large_request()
        return inflate.inflate(data, self.limits)

    def hold(self, size: int) -> None:
        """Count at least `size` bytes against the gate."""
        if size > max(self._held, SMALL_BODY_BYTES):
            self.gate.hold(size - self._held)
            self._held = size
            if size > memory.LARGE_BODY_BYTES:
                memory.note_large_request()

    def close(self) -> None:
        """Drop the body, and give the gate its room back."""
        if self._held:
            self.gate.release(self._held)
        self._data, self._held = b"", 0

    def _read(self, most: int) -> bytes:
        out = io.BytesIO()
        while self.size < most:
            try:
                piece = self.environ["wsgi.input"].read(min(_PIECE_BYTES, most - self.size))
            except Refusal:
                raise
            except Exception as error:  # each server has its own kinds for broken chunks
                raise Unreadable("The body was cut short, or its chunks are malformed. Send it again.") from error
            if not piece:
                break
            self.size += out.write(piece)
            self.hold(self.size)
        return out.getvalue()


@lru_cache(maxsize=16)
def _read_content_type(header: str) -> tuple[Hints, str]:
    """Return what the header says about the body, and a form's boundary."""
    media_type, parameters = parse_options_header(header)
    return Hints(media_type=media_type.lower(), charset=parameters.get("charset")), parameters.get("boundary", "")

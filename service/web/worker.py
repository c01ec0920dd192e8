"""gunicorn's threaded worker, with what it lacks: time limits on clients, and a gentle stop.

Every connection can have a thread, so a stalled client delays nobody, and the application's gate
alone decides who works and who waits.
"""

import contextlib
import errno
import select
import selectors
import socket
import struct
import threading
import time
from collections.abc import Iterable
from functools import partial
from http import HTTPStatus
from typing import Any
from wsgiref.types import WSGIEnvironment

from gunicorn import http
from gunicorn.http.errors import LimitRequestHeaders, LimitRequestLine, ParseException
from gunicorn.workers.gthread import ThreadWorker

from core.errors import Refusal
from service import memory, problems
from service.app import DRAINING, GATE
from service.web.backstop import Backstop
from service.web.observer import new_request_id
from service.web.upload import BODY_READ

_SLOWEST_BYTES_PER_SECOND = 16 << 10
_LINGER_SILENCE_SECONDS = 1.0
_STAY_SECONDS = 0.02
_SHORT_ANSWER_BYTES = 1 << 16


class TimedSocket:
    """Gives up on a client that stalls or trickles. Only the time spent waiting for it counts."""

    def __init__(self, sock: socket.socket, patience: float) -> None:
        self.sock = sock
        self.patience = patience
        self.left = patience
        seconds, fraction = divmod(patience, 1)
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, struct.pack("ll", int(seconds), int(fraction * 1e6)))

    def recv(self, size: int) -> bytes:
        """Receive up to `size` bytes, or raise the refusal `request-timeout`."""
        while True:
            try:
                data = self.sock.recv(size, socket.MSG_DONTWAIT)
            except BlockingIOError:
                self._wait()
            else:
                self.left = min(self.patience, self.left + len(data) / _SLOWEST_BYTES_PER_SECOND)
                return data

    def _wait(self) -> None:
        if self.left <= 0:
            raise problems.refusal(
                "request-timeout",
                f"The request stalled, or fell {self.patience:g} seconds behind a rate of 16 KiB a second "
                "(PLANARIUM_STALL_SECONDS). Send it again without pauses.",
            )
        began = time.monotonic()
        _is_readable(self.sock, self.left)
        self.left -= time.monotonic() - began


class HeadWithBody:
    """Stands for a response's socket, and holds the head back to send it with the body.

    Each send wakes the client and passes the GIL to another thread, which a small request notices.
    """

    def __init__(self, sock: socket.socket) -> None:
        self.sock = sock
        self._head: bytes | None = None

    def sendall(self, data: bytes) -> None:
        """Keep the first bytes, and send them with the next."""
        if self._head is None:
            self._head = data
        else:
            self.sock.sendall(self._head + data)
            self._head = b""


class Worker(ThreadWorker):  # type: ignore[misc]
    """Each public method overrides one of gunicorn's, so pyproject.toml pins the release that was tested."""

    backstop: Backstop | None = None

    def load_wsgi(self) -> None:
        """Load the application, and start the backstop."""
        super().load_wsgi()
        self.flask: Any = self.app.wsgi()
        self.wsgi = self._serve
        if GATE in self.flask.extensions:
            self.backstop = Backstop(self.cfg.worker_tmp_dir, self.app.settings.limits)

    def notify(self) -> None:
        """Tell the master and the backstop that the main loop is still going round."""
        super().notify()
        if self.backstop is not None:
            self.backstop.wind_up(self.flask.extensions[GATE].unchecked_seconds())

    def accept(self, listener: socket.socket) -> None:
        """Take a new connection. With no room left, the one that has been idle longest makes way."""
        try:
            super().accept(listener)
            is_full = self.nr_conns >= self.worker_connections
        except OSError as error:
            if error.errno not in (errno.EMFILE, errno.ENFILE, errno.ENOBUFS, errno.ENOMEM):
                raise
            is_full = True
            time.sleep(0.01)
        if is_full and (idle := self.pending_conns or self.keepalived_conns):
            idle[0].timeout = 0

    def enqueue_req(self, conn: Any) -> None:
        """Give a connection a thread, but a new one only once it has sent something."""
        if conn.initialized or conn.data_ready or _is_readable(conn.sock, 0):
            conn.data_ready = True
            super().enqueue_req(conn)
            return
        conn.timeout = time.monotonic() + (self.cfg.keepalive if self.alive else _LINGER_SILENCE_SECONDS)
        self.pending_conns.append(conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, partial(self.on_pending_socket_readable, conn))

    def _serve(self, environ: WSGIEnvironment, start_response: Any) -> Iterable[bytes]:
        """Call the application. A body that it refused unread ends the connection."""
        response = start_response.__self__
        answer: Iterable[bytes] = self.flask(environ, start_response)
        has_body = environ.get("CONTENT_LENGTH", "0") != "0" or "HTTP_TRANSFER_ENCODING" in environ
        if (has_body and BODY_READ not in environ) or not self.alive:
            response.force_close()
        if environ["REQUEST_METHOD"] == "POST" and 0 < (response.response_length or 0) <= _SHORT_ANSWER_BYTES:
            response.sock = HeadWithBody(response.sock)
        return answer

    def handle(self, conn: Any) -> Any:
        """Serve a connection's requests in its thread, for as long as they follow each other closely."""
        patience = self.app.settings.stall_seconds
        if conn.parser is None:
            conn.parser = http.get_parser(self.cfg, TimedSocket(conn.sock, patience), conn.client)
        while True:
            conn.parser.unreader.sock.left = patience
            outcome = super().handle(conn)
            memory.give_back()
            if not outcome:
                _linger(conn.sock, patience)
            if outcome is not True or not self._has_next_request(conn):
                return outcome

    def _has_next_request(self, conn: Any) -> bool:
        """A busy client keeps its thread, unless another could be waiting for one.

        Going back to gunicorn's loop between requests costs more than a small graph does.
        """
        if not self.alive or self.nr_conns > self.cfg.threads:
            return False
        return bool(conn.parser.unreader.buf.getvalue()) or _is_readable(conn.sock, _STAY_SECONDS)

    def handle_error(self, req: Any, client: socket.socket, addr: Any, exc: Exception) -> None:
        """Answer a fault that arose before the application was reached with a problem document too."""
        problem = problems.document(self._as_refusal(exc))
        status = HTTPStatus(problem["status"])
        request_id = new_request_id()
        self.log.warning("request %s refused unread: %s", request_id, problem["type"], exc_info=status == 500)
        body = problems.encode(problem)
        lines = [
            f"HTTP/1.1 {status.value} {status.phrase}",
            "Connection: close",
            f"Content-Type: {problems.MEDIA_TYPE}",
            f"Content-Length: {len(body)}",
            f"X-Request-ID: {request_id}",
        ]
        if self.app.settings.cors_origins:  # the request's origin is unknown, and this answer is the same for all
            lines += ["Access-Control-Allow-Origin: *", "Access-Control-Expose-Headers: X-Request-ID"]
        with contextlib.suppress(OSError):
            client.sendall("\r\n".join([*lines, "", ""]).encode() + body)

    def _as_refusal(self, error: Exception) -> Refusal:
        if isinstance(error, LimitRequestLine):
            return problems.refusal(
                "uri-too-long",
                f"The request line has more than {self.cfg.limit_request_line:,} bytes. Long lists belong in the body.",
            )
        if isinstance(error, LimitRequestHeaders):
            return problems.refusal(
                "headers-too-large",
                f"A header has more than {self.cfg.limit_request_field_size:,} bytes, or there are more than "
                f"{self.cfg.limit_request_fields} headers. Send fewer or shorter ones.",
            )
        if isinstance(error, ParseException):
            return problems.refusal(
                "bad-request",
                f"The request is not valid HTTP ({type(error).__name__}). Check its first line and its headers.",
            )
        return problems.as_refusal(error)

    def handle_exit(self, sig: int, frame: object) -> None:
        """On SIGTERM, make /ready fail at once, and go on taking requests while the balancers notice."""
        draining = self.app.wsgi().extensions[DRAINING]
        if not draining.is_set():
            draining.set()
            timer = threading.Timer(self.app.settings.drain_seconds, super().handle_exit, (sig, frame))
            timer.daemon = True
            timer.start()

    def set_accept_enabled(self, enabled: bool) -> None:
        """When stopping, serve who has already connected, then refuse the rest rather than let them wait."""
        super().set_accept_enabled(enabled)
        if not enabled and not self.alive:
            for conn in self.pending_conns:
                conn.timeout = min(conn.timeout, time.monotonic() + _LINGER_SILENCE_SECONDS / 2)
            for listener in self.sockets:
                accepted = -1
                while accepted != self.nr_conns:
                    accepted = self.nr_conns
                    self.accept(listener)
                listener.close()
            self.sockets: list[Any] = []


def _is_readable(sock: socket.socket, within_seconds: float) -> bool:
    poller = select.poll()
    poller.register(sock, select.POLLIN)
    return bool(poller.poll(1000 * within_seconds))


def _linger(sock: socket.socket, seconds: float) -> None:
    """Discard what the client still sends, for a while: closing on it would destroy the answer.

    This happens in the connection's thread. gunicorn would do it in the loop that all depend on.
    """
    with contextlib.suppress(OSError):
        sock.shutdown(socket.SHUT_WR)
        sock.settimeout(_LINGER_SILENCE_SECONDS)
        until = time.monotonic() + seconds
        while time.monotonic() < until and sock.recv(1 << 18):
            pass
    with contextlib.suppress(OSError):
        sock.shutdown(socket.SHUT_RD)

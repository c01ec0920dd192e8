"""Finding out whether anyone is still waiting for the answer."""

import select
import socket
from wsgiref.types import WSGIEnvironment


class Caller:
    """A caller that has only finished sending looks like one that has gone, until something is sent to it.

    So the end of its stream is answered once with "100 Continue", which a closed socket rejects.
    """

    def __init__(self, environ: WSGIEnvironment) -> None:
        self._socket: socket.socket | None = environ.get("gunicorn.socket")
        self._takes_interim = environ.get("SERVER_PROTOCOL") == "HTTP/1.1"
        self._has_finished = False
        self.has_answer = False  # whether part of the answer has been sent

    def is_gone(self) -> bool:
        """Say whether the caller has closed the connection. This never waits."""
        if self._socket is None:
            return False
        try:
            if not self._has_finished and self._is_at_end(self._socket):
                self._has_finished = True
                if self.has_answer:
                    return True
                if self._takes_interim:
                    self._socket.send(b"HTTP/1.1 100 Continue\r\n\r\n", socket.MSG_DONTWAIT)
        except OSError:
            return True
        if not self._has_finished:
            return False
        poller = select.poll()
        poller.register(self._socket, select.POLLERR | select.POLLHUP)
        return bool(poller.poll(0))

    @staticmethod
    def _is_at_end(connection: socket.socket) -> bool:
        try:
            return connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b""
        except BlockingIOError:
            return False

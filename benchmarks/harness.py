"""Real servers on loopback, for the benchmarks and the tests. Each is stopped with its block."""

import contextlib
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import requests

PLANARIUM = str(Path(sys.executable).with_name("planarium"))


@dataclass
class Server:
    process: subprocess.Popen[bytes]
    port: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def workers(self) -> list[int]:
        pid = self.process.pid
        return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]

    def megabytes(self, field: str) -> float:
        """VmRSS or VmHWM of the largest worker."""
        lines = [line for pid in self.workers() for line in Path(f"/proc/{pid}/status").read_text().splitlines()]
        return max(int(line.split()[1]) * 1024 / 1e6 for line in lines if line.startswith(field))


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def clean_environment(**settings: object) -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PLANARIUM_", "PORT"))}
    return inherited | {f"PLANARIUM_{name.upper()}": str(value) for name, value in settings.items()}


@contextlib.contextmanager
def running(command: Sequence[str], port: int, environment: dict[str, str] | None = None) -> Iterator[Server]:
    with tempfile.NamedTemporaryFile("ab") as log:
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log, start_new_session=True)
        server = Server(process, port, Path(log.name))
        try:
            _await(server)
            yield server
        finally:
            process.send_signal(signal.SIGINT)
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(3)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def serving(
    workers: int = 1, wrapper: Sequence[str] = (), **settings: object
) -> contextlib.AbstractContextManager[Server]:
    """`planarium serve`, with keywords as PLANARIUM_* settings."""
    port = free_port()
    command = [*wrapper, PLANARIUM, "serve", "--port", str(port), "--workers", str(workers)]
    return running(command, port, clean_environment(**settings))


def _await(server: Server) -> None:
    for _ in range(600):
        if server.process.poll() is not None:
            break
        with contextlib.suppress(requests.ConnectionError):
            requests.get(f"{server.url}/health", timeout=30)
            return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text()}")

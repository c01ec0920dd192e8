"""One line per event on standard error: JSON for machines, plain on a terminal."""

import logging
import re
import sys
import time
import traceback
from functools import lru_cache

import msgspec

_BARE = re.compile(r"[\w./:+=@-]+", re.ASCII)


class Log:
    """Writes the lines. `log_format` is "json", "text" or "auto"."""

    def __init__(self, log_format: str) -> None:
        self.is_json = log_format == "json" or (log_format == "auto" and not sys.stderr.isatty())

    def write(self, level: str, message: str, **fields: object) -> None:
        """Write one event, with the time and these fields."""
        now = time.time()
        stamp = f"{_second(int(now))}.{int(now % 1 * 1000):03}Z"
        if self.is_json:
            line = msgspec.json.encode({"time": stamp, "level": level, "message": message, **fields}).decode()
        else:
            pairs = [f"{name}={_plain(value)}" for name, value in fields.items() if value is not None]
            line = " ".join([stamp[11:23], level.upper().ljust(5), ascii(message)[1:-1], *pairs])
        sys.stderr.write(line + "\n")


class Forwarder(logging.Handler):
    """Brings gunicorn's own messages into the same form."""

    def __init__(self, log: Log) -> None:
        super().__init__()
        self.log = log

    def emit(self, record: logging.LogRecord) -> None:
        """Write one of gunicorn's messages."""
        error = record.exc_info[1] if record.exc_info else None
        self.log.write(record.levelname.lower(), record.getMessage(), **({"error": trace(error)} if error else {}))


def trace(error: BaseException) -> str:
    """Return the kind of an error and where it arose. Its message is left out, since it could quote the graph."""
    frames = traceback.extract_tb(error.__traceback__)
    return " > ".join([*(f"{frame.filename}:{frame.lineno}" for frame in frames), type(error).__name__])


@lru_cache(maxsize=1)
def _second(second: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(second))


def _plain(value: object) -> str:
    return str(value) if _BARE.fullmatch(str(value)) else ascii(value)

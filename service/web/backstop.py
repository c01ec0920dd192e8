"""The last resort against work that reaches no checkpoint: its worker ends, and gunicorn starts another.

Such work may hold the GIL, so this rests on a timer of the kernel's, which counts processor time and which the
worker's main loop winds up again on each round. A worker that is only starved of the processor is left alone.
"""

import faulthandler
import os
import re
import signal
from pathlib import Path

from core.limits import Limits

_PATIENCE_SECONDS = 4.0


class Backstop:
    """A worker's timer. When it runs out, it writes where each thread stands into a file, and ends the process."""

    def __init__(self, folder: str, limits: Limits) -> None:
        # The longest step without a checkpoint grows with these limits.
        names = ("max_body_bytes", "max_edges", "max_vertices")
        growth = max(getattr(limits, name) / getattr(Limits(), name) for name in names)
        self.patience = _PATIENCE_SECONDS * max(1, growth)
        self._report = os.open(_report_path(folder, os.getpid()), os.O_WRONLY | os.O_CREAT, 0o600)
        faulthandler.register(signal.SIGPROF, self._report, all_threads=True, chain=True)

    def wind_up(self, unchecked_seconds: float) -> None:
        """Start the timer afresh, or end the worker if a request has gone too long without a checkpoint."""
        if unchecked_seconds > self.patience:
            signal.raise_signal(signal.SIGPROF)
        signal.setitimer(signal.ITIMER_PROF, self.patience)


def where_it_stuck(folder: str, pid: int) -> str | None:
    """Return the lines at which a worker that has ended was working, or None if the backstop did not end it."""
    path = _report_path(folder, pid)
    report = path.read_text(errors="replace") if path.exists() else ""
    path.unlink(missing_ok=True)
    if not report:
        return None
    # A request is at work when its thread is inside `Turns.take`, and is not waiting in `Lane.enter`.
    at_work = [thread for thread in report.split("\n\n") if " in take\n" in thread and " in enter\n" not in thread]
    places = [found for thread in at_work if (found := re.search(r'File "(.*)", line (\d+)', thread))]
    return " ".join(f"{place[1]}:{place[2]}" for place in places) or "unknown"


def _report_path(folder: str, pid: int) -> Path:
    return Path(folder, f"stuck-{pid}")

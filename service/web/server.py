"""Running the application under gunicorn."""

import contextlib
import gc
import logging
import math
import os
import resource
import shutil
import sys
import tempfile
from importlib import import_module
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from service import __version__, memory
from service.build import COMPILED
from service.logs import Forwarder, Log
from service.settings import Settings
from service.web.backstop import where_it_stuck

_OWN_FILES = 64  # that a worker may have open besides its connections


def serve(settings: Settings) -> None:
    """Run the service until it is stopped.

    prometheus_client must not be imported before this, which sets the directory for the workers' metrics.
    """
    memory.tune_allocator()
    sys.setswitchinterval(0.001)  # a small call needs the GIL a dozen times, and each time waits this long for it
    shared_memory = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None  # writable on a read-only root too
    scratch = os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="planarium-", dir=shared_memory)
    master = os.getpid()
    try:
        _Server(settings, scratch).run()
    finally:
        if os.getpid() == master:
            shutil.rmtree(scratch, ignore_errors=True)


def gunicorn_options(settings: Settings) -> dict[str, Any]:
    """Return the options for gunicorn that follow from the settings."""
    host = f"[{settings.host}]" if ":" in settings.host and "[" not in settings.host else settings.host
    wanted = 2 * settings.max_connections
    allowed = _file_limit(wanted + _OWN_FILES) - _OWN_FILES
    connections = min(wanted, max(allowed, 4))
    return {
        "bind": f"{host}:{settings.port}",
        "workers": settings.workers,
        "threads": min(settings.max_connections, connections - 1),  # started as they are needed
        "worker_connections": connections,  # the other half are idle and kept alive
        "keepalive": 75,  # longer than a proxy's, so that the proxy closes first
        "timeout": math.ceil(settings.deadline_seconds) + 30,
        "graceful_timeout": math.ceil(settings.drain_seconds + 2 * settings.deadline_seconds) + 5,
        "limit_request_line": 8190,
        "control_socket_disable": True,
    }


def _file_limit(wanted: int) -> int:
    """Raise the limit on open files as far as is wanted and allowed, and return it."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return wanted
    with contextlib.suppress(ValueError, OSError):
        allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, allowed), hard))
    return resource.getrlimit(resource.RLIMIT_NOFILE)[0]


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: Settings, scratch: str) -> None:
        self.settings = settings
        self.scratch = scratch
        self.log = Log(settings.log_format)
        super().__init__()

    def load_config(self) -> None:
        """Give gunicorn its options, in place of a configuration file."""
        log = self.log

        class UniformLogger(Logger):  # type: ignore[misc]
            def setup(self, cfg: Any) -> None:
                self.error_log.setLevel(logging.INFO)
                self.error_log.handlers = [Forwarder(log)]

        options = gunicorn_options(self.settings) | {
            "worker_class": "service.web.worker.Worker",
            "worker_tmp_dir": self.scratch,
            "logger_class": UniformLogger,
            "preload_app": True,
            "proc_name": "planarium",
            "when_ready": self._announce,
            "child_exit": self._forget_worker,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        """Make the application, once, before the workers are forked."""
        from service.app import create_app

        import_module("service.operations.fields")  # marshmallow, which each worker would otherwise load for itself

        app = create_app(self.settings, has_shortcut=True)
        gc.freeze()
        return app

    def _announce(self, arbiter: Any) -> None:
        url = str(arbiter.LISTENERS[0])
        self.log.write(
            "info",
            "serving",
            url=url,
            version=__version__,
            workers=self.settings.workers,
            compiled=COMPILED,
            token_required=self.settings.token is not None,
        )
        if not COMPILED:
            self.log.write("warning", "the core is interpreted and far slower; install with a C compiler present")

    def _forget_worker(self, arbiter: Any, worker: Any) -> None:
        from prometheus_client import multiprocess

        from service.app import METRICS

        multiprocess.mark_process_dead(worker.pid)  # type: ignore[no-untyped-call]
        if (place := where_it_stuck(self.scratch, worker.pid)) is not None:
            self.log.write("error", "worker stuck", pid=worker.pid, place=place)
            self.wsgi().extensions[METRICS].stuck_workers.inc()

"""Settings, read once from the environment. A bad value stops the start."""

import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from core.limits import Limits

PREFIX = "PLANARIUM_"

_LIKE_A_TOKEN = re.compile(r"tok|secret|key|auth|pass|pwd|bearer|cred|jwt")
_SERVICE_LINK = re.compile(r"(?:.+_)?(?:service_host|service_port(?:_.+)?|port_\d+_(?:tcp|udp|sctp)(?:_.+)?)")


class BadSetting(Exception):
    """A setting cannot be used. The message names the variable and what it takes."""


def _text_of(path: str) -> str:
    with open(path, encoding="utf-8-sig") as file:
        return file.read()


def usable_cores(cgroup: str | os.PathLike[str] = "/sys/fs/cgroup") -> int:
    """Count the cores that this process may run on, within its container's CPU limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        try:
            quota, period = (int(word) for name in names for word in _text_of(os.path.join(cgroup, name)).split())
        except (OSError, ValueError):
            continue
        if quota > 0:
            return min(cores, math.ceil(quota / period))
    return cores


@dataclass(frozen=True)
class Settings:
    """The settings in force. docs/operations.md says what each means."""

    limits: Limits = field(default_factory=Limits)
    host: str = "127.0.0.1"
    port: int = 8000
    workers: int = field(default_factory=usable_cores)
    deadline_seconds: float = 30.0
    stall_seconds: float = 10.0
    drain_seconds: float = 1.0
    max_queue: int = 64
    max_connections: int = 512
    token: str | None = field(default=None, repr=False)
    cors_origins: tuple[str, ...] = ()
    log_format: str = "auto"


def _integer(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch(r"[0-9][0-9_]{0,18}", text) or not least <= int(text.replace("_", "")) <= most:
            raise ValueError(f"a whole number from {least} to {most}")
        return int(text.replace("_", ""))

    return parse


def _seconds(least: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        if not re.fullmatch(r"[0-9]*\.?[0-9]+", text) or not least <= float(text) <= 86_400:
            raise ValueError(f"a number of seconds from {least:g} to 86400")
        return float(text)

    return parse


def _matching(pattern: str, wanted: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(wanted)
        return text

    return parse


def _origins(text: str) -> tuple[str, ...]:
    origin = _matching(r"\*|https?://[\w.:\[\]-]+", "* or origins such as https://example.org, with commas between")
    return tuple(origin(part.strip()).lower() for part in text.split(",") if part.strip())


_token = _matching(r"[!-~]+", "printable ASCII without spaces; unset it to need no token")


def _token_in(path: str) -> str:
    try:
        return _token(_text_of(path).strip())
    except (OSError, ValueError):
        raise ValueError("a readable file that holds one token, of printable ASCII without spaces") from None


# The upper bounds keep every index within 32 bits.
PARSERS: dict[str, Callable[[str], Any]] = {
    "host": _matching(r"[\w.:\[\]-]+", "a host name or an address"),
    "port": _integer(0, 65_535),
    "workers": _integer(1, 1_024),
    "max_body_bytes": _integer(1, 2_000_000_000),
    "max_vertices": _integer(1, 100_000_000),
    "max_edges": _integer(1, 200_000_000),
    "max_label_bytes": _integer(16, 100_000_000),
    "max_nesting": _integer(4, 500),
    "max_answer_bytes": _integer(1, 1 << 40),
    "max_readable_vertices": _integer(1, 1_000_000),
    "max_auto_readable_vertices": _integer(1, 1_000_000),
    "max_explain_vertices": _integer(1, 5_000),
    "max_crossings": _integer(1, 20_000_000),
    "max_diagram_boxes": _integer(1, 1_000_000),
    "max_diagram_crossings": _integer(1, 20_000_000),
    "max_map_pairs": _integer(1, 1_000_000_000),
    "deadline_seconds": _seconds(0.001),
    "stall_seconds": _seconds(0.1),
    "drain_seconds": _seconds(0),
    "max_queue": _integer(0, 100_000),
    "max_connections": _integer(2, 100_000),
    "token": _token,
    "token_file": _token_in,
    "cors_origins": _origins,
    "log_format": _matching("auto|json|text", "auto, json or text"),
}


def load_settings(environ: Mapping[str, str] = os.environ, flags: Mapping[str, str] | None = None) -> Settings:
    """Read the settings, or raise `BadSetting`. Flags win over `PLANARIUM_*` variables, and those over `PORT`."""
    given = {"port": ("PORT", environ["PORT"])} if environ.get("PORT") else {}
    for variable, text in environ.items():
        name = variable[len(PREFIX) :].lower()
        if not variable.upper().startswith(PREFIX) or _is_service_link(name, text):
            continue
        if name in PARSERS and variable.startswith(PREFIX):
            given[name] = (variable, text)
        elif _LIKE_A_TOKEN.search(name):
            raise BadSetting(f"{variable} is no setting. For a token, set {PREFIX}TOKEN or {PREFIX}TOKEN_FILE.")
        elif variable.startswith(PREFIX) and (near := _settings_like(name)):
            raise BadSetting(f"{variable} is no setting. Did you mean {PREFIX}{near[0].upper()}?")
    given |= {name: (f"--{name}", text) for name, text in (flags or {}).items()}
    values = {}
    for name, (origin, text) in given.items():
        try:
            values[name] = PARSERS[name](text.strip())
        except ValueError as error:
            shown = "" if name.startswith("token") else f", not {text!r}"
            raise BadSetting(f"{origin} must be {error}{shown}.") from None
    if "token_file" in values:
        if "token" in values:
            raise BadSetting(f"{PREFIX}TOKEN and {PREFIX}TOKEN_FILE are both set. Unset one.")
        values["token"] = values.pop("token_file")
    if "max_readable_vertices" in values:  # whoever sets this one alone means both
        values.setdefault("max_auto_readable_vertices", values["max_readable_vertices"])
    limits = {limit.name: values.pop(limit.name) for limit in fields(Limits) if limit.name in values}
    return Settings(Limits(**limits), **values)


def _settings_like(name: str) -> list[str]:
    from difflib import get_close_matches  # the command starts sooner without it

    return get_close_matches(name, PARSERS, 1, 0.75)


def _is_service_link(name: str, text: str) -> bool:
    """Kubernetes and Docker links set such variables for a service whose name starts with planarium."""
    return bool(_SERVICE_LINK.fullmatch(name)) or (name.endswith("port") and text.startswith(("tcp://", "udp://")))

"""The command's input and output, and what the name of an output file says about its form."""

import contextlib
import itertools
import os
import sys
from collections.abc import Iterator
from typing import BinaryIO

from core.limits import Limits
from service import inflate
from service.command.status import say

_BLOCK_BYTES = 1 << 16
# The endings that name each form. `output=elk` is JSON too, and the last three are the records of a filter.
_ENDINGS = {
    "json": ("json", "jsonl", "ndjson"),
    "dot": ("dot", "gv"),
    "geojson": ("geojson", "json"),
    "elk": ("elk", "json"),
    "graph6": ("g6", "s6", "d6", "graph6", "sparse6"),
    "plantri": ("asc", "ascii"),
    "planar_code": ("pc", "pl", "plc", "bin", "planar_code"),
}
_NEUTRAL_ENDINGS = ("", "txt", "out", "log", "tmp", "dat")


def read_whole(path: str, limits: Limits) -> bytes:
    """Return the content of a file, or of standard input for "-". gzip is unpacked."""
    with contextlib.nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        data = file.read(limits.max_body_bytes + 1)
    if len(data) > limits.max_body_bytes:
        raise limits.exceeded("max_body_bytes")
    return inflate.inflate(data, limits) if data.startswith(inflate.MAGIC) else data


def read_blocks(path: str) -> Iterator[bytes]:
    """Yield the content of a file, or of standard input for "-", as it arrives. gzip is unpacked."""
    # Without a buffer, a read returns what is there, and a thread that waits in it holds no lock.
    with open(sys.stdin.fileno() if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
        head = file.read(_BLOCK_BYTES)
        if head == inflate.MAGIC[:1]:
            head += file.read(_BLOCK_BYTES)
        blocks = itertools.chain([head], iter(lambda: file.read(_BLOCK_BYTES), b"") if head else [])
        yield from inflate.inflated_blocks(blocks) if head.startswith(inflate.MAGIC) else blocks


@contextlib.contextmanager
def writing(path: str | None, source: str = "-") -> Iterator[BinaryIO]:
    """Open the output. A name that ends in .gz gets gzip. `source` is a file that is still being read."""
    if path is None or path == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    is_source = source != "-" and os.path.isfile(path) and os.path.samefile(path, source)
    target = f"{path}.{os.getpid()}.part" if is_source else path
    with contextlib.ExitStack() as stack:
        file: BinaryIO = stack.enter_context(open(target, "wb"))
        if path.lower().endswith(".gz"):
            import gzip

            file = stack.enter_context(gzip.GzipFile("", "wb", 6, file, mtime=0))  # type: ignore[assignment]
        yield file
    if is_source:
        os.replace(target, os.path.realpath(path))


def form_named(path: str | None, forms: list[str]) -> str | None:
    """Return the first of these forms that the file's name ends in."""
    if "elk" in forms and str(path).lower().removesuffix(".gz").endswith(".elk.json"):
        return "elk"
    return next((form for form in forms if _ending(path) in _ENDINGS.get(form, (form,))), None)


def warn_if_misnamed(path: str | None, written: str, advice: str) -> None:
    """Say so if the file's name promises another form than the one that is written."""
    ending = _ending(path)
    if ending not in _NEUTRAL_ENDINGS and not ending.isdecimal() and form_named(path, [written]) is None:
        say(f"{path} is written as {written}, although its name ends in .{ending}. {advice}")


def _ending(path: str | None) -> str:
    return os.path.splitext((path or "").lower().removesuffix(".gz"))[1].removeprefix(".")

"""A vertex and its neighbours on each line, and networkx's form of it with a line per neighbour."""

import io
import re
from collections.abc import Iterator
from itertools import islice

from core.errors import invalid_line
from core.formats.builder import Builder

_NAME = re.compile(r"[^\s,;]+")


def read_adjacency_list(data: bytes, builder: Builder) -> None:
    builder.expect_both_directions()
    if any(line.endswith("}") for _, line in islice(_lines(data), 1000)):
        _read_multiline(_lines(data), builder)
    else:
        for _, line in _lines(data):
            names = (found[0] for found in _NAME.finditer(line))
            vertex = builder.labels.of(next(names).removesuffix(":"))
            for name in names:
                if name != ":":
                    builder.add_edge(vertex, builder.labels.of(name))
    builder.merge_directions()


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    for number, raw in enumerate(io.BytesIO(data), start=1):
        line = raw.decode().strip()
        if _NAME.search(line) and not line.startswith("#"):
            yield number, line


def _read_multiline(lines: Iterator[tuple[int, str]], builder: Builder) -> None:
    for number, line in lines:
        found = re.fullmatch(r"(\S+)\s+([0-9]{1,9})", line)
        if found is None:
            raise invalid_line(
                number, "Expected a vertex and the number of its neighbours, with no space in the label."
            )
        vertex, missing = builder.labels.of(found[1]), int(found[2])
        for _, entry in islice(lines, missing):
            builder.add_edge(vertex, builder.labels.of(entry.split(None, 1)[0]))
            missing -= 1
        if missing:
            raise invalid_line(number, "Fewer neighbours follow than this line states. Send the whole file.")

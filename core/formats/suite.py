"""The lists of the Edge Addition Planarity Suite: `N=4`, then lines such as `1: 2 3 0`.

A list ends in the number below the first vertex. So where the vertices count from 0, it ends in -1.
"""

import re
from typing import Final

from mypy_extensions import i64

from core.errors import Refusal, invalid_line, unreadable_line
from core.formats.body import Body, signature
from core.formats.builder import Builder, several_graphs
from core.formats.lines import Lines
from core.formats.patterns import lazy_pattern
from core.support.arrays import NONE

recognise_suite: Final = signature(rb"N *+= *+\d++\s++(?:\d++ *+:|\Z)")

_COUNT: Final = lazy_pattern(r"N *= *([0-9]{1,9})", re.IGNORECASE)


def read_suite(body: Body, builder: Builder) -> None:
    """Read one graph. The first list says whether its vertices count from 0 or from 1."""
    lines = Lines(body.data)
    count = _COUNT.fullmatch(lines.text()) if lines.advance() else None
    if count is None:
        raise unreadable_line(1, "Expected the number of vertices, as in N=4.")
    size: i64 = int(count[1])
    base: i64 = 1
    rows: i64 = 0
    builder.expect_both_directions()
    while lines.advance():
        number = lines.take_digits()
        if number == NONE and _COUNT.fullmatch(lines.text()):
            raise several_graphs()
        if number == NONE and rows == size and lines.text().startswith("<"):  # what an extension of the suite adds
            break
        if rows == 0:
            base = 0 if number == 0 else 1
            builder.add_numbered_vertices(base, size)
        if number != base + rows or rows == size or not lines.take_sign(ord(":")):
            raise _broken_list(lines, base, rows)
        _read_neighbors(lines, builder, base, rows)
        rows += 1
    if rows < size:
        raise invalid_line(1, f"The file states {size} vertices and has {rows} lists. Send the whole file.")
    builder.merge_lists()


def _read_neighbors(lines: Lines, builder: Builder, base: i64, vertex: i64) -> None:
    size = builder.labels.size
    number = lines.take_natural()
    while base <= number < base + size:
        builder.add_edge(vertex, number - base)
        number = lines.take_natural()
    if base == 0:
        is_ended = number == NONE and lines.take_sign(ord("-")) and lines.take_natural() == 1
    else:
        is_ended = number == 0
    if is_ended and lines.is_done():
        return
    if lines.text().endswith(f" {base - 1}"):
        raise invalid_line(lines.number, f"A neighbour is a number from {base} to {base + size - 1}. Mend the line.")
    raise _broken_list(lines, base, vertex)


def _broken_list(lines: Lines, base: i64, vertex: i64) -> Refusal:
    return invalid_line(lines.number, f"Expected '{base + vertex}:', its neighbours, and {base - 1}. Mend the line.")

"""The lists of the Edge Addition Planarity Suite: `N=4`, then `1: 2 3 0`. Counted from 0, they end in -1."""

# build: interpreted

import re

from core.errors import invalid_line, unreadable_line
from core.formats.body import Body, signature
from core.formats.builder import Builder, several_graphs

recognise_suite = signature(rb"N *+= *+\d++\s++(?:\d++ *+:|\Z)")

_COUNT = re.compile(r"N *= *([0-9]{1,9})", re.IGNORECASE)
_HEAD = re.compile(r"([0-9]{1,9}) *:")
_CELL = re.compile(r"\S{1,20}")


def read_suite(body: Body, builder: Builder) -> None:
    lines = body.lines()
    count = _COUNT.fullmatch(next(lines, (1, ""))[1])
    if count is None:
        raise unreadable_line(1, "Expected the number of vertices, as in N=4.")
    size, base, rows = int(count[1]), 1, 0
    builder.expect_both_directions()
    for number, line in lines:
        head = _HEAD.match(line)
        if head is None and _COUNT.fullmatch(line):
            raise several_graphs()
        if head is None and rows == size and line.startswith("<"):  # what an extension of the suite adds
            break
        if rows == 0:
            base = int(head is None or head[1] != "0")
            builder.add_numbered_vertices(base, size)
        if head is None or int(head[1]) != base + rows or rows == size or not line.endswith((f" {base - 1}", ":0")):
            raise invalid_line(number, f"Expected '{base + rows}:', its neighbours, and {base - 1}. Mend the line.")
        for cell in _CELL.finditer(line, head.end(), len(line) - len(str(base - 1))):
            if not (cell[0].isdecimal() and base <= int(cell[0]) < base + size):
                raise invalid_line(number, f"A neighbour is a number from {base} to {base + size - 1}. Mend the line.")
            builder.add_edge(rows, int(cell[0]) - base)
        rows += 1
    if rows < size:
        raise invalid_line(1, f"The file states {size} vertices and has {rows} lists. Send the whole file.")
    builder.merge_directions()

"""DIMACS (`p edge n m`, then `e u v`) and PACE (`p tw n m`, then `u v`)."""

import math
import re
from typing import Final

from mypy_extensions import i32, i64

from core.errors import Refusal, clipped, invalid_line, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.patterns import lazy_pattern
from core.formats.tables.rows import BLANKS, Rows
from core.support.arrays import NONE
from core.support.deadline import tick

_COMMENT: Final = 99  # c
_EDGE: Final = 101  # e
_ARC: Final = 97  # a
_VERTEX_DATA: Final = ("n", "v", "d", "x")
_KINDS: Final = rb"(?:edges?|col|tw|td|ds|sp|min|max|asn|mat|cep|ocr|hs|htd|w?cnf|vc|graph)"
_SIGNATURE: Final = lazy_pattern(
    rb"(?:\s++|[c#%][^\n]*+)*+p[ \t]++(?:" + _KINDS + rb"[ \t]++\d|\d++[ \t]++\d++\s++[ec]\s)"
    rb"|(?:\s++|(?:c\b|[#%])[^\n]*+)*+p[ \t]++[a-z]\w*+[ \t]++\d++[ \t]++\d"
    rb"|(?:\s++|c\b[^\n]*+)*+(?:e[ \t]++\d++[ \t]++\d++\s++)++(?:e[ \t\d]*+\s*+)?\Z",
    re.IGNORECASE,
)


def recognise_dimacs(body: Body) -> Match | None:
    """Recognise a problem line below any comments, or a file of nothing but lines `e u v`."""
    return CERTAIN if _SIGNATURE.match(body.head) else None


def read_dimacs(body: Body, builder: Builder) -> None:
    """Read one graph. Its vertices count from 1, or from 0 if an edge names that."""
    rows = Rows(body.data, BLANKS)
    points: dict[int, tuple[float, float]] = {}
    counts: list[int] | None = None
    while _advance(rows):
        has_letter = rows.first_byte(0) == _EDGE or rows.first_byte(0) == _ARC
        first = i64(has_letter)
        most_fields: i64 = 6 if has_letter else 3  # an arc of a flow has two bounds and a cost
        one, other = rows.natural(first), rows.natural(first + 1)
        if one != NONE and other != NONE and rows.count <= most_fields:
            builder.add_edge(one, other)
            if builder.wanted.weights:
                builder.weigh(rows.number(rows.count - 1) if rows.count > first + 2 else math.nan)
        elif builder.wanted.positions and rows.count == 4 and rows.text(0) == "v" and one == NONE:
            points[rows.natural(1)] = rows.number(2), rows.number(3)
            if len(points) > builder.limits.max_vertices:
                raise builder.limits.exceeded("max_vertices")
        elif rows.text(0) == "p":
            if counts is not None:
                raise several_graphs()
            counts = _problem_line(rows, builder)
        elif rows.text(0) not in _VERTEX_DATA:
            raise _bad_row(rows)
    if counts is None and builder.ends.size == 0:
        raise unreadable_line(1, "There is neither a line such as 'p edge 3 2' nor an edge. Send the whole file.")
    _number_vertices(builder, counts[0] if counts else 0)
    for number, (x, y) in points.items():
        tick(number)
        if (vertex := builder.labels.find(number)) != NONE:
            builder.place(vertex, x, y)
    if counts:
        builder.check_count("vertices", counts[0], builder.labels.size)
    if counts and len(counts) > 1:
        builder.check_count("edges", counts[1], builder.ends.size >> 1)


def _advance(rows: Rows) -> bool:
    """Move to the next row that is no comment. Comments are not split, since a quote in one means nothing."""
    while rows.at < len(rows.data):
        at = rows.at
        tick(rows.next_line)
        while rows.data[at] == BLANKS or rows.data[at] == ord("\t"):
            at += 1
        if rows.data[at] != _COMMENT and rows.data[at] != ord("\n"):
            if not rows.advance():
                return False
            if rows.first_byte(0) != _COMMENT:
                return True
        else:
            rows.at = rows.data.find(b"\n", at) + 1
            rows.next_line += 1
    return False


def _problem_line(rows: Rows, builder: Builder) -> list[int]:
    kind = rows.text(1).lower() if rows.count > 1 and rows.natural(1) == NONE else ""
    if kind == "hs" or kind == "htd":
        raise hyperedges()
    if kind == "cnf" or kind == "wcnf":
        raise invalid_line(rows.line, "This DIMACS file holds a formula. Send a graph, as in 'p edge 3 2'.")
    cells = rows.texts()[2 if kind else 1 :]
    if not (0 < len(cells) < 4 and all(cell.isascii() and cell.isdigit() and len(cell) < 20 for cell in cells)):
        raise _bad_row(rows)
    counts = [int(cell) for cell in cells]
    if kind == "ocr" and len(counts) == 3:  # two sides, then the edges
        counts = [counts[0] + counts[1], counts[2]]
    if counts[0] > builder.limits.max_vertices:
        raise builder.limits.exceeded("max_vertices")
    return counts


def _number_vertices(builder: Builder, stated: i64) -> None:
    """The ends are still the file's numbers. Turn them into vertices."""
    ends = builder.ends
    base: i64 = 1
    for index in range(ends.size):
        base = min(base, ends.items[index])
    if base == 0:
        warn_of_zero(builder)
    builder.add_numbered_vertices(base, stated)
    for index in range(ends.size):
        tick(index)
        number = ends.items[index]
        ends.items[index] = i32(number - base if number - base < stated else builder.labels.of(number))


def warn_of_zero(builder: Builder) -> None:
    """Note that a file counts its vertices from 0, though its format counts from 1."""
    what = "An edge names vertex 0, so the vertices were counted from 0,"
    builder.guess("counted-from-zero", what, "not 1.", "not 1. Number them from 1, as the format does.")


def _bad_row(rows: Rows) -> Refusal:
    shown = clipped(" ".join(rows.texts()))
    return unreadable_line(
        rows.line, f"{shown!r} is not DIMACS. Expected 'p edge 3 2', 'e 1 2', '1 2' or a 'c' comment."
    )

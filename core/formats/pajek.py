"""Pajek's .net files. Vertices are named by their labels if each has its own, else by number."""

from core.errors import clipped, invalid_line, unreadable_line
from core.formats.builder import Builder, several_graphs
from core.formats.tables.rows import BLANKS, Rows
from core.support.arrays import NONE

_SECTIONS = ("*network", "*vertices", "*edges", "*arcs")


def read_pajek(data: bytes, builder: Builder) -> None:
    rows = Rows(data, BLANKS)
    section = ""
    size = NONE
    names: dict[int, str] = {}
    while rows.advance():
        if rows.text(0).startswith("*"):
            section = rows.text(0).lower()
            if section not in _SECTIONS:
                raise invalid_line(
                    rows.line, f"The section {clipped(section)!r} is not supported. Use *Edges or *Arcs."
                )
            if section == "*vertices":
                if size != NONE:
                    raise several_graphs()
                size = rows.natural(1)
                if size > builder.limits.max_vertices:
                    raise builder.limits.exceeded("max_vertices")
        elif section == "*vertices" and rows.count > 1:
            names[_vertex(rows, 0, size)] = rows.text(1)
        elif section != "*vertices":
            builder.add_edge(_vertex(rows, 0, size), _vertex(rows, 1, size))
    if size == NONE:
        raise unreadable_line(1, "Expected '*Vertices' and their number. Send the whole file.")
    if len(set(names.values())) == size:
        for vertex in range(size):
            builder.labels.of(names[vertex])
    else:
        builder.add_numbered_vertices(1, size)


def _vertex(rows: Rows, field: int, size: int) -> int:
    if not 1 <= rows.natural(field) <= size:
        raise unreadable_line(rows.line, "Expected a vertex number, from 1 to the count after '*Vertices'.")
    return rows.natural(field) - 1

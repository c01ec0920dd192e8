"""A drawing that is too large for names, as a few long paths. It takes about fifteen bytes for each edge."""

from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.proofs import Bends, Drawing
from core.render.looks import GREY, RED
from core.render.markup import number, opening
from core.support.arrays import NONE, Stack, filled, largest
from core.support.deadline import tick

_LINES_IN_A_PATH: Final = 20_000  # XML parsers refuse an attribute of many megabytes.
_PIXELS: Final = 1600.0


def outline_svg(drawing: Drawing, lines: Graph, marked: Graph, title: str, warnings: list[tuple[str, str]]) -> bytes:
    """Draw the edges of two graphs on the drawing's points: those of `lines` thin, and those of `marked` thick."""
    width, height = float(largest(drawing.x)), float(largest(drawing.y))
    pixel = max(1.0, width, height) / _PIXELS
    view = (-20 * pixel, -20 * pixel - height, width + 40 * pixel, height + 40 * pixel)
    pen = _Pen(drawing)
    pen.write(opening(view, title, warnings))
    pen.write(f'\n<g class="edges plain" fill="none" stroke="{GREY}" stroke-width="{number(0.3 * pixel, 4)}">\n')
    pen.trace(lines)
    pen.write(f'</g>\n<g class="edges strong" fill="none" stroke="{RED}" stroke-width="{number(3 * pixel, 4)}">\n')
    pen.trace(marked)
    pen.write("</g>\n</svg>\n")
    return pen.out.getvalue()


def lines_of(graph: Graph, bends: Bends, bent_edges: vec[i32] | None) -> Graph:
    """Return the straight lines of a drawing, as a graph on its vertices and bends.

    A route stands for all the edges between its ends, unless `bent_edges` says which edge sent each one is.
    """
    if len(bends.ends) == 0:
        return graph
    ends = Stack(len(graph.ends))
    for route in range(len(bends.start) - 1):
        previous = bends.ends[2 * route]
        for bend in range(graph.size + bends.start[route], graph.size + bends.start[route + 1]):
            tick(bend)
            ends.push_pair(previous, bend)
            previous = bend
        ends.push_pair(previous, bends.ends[2 * route + 1])
    if bent_edges is None:
        bent = Graph(graph.size, bends.ends)
        routed = locate(bent.start, bent.neighbors, graph.ends)
    else:
        routed = filled(len(graph.ends) >> 1, NONE)
        for edge in bent_edges:
            routed[edge] = 0
    for edge in range(len(routed)):
        tick(edge)
        if routed[edge] == NONE:
            ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
    return Graph(graph.size + bends.start[len(bends.start) - 1], ends.to_vec())


@final
class _Pen:
    def __init__(self, drawing: Drawing) -> None:
        self.x: Final = drawing.x
        self.y: Final = drawing.y
        self.out: Final = BytesWriter()
        self.lines: i64 = 0

    def write(self, text: str) -> None:
        self.out.write(text.encode())

    def trace(self, graph: Graph) -> None:
        """Draw each edge once, from its lower end. The pen goes on from there while it can, since a move is costly."""
        unused = graph.start[:]  # It holds each vertex's first dart that has not been looked at.
        self.write('<path d="')
        for first in range(graph.size):
            tick(first)
            while self._can_leave(graph, unused, first):
                self._move_to(first)
                vertex = first
                while self._can_leave(graph, unused, vertex):
                    other = graph.neighbors[unused[vertex]]
                    unused[vertex] = i32(unused[vertex] + 1)
                    self._line(vertex, other)
                    vertex = other
        self.write('"/>\n')

    def _can_leave(self, graph: Graph, unused: vec[i32], vertex: i64) -> bool:
        while unused[vertex] < graph.start[vertex + 1] and graph.neighbors[unused[vertex]] < vertex:
            unused[vertex] = i32(unused[vertex] + 1)
        return unused[vertex] < graph.start[vertex + 1]

    def _move_to(self, vertex: i64) -> None:
        self.write(f"M{self.x[vertex]} {-self.y[vertex]}l")

    def _line(self, tail: i64, head: i64) -> None:
        tick(self.lines)
        self.lines += 1
        if self.lines % _LINES_IN_A_PATH == 0:
            self.write('0 0"/>\n<path d="')
            self._move_to(tail)
        self.write(f"{self.x[head] - self.x[tail]} {self.y[tail] - self.y[head]} ")

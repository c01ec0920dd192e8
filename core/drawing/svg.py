"""A drawing as a standalone SVG. It brings its own background, so it reads on light and dark pages."""

import html
import math
import re
from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import clipped
from core.graph import Graph
from core.labels import Labels
from core.proofs import K5, Drawing, Subdivision
from core.support.arrays import Stack, filled, largest
from core.support.deadline import tick

_NOT_XML: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_INK: Final = "#1c2733"
_FAINT: Final = "#c3cad3"
_ACCENT: Final = "#c8372d"
_SECOND_ACCENT: Final = "#1f63b5"
_RADIUS: Final = 11.0  # of a vertex, in pixels at natural size
_EDGE_PIXELS: Final = 52.0  # of a short edge
_LARGEST_SIDE: Final = 1600.0  # pixels
_LABEL_LENGTH: Final = 24  # a longer label is shown whole when the pointer rests on it

# A vertex's part in the picture.
_OTHER: Final = 0
_ON_PATH: Final = 1
_BRANCH: Final = 2
_FAR_BRANCH: Final = 3  # the second side of a K3,3


def svg(graph: Graph, labels: Labels, drawing: Drawing, subdivision: Subdivision | None, notes: list[str]) -> bytes:
    ends = graph.simple_ends()
    if subdivision is None:
        picture = _Picture(labels, drawing, _short_edge(drawing, ends) / _EDGE_PIXELS)
        picture.open("A planar graph, drawn without crossings", notes)
        picture.lines(ends, "#5d6b7a", 1.6)
        picture.vertices(filled(graph.size, _OTHER), _OTHER, 1.0, "#e4eefb", _SECOND_ACCENT, _INK)
        return picture.close()
    role = filled(graph.size, _OTHER)
    steps = Stack()
    for path in subdivision.paths:
        for index in range(1, len(path)):
            role[path[index]] = _ON_PATH
            steps.push_pair(path[index - 1], path[index])
    for index, vertex in enumerate(subdivision.branch_vertices):
        role[vertex] = _BRANCH if index < 3 or subdivision.kind == K5 else _FAR_BRANCH
    picture = _Picture(labels, drawing, float(largest(drawing.x)) / 640.0)
    picture.open(f"Not planar: the graph contains a subdivision of {subdivision.kind}", notes)
    picture.lines(ends, _FAINT, 0.8 if graph.edge_count < 500 else 0.2)
    picture.vertices(role, _OTHER, min(0.85, 80.0 / float(graph.size)), "#f4f6f8", _FAINT, "#7b8794")
    picture.lines(steps.to_vec(), _INK, 2.6)
    picture.vertices(role, _ON_PATH, min(0.9, 120.0 / float(steps.size)), "#ffffff", _INK, _INK)
    picture.vertices(role, _BRANCH, 1.5, _ACCENT, _ACCENT, "#ffffff")
    picture.vertices(role, _FAR_BRANCH, 1.5, _SECOND_ACCENT, _SECOND_ACCENT, "#ffffff")
    return picture.close()


def _short_edge(drawing: Drawing, ends: vec[i32]) -> float:
    """The length that a fifth of a sample of the edges stay under."""
    x, y = drawing.x, drawing.y
    lengths = sorted(
        math.hypot(x[ends[at]] - x[ends[at + 1]], y[ends[at]] - y[ends[at + 1]])
        for at in range(0, len(ends), 2 * (1 + len(ends) // 4000))
    )
    if lengths:
        return lengths[len(lengths) // 5]
    return max(1.0, float(largest(x)) / math.sqrt(float(len(x) + 1)))


def _escaped(text: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", text))


@final
class _Picture:
    """Coordinates stay the drawing's integers. `pixel` is how many of them make one pixel."""

    def __init__(self, labels: Labels, drawing: Drawing, pixel: float) -> None:
        self.labels: Final = labels
        self.drawing: Final = drawing
        self.pixel: Final = pixel
        self.top: Final = largest(drawing.y)
        self.out: Final = BytesWriter()
        longest: i64 = 0
        for vertex in range(labels.size):
            longest = max(longest, min(labels.length(vertex), i64(_LABEL_LENGTH)))
        self.longest: Final = longest

    def open(self, title: str, notes: list[str]) -> None:
        margin_x, margin_y = self.pixel * max(36.0, 12.0 + 4.5 * float(self.longest)), self.pixel * 36.0
        width, height = float(largest(self.drawing.x)) + 2 * margin_x, float(self.top) + 2 * margin_y
        shown = max(self.pixel, max(width, height) / _LARGEST_SIDE)
        self._write(
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{math.ceil(width / shown)}" '
            f'height="{math.ceil(height / shown)}" viewBox="{-margin_x:.3f} {-margin_y:.3f} {width:.3f} {height:.3f}" '
            f'font-family="system-ui, Helvetica, Arial, sans-serif" text-anchor="middle">\n<title>{title}</title>\n'
        )
        if notes:
            self._write(f"<desc>{_escaped(' '.join(notes))}</desc>\n")
        self._write(
            f'<rect x="{-margin_x:.3f}" y="{-margin_y:.3f}" width="{width:.3f}" height="{height:.3f}" '
            f'rx="{self._size(10.0)}" fill="#ffffff"/>\n'
        )

    def lines(self, ends: vec[i32], colour: str, width: float) -> None:
        x, y = self.drawing.x, self.drawing.y
        self._write(f'<g stroke="{colour}" stroke-width="{self._size(width)}" stroke-linecap="round">\n')
        for at in range(0, len(ends), 2):
            tick(at >> 1)
            a, b = ends[at], ends[at + 1]
            self._write(f'<line x1="{x[a]}" y1="{self.top - y[a]}" x2="{x[b]}" y2="{self.top - y[b]}"/>\n')
        self._write("</g>\n")

    def vertices(self, role: vec[i32], wanted: i64, scale: float, fill: str, rim: str, ink: str) -> None:
        """Short labels stand inside their circles, longer ones above smaller circles."""
        x, y = self.drawing.x, self.drawing.y
        is_inside = self.longest <= 3
        radius = self._size(scale * (_RADIUS if is_inside else 6.0))
        chosen = [vertex for vertex in range(len(role)) if role[vertex] == wanted]
        self._write(f'<g fill="{fill}" stroke="{rim}" stroke-width="{self._size(1.4 * scale)}">\n')
        for vertex in chosen:
            tick(vertex)
            title = _escaped(self.labels.text(vertex))
            self._write(
                f'<circle cx="{x[vertex]}" cy="{self.top - y[vertex]}" r="{radius}"><title>{title}</title></circle>\n'
            )
        font = scale * (10.0 if self.longest == 3 else 12.0)
        halo = (
            f' stroke="#ffffff" stroke-width="{self._size(3.0 * scale)}" stroke-linejoin="round" paint-order="stroke"'
        )
        self._write(
            f'</g>\n<g font-size="{self._size(font)}" fill="{ink if is_inside or ink != "#ffffff" else fill}" '
            f'transform="translate(0 {self._size(0.35 * font if is_inside else -10.0 * scale)})" '
            f'pointer-events="none"{"" if is_inside else halo}>\n'
        )
        for vertex in chosen:
            tick(vertex)
            text = _escaped(clipped(self.labels.text(vertex), _LABEL_LENGTH))
            self._write(f'<text x="{x[vertex]}" y="{self.top - y[vertex]}">{text}</text>\n')
        self._write("</g>\n")

    def close(self) -> bytes:
        self._write("</svg>\n")
        return self.out.getvalue()

    def _size(self, pixels: float) -> str:
        return f"{pixels * self.pixel:.4f}".rstrip("0").rstrip(".")

    def _write(self, text: str) -> None:
        self.out.write(text.encode())

"""A drawing as a standalone SVG. It brings its own background, so it reads on light and dark pages."""

import html
import math
import re
from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import clipped
from core.layout.labels import largest_pixel, pixel_off_edges, text_width
from core.model.document import Document
from core.proofs import K5, Bends, Drawing, Subdivision
from core.support.arrays import Stack, filled, largest, listed
from core.support.deadline import checkpoint, tick

_NOT_XML: Final = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_INK: Final = "#1c2733"
_LINE: Final = "#5d6b7a"
_FAINT: Final = "#c3cad3"
_ACCENT: Final = "#c8372d"
_SECOND_ACCENT: Final = "#1f63b5"
_RADIUS: Final = 11.0  # of a vertex, in pixels at natural size
_EDGE_PIXELS: Final = 52.0  # of a short edge
_LARGEST_SIDE: Final = 1600.0  # pixels
_LABEL_LENGTH: Final = 24  # a longer label is shown whole when the pointer rests on it
_BOX_LENGTH: Final = 48
_BOX_FONT: Final = 14.0
_BOX_HALF_HEIGHT: Final = 14.0

# A vertex's part in the picture.
_OTHER: Final = 0
_ON_PATH: Final = 1
_BRANCH: Final = 2
_FAR_BRANCH: Final = 3  # the second side of a K3,3


def graph_svg(
    document: Document, drawing: Drawing, bends: Bends | None, crossings: i64, is_readable: bool, arrows: bool
) -> bytes:
    """In a readable drawing no label covers another, and long ones stand in boxes."""
    graph = document.graph
    picture = _Picture(document, drawing, bends)
    ends = graph.simple_ends()
    picture.pixel = _short_edge(drawing, ends) / _EDGE_PIXELS
    if is_readable:
        picture.make_room(ends)
    plural = "" if crossings == 1 else "s"
    picture.open(
        f"A graph drawn with {crossings} crossing{plural}" if crossings else "A planar graph, drawn without crossings"
    )
    picture.lines(ends, _LINE, 1.6)
    if arrows:
        picture.arrowheads()
    if picture.has_boxes:
        picture.boxes()
    else:
        picture.vertices(filled(graph.size, _OTHER), _OTHER, 1.0, "#e4eefb", _SECOND_ACCENT, _INK)
    return picture.close()


def obstacle_svg(document: Document, drawing: Drawing, subdivision: Subdivision, arrows: bool) -> bytes:
    graph, steps = document.graph, Stack()
    role = filled(graph.size, _OTHER)
    for path in subdivision.paths:
        for index in range(1, len(path)):
            role[path[index]] = _ON_PATH
            steps.push_pair(path[index - 1], path[index])
    for index, vertex in enumerate(subdivision.branch_vertices):
        role[vertex] = _BRANCH if index < 3 or subdivision.kind == K5 else _FAR_BRANCH
    picture = _Picture(document, drawing, None)
    picture.pixel = float(largest(drawing.x)) / 640.0
    picture.open(f"Not planar: the graph contains a subdivision of {subdivision.kind}")
    picture.lines(graph.simple_ends(), _FAINT, 0.8 if graph.edge_count < 500 else 0.2)
    picture.vertices(role, _OTHER, min(0.85, 80.0 / float(graph.size)), "#f4f6f8", _FAINT, "#7b8794")
    picture.lines(steps.to_vec(), _INK, 2.6)
    if arrows:
        picture.arrowheads(1.5)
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
    if len(text) > 100:
        checkpoint()
    return html.escape(_NOT_XML.sub("\ufffd", text))


@final
class _Picture:
    """Coordinates stay integers. `pixel` is how many of them make one pixel."""

    def __init__(self, document: Document, drawing: Drawing, bends: Bends | None) -> None:
        self.document: Final = document
        self.drawing = drawing
        self.pixel = 1.0
        self.top = largest(drawing.y)
        self.out: Final = BytesWriter()
        self.has_boxes = False
        self.half_widths = vec[float]()  # of the boxes
        self.bends: Final[dict[tuple[int, int], list[int]]] = {}  # edge -> its points, from its first end
        for route in range(len(bends.start) - 1 if bends else i64(0)):
            assert bends is not None
            points = [document.graph.size + at for at in range(bends.start[route], bends.start[route + 1])]
            self.bends[bends.ends[2 * route], bends.ends[2 * route + 1]] = points
            self.bends[bends.ends[2 * route + 1], bends.ends[2 * route]] = points[::-1]
        longest: i64 = 0
        for vertex in range(document.graph.size):
            is_captioned = vertex in document.attributes.captions
            longest = max(longest, len(self._label(vertex)) if is_captioned else document.labels.length(vertex))
        self.longest: Final = min(longest, i64(_LABEL_LENGTH))

    def make_room(self, ends: vec[i32]) -> None:
        labels = [clipped(self._label(vertex), _BOX_LENGTH) for vertex in range(self.document.graph.size)]
        self.has_boxes = self.longest > 3
        if not self.has_boxes:
            widths = vec[float]([max(_RADIUS + 1.5, 7.5 * text_width(label)) for label in labels])
            self.pixel = min(self.pixel, largest_pixel(self.drawing, widths, _RADIUS + 1.5))
            return
        self.half_widths = vec[float]([9.0 + _BOX_FONT * text_width(label) / 2.0 for label in labels])
        roomy = vec[float]([width + 9.0 for width in self.half_widths])
        stretch = min(
            8, 4 + int(sum(self.half_widths) / float(len(labels)) / 14.0)
        )  # in quarters: wide labels, wide picture
        if max(largest(self.drawing.x), self.top) < 1 << 26:
            self.drawing = Drawing(
                listed(*[x * stretch for x in self.drawing.x]), listed(*[y * 4 for y in self.drawing.y])
            )
            self.top, self.pixel = 4 * self.top, 4.0 * self.pixel
        segments = Stack()
        for at in range(0, len(ends), 2):
            points = self._points(ends[at], ends[at + 1])
            for index in range(1, len(points)):
                segments.push_pair(points[index - 1], points[index])
        pixel = min(self.pixel / 1.4, largest_pixel(self.drawing, roomy, _BOX_HALF_HEIGHT + 10.0))
        self.pixel = pixel_off_edges(self.drawing, segments.to_vec(), roomy, _BOX_HALF_HEIGHT + 4.0, pixel)

    def open(self, title: str) -> None:
        label_room = 16.0 + max(self.half_widths) if self.has_boxes else 12.0 + 4.5 * float(self.longest)
        margin_x, margin_y = self.pixel * max(36.0, label_room), self.pixel * 36.0
        width, height = float(largest(self.drawing.x)) + 2 * margin_x, float(self.top) + 2 * margin_y
        shown = max(self.pixel, max(width, height) / _LARGEST_SIDE)
        self._write(
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{math.ceil(width / shown)}" '
            f'height="{math.ceil(height / shown)}" viewBox="{-margin_x:.3f} {-margin_y:.3f} {width:.3f} {height:.3f}" '
            f'font-family="system-ui, Helvetica, Arial, sans-serif" text-anchor="middle">\n<title>{title}</title>\n'
        )
        if self.document.warnings:
            self._write(f"<desc>{_escaped(' '.join([detail for _, detail in self.document.warnings]))}</desc>\n")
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
            if self.bends and (a, b) in self.bends:
                points = " ".join([f"{x[point]},{self.top - y[point]}" for point in self._points(a, b)])
                self._write(f'<polyline points="{points}" fill="none" stroke-linejoin="round"/>\n')
            else:
                self._write(f'<line x1="{x[a]}" y1="{self.top - y[a]}" x2="{x[b]}" y2="{self.top - y[b]}"/>\n')
        self._write("</g>\n")

    def arrowheads(self, scale: float = 1.0) -> None:
        """At the second end of each edge as it was sent."""
        x, y, ends = self.drawing.x, self.drawing.y, self.document.graph.ends
        self._write(f'<g class="arrows" fill="{_LINE}">\n')
        for at in range(0, len(ends), 2):
            tick(at >> 1)
            head, behind = ends[at + 1], self._points(ends[at], ends[at + 1])[-2]
            way = complex(x[behind] - x[head], y[head] - y[behind])
            if ends[at] != head:
                way /= abs(way)
                reach = scale * (_RADIUS if self.longest <= 3 else 6.0)
                if self.has_boxes:
                    reach = 1.0 / max(abs(way.real) / self.half_widths[head], abs(way.imag) / _BOX_HALF_HEIGHT)
                corners = [
                    complex(x[head], self.top - y[head]) + way * self.pixel * (reach + step)
                    for step in (0.5, 10 + 4j, 10 - 4j)
                ]
                points = " ".join([f"{corner.real:.3f},{corner.imag:.3f}" for corner in corners])
                self._write(f'<polygon points="{points}"/>\n')
        self._write("</g>\n")

    def boxes(self) -> None:
        x, y, pixel = self.drawing.x, self.drawing.y, self.pixel
        self._write(f'<g fill="#e4eefb" stroke="{_SECOND_ACCENT}" stroke-width="{self._size(1.4)}">\n')
        for vertex in range(len(self.half_widths)):
            width = self.half_widths[vertex]
            left, top = float(x[vertex]) - width * pixel, float(self.top - y[vertex]) - _BOX_HALF_HEIGHT * pixel
            self._write(
                f'<rect x="{left:.3f}" y="{top:.3f}" width="{self._size(2.0 * width)}" '
                f'height="{self._size(2.0 * _BOX_HALF_HEIGHT)}" '
                f'rx="{self._size(6.0)}"><title>{_escaped(self.document.labels.text(vertex))}</title></rect>\n'
            )
        self._write(
            f'</g>\n<g font-family="Helvetica, Arial, sans-serif" font-size="{self._size(_BOX_FONT)}" fill="{_INK}" '
            f'transform="translate(0 {self._size(0.35 * _BOX_FONT)})" text-rendering="geometricPrecision" '
            'pointer-events="none">\n'
        )
        for vertex in range(len(self.half_widths)):
            self._write(
                f'<text x="{x[vertex]}" y="{self.top - y[vertex]}" '
                f'textLength="{self._size(2.0 * self.half_widths[vertex] - 18.0)}" '
                f'lengthAdjust="spacingAndGlyphs">{_escaped(clipped(self._label(vertex), _BOX_LENGTH))}</text>\n'
            )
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
            title = _escaped(self.document.labels.text(vertex))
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
            text = _escaped(clipped(self._label(vertex), _LABEL_LENGTH))
            self._write(f'<text x="{x[vertex]}" y="{self.top - y[vertex]}">{text}</text>\n')
        self._write("</g>\n")

    def close(self) -> bytes:
        self._write("</svg>\n")
        return self.out.getvalue()

    def _label(self, vertex: i64) -> str:
        return self.document.attributes.captions.get(vertex) or self.document.labels.text(vertex)

    def _points(self, one: i64, other: i64) -> list[int]:
        return [one, *self.bends.get((one, other), ()), other]

    def _size(self, pixels: float) -> str:
        return f"{pixels * self.pixel:.4f}".rstrip("0").rstrip(".")

    def _write(self, text: str) -> None:
        self.out.write(text.encode())

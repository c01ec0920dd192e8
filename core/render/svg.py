"""A scene as a standalone SVG. It brings its own background, so it reads on light and dark pages.

The texts are measured, the layout is fitted to them and checked, and only then is anything written. The file has no
script, no style sheet and no link, so a page can show it as it is.
"""

# build: interpreted

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import chain

from core.layout.boxes import Box
from core.layout.figure import NAME_FONT, Figure, Texts
from core.layout.model import corners_of, unpacked
from core.layout.placement import PADDING, Label
from core.layout.text import Text, wrapped
from core.questions.picture import figure
from core.render.legend import legend, paint, spot_element, text_element
from core.render.looks import DOTTED, GREY, INK, PAPER, Look
from core.render.markup import escaped, number, opening
from core.render.scene import Scene
from core.render.strokes import Gap, arrow_element, corner_radius, edge_element, exactly, ring_path, roughly
from core.support.deadline import checkpoint
from core.support.pacing import paced

# Sizes are in pixels.
_MARGIN = 18.0
_LEAST_CAPTION = 400.0
_SCREEN = 680.0  # The caption of a wider picture is enlarged, so that it can be read when the whole is in view.
_SPOT = 15.0
_FEWEST_CROWDED = 300  # A picture with fewer vertices can always be made out.
_MOST_INK = 5.0  # The edges of an even triangulation add up to about 3 times its side times the root of its vertices.
_CROWDED = (
    "crowded",
    "The graph is too large to draw well: its edges or its names crowd each other. Zoom in to read it.",
)
_BACKING = Look("backing", "none", PAPER)
_HALO = f' stroke="{PAPER}" stroke-width="3.5" paint-order="stroke"'


def scene_svg(scene: Scene, warnings: Sequence[tuple[str, str]] = ()) -> bytes:
    """Return the picture of a scene. The warnings go into its description."""
    painter = _Painter(scene, figure(scene.layout, measured(scene)))
    low, high = painter.bounds()
    size = high - low
    enlarged = max(1.0, max(size.real, 1.4 * size.imag) / _SCREEN)
    margin = _MARGIN * enlarged
    width = max(size.real, _LEAST_CAPTION * enlarged) if scene.keys or scene.notes else size.real
    caption, caption_height, caption_scale = _caption(scene, width, size.imag, enlarged)
    left = low.real - (width - size.real) / 2
    height = size.imag + (margin + caption_height if caption else 0.0)
    view = (left - margin, low.imag - margin, width + 2 * margin, height + 2 * margin)
    head = opening(view, scene.title, [*warnings, _CROWDED] if painter.is_crowded(size) else warnings)
    layers = [painter.regions(), painter.spokes(), painter.edges(enlarged), painter.leaders()]
    layers += [painter.vertices(), painter.labels(), painter.spots(enlarged)]
    if caption:
        place = f"translate({roughly(complex(left, high.imag + margin))}) scale({number(caption_scale, 4)})"
        caption = [f'<g class="legend" transform="{place}">', *caption, "</g>"]
    out = BytesIO()
    out.writelines(f"{element}\n".encode() for element in paced(chain([head], *layers, caption, ["</svg>"])))
    return out.getvalue()


def _caption(scene: Scene, width: float, height: float, scale: float) -> tuple[list[str], float, float]:
    """Return the caption's elements, its height and its scale. A long one is set smaller, to leave the picture room."""
    while True:
        elements, own_height = legend(scene, width / scale)
        if scale <= 1 or own_height * scale <= max(height / 3, width / 5):
            return elements, own_height * scale, scale
        scale = max(1.0, scale / 1.1)


def measured(scene: Scene) -> Texts:
    """Wrap and measure all that is written in a scene."""
    names: list[Text | None] = []
    for vertex, name in enumerate(scene.names):
        if vertex in scene.numbers:
            names.append(_numbered(scene.numbers[vertex], name or ""))
        else:
            names.append(None if name is None else wrapped(name))
    on_routes = {route: wrapped(text) for route, text in scene.route_texts.items()}
    in_regions = {region: wrapped(text) for region, text in scene.region_texts.items()}
    for region, heading in scene.region_numbers.items():
        in_regions[region] = _numbered(heading, scene.region_texts.get(region, ""))
    return Texts(names, on_routes, in_regions, bool(scene.arrows))


def _numbered(heading: str, text: str) -> Text:
    return replace(wrapped(f"{heading} \n{text}"), has_heading=True)


class _Painter:
    """Each method yields the elements of one layer."""

    def __init__(self, scene: Scene, fitted: Figure) -> None:
        self.scene = scene
        self.figure = fitted
        self.at = unpacked(fitted.layout.points)
        self.routes = fitted.layout.routes

    def bounds(self) -> tuple[complex, complex]:
        """Return two opposite corners of all that is drawn."""
        places = list(self.at)
        for box in paced([*self.figure.shapes, *(label.box for label in self.figure.labels())]):
            half = complex(box.half_width, box.half_height)
            places += [complex(box.x, box.y) - half, complex(box.x, box.y) + half]
        return corners_of(places)

    def is_crowded(self, size: complex) -> bool:
        """Say whether many names are far from their vertices, the edges are a tangle, or the whole is a thin strip."""
        vertices = self.figure.layout.size
        if vertices < _FEWEST_CROWDED:
            return False
        far = sum(label.leader is not None for label in self.figure.names.values())
        ink = sum(abs(self.at[route.head] - self.at[route.tail]) for route in paced(self.routes))
        shorter, longer = sorted((size.real, size.imag))
        return far > vertices / 3 or ink > _MOST_INK * math.sqrt(vertices) * longer or longer > 30 * shorter

    def regions(self) -> Iterator[str]:
        rounding = {bend: route.rounding for route in paced(self.routes) for bend in route.bends}
        for look, regions in _by_look(self.scene.region_looks):
            yield f'<g class="regions {look.kind}" {paint(look)} fill-rule="evenodd">'
            for region in regions:
                checkpoint()
                rings = [
                    ring_path([self.at[point] for point in ring], [rounding.get(point, 0.0) for point in ring])
                    for ring in self.figure.layout.regions[region]
                ]
                yield f'<path class="region" d="{"".join(rings)}"/>'
            yield "</g>"

    def spokes(self) -> Iterator[str]:
        for region, one, other in self.scene.spokes:
            box, start = self.figure.in_regions[region].box, (self.at[one] + self.at[other]) / 2
            way = start - complex(box.x, box.y)
            apart = max(abs(way.real) / box.half_width, abs(way.imag) / box.half_height)
            if apart > 1:
                end = complex(box.x, box.y) + way / apart
                yield f'<path class="dual" d="M{roughly(start)}L{roughly(end)}" {paint(DOTTED)}/>'

    def edges(self, enlarged: float) -> Iterator[str]:
        """In a large picture the edges are thicker, the marked ones most, so that they show from afar."""
        gaps = self._gaps()
        arrows = defaultdict(list)
        for index, vertex in paced(sorted(self.scene.arrows)):
            arrows[index].append(vertex)
        for look, routes in _by_look(self.scene.route_looks):
            thickening = max(1.0, min(enlarged / 2, 4.0 if look.rank > 2 else 1.6))
            yield f'<g class="edges {look.kind}" {paint(_thickened(look, thickening))}>'
            heads = []
            for index in routes:
                checkpoint()
                route = self.routes[index]
                line = [self.at[point] for point in route.points()]
                yield edge_element(line, route.rounding, gaps.get(index, []))
                for vertex in arrows.get(index, ()):
                    from_vertex = line[::-1] if vertex == route.head else line
                    heads.append(arrow_element(from_vertex, self.figure.shapes[vertex], look.width))
            yield "</g>"
            if heads:
                yield from (f'<g class="arrows" fill="{look.stroke}">', *heads, "</g>")

    def leaders(self) -> Iterator[str]:
        far = [(label.leader, label.box) for label in self.figure.labels() if label.leader is not None]
        if far:
            yield f'<g class="leaders" stroke="{GREY}" stroke-width="0.6" stroke-dasharray="1 2">'
            for point, box in paced(far):
                x = min(max(point.real, box.x - box.half_width), box.x + box.half_width)
                y = min(max(point.imag, box.y - box.half_height), box.y + box.half_height)
                yield f'<path d="M{roughly(point)}L{roughly(complex(x, y))}"/>'
            yield "</g>"

    def vertices(self) -> Iterator[str]:
        scene, fitted = self.scene, self.figure
        for vertex in sorted(range(fitted.layout.size), key=lambda vertex: scene.vertex_looks[vertex].rank):
            checkpoint()
            look, name = scene.vertex_looks[vertex], fitted.names.get(vertex)
            if name is None:
                if look.kind not in ("plain", "faint"):
                    yield _shape(fitted.shapes[vertex], replace(look, width=4.0))
                continue
            if fitted.are_names_inside:
                text = _label(name, f' fill="{look.ink}"')
            else:
                text = _label(name, f' fill="{look.fill if look.ink == PAPER else look.ink}"{_HALO}')
            title = f"<title>{escaped(scene.ids[vertex])}</title>"
            yield f'<g class="node {look.kind}">{title}{_shape(fitted.shapes[vertex], look)}{text}</g>'

    def labels(self) -> Iterator[str]:
        for route, label in self.figure.on_routes.items():
            checkpoint()
            look = self.scene.route_looks[route]
            ink = look.stroke if look.rank in (2, 3) else INK
            box = label.box
            backing = Box(box.x, box.y, box.half_width, box.half_height - PADDING)
            yield _shape(backing, _BACKING) + _label(label, f' class="edge-label" fill="{ink}"')
        for label in self.figure.in_regions.values():
            checkpoint()
            yield _label(label, f' class="region-label" fill="{INK}"')

    def spots(self, enlarged: float) -> Iterator[str]:
        for spot in self.scene.spots:
            yield spot_element(self.at[spot].real, self.at[spot].imag, _SPOT * enlarged**0.8)

    def _gaps(self) -> dict[int, list[Gap]]:
        """Give one of the two routes at each crossing a gap, which is longer where they cross at a narrow angle."""
        looks = self.scene.route_looks
        gaps = defaultdict(list)
        for point in paced(self.figure.crossing_points):
            passes = [(point.route, point.along), (point.other, point.other_along)]
            (under, along), (over, _) = sorted(passes, key=lambda each: (looks[each[0]].rank, each[0]))
            if looks[under].rank >= 0:  # A dotted line has gaps enough.
                half = (3.8 + looks[over].width / 2) / max(0.4, point.sine)
                gaps[under].append((along - half, along + half))
        return gaps


def _thickened(look: Look, factor: float) -> Look:
    dashes = " ".join(number(float(dash) * factor) for dash in look.dashes.split())
    return replace(look, width=look.width * factor, dashes=dashes)


def _by_look(looks: Sequence[Look]) -> list[tuple[Look, list[int]]]:
    """Return each look with the indices that have it, from the lowest rank."""
    groups = defaultdict(list)
    for index, look in paced(enumerate(looks)):
        groups[look].append(index)
    return sorted(groups.items(), key=lambda group: group[0].rank)


def _shape(box: Box, look: Look) -> str:
    middle = complex(box.x, box.y)
    if box.half_width == box.half_height:
        centre = exactly(middle, '" cy="')
        return f'<circle cx="{centre}" r="{number(box.half_width)}" {paint(look)}/>'
    corner = roughly(middle - complex(box.half_width, box.half_height), '" y="')
    size = f'width="{number(2 * box.half_width)}" height="{number(2 * box.half_height)}"'
    return f'<rect x="{corner}" {size} rx="{number(corner_radius(box))}" {paint(look)}/>'


def _label(label: Label, attributes: str) -> str:
    """A label is shrunk by a transform, because browsers do not set text below some least size."""
    if label.font != NAME_FONT:
        attributes += f' font-size="{number(label.font)}"'
    half_height = label.text.size(label.font)[1] / 2
    if math.isclose(label.shrinking, 1.0):
        return text_element(label.text, label.font, label.box.x, label.box.y - half_height, attributes)
    place = f"translate({roughly(complex(label.box.x, label.box.y))}) scale({number(label.shrinking)})"
    return text_element(label.text, label.font, 0, -half_height, f'{attributes} transform="{place}"')

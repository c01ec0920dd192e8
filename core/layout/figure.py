"""Fitting a layout to its measured texts. The result is in pixels, and is drawn as it is.

Names stand inside their vertices if some reasonable scale keeps those apart and clear of other edges. Otherwise the
vertices are dots and the names stand beside them, which works for any layout, however cramped.
"""

# build: interpreted

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import fmean

from core.layout.bows import bowed
from core.layout.boxes import Box, Grid
from core.layout.crossing_points import CrossingPoint
from core.layout.interior import roomiest_free_place, roomiest_place
from core.layout.model import Layout, Region, Route, corners_of, packed, short_edge, unpacked
from core.layout.placement import Label, Placer, box_for
from core.layout.smoothing import crossing_points, lines_of, smoothed
from core.layout.text import Text
from core.support.deadline import checkpoint
from core.support.pacing import paced

# Sizes are in pixels.
NAME_FONT = 13.0
SMALL_FONT = 11.0
SHORT_EDGE = 60.0
_LEAST_RADIUS = 12.5
_DOT = 5.0
_NAMELESS_DOT = 1.2
_CELL = 64.0
_MOST_CELLS = 400_000  # Lines that touch more cells are not minded when labels are placed.
_MOST_BENDS = 60_000  # Lines with more bends in all are not minded either, and get no gaps where they cross.
_MAP_SIDE = 360.0  # A map is at least so wide, and wider the more points it has.
_FEW = 80  # A picture of so few vertices may grow more for the sake of its names.


@dataclass
class Texts:
    """What is written in a picture: by vertex, by route and by region. A vertex without a name is a mere speck."""

    names: list[Text | None]
    on_routes: dict[int, Text] = field(default_factory=dict)
    in_regions: dict[int, Text] = field(default_factory=dict)
    has_arrows: bool = False


@dataclass
class Figure:
    """A layout in pixels, with y downwards, and with a shape for each vertex and a place for each text."""

    layout: Layout
    shapes: list[Box]
    are_names_inside: bool
    names: dict[int, Label] = field(default_factory=dict)
    on_routes: dict[int, Label] = field(default_factory=dict)
    in_regions: dict[int, Label] = field(default_factory=dict)
    crossing_points: list[CrossingPoint] = field(default_factory=list)

    def labels(self) -> list[Label]:
        """Return all its labels."""
        return [*self.names.values(), *self.on_routes.values(), *self.in_regions.values()]


def shape_for(name: Text | None) -> Box:
    """Return the shape that holds a name, round the origin. It is a circle if the name is short."""
    if name is None:
        return Box(0.0, 0.0, _NAMELESS_DOT, _NAMELESS_DOT)
    width, height = name.size(NAME_FONT)
    if len(name.lines) == 1 and width < 2 * _LEAST_RADIUS:
        radius = max(_LEAST_RADIUS, math.ceil(width / 2 + 4))
        return Box(0.0, 0.0, radius, radius)
    return Box(0.0, 0.0, math.ceil(width / 2 + 9), max(_LEAST_RADIUS, math.ceil(height / 2 + 4)))


def fit(layout: Layout, texts: Texts) -> Figure:
    """Scale a layout to suit its texts, and place them so that none covers another."""
    sizes = [shape_for(name) for name in paced(texts.names)]
    stretch = 1.0 if layout.keeps_shape else _stretch(sizes)
    at = [complex(place.real * stretch, -place.imag) for place in paced(unpacked(layout.points))]
    scaling = _Scaling(layout, texts, at, sizes)
    inside = scaling.for_names_inside()
    scale = _rounded_up(inside or scaling.for_names_beside())
    # The scale has two digits and the stretch is in quarters, so whole coordinates are not rounded at all.
    decimals = 2 if layout.crossings is None else max(0, 3 - math.floor(math.log10(scale)))
    at = [complex(round(place.real * scale, decimals), round(place.imag * scale, decimals)) for place in paced(at)]
    if not inside:
        sizes = [shape_for(None) if name is None else Box(0.0, 0.0, _DOT, _DOT) for name in paced(texts.names)]
    shapes = [_moved(size, place) for size, place in paced(zip(sizes, at, strict=False))]
    grid = Grid(_CELL)
    for name, shape in paced(zip(texts.names, shapes, strict=True)):
        if name is not None:
            grid.add(shape)
    at, routes = smoothed(at, layout.routes, layout.crossings or [], shapes)
    routes = bowed(at, routes, shapes, grid)
    figure = Figure(replace(layout, points=packed(at), routes=routes), shapes, bool(inside))
    lines = lines_of(at, routes) if _has_few_bends(routes) else []
    grid.add_lines(lines, _MOST_CELLS)
    placer = Placer(grid)
    for region, (place, room) in paced(scaling.region_places.items()):
        text = texts.in_regions[region]
        clear = _clear_of_vertices(at, layout.regions[region], text, place * scale, room * scale, grid)
        figure.in_regions[region] = placer.within(text, NAME_FONT, *clear)
    _place_names(figure, texts, placer)
    for route, text in texts.on_routes.items():
        figure.on_routes[route] = placer.along(text, SMALL_FONT, _places_along(at, routes[route]), route)
    if layout.crossings != [] or any(route.is_free for route in routes):
        figure.crossing_points = crossing_points(lines, max(16.0, scaling.side * scale / math.sqrt(len(lines) + 1)))
    return figure


class _Scaling:
    """Finds how many pixels a unit of the layout needs."""

    def __init__(self, layout: Layout, texts: Texts, at: list[complex], sizes: list[Box]) -> None:
        self.layout, self.texts, self.at = layout, texts, at
        self.named = {vertex: size for vertex, size in enumerate(sizes) if texts.names[vertex] is not None}
        low, high = corners_of(at)
        self.side = max(high.real - low.real, high.imag - low.imag) or 1.0
        self.unit = layout.unit or short_edge(at, layout.routes) or self.side / math.sqrt(layout.size + 1)
        self.unit = max(self.unit, self.side / (2000 + layout.size))  # One far vertex must not make a vast picture.
        if layout.is_map:  # Its shortest edges may be mere pieces of a curve, which need no room.
            self.unit = max(self.unit, 0.6 * self.side / math.sqrt(len(self.named) + 1))
        self.region_places: dict[int, tuple[complex, float]] = {}
        for region, text in texts.in_regions.items():
            checkpoint()
            size = box_for(text, NAME_FONT)
            self.region_places[region] = roomiest_place(at, layout.regions[region], size.half_width, size.half_height)
        least_side = _MAP_SIDE + 8 * math.sqrt(len(at)) if layout.is_map else 0.0
        self.least = max(self._for_regions(), least_side / self.side)
        self.margin = 14.0 if texts.has_arrows else 8.0  # This much of each edge stays visible at each end.
        if texts.on_routes:
            self.margin += fmean(text.size(SMALL_FONT)[0] for text in paced(texts.on_routes.values())) / 2 + 3

    def for_names_inside(self) -> float | None:
        """Return the least scale at which the names fit inside the vertices, or None if that is unreasonably large."""
        if not self.named:
            return None
        usual = fmean(size.half_width + size.half_height for size in self.named.values()) + 2 * self.margin
        scale = max(self.least, (SHORT_EDGE if len(self.named) > 1 else 1.0) / self.unit)
        most = max(scale, usual * (4.0 if len(self.named) <= _FEW else 2.2) / self.unit)
        while scale <= most and (apart := self._first_overlap(scale)) is not None:
            scale /= max(1e-9, min(0.93, apart))
        if scale <= most:
            scale /= max(1e-9, self._apart_from_edges(scale))
        return scale if scale <= most else None

    def for_names_beside(self) -> float:
        """Return a scale at which most names find room next to their dots, and all of them somewhere."""
        if not self.named:
            return self.least or SHORT_EDGE / self.unit
        areas = [4 * size.half_width * size.half_height for size in self.named.values()]
        by_area = math.sqrt(5 * sum(areas)) / self.side
        short = max(0.7 * SHORT_EDGE, 1.3 * math.sqrt(fmean(areas))) + 2 * self.margin - 12
        return max(self.least, by_area, short / self.unit)

    def _for_regions(self) -> float:
        """Return the scale at which nearly all regions hold their labels at full size, within reason."""
        rooms = sorted(room for _, room in self.region_places.values() if room > 0)
        if not rooms:
            return 0.0
        return min(1.15 / rooms[len(rooms) // 7], max(1100, 150 * math.sqrt(len(rooms))) / self.side)

    def _first_overlap(self, scale: float) -> float | None:
        """Return how far `apart_from` each other the first two shapes are that are too near at this scale."""
        grid = Grid(_CELL)
        for vertex, size in self.named.items():
            checkpoint()
            box = _moved(size, self.at[vertex] * scale, self.margin)
            other = grid.overlapping(box)
            if other is not None:
                return box.apart_from(other)
            grid.add(box)
        return None

    def _apart_from_edges(self, scale: float) -> float:
        """Return the least distance from a shape to another's edge, where 1 is enough, or 0 if it is too much work."""
        routes = [route for route in self.layout.routes if not route.is_free]
        grid = Grid(_CELL)
        at = [place * scale for place in paced(self.at)]
        if not (_has_few_bends(routes) and grid.add_lines(lines_of(at, routes), _MOST_CELLS)):
            return 1.0 if self.layout.unit else 0.0  # A layout that has set its own unit has left room for the names.
        least = 1.0
        for vertex, size in self.named.items():
            checkpoint()
            box = _moved(size, self.at[vertex] * scale, 1.0 if size.half_width == size.half_height else 4.0)
            for line in grid.lines_through(box):
                if vertex not in (routes[line.owner].tail, routes[line.owner].head):
                    least = min(least, box.apart_from_line(line))
        return least


def _has_few_bends(routes: Sequence[Route]) -> bool:
    return sum(len(route.bends) for route in routes) <= _MOST_BENDS


def _stretch(sizes: Sequence[Box]) -> float:
    """Return how much wider the picture should be, in quarters, because its names are wide."""
    if not sizes:
        return 1.0
    shape = fmean(size.half_width + 10 for size in sizes) / fmean(size.half_height + 10 for size in sizes)
    return max(1.0, min(2.0, round(4 * shape**0.6) / 4))


def _rounded_up(scale: float) -> float:
    digit = 10.0 ** (math.floor(math.log10(scale)) - 1)
    return math.ceil(scale / digit) * digit


def _moved(size: Box, place: complex, margin: float = 0.0) -> Box:
    return Box(place.real, place.imag, size.half_width + margin, size.half_height + margin)


def _clear_of_vertices(
    at: Sequence[complex], region: Region, text: Text, place: complex, room: float, grid: Grid
) -> tuple[complex, float]:
    """Return the place and the room for a region's label. It moves if a vertex's shape reaches over the given place."""
    if grid.overlapping(box_for(text, NAME_FONT, place, min(1.0, room))) is None:
        return place, room
    free = roomiest_free_place(at, region, box_for(text, NAME_FONT), grid)
    return free if free is not None and free[1] >= min(1.0, room) / 2 else (place, room)


def _place_names(figure: Figure, texts: Texts, placer: Placer) -> None:
    for vertex, name in paced(enumerate(texts.names)):
        if name is None:
            continue
        place = complex(figure.shapes[vertex].x, figure.shapes[vertex].y)
        if figure.are_names_inside:
            figure.names[vertex] = Label(name, box_for(name, NAME_FONT, place), NAME_FONT)
        else:
            figure.names[vertex] = placer.beside(name, NAME_FONT, place, _DOT)


def _places_along(at: Sequence[complex], route: Route) -> list[complex]:
    """Return some places on a route, from its middle outwards."""
    line = [at[point] for point in route.points()]
    length = sum(abs(b - a) for a, b in pairwise(line))
    return [place_along(line, part * length) for part in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)]


def place_along(line: Sequence[complex], distance: float) -> complex:
    """Return the place at some distance from the start of a line that may bend."""
    for a, b in pairwise(line):
        if distance < abs(b - a):
            return a + (b - a) * distance / abs(b - a)
        distance -= abs(b - a)
    return line[-1]

"""A scene: a layout, and the marks and texts that turn it into the picture of one answer."""

# build: interpreted

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from core.layout.model import Layout, Region
from core.render import looks
from core.render.looks import Look
from core.support.pacing import paced

Pair = tuple[int, int]

_MOST_ROWS = 14


@dataclass(frozen=True)
class Key:
    """An entry of the legend: a sample of a look, and what it means."""

    sample: Literal["vertex", "edge", "region", "spot"]
    look: Look
    text: str


def pairs_of(ends: Iterable[int]) -> list[Pair]:
    """Return a flat list of ends as pairs."""
    flat = list(ends)
    return list(zip(flat[::2], flat[1::2], strict=True))


class Scene:
    """All is by the index of a vertex, a route or a region of the layout. A vertex whose name is None is a speck.

    `ids` has each vertex's own label, which the name may replace by a caption. A number stands in bold above a name.
    `arrows` has a route and the vertex that it points at. `spots` are points of the layout that get a ring.
    `spokes` has a region and two points, whose middle is joined to the region's label by a dotted line.
    """

    def __init__(self, layout: Layout, title: str, ids: list[str], names: list[str | None]) -> None:
        self.layout = layout
        self.title = title
        self.ids = ids
        self.names = names
        self.numbers: dict[int, str] = {}
        self.vertex_looks = [looks.VERTEX] * layout.size
        self.route_looks = [looks.EDGE] * len(layout.routes)
        self.region_looks = [looks.LAND] * len(layout.regions)
        self.route_texts: dict[int, str] = {}
        self.region_texts: dict[int, str] = {}
        self.region_numbers: dict[int, str] = {}
        self.arrows: set[Pair] = set()
        self.spokes: list[tuple[int, int, int]] = []
        self.spots: list[int] = []
        self.keys: list[Key] = []
        self.notes: list[str] = []

    def routes_of(self, pair: Pair) -> list[int]:
        """Return the routes between two vertices."""
        return self._routes_by_ends.get((min(pair), max(pair)), [])

    def fade(self) -> None:
        """Make everything faint, so that what is marked afterwards stands out."""
        self.vertex_looks = [looks.FAINT_VERTEX] * self.layout.size
        self.route_looks = [looks.FAINT] * len(self.layout.routes)

    def mark_vertices(self, vertices: Iterable[int], look: Look, meaning: str = "") -> None:
        """Give some vertices a look. If there are any, its meaning goes into the legend."""
        marked = list(vertices)
        for vertex in marked:
            self.vertex_looks[vertex] = look
        if marked and meaning:
            self.keys.append(Key("vertex", look, meaning))

    def mark_edges(self, pairs: Iterable[Pair], look: Look, meaning: str = "", with_repeats: bool = True) -> None:
        """Give the edges between some pairs a look. If there are any, its meaning goes into the legend."""
        routes = [route for pair in paced(pairs) for route in self.routes_of(pair)[: None if with_repeats else 1]]
        for route in routes:
            self.route_looks[route] = look
        if routes and meaning:
            self.keys.append(Key("edge", look, meaning))

    def write_on(self, route: int, text: str) -> None:
        """Write a text on a route, after any that it has already."""
        self.route_texts[route] = f"{self.route_texts[route]}, {text}" if route in self.route_texts else text

    def add_region(self, region: Region, look: Look, text: str = "", number: str = "") -> None:
        """Add a filled region, with a number and a text inside it."""
        if number:
            self.region_numbers[len(self.layout.regions)] = number
        if text:
            self.region_texts[len(self.layout.regions)] = text
        self.layout.regions.append(region)
        self.region_looks.append(look)

    def add_table(self, rows: list[Key], what: str) -> None:
        """Add rows to the legend, but no more than a glance takes in."""
        self.keys += rows[:_MOST_ROWS]
        if len(rows) > _MOST_ROWS:
            self.notes.append(f"The legend has the first {_MOST_ROWS} of {len(rows):,} {what}.")

    def name(self, vertex: int) -> str:
        """Return a vertex's name on one line, for the legend."""
        return " ".join((self.names[vertex] or self.ids[vertex]).split())

    def edge_name(self, pair: Pair) -> str:
        """Return the names of an edge's two ends."""
        return self.listed(pair, " \N{EN DASH} ")

    def listed(self, vertices: Iterable[int], between: str = ", ", most: int = 8) -> str:
        """Return the names of some vertices. Of a long list, the middle is left out and counted."""
        every = list(vertices)
        if len(every) <= most:
            return between.join(map(self.name, every))
        first = map(self.name, every[: most - 2])
        return between.join([*first, f"({len(every) - most + 1:,} more)", self.name(every[-1])])

    @cached_property
    def _routes_by_ends(self) -> dict[Pair, list[int]]:
        routes = defaultdict(list)
        for index, route in paced(enumerate(self.layout.routes)):
            routes[min(route.tail, route.head), max(route.tail, route.head)].append(index)
        return routes

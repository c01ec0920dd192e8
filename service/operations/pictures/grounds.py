"""The grounds on which an answer is marked: the file's own map where it has one, and otherwise a layout of ours."""

# build: interpreted

import math
from collections.abc import Iterable

from core.graph import Graph
from core.layout.interior import roomiest_place
from core.layout.model import Layout, Region, corners_of, packed, unpacked
from core.model.document import Document
from core.model.geography import Geography
from core.proofs import Conflict, Points
from core.questions.picture_layouts import any_layout, map_layout
from core.support.arrays import listed
from core.support.deadline import checkpoint
from core.support.pacing import paced
from core.verify.sweep import sweep
from service.operations.pictures.common import shapes_of
from service.operations.request import Request

_GEOGRAPHIC = ("4326", "4269", "4258", "CRS84")
_MOST_CORNERS = 1_500_000  # A map with more is shown as a plain graph.


def usual_layout(request: Request, must_be_plane: bool = False) -> Layout:
    """Return the file's own layout if it has one, or else the clearest of ours."""
    graph = request.graph
    return own_layout(request, graph.simple_ends(), must_be_plane) or any_layout(
        graph, shapes_of(request), request.limits
    )


def own_layout(request: Request, ends: Iterable[int], must_be_plane: bool = False) -> Layout | None:
    """Return some edges drawn between the file's own positions, or None if it has none.

    With `must_be_plane`, positions at which those edges would cross do not count. A map's regions always do.
    """
    document, edges = request.document, listed(*ends)
    regions = _regions_layout(document, edges)
    points = document.points()
    if regions is not None or points is None or document.graph.size < 2:
        return regions
    if must_be_plane and isinstance(sweep(Graph(document.graph.size, edges), points), Conflict):
        return None
    if 2 * len(set(unpacked(points))) <= document.graph.size:  # Some tools write (0, 0) for every vertex.
        return None
    return layout_at(document, points, edges)


def layout_at(document: Document, points: Points, ends: Iterable[int], more: Iterable[complex] = ()) -> Layout:
    """Return some edges drawn between given points. Any more places follow the vertices in the layout."""
    places = [*unpacked(points)[: document.graph.size], *more]
    return map_layout(document.graph.size, ends, *_projected(document, places))


def _regions_layout(document: Document, ends: Iterable[int]) -> Layout | None:
    """Return a map of regions, each with its vertex inside. Region k of the layout is that of vertex k."""
    geography, size = document.attributes.geography, document.graph.size
    if geography is None or geography.rings is None:
        return None
    places = [0j] * size
    regions: list[Region] = []
    for vertex in range(size):
        checkpoint()
        regions.append([])
        for ring in geography.rings(vertex):
            corners = [complex(x, y) for x, y in (ring[:-1] if ring[0] == ring[-1] else ring)]
            regions[-1].append(list(range(len(places), len(places) + len(corners))))
            places += corners
        if len(places) > _MOST_CORNERS:
            return None
    if len(places) == size:
        return None
    places[:size] = [places[size]] * size
    layout = map_layout(size, ends, *_projected(document, places))
    at = unpacked(layout.points)
    low, high = corners_of(at)
    nowhere = [vertex for vertex in range(size) if not regions[vertex]]
    for index, vertex in enumerate(nowhere):  # A feature without a geometry stands in a row below the map.
        at[vertex] = complex(low.real + (high.real - low.real) * (index + 0.5) / len(nowhere), low.imag - 30)
    for vertex, region in paced(enumerate(regions)):
        if region:
            at[vertex], _ = roomiest_place(at, region, 1.0, 1.0)
    layout.points, layout.regions = packed(at), regions
    return layout


def _projected(document: Document, places: list[complex]) -> tuple[list[complex], float]:
    """Return the places of a map, and the length of a degree of longitude in degrees of latitude.

    A map that reaches over the antimeridian, as Alaska does, is joined up. Other coordinates stay as they are.
    """
    geography = document.attributes.geography or Geography()
    is_stated = geography.crs.upper().endswith(_GEOGRAPHIC) if geography.crs else geography.is_geojson
    low, high = corners_of(places)
    is_in_range = max(-low.real, high.real) <= 360 and max(-low.imag, high.imag) <= 90.001
    if not (is_in_range and (is_stated or document.attributes.is_lon_lat)):
        return places, 1.0
    joined = [place - 360 if place.real > 0 else place for place in places]
    west, east = corners_of(joined)
    if high.real - low.real > 340 and east.real - west.real < 200:
        places = joined
    return places, max(0.2, math.cos(math.radians((low.imag + high.imag) / 2)))

"""Questions about a drawing that is a map: how large are its regions on the earth, and where do its lines cross?"""

# build: interpreted

import math
import re
from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction

from core.model.document import Document
from core.model.geography import FeatureNote, Geography, place
from core.proofs import CROSSING, VERTEX_ON_EDGE, Conflict, Dual, Points
from core.support.deadline import tick
from core.verify.rotation import Faces

# WGS 84, and the usual other names and datums of longitude and latitude.
_EQUATORIAL_RADIUS = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_ECCENTRICITY = math.sqrt(_FLATTENING * (2 - _FLATTENING))
_IN_DEGREES = re.compile(
    r"CRS:?(84|83|27)|proj=(longlat|latlong)|^\s*(GEOG|WGS ?84$)"
    r"|(^|[:/])(4326|4979|4269|4267|4258|4283|7844|4167|4171|4612|6668|4617|4674|4490|4277|4230)$",
    re.IGNORECASE,
)


@dataclass
class Site:
    """Where a drawing is no embedding. `features` has those of a map that meet there. `detail` may be empty."""

    point: list[float]
    features: list[str | int]
    detail: str


def square_metres(document: Document, points: Points, faces: Faces, dual: Dual) -> list[float] | None:
    """Return the area of each region on the earth, or None unless the points are longitudes and latitudes.

    The ellipsoid is mapped to a sphere in a way that keeps areas (by the authalic latitude), and each edge is taken as
    an arc of a great circle there. An outer face runs clockwise, so it takes from its region what it encloses.
    """
    if not is_in_degrees(document, points):
        return None
    whole = _zone(1.0)
    tangents = []  # of half the authalic latitude
    for vertex in range(document.graph.size):
        tick(vertex)
        sine = max(-1.0, min(1.0, _zone(math.sin(math.radians(points.y[vertex]))) / whole))
        tangents.append(math.tan(math.asin(sine) / 2))
    excess = [0.0] * (len(dual.region) - len(dual.outer) + 1)
    for face in range(faces.count):
        previous = faces.vertices[faces.start[face + 1] - 1]
        for at in range(faces.start[face], faces.start[face + 1]):
            tick(at)
            vertex = faces.vertices[at]
            eastwards = math.radians(points.x[vertex] - points.x[previous])
            excess[dual.region[face]] -= _down_to_equator(eastwards, tangents[previous], tangents[vertex])
            previous = vertex
    return [abs(area) * _EQUATORIAL_RADIUS**2 * whole / 2 for area in excess]


def site_of(document: Document, points: Points, conflict: Conflict) -> Site:
    """Say where a conflict is. If the points are the file's own, also say what meets there and which option helps."""
    vertices = list(conflict.vertices)
    x, y = _crossing_point(points, vertices) if conflict.kind == CROSSING else _point_of(points, vertices[0])
    if not _are_own(document, points):
        return Site([x, y], [], "")
    names = [document.labels.name(vertex) for vertex in vertices]
    geography = document.attributes.geography
    notes: list[FeatureNote] = []
    if geography is not None and geography.notes is not None:
        edges = [vertices[:2], vertices[2:]] if conflict.kind == CROSSING else [vertices[:1], vertices[1:]]
        positions = [position for edge in edges if (position := _first_edge_with(document, edge)) is not None]
        features = sorted({bisect_right(geography.first_edges, position) - 1 for position in positions})
        notes = [geography.notes(feature) for feature in features]
    if len(notes) == 2:
        verb = "cross" if conflict.kind == CROSSING else "touch, without a common point in the file,"
        fault = f"The features {notes[0]} and {notes[1]} {verb}"
    elif notes and conflict.kind == CROSSING:
        fault = f"The feature {notes[0]} crosses itself"
    elif notes:
        fault = f"A point lies in the middle of a line of the feature {notes[0]}"
    elif conflict.kind == CROSSING:
        fault = f"The edges {names[0]}-{names[1]} and {names[2]}-{names[3]} cross"
    elif conflict.kind == VERTEX_ON_EDGE:
        fault = f"The vertex {names[0]} lies on the edge {names[1]}-{names[2]}"
    else:
        fault = f"The vertices {names[0]} and {names[1]} are both"
    advice = "Set split=true to put a vertex wherever lines cross or touch, and snap to close gaps as well."
    return Site([x, y], [note.name for note in notes], f"{fault} at {place(x, y)}. {advice}")


def _zone(sine: float) -> float:
    """Return the ellipsoid's area between the equator and a latitude, in units of pi times its radius squared."""
    bent = _ECCENTRICITY * sine
    return (1 - _ECCENTRICITY**2) * (sine / (1 - bent * bent) + math.atanh(bent) / _ECCENTRICITY)


def _down_to_equator(eastwards: float, tangent: float, next_tangent: float) -> float:
    """Return the signed area between an edge and the equator, on a sphere of radius 1."""
    if abs(eastwards) >= math.pi:  # such an edge is the rim of a flat map, and no great circle
        return eastwards * (tangent / (1 + tangent**2) + next_tangent / (1 + next_tangent**2))
    return 2 * math.atan2(math.tan(eastwards / 2) * (tangent + next_tangent), 1 + tangent * next_tangent)


def is_in_degrees(document: Document, points: Points) -> bool:
    """GeoJSON is in degrees unless it says otherwise, or its numbers cannot be."""
    geography = document.attributes.geography or Geography()
    is_stated = _IN_DEGREES.search(geography.crs) if geography.crs else geography.is_geojson
    if not (is_stated or document.attributes.is_lon_lat):
        return False
    for vertex in range(document.graph.size):
        tick(vertex)
        if not (-180.001 <= points.x[vertex] <= 360.001 and abs(points.y[vertex]) <= 90.001):
            return False
    return _are_own(document, points)


def _are_own(document: Document, points: Points) -> bool:
    """Say whether the points are those of the file, and not others that were sent as an option."""
    for vertex in range(document.graph.size):
        tick(vertex)
        if _point_of(points, vertex) != (document.attributes.x.at(vertex), document.attributes.y.at(vertex)):
            return False
    return True


def _point_of(points: Points, vertex: int) -> tuple[float, float]:
    return points.x[vertex], points.y[vertex]


def _crossing_point(points: Points, vertices: list[int]) -> tuple[float, float]:
    (ax, ay), (bx, by), (cx, cy), (dx, dy) = (map(Fraction, points.exactly(vertex)) for vertex in vertices)
    turn = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx)
    share = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / turn if turn else 0
    return float(ax + share * (bx - ax)), float(ay + share * (by - ay))


def _first_edge_with(document: Document, vertices: list[int]) -> int | None:
    """Return the position of the first edge that has all these vertices as ends."""
    ends, wanted = document.graph.ends, set(vertices)
    for position in range(len(ends) // 2):
        tick(position)
        if wanted <= {ends[2 * position], ends[2 * position + 1]}:
            return position
    return None

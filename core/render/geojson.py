"""Answers as GeoJSON: a map's own features with their colours, and the regions of a drawing as polygons."""

# build: interpreted

from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from itertools import groupby, pairwise

import msgspec
from librt.vecs import vec
from mypy_extensions import i32

from core.errors import invalid
from core.model.document import Document
from core.model.geography import Members
from core.model.plan import Point
from core.proofs import Dual, Points
from core.support.arrays import bucket_sort, identity
from core.support.deadline import checkpoint, tick
from core.support.pacing import paced
from core.verify.rotation import Faces

_PROPERTIES = msgspec.json.Decoder(dict[str, msgspec.Raw] | None)


def coloured_features(document: Document, colours: vec[i32]) -> bytes:
    """Return the features as they were sent, each with the property `color`.

    A feature that has that property already keeps the old value as `previous_color`.
    """
    geography = document.attributes.geography
    if geography is None or geography.features is None:
        detail = "Only a map of regions can be returned as GeoJSON. Send GeoJSON or TopoJSON, with polygons=regions."
        raise invalid([{"parameter": "output", "detail": detail}])
    return _collection(geography.members, _coloured(geography.features, colours))


def _coloured(features: Callable[[int], Members], colours: vec[i32]) -> Iterator[bytes]:
    for vertex, colour in enumerate(colours):
        feature = features(vertex)
        feature["properties"] = _with_colour(feature.get("properties", b"null"), colour, vertex)
        yield _object(feature)


def region_polygons(
    document: Document, points: Points, faces: Faces, dual: Dual, square_metres: list[float] | None
) -> bytes:
    """Return a valid Polygon for each region but the outside. Its outer ring runs anticlockwise, and its holes not."""
    members = _coordinate_system(document, square_metres is not None)
    return _collection(members, _polygons(points, faces, dual, square_metres))


def _polygons(points: Points, faces: Faces, dual: Dual, square_metres: list[float] | None) -> Iterator[bytes]:
    x, y, region_of = points.x, points.y, dual.region
    by_region = bucket_sort(identity(faces.count), region_of, faces.count + 1)
    for region, own_faces in groupby(paced(by_region), key=lambda face: region_of[face]):
        if region == 0:
            continue
        cycles = (cycle for face in own_faces for cycle in _cycles(faces, face))
        rings = [[(x[vertex], y[vertex]) for vertex in cycle] for cycle in cycles]
        if len(rings) > 1:
            rings.insert(0, rings.pop(rings.index(max(rings, key=_twice_the_area))))
        properties = {"region": region, "area": None if dual.areas is None else dual.areas[region]}
        if square_metres is not None:
            properties["area_m2"] = square_metres[region]
        geometry = {"type": "Polygon", "coordinates": rings}
        yield msgspec.json.encode({"type": "Feature", "properties": properties, "geometry": geometry})


def _with_colour(properties: bytes, colour: int, feature: int) -> bytes:
    try:
        members = {name: bytes(value) for name, value in (_PROPERTIES.decode(properties) or {}).items()}
    except msgspec.DecodeError:
        if properties != b"[]":  # which is how PHP writes an empty object
            detail = f"The properties of feature {feature} are not a JSON object, so it cannot get a color. Mend them."
            raise invalid([{"parameter": "output", "detail": detail}]) from None
        members = {}
    if "color" in members:
        name = "previous_color"
        while name in members:
            name = f"previous_{name}"
        members[name] = members["color"]
    members["color"] = b"%d" % colour
    return _object(members)


def _object(members: Members) -> bytes:
    return msgspec.json.encode({name: msgspec.Raw(value) for name, value in members.items()})


def _collection(members: Members, features: Iterable[bytes]) -> bytes:
    """The features are written one at a time, so that a large answer is held only once."""
    out = BytesIO()
    out.write(_object({"type": b'"FeatureCollection"', **members}).removesuffix(b"}") + b',"features":[')
    for index, feature in enumerate(paced(features)):
        out.write(b"," + feature if index else feature)
    out.write(b"]}")
    return out.getvalue()


def _coordinate_system(document: Document, is_in_degrees: bool) -> Members:
    """Return the member that tells a GIS where the map lies. Without one, it takes the coordinates for degrees."""
    geography = document.attributes.geography
    if geography is not None and "crs" in geography.members:
        return {"crs": geography.members["crs"]}
    if geography is None or not geography.crs or is_in_degrees:
        return {}
    return {"crs": msgspec.json.encode({"type": "name", "properties": {"name": geography.crs}})}


def _cycles(faces: Faces, face: int) -> Iterator[list[int]]:
    """Yield the simple cycles that a face's walk consists of, each with its first vertex again at the end.

    Whenever the walk comes back to a vertex, what it did since is cut off. A step there and back is a dead end.
    """
    first, end = faces.start[face], faces.start[face + 1]
    path: list[int] = []
    place_in_path: dict[int, int] = {}
    for at in range(first, end + 1):
        tick(at)
        vertex = faces.vertices[at if at < end else first]
        if vertex in place_in_path:
            cycle = path[place_in_path[vertex] :]
            del path[place_in_path[vertex] :]
            for passed in cycle:
                del place_in_path[passed]
            if len(cycle) > 2:
                yield [*cycle, vertex]
        place_in_path[vertex] = len(path)
        path.append(vertex)


def _twice_the_area(ring: list[Point]) -> float:
    """Return a positive number if the ring runs anticlockwise."""
    checkpoint()
    x, y = ring[0]
    return sum((ax - x) * (by - y) - (ay - y) * (bx - x) for (ax, ay), (bx, by) in pairwise(ring))

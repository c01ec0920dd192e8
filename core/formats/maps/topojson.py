"""TopoJSON, which is read by writing one of its objects as GeoJSON.

A line or a ring is a list of arcs, which neighbours share; the arc ~k is arc k backwards. With a `transform`, the
points are integers on a grid, and each point of an arc is given as the step from the one before it.
"""

# build: interpreted

from itertools import accumulate
from typing import Any

import msgspec

from core.errors import Refusal, TooLarge, clipped, invalid, invalid_at
from core.formats.json.text import ARRAY, OBJECT, JsonText
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_ARC_DEPTHS = {"LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_BETWEEN_POINTS = b"],["


class _Transform(msgspec.Struct):
    scale: tuple[float, float]
    translate: tuple[float, float]


class _Geometry(msgspec.Struct):
    type: str | None = None
    arcs: list[Any] | None = None
    coordinates: list[Any] | None = None
    geometries: list[msgspec.Raw] = []
    id: msgspec.Raw = msgspec.Raw()
    bbox: msgspec.Raw = msgspec.Raw()
    properties: msgspec.Raw = msgspec.Raw(b"{}")


def as_geojson(text: JsonText, object_name: str | None) -> bytes:
    """Return the chosen object of a topology as a FeatureCollection. It need not be named if it is the only one."""
    members = text.members(text.root, "#")
    name, at = _chosen_object(text, members.get("objects", NONE), object_name)
    pointer = "#/objects/" + name.replace("~", "~0").replace("/", "~1")
    topology = _Topology(text, members)
    geometries = text.member(at, b"geometries")
    if text.kind(geometries) == ARRAY:
        items = enumerate(text.items(geometries))
        features = [topology.feature(item, f"{pointer}/geometries/{index}") for index, item in items]
    else:
        features = [topology.feature(at, pointer)]
    crs = b'"crs":%b,' % _source(text, members["crs"]) if "crs" in members else b""
    return b'{"type":"FeatureCollection",%b"features":[%b]}' % (crs, b",".join(features))


def _chosen_object(text: JsonText, at: int, name: str | None) -> tuple[str, int]:
    objects = text.members(at, "#/objects") if text.kind(at) == OBJECT else {}
    if not objects:
        raise invalid_at("#/objects", "A topology has its geometries under this member, and this has none. Add one.")
    if name is None and len(objects) == 1:
        return next(iter(objects.items()))
    if name is not None and name in objects:
        return name, objects[name]
    fault = "The topology has several objects" if name is None else f"The topology has no object {clipped(name)!r}"
    choices = ", ".join(clipped(each) for each in list(objects)[:20])
    raise invalid([{"parameter": "object", "detail": f"{fault}. Set object to one of: {choices}."}])


def _source(text: JsonText, at: int) -> bytes:
    return text.data[at : text.end(at)]


def _decoded(source: bytes | msgspec.Raw, shape: Any, pointer: str) -> Any:
    checkpoint()
    try:
        return msgspec.json.decode(source, type=shape)
    except msgspec.DecodeError as error:
        raise _not_topojson(pointer, clipped(str(error), 120)) from None


def _not_topojson(pointer: str, fault: str) -> Refusal:
    return invalid_at(pointer, f"This is not as TopoJSON has it: {fault}. Mend or remove it.")


class _Topology:
    """Writes features. The text of an arc's points is made when it is first used, and kept for the neighbour."""

    def __init__(self, text: JsonText, members: dict[str, int]) -> None:
        self._text = text
        arcs = members.get("arcs", NONE)
        if text.kind(arcs) != ARRAY:
            raise _not_topojson("#/arcs", "expected a list of arcs")
        self._arcs = text.items(arcs)
        self._written_arcs: dict[int, bytes] = {}
        self._room = text.limits.max_body_bytes
        self._transform: _Transform | None = None
        if "transform" in members:
            self._transform = _decoded(_source(text, members["transform"]), _Transform | None, "#/transform")

    def feature(self, at: int, pointer: str) -> bytes:
        """Return a geometry object as a GeoJSON feature."""
        geometry = _decoded(self._bounded_source(at), _Geometry, pointer)
        kept = [("id", geometry.id), ("bbox", geometry.bbox), ("properties", geometry.properties)]
        members = b"".join(b'"%b":%b,' % (name.encode(), bytes(value)) for name, value in kept if len(value))
        return b'{"type":"Feature",%b"geometry":%b}' % (members, self._geometry(geometry, pointer) or b"null")

    def _geometry(self, geometry: _Geometry, pointer: str) -> bytes:
        """The recursion is bounded by the limit on nesting."""
        kind = geometry.type
        if kind is None:
            return b""
        if kind == "GeometryCollection":
            inner = [self._geometry(_decoded(each, _Geometry, pointer), pointer) for each in geometry.geometries]
            return b'{"type":"GeometryCollection","geometries":[%b]}' % b",".join(filter(None, inner))
        if kind in _ARC_DEPTHS:
            coordinates = self._lines(geometry.arcs, _ARC_DEPTHS[kind], kind.endswith("Polygon"), f"{pointer}/arcs")
        elif kind in ("Point", "MultiPoint"):
            source = msgspec.json.encode([geometry.coordinates] if kind == "Point" else geometry.coordinates)
            points = self._points(source, False, f"{pointer}/coordinates")
            coordinates = points[1:-1] if kind == "Point" else points
        else:
            raise _not_topojson(f"{pointer}/type", f"{clipped(kind)!r} is no type of geometry")
        return b'{"type":"%b","coordinates":%b}' % (kind.encode(), coordinates)

    def _lines(self, arcs: Any, depth: int, is_ring: bool, pointer: str) -> bytes:
        if not isinstance(arcs, list):
            raise _not_topojson(pointer, "expected a list of arcs")
        if depth > 1:
            return b"[%b]" % b",".join([self._lines(inner, depth - 1, is_ring, pointer) for inner in arcs])
        points: list[bytes] = []
        for arc in arcs:
            del points[-1:]  # an arc starts where the one before it ends
            points += self._arc(arc, pointer)
        if is_ring and points:
            points += points[:1] * (4 - len(points))
        return b"[[%b]]" % _BETWEEN_POINTS.join(points) if points else b"[]"

    def _arc(self, arc: Any, pointer: str) -> list[bytes]:
        """Return the text of each point of an arc, without its brackets."""
        checkpoint()
        if type(arc) is not int or not -len(self._arcs) <= arc < len(self._arcs):
            raise _not_topojson(pointer, f"there is no arc {clipped(repr(arc))}")
        index = arc if arc >= 0 else ~arc
        written = self._written_arcs.get(index)
        if written is None:
            points = self._points(self._bounded_source(self._arcs[index]), True, f"#/arcs/{index}")
            written = self._written_arcs[index] = points[2:-2]
        if not written:
            raise _not_topojson(f"#/arcs/{index}", "an arc needs points")
        self._room -= len(written)
        if self._room < 0:
            most = self._text.limits.max_body_bytes
            raise TooLarge(
                f"As GeoJSON, the topology has more than {most:,} bytes (PLANARIUM_MAX_BODY_BYTES={most}). "
                "Simplify its borders, or raise the setting."
            )
        return written.split(_BETWEEN_POINTS)[:: 1 if arc >= 0 else -1]

    def _points(self, source: bytes, are_steps: bool, pointer: str) -> bytes:
        """Return a list of points as GeoJSON has them. A height is not transformed."""
        points = _decoded(source, list[list[float]], pointer)
        if min(map(len, points), default=2) < 2:
            raise _not_topojson(pointer, "a point is two numbers")
        if self._transform is not None:
            for axis in 0, 1:
                scale, shift = self._transform.scale[axis], self._transform.translate[axis]
                values = [point[axis] for point in points]
                for point, value in zip(points, accumulate(values) if are_steps else values, strict=True):
                    point[axis] = value * scale + shift
        return msgspec.json.encode(points)

    def _bounded_source(self, at: int) -> bytes:
        """Return the text of an arc or a geometry, which is decoded in one call and so must not be too long."""
        source = _source(self._text, at)
        if source.count(b",") > self._text.limits.max_vertices:
            raise self._text.limits.exceeded("max_vertices")
        return source

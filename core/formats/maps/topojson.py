"""TopoJSON, which is read by writing one of its objects as GeoJSON.

A line or a ring is a list of arcs, which neighbours share; the arc ~k is arc k backwards. With a `transform`, the
points are integers on a grid, and each point of an arc is given as the step from the one before it.
"""

import math
from typing import Final, final

import msgspec
from mypy_extensions import i64

from core.errors import Refusal, TooLarge, clipped, invalid, invalid_at
from core.formats.json.text import ARRAY, NULL, NUMBER, OBJECT, JsonText
from core.formats.maps.features import DEPTHS, point_at, points_at, type_of
from core.support.arrays import NONE
from core.support.deadline import tick

_encode: Final = msgspec.json.Encoder().encode


def as_geojson(text: JsonText, object_name: str | None) -> bytes:
    """Return the chosen object of a topology as a FeatureCollection. It need not be named if it is the only one."""
    members = text.members(text.root, "#")
    name, at = _chosen_object(text, members.get("objects", NONE), object_name)
    pointer = "#/objects/" + name.replace("~", "~0").replace("/", "~1")
    topology = _Topology(text, members)
    geometries = text.member(at, b"geometries")
    if text.kind(geometries) == ARRAY:
        items = text.items(geometries)
        features = [topology.feature(items[index], f"{pointer}/geometries/{index}") for index in range(len(items))]
    else:
        features = [topology.feature(at, pointer)]
    crs = _as_member(text, b"crs", members.get("crs", NONE))
    return b"".join([b'{"type":"FeatureCollection",', crs, b'"features":', _as_list(features), b"}"])


def _chosen_object(text: JsonText, at: i64, name: str | None) -> tuple[str, int]:
    objects = text.members(at, "#/objects") if text.kind(at) == OBJECT else {}
    if not objects:
        raise invalid_at("#/objects", "A topology has its geometries under this member, and this has none. Add one.")
    if name is None and len(objects) == 1:
        name = next(iter(objects))
    if name is not None and name in objects:
        return name, objects[name]
    fault = "The topology has several objects" if name is None else f"The topology has no object {clipped(name)!r}"
    choices = ", ".join([clipped(each) for each in list(objects)[:20]])
    raise invalid([{"parameter": "object", "detail": f"{fault}. Set object to one of: {choices}."}])


def _as_member(text: JsonText, name: bytes, at: i64) -> bytes:
    """Return a member as it was sent, with a comma after it, or nothing if there is none."""
    return b"" if at == NONE else b"".join([b'"', name, b'":', text.data[at : text.end(at)], b","])


def _as_list(items: list[bytes]) -> bytes:
    return b"".join([b"[", b",".join(items), b"]"])


def _not_topojson(pointer: str, fault: str) -> Refusal:
    return invalid_at(pointer, f"This is not as TopoJSON has it: {fault}. Mend or remove it.")


@final
class _Topology:
    """Writes features. The text of an arc's points is made when it is first used, and kept for the neighbour."""

    def __init__(self, text: JsonText, members: dict[str, int]) -> None:
        arcs = members.get("arcs", NONE)
        if text.kind(arcs) != ARRAY:
            raise _not_topojson("#/arcs", "expected a list of arcs")
        self._text: Final = text
        self._arcs: Final = text.items(arcs)
        self._written_arcs: Final[dict[int, list[bytes]]] = {}
        self._room: i64 = text.limits.max_body_bytes
        transform = members.get("transform", NONE)
        self._is_quantised: Final = transform != NONE and text.kind(transform) != NULL
        self._scale = (1.0, 1.0, 0.0)
        self._shift = (0.0, 0.0, 0.0)
        if self._is_quantised:
            self._scale = point_at(text, text.member(transform, b"scale"), "#/transform/scale")
            self._shift = point_at(text, text.member(transform, b"translate"), "#/transform/translate")

    def feature(self, at: i64, pointer: str) -> bytes:
        """Return a geometry object as a GeoJSON feature."""
        text = self._text
        parts = [b'{"type":"Feature",']
        parts += [_as_member(text, name, text.member(at, name)) for name in (b"id", b"bbox")]
        parts.append(_as_member(text, b"properties", text.member(at, b"properties")) or b'"properties":{},')
        parts += [b'"geometry":', self._geometry(at, pointer) or b"null", b"}"]
        return b"".join(parts)

    def _geometry(self, at: i64, pointer: str) -> bytes:
        """Return nothing for a geometry whose type is null. The recursion is bounded by the limit on nesting."""
        text = self._text
        if text.kind(text.member(at, b"type")) == NULL:
            return b""
        kind = type_of(text, at)
        if kind == "GeometryCollection":
            pointer += "/geometries"
            inner = [self._geometry(each, pointer) for each in self._items(text.member(at, b"geometries"), pointer)]
            return b'{"type":"GeometryCollection","geometries":' + _as_list([each for each in inner if each]) + b"}"
        if kind not in DEPTHS:
            raise _not_topojson(f"{pointer}/type", f"{clipped(kind)!r} is no type of geometry")
        if kind.endswith("Point"):
            value = text.member(at, b"coordinates")
            pointer += "/coordinates"
            if kind == "Point":
                x, y, height = point_at(text, value, pointer)
                coordinates = self._written([[x, y] if math.isnan(height) else [x, y, height]], False)[0]
            else:
                coordinates = _as_list(self._written(points_at(text, value, pointer), False))
        else:
            coordinates = self._lines(text.member(at, b"arcs"), DEPTHS[kind], "Polygon" in kind, f"{pointer}/arcs")
        return b"".join([b'{"type":"', kind.encode(), b'","coordinates":', coordinates, b"}"])

    def _lines(self, at: i64, depth: i64, is_ring: bool, pointer: str) -> bytes:
        """Return the coordinates for the arcs that lie within `depth` lists."""
        items = self._items(at, pointer)
        if depth > 1:
            return _as_list([self._lines(item, depth - 1, is_ring, pointer) for item in items])
        points: list[bytes] = []
        for item in items:
            if points:
                points.pop()  # an arc starts where the one before it ends
            self._add_arc(item, points, pointer)
        while is_ring and 0 < len(points) < 4:
            points.append(points[0])
        return _as_list(points)

    def _add_arc(self, at: i64, points: list[bytes], pointer: str) -> None:
        text = self._text
        number = text.number(at) if text.kind(at) == NUMBER else math.nan
        if not (-float(len(self._arcs)) <= number < float(len(self._arcs)) and number == float(int(number))):
            raise _not_topojson(pointer, f"there is no arc {text.shown(at)}")
        index = int(number) if number >= 0 else ~int(number)
        arc = self._written_arcs.get(index)
        if arc is None:
            pointer = f"#/arcs/{index}"
            arc = self._written_arcs[index] = self._written(points_at(text, self._arcs[index], pointer), True)
            if not arc:
                raise _not_topojson(pointer, "an arc needs points")
        for step in range(len(arc)):
            point = arc[step] if number >= 0 else arc[-1 - step]
            tick(len(points))
            points.append(point)
            self._spend(len(point) + 1)

    def _written(self, points: list[list[float]], are_steps: bool) -> list[bytes]:
        """Return the text of each point as GeoJSON has it. A height is not transformed."""
        written: list[bytes] = []
        across, up = 0.0, 0.0
        for point in points:
            tick(len(written))
            if self._is_quantised and are_steps:
                across, up = across + point[0], up + point[1]
            else:
                across, up = point[0], point[1]
            point[0] = across * self._scale[0] + self._shift[0]
            point[1] = up * self._scale[1] + self._shift[1]
            written.append(_encode(point))
        self._spend(8 * len(points))
        return written

    def _items(self, at: i64, pointer: str) -> list[int]:
        if self._text.kind(at) != ARRAY:
            raise _not_topojson(pointer, "expected a list")
        items = self._text.items(at)
        if len(items) > self._text.limits.max_vertices:
            raise self._text.limits.exceeded("max_vertices")
        return list(items)

    def _spend(self, size: i64) -> None:
        """Count bytes against the limit, since a short topology can use its arcs many times."""
        self._room -= size
        if self._room < 0:
            most = self._text.limits.max_body_bytes
            raise TooLarge(
                f"As GeoJSON, the topology has more than {most:,} bytes (PLANARIUM_MAX_BODY_BYTES={most}). "
                "Simplify its borders, or raise the setting."
            )

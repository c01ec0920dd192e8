"""GeoJSON. Each point of a line or a ring is a vertex, equal points are one, and vertices count from 0."""

import math
import struct
from typing import Final, final

from mypy_extensions import i64

from core.errors import invalid_at
from core.formats.body import Hints
from core.formats.builder import Builder
from core.formats.json.text import ARRAY, NULL, NUMBER, OBJECT, STRING, JsonText
from core.model.labels import Labels
from core.support.arrays import NONE

# type -> how many lists hold a point, and whether the points of the innermost are joined
_GEOMETRIES: Final = {
    "Point": (0, False),
    "MultiPoint": (1, False),
    "LineString": (1, True),
    "MultiLineString": (2, True),
    "Polygon": (2, True),
    "MultiPolygon": (3, True),
}
_HOLDERS: Final = {"FeatureCollection": "features", "GeometryCollection": "geometries", "Feature": "geometry"}
MEMBERS: Final = (
    "type",
    "features",
    "geometries",
    "geometry",
    "coordinates",
    "properties",
    "bbox",
    "crs",
    "name",
    "id",
)


def is_geojson(text: JsonText, members: dict[str, int]) -> bool:
    kind = text.string(members["type"]) if text.kind(members.get("type", NONE)) == STRING else ""
    return kind in _GEOMETRIES or kind in _HOLDERS


def is_feature_list(text: JsonText) -> bool:
    """Say whether the body is a bare list of features or of geometries."""
    first = text.first(text.root) if text.kind(text.root) == ARRAY else i64(NONE)
    kind = _type_of(text, first)
    if kind in _GEOMETRIES:
        return text.kind(text.member(first, b"coordinates")) == ARRAY
    return kind in _HOLDERS and text.member(first, _HOLDERS[kind].encode()) != NONE


def format_of(text: JsonText) -> str:
    """Return "topojson" or "geojson" for a body that is one of the two."""
    return "topojson" if _type_of(text, text.root) == "Topology" else "geojson"


def read_geojson(text: JsonText, builder: Builder, hints: Hints | None = None) -> None:
    """Read a GeoJSON object, or a list of them."""
    reader = _Reader(text, builder)
    if text.kind(text.root) == ARRAY:
        for index, item in enumerate(text.items(text.root)):
            reader.read(item, f"#/{index}")
    else:
        reader.read(text.root, "#")


def _type_of(text: JsonText, at: i64) -> str:
    name = text.member(at, b"type")
    return text.string(name) if text.kind(name) == STRING else ""


@final
class _Reader:
    """Its recursion is bounded by the limit on nesting."""

    def __init__(self, text: JsonText, builder: Builder) -> None:
        self.text: Final = text
        self.builder: Final = builder
        self.points: Final = Labels(builder.limits, 0)

    def read(self, at: i64, pointer: str) -> None:
        text = self.text
        name = text.member(at, b"type")
        kind = text.string(name) if text.kind(name) == STRING else ""
        member = "coordinates" if kind in _GEOMETRIES else _HOLDERS.get(kind, "")
        inner, pointer = text.member(at, member.encode()), f"{pointer}/{member or 'type'}"
        if kind in _GEOMETRIES:
            self._read_points(inner, _GEOMETRIES[kind][0], _GEOMETRIES[kind][1], pointer)
        elif kind == "Feature" and text.kind(inner) in (OBJECT, NULL):
            if text.kind(inner) == OBJECT:
                self.read(inner, pointer)
        elif member and text.kind(inner) == ARRAY:
            for index, item in enumerate(text.items(inner)):
                self.read(item, f"{pointer}/{index}")
        else:
            raise invalid_at(
                pointer, "Expected a GeoJSON feature or geometry, such as a LineString. Mend or remove it."
            )

    def _read_points(self, at: i64, depth: i64, is_line: bool, pointer: str) -> None:
        text = self.text
        if text.kind(at) != ARRAY:
            raise invalid_at(pointer, "Expected a list of coordinates. Mend or remove the geometry.")
        item = text.first(at) if depth > 0 else at
        previous: i64 = NONE
        while item != NONE:
            if depth > 1:
                self._read_points(item, depth - 1, is_line, pointer)
            else:
                vertex = self._vertex(item, pointer)
                if is_line and previous != NONE and previous != vertex:
                    self.builder.add_edge(previous, vertex)
                previous = vertex
            item = text.after(item) if depth > 0 else i64(NONE)

    def _vertex(self, at: i64, pointer: str) -> i64:
        text = self.text
        first = text.first(at) if text.kind(at) == ARRAY else i64(NONE)
        second = text.after(first) if text.kind(first) == NUMBER else i64(NONE)
        x, y = text.number(first) + 0.0, text.number(second) + 0.0  # the sum drops the sign of a zero
        if text.kind(second) != NUMBER or not (math.isfinite(x) and math.isfinite(y)):
            raise invalid_at(pointer, f"A point is two finite numbers, not {text.shown(at)}. Mend it.")
        vertex = self.builder.labels.number(self.points.array(struct.pack("dd", x, y)))
        self.builder.place(vertex, x, y)
        return vertex

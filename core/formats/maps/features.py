"""The features of a GeoJSON body: where they are in the text, what they are called, and what geometries they have."""

import math
from typing import Final, final

import msgspec
from mypy_extensions import i64

from core.errors import Refusal, clipped, invalid, invalid_at
from core.formats.json.text import ARRAY, NULL, NUMBER, OBJECT, STRING, JsonText
from core.model.geography import FeatureNote, Geography, Members
from core.support.arrays import NONE
from core.support.deadline import tick

# For each type of geometry, how many lists hold a point.
DEPTHS: Final = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
# For each type that holds others, the member that has them.
HOLDERS: Final = {"FeatureCollection": "features", "GeometryCollection": "geometries", "Feature": "geometry"}

_SHORT_LIST_BYTES: Final = 1 << 19
_decode_points: Final = msgspec.json.Decoder(list[list[float]]).decode
_MOST_DIGITS: Final = 4000  # Python refuses to read much longer integers.
_CAPTIONS: Final = (b"name", b"NAME", b"Name")
_NO_LEVEL: Final = ("", "0", "no", "F", "false")


@final
class Geometry:
    """A geometry's type, and the position and the pointer of its coordinates."""

    def __init__(self, kind: str, at: i64, pointer: str) -> None:
        self.kind: Final = kind
        self.at: Final = at
        self.pointer: Final = pointer


@final
class Features:
    """The items of a collection or of a bare list, or else the one feature or geometry that the body is."""

    def __init__(self, text: JsonText, name: str | None) -> None:
        self.text: Final = text
        self._name_property: Final = name
        self._positions: Final[list[int]] = []
        self._lists: Final[list[tuple[int, str]]] = []  # for each run of features, its first and the list's pointer
        self._are_ids_distinct: bool | None = None
        if text.kind(text.root) == ARRAY:
            for index, item in enumerate(text.items(text.root)):
                self._add(item, f"#/{index}")
        else:
            self._add(text.root, "#")
        self._run: i64 = 0

    def count(self) -> i64:
        """Return the number of features."""
        return len(self._positions)

    def geometries(self, feature: i64) -> list[Geometry]:
        """Return the geometries of a feature: none if it is null, and several for a collection."""
        found: list[Geometry] = []
        self._collect(self._positions[feature], self._pointer(feature), found)
        return found

    def members(self, feature: int) -> Members:
        """Return a feature as it was sent. A bare geometry is made one."""
        text, at = self.text, self._positions[feature]
        if type_of(text, at) != "Feature":
            return {"type": b'"Feature"', "geometry": text.data[at : text.end(at)]}
        members: Members = {}
        key = text.first(at)
        while key != NONE:
            value = text.value_of(key)
            members[text.name(key)] = text.data[value : text.end(value)]
            key = text.after(value)
        return members

    def geography(self) -> Geography:
        """Return what the body says about the map as a whole."""
        text = self.text
        top = text.members(text.root, "#") if text.kind(text.root) == OBJECT else {}
        system = text.member(top.get("crs", NONE), b"properties")
        crs = _text_of(text, text.member(system, b"name")) or _text_of(text, text.member(system, b"code"))
        geography = Geography(crs, is_geojson=True)
        for name, at in top.items():
            if name == "crs" or ("features" in top and name not in ("type", "features")):
                geography.members[name] = text.data[at : text.end(at)]
        return geography

    def names(self) -> list[str | int]:
        """Return a distinct name for each feature: the chosen property, or else its id, or else its position."""
        names: list[str | int] = []
        first_with: dict[str | int, int] = {}
        for feature in range(self.count()):
            tick(feature)
            name = self.named_by(feature, self._name_property)
            if name is None or name in first_with:
                if self._name_property is None:
                    self._are_ids_distinct = False
                    return list(range(self.count()))
                raise self._misnamed(feature, name, -1 if name is None else first_with[name])
            first_with[name] = feature
            names.append(name)
        self._are_ids_distinct = True
        return names

    def has_distinct_ids(self) -> bool:
        """Say whether each feature has an id of its own, when no property was chosen to name them."""
        if self._are_ids_distinct is None:
            self.names()
        return bool(self._are_ids_distinct)

    def named_by(self, feature: i64, key: str | None) -> str | int | None:
        """Return a property of a feature if it is a string or an integer. None and "id" also stand for its id."""
        text, at = self.text, self._positions[feature]
        value: i64 = NONE
        if key is not None:
            value = text.member(text.member(at, b"properties"), key.encode())
        if value == NONE and (key is None or key == "id"):
            value = text.member(at, b"id")
        spelling = text.spelling(value)
        if spelling is not None and text.kind(value) == NUMBER and len(spelling) <= _MOST_DIGITS:
            return int(spelling)
        return spelling

    def has_ids(self) -> bool:
        """Say whether the first feature has an id."""
        return self.count() > 0 and self.text.member(self._positions[0], b"id") != NONE

    def caption(self, feature: i64) -> str:
        """Return the feature's property "name", or nothing."""
        properties = self.text.member(self._positions[feature], b"properties")
        for key in _CAPTIONS:
            caption = _text_of(self.text, self.text.member(properties, key))
            if caption:
                return caption
        return ""

    def note(self, feature: int) -> FeatureNote:
        """Return how a message names a feature of a map of lines, where the chosen property need not be distinct."""
        is_named = self._name_property is not None or self.has_distinct_ids()
        name = self.named_by(feature, self._name_property) if is_named else None
        text = self.text
        properties = text.member(self._positions[feature], b"properties")
        level = ""
        for key in "bridge", "tunnel", "layer":
            value = _text_of(text, text.member(properties, key.encode()))
            if value not in _NO_LEVEL and not (key == "layer" and value.isalpha()):
                level += f"{key}={value} "
        caption = self.caption(feature)
        return FeatureNote(feature if name is None else name, "" if caption == name else caption, level)

    def _add(self, at: i64, pointer: str) -> None:
        text, kind = self.text, type_of(self.text, at)
        member = "" if kind == "Feature" else HOLDERS.get(kind, "")
        inner = text.member(at, member.encode()) if member else i64(NONE)
        if text.kind(inner) == ARRAY:
            self._lists.append((len(self._positions), f"{pointer}/{member}/"))
            self._positions.extend(list(text.items(inner)))
        else:
            self._lists.append((len(self._positions), pointer))
            self._positions.append(at)

    def _pointer(self, feature: i64) -> str:
        """The features are asked for in order, so the search goes on from the last one's run."""
        if feature < self._lists[self._run][0]:
            self._run = 0
        while self._run + 1 < len(self._lists) and self._lists[self._run + 1][0] <= feature:
            self._run += 1
        first, pointer = self._lists[self._run]
        return f"{pointer}{feature - first}" if pointer.endswith("/") else pointer

    def _collect(self, at: i64, pointer: str, found: list[Geometry]) -> None:
        """The recursion is bounded by the limit on nesting."""
        text, kind = self.text, type_of(self.text, at)
        member = "coordinates" if kind in DEPTHS else HOLDERS.get(kind, "")
        inner, pointer = text.member(at, member.encode()), f"{pointer}/{member or 'type'}"
        if kind in DEPTHS:
            found.append(Geometry(kind, inner, pointer))
        elif kind == "Feature" and text.kind(inner) in (OBJECT, NULL):
            if text.kind(inner) == OBJECT:
                self._collect(inner, pointer, found)
        elif member and text.kind(inner) == ARRAY:
            for index, item in enumerate(text.items(inner)):
                self._collect(item, f"{pointer}/{index}", found)
        else:
            detail = "Expected a GeoJSON feature or geometry, such as a LineString. Mend or remove it."
            raise invalid_at(pointer, detail)

    def _misnamed(self, feature: i64, name: str | int | None, earlier: int) -> Refusal:
        chosen = repr(clipped(self._name_property or ""))
        if name is not None:
            fault = f"Features {earlier} and {feature} both have {clipped(repr(name))} as their {chosen}."
        else:
            properties = self.text.member(self._positions[feature], b"properties")
            keys = self.text.items(properties) if self.text.kind(properties) == OBJECT else None
            others = "" if keys is None else ", ".join([clipped(self.text.name(key)) for key in keys[:12]])
            fault = (
                f"Feature {feature} has no string or integer under {chosen}. Its properties are: {others or 'none'}."
            )
        detail = f"{fault} Choose a property that tells all features apart, or leave name out."
        return invalid([{"parameter": "name", "detail": detail}])


def type_of(text: JsonText, at: i64) -> str:
    """Return the member "type" of an object, or nothing."""
    name = text.member(at, b"type")
    return text.string(name) if text.kind(name) == STRING else ""


def first_of_list(text: JsonText, at: i64, pointer: str) -> i64:
    """Return the first item of a list within a geometry's coordinates, or NONE."""
    if text.kind(at) != ARRAY:
        raise invalid_at(pointer, "Expected a list of coordinates. Mend or remove the geometry.")
    return text.first(at)


def point_at(text: JsonText, at: i64, pointer: str) -> tuple[float, float, float]:
    """Return x, y and the height of a point. The height is NaN if there is none."""
    first = text.first(at) if text.kind(at) == ARRAY else i64(NONE)
    second = text.after(first) if text.kind(first) == NUMBER else i64(NONE)
    x, y = text.number(first) + 0.0, text.number(second) + 0.0  # the sum drops the sign of a zero
    if text.kind(second) != NUMBER or not (math.isfinite(x) and math.isfinite(y)):
        raise invalid_at(pointer, f"A point is two finite numbers, not {text.shown(at)}. Mend it.")
    return x, y, text.number(text.after(second))


def points_at(text: JsonText, at: i64, pointer: str) -> list[list[float]]:
    """Return a list of points, each with at least x and y. A short list without faults is decoded in one call."""
    first = first_of_list(text, at, pointer)
    end = text.end(at)
    if end - at < _SHORT_LIST_BYTES:
        try:
            decoded: list[list[float]] = _decode_points(text.data[at:end])
            if all(len(point) >= 2 for point in decoded):
                return decoded
        except msgspec.DecodeError:
            pass  # The loop below finds the fault and words it.
    points: list[list[float]] = []
    while first != NONE:
        x, y, height = point_at(text, first, pointer)
        points.append([x, y] if math.isnan(height) else [x, y, height])
        if len(points) > text.limits.max_vertices:
            raise text.limits.exceeded("max_vertices")
        first = text.after(first)
    return points


def _text_of(text: JsonText, at: i64) -> str:
    """Return a string's text, or another scalar as it is written. Null and all else give nothing."""
    if at == NONE or text.kind(at) == NULL or not text.is_scalar(at):
        return ""
    return text.string(at) if text.kind(at) == STRING else text.shown(at)

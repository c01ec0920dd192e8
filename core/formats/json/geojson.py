"""Recognising GeoJSON and TopoJSON, and choosing between their two readings: as outlines, or as regions."""

from typing import Final

from mypy_extensions import i64

from core.errors import invalid
from core.formats.body import Hints
from core.formats.builder import Builder
from core.formats.json.text import ARRAY, STRING, JsonText
from core.formats.maps.features import DEPTHS, HOLDERS, Features, type_of
from core.formats.maps.outlines import read_outlines
from core.formats.maps.rings import Rings
from core.formats.maps.topojson import as_geojson
from core.support.arrays import NONE

# The members that belong to the map, and so are not options.
MEMBERS: Final = (
    *("type", "features", "geometries", "geometry", "coordinates", "properties", "bbox", "crs", "name", "id"),
    *("objects", "arcs", "transform"),
)


def is_geojson(text: JsonText, members: dict[str, int]) -> bool:
    """Say whether a body with these members is GeoJSON or TopoJSON."""
    kind = text.string(members["type"]) if text.kind(members.get("type", NONE)) == STRING else ""
    return kind in DEPTHS or kind in HOLDERS or (kind == "Topology" and "objects" in members)


def is_feature_list(text: JsonText) -> bool:
    """Say whether the body is a bare list of features or of geometries."""
    first = text.first(text.root) if text.kind(text.root) == ARRAY else i64(NONE)
    kind = type_of(text, first)
    if kind in DEPTHS:
        return text.kind(text.member(first, b"coordinates")) == ARRAY
    return kind in HOLDERS and text.member(first, HOLDERS[kind].encode()) != NONE


def format_of(text: JsonText) -> str:
    """Return "topojson" or "geojson" for a body that is one of the two."""
    return "topojson" if type_of(text, text.root) == "Topology" else "geojson"


def read_geojson(text: JsonText, builder: Builder, hints: Hints | None = None) -> None:
    """Read a map. By default GeoJSON is read as outlines, and TopoJSON as regions if it has any polygon.

    The modules that need shapely are imported only here, so that no other body waits for them.
    """
    hints = hints or Hints()
    is_topology = format_of(text) == "topojson"
    if is_topology:
        text = JsonText(as_geojson(text, hints.object), text.limits, is_checked=True)
    elif hints.object is not None:
        raise invalid([{"parameter": "object", "detail": "It applies to TopoJSON, and this is GeoJSON. Drop it."}])
    features = Features(text, hints.name)
    if hints.polygons == "regions" or (hints.polygons is None and is_topology):
        rings = Rings(features)
        if hints.polygons == "regions" or rings.polygon_count > 0:
            from core.formats.maps.regions import read_regions

            read_regions(features, rings, builder, hints)
            return
    if hints.touch != "border":
        raise invalid([{"parameter": "touch", "detail": "It applies to regions. Set polygons=regions, or drop it."}])
    read_outlines(features, builder, hints.polygons == "outlines")

"""A map as its lines. Each point of a line or a ring is a vertex, equal points are one, and vertices count from 0."""

import math
import struct
from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.maps.features import DEPTHS, Features, first_of_list, point_at
from core.model.document import Floats
from core.model.geography import place
from core.model.labels import Labels
from core.support.arrays import NONE
from core.support.deadline import tick

SAME_HEIGHT: Final = 1e-6


def read_outlines(features: Features, builder: Builder, was_asked_for: bool) -> None:
    """Read the lines and the rings of all features. Rings get a warning unless they were asked for."""
    reader = _Reader(features, builder)
    has_polygons = False
    for feature in range(features.count()):
        reader.geography.first_edges.append(builder.edge_count())
        for geometry in features.geometries(feature):
            has_polygons = has_polygons or geometry.kind.endswith("Polygon")
            reader.read(geometry.at, DEPTHS[geometry.kind], not geometry.kind.endswith("Point"), geometry.pointer)
        if builder.edge_id_name is not None:
            _identify(builder, reader.geography.first_edges[-1], features.named_by(feature, builder.edge_id_name))
    if builder.wanted.positions:
        reader.geography.notes = features.note
        builder.attributes.geography = reader.geography
    if has_polygons and not was_asked_for:
        builder.warn(
            "polygon-outlines",
            "The polygons were read as outlines: each corner is a vertex. To make each feature a vertex that is "
            "joined to its neighbours, set polygons=regions; to keep this reading, set polygons=outlines.",
        )
    if reader.uneven_place:
        builder.warnings.append(different_heights(reader.uneven_place))


def different_heights(where: str) -> tuple[str, str]:
    """Return the code and the detail of the warning that lines were joined which do not meet on the ground."""
    fault = f"Lines meet only at different heights, as at {where}, and were joined there."
    return "different-heights", f"{fault} If one is a bridge or a tunnel, remove it."


def _identify(builder: Builder, first_edge: i64, name: str | int | None) -> None:
    """Give the edges from the first on their feature's id. If there are several, they get "id/0", "id/1" and so on."""
    edge_ids, count = builder.edge_ids, builder.edge_count() - first_edge
    if edge_ids is None or name is None:
        return
    for piece in range(count):
        tick(piece)
        edge_ids.assign(first_edge + piece, edge_ids.ids.of(name if count == 1 else f"{name}/{piece}"))


@final
class _Reader:
    def __init__(self, features: Features, builder: Builder) -> None:
        self.geography: Final = features.geography()
        self.uneven_place = ""  # the first point that has two heights
        self._text: Final = features.text
        self._builder: Final = builder
        self._points: Final = Labels(builder.limits, 0)
        self._heights: Final = Floats()  # by vertex

    def read(self, at: i64, depth: i64, is_line: bool, pointer: str) -> None:
        """Read the points that lie within `depth` lists. The points of the innermost are joined if it is a line."""
        text = self._text
        item = first_of_list(text, at, pointer)
        if depth == 0 and item != NONE:
            self._add_point(at, NONE, pointer)
            return
        previous: i64 = NONE
        while item != NONE:
            if depth > 1:
                self.read(item, depth - 1, is_line, pointer)
            else:
                vertex = self._add_point(item, previous, pointer)
                previous = vertex if is_line else i64(NONE)
            item = text.after(item)

    def _add_point(self, at: i64, previous: i64, pointer: str) -> i64:
        """Return the vertex of a point, after joining it to the previous one."""
        builder = self._builder
        x, y, height = point_at(self._text, at, pointer)
        vertex = builder.labels.number(self._points.array(struct.pack("dd", x, y)))
        builder.place(vertex, x, y)
        if previous != NONE and previous != vertex:
            builder.add_edge(previous, vertex)
            if builder.wanted.positions and not math.isnan(height):
                self.geography.heights[builder.edge_count() - 1] = (self._heights.at(previous), height)
        if not math.isnan(height):
            is_uneven = previous != vertex and abs(self._heights.at(vertex) - height) > SAME_HEIGHT
            if is_uneven and not self.uneven_place:
                self.uneven_place = place(x, y)
            self._heights.put(vertex, height)
        return vertex

"""The polygons of all features, in flat arrays from which shapely makes many at once."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from core.errors import TooLarge
from core.formats.maps.features import Features, first_of_list, points_at
from core.support.arrays import NONE
from core.support.deadline import tick


@final
class Rings:
    """`coordinates` has x and y of each point in turn. The other arrays say what each thing belongs to.

    A polygon's first ring is its outer one. Rings of fewer than three points enclose nothing, and are left out.
    """

    def __init__(self, features: Features) -> None:
        self.coordinates = vec[float]()
        self.ring_sizes = vec[i32]()
        self.polygon_of_ring = vec[i32]()
        self.feature_of_polygon = vec[i32]()
        self.polygon_count: i64 = 0  # with the empty ones
        self.features_without_area: Final[list[int]] = []  # those that are only points or lines
        self._text: Final = features.text
        self._firsts: Final[list[tuple[int, int]]] = []  # each feature's first ring and first coordinate
        for feature in range(features.count()):
            self._firsts.append((len(self.ring_sizes), len(self.coordinates)))
            geometries = features.geometries(feature)
            polygons_before = self.polygon_count
            for geometry in geometries:
                if geometry.kind == "Polygon":
                    self._read_polygon(geometry.at, feature, geometry.pointer)
                elif geometry.kind == "MultiPolygon":
                    self._read_polygons(geometry.at, feature, geometry.pointer)
            if geometries and self.polygon_count == polygons_before:
                self.features_without_area.append(feature)
        self._firsts.append((len(self.ring_sizes), len(self.coordinates)))

    def of_feature(self, feature: int) -> list[list[tuple[float, float]]]:
        """Return the rings of a feature as lists of points."""
        first_ring, at = self._firsts[feature]
        rings: list[list[tuple[float, float]]] = []
        for ring in range(first_ring, self._firsts[feature + 1][0]):
            points: list[tuple[float, float]] = []
            for _ in range(self.ring_sizes[ring]):
                tick(at >> 1)
                points.append((self.coordinates[at], self.coordinates[at + 1]))
                at += 2
            rings.append(points)
        return rings

    def _read_polygons(self, at: i64, feature: i64, pointer: str) -> None:
        self.polygon_count += 1
        polygon = first_of_list(self._text, at, pointer)
        while polygon != NONE:
            self._read_polygon(polygon, feature, pointer)
            polygon = self._text.after(polygon)

    def _read_polygon(self, at: i64, feature: i64, pointer: str) -> None:
        self.polygon_count += 1
        ring = first_of_list(self._text, at, pointer)
        if ring == NONE or not self._read_ring(ring, pointer):
            return
        ring = self._text.after(ring)
        while ring != NONE:
            self._read_ring(ring, pointer)
            ring = self._text.after(ring)
        self.feature_of_polygon = append(self.feature_of_polygon, i32(feature))

    def _read_ring(self, at: i64, pointer: str) -> bool:
        """Add a ring to the polygon that is being read, and say whether it had enough points."""
        points = points_at(self._text, at, pointer)
        if len(points) < 3:
            return False
        most = self._text.limits.max_edges
        if len(self.coordinates) // 2 + len(points) > most:
            raise TooLarge(
                f"The map has more than {most:,} points (PLANARIUM_MAX_EDGES={most}). "
                "Simplify its borders, or raise the setting."
            )
        for point in points:
            tick(len(self.coordinates) >> 1)
            self.coordinates = append(append(self.coordinates, point[0]), point[1])
        self.ring_sizes = append(self.ring_sizes, i32(len(points)))
        self.polygon_of_ring = append(self.polygon_of_ring, i32(len(self.feature_of_polygon)))
        return True

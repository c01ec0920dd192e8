"""What a map says besides its graph."""

# build: interpreted

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

# The members of a JSON object, each as JSON text, so that they can be written back as they came.
Members = dict[str, bytes]


class FeatureNote(NamedTuple):
    """What names a feature, what a person would call it, and its level among bridges and tunnels."""

    name: str | int
    caption: str
    level: str

    def __str__(self) -> str:
        return f"{self.name!r:.60} ({self.caption:.60})" if self.caption else f"{self.name!r:.60}"


@dataclass
class Geography:
    """An edge is known by its position among the edges sent.

    `crs` is the file's name for its coordinate system, or empty. `members` has the members of a GeoJSON collection
    that describe it, such as `crs` and `name`. `curves` has the WKT of each edge that has a geometry of its own.

    If the vertices are regions, `features` gives the feature of a vertex, and `rings` the outer rings and the holes of
    all its polygons. If the edges are pieces of lines, those from `first_edges[k]` on belong to feature k, which
    `notes` describes. `heights` has the third coordinate of both ends of each edge that has one.
    """

    crs: str = ""
    is_geojson: bool = False
    members: Members = field(default_factory=dict)
    curves: dict[int, str] = field(default_factory=dict)
    features: Callable[[int], Members] | None = None
    rings: Callable[[int], list[list[tuple[float, float]]]] | None = None
    first_edges: list[int] = field(default_factory=list)
    notes: Callable[[int], FeatureNote] | None = None
    heights: dict[int, tuple[float, float]] = field(default_factory=dict)


def place(x: float, y: float) -> str:
    """Return a point as it stands in a message."""
    return f"({x:.12g}, {y:.12g})"

"""What a map says besides its graph."""

# build: interpreted

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

# A feature's members, each as JSON text, so that they can be written back as they came.
Feature = dict[str, bytes]


@dataclass
class Geography:
    """An edge is known by its position among the edges sent.

    `crs` is the file's name for its coordinate system, or empty. `members` has the members of a GeoJSON collection
    that describe it, such as `crs` and `name`. `curves` has the WKT of each edge that has a geometry of its own.

    If the vertices are regions, `features` yields the feature of each vertex in turn. If the edges are pieces of
    lines, the edges from `first_edges[k]` on belong to feature k, which `feature_name` names. `heights` has the third
    coordinate of both ends of each edge that has one.
    """

    crs: str = ""
    is_geojson: bool = False
    members: Feature = field(default_factory=dict)
    curves: dict[int, str] = field(default_factory=dict)
    features: Callable[[], Iterator[Feature]] | None = None
    first_edges: list[int] = field(default_factory=list)
    feature_name: Callable[[int], str | int] | None = None
    heights: dict[int, tuple[float, float]] = field(default_factory=dict)

"""A layout: a point for each vertex, and a route for each edge.

Coordinates are always stored as `Points`. For arithmetic, a single point is taken out as a complex number.
"""

# build: interpreted

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from librt.vecs import vec

from core.proofs import Points
from core.support.pacing import paced

Ring = list[int]  # It lists the points of a closed line, without repeating the first.
Region = list[Ring]  # It is what lies inside an odd number of its rings.

_SAMPLE = 2000  # So many edges are enough to tell their usual length.


@dataclass(slots=True)
class Route:
    """The line of one edge. `bends` are indices into the layout's points.

    `edge` is the position among the edges sent, or None where the line stands for all the edges between its ends.
    `rounding` is how many pixels before and after a bend the line is curved. A route that `is_free` was not given any
    room by the layout: it may cross anything, and a picture bows it to keep it clear of names and of its repeats.
    """

    tail: int
    head: int
    bends: list[int] = field(default_factory=list)
    edge: int | None = None
    rounding: float = 8.0
    is_free: bool = False

    def points(self) -> list[int]:
        """Return all its points, from its tail to its head."""
        return [self.tail, *self.bends, self.head]


@dataclass
class Layout:
    """The first `size` of the `points` are the vertices, and y runs upwards.

    `crossings` has the pairs of routes that cross, which can be checked, or is None if the layout does not say.
    `unit` is the length that a picture should show as a short edge; 0 leaves that to the edges themselves. A picture
    may widen a layout to suit wide names, unless it `keeps_shape`, as a map or a circle does.
    """

    size: int
    points: Points
    routes: list[Route]
    crossings: list[tuple[int, int]] | None = None
    regions: list[Region] = field(default_factory=list)
    unit: float = 0.0
    keeps_shape: bool = False
    is_map: bool = False


def packed(places: Iterable[complex]) -> Points:
    """Return complex numbers as points."""
    listed = list(paced(places))
    x, y = [place.real for place in paced(listed)], [place.imag for place in paced(listed)]
    return Points(vec[float](x), vec[float](y))


def unpacked(points: Points) -> list[complex]:
    """Return points as complex numbers."""
    return [complex(x, y) for x, y in paced(zip(points.x, points.y, strict=True))]


def routes_between(ends: Iterable[int], is_free: bool = False) -> list[Route]:
    """Return a straight route for each pair of a flat list."""
    flat = list(ends)
    return [Route(tail, head, is_free=is_free) for tail, head in paced(zip(flat[::2], flat[1::2], strict=True))]


def short_edge(at: Sequence[complex], routes: Sequence[Route]) -> float:
    """Return the length that a fifth of the routes stay under, or 0 if none has any length."""
    planned = [route for route in routes if not route.is_free] or routes
    sample = planned[:: 1 + len(planned) // _SAMPLE]
    lengths = sorted(sum(abs(at[a] - at[b]) for a, b in pairwise(route.points())) for route in sample)
    lengths = [length for length in lengths if length > 0]
    return lengths[len(lengths) // 5] if lengths else 0.0


def corners_of(at: Iterable[complex]) -> tuple[complex, complex]:
    """Return the least and the greatest corner of the rectangle round some points."""
    listed = list(paced(at)) or [0j]
    across, up = [place.real for place in paced(listed)], [place.imag for place in paced(listed)]
    return complex(min(paced(across)), min(paced(up))), complex(max(paced(across)), max(paced(up)))

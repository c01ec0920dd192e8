"""Streets that follow a geometry of their own, as osmnx writes them: a WKT LINESTRING on each curved edge."""

# build: interpreted

import math
import re
from itertools import pairwise

from core.errors import Invalid, clipped
from core.limits import Limits
from core.model.document import Document
from core.model.geography import place
from core.model.plan import Point
from core.support.deadline import checkpoint, tick

_LINESTRING = re.compile(r"\s*LINESTRING\s*(?:Z|M|ZM)?\s*(?:\(([^()]*)\)|EMPTY)\s*", re.IGNORECASE)
_SAME_END = 1e-4  # of a street's length: an end of its geometry that is this near to its node is that node


def follow_curves(
    document: Document, curves: dict[int, str], points: list[Point], limits: Limits
) -> tuple[list[tuple[int, int]], list[int]]:
    """Return the straight pieces of all edges, and the edge of each. Their bends are added to `points`.

    Bends at the same point are one vertex, so the two directions of a street give the same pieces.
    """
    vertex_at = {point: vertex for vertex, point in enumerate(points)}
    pieces: list[tuple[int, int]] = []
    origins: list[int] = []
    ends = document.graph.ends
    for edge in range(len(ends) // 2):
        checkpoint()
        source, target = ends[2 * edge], ends[2 * edge + 1]
        chain = [source]
        if edge in curves:
            street = f"The geometry of the edge from {document.labels.name(source)} to {document.labels.name(target)}"
            for bend in _bends(_points_of(curves[edge], street), points[source], points[target], street):
                tick(len(chain))
                chain.append(vertex_at.setdefault(bend, len(points)))
                if chain[-1] == len(points):
                    points.append(bend)
        steps = [step for step in pairwise([*chain, target]) if step[0] != step[1]]
        pieces += steps
        origins += [edge] * len(steps)
        if len(points) > limits.max_vertices:
            raise limits.exceeded("max_vertices")
        if len(pieces) > limits.max_edges:
            raise limits.exceeded("max_edges")
    return pieces, origins


def _points_of(wkt: str, street: str) -> list[Point]:
    fault = Invalid(f"{street} is not a LINESTRING of finite numbers: {clipped(wkt)!r}. Mend or remove it.")
    match = _LINESTRING.fullmatch(wkt)
    if match is None:
        raise fault
    points: list[Point] = []
    for written in match[1].split(",") if match[1] else []:
        tick(len(points))
        try:
            x, y = map(float, written.split()[:2])
        except ValueError:
            raise fault from None
        if not (math.isfinite(x) and math.isfinite(y)):
            raise fault
        points.append((x + 0.0, y + 0.0))
    return points


def _bends(curve: list[Point], source: Point, target: Point, street: str) -> list[Point]:
    """Return the points between the two nodes. The geometry may have been written from either of them."""
    if len(curve) < 2:
        return []
    forwards = math.dist(curve[0], source) + math.dist(curve[-1], target)
    backwards = math.dist(curve[-1], source) + math.dist(curve[0], target)
    if backwards < forwards:
        curve.reverse()
    length = sum(map(math.dist, curve, curve[1:]))
    if min(forwards, backwards) > 100 * (length + math.dist(source, target)):
        raise Invalid(
            f"{street} starts at {place(*curve[0])}, far from the node at {place(*source)}. "
            "Write the nodes and the geometries in the same coordinate system."
        )
    first = 1 if math.dist(curve[0], source) <= _SAME_END * length else 0
    end = -1 if math.dist(curve[-1], target) <= _SAME_END * length else len(curve)
    return curve[first:end]

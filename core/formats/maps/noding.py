"""Joining straight pieces of lines where they cross, touch or nearly touch.

A crossing is rounded to the nearest doubles, which bends both pieces a little and can make them cross a third. So the
splitting is repeated until nothing is left, and from the second round on it also joins what only rounding keeps apart.
"""

# build: interpreted

from dataclasses import dataclass, field

import numpy as np
import shapely

from core.errors import Invalid
from core.formats.maps.pairs import Array, Index, batches, in_batches, refuse_if_too_many_pieces, segments_between
from core.limits import Limits

_ROUNDING = 1e-12  # of the largest coordinate
_MOST_ROUNDS = 8


@dataclass
class Meetings:
    """Rows of two edges, and the point where each two meet. They cross there, or else one ends on the other."""

    edges: Array
    points: Array
    are_crossings: bool


@dataclass
class LineWork:
    """`points` has a row for each vertex and `ends` one for each piece. `origins` has the edge that a piece is part of.

    `joined_to` has the vertex that each vertex has become, which is itself unless it was merged into another.
    `meetings` has the places where two edges were joined, and one of them was cut for it.
    """

    points: Array
    ends: Array
    origins: Array
    joined_to: Array
    meetings: list[Meetings] = field(default_factory=list)

    def vertices(self) -> Array:
        """Return the vertices that have not been merged into another."""
        return np.flatnonzero(self.joined_to == np.arange(len(self.points)))


def join_lines(work: LineWork, split: bool, snap: float, limits: Limits) -> None:
    """Join what is within `snap`, and with `split` put a vertex at each crossing too."""
    refuse_if_too_many_pieces(max(len(work.ends), len(work.points) // 2), limits)
    if len(work.points) == 0:
        return
    if snap > 0:
        _merge_vertices(work, snap, limits)
        near = _find_cuts(work, False, snap, limits)
        _move_onto_pieces(work, near.vertices, near.pieces)
        _cut(work, near)
    _merge_vertices(work, 0.0, limits)
    cuts = _find_cuts(work, split, 0.0, limits)
    if cuts.is_empty():
        return
    _cut(work, cuts)
    del cuts
    rounding = _ROUNDING * np.abs(work.points).max()
    for _ in range(_MOST_ROUNDS):
        _merge_vertices(work, 0.0, limits)
        if _find_cuts(work, split, 0.0, limits).is_empty():
            return
        _merge_vertices(work, rounding, limits)
        _cut(work, _find_cuts(work, split, rounding, limits))
    raise Invalid("Some lines run too close to each other to be told apart. Set snap to a small distance.")


@dataclass
class _Cuts:
    """Vertices that lie on pieces, and pairs of pieces that cross. `lines` has each piece as a geometry."""

    lines: Array
    vertices: Array
    pieces: Array
    crossing: Array

    def is_empty(self) -> bool:
        return len(self.vertices) == 0 and len(self.crossing) == 0


def _merge_vertices(work: LineWork, distance: float, limits: Limits) -> None:
    """Merge each vertex into one within the distance that stays. Those with the most pieces stay first."""
    alive = work.vertices()
    leader = np.arange(len(work.points))
    if distance == 0:
        _, firsts, same = np.unique(work.points[alive] @ np.array([1, 1j]), return_index=True, return_inverse=True)
        leader[alive] = alive[firsts[same]]
    else:
        points = in_batches(shapely.points, work.points[alive])
        one, other = (alive[side] for side in Index(points, limits).near(points, distance))
        is_near = (one != other) & (np.hypot(*(work.points[one] - work.points[other]).T) <= distance)
        one, other = one[is_near], other[is_near]
        degrees = np.bincount(work.ends.ravel(), minlength=len(work.points))
        pairs = np.stack([one, other], axis=1)[np.lexsort((other, one, -degrees[one]))]
        merged: dict[int, int] = {}
        for part in batches(np.ones(len(pairs))):
            for staying, going in pairs[part].tolist():
                if merged.setdefault(staying, staying) == staying:
                    merged.setdefault(going, staying)
        leader[list(merged)] = list(merged.values())
    work.joined_to = leader[work.joined_to]
    ends = leader[work.ends]
    has_length = ends[:, 0] != ends[:, 1]
    work.ends, work.origins = ends[has_length], work.origins[has_length]


def _find_cuts(work: LineWork, split: bool, distance: float, limits: Limits) -> _Cuts:
    lines = segments_between(work.points[work.ends[:, 0]], work.points[work.ends[:, 1]], limits)
    index = Index(lines, limits)
    crossing = np.empty((0, 2), dtype=np.int32)
    if split:
        one, other = index.pairs()
        is_apart = (work.ends[one][:, :, None] != work.ends[other][:, None, :]).all(axis=(1, 2))
        crossing = np.stack([one[is_apart], other[is_apart]], axis=1)
        crossing = crossing[in_batches(shapely.intersects, lines[crossing[:, 0]], lines[crossing[:, 1]])]
        refuse_if_too_many_pieces(len(work.ends) + 2 * len(crossing), limits)
    alive = work.vertices()
    points = in_batches(shapely.points, work.points[alive])
    point, pieces = index.near(points, distance)
    is_foreign = (work.ends[pieces] != alive[point][:, None]).all(axis=1)
    point, pieces = point[is_foreign], pieces[is_foreign]
    if distance == 0:
        is_on = in_batches(shapely.intersects, lines[pieces], points[point])
    else:
        is_on = in_batches(shapely.distance, lines[pieces], points[point]) <= distance
        share = _share_along(work, pieces, work.points[alive[point]])
        is_on &= (share > 0) & (share < 1)
    return _Cuts(lines, alive[point[is_on]], pieces[is_on], crossing)


def _cut(work: LineWork, cuts: _Cuts) -> None:
    """Cut the pieces at the vertices that lie on them, and at a new vertex where two cross."""
    vertices, pieces = cuts.vertices, cuts.pieces
    edge_at = np.full(len(work.points), -1)
    edge_at[work.ends] = work.origins[:, None]
    edges = np.stack([edge_at[vertices], work.origins[pieces]], axis=1)
    work.meetings.append(Meetings(edges, work.points[vertices], are_crossings=False))
    # Two pieces need no new vertex if one of them is cut at an end of the other.
    touching = pieces.astype(np.int64) << 32 | vertices
    crossing = cuts.crossing.astype(np.int64)
    for mine, theirs in (0, 1), (1, 0):
        crossing = crossing[~np.isin(crossing[:, [mine]] << 32 | work.ends[crossing[:, theirs]], touching).any(axis=1)]
    if len(crossing):
        met = in_batches(shapely.intersection, cuts.lines[crossing[:, 0]], cuts.lines[crossing[:, 1]])
        points, pair = shapely.get_coordinates(met, return_index=True)
        crossing = crossing[pair]
        added = np.arange(len(work.points), len(work.points) + len(points))
        work.points = np.concatenate([work.points, points + 0.0])
        work.joined_to = np.concatenate([work.joined_to, added])
        work.meetings.append(Meetings(work.origins[crossing], points, are_crossings=True))
        vertices = np.concatenate([vertices, added, added])
        pieces = np.concatenate([pieces, crossing[:, 0], crossing[:, 1]])
    _cut_at(work, vertices, pieces)


def _share_along(work: LineWork, pieces: Array, points: Array) -> Array:
    """Return how far along each piece the foot of a point lies, from 0 at its start to 1 at its end."""
    starts = work.points[work.ends[pieces, 0]]
    steps = work.points[work.ends[pieces, 1]] - starts
    return ((points - starts) * steps).sum(axis=1) / np.maximum((steps * steps).sum(axis=1), 1e-300)


def _move_onto_pieces(work: LineWork, vertices: Array, pieces: Array) -> None:
    """Move each vertex to the nearest of its pieces, so that a wall stays straight where another nearly meets it."""
    starts, ends = work.points[work.ends[pieces, 0]], work.points[work.ends[pieces, 1]]
    feet = starts + _share_along(work, pieces, work.points[vertices])[:, None] * (ends - starts)
    is_level = starts == ends
    feet = np.where(is_level[:, ::-1], work.points[vertices], feet)  # exact, where a piece runs along an axis
    order = np.argsort(np.hypot(*(feet - work.points[vertices]).T), kind="stable")
    nearest = order[np.unique(vertices[order], return_index=True)[1]]
    work.points[vertices[nearest]] = feet[nearest]


def _cut_at(work: LineWork, vertices: Array, pieces: Array) -> None:
    """Replace each piece by a chain through the vertices that are listed for it, in their order along it."""
    every = np.arange(len(work.ends))
    shares = _share_along(work, pieces, work.points[vertices])
    shares = np.concatenate([np.full(len(every), -np.inf), shares, np.full(len(every), np.inf)])
    vertices = np.concatenate([work.ends[:, 0], vertices, work.ends[:, 1]])
    pieces = np.concatenate([every, pieces, every])
    order = np.lexsort((vertices, shares, pieces))
    vertices, pieces = vertices[order], pieces[order]
    is_step = (pieces[:-1] == pieces[1:]) & (vertices[:-1] != vertices[1:])
    work.ends = np.stack([vertices[:-1][is_step], vertices[1:][is_step]], axis=1)
    work.origins = work.origins[pieces[:-1][is_step]]

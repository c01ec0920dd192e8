"""Which features of a map are neighbours.

Two that have a side with the same two ends are neighbours for certain, and sorting the sides finds those. shapely
judges the other pairs whose bounding boxes meet. They may share a stretch without sharing its ends, or overlap.
"""

# build: interpreted

from collections.abc import Iterator

import numpy as np
import shapely

from core.formats.maps.pairs import (
    Array,
    Index,
    batches,
    distinct_pairs,
    in_batches,
    pair_keys,
    refuse_huge_coordinates,
    refuse_if_too_many_pieces,
    segments_between,
)
from core.formats.maps.rings import Rings
from core.limits import Limits
from core.support.deadline import checkpoint

_AT_CORNERS_ONLY = "F***0****"  # the interiors are apart, and the borders meet in points
_LONG_BORDER = 300  # points. A longer border is indexed, and its own crossings are counted before it is repaired.
_PAIRS_IN_GEOS = 50  # pairs of sides that GEOS compares in the time that one pair of shapes costs us
_SAMPLE = 200
_CROSSING_COST = 25  # pieces that cost as much as the repair of one crossing
_CORNER_SIZE = 3  # in snaps: two regions that come near each other only within this meet at a corner


def neighbors_of(rings: Rings, is_corner_enough: bool, snap: float, limits: Limits) -> Iterator[tuple[int, int]]:
    """Yield each pair of features that share a stretch of border or overlap, or if that is enough, a point."""
    if len(rings.feature_of_polygon) == 0:
        return
    polygons, features = _repaired(_polygons_of(rings), np.asarray(rings.feature_of_polygon), limits)
    if len(polygons) == 0:
        return
    one, other = Index(polygons, limits).pairs()
    starts, ends, owners = _sides_of(polygons, features)
    found = [_with_a_common_side(starts, ends, owners)]
    if snap > 0:
        found.append(_nearly_touching(starts, ends, owners, is_corner_enough, snap, limits))
    del starts, ends, owners
    known = np.concatenate(found)
    is_open = ~np.isin(pair_keys(features[one], features[other]), pair_keys(*known.T))
    is_open &= features[one] != features[other]
    one, other = _meeting(polygons, one[is_open], other[is_open], is_corner_enough)
    pairs = distinct_pairs(*np.concatenate([known, np.stack([features[one], features[other]], axis=1)]).T)
    for part in batches(np.ones(len(pairs))):
        yield from pairs[part].tolist()


def _polygons_of(rings: Rings) -> Array:
    points = np.asarray(rings.coordinates).reshape(-1, 2)
    refuse_huge_coordinates(points)
    ring_sizes = np.asarray(rings.ring_sizes)
    polygon_of_ring = np.asarray(rings.polygon_of_ring)
    first_point = np.concatenate([[0], np.cumsum(ring_sizes)])
    first_ring = np.searchsorted(polygon_of_ring, np.arange(len(rings.feature_of_polygon) + 1))
    polygons = []
    for part in batches(np.diff(first_point[first_ring])):
        begin, end = first_ring[part.start], first_ring[part.stop]
        ring_of_point = np.repeat(np.arange(end - begin), ring_sizes[begin:end])
        closed = shapely.linearrings(points[first_point[begin] : first_point[end]], indices=ring_of_point)
        polygons.append(shapely.polygons(closed, indices=polygon_of_ring[begin:end] - part.start))
    return np.concatenate(polygons)


def _repaired(polygons: Array, features: Array, limits: Limits) -> tuple[Array, Array]:
    """Return valid polygons and the feature of each. What has no area is left out."""
    sizes = shapely.get_num_coordinates(polygons)
    for polygon in polygons[sizes.astype(np.int64) ** 2 > _PAIRS_IN_GEOS * limits.max_map_pairs]:
        _refuse_if_spiky(polygon, limits)
    is_valid = in_batches(shapely.is_valid, polygons, weights=sizes)
    if is_valid.all():
        return polygons, features
    broken, owners, sizes = polygons[~is_valid], features[~is_valid], sizes[~is_valid]
    for polygon in broken[sizes > _LONG_BORDER]:
        _refuse_if_tangled(polygon, limits)
    parts = in_batches(shapely.make_valid, broken, weights=sizes * np.minimum(sizes, _LONG_BORDER) // 4)
    for _ in range(2):  # a collection may hold a MultiPolygon
        parts, whole = shapely.get_parts(parts, return_index=True)
        owners = owners[whole]
        refuse_if_too_many_pieces(len(parts), limits)
    has_area = (shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(parts)
    return np.concatenate([polygons[is_valid], parts[has_area]]), np.concatenate([features[is_valid], owners[has_area]])


def _refuse_if_spiky(polygon: Array, limits: Limits) -> None:
    """The test of validity is one call, which compares all sides whose boxes meet. A sample says how many those are."""
    starts, ends, _ = _sides_of(np.array([polygon]), np.zeros(1, dtype=np.int32))
    (left, bottom), (right, top) = np.minimum(starts, ends).T.copy(), np.maximum(starts, ends).T.copy()
    stride = len(starts) // _SAMPLE + 1
    pairs = 0
    for side in range(0, len(starts), stride):
        checkpoint()
        in_x = (left <= right[side]) & (left[side] <= right)
        pairs += stride * int(np.count_nonzero(in_x & (bottom <= top[side]) & (bottom[side] <= top)))
    if pairs > _PAIRS_IN_GEOS * limits.max_map_pairs:
        raise limits.exceeded("max_map_pairs")


def _refuse_if_tangled(polygon: Array, limits: Limits) -> None:
    """A repair is one call, whose time grows with the crossings of the border, so those must be few."""
    starts, ends, _ = _sides_of(np.array([polygon]), np.zeros(1, dtype=np.int32))
    sides = segments_between(starts, ends, limits)
    one, other = Index(sides, limits).pairs()
    is_apart = other - one > 1
    crossings = in_batches(shapely.intersects, sides[one[is_apart]], sides[other[is_apart]]).sum()
    refuse_if_too_many_pieces(_CROSSING_COST * crossings, limits)


def _sides_of(polygons: Array, features: Array) -> tuple[Array, Array, Array]:
    """Return the two ends and the feature of each straight side."""
    starts, ends, owners = [], [], []
    for part in batches(shapely.get_num_coordinates(polygons)):
        rings, polygon_of_ring = shapely.get_rings(polygons[part], return_index=True)
        points, ring = shapely.get_coordinates(rings, return_index=True)
        is_side = (ring[:-1] == ring[1:]) & (points[:-1] != points[1:]).any(axis=1)
        starts.append(points[:-1][is_side])
        ends.append(points[1:][is_side])
        owners.append(features[part][polygon_of_ring[ring[:-1][is_side]]])
    return np.concatenate(starts), np.concatenate(ends), np.concatenate(owners)


def _with_a_common_side(starts: Array, ends: Array, owners: Array) -> Array:
    """Return pairs of features that have the same side. One that the sorting misses is found later, more slowly."""
    order = np.argsort((starts[:, 0] + ends[:, 0]) + np.pi * (starts[:, 1] + ends[:, 1]))
    found = [np.empty((0, 2), dtype=np.int64)]
    for part in batches(np.ones(len(order) - 1, dtype=np.int8), 200_000):
        one, other = order[:-1][part], order[1:][part]
        is_opposite = ((starts[one] == ends[other]) & (ends[one] == starts[other])).all(axis=1)
        is_same = is_opposite | ((starts[one] == starts[other]) & (ends[one] == ends[other])).all(axis=1)
        found.append(distinct_pairs(owners[one[is_same]], owners[other[is_same]]))
    return np.concatenate(found)


def _meeting(polygons: Array, one: Array, other: Array, is_corner_enough: bool) -> tuple[Array, Array]:
    """Return those of the pairs of polygons that are neighbours."""
    sizes = shapely.get_num_coordinates(polygons)
    is_first_larger = sizes[one] >= sizes[other]
    larger, smaller = np.where(is_first_larger, one, other), np.where(is_first_larger, other, one)
    shapely.prepare(polygons[sizes > _LONG_BORDER])
    weights = sizes[smaller] + np.minimum(sizes[larger], _LONG_BORDER)
    meet = in_batches(shapely.intersects, polygons[larger], polygons[smaller], weights=weights)
    larger, smaller = larger[meet], smaller[meet]
    if is_corner_enough:
        return larger, smaller
    at_corners = in_batches(
        lambda first, second: shapely.relate_pattern(first, second, _AT_CORNERS_ONLY),
        polygons[larger],
        polygons[smaller],
        weights=sizes[larger] + sizes[smaller],
    )
    return larger[~at_corners], smaller[~at_corners]


def _nearly_touching(
    starts: Array, ends: Array, owners: Array, is_corner_enough: bool, snap: float, limits: Limits
) -> Array:
    """Return the pairs of features in which corners of one lie within `snap` of sides of the other."""
    sides = segments_between(starts, ends, limits)
    corners = in_batches(shapely.points, starts)
    corner, side = Index(sides, limits).near(corners, snap)
    is_foreign = owners[corner] != owners[side]
    corner, side = corner[is_foreign], side[is_foreign]
    is_near = in_batches(shapely.distance, corners[corner], sides[side]) <= snap
    corner, side = corner[is_near], side[is_near]
    if not is_corner_enough and len(corner):
        checkpoint()
        keys = pair_keys(owners[corner], owners[side])
        order = np.argsort(keys)
        firsts = np.unique(keys[order], return_index=True)[1]
        contacts = starts[corner[order]]
        spread = np.maximum.reduceat(contacts, firsts) - np.minimum.reduceat(contacts, firsts)
        along_a_border = order[firsts[np.hypot(*spread.T) > _CORNER_SIZE * snap]]
        corner, side = corner[along_a_border], side[along_a_border]
    return distinct_pairs(owners[corner], owners[side])

"""Calling shapely on bounded pieces of work, because GEOS reaches no checkpoint of ours."""

# build: interpreted

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import shapely

from core.errors import Invalid, TooLarge
from core.limits import Limits
from core.support.deadline import checkpoint

Array = Any  # numpy's, of numbers or of shapely's geometries

_BATCH = 20_000  # geometries, or points of geometries, for one call
_QUERY = 2_000_000  # the most pairs that one query of the tree may return
_USUAL_PAIRS = 8  # for each shape; only the pairs beyond these count against the limit
_LARGEST_COORDINATE = 1e100  # products of three must stay finite


def refuse_huge_coordinates(coordinates: Array) -> None:
    """Refuse coordinates at which the geometry would overflow."""
    if len(coordinates) and not np.abs(coordinates).max() < _LARGEST_COORDINATE:
        raise Invalid("The map has a coordinate of 10^100 or more. Scale it down.")


def batches(weights: Array, most: int = _BATCH) -> Iterator[slice]:
    """Yield ranges of items whose weights add up to at most `most`, or that are one item, with checkpoints between."""
    totals = np.cumsum(weights)
    start = 0
    while start < len(totals):
        checkpoint()
        before = totals[start - 1] if start else 0
        end = max(int(np.searchsorted(totals, before + most, side="right")), start + 1)
        yield slice(start, end)
        start = end


def in_batches(function: Callable[..., Array], *arrays: Array, weights: Array | None = None) -> Array:
    """Return what one of shapely's functions gives for whole arrays, calling it on a part of them at a time."""
    if weights is None:
        weights = np.ones(len(arrays[0]), dtype=np.int32)
    results = [function(*(array[part] for array in arrays)) for part in batches(weights)]
    return np.concatenate(results) if results else function(*arrays)


def distinct_pairs(one: Array, other: Array) -> Array:
    """Return each unordered pair of two different numbers once, as sorted rows with the lower number first."""
    keys = np.unique(pair_keys(one, other)[one != other])
    return np.stack([keys >> 32, keys & 0xFFFF_FFFF], axis=1)


def pair_keys(one: Array, other: Array) -> Array:
    """Return a number for each unordered pair."""
    return np.minimum(one, other).astype(np.int64) << 32 | np.maximum(one, other)


class Index:
    """Finds which of some shapes have bounding boxes that meet those of others, without making too many pairs."""

    def __init__(self, shapes: Array, limits: Limits) -> None:
        self._shapes = shapes
        self._limits = limits
        self._tree = shapely.STRtree(shapes)
        checkpoint()
        self._sorted_bounds = np.sort(in_batches(shapely.bounds, shapes), axis=0)

    def near(self, others: Array, distance: float = 0.0) -> tuple[Array, Array]:
        """Return the pairs whose boxes are within the distance, as positions in `others` and among the shapes."""
        bounds = in_batches(shapely.bounds, others) + np.array([-distance, -distance, distance, distance])
        room = self._limits.max_map_pairs + _USUAL_PAIRS * len(others)
        if others is self._shapes:
            room *= 2  # each pair is found from both sides
        found = [np.empty((2, 0), dtype=np.int32)]
        for part in batches(self._most_met(bounds) + _QUERY // _BATCH, _QUERY):
            pairs = self._tree.query(shapely.box(*bounds[part].T) if distance else others[part]).astype(np.int32)
            pairs[0] += part.start
            found.append(pairs)
            room -= pairs.shape[1]
            if room < 0:
                raise self._limits.exceeded("max_map_pairs")
        theirs, mine = np.concatenate(found, axis=1)
        return theirs, mine

    def pairs(self) -> tuple[Array, Array]:
        """Return each pair of the shapes whose boxes meet, once."""
        one, other = self.near(self._shapes)
        return one[one < other], other[one < other]

    def _most_met(self, bounds: Array) -> Array:
        """Return a bound on how many boxes each of these meets: those that it meets along one axis."""
        counts = []
        for low, high in (0, 2), (1, 3):
            checkpoint()
            begun = np.searchsorted(self._sorted_bounds[:, low], bounds[:, high], side="right")
            counts.append(begun - np.searchsorted(self._sorted_bounds[:, high], bounds[:, low]))
        return np.minimum(*counts)


def segments_between(starts: Array, ends: Array, limits: Limits) -> Array:
    """Return a line from each start to its end. Each costs some hundred bytes, so their number is limited."""
    refuse_if_too_many_pieces(len(starts), limits)
    if len(starts) == 0:
        return np.empty(0, dtype=object)
    return in_batches(shapely.linestrings, np.stack([starts, ends], axis=1))


def refuse_if_too_many_pieces(count: int, limits: Limits) -> None:
    """Refuse a map of more straight pieces, or crossings, than a quarter of the pairs that are allowed."""
    if count > limits.max_map_pairs // 4:
        raise TooLarge(
            f"The map's lines have more than {limits.max_map_pairs // 4:,} pieces or crossings to compare, a quarter "
            f"of PLANARIUM_MAX_MAP_PAIRS={limits.max_map_pairs}. Send a part of the map, or raise the setting."
        )

"""Flat arrays of integers, which are the only containers that the algorithms use for each vertex or edge."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64, mypyc_attr

from core.support.deadline import tick

NONE: Final = -1
RUN: Final = 128  # reads that are made together, so that their cache misses overlap

_FETCHED: Final = vec[i64]([0])


def filled(size: i64, value: i64) -> vec[i32]:
    """Return an array that holds `value` in each of `size` places."""
    return vec[i32]([i32(value)] * size)


def listed(*items: int) -> vec[i32]:
    """Return an array of the given items."""
    return vec[i32]([i32(item) for item in items])


# build: inline
def put(items: vec[i32], index: i64, item: i64) -> None:
    """Set `items[index]` to `item`.

    Where `items` is an attribute, this form compiles to code that counts no references.
    """
    items[index] = i32(item)


# build: inline
def bump(items: vec[i32], index: i64, amount: i64 = 1) -> None:
    """Add `amount` to `items[index]`."""
    items[index] = i32(items[index] + amount)


# build: inline
def take_place(cursor: vec[i32], bucket: i64) -> i64:
    """Return the next free place of a bucket, and move the bucket's cursor past it."""
    place = cursor[bucket]
    cursor[bucket] = i32(place + 1)
    return place


# build: inline
def choose(condition: bool, one: i64, other: i64) -> i64:
    """Return `one if condition else other` without a branch, which pays where the processor cannot predict it."""
    return other ^ (one ^ other) & -i64(condition)


def identity(size: i64) -> vec[i32]:
    """Return the numbers from 0 to `size - 1`, in order."""
    items = filled(size, 0)
    for index in range(size):
        items[index] = i32(index)
    return items


def accumulate(counts: vec[i32]) -> None:
    """Turn counts into running totals, in place."""
    total: i64 = 0
    for index in range(len(counts)):
        total += counts[index]
        counts[index] = i32(total)


def inverse(items: vec[i32], size: i64) -> vec[i32]:
    """Return, for each value below `size`, its index in `items`, or NONE if it is not there."""
    places = filled(size, NONE)
    for index in range(len(items)):
        places[items[index]] = i32(index)
    return places


def mapped(items: vec[i32], table: vec[i32]) -> vec[i32]:
    """Return `table[item]` for each of the items."""
    result = filled(len(items), 0)
    for index in range(len(items)):
        result[index] = i32(table[items[index]])
    return result


def keep_read(value: i64) -> None:
    """Store the result of a loop that only fills the cache, so that the compiler does not drop that loop."""
    _FETCHED[0] = value


# build: inline
def fetch_ahead(items: vec[i32], indices: vec[i32], step: i64) -> None:
    """Prepare a loop that reads `items[indices[step]]`.

    Once in each run of steps, this passes a checkpoint and brings the items of the next run into the cache.
    """
    if step & (RUN - 1) == RUN - 1:
        tick(step)
        _fetch(items, indices, step)


def _fetch(items: vec[i32], indices: vec[i32], begin: i64) -> None:
    read: i64 = 0
    for step in range(begin, min(begin + RUN, len(indices))):
        read ^= items[indices[step]]
    keep_read(read)


def largest(items: vec[i32]) -> i64:
    """Return the largest item, or 0 if none is positive."""
    result: i64 = 0
    for item in items:
        result = max(result, item)
    return result


def backwards(items: vec[i32]) -> vec[i32]:
    """Return the items in reverse order."""
    size = len(items)
    result = filled(size, 0)
    for index in range(size):
        result[index] = i32(items[size - 1 - index])
    return result


def bucket_sort(items: vec[i32], key: vec[i32], buckets: i64) -> vec[i32]:
    """Return the items sorted stably by `key[item]`, which must be below `buckets`."""
    cursor = filled(buckets + 1, 0)
    for item in items:
        bump(cursor, key[item] + 1)
    accumulate(cursor)
    result = filled(len(items), 0)
    for index in range(len(items)):
        tick(index)
        item = items[index]
        result[take_place(cursor, key[item])] = i32(item)
    return result


@final
@mypyc_attr(acyclic=True)
class Stack:
    """An array that grows at its end. The part in use is `items[:size]`."""

    def __init__(self, capacity: i64 = 32) -> None:
        self.items = filled(capacity + 1, 0)
        self.size: i64 = 0

    # build: inline
    def grow_by(self, count: i64) -> i64:
        """Grow by a few items for the caller to fill in, and return where they start."""
        size = self.size
        while size + count > len(self.items):
            self._grow()
        self.size = size + count
        return size

    # build: inline
    def push(self, item: i64) -> None:
        """Add an item at the end."""
        place = self.grow_by(1)
        self.items[place] = i32(item)

    # build: inline
    def push_pair(self, first: i64, second: i64) -> None:
        """Add two items at the end."""
        place = self.grow_by(2)
        items = self.items
        items[place], items[place + 1] = i32(first), i32(second)

    # build: inline
    def pop(self) -> i64:
        """Remove the last item and return it."""
        self.size -= 1
        return self.items[self.size]

    # build: inline
    def top(self) -> i64:
        """Return the last item."""
        return self.items[self.size - 1]

    def to_vec(self) -> vec[i32]:
        """Return a copy of the items in use."""
        return self.items[: self.size]

    def _grow(self) -> None:
        self.items = extend(self.items, self.items)

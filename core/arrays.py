"""Flat integer arrays: the only containers on the hot path."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i64

from core.deadline import tick

NONE: Final = -1


def filled(size: i64, value: i64) -> vec[i64]:
    return vec[i64]([value] * size)


def identity(size: i64) -> vec[i64]:
    items = filled(size, 0)
    for index in range(size):
        items[index] = index
    return items


def accumulate(counts: vec[i64]) -> None:
    """Turn counts into running totals, in place."""
    total: i64 = 0
    for index in range(i64(len(counts))):
        total += counts[index]
        counts[index] = total


def inverse(items: vec[i64], size: i64) -> vec[i64]:
    """value -> its index in `items`, or NONE."""
    places = filled(size, NONE)
    for index in range(i64(len(items))):
        places[items[index]] = index
    return places


def mapped(items: vec[i64], table: vec[i64]) -> vec[i64]:
    result = filled(len(items), 0)
    for index in range(i64(len(items))):
        result[index] = table[items[index]]
    return result


def backwards(items: vec[i64]) -> vec[i64]:
    size: i64 = len(items)
    result = filled(size, 0)
    for index in range(size):
        result[index] = items[size - 1 - index]
    return result


def bucket_sort(items: vec[i64], key: vec[i64], buckets: i64) -> vec[i64]:
    """Sort `items` stably by `key[item]`, which is below `buckets`."""
    cursor = filled(buckets + 1, 0)
    for item in items:
        cursor[key[item] + 1] += 1
    accumulate(cursor)
    result = filled(len(items), 0)
    for index in range(i64(len(items))):
        tick(index)
        item = items[index]
        place = cursor[key[item]]
        cursor[key[item]] = place + 1
        result[place] = item
    return result


@final
class Stack:
    """A growing array. `items[:size]` is in use."""

    def __init__(self, capacity: i64 = 32) -> None:
        self.items = filled(capacity + 1, 0)
        self.size: i64 = 0

    def push(self, item: i64) -> None:
        size = self.size
        if size == len(self.items):
            self._grow()
        self.items[size] = item
        self.size = size + 1

    def push_pair(self, first: i64, second: i64) -> None:
        self.push(first)
        self.push(second)

    def pop(self) -> i64:
        self.size -= 1
        return self.items[self.size]

    def top(self) -> i64:
        return self.items[self.size - 1]

    def to_vec(self) -> vec[i64]:
        return self.items[: self.size]

    def _grow(self) -> None:
        self.items = extend(self.items, self.items)

"""Sorting by floating-point keys, with checkpoints."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import choose, filled
from core.support.deadline import tick

_FIRST_RUN: Final = 8


def sorted_by(items: vec[i32], key: vec[float]) -> vec[i32]:
    """Return the items sorted stably by `key[item]`.

    This is a merge sort in which the keys travel with the items, so that memory is read in order.
    """
    size = len(items)
    order, keys = filled(size, 0), vec[float]([0.0] * size)
    for index in range(size):  # the first, short runs are sorted by insertion
        tick(index)
        at, value = index, key[items[index]]
        while at % _FIRST_RUN > 0 and keys[at - 1] > value:
            order[at], keys[at] = i32(order[at - 1]), keys[at - 1]
            at -= 1
        order[at], keys[at] = i32(items[index]), value
    spare_order, spare_keys = filled(size, 0), vec[float]([0.0] * size)
    run: i64 = _FIRST_RUN
    while run < size:
        _merge_runs(order, keys, run, spare_order, spare_keys)
        order, spare_order = spare_order, order
        keys, spare_keys = spare_keys, keys
        run *= 2
    return order


def _merge_runs(order: vec[i32], keys: vec[float], run: i64, merged_order: vec[i32], merged_keys: vec[float]) -> None:
    """Merge each two neighbouring sorted runs of length `run` into one."""
    size = len(order)
    begin: i64 = 0
    while begin < size:
        middle, end = min(begin + run, size), min(begin + 2 * run, size)
        left, right = begin, middle
        for at in range(begin, end):
            tick(at)
            takes_right = left == middle or (right < end and keys[right] < keys[left])
            source = choose(takes_right, right, left)
            merged_order[at], merged_keys[at] = i32(order[source]), keys[source]
            left += i64(not takes_right)
            right += i64(takes_right)
        begin = end

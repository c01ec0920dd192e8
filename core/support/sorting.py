"""Sorting by floating-point keys, with checkpoints."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import filled
from core.support.deadline import tick

_FIRST_RUN: Final = 8


def sorted_by(items: vec[i32], key: vec[float]) -> vec[i32]:
    """A stable merge sort by `key[item]`. The keys travel with the items, so that memory is read in order."""
    size = len(items)
    order, keys = filled(size, 0), vec[float]([0.0] * size)
    for index in range(size):
        tick(index)
        at, value = index, key[items[index]]
        while at % _FIRST_RUN > 0 and keys[at - 1] > value:
            order[at], keys[at] = i32(order[at - 1]), keys[at - 1]
            at -= 1
        order[at], keys[at] = i32(items[index]), value
    spare_order, spare_keys = filled(size, 0), vec[float]([0.0] * size)
    run: i64 = _FIRST_RUN
    while run < size:
        begin: i64 = 0
        while begin < size:
            middle, end = min(begin + run, size), min(begin + 2 * run, size)
            one, other = begin, middle
            for at in range(begin, end):
                tick(at)
                takes_other = i64(one == middle or (other < end and keys[other] < keys[one]))
                source = one + takes_other * (other - one)
                spare_order[at], spare_keys[at] = i32(order[source]), keys[source]
                one, other = one + 1 - takes_other, other + takes_other
            begin = end
        order, keys, spare_order, spare_keys = spare_order, spare_keys, order, keys
        run *= 2
    return order

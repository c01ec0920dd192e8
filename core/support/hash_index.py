"""A hash table of vertices that holds no keys. It offers candidates, and the caller compares."""

import os
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, filled, keep_read, put

_PRODUCT: Final = (1 << 61) - 1  # products wrap alike compiled and interpreted
_CODE: Final = (1 << 31) - 1

# Fresh in each process, so that no pattern in the keys can be aimed at the table.
SEED: Final[i64] = int.from_bytes(os.urandom(7))


# build: inline
def mix(value: i64) -> i64:
    """Scramble the bits of a number. The result is the same compiled and interpreted."""
    value = (value ^ value >> 29) * 0x1E37_79B9_7F4A_7C15 & _PRODUCT
    return value ^ value >> 32


# build: inline
def hash_code(one: i64, other: i64) -> i64:
    """Return a code of 31 bits for a pair of numbers. It differs from one process to the next."""
    return mix(mix(one ^ SEED) ^ other) & _CODE


@final
class HashIndex:
    """An open-addressing table for the vertices below `capacity`, which keeps it at most half full.

    The low bits of a code choose its first slot. A slot holds the code's other bits above the vertex, so that a search
    passes most other vertices without a look at their keys.
    """

    def __init__(self, vertices: i64) -> None:
        size: i64 = 32
        while size <= 2 * vertices:
            size *= 2
        self.capacity: Final = size >> 1
        self._mask: Final = size - 1
        self._slots: Final = filled(size, NONE)

    def fetch(self, codes: vec[i32], count: i64) -> None:
        """Bring the first slots of some codes into the cache."""
        slots, mask = self._slots, self._mask
        entries: i64 = 0
        for index in range(count):
            entries ^= slots[codes[index] & mask]
        keep_read(entries)

    # build: inline
    def seek(self, code: i64, slot: i64) -> i64:
        """Return the next slot that is free or holds a candidate. A search starts with the code as its slot."""
        while self._slots[slot & self._mask] ^ code > self._mask:
            slot += 1
        return slot & self._mask

    def vertex(self, slot: i64) -> i64:
        """Return the vertex in a slot, or NONE if the slot is free."""
        entry = self._slots[slot]
        return entry & self._mask | entry >> 31

    def add(self, code: i64, vertex: i64) -> None:
        """Enter a vertex under its code. The caller has made sure that it is not there yet."""
        slot = code
        while self._slots[slot & self._mask] != NONE:
            slot += 1
        put(self._slots, slot & self._mask, code & ~self._mask | vertex)

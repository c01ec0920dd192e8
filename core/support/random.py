"""Seeded random choices that come out the same on every machine, compiled or not."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.hash_index import mix


@final
class Random:
    """A generator whose choices depend on nothing but its seed."""

    def __init__(self, seed: i64) -> None:
        self._state: i64 = mix(seed + 1) & 0xFFFF_FFFF_FFFF

    def below(self, bound: i64) -> i64:
        """Return a number from 0 to `bound - 1`."""
        self._state += 0x9E37_79B9
        return (mix(mix(self._state)) & 0x7FFF_FFFF) * bound >> 31

    def shuffle(self, items: vec[i32], count: i64) -> None:
        """Put the first `count` items into a random order, in place."""
        for index in range(1, count):
            other = self.below(index + 1)
            items[index], items[other] = i32(items[other]), i32(items[index])

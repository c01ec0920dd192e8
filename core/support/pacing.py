"""Checkpoints for interpreted loops, whose steps take a hundred times as long as those that `tick` counts."""

# build: interpreted

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from core.support.deadline import checkpoint

Item = TypeVar("Item")

_RUN = 128


def paced(items: Iterable[Item]) -> Iterator[Item]:
    """Return the same items, with a checkpoint now and then. It suits a comprehension, which cannot call one."""
    return chain.from_iterable(_runs(iter(items)))


def _runs(items: Iterator[Item]) -> Iterator[Iterable[Item]]:
    for first in items:
        checkpoint()
        yield (first,)
        yield islice(items, _RUN)

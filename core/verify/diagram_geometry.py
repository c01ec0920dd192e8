"""Upright rectangles for the checks of a diagram, and a sweep that finds the pairs of them that meet.

Lengths are counted in whole millionths, so that 0.1 + 0.2 lies on a border at 0.3 and every comparison is exact.
"""

# build: interpreted

from bisect import bisect_left, insort
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from core.errors import Flaw
from core.model.plan import Rectangle
from core.support.deadline import checkpoint

UNITS = 1_000_000
_LARGEST = 1e12


class Extent(NamedTuple):
    """A rectangle with its border, in millionths. It may be as thin as a line or as small as a point."""

    left: int
    top: int
    right: int
    bottom: int

    def meets(self, other: "Extent") -> bool:
        """Say whether the two have a point in common, be it on a border."""
        in_x = self.left <= other.right and other.left <= self.right
        return in_x and self.top <= other.bottom and other.top <= self.bottom

    def overlaps(self, other: "Extent") -> bool:
        """Say whether one of the two reaches past the border of the other."""
        in_x = self.left < other.right and other.left < self.right
        return in_x and self.top < other.bottom and other.top < self.bottom

    def surrounds(self, other: "Extent") -> bool:
        """Say whether the other lies inside this one, and clear of its border."""
        in_x = self.left < other.left and other.right < self.right
        return in_x and self.top < other.top and other.bottom < self.bottom

    def covers(self, other: "Extent") -> bool:
        """Say whether no point of the other lies outside this one."""
        in_x = self.left <= other.left and other.right <= self.right
        return in_x and self.top <= other.top and other.bottom <= self.bottom

    def common(self, other: "Extent") -> "Extent":
        """Return what this one shares with another that it meets."""
        left, top = max(self.left, other.left), max(self.top, other.top)
        return Extent(left, top, min(self.right, other.right), min(self.bottom, other.bottom))

    def sides(self) -> list["Extent"]:
        """Return the four lines of the border."""
        left, top, right, bottom = self
        return [
            Extent(left, top, right, top),
            Extent(left, bottom, right, bottom),
            Extent(left, top, left, bottom),
            Extent(right, top, right, bottom),
        ]

    def place(self) -> str:
        """Return the top left corner, in the diagram's own unit, for a message."""
        return f"({self.left / UNITS:.10g}, {self.top / UNITS:.10g})"


def in_units(length: float) -> int:
    """Return a length or a coordinate in millionths."""
    if not abs(length) < _LARGEST:
        raise Flaw("a coordinate or a size is not a finite number below 10^12")
    return round(length * UNITS)


def extent_of(rectangle: Rectangle) -> Extent:
    """Return a rectangle in millionths."""
    x, y, width, height = rectangle
    extent = Extent(in_units(x), in_units(y), in_units(x + width), in_units(y + height))
    if width < 0 or height < 0:
        raise Flaw(f"the rectangle at {extent.place()} has a negative size")
    return extent


def meeting_pairs(extents: list[Extent]) -> Iterator[tuple[int, int]]:
    """Yield each pair of positions whose extents meet, the lower position first.

    A vertical line sweeps from left to right. An extent that it reaches meets those on the line whose top lies within
    its own height, which a sorted list has, and those that start higher and reach down to its top, which a segment
    tree has. The time is O(n log n), and a constant more for each pair.
    """
    tops = sorted({extent.top for extent in extents})
    reaching = _SegmentTree(len(tops))
    by_top: list[tuple[int, int]] = []
    leaving: list[tuple[int, int]] = []
    has_left = [False] * len(extents)
    for new in sorted(range(len(extents)), key=extents.__getitem__):
        checkpoint()
        left, top, right, bottom = extents[new]
        while leaving and leaving[0][0] < left:
            old = heappop(leaving)[1]
            has_left[old] = True
            del by_top[bisect_left(by_top, (extents[old].top, old))]
        row = bisect_left(tops, top)
        met = reaching.holding(row, has_left)
        met += [old for _, old in by_top[bisect_left(by_top, (top, 0)) : bisect_left(by_top, (bottom + 1, 0))]]
        for old in met:
            yield (old, new) if old < new else (new, old)
        insort(by_top, (top, new))
        heappush(leaving, (right, new))
        reaching.add(new, row + 1, bisect_left(tops, bottom + 1))


class _SegmentTree:
    """Items that each span a range of rows. The children of node k are 2k and 2k + 1, and the leaves are the rows."""

    def __init__(self, rows: int) -> None:
        self._rows = rows
        self._items: dict[int, list[int]] = {}

    def add(self, item: int, first: int, end: int) -> None:
        """Note that the item spans the rows from `first` up to, and not including, `end`."""
        low, high = first + self._rows, end + self._rows
        while low < high:
            if low % 2:
                self._items.setdefault(low, []).append(item)
                low += 1
            if high % 2:
                high -= 1
                self._items.setdefault(high, []).append(item)
            low, high = low // 2, high // 2

    def holding(self, row: int, has_left: list[bool]) -> list[int]:
        """Return the items that span the row, and forget those on the way that have left."""
        found: list[int] = []
        node = row + self._rows
        while node:
            items = self._items.get(node)
            if items:
                items[:] = [item for item in items if not has_left[item]]
                found += items
            node //= 2
        return found

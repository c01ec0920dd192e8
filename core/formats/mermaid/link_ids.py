"""The names by which later statements of a flowchart refer to its links.

A link has a number, counted from 0 with the invisible ones. It also has an id: either its own, as in `a e1@--> b`, or
one that Mermaid makes from its ends, such as `L_a_b_0`.
"""

import bisect
from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_LONGEST_MADE_ID: Final = 400


@final
class LinkIds:
    """The visible links are the builder's edges. This keeps the rest."""

    def __init__(self, builder: Builder) -> None:
        self._builder: Final = builder
        self._own_ids: Final = Labels(builder.limits, 0, of_edges=True)
        self._numbers: Final = Stack()  # own id -> the number of its link, in rising order
        self._invisible: Final[list[int]] = []  # their numbers, in rising order
        self._invisible_ends: Final = Stack()
        self._between: Final[dict[int, list[int]]] = {}  # a pair of vertices -> its links; filled on first need
        self._indexed: i64 = 0  # how many links that holds

    def count(self) -> i64:
        """Return how many links there have been."""
        return self._builder.edge_count() + len(self._invisible)

    def add_invisible(self, tail: i64, head: i64) -> None:
        """Count a link that is no edge."""
        if len(self._invisible) >= self._builder.limits.max_edges:
            raise self._builder.limits.exceeded("max_edges")
        tick(len(self._invisible))
        self._invisible.append(self.count())
        self._invisible_ends.push_pair(tail, head)

    def name_last(self, name: str) -> None:
        """Give the last link an id of its own, unless an earlier link has that id."""
        if self._own_ids.of(name) == self._numbers.size:
            self._numbers.push(self.count() - 1)

    def edge_of(self, number: i64) -> i64:
        """Return the position of a link among the edges, or NONE if it is invisible."""
        invisible_before: i64 = bisect.bisect_left(self._invisible, number)
        is_invisible = invisible_before < len(self._invisible) and self._invisible[invisible_before] == number
        return i64(NONE) if is_invisible else number - invisible_before

    def may_have(self, data: bytes, begin: i64) -> bool:
        """Say quickly whether the id that starts at a place could be that of a link."""
        return self._numbers.size > 0 or (data[begin] == ord("L") and data[begin + 1] == ord("_"))

    def find(self, name: str) -> i64:
        """Return the number of the link that has this id, or NONE."""
        own = self._own_ids.find(name)
        if own != NONE:
            return self._numbers.items[own]
        ends, _, suffix = name.removeprefix("L_").rpartition("_")
        if not (name.startswith("L_") and suffix.isascii() and suffix.isdigit() and len(name) <= _LONGEST_MADE_ID):
            return NONE
        if suffix == "1" or suffix != str(int(suffix)):
            return NONE
        repeat = max(int(suffix) - 1, 0)  # the links between two nodes have the suffixes 0, 2, 3 and so on
        for cut in range(len(ends)):
            if ends[cut] == "_":
                links = self._links_between(ends[:cut], ends[cut + 1 :])
                if repeat < len(links) and not self._has_own_id(links[repeat]):
                    return links[repeat]
        return NONE

    def _has_own_id(self, number: i64) -> bool:
        low: i64 = 0
        high = self._numbers.size
        while low < high:
            middle = (low + high) >> 1
            if self._numbers.items[middle] < number:
                low = middle + 1
            else:
                high = middle
        return low < self._numbers.size and self._numbers.items[low] == number

    def _links_between(self, tail_name: str, head_name: str) -> list[int]:
        tail, head = self._builder.labels.find(tail_name), self._builder.labels.find(head_name)
        if tail == NONE or head == NONE:
            return []
        for number in range(self._indexed, self.count()):
            tick(number)
            ends, place = self._builder.ends, self.edge_of(number)
            if place == NONE:
                ends, place = self._invisible_ends, bisect.bisect_left(self._invisible, number)
            self._between.setdefault(ends.items[2 * place] << 31 | ends.items[2 * place + 1], []).append(number)
        self._indexed = self.count()
        return self._between.get(tail << 31 | head, [])

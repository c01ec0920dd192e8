"""Evidence for lists of numbered neighbours: row i lists j exactly when row j lists i. Chance does not do that."""

from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.mentions import are_all_answered, second_mentions
from core.limits import Limits
from core.support.arrays import Stack
from core.support.deadline import tick


@final
class NumberedLists:
    """Takes the rows in turn, and stops being `plausible` at the first sign against. Vertices count from `base`."""

    def __init__(self, base: i64, limits: Limits) -> None:
        self.base: Final = base
        self.rows: i64 = 0
        self.plausible = True
        self.only_pairs = True
        self._most_rows: Final[i64] = limits.max_vertices
        self._most_ends: Final[i64] = 4 * limits.max_edges
        self._ends: Final = Stack()
        self._owed: Final[dict[int, int]] = {}  # a later row -> how many earlier ones list it
        self._backwards: i64 = 0
        self._length: i64 = 0

    def add(self, number: i64) -> None:
        """Add a neighbour to the current row."""
        other = number - self.base
        tick(self._ends.size >> 1)
        if other < 0 or other == self.rows or other >= self._most_rows or self._ends.size >= self._most_ends:
            self.plausible = False
            return
        self._ends.push_pair(self.rows, other)
        self._length += 1
        if other < self.rows:
            self._backwards += 1
        else:
            self._owed[other] = self._owed.get(other, 0) + 1

    def end_row(self) -> None:
        """Close the current row, which must list as many earlier rows as listed it."""
        if self._owed.pop(self.rows, 0) != self._backwards or self.rows == self._most_rows:
            self.plausible = False
        self.only_pairs = self.only_pairs and self._length == 2
        self._backwards = self._length = 0
        self.rows += 1

    def hold(self) -> bool:
        """Say whether all the rows together are symmetric lists."""
        if not self.plausible or self._owed:
            return False
        return are_all_answered(second_mentions(self.rows, self._ends.to_vec()))

    def fill(self, builder: Builder) -> None:
        """Give the builder the graph."""
        builder.add_numbered_vertices(self.base, self.rows)
        builder.expect_both_directions()
        builder.add_edges(self._ends.items, self._ends.size >> 1)
        builder.merge_lists()

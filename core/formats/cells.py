"""The cells of an adjacency matrix, whichever format holds them. An entry other than 0 is an edge."""

import math
from typing import Final, final

from mypy_extensions import i32, i64

from core.formats.builder import Builder
from core.support.arrays import filled
from core.support.deadline import tick

_ROUNDING: Final = 1e-9  # the two halves of a computed correlation matrix differ in their last digits


@final
class Cells:
    """Takes every cell, row by row. The builder must already have the vertices, in the order of the rows."""

    def __init__(self, builder: Builder) -> None:
        self.builder: Final = builder
        self.size: Final = builder.labels.size
        self._row: i64 = 0
        self._column: i64 = 0
        self._has_gap = False
        self._unanswered: Final = filled(self.size, 0)  # row -> its first edge right of the diagonal not yet met again
        self._past: Final = filled(self.size, 0)  # row -> one past its last edge

    # build: inline
    def put(self, value: float) -> None:
        """Take the next cell. NaN stands for a gap."""
        builder, row, column = self.builder, self._row, self._column
        tick(row * self.size + column)
        if math.isnan(value):
            if row != column and not self._has_gap:
                self._note_gap()
            value = 0.0
        is_answer = column < row and self._answers(value)
        if value != 0.0 and not is_answer:
            builder.add_edge(row, column)
            builder.weigh(value)
        if column == row:
            self._unanswered[row] = i32(builder.edge_count())
        self._column += 1
        if self._column == self.size:
            self._past[row] = i32(builder.edge_count())
            self._row, self._column = row + 1, 0

    def name(self) -> str:
        """Return the row and the column of the next cell, for a message."""
        labels = self.builder.labels
        return f"row {labels.name(self._row)}, column {labels.name(self._column)}"

    def _answers(self, value: float) -> bool:
        """Say whether the mirror image of this cell has an edge, and note it if the two differ."""
        builder, column = self.builder, self._column
        edge = self._unanswered[column]
        has_edge = edge < self._past[column] and builder.ends.items[2 * edge + 1] == self._row
        mirror = builder.attributes.weights.at(edge) if has_edge else 0.0
        if has_edge:
            self._unanswered[column] = i32(edge + 1)
        if has_edge != (value != 0.0):
            builder.attributes.directed = True
        if abs(mirror - value) > _ROUNDING * abs(value) and not builder.attributes.weight_fault:
            builder.attributes.weight_fault = (
                f"The matrix is not symmetric: {self.name()} has {value!r}, and its mirror image {mirror!r}. "
                "Make the two equal, for instance by their mean."
            )
        return has_edge

    def _note_gap(self) -> None:
        self._has_gap = True
        what = f"The matrix has a gap at {self.name()}."
        self.builder.attributes.weight_fault = f"{what} Fill it in, with 0 for no edge, or drop that series."
        self.builder.guess("matrix-gap", what, "Gaps were read as no edge.", "Write 0 for no edge.")

"""Edges from rows, gathered so that their labels are looked up a run at a time."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.formats.builder import Builder
from core.formats.tables.rows import Rows
from core.support.arrays import NONE, RUN, filled


@final
class RowEdges:
    """Adds the edges of rows to a builder, which has all of them only after `flush`."""

    def __init__(self, rows: Rows, builder: Builder) -> None:
        self.rows: Final = rows
        self.builder: Final = builder
        self._spans: Final = vec[i64]([0] * (2 * RUN))
        self._vertices: Final = filled(RUN, NONE)
        self._count: i64 = 0

    def add(self, one: i64, other: i64) -> None:
        """Add the edge between two fields of the current row."""
        rows, builder, spans = self.rows, self.builder, self._spans
        if not (rows.is_plain(one) and rows.is_plain(other)):
            self.flush()
            builder.add_edge(rows.label(one, builder.labels), rows.label(other, builder.labels))
            return
        place = 2 * self._count
        spans[place], spans[place + 1] = rows.span(one)
        spans[place + 2], spans[place + 3] = rows.span(other)
        self._count += 2
        if self._count == RUN:
            self.flush()

    def add_plain_pairs(self, suspects: vec[i32]) -> None:
        """Add the rows that follow, while they are two plain names that start with no suspect byte."""
        rows, spans = self.rows, self._spans
        while rows.at < i64(len(rows.data)) and (middle := rows.take_plain_pair(suspects)) != NONE:
            place = 2 * self._count
            spans[place], spans[place + 1], spans[place + 2], spans[place + 3] = (
                rows.begin,
                middle,
                middle + 1,
                rows.at - 1,
            )
            self._count += 2
            if self._count == RUN:
                self.flush()

    def count(self) -> i64:
        """Return how many edges there are so far, those that wait included."""
        return self.builder.edge_count() + (self._count >> 1)

    def flush(self) -> None:
        """Look up the labels that wait, and give their edges to the builder."""
        if self._count > 0:
            self.builder.labels.read_run(self.rows.data, self._spans, self._count, self._vertices, bare=True)
            self.builder.add_edges(self._vertices, self._count >> 1)
            self._count = 0

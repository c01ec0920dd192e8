"""Offering edges to a planar graph in turn, and keeping each that leaves it planar.

The result is that of one test for each edge, at a fraction of the cost. A run of edges is tested at once, and is
halved to find the first that fails. Once a few have failed, a snapshot refuses most of the rest without a test.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.snapshot import Snapshot
from core.planarity.engines import is_planar
from core.support.arrays import Stack
from core.support.deadline import checkpoint, report, tick

UNLIMITED: Final = 1 << 60

_TEST_STEPS: Final = 30  # what a test costs besides its edges
_SNAPSHOT_TESTS: Final = 8  # what a snapshot costs
_FEW_OFFERS: Final = 24  # do not repay one


@final
class Greedy:
    """`ends` has the edges that can be offered, without loops or repeats. `steps` counts the work done."""

    def __init__(self, size: i64, ends: vec[i32]) -> None:
        self.size: Final = size
        self.ends: Final = ends
        self.kept: Final = Stack()
        self.steps: i64 = 0
        self.reports = False
        self._kept_ends: Final = Stack()

    def keep(self, edge: i64) -> None:
        self.kept.push(edge)
        self._kept_ends.push_pair(self.ends[2 * edge], self.ends[2 * edge + 1])

    def keep_first(self, count: i64) -> None:
        self.kept.size, self._kept_ends.size = count, 2 * count

    def graph(self) -> Graph:
        return Graph(self.size, self._kept_ends.to_vec())

    def offer(self, edges: vec[i32], most_refused: i64 = UNLIMITED, most_steps: i64 = UNLIMITED) -> bool:
        """Return False if a limit ended it before every edge was decided."""
        snapshot: Snapshot | None = None
        pending, at, run = Stack(), i64(0), i64(1)  # offered, and neither refused nor tested
        failures, last_refusals, base = i64(0), i64(0), self.kept.size
        while (at < len(edges) or pending.size > 0) and self.kept.size < max(3 * self.size - 6, self.size):
            if self.reports:
                report("Edges kept", self.kept.size, 3 * self.size - 6)
            checkpoint()
            if self.steps > most_steps or at - pending.size - (self.kept.size - base) > most_refused:
                return False
            while pending.size < run and at < len(edges):
                tick(at)
                if snapshot is None or snapshot.admits(self.ends[2 * edges[at]], self.ends[2 * edges[at] + 1]):
                    pending.push(edges[at])
                at += 1
            count = min(run, pending.size)
            taken = self._take_prefix(pending, count)
            failures += i64(taken < count)
            run = max(run >> 1, i64(1)) if taken < count else run + (run >> 1) + i64(len(edges) > _FEW_OFFERS)
            if failures - last_refusals >= _SNAPSHOT_TESTS and len(edges) - at + pending.size > _FEW_OFFERS:
                snapshot, last_refusals = Snapshot(self.graph()), failures
                self.steps += _SNAPSHOT_TESTS * (self.kept.size + _TEST_STEPS)
            rest, pending.size = pending.items[min(taken + 1, count) : pending.size], 0
            for edge in rest:
                if snapshot is None or snapshot.admits(self.ends[2 * edge], self.ends[2 * edge + 1]):
                    pending.push(edge)
        self.steps += len(edges)
        return len(edges) - (self.kept.size - base) <= most_refused

    def _take_prefix(self, edges: Stack, count: i64) -> i64:
        """Keep as many of the first edges as fit, and return how many."""
        base, fitting, failing, tried = self.kept.size, i64(0), count + 1, count
        while fitting + 1 < failing:
            for index in range(fitting, tried):
                self.keep(edges.items[index])
            self.steps += self.kept.size + _TEST_STEPS
            fitting, failing = (tried, failing) if is_planar(self.graph()) else (fitting, tried)
            self.keep_first(base + fitting)
            tried = (fitting + failing) >> 1
        return fitting

"""Offering a few edges to a planar graph in turn, and keeping each that leaves it planar.

The local search changes its graph in every move and then offers only a few edges, so whole tests are cheaper here than
building an on-line test each time. A run of edges is tested at once, and is halved to find the first that fails. Once
several have failed, an on-line test of the graph so far screens the rest: what it refuses stays refused.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.incremental.growing import Growing
from core.planarity.engines import is_planar
from core.support.arrays import Stack
from core.support.deadline import checkpoint, tick

UNLIMITED: Final = 1 << 60

_TEST_STEPS: Final = 30  # what a test costs besides its edges
_SCREEN_TESTS: Final = 8  # what building a screen costs, in tests
_FEW_OFFERS: Final = 24  # so few edges do not repay a screen


@final
class Greedy:
    """A planar graph of `kept` edges. `ends` has all that can be offered, and `steps` counts the work done."""

    def __init__(self, size: i64, ends: vec[i32]) -> None:
        self.size: Final = size
        self.ends: Final = ends
        self.kept: Final = Stack()
        self.steps: i64 = 0
        self._kept_ends: Final = Stack()

    def keep(self, edge: i64) -> None:
        """Add an edge without a test."""
        self.kept.push(edge)
        self._kept_ends.push_pair(self.ends[2 * edge], self.ends[2 * edge + 1])

    def keep_first(self, count: i64) -> None:
        """Drop all but the first `count` of the kept edges."""
        self.kept.size, self._kept_ends.size = count, 2 * count

    def offer(self, edges: vec[i32], most_refused: i64 = UNLIMITED) -> bool:
        """Keep each of the edges that fits. Return False, and perhaps stop early, if too many are refused."""
        screen: Growing | None = None
        pending = Stack()  # edges that have passed the screen, and wait for a test
        base, at = self.kept.size, i64(0)
        run: i64 = 1  # how many are tested at once
        failures: i64 = 0  # since the screen was built
        while (at < len(edges) or pending.size > 0) and self.kept.size < max(3 * self.size - 6, self.size):
            checkpoint()
            if at - pending.size - (self.kept.size - base) > most_refused:
                return False
            while pending.size < run and at < len(edges):
                tick(at)
                self._queue(edges[at], screen, pending)
                at += 1
            count = min(run, pending.size)
            taken = self._take_prefix(pending, count)
            if taken < count:
                failures += 1
                run = max(run >> 1, i64(1))
            elif len(edges) > _FEW_OFFERS:
                run += (run >> 1) + 1
            if failures >= _SCREEN_TESTS and len(edges) - at + pending.size > _FEW_OFFERS:
                screen, failures = self._screen(), 0
            rest = pending.items[min(taken + 1, count) : pending.size]
            pending.size = 0
            for edge in rest:
                self._queue(edge, screen, pending)
        self.steps += len(edges)
        return len(edges) - (self.kept.size - base) <= most_refused

    def _queue(self, edge: i64, screen: Growing | None, pending: Stack) -> None:
        if screen is None or screen.fits(self.ends[2 * edge], self.ends[2 * edge + 1]):
            pending.push(edge)

    def _screen(self) -> Growing:
        kept = self.kept.to_vec()
        screen = Growing(self.size, self.ends, kept)
        for index in range(len(kept)):
            if not screen.is_in_forest[index]:
                screen.add(self.ends[2 * kept[index]], self.ends[2 * kept[index] + 1])
        self.steps += _SCREEN_TESTS * (len(kept) + _TEST_STEPS)
        return screen

    def _take_prefix(self, edges: Stack, count: i64) -> i64:
        """Keep as many of the first `count` edges as fit together, and return how many that is."""
        base = self.kept.size
        fitting, failing, tried = i64(0), count + 1, count
        while fitting + 1 < failing:
            for index in range(fitting, tried):
                self.keep(edges.items[index])
            self.steps += self.kept.size + _TEST_STEPS
            if is_planar(Graph(self.size, self._kept_ends.to_vec())):
                fitting = tried
            else:
                failing = tried
            self.keep_first(base + fitting)
            tried = (fitting + failing) >> 1
        return fitting

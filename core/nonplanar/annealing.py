"""Few crossings in one core, by simulated annealing from a planar subgraph.

The other edges are laid through the dual. A move then takes a vertex out and puts it back, mostly in its best face. The
search runs in rounds that each cool down, and keeps the best drawing that it has met. A large core gets only the moves
that make nothing worse, near its crossings.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.nonplanar.insertion import OutOfRoom, Planarized
from core.nonplanar.subgraph import Search
from core.nonplanar.weights import heaviest_first
from core.proofs import Crossings
from core.support.arrays import NONE, Stack, backwards, bucket_sort, filled, identity
from core.support.deadline import checkpoint, report, tick

MOST_STEPS: Final = 300_000_000  # for each unit of effort, over all cores

_ROUND_STEPS: Final = 30_000_000
_SWEEPS: Final = 40  # moves of each vertex in a round
_FIRST_HEAT: Final = 0.2
_ROUNDS_PER_START: Final = 4
_IDLE_ROUNDS: Final = 3  # without heat, so many rounds without a gain mean that none will come
_LARGE_VERTICES: Final = 400


@final
class Annealing:
    """A search that begins with the subgraph that `search` has now. `OutOfRoom` ends it if it far exceeds `most`.

    `best` has a route for each edge of the graph, and `best_cost` is the sum of the products of weights at its
    crossings.
    """

    def __init__(self, search: Search, most: i64) -> None:
        self.search: Final = search
        self.graph: Final = search.graph
        self.random: Final = search.random
        self.most: Final = most
        self.is_large: Final = search.graph.size > _LARGE_VERTICES
        self.is_cut_short = False  # whether the steps ran out while the first sweeps still gained much
        self.spent: i64 = 0
        self.drawing = self._start()
        self.best = self._record()
        self.best_cost: i64 = self.drawing.cost

    def run(self, steps: i64, least_cost: i64) -> None:
        """Search until the steps are spent, or the drawing costs only `least_cost`."""
        rounds, idle, gain = i64(0), i64(0), i64(0)
        while self.spent < steps and self.best_cost > least_cost:
            report("Search", self.spent, steps)
            rounds += 1
            before = self.best_cost
            try:
                if rounds % _ROUNDS_PER_START == 0 and self._is_small_and_sparse():
                    self.search.start_at_random()
                    self.drawing = self._start()
                self._cool(least_cost)
            except OutOfRoom:
                return
            gain = before - self.best_cost
            idle = idle + 1 if gain == 0 else i64(0)
            if self.is_large and idle == _IDLE_ROUNDS:
                return
        self.is_cut_short = self.is_large and self.best_cost > least_cost and 100 * gain > self.best_cost

    def uncrossed_edges(self) -> vec[i32]:
        """Return the edges that are left when each crossing of the best drawing loses one, the most crossed first."""
        best, edge_count = self.best, self.graph.edge_count
        count, is_undone, kept = filled(edge_count, 0), filled(best.count, 0), Stack()
        for edge in range(edge_count):
            count[edge] = i32(best.start[edge + 1] - best.start[edge])
        for edge in backwards(bucket_sort(identity(edge_count), count, best.count + 1)):
            is_crossed = False
            for at in range(best.start[edge], best.start[edge + 1]):
                if not is_undone[best.passed[at]]:
                    is_undone[best.passed[at]] = 1
                    is_crossed = True
            if not is_crossed:
                kept.push(edge)
        return kept.to_vec()

    def _is_small_and_sparse(self) -> bool:
        """Tell whether a fresh start, or a record after each move, is cheap enough."""
        return not self.is_large and self.best.count < 4 * self.graph.edge_count

    def _start(self) -> Planarized:
        graph, search = self.graph, self.search
        room = min(2 * self.most + 64, graph.edge_count * graph.edge_count)
        drawing, removed = Planarized(graph, search.kept, room, search.weight), search.removed()
        self.random.shuffle(removed, len(removed))
        removed = heaviest_first(removed, search.weight)
        for index in range(len(removed)):
            checkpoint()
            drawing.insert(removed[index])
            if index >= 64 and drawing.crossings * len(removed) > 4 * self.most * index:  # later edges cost no less
                raise OutOfRoom
        self.spent += drawing.steps + 15 * graph.edge_count * min(len(removed), i64(50))
        return drawing

    def _cool(self, least_cost: i64) -> None:
        drawing, size = self.drawing, self.graph.size
        moves = _SWEEPS * min(size, 8 * drawing.crossings)
        drawing.steps = 0
        for move in range(moves):
            progress = max(float(move) / float(moves), float(drawing.steps) / float(_ROUND_STEPS))
            if progress >= 1.0 or self.best_cost == least_cost:
                break
            if self.is_large:
                drawing.move(self._near_a_crossing(), self.random, 0.0)
                continue
            drawing.move(self.random.below(size), self.random, _FIRST_HEAT * max(0.0, 1.0 - 1.1 * progress))
            if self.best.count <= 4 * self.graph.edge_count:
                self._record_if_better()
        self._record_if_better()
        self.spent += drawing.steps

    def _near_a_crossing(self) -> i64:
        """Return the vertex at which a short random walk from a random crossing ends."""
        drawing, size = self.drawing, self.graph.size
        dart: i64 = NONE
        while dart == NONE:
            dart = drawing.plane.leaving[size + self.random.below(drawing.used - size)]
        for _ in range(1 + self.random.below(3)):
            for _ in range(self.random.below(4)):
                dart = drawing.plane.clockwise(dart)
            while drawing.plane.head[dart] >= size:
                dart = drawing.onward(dart)
            dart ^= 1
        return drawing.plane.tail(dart)

    def _record_if_better(self) -> None:
        if self.drawing.cost < self.best_cost:
            self.best = self._record()
            self.best_cost = self.drawing.cost

    def _record(self) -> Crossings:
        """Return the drawing's crossings. Edges that cross twice, or cross and share an end, are first laid anew."""
        while True:
            crossings, faulty = self._read()
            if len(faulty) == 0:
                return crossings
            for edge in faulty:
                self.drawing.reinsert(edge)

    def _read(self) -> tuple[Crossings, vec[i32]]:
        """Return the crossings along each edge, and the edges that have a needless one."""
        drawing, graph, plane = self.drawing, self.graph, self.drawing.plane
        first = filled(graph.edge_count, NONE)
        for dart in range(plane.darts):
            tick(dart)
            if plane.head[dart] != NONE and plane.tail(dart) == graph.ends[2 * drawing.owner[dart >> 1]]:
                first[drawing.owner[dart >> 1]] = i32(dart)
        start, passed, faulty = filled(graph.edge_count + 1, 0), Stack(), Stack()
        number, met_by, count = filled(drawing.used, NONE), filled(graph.edge_count, NONE), i64(0)
        for edge in range(graph.edge_count):
            tick(edge)
            dart, is_faulty = first[edge], False
            while plane.head[dart] >= graph.size:
                vertex, other = plane.head[dart], drawing.owner[plane.following[dart] >> 1]
                if number[vertex] == NONE:
                    number[vertex] = i32(count)
                    count += 1
                if met_by[other] == edge or _share_end(graph.ends, edge, other):
                    is_faulty = True
                met_by[other] = i32(edge)
                passed.push(number[vertex])
                dart = drawing.onward(dart)
            start[edge + 1] = i32(passed.size)
            if is_faulty:
                faulty.push(edge)
        drawing.steps += plane.darts
        return Crossings(count, graph.ends, start, passed.to_vec()), faulty.to_vec()


def _share_end(ends: vec[i32], one: i64, other: i64) -> bool:
    a, b, c, d = ends[2 * one], ends[2 * one + 1], ends[2 * other], ends[2 * other + 1]
    return a == c or a == d or b == c or b == d

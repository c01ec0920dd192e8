"""Few crossings: in each core a planar subgraph, its other edges laid through the dual, and then simulated annealing.

A move takes a vertex out and puts it back, mostly in its best face. The search runs in rounds that each cool down,
and keeps the best drawing that it has met. A large core gets only the moves that make nothing worse.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.limits import Limits
from core.nonplanar.alternation import embed_crossings
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import Core, cores_of
from core.nonplanar.insertion import OutOfRoom, Planarized
from core.nonplanar.subgraph import Search
from core.proofs import Bound, Crossings, Rotation
from core.support.arrays import NONE, Stack, backwards, bucket_sort, filled, identity
from core.support.deadline import checkpoint, report, tick
from core.support.random import Random

_STEPS_PER_SQUARED_EDGE: Final = 2200
_MOST_STEPS: Final = 300_000_000  # for each unit of effort, over all cores
_SUBGRAPH_STEPS: Final = 30_000_000
_ROUND_STEPS: Final = 30_000_000
_SWEEPS: Final = 40  # moves of each vertex in a round
_FIRST_HEAT: Final = 0.2
_ROUNDS_PER_START: Final = 4
_LARGE_VERTICES: Final = 400


@final
class Planarization:
    """`rotation` embeds the graph with crossing c as the vertex `graph.size + c`."""

    def __init__(self, crossings: Crossings, rotation: Rotation, bound: Bound) -> None:
        self.crossings: Final = crossings
        self.rotation: Final = rotation
        self.bound: Final = bound


def planarize(graph: Graph, effort: i64, seed: i64, limits: Limits) -> Planarization:
    cores, bounds = cores_of(graph), list[Bound]()
    total = sum([core.graph.edge_count for core in cores])
    ends, start, passed, count = Stack(), Stack(), Stack(), i64(0)
    start.push(0)
    for core in cores:
        edges, size, room = int(core.graph.edge_count), int(core.graph.size), limits.max_crossings - count
        if edges >= 7 * size and edges**3 > 29 * size * size * room:  # the crossing lemma, with Ackerman's constant
            raise limits.exceeded("max_crossings")
        bounds.append(lower_bound(core))
        steps = effort * min(_STEPS_PER_SQUARED_EDGE * edges * edges, _MOST_STEPS * edges // total)
        try:
            best = _Annealing(core.graph, Random(seed), room, _SUBGRAPH_STEPS * edges // total).run(
                steps, bounds[-1].value
            )
        except OutOfRoom:
            raise limits.exceeded("max_crossings") from None
        _expand(core, best, count, ends, start, passed)
        count += best.count
    crossings = Crossings(count, ends.to_vec(), start.to_vec(), passed.to_vec())
    rotation = embed_crossings(graph, crossings)
    assert isinstance(rotation, Rotation)
    return Planarization(crossings, rotation, combined(bounds))


def uncrossed_edges(graph: Graph, random: Random, share: i64, total: i64) -> vec[i32]:
    """Of a drawing with few crossings, the edges that are left once each crossing has lost one, the most crossed first.

    The search gets its share of the total steps. If the crossings outnumber the edges, nothing is left.
    """
    try:
        annealing = _Annealing(graph, random, graph.edge_count, _SUBGRAPH_STEPS * share // total)
        best = annealing.run(_MOST_STEPS * share // total, 0)
    except OutOfRoom:
        return vec[i32]()
    count, is_undone, kept = filled(graph.edge_count, 0), filled(best.count, 0), Stack()
    for edge in range(graph.edge_count):
        count[edge] = i32(best.start[edge + 1] - best.start[edge])
    for edge in backwards(bucket_sort(identity(graph.edge_count), count, best.count + 1)):
        undone: i64 = 0
        for at in range(best.start[edge], best.start[edge + 1]):
            undone += 1 - is_undone[best.passed[at]]
            is_undone[best.passed[at]] = 1
        if undone == 0:
            kept.push(edge)
    return kept.to_vec()


def _expand(core: Core, best: Crossings, base: i64, ends: Stack, start: Stack, passed: Stack) -> None:
    """Spread the crossings of each edge of a core evenly over its path."""
    for edge in range(core.graph.edge_count):
        tick(edge)
        first, count = best.start[edge], best.start[edge + 1] - best.start[edge]
        length, previous = core.start.items[edge + 1] - core.start.items[edge] - 1, i64(NONE)
        for index in range(count):
            at = core.start.items[edge] + (2 * index + 1) * length // (2 * count)
            if at != previous:
                ends.push_pair(core.path.items[at], core.path.items[at + 1])
                start.push(0)
            passed.push(base + best.passed[first + index])
            start.items[start.size - 1], previous = i32(passed.size), at


@final
class _Annealing:
    def __init__(self, graph: Graph, random: Random, most: i64, subgraph_steps: i64) -> None:
        self.graph: Final = graph
        self.random: Final = random
        self.most: Final = most
        self.subgraph_steps: Final = subgraph_steps
        self.is_large: Final = graph.size > _LARGE_VERTICES
        self.spent: i64 = 0
        self.drawing = self._start()
        self.best = self._record()

    def run(self, steps: i64, least: i64) -> Crossings:
        rounds: i64 = 0
        idle: i64 = 0  # rounds since the last gain; without heat, nothing more will come
        while self.spent < steps and self.best.count > least and not (self.is_large and idle > 2):
            report("Search", self.spent, steps)
            rounds += 1
            before = self.best.count
            try:
                if (
                    rounds % _ROUNDS_PER_START == 0
                    and not self.is_large
                    and self.best.count < 4 * self.graph.edge_count
                ):
                    self.drawing = self._start()
                self._cool(least)
            except OutOfRoom:
                break
            idle = idle + 1 if self.best.count == before else i64(0)
        if self.best.count > self.most:
            raise OutOfRoom
        return self.best

    def _start(self) -> Planarized:
        graph, search = self.graph, Search(self.graph, self.random, self.subgraph_steps)
        drawing = Planarized(graph, search.kept, min(2 * self.most + 64, graph.edge_count * graph.edge_count))
        removed = search.removed()
        self.random.shuffle(removed, len(removed))
        for index in range(len(removed)):
            checkpoint()
            drawing.insert(removed[index])
            if index >= 64 and drawing.crossings * len(removed) > 4 * self.most * index:  # later edges cost no less
                raise OutOfRoom
        self.spent += drawing.steps + 15 * graph.edge_count * min(len(removed), i64(50))
        return drawing

    def _cool(self, least: i64) -> None:
        drawing, size = self.drawing, self.graph.size
        moves = _SWEEPS * min(size, 8 * drawing.crossings)
        drawing.steps = 0
        for move in range(moves):
            progress = max(float(move) / float(moves), float(drawing.steps) / float(_ROUND_STEPS))
            if progress >= 1.0 or self.best.count == least:
                break
            heat = 0.0 if self.is_large else _FIRST_HEAT * max(0.0, 1.0 - 1.1 * progress)
            drawing.move(self._near_a_crossing() if self.is_large else self.random.below(size), self.random, heat)
            if drawing.crossings < self.best.count <= 4 * self.graph.edge_count and not self.is_large:
                self.best = self._record()
        if drawing.crossings < self.best.count:
            self.best = self._record()
        self.spent += drawing.steps

    def _near_a_crossing(self) -> i64:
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

    def _record(self) -> Crossings:
        """Two edges that cross twice, or that cross and share an end, are first laid anew, which saves a crossing."""
        while True:
            crossings, faulty = self._read()
            if len(faulty) == 0:
                return crossings
            for edge in faulty:
                self.drawing.reinsert(edge)

    def _read(self) -> tuple[Crossings, vec[i32]]:
        drawing, graph, plane = self.drawing, self.graph, self.drawing.plane
        first = filled(graph.edge_count, NONE)
        for dart in range(plane.darts):
            if plane.head[dart] != NONE and plane.tail(dart) == graph.ends[2 * drawing.owner[dart >> 1]]:
                first[drawing.owner[dart >> 1]] = i32(dart)
        start, passed, faulty = filled(graph.edge_count + 1, 0), Stack(), Stack()
        number, met_by, count = filled(drawing.used, NONE), filled(graph.edge_count, NONE), i64(0)
        for edge in range(graph.edge_count):
            tick(edge)
            dart = first[edge]
            while plane.head[dart] >= graph.size:
                vertex, other = plane.head[dart], drawing.owner[plane.following[dart] >> 1]
                if number[vertex] == NONE:
                    number[vertex], count = i32(count), count + 1
                if (met_by[other] == edge or _share_end(graph.ends, edge, other)) and not (
                    faulty.size > 0 and faulty.top() == edge
                ):
                    faulty.push(edge)
                met_by[other] = i32(edge)
                passed.push(number[vertex])
                dart = drawing.onward(dart)
            start[edge + 1] = i32(passed.size)
        drawing.steps += plane.darts
        return Crossings(count, graph.ends, start, passed.to_vec()), faulty.to_vec()


def _share_end(ends: vec[i32], one: i64, other: i64) -> bool:
    a, b, c, d = ends[2 * one], ends[2 * one + 1], ends[2 * other], ends[2 * other + 1]
    return a == c or a == d or b == c or b == d

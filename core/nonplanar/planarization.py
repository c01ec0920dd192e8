"""Few crossings in a whole graph: a search in each core, and a lower bound."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.limits import Limits
from core.nonplanar.alternation import embed_crossings
from core.nonplanar.annealing import MOST_STEPS, Annealing
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import Core, cores_of
from core.nonplanar.density import least_crossings
from core.nonplanar.insertion import OutOfRoom
from core.nonplanar.large import EXCHANGE_STEPS, search_large
from core.nonplanar.subgraph import HUGE_EDGES, LARGE_EDGES, Search
from core.proofs import Bound, Crossings, Rotation
from core.support.arrays import NONE, Stack
from core.support.deadline import tick
from core.support.random import Random

_STEPS_PER_SQUARED_EDGE: Final = 2200


@final
class Planarization:
    """The crossings of the simple graph, and a rotation that embeds it with crossing c as the vertex `graph.size + c`.

    `cost` counts each crossing as the product of its two edges' multiplicities, and `bound` is a lower bound for that.
    `is_cut_short` says that the steps ran out while the search was still gaining fast.
    """

    def __init__(self, crossings: Crossings, rotation: Rotation, bound: Bound, cost: i64, is_cut_short: bool) -> None:
        self.crossings: Final = crossings
        self.rotation: Final = rotation
        self.bound: Final = bound
        self.cost: Final = cost
        self.is_cut_short: Final = is_cut_short


def planarize(
    graph: Graph, effort: i64, seed: i64, limits: Limits, multiplicity: vec[i32] | None = None, share: float = 1.0
) -> Planarization:
    """Return a drawing with few crossings, as the edges that cross and their order. It has not been checked yet.

    `effort` multiplies the steps of the search, and `seed` decides its random choices. `multiplicity` weighs each edge
    of `graph.simple_ends()` with 1 or more. A caller that divides one budget among several graphs gives each its
    `share` of it. Raise `TooLarge` if the cost exceeds `limits.max_crossings`.
    """
    cores = cores_of(graph, multiplicity)
    if sum([least_crossings(core.graph) * int(core.unit) ** 2 for core in cores]) > limits.max_crossings:
        raise limits.exceeded("max_crossings")
    own_edges: int = sum([int(core.graph.edge_count) for core in cores])
    total = i64(int(float(own_edges) / share))  # the edges that the whole budget is for
    routes, bounds = _Routes(), list[Bound]()
    cost, is_cut_short = i64(0), False
    for core in cores:
        bounds.append(lower_bound(core, True))
        room = limits.max_crossings - cost
        annealing = _search(core, effort, seed, total, bounds[-1].value, room) if bounds[-1].value <= room else None
        if annealing is None or annealing.best_cost * core.unit * core.unit > room:
            raise limits.exceeded("max_crossings")
        routes.add(core, annealing.best)
        cost += annealing.best_cost * core.unit * core.unit
        is_cut_short = is_cut_short or annealing.is_cut_short
    crossings = routes.crossings()
    rotation = embed_crossings(graph, crossings)
    assert isinstance(rotation, Rotation)
    return Planarization(crossings, rotation, combined(bounds), cost, is_cut_short)


def _search(core: Core, effort: i64, seed: i64, total: i64, bound: i64, room: i64) -> Annealing | None:
    """Return the best search of a core, or None if none had room. It gets its share of the steps for `total` edges.

    A small core is searched from random starts, and a huge one from its short cycles. One in between gets the second
    search too, if that begins better than the first has ended.
    """
    edges = core.graph.edge_count
    steps = effort * min(_STEPS_PER_SQUARED_EDGE * edges * edges, MOST_STEPS * edges // total)
    least_cost = bound // (core.unit * core.unit)
    best: Annealing | None = None
    if edges <= LARGE_EDGES or total <= HUGE_EDGES:
        search = Search(core.graph, core.weight, Random(seed))
        search.start_at_random()
        best = _begun(search, room)
        if best is not None:
            best.run(steps, least_cost)
    if edges > LARGE_EDGES:
        search = search_large(core.graph, core.weight, Random(seed), EXCHANGE_STEPS * edges // total, 0)
        other = _begun(search, room)
        if other is not None and (best is None or other.best_cost < best.best_cost):
            other.run(steps, least_cost)
            best = other
    return best


def _begun(search: Search, room: i64) -> Annealing | None:
    try:
        return Annealing(search, room)
    except OutOfRoom:
        return None


@final
class _Routes:
    """Collects the crossings of the cores, on the edges of the whole graph."""

    def __init__(self) -> None:
        self._ends: Final = Stack()
        self._start: Final = Stack()
        self._passed: Final = Stack()
        self._count: i64 = 0

    def add(self, core: Core, found: Crossings) -> None:
        """Spread the crossings of each edge of a core evenly over the lightest steps of its path."""
        for edge in range(core.graph.edge_count):
            tick(edge)
            first, count = found.start[edge], found.start[edge + 1] - found.start[edge]
            if count == 0:
                continue
            steps, previous = core.lightest_steps(edge), i64(NONE)
            for index in range(count):
                step = (2 * index + 1) * (len(steps) >> 1) // (2 * count)
                if step != previous:
                    self._ends.push_pair(steps[2 * step], steps[2 * step + 1])
                    self._start.push(self._passed.size)
                    previous = step
                self._passed.push(self._count + found.passed[first + index])
        self._count += found.count

    def crossings(self) -> Crossings:
        """Return all that were added. Call this once."""
        self._start.push(self._passed.size)
        return Crossings(self._count, self._ends.to_vec(), self._start.to_vec(), self._passed.to_vec())

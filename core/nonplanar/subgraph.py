"""A large planar subgraph, by local search in each core.

From a maximal one, take out the edges at a vertex, or two at random. Offer the removed edges first and those just
taken out after them, and keep the outcome if it is no worse. It is maximal again, so the search can stop at any step.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import cores_of
from core.nonplanar.greedy import Greedy
from core.nonplanar.peeling import peel
from core.proofs import Bound
from core.support.arrays import Stack, filled, identity
from core.support.chance import Chance
from core.support.deadline import report, tick

_STEPS_PER_SQUARED_EDGE: Final = 120
_MOST_SEARCH_STEPS: Final = 12_000_000  # for each unit of effort, over all cores
_MOST_GREEDY_STEPS: Final = 60_000_000
_LARGE_EDGES: Final = 600


@final
class Removal:
    """`ends` are the edges to remove, as a flat list of pairs."""

    def __init__(self, ends: vec[i32], is_maximal: bool, bound: Bound) -> None:
        self.ends: Final = ends
        self.is_maximal: Final = is_maximal
        self.bound: Final = bound


def fewest_removed(graph: Graph, effort: i64, seed: i64) -> Removal:
    cores, ends, bounds, is_maximal = cores_of(graph), Stack(), list[Bound](), True
    total = sum([core.graph.edge_count for core in cores])
    for core in cores:
        edges = core.graph.edge_count
        bounds.append(lower_bound(core))
        search = Search(core.graph, Chance(seed), _MOST_GREEDY_STEPS * edges // total)
        search.improve(
            effort * min(_STEPS_PER_SQUARED_EDGE * edges * edges, _MOST_SEARCH_STEPS * edges // total), bounds[-1].value
        )
        is_maximal = is_maximal and search.is_maximal
        for edge in search.removed():
            first = core.start.items[edge]
            ends.push_pair(core.path.items[first], core.path.items[first + 1])
    return Removal(ends.to_vec(), is_maximal, combined(bounds))


def split_edges(graph: Graph, removed: vec[i32]) -> tuple[vec[i32], vec[i32]]:
    """The edges that are kept and those that are not, each once, as they were first sent."""
    state, kept, gone = filled(len(graph.neighbors), 0), Stack(), Stack()
    for dart in locate(graph.start, graph.neighbors, _lower_first(removed)):
        state[dart] = 1
    darts = locate(graph.start, graph.neighbors, _lower_first(graph.ends))
    for edge in range(len(darts)):
        tick(edge)
        if darts[edge] >= 0 and state[darts[edge]] < 2:
            (gone if state[darts[edge]] else kept).push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
            state[darts[edge]] = 2
    return kept.to_vec(), gone.to_vec()


def _lower_first(ends: vec[i32]) -> vec[i32]:
    steps = ends[:]
    for at in range(0, len(ends), 2):
        steps[at], steps[at + 1] = i32(min(ends[at], ends[at + 1])), i32(max(ends[at], ends[at + 1]))
    return steps


@final
class Search:
    """`kept` is planar and connected, and is maximal unless `most_steps` ran out first."""

    def __init__(self, graph: Graph, chance: Chance, most_steps: i64) -> None:
        self.graph: Final = graph
        self.chance: Final = chance
        self._greedy: Final = Greedy(graph.size, graph.ends)
        self.kept = peel(graph, chance) if graph.edge_count > _LARGE_EDGES else vec[i32]()
        self._connect()
        self.is_maximal: Final = self._greedy.offer(
            self._shuffled(self.removed()), most_steps=max(most_steps, i64(100_000))
        )
        self.kept = self._greedy.kept.to_vec()

    def removed(self) -> vec[i32]:
        is_kept, removed = filled(self.graph.edge_count, 0), Stack()
        for edge in self.kept:
            is_kept[edge] = 1
        for edge in range(self.graph.edge_count):
            if not is_kept[edge]:
                removed.push(edge)
        return removed.to_vec()

    def improve(self, steps: i64, least_removed: i64) -> None:
        greedy = self._greedy
        greedy.steps = 0
        while self.is_maximal and greedy.steps < steps and self.graph.edge_count - len(self.kept) > least_removed:
            report("Search", greedy.steps, steps)
            taken = self._take_out()
            base = greedy.kept.size
            greedy.offer(self._shuffled(self.removed()))
            gained = greedy.kept.size - base
            if gained > 0 and greedy.offer(self._shuffled(taken), gained):
                self.kept = greedy.kept.to_vec()

    def _take_out(self) -> vec[i32]:
        """Leave the others with the greedy loop."""
        chance, ends, kept, taken = self.chance, self.graph.ends, self.kept, Stack()
        vertex = chance.below(2 * self.graph.size)
        is_star = vertex < self.graph.size
        one, other = chance.below(len(kept)), chance.below(len(kept))
        self._greedy.keep_first(0)
        for index in range(len(kept)):
            edge = kept[index]
            if (
                (ends[2 * edge] == vertex or ends[2 * edge + 1] == vertex)
                if is_star
                else (index == one or index == other)
            ):
                taken.push(edge)
            else:
                self._greedy.keep(edge)
        return taken.to_vec()

    def _connect(self) -> None:
        """An edge between two components always fits."""
        ends, greedy = self.graph.ends, self._greedy
        for edge in self.kept:
            greedy.keep(edge)
        link = greedy.graph().leaders()
        for edge in self._shuffled(identity(self.graph.edge_count)):
            tick(edge)
            one, other = _root(link, ends[2 * edge]), _root(link, ends[2 * edge + 1])
            if one != other:
                link[one] = i32(other)
                greedy.keep(edge)
        self.kept = greedy.kept.to_vec()

    def _shuffled(self, edges: vec[i32]) -> vec[i32]:
        self.chance.shuffle(edges, len(edges))
        return edges


def _root(link: vec[i32], vertex: i64) -> i64:
    while link[vertex] != vertex:
        link[vertex] = i32(link[link[vertex]])
        vertex = link[vertex]
    return vertex

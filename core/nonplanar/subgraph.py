"""A heavy planar subgraph of one core, and the local search that improves a small one.

The subgraph is maximal after every step, so the search can stop at any time. In an unweighted core each edge weighs 1.
"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.greedy import Greedy
from core.nonplanar.incremental.growing import keep_in_order, spanning_forest
from core.nonplanar.peeling import peel
from core.nonplanar.weights import heaviest_first, total_of
from core.support.arrays import Stack, filled, identity
from core.support.deadline import report, tick
from core.support.random import Random

LARGE_EDGES: Final = 600  # a core with more is also started from its short cycles
HUGE_EDGES: Final = 30_000  # if all cores together have more, the large ones are started only so


@final
class Search:
    """After a start, `kept` is a maximal planar subgraph of the graph, which is simple and connected."""

    def __init__(self, graph: Graph, weight: vec[i32], random: Random) -> None:
        self.graph: Final = graph
        self.weight: Final = weight
        self.random: Final = random
        self.kept = vec[i32]()
        self.is_cut_short = False  # whether the steps ran out while the exchanges still gained much

    def removed(self) -> vec[i32]:
        """Return the edges that are not kept, in rising order."""
        return without(identity(self.graph.edge_count), self.kept, self.graph.edge_count)

    def cost(self) -> i64:
        """Return the weight of the edges that are not kept."""
        return total_of(self.removed(), self.weight)

    def start_at_random(self) -> None:
        """Offer the edges in a random order. A large graph is first made planar piece by piece."""
        is_large = self.graph.edge_count > LARGE_EDGES
        self.kept = self._completed(peel(self.graph, self.random) if is_large else vec[i32]())

    def consider(self, planar: vec[i32]) -> None:
        """Go on from other edges, which must be planar, if they lead to a subgraph that is no worse."""
        self.keep_if_no_worse(self._completed(planar))

    def improve(self, steps: i64, least_cost: i64) -> None:
        """Search locally, until the steps are spent or the removed edges weigh only `least_cost`.

        A move takes out the edges at a vertex, or two at random. It offers the removed edges first and those just
        taken out after them, and the outcome is kept if it is no worse.
        """
        greedy, cost = Greedy(self.graph.size, self.graph.ends), self.cost()
        removed = self.removed()
        while greedy.steps < steps and cost > least_cost:
            report("Search", greedy.steps, steps)
            taken = self._take_out(greedy)
            base = greedy.kept.size
            greedy.offer(self.shuffled(removed))
            gained = total_of(greedy.kept.items[base : greedy.kept.size], self.weight)
            if gained > 0 and greedy.offer(self.shuffled(taken), gained):  # each edge refused costs at least 1
                self.keep_if_no_worse(greedy.kept.to_vec())
                removed = self.removed()
                cost = total_of(removed, self.weight)

    def keep_if_no_worse(self, kept: vec[i32]) -> None:
        """Go on from another maximal planar subgraph, if it is at least as heavy."""
        if total_of(kept, self.weight) >= total_of(self.kept, self.weight):
            self.kept = kept

    def fitting(self, order: vec[i32]) -> vec[i32]:
        """Return the edges that leave the graph planar when they are offered in this order."""
        return keep_in_order(self.graph.size, self.graph.ends, order)

    def _completed(self, planar: vec[i32]) -> vec[i32]:
        """Return a maximal subgraph with the given edges. It is connected first, and then offered all the others."""
        count = self.graph.edge_count
        order = extend(planar[:], heaviest_first(self.shuffled(identity(count)), self.weight))
        is_in_forest, connected = spanning_forest(self.graph.size, self.graph.ends, order), Stack()
        for index in range(len(order)):
            tick(index)
            if index < len(planar) or is_in_forest[index]:
                connected.push(order[index])
        others = self.shuffled(without(identity(count), connected.to_vec(), count))
        return self.fitting(extend(connected.to_vec(), heaviest_first(others, self.weight)))

    def _take_out(self, greedy: Greedy) -> vec[i32]:
        """Return the edges that a move takes out, and leave the other kept ones with `greedy`."""
        random, ends, kept, taken = self.random, self.graph.ends, self.kept, Stack()
        vertex = random.below(2 * self.graph.size)  # half of the time it is none, and two edges are taken
        one, other = random.below(len(kept)), random.below(len(kept))
        greedy.keep_first(0)
        for index in range(len(kept)):
            edge = kept[index]
            if vertex < self.graph.size:
                is_taken = ends[2 * edge] == vertex or ends[2 * edge + 1] == vertex
            else:
                is_taken = index == one or index == other
            if is_taken:
                taken.push(edge)
            else:
                greedy.keep(edge)
        return taken.to_vec()

    def shuffled(self, edges: vec[i32]) -> vec[i32]:
        """Return the edges in a random order."""
        shuffled = edges[:]
        self.random.shuffle(shuffled, len(shuffled))
        return shuffled


def without(edges: vec[i32], unwanted: vec[i32], edge_count: i64) -> vec[i32]:
    """Return the edges that are not among the unwanted ones, in their order."""
    is_unwanted, rest = filled(edge_count, 0), Stack(len(edges))
    for edge in unwanted:
        is_unwanted[edge] = 1
    for index in range(len(edges)):
        tick(index)
        if not is_unwanted[edges[index]]:
            rest.push(edges[index])
    return rest.to_vec()

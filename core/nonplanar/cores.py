"""The cores of a graph: its blocks that are not planar, with each path of degree two shortened to one edge.

Only cores need edges removed or crossed, and each can be searched alone.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.nonplanar.weights import look_up
from core.planarity.engines import is_planar
from core.support.arrays import NONE, Stack, filled, mapped, put
from core.support.deadline import tick


def cores_of(graph: Graph, multiplicity: vec[i32] | None = None) -> list["Core"]:
    """Return the cores. `multiplicity` weighs each edge of `graph.simple_ends()`; without it, each weighs 1."""
    blocks, cores = Blocks(graph), list[Core]()
    for block in range(blocks.count):
        tick(block)
        if blocks.size(block) >= 5 and not is_planar(subgraph := blocks.subgraph(block)):
            cores.append(Core(subgraph, blocks.members(block)))
    if multiplicity is not None:
        ends = Stack()
        for core in cores:
            for vertex in core.block.ends:
                ends.push(core.members[vertex])
        weight, first = look_up(graph, graph.simple_ends(), multiplicity, ends.to_vec()), i64(0)
        for core in cores:
            core.weigh(weight[first : first + core.block.edge_count])
            first += core.block.edge_count
    return cores


@final
class Core:
    """A block, and the simple graph that is left of it when its paths of degree two are shortened.

    Each edge of `graph` stands for a path. It is removed or crossed where that is cheapest, so its weight is that of
    the path's lightest steps. `weight` is counted in multiples of `unit`, so that equal weights are all 1.
    """

    def __init__(self, block: Graph, members: vec[i32]) -> None:
        self.block: Final = block
        self.members: Final = members  # the block's vertices in the whole graph
        self._steps: Final = Stack()  # the block's edges, as pairs, path after path
        self._start: Final = Stack()  # edge of `graph` -> its first step
        self._ends: Final = Stack()
        self._own: Final = filled(block.size, NONE)
        self._size: i64 = 0
        self._contract()
        self.graph: Final = Graph(self._size, self._ends.to_vec())
        self.block_weight = filled(block.edge_count, 1)  # by edge of the block
        self._step_weight = self.block_weight
        self.weight = filled(self.graph.edge_count, 1)
        self.unit: i64 = 1

    def weigh(self, block_weight: vec[i32]) -> None:
        """Give the edges of the block other weights than 1."""
        self.block_weight = block_weight
        self._step_weight = look_up(self.block, self.block.ends, block_weight, self._steps.to_vec())
        self.unit = 0
        for edge in range(len(self.weight)):
            tick(edge)
            put(self.weight, edge, self._lightest(edge))
            if self.unit != 1:
                self.unit = math.gcd(self.unit, self.weight[edge])
        for edge in range(len(self.weight)):
            put(self.weight, edge, self.weight[edge] // self.unit)

    def lightest_steps(self, edge: i64) -> vec[i32]:
        """Return the lightest steps of an edge's path, in their order, as pairs of the whole graph's vertices."""
        steps, lightest = Stack(2), self._lightest(edge)
        for step in range(self._start.items[edge], self._start.items[edge + 1]):
            if self._step_weight[step] == lightest:
                steps.push_pair(self._steps.items[2 * step], self._steps.items[2 * step + 1])
        return mapped(steps.to_vec(), self.members)

    def _lightest(self, edge: i64) -> i64:
        lightest = self._step_weight[self._start.items[edge]]
        for step in range(self._start.items[edge], self._start.items[edge + 1]):
            lightest = min(lightest, self._step_weight[step])
        return lightest

    def _contract(self) -> None:
        block, walk = self.block, Stack()
        joined_to = filled(block.size, NONE)  # vertex -> the last fork that was seen to have an edge to it
        self._start.push(0)
        for fork in range(block.size):
            tick(fork)
            if block.degree(fork) == 2:
                continue
            for dart in range(block.start[fork], block.start[fork + 1]):
                joined_to[block.neighbors[dart]] = i32(fork)
            for dart in range(block.start[fork], block.start[fork + 1]):
                self._walk(fork, block.neighbors[dart], walk)
                if walk.top() < fork:  # this path was taken from its other end
                    continue
                if walk.size > 2 and joined_to[walk.top()] == fork:  # one inner vertex stays, or the edge would repeat
                    self._add(walk, 0, 2)
                    self._add(walk, 1, walk.size)
                else:
                    self._add(walk, 0, walk.size)
                joined_to[walk.top()] = i32(fork)

    def _walk(self, fork: i64, neighbor: i64, walk: Stack) -> None:
        """Fill `walk` with the path that leaves a fork for a neighbour, up to the next fork."""
        block = self.block
        walk.size = 0
        walk.push_pair(fork, neighbor)
        while block.degree(walk.top()) == 2:
            tick(walk.size)
            first, previous = block.start[walk.top()], walk.items[walk.size - 2]
            walk.push(block.neighbors[first + 1] if block.neighbors[first] == previous else block.neighbors[first])

    def _add(self, walk: Stack, begin: i64, end: i64) -> None:
        for at in range(begin + 1, end):
            self._steps.push_pair(walk.items[at - 1], walk.items[at])
        self._start.push(self._steps.size >> 1)
        self._ends.push(self._number(walk.items[begin]))
        self._ends.push(self._number(walk.items[end - 1]))

    def _number(self, vertex: i64) -> i64:
        if self._own[vertex] == NONE:
            put(self._own, vertex, self._size)
            self._size += 1
        return self._own[vertex]

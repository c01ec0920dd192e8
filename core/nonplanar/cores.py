"""Where the trouble is: the blocks that are not planar, with each path of degree two as one edge."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.planarity.engines import is_planar
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


@final
class Core:
    """`graph` is simple. Its edge e stands for the path `path[start[e]:start[e+1]]` of the whole graph."""

    def __init__(self, block: Graph, members: vec[i32]) -> None:
        self.block: Final = block
        self.members: Final = members  # the block's vertices in the whole graph
        self.start: Final = Stack()
        self.path: Final = Stack()
        self._ends: Final = Stack()
        self._own: Final = filled(block.size, NONE)
        self._size: i64 = 0
        self._contract()
        self.graph: Final = Graph(self._size, self._ends.to_vec())

    def _contract(self) -> None:
        block, walk = self.block, Stack()
        joined_to = filled(block.size, NONE)
        self.start.push(0)
        for fork in range(block.size):
            tick(fork)
            begin, end = block.start[fork], block.start[fork + 1] if block.degree(fork) > 2 else block.start[fork]
            for dart in range(begin, end):
                joined_to[block.neighbors[dart]] = i32(fork)
            for dart in range(begin, end):
                walk.size = 0
                walk.push_pair(fork, block.neighbors[dart])
                while block.degree(walk.top()) == 2:
                    tick(walk.size)
                    first = block.start[walk.top()]
                    walk.push(block.neighbors[first] + block.neighbors[first + 1] - walk.items[walk.size - 2])
                if walk.top() > fork:
                    is_repeated = walk.size > 2 and joined_to[walk.top()] == fork  # then one inner vertex stays
                    joined_to[walk.top()] = i32(fork)
                    if is_repeated:
                        self._add(walk, 0, 2)
                    self._add(walk, i64(is_repeated), walk.size)

    def _add(self, walk: Stack, begin: i64, end: i64) -> None:
        for at in range(begin, end):
            self.path.push(self.members[walk.items[at]])
        self.start.push(self.path.size)
        for vertex in (walk.items[begin], walk.items[end - 1]):
            if self._own[vertex] == NONE:
                self._own[vertex] = i32(self._size)
                self._size += 1
            self._ends.push(self._own[vertex])


def cores_of(graph: Graph) -> list[Core]:
    blocks, cores = Blocks(graph), list[Core]()
    for block in range(blocks.count):
        tick(block)
        if blocks.size(block) >= 5 and not is_planar(subgraph := blocks.subgraph(block)):
            cores.append(Core(subgraph, blocks.members(block)))
    return cores

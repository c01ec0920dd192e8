"""A lower bound on the edges that must go, and so on the crossings too, since each can be undone by removing one.

For each block it is the better of two. A planar graph without cycles shorter than g has at most g(n-2)/(g-2) edges.
And each of several Kuratowski subdivisions that share no edge must lose one. It depends on the graph alone.
"""

from typing import Final

from mypy_extensions import i32, i64

from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.nonplanar.cores import Core
from core.nonplanar.pieces import Pieces
from core.proofs import Bound, Crowded, Subdivision
from core.support.arrays import NONE, Stack, filled, mapped
from core.support.deadline import checkpoint
from core.support.random import Random

_GIRTH_STEPS: Final = 4_000_000
_PACKING_STEPS: Final = 20_000_000
_SMALL_EDGES: Final = 300  # such a block is packed several times over
_TRIES: Final = 4


def lower_bound(core: Core) -> Bound:
    block = core.block
    girth = _girth(block)
    excess = block.edge_count - girth * (block.size - 2) // (girth - 2)
    packed: list[Subdivision] = []
    if excess < block.edge_count // 9:  # or no packing can do better
        random = Random(0)
        for _ in range(_TRIES if block.edge_count <= _SMALL_EDGES else 1):
            packed = max(packed, _pack(block, random), key=len)
    if excess >= len(packed):
        return Bound(excess, [Crowded(mapped(block.ends, core.members), girth)], [])
    members = core.members
    return Bound(
        len(packed),
        [],
        [
            Subdivision(one.kind, mapped(one.branch_vertices, members), [mapped(path, members) for path in one.paths])
            for one in packed
        ],
    )


def combined(bounds: list[Bound]) -> Bound:
    """Of blocks, which share no edge."""
    crowded = [part for bound in bounds for part in bound.crowded]
    return Bound(
        sum([bound.value for bound in bounds]), crowded, [part for bound in bounds for part in bound.subdivisions]
    )


def _pack(block: Graph, random: Random) -> list[Subdivision]:
    """Small ones first, since they use up fewer edges."""
    pieces, packed = Pieces(block, random), list[Subdivision]()
    for size in pieces.sizes():
        pieces.begin_pass()
        while pieces.advance(size):
            while (pieces.steps < _PACKING_STEPS or not packed) and (found := pieces.obstruction(False)) is not None:
                packed.append(found[0])
                for edge in found[1]:
                    pieces.gone[edge] = 1
        if pieces.steps >= _PACKING_STEPS and packed:
            break
    return packed


def _girth(block: Graph) -> i64:
    """The length of the shortest cycle; in a large block, just what it has at least."""
    if block.size * block.edge_count > _GIRTH_STEPS:
        return 3 if len(TwoColouring(block).odd_cycle) > 0 else 4
    girth, queue = block.size, Stack()
    for root in range(block.size):
        checkpoint()
        depth = filled(block.size, NONE)
        depth[root], queue.size, served = 0, 0, i64(0)
        queue.push(root)
        while served < queue.size and 2 * depth[queue.items[served]] + 1 < girth:
            vertex = queue.items[served]
            served += 1
            for dart in range(block.start[vertex], block.start[vertex + 1]):
                other = block.neighbors[dart]
                if depth[other] == NONE:
                    depth[other] = i32(depth[vertex] + 1)
                    queue.push(other)
                elif depth[other] >= depth[vertex]:
                    girth = min(girth, depth[other] + depth[vertex] + 1)
    return girth

"""Lower bounds on the edges that must be removed, and on the crossings, since removing one edge undoes a crossing.

For each block the bound is the better of two. A planar graph without cycles shorter than g has at most g(n-2)/(g-2)
edges, so the others must go. And each of several Kuratowski subdivisions that share no edge must lose one. The bound
depends on the graph alone, and not on the search.

With weights, the edges that go are taken to be the lightest. Each of their crossings is with an edge that is at least
as heavy as the lightest of all. In a subdivision, two paths without a common end must cross (Hanani and Tutte).
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.nonplanar.cores import Core, cores_of
from core.nonplanar.pieces import Pieces
from core.nonplanar.weights import heaviest_first, look_up, total_of
from core.planarity.engines import embed
from core.proofs import Bound, Crowded, Subdivision
from core.support.arrays import NONE, Stack, backwards, filled, identity, largest, mapped
from core.support.deadline import checkpoint
from core.support.random import Random

_GIRTH_STEPS: Final = 4_000_000
_PACKING_STEPS: Final = 20_000_000
_SMALL_EDGES: Final = 300  # such a block is packed several times over
_TRIES: Final = 4


def graph_bound(graph: Graph, multiplicity: vec[i32] | None = None, of_crossings: bool = False) -> Bound:
    """Return the bound that `fewest_removed` sends for a graph or, with `of_crossings`, the one of `planarize`."""
    return combined([lower_bound(core, of_crossings) for core in cores_of(graph, multiplicity)])


def lower_bound(core: Core, of_crossings: bool = False) -> Bound:
    """Return the bound for one core, in the vertices of the whole graph."""
    block, members = core.block, core.members
    girth = _girth(block)
    excess = block.edge_count - girth * (block.size - 2) // (girth - 2)
    packed: list[Subdivision] = []
    if excess < block.edge_count // 9:  # or no packing can do better
        random = Random(0)
        for _ in range(_TRIES if block.edge_count <= _SMALL_EDGES else 1):
            packed = max(packed, _pack(block, random), key=len)
    of_excess, of_packing = _cost_of_excess(core, excess, of_crossings), _cost_of_packing(core, packed, of_crossings)
    if of_excess >= of_packing:
        return Bound(of_excess, [Crowded(mapped(block.ends, members), girth)], [])
    renamed = [
        Subdivision(one.kind, mapped(one.branch_vertices, members), [mapped(path, members) for path in one.paths])
        for one in packed
    ]
    return Bound(of_packing, [], renamed)


def _cost_of_excess(core: Core, excess: i64, of_crossings: bool) -> i64:
    weight = core.block_weight
    if excess <= 0 or largest(weight) == 1:
        return excess
    lightest_first = backwards(heaviest_first(identity(len(weight)), weight))
    removed = total_of(lightest_first[:excess], weight)
    return removed * weight[lightest_first[0]] if of_crossings else removed


def _cost_of_packing(core: Core, packed: list[Subdivision], of_crossings: bool) -> i64:
    if largest(core.block_weight) == 1:
        return len(packed)
    steps = Stack()
    for subdivision in packed:
        for path in subdivision.paths:
            for at in range(1, len(path)):
                steps.push_pair(path[at - 1], path[at])
    weight = look_up(core.block, core.block.ends, core.block_weight, steps.to_vec())
    cost, step = i64(0), i64(0)
    for subdivision in packed:
        checkpoint()
        lightest: list[int] = []  # by path
        for path in subdivision.paths:
            lightest.append(min(weight[step : step + len(path) - 1]))
            step += len(path) - 1
        cost += _cheapest_crossing(subdivision.paths, lightest) if of_crossings else min(lightest)
    return cost


def _cheapest_crossing(paths: list[vec[i32]], lightest: list[int]) -> int:
    ends = [{path[0], path[-1]} for path in paths]
    pairs = [(one, other) for one in range(len(paths)) for other in range(one) if not ends[one] & ends[other]]
    return min([lightest[one] * lightest[other] for one, other in pairs])


def combined(bounds: list[Bound]) -> Bound:
    """Return the sum of the bounds of several blocks, which share no edge."""
    crowded = [part for bound in bounds for part in bound.crowded]
    return Bound(
        sum([bound.value for bound in bounds]), crowded, [part for bound in bounds for part in bound.subdivisions]
    )


def _pack(block: Graph, random: Random) -> list[Subdivision]:
    """Return subdivisions that share no edge. Small ones are taken first, since they use up fewer edges.

    If the steps run out before any is found, one is taken from the whole block.
    """
    pieces, packed = Pieces(block, random), list[Subdivision]()
    for size in pieces.sizes():
        pieces.begin_pass()
        while pieces.steps < _PACKING_STEPS and pieces.advance(size):
            while pieces.steps < _PACKING_STEPS and (found := pieces.obstruction(False)) is not None:
                packed.append(found[0])
                for edge in found[1]:
                    pieces.gone[edge] = 1
        if pieces.steps >= _PACKING_STEPS:
            break
    if packed:
        return packed
    subdivision = embed(block)
    assert isinstance(subdivision, Subdivision)
    return [subdivision]


def _girth(block: Graph) -> i64:
    """Return the length of the shortest cycle or, in a large block, a length that every cycle has at least."""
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

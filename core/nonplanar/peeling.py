"""Making a large, nearly planar graph planar, from small pieces up to the whole.

In a piece that is not planar, an edge that is on one subdivision after another, found in shuffled orders, is likely
to be the culprit. By the time the pieces are large, few obstructions are left to pay for at that size.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.pieces import Pieces
from core.support.arrays import Stack
from core.support.random import Random

_STEPS: Final = 70_000_000
_ROUNDS: Final = 12  # subdivisions that are compared for one culprit
_LOCAL_SIZES: Final = [24, 60, 150, 400]
_LOCAL_STEPS: Final = 5_000_000
_LOCAL_STEPS_PER_EDGE: Final = 10


def peel(graph: Graph, random: Random) -> vec[i32]:
    """Return edges that make a planar graph.

    They are nearly all of the graph's if that went well. If the steps ran out or too many had to go, they are those
    within the pieces of the last pass that was completed.
    """
    pieces, planar = Pieces(graph, random), vec[i32]()
    removals: i64 = 100 + graph.edge_count // 16  # with more, the graph is not nearly planar
    for size in pieces.sizes():
        within = Stack(graph.edge_count)
        pieces.begin_pass()
        while pieces.advance(size):
            while (found := pieces.obstruction(False)) is not None:
                if pieces.steps > _STEPS or removals == 0:
                    return planar
                _remove_culprit(pieces, found[1])
                removals -= 1
            for index in range(pieces.edges.size):
                if not pieces.gone[pieces.edges.items[index]]:
                    within.push(pieces.edges.items[index])
        planar = within.to_vec()
    return planar


def local_culprits(graph: Graph, random: Random) -> vec[i32]:
    """Return 1 for each edge that goes when small pieces are made planar, and 0 for the others, in linear time."""
    pieces, most_steps = Pieces(graph, random), _LOCAL_STEPS + _LOCAL_STEPS_PER_EDGE * graph.edge_count
    for size in _LOCAL_SIZES:
        pieces.begin_pass()
        while pieces.advance(size):
            while (found := pieces.obstruction(False)) is not None:
                if pieces.steps > most_steps:
                    return pieces.gone
                _remove_culprit(pieces, found[1])
    return pieces.gone


def _remove_culprit(pieces: Pieces, suspects: vec[i32]) -> None:
    """Remove an edge of a subdivision, preferring one that is also on those that are found without it."""
    for turn in range(_ROUNDS):
        culprit = suspects[pieces.random.below(len(suspects))]
        pieces.gone[culprit] = 1
        found = pieces.obstruction(True)
        if found is None or turn == _ROUNDS - 1:
            return
        again, left = set(found[1]), Stack()
        for edge in suspects:
            if edge in again:
                left.push(edge)
        if left.size == 0 and (turn > 2 or len(suspects) < 4):  # the piece has another obstruction, elsewhere
            return
        pieces.gone[culprit] = 0
        if left.size > 0:
            suspects = left.to_vec()

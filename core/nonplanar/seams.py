"""Moving the seam of a graph that closes on itself, as a torus or a tube does, to where it is shortest.

The removed edges of such a graph form a seam: they all run between the same two faces of the kept ones. No exchange of
a few edges can move it. But the kept edges that one of them would have to cross form another seam, at right angles to
it. Once those are set aside, the old seam closes, or does so at the next turn. Turning on leads back to the first
direction, but on a straight way.
"""

from typing import Final

from librt.vecs import extend
from mypy_extensions import i64

from core.nonplanar.obstacles import Obstacles
from core.nonplanar.subgraph import Search, without

_SHORTEST_SEAM: Final = 4  # edges
_MOST_SEAMS: Final = 3  # one that has less than this part of the removed edges is not worth turning
_FULL_TURN: Final = 4  # so many turns lead back to the first direction
_MOST_TURNS: Final = 12
_TURN_STEPS_PER_EDGE: Final = 12


def shorten_seams(search: Search, steps: i64, least_cost: i64) -> None:
    """Leave the search with the best subgraph that turning its longest seam gives."""
    affordable = steps // (_TURN_STEPS_PER_EDGE * search.graph.edge_count)
    best, best_cost, idle = search.kept, search.cost(), i64(0)
    for _ in range(min(max(affordable, i64(_FULL_TURN)), i64(_MOST_TURNS))):
        if best_cost <= least_cost or idle == _FULL_TURN or not _turn_seam(search):
            break
        idle += 1
        if search.cost() < best_cost:
            best, best_cost, idle = search.kept, search.cost(), 0
    search.kept = best


def _turn_seam(search: Search) -> bool:
    """Return whether there was a seam. The outcome may be worse than what there was."""
    removed = search.removed()
    if len(removed) < _SHORTEST_SEAM:
        return False
    obstacles = Obstacles(search.graph, search.weight, search.kept, search.random)
    seam = obstacles.longest_seam(removed)
    if len(seam) < _SHORTEST_SEAM or _MOST_SEAMS * len(seam) < len(removed):
        return False
    aside = obstacles.all_in_the_way(seam[0])
    order = extend(without(search.kept, aside, search.graph.edge_count), seam)
    search.kept = search.fitting(extend(extend(order, without(removed, seam, search.graph.edge_count)), aside))
    return True

"""Moving the seam of a graph that closes on itself, as a torus or a tube does, to where it is shortest.

The removed edges of such a graph form a seam: they all run between the same two faces of the kept ones. No exchange of
a few edges can move it. But the kept edges on a shortest way between those faces form another seam, at right angles to
it. Once they are set aside, the old seam closes. Turning again leads back to the first direction, on a straight way.
"""

from typing import Final

from librt.vecs import extend
from mypy_extensions import i64

from core.nonplanar.obstacles import Obstacles
from core.nonplanar.subgraph import Search, without

_SHORTEST_SEAM: Final = 4  # edges
_MOST_SEAMS: Final = 3  # one that has less than this part of the removed edges is not worth turning
_IDLE_TURNS: Final = 4  # after so many without a gain, none is expected
_FEWEST_TURNS: Final = 2
_MOST_TURNS: Final = 12
_TURN_STEPS_PER_EDGE: Final = 12


def shorten_seams(search: Search, steps: i64, least_cost: i64) -> None:
    """Leave the search with the best subgraph that turning its longest seam gives."""
    affordable = steps // (_TURN_STEPS_PER_EDGE * search.graph.edge_count)
    best, best_cost, idle = search.kept, search.cost(), i64(0)
    for _ in range(min(max(affordable, i64(_FEWEST_TURNS)), i64(_MOST_TURNS))):
        if best_cost <= least_cost or idle == _IDLE_TURNS or not _turn_seam(search):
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
    seam, aside = Obstacles(search.graph, search.weight, search.kept, search.random).longest_seam(removed)
    if len(seam) < _SHORTEST_SEAM or _MOST_SEAMS * len(seam) < len(removed) or len(aside) == 0:
        return False
    order = extend(without(search.kept, aside, search.graph.edge_count), seam)
    search.kept = search.fitting(extend(extend(order, without(removed, seam, search.graph.edge_count)), aside))
    return True

"""How few colours will do, if neighbours must differ?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.plane.balance import balanced
from core.plane.coloring import colour
from core.proofs import Rotation
from core.questions.planarity import Verdict, planarity
from core.verify.coloring import check_coloring

_MOST_PLANAR_COLOURS: Final = 5


@final
class Coloring:
    """A colour from 0 to `count` - 1 for each vertex, and the proof of whether the graph is planar."""

    def __init__(self, colours: vec[i32], count: i64, verdict: Verdict) -> None:
        self.colours: Final = colours
        self.count: Final = count
        self.verdict: Final = verdict


def coloring(graph: Graph, evenly: bool = False) -> Coloring:
    """Colour any graph. A bipartite one gets two colours, and a planar one at most five.

    With `evenly`, no colour is rare, which suits a map.
    """
    verdict = planarity(graph)
    is_planar = isinstance(verdict, Rotation)
    colours = colour(graph, is_planar)
    if evenly:
        colours = balanced(graph, colours)
    count = check_coloring(graph, colours)
    if is_planar and count > _MOST_PLANAR_COLOURS:
        raise Flaw(f"a planar graph got {count} colours")
    return Coloring(colours, count, verdict)

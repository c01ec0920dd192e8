"""How can the vertices be numbered so that each lies between s and t?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.multigraph.bundles import upwards
from core.proofs import Separation
from core.st_numbering import bipolar_orientation, st_number
from core.support.arrays import NONE, inverse
from core.verify.multigraph import check_all_upwards
from core.verify.orders import check_orientation, check_permutation, check_separation, check_st_numbering


@final
class Numbering:
    """`order` has the vertices by rising number, from s to t. `orientation` has each edge with its lower end first.

    In a multigraph, `edges` says which edge sent each pair of the orientation is.
    """

    def __init__(self, order: vec[i32]) -> None:
        self.order: Final = order
        self.orientation: vec[i32] | None = None
        self.edges: vec[i32] | None = None


def st_numbering(
    graph: Graph, s: i64, t: i64, with_orientation: bool = False, multigraph: bool = False
) -> Numbering | Separation:
    """Return an st-numbering, or the proof that there is none.

    The graph needs two vertices. If s or t is NONE it is the other's first neighbour, and if both are, they are the
    ends of the first edge.
    """
    if s == NONE and t == NONE:
        s, t = _first_edge(graph)
    elif s == NONE:
        s = _partner(graph, t)
    elif t == NONE:
        t = _partner(graph, s)
    order = st_number(graph, s, t)
    if isinstance(order, Separation):
        check_separation(graph, order, s, t)
        return order
    check_st_numbering(graph, order, s, t)
    numbering = Numbering(order)
    if with_orientation and multigraph:
        pairs, edges = upwards(graph, inverse(order, graph.size))
        check_all_upwards(graph, check_permutation(graph, order, "numbering"), pairs, edges)
        numbering.orientation, numbering.edges = pairs, edges
    elif with_orientation:
        orientation = bipolar_orientation(graph, order)
        check_orientation(graph, order, orientation)
        numbering.orientation = orientation
    return numbering


def _first_edge(graph: Graph) -> tuple[i64, i64]:
    for at in range(0, len(graph.ends), 2):
        if graph.ends[at] != graph.ends[at + 1]:
            return graph.ends[at], graph.ends[at + 1]
    return 0, 1


def _partner(graph: Graph, vertex: i64) -> i64:
    """Return the vertex's first neighbour. If it has none, any other vertex leads to the refusal that says so."""
    if graph.degree(vertex) > 0:
        return graph.neighbors[graph.start[vertex]]
    return 1 if vertex == 0 else 0

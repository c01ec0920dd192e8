"""How many edges must be removed, or must cross, at the least?"""

# build: interpreted

from core.errors import TooLarge
from core.graph import Graph
from core.limits import Limits
from core.nonplanar.bounds import graph_bound
from core.nonplanar.weights import multiplicities
from core.questions.planarization import few_crossings
from core.questions.subgraph import planar_subgraph
from core.verify.bounds import check_bound


def proved_lower_bound(graph: Graph, of_crossings: bool, multigraph: bool) -> int:
    """Return a number of crossings that every drawing has, or of edges that every planar subgraph lacks."""
    bound = graph_bound(graph, multiplicities(graph) if multigraph else None, of_crossings)
    check_bound(graph, bound, multigraph, of_crossings)
    return bound.value


def known_to_suffice(graph: Graph, of_crossings: bool, multigraph: bool, limits: Limits) -> int | None:
    """Return the count that our own search reaches, which refutes any higher bound. None means that it is too large."""
    if not of_crossings:
        return planar_subgraph(graph, 1, 0, multigraph).removed_count
    try:
        return few_crossings(graph, 1, 0, limits, multigraph).crossings.count
    except TooLarge:
        return None

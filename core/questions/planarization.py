"""Which edges should cross?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.limits import Limits
from core.multigraph.crossings import cross_bundles, without_repeats
from core.nonplanar.alternation import embed_crossings
from core.nonplanar.planarization import Planarization, planarize
from core.nonplanar.weights import multiplicities
from core.proofs import Crossings, Subdivision
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization, check_routes
from core.verify.multigraph import check_named_edges, check_no_edge_twice, check_no_shared_end


@final
class FewCrossings:
    """Checked crossings, of which number c is between the routes `routes[2c]` and `routes[2c+1]`.

    In a multigraph, each edge that is crossed has a route of its own, and `edges` says which edge sent that is.
    `planarization` is always that of the simple graph.
    """

    def __init__(
        self, planarization: Planarization, crossings: Crossings, routes: vec[i32], edges: vec[i32] | None
    ) -> None:
        self.planarization: Final = planarization
        self.crossings: Final = crossings
        self.routes: Final = routes
        self.edges: Final = edges
        self.lower_bound: Final = planarization.bound.value


def few_crossings(graph: Graph, effort: i64, seed: i64, limits: Limits, multigraph: bool = False) -> FewCrossings:
    """Search for a drawing with few crossings, and prove a bound below which none can go."""
    found = planarize(graph, effort, seed, limits, multiplicities(graph) if multigraph else None)
    answer = FewCrossings(found, found.crossings, check_planarization(graph, found.crossings, found.rotation), None)
    if multigraph:
        crossings, edges = cross_bundles(graph, found.crossings, found.rotation)
        answer = FewCrossings(found, crossings, prove_multigraph_crossings(graph, crossings, edges), edges)
    check_bound(graph, found.bound, counts_repeats=multigraph, of_crossings=True)
    if not min(answer.crossings.count, 1) <= found.bound.value <= answer.crossings.count:
        raise Flaw("the lower bound does not fit the crossings")
    return answer


def prove_crossings(graph: Graph, crossings: Crossings) -> None:
    """Raise `Flaw` unless the simple graph can be drawn with just these crossings, which have passed `check_routes`."""
    rotation = embed_crossings(graph, crossings)
    if isinstance(rotation, Subdivision):
        raise Flaw("the graph cannot be drawn with just these crossings, in this order")
    check_planarization(graph, crossings, rotation)


def prove_multigraph_crossings(graph: Graph, crossings: Crossings, edges: vec[i32]) -> vec[i32]:
    """Prove the same of the edges sent, where route r is that of `edges[r]`. Return the two routes of each crossing."""
    check_named_edges(graph, crossings.ends, edges, "routes")
    check_no_edge_twice(graph, edges, "routes")
    subdivided, same_crossings = without_repeats(graph, crossings, edges)
    routes = check_routes(subdivided, same_crossings)
    check_no_shared_end(crossings.ends, routes)
    prove_crossings(subdivided, same_crossings)
    return routes

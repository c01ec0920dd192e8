"""Which edges should cross?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.limits import Limits
from core.nonplanar.planarization import Planarization, planarize
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization


@final
class FewCrossings:
    """A checked planarization. Crossing c is between the routes `routes[2c]` and `routes[2c+1]`."""

    def __init__(self, planarization: Planarization, routes: vec[i32]) -> None:
        self.planarization: Final = planarization
        self.crossings: Final = planarization.crossings
        self.routes: Final = routes
        self.lower_bound: Final = planarization.bound.value


def few_crossings(graph: Graph, effort: i64, seed: i64, limits: Limits) -> FewCrossings:
    """Search for a drawing with few crossings, and prove a bound below which none can go."""
    found = planarize(graph, effort, seed, limits)
    routes = check_planarization(graph, found.crossings, found.rotation)
    check_bound(graph, found.bound)
    if not min(found.crossings.count, 1) <= found.bound.value <= found.crossings.count:
        raise Flaw("the lower bound does not fit the crossings")
    return FewCrossings(found, routes)

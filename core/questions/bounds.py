"""How many edges must be removed, or must cross, at the least?"""

# build: interpreted

from core.graph import Graph
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import cores_of
from core.verify.bounds import check_bound


def proved_lower_bound(graph: Graph) -> int:
    """Return a number of edges that must be removed to make the graph planar. No drawing has fewer crossings."""
    bound = combined([lower_bound(core) for core in cores_of(graph)])
    check_bound(graph, bound)
    return bound.value

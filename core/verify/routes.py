"""Where do the routes of a drawing cross, if they may be loops and repeated edges?

Each bend at which no other route bends is taken for a vertex. That cuts the routes into pieces, which are the edges of
a simple graph for `crossings_drawn`.
"""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Bends, Points
from core.support.arrays import NONE, Stack, filled, identity, mapped, put
from core.support.deadline import tick
from core.verify.crossings import crossings_drawn
from core.verify.geometry import is_before, left_to_right


def routes_that_cross(size: i64, points: Points, routes: Bends) -> vec[i32]:
    """Return the routes that cross, as a flat list of pairs, and raise `Flaw` if any two meet in another way.

    `points` has so many vertices, and then the bends. `routes` has every edge, also those without a bend.
    """
    is_shared = _shared_bends(size, points)
    corners, shared = Stack(), Stack()  # the points that become vertices after the first `size`, and the other bends
    pieces, owner, bent, start = Stack(), Stack(), Stack(), Stack()
    start.push(0)
    for route in range(len(routes.ends) >> 1):
        tail, last = routes.ends[2 * route], size + routes.start[route + 1]
        for bend in range(size + routes.start[route], last + 1):  # the last stands for the route's head
            tick(owner.size + shared.size)
            if bend < last and is_shared[bend]:
                shared.push(bend)
                continue
            head = size + corners.size if bend < last else routes.ends[2 * route + 1]
            if bend < last:
                corners.push(bend)
            pieces.push_pair(tail, head)
            owner.push(route)
            if shared.size > start.top():
                bent.push_pair(tail, head)
                start.push(shared.size)
            tail = head
    graph = Graph(size + corners.size, pieces.to_vec())
    if graph.loops or graph.parallel_edges:
        raise Flaw("a loop or a repeated edge has too few bends of its own")
    order = extend(extend(identity(size), corners.to_vec()), shared.to_vec())
    crossing = crossings_drawn(graph, points.reordered(order), Bends(bent.to_vec(), start.to_vec()))
    return mapped(_edges_between(graph, crossing), owner.to_vec()) if len(crossing) > 0 else crossing


def _shared_bends(size: i64, points: Points) -> vec[i32]:
    """Return 1 for each bend that lies on another bend, and 0 for the other points."""
    order, is_shared = left_to_right(points), filled(len(points.x), 0)
    for at in range(1, len(order)):
        tick(at)
        if min(order[at - 1], order[at]) >= size and not is_before(points, order[at - 1], order[at]):
            is_shared[order[at - 1]] = is_shared[order[at]] = 1
    return is_shared


def _edges_between(graph: Graph, pairs: vec[i32]) -> vec[i32]:
    """Return the position in `graph.ends` of the edge between each pair of vertices, in either direction."""
    both_ways = Stack(2 * len(graph.ends))
    for at in range(len(graph.ends)):
        both_ways.push_pair(graph.ends[at], graph.ends[at ^ 1])
    darts, edge_at = locate(graph.start, graph.neighbors, both_ways.to_vec()), filled(len(graph.neighbors), NONE)
    for at in range(len(darts)):
        put(edge_at, darts[at], at >> 1)
    return mapped(locate(graph.start, graph.neighbors, pairs), edge_at)

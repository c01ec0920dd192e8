"""The routes of a multigraph are right if they consist of just the lines of a drawing that has been checked."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Bends
from core.support.arrays import NONE, Stack, filled, mapped
from core.support.deadline import tick


def check_same_lines(
    multigraph: Graph, bends: Bends, edges: vec[i32], old_points: vec[i32], simple: Graph, simple_bends: Bends
) -> None:
    """Raise `Flaw` unless the routes of the edges sent use each straight line of the simple graph's drawing once.

    `edges` has the edge of each route of `bends`, and the other edges are straight. `old_points` has, for each of the
    multigraph's vertices and bends, its index among the simple graph's vertices and bends.
    """
    count = len(old_points)
    is_used = filled(count, 0)
    for point in range(count):
        is_moved_vertex = point < multigraph.size and old_points[point] != point
        if is_moved_vertex or not 0 <= old_points[point] < count or is_used[old_points[point]]:
            raise Flaw("the vertices and bends are not the points that were drawn")
        is_used[old_points[point]] = 1
    routed = mapped(_lines(multigraph.size, multigraph.ends, bends, edges), old_points)
    simple_ends = simple.simple_ends()
    drawn = _lines(simple.size, simple_ends, simple_bends, _positions(simple, simple_ends, simple_bends.ends))
    lines = Graph(count, routed)
    found = locate(lines.start, lines.neighbors, drawn)
    if len(routed) != len(drawn) or any(dart == NONE for dart in found):
        raise Flaw("the routes do not follow the lines that were drawn")


def _lines(size: i64, ends: vec[i32], bends: Bends, bent_edges: vec[i32]) -> vec[i32]:
    """Return the ends of every straight line, where the bends are numbered after so many vertices."""
    route_of = filled(len(ends) >> 1, NONE)
    for route in range(len(bent_edges)):
        route_of[bent_edges[route]] = i32(route)
    lines = Stack(len(ends))
    for edge in range(len(route_of)):
        tick(edge)
        tail, head, route = ends[2 * edge], ends[2 * edge + 1], route_of[edge]
        if route != NONE:
            start, end = bends.ends[2 * route], bends.ends[2 * route + 1]
            if min(start, end) != min(tail, head) or max(start, end) != max(tail, head):
                raise Flaw("the route of the edge from {} to {} has other ends", tail, head)
            tail, head = start, end
            for bend in range(size + bends.start[route], size + bends.start[route + 1]):
                lines.push_pair(tail, bend)
                tail = bend
        lines.push_pair(tail, head)
    return lines.to_vec()


def _positions(graph: Graph, ends: vec[i32], wanted: vec[i32]) -> vec[i32]:
    """Return the position in `ends`, which has each edge with its lower end first, of each wanted pair."""
    edge_at = filled(len(graph.neighbors), NONE)
    darts = locate(graph.start, graph.neighbors, ends)
    for edge in range(len(darts)):
        edge_at[darts[edge]] = i32(edge)
    lower_first = Stack(len(wanted))
    for at in range(0, len(wanted), 2):
        lower_first.push_pair(min(wanted[at], wanted[at + 1]), max(wanted[at], wanted[at + 1]))
    return mapped(locate(graph.start, graph.neighbors, lower_first.to_vec()), edge_at)

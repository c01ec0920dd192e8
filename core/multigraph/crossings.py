"""The crossings of a multigraph. The edges of a bundle run side by side, so two bundles cross in a grid."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.multigraph.bundles import Bundles, ends_of
from core.proofs import Crossings, Rotation
from core.support.arrays import NONE, Stack, accumulate, filled
from core.support.deadline import tick


def cross_bundles(graph: Graph, simple: Crossings, rotation: Rotation) -> tuple[Crossings, vec[i32]]:
    """Give every edge of each crossed bundle a route of its own. Return the crossings, and the edge of each route.

    `rotation` embeds the simple graph with a vertex at each crossing. A route runs the way that its edge was sent.
    """
    bundles = Bundles(graph)
    firsts = bundles.first_edges(simple.ends)
    grids = _Grids(graph, simple, rotation, _sizes(bundles, firsts))
    edges, start, passed = Stack(), Stack(), Stack()
    start.push(0)
    for route in range(len(firsts)):
        edge, lane = firsts[route], i64(0)
        while edge != NONE:
            met = grids.along(route, lane)
            is_backwards = graph.ends[2 * edge] != simple.ends[2 * route]
            for index in range(len(met)):
                tick(passed.size)
                passed.push(met[len(met) - 1 - index] if is_backwards else met[index])
            edges.push(edge)
            start.push(passed.size)
            edge, lane = bundles.following[edge], lane + 1
    route_edges = edges.to_vec()
    return Crossings(passed.size >> 1, ends_of(graph, route_edges), start.to_vec(), passed.to_vec()), route_edges


def _sizes(bundles: Bundles, firsts: vec[i32]) -> vec[i32]:
    sizes = filled(len(firsts), 0)
    for index in range(len(firsts)):
        edge = firsts[index]
        while edge != NONE:
            tick(edge)
            sizes[index] = i32(sizes[index] + 1)
            edge = bundles.following[edge]
    return sizes


@final
class _Grids:
    """Each crossing of two routes as a grid. The edges of a route are its lanes, numbered from its left."""

    def __init__(self, graph: Graph, simple: Crossings, rotation: Rotation, lanes: vec[i32]) -> None:
        self.graph: Final = graph
        self.simple: Final = simple
        self.rotation: Final = rotation
        self.lanes: Final = lanes
        routes = filled(2 * simple.count, NONE)  # the two routes through each crossing
        onward = filled(2 * simple.count, NONE)  # the vertex or crossing to which each of them goes next
        for route in range(len(lanes)):
            last = simple.start[route + 1] - 1
            for at in range(simple.start[route], last + 1):
                tick(at)
                slot = 2 * simple.passed[at]
                if routes[slot] != NONE:
                    slot += 1
                routes[slot] = i32(route)
                onward[slot] = i32(simple.ends[2 * route + 1] if at == last else graph.size + simple.passed[at + 1])
        first = filled(simple.count + 1, 0)  # the number of each grid's first crossing
        for crossing in range(simple.count):
            first[crossing + 1] = i32(lanes[routes[2 * crossing]] * lanes[routes[2 * crossing + 1]])
        accumulate(first)
        self.routes: Final = routes
        self.onward: Final = onward
        self.first: Final = first

    def along(self, route: i64, lane: i64) -> vec[i32]:
        """Return the crossings that a lane meets, in the direction of its route."""
        met = Stack()
        for at in range(self.simple.start[route], self.simple.start[route + 1]):
            crossing = self.simple.passed[at]
            is_first = self.routes[2 * crossing] == route
            slot = 2 * crossing if is_first else 2 * crossing + 1
            others = self.lanes[self.routes[slot ^ 1]]
            columns = self.lanes[self.routes[2 * crossing + 1]]
            meets_right_lane_first = self._other_goes_right(crossing, slot)
            for step in range(others):
                other = others - 1 - step if meets_right_lane_first else step
                cell = lane * columns + other if is_first else other * columns + lane
                met.push(self.first[crossing] + cell)
        return met.to_vec()

    def _other_goes_right(self, crossing: i64, slot: i64) -> bool:
        """Say whether the other route leaves the crossing to the right of this one, which is next clockwise."""
        begin, neighbors = self.rotation.start[self.graph.size + crossing], self.rotation.neighbors
        turn: i64 = 0
        while neighbors[begin + turn] != self.onward[slot]:
            turn += 1
        return neighbors[begin + (turn + 1) % 4] == self.onward[slot ^ 1]


def without_repeats(graph: Graph, crossings: Crossings, edges: vec[i32]) -> tuple[Graph, Crossings]:
    """Return a graph without repeated edges that can be drawn with these crossings exactly when the multigraph can.

    Each edge that repeats an earlier one gets a new vertex just after its first end. `edges` has each route's edge.
    """
    firsts = Bundles(graph).first_edges(graph.ends)
    size: i64 = graph.size
    ends, first_end = Stack(), filled(len(firsts), NONE)
    for edge in range(len(firsts)):
        tick(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if firsts[edge] != edge and one != other:
            ends.push_pair(one, size)
            one = size
            size += 1
        first_end[edge] = i32(one)
        ends.push_pair(one, other)
    route_ends = crossings.ends[:]
    for end in range(len(route_ends)):
        edge = edges[end >> 1]
        if route_ends[end] == graph.ends[2 * edge]:
            route_ends[end] = i32(first_end[edge])
    return Graph(size, ends.to_vec()), Crossings(crossings.count, route_ends, crossings.start, crossings.passed)

"""The packed graph: vertices 0..size-1, the edges as sent, and the simple graph beneath them."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, accumulate, bump, filled, identity, take_place
from core.support.deadline import tick


@final
class Graph:
    """An undirected graph in flat arrays, which does not change once it is built.

    Edge k, as it was sent, joins `ends[2k]` and `ends[2k+1]`; it may be a loop or repeat another. The distinct
    neighbours of v are `neighbors[start[v]:start[v+1]]`, in the order in which they first appear. An index into
    `neighbors` is called a dart: it is an edge in one of its two directions. `edge_count` counts the distinct edges
    that are not loops.
    """

    def __init__(self, size: i64, ends: vec[i32]) -> None:
        sent = len(ends) >> 1
        start = _starts(size, ends)
        neighbors = _scatter(start, ends)
        darts = start[size]
        kept = _drop_repeats(start, neighbors) if _has_repeats(start, neighbors) else darts
        self.size: Final = size
        self.ends: Final = ends
        self.start: Final = start
        self.neighbors: Final = neighbors if kept == darts else neighbors[:kept]
        self.edge_count: i64 = kept >> 1
        self.loops: i64 = sent - (darts >> 1)
        self.parallel_edges: i64 = (darts - kept) >> 1
        self._leaders = vec[i32]()
        self._components: i64 = 0

    # build: inline
    def degree(self, vertex: i64) -> i64:
        """Return the number of distinct neighbours."""
        return self.start[vertex + 1] - self.start[vertex]

    # build: inline
    def adjacent(self, vertex: i64, other: i64) -> bool:
        """Tell whether an edge joins the two vertices, in time that is linear in the degree of `vertex`.

        The loop does not stop at the match, because that would cost a mispredicted branch.
        """
        found = False
        for dart in range(self.start[vertex], self.start[vertex + 1]):
            found |= self.neighbors[dart] == other
        return found

    def leaders(self) -> vec[i32]:
        """Return, for each vertex, the lowest vertex of its component. The array is shared, so do not change it."""
        if len(self._leaders) != self.size:
            self._leaders = _find_leaders(self.size, self.ends)
        return self._leaders

    def component_count(self) -> i64:
        """Return the number of connected components. A vertex without edges is one."""
        if self._components == 0:
            leaders, count = self.leaders(), i64(0)
            for vertex in range(self.size):
                count += i64(leaders[vertex] == vertex)
            self._components = count
        return self._components

    def simple_ends(self) -> vec[i32]:
        """Return each distinct edge once, lower vertex first, as a flat list of pairs in the order of the darts."""
        ends = filled(2 * self.edge_count, 0)
        size: i64 = 0
        for vertex in range(self.size):
            tick(vertex)
            for dart in range(self.start[vertex], self.start[vertex + 1]):
                if vertex < self.neighbors[dart]:
                    ends[size] = i32(vertex)
                    ends[size + 1] = i32(self.neighbors[dart])
                    size += 2
        return ends


def _starts(size: i64, ends: vec[i32]) -> vec[i32]:
    start = filled(size + 1, 0)
    for edge in range(len(ends) >> 1):
        tick(edge)
        one, other = ends[2 * edge], ends[2 * edge + 1]
        if one != other:
            bump(start, one + 1)
            bump(start, other + 1)
    accumulate(start)
    return start


def _scatter(start: vec[i32], ends: vec[i32]) -> vec[i32]:
    cursor = start[:]
    neighbors = filled(start[-1], 0)
    for edge in range(len(ends) >> 1):
        tick(edge)
        one, other = ends[2 * edge], ends[2 * edge + 1]
        if one != other:
            neighbors[take_place(cursor, one)] = i32(other)
            neighbors[take_place(cursor, other)] = i32(one)
    return neighbors


def _has_repeats(start: vec[i32], neighbors: vec[i32]) -> bool:
    """Tell whether some list has a neighbour twice. One flat loop does it, as each list's end would be mispredicted."""
    opening = filled(len(neighbors) + 1, 0)  # dart -> itself if it is the first of its list
    for dart in start:
        opening[dart] = i32(dart)
    last_dart_to = filled(len(start), NONE)
    begin: i64 = 0
    for dart in range(len(neighbors)):
        tick(dart)
        begin = max(begin, opening[dart])
        other = neighbors[dart]
        if last_dart_to[other] >= begin:
            return True
        last_dart_to[other] = i32(dart)
    return False


def _drop_repeats(start: vec[i32], neighbors: vec[i32]) -> i64:
    """Close up the lists in place, and return their new total length."""
    size = len(start) - 1
    seen_from = filled(size, NONE)
    kept: i64 = 0
    for vertex in range(size):
        tick(vertex)
        begin = start[vertex]
        start[vertex] = i32(kept)
        for dart in range(begin, start[vertex + 1]):
            other = neighbors[dart]
            if seen_from[other] != vertex:
                seen_from[other] = i32(vertex)
                neighbors[kept] = i32(other)
                kept += 1
    start[size] = i32(kept)
    return kept


def _find_leaders(size: i64, ends: vec[i32]) -> vec[i32]:
    """Find the components by union-find with splicing, in which a link always points to a lower vertex."""
    link = identity(size)
    for edge in range(len(ends) >> 1):
        tick(edge)
        one, other = ends[2 * edge], ends[2 * edge + 1]
        while link[one] != link[other]:
            if link[one] < link[other]:
                one, other = other, one
            above = link[one]
            link[one] = i32(link[other])
            one = above
    for vertex in range(size):
        link[vertex] = i32(link[link[vertex]])
    return link


def shortest_path(graph: Graph, source: i64, goal: i64, barred: vec[i32]) -> vec[i32]:
    """Return the vertices of a shortest path whose inner vertices have 0 in `barred`. Such a path must exist."""
    came_from = filled(graph.size, NONE)
    came_from[source] = i32(source)
    queue = filled(graph.size, source)
    served, queued = i64(0), i64(1)
    while came_from[goal] == NONE and served < queued:
        tick(served)
        vertex = queue[served]
        served += 1
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            other = graph.neighbors[dart]
            if came_from[other] == NONE and (barred[other] == 0 or other == goal):
                came_from[other] = i32(vertex)
                queue[queued] = i32(other)
                queued += 1
    assert came_from[goal] != NONE, "no path"
    at = graph.size - 1  # the queue has served, and now takes the path from its end
    queue[at] = i32(goal)
    while queue[at] != source:
        at -= 1
        queue[at] = i32(came_from[queue[at + 1]])
    return queue[at:]


def with_apex(graph: Graph, chosen: vec[i32]) -> Graph:
    """Return the graph with one more vertex, the apex, which is joined to the chosen ones."""
    spokes = filled(2 * len(chosen), graph.size)
    for index in range(len(chosen)):
        spokes[2 * index] = i32(chosen[index])
    return Graph(graph.size + 1, extend(graph.ends[:], spokes))


def locate(start: vec[i32], neighbors: vec[i32], steps: vec[i32]) -> vec[i32]:
    """Return, for each step, the first dart that leads from its first vertex to its second, or NONE.

    `start` and `neighbors` are the lists of a graph or a rotation, and `steps` is a flat list of pairs. A step from
    NONE gets NONE. The time is linear, however high the degrees are.
    """
    size, count = len(start) - 1, len(steps) >> 1
    latest = filled(size, NONE)  # vertex -> the last step from it
    earlier = filled(count, NONE)  # step -> the step before it from the same vertex
    for step in range(count):
        tick(step)
        tail = steps[2 * step]
        if tail != NONE:
            earlier[step] = i32(latest[tail])
            latest[tail] = i32(step)
    darts = filled(count, NONE)
    dart_to = filled(size, NONE)  # an entry below the current vertex's darts is left over from an earlier vertex
    for vertex in range(size):
        tick(vertex)
        step = latest[vertex]
        if step == NONE:
            continue
        for dart in range(start[vertex + 1] - 1, start[vertex] - 1, -1):
            dart_to[neighbors[dart]] = i32(dart)
        while step != NONE:
            tick(step)
            dart = dart_to[steps[2 * step + 1]]
            if dart >= start[vertex]:
                darts[step] = i32(dart)
            step = earlier[step]
    return darts

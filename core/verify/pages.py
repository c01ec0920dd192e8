"""Checks of chords on a circle: two pages without crossings, or an odd cycle of crossings."""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import OddCycle, Pages, Rotation
from core.support.arrays import NONE, Stack, filled, mapped, take_place
from core.support.deadline import tick
from core.verify.orders import check_permutation, check_same_edges

_INSIDE: Final = 0
_OUTSIDE: Final = 1


def check_pages(graph: Graph, order: vec[i32], pages: Pages) -> None:
    """Check that the two pages hold each edge once, and that no two edges of one page cross."""
    place = check_permutation(graph, order, "order")
    check_same_edges(graph, extend(pages.first[:], pages.second), "pages")
    _check_page(order, mapped(pages.first, place))
    _check_page(order, mapped(pages.second, place))


def check_one_page(graph: Graph, order: vec[i32]) -> None:
    """Check that no two edges cross when the vertices lie round a circle in this order."""
    _check_page(order, mapped(graph.ends, check_permutation(graph, order, "order")))


def _check_page(order: vec[i32], ends: vec[i32]) -> None:
    """Sweep the order. A chord may not reach past the innermost chord that it starts under."""
    page = Graph(len(order), ends)
    rising, cursor = filled(len(page.neighbors), 0), page.start[:]  # each point's neighbours, sorted
    for point in range(page.size):
        tick(point)
        for dart in range(page.start[point], page.start[point + 1]):
            rising[take_place(cursor, page.neighbors[dart])] = i32(point)
    enclosing = Stack()  # pairs: where a chord starts and ends
    for point in range(page.size):
        tick(point)
        while enclosing.size > 0 and enclosing.top() == point:
            enclosing.size -= 2
        for dart in range(page.start[point + 1] - 1, page.start[point] - 1, -1):
            far = rising[dart]
            if far < point:
                break
            if enclosing.size > 0 and far > enclosing.top():
                end, start = enclosing.pop(), enclosing.pop()
                raise Flaw(
                    "the edge from {} to {} crosses the one from {} to {} on its page",
                    order[start],
                    order[end],
                    order[point],
                    order[far],
                )
            enclosing.push_pair(point, far)


def check_sides(cycle: vec[i32], rotation: Rotation, pages: Pages) -> None:
    """Check that the pages are what a checked rotation has on the two sides of a checked Hamiltonian cycle.

    Clockwise round a vertex come the next on the cycle, the inside chords, the one before, and the outside chords. Each
    page must list its chords from their earlier end, in the order of the cycle.
    """
    size = len(cycle)
    if len(pages.first) + len(pages.second) != len(rotation.neighbors) - 2 * size:
        raise Flaw("inside and outside do not hold as many chords as the graph has")
    side_of = filled(size, NONE)  # neighbour of the current vertex -> 2 * point + side, until it is listed
    is_passed = filled(size, 0)
    inside: i64 = 0
    outside: i64 = 0
    for point in range(size):
        tick(point)
        vertex, behind, ahead = cycle[point], cycle[point - 1], cycle[(point + 1) % size]
        is_passed[vertex] = 1
        begin, end = rotation.start[vertex], rotation.start[vertex + 1]
        dart = begin
        while rotation.neighbors[dart] != ahead:
            dart += 1
        side: i64 = _INSIDE
        for _ in range(end - begin - 1):
            dart = dart + 1 if dart + 1 < end else begin
            other = rotation.neighbors[dart]
            if other == behind:
                side = _OUTSIDE
            elif not is_passed[other]:
                side_of[other] = i32(2 * point + side)
        inside = _past_chords(pages.first, inside, vertex, side_of, 2 * point + _INSIDE)
        outside = _past_chords(pages.second, outside, vertex, side_of, 2 * point + _OUTSIDE)
    if inside != len(pages.first) or outside != len(pages.second):
        raise Flaw("the chords are not listed in the order of the cycle")


# build: inline
def _past_chords(pairs: vec[i32], at: i64, vertex: i64, side_of: vec[i32], side: i64) -> i64:
    """Check the chords from one vertex that a page lists from `at` on, and return the index past them."""
    while at < len(pairs) and pairs[at] == vertex:
        if side_of[pairs[at + 1]] != side:
            raise Flaw("the chord from {} to {} is not on the side stated", vertex, pairs[at + 1])
        side_of[pairs[at + 1]] = NONE
        at += 2
    return at


def check_odd_cycle(graph: Graph, order: vec[i32], odd: OddCycle) -> None:
    """Check that the chords are edges, that their number is odd, and that each crosses the next."""
    place = check_permutation(graph, order, "order")
    ends = odd.ends
    count = len(ends) >> 1
    if count & 1 == 0:
        raise Flaw(f"the odd cycle has {count} chords")
    _check_are_edges(graph, ends)
    for chord in range(count):
        tick(chord)
        previous = chord - 1 if chord > 0 else count - 1
        a, b, c, d = ends[2 * previous], ends[2 * previous + 1], ends[2 * chord], ends[2 * chord + 1]
        low, high = min(place[a], place[b]), max(place[a], place[b])
        near, far = min(place[c], place[d]), max(place[c], place[d])
        if not (low < near < high < far or near < low < far < high):
            raise Flaw("the chord from {} to {} does not cross the one from {} to {}", a, b, c, d)


def _check_are_edges(graph: Graph, ends: vec[i32]) -> None:
    listed = Graph(graph.size, ends)
    adjacent_to = filled(graph.size, NONE)
    for vertex in range(graph.size):
        tick(vertex)
        if listed.degree(vertex) == 0:
            continue
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            adjacent_to[graph.neighbors[dart]] = i32(vertex)
        for dart in range(listed.start[vertex], listed.start[vertex + 1]):
            if adjacent_to[listed.neighbors[dart]] != vertex:
                raise Flaw("the chord from {} to {} is no edge", vertex, listed.neighbors[dart])

"""Checks of chords on a circle: two pages without crossings, or an odd cycle of crossings."""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import OddCycle, Pages, Rotation
from core.support.arrays import NONE, Stack, choose, fetch_ahead, filled, mapped
from core.support.deadline import tick
from core.verify.orders import check_permutation, check_same_edges

_PASSED: Final = (1 << 31) - 1  # above every stamp


def check_pages(graph: Graph, order: vec[i32], pages: Pages) -> None:
    place = check_permutation(graph, order, "order")
    check_same_edges(graph, extend(pages.first[:], pages.second), "pages")
    _check_page(order, mapped(pages.first, place))
    _check_page(order, mapped(pages.second, place))


def _check_page(order: vec[i32], ends: vec[i32]) -> None:
    """Sweep the order. A chord may not reach past the innermost chord that it starts under."""
    page = Graph(len(order), ends)
    enclosing = Stack()  # pairs: where a chord starts and ends
    for point in range(page.size):
        tick(point)
        while enclosing.size > 0 and enclosing.top() == point:
            enclosing.size -= 2
        reaches = page.neighbors[page.start[point] : page.start[point + 1]]
        for far in sorted(reaches, reverse=True):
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
    """The pages are what a checked rotation has on the two sides of a checked Hamiltonian cycle.

    Each page must list its chords from their earlier end, in the order of the cycle.
    """
    size = len(cycle)
    if len(pages.first) + len(pages.second) != len(rotation.neighbors) - 2 * size:
        raise Flaw("inside and outside do not hold as many chords as the graph has")
    neighbors = rotation.neighbors
    begins, ends = mapped(cycle, rotation.start), mapped(cycle, rotation.start[1:])
    stamps = filled(size, NONE)  # neighbour of the current vertex -> 2 * point + stretch of its list, once
    inside: i64 = 0
    outside: i64 = 0
    for point in range(size):
        fetch_ahead(neighbors, begins, point)
        vertex, behind, ahead = cycle[point], cycle[point - 1], cycle[point + 1 if point + 1 < size else i64(0)]
        stamps[vertex] = _PASSED
        stamp = inner = 2 * point
        for dart in range(begins[point], ends[point]):
            other = neighbors[dart]
            on_cycle = (other == ahead) | (other == behind)
            stamp ^= i64(on_cycle)
            inner = choose(other == ahead, stamp, inner)
            stamps[other] = i32(max(stamps[other], choose(on_cycle, NONE, stamp)))
        inside = _past_chords(pages.first, inside, vertex, stamps, inner)
        outside = _past_chords(pages.second, outside, vertex, stamps, inner ^ 1)
    if inside != len(pages.first) or outside != len(pages.second):
        raise Flaw("the chords are not listed in the order of the cycle")


def _past_chords(pairs: vec[i32], at: i64, vertex: i64, stamps: vec[i32], stamp: i64) -> i64:
    while at < len(pairs) and pairs[at] == vertex:
        if stamps[pairs[at + 1]] != stamp:
            raise Flaw("the chord from {} to {} is not on the side stated", vertex, pairs[at + 1])
        stamps[pairs[at + 1]] = NONE
        at += 2
    return at


def check_odd_cycle(graph: Graph, order: vec[i32], odd: OddCycle) -> None:
    place = check_permutation(graph, order, "order")
    ends = odd.ends
    count = len(ends) >> 1
    if count & 1 == 0:
        raise Flaw(f"the odd cycle has {count} chords")
    _check_are_edges(graph, ends)
    for chord in range(count):
        a, b, c, d = ends[2 * chord - 2], ends[2 * chord - 1], ends[2 * chord], ends[2 * chord + 1]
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

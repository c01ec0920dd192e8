"""Evening out a colouring, so that no colour is rare.

A Kempe chain is a connected piece of the vertices that have one of two colours, and exchanging the two within it keeps
the colouring proper. A single vertex without a neighbour in the other colour is such a chain too. Each chain is
exchanged if that brings the two colours closer in number.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.support.arrays import Stack, bump, filled, largest
from core.support.deadline import tick

_MOST_PASSES: Final = 120  # over the graph, each for one pair of colours


def balanced(graph: Graph, colours: vec[i32]) -> vec[i32]:
    """Return a proper colouring with the same colours as the given one, each about as often as the others.

    The time is linear. Some graphs have no even colouring, such as a star, and then it is as even as chains make it.
    """
    colour, count = colours[:], filled(largest(colours) + 1, 0)
    for own in colour:
        bump(count, own)
    passes, has_changed = i64(0), True
    while has_changed:
        has_changed = False
        for common in range(len(count)):
            for rare in range(len(count)):
                if count[common] - count[rare] > 1 and passes < _MOST_PASSES:
                    passes += 1
                    has_changed = _even_out(graph, colour, count, common, rare) or has_changed
    return colour


def _even_out(graph: Graph, colour: vec[i32], count: vec[i32], common: i64, rare: i64) -> bool:
    """Exchange the chains of two colours that narrow the gap between them. Return whether there was any."""
    is_seen, chain, has_changed = filled(graph.size, 0), Stack(), False
    for first in range(graph.size):
        tick(first)
        if colour[first] != common or is_seen[first]:
            continue
        surplus = _gather_chain(graph, colour, first, rare, is_seen, chain)
        if 0 < surplus < count[common] - count[rare]:
            for index in range(chain.size):
                vertex = chain.items[index]
                colour[vertex] = i32(rare if colour[vertex] == common else common)
            bump(count, common, -surplus)
            bump(count, rare, surplus)
            has_changed = True
    return has_changed


def _gather_chain(graph: Graph, colour: vec[i32], first: i64, rare: i64, is_seen: vec[i32], chain: Stack) -> i64:
    """Fill `chain` with the chain of a vertex. Return how many more it has in that vertex's colour than in `rare`."""
    common, surplus, served = colour[first], i64(0), i64(0)
    chain.size = 0
    chain.push(first)
    is_seen[first] = 1
    while served < chain.size:
        tick(served)
        vertex = chain.items[served]
        served += 1
        surplus += 1 if colour[vertex] == common else -1
        for dart in range(graph.start[vertex], graph.start[vertex + 1]):
            other = graph.neighbors[dart]
            if not is_seen[other] and (colour[other] == common or colour[other] == rare):
                is_seen[other] = 1
                chain.push(other)
    return surplus

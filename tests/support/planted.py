"""Planar graphs with a few edges added, whose best answers are therefore known to be no worse than those edges."""

import itertools
import math
from collections import deque

import numpy as np
from librt.vecs import vec
from mypy_extensions import i32
from scipy.spatial import Delaunay

from core.graph import Graph


def grid(size, rng):
    """Return the edges and the points of a plane graph of about `size` vertices, as the other two families do."""
    side = math.isqrt(size)
    names = np.arange(side * side).reshape(side, side)
    edges = np.concatenate([_pairs(names[:, :-1], names[:, 1:]), _pairs(names[:-1], names[1:])])
    return edges, np.column_stack(np.divmod(names.ravel(), side))


def honeycomb(size, rng):
    """A grid without every second upright edge is a brick wall, which is a honeycomb."""
    edges, points = grid(size, rng)
    is_level = edges[:, 1] - edges[:, 0] == 1
    return edges[is_level | (points[edges[:, 0]].sum(axis=1) % 2 == 0)], points


def thinned_triangulation(size, rng, share=0.7):
    points = rng.random((size, 2))
    start, neighbors = Delaunay(points).vertex_neighbor_vertices
    edges = _pairs(np.repeat(np.arange(size), np.diff(start)), neighbors)
    edges = edges[edges[:, 0] < edges[:, 1]]
    return edges[rng.random(len(edges)) < share], points


FAMILIES = [grid, thinned_triangulation, honeycomb]


def kings_graph(side):
    """A grid with both diagonals in each cell."""
    names = np.arange(side * side).reshape(side, side)
    diagonals = [_pairs(names[:-1, :-1], names[1:, 1:]), _pairs(names[:-1, 1:], names[1:, :-1])]
    return np.concatenate([grid(side * side, None)[0], *diagonals])


def far_edges(edges, count, rng):
    """Return new edges between vertices that are chosen at random."""
    return _new_ones(edges, rng.choice(np.unique(edges), (4 * count, 2)), count)


def near_edges(edges, count, rng, steps=6):
    """Return new edges between the ends of short random walks."""
    graph, walks = graph_of(edges), []
    for first in rng.choice(np.unique(edges), 8 * count).tolist():
        last = first
        for _ in range(rng.integers(3, steps + 1)):
            last = graph.neighbors[graph.start[last] + int(rng.integers(graph.degree(last)))]
        walks.append((first, last))
    return _new_ones(edges, np.array(walks), count)


def scrambled(edges, rng):
    """Return the same graph under new names, with its edges in a new order."""
    return rng.permutation(rng.permutation(edges.max() + 1)[edges])


def graph_of(edges):
    return Graph(int(edges.max()) + 1, vec[i32](edges.ravel().tolist()))


def crossings_when_laid(edges, points, extra):
    """Lay the extra edges in turn along shortest ways through the faces of the planted drawing, and count crossings.

    This is written apart from the service's own insertion, as a judge. An edge to another component is free.
    """
    tails, heads = edges.ravel(), edges[:, ::-1].ravel()
    way = points[heads] - points[tails]
    order = np.lexsort((np.arctan2(way[:, 1], way[:, 0]), tails))
    turned = np.roll(order, -1)
    is_first = np.diff(tails[order], prepend=-1) != 0
    turned[np.roll(is_first, -1)] = order[is_first]
    following = np.empty_like(order)
    following[order ^ 1] = turned
    drawing = _Drawing(tails.tolist(), following.tolist())
    return sum(drawing.lay(*edge) for edge in extra.tolist())


def _pairs(one, other):
    return np.column_stack([one.ravel(), other.ravel()])


def _new_ones(edges, candidates, count):
    size = int(edges.max()) + 1
    codes = np.sort(candidates, axis=1) @ [size, 1]
    is_new = (candidates[:, 0] != candidates[:, 1]) & ~np.isin(codes, np.sort(edges, axis=1) @ [size, 1])
    firsts = np.sort(np.unique(codes[is_new], return_index=True)[1])
    return candidates[is_new][firsts[:count]]


class _Drawing:
    """Darts 2e and 2e+1 are twins, and `following` leads round a face. A corner is known by the dart that leaves it."""

    def __init__(self, tails, following):
        self.tails, self.following, self.preceding = tails, following, np.argsort(following).tolist()
        self.leaving = {tail: dart for dart, tail in enumerate(tails)}

    def lay(self, source, goal):
        way = self._shortest_way(source, goal)
        if way is None:
            return 0
        corner, *crossed, last = way
        for dart in crossed:
            self._join(corner, self._split(dart))
            corner = dart ^ 1
        self._join(corner, last)
        return len(crossed)

    def _shortest_way(self, source, goal):
        """Return a corner of the source, the darts to cross, and a corner of the goal."""
        corners = [self.leaving[source]]
        while (dart := self.following[corners[-1] ^ 1]) != corners[0]:
            corners.append(dart)
        entry_of, queue = {}, deque(corners)  # a dart -> that by which the search entered its face
        came_from = {}
        while queue:
            dart = entry = queue.popleft()
            if entry in entry_of:
                continue
            if entry not in corners:
                came_from[entry] = entry_of[entry ^ 1]
            while dart not in entry_of:
                entry_of[dart] = entry
                if self.tails[dart] == goal:
                    way = [dart]
                    while entry in came_from:
                        way.append(entry ^ 1)
                        entry = came_from[entry]
                    return [entry, *reversed(way)]
                queue.append(dart ^ 1)
                dart = self.following[dart]
        return None

    def _new_edge(self, tail, head):
        self.tails += [tail, head]
        self.following += [None, None]
        self.preceding += [None, None]
        return len(self.tails) - 2

    def _link(self, *darts):
        for dart, onward in itertools.pairwise(darts):
            self.following[dart], self.preceding[onward] = onward, dart

    def _split(self, dart):
        head = self.tails[dart ^ 1]
        onward = self._new_edge(None, head)
        self.tails[dart ^ 1], self.leaving[head] = None, onward ^ 1
        after, before = self.following[dart], self.preceding[dart ^ 1]
        self._link(dart, onward, after)
        self._link(before, onward ^ 1, dart ^ 1)
        return onward

    def _join(self, one, other):
        dart = self._new_edge(self.tails[one], self.tails[other])
        before_one, before_other = self.preceding[one], self.preceding[other]
        self._link(before_one, dart, other)
        self._link(before_other, dart ^ 1, one)

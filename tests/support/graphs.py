"""Graphs for the tests, as networkx graphs on 0..n-1, and their packed form."""

import functools
import itertools

import networkx as nx
import numpy as np
from librt.vecs import vec
from mypy_extensions import i32

import families
from core.graph import Graph


def ints(items):
    return vec[i32](items)


def flat(edges):
    return ints(itertools.chain.from_iterable(edges))


def pairs(ends):
    ends = list(ends)
    return list(zip(ends[::2], ends[1::2], strict=True))


def packed(graph):
    return Graph(len(graph), flat(graph.edges()))


def shuffled(graph, rng):
    """The same graph under new names, with its edges in a new order."""
    names = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    result = nx.empty_graph(len(graph))
    result.add_edges_from((names[u], names[v]) for u, v in rng.sample(list(graph.edges), graph.size()))
    return result


@functools.cache
def atlas():
    """Every graph on up to 7 vertices, with networkx's verdict."""
    return [(graph, nx.is_planar(graph)) for graph in nx.graph_atlas_g()]


def of_family(family, size, rng):
    return shuffled(nx.Graph(family(size, np.random.default_rng(rng.getrandbits(32))).tolist()), rng)


def thinned_planar(size, rng):
    graph = of_family(rng.choice([families.delaunay, families.maximal_planar]), size, rng)
    graph.remove_edges_from(rng.sample(list(graph.edges), int(graph.size() * rng.random() * 0.6)))
    return graph


def near_planar(size, rng):
    graph = thinned_planar(size, rng)
    graph.add_edges_from(rng.sample(range(size), 2) for _ in range(rng.randrange(3)))
    return shuffled(graph, rng)


def cycle_with_chords(size, rng):
    """The cycle 0..size-1 with chords, long or short."""
    graph = nx.cycle_graph(size)
    reach = rng.choice([3, 5, size])
    for _ in range(rng.randrange(2 * size if reach < size else 9)):
        start = rng.randrange(size)
        graph.add_edge(start, (start + rng.randint(1, min(reach, size - 1))) % size)
    return graph


def series_parallel(size, rng):
    graph = nx.cycle_graph(3)
    for vertex in range(3, size):
        u, v = rng.choice(list(graph.edges))
        graph.add_edges_from([(u, vertex), (vertex, v)])
        if rng.random() < 0.5:
            graph.remove_edge(u, v)
    return shuffled(graph, rng)

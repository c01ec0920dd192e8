"""Graph families of about n vertices, as arrays of pairs, for the benchmarks and the tests."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

Edges = NDArray[np.int64]
Family = Callable[[int, np.random.Generator], Edges]


def _pairs(*columns: tuple[Edges, Edges]) -> Edges:
    return np.concatenate([np.stack([one.ravel(), other.ravel()], axis=1) for one, other in columns])


def _triangulate(points: NDArray[np.float64]) -> Edges:
    a, b, c = Delaunay(points).simplices.astype(np.int64).T
    low, high = np.sort(_pairs((a, b), (b, c), (c, a)), axis=1).T
    return _pairs(np.divmod(np.unique(low * len(points) + high), len(points)))


def delaunay(n: int, rng: np.random.Generator) -> Edges:
    return _triangulate(rng.random((n, 2)))


def thinned_delaunay(n: int, rng: np.random.Generator) -> Edges:
    edges = delaunay(n, rng)
    return edges[rng.random(len(edges)) < 0.7]


def delaunay_far_edge(n: int, rng: np.random.Generator) -> Edges:
    points = rng.random((n, 2))
    far = [np.argmin(np.hypot(*(points - spot).T)) for spot in (0.25, 0.75)]
    return np.vstack([_triangulate(points), far])


def _square(n: int) -> Edges:
    side = math.isqrt(n)
    return np.arange(side * side).reshape(side, side)


def grid(n: int, rng: np.random.Generator) -> Edges:
    at = _square(n)
    return _pairs((at[:, :-1], at[:, 1:]), (at[:-1], at[1:]))


def toroidal_grid(n: int, rng: np.random.Generator) -> Edges:
    at = _square(n)
    return _pairs((at, np.roll(at, 1, axis=0)), (at, np.roll(at, 1, axis=1)))


def maximal_planar(n: int, rng: np.random.Generator) -> Edges:
    """Each new vertex goes into a random face."""
    faces = [(0, 1, 2), (0, 2, 1)]
    edges = [(0, 1), (1, 2), (2, 0)]
    for vertex, draw in enumerate(rng.random(n - 3).tolist(), start=3):
        index = int(draw * len(faces))
        a, b, c = faces[index]
        faces[index] = (a, b, vertex)
        faces += [(b, c, vertex), (c, a, vertex)]
        edges += [(a, vertex), (b, vertex), (c, vertex)]
    return np.array(edges)


def random_tree(n: int, rng: np.random.Generator) -> Edges:
    child = np.arange(1, n)
    return _pairs((rng.integers(child), child))


def path(n: int, rng: np.random.Generator) -> Edges:
    return _pairs((np.arange(n - 1), np.arange(1, n)))


def star(n: int, rng: np.random.Generator) -> Edges:
    return _pairs((np.zeros(n - 1, dtype=np.int64), np.arange(1, n)))


def two_hubs(n: int, rng: np.random.Generator) -> Edges:
    """K(2, n-2)."""
    rest = np.arange(2, n)
    return _pairs((rest * 0, rest), (rest * 0 + 1, rest))


def separate_k4s(n: int, rng: np.random.Generator) -> Edges:
    at = np.arange(n // 4 * 4).reshape(-1, 4)
    return _pairs(*((at[:, one], at[:, other]) for one in range(4) for other in range(one)))


def _cycle(n: int) -> Edges:
    return _pairs((np.arange(n), (np.arange(n) + 1) % n))


def wheel(n: int, rng: np.random.Generator) -> Edges:
    return np.vstack([star(n, rng), _cycle(n - 1) + 1])


def cycle(n: int, rng: np.random.Generator) -> Edges:
    return _cycle(n)


def ladder(n: int, rng: np.random.Generator) -> Edges:
    at = np.arange(n // 2 * 2).reshape(-1, 2)
    return _pairs((at[:, 0], at[:, 1]), (at[:-1], at[1:]))


def double_wheel(n: int, rng: np.random.Generator) -> Edges:
    """Two hubs joined to a cycle."""
    return np.vstack([two_hubs(n, rng), _cycle(n - 2) + 2])


def nested_series_parallel(n: int, rng: np.random.Generator) -> Edges:
    """Each new vertex is joined to the last two, so the SPQR tree is a path."""
    vertex = np.arange(2, n)
    return np.vstack([[0, 1], _pairs((vertex - 2, vertex), (vertex - 1, vertex))])


def moebius_ladder(n: int, rng: np.random.Generator) -> Edges:
    rung = np.arange(n // 2)
    return np.vstack([_cycle(n // 2 * 2), _pairs((rung, rung + n // 2))])


def chorded_cycle(n: int, rng: np.random.Generator) -> Edges:
    """A cycle of length 2k, k odd, with the chords (2i, 2i+3). Every chord is needed."""
    length = 2 * ((n // 2 - 1) | 1)
    even = np.arange(0, length, 2)
    return np.vstack([_cycle(length), _pairs((even, (even + 3) % length))])


def subdivided_k5(n: int, rng: np.random.Generator) -> Edges:
    pairs = [(a, b) for a in range(5) for b in range(a)]
    inner = np.array_split(np.arange(5, n), len(pairs))
    walks = [np.concatenate([[a], middle, [b]]) for (a, b), middle in zip(pairs, inner, strict=True)]
    return _pairs(*((walk[:-1], walk[1:]) for walk in walks))


def crossed_cycle(n: int, rng: np.random.Generator) -> Edges:
    """The cycle 0..n-1 with two bundles of chords. Each chord crosses all of the other bundle."""
    quarter = n // 4
    step = np.arange(quarter)
    chords = _pairs((step, 3 * quarter - 1 - step), (quarter + step, 4 * quarter - 1 - step))
    return np.vstack([_cycle(4 * quarter), chords])


def hamiltonian_cycle(family: Family, size: int) -> Edges:
    """For a family built on the cycle 0..size-1, or a grid of even side: along its rows, and back up one column."""
    if family not in (grid, toroidal_grid):
        return np.arange(size)
    at = _square(size)
    rows = [row[:: -1 if index % 2 else 1] for index, row in enumerate(at[:, 1:])]
    return np.concatenate([*rows, at[::-1, 0]])


HAMILTONIAN: list[Family] = [grid, wheel, crossed_cycle, toroidal_grid, moebius_ladder, chorded_cycle]
PLANAR: list[Family] = [delaunay, grid, maximal_planar, random_tree, wheel, path, star, crossed_cycle]
NONPLANAR: list[Family] = [delaunay_far_edge, toroidal_grid, moebius_ladder, chorded_cycle, subdivided_k5]


def shuffled(edges: Edges, rng: np.random.Generator) -> tuple[Edges, Edges]:
    """New names, a new order and new directions. Also returns old name -> new name."""
    names = rng.permutation(int(edges.max()) + 1)
    return rng.permuted(names[rng.permutation(edges)], axis=1), names

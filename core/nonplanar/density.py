"""How many crossings a graph must have for its density alone, so that a hopeless search is not begun.

A graph with n vertices and m edges has at least 5m - 139(n - 2)/6 crossings (Ackerman, 2019). This holds for the
subgraph on each set of s vertices too. Summed over all those sets it gives far more for a dense graph, as in the proof
of the crossing lemma. These bounds are only used to refuse, and are not sent as proofs.
"""

# build: interpreted

from fractions import Fraction
from math import ceil, comb, perm

from core.graph import Graph

_CROSSINGS_OF_K12 = 150  # Pan and Richter, 2007


def least_crossings(graph: Graph) -> int:
    """Return a number of crossings below which no drawing of the simple graph stays."""
    size, edges = graph.size, graph.edge_count
    if size >= 12 and edges == comb(size, 2):
        return ceil(Fraction(_CROSSINGS_OF_K12 * comb(size, 4), comb(12, 4)))
    if edges <= 4 * size:
        return 0
    best_sample = 7 * size * size // edges  # about where the bound is highest
    samples = {min(max(best_sample + step, 4), size) for step in range(-3, 4)}
    return max(0, *(ceil(_from_samples(size, edges, sample)) for sample in samples))


def _from_samples(size: int, edges: int, sample: int) -> Fraction:
    """Return the bound for a random set of `sample` vertices, divided by the chance that it holds a given crossing."""
    expected_edges = edges * Fraction(perm(sample, 2), perm(size, 2))
    return (5 * expected_edges - Fraction(139, 6) * (sample - 2)) / Fraction(perm(sample, 4), perm(size, 4))

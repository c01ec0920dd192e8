"""Answers of yes or no for a filter. Each proof is checked and then dropped, so it is not made pleasant to read."""

from typing import Final, final

from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import Rotation, Subdivision
from core.questions.planarity import check_verdict

_SMALL_GRAPH: Final = 64  # vertices


@final
class PlanarityVerdicts:
    """Decides one graph after another.

    A generator such as nauty's geng writes graphs that differ in a few edges from the one before. So the last
    subdivision of K5 or K3,3 often lies in the next graph too, and then it is that graph's proof without any search.
    """

    def __init__(self, algorithm: str) -> None:
        self.algorithm: Final = algorithm
        self._last: Subdivision | None = None

    def is_planar(self, graph: Graph) -> bool:
        """Say whether the graph is planar, once a rotation system or a subdivision has passed its check."""
        last = self._last
        if last is not None and graph.size <= _SMALL_GRAPH and _lies_in(last, graph):
            check_verdict(graph, last)
            return False
        verdict = embed(graph, self.algorithm, shorten=False)
        check_verdict(graph, verdict)
        if isinstance(verdict, Rotation):
            return True
        self._last = verdict
        return False


def _lies_in(subdivision: Subdivision, graph: Graph) -> bool:
    for path in subdivision.paths:
        for step in range(1, len(path)):
            if path[step] >= graph.size or not graph.adjacent(path[step], path[step - 1]):
                return False
    return True

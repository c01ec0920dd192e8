"""Answers of yes or no for a filter. Each proof is checked and then dropped, so it is not made pleasant to read."""

from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import Rotation
from core.questions.planarity import check_verdict


def is_proved_planar(graph: Graph, algorithm: str) -> bool:
    """Say whether the graph is planar, once a rotation system or a subdivision of K5 or K3,3 has passed its check."""
    verdict = embed(graph, algorithm, shorten=False)
    check_verdict(graph, verdict)
    return isinstance(verdict, Rotation)

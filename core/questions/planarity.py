"""Can the graph be drawn without crossings?"""

from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import Rotation, Subdivision
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_subdivision

Verdict = Rotation | Subdivision


def planarity(graph: Graph, algorithm: str = "segments") -> Verdict:
    """Return a rotation system if the graph is planar, and otherwise a subdivision of K5 or K3,3 inside it."""
    verdict = embed(graph, algorithm)
    check_verdict(graph, verdict)
    return verdict


def check_verdict(graph: Graph, verdict: Verdict) -> None:
    """Raise `Flaw` unless the verdict proves that the graph is planar, or that it is not."""
    if isinstance(verdict, Rotation):
        check_rotation(graph, verdict)
    else:
        check_subdivision(graph, verdict)

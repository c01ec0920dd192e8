"""Is the embedding the only one, and where can it flip?"""

from typing import Final, final

from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import RIGID, Decomposition
from core.verify.decomposition import Findings, Skeletons, check_decomposition


@final
class Decomposed:
    """The blocks and their SPQR trees, with what the checker concluded from them."""

    def __init__(self, parts: Decomposition, findings: Findings) -> None:
        self.parts: Final = parts
        self.findings: Final = findings


def decomposition(graph: Graph) -> Decomposed:
    """Split any graph into its blocks, and each block into its SPQR tree."""
    parts = decompose(Blocks(graph))
    return Decomposed(parts, examine_decomposition(graph, parts))


def examine_decomposition(graph: Graph, parts: Decomposition) -> Findings:
    """Check a decomposition, and prove of each block whether it is planar.

    A block is planar exactly when its rigid skeletons are, so those are embedded for the checker.
    """
    skeletons = Skeletons(graph.size, parts)
    verdicts = [embed(skeletons.graph(node)) for node in range(len(parts.kind)) if parts.kind[node] == RIGID]
    return check_decomposition(graph, parts, verdicts)

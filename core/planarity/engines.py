"""One entry to the three planarity tests, which are called engines. What they return has not been checked yet."""

from typing import Final

from core.connectivity.blocks import Blocks
from core.connectivity.palm_tree import PalmTree, palm_tree
from core.errors import Flaw
from core.graph import Graph
from core.planarity.branches.branch_points import BranchPoints
from core.planarity.branches.fronds import FrondGraph
from core.planarity.branches.walk_around import walk_around
from core.planarity.kuratowski.interlacing import subdivision_from_obstruction
from core.planarity.segments.embedding import embed_segments
from core.planarity.segments.testing import SegmentTest
from core.planarity.vertices.addition import add_vertices
from core.proofs import Rotation, Subdivision

SEGMENTS: Final = "segments"
BRANCHES: Final = "branches"
VERTICES: Final = "vertices"
ALGORITHMS: Final = (SEGMENTS, BRANCHES, VERTICES)


def is_planar(graph: Graph, algorithm: str = SEGMENTS) -> bool:
    """Tell whether the graph is planar, in linear time and without a proof. `algorithm` is one of ALGORITHMS."""
    _require_known(algorithm)
    if graph.size > 2 and graph.edge_count > 3 * graph.size - 6:
        return False
    if algorithm == VERTICES:
        return add_vertices(Blocks(graph)) is not None
    tree = palm_tree(graph)
    if algorithm == BRANCHES:
        return FrondGraph(tree, BranchPoints(tree).choose()).run()
    return SegmentTest(tree).run()


def embed(graph: Graph, algorithm: str = SEGMENTS, shorten: bool = True) -> Rotation | Subdivision:
    """Return a planar rotation of the simple graph, or a subdivision of K5 or K3,3 in it.

    `algorithm` is one of ALGORITHMS. Without `shorten`, the paths of a subdivision are left as long as they were found,
    which saves time when nobody will read them.
    """
    _require_known(algorithm)
    if algorithm == VERTICES:
        blocks = Blocks(graph)
        return add_vertices(blocks) or confirm_nonplanar(graph, blocks.tree, shorten)
    tree = palm_tree(graph)
    if algorithm == BRANCHES:
        leading = BranchPoints(tree).choose()
        fronds = FrondGraph(tree, leading)
        if fronds.run():
            return walk_around(graph, tree, leading, fronds.side)
        return confirm_nonplanar(graph, tree, shorten)
    test = SegmentTest(tree)
    test.run()
    if test.obstruction is None:
        return embed_segments(graph, tree, test.side)
    return subdivision_from_obstruction(graph, tree, test.obstruction, shorten)


def confirm_nonplanar(graph: Graph, tree: PalmTree, shorten: bool = True) -> Subdivision:
    """Return a subdivision for a graph that another engine rejected. If there is none, raise `Flaw`."""
    test = SegmentTest(tree)
    test.run()
    if test.obstruction is None:
        raise Flaw("the graph was rejected, yet it has no Kuratowski subdivision")
    return subdivision_from_obstruction(graph, tree, test.obstruction, shorten)


def _require_known(algorithm: str) -> None:
    if algorithm not in ALGORITHMS:
        raise ValueError(f"There is no engine {algorithm!r}. There are: {', '.join(ALGORITHMS)}.")

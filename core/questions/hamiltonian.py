"""Which chords go inside a Hamiltonian cycle, and which outside?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import SearchExhausted
from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.hamiltonian.search import Absent, find_cycle
from core.hamiltonian.separator import find_separator
from core.planarity.engines import embed
from core.proofs import OddCycle, Pages, Rotation, Subdivision
from core.verify.orders import check_cycle, check_separator
from core.verify.pages import check_odd_cycle, check_sides
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision


@final
class Sides:
    """An embedding round the cycle. The first of the pages is the inside, and the second the outside."""

    def __init__(self, cycle: vec[i32], rotation: Rotation, faces: Faces, pages: Pages) -> None:
        self.cycle: Final = cycle
        self.rotation: Final = rotation
        self.faces: Final = faces
        self.pages: Final = pages


@final
class Crossed:
    """The chords of the cycle do not fit on its two sides, so the graph is not planar."""

    def __init__(self, cycle: vec[i32], odd: OddCycle, subdivision: Subdivision) -> None:
        self.cycle: Final = cycle
        self.odd: Final = odd
        self.subdivision: Final = subdivision


@final
class NoCycle:
    """The graph is planar and has no Hamiltonian cycle. The search says why, or a separator proves it, or both."""

    def __init__(self, absent: Absent | None, separator: vec[i32] | None) -> None:
        self.absent: Final = absent
        self.separator: Final = separator


HamiltonianAnswer = Sides | Crossed | NoCycle | Subdivision


def hamiltonian_embedding(graph: Graph, cycle: vec[i32] | None) -> HamiltonianAnswer:
    """Embed the graph round a Hamiltonian cycle (Hundack and Stamm-Wilbrandt), or prove that it cannot be done.

    A cycle that is given must have passed `check_cycle`. Without one, a planar graph is searched for one, and
    `SearchExhausted` is raised if that search ends undecided.
    """
    if cycle is not None:
        return _round_cycle(graph, cycle)
    verdict = embed(graph)
    if isinstance(verdict, Subdivision):
        check_subdivision(graph, verdict)
        return verdict
    found = find_cycle(graph)
    if found is None or isinstance(found, Absent):
        check_rotation(graph, verdict)
        return _no_cycle(graph, found)
    check_cycle(graph, found)
    return _round_cycle(graph, found)


def _round_cycle(graph: Graph, cycle: vec[i32]) -> Sides | Crossed:
    circle = Circle(graph, cycle, True)
    if not circle.is_embeddable():
        crossed = Crossed(cycle, circle.odd_cycle(), circle.subdivision())
        check_subdivision(graph, crossed.subdivision)
        check_odd_cycle(graph, cycle, crossed.odd)
        return crossed
    rotation, pages = circle.rotation(), circle.pages()
    faces = check_rotation(graph, rotation)
    check_sides(cycle, rotation, pages)
    return Sides(cycle, rotation, faces, pages)


def _no_cycle(graph: Graph, absent: Absent | None) -> NoCycle:
    separator = find_separator(graph)
    if separator is not None:
        check_separator(graph, separator)
    elif absent is None:
        raise SearchExhausted(
            "The search for a Hamiltonian cycle ended undecided. Send one as cycle, or use /embedding instead."
        )
    return NoCycle(absent, separator)

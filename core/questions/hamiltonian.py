"""Which chords go inside a Hamiltonian cycle, and which outside?"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32

from core.errors import SearchExhausted
from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.hamiltonian.search import Absent, find_cycle
from core.hamiltonian.separator import find_separator
from core.multigraph.bundles import Bundles, ends_of, steps_round
from core.multigraph.sides import sides_of_cycle
from core.planarity.engines import embed
from core.plane.multigraph import restore_multigraph
from core.proofs import OddCycle, Pages, Rotation, Subdivision
from core.support.arrays import identity
from core.verify.multigraph import check_each_edge_once, check_named_edges, check_sides_of_cycle, edges_of_faces
from core.verify.orders import check_cycle, check_permutation, check_separator
from core.verify.pages import check_odd_cycle, check_sides
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision


@final
class SentEdges:
    """The edges sent, divided into those of the cycle, in its order, and those inside and outside it."""

    def __init__(self, cycle: vec[i32], inside: vec[i32], outside: vec[i32]) -> None:
        self.cycle: Final = cycle
        self.inside: Final = inside
        self.outside: Final = outside


@final
class Sides:
    """An embedding round the cycle. The first of the pages is the inside, and the second the outside."""

    def __init__(self, cycle: vec[i32], rotation: Rotation, faces: Faces, pages: Pages) -> None:
        self.cycle: Final = cycle
        self.rotation: Final = rotation
        self.faces: Final = faces
        self.pages: Final = pages
        self.sent: SentEdges | None = None  # for a multigraph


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


def hamiltonian_embedding(graph: Graph, cycle: vec[i32] | None, multigraph: bool = False) -> HamiltonianAnswer:
    """Embed the graph round a Hamiltonian cycle (Hundack and Stamm-Wilbrandt), or prove that it cannot be done.

    A cycle that is given must have passed `check_hamiltonian_cycle`. Without one, a planar graph is searched for one,
    and `SearchExhausted` is raised if that search ends undecided.
    """
    if multigraph and _is_short_cycle(graph):
        return _with_every_edge(
            graph, identity(graph.size) if cycle is None else cycle, Rotation(graph.start, graph.neighbors)
        )
    answer = _of_simple_graph(graph, cycle)
    if multigraph and isinstance(answer, Sides):
        return _with_every_edge(graph, answer.cycle, answer.rotation)
    return answer


def check_hamiltonian_cycle(graph: Graph, cycle: vec[i32], multigraph: bool) -> None:
    """Raise `Flaw` unless the cycle passes each vertex once, along edges."""
    if multigraph and _is_short_cycle(graph):
        check_permutation(graph, cycle, "cycle")
    else:
        check_cycle(graph, cycle)


def check_every_side(graph: Graph, cycle: vec[i32], rotation: Rotation, sent: SentEdges) -> Faces:
    """Raise `Flaw` unless each edge sent is on the cycle, or on the side of it that the rotation has it on."""
    faces = check_rotation(graph, rotation, True)
    check_named_edges(graph, steps_round(cycle), sent.cycle, "steps of the cycle")
    check_each_edge_once(graph, extend(extend(sent.cycle[:], sent.inside), sent.outside), "cycle and its two sides")
    check_sides_of_cycle(graph, faces, edges_of_faces(rotation, faces), cycle, sent.cycle, sent.inside, sent.outside)
    return faces


def _is_short_cycle(graph: Graph) -> bool:
    """Say whether a loop or a repeated edge is a Hamiltonian cycle by itself."""
    return (graph.size == 1 and graph.loops > 0) or (graph.size == 2 and graph.parallel_edges > 0)


def _with_every_edge(graph: Graph, cycle: vec[i32], simple: Rotation) -> Sides:
    rotation = restore_multigraph(graph, simple)
    cycle_edges = Bundles(graph).distinct_edges(steps_round(cycle))
    inside, outside = sides_of_cycle(graph, rotation, cycle, cycle_edges)
    sent = SentEdges(cycle_edges, inside, outside)
    faces = check_every_side(graph, cycle, rotation, sent)
    sides = Sides(cycle, rotation, faces, Pages(ends_of(graph, inside), ends_of(graph, outside)))
    sides.sent = sent
    return sides


def _of_simple_graph(graph: Graph, cycle: vec[i32] | None) -> HamiltonianAnswer:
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

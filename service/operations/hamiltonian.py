"""/hamiltonian-embed."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw, InvalidCycle, NotHamiltonian, Refusal, SearchExhausted
from core.graph import Graph
from core.hamiltonian.embedding import Circle
from core.hamiltonian.search import Absent, find_cycle
from core.hamiltonian.separator import find_separator
from core.model.document import Document
from core.planarity.engines import embed
from core.proofs import OddCycle, Pages, Rotation, Subdivision
from core.support.arrays import NONE
from core.verify.orders import check_cycle, check_separator
from core.verify.pages import check_odd_cycle, check_sides
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision
from service.operations.embedding import FACES
from service.operations.fields import Vertices
from service.operations.options import Given, Misnamed, Options, fault_in, vertices_named
from service.operations.planarity import write_verdict
from service.operations.row import Operation
from service.operations.writer import Writer, reserve


@final
class _Question:
    def __init__(self, cycle: vec[i32] | None, faces: bool) -> None:
        self.cycle: Final = cycle  # checked already
        self.faces: Final = faces


@final
class Sides:
    def __init__(self, cycle: vec[i32], rotation: Rotation, pages: Pages) -> None:
        self.cycle: Final = cycle
        self.rotation: Final = rotation
        self.pages: Final = pages


@final
class Crossed:
    def __init__(self, cycle: vec[i32], odd: OddCycle, subdivision: Subdivision) -> None:
        self.cycle: Final = cycle
        self.odd: Final = odd
        self.subdivision: Final = subdivision


@final
class NoCycle:
    """The graph is planar. Without `absent` or a separator, the search ended undecided."""

    def __init__(self, rotation: Rotation, absent: Absent | None, separator: vec[i32] | None) -> None:
        self.rotation: Final = rotation
        self.absent: Final = absent
        self.separator: Final = separator


_Proof = Sides | Crossed | NoCycle | Subdivision


def _ask(document: Document, options: Options, given: Given) -> _Question:
    reserve(document, 3 if options.faces else 2, options.limits)
    if "cycle" not in given:
        return _Question(None, options.faces)
    step = ""
    try:
        cycle = opened(vertices_named(given["cycle"], document.labels))
        check_cycle(document.graph, cycle)
        return _Question(cycle, options.faces)
    except Misnamed as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(document.labels.name)
    faults = fault_in(given, "cycle", f"{detail}. List every vertex once, along edges, or leave cycle out.", step)
    raise InvalidCycle(str(faults[0]["detail"]), faults)


def opened(cycle: vec[i32]) -> vec[i32]:
    """A cycle may repeat its first vertex at the end."""
    return cycle[: len(cycle) - 1] if len(cycle) > 1 and cycle[0] == cycle[-1] else cycle


def _solve(graph: Graph, question: _Question) -> _Proof:
    if question.cycle is not None:
        return _round_cycle(graph, question.cycle)
    verdict = embed(graph)
    if isinstance(verdict, Subdivision):
        return verdict
    found = find_cycle(graph)
    if found is None or isinstance(found, Absent):
        return NoCycle(verdict, found, find_separator(graph))
    return _round_cycle(graph, found)


def _round_cycle(graph: Graph, cycle: vec[i32]) -> _Proof:
    circle = Circle(graph, cycle, True)
    if circle.is_embeddable():
        return Sides(cycle, circle.rotation(), circle.pages())
    return Crossed(cycle, circle.odd_cycle(), circle.subdivision())


def _check(graph: Graph, question: _Question, proof: _Proof) -> Faces | None:
    if isinstance(proof, Subdivision):
        check_subdivision(graph, proof)
        return None
    if isinstance(proof, NoCycle):
        check_rotation(graph, proof.rotation)
        if proof.separator is not None:
            check_separator(graph, proof.separator)
        return None
    if question.cycle is None:
        check_cycle(graph, proof.cycle)
    cycle = proof.cycle if question.cycle is None else question.cycle
    if isinstance(proof, Crossed):
        check_subdivision(graph, proof.subdivision)
        check_odd_cycle(graph, cycle, proof.odd)
        return None
    faces = check_rotation(graph, proof.rotation)
    check_sides(cycle, proof.rotation, proof.pages)
    return faces


def _write(writer: Writer, question: _Question, proof: _Proof, faces: Faces | None) -> bool:
    if isinstance(proof, Subdivision):
        return write_verdict(writer, proof)
    if isinstance(proof, NoCycle):
        raise _no_cycle(writer.aside(), proof)
    write_verdict(writer, proof.subdivision if isinstance(proof, Crossed) else proof.rotation)
    writer.vertices(b'"cycle":', proof.cycle if question.cycle is None else question.cycle)
    if isinstance(proof, Crossed):
        writer.pairs(b'"odd_cycle":', proof.odd.ends)
        return False
    assert faces is not None
    writer.pairs(b'"inside":', proof.pages.first)
    writer.pairs(b'"outside":', proof.pages.second)
    writer.rotation(proof.rotation)
    if question.faces:
        writer.faces(faces, faces.outer(writer.document.graph))
    writer.face_count(faces)
    return True


def _no_cycle(aside: Writer, proof: NoCycle) -> Refusal:
    absent, separator = proof.absent, proof.separator
    if absent is None and separator is None:
        return SearchExhausted(
            "The search for a Hamiltonian cycle ended undecided. Send one as cycle, or use /embedding instead."
        )
    if absent is None:
        reason = "without the vertices of the certificate, it falls into more pieces than those are many"
    else:
        reason = absent.reason if absent.vertex == NONE else absent.reason.format(aside.labels.name(absent.vertex))
    aside.value(b'{"type":', "search" if separator is None else "separator")
    if separator is not None:
        aside.vertices(b'"vertices":', separator)
    aside.close(b"},")
    detail = f"The graph has no Hamiltonian cycle: {reason}. It is planar, so use /embedding."
    return NotHamiltonian(detail, (), aside.value_written())


HAMILTONIAN_EMBED: Final = Operation(
    "hamiltonian-embed",
    "An embedding round a Hamiltonian cycle",
    {"faces": FACES, "cycle": Vertices("a Hamiltonian cycle, comma-separated (default: search for one)")},
    _ask,
    _solve,
    _check,
    _write,
)

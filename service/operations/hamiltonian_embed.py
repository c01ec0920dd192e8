"""/hamiltonian-embed: the chords inside and outside a Hamiltonian cycle."""

from dataclasses import dataclass
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw, InvalidCycle, NotHamiltonian, Refusal
from core.multigraph.bundles import steps_round
from core.proofs import Subdivision
from core.questions.edges import first_sent
from core.questions.hamiltonian import (
    Crossed,
    HamiltonianAnswer,
    NoCycle,
    Sides,
    check_hamiltonian_cycle,
    hamiltonian_embedding,
)
from core.support.arrays import NONE
from core.verify.multigraph import edges_of_faces
from service.operations.options import Sent, option, vertices
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import FACES
from service.operations.vertices import BadValue, fault_in, vertices_named
from service.operations.writer import Writer


@dataclass(frozen=True)
class HamiltonianOptions:
    """The options of /hamiltonian-embed."""

    faces: bool = option(FACES)
    cycle: Sent | None = option(vertices("a Hamiltonian cycle, comma-separated (default: search for one)"))


def opened(cycle: vec[i32]) -> vec[i32]:
    """Return the cycle without its last vertex, if that only repeats the first."""
    return cycle[: len(cycle) - 1] if len(cycle) > 1 and cycle[0] == cycle[-1] else cycle


def _answer(request: Request, options: HamiltonianOptions) -> HamiltonianAnswer:
    request.refuse_if_too_long(3 if options.faces else 2)
    cycle = None if options.cycle is None else _checked_cycle(request, options.cycle)
    return hamiltonian_embedding(request.graph, cycle, request.multigraph)


def _checked_cycle(request: Request, sent: Sent) -> vec[i32]:
    labels, step = request.document.labels, ""
    try:
        cycle = opened(vertices_named(sent, labels))
        check_hamiltonian_cycle(request.graph, cycle, request.multigraph)
        return cycle
    except BadValue as error:
        detail, step = error.detail, error.step
    except Flaw as flaw:
        detail = flaw.describe(labels.name)
    faults = fault_in("cycle", sent, f"{detail}. List every vertex once, along edges, or leave cycle out.", step)
    raise InvalidCycle(str(faults[0]["detail"]), faults)


def _is_yes(answer: HamiltonianAnswer) -> bool:
    return isinstance(answer, Sides)


def _write(writer: Writer, options: HamiltonianOptions, answer: HamiltonianAnswer) -> None:
    if isinstance(answer, NoCycle):
        raise _no_cycle(writer.aside(), answer)
    if isinstance(answer, Subdivision):
        writer.verdict(answer)
    elif isinstance(answer, Crossed):
        writer.verdict(answer.subdivision)
        writer.vertices(b'"cycle":', answer.cycle)
        if writer.ids is not None:
            writer.edge_ids(b'"cycle_ids":', first_sent(writer.document.graph, steps_round(answer.cycle)))
        writer.some_edges(b'"odd_cycle":', b'"odd_cycle_ids":', answer.odd.ends)
    else:
        _write_sides(writer, options, answer)


def _write_sides(writer: Writer, options: HamiltonianOptions, answer: Sides) -> None:
    writer.verdict(answer.rotation)
    writer.vertices(b'"cycle":', answer.cycle)
    writer.pairs(b'"inside":', answer.pages.first)
    writer.pairs(b'"outside":', answer.pages.second)
    if answer.sent is not None:
        writer.edge_ids(b'"cycle_ids":', answer.sent.cycle)
        writer.edge_ids(b'"inside_ids":', answer.sent.inside)
        writer.edge_ids(b'"outside_ids":', answer.sent.outside)
    writer.rotation(answer.rotation)
    if options.faces:
        writer.faces(answer.faces, answer.faces.outer(writer.document.graph))
    if options.faces and writer.ids is not None:
        writer.face_edges(b'"face_edge_ids":', answer.faces, edges_of_faces(answer.rotation, answer.faces), as_ids=True)
    writer.face_count(answer.faces)
    writer.multigraph()


def _no_cycle(aside: Writer, answer: NoCycle) -> Refusal:
    absent, separator = answer.absent, answer.separator
    if absent is None:
        reason = "without the vertices of the certificate, it falls into more pieces than those are many"
    elif absent.vertex == NONE:
        reason = absent.reason
    else:
        reason = absent.reason.format(aside.labels.name(absent.vertex))
    aside.value(b'{"type":', "search" if separator is None else "separator")
    if separator is not None:
        aside.vertices(b'"vertices":', separator)
    aside.close(b"},")
    detail = f"The graph has no Hamiltonian cycle: {reason}. It is planar, so use /embedding."
    return NotHamiltonian(detail, (), aside.value_written())


OPERATION: Final = Operation(
    "hamiltonian-embed",
    "An embedding round a Hamiltonian cycle",
    HamiltonianOptions,
    _answer,
    _write,
    _is_yes,
    takes_multigraph=True,
)

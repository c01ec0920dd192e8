"""/planarity."""

from typing import Final

from core.errors import Flaw
from core.graph import Graph
from core.model.document import Document
from core.planarity.engines import ALGORITHMS, embed, is_planar
from core.proofs import Rotation, Subdivision
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_subdivision
from service.operations.fields import Choice, Flag
from service.operations.options import Given, Options
from service.operations.row import Operation
from service.operations.writer import Writer

ALGORITHM: Final = Choice(ALGORITHMS, "the engine (default: segments)")

Verdict = Rotation | Subdivision


def ask_plainly(document: Document, options: Options, given: Given) -> Options:
    """For an operation none of whose options names a vertex."""
    return options


def check_verdict(graph: Graph, proof: Verdict) -> None:
    if isinstance(proof, Rotation):
        check_rotation(graph, proof)
    else:
        check_subdivision(graph, proof)


def write_verdict(writer: Writer, proof: Verdict) -> bool:
    """`planar` and, if that is false, the certificate."""
    writer.flag(b'"planar":', isinstance(proof, Rotation))
    if isinstance(proof, Subdivision):
        writer.certificate(proof)
    return isinstance(proof, Rotation)


def _solve(graph: Graph, options: Options) -> Verdict | bool:
    return embed(graph, options.algorithm) if options.certificate else is_planar(graph, options.algorithm)


def _check(graph: Graph, options: Options, proof: Verdict | bool) -> None:
    if not isinstance(proof, bool):
        check_verdict(graph, proof)
    elif options.certificate:
        raise Flaw("the verdict has no proof")


def _write(writer: Writer, options: Options, proof: Verdict | bool, _: None) -> bool:
    if not isinstance(proof, bool):
        return write_verdict(writer, proof)
    writer.flag(b'"planar":', proof)
    return proof


PLANARITY: Final = Operation(
    "planarity",
    "Is the graph planar?",
    {"algorithm": ALGORITHM, "certificate": Flag("prove the verdict (default: true)")},
    ask_plainly,
    _solve,
    _check,
    _write,
)

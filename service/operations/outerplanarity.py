"""/outerplanarity."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.plane.outside import outerplanar_order
from core.proofs import Subdivision
from core.verify.pages import check_one_page
from core.verify.subdivision import check_outer_obstruction
from service.operations.options import Options
from service.operations.planarity import ask_plainly
from service.operations.row import Operation
from service.operations.writer import Writer


def _solve(graph: Graph, options: Options) -> vec[i32] | Subdivision:
    return outerplanar_order(graph)


def _check(graph: Graph, options: Options, proof: vec[i32] | Subdivision) -> None:
    if isinstance(proof, Subdivision):
        check_outer_obstruction(graph, proof)
    else:
        check_one_page(graph, proof)


def _write(writer: Writer, options: Options, proof: vec[i32] | Subdivision, _: None) -> bool:
    writer.flag(b'"outerplanar":', not isinstance(proof, Subdivision))
    if isinstance(proof, Subdivision):
        writer.certificate(proof)
        return False
    writer.vertices(b'"order":', proof)
    return True


OUTERPLANARITY: Final = Operation(
    "outerplanarity", "Can all vertices lie on the outer face?", {}, ask_plainly, _solve, _check, _write
)

"""/coloring."""

from typing import Final, TypeAlias

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.planarity.engines import embed
from core.plane.coloring import colour
from core.proofs import Rotation
from core.support.deadline import tick
from core.verify.coloring import check_coloring
from service.operations.options import Options
from service.operations.planarity import Verdict, ask_plainly, check_verdict, write_verdict
from service.operations.row import Operation
from service.operations.writer import Writer

_Proof: TypeAlias = "tuple[Verdict, vec[i32]]"


def _solve(graph: Graph, options: Options) -> _Proof:
    verdict = embed(graph)
    return verdict, colour(graph, isinstance(verdict, Rotation))


def _check(graph: Graph, options: Options, proof: _Proof) -> i64:
    check_verdict(graph, proof[0])
    count = check_coloring(graph, proof[1])
    if isinstance(proof[0], Rotation) and count > 5:
        raise Flaw(f"a planar graph got {count} colours")
    return count


def _write(writer: Writer, options: Options, proof: _Proof, count: i64) -> bool:
    verdict, colours = proof
    write_verdict(writer, verdict)
    writer.number(b'"color_count":', count)
    writer.raw(b'"coloring":[')
    for vertex in range(len(colours)):
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.number(b'"color":', colours[vertex])
        writer.close(b"},")
    writer.close(b"],")
    return True


COLORING: Final = Operation(
    "coloring", "Few colours, with neighbours different", {}, ask_plainly, _solve, _check, _write
)

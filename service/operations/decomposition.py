"""/decomposition."""

from typing import Final

from mypy_extensions import i64

from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.graph import Graph
from core.model.document import Document
from core.planarity.engines import embed
from core.proofs import NODE_TYPES, RIGID, Decomposition
from core.support.arrays import NONE
from core.support.deadline import tick
from core.verify.decomposition import Findings, Skeletons, check_decomposition
from service.operations.options import Given, Options
from service.operations.planarity import Verdict
from service.operations.row import Operation
from service.operations.writer import Writer, reserve

_Proof = tuple[Decomposition, list[Verdict]]


def _ask(document: Document, options: Options, given: Given) -> None:
    reserve(document, 3, options.limits)


def rigid_verdicts(graph: Graph, parts: Decomposition) -> list[Verdict]:
    """A block is planar exactly when its rigid skeletons are."""
    skeletons = Skeletons(graph.size, parts)
    return [embed(skeletons.graph(node)) for node in range(len(parts.kind)) if parts.kind[node] == RIGID]


def _solve(graph: Graph, _: None) -> _Proof:
    parts = decompose(Blocks(graph))
    return parts, rigid_verdicts(graph, parts)


def _check(graph: Graph, _: None, proof: _Proof) -> Findings:
    return check_decomposition(graph, proof[0], proof[1])


def _write(writer: Writer, _: None, proof: _Proof, findings: Findings) -> bool:
    parts = proof[0]
    writer.flag(b'"planar":', findings.planar)
    writer.vertices(b'"cut_vertices":', findings.cut_vertices)
    writer.raw(b'"blocks":[')
    for block in range(len(findings.is_planar)):
        tick(block)
        writer.raw(b'{"vertices":')
        writer.run(parts.vertices, parts.start[block], parts.start[block + 1])
        writer.flag(b'"planar":', findings.is_planar[block] == 1)
        writer.raw(b'"nodes":[')
        for node in range(parts.first_node[block], parts.first_node[block + 1]):
            _write_node(writer, parts, node, parts.first_node[block])
        writer.close(b"]},")
    writer.close(b"],")
    writer.value(b'"embeddings":', findings.embeddings)
    writer.value(b'"embeddings_log10":', findings.embeddings_log10)
    return True


def _write_node(writer: Writer, parts: Decomposition, node: i64, first: i64) -> None:
    writer.value(b'{"type":', NODE_TYPES[parts.kind[node]])
    writer.raw(b'"edges":[')
    for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
        if parts.neighbor[edge] == NONE:
            writer.run(parts.ends, 2 * edge, 2 * edge + 2)
    writer.close(b'],"virtual_edges":[')
    for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
        if parts.neighbor[edge] != NONE:
            writer.raw(b'{"ends":')
            writer.run(parts.ends, 2 * edge, 2 * edge + 2)
            writer.number(b'"node":', parts.neighbor[edge] - first)
            writer.close(b"},")
    writer.close(b"]},")


DECOMPOSITION: Final = Operation(
    "decomposition", "Blocks, SPQR trees and the number of embeddings", {}, _ask, _solve, _check, _write
)

"""/decomposition: the blocks, their SPQR trees, and the number of embeddings."""

from typing import Final

from mypy_extensions import i64

from core.multigraph.bundles import ends_of
from core.proofs import NODE_TYPES, Decomposition
from core.questions.decomposition import Decomposed, EdgesOfParts, decomposition
from core.support.arrays import NONE
from core.support.deadline import tick
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _answer(request: Request, options: NoOptions) -> Decomposed:
    request.refuse_if_too_long(3)
    return decomposition(request.graph)


def _write(writer: Writer, options: NoOptions, answer: Decomposed) -> None:
    parts, findings = answer.parts, answer.findings
    sent = None if writer.ids is None else EdgesOfParts(writer.document.graph, parts)
    writer.flag(b'"planar":', findings.planar)
    writer.vertices(b'"cut_vertices":', findings.cut_vertices)
    writer.raw(b'"blocks":[')
    for block in range(len(findings.is_planar)):
        tick(block)
        writer.raw(b'{"vertices":')
        writer.run(parts.vertices, parts.start[block], parts.start[block + 1])
        writer.flag(b'"planar":', findings.is_planar[block] == 1)
        if sent is not None and parts.first_node[block] == parts.first_node[block + 1]:
            _write_edges_sent(writer, sent, len(parts.kind) + block)
        writer.raw(b'"nodes":[')
        for node in range(parts.first_node[block], parts.first_node[block + 1]):
            _write_node(writer, parts, sent, node, parts.first_node[block])
        writer.close(b"]},")
    writer.close(b"],")
    if sent is not None:
        writer.edge_ids(b'"loop_ids":', sent.loops)
    writer.value(b'"embeddings":', findings.embeddings)
    writer.value(b'"embeddings_log10":', findings.embeddings_log10)


def _write_edges_sent(writer: Writer, sent: EdgesOfParts, part: i64) -> None:
    edges = sent.edges[sent.start[part] : sent.start[part + 1]]
    writer.pairs(b'"edges":', ends_of(writer.document.graph, edges))
    writer.edge_ids(b'"edge_ids":', edges)


def _write_node(writer: Writer, parts: Decomposition, sent: EdgesOfParts | None, node: i64, first: i64) -> None:
    writer.value(b'{"type":', NODE_TYPES[parts.kind[node]])
    if sent is None:
        writer.raw(b'"edges":[')
        for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
            tick(edge)
            if parts.neighbor[edge] == NONE:
                writer.run(parts.ends, 2 * edge, 2 * edge + 2)
        writer.close(b"],")
    else:
        _write_edges_sent(writer, sent, node)
    writer.raw(b'"virtual_edges":[')
    for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
        if parts.neighbor[edge] != NONE:
            writer.raw(b'{"ends":')
            writer.run(parts.ends, 2 * edge, 2 * edge + 2)
            writer.number(b'"node":', parts.neighbor[edge] - first)
            writer.close(b"},")
    writer.close(b"]},")


OPERATION: Final = Operation(
    "decomposition", "Blocks, SPQR trees and the number of embeddings", NoOptions, _answer, _write
)

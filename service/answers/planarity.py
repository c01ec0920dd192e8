"""/planarity, /embedding and /explain. Each function returns whether the answer is yes."""

import msgspec

from core.graph import Graph
from core.planarity.engines import embed, is_planar
from core.planarity.paths import explain
from core.plane.multigraph import restore_multigraph
from core.proofs import Rotation, Subdivision
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_subdivision
from service.answers.options import Options
from service.answers.writer import Writer


def planarity(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    if options.certificate:
        return write_verdict(writer, graph, embed(graph, options.algorithm))
    planar = is_planar(graph, options.algorithm)
    writer.flag(b'"planar":', planar)
    return planar


def embedding(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    writer.reserve(2 if options.faces else 1, options.limits)
    proof = embed(graph, options.algorithm)
    if isinstance(proof, Subdivision):
        return write_verdict(writer, graph, proof)
    rotation = restore_multigraph(graph, proof) if options.multigraph else proof
    writer.flag(b'"planar":', True)
    writer.rotation(rotation, check_rotation(graph, rotation), options.faces)
    return True


def explanation(writer: Writer, options: Options) -> bool:
    graph, labels = writer.document.graph, writer.labels
    most = options.limits.max_explain_vertices
    if graph.size > most or graph.edge_count > 4 * most:
        raise options.limits.exceeded("max_explain_vertices")
    writer.reserve(8, options.limits)
    texts = [msgspec.Raw(labels.json(vertex)) for vertex in range(graph.size)]
    blocks, proof = explain(graph, texts.__getitem__, labels.name)
    planar = write_verdict(writer, graph, proof)
    writer.value(b'"blocks":', blocks)
    return planar


def write_verdict(writer: Writer, graph: Graph, proof: Rotation | Subdivision) -> bool:
    """Check the proof, then write `planar` and, if that is false, the certificate."""
    if isinstance(proof, Rotation):
        check_rotation(graph, proof)
        writer.flag(b'"planar":', True)
        return True
    check_subdivision(graph, proof)
    writer.flag(b'"planar":', False)
    writer.certificate(proof)
    return False

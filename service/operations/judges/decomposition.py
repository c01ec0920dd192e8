"""The claims of /decomposition."""

from librt.vecs import extend
from mypy_extensions import i32

from core.errors import Flaw
from core.multigraph.bundles import Bundles
from core.proofs import NODE_TYPES, Decomposition
from core.questions.decomposition import examine_decomposition
from core.support.arrays import NONE, Stack, filled
from core.verify.multigraph import check_each_edge_once
from service.operations.judges.case import Case
from service.operations.judges.edges import edges_meant, ids_of
from service.operations.submitted import Submitted


def judge_decomposition(case: Case) -> None:
    """Check the blocks and their trees, and what the answer says follows from them."""
    if not (case.has("blocks") and case.has("cut_vertices")):
        return
    blocks = case.member("blocks")
    parts, starts = _read(blocks), blocks.starts()
    if case.has("loop_ids"):
        _judge_edges_sent(case, blocks)
        parts = _without_repeats(case, parts)
    findings = examine_decomposition(case.graph, parts)
    case.planar = findings.planar
    for index in range(len(starts)):
        if blocks.item(starts, index).member("planar").flag() != (findings.is_planar[index] == 1):
            raise Flaw(f"block {index} is {'' if findings.is_planar[index] else 'not '}planar")
    if sorted(case.vertices("cut_vertices")) != list(findings.cut_vertices):
        raise Flaw("cut_vertices are not the vertices that are in several blocks")
    if case.has("embeddings"):
        stated = case.member("embeddings")
        if not (stated.is_null() if findings.embeddings is None else stated.word() == findings.embeddings):
            raise Flaw("embeddings is not the number that follows from the trees")
    if case.has("embeddings_log10"):
        stated, log10 = case.member("embeddings_log10"), findings.embeddings_log10
        if not (stated.is_null() if log10 is None else abs(stated.number() - log10) < 1e-5):
            raise Flaw("embeddings_log10 is not the logarithm of the number that follows from the trees")
    if not findings.planar:
        case.unchecked.append("triconnectivity")


def _judge_edges_sent(case: Case, blocks: Submitted) -> None:
    """With ids, the nodes and the bridges list every edge sent but the loops, which have a list of their own."""
    loops, pairs, ids = ids_of(case, "loop_ids"), Stack(), Stack()
    for part in _parts_with_edges(blocks):
        ends = part.member("edges").pairs()
        for vertex in ends:
            pairs.push(vertex)
        if loops is not None:
            for edge in edges_meant(case, ends, part.member("edge_ids").edges(), "blocks"):
                ids.push(edge)
    if loops is None:
        check_each_edge_once(case.graph, edges_meant(case, pairs.to_vec(), None, "blocks"), "blocks", with_loops=False)
        return
    check_each_edge_once(case.graph, extend(ids.to_vec(), loops), "blocks and loops")
    if len(loops) != case.graph.loops:
        raise Flaw("loop_ids has an edge that is no loop")


def _parts_with_edges(blocks: Submitted) -> list[Submitted]:
    parts: list[Submitted] = []
    block_starts = blocks.starts()
    for index in range(len(block_starts)):
        block = blocks.item(block_starts, index)
        nodes = block.member("nodes")
        node_starts = nodes.starts()
        parts.extend([nodes.item(node_starts, node) for node in range(len(node_starts))])
        if len(node_starts) == 0:
            parts.append(block)
            ends = block.member("vertices").vertices(2)
            for vertex in block.member("edges").pairs():
                if vertex != ends[0] and vertex != ends[1]:
                    raise block.member("edges").fault("expected edges between the two vertices of the bridge")
    return parts


def _without_repeats(case: Case, parts: Decomposition) -> Decomposition:
    """Return the decomposition of the simple graph, in which each node has each of its bundles once."""
    firsts = Bundles(case.graph).first_edges(parts.ends)
    met_in = filled(len(case.graph.ends) >> 1, NONE)
    first_edge, ends, neighbor = filled(len(parts.first_edge), 0), Stack(), Stack()
    for node in range(len(parts.kind)):
        for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
            if parts.neighbor[edge] == NONE:
                if met_in[firsts[edge]] == node:
                    continue
                met_in[firsts[edge]] = i32(node)
            ends.push_pair(parts.ends[2 * edge], parts.ends[2 * edge + 1])
            neighbor.push(parts.neighbor[edge])
        first_edge[node + 1] = i32(neighbor.size)
    return Decomposition(
        parts.start, parts.vertices, parts.first_node, parts.kind, first_edge, ends.to_vec(), neighbor.to_vec()
    )


def _read(blocks: Submitted) -> Decomposition:
    start, vertices, first_node, kind, first_edge, ends, neighbor = (Stack() for _ in range(7))
    for firsts in (start, first_node, first_edge):
        firsts.push(0)
    block_starts = blocks.starts()
    for block in range(len(block_starts)):
        for vertex in blocks.item(block_starts, block).member("vertices").vertices():
            vertices.push(vertex)
        nodes = blocks.item(block_starts, block).member("nodes")
        node_starts = nodes.starts()
        for index in range(len(node_starts)):
            node = nodes.item(node_starts, index)
            if node.member("type").word() not in NODE_TYPES:
                raise node.member("type").expected("S, P or R")
            kind.push(NODE_TYPES.index(node.member("type").word()))
            _read_edges(node, first_node.top(), ends, neighbor)
            first_edge.push(neighbor.size)
        start.push(vertices.size)
        first_node.push(kind.size)
    return Decomposition(
        start.to_vec(),
        vertices.to_vec(),
        first_node.to_vec(),
        kind.to_vec(),
        first_edge.to_vec(),
        ends.to_vec(),
        neighbor.to_vec(),
    )


def _read_edges(node: Submitted, first: int, ends: Stack, neighbor: Stack) -> None:
    real, virtual = node.member("edges").pairs(), node.member("virtual_edges")
    for at in range(0, len(real), 2):
        ends.push_pair(real[at], real[at + 1])
        neighbor.push(NONE)
    starts = virtual.starts()
    for index in range(len(starts)):
        pair = virtual.item(starts, index).member("ends").vertices(2)
        ends.push_pair(pair[0], pair[1])
        neighbor.push(first + virtual.item(starts, index).member("node").natural())

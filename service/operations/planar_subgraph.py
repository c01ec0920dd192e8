"""/planar-subgraph: with the fewest edges removed, or by weight."""

import csv
import io
import math
from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw, Invalid
from core.graph import Graph
from core.model.document import Document, Wanted
from core.nonplanar.filtering import filter_by_weight
from core.nonplanar.removal import fewest_removed, split_edges
from core.planarity.engines import embed
from core.proofs import Bound, Subdivision
from core.support.arrays import Stack, listed
from core.support.deadline import checkpoint, tick
from core.verify.bounds import check_bound
from core.verify.orders import check_same_edges, check_some_edges
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_subdivision
from service.operations.fields import Choice, Fields, Whole
from service.operations.options import Given, Options
from service.operations.planarity import Verdict
from service.operations.row import Operation
from service.operations.writer import Writer, reserve

SEARCH: Final[Fields] = {
    "effort": Whole(1, 100, "multiplies the steps of the search (default: 1)"),
    "seed": Whole(0, 2**32 - 1, "chooses among the search's random ways (default: 0)"),
}

_MOST_MAXIMALITY_STEPS: Final = 1_000_000  # removed edges times kept ones; up to here, each removal is proved


@final
class _Question:
    def __init__(self, options: Options, key: vec[float] | None) -> None:
        self.options: Final = options
        self.key: Final = key  # by edge as sent; the least goes first


@final
class Subgraph:
    """`verdict` is for the kept edges. `blockers` has, for each removed edge, a subdivision that it would complete."""

    def __init__(self, kept: vec[i32], verdict: Verdict) -> None:
        self.kept = kept
        self.verdict = verdict
        self.as_sent = vec[i32]()  # by weight: the kept edges
        self.removed = vec[i32]()
        self.blockers: list[Verdict] | None = None
        self.is_maximal = True
        self.bound: Bound | None = None


def _wants(options: Options) -> Wanted:
    return Wanted(weights=options.by_weight != "")


def _ask(document: Document, options: Options, given: Given) -> _Question:
    graph, attributes = document.graph, document.attributes
    if not options.by_weight:
        reserve(document, 1, options.limits)
        return _Question(options, None)
    reserve(document, 0, options.limits, min(6 * graph.size, len(graph.ends)))
    if attributes.weight_fault:
        raise Invalid(attributes.weight_fault)
    key, sign = vec[float]([0.0] * (len(graph.ends) >> 1)), -1.0 if options.by_weight == "largest" else 1.0
    for edge in range(len(key)):
        tick(edge)
        key[edge] = sign * attributes.weights.at(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if not math.isfinite(key[edge]) and one != other:
            raise Invalid(
                f"The edge from {document.labels.name(one)} to {document.labels.name(other)} has no finite weight. "
                "Give each edge one, or name their column or attribute with the option weight."
            )
    return _Question(options, key)


def _solve(graph: Graph, question: _Question) -> Subgraph:
    if question.key is not None:
        as_sent, ends = filter_by_weight(graph, question.key), Stack()
        for edge in as_sent:
            ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
        subgraph = Subgraph(ends.to_vec(), embed(Graph(graph.size, ends.to_vec())))
        subgraph.as_sent = as_sent
        if len(as_sent) < graph.edge_count and graph.edge_count <= 3 * graph.size - 6:
            subgraph.blockers = [embed(graph)]
        return subgraph
    removal = fewest_removed(graph, question.options.effort, question.options.seed)
    kept, removed = split_edges(graph, removal.ends)
    subgraph = Subgraph(kept, embed(Graph(graph.size, kept)))
    subgraph.removed, subgraph.is_maximal, subgraph.bound = removed, removal.is_maximal, removal.bound
    subgraph.blockers = blockers_of(graph.size, kept, removed) if removal.is_maximal else None
    return subgraph


def blockers_of(size: i64, kept: vec[i32], removed: vec[i32]) -> list[Verdict] | None:
    """None if they would cost too much."""
    if (len(removed) >> 1) * (size + (len(kept) >> 1)) > _MOST_MAXIMALITY_STEPS:
        return None
    return [embed(_with_edge(size, kept, removed, at)) for at in range(0, len(removed), 2)]


def check_blockers(size: i64, kept: vec[i32], removed: vec[i32], blockers: list[Verdict]) -> None:
    for at in range(0, len(removed), 2):
        blocker = blockers[at >> 1]
        if not isinstance(blocker, Subdivision):
            raise Flaw("the edge from {} to {} can be put back", removed[at], removed[at + 1])
        check_subdivision(_with_edge(size, kept, removed, at), blocker)


def _with_edge(size: i64, kept: vec[i32], removed: vec[i32], at: i64) -> Graph:
    checkpoint()
    return Graph(size, extend(kept[:], listed(removed[at], removed[at + 1])))


def _check(graph: Graph, question: _Question, proof: Subgraph) -> None:
    if isinstance(proof.verdict, Subdivision):
        raise Flaw("the kept edges are not planar")
    check_rotation(Graph(graph.size, proof.kept), proof.verdict)
    if question.key is not None:
        _check_filtered(graph, question.key, proof)
        return
    check_same_edges(graph, extend(proof.kept[:], proof.removed), "kept and removed edges")
    if proof.bound is None or not min(len(proof.removed), 1) <= proof.bound.value <= len(proof.removed) >> 1:
        raise Flaw("the lower bound does not fit the edges removed")
    check_bound(graph, proof.bound)
    if proof.blockers is not None:
        check_blockers(graph.size, proof.kept, proof.removed, proof.blockers)


def _check_filtered(graph: Graph, key: vec[float], proof: Subgraph) -> None:
    """That each of the other edges was rightly refused would take a test for each, and is not checked."""
    check_some_edges(graph, proof.kept, "kept edges")
    if len(proof.kept) != 2 * len(proof.as_sent):
        raise Flaw("not each kept edge has its weight")
    for index in range(len(proof.as_sent)):
        edge, previous = proof.as_sent[index], proof.as_sent[max(index - 1, i64(0))]
        if graph.ends[2 * edge] != proof.kept[2 * index] or graph.ends[2 * edge + 1] != proof.kept[2 * index + 1]:
            raise Flaw("a kept edge has another's weight")
        if key[edge] < key[previous] or (key[edge] == key[previous] and edge < previous):
            raise Flaw("the kept edges are not in the order of their weights")
    if len(proof.as_sent) < graph.edge_count <= 3 * graph.size - 6:
        if not (proof.blockers and isinstance(whole := proof.blockers[0], Subdivision)):
            raise Flaw("edges of a planar graph were removed")
        check_subdivision(graph, whole)


def _write(writer: Writer, question: _Question, proof: Subgraph, _: None) -> bool:
    document = writer.document
    count = document.graph.edge_count - (len(proof.kept) >> 1)
    if question.options.output == "csv":
        writer.raw(_as_csv(document, proof))
        return True
    writer.flag(b'"planar":', count == 0)
    if proof.bound is None:
        writer.raw(b'"kept":[')
        for edge in proof.as_sent:
            writer.edge(edge, document.attributes.weights.at(edge))
        writer.close(b"],")
        writer.number(b'"removed_count":', count)
        return True
    writer.pairs(b'"kept":', proof.kept)
    writer.pairs(b'"removed":', proof.removed)
    writer.number(b'"removed_count":', count)
    writer.number(b'"lower_bound":', proof.bound.value)
    writer.flag(b'"optimal":', count == proof.bound.value)
    writer.flag(b'"maximal":', proof.is_maximal or count == proof.bound.value)
    if not proof.is_maximal and count > proof.bound.value:
        detail = "The steps ran out before every removed edge was tried, so some may fit. Send a smaller graph."
        document.warnings.append(("maximality-unknown", detail))
    return True


def _as_csv(document: Document, proof: Subgraph) -> bytes:
    out, labels, has_weights = io.StringIO(), document.labels, proof.bound is None
    table = csv.writer(out, lineterminator="\n")
    table.writerow(["source", "target", "weight"][: 2 + has_weights])
    for index in range(len(proof.kept) >> 1):
        tick(index)
        weight = [repr(document.attributes.weights.at(proof.as_sent[index]))] if has_weights else []
        table.writerow([labels.text(proof.kept[2 * index]), labels.text(proof.kept[2 * index + 1]), *weight])
    return out.getvalue().encode()


PLANAR_SUBGRAPH: Final = Operation(
    "planar-subgraph",
    "The edges to remove, or the planar maximally filtered graph",
    {
        **SEARCH,
        "by_weight": Choice(("largest", "smallest"), "take the edges by weight, and keep each that fits"),
        "output": Choice(("json", "csv"), "the answer, or just the kept edges (default: json)"),
    },
    _ask,
    _solve,
    _check,
    _write,
    _wants,
)

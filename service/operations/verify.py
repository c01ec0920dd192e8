"""/verify: each claim of a submitted answer is handed to its checker. Any damage gives `valid: false`."""

# build: interpreted

from dataclasses import dataclass

from core.errors import Flaw, invalid_at
from core.model.document import Wanted
from service.operations.embedding_choice import is_from_read
from service.operations.judges.case import Case
from service.operations.judges.certificates import judge_certificate
from service.operations.judges.decomposition import judge_decomposition
from service.operations.judges.diagram import judge_diagram
from service.operations.judges.embeddings import judge_drawing, judge_dual, judge_embedding
from service.operations.judges.nonplanar import judge_planarization, judge_subgraph, reason_against_bounds
from service.operations.judges.orders import judge_coloring, judge_cycle, judge_numbering, judge_pages
from service.operations.options import Sent, as_sent, collected, json, option, vertices
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import COORDINATES, ORDER, OUTER, S, T
from service.operations.submitted import reason_of
from service.operations.vertices import BadValue
from service.operations.writer import Writer

# The parts of an answer that may also be in the query, for a graph that is not JSON.
_IN_QUERY_TOO = {
    "s": S,
    "t": T,
    "order": ORDER,
    "rotation": json("a rotation system, as JSON"),
    "certificate": json("a certificate, as JSON"),
    "numbering": json("an st-numbering, as JSON"),
    "pages": json("two pages, as JSON"),
    "odd_cycle": json("an odd cycle of crossing chords, as JSON"),
    "positions": json("a straight-line drawing, as JSON"),
    "cycle": vertices("a Hamiltonian cycle; beside pages, another name for the order"),
    "outer": OUTER,
    **{name: json(f"the {name} of a diagram, as JSON") for name in ("boxes", "clusters", "routes", "reversed")},
    **{name: json(f"the {name} that is claimed") for name in ("width", "height", "crossing_count", "bend_count")},
    "spacing": json("the least gap between the boxes of a diagram"),
    "layout": as_sent("the layout of a drawing or a diagram"),
    "direction": as_sent("where the edges of a diagram's flow run"),
}
# A request needs one of these members, or there is nothing to check. It may have only one of the first three.
_RIVAL_PROOFS = ("rotation", "certificate", "numbering")
_PROOFS = [
    *_RIVAL_PROOFS,
    *("pages", "odd_cycle", "positions", "planar", "faces", "coloring", "outerplanar"),
    *("cut_vertices", "kept", "crossings", "boxes"),
]
# The other members of our answers. A judge must have examined each that says something about the graph.
_CLAIMS = [
    *("planar", "faces", "outer_faces", "face_count", "orientation", "inside", "outside", "embeddable"),
    *("width", "height", "graph", "blocks", "regions", "dual_edges", "added", "outerplanar"),
    *("coloring", "color_count", "cut_vertices", "embeddings", "embeddings_log10"),
    *("kept", "removed", "removed_count", "lower_bound", "optimal", "maximal", "crossings", "crossing_count", "routes"),
    *("face_edges", "face_edge_ids", "orientation_ids", "cycle_ids", "inside_ids", "outside_ids", "odd_cycle_ids"),
    *("page_ids", "kept_ids", "removed_ids", "crossing_ids", "loop_ids"),
    *("boxes", "clusters", "reversed", "bend_count"),
]
_REMARKS = ["index", "algorithm", "type", "title", "status", "detail"]
_IN_BODY_ONLY = [name for name in _CLAIMS + _REMARKS if name not in _IN_QUERY_TOO]
# Each judge examines the members that it knows, and may use what those before it have established.
_JUDGES = [
    judge_certificate,
    judge_embedding,
    judge_drawing,
    judge_dual,
    judge_numbering,
    judge_cycle,
    judge_pages,
    judge_coloring,
    judge_decomposition,
    judge_subgraph,
    judge_planarization,
]


@dataclass(frozen=True)
class VerifyOptions:
    """The options of /verify. `members` has the parts of the submitted answer, by name."""

    members: dict[str, Sent] = collected(_IN_QUERY_TOO, _IN_BODY_ONLY)
    coordinates: bool = option(COORDINATES)


@dataclass(frozen=True)
class Judgement:
    """`reason` says why the submitted answer is not valid, and is empty if it is."""

    reason: str
    checked: list[str]
    unchecked: list[str]


def _wants(options: VerifyOptions) -> Wanted:
    if "boxes" in options.members:
        return Wanted(captions=True, diagram=True)
    return Wanted(weights="kept" in options.members, positions=options.coordinates)


def _answer(request: Request, options: VerifyOptions) -> Judgement:
    members = dict(options.members)
    if is_from_read(members.get("positions")):
        del members["positions"]
    rivals = [name for name in _RIVAL_PROOFS if name in members]
    if len(rivals) > 1 or not any(name in members for name in _PROOFS):
        raise invalid_at("#", _without_one_proof(rivals))
    case = Case(request, members, options.coordinates)
    case.gather_evidence()
    try:
        for judge in [judge_diagram] if "boxes" in members else _JUDGES:
            judge(case)
        case.conclude([name for name in _CLAIMS if case.has(name)])
    except (BadValue, Flaw) as error:
        reason = reason_of(error, request.document)
    else:
        reason = reason_against_bounds(case)
    return Judgement(reason, [name for name in case.checked if name not in case.unchecked], case.unchecked)


def _without_one_proof(rivals: list[str]) -> str:
    if rivals:
        return f"The request has {' and '.join(rivals)}. Send only one of them beside the graph."
    return f"The request has no proof. Send an answer's members beside the graph, with one of {', '.join(_PROOFS)}."


def _is_yes(answer: Judgement) -> bool:
    return not answer.reason


def _write(writer: Writer, options: VerifyOptions, answer: Judgement) -> None:
    writer.flag(b'"valid":', _is_yes(answer))
    if answer.reason:
        writer.value(b'"reason":', answer.reason)
    writer.value(b'"checked":', answer.checked)
    writer.value(b'"unchecked":', answer.unchecked)


OPERATION = Operation("verify", "Check a proof", VerifyOptions, _answer, _write, _is_yes, _wants, takes_multigraph=True)

"""/verify: every claim of a pasted answer is handed to its checker. Any damage is `valid: false`."""

from typing import Final

from core.errors import Flaw, invalid_at
from core.graph import Graph
from core.hamiltonian.search import Absent, find_cycle
from core.model.document import Document, Wanted
from core.nonplanar.bounds import combined, lower_bound
from core.nonplanar.cores import cores_of
from core.planarity.engines import embed
from core.verify.bounds import check_bound
from service.operations.book import ORDER
from service.operations.fields import Json, Vertices
from service.operations.judges.case import Case, Evidence
from service.operations.judges.certificates import judge_certificate
from service.operations.judges.decomposition import judge_decomposition
from service.operations.judges.embeddings import judge_drawing, judge_dual, judge_embedding
from service.operations.judges.nonplanar import judge_planarization, judge_subgraph
from service.operations.judges.orders import judge_coloring, judge_cycle, judge_numbering, judge_pages
from service.operations.options import Given, Misnamed, Options
from service.operations.pasted import reason_of
from service.operations.planarity import check_verdict
from service.operations.row import Operation
from service.operations.st_numbering import TERMINALS
from service.operations.which import WHICH
from service.operations.writer import Writer

_MAIN_PROOFS: Final = ("rotation", "certificate", "numbering")
_PROOFS: Final = [
    *_MAIN_PROOFS,
    "pages",
    "odd_cycle",
    "positions",
    "planar",
    "faces",
    "coloring",
    "outerplanar",
    "cut_vertices",
    "kept",
    "crossings",
]
_CLAIMS: Final = """
planar faces outer_faces face_count orientation inside outside embeddable width height graph blocks
regions dual_edges added outerplanar coloring color_count cut_vertices embeddings embeddings_log10
kept removed removed_count lower_bound optimal maximal crossings crossing_count routes
""".split()  # noqa: SIM905
_NO_CLAIMS: Final = ["index", "layout", "multigraph", "algorithm", "type", "title", "status", "detail"]
_JUDGES: Final = [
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


def _wants(options: Options) -> Wanted:
    return Wanted(weights=options.claims_kept, positions=options.coordinates)


def _ask(document: Document, options: Options, given: Given) -> Case:
    main = [name for name in _MAIN_PROOFS if name in given]
    if len(main) > 1 or not any(name in given for name in _PROOFS):
        found = f"has {' and '.join(main)}" if main else "has no proof"
        raise invalid_at("#", f"The request {found}. Send one of rotation, certificate and numbering beside the graph.")
    return Case(document, options, given)


def _solve(graph: Graph, case: Case) -> Evidence:
    """What is claimed without a proof is worked out again."""
    evidence, kind = Evidence(), case.certificate_type()
    if case.has("planar") and not (case.has("rotation") or case.has("faces") or kind in ("K5", "K3,3")):
        evidence.verdict = embed(graph)
    evidence.has_no_cycle = kind == "search" and isinstance(find_cycle(graph), Absent)
    if case.has("lower_bound"):
        evidence.bound = combined([lower_bound(core) for core in cores_of(graph)])
    return evidence


def _check(graph: Graph, case: Case, evidence: Evidence) -> str:
    """Return the reason why the answer is not valid, if there is one."""
    if evidence.verdict is not None:
        check_verdict(graph, evidence.verdict)
    if evidence.bound is not None:
        check_bound(graph, evidence.bound)
    case.take(evidence)
    try:
        for judge in _JUDGES:
            judge(case)
        case.conclude([name for name in _CLAIMS if case.has(name)])
    except (Misnamed, Flaw) as error:
        return reason_of(error, case.document)
    return ""


def _write(writer: Writer, case: Case, evidence: Evidence, reason: str) -> bool:
    writer.flag(b'"valid":', not reason)
    if reason:
        writer.value(b'"reason":', reason)
    writer.value(b'"checked":', [name for name in case.checked if name not in case.unchecked])
    writer.value(b'"unchecked":', case.unchecked)
    return not reason


VERIFY: Final = Operation(
    "verify",
    "Check a proof",
    {
        **TERMINALS,
        "order": ORDER,
        "rotation": Json("a rotation system, as JSON"),
        "certificate": Json("a certificate, as JSON"),
        "numbering": Json("an st-numbering, as JSON"),
        "pages": Json("two pages, as JSON"),
        "odd_cycle": Json("an odd cycle of crossing chords, as JSON"),
        "positions": Json("a straight-line drawing, as JSON"),
        "cycle": Vertices("a Hamiltonian cycle; beside pages, another name for the order"),
        "coordinates": WHICH["coordinates"],
        "outer": WHICH["outer"],
    },
    _ask,
    _solve,
    _check,
    _write,
    _wants,
    _CLAIMS + _NO_CLAIMS,
)

"""The options that say which embedding is meant: `positions`, `coordinates`, `rotation` and `outer`."""

from typing import Final, TypeAlias, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import EdgesCross, Flaw, NoSuchEmbedding, Refusal, invalid
from core.graph import Graph, with_apex
from core.model.document import Document, Wanted
from core.planarity.engines import embed
from core.plane.coordinates import embed_drawing
from core.plane.multigraph import simple_rotation
from core.plane.outside import choose_outer, embed_with_outer
from core.proofs import CROSSING, VERTEX_ON_EDGE, Conflict, Embedding, Points, Rotation, Subdivision
from core.support.arrays import NONE, listed
from core.verify.drawing import check_conflict, check_no_crossing, flaw_of
from core.verify.embedding import check_embedding, check_extends, check_no_common_face, check_outside, check_unnested
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision
from core.verify.sweep import sweep
from service.operations.fields import Fields, Flag, Json, Vertices
from service.operations.options import Given, Misnamed, Options, fault_in, vertices_named
from service.operations.pasted import pasted, reason_of
from service.operations.planarity import write_verdict
from service.operations.writer import Writer

ROTATION_AND_OUTER: Final[Fields] = {
    "rotation": Json("keep this rotation system, as JSON"),
    "outer": Vertices("vertices that must lie on the outer face, comma-separated"),
}
WHICH: Final[Fields] = {
    "positions": Json("take the embedding of this straight-line drawing, as JSON"),
    "coordinates": Flag("take the embedding of the file's own coordinates (default: false)"),
    **ROTATION_AND_OUTER,
}
_POSITIONS: Final = Wanted(positions=True)


@final
class Which:
    def __init__(self, options: Options) -> None:
        self.options: Final = options
        self.points: Points | None = None
        self.rotation: Rotation | None = None  # of the simple graph
        self.multigraph_rotation: Rotation | None = None
        self.outer: vec[i32] | None = None
        self.ignores_coordinates = False

    def is_free(self) -> bool:
        return self.points is None and self.rotation is None and self.outer is None


@final
class NotOutside:
    """The chosen vertices share no face: in any embedding, or without a subdivision, in the rotation given."""

    def __init__(self, subdivision: Subdivision | None) -> None:
        self.subdivision: Final = subdivision


Failure = Subdivision | Conflict | NotOutside
CheckedFaces: TypeAlias = "tuple[Faces, vec[i32]]"


def wants_positions(options: Options) -> Wanted:
    return _POSITIONS if options.coordinates or options.faces or options.offers_positions else Wanted()


def ask_which(document: Document, options: Options, given: Given, may_combine: bool = False) -> Which:
    which = Which(options)
    names = [name for name in WHICH if name in given or (name == "coordinates" and options.coordinates)]
    if len(names) > 1 and not may_combine:
        raise invalid(
            fault_in(
                given,
                names[-1] if names[-1] in given else names[0],
                f"{' and '.join(names)} each choose the embedding. Give one.",
            )
        )
    for name in names:
        try:
            _resolve(which, name, document, given)
        except (Misnamed, Flaw) as error:
            if isinstance(error, Misnamed):
                raise invalid(
                    fault_in(given, name, f"{error.detail}. Mend it.", error.step.removeprefix(f"/{name}"))
                ) from None
            raise invalid(
                fault_in(given, name, f"{reason_of(error, document)} Mend it, or leave {name} out.")
            ) from None
    points = own_points(document) if options.offers_positions and not (names or may_combine) else None
    if points is not None and not isinstance(sweep(document.graph, points), Conflict):
        which.points = points
    which.ignores_coordinates = which.is_free() and document.graph.size > 0 and _without_position(document) == NONE
    return which


def _resolve(which: Which, name: str, document: Document, given: Given) -> None:
    if name == "positions":
        which.points = pasted(document, name, given[name]).points()
    elif name == "outer":
        which.outer = vertices_named(given[name], document.labels)
    elif name == "rotation":
        rotation = pasted(document, name, given[name]).rotation()
        check_rotation(document.graph, rotation)
        which.rotation = simple_rotation(document.graph, rotation)
        which.multigraph_rotation = None if rotation.edges is None else rotation
    else:
        which.points = own_points(document)
        if which.points is None:
            vertex = document.labels.name(_without_position(document))
            detail = f"The file gives no position for {vertex}. Give each node an x and a y, or send positions."
            raise invalid([{"parameter": "coordinates", "detail": detail}])


def own_points(document: Document) -> Points | None:
    size, attributes = document.graph.size, document.attributes
    return Points(attributes.x.items[:size], attributes.y.items[:size]) if _without_position(document) == NONE else None


def _without_position(document: Document) -> i64:
    for vertex in range(document.graph.size):
        if not document.attributes.has_position(vertex):
            return vertex
    return NONE


def solve_which(graph: Graph, which: Which) -> Embedding | Failure:
    rotation, outer, algorithm = which.rotation, which.outer, which.options.algorithm
    if which.points is not None:
        return embed_drawing(graph, which.points)
    if outer is None:
        proof = embed(graph, algorithm) if rotation is None else rotation
        return Embedding(proof) if isinstance(proof, Rotation) else proof
    chosen = None if rotation is None else choose_outer(graph, rotation, outer)
    found = chosen or embed_with_outer(graph, outer, algorithm)
    if isinstance(found, Embedding):
        return found if rotation is None or chosen else NotOutside(None)
    proof = embed(graph, algorithm)
    return NotOutside(found) if isinstance(proof, Rotation) else proof


def check_which(graph: Graph, which: Which, embedding: Embedding, with_darts: bool = False) -> CheckedFaces:
    """The embedding is one, and is the one that was asked for."""
    if embedding.points is not which.points or (embedding.outer is None and (which.points or which.outer is not None)):
        raise Flaw("the embedding is not the one that was asked for")
    faces, outer = check_embedding(graph, embedding, with_darts)
    if which.rotation is not None:
        check_extends(which.rotation, embedding.rotation)
    if which.outer is not None:
        check_outside(graph, faces, outer, which.outer)
    return faces, outer


def check_drawn(graph: Graph, which: Which, rotation: Rotation, points: Points) -> None:
    """A drawing has no crossing, has the rotation that was asked for, and has the chosen vertices outside."""
    nesting = check_no_crossing(graph, points)
    faces, outer = check_embedding(graph, Embedding(which.rotation or rotation, nesting.outer, None, points))
    if which.outer is not None:
        check_outside(graph, faces, outer, which.outer)
        check_unnested(graph, which.rotation or rotation, faces, nesting, which.outer)


def check_failure(graph: Graph, which: Which, failure: Failure) -> None:
    if isinstance(failure, Subdivision):
        check_subdivision(graph, failure)
    elif isinstance(failure, Conflict) and which.points is not None:
        check_conflict(graph, which.points, failure)
    elif isinstance(failure, NotOutside) and failure.subdivision is not None:
        check_subdivision(with_apex(graph, listed() if which.outer is None else which.outer), failure.subdivision)
    elif isinstance(failure, NotOutside) and which.rotation is not None and which.outer is not None:
        check_no_common_face(graph, check_rotation(graph, which.rotation), which.outer)
    else:
        raise Flaw("the refusal is about an option that was not given")


def write_failure(writer: Writer, failure: Failure) -> bool:
    if isinstance(failure, Subdivision):
        return write_verdict(writer, failure)
    if isinstance(failure, Conflict):
        raise _edges_cross(writer.aside(), failure)
    if failure.subdivision is None:
        raise NoSuchEmbedding(
            "No face of this rotation has all the vertices of outer. Leave out rotation, and another is found."
        )
    aside = writer.aside()
    aside.certificate(failure.subdivision, b"")
    raise NoSuchEmbedding(
        "No embedding has all the vertices of outer on one face: with one more vertex joined to them, written null, "
        "the graph is not planar. Choose fewer.",
        (),
        aside.value_written(),
    )


def warn_of_coordinates(writer: Writer, which: Which) -> None:
    if which.ignores_coordinates:
        detail = "The nodes have positions, and these faces need not be theirs. For those, set coordinates=true."
        writer.document.warnings.append(("coordinates-ignored", detail))


def _edges_cross(aside: Writer, conflict: Conflict) -> Refusal:
    vertices = conflict.vertices
    aside.value(b'{"type":', conflict.kind)
    if conflict.kind == CROSSING:
        aside.pairs(b'"edges":', vertices)
        advice = "Put a vertex where they meet, or remove one"
    elif conflict.kind == VERTEX_ON_EDGE:
        aside.vertex(b'"vertex":', vertices[0])
        aside.vertices(b'"edge":', vertices[1:])
        advice = "Split the edge there, or move the vertex"
    else:
        aside.vertices(b'"vertices":', vertices)
        advice = "Merge them, or move one"
    aside.close(b"},")
    return EdgesCross(f"{reason_of(flaw_of(conflict), aside.document)} {advice}.", (), aside.value_written())

"""The options that say which embedding is meant, and the refusals for one that does not exist."""

from dataclasses import dataclass

from mypy_extensions import i64

from core.errors import EdgesCross, Flaw, NoSuchEmbedding, Refusal, invalid
from core.formats.json.text import JsonValue
from core.model.document import Document, Wanted
from core.proofs import CROSSING, VERTEX_ON_EDGE, Conflict, Points, Subdivision
from core.questions.embedding import EmbeddingChoice, NoEmbedding
from core.support.arrays import NONE
from core.verify.drawing import flaw_of
from core.verify.sweep import sweep
from service.operations.options import Sent, option
from service.operations.request import Request
from service.operations.shared_options import COORDINATES, OUTER, POSITIONS, ROTATION
from service.operations.submitted import reason_of, submitted
from service.operations.vertices import BadValue, fault_in, vertices_named
from service.operations.writer import Writer


@dataclass(frozen=True)
class ChoiceOptions:
    """The options that choose an embedding. A request may have one of them."""

    positions: JsonValue | None = option(POSITIONS)
    coordinates: bool = option(COORDINATES)
    rotation: JsonValue | None = option(ROTATION)
    outer: Sent | None = option(OUTER)


def wanted_for(options: ChoiceOptions, shows_faces: bool) -> Wanted:
    """Say what the reader must keep. An answer with faces needs the file's positions to warn that it ignores them."""
    return Wanted(positions=shows_faces or options.coordinates or is_from_read(options.positions))


def is_from_read(positions: Sent | None) -> bool:
    """Say whether these positions are only those of an answer of /read, which describe the file and ask for nothing."""
    if not isinstance(positions, JsonValue):
        return False
    text = positions.text
    return text.member(text.root, b"format") != NONE and text.member(text.root, b"layout") == NONE


def chosen_embedding(request: Request, options: ChoiceOptions, algorithm: str = "segments") -> EmbeddingChoice:
    """Match the options with the graph, and refuse the request if they do not fit it or each other."""
    document = request.document
    are_offered = is_from_read(options.positions)
    positions = None if are_offered else options.positions
    _refuse_if_several(positions, options)
    choice = EmbeddingChoice(algorithm)
    if positions is not None:
        _take(choice, document, "positions", positions)
    elif options.coordinates:
        choice.points = _required_points(document)
    elif options.rotation is not None or options.outer is not None:
        take_rotation_and_outer(choice, request, options.rotation, options.outer)
    elif are_offered:
        points = own_points(document)
        if points is not None and not isinstance(sweep(request.graph, points), Conflict):
            choice.points = points
    return choice


def take_rotation_and_outer(
    choice: EmbeddingChoice, request: Request, rotation: JsonValue | None, outer: Sent | None
) -> None:
    """Add these two options to the choice, where they were sent."""
    if rotation is not None:
        _take(choice, request.document, "rotation", rotation)
    if outer is not None:
        _take(choice, request.document, "outer", outer)


def _refuse_if_several(positions: JsonValue | None, options: ChoiceOptions) -> None:
    sent: dict[str, Sent] = {}
    if positions is not None:
        sent["positions"] = positions
    if options.coordinates:
        sent["coordinates"] = "true"
    if options.rotation is not None:
        sent["rotation"] = options.rotation
    if options.outer is not None:
        sent["outer"] = options.outer
    if len(sent) > 1:
        blamed = [name for name in sent if name != "coordinates"][-1]
        raise invalid(fault_in(blamed, sent[blamed], f"{' and '.join(sent)} each choose the embedding. Give one."))


def _take(choice: EmbeddingChoice, document: Document, name: str, sent: Sent) -> None:
    try:
        if name == "positions":
            choice.points = submitted(document, name, sent).points()
        elif name == "rotation":
            choice.keep_rotation(document.graph, submitted(document, name, sent).rotation())
        else:
            choice.outer = vertices_named(sent, document.labels)
    except BadValue as error:
        raise invalid(fault_in(name, sent, f"{error.detail}. Mend it.", error.step.removeprefix(f"/{name}"))) from None
    except Flaw as flaw:
        raise invalid(fault_in(name, sent, f"{reason_of(flaw, document)} Mend it, or leave {name} out.")) from None


def own_points(document: Document) -> Points | None:
    """Return the positions that the file gives its vertices, or None if one has none."""
    if _without_position(document) != NONE:
        return None
    size, attributes = document.graph.size, document.attributes
    return Points(attributes.x.items[:size], attributes.y.items[:size])


def _required_points(document: Document) -> Points:
    points = own_points(document)
    if points is None:
        vertex = document.labels.name(_without_position(document))
        detail = f"The file gives no position for {vertex}. Give each node an x and a y, or send positions."
        raise invalid([{"parameter": "coordinates", "detail": detail}])
    return points


def _without_position(document: Document) -> i64:
    for vertex in range(document.graph.size):
        if not document.attributes.has_position(vertex):
            return vertex
    return NONE


def warn_of_ignored_coordinates(request: Request, choice: EmbeddingChoice) -> None:
    """Warn if the answer's faces were chosen freely although the file has a position for every vertex."""
    if choice.is_free() and request.graph.size > 0 and _without_position(request.document) == NONE:
        detail = "The nodes have positions, and these faces need not be theirs. For those, set coordinates=true."
        request.warn("coordinates-ignored", detail)


def write_no_embedding(writer: Writer, reason: NoEmbedding) -> None:
    """Write the answer for a graph that is not planar. If it is the choice that fails, raise the refusal instead."""
    if isinstance(reason, Subdivision):
        writer.verdict(reason)
    elif isinstance(reason, Conflict):
        raise _edges_cross(writer.aside(), reason)
    elif reason.subdivision is None:
        raise NoSuchEmbedding(
            "No face of this rotation has all the vertices of outer. Leave out rotation, and another is found."
        )
    else:
        aside = writer.aside()
        aside.certificate(reason.subdivision, b"")
        detail = (
            "No embedding has all the vertices of outer on one face: with one more vertex joined to them, "
            "written null, the graph is not planar. Choose fewer."
        )
        raise NoSuchEmbedding(detail, (), aside.value_written())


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

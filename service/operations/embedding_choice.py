"""The options that say which embedding is meant, and the refusals for one that does not exist."""

from dataclasses import dataclass

from mypy_extensions import i64

from core.errors import EdgesCross, Flaw, NoSuchEmbedding, Refusal, invalid
from core.formats.json.text import JsonValue
from core.formats.rotations import with_edges
from core.graph import Graph
from core.model.document import Document, Wanted
from core.proofs import CROSSING, VERTEX_ON_EDGE, Conflict, Points, Rotation, Subdivision
from core.questions.edges import first_sent
from core.questions.embedding import EmbeddingChoice, NoEmbedding
from core.support.arrays import NONE
from core.verify.drawing import flaw_of
from core.verify.sweep import sweep
from service.operations.options import Sent, option
from service.operations.request import Request
from service.operations.shared_options import COORDINATES, ORDERED, OUTER, POSITIONS, ROTATION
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
    ordered: bool | None = option(ORDERED)


def wanted_for(options: ChoiceOptions, shows_faces: bool) -> Wanted:
    """Say what the reader must keep. An answer with faces needs the file's positions to warn that it ignores them."""
    return Wanted(positions=shows_faces or options.coordinates or is_from_read(options.positions), rotation=True)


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
    else:
        take_rotation_and_outer(choice, request, options.rotation, options.outer, options.ordered)
    if are_offered and choice.is_free():
        points = own_points(document)
        if points is not None and not isinstance(sweep(request.graph, points), Conflict):
            choice.points = points
    return choice


def take_rotation_and_outer(
    choice: EmbeddingChoice,
    request: Request,
    rotation: JsonValue | None,
    outer: Sent | None,
    ordered: bool | None = None,
) -> None:
    """Add these options to the choice, where they were sent. Without either, the file's own embedding is kept."""
    if rotation is not None and ordered:
        raise invalid(fault_in("rotation", rotation, "rotation and ordered each choose the embedding. Give one."))
    if rotation is not None:
        _take(choice, request.document, "rotation", rotation)
    elif outer is None or ordered:
        _keep_own_rotation(choice, request, bool(ordered))
    if outer is not None:
        _take(choice, request.document, "outer", outer)


def _keep_own_rotation(choice: EmbeddingChoice, request: Request, is_required: bool) -> None:
    rotation = request.document.attributes.rotation
    if rotation is None:
        return
    try:
        choice.keep_rotation(request.graph, rotation)
    except Flaw as flaw:
        reason = reason_of(flaw, request.document)
        if is_required:
            detail = f"The file's lists of neighbours are no embedding. {reason} Mend them, or leave ordered out."
            raise invalid([{"parameter": "ordered", "detail": detail}]) from None
        request.warn(
            "order-ignored", f"The file's order of neighbours was not kept, since it is no embedding. {reason}"
        )


def paired(graph: Graph, rotation: Rotation) -> Rotation:
    """Work out the edges of a rotation that lists a neighbour for every loop and repeat, but does not name them."""
    lists_every_edge = len(rotation.neighbors) == len(graph.ends) != len(graph.neighbors)
    if rotation.edges is None and lists_every_edge:
        return with_edges(graph, rotation) or rotation
    return rotation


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
    if options.ordered:
        sent["ordered"] = "true"
    if len(sent) > 1:
        blamed = [name for name in sent if name != "coordinates"][-1]
        raise invalid(fault_in(blamed, sent[blamed], f"{' and '.join(sent)} each choose the embedding. Give one."))


def _take(choice: EmbeddingChoice, document: Document, name: str, sent: Sent) -> None:
    try:
        if name == "positions":
            choice.points = submitted(document, name, sent).points()
        elif name == "rotation":
            choice.keep_rotation(document.graph, paired(document.graph, submitted(document, name, sent).rotation()))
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


def write_no_embedding(writer: Writer, reason: NoEmbedding, options: ChoiceOptions | None = None) -> None:
    """Write the answer for a graph that is not planar. If it is the choice that fails, raise the refusal instead.

    An operation that can be given a drawing must pass its options, so that the refusal can say where edges cross.
    """
    if isinstance(reason, Subdivision):
        writer.verdict(reason)
    elif isinstance(reason, Conflict):
        assert options is not None
        points = chosen_embedding(writer.request, options).points
        assert points is not None
        raise _edges_cross(writer.aside(), reason, points)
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


def _edges_cross(aside: Writer, conflict: Conflict, points: Points) -> Refusal:
    from core.questions.maps import site_of

    vertices = conflict.vertices
    aside.value(b'{"type":', conflict.kind)
    if conflict.kind == CROSSING:
        aside.some_edges(b'"edges":', b'"edge_ids":', vertices)
        advice = "Put a vertex where they meet, or remove one"
    elif conflict.kind == VERTEX_ON_EDGE:
        aside.vertex(b'"vertex":', vertices[0])
        aside.vertices(b'"edge":', vertices[1:])
        aside.edge_id(b'"id":', first_sent(aside.document.graph, vertices[1:])[0])
        advice = "Split the edge there, or move the vertex"
    else:
        aside.vertices(b'"vertices":', vertices)
        advice = "Merge them, or move one"
    site = site_of(aside.document, points, conflict)
    aside.value(b'"point":', site.point)
    if site.features:
        aside.value(b'"features":', site.features)
    aside.close(b"},")
    detail = site.detail or f"{reason_of(flaw_of(conflict), aside.document)} {advice}."
    return EdgesCross(detail, (), aside.value_written())

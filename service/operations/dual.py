"""/dual: the regions of an embedding, and the two sides of each edge."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.errors import invalid
from core.model.document import Document, Wanted
from core.proofs import Dual
from core.questions.dual import Regions, regions
from core.questions.embedding import NoEmbedding
from core.support.arrays import bucket_sort, identity
from core.support.deadline import tick
from service.operations.embedding_choice import (
    ChoiceOptions,
    chosen_embedding,
    wanted_for,
    warn_of_ignored_coordinates,
    write_no_embedding,
)
from service.operations.options import group
from service.operations.repeats import warn_of_repeats
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.writer import Writer


@dataclass(frozen=True)
class DualOptions:
    """The options of /dual."""

    choice: ChoiceOptions = group(ChoiceOptions)


def _wants(options: DualOptions) -> Wanted:
    return wanted_for(options.choice, shows_faces=True)


def _answer(request: Request, options: DualOptions) -> Regions | NoEmbedding:
    request.refuse_if_too_long(2)
    chosen = chosen_embedding(request, options.choice)
    answer = regions(request.graph, chosen, request.multigraph)
    if isinstance(answer, Regions):
        warn_of_ignored_coordinates(request, chosen)
        warn_of_repeats(request, "the regions that they enclose are missing")
    return answer


def _is_yes(answer: Regions | NoEmbedding) -> bool:
    return isinstance(answer, Regions)


def _write(writer: Writer, options: DualOptions, answer: Regions | NoEmbedding) -> None:
    if not isinstance(answer, Regions):
        write_no_embedding(writer, answer, options.choice)
        return
    dual = answer.dual
    writer.flag(b'"planar":', True)
    writer.faces(answer.embedded.faces, answer.embedded.outer)
    if writer.request.multigraph:
        face_edges = answer.embedded.face_edges()
        writer.face_edges(b'"face_edges":', answer.embedded.faces, face_edges, as_ids=False)
        if writer.ids is not None:
            writer.face_edges(b'"face_edge_ids":', answer.embedded.faces, face_edges, as_ids=True)
    _write_regions(writer, dual, _square_metres(writer.document, answer))
    writer.raw(b'"dual_edges":[')
    for end in range(0, len(dual.ends), 2):
        tick(end >> 1)
        writer.raw(b'{"edge":')
        writer.run(dual.ends, end, end + 2)
        writer.edge_id(b'"id":', end >> 1)
        writer.number(b'"left":', dual.sides[end])
        writer.number(b'"right":', dual.sides[end + 1])
        writer.close(b"},")
    writer.close(b"],")
    writer.multigraph()


def _write_regions(writer: Writer, dual: Dual, square_metres: list[float] | None) -> None:
    region, areas = dual.region, dual.areas
    count: i64 = len(region) - len(dual.outer) + 1
    faces = bucket_sort(identity(len(region)), region, count)
    at: i64 = 0
    writer.raw(b'"regions":[')
    for index in range(count):
        tick(index)
        writer.raw(b'{"faces":[')
        while at < len(faces) and region[faces[at]] == index:
            writer.number(b"", faces[at])
            at += 1
        writer.close(b"],")
        if areas is not None and index > 0:
            writer.value(b'"area":', areas[index])
        if square_metres is not None and index > 0:
            writer.value(b'"area_m2":', square_metres[index])
        writer.close(b"},")
    writer.close(b"],")


def _square_metres(document: Document, answer: Regions) -> list[float] | None:
    points = answer.embedded.embedding.points
    if points is None:
        return None
    from core.questions.maps import square_metres

    return square_metres(document, points, answer.embedded.faces, answer.dual)


def _as_geojson(request: Request, options: DualOptions, answer: Regions | NoEmbedding) -> bytes:
    from core.render.geojson import region_polygons

    if not isinstance(answer, Regions):
        write_no_embedding(
            Writer(request, BytesWriter()), answer, options.choice
        )  # which raises the refusal for a drawing
    points = answer.embedded.embedding.points if isinstance(answer, Regions) else None
    if points is None or not isinstance(answer, Regions):
        detail = "GeoJSON shows the regions of a drawing. Send positions, or set coordinates=true."
        raise invalid([{"parameter": "output", "detail": detail}])
    square_metres = _square_metres(request.document, answer)
    return region_polygons(request.document, points, answer.embedded.faces, answer.dual, square_metres)


def _implied_by_geojson(sent: Collection[str]) -> dict[str, bool]:
    return {} if "positions" in sent else {"coordinates": True}


OPERATION: Final = Operation(
    "dual",
    "The regions of an embedding, and the two sides of each edge",
    DualOptions,
    _answer,
    _write,
    _is_yes,
    _wants,
    other_outputs={"geojson": Output(_as_geojson, implies=_implied_by_geojson)},
    takes_multigraph=True,
)

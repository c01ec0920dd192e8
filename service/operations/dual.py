"""/dual: the regions of an embedding, and the two sides of each edge."""

from dataclasses import dataclass
from typing import Final

from mypy_extensions import i64

from core.model.document import Wanted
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
from service.operations.request import Request
from service.operations.row import Operation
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
    answer = regions(request.graph, chosen)
    if isinstance(answer, Regions):
        warn_of_ignored_coordinates(request, chosen)
    return answer


def _is_yes(answer: Regions | NoEmbedding) -> bool:
    return isinstance(answer, Regions)


def _write(writer: Writer, options: DualOptions, answer: Regions | NoEmbedding) -> None:
    if not isinstance(answer, Regions):
        write_no_embedding(writer, answer)
        return
    dual = answer.dual
    writer.flag(b'"planar":', True)
    writer.faces(answer.embedded.faces, answer.embedded.outer)
    _write_regions(writer, dual)
    writer.raw(b'"dual_edges":[')
    for end in range(0, len(dual.ends), 2):
        tick(end >> 1)
        writer.raw(b'{"edge":')
        writer.run(dual.ends, end, end + 2)
        writer.number(b'"left":', dual.sides[end])
        writer.number(b'"right":', dual.sides[end + 1])
        writer.close(b"},")
    writer.close(b"],")


def _write_regions(writer: Writer, dual: Dual) -> None:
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
        writer.close(b"},")
    writer.close(b"],")


OPERATION: Final = Operation(
    "dual", "The regions of an embedding, and the two sides of each edge", DualOptions, _answer, _write, _is_yes, _wants
)

"""/embedding: the order of the edges round each vertex, and the faces."""

from dataclasses import dataclass
from typing import Final

from core.model.document import Wanted
from core.questions.embedding import Embedded, NoEmbedding, embedding
from service.operations.embedding_choice import (
    ChoiceOptions,
    chosen_embedding,
    wanted_for,
    warn_of_ignored_coordinates,
    write_no_embedding,
)
from service.operations.options import group, option
from service.operations.repeats import warn_of_repeats
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import ALGORITHM, FACES
from service.operations.writer import Writer


@dataclass(frozen=True)
class EmbeddingOptions:
    """The options of /embedding."""

    algorithm: str = option(ALGORITHM)
    faces: bool = option(FACES)
    choice: ChoiceOptions = group(ChoiceOptions)


def _wants(options: EmbeddingOptions) -> Wanted:
    return wanted_for(options.choice, options.faces)


def _answer(request: Request, options: EmbeddingOptions) -> Embedded | NoEmbedding:
    request.refuse_if_too_long(2 if options.faces else 1)
    chosen = chosen_embedding(request, options.choice, options.algorithm)
    answer = embedding(request.graph, chosen, request.multigraph)
    if options.faces and isinstance(answer, Embedded):
        warn_of_ignored_coordinates(request, chosen)
    if options.faces and chosen.multigraph_rotation is not None and options.choice.rotation is None:
        warn_of_repeats(request, "these are not the faces of the file's own embedding")
    return answer


def _is_yes(answer: Embedded | NoEmbedding) -> bool:
    return isinstance(answer, Embedded)


def _write(writer: Writer, options: EmbeddingOptions, answer: Embedded | NoEmbedding) -> None:
    if not isinstance(answer, Embedded):
        write_no_embedding(writer, answer, options.choice)
        return
    writer.flag(b'"planar":', True)
    writer.rotation(answer.embedding.rotation)
    if options.faces:
        writer.faces(answer.faces, answer.outer)
    if options.faces and writer.ids is not None:
        writer.face_edges(b'"face_edge_ids":', answer.faces, answer.face_edges(), as_ids=True)
    writer.face_count(answer.faces)


OPERATION: Final = Operation(
    "embedding",
    "A rotation system, or a Kuratowski subdivision",
    EmbeddingOptions,
    _answer,
    _write,
    _is_yes,
    _wants,
    takes_multigraph=True,
    follows_networkx=True,
)

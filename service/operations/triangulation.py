"""/triangulation: the edges that make every face a triangle."""

from typing import Final

from core.model.document import Wanted
from core.questions.embedding import NoEmbedding
from core.questions.triangulation import Triangulated, triangulation
from service.operations.embedding_choice import ChoiceOptions, chosen_embedding, wanted_for, write_no_embedding
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _wants(options: ChoiceOptions) -> Wanted:
    return wanted_for(options, shows_faces=False)


def _answer(request: Request, options: ChoiceOptions) -> Triangulated | NoEmbedding:
    request.refuse_if_too_long(1, 12 * request.graph.size)
    answer = triangulation(request.graph, chosen_embedding(request, options))
    if (
        request.multigraph
        and isinstance(answer, Triangulated)
        and (request.graph.loops or request.graph.parallel_edges)
    ):
        detail = "A triangulation is a simple graph, so it has no loop, and of repeated edges only the first one sent."
        request.warn("repeats-set-aside", detail)
    return answer


def _is_yes(answer: Triangulated | NoEmbedding) -> bool:
    return isinstance(answer, Triangulated)


def _write(writer: Writer, options: ChoiceOptions, answer: Triangulated | NoEmbedding) -> None:
    if not isinstance(answer, Triangulated):
        write_no_embedding(writer, answer, options)
        return
    writer.flag(b'"planar":', True)
    writer.pairs(b'"added":', answer.triangulation.added)
    writer.rotation(answer.triangulation.rotation)
    writer.number(b'"face_count":', answer.face_count)


OPERATION: Final = Operation(
    "triangulation", "The edges that make every face a triangle", ChoiceOptions, _answer, _write, _is_yes, _wants
)

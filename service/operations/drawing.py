"""/drawing: a point for each vertex, or a picture."""

from dataclasses import dataclass
from typing import Final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.formats.json.text import JsonValue
from core.model.document import Document, Wanted
from core.proofs import Bends, Drawing, Embedding, Subdivision
from core.questions.drawing import Drawn, drawing
from core.questions.embedding import EmbeddingChoice, NoEmbedding
from core.render.svg import graph_svg, obstacle_svg
from core.support.arrays import largest, listed
from core.support.deadline import tick
from service.operations.embedding_choice import take_rotation_and_outer, write_no_embedding
from service.operations.options import Sent, choice, flag, option
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.shared_options import EFFORT, OUTER, ROTATION, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class DrawingOptions:
    """The options of /drawing."""

    layout: str = option(choice("how to draw the graph", ("auto", "grid", "readable", "planarized"), default="auto"))
    with_edges: bool = option(flag("list the edges beside the positions"))
    arrows: bool = option(flag("in an SVG, point each edge at its second end"))
    effort: int = option(EFFORT)
    seed: int = option(SEED)
    rotation: JsonValue | None = option(ROTATION)
    outer: Sent | None = option(OUTER)


def _answer(request: Request, options: DrawingOptions) -> Drawn | NoEmbedding:
    lists_edges = options.with_edges or options.layout == "planarized"
    request.refuse_if_too_long(1 if lists_edges else 0)
    chosen = EmbeddingChoice()
    take_rotation_and_outer(chosen, request, options.rotation, options.outer)
    answer = drawing(request.graph, chosen, options.layout, options.effort, options.seed, request.limits)
    if isinstance(answer, Drawn) and options.layout == "planarized" and answer.layout == "grid":
        most = request.limits.max_readable_vertices
        detail = (
            f"With more than {most:,} vertices and crossings (PLANARIUM_MAX_READABLE_VERTICES), the layout is the grid."
        )
        request.warn("grid-layout", detail)
    return answer


def _is_yes(answer: Drawn | NoEmbedding) -> bool:
    return isinstance(answer, Drawn) and isinstance(answer.verdict, Embedding)


def _crossing_count(answer: Drawn) -> i64:
    return 0 if answer.crossings is None else answer.crossings.count


def _as_svg(request: Request, options: DrawingOptions, answer: Drawn | NoEmbedding) -> bytes:
    if not isinstance(answer, Drawn):
        write_no_embedding(Writer(request, BytesWriter()), answer)
    assert isinstance(answer, Drawn)
    read = request.document
    document = Document(read.graph, read.labels, request.all_warnings(), read.format, read.attributes)
    if answer.layout == "kuratowski" and isinstance(answer.verdict, Subdivision):
        return obstacle_svg(document, answer.drawing, answer.verdict, options.arrows)
    is_readable = answer.layout != "grid"
    return graph_svg(document, answer.drawing, answer.bends, _crossing_count(answer), is_readable, options.arrows)


def _write(writer: Writer, options: DrawingOptions, answer: Drawn | NoEmbedding) -> None:
    if not isinstance(answer, Drawn):
        write_no_embedding(writer, answer)
        return
    graph, points = writer.document.graph, answer.drawing
    writer.flag(b'"planar":', _is_yes(answer))
    writer.value(b'"layout":', answer.layout)
    writer.number(b'"width":', largest(points.x))
    writer.number(b'"height":', largest(points.y))
    writer.raw(b'"positions":[')
    for vertex in range(graph.size):
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.number(b'"x":', points.x[vertex])
        writer.number(b'"y":', points.y[vertex])
        writer.close(b"},")
    writer.close(b"],")
    if options.layout == "planarized":
        writer.number(b'"crossing_count":', _crossing_count(answer))
        _write_routes(writer, points, answer.bends or Bends(listed(), listed(0)))
    if options.with_edges:
        writer.pairs(b'"edges":', graph.simple_ends())
    if isinstance(answer.verdict, Subdivision):
        writer.certificate(answer.verdict)


def _write_routes(writer: Writer, drawing: Drawing, bends: Bends) -> None:
    size = writer.document.graph.size
    writer.raw(b'"routes":[')
    for route in range(len(bends.start) - 1):
        writer.raw(b'{"edge":')
        writer.run(bends.ends, 2 * route, 2 * route + 2)
        writer.raw(b'"points":[')
        for point in range(size + bends.start[route], size + bends.start[route + 1]):
            tick(point)
            writer.number(b"[", drawing.x[point])
            writer.number(b"", drawing.y[point])
            writer.close(b"],")
        writer.close(b"]},")
    writer.close(b"],")


OPERATION: Final = Operation(
    "drawing",
    "A drawing without crossings, or a picture of why not",
    DrawingOptions,
    _answer,
    _write,
    _is_yes,
    other_outputs={"svg": Output(_as_svg, Wanted(captions=True))},
)

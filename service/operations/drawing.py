"""/drawing: a point for each vertex, and the bends of the edges that have any."""

from dataclasses import dataclass
from typing import Final

from mypy_extensions import i64

from core.formats.json.text import JsonValue
from core.model.document import Wanted
from core.questions.drawing import Drawn, Style, drawing
from core.questions.embedding import EmbeddingChoice, NoEmbedding
from core.support.arrays import identity, largest
from core.support.deadline import tick
from service.operations.embedding_choice import take_rotation_and_outer, write_no_embedding
from service.operations.options import Sent, choice, flag, option
from service.operations.repeats import warn_of_repeats
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.shared_options import EFFORT, ORDERED, OUTER, ROTATION, SEARCH_CUT_SHORT, SEED
from service.operations.writer import Writer


@dataclass(frozen=True)
class DrawingOptions:
    """The options of /drawing."""

    layout: str = option(choice("how to draw the graph", ("auto", "grid", "readable", "planarized"), default="auto"))
    with_edges: bool = option(flag("list the edges beside the positions"))
    arrows: bool | None = option(flag("in an SVG, point each edge at its second end, as in a directed file", None))
    effort: int = option(EFFORT)
    seed: int = option(SEED)
    rotation: JsonValue | None = option(ROTATION)
    outer: Sent | None = option(OUTER)
    ordered: bool | None = option(ORDERED)


def _wants(options: DrawingOptions) -> Wanted:
    return Wanted(rotation=True)


def chosen_for(request: Request, options: DrawingOptions) -> EmbeddingChoice:
    """Return what the options say about the embedding to be drawn."""
    chosen = EmbeddingChoice()
    take_rotation_and_outer(chosen, request, options.rotation, options.outer, options.ordered)
    return chosen


def _answer(request: Request, options: DrawingOptions) -> Drawn | NoEmbedding:
    lists_edges = options.with_edges or options.layout == "planarized" or request.multigraph
    request.refuse_if_too_long(1 if lists_edges else 0)
    limits = request.limits
    most_for_auto = limits.max_auto_readable_vertices if request.output == "json" else limits.max_readable_vertices
    style = Style(options.layout, most_for_auto, request.multigraph, options.effort, options.seed)
    answer = drawing(request.graph, chosen_for(request, options), style, limits)
    if not isinstance(answer, Drawn):
        return answer
    warn_of_repeats(request, "they are not drawn")
    if answer.is_cut_short:
        request.warn("search-cut-short", SEARCH_CUT_SHORT)
    if answer.layout == "grid" and options.layout != "grid":
        _warn_of_grid(request, options.layout, answer, most_for_auto)
    return answer


def _warn_of_grid(request: Request, layout: str, answer: Drawn, most_for_auto: i64) -> None:
    """Say why the layout is the grid, unless `auto` has simply chosen it for a large graph."""
    most: i64 = request.limits.max_readable_vertices
    size = len(answer.drawing.x) - _crossing_count(answer)  # On the grid, each crossing is two bends.
    if layout == "auto" and size > min(most, most_for_auto):
        return
    if size > most:
        reason = f"With more than {most:,} vertices and crossings (PLANARIUM_MAX_READABLE_VERTICES)"
    else:
        reason = "Since an even drawing of this graph is too cramped for whole coordinates"
    request.warn("grid-layout", f"{reason}, the layout is the grid.")


def _is_yes(answer: Drawn | NoEmbedding) -> bool:
    return isinstance(answer, Drawn) and answer.obstacle is None


def _crossing_count(answer: Drawn) -> i64:
    return 0 if answer.crossings is None else answer.crossings.count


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
    if options.layout == "planarized" or answer.bent_edges is not None:
        _write_routes(writer, answer)
    if options.with_edges and writer.request.multigraph:
        writer.pairs(b'"edges":', graph.ends)
        writer.edge_ids(b'"edge_ids":', identity(len(graph.ends) >> 1))
    elif options.with_edges:
        writer.pairs(b'"edges":', graph.simple_ends())
    if answer.obstacle is not None:
        writer.certificate(answer.obstacle)
    writer.multigraph()


def _write_routes(writer: Writer, answer: Drawn) -> None:
    size, drawing, bends = writer.document.graph.size, answer.drawing, answer.bends
    writer.raw(b'"routes":[')
    for route in range(len(bends.start) - 1):
        writer.raw(b'{"edge":')
        writer.run(bends.ends, 2 * route, 2 * route + 2)
        if answer.bent_edges is not None:
            writer.edge_id(b'"id":', answer.bent_edges[route])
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
    _wants,
    takes_multigraph=True,
)

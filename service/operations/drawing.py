"""/drawing."""

from typing import Final, final

from mypy_extensions import i64

from core.drawing.obstacle import obstacle_drawing
from core.drawing.readable import readable_drawing
from core.drawing.schnyder import grid_drawing
from core.drawing.svg import svg
from core.formats.document import Document, Wanted
from core.graph import Graph
from core.plane.outside import choose_outer
from core.proofs import Drawing, Embedding, Subdivision
from core.support.arrays import largest, listed
from core.support.deadline import tick
from core.verify.drawing import check_drawing, check_points, points_of
from core.verify.subdivision import check_subdivision
from service.operations.fields import Choice, Flag
from service.operations.options import Given, Options
from service.operations.row import Operation
from service.operations.which import (
    ROTATION_AND_OUTER,
    Failure,
    Which,
    ask_which,
    check_drawn,
    check_failure,
    solve_which,
    write_failure,
)
from service.operations.writer import Writer, reserve


@final
class Picture:
    """`verdict` is the embedding that was drawn, or the reason why there is none."""

    def __init__(self, layout: str, drawing: Drawing, verdict: Embedding | Subdivision) -> None:
        self.layout: Final = layout
        self.drawing: Final = drawing
        self.verdict: Final = verdict


def _wants(options: Options) -> Wanted:
    return Wanted(captions=options.output == "svg")


def _ask(document: Document, options: Options, given: Given) -> Which:
    reserve(document, 1 if options.with_edges else 0, options.limits)
    return ask_which(document, options, given, True)


def _solve(graph: Graph, which: Which) -> Picture | Failure:
    options, found = which.options, solve_which(graph, which)
    if isinstance(found, Subdivision):
        return Picture("kuratowski", obstacle_drawing(graph, found), found)
    if not isinstance(found, Embedding):
        return found
    if which.rotation is not None and found.outer is None:
        found = choose_outer(graph, which.rotation, listed()) or found
    is_small = graph.size <= options.limits.max_readable_vertices
    if options.layout == "readable" and not is_small:
        raise options.limits.exceeded("max_readable_vertices")
    if is_small and options.layout != "grid":
        return Picture("readable", readable_drawing(graph, found), found)
    return Picture("grid", grid_drawing(found), found)


def _check(graph: Graph, which: Which, proof: Picture | Failure) -> None:
    if not isinstance(proof, Picture):
        check_failure(graph, which, proof)
    elif isinstance(proof.verdict, Subdivision):
        check_subdivision(graph, proof.verdict)
        check_points(graph, proof.drawing)
    elif which.is_free():
        check_drawing(graph, proof.drawing)
    else:
        check_points(graph, proof.drawing)
        check_drawn(graph, which, proof.verdict.rotation, points_of(proof.drawing))


def _write(writer: Writer, which: Which, proof: Picture | Failure, _: None) -> bool:
    if not isinstance(proof, Picture):
        return write_failure(writer, proof)
    document, drawing = writer.document, proof.drawing
    subdivision = proof.verdict if isinstance(proof.verdict, Subdivision) else None
    if which.options.output == "svg":
        writer.raw(
            svg(document.graph, document.labels, drawing, subdivision, [detail for _, detail in document.warnings])
        )
        return subdivision is None
    writer.flag(b'"planar":', subdivision is None)
    writer.value(b'"layout":', proof.layout)
    writer.number(b'"width":', largest(drawing.x))
    writer.number(b'"height":', largest(drawing.y))
    writer.raw(b'"positions":[')
    size: i64 = document.graph.size
    for vertex in range(size):
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.number(b'"x":', drawing.x[vertex])
        writer.number(b'"y":', drawing.y[vertex])
        writer.close(b"},")
    writer.close(b"],")
    if which.options.with_edges:
        writer.pairs(b'"edges":', document.graph.simple_ends())
    if subdivision is not None:
        writer.certificate(subdivision)
    return subdivision is None


DRAWING: Final = Operation(
    "drawing",
    "A drawing without crossings, or a picture of why not",
    {
        "layout": Choice(("auto", "grid", "readable"), "how to draw a planar graph (default: auto)"),
        "output": Choice(("json", "svg"), "coordinates or a picture (default: json)"),
        "with_edges": Flag("list the edges beside the positions (default: false)"),
        **ROTATION_AND_OUTER,
    },
    _ask,
    _solve,
    _check,
    _write,
    _wants,
)

"""/drawing."""

from typing import Final, final

from mypy_extensions import i64

from core.graph import Graph
from core.layout.obstacle import obstacle_drawing
from core.layout.planarized import planarized_drawing
from core.layout.readable import readable_drawing
from core.layout.schnyder import grid_drawing
from core.model.document import Document, Wanted
from core.nonplanar.planarization import planarize
from core.plane.outside import choose_outer
from core.proofs import Bends, Crossings, Drawing, Embedding, Subdivision
from core.render.svg import graph_svg, obstacle_svg
from core.support.arrays import largest, listed
from core.support.deadline import tick
from core.verify.crossings import check_routes, check_same_crossings, crossings_drawn
from core.verify.drawing import check_drawing, check_points, points_of
from core.verify.subdivision import check_subdivision
from service.operations.fields import Choice, Flag
from service.operations.options import Given, Options
from service.operations.planar_subgraph import SEARCH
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
        self.crossings: Crossings | None = None
        self.bends: Bends | None = None


def _wants(options: Options) -> Wanted:
    return Wanted(captions=options.output == "svg")


def _ask(document: Document, options: Options, given: Given) -> Which:
    reserve(document, int(options.with_edges or options.layout == "planarized"), options.limits)
    return ask_which(document, options, given, True)


def _solve(graph: Graph, which: Which) -> Picture | Failure:
    options, found = which.options, solve_which(graph, which)
    if isinstance(found, Subdivision) and options.layout == "planarized":
        return _with_crossings(graph, options, found)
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


def _with_crossings(graph: Graph, options: Options, subdivision: Subdivision) -> Picture:
    planarization = planarize(graph, options.effort, options.seed, options.limits)
    crossings = planarization.crossings
    is_small = graph.size + crossings.count <= options.limits.max_readable_vertices
    drawing, bends = planarized_drawing(graph, crossings, planarization.rotation, is_small)
    picture = Picture("planarized" if is_small else "grid", drawing, subdivision)
    picture.crossings, picture.bends = crossings, bends
    return picture


def _check(graph: Graph, which: Which, proof: Picture | Failure) -> None:
    if not isinstance(proof, Picture):
        check_failure(graph, which, proof)
    elif isinstance(proof.verdict, Subdivision):
        check_subdivision(graph, proof.verdict)
        if proof.crossings is not None and proof.bends is not None:
            drawn = crossings_drawn(graph, points_of(proof.drawing), proof.bends)
            check_same_crossings(drawn, proof.crossings, check_routes(graph, proof.crossings))
        else:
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
    options, count = which.options, proof.crossings.count if proof.crossings else i64(0)
    if options.layout == "planarized" and proof.layout == "grid":
        most = options.limits.max_readable_vertices
        detail = (
            f"With more than {most:,} vertices and crossings (PLANARIUM_MAX_READABLE_VERTICES), the layout is the grid."
        )
        document.warnings.append(("grid-layout", detail))
    if options.output == "svg":
        if proof.layout == "kuratowski" and subdivision is not None:
            writer.raw(obstacle_svg(document, drawing, subdivision, options.arrows))
        else:
            writer.raw(graph_svg(document, drawing, proof.bends, count, proof.layout != "grid", options.arrows))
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
    if options.layout == "planarized":
        writer.number(b'"crossing_count":', count)
        _write_routes(writer, drawing, proof.bends or Bends(listed(), listed(0)))
    if options.with_edges:
        writer.pairs(b'"edges":', document.graph.simple_ends())
    if subdivision is not None:
        writer.certificate(subdivision)
    return subdivision is None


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


DRAWING: Final = Operation(
    "drawing",
    "A drawing without crossings, or a picture of why not",
    {
        "layout": Choice(("auto", "grid", "readable", "planarized"), "how to draw the graph (default: auto)"),
        "output": Choice(("json", "svg"), "coordinates or a picture (default: json)"),
        "with_edges": Flag("list the edges beside the positions (default: false)"),
        "arrows": Flag("in an SVG, point each edge at its second end (default: false)"),
        **SEARCH,
        **ROTATION_AND_OUTER,
    },
    _ask,
    _solve,
    _check,
    _write,
    _wants,
)

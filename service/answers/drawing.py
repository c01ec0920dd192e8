"""/drawing."""

from mypy_extensions import i64

from core.drawing.obstacle import obstacle_drawing
from core.drawing.readable import readable_drawing
from core.drawing.schnyder import grid_drawing
from core.drawing.svg import svg
from core.planarity.engines import embed
from core.proofs import Drawing, Subdivision
from core.support.arrays import largest
from core.support.deadline import tick
from core.verify.drawing import check_drawing, check_points
from core.verify.subdivision import check_subdivision
from service.answers.options import Options
from service.answers.writer import Writer


def drawing(writer: Writer, options: Options) -> bool:
    graph = writer.document.graph
    proof = embed(graph)
    if isinstance(proof, Subdivision):
        check_subdivision(graph, proof)
        picture = obstacle_drawing(graph, proof)
        check_points(graph, picture)
        _write(writer, options, "kuratowski", picture, proof)
        return False
    is_small = graph.size <= options.limits.max_readable_vertices
    if options.layout == "readable" and not is_small:
        raise options.limits.exceeded("max_readable_vertices")
    layout = "readable" if is_small and options.layout != "grid" else "grid"
    picture = grid_drawing(proof) if layout == "grid" else readable_drawing(graph, proof)
    check_drawing(graph, picture)
    _write(writer, options, layout, picture, None)
    return True


def _write(writer: Writer, options: Options, layout: str, picture: Drawing, proof: Subdivision | None) -> None:
    document = writer.document
    if options.output == "svg":
        notes = [detail for _, detail in document.warnings]
        writer.raw(svg(document.graph, document.labels, picture, proof, notes))
        return
    writer.flag(b'"planar":', proof is None)
    writer.value(b'"layout":', layout)
    writer.number(b'"width":', largest(picture.x))
    writer.number(b'"height":', largest(picture.y))
    writer.raw(b'"positions":[')
    size: i64 = document.graph.size
    for vertex in range(size):
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.number(b'"x":', picture.x[vertex])
        writer.number(b'"y":', picture.y[vertex])
        writer.close(b"},")
    writer.close(b"],")
    if options.with_edges:
        writer.reserve(1, options.limits)
        writer.pairs(b'"edges":', document.graph.simple_ends())
    if proof is not None:
        writer.certificate(proof)

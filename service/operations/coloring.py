"""/coloring: few colours, with neighbours different."""

from collections.abc import Collection
from typing import Final

from core.questions.coloring import Coloring, coloring
from core.support.deadline import tick
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.writer import Writer


def _answer(request: Request, options: NoOptions) -> Coloring:
    geography = request.document.attributes.geography
    return coloring(request.graph, evenly=geography is not None and geography.features is not None)


def _as_geojson(request: Request, options: NoOptions, answer: Coloring) -> bytes:
    from core.render.geojson import coloured_features

    return coloured_features(request.document, answer.colours)


def _implied_by_geojson(sent: Collection[str]) -> dict[str, str]:
    return {"polygons": "regions"}


def _write(writer: Writer, options: NoOptions, answer: Coloring) -> None:
    writer.verdict(answer.verdict)
    writer.number(b'"color_count":', answer.count)
    writer.raw(b'"coloring":[')
    for vertex in range(len(answer.colours)):
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.number(b'"color":', answer.colours[vertex])
        writer.close(b"},")
    writer.close(b"],")


OPERATION: Final = Operation(
    "coloring",
    "Few colours, with neighbours different",
    NoOptions,
    _answer,
    _write,
    other_outputs={"geojson": Output(_as_geojson, implies=_implied_by_geojson)},
)

"""/coloring: few colours, with neighbours different."""

from typing import Final

from core.questions.coloring import Coloring, coloring
from core.support.deadline import tick
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _answer(request: Request, options: NoOptions) -> Coloring:
    return coloring(request.graph)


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


OPERATION: Final = Operation("coloring", "Few colours, with neighbours different", NoOptions, _answer, _write)

"""Running an operation for one whole answer, and reading lines of graph6 for many."""

from io import BytesIO
from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.graph6 import decode_graph6
from core.graph import Graph
from core.limits import Limits
from core.model.document import Document
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from service.operations.request import Request
from service.operations.row import AnyOperation
from service.operations.writer import Writer

_CACHED_SIZES: Final = 256


def run(operation: AnyOperation, request: Request, options: object) -> tuple[bytes, bool]:
    """Return the answer in the output that the request asks for, and whether it is yes."""
    answer = operation.answer(request, options)
    if request.output != "json":
        return operation.output(request.output).render(request, options, answer), operation.is_yes(answer)
    out, overflow = BytesWriter(), BytesIO()
    _write(Writer(request, out, overflow), operation, options, answer, NONE)
    if overflow.tell() == 0:
        return out.getvalue(), operation.is_yes(answer)
    overflow.write(out.getvalue())
    return overflow.getvalue(), operation.is_yes(answer)


def run_in_batch(operation: AnyOperation, request: Request, options: object, out: BytesWriter, index: i64) -> bool:
    """Append the answer to `out` as JSON, with `index` as its first member, and say whether it is yes."""
    answer = operation.answer(request, options)
    _write(Writer(request, out), operation, options, answer, index)
    return operation.is_yes(answer)


def _write(writer: Writer, operation: AnyOperation, options: object, answer: object, index: i64) -> None:
    writer.raw(b"{")
    if index != NONE:
        writer.number(b'"index":', index)
    operation.write(writer, options, answer)
    writer.finish()


@final
class Graph6Lines:
    """Reads one small graph after another. Their labels depend on the size alone, and are shared."""

    def __init__(self, limits: Limits) -> None:
        self.limits: Final = limits
        self.ends: Final = Stack()
        self.labels: Final[dict[int, Labels]] = {}

    def read(self, line: bytes, number: i64) -> Document:
        """Read the graph on a line. `number` is the line's, for a refusal."""
        self.ends.size = 0
        size = decode_graph6(line, self.limits, self.ends, number)
        labels = self.labels.get(size)
        if labels is None:
            builder = Builder(self.limits, 0)
            builder.add_numbered_vertices(0, size)
            labels = builder.finish().labels
            if size < _CACHED_SIZES:
                self.labels[size] = labels
        return Document(Graph(size, self.ends.to_vec()), labels, [], "graph6")

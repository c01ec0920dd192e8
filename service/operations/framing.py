"""Running a row for one whole answer, and reading lines of graph6 for many."""

from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.graph6 import decode_graph6
from core.graph import Graph
from core.limits import Limits
from core.model.document import Document
from core.model.labels import Labels
from core.support.arrays import Stack
from service.operations.options import Given, Options
from service.operations.row import AnyOperation
from service.operations.writer import Writer

_CACHED_SIZES: Final = 256


def run(
    operation: AnyOperation, document: Document, options: Options, given: Given, out: BytesWriter, index: i64
) -> bool:
    """Append the answer and return whether it is yes. An `index` of 0 or more becomes its first member."""
    question = operation.ask(document, options, given)
    proof = operation.solve(document.graph, question)
    findings = operation.check(document.graph, question, proof)
    writer = Writer(document, out)
    if options.output != "json":
        return operation.write(writer, question, proof, findings)
    writer.raw(b"{")
    if index >= 0:
        writer.number(b'"index":', index)
    is_yes = operation.write(writer, question, proof, findings)
    writer.finish()
    return is_yes


@final
class Graph6Lines:
    """Reads one small graph after another. Their labels depend on the size alone, and are shared."""

    def __init__(self, limits: Limits) -> None:
        self.limits: Final = limits
        self.ends: Final = Stack()
        self.labels: Final[dict[int, Labels]] = {}

    def read(self, line: bytes, number: i64) -> Document:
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

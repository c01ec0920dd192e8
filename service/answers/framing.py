"""One whole answer, and runs of them for lines of graph6."""

from collections.abc import Callable
from typing import Final, final

from librt.strings import BytesWriter
from mypy_extensions import i64

from core.formats.builder import Builder, Document
from core.formats.graph6 import decode_graph6
from core.graph import Graph
from core.labels import Labels
from core.support.arrays import Stack
from service.answers.options import Options
from service.answers.writer import Writer

Solver = Callable[[Writer, Options], bool]

_CACHED_SIZES: Final = 256


def write_answer(solve: Solver, document: Document, options: Options, out: BytesWriter, index: i64) -> bool:
    """Append the answer and return whether it is yes. An `index` of 0 or more becomes its first member."""
    writer = Writer(document, out)
    if options.output == "svg":
        return solve(writer, options)
    writer.raw(b"{")
    if index >= 0:
        writer.number(b'"index":', index)
    is_yes = solve(writer, options)
    writer.finish()
    return is_yes


@final
class Graph6Lines:
    """Reads one small graph after another. Their labels depend on the size alone, and are shared."""

    def __init__(self, options: Options) -> None:
        self.limits: Final = options.limits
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
        return Document(Graph(size, self.ends.to_vec()), labels, [])

"""/read. It is the one operation that claims nothing about the graph, so it has no proof to check."""

import math
from typing import Final

from core.graph import Graph
from core.model.document import Document, Wanted
from core.support.arrays import identity
from core.support.deadline import tick
from service.operations.options import Given, Options
from service.operations.row import Operation
from service.operations.writer import Writer, reserve


def _wants(options: Options) -> Wanted:
    return Wanted(True, True, True)


def _ask(document: Document, options: Options, given: Given) -> None:
    reserve(document, 1, options.limits)


def _solve(graph: Graph, _: None) -> None:
    return None


def _check(graph: Graph, _: None, __: None) -> None:
    return None


def _write(writer: Writer, _: None, __: None, ___: None) -> bool:
    graph, attributes = writer.document.graph, writer.document.attributes
    writer.value(b'"format":', writer.document.format)
    writer.vertices(b'"vertices":', identity(graph.size))
    writer.raw(b'"edges":[')
    for edge in range(len(graph.ends) >> 1):
        writer.edge(edge, attributes.weights.at(edge) if math.isfinite(attributes.weights.at(edge)) else math.nan)
    writer.close(b"],")
    placed = [vertex for vertex in range(min(graph.size, len(attributes.x.items))) if attributes.has_position(vertex)]
    if placed:
        writer.raw(b'"positions":[')
        for vertex in placed:
            tick(vertex)
            writer.vertex(b'{"vertex":', vertex)
            writer.real(b'"x":', attributes.x.at(vertex))
            writer.real(b'"y":', attributes.y.at(vertex))
            writer.close(b"},")
        writer.close(b"],")
    if attributes.captions:
        writer.raw(b'"captions":[')
        for vertex in range(graph.size):
            tick(vertex)
            if vertex in attributes.captions:
                writer.vertex(b'{"vertex":', vertex)
                writer.value(b'"caption":', attributes.captions[vertex])
                writer.close(b"},")
        writer.close(b"],")
    if attributes.directed is not None:
        writer.flag(b'"directed":', attributes.directed)
    return True


READ: Final = Operation("read", "What was read from the body", {}, _ask, _solve, _check, _write, _wants)

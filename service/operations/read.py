"""/read: what was understood. It claims nothing about the graph, so it has no proof to check."""

import math
from typing import Final

from core.model.document import Document, Wanted
from core.support.arrays import identity
from core.support.deadline import tick
from service.operations.options import NoOptions
from service.operations.request import Request
from service.operations.row import Operation
from service.operations.writer import Writer


def _wants(options: NoOptions) -> Wanted:
    return Wanted(weights=True, positions=True, captions=True)


def _answer(request: Request, options: NoOptions) -> Document:
    request.refuse_if_too_long(1)
    return request.document


def _write(writer: Writer, options: NoOptions, document: Document) -> None:
    graph, attributes = document.graph, document.attributes
    writer.value(b'"format":', document.format)
    writer.vertices(b'"vertices":', identity(graph.size))
    writer.raw(b'"edges":[')
    for edge in range(len(graph.ends) >> 1):
        weight = attributes.weights.at(edge)
        writer.edge(edge, weight if math.isfinite(weight) else math.nan)
    writer.close(b"],")
    if writer.ids is not None:
        writer.edge_ids(b'"edge_ids":', identity(len(graph.ends) >> 1))
    _write_positions(writer, document)
    _write_captions(writer, document)
    if attributes.directed is not None:
        writer.flag(b'"directed":', attributes.directed)


def _write_positions(writer: Writer, document: Document) -> None:
    attributes = document.attributes
    size = min(document.graph.size, len(attributes.x.items))
    placed = [vertex for vertex in range(size) if attributes.has_position(vertex)]
    if not placed:
        return
    writer.raw(b'"positions":[')
    for vertex in placed:
        tick(vertex)
        writer.vertex(b'{"vertex":', vertex)
        writer.real(b'"x":', attributes.x.at(vertex))
        writer.real(b'"y":', attributes.y.at(vertex))
        writer.close(b"},")
    writer.close(b"],")


def _write_captions(writer: Writer, document: Document) -> None:
    captions = document.attributes.captions
    if not captions:
        return
    writer.raw(b'"captions":[')
    for vertex in range(document.graph.size):
        tick(vertex)
        if vertex in captions:
            writer.vertex(b'{"vertex":', vertex)
            writer.value(b'"caption":', captions[vertex])
            writer.close(b"},")
    writer.close(b"],")


OPERATION: Final = Operation("read", "What was read from the body", NoOptions, _answer, _write, wants=_wants)

"""The requests, as marshmallow schemas.

An option arrives as text from the query or as a `JsonValue` from the body. The graph is one field,
which validates in bulk.
"""

import csv
from collections.abc import Sequence
from typing import Any, ClassVar

from marshmallow import Schema, ValidationError, fields

from core.errors import Unreadable, clipped
from core.formats.builder import Document
from core.formats.json.text import BOOLEAN, STRING, JsonText, JsonValue
from core.formats.source import FORMATS, Source
from core.limits import Limits
from core.planarity.engines import ALGORITHMS
from service.answers.options import Given


def _shown(value: Given) -> str:
    return value.text.shown(value.at) if isinstance(value, JsonValue) else repr(clipped(value))


class Flag(fields.Field[bool]):
    WORDS: ClassVar = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}

    def _deserialize(self, value: Given, *_: Any, **__: Any) -> bool:
        if isinstance(value, str) and value.lower() in self.WORDS:
            return self.WORDS[value.lower()]
        if isinstance(value, JsonValue) and value.text.kind(value.at) == BOOLEAN:
            return value.text.shown(value.at) == "true"
        raise ValidationError(f"Expected true or false, not {_shown(value)}.")


class Choice(fields.Field[str]):
    def __init__(self, choices: Sequence[str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.choices = choices

    def _deserialize(self, value: Given, *_: Any, **__: Any) -> str:
        is_string = isinstance(value, JsonValue) and value.text.kind(value.at) == STRING
        word = value.text.string(value.at) if isinstance(value, JsonValue) and is_string else value
        if isinstance(word, str) and word in self.choices:
            return word
        raise ValidationError(f"Expected one of {', '.join(self.choices)}, not {_shown(value)}.")


class Columns(fields.Field[list[str]]):
    def _deserialize(self, value: str, *_: Any, **__: Any) -> list[str]:
        names = [name.strip() for name in next(csv.reader([" ".join(value[:4096].splitlines())]), [])]
        if len(names) != 2 or not all(names):
            raise ValidationError(f"Expected two columns, as in 1,2 or from,to, not {_shown(value)}.")
        return names


class Vertices(fields.Field[Given]):
    """One vertex or a list of them. It is matched with the graph's labels by the operation."""


class Proof(fields.Field[JsonValue]):
    """Read by /verify, for which damage is an answer. In a query it is JSON text."""

    def _deserialize(self, value: Given, *_: Any, **__: Any) -> JsonValue:
        if isinstance(value, JsonValue):
            return value
        try:
            text = JsonText(value.encode(), Limits())
        except Unreadable:
            raise ValidationError(f"Expected JSON, not {_shown(value)}.") from None
        return JsonValue(text, text.root)


class Graph(fields.Field[Document]):
    def _deserialize(self, value: Source, *_: Any, **__: Any) -> Document:
        return value.read()


def _help(text: str) -> dict[str, str]:
    return {"help": text}


class InputSchema(Schema):
    """The options that say how to read the body, and so cannot be in it."""

    input = Choice(FORMATS, metadata=_help("the format, where the content does not tell"))
    columns = Columns(metadata=_help("the two columns of an edge list, by header or from 1"))
    header = Flag(metadata=_help("whether an edge list has a header"))


class GraphSchema(Schema):
    edges = Graph()


class _WithAlgorithm(GraphSchema):
    algorithm = Choice(ALGORITHMS, metadata=_help("the engine (default: segments)"))


class _WithFaces(GraphSchema):
    faces = Flag(metadata=_help("list the faces (default: true)"))


class _WithTerminals(GraphSchema):
    s = Vertices(metadata=_help("the vertex with number 1"))
    t = Vertices(metadata=_help("the vertex with the highest number"))


class PlanaritySchema(_WithAlgorithm):
    certificate = Flag(metadata=_help("prove the verdict (default: true)"))


class EmbeddingSchema(_WithAlgorithm, _WithFaces):
    multigraph = Flag(metadata=_help("keep loops and repeated edges (default: false)"))


class StNumberingSchema(_WithTerminals):
    orientation = Flag(metadata=_help("add the bipolar orientation (default: false)"))


class HamiltonianSchema(_WithFaces):
    cycle = Vertices(metadata=_help("a Hamiltonian cycle, comma-separated (default: search for one)"))


class BookSchema(GraphSchema):
    order = Vertices(metadata=_help("the vertices along the spine, comma-separated (default: vertex order)"))


class VerifySchema(_WithTerminals, BookSchema):
    rotation = Proof(metadata=_help("a rotation system, as JSON"))
    certificate = Proof(metadata=_help("a certificate, as JSON"))
    numbering = Proof(metadata=_help("an st-numbering, as JSON"))
    pages = Proof(metadata=_help("two pages, as JSON"))
    odd_cycle = Proof(metadata=_help("an odd cycle of crossing chords, as JSON"))
    positions = Proof(metadata=_help("a straight-line drawing, as JSON"))
    cycle = Vertices(metadata=_help("another name for the order"))


class DrawingSchema(GraphSchema):
    layout = Choice(("auto", "grid", "readable"), metadata=_help("how to draw a planar graph (default: auto)"))
    output = Choice(("json", "svg"), metadata=_help("coordinates or a picture (default: json)"))
    with_edges = Flag(metadata=_help("list the edges beside the positions (default: false)"))

"""The table of operations, and the way of one request through it. HTTP, batches and the command share it."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from librt.strings import BytesWriter
from marshmallow import Schema, ValidationError, fields

from core.errors import MAX_FAULTS, Fault, clipped, invalid
from core.formats.builder import Document
from core.formats.json.graph import EDGE_MEMBERS, VERTEX_MEMBERS, JsonGraph
from core.formats.json.text import JsonValue
from core.formats.source import Hints, Source
from core.limits import Limits
from service import schemas
from service.answers.drawing import drawing
from service.answers.framing import Solver, write_answer
from service.answers.options import Given, Options
from service.answers.orders import book_embedding, hamiltonian_embedding, st_numbering
from service.answers.planarity import embedding, explanation, planarity
from service.answers.verify import verification

# What an answer or a problem holds besides its proof. /verify passes over these, so that any can be pasted in.
_ANSWER_MEMBERS = (
    "graph warnings planar embeddable faces outer_faces face_count orientation inside outside index "
    "layout width height blocks multigraph algorithm type title status detail"
)
_INPUT = schemas.InputSchema()


@dataclass(frozen=True)
class Operation:
    name: str
    summary: str
    schema: Schema
    solve: Solver
    passes_over: Collection[str] = ()

    @cached_property
    def options(self) -> dict[str, fields.Field[Any]]:
        return {name: field for name, field in self.schema.fields.items() if name != "edges"}

    @cached_property
    def parameters(self) -> dict[str, fields.Field[Any]]:
        return self.options | _INPUT.fields


OPERATIONS = {
    operation.name: operation
    for operation in (
        Operation("planarity", "Is the graph planar?", schemas.PlanaritySchema(), planarity),
        Operation(
            "embedding",
            "A rotation system, or a Kuratowski subdivision",
            schemas.EmbeddingSchema(),
            embedding,
        ),
        Operation("st-numbering", "An st-numbering", schemas.StNumberingSchema(), st_numbering),
        Operation(
            "hamiltonian-embed",
            "An embedding round a Hamiltonian cycle",
            schemas.HamiltonianSchema(),
            hamiltonian_embedding,
        ),
        Operation("book-embedding", "Two pages for a given order", schemas.BookSchema(), book_embedding),
        Operation("verify", "Check a proof", schemas.VerifySchema(), verification, _ANSWER_MEMBERS.split()),
        Operation(
            "drawing",
            "A drawing without crossings, or a picture of why not",
            schemas.DrawingSchema(),
            drawing,
        ),
        Operation("explain", "The planarity test, step by step", schemas.GraphSchema(), explanation),
    )
}


@dataclass(frozen=True)
class Answer:
    body: bytes
    is_yes: bool
    is_svg: bool


class Call:
    """An operation with its query. `defaults` hold where neither the query nor the body says otherwise."""

    def __init__(
        self,
        operation: Operation,
        query: Iterable[tuple[str, str]],
        limits: Limits,
        hints: Hints,
        defaults: Mapping[str, Given] | None = None,
    ) -> None:
        self.operation = operation
        self.limits = limits
        self.defaults = defaults or {}
        self.query = _checked_query(query, operation.parameters)
        about_input = {name: self.query.pop(name) for name in _INPUT.fields if name in self.query}
        self.hints = replace(hints, **_load(_INPUT, about_input)) if about_input else hints
        self.size: tuple[int, int] | None = None  # vertices and edges, once a graph is read

    def answer(self, data: bytes) -> Answer:
        document, options = self.read(data, self.hints)
        out = BytesWriter()
        is_yes = write_answer(self.operation.solve, document, options, out, -1)
        return Answer(out.getvalue(), is_yes, options.output == "svg")

    def read(self, data: bytes, hints: Hints) -> tuple[Document, Options]:
        known = self.operation.options
        source = Source(data, hints, self.limits, known)
        body = source.json
        members = (
            {name: JsonValue(body.text, body.others[name]) for name in known if name in body.others} if body else {}
        )
        values = _load(self.operation.schema, {**self.defaults, **members, **self.query, "edges": source})
        document: Document = values.pop("edges")
        self.size = (document.graph.size, document.graph.edge_count)
        if body and body.others:
            self._warn_of_unknown(body, document)
        return document, self._options(values)

    def query_options(self) -> Options:
        return self._options(_load(self.operation.schema, {**self.defaults, **self.query}))

    def _options(self, values: dict[str, Any]) -> Options:
        options = Options(self.limits)
        for name, value in values.items():
            if isinstance(self.operation.options[name], schemas.Vertices | schemas.Proof):
                options.given[name] = value
            else:
                setattr(options, name, value)
        return options

    def _warn_of_unknown(self, body: JsonGraph, document: Document) -> None:
        """In another tool's JSON, only a member that looks like a misspelt option is worth a warning."""
        options = self.operation.options
        unknown = [name for name in body.others if name not in options and name not in self.operation.passes_over]
        for name in unknown[:MAX_FAULTS]:
            if name in _INPUT.fields:
                hint = " It belongs in the query."
            elif body.is_foreign:
                hint = "" if name == "graph" else _suggestion(name, options, 0.8)
            else:
                hint = _suggestion(name, [*options, *VERTEX_MEMBERS, *EDGE_MEMBERS])
            if hint or not body.is_foreign:
                detail = f"The member {clipped(name)!r} is no option of {self.operation.name}, and was ignored.{hint}"
                document.warnings.append(("unknown-member", detail))
        if len(unknown) > MAX_FAULTS and not body.is_foreign:
            document.warnings.append(("unknown-member", f"{len(unknown) - MAX_FAULTS} more members were ignored."))


def _suggestion(name: str, known: Iterable[str], likeness: float = 0.6) -> str:
    near = get_close_matches(name[:40].lower(), known, 1, likeness)
    return f" Did you mean {near[0]!r}?" if near else ""


def _checked_query(pairs: Iterable[tuple[str, str]], known: Collection[str]) -> dict[str, str]:
    query: dict[str, str] = {}
    faults: list[Fault] = []
    for name, value in pairs:
        if name not in known:
            detail = f"There is no such query parameter.{_suggestion(name, known)} There are: {', '.join(known)}."
            faults.append({"parameter": clipped(name), "detail": detail})
        elif name in query:
            faults.append({"parameter": name, "detail": "It is in the query twice. Give it once."})
        query[name] = value
    if faults:
        raise invalid(faults)
    return query


def _load(schema: Schema, given: Mapping[str, object]) -> dict[str, Any]:
    try:
        values: dict[str, Any] = schema.load(given)
    except ValidationError as error:
        raise invalid(
            [
                {"parameter": name, "detail": messages[0]}
                if isinstance(given[name], str)
                else {"pointer": f"#/{name}", "detail": messages[0]}
                for name, messages in error.messages_dict.items()
            ]
        ) from None
    return values

"""The way of one request through an operation. HTTP, batches and the command share it."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from librt.strings import BytesWriter
from marshmallow import Schema, ValidationError

from core.errors import MAX_FAULTS, Fault, clipped, invalid
from core.formats.body import Hints
from core.formats.json.dialects import DESCRIBING_MEMBERS, EDGE_MEMBERS, VERTEX_MEMBERS, JsonGraph
from core.formats.json.text import JsonValue
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Document
from service.operations.fields import INPUT, Json, Vertices
from service.operations.framing import run
from service.operations.options import Given, Options
from service.operations.row import AnyOperation


@dataclass(frozen=True)
class Answer:
    body: bytes
    is_yes: bool
    output: str


class Call:
    """An operation with its query. `defaults` hold where neither the query nor the body says otherwise."""

    def __init__(
        self,
        operation: AnyOperation,
        query: Iterable[tuple[str, str]],
        limits: Limits,
        hints: Hints,
        defaults: Mapping[str, JsonValue | str] | None = None,
    ) -> None:
        self.operation = operation
        self.limits = limits
        self.defaults = defaults or {}
        self._pairs = list(query)
        self.query = _checked_query(self._pairs, operation.parameters)
        about_input = {name: self.query.pop(name) for name in INPUT.fields if name in self.query}
        self.hints = replace(hints, **_load(INPUT, about_input)) if about_input else hints
        self.size: tuple[int, int] | None = None  # vertices and edges, once a graph is read

    def with_body(self, hints: Hints, options: list[tuple[str, str]]) -> "Call":
        """The same, once the body's type and a form's other fields are known."""
        if options:
            return Call(self.operation, self._pairs + options, self.limits, hints, self.defaults)
        if hints.media_type or hints.charset:
            self.hints = replace(self.hints, media_type=hints.media_type, charset=hints.charset)
        return self

    def answer(self, data: bytes) -> Answer:
        document, options, given = self.read(data, self.hints)
        out = BytesWriter()
        is_yes = run(self.operation, document, options, given, out, -1)
        return Answer(out.getvalue(), is_yes, options.output)

    def read(self, data: bytes, hints: Hints) -> tuple[Document, Options, Given]:
        known = [*self.operation.options, *self.operation.members]
        source = Source(data, hints, self.limits, known)
        body = source.json
        members = (
            {name: JsonValue(body.text, body.others[name]) for name in known if name in body.others} if body else {}
        )
        is_as_read = body is not None and "format" in body.others and "layout" not in body.others
        offered = members.pop("positions", None) if is_as_read else None
        options, given = self.options(members)
        options.offers_positions, options.claims_kept = offered is not None, "kept" in given
        document = source.read(self.operation.wants(options))
        self.size = (document.graph.size, document.graph.edge_count)
        if body and body.others:
            self._warn_of_unknown(body, known, document)
        return document, options, given

    def options(self, members: Mapping[str, JsonValue]) -> tuple[Options, Given]:
        """Those that stand alone, and those that can only be read once the graph is."""
        fields, options = self.operation.options, Options(self.limits)
        sent = {**self.defaults, **members, **self.query}
        given = {name: sent.pop(name) for name in self.operation.members if name in sent}
        for name, value in _load(self.operation.schema, sent).items() if sent else ():
            if isinstance(fields[name], Vertices | Json):
                given[name] = value
            else:
                setattr(options, name, value)
        return options, given

    def _warn_of_unknown(self, body: JsonGraph, known: Collection[str], document: Document) -> None:
        """In another tool's JSON, only a member that looks like a misspelt option is worth a warning."""
        options = self.operation.options
        passed = DESCRIBING_MEMBERS if "warnings" in body.others else ("directed", "captions")
        unknown = [name for name in body.others if name not in known and name not in passed]
        for name in unknown[:MAX_FAULTS]:
            if name in INPUT.fields:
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

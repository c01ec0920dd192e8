"""The way of one request through an operation. HTTP, batches and the command share it."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches

from librt.strings import BytesWriter

from core.errors import MAX_FAULTS, Fault, clipped, invalid
from core.formats.body import Hints
from core.formats.json.dialects import DESCRIBING_MEMBERS, EDGE_MEMBERS, VERTEX_MEMBERS, JsonGraph
from core.formats.json.text import JsonValue
from core.formats.source import Source
from core.limits import Limits
from service.operations.options import Sent, Validator
from service.operations.request import Request
from service.operations.row import AnyOperation
from service.operations.running import run
from service.operations.shared_options import READING

_READING_VALIDATOR = Validator(READING)


@dataclass(frozen=True)
class Answer:
    """The bytes of an answer, whether it is yes, and the name of its form, such as json or svg."""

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
        defaults: Mapping[str, Sent] | None = None,
    ) -> None:
        self.operation = operation
        self.limits = limits
        self.defaults = defaults or {}
        self._pairs = list(query)
        self.query = _checked_query(self._pairs, operation.parameters)
        about_input = {name: self.query.pop(name) for name in READING if name in self.query}
        self.hints = replace(hints, **_READING_VALIDATOR.load(about_input)) if about_input else hints
        self.size: tuple[int, int] | None = None  # vertices and edges, once a graph is read

    def with_body(self, hints: Hints, options: list[tuple[str, str]]) -> "Call":
        """Return the call with the body's media type, and with a form's other fields as options."""
        if options:
            return Call(self.operation, self._pairs + options, self.limits, hints, self.defaults)
        if hints.media_type or hints.charset:
            self.hints = replace(self.hints, media_type=hints.media_type, charset=hints.charset)
        return self

    def answer(self, data: bytes) -> Answer:
        """Read a body and answer it."""
        request, options = self.read(data, self.hints)
        out = BytesWriter()
        is_yes = run(self.operation, request, options, out)
        return Answer(out.getvalue(), is_yes, request.output)

    def read(self, data: bytes, hints: Hints) -> tuple[Request, object]:
        """Read a body. Return the request, and the operation's options from the query and the body together."""
        known = [*self.operation.options, *self.operation.option_set.body_members]
        source = Source(data, hints, self.limits, known)
        body = source.json
        members: dict[str, JsonValue] = {}
        if body is not None:
            members = {name: JsonValue(body.text, body.others[name]) for name in known if name in body.others}
        options, output = self.options(members)
        request = Request(source.read(self.operation.wanted(options, output)), self.limits, output)
        self.size = (request.graph.size, request.graph.edge_count)
        if body is not None and body.others:
            self._warn_of_unknown(body, known, request)
        return request, options

    def options(self, members: Mapping[str, JsonValue]) -> tuple[object, str]:
        """Validate the query together with these members of a body. Return the operation's options, and the output."""
        option_set = self.operation.option_set
        sent: dict[str, Sent] = {**self.defaults, **members, **self.query}
        unvalidated = {name: sent.pop(name) for name in option_set.body_members if name in sent}
        values = self.operation.validator.load(sent)
        output = values.pop("output", "json")
        return option_set.filled(values | unvalidated), output

    def _warn_of_unknown(self, body: JsonGraph, known: Collection[str], request: Request) -> None:
        """In another tool's JSON, only a member that looks like a misspelt option is worth a warning."""
        options = self.operation.options
        passed = DESCRIBING_MEMBERS if "warnings" in body.others else ("directed", "captions")
        unknown = [name for name in body.others if name not in known and name not in passed]
        for name in unknown[:MAX_FAULTS]:
            if name in READING:
                hint = " It belongs in the query."
            elif body.is_foreign:
                hint = "" if name == "graph" else _suggestion(name, options, 0.8)
            else:
                hint = _suggestion(name, [*options, *VERTEX_MEMBERS, *EDGE_MEMBERS])
            if hint or not body.is_foreign:
                detail = f"The member {clipped(name)!r} is no option of {self.operation.name}, and was ignored.{hint}"
                request.warn("unknown-member", detail)
        if len(unknown) > MAX_FAULTS and not body.is_foreign:
            request.warn("unknown-member", f"{len(unknown) - MAX_FAULTS} more members were ignored.")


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

"""The way of one request through an operation. HTTP, batches and the command share it."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from core.errors import MAX_FAULTS, Fault, clipped, invalid
from core.formats.hints import Hints
from core.formats.json.dialects import DESCRIBING_MEMBERS, EDGE_MEMBERS, VERTEX_MEMBERS, JsonGraph
from core.formats.json.text import ARRAY, JsonValue
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Document, Wanted
from service.operations.options import Sent, Validator
from service.operations.request import CommonOptions, Request
from service.operations.row import AnyOperation
from service.operations.running import run
from service.operations.shared_options import READING

_READING_VALIDATOR = Validator(READING)
_ALSO_HINTS = ("edge_ids", "ordered")  # options that may be in the body, and yet change how it is read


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
        also_hints = operation.validator.load({name: self.query[name] for name in _ALSO_HINTS if name in self.query})
        if also_hints:
            self.hints = replace(self.hints, **also_hints)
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
        body, is_yes = run(self.operation, request, options)
        return Answer(body, is_yes, request.output)

    def read(self, data: bytes, hints: Hints) -> tuple[Request, object]:
        """Read a body. Return the request, and the operation's options from the query and the body together."""
        known = self.operation.members
        source = Source(data, hints, self.limits, known)
        body = source.json
        values = self._values({} if body is None else self._members(body, known))
        common, options = self._common(values), self.operation.option_set.filled(values)
        late_hints = self._late_hints(values, hints)
        if late_hints:
            hints = replace(hints, **late_hints)
            source = Source(data, hints, self.limits, known)
        wanted = self.operation.wanted(options, common.output)
        document = _read(source, wanted, hints, values.get("coordinates", False), self.limits)
        request = common.request(document, self.limits)
        self.size = (request.graph.size, request.graph.edge_count)
        if body is not None and body.others:
            self._warn_of_unknown(body, known, request)
        return request, options

    def options(self, members: Mapping[str, Sent]) -> tuple[object, str]:
        """Validate the query together with these members of a body. Return the operation's options, and the output."""
        values = self._values(members)
        return self.operation.option_set.filled(values), self._common(values).output

    def common_options(self) -> CommonOptions:
        """Return what makes the requests for graphs that bring no options of their own."""
        return self._common(self._values({}))

    def _members(self, body: JsonGraph, known: Collection[str]) -> dict[str, Sent]:
        """Return the members of a JSON body that are options."""
        others = body.others
        members: dict[str, Sent] = {name: JsonValue(body.text, others[name]) for name in known if name in others}
        if "edge_ids" in members and body.text.kind(others["edge_ids"]) == ARRAY:
            members["edge_ids"] = "id"  # the ids themselves stand beside the edges, as in an answer of /read
        is_from_networkx = "directed" in others and "graph" in others and "format" not in others
        if is_from_networkx and not self.operation.follows_networkx:
            members.pop("multigraph", None)
        return members

    def _values(self, members: Mapping[str, Sent]) -> dict[str, Any]:
        sent: dict[str, Sent] = {**self.defaults, **members, **self.query}
        if not sent:
            return {}
        unvalidated = {name: sent.pop(name) for name in self.operation.option_set.body_members if name in sent}
        values: dict[str, Any] = self.operation.validator.load(sent) | unvalidated
        if values.get("output", "json") != "json":
            values = {**self.operation.output(values["output"]).implies(values), **values}
        return values

    def _common(self, values: Mapping[str, Any]) -> CommonOptions:
        return CommonOptions(values.get("output", "json"), values.get("multigraph", False), values.get("edge_ids"))

    def _late_hints(self, values: Mapping[str, Any], hints: Hints) -> dict[str, Any]:
        """Return what the options say about reading, where that was not known before the body had been looked at."""
        names = [name for name in (*_ALSO_HINTS, "polygons") if name in values]
        return {name: values[name] for name in names if getattr(hints, name) is None}

    def _warn_of_unknown(self, body: JsonGraph, known: Collection[str], request: Request) -> None:
        """In another tool's JSON, only a member that looks like a misspelt option is worth a warning."""
        options = self.operation.options
        passed = list(DESCRIBING_MEMBERS) if "warnings" in body.others else ["directed", "captions"]
        if request.multigraph:
            passed.append("multigraph")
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


def _read(source: Source, wanted: Wanted, hints: Hints, uses_coordinates: bool, limits: Limits) -> Document:
    """Read the document. If its own drawing matters, follow its curves and join its lines as the request says."""
    if not (hints.split or hints.snap or uses_coordinates):
        return source.read(wanted)
    from core.formats.maps.lines import as_line_work

    document = source.read(wanted.also(Wanted(positions=True)))
    return as_line_work(document, hints.split, hints.snap, limits, uses_coordinates)


def _suggestion(name: str, known: Iterable[str], likeness: float = 0.6) -> str:
    from difflib import get_close_matches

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

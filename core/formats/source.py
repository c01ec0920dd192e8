"""From bytes to a document: decode, find the format, read."""

# build: interpreted

import re
from collections.abc import Collection

from core.errors import Invalid, NotALiteral, Refusal, Unreadable, invalid
from core.formats.body import Body, Hints
from core.formats.builder import Builder
from core.formats.decoding import GUESSED_ENCODING, to_utf8, without_invisible_padding
from core.formats.graph6 import recognise_graph6
from core.formats.json.dialects import JsonGraph
from core.formats.json.text import JsonText
from core.formats.plantri import PLANAR_CODE
from core.formats.python import as_json, recognise_python
from core.formats.recognition import READERS, Recognition, confirm, recognise
from core.formats.unread import refuse_known
from core.limits import Limits
from core.model.document import Document, Wanted

FORMATS = ("json", *READERS, "python", "geojson")

_IN_JSON = ("json", "python", "geojson")
_MEDIA_TYPES = {
    **dict.fromkeys(["csv", "tab-separated-values"], "edgelist"),
    **dict.fromkeys(["graph6", "sparse6"], "graph6"),
    **dict.fromkeys(["xml", "graphml"], "graphml"),
    **dict.fromkeys(["vnd.graphviz", "dot"], "dot"),
    **{"json": "json", "dimacs": "dimacs", "matrix-market": "mtx", "gml": "gml"},
}
_JSON = re.compile(rb"\s*+(?:\{|\[\s*+(?:[\[\]{\"\d-]|\Z)|(?:null|true|false|-?[0-9.]++|\"[^\"\n]*+\")\s*+\Z)")
_LITERAL = re.compile(rb"[^\[{(]*+(?:(?<=\w)\(|[\[{]\s*+[(\[{'\"]|\{)")


class Source:
    """For JSON, `json` has the members beside the graph even before `read`."""

    def __init__(self, data: bytes, hints: Hints, limits: Limits, option_names: Collection[str] = ()) -> None:
        self.json: JsonGraph | None = None
        self._warnings: list[tuple[str, str]] = []
        is_binary = hints.input == "planar_code" or (hints.input is None and PLANAR_CODE.match(data))
        self.body = Body(data if is_binary else to_utf8(data, hints.charset, self._warnings), hints, limits)
        self.found = Recognition("planar_code") if is_binary else self._recognise(option_names)
        takes_columns = self.found.format == "edgelist" or self.json is not None
        if (hints.columns is not None and not takes_columns) or (
            hints.header is not None and self.found.format != "edgelist"
        ):
            detail = f"It applies to edge lists, and the body is {self.found.format}. Drop it."
            detail += " If the body is an edge list after all, set input=edgelist." * (hints.input is None)
            raise invalid([{"parameter": "header" if hints.header is not None else "columns", "detail": detail}])

    def read(self, wanted: Wanted | None = None) -> Document:
        body, name, doubt = self.body, self.found.format, self.found.claim.doubt
        builder = Builder(body.limits, len(body.text), wanted, body.hints.weight, body.hints.edge_ids)
        if self._warnings:
            builder.guess(*GUESSED_ENCODING, "Save it as UTF-8, or state its charset in Content-Type.")
        if doubt:
            what = f"The body was read as {name}, since {doubt}."
            builder.guess("format-guessed", what, "The option input names another format.", f"If so, set input={name}.")
        if self.json is not None:
            self.json.read(builder)
            builder.doubt_islands()
        else:
            self._read_text(builder)
        return builder.finish(name, body.hints.strict, body.text)

    def _read_text(self, builder: Builder) -> None:
        try:
            READERS[self.found.format](self.body, builder)
        except (Invalid, Unreadable) as refusal:
            if b"\n" not in self.body.text and self.found.format in ("edgelist", "dimacs", "mtx", "graph6", "dot"):
                raise _with_curl_hint(refusal) from None
            raise

    def _recognise(self, option_names: Collection[str]) -> Recognition:
        body, hints = self.body, self.body.hints
        stated = _MEDIA_TYPES.get(hints.media_type.partition("/")[2].rpartition("+")[2].removeprefix("x-"))
        if hints.input in (None, *_IN_JSON):
            text, name = _json_text(body, hints.input or stated)
            if text is not None:
                self.json = JsonGraph(text, option_names, hints)
                return Recognition("geojson" if self.json.is_geojson() else name)
        if hints.input is None and stated not in (None, "edgelist") and (stated != "graphml" or body.head[:1] == b"<"):
            refuse_known(body)
            return Recognition(str(stated))
        if hints.input in (None, "edgelist", "adjlist", "matrix"):
            tidy = Body(without_invisible_padding(body.data), hints, body.limits)
            tidy = body if tidy.text == body.data else tidy
            found = confirm(tidy, hints.input) if hints.input else recognise(tidy, stated == "edgelist")
            self.body = tidy if found.format in ("edgelist", "adjlist", "matrix") else body
            return found
        return Recognition(str(hints.input))


def _json_text(body: Body, stated: str | None) -> tuple[JsonText | None, str]:
    """Valid JSON is JSON whatever the media type says. What only starts like it may be a Python literal."""
    failure: Refusal | None = None
    if stated in ("json", "geojson") or (stated != "python" and _JSON.match(body.text, 0, 1 << 18)):
        try:
            return JsonText(body.text, body.limits), "json"
        except Unreadable as error:
            failure = error
    if stated is None and len(body.text) > 60 and recognise_graph6(body):
        return None, ""
    if stated == "python" or recognise_python(body):
        try:
            data, is_json = as_json(body)
            if is_json or stated not in ("json", "geojson"):
                return JsonText(data, body.limits, True), "json" if is_json else "python"
        except NotALiteral as error:
            is_likely = stated is None and (failure or _LITERAL.match(body.head, 0, 2000)) and body.head[:1] != b"#"
            if stated == "python" or (is_likely and not error.is_json):
                failure = error
    if failure is None or stated not in (None, *_IN_JSON):
        return None, ""
    refuse_known(body)
    raise failure


def _with_curl_hint(refusal: Refusal) -> Refusal:
    hint = " The body is one line: curl -d @file strips line ends, so use --data-binary @file."
    return type(refusal)(refusal.detail + hint, refusal.faults)

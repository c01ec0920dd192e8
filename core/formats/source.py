"""From bytes to a document in three steps: decode the bytes, find their format, and read it."""

# build: interpreted

from collections.abc import Collection

from core.errors import Invalid, NotALiteral, Refusal, Unreadable, invalid
from core.formats import catalog
from core.formats.body import Body, Hints
from core.formats.builder import Builder
from core.formats.decoding import GUESSED_ENCODING, to_utf8, without_invisible_padding
from core.formats.graph6 import recognise_graph6
from core.formats.json.dialects import JsonGraph
from core.formats.json.text import STRING, JsonText
from core.formats.patterns import lazy_pattern
from core.formats.recognition import Recognition, confirm, recognise
from core.limits import Limits
from core.model.document import Document, Wanted

FORMATS = tuple(catalog.FORMATS)

_PYTHON = catalog.FORMATS["python"]
_TABLES = ("edgelist", "adjlist", "matrix")  # they are often pasted, and so get invisible padding
_NEED_LINE_ENDS = ("edgelist", "dimacs", "mtx", "graph6", "dot")
_PLANAR_CODE_HEADERS = (b">>planar_code<<", b">>planar_code le<<", b">>planar_code be<<")
_JSON = lazy_pattern(rb"\s*+(?:\{|\[\s*+(?:[\[\]{\"\d-]|\Z)|(?:null|true|false|-?[0-9.]++|\"[^\"\n]*+\")\s*+\Z)")
_LITERAL = lazy_pattern(rb"[^\[{(]*+(?:(?<=\w)\(|[\[{]\s*+[(\[{'\"]|\{)")


class Source:
    """A body whose format is known, and which is ready to be read.

    If the body is JSON, `json` has the members that stand beside the graph. They are there before `read` is called,
    because they can be options that say what is to be read.
    """

    def __init__(self, data: bytes, hints: Hints, limits: Limits, option_names: Collection[str] = ()) -> None:
        self.json: JsonGraph | None = None
        self._warnings: list[tuple[str, str]] = []
        if hints.input == "planar_code" or (hints.input is None and data.startswith(_PLANAR_CODE_HEADERS)):
            self.body = Body(data, hints, limits)
            self.found = Recognition("planar_code")
        else:
            self.body = Body(to_utf8(data, hints.charset, self._warnings), hints, limits)
            self.found = self._recognise(option_names)
        if hints.header is not None or hints.columns is not None:
            self._refuse_options_for_tables()
        if hints.polygons or hints.name or hints.object or hints.touch != "border":
            self._refuse_options_for_maps()

    def read(self, wanted: Wanted | None = None) -> Document:
        """Read the graph, and whatever else is `wanted`."""
        body, name, doubt = self.body, self.found.format, self.found.match.doubt
        builder = Builder(body.limits, len(body.text), wanted, body.hints)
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
        read = catalog.function(catalog.FORMATS[self.found.format].reader)
        try:
            read(self.body, builder)
        except (Invalid, Unreadable) as refusal:
            if b"\n" not in self.body.text and self.found.format in _NEED_LINE_ENDS:
                raise _with_curl_hint(refusal) from None
            raise

    def _recognise(self, option_names: Collection[str]) -> Recognition:
        body, hints = self.body, self.body.hints
        by_media_type = catalog.format_of_media_type(hints.media_type) if hints.media_type else None
        if hints.input is None or catalog.is_json(hints.input):
            text = _json_text(body, hints.input or by_media_type)
            if text is not None and text.is_python and text.kind(text.root) == STRING:  # Sage's Graph("graph6")
                self.body = Body(text.string(text.root).encode(), hints, body.limits)
                return Recognition("graph6")
            if text is not None:
                self.json = JsonGraph(text, option_names)
                return Recognition(self.json.format() or ("python" if text.is_python else "json"))
        if hints.input is not None and hints.input not in _TABLES:
            return Recognition(hints.input)
        if hints.input is None and by_media_type is not None and _settles_format(by_media_type, body):
            catalog.function("unread:refuse_known")(body)
            return Recognition(by_media_type)
        tidy = _tidied(body)
        found = confirm(tidy, hints.input) if hints.input else recognise(tidy, by_media_type == "edgelist")
        if found.format in _TABLES:
            self.body = tidy
        return found

    def _refuse_options_for_tables(self) -> None:
        """Refuse `header` and `columns` for a body that has no such thing. JSON can have columns."""
        hints = self.body.hints
        if self.found.format != "edgelist" and (hints.header is not None or self.json is None):
            detail = f"It applies to edge lists, and the body is {self.found.format}. Drop it."
            if hints.input is None:
                detail += " If the body is an edge list after all, set input=edgelist."
            raise invalid([{"parameter": "header" if hints.header is not None else "columns", "detail": detail}])

    def _refuse_options_for_maps(self) -> None:
        hints = self.body.hints
        if self.found.format not in ("geojson", "topojson"):
            option = next((name for name in ("polygons", "name", "object") if getattr(hints, name)), "touch")
            detail = f"It applies to GeoJSON and TopoJSON, and the body is {self.found.format}. Drop it."
            if option == "polygons":
                detail += " For a colouring, drop output=geojson too, which implies it."
            raise invalid([{"parameter": option, "detail": detail}])


def _tidied(body: Body) -> Body:
    """Return the body as the readers of tables want it: without invisible padding, and with any borders in ASCII."""
    data = without_invisible_padding(body.data)
    if not data[:4000].isascii():
        data = catalog.function("tables.borders:with_ascii_borders")(data)
    return body if data == body.data else Body(data, body.hints, body.limits)


def _settles_format(by_media_type: str, body: Body) -> bool:
    """Say whether a media type is to be believed. CSV can also be a matrix, and GML is often called XML."""
    if by_media_type == "graphml":
        return body.head.startswith(b"<")
    return by_media_type != "edgelist"


def _json_text(body: Body, stated: str | None) -> JsonText | None:
    """Return the body as JSON, or None if it is another format.

    Valid JSON is JSON whatever the media type says. What only starts like it may be a Python literal.
    """
    must_be_json = stated not in (None, "python") and catalog.is_json(stated)
    failure: Refusal | None = None
    if must_be_json or (stated != "python" and _JSON.match(body.text, 0, 1 << 18)):
        try:
            return JsonText(body.text, body.limits)
        except Unreadable as error:
            failure = error
    if failure is not None or body.text.startswith(b"\x1e"):
        features = catalog.function("maps.sequences:feature_lines_as_list")(body.text)
        if features is not None:
            return JsonText(features, body.limits)
    if stated is None and len(body.text) > 60 and recognise_graph6(body):  # 60 vertices make it start with a brace
        return None
    if stated == "python" or (body.has_any(_PYTHON.clues) and catalog.function("python:recognise_python")(body)):
        try:
            data, is_json = catalog.function("python:as_json")(body)
            if is_json or not must_be_json:
                return JsonText(data, body.limits, is_checked=True, is_python=not is_json)
        except NotALiteral as error:
            looks_like_one = (failure or _LITERAL.match(body.head, 0, 2000)) and not body.head.startswith(b"#")
            if stated == "python" or (stated is None and looks_like_one and not error.is_json):
                failure = error
    if failure is None or not (stated is None or catalog.is_json(stated)):
        return None
    catalog.function("unread:refuse_known")(body)
    if stated is None and catalog.function("tables.typed:bracketed_pairs")(body):  # a literal but for its bare names
        return None
    raise failure


def _with_curl_hint(refusal: Refusal) -> Refusal:
    hint = " The body is one line: curl -d @file strips line ends, so use --data-binary @file."
    return type(refusal)(refusal.detail + hint, refusal.faults)

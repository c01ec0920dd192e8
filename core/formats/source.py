"""A body whose format is known: by the caller's word, or from its content."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

from core.errors import Invalid, Refusal, Unreadable, invalid
from core.formats.adjacency_list import read_adjacency_list
from core.formats.builder import Builder, Document
from core.formats.decoding import to_utf8
from core.formats.dimacs import read_dimacs
from core.formats.dot import read_dot
from core.formats.gml import read_gml
from core.formats.graph6 import is_graph6, read_graph6
from core.formats.graphml import read_graphml
from core.formats.json.graph import JsonGraph
from core.formats.json.text import JsonText
from core.formats.matrix_market import read_matrix_market
from core.formats.pajek import read_pajek
from core.formats.tables.edge_list import read_edge_list
from core.limits import Limits

_READERS: dict[str, Callable[[bytes, Builder], None]] = {
    "graph6": read_graph6,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
    "graphml": read_graphml,
    "gml": read_gml,
    "dot": read_dot,
    "gexf": read_graphml,
    "pajek": read_pajek,
    "adjlist": read_adjacency_list,
}
FORMATS = ("json", "edgelist", *_READERS)

_MEDIA_TYPES = {
    "json": "json",
    "csv": "edgelist",
    "tab-separated-values": "edgelist",
    "graph6": "graph6",
    "sparse6": "graph6",
    "dimacs": "dimacs",
    "matrix-market": "mtx",
    "xml": "graphml",
    "graphml": "graphml",
    "gml": "gml",
    "vnd.graphviz": "dot",
    "dot": "dot",
}

_JSON = re.compile(rb"\s*+(?:\{|\[\s*+(?:[\[\]{\"\d-]|\Z)|(?:null|true|false|-?[0-9.]++|\"[^\"\n]*+\")\s*+\Z)")
_DOT_GAP = rb"(?:\s++|//[^\n]*+|/\*.*?\*/|\#[^\n]*+)*+"
_DOT_NAME = rb'(?:"(?:[^"\\]|\\.)*+"|[\w.\x80-\xff-]++)?'
_SIGNATURES = [
    (name, re.compile(pattern, re.IGNORECASE | re.DOTALL))
    for name, pattern in (
        ("graphml", rb"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|graph|html|svg)[\s>])"),
        ("mtx", rb"\s*+%%?MatrixMarket"),
        ("graph6", rb"\s*+>>(?:graph|sparse|digraph)6<<"),
        ("pajek", rb"(?:\s++|%[^\n]*+)*+\*(?:network|vertices)\b"),
        ("dot", _DOT_GAP + rb"(?:strict\s++)?(?:di)?graph\b" + _DOT_GAP + _DOT_NAME + _DOT_GAP + rb"\{"),
        ("gml", rb'(?:\s++|\#[^\n]*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\['),
        ("dimacs", rb"(?:\s++|[c#%][^\n]*+)*+p[ \t]++(?:[a-z]\w*+[ \t]++\d|\d++[ \t]++\d++\s++[ec]\s)"),
        ("dimacs", rb"(?:\s++|c\b[^\n]*+)*+(?:e[ \t]++\d++[ \t]++\d++\s++)++(?:e[ \t\d]*+)?\Z"),
        ("adjlist", rb"\#[^\n]*+\n\# GMT "),
    )
]
_HEAD_BYTES = 1 << 18


@dataclass(frozen=True)
class Hints:
    """What the caller said about the body."""

    input: str | None = None
    media_type: str = ""
    charset: str | None = None
    columns: list[str] | None = None
    header: bool | None = None


class Source:
    """For JSON, `json` has the members beside the graph even before `read`."""

    def __init__(self, data: bytes, hints: Hints, limits: Limits, option_names: Collection[str] = ()) -> None:
        self.hints = hints
        self.limits = limits
        self.warnings: list[tuple[str, str]] = []
        self.data = to_utf8(data, hints.charset, self.warnings)
        self.format = hints.input or _detect(self.data, hints, limits)
        if self.format != "edgelist" and (hints.columns is not None or hints.header is not None):
            detail = f"It applies to edge lists, and the body is {self.format}. Drop it, or set input=edgelist."
            raise invalid([{"parameter": "header" if hints.columns is None else "columns", "detail": detail}])
        self.json = JsonGraph(JsonText(self.data, limits), option_names) if self.format == "json" else None

    def read(self) -> Document:
        builder = Builder(self.limits, len(self.data))
        builder.warnings.extend(self.warnings)
        if self.json is not None:
            self.json.read(builder)
            return builder.finish()
        try:
            self._read_text(builder)
        except (Invalid, Unreadable) as refusal:
            if b"\n" not in self.data and self.format in ("edgelist", "dimacs", "mtx", "graph6", "dot"):
                raise _with_curl_hint(refusal) from None
            raise
        return builder.finish()

    def _read_text(self, builder: Builder) -> None:
        data = self.data if self.data.endswith(b"\n") else self.data + b"\n"
        if self.format != "edgelist":
            _READERS[self.format](data, builder)
        elif self.hints.columns is None and re.fullmatch(rb"\d++[ \t,;]++\d\d++[ \t,;]++\d++", self.data):
            raise Invalid("Three numbers could be one edge with a weight, or two edges that lost their line end.")
        else:
            data = _without_invisible_padding(data)
            read_edge_list(data, builder, self.hints.columns, self.hints.header)


def _detect(data: bytes, hints: Hints, limits: Limits) -> str:
    subtype = hints.media_type.partition("/")[2].rpartition("+")[2].removeprefix("x-")
    stated = _MEDIA_TYPES.get(subtype)
    looks_like_json = _JSON.match(data) is not None
    if stated is not None:
        return "json" if looks_like_json and stated != "json" and _is_json(data, limits) else stated
    if looks_like_json and not (len(data) > 60 and is_graph6(data[:400].strip())):
        return "json"
    head = data[:_HEAD_BYTES] + b"\n"
    for name, signature in _SIGNATURES:
        if signature.match(head):
            return name
    first = data.lstrip().partition(b"\n")[0].rstrip() if not re.search(rb"[^\s?-~:&;]|\S[ \t]+\S", head) else b""
    return "graph6" if is_graph6(first) or first.startswith(b"&") else "edgelist"


def _is_json(data: bytes, limits: Limits) -> bool:
    try:
        JsonText(data, limits)
    except Unreadable:
        return False
    return True


def _without_invisible_padding(data: bytes) -> bytes:
    """No-break and zero-width spaces, and stray byte-order marks, beside a separator or a line end."""
    if data.isascii():
        return data
    invisible = rb"(?:\xc2\xa0|\xe2\x80[\x8b\xaf]|\xef\xbb\xbf|\xe3\x80\x80)"
    return re.sub(rb"(?<![^\s,;|])%s++|(?<![\xa0\x8b\xaf\xbf\x80])%s++(?=[\s,;|])" % (invisible, invisible), b"", data)


def _with_curl_hint(refusal: Refusal) -> Refusal:
    hint = " The body is one line: curl -d @file strips line ends, so use --data-binary @file."
    return type(refusal)(refusal.detail + hint, refusal.faults)

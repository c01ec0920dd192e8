"""What a node says of its vertex: its name, where it lies, and its caption."""

import math
from typing import Final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.json.scan import plain_label_end
from core.formats.json.text import ARRAY, NUMBER, OBJECT, STRING, JsonText
from core.formats.positions import LATITUDES, LONGITUDES
from core.support.arrays import NONE

_LONGITUDES: Final = [name.encode() for name in LONGITUDES]
_LATITUDES: Final = [name.encode() for name in LATITUDES]
_POINT: Final = [b"pos", b"position", b"coordinates", b"coords"]
_HOLDERS: Final = [b"data", b"attributes", b"metadata", b"position", b"pos"]
_CAPTIONS: Final = [b"label", b"name", b"caption"]
_EXACT_IN_DOUBLES: Final = 2.0**53


def name_in(text: JsonText, node: i64, key: bytes) -> i64:
    """Return where a node's label is, or NONE. `key` is the member that holds it, if the node is an object."""
    if text.kind(node) == ARRAY:  # networkx: [node, attributes]
        name = text.first(node)
        return name if name != NONE and text.kind(text.after(name)) == OBJECT else node
    if text.kind(node) != OBJECT:
        return node
    name = text.member(node, key)
    return name if name != NONE else cytoscape_id(text, node)


def cytoscape_id(text: JsonText, node: i64) -> i64:
    """Return where the id under "data" is. networkx writes a string there, and an integer or a tuple as its value."""
    data = text.member(node, b"data")
    name, value = text.member(data, b"id"), text.member(data, b"value")
    if name == NONE or text.kind(value) not in (ARRAY, NUMBER) or text.member(data, b"name") == NONE:
        return name
    if text.kind(value) == ARRAY:
        return value if text.shown(name).startswith('"(') else name
    return value if text.spelling(value) == text.spelling(name) else name


def describe(text: JsonText, node: i64, builder: Builder, vertex: i64) -> None:
    """Give the builder the position and the caption of a vertex from its node, as far as they are wanted."""
    if not (builder.wanted.positions or builder.wanted.captions) or vertex >= builder.labels.size:
        return
    if text.kind(node) == ARRAY and text.first(node) != NONE:  # networkx: [node, attributes]
        node = text.after(text.first(node))
    _describe(text, node, builder, vertex, True)


def read_descriptions(text: JsonText, members: dict[str, int], builder: Builder) -> None:
    """Read the lists `positions` and `captions`, as `/read` writes them."""
    for name, is_wanted in (("positions", builder.wanted.positions), ("captions", builder.wanted.captions)):
        at: i64 = members.get(name, NONE)
        item = text.first(at) if is_wanted and text.kind(at) == ARRAY else i64(NONE)
        while item != NONE:
            label = text.member(item, b"vertex")
            if label != NONE and (vertex := text.label(label, builder.labels)) >= 0:
                _describe(text, item, builder, vertex, False)
            item = text.after(item)


def _describe(text: JsonText, node: i64, builder: Builder, vertex: i64, looks_inside: bool) -> None:
    """A position that is set later wins: first one in a member such as data, then a point, and last x and y."""
    x: i64 = NONE
    y: i64 = NONE
    point: i64 = NONE
    key = text.first(node) if text.kind(node) == OBJECT else i64(NONE)
    while key != NONE:
        value = text.value_of(key)
        kind = text.kind(value)
        if kind == OBJECT:
            if looks_inside and _is_among(text, key, _HOLDERS):
                _describe(text, value, builder, vertex, False)
        elif kind == ARRAY:
            if _is_among(text, key, _POINT):
                point = text.first(value)
        elif text.is_named(key, b"x"):
            x = value
        elif text.is_named(key, b"y"):
            y = value
        elif _is_among(text, key, _LONGITUDES):
            builder.coordinate(vertex, "lon", text.number(value))
        elif _is_among(text, key, _LATITUDES):
            builder.coordinate(vertex, "lat", text.number(value))
        elif kind == STRING and builder.wanted.captions and _is_among(text, key, _CAPTIONS):
            is_better = text.is_named(key, b"label") or vertex not in builder.attributes.captions
            if is_better and text.string(value) != builder.labels.text(vertex):
                builder.caption(vertex, text.string(value))
        key = text.after(value)
    if builder.wanted.positions:
        if point != NONE:
            _place(text, builder, vertex, point, text.after(point))
        _place(text, builder, vertex, x, y)


def _place(text: JsonText, builder: Builder, vertex: i64, x_at: i64, y_at: i64) -> None:
    x, y = text.number(x_at), text.number(y_at)
    if math.isnan(x) or math.isnan(y):
        return
    builder.place(vertex, x, y)
    exact = builder.attributes.exact
    if len(exact) == 0 and abs(x) < _EXACT_IN_DOUBLES and abs(y) < _EXACT_IN_DOUBLES:
        return
    for axis, at in enumerate((x_at, y_at)):
        exact.pop(2 * vertex + axis, 0)
        is_integer = text.kind(at) == NUMBER and plain_label_end(text.data, at) != NONE
        if is_integer and _EXACT_IN_DOUBLES <= abs(text.number(at)) < math.inf:
            exact[2 * vertex + axis] = int(text.name(at))


def _is_among(text: JsonText, key: i64, names: list[bytes]) -> bool:
    for name in names:
        if text.is_named(key, name):
            return True
    return False

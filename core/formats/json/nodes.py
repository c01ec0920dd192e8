"""What a node object says besides its name: where it lies, and what to call it."""

import math
from typing import Final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.json.text import ARRAY, OBJECT, STRING, JsonText
from core.support.arrays import NONE

_X: Final = [b"x", b"lon", b"lng", b"longitude"]
_Y: Final = [b"y", b"lat", b"latitude"]
_POINT: Final = [b"pos", b"position", b"coordinates", b"coords"]
_HOLDERS: Final = [b"data", b"attributes", b"metadata", b"position", b"pos"]
_CAPTIONS: Final = [b"label", b"name", b"caption"]


def describe(text: JsonText, node: i64, builder: Builder, vertex: i64) -> None:
    if not (builder.wanted.positions or builder.wanted.captions) or vertex >= builder.labels.size:
        return
    if text.kind(node) == ARRAY and text.first(node) != NONE:  # networkx: [node, attributes]
        node = text.after(text.first(node))
    _describe(text, node, builder, vertex, True)


def _describe(text: JsonText, node: i64, builder: Builder, vertex: i64, looks_inside: bool) -> None:
    x = y = math.nan
    key = text.first(node) if text.kind(node) == OBJECT else i64(NONE)
    while key != NONE:
        value = text.value_of(key)
        kind = text.kind(value)
        if kind == OBJECT:
            if looks_inside and _is_among(text, key, _HOLDERS):
                _describe(text, value, builder, vertex, False)
        elif kind == ARRAY:
            if _is_among(text, key, _POINT) and text.first(value) != NONE:
                x, y = text.number(text.first(value)), text.number(text.after(text.first(value)))
        elif _is_among(text, key, _X):
            x = text.number(value)
        elif _is_among(text, key, _Y):
            y = text.number(value)
        elif kind == STRING and builder.wanted.captions and _is_among(text, key, _CAPTIONS):
            is_better = text.is_named(key, b"label") or vertex not in builder.attributes.captions
            if is_better and text.string(value) != builder.labels.text(vertex):
                builder.caption(vertex, text.string(value))
        key = text.after(value)
    builder.place(vertex, x, y)


def _is_among(text: JsonText, key: i64, names: list[bytes]) -> bool:
    for name in names:
        if text.is_named(key, name):
            return True
    return False


def read_descriptions(text: JsonText, members: dict[str, int], builder: Builder) -> None:
    """The lists `positions` and `captions`, as `/read` writes them."""
    for name in ("positions", "captions"):
        at: i64 = members.get(name, NONE)
        is_wanted = builder.wanted.positions if name == "positions" else builder.wanted.captions
        item = text.first(at) if is_wanted and text.kind(at) == ARRAY else i64(NONE)
        while item != NONE:
            label = text.member(item, b"vertex")
            if label != NONE and (vertex := text.label(label, builder.labels)) >= 0:
                _describe(text, item, builder, vertex, False)
            item = text.after(item)

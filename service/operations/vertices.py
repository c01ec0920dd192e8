"""Finding the vertices that an option or a submitted answer names."""

import re
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Fault, Unreadable, clipped
from core.formats.json.runs import PlainRuns
from core.formats.json.text import ARRAY, STRING, JsonText, JsonValue
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_IN_QUERY: Final = re.compile(r"( *\[[^\[\]]*,[^\[\]]*\] *|[^,]*),")  # a comma inside a tuple parts nothing
_LONG_LIST_BYTES: Final = 500  # from here on, it pays to read many labels at once


class BadValue(Exception):
    """A value has the wrong shape, or names no vertex of the graph. `step` points to it from the option."""

    def __init__(self, detail: str, step: str = "") -> None:
        super().__init__(detail)
        self.detail = detail
        self.step = step


def fault_in(name: str, sent: JsonValue | str, detail: str, step: str = "") -> list[Fault]:
    """Describe a fault in an option, with a pointer if it came in the body."""
    sentence = detail[0].upper() + detail[1:]
    if isinstance(sent, str):
        return [{"parameter": name, "detail": sentence}]
    return [{"pointer": f"#/{name}{step}", "detail": sentence}]


def vertex_named(sent: JsonValue | str, labels: Labels) -> i64:
    """Return the vertex that an option names. Text from a query may stand for a string or for an integer."""
    if isinstance(sent, JsonValue):
        return vertex_at(sent.text, sent.at, labels)
    string, integer = labels.of(sent), labels.spelled(sent)
    if string == NONE and sent.startswith("["):
        string = _tuple_named(sent, labels)
    if string != NONE and integer != NONE:
        raise BadValue(f"{clipped(sent)} is both an integer and a string here, so name it in the JSON body")
    if string == NONE and integer == NONE:
        raise BadValue(f"{clipped(sent)!r} is not a vertex of the graph")
    return max(string, integer)


def vertices_named(sent: JsonValue | str, labels: Labels) -> vec[i32]:
    """Return the vertices that an option lists. In a query they have commas between them."""
    if isinstance(sent, JsonValue):
        return vertices_at(sent.text, sent.at, labels)
    vertices = Stack()
    names = _IN_QUERY.findall(sent + ",") if sent else []
    for name in names:
        is_exact = labels.of(name) != NONE  # a label may itself have blanks round it
        vertices.push(vertex_named(name if is_exact else name.strip(), labels))
    return vertices.to_vec()


def _tuple_named(sent: str, labels: Labels) -> i64:
    try:
        return max(JsonText(sent.encode(), labels.limits).label(0, labels), i64(NONE))
    except Unreadable:
        return NONE


def vertex_at(text: JsonText, at: i64, labels: Labels) -> i64:
    """Return the vertex whose label starts at a place in JSON text."""
    vertex = text.label(at, labels)
    if vertex >= 0:
        return vertex
    spelling = text.spelling(at)
    if spelling is None and vertex == NONE:
        raise BadValue(f"{text.shown(at)} is not a vertex of the graph")
    if spelling is None:
        raise BadValue(f"a vertex is a string or an integer, not {text.shown(at)}")
    twin = labels.spelled(spelling) if text.kind(at) == STRING else labels.of(spelling)
    hint = "" if twin == NONE else f", though {labels.name(twin)} is"
    raise BadValue(f"{text.shown(at)} is not a vertex of the graph{hint}")


def vertices_at(text: JsonText, at: i64, labels: Labels) -> vec[i32]:
    """Return the vertices of the list that starts at a place in JSON text."""
    if text.kind(at) != ARRAY:
        raise BadValue(f"expected a list of vertices, not {text.shown(at)}")
    vertices = Stack()
    item = text.first(at)
    runs = PlainRuns(text.data) if text.end(at) - at > _LONG_LIST_BYTES else None
    try:
        while item != NONE:
            count = i64(0) if runs is None else runs.read_labels(item, labels)
            if runs is None or count == 0:
                vertices.push(vertex_at(text, item, labels))
                item = text.after(item)
                continue
            for index in range(count):
                tick(vertices.size)
                vertices.push(runs.vertices[index])
            item = runs.item(count)
    except BadValue as error:
        raise BadValue(error.detail, f"/{vertices.size}") from None
    return vertices.to_vec()

"""The way from the compiled reader to the schemas, for an element that the reader does not take as plainly valid.

The element is turned into Python objects and loaded by its schema. The reader imports this module only then, so a
valid graph does not pay for it.
"""

# build: interpreted

from decimal import Decimal, InvalidOperation
from typing import Any

from marshmallow import ValidationError

from core.errors import Fault, Unreadable
from core.formats.json import schemas
from core.formats.json.text import ARRAY, BOOLEAN, NULL, NUMBER, STRING, JsonText
from core.model.labels import Labels
from core.support.arrays import NONE

_MOST_PARTS = 4  # of an edge that is a list; one more than a valid one has


def faults_of_member(text: JsonText, name: str, at: int, pointer: str) -> list[Fault]:
    """Return what `GraphSchema` finds wrong with its member "vertices" or "edges", which is no list."""
    messages = schemas.GraphSchema(partial=True).validate({name: _value(text, at)})
    return list(schemas.faults_in(messages[name], pointer))


def why_no_node(text: JsonText, name: int) -> str:
    """Say why a node cannot be added to the vertices. `name` is where its id is, or NONE if it has none."""
    try:
        node = schemas.Node().deserialize({} if name == NONE else {"id": _value(text, name)})
    except ValidationError as error:
        return str(error.messages[0])
    return schemas.listed_twice(node["id"])


def why_no_vertex(text: JsonText, at: int) -> str:
    """Say why a value names none of the vertices that are listed."""
    try:
        return schemas.not_listed(schemas.Vertex().deserialize(_value(text, at)))
    except ValidationError as error:
        return str(error.messages[0])


def load_edge(text: JsonText, item: int, pointer: str, labels: Labels) -> tuple[list[int], list[Fault]]:
    """Load an edge in which the reader found no two ends. Return its two vertices, or else its faults."""
    value = _value(text, item)
    if text.kind(item) == ARRAY:  # each part is cut short by itself, so that a long one does not hide the next
        value = [_value(text, part) for part in text.items(item)[:_MOST_PARTS]]
    try:
        edge = (schemas.SageEdge() if text.is_python else schemas.Edge()).deserialize(value)
    except ValidationError as error:
        return [], list(schemas.faults_in(error.messages, pointer))
    ends = [edge["source"], edge["target"]]
    vertices = [_vertex(end, labels) for end in ends]
    steps = ("0", "1") if isinstance(value, list) else ("source", "target")
    faults: list[Fault] = [
        {"pointer": f"{pointer}/{step}", "detail": schemas.not_listed(end)}
        for step, end, vertex in zip(steps, ends, vertices, strict=True)
        if vertex == NONE
    ]
    return vertices, faults


def _vertex(label: schemas.Label, labels: Labels) -> int:
    written = JsonText(schemas.as_json(label), labels.limits)
    return written.label(written.root, labels)


def _value(text: JsonText, at: int) -> Any:
    """Return a value as Python objects. A value with more parts than any label can have is cut short."""
    parts_left = text.limits.max_label_bytes + 64

    def convert(at: int) -> Any:
        nonlocal parts_left
        parts_left -= 1
        if text.is_scalar(at):
            return _scalar(text, at)
        items: list[Any] = []
        members: dict[str, Any] = {}
        item = text.first(at)
        while item != NONE and parts_left > 0:
            if text.kind(at) == ARRAY:
                items.append(convert(item))
            else:
                key, item = item, text.value_of(item)
                members[str(convert(key))] = convert(item)
            item = text.after(item)
        return items if text.kind(at) == ARRAY else members

    return convert(at)


def _scalar(text: JsonText, at: int) -> str | bool | Decimal | float | None:
    kind = text.kind(at)
    if kind == NULL:
        return None
    if kind == BOOLEAN:
        return text.number(at) == 1.0
    assert kind in (STRING, NUMBER)
    try:
        return text.string(at) if kind == STRING else Decimal(text.name(at))
    except Unreadable:  # the string has half a character
        return text.shown(at)
    except InvalidOperation:  # the exponent is enormous
        return float("inf")

"""The definition of our own JSON graph, as marshmallow schemas.

    {"vertices": ["a", "b", {"id": "c", "label": "The third"}],
     "edges": [["a", "b"], ["b", "c", 0.5], {"source": "c", "target": "a", "id": "e3"}]}

A schema costs several objects for each edge, which a graph of millions cannot afford. So the compiled reader in
`lists.py` is their fast path. It takes each element that is plainly valid. Any other it hands to the schema, which
either loads it or words its fault. `tests/core/formats/test_schemas.py` holds the reader and openapi.yaml to this file.

The shapes that other tools write are not defined here. `dialects.py` finds the vertices and edges in those.
"""

# build: interpreted

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import msgspec
from marshmallow import EXCLUDE, Schema, ValidationError, fields, validates_schema

from core.errors import Fault, clipped

Label = str | Decimal | tuple["Label", ...]  # a vertex as it is loaded; a Decimal is an integer of any size

as_json = msgspec.json.Encoder(decimal_format="number").encode


class _Element(fields.Field[Any]):
    """A field that words the fault of null itself, as it does for any other value."""

    def deserialize(self, value: Any, attr: str | None = None, data: Any = None, **kwargs: Any) -> Any:
        """Load a value. marshmallow would answer null with a message of its own."""
        if value is None:
            return self._deserialize(value, attr, data)
        return super().deserialize(value, attr, data, **kwargs)


class Vertex(_Element):
    """A string, an integer, or a tuple of those, which is written as a list. The number 2.0 is the integer 2."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Label:
        label = _label(value)
        if label is None or label == ():
            kinds = "a string, an integer or a list of those" if isinstance(value, list) else "a string or an integer"
            raise ValidationError(f"A vertex is {kinds}, not {shown(value)}. Write it as one of those.")
        return label


class Attribute(fields.Raw):
    """A member that only some operations use. Those judge its value, so here any value passes."""

    def __init__(self, description: str) -> None:
        super().__init__(allow_none=True, metadata={"description": description})


class NodeSchema(Schema):
    """A vertex with attributes. Members that are not named here are passed over."""

    class Meta:
        unknown = EXCLUDE

    id = Vertex(required=True, error_messages={"required": 'This node has no "id". Give every node one.'})
    label = Attribute("The text that pictures show in place of the id.")
    x = Attribute("Where the vertex lies, together with y.")
    y = Attribute("Where the vertex lies, together with x.")
    width = Attribute("The width of its box in a diagram.")
    height = Attribute("The height of its box in a diagram.")
    parent = Attribute("The id of the node that is its cluster in a diagram.")


class EdgeSchema(Schema):
    """An edge with attributes. Members that are not named here are passed over."""

    class Meta:
        unknown = EXCLUDE

    source = Vertex(required=True)
    target = Vertex(required=True)
    id = Attribute("A string or an integer, which the answer repeats if edge_ids=id is set.")
    weight = Attribute("A number, for the operations that weigh edges.")
    label = Attribute("The text beside the edge in a diagram.")


class Node(_Element):
    """An item of `vertices`: a bare vertex, an object as in `NodeSchema`, or a vertex and an object in a list."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, list) and len(value) > 1 and isinstance(value[1], dict):
            value = {**value[1], "id": value[0]}
        elif not isinstance(value, dict):
            value = {"id": value}
        try:
            return _NODE.load(value)
        except ValidationError as error:
            raise ValidationError(error.messages_dict["id"]) from None


class Edge(_Element):
    """An item of `edges`: an object as in `EdgeSchema`, or a pair.

    After the two ends of a pair may come a weight, an object of attributes, or null.
    """

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> Any:
        if isinstance(value, dict) and "source" in value and "target" in value:
            return _EDGE.load(value)
        if isinstance(value, list) and (len(value) == 2 or (len(value) == 3 and self.may_come_third(value[2]))):
            return self._load_pair(*value)
        raise ValidationError(
            f"An edge is a pair such as [1, 2], not {shown(value)}. A weight or an object of "
            'attributes may come third, or the edge may be {"source": 1, "target": 2}. For the rows of a table, '
            "name the two ends with the option columns."
        )

    def may_come_third(self, value: object) -> bool:
        """Say whether a value may follow the two ends."""
        return value is None or isinstance(value, dict) or _is_number(value)

    def _load_pair(self, source: object, target: object, third: object = None) -> Any:
        attributes = third if isinstance(third, dict) else {"weight": third}
        try:
            return _EDGE.load({**attributes, "source": source, "target": target})
        except ValidationError as error:
            by_position = {_PLACES[end]: messages for end, messages in error.messages_dict.items()}
            raise ValidationError(by_position) from None


class SageEdge(Edge):
    """An edge in a Python literal. Sage writes the edge's label third, and that may be a text."""

    def may_come_third(self, value: object) -> bool:
        """Say whether a value may follow the two ends."""
        return isinstance(value, str) or super().may_come_third(value)


def _list_of(item: _Element, required: bool = False) -> fields.List[Any]:
    message = "Expected a list, such as [1, 2, 3] for vertices or [[1, 2], [2, 3]] for edges."
    return fields.List(item, required=required, error_messages={"invalid": message, "null": message})


class GraphSchema(Schema):
    """A graph. The reader also takes `vertices` under the name `nodes`, and `edges` as `links`."""

    class Meta:
        unknown = EXCLUDE  # they are the operation's options

    vertices = _list_of(Node())  # without it, the vertices are the ends of the edges, as they first appear
    edges = _list_of(Edge(), required=True)
    directed = Attribute("Whether each edge points from its first end to its second. Only pictures show it.")

    @validates_schema(pass_original=True)
    def check_vertices(self, graph: Mapping[str, Any], original: Mapping[str, Any], **kwargs: Any) -> None:
        """A list of vertices has each vertex once, and has the ends of every edge."""
        if "vertices" not in graph:
            return
        listed: set[Label] = set()
        for index, node in enumerate(graph["vertices"]):
            if node["id"] in listed:
                raise ValidationError({"vertices": {index: [listed_twice(node["id"])]}})
            listed.add(node["id"])
        faults: dict[int, dict[str | int, list[str]]] = {}
        for index, edge in enumerate(graph["edges"]):
            is_pair = isinstance(original["edges"][index], list)
            for end in ("source", "target"):
                if edge[end] not in listed:
                    faults.setdefault(index, {})[_PLACES[end] if is_pair else end] = [not_listed(edge[end])]
        if faults:
            raise ValidationError({"edges": faults})


_PLACES = {"source": 0, "target": 1}
_NODE = NodeSchema()
_EDGE = EdgeSchema()


def listed_twice(vertex: object) -> str:
    """Word the fault of a vertex that the list of vertices repeats."""
    return f"{shown(vertex)} is listed twice. List each vertex once."


def not_listed(vertex: object) -> str:
    """Word the fault of an end that the list of vertices lacks."""
    return f"{shown(vertex)} is not among the vertices listed. Add it there with the same type, or drop the list."


def faults_in(messages: object, pointer: str) -> Iterator[Fault]:
    """Turn marshmallow's nested messages into faults, each with a JSON Pointer that starts with `pointer`."""
    if isinstance(messages, dict):
        for step, inner in messages.items():
            yield from faults_in(inner, f"{pointer}/{step}")
    elif isinstance(messages, list):
        yield {"pointer": pointer, "detail": messages[0]}


def shown(value: object) -> str:
    """Return a value as JSON that is short enough to stand in a message."""
    return clipped(msgspec.json.format(as_json(value), indent=0).decode())


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _label(value: Any) -> Label | None:
    """Return the label that a value stands for, or None. The limit on nesting bounds the recursion."""
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        parts = [_label(part) for part in value]
        return None if None in parts else tuple(part for part in parts if part is not None)
    if not _is_number(value):
        return None
    number = Decimal(value)
    whole = number.to_integral_value()
    return whole if number.is_finite() and whole == number else None

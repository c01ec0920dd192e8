"""The elements with which yEd, Gephi and Cytoscape say where a node lies, and how a node or an edge looks."""

import math
from typing import Final

from core.formats.graphml.tags import Tags
from core.formats.numbers import number_in

# For each element, its attributes with the names that `diagrams.properties` has for them.
_LOOKS: Final = {
    "geometry": [("width", "width"), ("height", "height")],
    "fill": [("color", "fill")],
    "shape": [("type", "shape"), ("value", "shape")],
    "genericnode": [("configuration", "shape")],
    "borderstyle": [("color", "stroke"), ("type", "style"), ("width", "thickness")],
    "linestyle": [("color", "stroke"), ("type", "style"), ("width", "thickness")],
    "thickness": [("value", "thickness")],
    "arrows": [("source", "source_arrow"), ("target", "target_arrow")],
    "color": [("hex", "color")],
    "parent": [("for", "pid")],
}


def read_graphics(tags: Tags, element: str, values: dict[str, str], wants_looks: bool) -> None:
    """Add what the current element says to the values of its node or edge."""
    if element in ("geometry", "position", "graphics") and "is_placed" not in values:
        _read_position(tags, element, values)
    if not wants_looks:
        return
    for attribute, name in _LOOKS.get(element, []):
        if value := tags.get(attribute.encode()):
            values.setdefault(name, value)
    if element == "color" and tags.get(b"r"):
        values.setdefault("color", f"rgb({tags.get(b'r')},{tags.get(b'g')},{tags.get(b'b')})")


def _read_position(tags: Tags, element: str, values: dict[str, str]) -> None:
    """yEd gives a node's top left corner, and its y runs down the screen. Ours runs upwards."""
    x = number_in(tags.get(b"x")) + number_in(tags.get(b"width") or "0") / 2
    y = number_in(tags.get(b"y")) + number_in(tags.get(b"height") or "0") / 2
    if math.isnan(x) or math.isnan(y):
        return
    if element == "geometry":
        y = 0.0 - y
        values["is_placed"] = ""  # a group has a second geometry, for when it is folded
    values["x"], values["y"] = repr(x), repr(y)

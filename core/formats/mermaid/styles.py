"""Mermaid's `style`, `classDef` and `class`: lists of CSS properties, of which colours and strokes are followed."""

# build: interpreted

import re

from core.errors import clipped
from core.formats.diagrams.colors import css_color
from core.model.diagram import Diagram, Direction, Style
from core.support.deadline import checkpoint

DIRECTIONS: dict[str, Direction] = {
    **dict.fromkeys(["TB", "TD", "v"], "down"),
    **dict.fromkeys(["LR", ">"], "right"),
    **dict.fromkeys(["BT", "^"], "up"),
    **dict.fromkeys(["RL", "<"], "left"),
}

_PROPERTY = re.compile(r"(?<![\w-])([a-zA-Z-]++) *+: *+((?:\([^()]*+\)|[^,;])*+)")
_LENGTH = re.compile(r"\d{1,6}(?:\.\d{1,6})?", re.ASCII)
_COLOR_PROPERTIES = {"fill": "fill", "stroke": "stroke", "color": "text_color"}
_FOLLOWED = {*_COLOR_PROPERTIES, "stroke-width", "stroke-dasharray", "opacity", "display", "visibility"}
_THICK_PIXELS = 3  # Mermaid draws `==>` 3.5 pixels wide, and 2 is what most styles say for an ordinary line

Properties = dict[str, str]


class Styles:
    """Collects the statements, which may come in any order, and applies them at the end."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram = diagram
        self._classes: dict[str, Properties] = {}
        self._classes_of: dict[str, list[str]] = {}
        self._own: dict[str, Properties] = {}

    def define_class(self, name: str, written: str) -> None:
        """Add properties to a class. The class `default` holds for all nodes."""
        self._classes.setdefault(name, {}).update(self.parse(written))

    def add_class(self, name: str, class_names: str) -> None:
        """Put the node, subgraph or link of this name into one or more classes."""
        self._classes_of.setdefault(name, []).extend(class_names.replace(",", " ").split()[:20])

    def add_style(self, name: str, written: str) -> None:
        """Give one node or subgraph properties, which override those of its classes."""
        self._own.setdefault(name, {}).update(self.parse(written))

    def names_with_classes(self) -> list[str]:
        """Return the names of all that was put into a class."""
        return list(self._classes_of)

    def parse(self, written: str) -> Properties:
        """Return the properties of a list such as `fill:#f9f,stroke-width:4px` that are followed."""
        checkpoint()
        properties = {}
        for name, value in _PROPERTY.findall(written[:2000].lower()):
            if name in _FOLLOWED:
                properties[name] = value.removesuffix("!important").strip()
            else:
                self._diagram.ignore(f"the style {clipped(name, 20)}")
        return properties

    def properties_of(self, name: str, with_default: bool = False) -> Properties:
        """Return all properties that hold for the thing of this name."""
        properties = dict(self._classes.get("default", {})) if with_default else {}
        for class_name in self._classes_of.get(name, []):
            checkpoint()
            properties |= self._classes.get(class_name, {})
        return properties | self._own.get(name, {})

    def apply(self, properties: Properties, style: Style) -> None:
        """Change a style as the properties say."""
        for name, value in properties.items():
            length = _LENGTH.match(value)
            number = float(length[0]) if length else None
            if name in _COLOR_PROPERTIES:
                color = css_color(value)
                if color is None:
                    self._diagram.ignore(f"the colour {clipped(value, 20)!r}")
                else:
                    setattr(style, _COLOR_PROPERTIES[name], color)
            elif name == "stroke-width" and number is not None:
                style.is_thick = number >= _THICK_PIXELS
                if number == 0:
                    style.stroke = "none"
            elif name == "stroke-dasharray":
                style.line = "dashed" if number else "solid"
            elif (name, value) in (("display", "none"), ("visibility", "hidden")) or (name, number) == ("opacity", 0):
                style.is_invisible = True
            elif name == "opacity":
                self._diagram.ignore("the style opacity")

"""Weights, positions, captions, edge ids and looks, as GraphML's data, yEd's graphics and GEXF's attributes have them.

The values of a node or an edge are gathered by name, and applied when its element closes. A value that it lacks comes
from the `<default>` of the key.
"""

import math
from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.diagrams.markup import TextBudget
from core.formats.graphml.graphics import read_graphics
from core.formats.graphml.tags import Tags
from core.formats.numbers import number_in
from core.formats.positions import AXES
from core.model.geography import Geography
from core.model.labels import spells_integer
from core.support.arrays import NONE
from core.support.deadline import tick

_MOST_KEYS: Final = 10_000
_LONGEST_GEOMETRY: Final = 1 << 24
_DRAWN: Final = (
    "label",
    "name",
    "width",
    "height",
    "shape",
    "color",
    "fill",
    "style",
    "parent",
    "pid",
    "directed",
    "type",
)


@final
class _Key:
    """What a `<key>` or an `<attribute>` declares."""

    def __init__(self, name: str, is_integer: bool) -> None:
        self.name: Final = name
        self.is_integer: Final = is_integer


@final
class _Owner:
    """The graph, or a node or an edge whose element is open. `index` is the vertex or the edge's position."""

    def __init__(self, kind: str, index: i64, depth: i64) -> None:
        self.kind: Final = kind
        self.index: Final = index
        self.depth: Final = depth
        self.values: Final[dict[str, str]] = {}
        self.edge_id: str | int | None = None


@final
class Details:
    """The reader reports each element that opens or closes, if anything `is_wanted`."""

    def __init__(self, tags: Tags, builder: Builder) -> None:
        wanted = builder.wanted
        self.tags: Final = tags
        self.builder: Final = builder
        self.is_wanted: Final = (
            wanted.weights or wanted.positions or wanted.captions or wanted.diagram or builder.edge_id_name is not None
        )
        self.is_gexf = False
        self._weight_name: Final = builder.weight_name or "weight"
        self._budget: Final = TextBudget(builder)
        self._owners: Final = [_Owner("graph", NONE, 0)]
        self._keys: Final[dict[str, dict[str, _Key]]] = {"node": {}, "edge": {}, "graph": {}}  # by kind and id
        self._defaults: Final[dict[str, dict[str, str]]] = {"node": {}, "edge": {}, "graph": {}}  # by kind and name
        self._kinds: list[str] = []  # those that the current declaration is for
        self._declared = _Key("", False)  # by the current declaration
        self._text_element = ""  # the name of the open element whose text is a value
        self._text_key = self._declared
        self._unweighted: i64 = 0  # how many edges have no weight
        self._nodes: Final[dict[int, dict[str, str]]] = {}  # the values by vertex, for a diagram
        self._edges: Final[dict[int, dict[str, str]]] = {}

    def open_node(self, vertex: i64, depth: i64) -> None:
        """Start on a node. Its own attributes count as values, and it lies in the node that is open."""
        owner, outer = _Owner("node", vertex, depth), self._owners[-1]
        self._owners.append(owner)
        if self.tags.attribute_count() > 1:
            self._take_attributes()
        if outer.kind == "node" and self.builder.wanted.diagram:
            owner.values["pid"] = self.builder.labels.text(outer.index)

    def open_edge(self, depth: i64) -> None:
        """Start on the edge that was added last."""
        self._owners.append(_Owner("edge", self.builder.edge_count() - 1, depth))
        if self.tags.attribute_count() > 2 or self.builder.edge_id_name is not None:
            self._take_attributes()

    def open_other(self, name: str, depth: i64) -> None:
        """Note an element that is no part of the graph's structure."""
        tags, owner = self.tags, self._owners[-1]
        self._end_text()
        if name == "data":
            if depth == owner.depth + 1 or owner.kind == "graph":  # a port or a nested graph has data of its own
                self._text_element, self._text_key = name, self._key(owner.kind, tags.get(b"key"))
        elif name == "attvalue":
            self._take(self._key(owner.kind, tags.get(b"for") or tags.get(b"id")), tags.get(b"value"))
        elif name in ("default", "nodelabel", "edgelabel"):
            self._text_element = name
        elif name in ("key", "attributes", "attribute"):
            self._declare(name)
        elif owner.kind != "graph" and (self.builder.wanted.positions or self.builder.wanted.diagram):
            read_graphics(tags, name, owner.values, self.builder.wanted.diagram)

    def close(self, depth: i64) -> None:
        """Note that the element at this depth closes."""
        self._end_text()
        if self._owners[-1].depth == depth:
            owner = self._owners.pop()
            defaults = self._defaults[owner.kind]
            values = defaults | owner.values if defaults else owner.values
            if owner.kind == "node":
                self._apply_to_node(owner.index, values)
            else:
                self._apply_to_edge(owner, values)

    def finish(self) -> None:
        """Give the builder what had to wait for the end of the file."""
        builder = self.builder
        is_weighted = self._unweighted < builder.edge_count() or builder.weight_name is not None
        if self.is_gexf and builder.wanted.weights and self._weight_name == "weight" and is_weighted:
            for edge in range(builder.edge_count()):
                tick(edge)
                if math.isnan(builder.attributes.weights.at(edge)):
                    builder.attributes.weights.put(edge, 1.0)  # Gephi leaves this weight out
        crs = self._owners[0].values.get("crs")
        if crs:
            self._geography().crs = crs
        if builder.wanted.diagram:
            from core.formats.diagrams.properties import describe_diagram

            describe_diagram(builder, self._nodes, self._edges, {})

    def _geography(self) -> Geography:
        attributes = self.builder.attributes
        geography = attributes.geography or Geography()
        attributes.geography = geography
        return geography

    def _declare(self, element: str) -> None:
        """GraphML says in each key what it is for. GEXF says so round its attributes, whose ids start anew."""
        tags = self.tags
        if element != "attribute":
            kind = tags.get(b"for") or tags.get(b"class")
            self._kinds = [known for known in self._keys if kind in (known, "all", "")]
        if element != "attributes":
            name = tags.get(b"attr.name") or tags.get(b"title") or tags.get(b"id")
            self._declared = _Key(name, (tags.get(b"attr.type") or tags.get(b"type")) in ("int", "integer", "long"))
            for kind, keys in self._keys.items():
                # Some files use a key for another kind of element than it was declared for.
                if len(keys) < _MOST_KEYS and (kind in self._kinds or tags.get(b"id") not in keys):
                    keys[tags.get(b"id")] = self._declared

    def _key(self, kind: str, id: str) -> _Key:
        return self._keys[kind].get(id) or _Key(id, False)

    def _take_attributes(self) -> None:
        for index in range(self.tags.attribute_count()):
            key = _Key(self.tags.name_at(index), False)
            if self._is_wanted(self._owners[-1].kind, key):
                self._take(key, self.tags.value_at(index))

    def _end_text(self) -> None:
        """A text runs up to the next tag, whichever that is."""
        element, owner = self._text_element, self._owners[-1]
        if not element:
            return
        self._text_element = ""
        if element == "data":
            if self._is_wanted(owner.kind, self._text_key):
                self._take(self._text_key, self._text(self._text_key.name))
        elif element == "default":
            for kind in self._kinds:
                if name := self._value_name(kind, self._declared.name):
                    self._defaults[kind][name] = self._text(name)
        elif not owner.values.get("label", "").strip():  # yEd's group has a second label, for when it is folded
            owner.values["label"] = self._text("label")

    def _text(self, name: str) -> str:
        limits = self.builder.limits
        longest = _LONGEST_GEOMETRY if name == "geometry" else 8 * limits.max_label_bytes
        if self.builder.wanted.diagram and self.tags.begin - self.tags.text_begin > longest:
            raise limits.exceeded("max_label_bytes")
        return self.tags.text_before(longest)

    def _is_wanted(self, kind: str, key: _Key) -> bool:
        return bool(self._value_name(kind, key.name)) or (kind == "edge" and key.name == self.builder.edge_id_name)

    def _value_name(self, kind: str, name: str) -> str:
        """Return the name under which a value is kept, or an empty string if it is not wanted."""
        wanted = self.builder.wanted
        if kind == "edge" and name == self._weight_name and wanted.weights:
            return "weight"
        name = name.lower()
        if kind == "graph":
            is_wanted = wanted.positions and name == "crs"
        elif wanted.diagram and name in _DRAWN:
            is_wanted = True
        elif kind == "edge":
            is_wanted = wanted.positions and name == "geometry"
        elif name in ("label", "name"):
            is_wanted = wanted.captions
        else:
            is_wanted = wanted.positions and name in AXES
        return name if is_wanted else ""

    def _take(self, key: _Key, text: str) -> None:
        owner = self._owners[-1]
        name = self._value_name(owner.kind, key.name)
        if name and (text.strip() or name not in owner.values):
            owner.values[name] = text
        if owner.kind == "edge" and key.name == self.builder.edge_id_name and text.strip():
            is_integer = key.is_integer and len(text) < 1000 and spells_integer(text.strip())
            owner.edge_id = int(text) if is_integer else text

    def _apply_to_node(self, vertex: i64, values: dict[str, str]) -> None:
        builder = self.builder
        if not values:
            return
        if builder.wanted.positions:
            for name, text in values.items():
                if name in AXES:
                    builder.coordinate(vertex, name, number_in(text))
        if builder.wanted.captions:
            for name in ("name", "label"):  # the label overrides the name
                text = values.get(name, "")
                if text and text != builder.labels.text(vertex):
                    self._budget.spend(len(text))
                    builder.caption(vertex, text)
        if builder.wanted.diagram and len(self._nodes) <= 2 * builder.limits.max_diagram_boxes:
            self._nodes[vertex] = values

    def _apply_to_edge(self, owner: _Owner, values: dict[str, str]) -> None:
        builder = self.builder
        weight = number_in(values["weight"]) if "weight" in values else math.nan
        if math.isnan(weight):
            self._unweighted += 1
        else:
            builder.attributes.weights.put(owner.index, weight)
        if owner.edge_id is not None and builder.edge_ids is not None:
            builder.edge_ids.assign(owner.index, builder.edge_ids.ids.of(owner.edge_id))
        if "geometry" in values and values["geometry"].lstrip().startswith("LINESTRING"):
            self._geography().curves[owner.index] = values["geometry"].strip()
        if builder.wanted.diagram and len(self._edges) <= 2 * builder.limits.max_diagram_boxes:
            self._edges[owner.index] = values

"""GML. Vertices are named by their labels if each has its own, and by their ids otherwise.

A file is a list of keys and values, and a value is a number, a string, or another such list in brackets.
"""

import html
import math
import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, invalid_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, several_graphs
from core.formats.json.scan import plain_label_end
from core.formats.numbers import number_at
from core.formats.scanner import END, IN_LINE, SPACE, Scanner, all_but, is_word
from core.model.labels import Labels
from core.support.arrays import NONE
from core.support.deadline import tick

_START: Final = rb'(?i)(?:\s++|\#[^\n]*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[(?!\{)'

# A token's kind is one of these, or the bracket that it is.
_WORD: Final = 256
_QUOTED: Final = 257

_IN_WORD: Final = all_but(b' \t\n\v\f[]"\xc2')  # the last byte starts a no-break space, among others
_IN_QUOTES: Final = all_but(b'"')
_LONGEST_INTEGER: Final = 4000  # Python converts no more digits
_LONGEST_ENTITY: Final = 12

# The keys that a diagram follows, each with the name that `diagrams.properties` has for it.
_NODE_LOOKS: Final = {
    "label": "label",
    "name": "name",
    "width": "width",
    "height": "height",
    "graphics.w": "width",
    "graphics.h": "height",
    "graphics.type": "shape",
    "graphics.fill": "fill",
    "graphics.outline": "stroke",
    "graphics.outlinestyle": "style",
}
_EDGE_LOOKS: Final = {
    "label": "label",
    "graphics.fill": "stroke",
    "graphics.style": "style",
    "graphics.width": "thickness",
    "graphics.arrow": "type",
    "graphics.sourcearrow": "source_arrow",
    "graphics.targetarrow": "target_arrow",
}

Span = tuple[i64, i64]  # where a token begins and ends


def recognise_gml(body: Body) -> Match | None:
    """Recognise GML by `graph [`, before which there may be keys such as `Creator`."""
    return CERTAIN if re.match(_START, body.head) else None


def read_gml(body: Body, builder: Builder) -> None:
    """Read one graph in GML into the builder."""
    _Parser(body.data, builder).parse()


@final
class _Parser:
    def __init__(self, data: bytes, builder: Builder) -> None:
        self.data: Final = data
        self.scanner: Final = Scanner(data, "GML")
        self.builder: Final = builder
        self.wants_weights: Final = builder.wanted.weights
        self.wants_diagram: Final = builder.wanted.diagram
        self.weight_key: Final = (builder.weight_name or "weight").encode().lower()
        self.id_key: Final = (builder.edge_id_name or "").encode().lower()
        self.is_from_yed = False
        self.declared: Final[set[int]] = set()
        self.names: Final[dict[int, str | int]] = {}  # vertex -> label
        self.node_looks: Final[dict[int, dict[str, str]]] = {}
        self.edge_looks: Final[dict[int, dict[str, str]]] = {}
        self.group_ids: Final[dict[int, str | int]] = {}  # vertex -> the id of yEd's group that holds it
        self.kind: i64 = END  # of the current token, which ends at the scanner's place
        self.begin: i64 = 0
        self.key: Span = (0, 0)  # the last one that was taken
        self._take()

    def parse(self) -> None:
        has_graph = False
        while self.kind != END:
            self._take_key()
            if self._key_is(b"graph") and self._accept(ord("[")):
                if has_graph:
                    raise several_graphs()
                has_graph = True
                self._read_graph()
                continue
            if self._key_is(b"creator") and self.kind == _QUOTED:
                self.is_from_yed = self.data.startswith(b'"yFiles', self.begin)
            self._skip_value(0)
        if not has_graph:
            raise self._unexpected("'graph ['")
        self.builder.warn_of_undeclared(self.declared)
        self._finish()

    def _read_graph(self) -> None:
        while not self._accept(ord("]")):
            self._take_key()
            if self._key_is(b"edge") and self._accept(ord("[")):
                self._read_edge()
            elif self._key_is(b"node") and self._accept(ord("[")):
                self._read_node()
            else:
                if self._key_is(b"directed"):
                    self.builder.attributes.directed = self._number() == 1.0
                self._skip_value(1)

    def _read_edge(self) -> None:
        """Without a `weight`, the weight is `value`, as in Newman's files."""
        builder, start = self.builder, self.begin
        source: Span = (NONE, NONE)
        target: Span = (NONE, NONE)
        edge_id: Span = (NONE, NONE)
        weight = value = math.nan
        while self.kind != ord("]"):
            self._take_key()
            if self._key_is(b"source"):
                source = self._only_value(source, b"source")
            elif self._key_is(b"target"):
                target = self._only_value(target, b"target")
            elif self.wants_weights and self._key_is(self.weight_key):
                weight = self._number()
            elif self.wants_weights and builder.weight_name is None and self._key_is(b"value"):
                value = self._number()
            if self._key_is(self.id_key):
                edge_id = self._only_value(edge_id, self.id_key)
            self._skip_value(2)
        builder.add_edge(self._vertex(source, "source"), self._vertex(target, "target"))
        builder.weigh(value if math.isnan(weight) else weight)
        if edge_id[0] != NONE:
            builder.identify(self._scalar(edge_id))
        if self.wants_diagram and len(self.edge_looks) <= 2 * builder.limits.max_diagram_boxes:
            self.edge_looks[builder.edge_count() - 1] = self._read_looks(start, _EDGE_LOOKS)
        self._take()

    def _read_node(self) -> None:
        start = self.begin
        node_id: Span = (NONE, NONE)
        label: Span = (NONE, NONE)
        caption: Span = (NONE, NONE)
        group: Span = (NONE, NONE)
        x = y = longitude = latitude = math.nan
        is_in_graphics = False
        while is_in_graphics or self.kind != ord("]"):
            if self._accept(ord("]")):
                is_in_graphics = False
                continue
            self._take_key()
            is_own_scalar = self.kind >= _WORD and not is_in_graphics
            if is_own_scalar and self._key_is(b"id"):
                node_id = self._only_value(node_id, b"id")
            elif is_own_scalar and self._key_is(b"label"):
                label = self._token()
            elif is_own_scalar and self._key_is(b"name"):
                caption = self._token()
            elif is_own_scalar and self._key_is(b"gid"):
                group = self._token()
            elif not is_in_graphics and self._key_is(b"graphics") and self._accept(ord("[")):
                is_in_graphics = True
                continue
            elif self._key_is(b"x"):
                x = self._number()
            elif self._key_is(b"y"):
                y = 0.0 - self._number() if is_in_graphics and self.is_from_yed else self._number()  # yEd's runs down
            elif self._key_is(b"lon") or self._key_is(b"longitude"):
                longitude = self._number()
            elif self._key_is(b"lat") or self._key_is(b"latitude"):
                latitude = self._number()
            self._skip_value(2 + i64(is_in_graphics))
        vertex = self._declare(node_id, label, caption)
        self.builder.place(vertex, x, y)
        self.builder.coordinate(vertex, "lon", longitude)
        self.builder.coordinate(vertex, "lat", latitude)
        if self.wants_diagram and len(self.node_looks) <= 2 * self.builder.limits.max_diagram_boxes:
            self.node_looks[vertex] = self._read_looks(start, _NODE_LOOKS)
            if group[0] != NONE:
                self.group_ids[vertex] = self._scalar(group)
        self._take()

    def _declare(self, node_id: Span, label: Span, caption: Span) -> i64:
        vertex = self._vertex(node_id, "id")
        if vertex in self.declared:
            raise self._invalid(f"Two nodes have the id {self.builder.labels.name(vertex)}. Give each its own.")
        self.declared.add(vertex)
        if label[0] != NONE:
            self.names[vertex] = self._scalar(label)
        if caption[0] != NONE and self.builder.wanted.captions:
            self.builder.caption(vertex, str(self._scalar(caption)))
        return vertex

    def _read_looks(self, start: i64, names: dict[str, str]) -> dict[str, str]:
        """Go through a node or an edge once more, from `start`, and return its looks. This ends at the same token."""
        looks: dict[str, str] = {}
        self.scanner.at = start
        self._take()
        prefix = ""
        while prefix or self.kind != ord("]"):
            if self._accept(ord("]")):
                prefix = ""
                continue
            self._take_key()
            key = prefix + self.scanner.text(self.key[0], self.key[1]).lower()
            if key == "graphics" and self._accept(ord("[")):
                prefix = "graphics."
                continue
            if key in names and self.kind >= _WORD:
                looks[names[key]] = str(self._scalar(self._token()))
            self._skip_value(2)
        return looks

    def _only_value(self, earlier: Span, key: bytes) -> Span:
        """Return the value of a key that may stand once. Beside `id`, the key `ID` is just an attribute."""
        if self.kind < _WORD:
            return earlier
        if earlier[0] == NONE:
            return self._token()
        if self.data[self.key[0] : self.key[1]] != key:
            return earlier
        before_earlier = self.data[max(earlier[0] - 64, i64(0)) : earlier[0]]
        if before_earlier.rstrip().endswith(key):
            raise self._invalid(f"'{key.decode()}' is repeated. Give it once.")
        return self._token()

    def _vertex(self, span: Span, key: str) -> i64:
        begin, end = span
        if begin == NONE:
            raise self._invalid(f"This node or edge has no '{key}'. Add it.")
        is_digit = ord("1") <= self.data[begin] <= ord("9")
        if is_digit and plain_label_end(self.data, begin) == end:
            return self.builder.labels.integer(self.data, begin, end)
        return self.builder.labels.of(self._scalar(span))

    def _scalar(self, span: Span) -> str | int:
        longest = _LONGEST_ENTITY * self.builder.limits.max_label_bytes
        token = self.scanner.text(span[0], min(span[1], span[0] + longest))
        if token[0] == '"':
            return re.sub(r"&#?\w{1,10};", _unescaped, token[1:-1]) if "&" in token else token[1:-1]
        digits = token[1:] if token[0] in "+-" else token
        return int(token) if digits.isascii() and digits.isdigit() and len(digits) <= _LONGEST_INTEGER else token

    def _number(self) -> float:
        if self.kind == END:
            return math.nan
        quotes = i64(self.kind == _QUOTED)
        return number_at(self.data, self.begin + quotes, self.scanner.at - quotes)

    def _finish(self) -> None:
        """Groups are named by their ids, so they are looked up before the vertices get their labels as names."""
        builder = self.builder
        groups = {vertex: int(builder.labels.find(group)) for vertex, group in self.group_ids.items()}
        if self.names:
            self._name_vertices()
        if self.wants_diagram:
            from core.formats.diagrams.properties import describe_diagram

            parents = {vertex: group for vertex, group in groups.items() if group != NONE}
            describe_diagram(builder, self.node_looks, self.edge_looks, parents)

    def _name_vertices(self) -> None:
        builder, names = self.builder, self.names
        named = Labels(builder.limits, 0)
        if len(names) == builder.labels.size:
            for vertex in range(builder.labels.size):
                tick(vertex)
                named.of(names[vertex])
        if named.size == builder.labels.size:
            builder.labels = named
            return
        builder.warn("named-by-id", "Not every node has a label of its own, so the vertices are named by their ids.")
        for vertex, name in names.items():
            tick(vertex)
            builder.caption(vertex, str(name))

    def _skip_value(self, depth: i64) -> None:
        """Move past a value that stands inside `depth` lists."""
        level: i64 = 0
        while True:
            if self._accept(ord("[")):
                level += 1
                if depth + level > self.builder.limits.max_nesting:
                    raise self.builder.limits.exceeded("max_nesting")
            elif level > 0 and self._accept(ord("]")):
                level -= 1
            elif self.kind >= _WORD:
                self._take()
            else:
                raise self._unexpected("a value")
            if level == 0:
                return

    def _take(self) -> None:
        """Move on to the next token."""
        scanner = self.scanner
        scanner.skip(SPACE)
        while scanner.peek() == ord("#") or self._is_at_no_break_space():
            if scanner.peek() == ord("#"):
                scanner.skip(IN_LINE)
            else:
                scanner.at += 2
            scanner.skip(SPACE)
        self.begin, self.kind = scanner.at, scanner.peek()
        scanner.at += 1
        if self.kind == ord('"'):
            scanner.skip(_IN_QUOTES)
            if scanner.peek() == END:
                raise self._unexpected("a value whose quote is closed")
            scanner.at += 1
            self.kind = _QUOTED
        elif self.kind != END and self.kind != ord("[") and self.kind != ord("]"):
            scanner.skip(_IN_WORD)
            while scanner.peek() == 0xC2 and not self._is_at_no_break_space():
                scanner.at += 1
                scanner.skip(_IN_WORD)
            self.kind = _WORD

    # build: inline
    def _is_at_no_break_space(self) -> bool:
        """Text that was copied from a web page has these in place of blanks."""
        return self.scanner.peek() == 0xC2 and self.scanner.peek(1) == 0xA0

    def _token(self) -> Span:
        return self.begin, self.scanner.at

    def _take_key(self) -> None:
        if self.kind != _WORD:
            raise self._unexpected("a key or ']'")
        self.key = self._token()
        self._take()

    def _key_is(self, key: bytes) -> bool:
        return is_word(self.data, self.key[0], self.key[1], key)

    def _accept(self, kind: i64) -> bool:
        if self.kind != kind:
            return False
        self._take()
        return True

    def _unexpected(self, wanted: str) -> Refusal:
        return self.scanner.unexpected(wanted, self.begin, self.scanner.at)

    def _invalid(self, detail: str) -> Refusal:
        return invalid_line(self.scanner.line(self.begin), detail)


def _unescaped(entity: re.Match[str]) -> str:
    return html.unescape(entity[0])

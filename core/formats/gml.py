"""GML. Vertices are named by their labels if each has its own, and by their ids otherwise."""

import html
import math
import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, invalid_line
from core.formats.body import Body, signature
from core.formats.builder import Builder, several_graphs
from core.formats.json.scan import plain_label_end
from core.formats.numbers import number_at
from core.formats.scanner import END, IN_LINE, SPACE, Scanner, all_but, is_word
from core.model.labels import Labels
from core.support.arrays import NONE
from core.support.deadline import tick

recognise_gml: Final = signature(
    rb'(?:\s++|\#[^\n]*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[(?!\{)'
)

_WORD: Final = 256
_QUOTED: Final = 257
_IN_WORD: Final = all_but(b' \t\n\v\f[]"')
_IN_QUOTES: Final = all_but(b'"')
_INTEGER: Final = re.compile(r"[-+]?[0-9]{1,4000}")
_ENTITY: Final = re.compile(r"&#?\w{1,10};")

Span = tuple[i64, i64]


def read_gml(body: Body, builder: Builder) -> None:
    _Parser(body.data, builder).parse()


@final
class _Parser:
    def __init__(self, data: bytes, builder: Builder) -> None:
        self.data: Final = data
        self.scanner: Final = Scanner(data, "GML")
        self.builder: Final = builder
        self.weight_key: Final = (builder.weight_name or "weight").lower().encode()
        self.declared: Final[set[int]] = set()
        self.names: Final[dict[int, str | int]] = {}  # vertex -> label
        self.kind: i64 = END  # of the current token: a constant above, or the bracket that it is
        self.begin: i64 = 0
        self.key: Span = (0, 0)
        self._take()

    def parse(self) -> None:
        has_graph = False
        while self.kind != END:
            self._take_key()
            if not (self._is(b"graph") and self._accept(ord("["))):
                self._skip_value(0)
            elif has_graph:
                raise several_graphs()
            else:
                has_graph = True
                self._graph()
        if not has_graph:
            raise self._unexpected("'graph ['")
        self.builder.warn_of_undeclared(self.declared)
        self._name_vertices()

    def _graph(self) -> None:
        while not self._accept(ord("]")):
            self._take_key()
            if self._is(b"edge") and self._accept(ord("[")):
                self._edge()
            elif self._is(b"node") and self._accept(ord("[")):
                self._node()
            else:
                if self._is(b"directed"):
                    self.builder.attributes.directed = self._number() == 1.0
                self._skip_value(1)

    def _edge(self) -> None:
        source: Span = (NONE, NONE)
        target: Span = (NONE, NONE)
        weight = value = math.nan
        while self.kind != ord("]"):
            self._take_key()
            if self._is(b"source"):
                source = self._required(source, b"source")
            elif self._is(b"target"):
                target = self._required(target, b"target")
            elif self.builder.wanted.weights and self._is(self.weight_key):
                weight = self._number()
            elif self.builder.wanted.weights and self.builder.weight_name is None and self._is(b"value"):
                value = self._number()
            self._skip_value(2)
        self.builder.add_edge(self._vertex(source, "source"), self._vertex(target, "target"))
        self.builder.weigh(value if math.isnan(weight) else weight)
        self._take()

    def _node(self) -> None:
        name: Span = (NONE, NONE)
        label: Span = (NONE, NONE)
        caption: Span = (NONE, NONE)
        x = y = math.nan
        depth: i64 = 0  # 1 inside `graphics`
        while depth > 0 or self.kind != ord("]"):
            if self._accept(ord("]")):
                depth = 0
                continue
            self._take_key()
            if depth == 0 and self._is(b"graphics") and self._accept(ord("[")):
                depth = 1
                continue
            if depth == 0 and self._is(b"id"):
                name = self._required(name, b"id")
            elif depth == 0 and self.kind >= _WORD and self._is(b"label"):
                label = (self.begin, self.scanner.at)
            elif depth == 0 and self.kind >= _WORD and self._is(b"name"):
                caption = (self.begin, self.scanner.at)
            elif self._is(b"x") or self._is(b"lon") or self._is(b"longitude"):
                x = self._number()
            elif self._is(b"y") or self._is(b"lat") or self._is(b"latitude"):
                y = self._number()
            self._skip_value(2 + depth)
        vertex = self._vertex(name, "id")
        if vertex in self.declared:
            raise self._invalid(f"Two nodes have the id {self.builder.labels.name(vertex)}. Give each its own.")
        self.declared.add(vertex)
        if label[0] != NONE:
            self.names[vertex] = self._scalar(label)
        if caption[0] != NONE and self.builder.wanted.captions:
            self.builder.caption(vertex, str(self._scalar(caption)))
        self.builder.place(vertex, x, y)
        self._take()

    def _required(self, earlier: Span, key: bytes) -> Span:
        """Beside `id`, `ID` is just an attribute."""
        if self.kind < _WORD or (earlier[0] != NONE and self.data[self.key[0] : self.key[1]] != key):
            return earlier
        if earlier[0] != NONE and self.data[max(earlier[0] - 64, i64(0)) : earlier[0]].rstrip().endswith(key):
            raise self._invalid(f"'{key.decode()}' is repeated. Give it once.")
        return (self.begin, self.scanner.at)

    def _vertex(self, span: Span, key: str) -> i64:
        begin, end = span
        if begin == NONE:
            raise self._invalid(f"This node or edge has no '{key}'. Add it.")
        is_digit = ord("1") <= self.data[begin] <= ord("9")
        if is_digit and plain_label_end(self.data, begin) == end:
            return self.builder.labels.integer(self.data, begin, end)
        return self.builder.labels.of(self._scalar(span))

    def _scalar(self, span: Span) -> str | int:
        token = self.scanner.text(span[0], min(span[1], span[0] + 12 * self.builder.limits.max_label_bytes))
        if token[0] == '"':
            return _ENTITY.sub(_unescaped, token[1:-1])
        return int(token) if _INTEGER.fullmatch(token) else token

    def _number(self) -> float:
        quotes = i64(self.kind == _QUOTED)
        return number_at(self.data, self.begin + quotes, self.scanner.at - quotes) if self.kind else math.nan

    def _name_vertices(self) -> None:
        builder, names = self.builder, self.names
        named = Labels(builder.limits, 0)
        for vertex in range(builder.labels.size if len(names) == builder.labels.size else i64(0)):
            tick(vertex)
            named.of(names[vertex])
        if named.size == builder.labels.size:
            builder.labels = named
        elif names:
            builder.warn(
                "named-by-id", "Not every node has a label of its own, so the vertices are named by their ids."
            )
            for vertex, name in names.items():
                tick(vertex)
                builder.caption(vertex, str(name))

    def _skip_value(self, depth: i64) -> None:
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
        scanner = self.scanner
        scanner.skip(SPACE)
        while scanner.peek() == ord("#"):
            scanner.skip(IN_LINE)
            scanner.skip(SPACE)
        self.begin, self.kind = scanner.at, scanner.peek()
        scanner.at += 1
        if self.kind == ord('"'):
            scanner.skip(_IN_QUOTES)
            if scanner.peek() == END:
                raise self._unexpected("a value whose quote is closed")
            scanner.at += 1
            self.kind = _QUOTED
        elif self.kind != END and _IN_WORD[self.kind]:
            scanner.skip(_IN_WORD)
            self.kind = _WORD

    def _take_key(self) -> None:
        if self.kind != _WORD:
            raise self._unexpected("a key or ']'")
        self.key = (self.begin, self.scanner.at)
        self._take()

    def _is(self, key: bytes) -> bool:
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

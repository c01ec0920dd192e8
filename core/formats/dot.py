"""Graphviz's DOT. Vertices are named by their ids, as strings; ports are passed over."""

import html
import math
import re
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal
from core.formats.body import Body, signature
from core.formats.builder import Builder, several_graphs
from core.formats.numbers import number_in
from core.formats.scanner import DIGITS, END, IN_LINE, LETTERS, SPACE, Scanner, all_but, is_word, table_of
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_GAP: Final = rb"(?:\s++|//[^\n]*+|/\*.*?\*/|\#[^\n]*+)*+"
_NAME: Final = rb'(?:"(?:[^"\\]|\\.)*+"|[\w.\x80-\xff-]++)?'
recognise_dot: Final = signature(_GAP + rb"(?:strict\b" + _GAP + rb")?(?:di)?graph\b" + _GAP + _NAME + _GAP + rb"\{")

# A token's kind is one of these, or the byte that it is.
_WORD: Final = 256
_QUOTED: Final = 257
_EDGE_OPERATOR: Final = 258
_STRAY: Final = 259
_KEYWORD: Final = 260

_KEYWORDS: Final = [b"strict", b"graph", b"digraph", b"subgraph", b"node", b"edge"]
_IN_NAME: Final = table_of(LETTERS + DIGITS, True)
_IN_NUMERAL: Final = table_of(LETTERS + DIGITS + b".", True)
_IN_QUOTES: Final = all_but(b'"\\')
_IN_HTML: Final = all_but(b"<>")
_MARKUP: Final = re.compile(r"<[^<>]*>|\\[nlr]")


def read_dot(body: Body, builder: Builder) -> None:
    _Parser(_Tokens(body.text, builder.limits.max_label_bytes), builder).parse()


@final
class _Tokens:
    def __init__(self, data: bytes, longest: i64) -> None:
        self.scanner: Final = Scanner(data, "DOT")
        self.longest: Final = 2 * longest + 2  # no more of a name is decoded; that much is past the limit
        self.kind: i64 = END
        self.begin: i64 = 0
        self.take()

    def take(self) -> None:
        scanner = self.scanner
        self._skip_gap()
        self.begin = scanner.at
        byte, second = scanner.peek(), scanner.peek(1)
        if byte == ord("-") and (second == ord("-") or second == ord(">")):
            self.kind = _EDGE_OPERATOR
            scanner.at += 2
        elif byte == ord("-") or byte == ord(".") or ord("0") <= byte <= ord("9"):
            scanner.at += 1
            scanner.skip(_IN_NUMERAL)
            self.kind = _WORD if self._is_numeral() else _STRAY
        elif _IN_NAME[byte]:
            scanner.skip(_IN_NAME)
            self.kind = _KEYWORD if self._is_keyword() else _WORD
        elif byte == ord('"'):
            self._take_quoted()
        else:
            self.kind = byte
            scanner.at += 1

    def accept(self, kind: i64) -> bool:
        if self.kind != kind:
            return False
        self.take()
        return True

    def keyword(self) -> str:
        return self.scanner.text(self.begin, self.scanner.at).lower() if self.kind == _KEYWORD else ""

    def name(self) -> str:
        scanner = self.scanner
        if self.kind == _WORD:
            return self._taken(self.begin, scanner.at)
        if self.kind == ord("<"):
            return self._html()
        text = ""
        while True:
            if self.kind != _QUOTED:
                raise self.unexpected("a name (one with other characters than letters, digits and _ needs quotes)")
            part = self._taken(self.begin + 1, scanner.at - 1)
            if len(text) < self.longest:
                text += "\\\\".join([run.replace('\\"', '"').replace("\\\n", "") for run in part.split("\\\\")])
            if not self.accept(ord("+")):
                return text

    def unexpected(self, wanted: str) -> Refusal:
        return self.scanner.unexpected(wanted, self.begin, self.scanner.at)

    def _taken(self, begin: i64, end: i64) -> str:
        self.take()
        return self.scanner.text(begin, min(end, begin + self.longest))

    def _skip_gap(self) -> None:
        scanner = self.scanner
        while True:
            scanner.skip(SPACE)
            byte = scanner.peek()
            if byte == ord("#") or (byte == ord("/") and scanner.peek(1) == ord("/")):
                scanner.skip(IN_LINE)
            elif byte == ord("/") and scanner.peek(1) == ord("*"):
                scanner.at += 2
                scanner.skip_past(b"*/", "a comment that is closed with '*/'")
            else:
                return

    def _is_numeral(self) -> bool:
        data = self.scanner.data
        digits: i64 = 0
        points: i64 = 0
        for at in range(self.begin, self.scanner.at):
            if ord("0") <= data[at] <= ord("9"):
                digits += 1
            elif data[at] == ord("."):
                points += 1
            elif at > self.begin:
                return False
        return digits > 0 and points < 2

    def _is_keyword(self) -> bool:
        if 4 <= self.scanner.at - self.begin <= 8:
            for keyword in _KEYWORDS:
                if is_word(self.scanner.data, self.begin, self.scanner.at, keyword):
                    return True
        return False

    def _take_quoted(self) -> None:
        scanner = self.scanner
        scanner.at += 1
        scanner.skip(_IN_QUOTES)
        while scanner.peek() == ord("\\"):
            scanner.at += 2
            scanner.skip(_IN_QUOTES)
        if scanner.peek() == END:
            raise self.unexpected("a name whose quote is closed")
        scanner.at += 1
        self.kind = _QUOTED

    def _html(self) -> str:
        scanner = self.scanner
        depth: i64 = 1
        while depth > 0:
            scanner.skip(_IN_HTML)
            if scanner.peek() == END:
                raise self.unexpected("an HTML label that is closed with '>'")
            depth += 1 if scanner.peek() == ord("<") else -1
            scanner.at += 1
        return self._taken(self.begin + 1, scanner.at - 1)


@final
class _Scope:
    """A graph or subgraph. One that has a name can be opened again, from the same parent."""

    def __init__(self, weight: float) -> None:
        self.members: Final[dict[int, None]] = {}  # its vertices, in order
        self.subgraphs: Final[dict[str, _Scope]] = {}
        self.weight = weight  # of an edge that states none
        self.tails: i64 = NONE  # where the left side of a pending edge operator starts, among the operands
        self.first_edge: i64 = 0  # of the current statement


@final
class _Parser:
    def __init__(self, tokens: _Tokens, builder: Builder) -> None:
        wanted = builder.wanted
        self.tokens: Final = tokens
        self.builder: Final = builder
        self.keeps_attributes: Final = wanted.weights or wanted.positions or wanted.captions
        self.scopes: Final[list[_Scope]] = []
        self.operands: Final = Stack()
        self.strict_edges: set[int] | None = None  # a strict graph has each edge once
        self.steps: i64 = 0  # a few tokens can name a large subgraph again and again
        self.room: i64 = builder.limits.max_vertices + builder.limits.max_edges  # for what subgraphs remember

    def parse(self) -> None:
        tokens = self.tokens
        if tokens.keyword() == "strict":
            tokens.take()
            self.strict_edges = set()
        if tokens.keyword() not in ("graph", "digraph"):
            raise tokens.unexpected("'graph' or 'digraph'")
        self.builder.attributes.directed = tokens.keyword() == "digraph"
        self._open()
        while self.scopes:
            self._step()
        tokens.accept(ord(";"))
        if tokens.keyword() in ("strict", "graph", "digraph"):
            raise several_graphs()
        if tokens.kind != END:
            raise tokens.unexpected("nothing after the last '}'")

    def _step(self) -> None:
        tokens, scope, keyword = self.tokens, self.scopes[-1], self.tokens.keyword()
        if tokens.kind == ord("{") or (tokens.kind == _KEYWORD and keyword == "subgraph"):
            self._open()
        elif scope.tails != NONE:
            self._nodes(scope)
        elif tokens.accept(ord("}")):
            self._close()
        elif tokens.kind == _KEYWORD and keyword in ("graph", "node", "edge"):
            tokens.take()
            if tokens.kind != ord("["):
                raise tokens.unexpected(f"'[' after the keyword '{keyword}' (as a name, it needs quotes)")
            attributes = self._attributes()
            if keyword == "edge":
                scope.weight = self._weight(attributes, scope)
        elif not (tokens.accept(ord(";")) or tokens.accept(ord(","))):
            self._nodes(scope)

    def _open(self) -> None:
        tokens, scopes = self.tokens, self.scopes
        scope = _Scope(scopes[-1].weight if scopes else math.nan)
        if not tokens.accept(ord("{")):
            tokens.take()
            if not tokens.accept(ord("{")):
                name = tokens.name()
                if scopes and name not in scopes[-1].subgraphs:
                    self._remember(8)
                scope = scopes[-1].subgraphs.setdefault(name, scope) if scopes else scope
                if not tokens.accept(ord("{")):
                    raise tokens.unexpected("'{'")
        if len(scopes) >= self.builder.limits.max_nesting:
            raise self.builder.limits.exceeded("max_nesting")
        scopes.append(scope)

    def _close(self) -> None:
        members, begin = self.scopes.pop().members, self.operands.size
        if self.scopes:
            for vertex in members:
                self.operands.push(vertex)
                self._count_step()
            self._operand(self.scopes[-1], begin, False)

    def _nodes(self, scope: _Scope) -> None:
        """One node, several with commas between them, or `name = value`."""
        tokens, begin = self.tokens, self.operands.size
        while True:
            is_word, start, end = tokens.kind == _WORD, tokens.begin, tokens.scanner.at
            name = "" if tokens.accept(_WORD) else tokens.name()
            if scope.tails == NONE and self.operands.size == begin and tokens.accept(ord("=")):
                self._value()
                return
            labels = self.builder.labels
            self.operands.push(labels.string(tokens.scanner.data, start, end) if is_word else labels.of(name))
            if self.operands.size > self.room:
                raise self.builder.limits.exceeded("max_edges")
            while tokens.accept(ord(":")):
                tokens.name()
            if not tokens.accept(ord(",")) or tokens.kind < _WORD:
                self._operand(scope, begin, True)
                return

    def _operand(self, scope: _Scope, begin: i64, is_nodes: bool) -> None:
        """The vertices from `begin` on are the next link of a chain."""
        operands, is_first = self.operands, scope.tails == NONE
        if is_first:
            scope.tails, scope.first_edge = begin, self.builder.edge_count()
        tails, count = scope.tails, operands.size - begin
        if len(self.scopes) > 1:
            known = len(scope.members)
            for at in range(begin, operands.size):
                scope.members[operands.items[at]] = None
                self._count_step()
            self._remember(len(scope.members) - known)
        if (begin - tails) * count > self.builder.room() and (begin - tails) * count > self.builder.limits.max_edges:
            raise self.builder.limits.exceeded("max_edges")
        for tail in range(tails, begin):
            for head in range(begin, operands.size):
                self._edge(operands.items[tail], operands.items[head])
        operands.size = tails
        for at in range(begin, begin + count):
            operands.push(operands.items[at])
        if not self.tokens.accept(_EDGE_OPERATOR):
            if self.tokens.kind == ord("[") or not math.isnan(scope.weight):
                self._apply(self._attributes(), scope, is_first and is_nodes)
            operands.size, scope.tails = tails, NONE

    def _edge(self, tail: i64, head: i64) -> None:
        if self.strict_edges is not None:
            self._count_step()
            key = tail << 31 | head if self.builder.attributes.directed or tail < head else head << 31 | tail
            if key in self.strict_edges:
                return
            self.strict_edges.add(key)
        self.builder.add_edge(tail, head)

    def _apply(self, attributes: dict[str, str], scope: _Scope, to_nodes: bool) -> None:
        builder, weights = self.builder, self.builder.attributes.weights
        weight = self._weight(attributes, scope)
        for edge in range(scope.first_edge, builder.edge_count() if not math.isnan(weight) else i64(0)):
            weights.put(edge, weight)
        x, _, y = attributes.get("pos", "").rstrip("!").partition(",")
        for at in range(scope.tails, self.operands.size if to_nodes and attributes else i64(0)):
            vertex = self.operands.items[at]
            self._count_step()
            builder.place(vertex, number_in(x), number_in(y.partition(",")[0]))
            if builder.wanted.captions and attributes.get("label", "\\N") != "\\N":
                text = html.unescape(_MARKUP.sub(" ", attributes["label"]))
                builder.caption(vertex, text.replace("\\N", builder.labels.text(vertex), 1))

    def _weight(self, attributes: dict[str, str], scope: _Scope) -> float:
        text = attributes.get(self.builder.weight_name or "weight")
        return scope.weight if text is None or not self.builder.wanted.weights else number_in(text)

    def _attributes(self) -> dict[str, str]:
        tokens = self.tokens
        attributes: dict[str, str] = {}
        while tokens.accept(ord("[")):
            while not tokens.accept(ord("]")):
                if tokens.accept(ord(",")) or tokens.accept(ord(";")) or tokens.accept(ord("=")):
                    continue
                key = self._value()
                value = self._value() if tokens.accept(ord("=")) and tokens.kind != ord("]") else ""
                if self.keeps_attributes and key in ("label", "pos", self.builder.weight_name or "weight"):
                    attributes[key] = value
        return attributes

    def _value(self) -> str:
        """A name, or what Graphviz lets pass for one, such as 1e-3 or 2px."""
        tokens, scanner = self.tokens, self.tokens.scanner
        if tokens.kind in (_WORD, _QUOTED, END, ord("<"), ord("{"), ord("}"), ord("["), ord("]")):
            return tokens.name()
        if scanner.peek() == ord("-") or scanner.peek() == ord("+"):
            scanner.at += 1
            scanner.skip(_IN_NUMERAL)
        text = scanner.text(tokens.begin, min(scanner.at, tokens.begin + 100))
        tokens.take()
        return text

    def _count_step(self) -> None:
        self.steps += 1
        tick(self.steps)

    def _remember(self, count: i64) -> None:
        self.room -= count
        if self.room < 0:
            raise self.builder.limits.exceeded("max_edges")

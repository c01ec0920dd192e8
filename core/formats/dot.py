"""Graphviz's DOT. Vertices are named by their ids, as strings; attributes and ports are passed over."""

import re
from typing import Final, final

from core.formats.builder import Builder, several_graphs
from core.formats.tokens import END, Tokens
from core.support.deadline import checkpoint

_TOKEN: Final = re.compile(
    r"""(?: \s+ | //[^\n]* | /\*.*?\*/ | \#[^\n]* )*+
    (?: (?P<sign> -- | -> | [{}\[\];,=:+<] )
      | (?P<word> -?(?: \.[0-9]+ | [0-9]+ (?:\.[0-9]*)? ) (?![\w.]) | [A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]* )
      | (?P<quoted> "(?: [^"\\]+ | \\. )*+" )
      | (?P<stray> [\w.]+ | . )
    )?""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE: Final = re.compile(r"\\(.)", re.DOTALL)
_ANGLE: Final = re.compile("[<>]")
_KEYWORDS: Final = frozenset(["strict", "graph", "digraph", "subgraph", "node", "edge"])


def read_dot(data: bytes, builder: Builder) -> None:
    _Parser(Tokens(data.decode(), _TOKEN, "DOT"), builder).parse()


@final
class _Scope:
    """A graph or subgraph that is still open."""

    def __init__(self, members: dict[int, None]) -> None:
        self.members: Final = members  # its vertices, in order
        self.tails: list[int] | None = None  # the left side of an edge operator that awaits its right


@final
class _Parser:
    def __init__(self, tokens: Tokens, builder: Builder) -> None:
        self.tokens: Final = tokens
        self.builder: Final = builder
        self.scopes: Final[list[_Scope]] = []
        self.subgraphs: Final[dict[str, dict[int, None]]] = {}
        self.strict_edges: set[int] | None = None  # a strict graph has each edge once
        self.is_directed = False

    def parse(self) -> None:
        tokens = self.tokens
        if self._keyword() == "strict":
            tokens.take()
            self.strict_edges = set()
        if self._keyword() not in ("graph", "digraph"):
            raise tokens.unexpected("'graph' or 'digraph'")
        self.is_directed = self._keyword() == "digraph"
        self._open()
        while self.scopes:
            self._step()
        tokens.accept(";")
        if self._keyword() in ("strict", "graph", "digraph"):
            raise several_graphs()
        if tokens.kind != END:
            raise tokens.unexpected("nothing after the last '}'")

    def _step(self) -> None:
        tokens, scope, keyword = self.tokens, self.scopes[-1], self._keyword()
        if keyword == "subgraph" or (tokens.kind == "sign" and tokens.value == "{"):
            self._open()
        elif scope.tails is not None:
            self._operand(self._nodes(self._id()))
        elif tokens.accept("}"):
            self.scopes.pop()
            if self.scopes:
                self._operand(list(scope.members))
        elif keyword in ("graph", "node", "edge"):
            tokens.take()
            if tokens.value != "[":
                raise tokens.unexpected(f"'[' after the keyword '{keyword}' (as a name, it needs quotes)")
            self._attributes()
        elif not (tokens.accept(";") or tokens.accept(",")):
            name = self._id()
            if tokens.accept("="):
                self._id()
            else:
                self._operand(self._nodes(name))

    def _open(self) -> None:
        tokens = self.tokens
        members: dict[int, None] = {}
        if not tokens.accept("{"):
            tokens.take()
            if not tokens.accept("{"):
                name = self._id()
                members = self.subgraphs.setdefault(name, members) if self.scopes else members
                if not tokens.accept("{"):
                    raise tokens.unexpected("'{'")
        if len(self.scopes) >= self.builder.limits.max_nesting:
            raise self.builder.limits.exceeded("max_nesting")
        self.scopes.append(_Scope(members))

    def _nodes(self, name: str) -> list[int]:
        """One node, or several with commas between them."""
        nodes: list[int] = []
        while True:
            nodes.append(self.builder.labels.of(name))
            while self.tokens.accept(":"):
                self._id()
            if not self.tokens.accept(",") or self.tokens.kind == "sign":
                return nodes
            name = self._id()

    def _operand(self, vertices: list[int]) -> None:
        scope = self.scopes[-1]
        if len(vertices) > 100:  # a few tokens can name a large subgraph again and again
            checkpoint()
        if len(self.scopes) > 1:
            scope.members.update(dict.fromkeys(vertices))
        if scope.tails is not None and vertices:
            if len(scope.tails) * len(vertices) > self.builder.limits.max_edges:
                raise self.builder.limits.exceeded("max_edges")
            for tail in scope.tails:
                for head in vertices:
                    self._edge(tail, head)
        scope.tails = vertices if self.tokens.accept("--") or self.tokens.accept("->") else None
        if scope.tails is None:
            self._attributes()

    def _edge(self, tail: int, head: int) -> None:
        if self.strict_edges is not None:
            key = tail << 31 | head if self.is_directed or tail < head else head << 31 | tail
            if key in self.strict_edges:
                return
            self.strict_edges.add(key)
        self.builder.add_edge(tail, head)

    def _attributes(self) -> None:
        tokens = self.tokens
        while tokens.accept("["):
            while not tokens.accept("]"):
                if tokens.kind == "stray" or self._keyword():  # values such as 1e-3 or 2px
                    tokens.take()
                elif not (tokens.accept("=") or tokens.accept(",") or tokens.accept(";")):
                    self._id()

    def _keyword(self) -> str:
        word = self.tokens.value.lower() if self.tokens.kind == "word" else ""
        return word if word in _KEYWORDS else ""

    def _id(self) -> str:
        tokens = self.tokens
        if tokens.kind == "word" and not self._keyword():
            return tokens.take()
        if tokens.kind == "sign" and tokens.value == "<":
            return self._html()
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "quoted":
                raise tokens.unexpected("a name (one with other characters than letters, digits and _ needs quotes)")
            parts.append(_ESCAPE.sub(_unescaped, tokens.take()[1:-1]))
        return "".join(parts)

    def _html(self) -> str:
        tokens = self.tokens
        depth = 0
        for angle in _ANGLE.finditer(tokens.text, tokens.begin):
            depth += 1 if angle[0] == "<" else -1
            if depth == 0:
                text = tokens.text[tokens.end : angle.start()]
                tokens.end = angle.end()
                tokens.take()
                return text
        raise tokens.unexpected("an HTML label that is closed with '>'")


def _unescaped(escape: re.Match[str]) -> str:
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])

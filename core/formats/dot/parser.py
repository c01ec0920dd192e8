"""The grammar of DOT. Open subgraphs are kept on a stack, so that nothing is recursive.

An edge statement is a chain of operands, each of which is a list of nodes or a subgraph. Every vertex of one operand is
joined to every vertex of the next. The attributes at the end apply to those edges, and not to the edges that were
written inside a subgraph.
"""

from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder, several_graphs
from core.formats.dot.details import Details
from core.formats.dot.plain import read_plain_edges
from core.formats.dot.scope import Scope
from core.formats.dot.tokens import EDGE_OPERATOR, KEYWORD, WORD, Tokens
from core.formats.scanner import END
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_SUBGRAPH_COST: Final = 8  # remembering a subgraph takes about as much memory as this many of its members


@final
class Parser:
    """Reads one graph into a builder."""

    def __init__(self, data: bytes, builder: Builder) -> None:
        self.builder: Final = builder
        self.details: Final = Details(builder)
        self.tokens: Final = Tokens(data, self.details.longest_value + 2)
        self.scopes: Final[list[Scope]] = []
        self.operands: Final = Stack()  # the vertices of the statements that are being read
        self.edges: Final = Stack()  # their edges, if attributes matter
        self.operators: Final = Stack()  # the places of their edge operators, likewise
        self.strict_edges: dict[int, int] | None = None  # a strict graph has each edge once: its ends -> the edge
        self.steps: i64 = 0  # a few tokens can name a large subgraph again and again
        self.most_edges: Final[i64] = builder.limits.max_edges
        self.room: i64 = builder.limits.max_vertices + builder.limits.max_edges  # for what subgraphs remember

    def parse(self) -> None:
        """Read the whole body."""
        tokens = self.tokens
        if tokens.keyword() == "strict":
            tokens.take()
            self.strict_edges = {}
        if tokens.keyword() not in ("graph", "digraph"):
            raise tokens.unexpected("'graph' or 'digraph'")
        self.builder.attributes.directed = tokens.keyword() == "digraph"
        root = Scope(self._take_header(), None)
        self.scopes.append(root)
        takes_short_cut = self.strict_edges is None and not self.details.is_wanted
        while self.scopes:
            if takes_short_cut and tokens.kind == WORD and len(self.scopes) == 1 and root.tails == NONE:
                self._take_short_cut()
            self._step(self.scopes[-1])
        tokens.accept(ord(";"))
        if tokens.keyword() in ("strict", "graph", "digraph"):
            raise several_graphs()
        if tokens.kind != END:
            raise tokens.unexpected("nothing after the last '}'")
        self.details.finish(root)

    def _take_short_cut(self) -> None:
        tokens = self.tokens
        end = read_plain_edges(tokens.scanner.data, tokens.begin, self.builder)
        if end > tokens.begin:
            tokens.scanner.at = end
            tokens.take()

    def _step(self, scope: Scope) -> None:
        """Read the next operand, or whatever else starts a statement."""
        tokens = self.tokens
        if tokens.kind == ord("{") or (tokens.kind == KEYWORD and tokens.keyword() == "subgraph"):
            self._open_subgraph(scope)
        elif scope.tails != NONE:
            self._read_nodes(scope)
        elif tokens.kind == ord("}"):
            self._close()
        elif tokens.kind == KEYWORD and tokens.keyword() in ("graph", "node", "edge"):
            self._read_defaults(scope)
        elif not (tokens.accept(ord(";")) or tokens.accept(ord(","))):
            self._read_nodes(scope)

    def _take_header(self) -> str:
        """Take all up to the opening brace, and return the name of the graph or subgraph, which may be empty."""
        tokens = self.tokens
        name = ""
        if tokens.accept(KEYWORD) and tokens.kind != ord("{"):
            name = tokens.take_name()
        if not tokens.accept(ord("{")):
            raise tokens.unexpected("'{'")
        return name

    def _open_subgraph(self, parent: Scope) -> None:
        if len(self.scopes) >= self.builder.limits.max_nesting:
            raise self.builder.limits.exceeded("max_nesting")
        name = self._take_header()
        scope = parent.subgraphs.get(name)
        if scope is not None:
            scope.reopen(parent)
        else:
            scope = Scope(name, parent)
            if name:
                parent.subgraphs[name] = scope
            if name or self.details.wants_diagram:
                self._remember(_SUBGRAPH_COST)
                self.details.add_subgraph(scope)
        self.scopes.append(scope)

    def _close(self) -> None:
        """A subgraph that ends is an operand in the scope round it."""
        scope, begin = self.scopes.pop(), self.operands.size
        scope.closing_brace = self.tokens.begin
        self.tokens.take()
        if self.scopes:
            for vertex in scope.members:
                self.operands.push(vertex)
                self._count_step()
            self._add_operand(self.scopes[-1], begin, False)

    def _read_defaults(self, scope: Scope) -> None:
        tokens = self.tokens
        keyword = tokens.keyword()
        tokens.take()
        if tokens.kind != ord("["):
            raise tokens.unexpected(f"'[' after the keyword '{keyword}' (as a name, it needs quotes)")
        scope.set_defaults(keyword, self._take_attributes())

    def _read_nodes(self, scope: Scope) -> None:
        """Read one node, several with commas between them, or a graph's `name = value`."""
        tokens, labels, first = self.tokens, self.builder.labels, self.operands.size
        while True:
            is_word, begin, end = tokens.kind == WORD, tokens.begin, tokens.scanner.at
            name = "" if tokens.accept(WORD) else tokens.take_name()
            if scope.tails == NONE and self.operands.size == first and tokens.accept(ord("=")):
                self._read_graph_attribute(scope, tokens.scanner.text(begin, end) if is_word else name, begin)
                return
            known = labels.size
            vertex = labels.string(tokens.scanner.data, begin, end) if is_word else labels.of(name)
            if vertex == known and self.details.is_wanted:
                self.details.add_node(vertex, scope.defaults.node)
            self.operands.push(vertex)
            if self.operands.size > self.room:
                raise self.builder.limits.exceeded("max_edges")
            while tokens.accept(ord(":")):
                tokens.take_name()
                self.details.has_ports = True
            if not tokens.accept(ord(",")) or not self._is_at_name():
                self._add_operand(scope, first, True)
                return

    def _is_at_name(self) -> bool:
        return self.tokens.kind >= WORD or self.tokens.kind == ord("<")

    def _read_graph_attribute(self, scope: Scope, key: str, begin: i64) -> None:
        value = self.tokens.take_value(self.details.is_wanted)
        if self.details.is_wanted and self.details.keeps(key, value, begin, self.tokens.previous_end):
            scope.set_defaults("graph", {key: value})

    def _add_operand(self, scope: Scope, begin: i64, is_nodes: bool) -> None:
        """Join the vertices from `begin` on to the operand before, and let them take its place."""
        operands, tokens = self.operands, self.tokens
        is_first = scope.tails == NONE
        if is_first:
            scope.tails, scope.first_edge, scope.first_operator = begin, self.edges.size, self.operators.size
        if len(self.scopes) > 1:
            self._add_members(scope, begin)
        tails, end = scope.tails, operands.size
        if (begin - tails) * (end - begin) > self.most_edges:
            raise self.builder.limits.exceeded("max_edges")
        for tail in range(tails, begin):
            for head in range(begin, end):
                self._add_edge(scope, operands.items[tail], operands.items[head])
        operands.size = tails
        for at in range(begin, end):
            operands.push(operands.items[at])
        if tokens.kind != EDGE_OPERATOR:
            self._end_statement(scope, is_first and is_nodes)
            return
        if self.details.wants_diagram:
            self.operators.push(tokens.begin)
        tokens.take()

    def _add_members(self, scope: Scope, begin: i64) -> None:
        known = len(scope.members)
        for at in range(begin, self.operands.size):
            scope.members[self.operands.items[at]] = None
            self._count_step()
        self._remember(len(scope.members) - known)

    def _add_edge(self, scope: Scope, tail: i64, head: i64) -> None:
        builder = self.builder
        edge = builder.edge_count()
        if self.strict_edges is not None:
            self._count_step()
            is_in_order = builder.attributes.directed or tail < head
            ends = tail << 31 | head if is_in_order else head << 31 | tail
            edge = self.strict_edges.setdefault(ends, edge)
        if edge == builder.edge_count():
            builder.add_edge(tail, head)
            if self.details.wants_edges:
                self.details.describe_edge(edge, scope.defaults.edge)
        if self.details.wants_edges:
            self.edges.push(edge)
            if self.edges.size > 2 * self.most_edges:  # a strict graph can name its edges without end
                raise builder.limits.exceeded("max_edges")

    def _end_statement(self, scope: Scope, is_node_statement: bool) -> None:
        tokens, details = self.tokens, self.details
        begin = tokens.previous_end
        if tokens.kind == ord("["):
            begin = tokens.begin
            attributes = self._take_attributes()
            if attributes and is_node_statement:
                for at in range(scope.tails, self.operands.size):
                    self._count_step()
                    details.describe_node(self.operands.items[at], attributes)
            elif attributes:
                for at in range(scope.first_edge, self.edges.size):
                    self._count_step()
                    details.describe_edge(self.edges.items[at], attributes)
        if self.operators.size > scope.first_operator:
            operators = _items_from(self.operators, scope.first_operator)
            details.add_statement(operators, begin, tokens.previous_end, _items_from(self.edges, scope.first_edge))
        self.operands.size, self.edges.size, self.operators.size = scope.tails, scope.first_edge, scope.first_operator
        scope.tails = NONE

    def _take_attributes(self) -> dict[str, str]:
        """Take any number of lists in brackets, and return the attributes that are wanted."""
        tokens, details = self.tokens, self.details
        attributes: dict[str, str] = {}
        while tokens.accept(ord("[")):
            while not tokens.accept(ord("]")):
                if tokens.accept(ord(",")) or tokens.accept(ord(";")) or tokens.accept(ord("=")):
                    continue
                begin = tokens.begin
                key = tokens.take_value(details.is_wanted)
                has_value = tokens.accept(ord("=")) and tokens.kind != ord("]")
                value = tokens.take_value(details.is_wanted) if has_value else ""
                if details.is_wanted and details.keeps(key, value, begin, tokens.previous_end):
                    attributes[key] = value
        return attributes

    def _count_step(self) -> None:
        self.steps += 1
        tick(self.steps)

    def _remember(self, count: i64) -> None:
        self.room -= count
        if self.room < 0:
            raise self.builder.limits.exceeded("max_edges")


def _items_from(stack: Stack, begin: i64) -> list[int]:
    return [int(stack.items[at]) for at in range(begin, stack.size)]

"""The chains of a flowchart, such as `a[Start] --> b & c`. Every other statement starts with a keyword."""

from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.mermaid.keywords import KEYWORDS, KeywordReader
from core.formats.mermaid.labels import label_text
from core.formats.mermaid.link_ids import LinkIds
from core.formats.mermaid.looks import FlowchartLooks
from core.formats.mermaid.plain import read_plain_lines
from core.formats.mermaid.tokens import INVISIBLE, Tokens
from core.formats.scanner import DIGITS, END, LETTERS, table_of
from core.support.arrays import NONE, Stack, put
from core.support.deadline import tick

_IN_KEYWORD: Final = table_of(LETTERS + DIGITS)
_STARTS_KEYWORD: Final = table_of(bytes([keyword[0] for keyword in KEYWORDS]))
_IS_PLAIN_TEXT: Final = table_of(LETTERS + DIGITS + b" .,;!?'+=*%$@", True)


@final
class FlowchartReader:
    """Reads a prepared text, whose header is blanked out, into a builder."""

    def __init__(self, data: bytes, builder: Builder) -> None:
        self.data: Final = data
        self.builder: Final = builder
        self.tokens: Final = Tokens(data)
        self.link_ids: Final = LinkIds(builder)
        self.looks: Final = FlowchartLooks(builder, self.link_ids)
        self.keywords: Final = KeywordReader(data, builder, self.looks)
        self.wants_diagram: Final = builder.wanted.diagram
        self.wants_text: Final = builder.wanted.diagram or builder.wanted.captions
        self.nodes: Final = Stack()  # the vertices before the current link, and then those after it
        self.has_arrows = False
        self.steps: i64 = 0

    def read(self, direction: str) -> None:
        """Read the whole text. `direction` is the header's, such as LR."""
        scanner = self.tokens.scanner
        takes_short_cut = not self.wants_diagram and self.builder.edge_id_name is None
        while True:
            self.tokens.skip_lines()
            if scanner.peek() == END:
                break
            if takes_short_cut:
                scanner.at, has_arrows = read_plain_lines(self.data, scanner.at, self.builder)
                self.has_arrows = self.has_arrows or has_arrows
            if scanner.peek() == ord(";"):
                scanner.at += 1
            elif not (_STARTS_KEYWORD[scanner.peek()] and self._read_keyword_statement()):
                self._read_chain()
        self.builder.attributes.directed = self.has_arrows
        self.keywords.finish()
        self.looks.finish(direction)

    def _read_keyword_statement(self) -> bool:
        """Read a statement such as `subgraph` or `style` if one comes next, and say whether one did."""
        scanner = self.tokens.scanner
        begin = scanner.at
        scanner.skip(_IN_KEYWORD)
        word = self.data[begin : scanner.at]
        end: i64 = self.keywords.read(word, begin) if word in KEYWORDS else NONE
        scanner.at = begin if end == NONE else end
        return end != NONE

    def _read_chain(self) -> None:
        nodes = self.nodes
        nodes.size = 0
        self._read_nodes(False)
        while self._is_at_link():
            self._read_link()

    def _is_at_link(self) -> bool:
        """Move on to the chain's next link and say so, or else to the next statement. A link may start a new line."""
        tokens, scanner = self.tokens, self.tokens.scanner
        tokens.link_id_begin = tokens.link_id_end = 0
        if scanner.peek() == ord("\n"):
            tokens.skip_lines()
            if not tokens.is_at_link():
                return False
            if scanner.peek() == ord("x") or scanner.peek() == ord("o"):
                self.keywords.doubt_link_on_new_line(scanner.at)
            return True
        if scanner.peek() == ord(";") or scanner.peek() == END:
            return False
        if tokens.is_at_link() or tokens.take_link_id_if_any():
            return True
        raise tokens.unexpected("a link such as --> or the end of the line")

    def _read_link(self) -> None:
        """Join each node before the link to each after it. Those then stand before the next link."""
        tokens, nodes, builder = self.tokens, self.nodes, self.builder
        link_id = ""
        if tokens.link_id_end > 0:
            link_id = self._text(tokens.link_id_begin, tokens.link_id_end)
        tokens.take_link()
        label = ""
        if tokens.text_end > 0 and (self.wants_diagram or builder.edge_id_name == "label"):
            label = label_text(self._link_text())
        tails = nodes.size
        self._read_nodes(True)
        for tail in range(tails):
            for head in range(tails, nodes.size):
                # Of the edges that one link stands for, that between the two nodes next to it has the id.
                own_id = link_id if tail == tails - 1 and head == tails else ""
                self._add_link(nodes.items[tail], nodes.items[head], own_id, label)
        heads = nodes.size - tails
        for index in range(heads):
            put(nodes.items, index, nodes.items[tails + index])
        nodes.size = heads

    def _add_link(self, tail: i64, head: i64, link_id: str, label: str) -> None:
        tokens, builder = self.tokens, self.builder
        if tokens.stroke == INVISIBLE:  # such a link only moves nodes, and is no edge
            self.link_ids.add_invisible(tail, head)
        else:
            builder.add_edge(tail, head)
            self.has_arrows = self.has_arrows or tokens.head_mark == ord(">")
            if builder.edge_id_name is not None:
                self._identify(link_id, label)
            if self.wants_diagram:
                self.looks.add_edge(label, chr(tokens.tail_mark), chr(tokens.stroke), chr(tokens.head_mark))
        if link_id:
            self.link_ids.name_last(link_id)

    def _identify(self, link_id: str, label: str) -> None:
        if self.builder.edge_id_name == "id" and link_id:
            self.builder.identify(link_id)
        elif self.builder.edge_id_name == "label" and label:
            self.builder.identify(label)

    def _link_text(self) -> str:
        """In `x-- text x--x`, the x before the second half is a mark of the link and no part of the text."""
        tokens = self.tokens
        text = self._text(tokens.text_begin, tokens.text_end)
        is_inner = self.data[tokens.text_end] != ord("|")
        return text[:-1] if is_inner and text.endswith((" x", " o", " <", '"x', '"o', '"<')) else text

    def _read_nodes(self, is_linked: bool) -> None:
        """Read one node, or several with ampersands between them."""
        tokens, scanner = self.tokens, self.tokens.scanner
        first = self.nodes.size
        while True:
            self._read_node(is_linked)
            tokens.skip_blanks()
            if scanner.peek() != ord("&"):
                return
            if self.nodes.size - first > self.builder.limits.max_vertices:
                raise self.builder.limits.exceeded("max_vertices")
            scanner.at += 1
            tokens.skip_blanks()

    def _read_node(self, is_linked: bool) -> None:
        """Read an id, and whatever follows it of a shape, a class and settings in `@{...}`."""
        tokens, scanner, labels = self.tokens, self.tokens.scanner, self.builder.labels
        begin = scanner.at
        tokens.take_id()
        end = scanner.at
        if not is_linked and self.link_ids.may_have(self.data, begin) and self._skip_mention_of_link(begin):
            return
        vertex = labels.of(self._text(begin, end)) if tokens.has_escapes else labels.string(self.data, begin, end)
        self.nodes.push(vertex)
        if self.wants_diagram:
            self.looks.mention(vertex)
        self._read_class_if_any(vertex)
        shape = tokens.take_shape_if_any()
        if shape != NONE:
            if self.wants_text:
                self._describe(vertex, shape)
            self._read_class_if_any(vertex)
        if tokens.take_data_if_any() and self.wants_text:
            self.looks.apply_data(vertex, self._text(tokens.text_begin, tokens.text_end))

    def _skip_mention_of_link(self, begin: i64) -> bool:
        """A statement such as `e1@{ animate: true }` speaks of a link, and makes no node."""
        tokens, scanner = self.tokens, self.tokens.scanner
        end = scanner.at
        if self.link_ids.find(self._text(begin, end)) == NONE:
            return False
        tokens.take_shape_if_any()
        self._read_class_if_any(NONE)
        tokens.take_data_if_any()
        tokens.skip_blanks()
        if scanner.peek() == ord("\n") or scanner.peek() == ord(";") or scanner.peek() == ord("&"):
            return True
        scanner.at = end
        return False

    def _read_class_if_any(self, vertex: i64) -> None:
        tokens, scanner = self.tokens, self.tokens.scanner
        if tokens.is_at_class():
            scanner.at += 3
            begin = scanner.at
            tokens.take_id()
            if self.wants_diagram and vertex != NONE:
                self.looks.styles.add_class(self.builder.labels.text(vertex), self._text(begin, scanner.at))

    def _describe(self, vertex: i64, shape: i64) -> None:
        """Most texts are plain words, which need none of the interpreted code."""
        tokens, data = self.tokens, self.data
        at = tokens.text_begin
        while at < tokens.text_end and _IS_PLAIN_TEXT[data[at]]:
            at += 1
        if at == tokens.text_end and data[tokens.text_begin] != ord(" ") and not self.wants_diagram:
            self.builder.caption(vertex, self._text(tokens.text_begin, tokens.text_end))
        else:
            self.looks.apply_shape(vertex, chr(data[shape]), self._text(tokens.text_begin, tokens.text_end))

    def _text(self, begin: i64, end: i64) -> str:
        self.steps += 1
        tick(self.steps)
        if end - begin > 4 * self.builder.limits.max_label_bytes:
            if self.wants_diagram:
                raise self.builder.limits.exceeded("max_label_bytes")
            end = begin + 4 * self.builder.limits.max_label_bytes
        return self.tokens.scanner.text(begin, end)

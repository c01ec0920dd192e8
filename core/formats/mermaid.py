"""Mermaid flowcharts. Vertices are named by their ids, as strings, and their text is a caption."""

# build: interpreted

import html
import re

from core.errors import Refusal, clipped, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, several_graphs
from core.support.deadline import checkpoint

_PREAMBLE = rb"(?:---[ \t]*+\n.*?\n---[ \t]*+\n)?+(?:\s++|%%\{.*?\}%%|%%[^\n]*+)*+"
_START = re.compile(
    _PREAMBLE + rb"(?:(?:flowchart(?:-elk)?|graph)(?:[ \t]++(?:TB|TD|BT|RL|LR|[<>^v]))?[ \t]*+[;\n])", re.DOTALL
)
_LINKED = re.compile(rb"[\])}] *+[-=.]{2,}+>|[-=.]>(?:\|[^|\n]*+\|| *+\w++[\[({])")

_GAP = re.compile(r"(?:[ \t]++|%%[^\n]*+)*+")
_SKIPPED = re.compile(
    r"(?:direction|classDef|class|style|linkStyle)[ \t]++\w[^\n;]*+|click[ \t]++\w[^\n]*+|acc(?:Title|Descr) *+:[^\n]*+"
    r"|accDescr *+\{[^}]*+\}|end(?=[ \t]*+[;\n])"
)
_SUBGRAPH = re.compile(r'subgraph\b[ \t]*+([^\s\[;"]*+)(?:"[^"]*+"|[^\n;"])*+')
_HEADER = re.compile(r"(?:flowchart|graph)[ \t]++(?:TB|TD|BT|RL|LR)\b")
_ID = re.compile(r"(?:[\w$!?*+/\\'#\x80-\U0010ffff]|[.:](?=\w)|-(?![-.>]))++")
_TEXT = r'(?:"[^"]*+"|[^"{}])*+'
_BRACKETS = [("(((", ")))"), ("((", "))"), ("([", "])"), ("[[", "]]"), ("{{", "}}"), ("@{", "}"), ("{", "}")]
_SHAPE = re.compile(
    "|".join(
        re.escape(opener) + _TEXT.format(re.escape(closer[0])) + re.escape(closer)
        for opener, closer in [*_BRACKETS, ("[", "]"), (">", "]"), ("(", ")")]
    )
)
_CLASS = re.compile(r":::(?:\w|-(?![-.>]))++")
_LINK = re.compile(
    r"(?:\w++@)?+[<ox]?+(?:--++[>ox]|---++|==++[>ox]|===++|-\.++-[>ox]?+|~~~++"
    r'|--(?:"[^"]*+"|[^-\n]|-(?!-))++--++[>ox]?+|==(?:"[^"]*+"|[^=\n]|=(?!=))++==++[>ox]?+'
    r'|-\.(?:"[^"]*+"|[^.\n]|\.(?!\.{0,9}-))++\.++-[>ox]?+)(?:[ \t]*+\|(?:"[^"]*+"|[^|"])*+\|)?+'
)
_LABEL = re.compile(r'\blabel: *+"([^"]*+)"')
_MARKUP = re.compile(r"<[^<>]*+>|\bfa[bsrl]?:fa-[\w-]++|\*\*|`")
_WINDOW = 1 << 16  # no token is longer


def recognise_mermaid(body: Body) -> Match | None:
    start = _START.match(body.head)
    if start and not (start[0].split()[-1] == b"graph" and body.head[start.end() :].lstrip()[:1] in b"[{"):
        return CERTAIN
    return None


def recognise_links(body: Body) -> Match | None:
    """A flowchart without its first line. Bare `a --> b` is an edge list."""
    return Match("it has Mermaid's links and shapes") if _LINKED.search(body.head, 0, 2000) else None


def read_mermaid(body: Body, builder: Builder) -> None:
    data = body.data.lstrip()
    start = _START.match(data, 0, 1 << 18)
    skipped = len(body.data) - len(data) + (start.end() if start else 0)
    _Parser(body.data[skipped:].decode() + "\n", body.data.count(b"\n", 0, skipped), builder).parse()


class _Parser:
    def __init__(self, text: str, lines_above: int, builder: Builder) -> None:
        self.text = text
        self.lines_above = lines_above
        self.builder = builder
        self.at = 0
        self.due = 0
        self.link_ids: set[str] = set()
        self.subgraphs: list[str] = []

    def parse(self) -> None:
        self.builder.attributes.directed = False
        while self._take(_GAP) and self.at < len(self.text):
            if self.text[self.at] in ";\n":
                self.at += 1
            elif self._take(_HEADER):
                raise several_graphs()
            elif subgraph := self._take(_SUBGRAPH):
                self.subgraphs += [subgraph[1]] if len(self.subgraphs) < 10_000 else []
            elif not self._take(_SKIPPED):
                self._statement()
        for name in self.subgraphs:
            if self.builder.labels.find(name) >= 0:
                what = f"A link names the subgraph {clipped(name)!r}, which was read as one more vertex."
                self.builder.guess("subgraph-as-vertex", what, "Link to its nodes instead.")
                return

    def _statement(self) -> None:
        named = _ID.match(self.text, self.at, self.at + _WINDOW)
        if named and named[0] in self.link_ids and self.text.startswith("@{", named.end()):  # a link's settings
            self.at = named.end()
            self._take(_SHAPE)
            return
        tails = self._nodes()
        while link := self._take(_LINK):
            if "@" in link[0].partition("-")[0].partition("=")[0] and len(self.link_ids) < 100_000:
                self.link_ids.add(link[0].partition("@")[0])
            while self._take(_GAP) and self.text[self.at : self.at + 1] == "\n":
                self.at += 1
            heads = self._nodes()
            if "~~~" not in link[0].partition("|")[0]:  # which only moves nodes
                self.builder.attributes.directed = self.builder.attributes.directed or ">" in link[0]
                for tail in tails:
                    for head in heads:
                        self.builder.add_edge(tail, head)
            tails = heads
        if self.text[self.at : self.at + 1] not in (";", "\n"):
            raise self._unexpected("a link such as --> or the end of the line")

    def _nodes(self) -> list[int]:
        vertices: list[int] = []
        while True:
            self._take(_GAP)
            name = self._take(_ID)
            if name is None:
                raise self._unexpected("a node's id")
            vertices.append(self.builder.labels.of(name[0]))
            if len(vertices) > self.builder.limits.max_vertices:
                raise self.builder.limits.exceeded("max_vertices")
            self._take(_CLASS)
            if self.text[self.at : self.at + 2] in (" [", " (", " {"):
                self.at += 1
            if (shape := self._take(_SHAPE)) and self.builder.wanted.captions:
                self.builder.caption(vertices[-1], _caption(shape[0]))
            self._take(_CLASS)
            self._take(_GAP)
            if not self.text.startswith("&", self.at):
                return vertices
            self.at += 1

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if self.at >= self.due:
            self.due = self.at + 4096
            checkpoint()
        found = pattern.match(self.text, self.at, self.at + _WINDOW)
        self.at = found.end() if found else self.at
        return found

    def _unexpected(self, wanted: str) -> Refusal:
        line = self.lines_above + self.text.count("\n", 0, min(self.at, len(self.text) - 2)) + 1
        found = self.text[self.at : self.at + 30].partition("\n")[0]
        return unreadable_line(line, f"Broken Mermaid: expected {wanted}, found {repr(found) if found else 'nothing'}.")


def _caption(shape: str) -> str:
    if shape.startswith("@"):
        text = label[1] if (label := _LABEL.search(shape)) else ""
    else:
        depth = min(len(shape) - len(shape.lstrip("([{>/\\")), len(shape) - len(shape.rstrip(")]}/\\")))
        text = shape[depth:-depth].strip().removeprefix('"').removesuffix('"')
    text = re.sub(r"#(\d{1,7}|[a-z]{1,10});", lambda code: f"&{'#' * code[1].isdigit()}{code[1]};", text)
    return html.unescape(_MARKUP.sub(lambda mark: " " if mark[0].startswith("<br") else "", text))

"""Graphviz's DOT. Vertices are named by their ids, as strings.

`tokens` cuts the text, `parser` follows the grammar, and `details` keeps the attributes that an operation wants.
`labels` and `looks` give those their meaning. Only the recognisers are loaded before a body turns out to be DOT.
"""

import re

from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder

_GAP = rb"(?:\s++|//[^\n]*+|/\*.*?\*/|\#[^\n]*+)*+"
_NAME = rb'(?:"(?:[^"\\]|\\.)*+"|[\w.\x80-\xff-]++)'
_KEYWORDS = _GAP + rb"(?:strict\b" + _GAP + rb")?(?:di)?graph\b"
_HEADER = _KEYWORDS + _GAP + _NAME + rb"?" + _GAP + rb"\{"
# networkx ends each row of an edge list with {} or {'weight': 1}.
_WORDS_AND_BRACE = _GAP + rb"(?:" + _NAME + rb"\s*+){1,5}+\{(?!\s*+(?:\}|['\"][^'\"\n]*+['\"] *+:))"
_EDGE = rb'[\w"}>\x80-\xff]\s{0,20}+-[->]\s{0,20}+[\w"{<\x80-\xff]'
_FLAGS = re.IGNORECASE | re.DOTALL


def recognise_dot(body: Body) -> Match | None:
    """Recognise DOT by its first words, such as `digraph G {`."""
    return CERTAIN if b"{" in body.head and re.match(_HEADER, body.head, _FLAGS) else None


def recognise_nearly_dot(body: Body) -> Match | None:
    """Recognise DOT whose first line has a slip, such as `grpah g {`, so that the reader can point at it."""
    head = body.head
    if b"{" not in head and b"}" not in head:
        return None
    if re.match(_WORDS_AND_BRACE, head, _FLAGS):
        is_block = re.match(rb"[^{]*+\{[ \t]*+\n", head) and body.text[-100:].rstrip(b"; \t\n").endswith(b"\n}")
        return CERTAIN if is_block or re.search(_EDGE, head) else None
    lacks_only_brace = re.match(_KEYWORDS, head, _FLAGS) and head.count(b"}") > head.count(b"{")
    return CERTAIN if lacks_only_brace and re.search(_EDGE, head) else None


def read_dot(body: Body, builder: Builder) -> None:
    """Read one graph in DOT into the builder."""
    from core.formats.dot.parser import Parser

    Parser(body.text, builder).parse()

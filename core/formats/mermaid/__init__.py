"""Mermaid's flowcharts and state diagrams. Vertices are named by their ids, as strings, and their text is a caption.

`preparation` blanks out what is not part of the grammar. A flowchart is then read by `flowchart`, with `tokens` for its
nodes and links and `keywords` for its other statements, and a state diagram by `states`. `labels` and `styles` serve
both. Only the recognisers are loaded before a body turns out to be Mermaid.

Whatever Mermaid's own parser accepts is read as it reads it. A few harmless things that it rejects are read too, such
as a comment at the end of a line, or a blank before a node's bracket.
"""

import re

from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder
from core.formats.mermaid.preparation import find_header, prepare, with_plain_blanks

_LINKED = rb"[\])}] *+[-=.]{2,}+>|[-=.]>(?:\|[^|\n]*+\|| *+\w++[\[({])"


def recognise_mermaid(body: Body) -> Match | None:
    """Recognise Mermaid by its first line. A bare `graph` may also start DOT or GML, whose bracket follows below."""
    head = with_plain_blanks(body.head)
    header = find_header(head)
    if header is None:
        return None
    is_bare = header["keyword"] == b"graph" and header["direction"] is None
    return None if is_bare and head[header.end() :].lstrip()[:1] in b"[{" else CERTAIN


def recognise_links(body: Body) -> Match | None:
    """Recognise a flowchart without its first line. A bare `a --> b` is an edge list."""
    return Match("it has Mermaid's links and shapes") if re.search(_LINKED, body.head[:2000]) else None


def read_mermaid(body: Body, builder: Builder) -> None:
    """Read one flowchart or state diagram into the builder."""
    data = with_plain_blanks(body.data)
    header = find_header(data)
    data = prepare(data, header)
    diagram = builder.attributes.diagram
    if diagram is not None and header is not None and re.search(rb"\n *+title:", header["front_matter"] or b""):
        diagram.ignore("the title")
    if header is not None and header["keyword"].lower().startswith(b"state"):
        from core.formats.mermaid.states import StateReader

        StateReader(data, builder).read()
    else:
        from core.formats.mermaid.flowchart import FlowchartReader

        direction = header["direction"] if header is not None else None
        FlowchartReader(data, builder).read((direction or b"").decode())

"""LEDA's native format. Vertices count from 1."""

# build: interpreted

import re
from collections.abc import Iterator
from itertools import islice

from core.errors import invalid_line, unreadable_line
from core.formats.body import Body, signature
from core.formats.builder import Builder
from core.formats.numbers import number_in
from core.formats.patterns import lazy_pattern

recognise_leda = signature(rb"(?:\s++|\#[^\n]*+)*+LEDA\.GRAPH\s")

_EDGE = lazy_pattern(r"([0-9]{1,9})\s++([0-9]{1,9})\s++([0-9]{1,9})\s*+(.*)")


def read_leda(body: Body, builder: Builder) -> None:
    """Read one graph. A node's value is its caption. An edge's is its weight, or under edge_ids=label its id."""
    lines = body.lines(("#",))
    if [line for _, line in islice(lines, 3)][:1] != ["LEDA.GRAPH"]:
        raise unreadable_line(1, "Expected LEDA.GRAPH and the types of nodes and edges.")
    size = _count(lines)
    if size < 0:
        builder.attributes.directed = size == -1
        size = _count(lines)
    builder.add_numbered_vertices(1, max(size, 0))
    for vertex, (number, line) in enumerate(islice(lines, max(size, 0))):
        if not line.startswith("|{"):
            raise invalid_line(number, "Expected a node, as in |{name}|. Correct the number of nodes.")
        builder.caption(vertex, _content(line))
    stated, found = _count(lines), 0
    for number, line in lines:
        edge = _EDGE.fullmatch(line)
        if edge is None or not (1 <= int(edge[1]) <= size and 1 <= int(edge[2]) <= size):
            raise invalid_line(number, f"Expected two nodes from 1 to {size} and a reversal, as in '1 2 0 |{{}}|'.")
        found += 1
        if not 0 < int(edge[3]) < found:  # or it is the reversal of an earlier edge
            builder.add_edge(int(edge[1]) - 1, int(edge[2]) - 1)
            builder.weigh(number_in(_content(edge[4])))
            if builder.edge_id_name == "label" and _content(edge[4]):
                builder.identify(_content(edge[4]))
    builder.check_count("edges", stated, found)


def _count(lines: Iterator[tuple[int, str]]) -> int:
    number, line = next(lines, (1, ""))
    if not re.fullmatch(r"-[12]|[0-9]{1,9}", line):
        raise unreadable_line(number, "Expected the number of nodes or of edges. Send the whole file.")
    return int(line)


def _content(text: str) -> str:
    return text.removeprefix("|{").removesuffix("}|")

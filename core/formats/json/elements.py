"""Cytoscape's flat list of elements."""

from mypy_extensions import i64

from core.formats.json.lists import BY_SPELLING, JsonLists
from core.formats.json.nodes import cytoscape_id
from core.support.arrays import NONE


def read_elements(lists: JsonLists, at: i64, pointer: str) -> None:
    """Read the nodes in one pass and the edges in a second, because an edge may come before its nodes."""
    text = lists.text
    for reading_edges in (False, True):
        item = lists.items(at, pointer)
        index: i64 = 0
        while item != NONE:
            data = text.member(item, b"data")
            is_edge = text.member(data, b"source") != NONE and text.member(data, b"target") != NONE
            group = text.member(item, b"group")
            if group != NONE:
                is_edge = text.spelling(group) == "edges"
            if is_edge and reading_edges:
                lists.read_edge(item, pointer, index)
            elif not is_edge and not reading_edges:
                vertex = lists.builder.labels.size
                lists.declare(cytoscape_id(text, item), pointer, index)
                lists.describe(item, vertex, pointer, str(index))
            index += 1
            item = text.after(item)
        lists.raise_faults()
        lists.naming = BY_SPELLING
        lists.builder.labels.closed = lists.builder.labels.size > 0

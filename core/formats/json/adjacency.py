"""Adjacency maps, adjacency lists and adjacency matrices in JSON."""

import re
from typing import Final

from mypy_extensions import i64

from core.errors import invalid_at
from core.formats.json.lists import BY_SPELLING, JsonLists
from core.formats.json.text import ARRAY, BOOLEAN, NUMBER, OBJECT, JsonText, child
from core.labels import spells_integer
from core.support.arrays import NONE
from core.support.deadline import tick

_BITS: Final = re.compile(rb"\[(?:\s*+[01](?:\.0)?\s*+[,\]])++")


def is_neighbor_list(text: JsonText, at: i64) -> bool:
    """Could this be one vertex's entry: a list of labels, or a map to weights or attributes?"""
    first = text.first(at) if text.kind(at) in (ARRAY, OBJECT) else at
    if first == NONE or first == at:
        return first == NONE
    if text.kind(at) == ARRAY:
        return text.kind(first) not in (ARRAY, OBJECT)
    return text.kind(text.value_of(first)) in (NUMBER, OBJECT)


def read_map(lists: JsonLists, entries: dict[str, int], pointer: str) -> None:
    """Keys are always strings. If any neighbour is an integer, so is each label that spells one."""
    text, labels = lists.text, lists.builder.labels
    integers = any(_has_number(text, entry) for entry in entries.values())
    for name in entries:
        _named(lists, name, integers)
    lists.builder.expect_both_directions()
    for name, entry in entries.items():
        vertex = _named(lists, name, integers)
        if vertex == NONE:
            lists.fault(child(pointer, name), "This key is not among the vertices listed. Add it there.")
            continue
        is_map = text.kind(entry) == OBJECT
        item = text.first(entry) if is_map else lists.items(entry, child(pointer, name))
        index: i64 = 0
        while item != NONE:
            spelling = text.spelling(item) if integers or labels.closed else None
            other = text.label(item, labels) if spelling is None else _named(lists, spelling, integers)
            if other < 0:
                step = text.string(item) if is_map else str(index)
                lists.fault(child(child(pointer, name), step), lists.why_no_vertex(item))
            else:
                lists.builder.add_edge(vertex, other)
            index += 1
            item = text.after(text.value_of(item) if is_map else item)
    lists.builder.merge_directions()


def _has_number(text: JsonText, entry: i64) -> bool:
    item = text.first(entry) if text.kind(entry) == ARRAY else i64(NONE)
    while item != NONE and text.kind(item) != NUMBER:
        item = text.after(item)
    return item != NONE


def _named(lists: JsonLists, name: str, integers: bool) -> i64:
    labels = lists.builder.labels
    if labels.closed:
        vertex = labels.of(name)
        return labels.spelled(name) if vertex == NONE else vertex
    return labels.spelled(name) if integers and spells_integer(name) else labels.of(name)


def read_lists(lists: JsonLists, at: i64, pointer: str, directed: bool) -> None:
    """Row k has the neighbours of vertex k, as labels or, as networkx writes them, as objects."""
    text = lists.text
    row = _first_row(lists, at, pointer)
    lists.naming = BY_SPELLING if lists.has_objects else lists.naming
    if not directed:
        lists.builder.expect_both_directions()
    for vertex in range(lists.builder.labels.size):
        item = lists.items(row, f"{pointer}/{vertex}")
        index: i64 = 0
        while item != NONE:
            name = text.member(item, b"id")
            other = lists.vertex(item if name == NONE else name)
            if other < 0:
                lists.fault(f"{pointer}/{vertex}/{index}", lists.why_no_vertex(item if name == NONE else name))
            else:
                lists.builder.add_edge(vertex, other)
            index += 1
            item = text.after(item)
        row = text.after(row)
    if not directed:
        lists.builder.merge_directions()


def is_zero_one_square(text: JsonText, at: i64) -> bool:
    """Three rows or more, as long as they are many, and only 0 and 1: a matrix rather than lists."""
    row = text.first(at)
    width = text.count(row) if text.kind(row) == ARRAY else i64(0)
    rows: i64 = 0
    while row != NONE and width >= 3:
        is_bits = _BITS.fullmatch(text.data, row, text.end(row)) is not None
        if rows == width or not is_bits or text.count(row) != width:
            return False
        rows += 1
        row = text.after(row)
    return rows == width >= 3


def read_matrix(lists: JsonLists, at: i64, pointer: str) -> None:
    """An entry other than 0 or false is an edge."""
    text = lists.text
    row = _first_row(lists, at, pointer)
    size = lists.builder.labels.size
    lists.builder.expect_both_directions()
    for vertex in range(size):
        item = lists.items(row, f"{pointer}/{vertex}")
        if text.count(row) != size:
            raise invalid_at(f"{pointer}/{vertex}", f"The matrix must be square: each row needs {size} entries.")
        for other in range(size):
            tick(vertex * size + other)
            if text.kind(item) != NUMBER and text.kind(item) != BOOLEAN:
                lists.fault(f"{pointer}/{vertex}/{other}", f"An entry is a number, not {text.shown(item)}.")
            elif not _is_zero(text.data[item : text.end(item)]):
                lists.builder.add_edge(vertex, other)
            item = text.after(item)
        row = text.after(row)
    lists.builder.merge_directions()


def _is_zero(entry: bytes) -> bool:
    return entry == b"0" or entry == b"false" or not entry.lower().partition(b"e")[0].strip(b"-0.")


def _first_row(lists: JsonLists, at: i64, pointer: str) -> i64:
    """There is one row for each vertex. Without a list of vertices, they are numbered from 0."""
    row = lists.items(at, pointer)
    rows, builder = lists.text.count(at), lists.builder
    if not builder.labels.closed:
        builder.add_numbered_vertices(0, rows)
        builder.labels.closed = True
    if rows != builder.labels.size:
        raise invalid_at(pointer, f"There are {rows} rows for {builder.labels.size} vertices. Give each one row.")
    return row

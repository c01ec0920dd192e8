"""Adjacency maps, adjacency lists and adjacency matrices in JSON."""

import math
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import invalid_at
from core.formats.cells import Cells
from core.formats.json.lists import BY_SPELLING, JsonLists
from core.formats.json.text import ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, STRING, JsonText, child
from core.formats.symmetry import NumberedLists
from core.formats.tables.ends import BOTH_SIGNS, NO_SIGN, ONE_SIGN, is_like_adjacency
from core.model.labels import spells_integer
from core.support.arrays import NONE

_CELLS: Final = (NUMBER, BOOLEAN, NULL)


def is_neighbor_list(text: JsonText, at: i64) -> bool:
    """Say whether a value could be one vertex's entry: a list of labels, or a map to weights or attributes."""
    if text.is_scalar(at):
        return False
    first = text.first(at)
    if first == NONE:
        return True
    if text.kind(at) == ARRAY:
        return text.kind(first) != OBJECT
    return text.kind(text.value_of(first)) != ARRAY


def read_map(lists: JsonLists, keys: vec[i32], pointer: str) -> bool:
    """Read a map from each vertex to its neighbours, and say whether any neighbour is a key.

    JSON's keys are strings, so if any neighbour is an integer, so is each label that spells one.
    """
    text, builder = lists.text, lists.builder
    integers = _has_number(text, keys)
    for key in keys:
        _named(lists, key, integers)
    declared, meets_key = builder.labels.size, False
    builder.expect_both_directions()
    for key in keys:
        vertex, entry = _named(lists, key, integers), text.value_of(key)
        if vertex < 0:
            lists.fault(child(pointer, text.name(key)), "This key is not among the vertices listed. Add it there.")
            continue
        is_map = text.kind(entry) == OBJECT
        if text.is_scalar(entry):
            raise invalid_at(child(pointer, text.name(key)), f"Expected a list, not {text.shown(entry)}.")
        item = text.first(entry)
        index: i64 = 0
        while item != NONE:
            name, weight = item, text.value_of(item) if is_map else i64(NONE)
            is_weighted = not is_map and text.kind(item) == ARRAY and text.kind(key) != ARRAY
            if is_weighted and text.count(item) == 2:  # (neighbour, weight)
                name, weight = text.first(item), text.after(text.first(item))
            other = _named(lists, name, integers)
            if other < 0 or (is_weighted and (other >= declared or text.kind(weight) not in (NUMBER, OBJECT))):
                why = lists.why_no_vertex(name) if other < 0 else _NO_NEIGHBOUR.format(text.shown(item))
                lists.fault(child(child(pointer, text.name(key)), text.name(item) if is_map else str(index)), why)
            else:
                meets_key = meets_key or other < declared
                builder.add_edge(vertex, other)
                lists.take_attributes(weight)
            index += 1
            item = text.after(weight if is_map else item)
    builder.merge_lists()
    return meets_key


_NO_NEIGHBOUR: Final = '{} is neither a neighbour, nor a key with a weight. If it is an edge, list it under "edges".'


def _has_number(text: JsonText, keys: vec[i32]) -> bool:
    """Say whether any list has a number for a neighbour."""
    for key in keys:
        entry = text.value_of(key)
        item = text.first(entry) if text.kind(entry) == ARRAY else i64(NONE)
        while item != NONE:
            name = text.first(item) if text.kind(item) == ARRAY else item
            if text.kind(name) == NUMBER:
                return True
            item = text.after(item)
    return False


def _named(lists: JsonLists, at: i64, integers: bool) -> i64:
    """Return the vertex that a key or a neighbour names. With `integers`, a string may spell one."""
    text, labels = lists.text, lists.builder.labels
    name = text.spelling(at) if labels.closed or (integers and text.kind(at) == STRING) else None
    if name is None:
        return text.label(at, labels)
    if labels.closed:
        vertex = labels.of(name)
        return labels.spelled(name) if vertex == NONE else vertex
    return labels.spelled(name) if spells_integer(name) else labels.of(name)


def read_lists(lists: JsonLists, at: i64, pointer: str, directed: bool) -> None:
    """Read rows of which the k-th has the neighbours of vertex k, as labels or as networkx's objects."""
    text = lists.text
    row = _first_row(lists, at, pointer)
    if lists.has_objects:
        lists.naming = BY_SPELLING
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
                if name != NONE:
                    lists.take_attributes(item, has_id=lists.builder.edge_id_name != "id")  # that is the neighbour
            index += 1
            item = text.after(item)
        row = text.after(row)
    if not directed:
        lists.builder.merge_lists()


def is_matrix(text: JsonText, at: i64) -> bool:
    """Say whether a value is a square of numbers that is more like an adjacency matrix than like lists."""
    corner = _square_corner(text, at) if text.kind(at) == ARRAY else []
    return bool(corner) and is_like_adjacency(corner) >= ONE_SIGN


def read_rows_of_numbers(lists: JsonLists, at: i64) -> bool:
    """Read a bare list as lists of neighbours or as a matrix if there is evidence, and say whether there was."""
    text, builder = lists.text, lists.builder
    numbered = _symmetric_lists(text, at)
    if numbered is not None and (builder.hints.ordered or not numbered.only_pairs):
        numbered.fill(builder)
        return True
    if numbered is not None and numbered.rows > 3:
        raise invalid_at(
            "#",
            "These pairs could be edges, or the two neighbours of each vertex in turn. "
            'Send them as {"edges": ...} or, counted from 0, as {"adjacency": ...}.',
        )
    corner = _square_corner(text, at)
    evidence = is_like_adjacency(corner) if corner else NO_SIGN
    is_square = evidence >= (ONE_SIGN if len(corner) > 3 else BOTH_SIGNS)
    if is_square:
        read_matrix(lists, at, "#")
    if len(corner) == 3 and evidence in (ONE_SIGN, BOTH_SIGNS):
        what = "Three rows of three numbers were read as " + ("a matrix." if is_square else "edges with weights.")
        builder.guess("format-guessed", what, 'Send them as {"matrix": ...} or as {"edges": ...} to say which.')
    return is_square


def _symmetric_lists(text: JsonText, at: i64) -> NumberedLists | None:
    """Return the rows as lists of neighbours, counted from 0 or from 1, if they are symmetric so."""
    for base in range(2):
        lists = NumberedLists(base, text.limits)
        row = text.first(at)
        while lists.plausible and text.kind(row) == ARRAY:
            item = text.first(row)
            while lists.plausible and item != NONE:
                lists.add(text.small_integer(item))
                item = text.after(item)
            lists.end_row()
            row = text.after(row)
        if row == NONE and lists.hold():
            return lists
    return None


def _square_corner(text: JsonText, at: i64) -> list[list[float]]:
    """Return the first rows and columns, if the list is a square of numbers with three rows or more."""
    row = text.first(at)
    width = text.count(row) if text.kind(row) == ARRAY else i64(0)
    if width < 3:
        return []
    corner: list[list[float]] = []
    for _ in range(width):
        if text.kind(row) != ARRAY or text.count(row) != width:
            return []
        if len(corner) < 64:
            items = text.items(row)[:64]
            if any(text.kind(item) not in _CELLS for item in items):
                return []
            corner.append([text.number(item) for item in items])
        row = text.after(row)
    return corner if row == NONE else []


def read_matrix(lists: JsonLists, at: i64, pointer: str) -> None:
    """Read an adjacency matrix that is a list of rows."""
    text = lists.text
    row = _first_row(lists, at, pointer)
    cells = Cells(lists.builder)
    for vertex in range(cells.size):
        item = lists.items(row, f"{pointer}/{vertex}")
        if text.count(row) != cells.size:
            raise invalid_at(f"{pointer}/{vertex}", f"The matrix must be square: each row needs {cells.size} entries.")
        for other in range(cells.size):
            if not put_cell(text, item, cells):
                lists.fault(f"{pointer}/{vertex}/{other}", f"An entry is a number, not {text.shown(item)}.")
            item = text.after(item)
        row = text.after(row)


def put_cell(text: JsonText, at: i64, cells: Cells) -> bool:
    """Put a value into the next cell, and say whether it is one that a matrix may hold."""
    kind = text.kind(at)
    is_number = kind == NUMBER or kind == BOOLEAN
    cells.put(text.number(at) if is_number else math.nan)
    return is_number or kind == NULL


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

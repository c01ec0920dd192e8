"""A JSON object whose members are the vertices with their neighbours, or else the columns or the rows of a table."""

from collections.abc import Collection

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Refusal, clipped, invalid_at
from core.formats.json.adjacency import is_neighbor_list, read_map
from core.formats.json.frames import Frame, frame_of, oriented, read_frame, values_of
from core.formats.json.lists import JsonLists
from core.formats.json.members import EDGE_MEMBERS, VERTEX_MEMBERS
from core.formats.json.text import ARRAY, NUMBER, OBJECT, STRING, JsonText
from core.formats.tables.ends import are_default_names


def read_object(lists: JsonLists, keys: vec[i32], pointer: str, is_bare: bool) -> None:
    """Read the members with these keys. `is_bare` says that no name such as "adjacency" stands above them."""
    text, builder = lists.text, lists.builder
    entries = values_of(text, keys)
    if len(keys) > 0 and text.kind(keys[0]) == ARRAY and _are_edges(text, entries):
        _read_weighted_pairs(lists, keys, pointer)
        return
    rectangle = frame_of(text, entries, keys, vec[i32]())
    frame = None if rectangle is None else _as_frame(rectangle, lists)
    if frame is not None:
        read_frame(lists, frame)
        return
    if is_bare:
        _refuse_other_members(text, keys, entries)
    meets_key = read_map(lists, keys, pointer)
    if is_bare and _could_be_table(lists, keys, rectangle, meets_key):
        builder.guess(
            "format-guessed",
            "Each member was read as a vertex with its neighbours.",
            "If the members are columns of a table, name two with the option columns.",
            'Send the map under "adjacency", or name two columns of a table with the option columns.',
        )


def no_graph(member: str, members: Collection[str] = ()) -> Refusal:
    """Return the refusal of a body in which no edges were found. `member` is the one that could have held them."""
    from difflib import get_close_matches

    others = [name for name in list(members)[:8] if name not in VERTEX_MEMBERS]
    if member in VERTEX_MEMBERS:
        member = others[0] if others else ""
    near = get_close_matches(member.lower()[:20], EDGE_MEMBERS, 1)
    hint = ""
    if near and near[0] != member:
        hint = f' Did you mean "{near[0]}" where it says "{clipped(member)}"?'
    elif member:
        hint = f" The member {clipped(member)!r} is not read."
    return invalid_at("#/edges", f'The body has no "edges".{hint} Send a graph such as {{"edges": [[1, 2], [2, 3]]}}.')


def _as_frame(rectangle: Frame, lists: JsonLists) -> Frame | None:
    """Return the members as a table, if there is evidence for that or the caller has named columns."""
    frame = None if lists.builder.labels.closed else oriented(rectangle)
    columns = lists.builder.hints.columns
    if frame is not None or columns is None:
        return frame
    is_by_column = columns[0] in rectangle.row_names() and rectangle.height <= rectangle.width
    return rectangle if columns[0] in rectangle.header() and not is_by_column else rectangle.flipped()


def _refuse_other_members(text: JsonText, keys: vec[i32], entries: vec[i32]) -> None:
    """Refuse a member that lists no neighbours, and a lone one that holds pairs, which is a misnamed "edges"."""
    for index in range(len(keys)):
        entry = entries[index]
        has_pairs = text.kind(entry) == ARRAY and text.kind(text.first(entry)) == ARRAY
        is_misnamed = has_pairs and len(keys) == 1 and text.kind(keys[0]) == STRING
        if is_misnamed or not is_neighbor_list(text, entry):
            raise no_graph(text.name(keys[index]))


def _could_be_table(lists: JsonLists, keys: vec[i32], rectangle: Frame | None, meets_key: bool) -> bool:
    """Say whether what was read as a map could as well be a table. `meets_key` says that some neighbour is a key."""
    text, labels = lists.text, lists.builder.labels
    has_two_columns = rectangle is not None and len(keys) == 2 and rectangle.width > 1 and not _are_twins(text, keys)
    if has_two_columns and [text.name(key) for key in keys] == ["0", "1"] and labels.size > 2:
        return True
    if meets_key:
        return False
    has_names_over_numbers = 0 < labels.strings == len(keys) < labels.size
    return has_two_columns or has_names_over_numbers or _could_be_unnamed_frame(rectangle)


def _could_be_unnamed_frame(rectangle: Frame | None) -> bool:
    """Look for pandas' default names, by rows or by columns, with an index of any numbers."""
    if rectangle is None or len(rectangle.columns) == 0 or not rectangle.holds(0, NUMBER):
        return False
    return any(
        are_default_names(frame.header()) and all(map(str.isdigit, frame.row_names()))
        for frame in (rectangle, rectangle.flipped())
    )


def _are_twins(text: JsonText, keys: vec[i32]) -> bool:
    """Say whether the two members have the same value. As columns they would give nothing but loops."""
    one, other = text.value_of(keys[0]), text.value_of(keys[1])
    return text.data[one : text.end(one)] == text.data[other : text.end(other)]


def _are_edges(text: JsonText, entries: vec[i32]) -> bool:
    """Under keys that are tuples, say whether there are weights or attributes, and no tuples as neighbours."""
    for entry in entries:
        if text.kind(entry) == ARRAY or (text.kind(entry) == OBJECT and text.kind(text.first(entry)) == ARRAY):
            return False
    return True


def _read_weighted_pairs(lists: JsonLists, keys: vec[i32], pointer: str) -> None:
    for index in range(len(keys)):
        lists.read_edge(keys[index], pointer, index)
        lists.raise_faults()
        lists.take_attributes(lists.text.value_of(keys[index]))

"""Finding the graph in a JSON body, whichever tool wrote it. The members left over are options."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Refusal, clipped, invalid, invalid_at
from core.formats.body import Hints
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.json import geojson
from core.formats.json.adjacency import (
    is_neighbor_list,
    read_lists,
    read_map,
    read_matrix,
    square_corner,
    symmetric_lists,
)
from core.formats.json.elements import read_elements
from core.formats.json.frames import Frame, frame_of, oriented, read_frame, split_frame, values_of, without_index
from core.formats.json.lists import JsonLists
from core.formats.json.nodes import read_descriptions
from core.formats.json.text import ARRAY, BOOLEAN, NUMBER, OBJECT, STRING, JsonText
from core.formats.tables.ends import are_default_names, is_like_adjacency
from core.support.arrays import NONE, Stack

VERTEX_MEMBERS: Final = ("vertices", "nodes")
EDGE_MEMBERS: Final = ("edges", "links", "adjacency", "matrix", "elements")
DESCRIBING_MEMBERS: Final = ("format", "positions", "captions", "directed", "graph", "warnings")  # /read's

_NO_EDGES: Final = [*VERTEX_MEMBERS, *EDGE_MEMBERS, *DESCRIBING_MEMBERS, "style"]
_FRAME_MEMBERS: Final = ("data", "columns", "index", "schema", "index_names", "column_names")

# Where the graph is.
_PARTS: Final = 0
_MAP: Final = 1
_LIST: Final = 2
_SPLIT_FRAME: Final = 3
_GEOJSON: Final = 4


@final
class JsonGraph:
    """`others` has the top-level members that are not the graph, each with its position."""

    def __init__(self, text: JsonText, option_names: Collection[str], hints: Hints | None = None) -> None:
        self.text: Final = text
        self.hints: Final = hints or Hints()
        self._option_names: Final = option_names
        self.others: dict[str, int] = {}
        self.is_foreign = False  # another tool wrote it, so unknown members are to be expected
        self._form: i64 = _PARTS
        self._pointer = "#"
        self._parts: dict[str, int] = {}
        self._keys = vec[i32]()
        self._is_table = False
        if text.kind(text.root) == OBJECT:
            self._sort_members(text.members(text.root, "#"), option_names)
        elif text.kind(text.root) == ARRAY:
            self._form = _LIST
            text.end(text.root)  # bounds the nesting
        else:
            raise _no_graph("")

    def is_geojson(self) -> bool:
        return self._form == _GEOJSON

    def read(self, builder: Builder, fast: bool = True) -> None:
        text, lists = self.text, JsonLists(self.text, builder, fast)
        if self._form == _MAP:
            self._read_map(lists, self._keys, self._pointer)
        elif self._form == _LIST:
            self._read_bare_list(lists, text.root)
        elif self._form == _GEOJSON:
            geojson.read_geojson(text, builder)
        elif self._form == _SPLIT_FRAME:
            self._read_split_frame(lists, self._parts)
        else:
            self._read_parts(lists, self._parts, self._pointer)
            self._refuse_unread(builder, self._parts | self.others)
        lists.raise_faults()
        if self.hints.columns is not None and not self._is_table:
            raise invalid([{"parameter": "columns", "detail": "It applies to tables, and this JSON is none. Drop it."}])
        self.is_foreign = self.is_foreign or lists.has_objects
        directed = (self._parts | self.others).get("directed", NONE)
        if text.kind(directed) == BOOLEAN:
            builder.attributes.directed = text.number(directed) == 1.0
        builder.labels.closed = True
        if "format" in self.others or builder.wanted.captions:
            read_descriptions(text, self.others, builder)

    def _sort_members(self, members: dict[str, int], option_names: Collection[str]) -> None:
        text = self.text
        self.others = members
        if "hyperedges" in members:
            raise hyperedges()
        if geojson.is_geojson(text, members):
            self._form, self.is_foreign = _GEOJSON, True
            is_option = text.kind(members.get("coordinates", NONE)) == BOOLEAN
            self._take([name for name in geojson.MEMBERS if not (name == "coordinates" and is_option)])
        elif any(name in members for name in EDGE_MEMBERS):
            self._take([*VERTEX_MEMBERS, *EDGE_MEMBERS])
            self.is_foreign = "edges" not in self._parts or ("directed" in members and "graph" in members)
            self.is_foreign = self.is_foreign and "matrix" not in self._parts
            if "elements" in self._parts and text.kind(members.get("layout", NONE)) == OBJECT:
                del members["layout"]  # Cytoscape's, not the option
        elif text.kind(members.get("data", NONE)) == ARRAY and ("columns" in members or "schema" in members):
            self._form = _SPLIT_FRAME
            self._take(list(_FRAME_MEMBERS))
        elif not self._unwrap(members):
            self._take_map(members, option_names)

    def _take(self, names: list[str]) -> None:
        self._parts = {name: self.others.pop(name) for name in names if name in self.others}

    def _unwrap(self, members: dict[str, int]) -> bool:
        """JSON Graph Format keeps the graph under `graph`, or in a list under `graphs`."""
        text = self.text
        name, at = "graph", members.get("graph", NONE)
        if text.kind(members.get("graphs", NONE)) == ARRAY and text.kind(text.first(members["graphs"])) == OBJECT:
            if text.count(members["graphs"]) > 1:
                raise several_graphs()
            name, at = "graphs", text.first(members["graphs"])
        if text.member(at, b"hyperedges") != NONE:
            raise hyperedges()
        if all(text.member(at, part) == NONE for part in (b"nodes", b"edges", b"links")):
            return False
        self._pointer = "#/graph" if name == "graph" else "#/graphs/0"
        self._parts = text.members(at, self._pointer)
        self.is_foreign = True
        del members[name]
        return True

    def _take_map(self, members: dict[str, int], option_names: Collection[str]) -> None:
        """In a bare adjacency map, a member that lists neighbours is a vertex, unless it is a list option."""
        text = self.text
        options = {
            name: members[name]
            for name in option_names
            if name in members and not (len(name) == 1 and is_neighbor_list(text, members[name]))
        }
        keys = Stack()
        for key in text.items(text.root):
            if text.value_of(key) not in options.values():
                keys.push(key)
        self._form, self._keys, self.others = _MAP, keys.to_vec(), options
        if keys.size == 1 and self._is_wrapper(keys.top()):
            self._pointer = f"#/{clipped(text.name(keys.top()))}"
            text.members(text.value_of(keys.top()), self._pointer)
            self._keys = text.items(text.value_of(keys.top()))
        if len(self._keys) == 0:
            raise _no_graph("")
        for key in self._keys[:8]:
            name = text.name(key)
            if name in VERTEX_MEMBERS or name[:8].lower() in ("edge", "edges", "link", "links"):
                raise _no_graph(name, members)

    def _is_wrapper(self, key: i64) -> bool:
        """A map under one name: what would be the attributes of a star's edges name its leaves, or number rows."""
        text, inner = self.text, self.text.value_of(key)
        if text.kind(inner) != OBJECT or text.first(inner) == NONE or text.is_scalar(text.value_of(text.first(inner))):
            return False
        keys = text.items(inner)[:1000]
        names = {text.name(key) for key in keys}
        for entry in values_of(text, keys):
            if text.kind(entry) == ARRAY:
                return True
            if text.kind(entry) == OBJECT and text.first(entry) != NONE:
                name = text.name(text.first(entry))
                if name in names or name.isdigit():
                    return True
        return text.name(key) == "graph"

    def _read_map(self, lists: JsonLists, keys: vec[i32], pointer: str) -> None:
        text, builder = self.text, lists.builder
        entries = values_of(text, keys)
        if len(keys) > 0 and text.kind(keys[0]) == ARRAY and _are_edges(text, entries):
            _read_weighted_pairs(lists, keys, pointer)
            return
        rectangle = frame_of(text, entries, keys, vec[i32]())
        frame = None if rectangle is None or builder.labels.closed else oriented(rectangle)
        if frame is None and rectangle is not None and self.hints.columns is not None:
            is_by_column = self.hints.columns[0] in rectangle.row_names() and rectangle.height <= rectangle.width
            frame = (
                rectangle if self.hints.columns[0] in rectangle.header() and not is_by_column else rectangle.flipped()
            )
        if frame is not None:
            self._is_table = True
            read_frame(lists, frame, self.hints)
            return
        for index in range(len(keys) if self._form == _MAP else i64(0)):
            has_pairs = text.kind(entries[index]) == ARRAY and text.kind(text.first(entries[index])) == ARRAY
            if not is_neighbor_list(text, entries[index]) or (
                has_pairs and len(keys) == 1 and text.kind(keys[0]) == STRING
            ):
                raise _no_graph(text.name(keys[index]))
        is_closed = read_map(lists, keys, pointer)
        has_two_kinds = 0 < builder.labels.strings == len(keys) < builder.labels.size
        is_like_table = (
            rectangle is not None and len(keys) == 2 and rectangle.width > 1 and not _is_twins(text, entries)
        )
        has_default_names = is_like_table and [text.name(key) for key in keys] == ["0", "1"] and builder.labels.size > 2
        has_default_names = has_default_names or (not is_closed and _could_be_unnamed_frame(rectangle))
        if self._form == _MAP and (has_default_names or (not is_closed and (has_two_kinds or is_like_table))):
            builder.guess(
                "format-guessed",
                "Each member was read as a vertex with its neighbours.",
                "If the members are columns of a table, name two with the option columns.",
                'Send the map under "adjacency", or name two columns of a table with the option columns.',
            )

    def _read_split_frame(self, lists: JsonLists, members: dict[str, int]) -> None:
        frame = split_frame(self.text, members)
        if frame is None:
            raise _no_graph("data")
        self._is_table = True
        read_frame(lists, frame, self.hints)

    def _read_parts(self, lists: JsonLists, parts: dict[str, int], pointer: str) -> None:
        text = self.text
        vertices, edges = _one_of(parts, VERTEX_MEMBERS, pointer), _one_of(parts, EDGE_MEMBERS, pointer)
        if vertices:
            lists.read_vertices(parts[vertices], f"{pointer}/{vertices}")
        if not edges:
            return
        at, pointer = parts[edges], f"{pointer}/{edges}"
        is_object = text.kind(at) == OBJECT
        if edges == "elements" and is_object:
            inner = text.members(at, pointer)
            if inner and not ("nodes" in inner or "edges" in inner):
                raise invalid_at(pointer, 'Cytoscape\'s elements are a list, or an object with "nodes" and "edges".')
            self._read_parts(lists, {name: inner[name] for name in ("nodes", "edges") if name in inner}, pointer)
            self._refuse_unread(lists.builder, inner)
        elif edges == "elements":
            read_elements(lists, at, pointer)
        elif edges in ("adjacency", "matrix") and is_object:
            members = text.members(at, pointer)
            if "data" in members and "columns" in members:
                self._read_split_frame(lists, members)
            else:
                self._read_map(lists, text.items(at), pointer)
        elif edges == "matrix" or (edges == "adjacency" and _is_matrix(text, at)):
            read_matrix(lists, at, pointer)
        elif edges == "adjacency":
            directed = "directed" in self.others and text.shown(self.others["directed"]) == "true"
            read_lists(lists, at, pointer, directed)
        else:
            self._read_edges(lists, at, pointer)

    def _read_edges(self, lists: JsonLists, at: i64, pointer: str) -> None:
        """Pairs and objects with named ends are read as they come. Other records are a table."""
        text = self.text
        first = lists.member_items("edges", at, pointer)
        is_record = text.kind(first) == OBJECT
        is_edge = not is_record or lists.names_ends(first)
        if self.hints.columns is not None or (not is_edge and len(text.items(first)) > 1 and at == text.root):
            frame = frame_of(text, text.items(at), vec[i32](), vec[i32]())
            if frame is not None:
                self._is_table = lists.has_objects = True
                is_named = frame.width == frame.height + 1 and frame.holds(0, STRING) and self.hints.columns is None
                is_named = is_named and sorted(without_index(frame).row_names()) == sorted(frame.header()[1:])
                read_frame(lists, without_index(frame) if is_named else frame, self.hints)
                return
        lists.read_edges(at, pointer)

    def _read_bare_list(self, lists: JsonLists, at: i64) -> None:
        text = self.text
        first = text.first(at)
        if text.member(first, b"edges") != NONE or text.member(first, b"links") != NONE:
            raise several_graphs()
        if text.kind(text.member(first, b"data")) == OBJECT and text.member(first, b"source") == NONE:
            read_elements(lists, at, "#")
        elif _is_vertices_and_edges(text, first):
            lists.read_vertices(first, "#/0")
            self._read_edges(lists, text.after(first), "#/1")
        elif self.hints.columns is not None or not _read_rows_of_numbers(lists, at):
            self._read_edges(lists, at, "#")

    def _refuse_unread(self, builder: Builder, members: dict[str, int]) -> None:
        """Vertices without an edge, beside something that could hold the edges."""
        text = self.text
        if builder.edge_count() > 0 or builder.labels.size == 0:
            return
        holders = dict(members)
        for name in VERTEX_MEMBERS:
            if text.kind(members.get(name, NONE)) == ARRAY and text.kind(text.first(members[name])) == OBJECT:
                node = text.members(text.first(members[name]), "#")
                holders |= {key: at for key, at in node.items() if key[:20].lower().startswith(_NEIGHBOR_WORDS)}
        for name, at in holders.items():
            is_read = name in _NO_EDGES or name in self._option_names
            item = text.first(at) if text.kind(at) == ARRAY else i64(NONE)
            if item != NONE and (name not in members or not (is_read or text.is_scalar(item))):
                what = f"No edge was found, and the list {clipped(name)!r} was not read."
                if not any(part in members for part in EDGE_MEMBERS):
                    raise invalid_at(self._pointer, f'{what} Put the edges under "edges".')
                builder.guess("unread-member", what, 'If it holds the edges, put them under "edges".')
                return


_NEIGHBOR_WORDS: Final = ("neighb", "adjacen", "children", "connect", "edges", "links", "targets", "depend", "parents")


def _could_be_unnamed_frame(rectangle: Frame | None) -> bool:
    """By rows or by columns, under pandas' default names and with an index of any numbers."""
    if rectangle is None or len(rectangle.columns) == 0 or not rectangle.holds(0, NUMBER):
        return False
    return any(
        are_default_names(frame.header()) and all(map(str.isdigit, frame.row_names()))
        for frame in (rectangle, rectangle.flipped())
    )


def _is_twins(text: JsonText, entries: vec[i32]) -> bool:
    """Two lists that are the same would be a table of loops."""
    return text.data[entries[0] : text.end(entries[0])] == text.data[entries[1] : text.end(entries[1])]


def _are_edges(text: JsonText, entries: vec[i32]) -> bool:
    """Under keys that are tuples: weights or attributes, and no tuples as neighbours."""
    for entry in entries:
        if text.kind(entry) == ARRAY or (text.kind(entry) == OBJECT and text.kind(text.first(entry)) == ARRAY):
            return False
    return True


def _read_weighted_pairs(lists: JsonLists, keys: vec[i32], pointer: str) -> None:
    for index in range(len(keys)):
        lists.read_edge(keys[index], pointer, index)
        lists.raise_faults()
        lists.builder.weigh(lists.weight_in(lists.text.value_of(keys[index])))


def _is_vertices_and_edges(text: JsonText, first: i64) -> bool:
    """Sage's `[vertices, edges]`, and igraph's two lists of records."""
    second = text.after(first) if text.kind(first) == ARRAY else i64(NONE)
    if text.kind(second) != ARRAY or text.after(second) != NONE or text.first(second) == NONE:
        return False
    if text.is_scalar(text.first(second)) or text.first(first) == NONE:
        return False
    return text.kind(text.first(second)) == OBJECT or text.is_scalar(text.first(first))


def _is_matrix(text: JsonText, at: i64) -> bool:
    corner = square_corner(text, at) if text.kind(at) == ARRAY else []
    return bool(corner) and is_like_adjacency(corner) > 0


def _read_rows_of_numbers(lists: JsonLists, at: i64) -> bool:
    """A bare list is lists of neighbours or a matrix on evidence, and edges otherwise."""
    text, builder = lists.text, lists.builder
    numbered = symmetric_lists(text, at)
    if numbered is not None and not numbered.only_pairs:
        numbered.fill(builder)
        return True
    if numbered is not None and numbered.rows > 3:
        raise invalid_at(
            "#",
            "These pairs could be edges, or the two neighbours of each vertex in turn. "
            'Send them as {"edges": ...} or, counted from 0, as {"adjacency": ...}.',
        )
    corner = square_corner(text, at)
    evidence = is_like_adjacency(corner) if corner else 0
    if evidence > (0 if len(corner) > 3 else 1):
        read_matrix(lists, at, "#")
    if len(corner) == 3 and 0 < evidence < 3:
        what = "Three rows of three numbers were read as " + ("a matrix." if evidence > 1 else "edges with weights.")
        builder.guess("format-guessed", what, 'Send them as {"matrix": ...} or as {"edges": ...} to say which.')
    return builder.labels.closed


def _one_of(parts: dict[str, int], names: Collection[str], pointer: str) -> str:
    found = [name for name in names if name in parts]
    if len(found) > 1:
        raise invalid_at(f"{pointer}/{found[1]}", f'The body has both "{found[0]}" and "{found[1]}". Send one.')
    return found[0] if found else ""


def _no_graph(member: str, members: Collection[str] = ()) -> Refusal:
    others = [name for name in list(members)[:8] if name not in VERTEX_MEMBERS]
    member = others[0] if member in VERTEX_MEMBERS and others else member
    near = get_close_matches(member.lower()[:20], EDGE_MEMBERS, 1)
    if near and near[0] != member:
        hint = f' Did you mean "{near[0]}" where it says "{clipped(member)}"?'
    else:
        hint = f" The member {clipped(member)!r} is not read." if member and member not in VERTEX_MEMBERS else ""
    return invalid_at("#/edges", f'The body has no "edges".{hint} Send a graph such as {{"edges": [[1, 2], [2, 3]]}}.')

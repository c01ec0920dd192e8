"""Finding the graph in a JSON body, whichever tool wrote it. The members that are left over are options."""

from collections.abc import Collection
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import clipped, invalid, invalid_at
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.catalog import function
from core.formats.json.adjacency import is_matrix, is_neighbor_list, read_lists, read_matrix, read_rows_of_numbers
from core.formats.json.dual import read_dual
from core.formats.json.elements import read_elements
from core.formats.json.frames import frame_of, has_rival_ends, read_frame, split_frame, values_of, with_row_names
from core.formats.json.lists import JsonLists
from core.formats.json.members import (
    DESCRIBING_MEMBERS,
    DUAL_MEMBERS,
    EDGE_MEMBERS,
    FRAME_MEMBERS,
    MORE_DUAL_MEMBERS,
    VERTEX_MEMBERS,
)
from core.formats.json.nodes import read_descriptions
from core.formats.json.objects import no_graph, read_object
from core.formats.json.text import ARRAY, BOOLEAN, OBJECT, JsonText
from core.support.arrays import NONE, Stack

__all__ = ["DESCRIBING_MEMBERS", "EDGE_MEMBERS", "VERTEX_MEMBERS", "JsonGraph"]

_NO_EDGES: Final = [*VERTEX_MEMBERS, *EDGE_MEMBERS, *DESCRIBING_MEMBERS, "style"]
_NEIGHBOR_WORDS: Final = ("neighb", "adjacen", "children", "connect", "edges", "links", "targets", "depend", "parents")

# The forms that a body can have.
_PARTS: Final = 0  # members for the vertices and for the edges
_OBJECT: Final = 1  # a member for each vertex, column or row
_LIST: Final = 2
_SPLIT_FRAME: Final = 3
_MAP: Final = 4  # GeoJSON or TopoJSON
_DUAL: Final = 5
_ELK: Final = 6


@final
class JsonGraph:
    """A JSON body whose form is known. `others` has the top-level members that are not the graph, with their places."""

    def __init__(self, text: JsonText, option_names: Collection[str]) -> None:
        self.text: Final = text
        self.others: dict[str, int] = {}
        self.is_foreign = False  # another tool wrote it, so unknown members are to be expected
        self._option_names: Final = option_names
        self._form: i64 = _PARTS
        self._pointer = "#"
        self._parts: dict[str, int] = {}
        self._keys = vec[i32]()
        if text.kind(text.root) == OBJECT:
            self._sort_members(text.members(text.root, "#"))
        elif text.kind(text.root) == ARRAY:
            text.end(text.root)  # bounds the nesting
            is_typed = text.member(text.first(text.root), b"type") != NONE
            self.is_foreign = is_typed and function("json.geojson:is_feature_list")(text)
            self._form = _MAP if self.is_foreign else _LIST
        else:
            raise no_graph("")

    def format(self) -> str | None:
        """Return the name of the body's format if it has one of its own, such as "geojson"."""
        if self._form == _ELK:
            return "elk"
        return str(function("json.geojson:format_of")(self.text)) if self._form == _MAP else None

    def read(self, builder: Builder, fast: bool = True) -> None:
        """Read the graph. Tests turn `fast` off, to hold the short paths to the general one."""
        text, lists = self.text, JsonLists(self.text, builder, fast)
        if self._form == _OBJECT:
            read_object(lists, self._keys, self._pointer, True)
        elif self._form == _LIST:
            _read_bare_list(lists, text.root)
        elif self._form == _MAP:
            function("json.geojson:read_geojson")(text, builder, builder.hints)
        elif self._form == _SPLIT_FRAME:
            _read_split_frame(lists, self._parts)
        elif self._form == _ELK:
            function("json.elk:read_elk")(text, builder)
        elif self._form == _DUAL:
            read_dual(lists, self._parts)
        else:
            self._read_parts(lists, self._parts, self._pointer)
            self._refuse_unread(builder, self._parts | self.others)
        lists.raise_faults()
        if builder.hints.columns is not None and not lists.is_table:
            raise invalid([{"parameter": "columns", "detail": "It applies to tables, and this JSON is none. Drop it."}])
        self.is_foreign = self.is_foreign or lists.has_objects
        directed = (self._parts | self.others).get("directed", NONE)
        if text.kind(directed) == BOOLEAN:
            builder.attributes.directed = text.number(directed) == 1.0
        builder.labels.closed = True
        if "format" in self.others or builder.wanted.captions:
            read_descriptions(text, self.others, builder)
        if lists.looks is not None and self._form != _ELK:
            lists.looks.finish()
        if builder.edge_ids is not None and text.kind(self.others.get("edge_ids", NONE)) == ARRAY:
            lists.read_edge_ids(self.others["edge_ids"])

    def _sort_members(self, members: dict[str, int]) -> None:
        text = self.text
        self.others = members
        if "hyperedges" in members:
            raise hyperedges()
        if "type" in members and function("json.geojson:is_geojson")(text, members):
            from core.formats.json.geojson import MEMBERS as MAP_MEMBERS

            self._form, self.is_foreign = _MAP, True
            is_option = text.kind(members.get("coordinates", NONE)) == BOOLEAN
            self._take([name for name in MAP_MEMBERS if not (name == "coordinates" and is_option)])
        elif "children" in members and function("json.elk:is_elk")(text, members):
            from core.formats.json.elk import MEMBERS as ELK_MEMBERS

            self._form, self.is_foreign = _ELK, True
            self._take(list(ELK_MEMBERS))
        elif any(name in members for name in EDGE_MEMBERS):
            self._take([*VERTEX_MEMBERS, *EDGE_MEMBERS])
            is_networkx = "directed" in members and "graph" in members
            self.is_foreign = "matrix" not in self._parts and ("edges" not in self._parts or is_networkx)
            if "elements" in self._parts and text.kind(members.get("layout", NONE)) == OBJECT:
                del members["layout"]  # Cytoscape's, not the option
        elif all(name in members for name in DUAL_MEMBERS):
            self._form = _DUAL
            self._take([*DUAL_MEMBERS, *MORE_DUAL_MEMBERS])
        elif text.kind(members.get("data", NONE)) == ARRAY and ("columns" in members or "schema" in members):
            self._form = _SPLIT_FRAME
            self._take(list(FRAME_MEMBERS))
        elif not self._unwrap(members):
            self._take_object(members)

    def _take(self, names: list[str]) -> None:
        self._parts = {name: self.others.pop(name) for name in names if name in self.others}

    def _unwrap(self, members: dict[str, int]) -> bool:
        """JSON Graph Format keeps the graph under `graph`, or in a list under `graphs`. Say whether it is there."""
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

    def _take_object(self, members: dict[str, int]) -> None:
        """Every member but the options is a vertex. So is one called s or t, if it lists neighbours."""
        text = self.text
        options = {
            name: members[name]
            for name in self._option_names
            if name in members and not (len(name) == 1 and is_neighbor_list(text, members[name]))
        }
        keys = Stack()
        for key in text.items(text.root):
            if text.value_of(key) not in options.values():
                keys.push(key)
        self._form, self._keys, self.others = _OBJECT, keys.to_vec(), options
        if keys.size == 1 and _is_wrapper(text, keys.top()):
            self._pointer = f"#/{clipped(text.name(keys.top()))}"
            text.members(text.value_of(keys.top()), self._pointer)  # refuses a repeated member
            self._keys = text.items(text.value_of(keys.top()))
        if len(self._keys) == 0:
            raise no_graph("")
        for key in self._keys[:8]:
            name = text.name(key)
            if name in VERTEX_MEMBERS or name[:8].lower() in ("edge", "edges", "link", "links"):
                raise no_graph(name, members)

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
                _read_split_frame(lists, members)
            else:
                read_object(lists, text.items(at), pointer, False)
        elif edges == "matrix" or (edges == "adjacency" and is_matrix(text, at)):
            read_matrix(lists, at, pointer)
        elif edges == "adjacency":
            directed = "directed" in self.others and text.shown(self.others["directed"]) == "true"
            read_lists(lists, at, pointer, directed)
        else:
            _read_edges(lists, at, pointer)

    def _refuse_unread(self, builder: Builder, members: dict[str, int]) -> None:
        """Refuse or doubt vertices without an edge, beside a list that could hold the edges."""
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


def _is_wrapper(text: JsonText, key: i64) -> bool:
    """Say whether a lone member holds the whole graph, and is not the centre of a star with attributes on its edges.

    It does if those would-be attributes are lists, name the star's leaves, or number rows.
    """
    inner = text.value_of(key)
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


def _read_split_frame(lists: JsonLists, members: dict[str, int]) -> None:
    frame = split_frame(lists.text, members)
    if frame is None:
        raise no_graph("data")
    read_frame(lists, frame)


def _read_edges(lists: JsonLists, at: i64, pointer: str) -> None:
    """Pairs, and objects with named ends, are read as they come. Other rows are a table."""
    text, builder = lists.text, lists.builder
    first = lists.member_items("edges", at, pointer)
    is_edge = text.kind(first) != OBJECT or lists.names_ends(first)
    is_record = not is_edge and at == text.root and len(text.items(first)) > 1
    if text.kind(first) == OBJECT and not builder.labels.closed and has_rival_ends(text, first):
        is_record = True
    has_column_of_ids = text.kind(first) == ARRAY and (builder.edge_id_name or "").isdecimal()
    if is_record or has_column_of_ids or builder.hints.columns is not None:
        frame = frame_of(text, text.items(at), vec[i32](), vec[i32]())
        if frame is not None:
            lists.has_objects = True
            read_frame(lists, frame if builder.hints.columns is not None else with_row_names(frame))
            return
    lists.read_edges(at, pointer)


def _read_bare_list(lists: JsonLists, at: i64) -> None:
    text = lists.text
    first = text.first(at)
    if text.member(first, b"edges") != NONE or text.member(first, b"links") != NONE:
        raise several_graphs()
    is_table = lists.builder.hints.columns is not None or (lists.builder.edge_id_name or "").isdecimal()
    if text.kind(text.member(first, b"data")) == OBJECT and text.member(first, b"source") == NONE:
        read_elements(lists, at, "#")
    elif _is_vertices_and_edges(text, first):
        lists.read_vertices(first, "#/0")
        _read_edges(lists, text.after(first), "#/1")
    elif is_table or not read_rows_of_numbers(lists, at):
        _read_edges(lists, at, "#")


def _is_vertices_and_edges(text: JsonText, first: i64) -> bool:
    """Recognise Sage's `[vertices, edges]`, and igraph's two lists of records."""
    second = text.after(first) if text.kind(first) == ARRAY else i64(NONE)
    if text.kind(second) != ARRAY or text.after(second) != NONE or text.first(second) == NONE:
        return False
    if text.is_scalar(text.first(second)) or text.first(first) == NONE:
        return False
    return text.kind(text.first(second)) == OBJECT or text.is_scalar(text.first(first))


def _one_of(parts: dict[str, int], names: Collection[str], pointer: str) -> str:
    """Return the one of these names that the body has, or an empty string."""
    found = [name for name in names if name in parts]
    if len(found) > 1:
        raise invalid_at(f"{pointer}/{found[1]}", f'The body has both "{found[0]}" and "{found[1]}". Send one.')
    return found[0] if found else ""

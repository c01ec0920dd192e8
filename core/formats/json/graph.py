"""Finding the graph in a JSON body, whichever tool wrote it. The members left over are options."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import Final, final

from mypy_extensions import i64

from core.errors import Refusal, clipped, invalid_at
from core.formats.builder import Builder, hyperedges, several_graphs
from core.formats.json.adjacency import (
    is_neighbor_list,
    is_zero_one_square,
    read_lists,
    read_map,
    read_matrix,
)
from core.formats.json.lists import BY_SPELLING, JsonLists
from core.formats.json.text import ARRAY, OBJECT, JsonText
from core.support.arrays import NONE

VERTEX_MEMBERS: Final = ("vertices", "nodes")
EDGE_MEMBERS: Final = ("edges", "links", "adjacency", "matrix", "elements")


@final
class JsonGraph:
    """`others` has the top-level members that are not the graph, each with its position."""

    def __init__(self, text: JsonText, option_names: Collection[str]) -> None:
        self.text: Final = text
        self.others: dict[str, int] = {}
        self.is_foreign = False  # another tool wrote it, so unknown members are to be expected
        self._pointer = "#"
        self._parts: dict[str, int] = {}
        self._map: dict[str, int] | None = None
        if text.kind(text.root) == OBJECT:
            self._sort_members(text.members(text.root, "#"), option_names)
        elif text.kind(text.root) == ARRAY:
            text.end(text.root)  # bounds the nesting
        else:
            raise _no_graph("")

    def read(self, builder: Builder, fast: bool = True) -> None:
        lists = JsonLists(self.text, builder, fast)
        if self._map is not None:
            read_map(lists, self._map, "#")
        elif self.text.kind(self.text.root) == ARRAY:
            self._read_bare_list(lists, self.text.root)
        else:
            self._read_parts(lists, self._parts, self._pointer)
        lists.raise_faults()
        self.is_foreign = self.is_foreign or lists.has_objects

    def _sort_members(self, members: dict[str, int], option_names: Collection[str]) -> None:
        self.others = members
        if "hyperedges" in members:
            raise hyperedges()
        if any(name in members for name in EDGE_MEMBERS):
            for name in (*VERTEX_MEMBERS, *EDGE_MEMBERS):
                if name in members:
                    self._parts[name] = members.pop(name)
            self.is_foreign = "edges" not in self._parts or ("directed" in members and "graph" in members)
            self.is_foreign = self.is_foreign and "matrix" not in self._parts
            if "elements" in self._parts and self.text.kind(members.get("layout", NONE)) == OBJECT:
                del members["layout"]  # Cytoscape's, not the option
        elif not self._unwrap(members):
            self._take_map(members, option_names)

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
        entries = {
            name: at
            for name, at in members.items()
            if name not in option_names or (len(name) == 1 and is_neighbor_list(text, at))
        }
        for name in list(entries)[:8]:
            if name in VERTEX_MEMBERS or name.lower() in ("edge", "edges", "link", "links"):
                raise _no_graph(name)
        for name, at in entries.items():
            if not is_neighbor_list(text, at):
                raise _no_graph(name)
        if not entries:
            raise _no_graph("")
        self._map = entries
        self.others = {name: at for name, at in members.items() if name not in entries}

    def _read_parts(self, lists: JsonLists, parts: dict[str, int], pointer: str) -> None:
        text = self.text
        vertices, edges = _one_of(parts, VERTEX_MEMBERS, pointer), _one_of(parts, EDGE_MEMBERS, pointer)
        if vertices:
            lists.read_vertices(parts[vertices], f"{pointer}/{vertices}")
        if not edges:
            return
        at, pointer = parts[edges], f"{pointer}/{edges}"
        if edges == "elements" and text.kind(at) == OBJECT:
            inner = text.members(at, pointer)
            if inner and not ("nodes" in inner or "edges" in inner):
                raise invalid_at(pointer, 'Cytoscape\'s elements are a list, or an object with "nodes" and "edges".')
            self._read_parts(lists, {name: inner[name] for name in ("nodes", "edges") if name in inner}, pointer)
        elif edges == "elements":
            _read_elements(lists, at, pointer)
        elif edges == "matrix":
            read_matrix(lists, at, pointer)
        elif edges == "adjacency" and text.kind(at) == OBJECT:
            read_map(lists, text.members(at, pointer), pointer)
        elif edges == "adjacency":
            _refuse_matrix(text, at, pointer)
            directed = "directed" in self.others and text.shown(self.others["directed"]) == "true"
            read_lists(lists, at, pointer, directed)
        else:
            lists.read_edges(at, pointer)

    def _read_bare_list(self, lists: JsonLists, at: i64) -> None:
        text = self.text
        first = text.first(at)
        if text.member(first, b"edges") != NONE or text.member(first, b"links") != NONE:
            raise several_graphs()
        if text.kind(text.member(first, b"data")) == OBJECT and text.member(first, b"source") == NONE:
            _read_elements(lists, at, "#")
        else:
            _refuse_matrix(text, at, "#")
            lists.read_edges(at, "#")


def _read_elements(lists: JsonLists, at: i64, pointer: str) -> None:
    """Cytoscape's flat list, in which an edge may come before its nodes."""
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
                lists.declare(lists.cytoscape_id(item), pointer, index)
            index += 1
            item = text.after(item)
        lists.raise_faults()
        lists.naming = BY_SPELLING
        lists.builder.labels.closed = lists.builder.labels.size > 0


def _refuse_matrix(text: JsonText, at: i64, pointer: str) -> None:
    if text.kind(at) == ARRAY and is_zero_one_square(text, at):
        raise invalid_at(
            pointer,
            'This looks like an adjacency matrix. Send it as {"matrix": ...}, or as {"edges": ...} if not.',
        )


def _one_of(parts: dict[str, int], names: Collection[str], pointer: str) -> str:
    found = [name for name in names if name in parts]
    if len(found) > 1:
        raise invalid_at(f"{pointer}/{found[1]}", f'The body has both "{found[0]}" and "{found[1]}". Send one.')
    return found[0] if found else ""


def _no_graph(member: str) -> Refusal:
    near = get_close_matches(member.lower()[:20], EDGE_MEMBERS, 1)
    hint = f' Did you mean "{near[0]}" where it says "{clipped(member)}"?' if near else ""
    return invalid_at("#/edges", f'The body has no "edges".{hint} Send a graph such as {{"edges": [[1, 2], [2, 3]]}}.')

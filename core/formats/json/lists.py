"""The lists of vertices and of edges that the JSON dialects are made of."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import MAX_FAULTS, Fault, invalid, invalid_at
from core.formats.builder import Builder, hyperedges
from core.formats.json.runs import PlainRuns
from core.formats.json.scan import next_item
from core.formats.json.text import ARRAY, NOT_A_LABEL, NULL, NUMBER, OBJECT, STRING, JsonText, child
from core.support.arrays import NONE
from core.support.deadline import tick

# How an edge names a vertex.
EXACTLY: Final = 0
BY_SPELLING: Final = 1  # 1 and "1" are alike, in dialects whose ids are strings
BY_POSITION: Final = 2  # an integer is an index into the list of nodes

_END_NAMES: Final = ((b"source", b"target"), (b"from", b"to"))


@final
class JsonLists:
    """Faults are collected, and `raise_faults` reports them together."""

    def __init__(self, text: JsonText, builder: Builder, fast: bool = True) -> None:
        self.text: Final = text
        self.builder: Final = builder
        self.fast: Final = fast  # read plain pairs without the general path; the result is the same
        self.faults: Final[list[Fault]] = []
        self.naming: i64 = EXACTLY
        self.has_objects = False  # vertices or edges are objects, so another tool wrote them
        self._has_ids = False

    def fault(self, pointer: str, detail: str) -> None:
        self.faults.append({"pointer": pointer, "detail": detail})
        if len(self.faults) >= MAX_FAULTS:
            self.raise_faults()

    def raise_faults(self) -> None:
        if self.faults:
            raise invalid(self.faults)

    def items(self, at: i64, pointer: str) -> i64:
        """The first item of what must be an array."""
        if self.text.kind(at) != ARRAY:
            raise invalid_at(pointer, f"Expected a list, not {self.text.shown(at)}.")
        return self.text.first(at)

    def read_vertices(self, at: i64, pointer: str) -> None:
        """After this, an edge end outside the list is a fault."""
        text = self.text
        if text.kind(at) == OBJECT:
            self.has_objects = True
            self.naming = BY_SPELLING
            for name in text.members(at, pointer):
                self.builder.labels.of(name)
        else:
            item = self.items(at, pointer)
            key = self._naming_key(item)
            if key == b"":
                self.builder.add_numbered_vertices(0, text.count(at))
                item = NONE
            index: i64 = 0
            while item != NONE:
                self.declare(self._name_in(item, key), pointer, index)
                index += 1
                item = text.after(item)
        self.raise_faults()
        self.builder.labels.closed = True

    def declare(self, name: i64, pointer: str, index: i64) -> None:
        tick(index)
        known = self.builder.labels.size
        if name == NONE:
            self.fault(f"{pointer}/{index}", 'This node has no "id". Give every node one.')
            return
        vertex = self.text.label(name, self.builder.labels)
        if vertex == NOT_A_LABEL:
            self.fault(f"{pointer}/{index}", self.why_no_vertex(name))
        elif vertex < known:
            self.fault(f"{pointer}/{index}", f"{self.text.shown(name)} is listed twice. List each vertex once.")

    def read_edges(self, at: i64, pointer: str) -> None:
        text = self.text
        item = self.items(at, pointer)
        if self.has_objects and self.naming == EXACTLY and item != NONE:
            self._consider_positions(item, pointer)
        fast = self.fast and self.naming == EXACTLY
        runs = PlainRuns(text.data)
        index: i64 = 0
        while item != NONE:
            count = runs.read_pairs(item, self.builder.labels, self.builder.room()) if fast else i64(0)
            if count > 0:
                self.builder.add_edges(runs.vertices, count)
                index += count
                item = runs.item(count)
            else:
                end = text.end(item, 1 if at == text.root else 2)
                self.read_edge(item, pointer, index)
                index += 1
                item = next_item(text.data, end)

    def read_edge(self, item: i64, pointer: str, index: i64) -> None:
        one, other, one_step, other_step = self._ends_of(item)
        if one == NONE or other == NONE:
            self.fault(f"{pointer}/{index}", self._why_no_edge(item))
            return
        source, target = self.vertex(one), self.vertex(other)
        if source < 0:
            self.fault(f"{pointer}/{index}/{one_step}", self.why_no_vertex(one))
        if target < 0:
            self.fault(f"{pointer}/{index}/{other_step}", self.why_no_vertex(other))
        if source >= 0 and target >= 0:
            self.builder.add_edge(source, target)

    def vertex(self, at: i64) -> i64:
        """The vertex that an edge end names; negative if there is none."""
        text, labels = self.text, self.builder.labels
        if self.naming == BY_POSITION and text.kind(at) == NUMBER:
            position = text.small_integer(at)
            return position if position < labels.size else i64(NONE)
        vertex = text.label(at, labels)
        if vertex == NONE and self.naming == BY_SPELLING:
            spelling = text.spelling(at) or ""
            return labels.spelled(spelling) if text.kind(at) == STRING else labels.of(spelling)
        return vertex

    def why_no_vertex(self, at: i64) -> str:
        shown = self.text.shown(at)
        if self.text.spelling(at) is None:
            return f"A vertex is a string or an integer, not {shown}. Write it as one of those."
        if self.naming == BY_POSITION and self.text.kind(at) == NUMBER:
            return f"{shown} is no position in the list of {self.builder.labels.size} nodes, which counts from 0."
        return f"{shown} is not among the vertices listed. Add it there with the same type, or drop the list."

    def _ends_of(self, item: i64) -> tuple[i64, i64, str, str]:
        """Both ends, or NONE, and the steps of a pointer that lead to them."""
        text = self.text
        if text.kind(item) == ARRAY:
            one = text.first(item)
            other = i64(NONE) if one == NONE else text.after(one)
            extra = i64(NONE) if other == NONE else text.after(other)
            if extra != NONE and (text.kind(extra) not in (NUMBER, OBJECT, NULL) or text.after(extra) != NONE):
                other = NONE
            return one, other, "0", "1"
        self.has_objects = True
        for holder, prefix in ((item, ""), (text.member(item, b"data"), "data/")):
            for source, target in _END_NAMES:
                one = text.member(holder, source)
                if one != NONE:
                    other = text.member(holder, target)
                    if text.kind(one) == ARRAY and text.member(item, b"metadata") != NONE:
                        raise hyperedges()
                    return (
                        self._id_in(one),
                        self._id_in(other),
                        prefix + source.decode(),
                        prefix + target.decode(),
                    )
        if text.kind(text.member(item, b"nodes")) == ARRAY:
            raise hyperedges()
        return NONE, NONE, "", ""

    def _id_in(self, end: i64) -> i64:
        """D3 replaces the ends of a link by the nodes themselves."""
        for key in (b"id", b"index"):
            inner = self.text.member(end, key)
            if inner != NONE:
                return inner
        return end

    def _why_no_edge(self, item: i64) -> str:
        return (
            f"An edge is a pair such as [1, 2], not {self.text.shown(item)}. A weight or an object of "
            'attributes may come third, or the edge may be {"source": 1, "target": 2}.'
        )

    def _naming_key(self, first: i64) -> bytes:
        """The member that names a node. Empty if the nodes go by position alone."""
        text = self.text
        if text.kind(first) != OBJECT:
            return b"id"
        self.has_objects = True
        for key in (b"id", b"key"):
            if self._name_in(first, key) != NONE:
                self._has_ids = True
                if key == b"key" or text.member(first, key) == NONE:
                    self.naming = BY_SPELLING
                return key
        for key in (b"name", b"label"):
            if self._are_distinct(first, key):
                return key
        return b""

    def _are_distinct(self, item: i64, key: bytes) -> bool:
        count: i64 = 0
        while item != NONE:
            name = self.text.member(item, key)
            if name == NONE or self.text.label(name, self.builder.labels) != count:
                break
            count += 1
            item = self.text.after(item)
        self.builder.start_again()
        return item == NONE

    def _name_in(self, item: i64, key: bytes) -> i64:
        text = self.text
        if text.kind(item) == ARRAY:  # networkx: [node, attributes]
            name = text.first(item)
            return name if name != NONE and text.kind(text.after(name)) == OBJECT else item
        if text.kind(item) != OBJECT:
            return item
        name = text.member(item, key)
        return name if name != NONE else self.cytoscape_id(item)

    def cytoscape_id(self, item: i64) -> i64:
        """networkx writes an integer node's id as a string, and the integer as its value."""
        text = self.text
        data = text.member(item, b"data")
        name, value = text.member(data, b"id"), text.member(data, b"value")
        from_networkx = text.kind(value) == NUMBER and text.member(data, b"name") != NONE
        return value if name != NONE and from_networkx and text.spelling(value) == text.spelling(name) else name

    def _consider_positions(self, first: i64, pointer: str) -> None:
        """D3's links may count into the list of nodes."""
        text, labels = self.text, self.builder.labels
        one, other, _, _ = self._ends_of(first)
        if not labels.closed or text.kind(one) != NUMBER or text.kind(other) != NUMBER:
            return
        if self._has_ids:
            if labels.strings < labels.size:
                return
            for vertex in range(labels.size):
                name = labels.text(vertex)
                if name.isdigit() and name != str(vertex):
                    raise invalid_at(
                        child(pointer, "0"),
                        f"The ends are integers and the ids are strings such as {labels.name(vertex)}, so an "
                        "end could be an id or a position. Write the ends as strings.",
                    )
            self.builder.warn("links-by-position", "The ends of the links were read as positions among the nodes.")
        self.naming = BY_POSITION

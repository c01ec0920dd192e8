"""The lists of vertices and of edges that the JSON dialects are made of."""

import math
from typing import Final, final

from mypy_extensions import i64

from core.errors import MAX_FAULTS, Fault, invalid, invalid_at
from core.formats.builder import Builder, hyperedges
from core.formats.catalog import function
from core.formats.json.nodes import describe
from core.formats.json.runs import PlainRuns
from core.formats.json.scan import next_item
from core.formats.json.text import ARRAY, NULL, NUMBER, OBJECT, STRING, JsonText, child
from core.formats.tables.ends import named_ends, rules_out_matrix
from core.support.arrays import NONE
from core.support.deadline import tick

# How an edge names a vertex.
EXACTLY: Final = 0
BY_SPELLING: Final = 1  # 1 and "1" are alike, in dialects whose ids are strings
BY_POSITION: Final = 2  # an integer is an index into the list of nodes

_NO_WEIGHTS: Final = ("id", "key", "index")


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
        self.end_names: list[tuple[bytes, bytes]] = [(b"source", b"target"), (b"from", b"to")]
        self.weight_key = (builder.weight_name or "weight").encode()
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

    def member_items(self, name: str, at: i64, pointer: str) -> i64:
        """Return the first item of the graph's member "vertices" or "edges"."""
        if self.text.kind(at) != ARRAY:
            raise invalid(function("json.slow_path:faults_of_member")(self.text, name, at, pointer))
        return self.text.first(at)

    def read_vertices(self, at: i64, pointer: str) -> None:
        """After this, an edge end outside the list is a fault."""
        text = self.text
        if text.kind(at) == OBJECT:
            self.has_objects = True
            self.naming = BY_SPELLING
            for name, node in text.members(at, pointer).items():
                tick(self.builder.labels.size)
                describe(text, node, self.builder, self.builder.labels.of(name))
        else:
            item = self.member_items("vertices", at, pointer)
            key = self._naming_key(item)
            if key == b"":
                self.builder.add_numbered_vertices(0, text.count(at))
            index: i64 = 0
            while item != NONE:
                if key != b"":
                    self.declare(self._name_in(item, key), pointer, index)
                describe(text, item, self.builder, index)
                index += 1
                item = text.after(item)
        self.raise_faults()
        self.builder.labels.closed = True

    def declare(self, name: i64, pointer: str, index: i64) -> None:
        tick(index)
        known = self.builder.labels.size
        if name == NONE or self.text.label(name, self.builder.labels) < known:
            self.fault(f"{pointer}/{index}", function("json.slow_path:why_no_node")(self.text, name))

    def read_edges(self, at: i64, pointer: str) -> None:
        text = self.text
        item = self.member_items("edges", at, pointer)
        if self.has_objects and self.naming == EXACTLY and item != NONE:
            self._consider_positions(item, pointer)
        self._choose_members(item)
        fast = self.fast and self.naming == EXACTLY
        depth: i64 = 1 if at == text.root else 2
        if fast and at == text.pairs.begin and self._take_integer_pairs():
            return
        runs = PlainRuns(text.data)
        index: i64 = 0
        while item != NONE:
            count = self._read_run(runs, item, depth) if fast else i64(0)
            if count > 0:
                self.builder.add_edges(runs.vertices, count)
                index += count
                item = runs.item(count)
            else:
                end = text.end(item, depth)
                self.read_edge(item, pointer, index)
                index += 1
                item = next_item(text.data, end)

    def read_edge(self, item: i64, pointer: str, index: i64) -> None:
        one, other, one_step, other_step = self._ends_of(item)
        if one == NONE or other == NONE:
            self._read_edge_by_schema(item, f"{pointer}/{index}")
            return
        if self.text.kind(item) == OBJECT and self.read_island(one, other):
            return
        if index == 0 and not self.builder.labels.closed and self._is_lopsided(one, other):
            detail = (
                f"{self.text.shown(item)} could be a vertex with its neighbours, an edge with its weight, or an edge "
                'to a tuple. Send a map of lists or plain pairs; for tuples, list the "vertices" too.'
            )
            self.fault(f"{pointer}/{index}", detail)
        source, target = self.vertex(one), self.vertex(other)
        if source < 0:
            self.fault(f"{pointer}/{index}/{one_step}", self.why_no_vertex(one))
        if target < 0:
            self.fault(f"{pointer}/{index}/{other_step}", self.why_no_vertex(other))
        if source >= 0 and target >= 0:
            self.builder.add_edge(source, target)
            if self.builder.wanted.weights:
                self.builder.weigh(self.weight_in(self.text.after(other) if one_step == "0" else item))

    def _read_edge_by_schema(self, item: i64, pointer: str) -> None:
        ends, faults = function("json.slow_path:load_edge")(self.text, item, pointer, self.builder.labels)
        for fault in faults:
            self.fault(fault["pointer"], fault["detail"])
        if not faults:
            self.builder.add_edge(ends[0], ends[1])

    def read_island(self, one: i64, other: i64) -> bool:
        """In a table, a vertex beside null has no neighbour."""
        text = self.text
        if self.builder.labels.closed or (text.kind(one) == NULL) == (text.kind(other) == NULL):
            return False
        vertex = self.vertex(other if text.kind(one) == NULL else one)
        if vertex >= 0:
            self.builder.islands.push_pair(vertex, NONE)
        return vertex >= 0

    def weight_in(self, at: i64) -> float:
        """A number, or an object of attributes."""
        text = self.text
        if text.kind(at) != OBJECT:
            return text.number(at)
        weight = text.member(at, self.weight_key)
        for holder in (b"data", b"attributes", b"metadata"):
            if weight == NONE:
                weight = text.member(text.member(at, holder), self.weight_key)
        return math.nan if weight == NONE else text.number(weight)

    def names_ends(self, first: i64) -> bool:
        """Do the members of this edge say which are its ends? If so, those are tried first."""
        text = self.text
        keys = text.items(first)
        names = [text.name(key) for key in keys[:200]]
        ends = named_ends(names)
        if ends is not None and ends.is_certain and (rules_out_matrix(names) or len(names) < 10):
            self.end_names.insert(0, (names[ends.one].encode(), names[ends.other].encode()))
        return self._ends_of(first)[0] != NONE

    def _choose_members(self, first: i64) -> None:
        """Without a member called weight, the one other number is the weight."""
        text = self.text
        if not self.builder.wanted.weights or self.builder.weight_name is not None or first == NONE:
            return
        holder = text.items(first)[-1] if text.kind(first) == ARRAY and text.first(first) != NONE else first
        if text.kind(holder) == OBJECT and math.isnan(self.weight_in(holder)):
            ends = [end.decode() for pair in self.end_names for end in pair]
            names = [name for name, at in text.members(holder, "#").items() if text.kind(at) == NUMBER]
            names = [name for name in names if name not in ends and name not in _NO_WEIGHTS]
            self.weight_key = names[0].encode() if len(names) == 1 else self.weight_key

    def _take_integer_pairs(self) -> bool:
        builder, values = self.builder, self.text.pairs.values
        return values.size <= 2 * builder.room() and builder.labels.number_each(values, builder.ends)

    def _read_run(self, runs: PlainRuns, item: i64, depth: i64) -> i64:
        builder = self.builder
        if self.text.data[item] != OBJECT:
            return runs.read_pairs(item, builder.labels, builder.room())
        if builder.wanted.weights or len(self.end_names) == 2:
            return 0
        room: i64 = builder.limits.max_nesting - depth - 1
        return runs.read_objects(item, builder.labels, builder.room(), self.end_names[0], room)

    def _is_lopsided(self, one: i64, other: i64) -> bool:
        text = self.text
        if (text.kind(one) == ARRAY) == (text.kind(other) == ARRAY):
            return False
        return text.spelling(one) is not None or text.spelling(other) is not None or text.kind(other) == NUMBER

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
        """Word the fault of a value for which `vertex` found none."""
        text, labels = self.text, self.builder.labels
        if self.naming == BY_POSITION and text.kind(at) == NUMBER and text.spelling(at) is not None:
            return f"{text.shown(at)} is no position in the list of {labels.size} nodes, which counts from 0."
        return str(function("json.slow_path:why_no_vertex")(text, at))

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
            for source, target in self.end_names:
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
        """networkx writes the id of an integer or a tuple as a string, and the node itself as its value."""
        text = self.text
        data = text.member(item, b"data")
        name, value = text.member(data, b"id"), text.member(data, b"value")
        if text.kind(value) == ARRAY and text.member(data, b"name") != NONE and text.shown(name).startswith('"('):
            return value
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
                tick(vertex)
                name = labels.text(vertex)
                if name.isdigit() and name != str(vertex):
                    raise invalid_at(
                        child(pointer, "0"),
                        f"The ends are integers and the ids are strings such as {labels.name(vertex)}, so an "
                        "end could be an id or a position. Write the ends as strings.",
                    )
            what = "The ends of the links were read as positions among the nodes."
            self.builder.guess("links-by-position", what, "Write them as the nodes' ids to be sure.")
        self.naming = BY_POSITION

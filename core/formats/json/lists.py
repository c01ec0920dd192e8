"""The lists of vertices and of edges that the JSON dialects are made of.

This is the fast path of the schemas in `schemas.py`. What is not plainly valid goes to them, through `slow_path.py`.
"""

import math
from typing import Final, final

from mypy_extensions import i64

from core.errors import MAX_FAULTS, Fault, invalid, invalid_at
from core.formats.builder import Builder, hyperedges
from core.formats.catalog import function
from core.formats.json.links import guess_positions_beside_ids, numbers_of_nodes
from core.formats.json.nodes import describe, name_in
from core.formats.json.runs import PlainRuns
from core.formats.json.scan import next_item
from core.formats.json.text import ARRAY, NULL, NUMBER, OBJECT, STRING, JsonText, child
from core.formats.json.triples import doubt_triples
from core.formats.tables.ends import named_ends, rules_out_matrix
from core.model.labels import Labels
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

# How an edge names a vertex.
EXACTLY: Final = 0
BY_SPELLING: Final = 1  # 1 and "1" are alike, in dialects whose ids are strings
BY_POSITION: Final = 2  # an integer is an index into the list of nodes, or one of the nodes' own numbers

_NO_WEIGHTS: Final = ("id", "key", "index")
_HOLDERS: Final = (b"data", b"attributes", b"metadata")  # of an edge's attributes


@final
class JsonLists:
    """Reads such lists into the builder. Faults are collected, and `raise_faults` reports them together."""

    def __init__(self, text: JsonText, builder: Builder, fast: bool = True) -> None:
        self.text: Final = text
        self.builder: Final = builder
        self.fast: Final = fast  # read plain pairs without the general path; the result is the same
        self.faults: Final[list[Fault]] = []
        self.naming: i64 = EXACTLY
        self.has_objects = False  # vertices or edges are objects, so another tool wrote them
        self.is_table = False  # the graph was read from a frame, to which the option columns applies
        self.end_names: list[tuple[bytes, bytes]] = [(b"source", b"target"), (b"from", b"to")]
        self.weight_key = (builder.weight_name or "weight").encode()
        self.looks: Final = function("json.diagram:JsonLooks")(text, builder) if builder.wanted.diagram else None
        self._id_key: Final = (builder.edge_id_name or "").encode()
        self._nodes: i64 = NONE  # where the list of nodes is
        self._name_key = b""  # the member that names them, if one does
        self._numbers: Labels | None = None  # the nodes' own numbers, if the edges use those

    def fault(self, pointer: str, detail: str) -> None:
        """Note a fault. Reading stops once there are as many as a refusal shows."""
        self.faults.append({"pointer": pointer, "detail": detail})
        if len(self.faults) >= MAX_FAULTS:
            self.raise_faults()

    def raise_faults(self) -> None:
        """Refuse the body if a fault was noted."""
        if self.faults:
            raise invalid(self.faults)

    def items(self, at: i64, pointer: str) -> i64:
        """Return the first item of what must be an array."""
        if self.text.kind(at) != ARRAY:
            raise invalid_at(pointer, f"Expected a list, not {self.text.shown(at)}.")
        return self.text.first(at)

    def member_items(self, name: str, at: i64, pointer: str) -> i64:
        """Return the first item of the graph's member "vertices" or "edges"."""
        if self.text.kind(at) != ARRAY:
            raise invalid(function("json.slow_path:faults_of_member")(self.text, name, at, pointer))
        return self.text.first(at)

    # Vertices

    def read_vertices(self, at: i64, pointer: str) -> None:
        """Read a list of nodes, or an object of them. After this, an end that is not among them is a fault."""
        text, builder = self.text, self.builder
        if text.kind(at) == OBJECT:
            self.has_objects = True
            self.naming = BY_SPELLING
            for name, node in text.members(at, pointer).items():
                tick(builder.labels.size)
                self.describe(node, builder.labels.of(name), pointer, name)
        else:
            item = self.member_items("vertices", at, pointer)
            self._nodes, self._name_key = at, self._choose_name(item)
            if self._name_key == b"":
                builder.add_numbered_vertices(0, text.count(at))
            index: i64 = 0
            while item != NONE:
                if self._name_key != b"":
                    self.declare(name_in(text, item, self._name_key), pointer, index)
                self.describe(item, index, pointer)
                index += 1
                item = text.after(item)
        self.raise_faults()
        builder.labels.closed = True

    def declare(self, name: i64, pointer: str, index: i64) -> None:
        """Add the vertex that a node names. `name` is where its label is, or NONE if it has none."""
        tick(index)
        known = self.builder.labels.size
        if name == NONE or self.text.label(name, self.builder.labels) < known:
            self.fault(f"{pointer}/{index}", function("json.slow_path:why_no_node")(self.text, name))

    def describe(self, node: i64, vertex: i64, pointer: str, step: str = "") -> None:
        """Take what is wanted from a node. It is in the list at `pointer`, at `step` or else at its vertex's place."""
        describe(self.text, node, self.builder, vertex)
        if self.looks is not None and not self.faults:
            self.looks.describe_node(vertex, node, child(pointer, step or str(vertex)))

    def vertex(self, at: i64) -> i64:
        """Return the vertex that an end names, or a negative number if there is none."""
        text, labels = self.text, self.builder.labels
        if self.naming == BY_POSITION and text.kind(at) == NUMBER:
            if self._numbers is not None:
                return text.label(at, self._numbers)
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

    def _choose_name(self, first: i64) -> bytes:
        """Return the member that names a node. It is empty if the nodes go by their positions alone."""
        text = self.text
        if text.kind(first) != OBJECT:
            return b"id"
        self.has_objects = True
        for key in (b"id", b"key"):
            if name_in(text, first, key) != NONE:
                if key == b"key" or text.member(first, key) == NONE:  # graphology, or Cytoscape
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

    # Edges

    def read_edges(self, at: i64, pointer: str) -> None:
        """Read a list of edges. Runs of plain ones are taken together."""
        text, builder = self.text, self.builder
        first = item = self.member_items("edges", at, pointer)
        if self.has_objects and self.naming == EXACTLY and item != NONE:
            self._consider_positions(item, pointer)
        self._choose_weight(item)
        fast = self.fast and self.naming == EXACTLY
        depth: i64 = 1 if at == text.root else 2
        if fast and at == text.pairs.begin and self._take_integer_pairs():
            return
        runs = PlainRuns(text.data)
        index: i64 = 0
        while item != NONE:
            count = self._read_run(runs, item, depth) if fast else i64(0)
            if count > 0:
                builder.add_edges(runs.vertices, count)
                index += count
                item = runs.item(count)
            else:
                end = text.end(item, depth)
                self.read_edge(item, pointer, index)
                index += 1
                item = next_item(text.data, end)
        if not self.faults:
            doubt_triples(text, first, builder, pointer)

    def read_edge(self, item: i64, pointer: str, index: i64) -> None:
        """Read one edge, which has this index in the list that the pointer names."""
        text, builder = self.text, self.builder
        one, other, one_step, other_step = self._ends_of(item)
        if one == NONE or other == NONE:
            self._read_edge_by_schema(item, f"{pointer}/{index}")
            return
        is_object = text.kind(item) == OBJECT
        if is_object and self.read_island(one, other):
            return
        if index == 0 and not builder.labels.closed and self._is_lopsided(one, other):
            detail = (
                f"{text.shown(item)} could be a vertex with its neighbours, an edge with its weight, or an edge "
                'to a tuple. Send a map of lists or plain pairs; for tuples, list the "vertices" too.'
            )
            self.fault(f"{pointer}/{index}", detail)
        source, target = self.vertex(one), self.vertex(other)
        if source < 0:
            self.fault(f"{pointer}/{index}/{one_step}", self.why_no_vertex(one))
        if target < 0:
            self.fault(f"{pointer}/{index}/{other_step}", self.why_no_vertex(other))
        if source >= 0 and target >= 0:
            builder.add_edge(source, target)
            if builder.wanted.weights or builder.edge_ids is not None:
                self.take_attributes(item if is_object else text.after(other))
            if self.looks is not None:
                self.looks.describe_edge(item, f"{pointer}/{index}")

    def read_island(self, one: i64, other: i64) -> bool:
        """In a table, a vertex beside null has no neighbour. Add it, and say whether the row was such a one."""
        text = self.text
        if self.builder.labels.closed or (text.kind(one) == NULL) == (text.kind(other) == NULL):
            return False
        vertex = self.vertex(other if text.kind(one) == NULL else one)
        if vertex >= 0:
            self.builder.islands.push_pair(vertex, NONE)
        return vertex >= 0

    def take_attributes(self, at: i64, has_id: bool = True) -> None:
        """Describe the edge that was added last by its weight, or by an object of attributes. `at` may be NONE."""
        if self.builder.wanted.weights:
            self.builder.weigh(self._weight_in(at))
        if has_id:
            self.identify(at)

    def identify(self, at: i64) -> None:
        """Give the edge that was added last the id among these attributes, if ids were asked for."""
        if self.builder.edge_ids is not None:
            self.assign_id(self.builder.edge_count() - 1, self._attribute(at, self._id_key))

    def assign_id(self, edge: i64, at: i64) -> None:
        """Give an edge the value as its id, if that is a string or an integer."""
        ids = self.builder.edge_ids
        if ids is not None and self.text.kind(at) in (STRING, NUMBER):
            place = self.text.label(at, ids.ids)
            if place >= 0:
                ids.assign(edge, place)

    def read_edge_ids(self, at: i64) -> None:
        """Read the list of ids that /read writes beside its edges, unless the edges had ids of their own."""
        ids = self.builder.edge_ids
        if ids is None or ids.ids.size > 0:
            return
        items = self.text.items(at)
        if len(items) != self.builder.edge_count():
            detail = f"There are {len(items)} ids for {self.builder.edge_count()} edges. Give each edge one."
            raise invalid_at("#/edge_ids", detail)
        for edge in range(len(items)):
            tick(edge)
            self.assign_id(edge, items[edge])

    def names_ends(self, first: i64) -> bool:
        """Say whether the members of this edge tell which are its ends. If so, those are tried first from now on."""
        names = [self.text.name(key) for key in self.text.items(first)[:200]]
        ends = named_ends(names)
        if ends is not None and ends.is_certain and (rules_out_matrix(names) or len(names) < 10):
            self.end_names.insert(0, (names[ends.one].encode(), names[ends.other].encode()))
        return self._ends_of(first)[0] != NONE

    def _read_edge_by_schema(self, item: i64, pointer: str) -> None:
        ends, faults = function("json.slow_path:load_edge")(self.text, item, pointer, self.builder.labels)
        for fault in faults:
            self.fault(fault["pointer"], fault["detail"])
        if not faults:
            self.builder.add_edge(ends[0], ends[1])

    def _attribute(self, at: i64, name: bytes) -> i64:
        found = self.text.member(at, name)
        for holder in _HOLDERS:
            if found == NONE:
                found = self.text.member(self.text.member(at, holder), name)
        return found

    def _weight_in(self, at: i64) -> float:
        return self.text.number(self._attribute(at, self.weight_key) if self.text.kind(at) == OBJECT else at)

    def _choose_weight(self, first: i64) -> None:
        """Without a member called weight, the one other number is the weight."""
        text = self.text
        if not self.builder.wanted.weights or self.builder.weight_name is not None or first == NONE:
            return
        holder = text.items(first)[-1] if text.kind(first) == ARRAY and text.first(first) != NONE else first
        if text.kind(holder) == OBJECT and math.isnan(self._weight_in(holder)):
            taken = [*(end.decode() for pair in self.end_names for end in pair), *_NO_WEIGHTS, self._id_key.decode()]
            members = text.members(holder, "#")
            names = [name for name, at in members.items() if text.kind(at) == NUMBER and name not in taken]
            if len(names) == 1:
                self.weight_key = names[0].encode()

    def _take_integer_pairs(self) -> bool:
        builder, values = self.builder, self.text.pairs.values
        return values.size <= 2 * builder.room() and builder.labels.number_each(values, builder.ends)

    def _read_run(self, runs: PlainRuns, item: i64, depth: i64) -> i64:
        builder = self.builder
        if self.text.data[item] != OBJECT:
            return runs.read_pairs(item, builder.labels, builder.room())
        are_ends_named = len(self.end_names) > 2
        if not are_ends_named or builder.wanted.weights or builder.wanted.diagram or builder.edge_ids is not None:
            return 0
        room: i64 = builder.limits.max_nesting - depth - 1
        return runs.read_objects(item, builder.labels, builder.room(), self.end_names[0], room)

    def _is_lopsided(self, one: i64, other: i64) -> bool:
        """Say whether one end is a list and the other a label or a weight."""
        text = self.text
        if (text.kind(one) == ARRAY) == (text.kind(other) == ARRAY):
            return False
        return text.spelling(one) is not None or text.spelling(other) is not None or text.kind(other) == NUMBER

    def _ends_of(self, item: i64) -> tuple[i64, i64, str, str]:
        """Return where both ends are, or NONE, and the steps of a pointer that lead to them."""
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
                    if text.kind(one) == ARRAY and text.member(item, b"metadata") != NONE:
                        raise hyperedges()
                    one, other = self._id_in(one), self._id_in(text.member(holder, target))
                    return one, other, prefix + source.decode(), prefix + target.decode()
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

    def _consider_positions(self, first: i64, pointer: str) -> None:
        """Find out what the ends mean, if they are integers and the nodes have no integers for ids."""
        text, builder = self.text, self.builder
        one, other, _, _ = self._ends_of(first)
        if not builder.labels.closed or text.kind(one) != NUMBER or text.kind(other) != NUMBER:
            return
        has_ids = self._name_key == b"id" and text.kind(text.first(self._nodes)) == OBJECT
        if has_ids and builder.labels.strings < builder.labels.size:
            return
        self.naming = BY_POSITION
        self._numbers = numbers_of_nodes(text, self._nodes, lambda: self._integer_ends(first), builder)
        if self._numbers is None and has_ids:
            guess_positions_beside_ids(builder, pointer)
        elif self._numbers is not None and self._name_key == b"":
            builder.labels = self._numbers

    def _integer_ends(self, item: i64) -> Stack:
        ends = Stack()
        while item != NONE:
            one, other, _, _ = self._ends_of(item)
            if self.text.kind(one) == NUMBER and self.text.kind(other) == NUMBER:
                ends.push_pair(one, other)
            item = self.text.after(item)
        return ends

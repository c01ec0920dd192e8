"""What every reader fills. It applies the limits, and keeps the warnings and the guesses."""

import math
import unicodedata
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Invalid, Refusal, clipped, invalid
from core.formats.edge_ids import BY_POSITION, EdgeIds, positions_as_ids
from core.graph import Graph
from core.limits import Limits
from core.model.document import Attributes, Document, Floats, Wanted
from core.model.labels import Labels, dense_bound
from core.support.arrays import NONE, Stack, bucket_sort, bump, filled, identity
from core.support.deadline import checkpoint, tick

_INVISIBLE: Final = {0x200B: "", 0xFEFF: "", 0xAD: "", 0xA0: " ", 0x202F: " "}


@final
class Builder:
    """`size_hint` is the length of the input, which bounds how many labels it can spell out."""

    def __init__(
        self,
        limits: Limits,
        size_hint: i64,
        wanted: Wanted | None = None,
        weight: str | None = None,
        edge_ids: str | None = None,
    ) -> None:
        self.limits: Final = limits
        self.size_hint: Final = size_hint
        self.wanted: Final = wanted or Wanted()
        self.weight_name: Final = weight  # the caller's
        self.labels = Labels(limits, dense_bound(size_hint))
        self.ends: Final = Stack(min(size_hint // 7, i64(2 * limits.max_edges)))
        self.attributes = _new_attributes(self.wanted)
        self.numbers_edges: Final = edge_ids == BY_POSITION
        # The column or attribute whose values the reader must pass to `identify`, if there is one.
        self.edge_id_name: Final = None if edge_ids == BY_POSITION else edge_ids
        self.edge_ids = _new_edge_ids(self.edge_id_name, limits, size_hint)
        self.islands: Final = Stack()  # from rows with one end, pairs: vertex, and line or NONE
        self.warnings: Final[list[tuple[str, str]]] = []
        self.settling: Final[dict[str, str]] = {}  # a guess's detail -> the same with the way to make it certain
        self._most_ends: i64 = 2 * limits.max_edges

    def add_edge(self, one: i64, other: i64) -> None:
        if self.ends.size >= self._most_ends:
            raise self.limits.exceeded("max_edges")
        tick(self.ends.size >> 1)
        self.ends.push_pair(one, other)

    def add_named_edge(self, one: str, other: str) -> None:
        self.add_edge(self.labels.of(one), self.labels.of(other))

    def edge_count(self) -> i64:
        return self.ends.size >> 1

    def room(self) -> i64:
        """How many more edges the limit allows."""
        return (self._most_ends - self.ends.size) >> 1

    def add_edges(self, ends: vec[i32], count: i64) -> None:
        """The first `count` pairs."""
        if count > self.room():
            raise self.limits.exceeded("max_edges")
        place = self.ends.grow_by(2 * count)
        items = self.ends.items
        for at in range(2 * count):
            tick(place + at)
            items[place + at] = i32(ends[at])

    def weigh(self, weight: float) -> None:
        """The last edge."""
        if self.wanted.weights and not math.isnan(weight):
            self.attributes.weights.put(self.edge_count() - 1, weight)

    def identify(self, id: str | int) -> None:
        """Set the id of the edge that was added last. This does nothing unless there is an `edge_id_name`."""
        if self.edge_ids is not None:
            self.edge_ids.assign(self.edge_count() - 1, self.edge_ids.ids.of(id))

    def place(self, vertex: i64, x: float, y: float) -> None:
        if self.wanted.positions and not math.isnan(x):
            self.attributes.x.put(vertex, x)
            self.attributes.y.put(vertex, y)

    def caption(self, vertex: i64, text: str) -> None:
        if self.wanted.captions and (words := " ".join(text[: self.limits.max_label_bytes].split())):
            self.attributes.captions[vertex] = words

    def add_numbered_vertices(self, first: int, count: int) -> None:
        if count > self.limits.max_vertices:
            raise self.limits.exceeded("max_vertices")
        if self.labels.size == 0:
            self.labels = Labels(self.limits, first + count)
        for number in range(first, first + count):
            tick(number)
            self.labels.number(number)

    def start_again(self) -> None:
        self.labels = Labels(self.limits, dense_bound(self.size_hint))
        self.attributes = _new_attributes(self.wanted)
        self.edge_ids = _new_edge_ids(self.edge_id_name, self.limits, self.size_hint)
        self.ends.size = self.islands.size = 0

    def warn(self, code: str, detail: str) -> None:
        self.warnings.append((code, detail))

    def guess(self, code: str, what: str, overrule: str, settle: str = "") -> None:
        """A warning that `strict` refuses. It ends in `overrule`, and the refusal in `settle` if that differs."""
        self.warn(code, f"{what} {overrule}")
        self.settling[f"{what} {overrule}"] = f"{what} {settle or overrule}"

    def check_count(self, what: str, stated: int, found: int) -> None:
        if stated != found:
            self.guess(
                "count-mismatch",
                f"The file states {stated} {what} but has {found}.",
                "All were read.",
                "Correct the count, or send the whole file.",
            )

    def warn_of_undeclared(self, declared: set[int]) -> None:
        for vertex in range(self.labels.size if len(declared) < self.labels.size else i64(0)):
            if vertex not in declared:
                what = f"Edges name vertices that are not declared, such as {self.labels.name(vertex)}."
                self.guess("undeclared-vertex", what, "They were added.", "Declare them.")
                return

    def doubt_islands(self) -> None:
        """A vertex that has edges is no island, so its row has more likely lost an end."""
        if self.islands.size == 0:
            return
        has_edge = filled(self.labels.size, 0)
        for at in range(self.ends.size):
            has_edge[self.ends.items[at]] = 1
        for at in range(0, self.islands.size, 2):
            vertex, line = self.islands.items[at], self.islands.items[at + 1]
            if has_edge[vertex]:
                row = f"A row with {self.labels.name(vertex)}" if line == NONE else f"Line {line}"
                what = f"{row} has one end, and was read as a vertex without an edge."
                self.guess("missing-end", what, "Complete or remove the row.")
                return

    def expect_both_directions(self) -> None:
        """Adjacency lists may name each edge from both ends; `merge_directions` must follow."""
        self._most_ends *= 2

    def merge_directions(self) -> None:
        """An edge listed from both of its ends is one edge."""
        ends, weights = self.ends.to_vec(), self.attributes.weights
        if self.edge_ids is None:
            is_answer = mirrored(self.labels.size, ends)
        else:
            is_answer = self.edge_ids.drop_second_mentions(ends)
        self.ends.size = 0
        self.attributes.weights = Floats()
        self._most_ends //= 2
        for edge in range(len(is_answer)):
            if not is_answer[edge]:
                self.add_edge(ends[2 * edge], ends[2 * edge + 1])
                self.weigh(weights.at(edge))

    def finish(self, format: str = "", strict: bool = False, source: bytes = b"") -> Document:
        labels = self.labels
        labels.closed = True
        self._warn_of_twins()
        self._warn_of_spellings()
        guesses = [self.settling[detail] for _, detail in self.warnings if detail in self.settling]
        if strict and guesses:
            raise invalid([{"parameter": "strict", "detail": f"It forbids this guess. {text}"} for text in guesses])
        if self.weight_name is not None and self.wanted.weights and self.ends.size and not self._has_weights():
            detail = f"No edge has a number under {clipped(self.weight_name)!r}. Name a column or attribute that has."
            raise invalid([{"parameter": "weight", "detail": detail}])
        ids = self._finished_edge_ids(format)
        graph = Graph(labels.size, self.ends.to_vec())
        return Document(
            graph, labels, self.warnings, format, self.attributes, ids, source if self.wanted.source else b""
        )

    def _finished_edge_ids(self, format: str) -> Labels | None:
        if self.numbers_edges:
            return positions_as_ids(self.edge_count(), self.limits)
        return None if self.edge_ids is None else self.edge_ids.checked(self.ends, self.labels, format)

    def _has_weights(self) -> bool:
        return len(self.attributes.weights.items) > 0

    def _warn_of_twins(self) -> None:
        twin = self.labels.twin()
        if twin != NONE:
            name = self.labels.name(twin)
            what = f'The integer {name} and the string "{name}" are two vertices.'
            self.guess("mixed-labels", what, "Use one type if they are one.")

    def _warn_of_spellings(self) -> None:
        labels = self.labels
        unusual: set[int] = set()  # hashes of the usual spellings of unusual labels
        for vertex in range(labels.size if labels.strings else i64(0)):
            if labels.is_ascii(vertex):
                continue
            checkpoint()
            text = labels.text(vertex)
            usual = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
            if usual == text:
                continue
            if hash(usual) in unusual or labels.find(usual) != NONE:
                what = f"{clipped(usual)!r} has two spellings in Unicode, which were read as two vertices."
                self.guess("unicode-spellings", what, "If they are one, normalise the names to NFC.")
                return
            unusual.add(hash(usual))


def _new_attributes(wanted: Wanted) -> Attributes:
    attributes = Attributes()
    if wanted.diagram:
        from core.model.diagram import Diagram

        attributes.diagram = Diagram()
    return attributes


def _new_edge_ids(name: str | None, limits: Limits, size_hint: i64) -> EdgeIds | None:
    return None if name is None else EdgeIds(name, limits, dense_bound(size_hint))


def several_graphs() -> Refusal:
    return Invalid(
        "The body holds several graphs, and an operation takes one. Send one at a time, or post them "
        "to /batch/{operation} (on the command line, --batch) as NDJSON or graph6, one on each line."
    )


def hyperedges() -> Refusal:
    return Invalid(
        "The body has hyperedges, and an edge must have two ends. Replace each hyperedge by a new "
        "vertex that is joined to its members."
    )


def mirrored(size: i64, ends: vec[i32]) -> vec[i32]:
    """edge -> 1 if it answers an earlier edge that runs the other way."""
    count: i64 = len(ends) >> 1
    lower = filled(count, 0)
    for edge in range(count):
        lower[edge] = i32(min(ends[2 * edge], ends[2 * edge + 1]))
    is_answer = filled(count, 0)
    unanswered = filled(size, 0)  # higher end -> edges upwards less edges downwards
    counted_for = filled(size, NONE)
    by_lower = bucket_sort(identity(count), lower, size)
    for index in range(count):
        tick(index)
        edge = by_lower[index]
        low = lower[edge]
        high = ends[2 * edge] + ends[2 * edge + 1] - low
        if counted_for[high] != low:
            counted_for[high] = i32(low)
            unanswered[high] = 0
        direction: i64 = 1 if ends[2 * edge] == low else -1
        if unanswered[high] * direction < 0:
            is_answer[edge] = 1
        bump(unanswered, high, direction)
    return is_answer


def is_symmetric(size: i64, ends: vec[i32]) -> bool:
    """Is there an edge, and is each answered by one that runs the other way?"""
    answers: i64 = 0
    for is_answer in mirrored(size, ends):
        answers += is_answer
    return answers > 0 and 4 * answers == len(ends)

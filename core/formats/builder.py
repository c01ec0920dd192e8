"""What every reader fills. It applies the limits, and keeps the warnings and the guesses."""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Invalid, Refusal, clipped, invalid
from core.formats.edge_ids import BY_POSITION, EdgeIds, positions_as_ids
from core.formats.hints import Hints
from core.formats.mentions import later_twins, second_mentions
from core.formats.positions import Positions
from core.formats.rotations import OrderedLists
from core.formats.spellings import alike_but_for_case, two_unicode_spellings
from core.graph import Graph
from core.limits import Limits
from core.model.document import Attributes, Document, Floats, Wanted
from core.model.labels import Labels, dense_bound
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick

_NO_HINTS: Final = Hints()


@final
class Builder:
    """A reader looks its vertices up in `labels`, adds the edges, and describes them. `finish` makes the document.

    `size_hint` is the length of the input, which bounds how many labels it can spell out.
    """

    def __init__(self, limits: Limits, size_hint: i64, wanted: Wanted | None = None, hints: Hints = _NO_HINTS) -> None:
        self.limits: Final = limits
        self.size_hint: Final = size_hint
        self.wanted: Final = wanted or Wanted()
        self.hints: Final = hints
        self.weight_name: Final = hints.weight
        # The column or attribute whose values the reader must pass to `identify`, if there is one.
        self.edge_id_name: Final = None if hints.edge_ids == BY_POSITION else hints.edge_ids
        self.labels = Labels(limits, dense_bound(size_hint))
        self.ends: Final = Stack(min(size_hint // 7, i64(2 * limits.max_edges)))
        self.attributes = _new_attributes(self.wanted)
        self.positions = Positions(self.attributes) if self.wanted.positions else None
        self.edge_ids = _new_edge_ids(self.edge_id_name, limits, size_hint)
        self.islands: Final = Stack()  # pairs from rows with one end: the vertex, and the line or NONE
        self.warnings: Final[list[tuple[str, str]]] = []
        self._refusals: Final[dict[str, str]] = {}  # the detail of a guess -> what `strict` says in its place
        self._most_ends: i64 = 2 * limits.max_edges
        self._has_order = False

    def start_again(self) -> None:
        """Forget all that was read, but for the warnings."""
        self.labels = Labels(self.limits, dense_bound(self.size_hint))
        self.attributes = _new_attributes(self.wanted)
        self.positions = Positions(self.attributes) if self.wanted.positions else None
        self.edge_ids = _new_edge_ids(self.edge_id_name, self.limits, self.size_hint)
        self.ends.size = self.islands.size = 0

    # Vertices

    def add_numbered_vertices(self, first: int, count: int) -> None:
        """Add so many vertices, whose labels are the integers from `first` on."""
        if count > self.limits.max_vertices:
            raise self.limits.exceeded("max_vertices")
        if self.labels.size == 0:
            self.labels = Labels(self.limits, first + count)
        labels = self.labels
        for number in range(i64(first), i64(first + count)):
            tick(number)
            labels.number(number)

    def place(self, vertex: i64, x: float, y: float) -> None:
        """Set a vertex's position, if both numbers are there."""
        if self.positions is not None:
            self.positions.place(vertex, x, y)

    def coordinate(self, vertex: i64, name: str, value: float) -> None:
        """Take an attribute of a vertex whose name is among `positions.AXES`, such as x or lat."""
        if self.positions is not None:
            self.positions.put(vertex, name, value)

    def caption(self, vertex: i64, text: str) -> None:
        """Set the text that is shown in place of a vertex's label."""
        if self.wanted.captions and (words := " ".join(text[: self.limits.max_label_bytes].split())):
            self.attributes.captions[vertex] = words

    # Edges

    # build: inline
    def add_edge(self, one: i64, other: i64) -> None:
        """Add an edge between two vertices."""
        if self.ends.size >= self._most_ends:
            raise self.limits.exceeded("max_edges")
        tick(self.ends.size >> 1)
        self.ends.push_pair(one, other)

    def add_named_edge(self, one: str, other: str) -> None:
        """Add an edge between the vertices with these labels."""
        self.add_edge(self.labels.of(one), self.labels.of(other))

    def add_edges(self, ends: vec[i32], count: i64) -> None:
        """Add an edge for each of the first `count` pairs of vertices."""
        if count > self.room():
            raise self.limits.exceeded("max_edges")
        place = self.ends.grow_by(2 * count)
        items = self.ends.items
        for at in range(2 * count):
            tick(place + at)
            items[place + at] = i32(ends[at])

    def edge_count(self) -> i64:
        """Return how many edges have been added."""
        return self.ends.size >> 1

    def room(self) -> i64:
        """Return how many more edges the limit allows."""
        return (self._most_ends - self.ends.size) >> 1

    def weigh(self, weight: float) -> None:
        """Set the weight of the edge that was added last. NaN stands for none."""
        if self.wanted.weights and not math.isnan(weight):
            self.attributes.weights.put(self.edge_count() - 1, weight)

    def identify(self, id: str | int) -> None:
        """Set the id of the edge that was added last. This does nothing unless there is an `edge_id_name`."""
        if self.edge_ids is not None:
            self.edge_ids.assign(self.edge_count() - 1, self.edge_ids.ids.of(id))

    # Formats that mention an edge from both of its ends

    def expect_both_directions(self) -> None:
        """Allow twice as many edges for now. `merge_directions` or `merge_lists` must follow."""
        self._most_ends *= 2

    def merge_directions(self) -> None:
        """Make one edge of each that was added from both of its ends."""
        if self.edge_ids is None or self.edge_ids.ids.size == 0:
            self.drop_second_mentions(second_mentions(self.labels.size, self.ends.to_vec()))
        else:
            self.drop_second_mentions(later_twins(self.edge_ids.twins(self.ends)))

    def merge_lists(self, is_embedding: bool = False) -> None:
        """Do the same for lists of neighbours, and keep their order if the caller or the format gives it a meaning."""
        is_asked = self.hints.ordered is True
        is_kept = self.wanted.rotation and (is_asked or (is_embedding and self.hints.ordered is None))
        if not (is_asked or is_kept or (is_embedding and self._has_loop())):
            self.merge_directions()
            return
        lists = OrderedLists(self.labels.size, self.ends.to_vec())
        ids = self.edge_ids
        twins = lists.twins() if ids is None or ids.ids.size == 0 else ids.twins(self.ends)
        for mention in range(len(twins)):
            if twins[mention] == NONE:
                if is_asked:
                    raise self._one_sided(mention)
                self.merge_directions()
                return
        if is_kept and lists.open_at != NONE:
            self.warn(
                "pairing-guessed",
                f"The lists leave open how the loops or repeated edges at {self.labels.name(lists.open_at)} run, and "
                "one way was chosen. To choose another, send a rotation that names the edges.",
            )
        self.keep_order(lists.rotation(twins) if is_kept else None)
        self.drop_second_mentions(later_twins(twins))

    def keep_order(self, rotation: Rotation | None) -> None:
        """Note that the file is an embedding. The rotation must name its edges, and is needed only if it is wanted."""
        self._has_order = True
        self.attributes.rotation = rotation

    def drop_second_mentions(self, is_second: vec[i32]) -> None:
        """End what `expect_both_directions` began, given 1 for each edge that is to go."""
        self._most_ends //= 2
        items = self.ends.items
        kept: i64 = 0
        for mention in range(len(is_second)):
            tick(mention)
            items[2 * kept], items[2 * kept + 1] = i32(items[2 * mention]), i32(items[2 * mention + 1])
            kept += 1 - is_second[mention]
        self.ends.size = 2 * kept
        if self.ends.size > self._most_ends:
            raise self.limits.exceeded("max_edges")
        if self._has_weights():
            self.attributes.weights = _without(self.attributes.weights, is_second)
        if self.edge_ids is not None:
            self.edge_ids.drop(is_second)

    def _has_loop(self) -> bool:
        items = self.ends.items
        for edge in range(self.edge_count()):
            if items[2 * edge] == items[2 * edge + 1]:
                return True
        return False

    def _one_sided(self, mention: i64) -> Refusal:
        tail, head = self.labels.name(self.ends.items[2 * mention]), self.labels.name(self.ends.items[2 * mention + 1])
        if tail == head:
            cause = f"{tail} lists itself an odd number of times. List each loop twice"
        else:
            cause = f"{tail} lists {head} more often than {head} lists {tail}. List each edge from both ends"
        return invalid([{"parameter": "ordered", "detail": f"{cause}, or leave ordered out."}])

    # Warnings

    def warn(self, code: str, detail: str) -> None:
        """Add a warning that `strict` lets pass."""
        self.warnings.append((code, detail))

    def guess(self, code: str, what: str, overrule: str, settle: str = "") -> None:
        """Add a warning that `strict` turns into a refusal.

        Both start with `what` was guessed. The warning goes on with how to `overrule` the guess, and the refusal with
        how to `settle` it, where that is different.
        """
        self.warn(code, f"{what} {overrule}")
        self._refusals[f"{what} {overrule}"] = f"{what} {settle or overrule}"

    def check_count(self, what: str, stated: int, found: int) -> None:
        """Compare a count that the file states with what it has."""
        if stated != found:
            self.guess(
                "count-mismatch",
                f"The file states {stated} {what} but has {found}.",
                "All were read.",
                "Correct the count, or send the whole file.",
            )

    def warn_of_undeclared(self, declared: set[int]) -> None:
        """Warn if there is a vertex besides those that the file declares."""
        if len(declared) >= self.labels.size:
            return
        for vertex in range(self.labels.size):
            if vertex not in declared:
                what = f"Edges name vertices that are not declared, such as {self.labels.name(vertex)}."
                self.guess("undeclared-vertex", what, "They were added.", "Declare them.")
                return

    def doubt_islands(self) -> None:
        """Warn of a row with one end whose vertex has edges. That is no island, so the row has likely lost an end."""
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

    # The result

    def finish(self, format: str = "", strict: bool = False, source: bytes = b"") -> Document:
        """Check what the caller's options asked of the file, and return the document."""
        labels, attributes = self.labels, self.attributes
        labels.closed = True
        if labels.strings > 0:
            self._warn_of_names()
        guesses = [self._refusals[detail] for _, detail in self.warnings if detail in self._refusals]
        if strict and guesses:
            raise invalid([{"parameter": "strict", "detail": f"It forbids this guess. {text}"} for text in guesses])
        if self.weight_name is not None and self.wanted.weights and self.ends.size and not self._has_weights():
            detail = f"No edge has a number under {clipped(self.weight_name)!r}. Name a column or attribute that has."
            raise invalid([{"parameter": "weight", "detail": detail}])
        if self.hints.ordered and not self._has_order:
            detail = f"It applies to undirected lists of neighbours, and this {format} body has none. Send a rotation."
            raise invalid([{"parameter": "ordered", "detail": detail}])
        if self.positions is not None:
            self.positions.settle(labels.size)
        ids = self._finished_edge_ids(format)
        graph = Graph(labels.size, self.ends.to_vec())
        rotation = attributes.rotation
        if rotation is not None and graph.loops == 0 and graph.parallel_edges == 0:
            attributes.rotation = Rotation(rotation.start, rotation.neighbors)
        return Document(graph, labels, self.warnings, format, attributes, ids, source if self.wanted.source else b"")

    def _finished_edge_ids(self, format: str) -> Labels | None:
        if self.hints.edge_ids == BY_POSITION:
            return positions_as_ids(self.edge_count(), self.limits)
        return None if self.edge_ids is None else self.edge_ids.checked(self.ends, self.labels, format)

    def _has_weights(self) -> bool:
        return len(self.attributes.weights.items) > 0

    def _warn_of_names(self) -> None:
        """Warn of two vertices that were probably meant to be one."""
        labels = self.labels
        twin = labels.twin()
        if twin != NONE:
            what = f'The integer {labels.name(twin)} and the string "{labels.name(twin)}" are two vertices.'
            self.guess("mixed-labels", what, "Use one type if they are one.")
        usual = two_unicode_spellings(labels)
        if usual is not None:
            what = f"{clipped(usual)!r} has two spellings in Unicode, which were read as two vertices."
            self.guess("unicode-spellings", what, "If they are one, normalise the names to NFC.")
        one, other = alike_but_for_case(labels)
        if one != NONE:
            self.warn(
                "similar-names",
                f"{labels.name(one)} and {labels.name(other)} differ only in case or in blanks round them, and were "
                "read as two vertices. Write them alike if they are one.",
            )


def _new_attributes(wanted: Wanted) -> Attributes:
    attributes = Attributes()
    if wanted.diagram:
        from core.model.diagram import Diagram

        attributes.diagram = Diagram()
    return attributes


def _new_edge_ids(name: str | None, limits: Limits, size_hint: i64) -> EdgeIds | None:
    return None if name is None else EdgeIds(name, limits, dense_bound(size_hint))


def _without(weights: Floats, is_dropped: vec[i32]) -> Floats:
    kept = Floats()
    count: i64 = 0
    for edge in range(len(is_dropped)):
        tick(edge)
        if not is_dropped[edge]:
            if not math.isnan(weights.at(edge)):
                kept.put(count, weights.at(edge))
            count += 1
    return kept


def several_graphs() -> Refusal:
    """Return the refusal of a body that holds more than one graph."""
    return Invalid(
        "The body holds several graphs, and an operation takes one. Send one at a time, or post them to "
        "/batch/{operation} (on the command line, --batch) as NDJSON, graph6 or one of plantri's codes."
    )


def hyperedges() -> Refusal:
    """Return the refusal of a body whose edges have more than two ends."""
    return Invalid(
        "The body has hyperedges, and an edge must have two ends. Replace each hyperedge by a new "
        "vertex that is joined to its members."
    )

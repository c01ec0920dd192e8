"""What every reader fills, and the labelled graph that comes out."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Invalid, Refusal
from core.graph import Graph
from core.labels import Labels
from core.limits import Limits
from core.support.arrays import NONE, Stack, bucket_sort, bump, filled, identity
from core.support.deadline import tick


@final
class Document:
    def __init__(self, graph: Graph, labels: Labels, warnings: list[tuple[str, str]]) -> None:
        self.graph: Final = graph
        self.labels: Final = labels
        self.warnings: Final = warnings  # code and detail


@final
class Builder:
    """`size_hint` is the length of the input, which bounds how many labels it can spell out."""

    def __init__(self, limits: Limits, size_hint: i64) -> None:
        self.limits: Final = limits
        self.size_hint: Final = size_hint
        self.labels = Labels(limits, size_hint // 8 + 128)
        self.ends: Final = Stack(min(size_hint // 7, i64(2 * limits.max_edges)))
        self.warnings: Final[list[tuple[str, str]]] = []
        self._most_ends: i64 = 2 * limits.max_edges

    def add_edge(self, one: i64, other: i64) -> None:
        if self.ends.size >= self._most_ends:
            raise self.limits.exceeded("max_edges")
        tick(self.ends.size >> 1)
        self.ends.push_pair(one, other)

    def room(self) -> i64:
        """How many more edges the limit allows."""
        return (self._most_ends - self.ends.size) >> 1

    def add_edges(self, ends: vec[i32], count: i64) -> None:
        """The first `count` pairs."""
        if count > self.room():
            raise self.limits.exceeded("max_edges")
        place = self.ends.claim(2 * count)
        items = self.ends.items
        for at in range(2 * count):
            tick(place + at)
            items[place + at] = i32(ends[at])

    def add_numbered_vertices(self, first: int, count: int) -> None:
        if count > self.limits.max_vertices:
            raise self.limits.exceeded("max_vertices")
        if self.labels.size == 0:
            self.labels = Labels(self.limits, first + count)
        for number in range(first, first + count):
            tick(number)
            self.labels.of(number)

    def start_again(self) -> None:
        self.labels = Labels(self.limits, self.size_hint // 8 + 128)
        self.ends.size = 0

    def warn(self, code: str, detail: str) -> None:
        self.warnings.append((code, detail))

    def check_count(self, what: str, stated: int, found: int) -> None:
        if stated != found:
            self.warn("count-mismatch", f"The file states {stated} {what} but has {found}. All were read.")

    def warn_of_undeclared(self, declared: set[int]) -> None:
        if len(declared) < self.labels.size:
            name = self.labels.name(next(vertex for vertex in range(self.labels.size) if vertex not in declared))
            self.warn(
                "undeclared-vertex",
                f"Edges name vertices that are not declared, such as {name}. They were added.",
            )

    def expect_both_directions(self) -> None:
        """Adjacency lists may name each edge from both ends; `merge_directions` must follow."""
        self._most_ends *= 2

    def merge_directions(self) -> None:
        """An edge listed from both of its ends is one edge."""
        ends = self.ends.to_vec()
        mirrored = _mirrored(self.labels.size, ends)
        self.ends.size = 0
        self._most_ends //= 2
        for edge in range(len(mirrored)):
            if not mirrored[edge]:
                self.add_edge(ends[2 * edge], ends[2 * edge + 1])

    def finish(self) -> Document:
        labels = self.labels
        labels.closed = True
        twin = labels.twin()
        if twin != NONE:
            name = labels.name(twin)
            self.warn(
                "mixed-labels",
                f'The integer {name} and the string "{name}" are two vertices. Use one type if they are one.',
            )
        return Document(Graph(labels.size, self.ends.to_vec()), labels, self.warnings)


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


def _mirrored(size: i64, ends: vec[i32]) -> vec[i32]:
    """edge -> 1 if it answers an earlier edge that runs the other way."""
    count: i64 = len(ends) >> 1
    lower = filled(count, 0)
    for edge in range(count):
        lower[edge] = i32(min(ends[2 * edge], ends[2 * edge + 1]))
    mirrored = filled(count, 0)
    unanswered = filled(size, 0)  # higher end -> edges upwards less edges downwards
    counted_for = filled(size, NONE)
    for edge in bucket_sort(identity(count), lower, size):
        low = lower[edge]
        high = ends[2 * edge] + ends[2 * edge + 1] - low
        if counted_for[high] != low:
            counted_for[high] = i32(low)
            unanswered[high] = 0
        direction: i64 = 1 if ends[2 * edge] == low else -1
        if unanswered[high] * direction < 0:
            mirrored[edge] = 1
        bump(unanswered, high, direction)
    return mirrored

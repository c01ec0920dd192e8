"""The ids that a file gives its edges. Every edge must have one, and no two may have the same."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Refusal, clipped, invalid
from core.limits import Limits
from core.model.labels import Labels
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick

BY_POSITION: Final = "position"  # the value of the option edge_ids that numbers the edges as they were sent


@final
class EdgeIds:
    """Collects the ids while a file is read. `name` is the column or attribute that holds them."""

    def __init__(self, name: str, limits: Limits, dense: i64) -> None:
        self.name: Final = name
        self.ids: Final = Labels(limits, dense, of_edges=True)
        self._of_edge: Final = Stack()  # edge -> its id's place in `ids`, or NONE

    def assign(self, edge: i64, place: i64) -> None:
        """Give an edge the id that has this place in `ids`."""
        while self._of_edge.size <= edge:
            self._of_edge.push(NONE)
        self._of_edge.items[edge] = i32(place)

    def of_edge(self, edge: i64) -> i64:
        """Return the place of an edge's id in `ids`, or NONE if it has no id."""
        return self._of_edge.items[edge] if edge < self._of_edge.size else i64(NONE)

    def twins(self, ends: Stack) -> vec[i32]:
        """Where a file mentions an edge from both ends, return each mention's twin with the same id, or NONE."""
        twins = filled(ends.size >> 1, NONE)
        first = filled(self.ids.size, NONE)  # id -> the mention that still waits for its twin
        items = ends.items
        for mention in range(self._of_edge.size):
            tick(mention)
            place = self.of_edge(mention)
            if place == NONE:
                continue
            earlier = first[place]
            first[place] = i32(mention)
            tail, head = items[2 * mention], items[2 * mention + 1]
            if earlier != NONE and items[2 * earlier] == head and items[2 * earlier + 1] == tail:
                twins[earlier], twins[mention] = i32(mention), i32(earlier)
                first[place] = NONE
        return twins

    def drop(self, is_dropped: vec[i32]) -> None:
        """Forget each edge that has 1 here, and move the others up."""
        kept: i64 = 0
        for edge in range(self._of_edge.size):
            if not is_dropped[edge]:
                self.assign(kept, self.of_edge(edge))
                kept += 1
        self._of_edge.size = kept

    def checked(self, ends: Stack, vertices: Labels, format: str) -> Labels:
        """Return the ids, of which the k-th is that of edge k. Refuse a missing or a repeated one."""
        name = repr(clipped(self.name))
        if self.ids.size == 0 and ends.size > 0:
            raise _refusal(
                f"No edge of this {format} body has an id under {name}, not even {_describe(0, ends, vertices)}. Name "
                "a column or attribute that holds strings or integers, or number the edges with edge_ids=position."
            )
        # Ids are numbered as they first appear. So all is well exactly if edge k has id number k.
        for edge in range(ends.size >> 1):
            tick(edge)
            place = self.of_edge(edge)
            if place == NONE:
                raise _refusal(
                    f"There is no id under {name} for {_describe(edge, ends, vertices)}. "
                    "Give every edge a string or an integer there, or set edge_ids=position."
                )
            if place != edge:
                raise _refusal(
                    f"The id {self.ids.name(place)} of {_describe(edge, ends, vertices)} is also that of "
                    f"{_describe(place, ends, vertices)}. Give each edge its own, or set edge_ids=position."
                )
        self.ids.closed = True
        return self.ids


def positions_as_ids(count: i64, limits: Limits) -> Labels:
    """Return the ids 0, 1, 2 and so on for this many edges."""
    ids = Labels(limits, count, of_edges=True)
    for edge in range(count):
        tick(edge)
        ids.number(edge)
    ids.closed = True
    return ids


def _describe(edge: i64, ends: Stack, vertices: Labels) -> str:
    one, other = vertices.name(ends.items[2 * edge]), vertices.name(ends.items[2 * edge + 1])
    return f"the edge [{one}, {other}] at position {edge}"


def _refusal(detail: str) -> Refusal:
    return invalid([{"parameter": "edge_ids", "detail": detail}])

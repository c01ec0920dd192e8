"""An odd cycle of chords in which only neighbours cross, in O(k log k) time for k chords.

A breadth-first search of the crossing graph meets two crossing chords on one level. Their paths
towards the start have no shortcuts, so they close into such a cycle where they first touch. The
crossings may be quadratic in number, so the search asks a tree of minima for the next unseen one.
"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, Stack, backwards, filled, identity, inverse
from core.support.deadline import tick


def induced_odd_cycle(sequence: vec[i32]) -> vec[i32]:
    """Return an odd cycle of chords in which only neighbours cross.

    `sequence` is the standard representation of an odd number of chords, each of which crosses the next.
    """
    if not _has_shortcut(sequence):
        return identity(len(sequence) >> 1)
    search = _CrossingSearch(sequence)
    search.run()
    one, other = search.crossing_on_one_level()
    left, right = Stack(), Stack()
    while True:
        left.push(one)
        right.push(other)
        above_one, above_other = search.parent[one], search.parent[other]
        if search.cross(above_one, other):
            left.push(above_one)
            break
        if search.cross(above_other, one):
            left.push(above_other)
            break
        one, other = above_one, above_other
        if search.cross(one, other):
            left.size = right.size = 0
    return extend(left.to_vec(), backwards(right.to_vec()))


def _has_shortcut(sequence: vec[i32]) -> bool:
    """Are there more crossings than chords? A chord that closes crosses those opened since and still open."""
    spare = len(sequence) >> 1
    still_open = filled(spare, NONE)
    count: i64 = 0
    for end in sequence:
        if end & 1 == 0:
            still_open[count] = i32(end >> 1)
            count += 1
            continue
        count -= 1
        place, moved = count, still_open[count]
        while moved != end >> 1:
            place -= 1
            still_open[place], moved = i32(moved), still_open[place]
            spare -= 1
        if spare < 0:
            return True
    return False


@final
class _Minima:
    """Values below `size` at the places 0..size-1. An empty place holds `size`."""

    def __init__(self, values: vec[i32]) -> None:
        size = len(values)
        nodes = extend(filled(size, size), values)
        for node in range(size - 1, i64(0), -1):
            nodes[node] = i32(min(nodes[2 * node], nodes[2 * node + 1]))
        self.size = size
        self.nodes: Final = nodes

    def least(self, begin: i64, end: i64) -> i64:
        """Return the least value at the places from `begin` to `end - 1`."""
        result = self.size
        begin += self.size
        end += self.size
        while begin < end:
            if begin & 1:
                result = min(result, self.nodes[begin])
            if end & 1:
                result = min(result, self.nodes[end - 1])
            begin = (begin + 1) >> 1
            end >>= 1
        return result

    def clear(self, place: i64) -> None:
        """Empty a place."""
        node = place + self.size
        value = self.nodes[node]
        self.nodes[node] = i32(self.size)
        while node > 1 and self.nodes[node >> 1] == value:
            self.nodes[node >> 1] = i32(min(self.nodes[node], self.nodes[node ^ 1]))
            node >>= 1


@final
class _CrossingSearch:
    def __init__(self, sequence: vec[i32]) -> None:
        size = len(sequence)
        place = inverse(sequence, size)
        openings, closings = filled(size, size), filled(size, size)
        for chord in range(size >> 1):
            openings[place[2 * chord + 1]] = i32(place[2 * chord])
            closings[place[2 * chord]] = i32(size - 1 - place[2 * chord + 1])
        self.sequence: Final = sequence
        self.place: Final = place
        self.openings: Final = _Minima(openings)  # where an unseen chord closes -> where it opened
        self.closings: Final = _Minima(closings)  # where one opens -> where it closes, from the far end
        self.parent: Final = filled(size >> 1, NONE)
        self.level: Final = filled(size >> 1, 0)
        self.queue: Final = Stack(size >> 1)

    def cross(self, one: i64, other: i64) -> bool:
        """Tell whether two chords cross."""
        opens, closes = self.place[2 * one], self.place[2 * one + 1]
        return (opens < self.place[2 * other] < closes) != (opens < self.place[2 * other + 1] < closes)

    def run(self) -> None:
        """Search breadth first from chord 0, and give each chord its `parent` and its `level`."""
        last = len(self.sequence) - 1
        self._discover(0, 0)
        for served in range(len(self.parent)):
            tick(served)
            chord = self.queue.items[served]
            opens, closes = self.place[2 * chord], self.place[2 * chord + 1]
            while (outside := self.openings.least(opens, closes)) < opens:
                self._discover(self.sequence[outside] >> 1, chord)
            while (outside := last - self.closings.least(opens, closes)) > closes:
                self._discover(self.sequence[outside] >> 1, chord)

    def crossing_on_one_level(self) -> tuple[i64, i64]:
        """Return two chords of one level that cross. Without them, each level would open and close like brackets."""
        innermost = filled(len(self.parent) + 1, NONE)  # level -> its last chord still open
        enclosing = filled(len(self.parent), NONE)
        for end in self.sequence:
            chord = end >> 1
            level = self.level[chord]
            if end & 1 == 0:
                enclosing[chord] = i32(innermost[level])
                innermost[level] = i32(chord)
            elif innermost[level] == chord:
                innermost[level] = i32(enclosing[chord])
            else:
                return chord, innermost[level]
        raise AssertionError("the chords have no odd cycle")

    def _discover(self, chord: i64, parent: i64) -> None:
        self.parent[chord] = i32(parent)
        self.level[chord] = i32(self.level[parent] + 1)
        self.openings.clear(self.place[2 * chord + 1])
        self.closings.clear(self.place[2 * chord])
        self.queue.push(chord)

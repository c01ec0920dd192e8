"""The odd cycle of interlacing segments that a failed test leaves behind.

Each segment keeps at most five attachments ("feet"), given as positions on the failed cycle. If the
two neighbours of a segment in the odd cycle do not interlace with each other, two of its feet
interlace with both. So either every segment thins to a chord, or three interlace pairwise.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import PalmTree
from core.graph import Graph
from core.planarity.kuratowski.kernel import subdivision_within
from core.planarity.kuratowski.ladder import Ladder, whole_ring
from core.planarity.kuratowski.threads import degrees_and_neighbors
from core.planarity.segments.testing import Obstruction
from core.proofs import Subdivision
from core.support.arrays import NONE, Stack, bump, choose, filled, identity, inverse, listed, put
from core.support.deadline import tick

_MOST_FEET: Final = 5
_PARENT_CYCLE: Final = NONE  # in place of a segment: a chord between the ends of the stem


def subdivision_from_obstruction(graph: Graph, tree: PalmTree, found: Obstruction, shorten: bool = True) -> Subdivision:
    """Return a subdivision of K5 or K3,3, built from what a failed test recorded."""
    cycle = _FailedCycle(tree, found.top)
    segments = _odd_cycle(cycle, found)
    count = len(segments.edges)
    stuck = segments.thin_to_chords()
    if count == 3:
        needed, ends = identity(3), whole_ring(cycle.ring)
    elif stuck == NONE:
        ladder = Ladder(len(cycle.ring), segments.chord_ends())
        needed, ends = ladder.chords, ladder.ring_edges(cycle.ring)
    else:
        needed = listed((stuck + count - 1) % count, stuck, (stuck + 1) % count)
        ends = whole_ring(cycle.ring)
    for index in needed:
        tick(index)
        cycle.connect(segments, index, ends)
    return subdivision_within(graph, ends.to_vec(), tree.original, shorten)


@final
class _FailedCycle:
    """The cycle on which the test failed, and the segment that holds each vertex off it."""

    def __init__(self, tree: PalmTree, top: i64) -> None:
        parent, lowest = tree.parent, tree.low1[top]
        vertex = tree.spine_end[top]
        ring = filled(vertex - lowest + 1, lowest)
        place: i64 = len(ring) - 1
        while vertex != lowest:
            ring[place] = i32(vertex)
            place -= 1
            vertex = parent[vertex]
        self.tree: Final = tree
        self.top: Final = top
        self.ring: Final = ring[place:]  # position -> vertex, from the lowest
        self.position: Final = inverse(self.ring, tree.size)
        self.holder: Final = filled(tree.size, NONE)  # vertex off the cycle -> the segment it is in
        self._inner: Final = filled(_MOST_FEET, 0)
        for vertex in range(top + 1, tree.size):
            if parent[vertex] < top:
                break
            on_cycle = self.position[parent[vertex]] != NONE
            put(self.holder, vertex, choose(on_cycle, tree.entry[vertex], self.holder[parent[vertex]]))

    # build: inline
    def segment_of(self, frond: i64) -> i64:
        """Return the segment that a frond belongs to."""
        source = self.tree.source[frond]
        return frond if self.position[source] != NONE else self.holder[source]

    # build: inline
    def foot_of(self, frond: i64) -> i64:
        """Return the position on the cycle at which a frond ends."""
        return self.position[self.tree.target[frond]]

    def connect(self, segments: "_Segments", index: i64, ends: Stack) -> None:
        """Add a tree that joins a segment's feet through it."""
        tree, segment, inner = self.tree, segments.edges[index], self._inner
        if segment == _PARENT_CYCLE:
            branch_point = tree.parent[self.top]
            far = tree.spine_end[branch_point]
            low = tree.low1[branch_point]
            ends.push_pair(far, low)
            self._join(listed(far, branch_point), 2, ends)
            self._join(listed(self.ring[0], low), 2, ends)
        elif tree.is_frond(segment):
            ends.push_pair(tree.source[segment], tree.target[segment])
        else:
            for place in range(segments.foot_count[index]):
                foot = self.ring[segments.feet[_MOST_FEET * index + place]]
                inner[place] = i32(self._inner_end(segment, foot))
                ends.push_pair(inner[place], foot)
            self._join(inner, segments.foot_count[index], ends)

    def _inner_end(self, segment: i64, foot: i64) -> i64:
        """A vertex of the segment that is adjacent to the foot. A subtree's edges are a range."""
        tree = self.tree
        if foot == tree.source[segment]:
            return tree.target[segment]
        edge = tree.first[tree.target[segment]]
        while tree.target[edge] != foot:
            edge += 1
        return tree.source[edge]

    def _join(self, vertices: vec[i32], count: i64, ends: Stack) -> None:
        """Add the tree edges between a few vertices: the highest climbs until all have met."""
        while True:
            lowest, highest = vertices[0], vertices[0]
            for index in range(1, count):
                lowest, highest = min(lowest, vertices[index]), max(highest, vertices[index])
            if lowest == highest:
                return
            parent = self.tree.parent[highest]
            ends.push_pair(highest, parent)
            for index in range(count):
                if vertices[index] == highest:
                    vertices[index] = i32(parent)


@final
class _Segments:
    """Segments in a ring, each of which interlaces with the next."""

    def __init__(self, edges: vec[i32]) -> None:
        self.edges: Final = edges
        self.feet: Final = filled(_MOST_FEET * len(edges), NONE)
        self.foot_count: Final = filled(len(edges), 0)

    # build: inline
    def add_foot(self, index: i64, foot: i64) -> None:
        """Give a segment one more foot, unless it has that one already."""
        free = _MOST_FEET * index + self.foot_count[index]
        for place in range(_MOST_FEET * index, free):
            if self.feet[place] == foot:
                return
        self.feet[free] = i32(foot)
        bump(self.foot_count, index)

    def thin_to_chords(self) -> i64:
        """Leave each segment two feet. Return NONE, or the first segment whose neighbours interlace with each other."""
        for index in range(len(self.edges)):
            tick(index)
            if self.foot_count[index] > 2 and not self._thin(index):
                return index
        return NONE

    def chord_ends(self) -> vec[i32]:
        """Return the two feet of each thinned segment, the lower first."""
        ends = filled(2 * len(self.edges), 0)
        for index in range(len(self.edges)):
            one, other = self.feet[_MOST_FEET * index], self.feet[_MOST_FEET * index + 1]
            ends[2 * index] = i32(min(one, other))
            ends[2 * index + 1] = i32(max(one, other))
        return ends

    def _thin(self, index: i64) -> bool:
        last: i64 = len(self.edges) - 1
        before = index - 1 if index > 0 else last
        after = index + 1 if index < last else i64(0)
        begin, end = _MOST_FEET * index, _MOST_FEET * index + self.foot_count[index]
        for one in range(begin, end):
            for other in range(begin, end):
                low, high = self.feet[one], self.feet[other]
                if low < high and self._splits(low, high, before) and self._splits(low, high, after):
                    self.foot_count[index] = 0
                    self.add_foot(index, low)
                    self.add_foot(index, high)
                    return True
        return False

    def _splits(self, low: i64, high: i64, index: i64) -> bool:
        """Does the chord have feet of the segment strictly on both of its sides?"""
        inside = outside = False
        for place in range(_MOST_FEET * index, _MOST_FEET * index + self.foot_count[index]):
            foot = self.feet[place]
            inside = inside or low < foot < high
            outside = outside or foot < low or foot > high
        return inside and outside


def _odd_cycle(cycle: _FailedCycle, found: Obstruction) -> _Segments:
    """The conflicts form a forest, in which the two sides of a group are an odd distance apart."""
    conflicts, size = found.conflicts, len(cycle.tree.target)
    links = filled(len(conflicts) // 3 * 2, 0)
    for link in range(len(links) >> 1):
        links[2 * link] = i32(conflicts[3 * link + 1])
        links[2 * link + 1] = i32(cycle.segment_of(conflicts[3 * link + 2]))
    path = _path_in_forest(size, links, cycle.segment_of(found.left_frond), cycle.segment_of(found.right_frond))
    place = filled(size, NONE)
    for index in range(path.size):
        place[path.items[index]] = i32(index)
    path.push(found.segment)
    segments = _Segments(path.to_vec())
    _add_own_feet(cycle, segments)
    segments.add_foot(0, cycle.foot_of(found.left_frond))
    segments.add_foot(path.size - 2, cycle.foot_of(found.right_frond))
    for link in range(len(links) >> 1):
        later, earlier = place[links[2 * link]], place[links[2 * link + 1]]
        if later != NONE and earlier != NONE:
            segments.add_foot(earlier, cycle.foot_of(conflicts[3 * link + 2]))
    return segments


def _path_in_forest(size: i64, links: vec[i32], source: i64, goal: i64) -> Stack:
    """Return the path from `source` to `goal`, which is what remains once all other leaves are plucked."""
    degree, both = degrees_and_neighbors(size, links)
    for at in range(len(links)):
        tick(at)
        node = links[at]
        while degree[node] == 1 and node != source and node != goal:
            degree[node], other = 0, both[node]
            degree[other], both[other] = i32(degree[other] - 1), i32(both[other] ^ node)
            node = other
    path, previous, node = Stack(), i64(0), source
    while node != goal:
        assert path.size < size, "no path"
        path.push(node)
        previous, node = node, both[node] ^ previous
    path.push(goal)
    return path


def _add_own_feet(cycle: _FailedCycle, segments: _Segments) -> None:
    """Give each segment its source and its two lowest attachments as feet."""
    tree = cycle.tree
    for index in range(len(segments.edges)):
        segment = segments.edges[index]
        if segment == _PARENT_CYCLE:
            segments.add_foot(index, 0)
            segments.add_foot(index, cycle.position[tree.parent[cycle.top]])
            continue
        source, target = tree.source[segment], tree.target[segment]
        segments.add_foot(index, cycle.position[source])
        segments.add_foot(index, cycle.position[tree.low_end(segment)])
        if target > source and tree.low2[target] < source:
            segments.add_foot(index, cycle.position[tree.low2[target]])

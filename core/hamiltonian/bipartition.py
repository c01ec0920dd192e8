"""Two-colouring a circle graph through its conflict graph (Hundack and Stamm-Wilbrandt, section 4)."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.arrays import NONE, Stack, backwards, filled
from core.deadline import tick
from core.graph import Graph


def conflict_graph(sequence: vec[i32]) -> vec[i32]:
    """Generate_Conflict_Graph: pairs of crossing chords, fewer than two per chord (Lemma 7).

    The chords that are open form a stack of lists, and those of one list must get one colour. Where
    the paper returns false because -i is hidden, this adds the crossing that closes an odd cycle.
    """
    conflicts = Stack()
    lists = Stack()  # pairs: first and last chord
    previous = filled(len(sequence) >> 1, NONE)  # open chord -> the one before it in its list
    for index in range(len(sequence)):
        tick(index)
        chord = sequence[index] >> 1
        if sequence[index] & 1 == 0:
            lists.push_pair(chord, chord)
            continue
        certain = conflicts.size
        joined_first: i64 = NONE
        joined_last = lists.top()
        while lists.size > 0 and lists.top() != chord:
            last = lists.pop()
            conflicts.push_pair(chord, last)
            if joined_first != NONE:
                previous[joined_first] = i32(last)
            joined_first = lists.pop()
        if lists.size == 0:
            conflicts.size = certain  # those past the list that hides the chord are no crossings
            conflicts.push_pair(chord, _hider(previous, chord))
            break
        if previous[chord] == NONE:
            lists.size -= 2
        else:
            lists.items[lists.size - 1] = i32(previous[chord])
            previous[chord] = NONE
        if joined_first != NONE:
            lists.push_pair(joined_first, joined_last)
    return conflicts.to_vec()


def _hider(previous: vec[i32], hidden: i64) -> i64:
    """The next chord of the same list: it crosses the hidden one, and is an even distance from it."""
    chord: i64 = 0
    while previous[chord] != hidden:
        chord += 1
    return chord


@final
class TwoColouring:
    """Breadth-first. `odd_cycle` is empty exactly when `colour` (0 or 1) is proper."""

    def __init__(self, graph: Graph) -> None:
        self.colour: Final = filled(graph.size, NONE)
        self.parent: Final = filled(graph.size, NONE)
        self.odd_cycle = vec[i32]()
        queue = Stack(graph.size)
        unseen: i64 = 0
        for served in range(graph.size):
            tick(served)
            if served == queue.size:
                while self.colour[unseen] != NONE:
                    unseen += 1
                self.colour[unseen] = 0
                queue.push(unseen)
            vertex = queue.items[served]
            for dart in range(graph.start[vertex], graph.start[vertex + 1]):
                other = graph.neighbors[dart]
                if self.colour[other] == NONE:
                    self.colour[other] = i32(self.colour[vertex] ^ 1)
                    self.parent[other] = i32(vertex)
                    queue.push(other)
                elif self.colour[other] == self.colour[vertex]:
                    self.odd_cycle = _close_cycle(self.parent, vertex, other)
                    return


def _close_cycle(parent: vec[i32], one: i64, other: i64) -> vec[i32]:
    left, right = Stack(), Stack()
    while one != other:
        left.push(one)
        right.push(other)
        one, other = parent[one], parent[other]
    left.push(one)
    return extend(left.to_vec(), backwards(right.to_vec()))


def bipartition(sequence: vec[i32]) -> TwoColouring:
    """Circle_Graph_Is_Bipartite, for a standard representation."""
    return TwoColouring(Graph(len(sequence) >> 1, conflict_graph(sequence)))

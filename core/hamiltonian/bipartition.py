"""Two-colouring a circle graph through its conflict graph (Hundack and Stamm-Wilbrandt, section 4)."""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.support.arrays import NONE, Stack, backwards, filled
from core.support.deadline import tick


def conflict_graph(sequence: vec[i32]) -> vec[i32]:
    """Generate_Conflict_Graph: pairs of crossing chords, fewer than two per chord (Lemma 7).

    The chords that are open form a stack of lists, and those of one list must get one colour. Where
    the paper returns false because -i is hidden, this adds the crossing that closes an odd cycle.
    """
    conflicts = Stack()
    lists = filled(len(sequence), NONE)  # pairs: first and last chord
    top: i64 = 0
    previous = filled(len(sequence) >> 1, NONE)  # open chord -> the one before it in its list
    for index in range(len(sequence)):
        tick(index)
        chord = sequence[index] >> 1
        if sequence[index] & 1 == 0:
            lists[top], lists[top + 1] = i32(chord), i32(chord)
            top += 2
            continue
        certain = conflicts.size
        joined_first: i64 = NONE
        joined_last = lists[top - 1]
        while top > 0 and lists[top - 1] != chord:
            top -= 2
            conflicts.push_pair(chord, lists[top + 1])
            if joined_first != NONE:
                previous[joined_first] = i32(lists[top + 1])
            joined_first = lists[top]
        if top == 0:
            conflicts.size = certain  # those past the list that hides the chord are no crossings
            conflicts.push_pair(chord, _hider(previous, chord))
            break
        if previous[chord] == NONE:
            top -= 2
        else:
            lists[top - 1] = i32(previous[chord])
            previous[chord] = NONE
        if joined_first != NONE:
            lists[top], lists[top + 1] = i32(joined_first), i32(joined_last)
            top += 2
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
        start, neighbors = graph.start, graph.neighbors
        colour, parent, queue = filled(graph.size, NONE), filled(graph.size, NONE), filled(graph.size, NONE)
        self.colour: Final = colour
        self.odd_cycle = vec[i32]()
        queued: i64 = 0
        unseen: i64 = 0
        for served in range(graph.size):
            tick(served)
            if served == queued:
                while colour[unseen] != NONE:
                    unseen += 1
                colour[unseen], queue[queued] = 0, i32(unseen)
                queued += 1
            vertex = queue[served]
            for dart in range(start[vertex], start[vertex + 1]):
                other = neighbors[dart]
                if colour[other] == NONE:
                    colour[other], parent[other], queue[queued] = i32(colour[vertex] ^ 1), i32(vertex), i32(other)
                    queued += 1
                elif colour[other] == colour[vertex]:
                    self.odd_cycle = _close_cycle(parent, vertex, other)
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

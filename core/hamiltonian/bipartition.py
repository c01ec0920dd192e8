"""Two-colouring a circle graph through its conflict graph (Hundack and Stamm-Wilbrandt, section 4)."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.two_colouring import TwoColouring
from core.graph import Graph
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick


def conflict_graph(sequence: vec[i32]) -> vec[i32]:
    """Return pairs of chords that cross, fewer than two for each chord: Generate_Conflict_Graph, and Lemma 7.

    The chords that are open form a stack of lists, and those of one list must get one colour. Where the paper returns
    false because -i is hidden, this adds the crossing that closes an odd cycle.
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


def bipartition(sequence: vec[i32]) -> TwoColouring:
    """Colour the chords of a standard representation so that crossing ones differ: Circle_Graph_Is_Bipartite."""
    return TwoColouring(Graph(len(sequence) >> 1, conflict_graph(sequence)))

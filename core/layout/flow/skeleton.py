"""What a drawing really fixes: which events must lie above which, and which lie to the left of which.

A sweep puts all events in one order, and most of that order is arbitrary. Here the crossings become vertices, which cut
the wires into pieces. A vertex with no wire above it is tied by an unseen piece to the top of its face, and one with
none below it must stay above the bottom of its face. That makes a planar st-graph, and every topological order of it is
a sweep of the same drawing. A depth-first search that goes left first numbers its parts from left to right.

Events are named by their time in the sweep. One more, the root, lies above them all.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.flow.network import ABOVE, BELOW
from core.layout.flow.sweep import CROSSING, Sweep
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import tick
from core.support.random import Random


@final
class Skeleton:
    """The planar st-graph of a complete drawing. Where a face has several tops, `random` chooses one.

    Without it, a cluster's top is tied to the side that leaves more room: that with the earlier top, or that which puts
    the sinks into the gap that closes later. Otherwise the many clusters at one box could form a staircase.
    """

    def __init__(self, sweep: Sweep, random: Random | None) -> None:
        network = sweep.network
        self.sweep: Final = sweep
        self.root: Final[i64] = sweep.size
        most_pieces = network.wire_count + 2 * sweep.size + 1

        # The pieces that leave an event form a list, from left to right.
        self.piece_count: i64 = 0
        self.first_piece: Final = filled(sweep.size + 1, NONE)
        self.next_piece: Final = filled(most_pieces, NONE)
        self.wire: Final = filled(most_pieces, NONE)  # NONE if the piece is unseen
        self.upper: Final = filled(most_pieces, NONE)
        self.lower: Final = filled(most_pieces, NONE)
        self.event_column: Final = filled(sweep.size + 1, NONE)
        self.piece_column: Final = filled(most_pieces, NONE)

        # Pairs of an event and one that must lie below it.
        self.precedences: Final = Stack(2 * most_pieces)

        # For each wire on the line, its piece. For each gap, the pieces after which its leftmost and its rightmost
        # top can take an unseen one, and the list of the sinks that hang in it.
        self._piece_now: Final = filled(network.wire_count + 2, NONE)
        self._left_top: Final = filled(network.wire_count + 2, 0)
        self._right_top: Final = filled(network.wire_count + 2, 0)
        self._first_sink: Final = filled(network.wire_count + 2, NONE)
        self._next_sink: Final = filled(sweep.size, NONE)

        self._add_piece(self.root, NONE, NONE)
        leads = _leads_of_right_gaps(sweep) if network.has_clusters and random is None else None
        sweep.seek(0)
        for time in range(sweep.size):
            tick(time)
            if leads is not None:
                self._add_event(time, leads[time] + self._lead_of_left_top(sweep.anchor[time]) > 0)
            else:
                self._add_event(time, random is not None and random.below(2) == 0)
        for arc in range(network.wire_count, len(network.tail)):
            self.precedences.push_pair(sweep.time[network.tail[arc]], sweep.time[network.head[arc]])
        self._number_columns()
        sweep.steps += 8 * sweep.size

    def random_order(self, random: Random) -> vec[i32]:
        """Return the events in a topological order. It may go across the drawing, or down one part after another."""
        pairs = self.precedences.items
        waits_for = filled(self.root + 1, 0)
        first = filled(self.root + 1, NONE)
        following = filled(self.precedences.size // 2, NONE)
        for pair in range(len(following)):
            bump(waits_for, pairs[2 * pair + 1])
            put(following, pair, first[pairs[2 * pair]])
            put(first, pairs[2 * pair], pair)
        choices = i64(2) << 2 * random.below(3)  # the next event is one of so many that became ready last
        order = filled(self.root, 0)
        ready = Stack(self.root)
        event = self.root
        for place in range(self.root):
            tick(place)
            pair = first[event]
            while pair != NONE:
                below = pairs[2 * pair + 1]
                bump(waits_for, below, -1)
                if waits_for[below] == 0:
                    ready.push(below)
                pair = following[pair]
            chosen = ready.size - 1 - random.below(min(ready.size, choices))
            event = ready.items[chosen]
            put(ready.items, chosen, ready.top())
            ready.pop()
            put(order, place, event)
        return order

    def reorder(self, order: vec[i32]) -> None:
        """Put the sweep's events into another topological order. The skeleton is of no more use after that."""
        sweep = self.sweep
        left_wire = filled(self.root, NONE)  # of the wires that end at an event
        for piece in range(self.piece_count):
            event, wire = self.lower[piece], self.wire[piece]
            if wire != NONE and self.piece_column[piece] + 1 == self.event_column[event]:
                put(left_wire, event, wire)
        events = sweep.event[: sweep.size]
        sweep.seek(0)
        sweep.size, sweep.crossings = 0, 0
        for event in order:
            tick(sweep.size)
            anchor = self._gap_of_source(event) if left_wire[event] == NONE else sweep.left[left_wire[event]]
            sweep.append(events[event], anchor)
            piece = self.first_piece[event]
            while piece != NONE:
                if self.wire[piece] != NONE:
                    put(self._piece_now, self.wire[piece], piece)
                piece = self.next_piece[piece]
        sweep.steps += 6 * sweep.size

    def _gap_of_source(self, event: i64) -> i64:
        sweep = self.sweep
        gap = sweep.network.left_rim
        while True:
            wire = sweep.right[gap]
            if wire == sweep.network.right_rim or self.piece_column[self._piece_now[wire]] > self.event_column[event]:
                return gap
            gap = wire

    def _add_piece(self, event: i64, after: i64, wire: i64) -> i64:
        piece = self.piece_count
        self.piece_count += 1
        put(self.upper, piece, event)
        put(self.wire, piece, wire)
        if after == NONE:
            put(self.first_piece, event, piece)
        else:
            put(self.next_piece, piece, self.next_piece[after])
            put(self.next_piece, after, piece)
        return piece

    def _end_piece(self, piece: i64, event: i64) -> None:
        put(self.lower, piece, event)
        self.precedences.push_pair(self.upper[piece], event)

    def _lead_of_left_top(self, gap: i64) -> i64:
        """Return by how many events the leftmost top of a gap comes before its rightmost one."""
        left, right = self.upper[self._left_top[gap]], self.upper[self._right_top[gap]]
        return (i64(-1) if right == self.root else right) - (i64(-1) if left == self.root else left)

    def _add_event(self, time: i64, ties_to_left: bool) -> None:
        sweep = self.sweep
        anchor = sweep.anchor[time]
        last = sweep.last_wire(time, ABOVE)
        wire = anchor
        while wire != last:
            wire = sweep.right[wire]
            self._end_piece(self._piece_now[wire], time)
            if wire != last:
                self._close_gap(wire, time)

        # The gap on the right of the event goes on under another name.
        left_top, right_top, sinks = self._left_top[last], self._right_top[last], self._first_sink[last]
        if last == anchor and ties_to_left and sinks != NONE:
            self._set_gap(anchor, left_top, left_top, NONE)
            left_top = self._tie(time, left_top)
        elif last == anchor:
            right_top = self._tie(time, right_top)
            left_top, sinks = right_top, NONE

        sweep.pass_event(time, BELOW)
        last = sweep.last_wire(time, BELOW)
        if last == anchor:
            put(self._next_sink, time, sinks)
            self._set_gap(anchor, self._left_top[anchor], right_top, self._joined(self._first_sink[anchor], time))
            return
        wire = anchor
        piece: i64 = NONE
        while wire != last:
            wire = sweep.right[wire]
            piece = self._add_piece(time, piece, wire)
            put(self._piece_now, wire, piece)
            self._set_gap(wire, piece, piece, NONE)
        self._set_gap(last, left_top, right_top, sinks)

    def _tie(self, source: i64, after: i64) -> i64:
        piece = self._add_piece(self.upper[after], after, NONE)
        self._end_piece(piece, source)
        return piece

    def _set_gap(self, gap: i64, left_top: i64, right_top: i64, sinks: i64) -> None:
        put(self._left_top, gap, left_top)
        put(self._right_top, gap, right_top)
        put(self._first_sink, gap, sinks)

    def _joined(self, sinks: i64, more_sinks: i64) -> i64:
        last = more_sinks
        while self._next_sink[last] != NONE:
            last = self._next_sink[last]
        put(self._next_sink, last, sinks)
        return more_sinks

    def _close_gap(self, gap: i64, event: i64) -> None:
        sink = self._first_sink[gap]
        while sink != NONE:
            self.precedences.push_pair(sink, event)
            sink = self._next_sink[sink]

    def _number_columns(self) -> None:
        """An event is reached first by its leftmost piece, and gets the number after that piece's."""
        waiting = Stack(self.root)
        waiting.push(self.next_piece[0])
        column: i64 = 0
        while waiting.size:
            piece = waiting.pop()
            if piece == NONE:
                continue
            tick(column // 2)
            put(self.piece_column, piece, column)
            waiting.push(self.next_piece[piece])
            event = self.lower[piece]
            if self.event_column[event] == NONE:
                put(self.event_column, event, column + 1)
                waiting.push(self.first_piece[event])
            column += 2

    def takes_row(self, event: i64) -> i64:
        """Return 1 for an event that lies in a row, and 0 for one that lies between two rows."""
        vertex = self.sweep.event[event]
        return i64(0) if vertex == CROSSING else self.sweep.network.takes_row[vertex]


def _leads_of_right_gaps(sweep: Sweep) -> vec[i32]:
    """Return, for each event without wires above it, by how many events the gap on its right outlasts the left one."""
    closes_at = filled(sweep.network.wire_count + 2, sweep.size)  # by gap of the line, which sweeps upwards
    leads = filled(sweep.size, 0)
    sweep.seek(sweep.size)
    for time in range(sweep.size - 1, -1, -1):
        tick(time)
        anchor = sweep.anchor[time]
        right_closes_at = closes_at[sweep.last_wire(time, BELOW)]
        sweep.pass_event(time, ABOVE)
        last = sweep.last_wire(time, ABOVE)
        if last == anchor:
            put(leads, time, right_closes_at - closes_at[anchor])
            put(closes_at, anchor, max(closes_at[anchor], right_closes_at))
            continue
        gap = sweep.right[anchor]
        while gap != last:
            put(closes_at, gap, time)
            gap = sweep.right[gap]
        put(closes_at, last, right_closes_at)
    return leads

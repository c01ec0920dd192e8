"""Putting a wire or a vertex into a drawing with the fewest crossings.

The line sweeps away from one end of the wire, and keeps for each of its gaps the least cost of getting there without
turning back. An event changes only the gaps that touch it, and those that can be reached more cheaply through them.
For a vertex, the costs from all its neighbours are added up, and the cheapest gap wins.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from core.layout.flow.network import ABOVE, BELOW, BORDER_TOLL, side_of
from core.layout.flow.sweep import CROSSING, Sweep
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import checkpoint
from core.support.random import Random

_FAR: Final = 1 << 60
_MOST_TIMES: Final = 10  # a vertex is tried at so many times between its neighbours


@final
class Inserter:
    """Adds wires and vertices to one drawing."""

    def __init__(self, sweep: Sweep, random: Random) -> None:
        self.sweep: Final = sweep
        self.network: Final = sweep.network
        self.blocked_wire: i64 = NONE  # the last one that could not avoid a cluster
        self._random: Final = random
        self._gap_count: Final[i64] = self.network.wire_count + 2
        self._cost: Final = vec[i64]([0] * self._gap_count)
        self._totals: Final = vec[i64]([0] * (self._gap_count * _MOST_TIMES))
        self._times: Final = filled(_MOST_TIMES, 0)
        self._events: Final = Stack()

        # How each cost came about, in fours: the time, the gap, the gap that it was reached from, and the anchor of
        # the crossing between the two. That is NONE where the two are one gap, on the right of an event.
        self._trail: Final = Stack()
        self._keeps_trail = False

    def add_wire(self, wire: i64) -> bool:
        """Draw a wire whose ends are there. Return False, and do nothing, if it cannot keep out of other clusters."""
        sweep = self.sweep
        tail, head = self.network.tail[wire], self.network.head[wire]
        self._keeps_trail = True
        self._trail.size = 0
        self._start_at(head, ABOVE)
        self._spread_to(sweep.time[tail] + 1)
        gap = sweep.anchor[sweep.time[tail]]
        for index in range(sweep.port_count[side_of(tail, BELOW)]):
            other = sweep.port(side_of(tail, BELOW), index)
            if self._cost[other] <= self._cost[gap]:
                gap = other
        if self._cost[gap] // BORDER_TOLL != self.network.borders_between[wire]:
            self.blocked_wire = wire
            return False
        sweep.crossings += self._cost[gap] % BORDER_TOLL
        sweep.seek(sweep.time[tail])
        sweep.add_port(tail, BELOW, sweep.ports_up_to(tail, BELOW, gap), wire)
        gap = self._follow_trail(wire, gap)
        sweep.add_port(head, ABOVE, sweep.ports_up_to(head, ABOVE, gap), wire)
        return True

    def add_vertex(self, vertex: i64, earliest: i64, latest: i64, crossing_length: i64) -> bool:
        """Draw a vertex between two times, with its wires to the vertices that are there.

        A crossing counts as much as a wire that passes `crossing_length` events. If that is 0, lengths do not count.
        Return False if a wire is blocked, which leaves the drawing unfinished.
        """
        network, sweep = self.network, self.sweep
        time_count = self._choose_times(earliest, latest)
        self._keeps_trail = False
        neighbours: i64 = 0
        for index in range(network.wires_at(vertex)):
            wire = network.nth_wire(vertex, index)
            if sweep.time[network.other_end(wire, vertex)] != NONE:
                side = i64(BELOW) if network.head[wire] == vertex else i64(ABOVE)
                self._add_costs(network.other_end(wire, vertex), side, time_count, neighbours == 0)
                neighbours += 1
        self._take_cheapest_gap(vertex, time_count, neighbours > 0, crossing_length)
        for index in range(network.wires_at(vertex)):
            wire = network.nth_wire(vertex, index)
            if sweep.time[network.other_end(wire, vertex)] != NONE and not self.add_wire(wire):
                return False
        return True

    def _choose_times(self, earliest: i64, latest: i64) -> i64:
        """Choose the two times and some spread out between them, in rising order. Return how many there are."""
        span = latest - earliest
        if span < _MOST_TIMES:
            for index in range(span + 1):
                put(self._times, index, earliest + index)
            return span + 1
        stride = (span - 1) // (_MOST_TIMES - 2)
        offset = self._random.below(stride)
        for index in range(i64(_MOST_TIMES - 2)):
            put(self._times, index + 1, earliest + 1 + offset + index * (span - 1) // (_MOST_TIMES - 2))
        put(self._times, 0, earliest)
        put(self._times, _MOST_TIMES - 1, latest)
        return _MOST_TIMES

    def _add_costs(self, neighbour: i64, side: i64, time_count: i64, is_first: bool) -> None:
        """Add the cost of a wire from one side of the neighbour to the total of each gap at each chosen time."""
        sweep, totals, cost = self.sweep, self._totals, self._cost
        right, rim = sweep.right, self.network.right_rim
        self._start_at(neighbour, side)
        for step in range(time_count):
            index = step if side == BELOW else time_count - 1 - step
            self._spread_to(self._times[index])
            row = index * self._gap_count
            gap = self.network.left_rim
            gaps: i64 = 0
            while gap != rim:
                totals[row + gap] = cost[gap] if is_first else totals[row + gap] + cost[gap]
                gap = right[gap]
                gaps += 1
            sweep.steps += gaps // 4

    def _take_cheapest_gap(self, vertex: i64, time_count: i64, has_totals: bool, crossing_length: i64) -> None:
        network, sweep = self.network, self.sweep
        best_cost: i64 = _FAR
        best_time: i64 = NONE
        best_gap: i64 = NONE
        ties: i64 = 0
        for index in range(time_count):
            time = self._times[index]
            length = self._length_at(vertex, time) if crossing_length else i64(0)
            sweep.seek(time)
            region: i64 = NONE
            gap = network.left_rim
            while gap != network.right_rim:
                if network.is_border(gap):
                    region = network.region_to_right[gap]
                cost = self._totals[index * self._gap_count + gap] if has_totals else i64(0)
                cost = cost * max(crossing_length, 1) + length
                if cost <= best_cost and region == network.region[vertex]:
                    ties = ties + 1 if cost == best_cost else i64(1)
                    if self._random.below(ties) == 0:
                        best_cost, best_time, best_gap = cost, time, gap
                gap = sweep.right[gap]
        sweep.add_vertex(vertex, best_time, best_gap)

    def _length_at(self, vertex: i64, time: i64) -> i64:
        """Return the number of events that the wires of the vertex would pass, if it had this time."""
        length: i64 = 0
        for index in range(self.network.wires_at(vertex)):
            other = self.sweep.time[self.network.other_end(self.network.nth_wire(vertex, index), vertex)]
            if other != NONE:
                length += max(other - time, time - other - 1)
        return length

    def _start_at(self, vertex: i64, side: i64) -> None:
        """Put the line at a side of the vertex, and find the cost of each of its gaps."""
        checkpoint()
        sweep, cost = self.sweep, self._cost
        time = sweep.time[vertex]
        sweep.seek(time + side)
        gap = self.network.left_rim
        while gap != self.network.right_rim:
            cost[gap] = _FAR
            gap = sweep.right[gap]
        cost[sweep.anchor[time]] = 0
        for index in range(sweep.port_count[side_of(vertex, side)]):
            cost[sweep.port(side_of(vertex, side), index)] = 0
        self._spread_left(sweep.anchor[time])
        self._spread_right(sweep.last_wire(time, side))

    def _spread_to(self, time: i64) -> None:
        sweep = self.sweep
        while sweep.now < time:
            self._spread_past(sweep.now, BELOW)
        while sweep.now > time:
            self._spread_past(sweep.now - 1, ABOVE)

    def _spread_past(self, time: i64, side: i64) -> None:
        """Move the line to the other side of an event, and bring the costs up to date."""
        sweep, cost = self.sweep, self._cost
        anchor = sweep.anchor[time]
        old_last = sweep.last_wire(time, 1 - side)
        cost_on_right = cost[old_last]
        sweep.pass_event(time, side)
        last = sweep.last_wire(time, side)
        if last != anchor or cost_on_right < cost[anchor]:
            cost[last] = cost_on_right
            self._note(last, old_last, NONE)
        if last == anchor:
            self._spread_left(anchor)
            self._spread_right(anchor)
            return
        gap = sweep.right[anchor]
        while gap != last:
            cost[gap] = _FAR
            gap = sweep.right[gap]
        self._spread_right(anchor)
        self._spread_left(last)

    # build: inline
    def _spread_right(self, gap: i64) -> None:
        while True:
            wire = self.sweep.right[gap]
            reached = self._cost[gap] + self.network.toll[wire]
            if reached >= self._cost[wire] or wire == self.network.right_rim:
                return
            self._cost[wire] = reached
            self._note(wire, gap, gap)
            gap = wire

    # build: inline
    def _spread_left(self, gap: i64) -> None:
        while gap != self.network.left_rim:
            beside = self.sweep.left[gap]
            reached = self._cost[gap] + self.network.toll[gap]
            if reached >= self._cost[beside]:
                return
            self._cost[beside] = reached
            self._note(beside, gap, beside)
            gap = beside

    # build: inline
    def _note(self, gap: i64, reached_from: i64, anchor: i64) -> None:
        if self._keeps_trail:
            self._trail.push_pair(self.sweep.now, gap)
            self._trail.push_pair(reached_from, anchor)

    def _follow_trail(self, wire: i64, gap: i64) -> i64:
        """Rewrite the events between the wire's ends as it goes down from a gap. Return the gap that it ends in."""
        sweep, events, trail = self.sweep, self._events, self._trail.items
        begin, end = sweep.time[self.network.tail[wire]] + 1, sweep.time[self.network.head[wire]]
        place = self._trail.size - 4
        events.size = 0
        for time in range(begin, end + 1):
            passes_on_right = False
            while place >= 0 and trail[place] == time:
                if trail[place + 1] == gap:
                    gap = trail[place + 2]
                    if trail[place + 3] == NONE:
                        passes_on_right = True
                    else:
                        events.push_pair(CROSSING, trail[place + 3])
                place -= 4
            if time < end:
                anchor = sweep.anchor[time]
                events.push_pair(sweep.event[time], wire if anchor == gap and not passes_on_right else anchor)
        sweep.steps += end - begin + self._trail.size // 8
        sweep.replace_events(begin, end, events)
        return gap

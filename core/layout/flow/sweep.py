"""A downward drawing without coordinates: the events that a horizontal line meets as it sweeps down.

Between two events the line cuts some wires, in an order from left to right. An event is a vertex, at which some
neighbouring wires end and others begin, or a crossing, at which two neighbouring wires change places. Its anchor is the
wire just to its left. Likewise a gap between two wires is named by the wire on its left.

The time of an event is its position in the list, and the line at time t lies just above event t. Any list of events
that fits together is a drawing in which every wire runs downwards, so the search never has to test for that.
"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.layout.flow.network import ABOVE, BELOW, Network, side_of
from core.support.arrays import NONE, Stack, bump, filled, put
from core.support.deadline import checkpoint

CROSSING: Final = -1


@final
class Sweep:
    """A drawing of some of a network's vertices and wires, and a line that can be moved over it."""

    def __init__(self, network: Network) -> None:
        self.network: Final = network
        self.size: i64 = 0
        self.event = filled(2 * network.vertex_count + 16, 0)  # a vertex, or CROSSING
        self.anchor = filled(len(self.event), 0)
        self.time: Final = filled(network.vertex_count, NONE)
        self.is_drawn: Final = filled(network.wire_count, 0)
        self.crossings: i64 = 0  # those with borders aside
        self.steps: i64 = 0

        # The wires that are drawn at each side of a vertex, from left to right, stored as in `network.arcs`.
        self.ports: Final = filled(len(network.arcs), 0)
        self.port_count: Final = filled(2 * network.vertex_count, 0)
        self.start: Final = network.start

        # The line: its time, and the wires that it cuts as a linked list.
        self.now: i64 = 0
        self.left: Final = filled(network.wire_count + 2, network.left_rim)
        self.right: Final = filled(network.wire_count + 2, network.right_rim)

    def copy_from(self, other: "Sweep") -> None:
        """Become a copy of another drawing of the same network."""
        self.size, self.now, self.crossings = other.size, other.now, other.crossings
        self.event, self.anchor = other.event[:], other.anchor[:]
        _copy(other.time, self.time)
        _copy(other.is_drawn, self.is_drawn)
        _copy(other.ports, self.ports)
        _copy(other.port_count, self.port_count)
        wire = self.network.left_rim
        while wire != self.network.right_rim:
            self.link(wire, other.right[wire])
            wire = other.right[wire]
        self.steps += len(self.ports) // 4 + self.size // 16

    # build: inline
    def link(self, left: i64, right: i64) -> None:
        """Make two wires neighbours on the line."""
        put(self.right, left, right)
        put(self.left, right, left)

    # build: inline
    def port(self, side: i64, index: i64) -> i64:
        """Return a wire at a side of a vertex, counting from the left."""
        return self.ports[self.start[side] + index]

    # build: inline
    def swap_after(self, anchor: i64) -> None:
        """Let the two wires to the right of the anchor change places on the line."""
        first = self.right[anchor]
        second = self.right[first]
        self.link(first, self.right[second])
        self.link(second, first)
        self.link(anchor, second)

    # build: inline
    def last_wire(self, time: i64, side: i64) -> i64:
        """Return the rightmost wire on one side of an event, or its anchor if it has none. The line must be there."""
        vertex, anchor = self.event[time], self.anchor[time]
        if vertex == CROSSING:
            return self.right[self.right[anchor]]
        count = self.port_count[side_of(vertex, side)]
        return self.port(side_of(vertex, side), count - 1) if count else anchor

    def pass_event(self, time: i64, side: i64) -> None:
        """Move the line, which is next to the event, to its other side: ABOVE or BELOW."""
        vertex, wire = self.event[time], self.anchor[time]
        self.now = time + side
        self.steps += 1
        if vertex == CROSSING:
            self.swap_after(wire)
            return
        beyond = self.right[self.last_wire(time, 1 - side)]
        for index in range(self.port_count[side_of(vertex, side)]):
            following = self.port(side_of(vertex, side), index)
            self.link(wire, following)
            wire = following
        self.link(wire, beyond)

    def seek(self, time: i64) -> None:
        """Move the line to just above the event with this time."""
        while self.now < time:
            self.pass_event(self.now, BELOW)
        while self.now > time:
            self.pass_event(self.now - 1, ABOVE)

    def append(self, event: i64, anchor: i64) -> None:
        """Add an event below all others, and move the line past it. A vertex must have its ports already."""
        time = self.size
        self._resize(time, 1)
        self._write(time, event, anchor)
        if event == CROSSING:
            self.crossings += self._counts_as_crossing(anchor)
        self.pass_event(time, BELOW)

    def add_port(self, vertex: i64, side: i64, index: i64, wire: i64) -> None:
        """Attach a wire to a side of a vertex, with `index` others to its left."""
        start = self.start[side_of(vertex, side)]
        place = start + self.port_count[side_of(vertex, side)]
        while place > start + index:
            put(self.ports, place, self.ports[place - 1])
            place -= 1
        put(self.ports, place, wire)
        bump(self.port_count, side_of(vertex, side))
        put(self.is_drawn, wire, 1)

    def ports_up_to(self, vertex: i64, side: i64, wire: i64) -> i64:
        """Return how many ports of this side there are up to and with the wire's, or 0 if it has none there."""
        for index in range(self.port_count[side_of(vertex, side)]):
            if self.port(side_of(vertex, side), index) == wire:
                return index + 1
        return 0

    def add_vertex(self, vertex: i64, time: i64, gap: i64) -> None:
        """Put a vertex without wires into a gap."""
        self.seek(time)
        self._resize(time, 1)
        self._write(time, vertex, gap)

    def remove_vertex(self, vertex: i64) -> None:
        """Take a vertex and its wires out of the drawing."""
        for index in range(self.network.wires_at(vertex)):
            wire = self.network.nth_wire(vertex, index)
            if self.is_drawn[wire]:
                self.remove_wire(wire)
        time = self.time[vertex]
        self.seek(time)
        self._resize(time + 1, -1)
        put(self.time, vertex, NONE)

    def remove_wire(self, wire: i64) -> None:
        """Take a wire and its crossings out of the drawing."""
        checkpoint()
        tail, head = self.network.tail[wire], self.network.head[wire]
        kept, end = self.time[tail] + 1, self.time[head]
        self.seek(kept)
        for time in range(self.now, end):
            event, anchor = self.event[time], self.anchor[time]
            if event == CROSSING and (self.right[anchor] == wire or self.right[anchor] == self.left[wire]):
                self.crossings -= self._counts_as_crossing(anchor)
                self.pass_event(time, BELOW)
            else:
                self.pass_event(time, BELOW)
                self._write(kept, event, self.left[wire] if anchor == wire else anchor)
                kept += 1
        self.link(self.left[wire], self.right[wire])
        self._resize(end, kept - end)
        self.now = kept
        self._remove_port(tail, BELOW, wire)
        self._remove_port(head, ABOVE, wire)
        put(self.is_drawn, wire, 0)

    def replace_events(self, begin: i64, end: i64, events: Stack) -> None:
        """Replace the events from `begin` up to `end`, which are below the line, by pairs of event and anchor."""
        count = events.size // 2
        self._resize(end, count - (end - begin))
        for index in range(count):
            self._write(begin + index, events.items[2 * index], events.items[2 * index + 1])

    def _counts_as_crossing(self, anchor: i64) -> i64:
        first = self.right[anchor]
        if self.network.is_border(first) or self.network.is_border(self.right[first]):
            return 0
        return 1

    def _remove_port(self, vertex: i64, side: i64, wire: i64) -> None:
        start = self.start[side_of(vertex, side)]
        for index in range(self.ports_up_to(vertex, side, wire), self.port_count[side_of(vertex, side)]):
            put(self.ports, start + index - 1, self.ports[start + index])
        bump(self.port_count, side_of(vertex, side), -1)

    # build: inline
    def _write(self, time: i64, event: i64, anchor: i64) -> None:
        put(self.event, time, event)
        put(self.anchor, time, anchor)
        if event != CROSSING:
            put(self.time, event, time)

    def _resize(self, time: i64, change: i64) -> None:
        """Move the events from this time on by `change` places."""
        if change == 0:
            return
        while self.size + change > len(self.event):
            self.event = extend(self.event, self.event)
            self.anchor = extend(self.anchor, self.anchor)
        event, anchor, time_of = self.event, self.anchor, self.time
        count = self.size - time
        place, step = time, i64(1)
        if change > 0:
            place, step = self.size - 1, -1
        for _ in range(count):
            moved = event[place]
            event[place + change] = i32(moved)
            anchor[place + change] = i32(anchor[place])
            if moved != CROSSING:
                time_of[moved] = i32(place + change)
            place += step
        self.size += change
        self.steps += count // 8


def _copy(source: vec[i32], target: vec[i32]) -> None:
    for index in range(len(source)):
        target[index] = i32(source[index])

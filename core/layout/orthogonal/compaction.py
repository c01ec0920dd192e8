"""Making a figure small and its edges short, along one axis at a time.

Boxes, labels, borders and the pieces of edges that lie across the axis are obstacles, and each stays on its side of
those that it sees. The pieces that run along the axis just stretch. So no crossing is made or lost, and each pass
leaves a valid figure. Ports slide on their sides, but are drawn to the middle.
"""

from typing import Final, final

from core.layout.orthogonal.constraints import BORDER, BOX, LINE, Bar, Program
from core.layout.orthogonal.figure import (
    FRAME_MARGIN,
    LINE_MARGIN,
    PIXEL,
    TITLE_INSET,
    Body,
    Box,
    Figure,
    Frame,
    Wire,
    corner_inset,
    line_of,
    port_pitch,
)
from core.support.arrays import NONE
from core.support.deadline import checkpoint, tick

_END_PIECE: Final = 18 * PIXEL  # room for an arrowhead and a rounded corner
_STRAIGHT_EDGE: Final = 24 * PIXEL
_NARROW_PITCH: Final = 7 * PIXEL  # ports come this near to keep a straight edge in the middle

# What a unit of each length costs.
_EDGE_WEIGHT: Final = 2
_FRAME_WEIGHT: Final = 4
_LONE_PORT_WEIGHT: Final = 24
_FANNED_PORT_WEIGHT: Final = 5
_PITCH_WEIGHT: Final = 60
_ALIGNMENT_WEIGHT: Final = 5
_TIE_WEIGHT: Final = 200


def first_pass(figure: Figure, axis: int) -> None:
    """Compact a figure that is still far apart on the other axis.

    A lone edge is taken to be as thick as its box. Otherwise the boxes of a fan would form a staircase, as each slid
    up to the edge of the next, and no later pass could put them in a row.
    """
    work = _Pass(figure, axis)
    work.thicken_lone_edges()
    work.run(False)


def compact(figure: Figure, axis: int) -> None:
    """Move the figure's parts along the axis."""
    _Pass(figure, axis).run(False)


def last_pass(figure: Figure, axis: int, aligns: bool) -> None:
    """Compact, and put each part that has play in the middle of it. If it `aligns`, nearly level boxes become level."""
    work = _Pass(figure, axis)
    if aligns:
        work.align_boxes()
    work.run(True)


@final
class _Pass:
    def __init__(self, figure: Figure, axis: int) -> None:
        self.figure: Final = figure
        self.axis: Final = axis
        self.program: Final = Program(figure, axis)
        self.bars: Final[list[Bar]] = []
        self.margins: Final[dict[int, int]] = {}  # of the lines that have more than the usual one

    def thicken_lone_edges(self) -> None:
        for box in self.figure.boxes:
            for side in (1 - self.axis, 3 - self.axis):
                if len(box.ports[side]) == 1:
                    line = line_of(box.ports[side][0])
                    margin = box.body.size[self.axis] // 2 + self.figure.box_margin
                    self.margins[line] = max(self.margins.get(line, 0), margin)

    def align_boxes(self) -> None:
        """Draw together the middles of boxes that follow each other on the axis, and overlap there by half."""
        axis, figure = self.axis, self.figure
        middles = [2 * figure.start_of(box.body, axis) + box.body.size[axis] for box in figure.boxes]
        order = sorted(range(len(middles)), key=middles.__getitem__)
        for index in range(1, len(order)):
            one, other = figure.boxes[order[index - 1]].body, figure.boxes[order[index]].body
            if middles[order[index]] - middles[order[index - 1]] <= min(one.size[axis], other.size[axis]):
                distance = (one.size[axis] - other.size[axis]) // 2
                self.program.pull_to(one.variable[axis], other.variable[axis], distance, _ALIGNMENT_WEIGHT)

    def run(self, centres: bool) -> None:
        figure = self.figure
        checkpoint()
        for step, box in enumerate(figure.boxes):
            tick(step)
            self.add_body(BOX, box.body, figure.box_margin)
            self.add_ports(box, 1 - self.axis)
            self.add_ports(box, 3 - self.axis)
        for frame in figure.frames:
            self.add_frame(frame)
        for step, wire in enumerate(figure.wires):
            tick(step)
            for piece in range(wire.piece_count()):
                if (wire.axis + piece) & 1 == self.axis:
                    self.add_stretching_piece(wire, piece)
                else:
                    self.add_sliding_piece(wire, piece)
            if wire.label is not None:
                self.add_body(LINE, wire.label, LINE_MARGIN)
        for one, other, distance in figure.ties:
            if figure.axis_of[one] == self.axis:
                self.program.pull_to(one, other, distance, _TIE_WEIGHT)
        self.program.separate(self.bars)
        self.program.solve(2 * int(len(figure.boxes) ** 0.5), centres)

    def add_bar(self, kind: int, variable: int, low: int, high: int, start: int, end: int) -> None:
        if start < end:
            self.bars.append(Bar(kind, variable, low, high, start, end))

    def add_body(self, kind: int, body: Body, margin: int) -> None:
        axis = self.axis
        low, start = body.offset[axis], self.figure.start_of(body, 1 - axis)
        high, end = low + body.size[axis], start + body.size[1 - axis]
        self.add_bar(kind, body.variable[axis], low - margin, high + margin, start - margin, end + margin)

    def add_frame(self, frame: Frame) -> None:
        """The top border is as thick as the title. Edges that cross it pass to the right of the title."""
        axis, value = self.axis, self.figure.value
        low, high = frame.low[axis], frame.high[axis]
        start, end = value[frame.low[1 - axis]], value[frame.high[1 - axis]]
        strip = frame.title_height if axis == 1 else 0
        self.add_bar(BORDER, low, -FRAME_MARGIN, max(strip, FRAME_MARGIN), start - FRAME_MARGIN, end + FRAME_MARGIN)
        self.add_bar(BORDER, high, -FRAME_MARGIN, FRAME_MARGIN, start - FRAME_MARGIN, end + FRAME_MARGIN)
        if axis == 0 and frame.title_height > 0:
            reach = max(TITLE_INSET + frame.title_width, FRAME_MARGIN + 1)
            title_end = start + max(frame.title_height, FRAME_MARGIN)
            self.add_bar(BORDER, low, -FRAME_MARGIN, reach, start + LINE_MARGIN, title_end)
        self.program.shorten(low, high, _FRAME_WEIGHT)

    def add_ports(self, box: Box, side: int) -> None:
        """The ports of a side keep their order. They are best evenly spaced, with a straight edge in the middle."""
        ports = box.ports[side]
        count = len(ports)
        if count == 0:
            return
        if side == 1 or side == 2:  # on the bottom and on the left, clockwise is towards lower coordinates
            ports = ports[::-1]
        program, corner, length = self.program, box.body.variable[self.axis], box.body.size[self.axis]
        lines = [line_of(port) for port in ports]
        inset, pitch = corner_inset(length, count), port_pitch(length, count)
        program.keep_apart(corner, lines[0], inset)
        program.keep_apart(lines[-1], corner, inset - length)
        straight = [index for index in range(count) if ports[index][0].piece_count() == 1]
        middle = count - 1  # twice the index of the port that belongs there
        if count > 1 and len(straight) > 0:
            wanted = straight[0] + straight[-1]
            narrower = (length - 2 * inset) // max(wanted, 2 * (count - 1) - wanted)
            if narrower >= _NARROW_PITCH:
                middle, pitch = wanted, min(pitch, narrower - narrower % PIXEL)
        first = (length - middle * pitch) // 2
        for index in range(count):
            wire = ports[index][0]
            is_lone = count == 1 or (len(straight) == 1 and index == straight[0])
            weight = _LONE_PORT_WEIGHT if is_lone else _FANNED_PORT_WEIGHT
            if box.is_pointed:
                weight *= 3
            elif wire.boxes[0] == wire.boxes[1]:
                weight = 1
            program.pull_to(corner, lines[index], first + index * pitch, weight)
            if index > 0:
                program.keep_apart(lines[index - 1], lines[index], pitch)
                program.push_apart(lines[index - 1], lines[index], pitch, _PITCH_WEIGHT)

    def add_stretching_piece(self, wire: Wire, piece: int) -> None:
        figure, program = self.figure, self.program
        low, high = piece, piece + 2
        if figure.stop_at(wire, low) > figure.stop_at(wire, high):
            low, high = high, low
        length = 2 * LINE_MARGIN
        if wire.piece_count() == 1:
            length = _STRAIGHT_EDGE
        elif piece == 0 or piece == wire.piece_count() - 1:
            length = _END_PIECE
        distance = length + wire.offset_of(low) - wire.offset_of(high)
        program.keep_apart(wire.stops[low], wire.stops[high], distance)
        if figure.stop_at(wire, high) - figure.stop_at(wire, low) < length:  # a shortcut has left it short
            program.push_apart(wire.stops[low], wire.stops[high], distance, _PITCH_WEIGHT)
        program.shorten(wire.stops[low], wire.stops[high], _EDGE_WEIGHT)
        label = wire.label
        if label is not None and wire.label_piece == piece:
            variable = label.variable[self.axis]
            program.keep_apart(wire.stops[low], variable, wire.offset_of(low) + 2 * LINE_MARGIN)
            after = label.size[self.axis] + 2 * LINE_MARGIN - wire.offset_of(high)
            program.keep_apart(variable, wire.stops[high], after)

    def add_sliding_piece(self, wire: Wire, piece: int) -> None:
        """Where the piece lies within the margin of its box or of its label, those stand for it."""
        figure = self.figure
        before = -figure.box_margin if piece == 0 and wire.boxes[0] != NONE else LINE_MARGIN
        after = -figure.box_margin if piece == wire.piece_count() - 1 and wire.boxes[1] != NONE else LINE_MARGIN
        one, other = figure.stop_at(wire, piece), figure.stop_at(wire, piece + 2)
        start, end = (one - before, other + after) if one < other else (other - after, one + before)
        label, line = wire.label, wire.stops[piece + 1]
        margin = self.margins.get(line, LINE_MARGIN)
        if label is not None and wire.label_piece == piece:
            label_start = figure.start_of(label, 1 - self.axis)
            self.add_bar(LINE, line, -margin, margin, start, label_start - LINE_MARGIN)
            start = label_start + label.size[1 - self.axis] + LINE_MARGIN
        self.add_bar(LINE, line, -margin, margin, start, end)

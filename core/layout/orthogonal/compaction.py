"""Making a figure small and its edges short, along one axis at a time.

Boxes, labels, borders and the pieces of edges that lie across the axis are obstacles, and each stays on its side of
those that it sees. The pieces that run along the axis just stretch. So no crossing is made or lost, and each pass
leaves a valid figure. Ports slide on their sides, but are drawn to the middle.
"""

from typing import Final, final

from core.layout.orthogonal.constraints import Bar, Program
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
    port_pitch,
)
from core.support.deadline import checkpoint, tick

_END_PIECE: Final = 16 * PIXEL  # room for an arrowhead and a rounded corner
_STRAIGHT_EDGE: Final = 24 * PIXEL

# What a unit of each length costs.
_EDGE_WEIGHT: Final = 2
_FRAME_WEIGHT: Final = 4
_LONE_PORT_WEIGHT: Final = 24
_FANNED_PORT_WEIGHT: Final = 5
_PITCH_WEIGHT: Final = 60
_ROW_WEIGHT: Final = 100


def compact(figure: Figure, axis: int, centres: bool = False, shadows: bool = False) -> None:
    """Move the figure's parts along the axis. With `centres`, a part that has play goes to the middle of it."""
    _Pass(figure, axis, shadows).run(centres)


@final
class _Pass:
    def __init__(self, figure: Figure, axis: int, shadows: bool) -> None:
        self.shadows: Final = shadows
        self.thickness: Final[dict[int, int]] = {}
        self.figure: Final = figure
        self.axis: Final = axis
        self.program: Final = Program(figure, axis)
        self.bars: Final[list[Bar]] = []

    def run(self, centres: bool) -> None:
        figure = self.figure
        checkpoint()
        for step, box in enumerate(figure.boxes):
            tick(step)
            self.add_body(box.body, figure.box_margin)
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
                self.add_body(wire.label, LINE_MARGIN)
        for row in figure.rows if self.axis == figure.row_axis else []:
            for index in range(1, len(row)):
                self.program.pull_to(row[index - 1].variable[self.axis], row[index].variable[self.axis], 0, _ROW_WEIGHT)
        self.program.separate(self.bars)
        self.program.solve(2 * int(len(figure.boxes) ** 0.5), centres)

    def add_bar(self, variable: int, low: int, high: int, start: int, end: int) -> None:
        if start < end:
            self.bars.append(Bar(variable, low, high, start, end))

    def add_body(self, body: Body, margin: int) -> None:
        axis = self.axis
        low, start = body.offset[axis], self.figure.start_of(body, 1 - axis)
        high, end = low + body.size[axis], start + body.size[1 - axis]
        self.add_bar(body.variable[axis], low - margin, high + margin, start - margin, end + margin)

    def add_frame(self, frame: Frame) -> None:
        """The top border is as thick as the title. Edges that cross it pass to the right of the title."""
        axis, value = self.axis, self.figure.value
        low, high = frame.low[axis], frame.high[axis]
        start, end = value[frame.low[1 - axis]], value[frame.high[1 - axis]]
        strip = frame.title_height if axis == 1 else 0
        self.add_bar(low, -FRAME_MARGIN, max(strip, FRAME_MARGIN), start - FRAME_MARGIN, end + FRAME_MARGIN)
        self.add_bar(high, -FRAME_MARGIN, FRAME_MARGIN, start - FRAME_MARGIN, end + FRAME_MARGIN)
        if axis == 0 and frame.title_height > 0:
            reach = max(TITLE_INSET + frame.title_width, FRAME_MARGIN + 1)
            self.add_bar(low, -FRAME_MARGIN, reach, start + LINE_MARGIN, start + max(frame.title_height, FRAME_MARGIN))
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
        lines = [wire.stops[1] if starts else wire.stops[-2] for wire, starts in ports]
        if self.shadows and count == 1:
            self.thickness[lines[0]] = max(self.thickness.get(lines[0], 0), length // 2 + self.figure.box_margin)
        inset, pitch = corner_inset(length, count), port_pitch(length, count)
        program.keep_apart(corner, lines[0], inset)
        program.keep_apart(lines[-1], corner, inset - length)
        straight = [index for index in range(count) if ports[index][0].piece_count() == 1]
        middle = straight[0] + straight[-1] if len(straight) > 0 else count - 1  # twice its index
        first = (length - middle * pitch) // 2
        if first < inset or first + (count - 1) * pitch > length - inset:
            first = (length - (count - 1) * pitch) // 2
        for index in range(count):
            wire = ports[index][0]
            is_lone = count == 1 or (len(straight) == 1 and index == straight[0])
            weight = _LONE_PORT_WEIGHT if is_lone else _FANNED_PORT_WEIGHT
            if box.is_pointed:
                weight *= 3
            elif wire.boxes[0] is wire.boxes[1]:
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
        program.keep_apart(wire.stops[low], wire.stops[high], length + wire.offset_of(low) - wire.offset_of(high))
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
        before = -figure.box_margin if piece == 0 and wire.boxes[0] is not None else LINE_MARGIN
        after = -figure.box_margin if piece == wire.piece_count() - 1 and wire.boxes[1] is not None else LINE_MARGIN
        one, other = figure.stop_at(wire, piece), figure.stop_at(wire, piece + 2)
        start, end = (one - before, other + after) if one < other else (other - after, one + before)
        label, line = wire.label, wire.stops[piece + 1]
        margin = self.thickness.get(line, LINE_MARGIN)
        if label is not None and wire.label_piece == piece:
            label_start = figure.start_of(label, 1 - self.axis)
            self.add_bar(line, -margin, margin, start, label_start - LINE_MARGIN)
            start = label_start + label.size[1 - self.axis] + LINE_MARGIN
        self.add_bar(line, -margin, margin, start, end)

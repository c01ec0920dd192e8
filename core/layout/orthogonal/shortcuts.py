"""Giving an edge a route with fewer bends, where a compact figure has room for one.

The shape knows boxes only as points, so it lets just one edge on each side run straight. Real boxes are wider. For each
bent edge, a few straight routes and routes with one bend are tried. One is taken if it keeps clear of everything and
has no more crossings than the old one.
"""

from typing import Final, final

from core.layout.orthogonal.figure import (
    LINE_MARGIN,
    PIXEL,
    PORT_PITCH,
    Box,
    Figure,
    Frame,
    Wire,
    corner_inset,
    line_of,
)
from core.layout.orthogonal.patches import SOLID, Patch, body_patch, frame_patches, route_patches, strip, wire_patches
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_MOST_PORTS: Final = 8  # on a side that gets one more
_OLD_ROUTE_SLACK: Final = 30 * PIXEL  # a route may get this much longer to lose a bend


def _length_of(stops: list[int]) -> int:
    return sum([abs(stops[piece + 2] - stops[piece]) for piece in range(len(stops) - 2)])


def take_shortcuts(figure: Figure) -> bool:
    """Reroute the edges that can do with fewer bends, and say whether there were any."""
    shortcuts = _Shortcuts(figure)
    changed = False
    for wire in figure.wires:
        source, target = wire.boxes
        if wire.piece_count() > 1 and source != NONE and target != NONE and not wire.is_bound:
            checkpoint()
            changed |= shortcuts.improve(wire, figure.boxes[source], figure.boxes[target])
    return changed


@final
class _Shortcuts:
    def __init__(self, figure: Figure) -> None:
        self.figure: Final = figure
        self.patches = [body_patch(figure, box.body, figure.box_margin, box) for box in figure.boxes]
        self.near: list[Patch] = []  # what the present wire could meet
        for wire in figure.wires:
            self.patches += wire_patches(figure, wire)
        for frame in figure.frames:
            self.patches += frame_patches(figure, frame)

    def improve(self, wire: Wire, source: Box, target: Box) -> bool:
        """Give the wire the first of the simpler routes that is free."""
        old_stops = self.figure.stops_of(wire)
        routes = self.straight_routes(wire, source, target)
        if wire.piece_count() > 2:
            routes += self.cornered_routes(wire, source, target)
        if len(routes) == 0:
            return False
        old = route_patches(wire.axis, old_stops, wire)
        self.look_round(wire, old + [body_patch(self.figure, box.body, LINE_MARGIN, box) for box in [source, target]])
        met = [patch for piece in old for patch in self.near if piece.overlaps(patch) and piece.crosses(patch)]
        borders = len([patch for patch in met if isinstance(patch.owner, Frame)])
        for axis, stops in routes:
            pieces = route_patches(axis, stops, wire)
            is_short = _length_of(stops) <= _length_of(old_stops) + _OLD_ROUTE_SLACK
            if is_short and self.is_free(pieces, source, target, len(met) - borders, borders):
                piece, place = self.place_for_label(wire, axis, stops)
                if piece != NONE:
                    self.reroute(wire, source, target, axis, stops)
                    self.move_label(wire, piece, place)
                    self.patches = [patch for patch in self.patches if patch.owner is not wire]
                    self.patches += wire_patches(self.figure, wire)
                    return True
        return False

    def look_round(self, wire: Wire, own: list[Patch]) -> None:
        """Gather what others have in the neighbourhood of the patches of a wire and its boxes."""
        reach = 0 if wire.label is None else max(wire.label.size)
        left, top = min([patch.left for patch in own]) - reach, min([patch.top for patch in own]) - reach
        right, bottom = max([patch.right for patch in own]) + reach, max([patch.bottom for patch in own]) + reach
        area = Patch(left, top, right, bottom, SOLID, None)
        self.near = [patch for patch in self.patches if patch.overlaps(area) and patch.owner is not wire]
        self.figure.steps += len(self.patches) // 2

    def is_free(self, pieces: list[Patch], source: Box, target: Box, crossings: int, borders: int) -> bool:
        """Say whether the pieces meet nothing but their boxes, and cross at most so many wires and borders."""
        self.figure.steps += len(self.near)
        for piece in pieces:
            for patch in self.near:
                if not piece.overlaps(patch):
                    continue
                if (patch.owner is source and piece is pieces[0]) or (patch.owner is target and piece is pieces[-1]):
                    continue
                if isinstance(patch.owner, Frame):
                    borders -= 1
                else:
                    crossings -= 1
                if not piece.crosses(patch) or crossings < 0 or borders < 0:
                    return False
        return True

    def side_towards(self, box: Box, axis: int, place: int) -> int:
        """Return the side of the box that faces a coordinate, or NONE if that is level with the box."""
        start = self.figure.start_of(box.body, axis)
        if place > start + box.body.size[axis]:
            return axis
        return axis + 2 if place < start else NONE

    def border_at(self, box: Box, side: int) -> int:
        return self.figure.start_of(box.body, side & 1) + (box.body.size[side] if side < 2 else 0)

    def middle_of(self, box: Box, axis: int) -> int:
        return self.figure.start_of(box.body, axis) + box.body.size[axis] // 2

    def port_range(self, box: Box, side: int) -> tuple[int, int]:
        """Return the coordinates between which a side may get one more port."""
        axis = 1 - side % 2
        start, length = self.figure.start_of(box.body, axis), box.body.size[axis]
        inset = length // 4 if box.is_pointed else corner_inset(length, 1)
        return start + inset, start + length - inset

    def port_places(self, wire: Wire, box: Box, side: int) -> list[int]:
        """Return places for a port of the wire: the middle of the side, next to the other ports, and its ends."""
        if len(box.ports[side]) > _MOST_PORTS:
            return []
        low, high = self.port_range(box, side)
        places = [(low + high) // 2]
        for port in box.ports[side]:
            line = self.figure.value[line_of(port)]
            places += [line] if port[0] is wire else [line - PORT_PITCH, line + PORT_PITCH]
        return [place for place in [*places, low, high] if low <= place <= high]

    def straight_routes(self, wire: Wire, source: Box, target: Box) -> list[tuple[int, list[int]]]:
        routes: list[tuple[int, list[int]]] = []
        for axis in range(2):
            side = self.side_towards(source, axis, self.figure.start_of(target.body, axis))
            if side == NONE:
                continue
            low, high = self.port_range(source, side)
            other_low, other_high = self.port_range(target, side ^ 2)
            if max(low, other_low) <= min(high, other_high):
                for line in self.port_places(wire, target, side ^ 2) + self.port_places(wire, source, side):
                    if max(low, other_low) <= line <= min(high, other_high):
                        routes.append((axis, [self.border_at(source, side), line, self.border_at(target, side ^ 2)]))
        return routes

    def cornered_routes(self, wire: Wire, source: Box, target: Box) -> list[tuple[int, list[int]]]:
        routes: list[tuple[int, list[int]]] = []
        for axis in range(2):
            side = self.side_towards(source, axis, self.middle_of(target, axis))
            other_side = self.side_towards(target, 1 - axis, self.middle_of(source, 1 - axis))
            if side == NONE or other_side == NONE:
                continue
            start, end = self.border_at(source, side), self.border_at(target, other_side)
            other_lines = self.port_places(wire, target, other_side)
            other_lines = [line for line in other_lines if self.side_towards(source, axis, line) == side]
            for line in self.port_places(wire, source, side):
                if self.side_towards(target, 1 - axis, line) == other_side:
                    routes += [(axis, [start, line, other_line, end]) for other_line in other_lines]
        return routes

    def place_for_label(self, wire: Wire, axis: int, stops: list[int]) -> tuple[int, int]:
        """Return a piece in whose middle the label is clear, and where it starts on that. The piece may be NONE."""
        label = wire.label
        if label is None:
            return 0, 0
        for piece in range(len(stops) - 2):
            along = (axis + piece) & 1
            length, thickness = label.size[along], label.size[1 - along]
            start, low = (stops[piece] + stops[piece + 2] - length) // 2, stops[piece + 1] - thickness // 2
            margin = LINE_MARGIN
            room = strip(along, start - margin, start + length + margin, low - margin, low + thickness + margin, wire)
            fits = abs(stops[piece + 2] - stops[piece]) >= length + 4 * margin
            if fits and not any(room.overlaps(patch) for patch in self.near):
                return piece, start
        return NONE, 0

    def reroute(self, wire: Wire, source: Box, target: Box, axis: int, stops: list[int]) -> None:
        figure = self.figure
        last_axis = (axis + len(stops) - 3) & 1
        lines = [figure.add_variable((axis + stop) & 1, stops[stop]) for stop in range(1, len(stops) - 1)]
        wire.axis = axis
        wire.stops = [source.body.variable[axis], *lines, target.body.variable[last_axis]]
        wire.offsets[0] = stops[0] - figure.start_of(source.body, axis)
        wire.offsets[1] = stops[-1] - figure.start_of(target.body, last_axis)
        self.move_port(wire, True, source, axis if stops[2] > stops[0] else axis + 2, stops[1])
        self.move_port(wire, False, target, last_axis if stops[-3] > stops[-1] else last_axis + 2, stops[-2])

    def move_port(self, wire: Wire, starts: bool, box: Box, side: int, place: int) -> None:
        for old_side in range(4):
            box.ports[old_side] = [port for port in box.ports[old_side] if port[0] is not wire]
        index = 0
        for port in box.ports[side]:
            line = self.figure.value[line_of(port)]
            index += (line > place) if side == 1 or side == 2 else (line < place)
        box.ports[side].insert(index, (wire, starts))

    def move_label(self, wire: Wire, piece: int, place: int) -> None:
        label = wire.label
        if label is not None:
            along = (wire.axis + piece) & 1
            label.variable[along], label.offset[along] = self.figure.add_variable(along, place), 0
            label.variable[1 - along], label.offset[1 - along] = wire.stops[piece + 1], -label.size[1 - along] // 2
            wire.label_piece = piece

"""From the grid to a first figure with the real sizes.

The grid is stretched until every box, label and title is small beside a cell, so nothing overlaps. The edges of a
trunk are moved apart, each to its own port, and so are the edges of a strand. Compaction then takes the room out again.
"""

from typing import Final, final

from core.layout.orthogonal.figure import (
    PIXEL,
    PORT_PITCH,
    Body,
    Box,
    Figure,
    Frame,
    Wire,
    corner_inset,
    port_pitch,
)
from core.layout.orthogonal.grid import Grid
from core.layout.orthogonal.shape import LEFT, RIGHT, WEST, Shape
from core.layout.orthogonal.sketch import Sketch
from core.model.plan import Plan, Size
from core.support.arrays import NONE
from core.support.deadline import tick

_GROWN_PITCH: Final = 9 * PIXEL  # a box that may grow gives each port this much
_LOOSE_INSET: Final = 64 * PIXEL


@final
class Measures:
    """The sizes of a plan, in units."""

    def __init__(self, plan: Plan) -> None:
        self.spacing: Final = round(plan.spacing * PIXEL)
        self.sizes: Final = [_in_units(node.size) for node in plan.nodes]
        self.may_grow: Final = [node.may_grow for node in plan.nodes]
        self.is_pointed: Final = [node.is_pointed for node in plan.nodes]
        self.is_cluster: Final = [node.is_cluster for node in plan.nodes]
        self.parent: Final = [NONE if node.parent is None else node.parent for node in plan.nodes]
        self.sources: Final = [edge.source for edge in plan.edges]
        self.labels: Final = [None if edge.label is None else _in_units(edge.label) for edge in plan.edges]
        largest = max([max(size) for size in self.sizes + self.labels if size is not None])
        self.cell: Final = 8 * (largest + self.spacing + _LOOSE_INSET + 2 * len(plan.edges) * PORT_PITCH)


def _in_units(size: Size) -> tuple[int, int]:
    return round(size.width * PIXEL), round(size.height * PIXEL)


@final
class Expansion:
    """Makes `figure`."""

    def __init__(self, measures: Measures, sketch: Sketch, shape: Shape, grid: Grid) -> None:
        self.figure: Final = Figure(measures.spacing)
        self._measures: Final = measures
        self._sketch: Final = sketch
        self._shape: Final = shape
        self._grid: Final = grid
        self._boxes: Final = [NONE] * len(measures.sizes)  # node -> its position among the boxes
        self._frames: Final[dict[int, Frame]] = {}
        self._port: Final = [0] * len(sketch.head)  # dart -> how far its middle is to the right of its trunk
        self._pitch: Final = [PORT_PITCH] * len(sketch.head)  # dart -> the distance between its edges
        self._add_frames()
        for node in range(sketch.outline.node_count):
            tick(node)
            if not measures.is_cluster[node]:
                self._add_box(node)
        self._wires: Final = [self._add_wires(strand) for strand in range(len(sketch.path))]
        for box in self.figure.boxes:
            self._list_ports(box)

    def _place(self, point: int, axis: int) -> int:
        level: int = self._grid.y[point] if axis == 1 else self._grid.x[point]
        return level * self._measures.cell

    def _width_of(self, dart: int) -> int:
        return len(self._sketch.outline.strands[self._sketch.owner[dart >> 1]].edges)

    def _add_frames(self) -> None:
        points: dict[int, list[int]] = {}
        for edge, owner in enumerate(self._sketch.owner):
            if owner < 0:
                points.setdefault(~owner, []).extend(self._grid.points[edge])
        for cluster, border in points.items():
            places = [[self._place(point, axis) for point in border] for axis in range(2)]
            low = [self.figure.add_variable(axis, min(places[axis])) for axis in range(2)]
            high = [self.figure.add_variable(axis, max(places[axis])) for axis in range(2)]
            parent, title = self._measures.parent[cluster], self._measures.sizes[cluster]
            self._frames[cluster] = Frame(cluster, parent, low, high, title)
        value = self.figure.value
        self.figure.frames.extend(sorted(self._frames.values(), key=lambda frame: -value[frame.low[0]]))

    def _add_box(self, node: int) -> None:
        measures, figure = self._measures, self.figure
        size = list(measures.sizes[node])
        counts = [sum([self._width_of(dart) for dart in self._shape.ports[4 * node + side]]) for side in range(4)]
        for side in range(4):
            if measures.may_grow[node] and counts[side] > 1:
                size[1 - side % 2] = max(size[1 - side % 2], (counts[side] + 1) * _GROWN_PITCH)
        for side in range(4):
            if counts[side] > 0:
                self._spread_ports(self._shape.ports[4 * node + side], counts[side], size[1 - side % 2])
        if sum(counts) == 0 and measures.parent[node] >= 0:
            corner = self._loose_corner(self._frames[measures.parent[node]], size)
        else:
            corner = [self._place(node, axis) - size[axis] // 2 for axis in range(2)]
        body = Body(figure.add_variable(0, corner[0]), figure.add_variable(1, corner[1]), size[0], size[1])
        self._boxes[node] = len(figure.boxes)
        figure.boxes.append(Box(node, measures.parent[node], body, measures.is_pointed[node]))

    def _loose_corner(self, frame: Frame, size: list[int]) -> list[int]:
        """A cluster may hold one box without edges. There is always room for it in the lower right corner."""
        inset = _LOOSE_INSET + self._measures.spacing
        return [self.figure.value[frame.high[axis]] - inset - size[axis] for axis in range(2)]

    def _spread_ports(self, darts: list[int], count: int, length: int) -> None:
        """The strand that does not fan out stays on the trunk's line. Places are counted in halves of the pitch."""
        fan = self._shape.fan
        before = sum([self._width_of(dart) for dart in darts if fan[dart] == LEFT])
        after = sum([self._width_of(dart) for dart in darts if fan[dart] == RIGHT])
        place = -(count + before - after)
        reach = max(count + abs(before - after) - 1, 1)
        half_pitch = min(port_pitch(length, count) // 2, (length // 2 - corner_inset(length, count)) // reach)
        for dart in darts:
            self._port[dart] = (place + self._width_of(dart)) * half_pitch
            self._pitch[dart] = 2 * half_pitch
            place += 2 * self._width_of(dart)

    def _add_wires(self, number: int) -> list[Wire]:
        """Add a wire for each edge of a strand. They start and end at their ports, and run side by side."""
        tick(number)
        sketch, shape, figure = self._sketch, self._shape, self.figure
        strand, path = sketch.outline.strands[number], sketch.path[number]
        first, last = 2 * path[0], 2 * path[-1] + 1
        directions, points, label_piece, label_at = self._trace(number)
        wires = []
        for index, edge in enumerate(strand.edges):
            wire = Wire(edge, directions[0] & 1, self._measures.sources[edge] != strand.source)
            wire.is_bound = strand.source == strand.target or len(strand.edges) > 1
            self._add_end(wire, 0, strand.source, shape.side[first], points[0])
            for piece, direction in enumerate(directions):
                pitch, to_the_right = PORT_PITCH, 0
                if piece == 0:
                    pitch, to_the_right = self._pitch[first], self._port[first]
                if piece == len(directions) - 1:
                    pitch, to_the_right = min(pitch, self._pitch[last]), to_the_right - self._port[last]
                to_the_right += (2 * index + 1 - len(strand.edges)) * (pitch // 2)
                across = 1 - direction % 2
                place = self._place(points[piece], across) + _sign(direction + 1) * to_the_right
                wire.stops.append(figure.add_variable(across, place))
            self._add_end(wire, 1, strand.target, shape.side[last], sketch.head[last ^ 1])
            lean = 0 if not wire.is_bound else (LEFT if index == 0 else RIGHT)
            self._add_label(wire, label_piece, label_at, lean * _sign(directions[label_piece] + 1))
            wires.append(wire)
            figure.wires.append(wire)
        return wires

    def _trace(self, strand: int) -> tuple[list[int], list[int], int, int]:
        """Return each piece's direction and first point, and the piece and the coordinate at which a label is clear."""
        sketch, shape = self._sketch, self._shape
        path = sketch.path[strand]
        directions, points = [shape.side[2 * path[0]]], [sketch.head[2 * path[0] + 1]]
        label_edge, label_piece, label_at = sketch.label_edge(strand), 0, 0
        is_loop = points[0] == sketch.head[2 * path[-1]]
        for edge in path:
            along = self._grid.points[edge]
            turns = shape.turns[edge]
            for index, point in enumerate(along):
                turn = RIGHT if turns > 0 else LEFT
                if index == 0:
                    turn = shape.fan[2 * edge]
                elif index == len(along) - 1:
                    turn = -shape.fan[2 * edge + 1]
                if turn != 0:
                    directions.append((directions[-1] + turn) & 3)
                    points.append(point)
                if is_loop:  # beside its upright back, a label does not make the loop wider
                    has_label = len(directions) in (2, 3) and directions[-1] & 1 == 1
                else:
                    has_label = edge == label_edge and index == (len(along) - 1) // 2
                if has_label:
                    axis, cell = directions[-1] & 1, self._measures.cell
                    middle = (self._place(point, axis) + self._place(along[index + 1], axis)) // 2
                    label_piece, label_at = len(directions) - 1, middle - middle % cell + cell // 2
        return directions, points, label_piece, label_at

    def _add_end(self, wire: Wire, end: int, node: int, side: int, point: int) -> None:
        axis = side & 1
        if node in self._frames:
            frame = self._frames[node]
            is_low = self.figure.value[frame.low[axis]] == self._place(point, axis)
            wire.stops.append(frame.low[axis] if is_low else frame.high[axis])
        else:
            wire.boxes[end] = self._boxes[node]
            body = self.figure.boxes[self._boxes[node]].body
            wire.stops.append(body.variable[axis])
            wire.offsets[end] = body.size[axis] if side < WEST else 0

    def _add_label(self, wire: Wire, piece: int, place: int, lean: int) -> None:
        """The label lies on the piece. With a `lean` it lies beside it, towards lower or higher coordinates."""
        size = self._measures.labels[wire.edge]
        if size is None:
            return
        along = (wire.axis + piece) & 1
        label = Body(wire.stops[piece + 1], wire.stops[piece + 1], size[0], size[1])
        label.variable[along] = self.figure.add_variable(along, place - label.size[along] // 2)
        label.offset[1 - along] = (lean - 1) * label.size[1 - along] // 2
        wire.label, wire.label_piece = label, piece

    def _list_ports(self, box: Box) -> None:
        for side in range(4):
            for dart in self._shape.ports[4 * box.node + side]:
                wires = self._wires[self._sketch.owner[dart >> 1]]
                for wire in wires[::-1] if dart & 1 else wires:
                    box.ports[side].append((wire, dart & 1 == 0))


def _sign(direction: int) -> int:
    """Return 1 for a direction in which a coordinate grows, and -1 for the others."""
    return 1 if direction & 3 < WEST else -1

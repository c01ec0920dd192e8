"""A drawing whose parts can slide: every coordinate that may change is a variable.

An axis is 0 for x and 1 for y, so a direction's axis is its lowest bit. Lengths are whole numbers of a small unit, so
that even the many ports of a tiny box are distinct and all sums are exact.
"""

from typing import Final, final

from core.support.arrays import NONE

PIXEL: Final = 1 << 16

LINE_MARGIN: Final = 5 * PIXEL  # two parts keep the sum of their margins between them
FRAME_MARGIN: Final = 6 * PIXEL
PORT_PITCH: Final = 12 * PIXEL
TITLE_INSET: Final = 4 * PIXEL
_CORNER_INSET: Final = 7 * PIXEL


@final
class Body:
    """A box or a label. On each axis it begins at a variable plus an offset."""

    def __init__(self, x: int, y: int, width: int, height: int) -> None:
        self.variable: Final = [x, y]
        self.offset: Final = [0, 0]
        self.size: Final = [width, height]


@final
class Box:
    """A node's body, and for each side the ends of the wires there, clockwise."""

    def __init__(self, node: int, parent: int, body: Body, is_pointed: bool) -> None:
        self.node: Final = node
        self.parent: Final = parent  # the node of its cluster, or NONE
        self.body: Final = body
        self.is_pointed: Final = is_pointed
        self.ports: Final[list[list[tuple[Wire, bool]]]] = [[], [], [], []]  # a wire, and whether it starts here


@final
class Frame:
    """A cluster's rectangle, between a `low` and a `high` variable on each axis. The title has a strip at the top."""

    def __init__(self, node: int, parent: int, low: list[int], high: list[int], title: tuple[int, int]) -> None:
        self.node: Final = node
        self.parent: Final = parent
        self.low: Final = low
        self.high: Final = high
        self.title_width: Final = title[0]
        self.title_height: Final = title[1]


@final
class Wire:
    """The route of an edge. Its pieces run along the two axes in turn, the first along `axis`.

    Piece i lies at `stops[i + 1]`, and reaches from `stops[i]` to `stops[i + 2]`. The first and the last stop are the
    variables of its two nodes, to which `offsets` are added.
    """

    def __init__(self, edge: int, axis: int, is_reversed: bool) -> None:
        self.edge: Final = edge
        self.axis = axis
        self.is_reversed: Final = is_reversed  # it runs from the edge's target to its source
        self.stops: list[int] = []
        self.offsets: Final = [0, 0]
        self.boxes: Final = [NONE, NONE]  # the positions of its two boxes in the figure, or NONE for a cluster
        self.is_bound = False  # it is a loop, or runs beside others, and so keeps its bends
        self.label: Body | None = None
        self.label_piece = NONE

    def piece_count(self) -> int:
        """Return the number of straight pieces, which is one more than the number of bends."""
        return len(self.stops) - 2

    def offset_of(self, stop: int) -> int:
        """Return what is added to the variable of a stop."""
        if stop == 0:
            return self.offsets[0]
        return self.offsets[1] if stop == len(self.stops) - 1 else 0


@final
class Figure:
    """The boxes, frames and wires of a drawing, and the present value of each of their variables."""

    def __init__(self, spacing: int) -> None:
        self.spacing: Final = spacing
        self.box_margin: Final = max(spacing // 2, LINE_MARGIN)
        self.value: Final[list[int]] = []
        self.axis_of: Final[list[int]] = []
        self.boxes: Final[list[Box]] = []
        self.frames: Final[list[Frame]] = []  # each before the one round it
        self.wires: Final[list[Wire]] = []
        self.ties: list[tuple[int, int, int]] = []  # two variables, and by how much the second should be higher
        self.extent: Final = [0, 0]  # the width and the height, once it has been compacted
        self.steps = 0  # the work that has been spent on it

    def add_variable(self, axis: int, value: int) -> int:
        """Return a new variable."""
        self.value.append(value)
        self.axis_of.append(axis)
        return len(self.value) - 1

    def start_of(self, body: Body, axis: int) -> int:
        """Return the left or the top of a body."""
        return self.value[body.variable[axis]] + body.offset[axis]

    def stop_at(self, wire: Wire, stop: int) -> int:
        """Return the coordinate of one of a wire's stops."""
        return self.value[wire.stops[stop]] + wire.offset_of(stop)

    def stops_of(self, wire: Wire) -> list[int]:
        """Return the coordinates of all of a wire's stops."""
        return [self.stop_at(wire, stop) for stop in range(len(wire.stops))]


def line_of(port: tuple[Wire, bool]) -> int:
    """Return the variable that says where a port is on its side."""
    wire, starts = port
    return wire.stops[1] if starts else wire.stops[-2]


def corner_inset(length: int, count: int) -> int:
    """Return how far so many ports keep from the corners of a side."""
    return max(min(_CORNER_INSET, length // (count + 1)), min(PIXEL // 2, length // 4))


def port_pitch(length: int, count: int) -> int:
    """Return the distance between so many ports on a side. It has few binary digits, so that it prints short."""
    pitch = min(PORT_PITCH, (length - 2 * corner_inset(length, count)) // max(count - 1, 1))
    grain = PIXEL
    while grain > 1 and 4 * grain > pitch:
        grain //= 2
    return pitch - pitch % grain

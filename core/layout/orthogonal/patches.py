"""The parts of a figure as rectangles with their margins, to test whether there is room for a change."""

from typing import Final, final

from mypy_extensions import i64

from core.layout.orthogonal.figure import FRAME_MARGIN, LINE_MARGIN, TITLE_INSET, Body, Figure, Frame, Wire

SOLID: Final = 2  # in place of an axis, for what cannot be crossed


@final
class Patch:
    """A rectangle with its margin. If it is a piece of a wire or of a border, it has the `axis` along which it runs."""

    def __init__(self, left: i64, top: i64, right: i64, bottom: i64, axis: i64, owner: object) -> None:
        self.left: Final = left
        self.top: Final = top
        self.right: Final = right
        self.bottom: Final = bottom
        self.axis: Final = axis
        self.owner: Final = owner

    def overlaps(self, other: "Patch") -> bool:
        """Say whether the two are too near to each other."""
        is_level = self.top < other.bottom and other.top < self.bottom
        return is_level and self.left < other.right and other.left < self.right

    def crosses(self, other: "Patch") -> bool:
        """Say whether the two are pieces that cross, well away from their ends."""
        if self.axis + other.axis != 1:
            return False
        level, upright = (self, other) if self.axis == 0 else (other, self)
        reach = 2 * LINE_MARGIN
        is_through = level.left + reach <= upright.left and upright.right + reach <= level.right
        return is_through and upright.top + reach <= level.top and level.bottom + reach <= upright.bottom


def strip(axis: i64, start: i64, end: i64, low: i64, high: i64, owner: object) -> Patch:
    """Return a patch that runs along the axis from `start` to `end`, and is as thick as from `low` to `high`."""
    return Patch(start, low, end, high, 0, owner) if axis == 0 else Patch(low, start, high, end, 1, owner)


def body_patch(figure: Figure, body: Body, margin: int, owner: object) -> Patch:
    """Return the patch of a box or a label."""
    x, y = figure.start_of(body, 0), figure.start_of(body, 1)
    return Patch(x - margin, y - margin, x + body.size[0] + margin, y + body.size[1] + margin, SOLID, owner)


def route_patches(axis: int, stops: list[int], wire: Wire) -> list[Patch]:
    """Return a patch for each piece of a route that has these coordinates at its stops, and starts along the axis."""
    patches = []
    for piece in range(len(stops) - 2):
        start = min(stops[piece], stops[piece + 2]) - LINE_MARGIN
        end = max(stops[piece], stops[piece + 2]) + LINE_MARGIN
        line = stops[piece + 1]
        patches.append(strip((axis + piece) & 1, start, end, line - LINE_MARGIN, line + LINE_MARGIN, wire))
    return patches


def wire_patches(figure: Figure, wire: Wire) -> list[Patch]:
    """Return the patches of a wire's pieces, and then that of its label."""
    patches = route_patches(wire.axis, figure.stops_of(wire), wire)
    if wire.label is not None:
        patches.append(body_patch(figure, wire.label, LINE_MARGIN, wire))
    return patches


def frame_patches(figure: Figure, frame: Frame) -> list[Patch]:
    """Return the patches of a frame's left, top, right and bottom borders, and then that of its title."""
    left, top, right, bottom = [figure.value[variable] for variable in frame.low + frame.high]
    margin = FRAME_MARGIN
    patches = [
        strip(1, top - margin, bottom + margin, left - margin, left + margin, frame),
        strip(0, left - margin, right + margin, top - margin, top + max(frame.title_height, margin), frame),
        strip(1, top - margin, bottom + margin, right - margin, right + margin, frame),
        strip(0, left - margin, right + margin, bottom - margin, bottom + margin, frame),
    ]
    if frame.title_height > 0:
        title_end = left + TITLE_INSET + frame.title_width
        patches.append(Patch(left, top + LINE_MARGIN, title_end, top + max(frame.title_height, margin), SOLID, frame))
    return patches

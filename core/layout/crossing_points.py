"""Finding where the lines of a picture cross, so that one of each two can be drawn with a gap."""

from typing import Final, final

from mypy_extensions import i64

from core.layout.boxes import Grid, Line
from core.support.deadline import checkpoint

_MOST_CELLS: Final = 1_000_000
_MOST_PAIRS: Final = 5_000_000
_MOST_FOUND: Final = 20_000  # Among more, a gap no longer helps the eye.
_AT_THE_END: Final = 1e-9  # Lines that meet this near an end only touch.


@final
class CrossingPoint:
    """Two routes cross, each at some distance from its tail. `sine` is that of the angle between them."""

    def __init__(self, route: i64, along: float, other: i64, other_along: float, sine: float) -> None:
        self.route: Final = route
        self.along: Final = along
        self.other: Final = other
        self.other_along: Final = other_along
        self.sine: Final = sine


def crossings_at_bends(lines: list[Line]) -> list[CrossingPoint]:
    """Return the crossings at which two routes bend on the very same point."""
    found = []
    bending: dict[tuple[float, float], Line] = {}
    for line in lines:
        if line.offset > 0.0:
            checkpoint()
            other = bending.setdefault((line.ax, line.ay), line)
            if other.owner != line.owner:
                found.append(CrossingPoint(other.owner, other.offset, line.owner, line.offset, 0.8))
    return found


def crossings_inside_lines(lines: list[Line], cell_side: float) -> list[CrossingPoint]:
    """Return the crossings of two straight pieces. The work is bounded, so in a dense tangle some are missed."""
    grid = Grid(cell_side)
    if not grid.add_lines(lines, _MOST_CELLS):
        return []
    found: dict[tuple[Line, Line], CrossingPoint] = {}
    pairs: i64 = 0
    for filed in sorted(grid.lines.values(), key=len):
        checkpoint()
        pairs += len(filed) * len(filed) // 2
        if pairs > _MOST_PAIRS or len(found) > _MOST_FOUND:
            break
        for index in range(len(filed)):
            checkpoint()
            for earlier in range(index):
                crossing = _crossing(filed[earlier], filed[index])
                if crossing is not None:
                    found[filed[earlier], filed[index]] = crossing
    return list(found.values())


def _crossing(one: Line, other: Line) -> CrossingPoint | None:
    one_x, one_y = one.bx - one.ax, one.by - one.ay
    other_x, other_y = other.bx - other.ax, other.by - other.ay
    turn = one_x * other_y - one_y * other_x
    if turn == 0.0 or one.owner == other.owner:
        return None
    part = ((other.ax - one.ax) * other_y - (other.ay - one.ay) * other_x) / turn
    other_part = ((other.ax - one.ax) * one_y - (other.ay - one.ay) * one_x) / turn
    if min(part, other_part) < _AT_THE_END or max(part, other_part) > 1.0 - _AT_THE_END:
        return None
    along, other_along = one.offset + part * one.length(), other.offset + other_part * other.length()
    return CrossingPoint(one.owner, along, other.owner, other_along, abs(turn) / (one.length() * other.length()))

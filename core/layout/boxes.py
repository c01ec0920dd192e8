"""Upright rectangles, and a grid of cells that finds the rectangles and the lines near one."""

import math
from typing import Final, final

from mypy_extensions import i64

from core.support.deadline import checkpoint


@final
class Box:
    """A rectangle, by its middle and half of its size."""

    def __init__(self, x: float, y: float, half_width: float, half_height: float) -> None:
        self.x: Final = x
        self.y: Final = y
        self.half_width: Final = half_width
        self.half_height: Final = half_height

    def apart_from(self, other: "Box") -> float:
        """Return the distance between two middles, as a multiple of that at which the boxes would just touch."""
        across = abs(self.x - other.x) / (self.half_width + other.half_width)
        return max(across, abs(self.y - other.y) / (self.half_height + other.half_height))

    def apart_from_line(self, line: "Line") -> float:
        """Return the same for a line. Only three axes can part the two: those of the box, and the line's normal."""
        dx, dy = line.bx - line.ax, line.by - line.ay
        across = max(min(line.ax, line.bx) - self.x, self.x - max(line.ax, line.bx)) / self.half_width
        down = max(min(line.ay, line.by) - self.y, self.y - max(line.ay, line.by)) / self.half_height
        reach = abs(dy) * self.half_width + abs(dx) * self.half_height
        aside = abs(dx * (self.y - line.ay) - dy * (self.x - line.ax)) / reach if reach > 0.0 else 0.0
        return max(across, max(down, aside))

    def room_among(self, lines: "list[Line]", enough_to_matter: float) -> float:
        """Return the least `apart_from_line`. Once that is too little to matter, any such value is returned."""
        room = math.inf
        for line in lines:
            room = min(room, self.apart_from_line(line))
            if room < enough_to_matter:
                break
        return room


@final
class Line:
    """A straight piece of the route `owner`. It starts `offset` along the route."""

    def __init__(self, a: complex, b: complex, owner: i64 = 0, offset: float = 0.0) -> None:
        self.ax: Final[float] = a.real
        self.ay: Final[float] = a.imag
        self.bx: Final[float] = b.real
        self.by: Final[float] = b.imag
        self.owner: Final = owner
        self.offset: Final = offset

    def length(self) -> float:
        """Return its length."""
        return math.sqrt((self.bx - self.ax) * (self.bx - self.ax) + (self.by - self.ay) * (self.by - self.ay))


@final
class Grid:
    """Boxes and lines, filed under the square cells that they touch."""

    def __init__(self, side: float) -> None:
        self.side: Final = side
        self.boxes: Final[dict[int, list[Box]]] = {}
        self.lines: Final[dict[int, list[Line]]] = {}

    def add(self, box: Box) -> None:
        """File a box."""
        for cell in self._cells_under(box):
            self.boxes.setdefault(cell, []).append(box)

    def add_lines(self, lines: list[Line], most_cells: i64) -> bool:
        """File some lines. If they would touch more than so many cells in all, file none and return False."""
        cells = 0.0
        for line in lines:
            checkpoint()
            cells += 2.0 + 1.3 * line.length() / self.side
            if cells > float(most_cells):
                return False
        for line in lines:
            checkpoint()
            for cell in self._cells_along(line):
                self.lines.setdefault(cell, []).append(line)
        return True

    def overlapping(self, box: Box) -> Box | None:
        """Return a filed box that overlaps this one, if there is any."""
        for cell in self._cells_under(box):
            filed = self.boxes.get(cell)
            if filed is not None:
                for other in filed:
                    if box.apart_from(other) < 1.0:
                        return other
        return None

    def lines_through(self, box: Box) -> list[Line]:
        """Return the filed lines that pass through a box. One may be listed several times."""
        found: list[Line] = []
        for cell in self._cells_under(box):
            filed = self.lines.get(cell)
            if filed is not None:
                found += [line for line in filed if box.apart_from_line(line) < 1.0]
        return found

    def _cells_under(self, box: Box) -> list[int]:
        cells = []
        for column in range(self._index(box.x - box.half_width), self._index(box.x + box.half_width) + 1):
            for row in range(self._index(box.y - box.half_height), self._index(box.y + box.half_height) + 1):
                cells.append(_cell(column, row))
        return cells

    def _cells_along(self, line: Line) -> list[int]:
        left, right = min(line.ax, line.bx), max(line.ax, line.bx)
        cells = []
        for column in range(self._index(left), self._index(right) + 1):
            entry, leaving = line.ay, line.by
            if right > left:
                slope = (line.by - line.ay) / (line.bx - line.ax)
                entry = line.ay + slope * (max(left, float(column) * self.side) - line.ax)
                leaving = line.ay + slope * (min(right, float(column + 1) * self.side) - line.ax)
            for row in range(self._index(min(entry, leaving)), self._index(max(entry, leaving)) + 1):
                cells.append(_cell(column, row))
        return cells

    def _index(self, coordinate: float) -> i64:
        return math.floor(coordinate / self.side)


def _cell(column: i64, row: i64) -> int:
    """Return the key of a cell. Cells that are a million rows apart share one, which costs only a needless test."""
    return column * 1_000_003 + row

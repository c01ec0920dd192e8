"""Moving the labels of edges off their lines, for other renderers.

Our own picture leaves a gap in a line where its label lies. Others would draw the line through the text, so a label
steps aside wherever there is room for it.
"""

# build: interpreted

import bisect
import itertools

from core.model.plan import DiagramLayout, Point, Rectangle, Size
from core.support.deadline import tick

_NO_LABEL = -1
_GAP = 0.5  # between a label and its line
MARGIN = 12  # a label may reach this far beyond the drawing


def labels_beside_lines(layout: DiagramLayout, size: Size) -> list[Rectangle | None]:
    """Return a rectangle for the label of each route that has one."""
    labels = [route.label for route in layout.routes]
    if not any(labels):
        return labels
    lines = _Lines(layout)
    lines.add_border(Rectangle(-MARGIN, -MARGIN, size.width + 2 * MARGIN, size.height + 2 * MARGIN), _NO_LABEL)
    for position, route in enumerate(layout.routes):
        if route.label is None:
            continue
        for place in _places_beside(route.label, route.points):
            if not lines.meet(place, position):
                labels[position] = place
                lines.add_border(place, position)
                break
    return labels


def _places_beside(label: Rectangle, points: list[Point]) -> list[Rectangle]:
    """Return the label on either side of the piece that runs through it, or nothing if none does."""
    right, bottom = label.x + label.width, label.y + label.height
    for (x, y), (next_x, next_y) in itertools.pairwise(points):
        if y == next_y and label.y < y < bottom and min(x, next_x) < right and max(x, next_x) > label.x:
            return [label._replace(y=y - label.height - _GAP), label._replace(y=y + _GAP)]
        if x == next_x and label.x < x < right and min(y, next_y) < bottom and max(y, next_y) > label.y:
            return [label._replace(x=x + _GAP), label._replace(x=x - label.width - _GAP)]
    return []


class _Lines:
    """All that is drawn, as level and upright lines. Each has its place, its ends, and the route of its label."""

    def __init__(self, layout: DiagramLayout) -> None:
        self._level: list[tuple[float, float, float, int]] = []
        self._upright: list[tuple[float, float, float, int]] = []
        self._steps = 0
        for box in [*layout.nodes, *layout.titles.values()]:
            self.add_border(box, _NO_LABEL)
        for position, route in enumerate(layout.routes):
            self._add_path(route.points, _NO_LABEL)
            if route.label is not None:
                self.add_border(route.label, position)

    def add_border(self, box: Rectangle, owner: int) -> None:
        """Add the four sides of a rectangle."""
        left, top, right, bottom = box.x, box.y, box.x + box.width, box.y + box.height
        self._add_path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], owner)

    def meet(self, label: Rectangle, owner: int) -> bool:
        """Say whether a line meets a label. The label's own border does not count."""
        across, down = (label.x, label.x + label.width), (label.y, label.y + label.height)
        for lines, places, (begin, end) in ((self._level, down, across), (self._upright, across, down)):
            first, last = (bisect.bisect(lines, (place,)) for place in places)
            for _, low, high, line_owner in lines[first:last]:
                self._count_step()
                if low < end and high > begin and line_owner != owner:
                    return True
        return False

    def _add_path(self, points: list[Point], owner: int) -> None:
        for (x, y), (next_x, next_y) in itertools.pairwise(points):
            self._count_step()
            if y == next_y:
                bisect.insort(self._level, (y, min(x, next_x), max(x, next_x), owner))
            else:
                bisect.insort(self._upright, (x, min(y, next_y), max(y, next_y), owner))

    def _count_step(self) -> None:
        self._steps += 1
        tick(self._steps)

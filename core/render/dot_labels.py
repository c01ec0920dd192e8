"""Moving the labels of edges off their lines, for Graphviz.

Our own picture leaves a gap in a line where its label lies. Graphviz would draw the line through the text, so a label
steps aside wherever there is room for it.
"""

# build: interpreted

import bisect
import itertools

from core.model.plan import DiagramLayout, Point, Rectangle
from core.support.deadline import tick

_INSET = 2  # a label's rectangle is this much larger than its text on each side, or more


def labels_beside_lines(layout: DiagramLayout) -> list[Rectangle | None]:
    """Return a rectangle for the label of each route that has one."""
    labels = [route.label for route in layout.routes]
    if not any(labels):
        return labels
    lines = _Lines(layout)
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
            return [label._replace(y=y - label.height + 1), label._replace(y=y - 1)]
        if x == next_x and label.x < x < right and min(y, next_y) < bottom and max(y, next_y) > label.y:
            return [label._replace(x=x - 1), label._replace(x=x - label.width + 1)]
    return []


class _Lines:
    """All that is drawn, as level and upright lines. Each has its place, its ends, and the route of its label."""

    def __init__(self, layout: DiagramLayout) -> None:
        self._level: list[tuple[float, float, float, int]] = []
        self._upright: list[tuple[float, float, float, int]] = []
        self._steps = 0
        for box in [*layout.nodes, *layout.titles.values()]:
            self.add_border(box, -1)
        for position, route in enumerate(layout.routes):
            self._add_path(route.points, -1)
            if route.label is not None:
                self.add_border(route.label, position)

    def add_border(self, box: Rectangle, owner: int) -> None:
        """Add the four sides of a rectangle."""
        left, top, right, bottom = box.x, box.y, box.x + box.width, box.y + box.height
        self._add_path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], owner)

    def meet(self, label: Rectangle, owner: int) -> bool:
        """Say whether a line meets the text of a label. The label's own border does not count."""
        across = (label.x + _INSET, label.x + label.width - _INSET)
        down = (label.y + _INSET, label.y + label.height - _INSET)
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

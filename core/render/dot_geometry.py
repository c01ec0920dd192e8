"""A diagram's layout as the attributes of DOT. Graphviz measures in points, but sizes in inches, and y runs upwards."""

# build: interpreted

import itertools
import math

from core.model.diagram import Shape
from core.model.plan import Point, Rectangle
from core.model.sheet import DrawnDiagram
from core.render.diagram_shapes import ends_on_outline
from core.render.dot_and_elk_labels import labels_beside_lines
from core.support.deadline import checkpoint

_POINTS_PER_INCH = 72
ARROW_LENGTH = 10


def quoted(text: str) -> str:
    """Return a string of DOT. Its backslashes stay as they are, as they do when Graphviz reads it."""
    return '"' + text.replace('"', '\\"') + '"'


def escaped(lines: list[str]) -> str:
    """Return the text of a label that shows exactly these lines."""
    return "\\n".join([line.replace("\\", "\\\\").replace("&", "&amp;") for line in lines])


def listed(attributes: dict[str, str]) -> str:
    """Return a list of attributes in its brackets."""
    return "[" + ", ".join([f"{name}={quoted(value)}" for name, value in attributes.items()]) + "]"


def comments(warnings: list[tuple[str, str]]) -> str:
    """Return a line of comment for each warning."""
    return "".join([f"// {code}: {' '.join(detail.split())}\n" for code, detail in warnings])


def number(value: float, digits: int = 2) -> str:
    """Return a number without needless digits."""
    return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").removesuffix(".")


class DotGeometry:
    """`outlines` has the shape that Graphviz will draw for each node, so that the edges can reach it."""

    def __init__(self, drawn: DrawnDiagram, outlines: list[Shape]) -> None:
        self._drawn = drawn
        self._routes = [list(route.points) for route in drawn.layout.routes]
        self._labels = labels_beside_lines(drawn.layout, drawn.size)
        self._reach_outlines(outlines)

    def of_graph(self, label_height: float = 0) -> dict[str, str]:
        """Return the attributes of the graph. Its label, if it has one, stands below the drawing."""
        width, height = self._drawn.size
        attributes = {"bb": self._corners(Rectangle(0, 0, width, height + label_height)), "notranslate": "true"}
        if label_height:
            attributes["lp"] = self._middle(Rectangle(0, height, width, label_height))
        return attributes

    def of_cluster(self, node: int) -> dict[str, str]:
        """Return the attributes of the cluster that is this node of the plan."""
        layout = self._drawn.layout
        attributes = {"bb": self._corners(layout.nodes[node])}
        if node in layout.titles and self._drawn.sheet.figures[node].rows:
            attributes["lp"] = self._middle(layout.titles[node])
        return attributes

    def of_node(self, node: int, border: float = 0) -> dict[str, str]:
        """Return the attributes of a box. Graphviz will add `border` on each side, for further outlines."""
        box = self._drawn.layout.nodes[node]
        width, height = (number(max(side - 2 * border, 1) / _POINTS_PER_INCH, 5) for side in (box.width, box.height))
        return {"pos": self._middle(box), "width": width, "height": height, "fixedsize": "true"}

    def of_edge(self, edge: int, arrow_length: float = ARROW_LENGTH) -> dict[str, str]:
        """Return the attributes of an edge. Its line is a cubic curve for each piece, and stops short of an arrow."""
        points, link = list(self._routes[edge]), self._drawn.sheet.links[edge]
        words = []
        if link.has_source_arrow:
            words.append("s," + self._point(points[0]))
            points[0] = _towards(points[0], points[1], arrow_length)
        if link.has_target_arrow:
            words.append("e," + self._point(points[-1]))
            points[-1] = _towards(points[-1], points[-2], arrow_length)
        words.append(self._point(points[0]))
        for (x, y), (next_x, next_y) in itertools.pairwise(points):
            words += [self._point((x + (next_x - x) * third / 3, y + (next_y - y) * third / 3)) for third in (1, 2, 3)]
        attributes = {"pos": " ".join(words)}
        if (label := self._labels[edge]) is not None:
            attributes["lp"] = self._middle(label)
        return attributes

    def _reach_outlines(self, outlines: list[Shape]) -> None:
        """A route ends at a rectangle, which an ellipse or a diamond does not fill."""
        ends_at: dict[int, list[tuple[int, int]]] = {}  # node -> its edges, each with the index of its point there
        for position, edge in enumerate(self._drawn.sheet.plan.edges):
            ends_at.setdefault(edge.source, []).append((position, 0))
            ends_at.setdefault(edge.target, []).append((position, -1))
        for node, ends in ends_at.items():
            checkpoint()
            if outlines[node] not in ("ellipse", "diamond", "point"):
                continue
            ports = [self._routes[position][index] for position, index in ends]
            reached = ends_on_outline(outlines[node], self._drawn.layout.nodes[node], ports)
            for (position, index), point in zip(ends, reached, strict=True):
                self._routes[position][index] = point

    def _point(self, point: Point) -> str:
        return f"{number(point[0])},{number(self._drawn.size.height - point[1])}"

    def _middle(self, box: Rectangle) -> str:
        return self._point((box.x + box.width / 2, box.y + box.height / 2))

    def _corners(self, box: Rectangle) -> str:
        return f"{self._point((box.x, box.y + box.height))},{self._point((box.x + box.width, box.y))}"


def _towards(start: Point, end: Point, distance: float) -> Point:
    """Return the point at a distance from `start` on the way to `end`, but not quite as far as `end`."""
    length = math.dist(start, end)
    share = min(distance / length, 0.95) if length else 0
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

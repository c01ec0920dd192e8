"""A diagram as a standalone SVG of its natural size. It brings its own background, so it reads on dark pages too."""

# build: interpreted

import math
from collections.abc import Sequence

from core.model.plan import Crossing, Point, Rectangle
from core.model.sheet import CYLINDER_CAP, LINE_HEIGHT, ROW_GAP, TITLE_PADDING, DrawnDiagram
from core.render.diagram_lines import ARROW_LENGTH, arrowhead, path_of, room_at, straightened
from core.render.diagram_paint import PAPER, line_colour, over, stroke_attributes, text_colour, text_lines
from core.render.diagram_shapes import ends_on_outline, outline, rectangle
from core.render.markup import escaped, number
from core.support.deadline import checkpoint

MARGIN = 12

_FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"
_BOX_FILL = "#eef4fc"
_BOX_STROKE = "#3d6ba3"
_EDGE = "#4a5866"
_QUIET_TEXT = "#3b4754"
_CLUSTER_TINT = "#5d6b7a10"  # nearly transparent, so that each level of nesting is a little darker
_CLUSTER_STROKE = "#a9b4c0"
_CLUSTER_RADIUS = 6
_LINE_WIDTH = 1.3
_ROOM_FOR_A_HOP = 7


def diagram_svg(drawn: DrawnDiagram, warnings: Sequence[tuple[str, str]] = ()) -> bytes:
    """Return the picture of a diagram. Its coordinates are those of the layout, and a margin lies round them."""
    picture = _Picture(drawn)
    plan = drawn.sheet.plan
    width, height = drawn.size.width + 2 * MARGIN, drawn.size.height + 2 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{number(width)}" height="{number(height)}" '
        f'viewBox="-{MARGIN} -{MARGIN} {number(width)} {number(height)}" font-family="{_FONTS}" role="img">',
        f"<title>{_summary(drawn)}</title>",
        f"<desc>{escaped(' '.join(detail for _, detail in warnings))}</desc>" if warnings else "",
        rectangle(Rectangle(-MARGIN, -MARGIN, width, height), 0, f'fill="{PAPER}"'),
    ]
    parts += [picture.cluster(node) for node in picture.outer_clusters_first]
    parts += [picture.edge(position) for position in range(len(plan.edges))]
    parts += [picture.box(position) for position, node in enumerate(plan.nodes) if not node.is_cluster]
    return "\n".join([*filter(None, parts), "</svg>\n"]).encode()


def _summary(drawn: DrawnDiagram) -> str:
    boxes = sum(not node.is_cluster for node in drawn.sheet.plan.nodes)
    crossings = drawn.tally.crossing_count
    of_boxes = "1 box" if boxes == 1 else f"{boxes} boxes"
    return f"A diagram of {of_boxes}, with {crossings or 'no'} crossing{'' if crossings == 1 else 's'}"


class _Picture:
    """Writes each cluster, edge and box as a group, which names its part of the graph in data attributes."""

    def __init__(self, drawn: DrawnDiagram) -> None:
        self._sheet = drawn.sheet
        self._layout = drawn.layout
        clusters = drawn.sheet.cluster_nodes
        self.outer_clusters_first = sorted(clusters, key=lambda node: -drawn.layout.nodes[node].width)
        self._parents = {node.parent for node in drawn.sheet.plan.nodes}
        self._backgrounds: dict[int | None, str] = {None: PAPER}
        for node in self.outer_clusters_first:
            style, behind = self._sheet.figures[node].style, self._behind(node)
            self._backgrounds[node] = (
                behind if style.is_invisible else over(style.fill or _CLUSTER_TINT, behind, behind)
            )
        self._crossings: dict[int, dict[Point, bool]] = {}
        for crossing in drawn.tally.crossings:
            self._choose_hop(crossing)
        self._ends = self._ends_on_outlines()

    def cluster(self, node: int) -> str:
        """Return a cluster's rectangle and title. An empty cluster has its title in the middle, like a box."""
        checkpoint()
        figure, fill = self._sheet.figures[node], self._backgrounds[node]
        if figure.style.is_invisible:
            return ""
        stroke = stroke_attributes(figure.style, over(figure.style.stroke, fill, _CLUSTER_STROKE), 1)
        parts = [rectangle(self._layout.nodes[node], _CLUSTER_RADIUS, f'fill="{fill}" {stroke}')]
        if figure.rows and node not in self._parents:
            parts += self._rows(node, fill, text_colour(figure.style, fill, _QUIET_TEXT))
        elif figure.rows:
            title = self._layout.titles[node]
            x, top = title.x + TITLE_PADDING.width, title.y + TITLE_PADDING.height
            colour = text_colour(figure.style, fill, _QUIET_TEXT)
            parts.append(text_lines(figure.rows[0], x, top, figure.font_size, colour, is_title=True))
        return f'<g class="cluster" data-cluster="{escaped(str(figure.name))}">{"".join(parts)}</g>'

    def box(self, node: int) -> str:
        """Return a box's shape and text."""
        checkpoint()
        figure, box, behind = self._sheet.figures[node], self._layout.nodes[node], self._behind(node)
        style = figure.style
        if style.is_invisible:
            return ""
        has_own_colours = style.fill is not None or style.stroke is not None
        stroke = over(style.stroke, behind, _EDGE if has_own_colours else _BOX_STROKE)
        usual_fill = {"plain": behind, "point": stroke}.get(figure.shape, PAPER if has_own_colours else _BOX_FILL)
        fill = over(style.fill, behind, usual_fill)
        parts = []
        if figure.shape != "plain":
            parts.append(outline(figure.shape, box, f'fill="{fill}" {stroke_attributes(style, stroke, 1.2)}'))
        elif fill != behind:
            parts.append(outline(figure.shape, box, f'fill="{fill}"'))
        parts += self._rows(node, stroke, text_colour(style, fill))
        return f'<g class="box" data-vertex="{escaped(str(figure.name))}">{"".join(parts)}</g>'

    def edge(self, position: int) -> str:
        """Return an edge's line, label and arrowheads."""
        checkpoint()
        link, route = self._sheet.links[position], self._layout.routes[position]
        if link.style.is_invisible:
            return ""
        if not self._has_line(position):
            return f'<g class="edge" data-edge="{position}">{self._label(position)}</g>'
        colour = line_colour(link.style, self._backgrounds_along(position), _EDGE)
        start = self._ends.get((position, 0), route.points[0])
        end = self._ends.get((position, -1), route.points[-1])
        points = straightened([start, *route.points, end])
        heads = []
        for has_arrow, tip, before in (link.has_source_arrow, 0, 1), (link.has_target_arrow, -1, -2):
            if _is_short_and_slanted(points[before], points[tip]) and len(points) > 2:
                _run_straight_on(points, tip, before)
            if has_arrow:
                corners, points[tip] = arrowhead(points[before], points[tip], 1.2 if link.style.is_thick else 1)
                heads.append(f'<polygon class="arrow" points="{corners}" fill="{colour}"/>')
        path = path_of(points, self._crossings.get(position, {}))
        line = f'<path d="{path}" fill="none" {stroke_attributes(link.style, colour, _LINE_WIDTH)}/>'
        return f'<g class="edge" data-edge="{position}">{line}{self._label(position)}{"".join(heads)}</g>'

    def _rows(self, node: int, rule_colour: str, colour: str) -> list[str]:
        """Return the text of a box, with a rule between its rows. The rows share the room that is to spare."""
        figure, box = self._sheet.figures[node], self._layout.nodes[node]
        heights = [max(len(row), 1) * figure.font_size * LINE_HEIGHT for row in figure.rows]
        gap = (box.height - sum(heights)) / max(len(heights), 1)
        if len(heights) > 1:
            gap = max(gap, ROW_GAP / 4)
        top = box.y + (CYLINDER_CAP / 2 + 1 if figure.shape == "cylinder" else 0)
        parts = []
        for index, (row, height) in enumerate(zip(figure.rows, heights, strict=True)):
            if index:
                rule = f"M{number(box.x)} {number(top)}h{number(box.width)}"
                parts.append(f'<path d="{rule}" stroke="{rule_colour}" stroke-width="0.7"/>')
            parts.append(text_lines(row, box.x + box.width / 2, top + gap / 2, figure.font_size, colour))
            top += height + gap
        return parts

    def _label(self, position: int) -> str:
        """Return a label on a patch of its background, which hides the line under it but not one along its border."""
        link, label = self._sheet.links[position], self._layout.routes[position].label
        if label is None or not link.lines:
            return ""
        x, y = label.x + label.width / 2, label.y + label.height / 2
        background = self._background_at(position, (x, y))
        patch = Rectangle(label.x + 1.5, label.y + 1.5, max(label.width - 3, 0), max(label.height - 3, 0))
        top = y - len(link.lines) * link.font_size * LINE_HEIGHT / 2
        text = text_lines(link.lines, x, top, link.font_size, text_colour(link.style, background, _QUIET_TEXT))
        return rectangle(patch, 2, f'fill="{background}"') + text

    def _choose_hop(self, crossing: Crossing) -> None:
        """Let the horizontal edge hop, unless it is cramped there and the vertical one is less so."""
        checkpoint()
        x, y, horizontal, vertical = crossing
        if self._has_line(horizontal) and self._has_line(vertical):
            room = room_at(self._layout.routes[horizontal].points, (x, y), True)
            is_cramped = room < _ROOM_FOR_A_HOP and room < room_at(self._layout.routes[vertical].points, (x, y), False)
            self._crossings.setdefault(horizontal, {})[x, y] = not is_cramped
            self._crossings.setdefault(vertical, {})[x, y] = is_cramped

    def _has_line(self, edge: int) -> bool:
        """Say whether an edge's line is drawn. One whose colour is transparent shows only its label."""
        style = self._sheet.links[edge].style
        return not style.is_invisible and style.stroke not in ("none", "transparent")

    def _behind(self, node: int) -> str:
        return self._backgrounds[self._sheet.plan.nodes[node].parent]

    def _backgrounds_along(self, position: int) -> list[str]:
        """Return the colours behind an edge: of the innermost cluster round all of it, and of those that it leaves."""
        edge = self._sheet.plan.edges[position]
        round_source, round_target = self._clusters_round(edge.source), self._clusters_round(edge.target)
        if edge.source in round_target:
            round_source.append(edge.source)
        elif edge.target in round_source:
            round_target.append(edge.target)
        shared = len(set(round_source) & set(round_target))
        passed = round_source[shared - 1 :] + round_target[shared:]
        return list(dict.fromkeys(self._backgrounds[cluster] for cluster in passed))

    def _clusters_round(self, node: int) -> list[int | None]:
        """Return the clusters that hold a node, from the outside inwards. The first is None, for the paper."""
        clusters = [self._sheet.plan.nodes[node].parent]
        while (outermost := clusters[-1]) is not None:
            clusters.append(self._sheet.plan.nodes[outermost].parent)
        return clusters[::-1]

    def _background_at(self, position: int, point: Point) -> str:
        """Return the colour behind a point of an edge, which can only lie in the clusters of the edge's ends."""
        edge = self._sheet.plan.edges[position]
        holders = []
        for end in edge.source, edge.target:
            node: int | None = end
            while node is not None:
                x, y, width, height = self._layout.nodes[node]
                if node in self._backgrounds and x < point[0] < x + width and y < point[1] < y + height:
                    holders.append(node)
                node = self._sheet.plan.nodes[node].parent
        return self._backgrounds[min(holders, key=lambda node: self._layout.nodes[node].width, default=None)]

    def _ends_on_outlines(self) -> dict[tuple[int, int], Point]:
        """Return where each edge's first (0) and last (-1) point must be continued to, if its end is a box."""
        at_box: dict[int, list[tuple[int, int]]] = {}
        for position, edge in enumerate(self._sheet.plan.edges):
            for node, end in (edge.source, 0), (edge.target, -1):
                if self._has_line(position) and not self._sheet.plan.nodes[node].is_cluster:
                    at_box.setdefault(node, []).append((position, end))
        found: dict[tuple[int, int], Point] = {}
        for node, ends in at_box.items():
            checkpoint()
            ports = [self._layout.routes[position].points[end] for position, end in ends]
            reached = ends_on_outline(self._sheet.figures[node].shape, self._layout.nodes[node], ports)
            found.update(zip(ends, reached, strict=True))
        return found


def _is_short_and_slanted(before: Point, tip: Point) -> bool:
    is_slanted = abs(before[0] - tip[0]) > 0.01 and abs(before[1] - tip[1]) > 0.01
    return is_slanted and math.dist(before, tip) < ARROW_LENGTH


def _run_straight_on(points: list[Point], tip: int, before: int) -> None:
    """Replace a slanted end that is too short for an arrowhead by a little more of the piece before it."""
    earlier = points[2 * before - tip]
    is_upright = abs(earlier[0] - points[before][0]) < 0.01
    points[before] = (earlier[0], points[tip][1]) if is_upright else (points[tip][0], earlier[1])
    del points[tip]

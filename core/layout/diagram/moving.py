"""Moving and turning a whole layout. The engines draw downwards, and the other directions are made from that."""

# build: interpreted

from collections.abc import Callable
from dataclasses import replace

from core.model.diagram import Direction
from core.model.plan import DiagramLayout, Plan, Point, Rectangle, Route, Side, Size
from core.support.deadline import checkpoint

# The side of a cluster that is on top once the layout has been turned.
_TITLE_SIDES: dict[Direction, Side] = {"down": "top", "right": "left", "up": "bottom", "left": "left"}


def bounds_of(layout: DiagramLayout) -> Rectangle:
    """Return the smallest rectangle round all of a layout."""
    rectangles = layout.nodes + [route.label for route in layout.routes if route.label is not None]
    points = [point for route in layout.routes for point in route.points]
    points += [(x, y) for x, y, _, _ in rectangles]
    points += [(x + width, y + height) for x, y, width, height in rectangles]
    if not points:
        return Rectangle(0, 0, 0, 0)
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def moved(layout: DiagramLayout, right: float, down: float) -> DiagramLayout:
    """Return the layout, shifted."""
    return _mapped(layout, lambda x, y: (x + right, y + down), False)


def facing_down(plan: Plan, direction: Direction) -> Plan:
    """Return the plan that an engine must draw downwards, so that `turned` gives a layout of this one."""
    plan = replace(plan, title_side=_TITLE_SIDES[direction])
    if direction in ("right", "left"):
        plan.nodes = [replace(node, size=_transposed(node.size)) for node in plan.nodes]
        plan.edges = [replace(edge, label=edge.label and _transposed(edge.label)) for edge in plan.edges]
    return plan


def turned(layout: DiagramLayout, direction: Direction) -> DiagramLayout:
    """Return a layout that was drawn downwards, mirrored so that it runs in the direction."""
    if direction == "right":
        return _mapped(layout, lambda x, y: (y, x), True)
    if direction == "left":
        return _mapped(layout, lambda x, y: (-y, x), True)
    if direction == "up":
        return _mapped(layout, lambda x, y: (x, -y), False)
    return layout


def _transposed(size: Size) -> Size:
    return Size(size.height, size.width)


def _mapped(layout: DiagramLayout, move: Callable[[float, float], Point], swaps_axes: bool) -> DiagramLayout:
    def move_rectangle(rectangle: Rectangle) -> Rectangle:
        checkpoint()
        x, y, width, height = rectangle
        one, other = move(x, y), move(x + width, y + height)
        if swaps_axes:
            width, height = height, width
        return Rectangle(min(one[0], other[0]), min(one[1], other[1]), width, height)

    def move_route(route: Route) -> Route:
        checkpoint()
        return Route([move(x, y) for x, y in route.points], route.label and move_rectangle(route.label))

    return DiagramLayout(
        [move_rectangle(node) for node in layout.nodes],
        [move_route(route) for route in layout.routes],
        {cluster: move_rectangle(title) for cluster, title in layout.titles.items()},
        layout.reversed,
    )

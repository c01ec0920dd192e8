"""Sizes that are not whole numbers. The engines get them rounded up, and their layout is then trimmed to them."""

# build: interpreted

import math
from dataclasses import replace
from itertools import pairwise

from core.model.plan import DiagramLayout, Plan, Point, Rectangle, Route, Size
from core.support.deadline import checkpoint


def in_whole_numbers(plan: Plan) -> Plan:
    """Return the plan with its sizes and its spacing rounded up."""
    return Plan(
        [replace(node, size=_rounded_up(node.size)) for node in plan.nodes],
        [replace(edge, label=edge.label and _rounded_up(edge.label)) for edge in plan.edges],
        max(math.ceil(plan.spacing), 1),
        plan.title_side,
        math.ceil(plan.layer_spacing),
    )


def trim_to_sizes(layout: DiagramLayout, plan: Plan) -> None:
    """Shrink each box and label to its size in the plan, and lengthen the routes to reach the boxes again.

    A box loses less than half a unit on each side. The engines keep the ends of edges that far from its corners.
    """
    roomy = list(layout.nodes)
    for position, node in enumerate(plan.nodes):
        if not node.is_cluster and node.size != _rounded_up(node.size):
            layout.nodes[position] = _centred(node.size, roomy[position])
    for edge, route in zip(plan.edges, layout.routes, strict=True):
        checkpoint()
        for node_position, end in (edge.source, 0), (edge.target, -1):
            if layout.nodes[node_position] != roomy[node_position]:
                route.points[end] = _nearest_point(layout.nodes[node_position], route.points[end])
        if route.label is not None and edge.label is not None and edge.label != _rounded_up(edge.label):
            route.label = _trimmed_label(route, route.label, edge.label)


def _rounded_up(size: Size) -> Size:
    return Size(math.ceil(size.width), math.ceil(size.height))


def _centred(size: Size, within: Rectangle) -> Rectangle:
    x = round(within.x + (within.width - size.width) / 2, 6)
    y = round(within.y + (within.height - size.height) / 2, 6)
    return Rectangle(x, y, size.width, size.height)


def _nearest_point(rectangle: Rectangle, point: Point) -> Point:
    x, y, width, height = rectangle
    return min(max(point[0], x), x + width), min(max(point[1], y), y + height)


def _trimmed_label(route: Route, roomy: Rectangle, size: Size) -> Rectangle:
    """Return a rectangle of the size within the roomy one, as near its middle as can be while it touches the route."""
    x, y, width, height = _centred(size, roomy)
    for (start_x, start_y), (end_x, end_y) in pairwise(route.points):
        piece = Rectangle(min(start_x, end_x), min(start_y, end_y), abs(end_x - start_x), abs(end_y - start_y))
        contact = _nearest_point(piece, (x + width / 2, y + height / 2))
        if _nearest_point(roomy, contact) == contact:
            x = min(max(x, contact[0] - width), contact[0])
            y = min(max(y, contact[1] - height), contact[1])
            break
    return Rectangle(x, y, width, height)

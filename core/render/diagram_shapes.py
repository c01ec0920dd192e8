"""The outlines of boxes, and where an edge that ends on a box's rectangle reaches its outline."""

# build: interpreted

import math

from core.model.diagram import Shape
from core.model.plan import Point, Rectangle
from core.model.sheet import CYLINDER_CAP
from core.render.markup import number

_CORNER_RADII: dict[Shape, float] = {"box": 2, "rounded": 10, "plain": 2}


def outline(shape: Shape, box: Rectangle, paint: str) -> str:
    """Return the element that draws a shape within a rectangle. `paint` has the attributes for its fill and stroke."""
    x, y, width, height = box
    middle_x, middle_y = number(x + width / 2), number(y + height / 2)
    if shape in ("ellipse", "point"):
        return f'<ellipse cx="{middle_x}" cy="{middle_y}" rx="{number(width / 2)}" ry="{number(height / 2)}" {paint}/>'
    if shape == "diamond":
        corners = f"{middle_x},{number(y)} {number(x + width)},{middle_y} {middle_x},{number(y + height)}"
        return f'<polygon points="{corners} {number(x)},{middle_y}" {paint}/>'
    across, down = _corner(shape, box)
    if shape == "cylinder":
        arc, side = f"a{number(across)} {number(down)} 0 0", number(height - 2 * down)
        start = f"M{number(x)} {number(y + down)}"
        body = f"{start}v{side}{arc} 0 {number(width)} 0v-{side}{arc} 0 -{number(width)} 0z"
        return f'<path d="{body}{start}{arc} 0 {number(width)} 0" {paint}/>'
    return rectangle(box, across, paint)


def rectangle(box: Rectangle, radius: float, paint: str) -> str:
    """Return a rect element with rounded corners."""
    x, y, width, height = map(number, box)
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{number(radius)}" {paint}/>'


def ends_on_outline(shape: Shape, box: Rectangle, ports: list[Point]) -> list[Point]:
    """Return where the edges that end at these points of the rectangle reach the shape.

    An edge runs straight on. Where two from neighbouring sides would then cross in the space that the shape leaves
    free at a corner, all the edges of that corner turn towards the middle instead.
    """
    middle_x, middle_y = box.x + box.width / 2, box.y + box.height / 2
    half = (box.width / 2, box.height / 2)
    corner = _corner(shape, box)
    ends = []
    corners: dict[tuple[bool, bool], list[int]] = {}
    offsets = [(abs(x - middle_x), abs(y - middle_y)) for x, y in ports]
    is_upright = [half[1] - down < half[0] - across for across, down in offsets]
    for index, (across, down) in enumerate(offsets):
        if is_upright[index]:
            ends.append((across, half[1] - corner[1] * _depth(shape, across, half[0], corner[0])))
        else:
            ends.append((half[0] - corner[0] * _depth(shape, down, half[1], corner[1]), down))
        corners.setdefault((ports[index][0] < middle_x, ports[index][1] < middle_y), []).append(index)
    for members in corners.values() if shape in ("ellipse", "diamond", "point") else ():
        lowest = min((ends[index][1] for index in members if is_upright[index]), default=math.inf)
        highest = max((ends[index][1] for index in members if not is_upright[index]), default=-math.inf)
        if lowest < highest + 1:
            for index in members:
                ends[index] = _towards_middle(shape, offsets[index], half)
    return [
        (middle_x + math.copysign(across, x - middle_x), middle_y + math.copysign(down, y - middle_y))
        for (across, down), (x, y) in zip(ends, ports, strict=True)
    ]


def _corner(shape: Shape, box: Rectangle) -> Point:
    """Return how far along the top and how far down the side a corner is cut off."""
    if shape == "cylinder":
        return box.width / 2, min(CYLINDER_CAP, box.height / 4)
    if shape in _CORNER_RADII:
        radius = min(_CORNER_RADII[shape], box.width / 2, box.height / 2)
        return radius, radius
    return box.width / 2, box.height / 2


def _depth(shape: Shape, offset: float, half_side: float, cut: float) -> float:
    """Return how far in the outline lies, from 0 to 1, at an offset from the middle of a side."""
    share = min(max(offset - (half_side - cut), 0) / cut, 1)
    return share if shape == "diamond" else 1 - math.sqrt(1 - share * share)


def _towards_middle(shape: Shape, offset: Point, half: Point) -> Point:
    across, down = offset[0] / half[0], offset[1] / half[1]
    distance = across + down if shape == "diamond" else math.hypot(across, down)
    return offset[0] / distance, offset[1] / distance

"""The crossings of a drawing, as shapely finds them."""

import math
from itertools import combinations
from typing import Any

from shapely import LineString, Point, get_parts


def crossings_of(answer: dict[str, Any]) -> list[float]:
    """The angle of each, in degrees. The answer is that of /drawing, with its edges."""
    at = {place["vertex"]: (place["x"], place["y"]) for place in answer["positions"]}
    bends = {frozenset(route["edge"]): route for route in answer["routes"]}
    routes = [bends.get(frozenset(edge), {"edge": edge, "points": []}) for edge in answer["edges"]]
    lines = [LineString([at[route["edge"][0]], *route["points"], at[route["edge"][1]]]) for route in routes]
    angles = []
    for (one, line), (other, second) in combinations(zip(routes, lines, strict=True), 2):
        ends = [Point(at[vertex]) for vertex in set(one["edge"]) & set(other["edge"])]
        for point in get_parts(line.intersection(second)) if line.intersects(second) else ():
            if point not in ends:
                turn = abs(_direction(line, point) - _direction(second, point)) % 180
                angles.append(min(turn, 180 - turn))
    return angles


def _direction(line: LineString, point: Point) -> float:
    before, after = (line.interpolate(max(0, line.project(point) + step)) for step in (-0.25, 0.25))
    return math.degrees(math.atan2(after.y - before.y, after.x - before.x))

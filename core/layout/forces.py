"""The forces on the vertices of a drawing, summed over one round of a relaxation.

Lengths are in ideal edges. Each force comes with its stiffness, which says how fast it grows as the vertex moves. The
sum of the forces over the sum of the stiffnesses is then about the step that would balance them, so a cramped vertex
takes small steps and a free one takes large ones.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

ROOM: Final = 0.75  # A vertex that is nearer than this to an edge is pushed away.
LONGEST_STEP: Final = 0.35  # This is under half of ROOM, so a vertex and an edge further apart cannot meet in a round.
_SPREAD: Final = 0.5  # This is the strength with which a narrow corner opens.
_MOMENTUM: Final = 0.85


def floats(size: i64) -> vec[float]:
    """Return an array of so many zeros."""
    return vec[float]([0.0] * size)


# build: inline
def length(x: float, y: float) -> float:
    """Return the length of a vector."""
    return math.sqrt(x * x + y * y)


@final
class Forces:
    """The positions of the vertices, the forces on them, and the steps that they are about to take."""

    def __init__(self, x: vec[float], y: vec[float]) -> None:
        self.x: Final = x
        self.y: Final = y
        self.force_x: Final = floats(len(x))
        self.force_y: Final = floats(len(x))
        self.stiffness: Final = floats(len(x))
        self.step_x: Final = floats(len(x))
        self.step_y: Final = floats(len(x))

    # build: inline
    def add(self, vertex: i64, x: float, y: float, stiffness: float) -> None:
        """Add one force to those on a vertex."""
        self.force_x[vertex] += x
        self.force_y[vertex] += y
        self.stiffness[vertex] += stiffness

    # build: inline
    def gap(self, vertex: i64, a: i64, b: i64) -> tuple[float, float, float]:
        """Return the vector from the nearest point of the edge ab to the vertex, and how far along ab that point is."""
        x, y = self.x, self.y
        edge_x, edge_y = x[b] - x[a], y[b] - y[a]
        dx, dy = x[vertex] - x[a], y[vertex] - y[a]
        along = min(1.0, max(0.0, (dx * edge_x + dy * edge_y) / (edge_x * edge_x + edge_y * edge_y)))
        return dx - along * edge_x, dy - along * edge_y, along

    def push_apart(self, vertex: i64, a: i64, b: i64) -> float:
        """Push a vertex and the edge ab apart if they lack room, and return the gap between them."""
        dx, dy, along = self.gap(vertex, a, b)
        gap = length(dx, dy)
        if gap < ROOM:
            push = (ROOM / gap - 1.0) * (ROOM / gap) / gap
            stiffness = ROOM * (2.0 * ROOM / gap - 1.0) / (gap * gap)
            self.add(vertex, push * dx, push * dy, stiffness)
            self.add(a, -push * dx * (1.0 - along), -push * dy * (1.0 - along), stiffness * (1.0 - along))
            self.add(b, -push * dx * along, -push * dy * along, stiffness * along)
        return gap

    def open_corner(self, before: i64, vertex: i64, after: i64, shortfall: float) -> None:
        """Turn two edges of a vertex apart. `shortfall` is the part of its fair angle that their corner lacks."""
        self._turn(vertex, before, _SPREAD * shortfall)
        self._turn(vertex, after, -_SPREAD * shortfall)

    def plan_step(self, vertex: i64, heat: float) -> None:
        """Choose the vertex's next step from its forces and its last step. `heat` falls from 1 to 0 at the end."""
        step_x, step_y, stiffness = self.step_x, self.step_y, self.stiffness[vertex]
        step_x[vertex] = heat * (_MOMENTUM * step_x[vertex] + 0.8 * self.force_x[vertex] / stiffness)
        step_y[vertex] = heat * (_MOMENTUM * step_y[vertex] + 0.8 * self.force_y[vertex] / stiffness)
        self.limit_step(vertex, length(step_x[vertex], step_y[vertex]), LONGEST_STEP)

    # build: inline
    def limit_step(self, vertex: i64, advance: float, allowed: float) -> None:
        """Shorten a step that advances further than is allowed. A shorter step keeps every earlier limit."""
        if advance > allowed:
            self.step_x[vertex] *= allowed / advance
            self.step_y[vertex] *= allowed / advance

    # build: inline
    def take_step(self, vertex: i64) -> None:
        """Move the vertex, and forget the forces on it."""
        self.x[vertex] += self.step_x[vertex]
        self.y[vertex] += self.step_y[vertex]
        self.force_x[vertex] = 0.0
        self.force_y[vertex] = 0.0
        self.stiffness[vertex] = 0.0

    # build: inline
    def _turn(self, vertex: i64, other: i64, torque: float) -> None:
        dx, dy = self.x[other] - self.x[vertex], self.y[other] - self.y[vertex]
        scale = torque / max(dx * dx + dy * dy, 0.25)
        self.add(other, -dy * scale, dx * scale, _SPREAD * 0.5)
        self.add(vertex, dy * scale, -dx * scale, _SPREAD * 0.5)

"""The first drawing of a component: Tutte's inside a ring, or Schnyder's where Tutte's is too cramped.

Each corner of the outer face is tied to a new vertex on a circle. Each other face gets a new vertex
in its middle, which keeps symmetries, and is then triangulated, which makes Tutte's theorem apply.
"""

import math
from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.forces import floats
from core.layout.nesting import Step, rotation_of
from core.layout.schnyder import grid_drawing
from core.plane.augmentation import Mesh
from core.plane.plane_graph import PlaneGraph
from core.proofs import Embedding
from core.support.arrays import Stack, listed
from core.support.deadline import checkpoint

_THINNEST: Final = 1e-7  # This is the least height of a triangle, in radii of the ring.
_TIE: Final = 4.0  # A tie to the ring pulls so many times harder than an edge.


def first_drawing(
    plane: PlaneGraph, faces: list[list[Step]], outer: Step, keeps_outer: bool
) -> tuple[vec[float], vec[float]]:
    """Return x and y of a drawing without crossings that is about two units wide.

    The face of the step `outer` is outside. Without `keeps_outer`, Schnyder's drawing may have another face there.
    """
    size = int(plane.size)
    frame = next(face for face in faces if outer in face)
    mesh = Mesh(Embedding(rotation_of(_augmented(plane, faces, frame))))
    x, y = floats(mesh.plane.size), floats(mesh.plane.size)
    for index in range(len(frame)):
        angle = math.pi * (1.5 - (2 * index - 1) / len(frame))
        x[size + index], y[size + index] = math.cos(angle), math.sin(angle)
    apex = size + len(frame)
    ends = Stack()
    for dart in range(0, mesh.plane.darts, 2):
        one, other = mesh.vertex_at[mesh.plane.head[dart]], mesh.vertex_at[mesh.plane.tail(dart)]
        ends.push_pair(min(one, other), max(one, other))
    _solve(ends.to_vec(), size, apex + 1, x)
    _solve(ends.to_vec(), size, apex + 1, y)
    if _is_roomy(mesh, apex, x, y):
        return x[:size], y[:size]
    return _schnyder(Embedding(plane.rotation(), listed(*outer) if keeps_outer else None))


def _augmented(plane: PlaneGraph, faces: list[list[Step]], frame: list[Step]) -> list[list[int]]:
    """Return the neighbours of the vertices, the ring, an apex beyond it, and the middles of the simple faces."""
    size, ring = int(plane.size), len(frame)
    before: dict[Step, int] = {dart: size + index for index, dart in enumerate(frame)}
    added = [
        [tail, size + (index - 1) % ring, size + ring, size + (index + 1) % ring]
        for index, (tail, _) in enumerate(frame)
    ]
    added.append([size + index for index in range(ring)][::-1])
    for face in faces:
        tails = [tail for tail, _ in face]
        if face is not frame and len(set(tails)) == len(tails) > 3:
            before.update(dict.fromkeys(face, size + len(added)))
            added.append(tails[::-1])
    own: list[list[int]] = [[] for _ in range(size)]
    for vertex in range(size):
        for dart in plane.around(vertex):
            other = int(plane.head[dart])
            own[vertex] += [before[vertex, other], other] if (vertex, other) in before else [other]
    return own + added


def _solve(ends: vec[i32], first_fixed: i64, past_fixed: i64, values: vec[float]) -> None:
    """Put every free vertex at the mean of its neighbours, by conjugate gradients."""
    size: i64 = len(values)
    residual = _pull(ends, first_fixed, past_fixed, values)
    direction = residual[:]
    norm = _dot(residual, residual)
    for _ in range(2 * size):
        if norm < 1e-24:
            return
        checkpoint()
        change = _pull(ends, first_fixed, past_fixed, direction)
        step = -norm / _dot(direction, change)
        for index in range(size):
            values[index] += step * direction[index]
            residual[index] += step * change[index]
        previous, norm = norm, _dot(residual, residual)
        for index in range(size):
            direction[index] = residual[index] + norm / previous * direction[index]


def _pull(ends: vec[i32], first_fixed: i64, past_fixed: i64, values: vec[float]) -> vec[float]:
    """Return how hard the edges pull each free vertex along one axis."""
    pull = floats(len(values))
    for edge in range(len(ends) >> 1):
        low, high = ends[2 * edge], ends[2 * edge + 1]
        force = (values[high] - values[low]) * (_TIE if first_fixed <= high < past_fixed else 1.0)
        pull[low] += force
        pull[high] -= force
    for index in range(first_fixed, past_fixed):
        pull[index] = 0.0
    return pull


def _dot(one: vec[float], other: vec[float]) -> float:
    total = 0.0
    for index in range(len(one)):
        total += one[index] * other[index]
    return total


def _is_roomy(mesh: Mesh, apex: i64, x: vec[float], y: vec[float]) -> bool:
    """Say whether every triangle inside the ring is high enough to be trusted in floating point."""
    plane = mesh.plane
    for dart in range(plane.darts):
        a, b = mesh.vertex_at[plane.tail(dart)], mesh.vertex_at[plane.head[dart]]
        c = mesh.vertex_at[plane.head[plane.following[dart]]]
        if a != apex and b != apex and c != apex:
            area = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])
            if area <= _THINNEST * math.hypot(x[b] - x[a], y[b] - y[a]):
                return False
    return True


def _schnyder(embedding: Embedding) -> tuple[vec[float], vec[float]]:
    """Return Schnyder's drawing, sheared into an equilateral triangle."""
    grid = grid_drawing(embedding)
    size = len(grid.x)
    x, y = floats(size), floats(size)
    for vertex in range(size):
        x[vertex] = (2.0 * float(grid.x[vertex]) + float(grid.y[vertex])) / float(size)
        y[vertex] = math.sqrt(3.0) * float(grid.y[vertex]) / float(size)
    return x, y

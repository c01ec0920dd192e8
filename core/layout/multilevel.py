"""The readable drawing of a large component, in about linear time.

The graph is shrunk to one vertex and then grown again inside a `Scaffold`, which forbids crossings. After each level
the drawing is relaxed. The coarse levels settle the overall shape, so forces between neighbours are enough: edges pull
towards one length, struts push, narrow corners open, and a vertex is pushed off the edge that faces it.
"""

import math
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from core.layout.coarsening import coarsen
from core.layout.forces import length
from core.layout.scaffold import Scaffold
from core.plane.plane_graph import PlaneGraph
from core.support.arrays import NONE
from core.support.deadline import checkpoint, tick

_ROUNDS_ON_A_LEVEL: Final = 120.0  # A level that adds under a fifth of its vertices gets fewer.
_MOST_AT_LEISURE: Final = 2000.0  # A level with more vertices gets fewer rounds too.
_LAST_ROUNDS: Final = 40
_STRUT_PUSH: Final = 0.05  # More would crush the inside of a large tree.
_SPREAD: Final = 0.6


def multilevel_drawing(plane: PlaneGraph, outside: i64) -> tuple[vec[float], vec[float], float]:
    """Draw a connected plane graph with the face of the dart `outside` as its outer face.

    Return x and y in ideal edges, and a gap that every vertex keeps from every other edge. The graph is used up, and
    needs room for one more edge.
    """
    size = plane.size
    levels = coarsen(plane, outside)
    scaffold = Scaffold(size, len(plane.head), levels[-1][-1].kept)
    for merges in reversed(levels):
        for merge in reversed(merges):
            scaffold.split(merge)
        _rescale(scaffold)
        growth = min(1.0, 5.0 * float(len(merges)) / float(scaffold.present.size))
        thrift = min(1.0, math.sqrt(_MOST_AT_LEISURE / float(scaffold.present.size)))
        _relax(scaffold, 2 + int(growth * thrift * _ROUNDS_ON_A_LEVEL))
    _relax(scaffold, _LAST_ROUNDS)
    _rescale(scaffold)
    return scaffold.forces.x[:size], scaffold.forces.y[:size], scaffold.least_height()


def _rescale(scaffold: Scaffold) -> None:
    """Scale the drawing so that the geometric mean of its edges' lengths is 1."""
    mesh, x, y = scaffold.mesh, scaffold.forces.x, scaffold.forces.y
    logarithms = edges = 0.0
    for dart in range(0, mesh.darts, 2):
        if scaffold.is_edge[dart >> 1]:
            a, b = mesh.tail(dart), mesh.head[dart]
            logarithms += math.log(length(x[a] - x[b], y[a] - y[b]))
            edges += 1.0
    scale = math.exp(-logarithms / edges)
    for vertex in range(len(x)):
        x[vertex] *= scale
        y[vertex] *= scale


def _relax(scaffold: Scaffold, rounds: i64) -> None:
    for done in range(rounds):
        checkpoint()
        heat = min(1.0, 4.0 * float(rounds - done) / float(rounds))
        scaffold.flip_struts()
        _pull_and_push(scaffold)
        for index in range(scaffold.present.size):
            tick(index)
            _spread_angles(scaffold, scaffold.present.items[index])
        for index in range(scaffold.present.size):
            scaffold.forces.plan_step(scaffold.present.items[index], heat)
        scaffold.move()


def _pull_and_push(scaffold: Scaffold) -> None:
    """Add the forces along each edge and strut, and those between each edge and the two vertices that face it."""
    mesh, forces = scaffold.mesh, scaffold.forces
    x, y = forces.x, forces.y
    for dart in range(0, mesh.darts, 2):
        tick(dart >> 1)
        a, b = mesh.tail(dart), mesh.head[dart]
        if a >= scaffold.size or b >= scaffold.size:
            continue
        dx, dy = x[a] - x[b], y[a] - y[b]
        distance = length(dx, dy)
        if scaffold.is_edge[dart >> 1]:
            stiffness = 1.0 / (1.0 + 0.5 * max(0.0, distance - 1.0))  # An edge that must be long gives way.
            push = stiffness * (1.0 / distance - 1.0)
            forces.push_apart(mesh.head[mesh.following[dart]], a, b)
            forces.push_apart(mesh.head[mesh.following[dart ^ 1]], a, b)
        else:
            push = _STRUT_PUSH / (distance * distance * distance)
            stiffness = 2.0 * push
        forces.add(a, push * dx, push * dy, stiffness)
        forces.add(b, -push * dx, -push * dy, stiffness)


def _spread_angles(scaffold: Scaffold, vertex: i64) -> None:
    """Open each corner between two edges of the vertex that has less than an even share of the full turn."""
    degree = scaffold.degree[vertex]
    if degree < 2:
        return
    mesh, x, y = scaffold.mesh, scaffold.forces.x, scaffold.forces.y
    dart = mesh.leaving[vertex]
    before: i64 = NONE
    corners: i64 = 0
    while corners < degree:
        if scaffold.is_edge[dart >> 1]:
            after = mesh.head[dart]
            if before != NONE:
                corners += 1
                ax, ay = x[before] - x[vertex], y[before] - y[vertex]
                bx, by = x[after] - x[vertex], y[after] - y[vertex]
                shortfall = 1.0 - _rough_turns(bx * ay - by * ax, ax * bx + ay * by) * float(degree)
                scaffold.forces.open_corner(before, vertex, after, _SPREAD * max(0.0, shortfall))
            before = after
        dart = mesh.clockwise(dart)


# build: inline
def _rough_turns(sine: float, cosine: float) -> float:
    """Return an angle in full turns, to within five degrees. The exact `atan2` would double the time of a round."""
    half = 0.25 * (1.0 - cosine / (abs(sine) + abs(cosine)))
    return half if sine >= 0.0 else 1.0 - half

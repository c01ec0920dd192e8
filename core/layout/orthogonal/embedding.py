"""Other embeddings of a sketch, with the same crossings.

A closed curve that meets the plane graph in only one or two vertices cuts off a part. That part can be mirrored, and
if it hangs at one vertex, it can be moved to another corner there. Such moves lead to every embedding (Whitney, 1933).
"""

from typing import Final

from core.layout.orthogonal.sketch import Faces, Sketch
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from core.support.random import Random

_ATTEMPTS: Final = 40


def other_embedding(sketch: Sketch, faces: Faces, random: Random) -> Faces | None:
    """Return the faces after one move that is chosen at random, or None if none was found."""
    for _ in range(_ATTEMPTS):
        checkpoint()
        dart = random.below(len(sketch.head))
        vertex = sketch.head[dart ^ 1]
        if faces.left_of[dart] == NONE or len(faces.around[vertex]) < 3:
            continue
        darts = _starting_at(faces.around[vertex], dart)
        count = 1 + random.below(len(darts) - 1)
        if faces.left_of[darts[count]] == faces.left_of[dart]:
            around = _move_hanging_part(sketch, faces, darts, count, random)
        else:
            around = _flip_between_poles(sketch, faces, darts, count, random)
        if around is not None:
            return Faces(sketch, around)
    return None


def _move_hanging_part(
    sketch: Sketch, faces: Faces, darts: list[int], count: int, random: Random
) -> list[list[int]] | None:
    """The part has the first `count` darts of a vertex."""
    vertex = sketch.head[darts[0] ^ 1]
    if vertex >= sketch.outline.node_count:
        return None
    part, rest = darts[:count], darts[count:]
    place = random.below(len(rest))
    around = _mirrored(sketch, faces, part, vertex, vertex) if place == 0 else faces.around.copy()
    if around is not None:
        around[vertex] = rest[:place] + (part[::-1] if place == 0 else part) + rest[place:]
    return around


def _flip_between_poles(
    sketch: Sketch, faces: Faces, darts: list[int], count: int, random: Random
) -> list[list[int]] | None:
    """The part has the first `count` darts of one pole. The other pole is on both of the faces next to those."""
    pole = sketch.head[darts[0] ^ 1]
    on_the_right = {sketch.head[dart ^ 1]: dart for dart in faces.darts[faces.left_of[darts[count]]]}
    on_the_left = [
        dart
        for dart in faces.darts[faces.left_of[darts[0]]]
        if sketch.head[dart ^ 1] in on_the_right and sketch.head[dart ^ 1] != pole
    ]
    if len(on_the_left) == 0:
        return None
    far_end = on_the_left[random.below(len(on_the_left))]
    far_pole = sketch.head[far_end ^ 1]
    far_darts = _starting_at(faces.around[far_pole], on_the_right[far_pole])
    far_count = far_darts.index(far_end)
    node_count = sketch.outline.node_count
    if (pole >= node_count and count > 1) or (far_pole >= node_count and far_count > 1):
        return None  # the strands would touch at the junction, and not cross
    around = _mirrored(sketch, faces, darts[:count] + far_darts[:far_count], pole, far_pole)
    if around is None or (count == 1 and far_count == 1 and around == faces.around):
        return None
    around[pole] = darts[:count][::-1] + darts[count:]
    around[far_pole] = far_darts[:far_count][::-1] + far_darts[far_count:]
    return around


def _mirrored(sketch: Sketch, faces: Faces, darts: list[int], pole: int, far_pole: int) -> list[list[int]] | None:
    """Reverse the order round each vertex that the darts lead to, up to the poles. A border must not be mirrored."""
    around = faces.around.copy()
    seen = {pole, far_pole}
    waiting = darts.copy()
    while len(waiting) > 0:
        dart = waiting.pop()
        vertex = sketch.head[dart]
        if sketch.owner[dart >> 1] < 0:
            return None
        if vertex not in seen:
            seen.add(vertex)
            waiting += around[vertex]
            if len(around[vertex]) > 2:
                around[vertex] = around[vertex][::-1]
    return around


def _starting_at(darts: list[int], first: int) -> list[int]:
    index = darts.index(first)
    return darts[index:] + darts[:index]

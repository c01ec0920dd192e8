"""Adding the hanging trees and the loops to the shape of the core.

A tree may hang in any corner of its box, and the rest of the shape stays as it is. On a free side its first edge runs
straight; on any other it fans out, at the cost of one bend. The heaviest trees choose first, and prefer the outer face.
"""

from typing import Final, final

from core.layout.orthogonal.figure import PIXEL
from core.layout.orthogonal.shape import BEND_COST, EAST, LEFT, NORTH, RIGHT, SOUTH, Angles, Shape
from core.layout.orthogonal.sketch import Sketch
from core.support.deadline import tick
from core.support.random import Random

_ROOMY: Final = 1000  # the room in the outer face, counted in the edges round a face
_CRAMP_COST: Final = 240  # for each box of a tree, divided by the room
_NOISE: Final = 40


def cramp_of_trees(angles: Angles) -> int:
    """Return what it would cost the trees to hang in the roomiest face at their box."""
    faces, outline = angles.faces, angles.sketch.outline
    cost = 0
    for box in range(outline.node_count):
        if outline.weight[box] > 1 and len(faces.around[box]) > 0:
            room = max([_room_in(angles, faces.left_of[dart]) for dart in faces.around[box]])
            cost += _CRAMP_COST * (outline.weight[box] - 1) // room
    return cost


def _room_in(angles: Angles, face: int) -> int:
    return _ROOMY if face == angles.outer else len(angles.faces.darts[face])


@final
class Hanging:
    """It changes the shape that it is given. `sizes` has the width and the height of each node."""

    def __init__(self, sketch: Sketch, shape: Shape, sizes: list[tuple[int, int]]) -> None:
        self._sketch: Final = sketch
        self._outline: Final = sketch.outline
        self._shape: Final = shape
        self._sizes: Final = sizes

    def add_trees(self, angles: Angles, seeds: list[int]) -> None:
        """Hang each tree where it has room and few bends. Each box's seed decides between places that are alike."""
        outline = self._outline
        room = [_ROOMY] * outline.node_count  # box of a tree -> the room in the face that it hangs in
        is_core = [len(darts) > 0 for darts in self._sketch.around]
        core = [box for box in range(outline.node_count) if outline.stalk[box] < 0]
        for step, box in enumerate(core + outline.peeled[::-1]):
            tick(step)
            if len(outline.children[box]) == 0:
                continue
            corners = self._room_in_corners(box, angles) if is_core[box] else [room[box]] * 4
            stalk_side = -1 if outline.stalk[box] < 0 else self._shape.side[self._dart_to(box) ^ 1]
            for child in sorted(outline.children[box], key=self._lightness):
                room[child] = self._hang(box, child, corners, stalk_side, Random(seeds[child]))

    def add_as_levels(self, direction: int) -> list[int]:
        """Let a plan that is one tree grow from its root in a direction. Return its leaves, from left to right."""
        shape, outline = self._shape, self._outline
        leaves: list[int] = []
        waiting = [box for box in range(outline.node_count) if outline.stalk[box] < 0]
        while len(waiting) > 0:
            box = waiting.pop()
            tick(box)
            children = sorted(outline.children[box], key=outline.stalk.__getitem__, reverse=direction == SOUTH)
            waiting += children[::-1]
            if len(children) == 0:
                leaves.append(box)
            for index, child in enumerate(children):
                dart = self._dart_to(child)
                balance = 2 * index + 1 - len(children)
                turn = LEFT if balance < 0 else (RIGHT if balance > 0 else 0)
                shape.ports[4 * box + direction].append(dart)
                shape.ports[4 * child + direction + 2].append(dart ^ 1)
                shape.side[dart], shape.side[dart ^ 1] = direction, direction + 2
                shape.fan[dart] = turn
                shape.turns[dart >> 1] = turn if dart & 1 else -turn
        return leaves

    def add_loops(self, barred_side: int) -> None:
        """Lead each loop round the corner of its box that has the fewest edges next to it. A side may be barred."""
        shape = self._shape
        for step, strand in enumerate(self._outline.loops):
            tick(step)
            box, edge = self._outline.strands[strand].source, self._sketch.path[strand][0]
            counts = [1 << 30 if side == barred_side else len(shape.ports[4 * box + side]) for side in range(4)]
            side = NORTH
            for other in range(NORTH):
                if counts[other] + counts[other + 1] < counts[side] + counts[(side + 1) & 3]:
                    side = other
            self._attach(2 * edge, box, side, RIGHT)
            self._attach(2 * edge + 1, box, (side + 1) & 3, LEFT)
            shape.turns[edge] = 3 - shape.fan[2 * edge] + shape.fan[2 * edge + 1]

    def _lightness(self, box: int) -> int:
        return -self._outline.weight[box]

    def _dart_to(self, child: int) -> int:
        dart = 2 * self._sketch.path[self._outline.stalk[child]][0]
        return dart if self._sketch.head[dart] == child else dart + 1

    def _room_in_corners(self, box: int, angles: Angles) -> list[int]:
        """Return, for each side of a box of the core, the room in the face at the corner that follows the side."""
        corners = []
        for side in range(4):
            later = side + 1
            while len(self._shape.ports[4 * box + (later & 3)]) == 0:
                later += 1
            face = angles.faces.left_of[self._shape.ports[4 * box + (later & 3)][0]]
            corners.append(_room_in(angles, face))
        return corners

    def _hang(self, box: int, child: int, corners: list[int], stalk_side: int, random: Random) -> int:
        """Give the child its best place at the box, and return the room that it has there."""
        best_cost, best_side, best_turn, best_room = 1 << 40, 0, 0, 0
        for side in range(4):
            for turn in (LEFT, RIGHT):
                room = corners[side - 1] if turn == LEFT else corners[side]
                cost = self._cost_of_place(box, child, side, turn) + random.below(_NOISE)
                cost += _CRAMP_COST * self._outline.weight[child] // room
                if stalk_side >= 0 and side != stalk_side ^ 2:
                    cost += 60 if side == stalk_side else 8
                if cost < best_cost:
                    best_cost, best_side, best_turn, best_room = cost, side, turn, room
        dart = self._dart_to(child)
        self._attach(dart, box, best_side, best_turn)
        self._attach(dart ^ 1, child, (best_side + self._shape.fan[dart] + 2) & 3, RIGHT)
        return best_room

    def _cost_of_place(self, box: int, child: int, side: int, turn: int) -> int:
        """A fan is best where its side has room, and where its boxes line up with their long sides together."""
        darts = self._shape.ports[4 * box + side]
        if len(darts) == 0:
            return 0
        is_upright = side & 1 == EAST
        length = self._sizes[box][1] if is_upright else self._sizes[box][0]
        width, height = self._sizes[child]
        depth = width if is_upright else height
        outermost = darts[0] if turn == LEFT else darts[-1]
        lopsidedness = 0
        if self._shape.fan[outermost] == turn and len(darts) < 64:
            lopsidedness = sum([turn * self._shape.fan[dart] for dart in darts])
        return (
            BEND_COST + 120 * PIXEL * len(darts) // (length + 1) + 60 * depth // (width + height + 1) + 7 * lopsidedness
        )

    def _attach(self, dart: int, box: int, side: int, turn: int) -> None:
        """Make the dart the outermost on one end of a side. It turns that way, unless it is alone there."""
        darts = self._shape.ports[4 * box + side]
        self._shape.side[dart] = side
        self._shape.fan[dart] = turn if len(darts) > 0 else 0
        darts.insert(0 if turn == LEFT else len(darts), dart)

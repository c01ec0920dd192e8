"""The shape of the core: the side on which each edge leaves a box, and the bends, but no lengths.

The fewest bends are a minimum-cost flow (Tamassia, 1987). A unit of flow is a right angle. A vertex has four to give to
the corners round it, and a face needs as many as make it close. A unit that passes from one face to the next is a bend
of the edge between them.

Several edges may leave a box on one side, as in the Kandinsky model (Fößmeier and Kaufmann, 1996). Between two of them
the angle is zero, and one of the two must at once turn away from the other, so that they fan out. In the network such
a turn is a unit that flows back to the vertex. An edge cannot turn away to both sides, which no network can say. Where
the flow does that, one of the two turns is barred and the flow is mended.
"""

from typing import Final, final

from core.layout.orthogonal.simplex import UNLIMITED, Network
from core.layout.orthogonal.sketch import Faces, Sketch
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from core.support.random import Random

# The directions and the sides of a box, clockwise. A right turn adds one.
EAST: Final = 0
SOUTH: Final = 1
WEST: Final = 2
NORTH: Final = 3

LEFT: Final = -1
RIGHT: Final = 1

BEND_COST: Final = 100
_FAN_COST: Final = 110
_OUTER_REFLEX_COST: Final = 6  # for a corner of a box that is wider than a straight angle
_INNER_REFLEX_COST: Final = 30
_CROWDING_COST: Final = 250
_NOISE: Final = 6  # added at random, so that each call may find another of the best shapes
_BARRED: Final = 1_000_000
_MOST_BARS: Final = 3  # rounds at one vertex; after them its edges may only fan out to the right, which always works


@final
class Shape:
    """An orthogonal representation of a sketch."""

    def __init__(self, sketch: Sketch) -> None:
        self.side: Final = [NONE] * len(sketch.head)  # dart -> the direction in which it leaves its tail
        self.fan: Final = [0] * len(sketch.head)  # dart -> LEFT or RIGHT, if it turns away from a neighbour at once
        self.turns: Final = [0] * len(sketch.owner)  # edge -> its further right turns, less its left turns
        # 4 * vertex + side -> the darts that leave there, clockwise
        self.ports: Final[list[list[int]]] = [[] for _ in range(4 * len(sketch.around))]

    def follow_arrows(self, sketch: Sketch) -> None:
        """Mirror the shape so that the most strands run to the right, and the most run downwards."""
        votes = [0, 0, 0, 0]
        for path in sketch.path:
            if self.side[2 * path[0]] != NONE:
                votes[self.side[2 * path[0]]] += 1
                votes[self.side[2 * path[-1] + 1] ^ 2] += 1
        for direction in (EAST, SOUTH):
            if votes[direction] < votes[direction + 2]:
                self._mirror(direction)

    def _mirror(self, direction: int) -> None:
        """Exchange a direction with its opposite."""
        for dart, side in enumerate(self.side):
            self.fan[dart] = -self.fan[dart]
            if side == direction or side == direction + 2:
                self.side[dart] = side ^ 2
        for edge, turns in enumerate(self.turns):
            self.turns[edge] = -turns
        for darts in self.ports:
            darts.reverse()
        for port in range(direction, len(self.ports), 4):
            self.ports[port], self.ports[port + 2] = self.ports[port + 2], self.ports[port]


@final
class Angles:
    """The cheapest flow for one embedding of a sketch and one outer face.

    If it `spreads`, it pays some bends to share a box's many edges among its sides.
    """

    def __init__(self, sketch: Sketch, faces: Faces, outer: int, spreads: bool, random: Random) -> None:
        self.spreads: Final = spreads
        self.around: Final = faces.around
        self.faces: Final = faces
        self.outer: Final = outer
        self.angle: Final = [1] * len(sketch.head)  # dart -> the right angles in the corner before it
        self.fan: Final = [0] * len(sketch.head)
        self.turns: Final = [0] * len(sketch.owner)
        self.cost = 0
        self.steps = 0
        self.sketch: Final = sketch
        self._random: Final = random
        self._boxes: Final = [box for box in range(sketch.outline.node_count) if len(sketch.around[box]) > 0]
        degrees = [len(sketch.around[box]) for box in self._boxes]
        fan_nodes = sum([degree + self._run_count(degree) for degree in degrees if degree >= 4])
        self._network: Final = Network(len(faces.darts) + len(self._boxes) + fan_nodes)
        self._turn_arc: Final = [NONE] * len(sketch.head)  # dart -> the arc of its left turns
        self._widening_arc: Final = [NONE] * len(sketch.head)  # dart -> the first of two arcs into its corner
        self._left_fan_arc: Final = [NONE] * len(sketch.head)
        self._right_fan_arc: Final = [NONE] * len(sketch.head)
        self._add_faces()
        self._add_boxes()
        self._solve()
        self._read_flow()

    def shape(self, rotation: int) -> Shape:
        """Return the shape, turned by so many right angles."""
        sketch, shape = self.sketch, Shape(self.sketch)
        for edge in range(len(self.turns)):
            shape.turns[edge] = self.turns[edge]
        waiting = [self.faces.darts[0][0]]
        shape.side[waiting[0]] = rotation
        is_done = [False] * len(self.around)
        while len(waiting) > 0:
            arrived = waiting.pop()
            vertex = sketch.head[arrived ^ 1]
            if not is_done[vertex]:
                is_done[vertex] = True
                self._set_sides(shape, vertex, arrived)
                for dart in self.around[vertex]:
                    turns = -self.turns[dart >> 1] if dart & 1 else self.turns[dart >> 1]
                    shape.side[dart ^ 1] = (shape.side[dart] + self.fan[dart] + turns - self.fan[dart ^ 1] + 2) & 3
                    waiting.append(dart ^ 1)
        checkpoint()
        return shape

    def _set_sides(self, shape: Shape, vertex: int, known: int) -> None:
        darts = self.around[vertex]
        first = darts.index(known)
        while self.angle[darts[first]] == 0:
            first = (first - 1) % len(darts)
        side = shape.side[known] - self.angle[darts[first]]
        for index in range(len(darts)):
            dart = darts[(first + index) % len(darts)]
            side = (side + self.angle[dart]) & 3
            shape.side[dart] = side
            shape.fan[dart] = self.fan[dart]
            shape.ports[4 * vertex + side].append(dart)

    def _noise(self) -> int:
        return self._random.below(_NOISE)

    def _run_count(self, degree: int) -> int:
        """The corners of a box are divided into so many runs, each of which should have an angle that is not zero."""
        return min(degree // 3, 4) if self.spreads and degree >= 6 else 0

    def _add_faces(self) -> None:
        """Every corner has one right angle from the start. A border may only turn right, so it becomes a rectangle."""
        sketch, network, left_of = self.sketch, self._network, self.faces.left_of
        for face, darts in enumerate(self.faces.darts):
            network.supply[face] = (-4 if face == self.outer else 4) - len(darts)
            for dart in darts:
                if sketch.owner[dart >> 1] < 0:
                    if dart & 1:
                        self._turn_arc[dart] = network.add_arc(face, left_of[dart ^ 1], UNLIMITED, self._noise())
                elif left_of[dart ^ 1] != face:
                    cost = BEND_COST * len(sketch.outline.strands[sketch.owner[dart >> 1]].edges) + self._noise()
                    self._turn_arc[dart] = network.add_arc(face, left_of[dart ^ 1], UNLIMITED, min(cost, 1000))
        for junction in range(sketch.outline.node_count, len(self.around)):
            darts = self.around[junction]
            if len(darts) < 4:
                for index, dart in enumerate(darts):
                    if sketch.owner[dart >> 1] == sketch.owner[darts[index - 1] >> 1]:
                        self.angle[dart] = 2
                        network.supply[left_of[dart]] += 1
        checkpoint()

    def _add_boxes(self) -> None:
        network, left_of = self._network, self.faces.left_of
        node = len(self.faces.darts)
        for box in self._boxes:
            darts, own = self.around[box], node
            runs = self._run_count(len(darts))
            node += 1 + runs
            network.supply[own] = 4 - len(darts)
            for run in range(runs):
                network.add_arc(
                    own + 1 + run, own, len([at for at in range(len(darts)) if at * runs // len(darts) == run]) - 1, 0
                )
                network.add_arc(own + 1 + run, own, UNLIMITED, _CROWDING_COST)
            for index, dart in enumerate(darts):
                face = left_of[dart]
                reflex_cost = _OUTER_REFLEX_COST if face == self.outer else _INNER_REFLEX_COST
                self._widening_arc[dart] = network.add_arc(own, face, 1, self._noise())
                network.add_arc(own, face, 2, reflex_cost + _NOISE)
                if len(darts) >= 4:
                    before = darts[index - 1]
                    network.add_arc(node, own + 1 + index * runs // len(darts) if runs > 0 else own, 1, 0)
                    self._right_fan_arc[dart] = network.add_arc(left_of[dart ^ 1], node, 1, self._fan_cost(dart))
                    self._left_fan_arc[before] = network.add_arc(left_of[before], node, 1, self._fan_cost(before))
                    node += 1
        checkpoint()

    def _fan_cost(self, dart: int) -> int:
        sketch = self.sketch
        return min(_FAN_COST * len(sketch.outline.strands[sketch.owner[dart >> 1]].edges) + self._noise(), 1100)

    def _solve(self) -> None:
        network = self._network
        bars = [0] * len(self.around)
        is_settled = False
        while not is_settled:
            checkpoint()
            network.solve()
            is_settled = True
            for box in self._boxes:
                torn = [dart for dart in self.around[box] if self._fans_both_ways(dart)]
                if len(torn) > 0:
                    is_settled = False
                    bars[box] += 1
                    self._bar(box, torn, bars[box] > _MOST_BARS)
        self.steps = network.steps + 40 * len(self.angle)

    def _fans_both_ways(self, dart: int) -> bool:
        flow, left, right = self._network.flow, self._left_fan_arc[dart], self._right_fan_arc[dart]
        return left != NONE and flow[left] > 0 and flow[right] > 0

    def _bar(self, box: int, torn: list[int], is_final: bool) -> None:
        cost = self._network.cost
        if is_final:
            for dart in self.around[box]:
                cost[self._left_fan_arc[dart]] = 100 * _BARRED
                cost[self._right_fan_arc[dart]] = self._fan_cost(dart)
        else:
            arcs = self._left_fan_arc if self._random.below(2) == 0 else self._right_fan_arc
            for dart in torn:
                cost[arcs[dart]] = _BARRED

    def _read_flow(self) -> None:
        flow, cost = self._network.flow, self._network.cost
        for dart, arc in enumerate(self._turn_arc):
            if arc != NONE:
                self.turns[dart >> 1] += flow[arc] if dart & 1 else -flow[arc]
                self.cost += flow[arc] * (cost[arc] - cost[arc] % BEND_COST)
        for box in self._boxes:
            darts = self.around[box]
            for index, dart in enumerate(darts):
                arc = self._widening_arc[dart]
                self.angle[dart] += flow[arc] + flow[arc + 1]
                self.cost += flow[arc + 1] * (cost[arc + 1] - _NOISE)
                if len(darts) >= 4 and flow[self._right_fan_arc[dart]] > 0:
                    self._narrow(dart, dart, RIGHT)
                elif len(darts) >= 4 and flow[self._left_fan_arc[darts[index - 1]]] > 0:
                    self._narrow(dart, darts[index - 1], LEFT)

    def _narrow(self, corner: int, turning: int, turn: int) -> None:
        """Take a right angle from the corner before a dart. If that leaves any, the turn is an ordinary bend."""
        self.angle[corner] -= 1
        self.cost += _FAN_COST * len(self.sketch.outline.strands[self.sketch.owner[turning >> 1]].edges)
        if self.angle[corner] == 0:
            self.fan[turning] = turn
        else:
            self.turns[turning >> 1] += -turn if turning & 1 else turn

"""Turning a plan into the network that the search draws.

An ordinary edge is one wire, which points downwards. The others need helpers:

- An edge at a cluster runs on to a hidden vertex, and is cut off at the border in the end. That vertex lies inside the
  cluster, or outside it if the edge comes from within. Such an edge from within has its label as a vertex.
- Loops stay beside their box, and the search does not see them. But each side has room for only one label. A further
  labelled loop, and any loop at a cluster, is two wires down to a vertex at which it turns.
"""

# build: interpreted

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from core.layout.flow.hierarchy import Hierarchy
from core.layout.flow.network import Network
from core.layout.flow.stacking import Stacking
from core.model.plan import Plan, Size
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_LONGEST_UNFOLDED = 4
_TURN = Size(54, 0)  # the room in which a loop without a label turns


@dataclass
class Vertex:
    """`owner` is an edge for a label or a turn, and otherwise a node. `region` is the cluster that holds it."""

    kind: Literal["box", "top", "bottom", "hidden", "label", "turn"]
    owner: int
    region: int | None
    size: Size = field(default=Size(0, 0))


class Wiring:
    """The network of a plan, and what its vertices and wires stand for."""

    def __init__(self, plan: Plan, hierarchy: Hierarchy, stacking: Stacking) -> None:
        self.plan = plan
        self.hierarchy = hierarchy
        self.vertices: list[Vertex] = []
        self.wires: list[tuple[int, int]] = []
        self.wires_of: dict[int, list[int]] = {}  # by edge, from the top downwards
        self.hanging_loops: list[int] = []
        self.side_loops: dict[int, tuple[list[int], list[int]]] = {}  # by box: left and right, from the inside outwards
        self.borders: dict[int, tuple[int, bool]] = {}  # by wire: the cluster, and whether it is its left border
        self.plain_labels: dict[int, tuple[int, int]] = {}  # by edge without a label vertex: its upper and lower node
        self._orderings: list[tuple[int, int]] = []
        self._first: list[int] = []  # of each node: its vertex, or its top
        self._last: list[int] = []

        # Sorting by these gives a topological order. A helper is an offset from the vertex of a node.
        self._keys: list[tuple[int, int]] = []

        self._add_nodes(stacking.order)
        backwards = set(stacking.reversed)
        for position, edge in enumerate(plan.edges):
            checkpoint()
            if edge.source == edge.target:
                self._add_loop(position)
            elif not hierarchy.can_follow_flow(edge):
                self._add_edge_from_within(position)
            elif position in backwards:
                self._add_edge(position, edge.target, edge.source)
            else:
                self._add_edge(position, edge.source, edge.target)
        joined = {end for edge in plan.edges for end in (edge.source, edge.target)}
        for cluster in hierarchy.clusters:
            loose = [node for node in hierarchy.children[cluster] if node not in joined]
            self._fold([self._first[node] for node in loose if not plan.nodes[node].is_cluster])
        self.order = sorted(range(len(self.vertices)), key=self._keys.__getitem__)
        self.network = self._network()

    def clusters_in_the_way(self, wire: int) -> list[int]:
        """Return the clusters that hold neither end of a wire, and that the first order has beside one of its ends."""
        found = []
        ends = self.wires[wire]
        holding = {cluster for end in ends for cluster in self._clusters_round(end)}
        for cluster in self.hierarchy.clusters:
            top, bottom = self._keys[self._first[cluster]], self._keys[self._last[cluster]]
            if cluster not in holding and any(top < self._keys[end] < bottom for end in ends):
                found.append(cluster)
        return found

    def _add_vertex(self, vertex: Vertex, key: tuple[int, int]) -> int:
        self.vertices.append(vertex)
        self._keys.append(key)
        return len(self.vertices) - 1

    def _add_helper(self, vertex: Vertex, beside: int, offset: int) -> int:
        return self._add_vertex(vertex, (self._keys[beside][0], offset))

    def _add_nodes(self, order: list[int]) -> None:
        last_place = {node: place for place, node in enumerate(order)}
        first_place = {node: place for place, node in reversed(list(enumerate(order)))}
        for position, node in enumerate(self.plan.nodes):
            if not node.is_cluster:
                box = self._add_vertex(Vertex("box", position, node.parent, node.size), (first_place[position], 0))
                self._first.append(box)
                self._last.append(box)
                continue
            top = self._add_vertex(Vertex("top", position, node.parent), (first_place[position], 0))
            bottom = self._add_vertex(Vertex("bottom", position, node.parent), (last_place[position], 0))
            self._first.append(top)
            self._last.append(bottom)
            for is_left in True, False:
                self.borders[len(self.wires)] = position, is_left
                self.wires.append((top, bottom))
            if not self.hierarchy.children[position]:
                self._add_helper(Vertex("hidden", position, position), top, 1)

    def _add_path(self, edge: int, vertices: list[int]) -> None:
        for wire in pairwise(vertices):
            self.wires_of.setdefault(edge, []).append(len(self.wires))
            self.wires.append(wire)

    def _way_out(self, node: int) -> int:
        """Return the vertex at which an edge that leaves the node downwards begins."""
        if not self.plan.nodes[node].is_cluster:
            return self._last[node]
        return self._add_helper(Vertex("hidden", node, node), self._last[node], -1)

    def _way_in(self, node: int) -> int:
        """Return the vertex at which an edge that reaches the node from above ends."""
        if not self.plan.nodes[node].is_cluster:
            return self._first[node]
        return self._add_helper(Vertex("hidden", node, node), self._first[node], 1)

    def _add_edge(self, edge: int, upper: int, lower: int) -> None:
        self._add_path(edge, [self._way_out(upper), self._way_in(lower)])
        if self.plan.nodes[upper].is_cluster or self.plan.nodes[lower].is_cluster:
            self._orderings.append((self._last[upper], self._first[lower]))
        if self.plan.edges[edge].label is not None:
            self.plain_labels[edge] = upper, lower

    def _add_edge_from_within(self, position: int) -> None:
        """The edge runs down from the top of the cluster, or down to its bottom."""
        edge = self.plan.edges[position]
        is_inwards = edge.source in self.hierarchy.ancestors(edge.target)
        cluster = edge.source if is_inwards else edge.target
        border, inwards = (self._first[cluster], 1) if is_inwards else (self._last[cluster], -1)
        helpers = [self._add_helper(Vertex("hidden", cluster, self.hierarchy.parent[cluster]), border, -inwards)]
        if edge.label is not None:
            helpers.append(self._add_helper(Vertex("label", position, cluster, edge.label), border, inwards))
        if is_inwards:
            self._add_path(position, [*helpers, self._way_in(edge.target)])
            self._orderings += [(helpers[0], border), (helpers[-1], self._first[edge.target])]
        else:
            self._add_path(position, [self._way_out(edge.source), *reversed(helpers)])
            self._orderings += [(border, helpers[0]), (self._last[edge.source], helpers[-1])]

    def _add_loop(self, position: int) -> None:
        node, label = self.plan.edges[position].source, self.plan.edges[position].label
        if not self.plan.nodes[node].is_cluster:
            left, right = self.side_loops.setdefault(node, ([], []))
            if label is None:
                right.insert(0, position)
                return
            for side in right, left:
                if not side or self.plan.edges[side[-1]].label is None:
                    side.append(position)
                    return
        turn = Vertex("turn", position, self.hierarchy.parent[node], label or _TURN)
        path = [self._way_out(node), self._add_helper(turn, self._last[node], 1)]
        if self.plan.nodes[node].is_cluster:
            self.vertices[path[0]].size = _TURN
        self._add_path(position, path)
        self._add_path(position, path)
        self._orderings.append((self._last[node], path[1]))
        self.hanging_loops.append(position)

    def _fold(self, boxes: list[int]) -> None:
        """Spread the boxes of a cluster that have no edges over rows, in a block about twice as wide as high."""
        if len(boxes) <= _LONGEST_UNFOLDED:
            return
        width = sum(self.vertices[box].size.width + self.plan.spacing for box in boxes)
        height = sum(self.vertices[box].size.height + 2 * self.plan.spacing for box in boxes)
        rows = max(1, round(math.sqrt(len(boxes) * width / height / 2)))
        columns = math.ceil(len(boxes) / rows)
        for box, key in zip(boxes, sorted(self._keys[box] for box in boxes), strict=True):
            self._keys[box] = key
        self._orderings += zip(boxes, boxes[columns:], strict=False)

    def _clusters_round(self, vertex: int) -> set[int]:
        region = self.vertices[vertex].region
        return set() if region is None else {region, *self.hierarchy.ancestors(region)}

    def _network(self) -> Network:
        regions = []
        arcs = self.wires + self._orderings
        for position, vertex in enumerate(self.vertices):
            regions.append(NONE if vertex.region is None else self._first[vertex.region])
            if vertex.region is not None:
                arcs += [(self._first[vertex.region], position), (position, self._last[vertex.region])]
        borders_between = [len(self._clusters_round(tail) ^ self._clusters_round(head)) for tail, head in self.wires]
        network = Network(regions, arcs, borders_between)
        for wire, (_, is_left) in self.borders.items():
            if is_left:
                network.mark_cluster(wire, wire + 1)
        return network

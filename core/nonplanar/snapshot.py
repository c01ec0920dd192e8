"""Which edges can be added to a planar graph, read off its blocks and SPQR trees without a test.

Cycles and bonds can be rearranged to suit a new edge, and rigid skeletons cannot. So the edge fits exactly when, in
each rigid skeleton on its way through the trees, the place where it enters and the place where it leaves share a
face. Such a place is a vertex or a virtual edge. A no stays true when the graph grows.
"""

from typing import Final, final

from mypy_extensions import i32, i64

from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.graph import Graph, locate
from core.planarity.engines import embed
from core.proofs import RIGID, Rotation
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import tick
from core.verify.rotation import check_rotation


@final
class Snapshot:
    """All rigid skeletons are embedded as one graph. A place is a vertex of that, or `~edge` for an edge of a tree."""

    def __init__(self, graph: Graph) -> None:
        self.blocks: Final = Blocks(graph)
        self.parts: Final = decompose(self.blocks)
        nodes, edges = len(self.parts.kind), len(self.parts.neighbor)
        self.leaders: Final = graph.leaders()
        self.home: Final = filled(
            graph.size, NONE
        )  # vertex -> the first node that has it, in the block it is entered in
        self.home_place: Final = filled(graph.size, NONE)
        self.top_place: Final = filled(self.blocks.count, NONE)  # of a block's first vertex, in its first node
        self.up: Final = filled(nodes, NONE)  # node -> its virtual edge towards the first node
        self.down: Final = filled(nodes, NONE)  # node -> the twin of that
        self.place: Final = filled(2 * edges, NONE)  # end of an edge -> its place
        rigid = self._survey()
        rotation = embed(rigid)
        assert isinstance(rotation, Rotation)
        self.start: Final = rotation.start
        self.faces: Final = check_rotation(rigid, rotation, True)
        steps = filled(4 * edges, NONE)
        for end in range(2 * edges):
            steps[2 * end], steps[2 * end + 1] = i32(self.place[end]), i32(self.place[end ^ 1])
        self.dart: Final = locate(rotation.start, rotation.neighbors, steps)  # end of an edge -> the dart from it
        self.marked_for: Final = filled(self.faces.count, NONE)  # face -> the last vertex seen to be on it

    def admits(self, one: i64, other: i64) -> bool:
        if self.leaders[one] != self.leaders[other]:
            return True
        blocks = self.blocks
        while one != other:
            if blocks.entered[one] < blocks.entered[other]:
                one, other = other, one
            block = blocks.entered[one]
            leaves_by = other if blocks.entered[other] == block else blocks.vertices[blocks.start[block]]
            if blocks.size(block) > 3 and not self._admits_within(block, one, leaves_by):
                return False
            one = leaves_by
        return True

    def _admits_within(self, block: i64, one: i64, other: i64) -> bool:
        """Climb from whichever end is in the later node, until the two meet."""
        parts, is_top = self.parts, self.blocks.entered[other] != block
        node, place = self.home[one], self.home_place[one]
        other_node = parts.first_node[block] if is_top else self.home[other]
        other_place = self.top_place[block] if is_top else self.home_place[other]
        while node != other_node:
            if node < other_node:
                one, node, place, other, other_node, other_place = other, other_node, other_place, one, node, place
            up, is_rigid = self.up[node], parts.kind[node] == RIGID
            if parts.ends[2 * up] == other or parts.ends[2 * up + 1] == other:
                return not is_rigid or self._share_face(place, self.place[2 * up + i64(parts.ends[2 * up] != other)])
            if is_rigid and not self._share_face(place, ~up):
                return False
            node, place = parts.neighbor[up], ~self.down[node]
        return parts.kind[node] != RIGID or self._share_face(place, other_place)

    def _share_face(self, one: i64, other: i64) -> bool:
        face_of, start = self.faces.of_dart, self.start
        one, other = min(one, other), max(one, other)
        if one < 0:
            left, right = face_of[self.dart[2 * ~one]], face_of[self.dart[2 * ~one + 1]]
            for at in range(
                start[other] if other >= 0 else 2 * ~other, start[other + 1] if other >= 0 else 2 * ~other + 2
            ):
                face = face_of[at if other >= 0 else self.dart[at]]
                if face == left or face == right:
                    return True
            return False
        for dart in range(start[one], start[one + 1]):
            put(self.marked_for, face_of[dart], one)
        for dart in range(start[other], start[other + 1]):
            if self.marked_for[face_of[dart]] == one:
                return True
        return False

    def _survey(self) -> Graph:
        """Find the homes and the ways up, and return the rigid skeletons."""
        parts, blocks, ends = self.parts, self.blocks, Stack()
        met_in, own, size = filled(len(self.home), NONE), filled(len(self.home), NONE), i64(0)
        for block in range(blocks.count):
            for node in range(parts.first_node[block], parts.first_node[block + 1]):
                is_rigid = parts.kind[node] == RIGID
                for end in range(2 * parts.first_edge[node], 2 * parts.first_edge[node + 1]):
                    tick(end)
                    vertex, neighbor = parts.ends[end], parts.neighbor[end >> 1]
                    if met_in[vertex] != node:
                        met_in[vertex], own[vertex] = i32(node), i32(size if is_rigid else i64(NONE))
                        size += i64(is_rigid)
                    if is_rigid:
                        ends.push(own[vertex])
                        put(self.place, end, own[vertex])
                    if blocks.entered[vertex] == block and self.home[vertex] == NONE:
                        put(self.home, vertex, node)
                        put(self.home_place, vertex, own[vertex])
                    elif blocks.entered[vertex] != block and node == parts.first_node[block]:
                        put(self.top_place, block, own[vertex])
                    if neighbor != NONE:
                        put(self.down if neighbor > node else self.up, max(node, neighbor), end >> 1)
        return Graph(size, ends.to_vec())

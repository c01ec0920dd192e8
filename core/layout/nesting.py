"""Choosing among a component's embeddings one that is good to draw.

The largest block gets its longest face outside. Every other block is turned so that its own longest
face at the cut vertex is open, and hangs in the outer face of its parent if it can, else the longest.
"""

# build: interpreted

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate

from core.connectivity.blocks import Blocks
from core.plane.plane_graph import Copy, PlaneGraph
from core.proofs import Rotation
from core.support.arrays import listed
from core.support.deadline import checkpoint
from core.support.pacing import paced

Step = tuple[int, int]  # It leads from one vertex to the next, and names the face on its left.


def rotation_of(lists: list[list[int]]) -> Rotation:
    """Return the rotation in which each vertex has its list of neighbours, clockwise."""
    neighbors = [other for row in paced(lists) for other in row]
    return Rotation(listed(*accumulate(map(len, lists), initial=0)), listed(*neighbors))


def plane_of(lists: list[list[int]]) -> PlaneGraph:
    """Return the plane graph in which each vertex has its list of neighbours, clockwise."""
    return Copy(rotation_of(lists), sum(map(len, lists))).plane


def faces_of(plane: PlaneGraph, vertices: Iterable[int]) -> list[list[Step]]:
    """Return the steps of each face, in the order in which the darts into these vertices meet the faces."""
    walked: set[int] = set()
    faces = []
    for vertex in vertices:
        checkpoint()
        for dart in paced(plane.around(vertex)):
            if dart ^ 1 not in walked:
                darts = plane.walk(dart ^ 1)
                walked.update(darts)
                faces.append([(plane.tail(step), plane.head[step]) for step in paced(darts)])
    return faces


def nest(blocks: Blocks, rotation: Rotation, vertices: list[int], real: int) -> tuple[PlaneGraph, list[int], Step]:
    """Embed one component anew, with each of its `vertices` numbered by its place in that list.

    Return the embedding, the order in which the vertices were joined, and a step of the outer face. The vertices from
    `real` on stand for crossings. They are kept off the outer face, where both edges of one would have to turn back.
    """
    place = {vertex: index for index, vertex in enumerate(vertices)}
    lists: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for vertex in vertices:
        checkpoint()
        for other in paced(rotation.neighbors[rotation.start[vertex] : rotation.start[vertex + 1]]):
            lists[blocks.of_edge(vertex, other)][place[vertex]].append(place[other])
    every = [_Block(around) for around in lists.values()]
    blocks_at: dict[int, list[_Block]] = defaultdict(list)
    for block in paced(every):
        for vertex in paced(block.members):
            blocks_at[vertex].append(block)
    root = max(every, key=lambda block: len(block.members))
    root.outer = max(paced(root.faces), key=lambda face: sum(1 if vertices[at] < real else -10 for at, _ in face))
    joined: dict[int, list[int]] = {}
    queue = [root]
    for block in queue:
        checkpoint()
        for vertex in paced(block.members):
            if vertex in joined:
                continue
            joined[vertex] = block.opened_at(vertex)
            for child in paced(blocks_at[vertex]):
                if child is not block:
                    child.outer = max((face for face, _ in child.corners[vertex]), key=len)
                    joined[vertex] += child.opened_at(vertex)
                    queue.append(child)
    return plane_of([joined[vertex] for vertex in range(len(vertices))]), list(joined), root.outer[0]


class _Block:
    """A block with its own faces. `corners` has, for each vertex, its faces and the next vertex on each."""

    def __init__(self, around: dict[int, list[int]]) -> None:
        checkpoint()
        self.around = around
        self.members = members = list(around)
        own = {vertex: index for index, vertex in enumerate(members)}
        plane = plane_of([[own[other] for other in around[vertex]] for vertex in paced(members)])
        faces = faces_of(plane, range(len(members)))
        self.faces = [[(members[a], members[b]) for a, b in face] for face in paced(faces)]
        self.outer: list[Step] = []
        self.corners: dict[int, list[tuple[list[Step], int]]] = defaultdict(list)
        for face in paced(self.faces):
            for vertex, other in paced(face):
                self.corners[vertex].append((face, other))

    def opened_at(self, vertex: int) -> list[int]:
        """Return the vertex's neighbours, turned so that its best face lies between the last and the first."""
        _, first = max(self.corners[vertex], key=lambda corner: (corner[0] is self.outer, len(corner[0])))
        neighbors = self.around[vertex]
        index = neighbors.index(first)
        return neighbors[index:] + neighbors[:index]

"""Choosing among a component's embeddings one that is good to draw.

The largest block gets its longest face outside. Every other block is turned so that its own longest
face at the cut vertex is open, and hangs in the outer face of its parent if it can, else the longest.
"""

from collections import defaultdict
from collections.abc import Iterable

Lists = dict[int, list[int]]  # vertex -> its neighbours, clockwise
Dart = tuple[int, int]


def faces_of(lists: Lists) -> list[list[Dart]]:
    onward = {
        (other, vertex): (vertex, neighbors[index + 1 - len(neighbors)])
        for vertex, neighbors in lists.items()
        for index, other in enumerate(neighbors)
    }
    faces = []
    for dart in list(onward):
        face = []
        while dart in onward:
            face.append(dart)
            dart = onward.pop(dart)
        if face:
            faces.append(face)
    return faces


def nest(blocks: Iterable[Lists]) -> tuple[Lists, Dart]:
    """Join the embedded blocks of one component. Also returns a dart of the outer face."""
    blocks_at: dict[int, list[_Block]] = defaultdict(list)
    every = [_Block(lists) for lists in blocks]
    for block in every:
        for vertex in block.lists:
            blocks_at[vertex].append(block)
    root = max(every, key=lambda block: len(block.lists))
    root.outer = max(root.faces, key=len)
    joined: Lists = {}
    queue = [root]
    for block in queue:
        for vertex in block.lists:
            if vertex in joined:
                continue
            joined[vertex] = block.opened_at(vertex)
            for child in blocks_at[vertex]:
                if child is not block:
                    child.outer = max((face for face, _ in child.corners[vertex]), key=len)
                    joined[vertex] += child.opened_at(vertex)
                    queue.append(child)
    return joined, root.outer[0]


class _Block:
    def __init__(self, lists: Lists) -> None:
        self.lists = lists
        self.faces = faces_of(lists)
        self.outer: list[Dart] = []
        self.corners: dict[int, list[tuple[list[Dart], int]]] = defaultdict(list)  # face, next vertex on it
        for face in self.faces:
            for vertex, other in face:
                self.corners[vertex].append((face, other))

    def opened_at(self, vertex: int) -> list[int]:
        """The vertex's neighbours, turned so that its best face lies between the last and the first."""
        _, first = max(self.corners[vertex], key=lambda corner: (corner[0] is self.outer, len(corner[0])))
        neighbors = self.lists[vertex]
        index = neighbors.index(first)
        return neighbors[index:] + neighbors[:index]

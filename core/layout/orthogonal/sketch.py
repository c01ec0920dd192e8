"""What the steps hand on before there is any geometry: the strands, and their planarization."""

from typing import Final, final

from core.support.arrays import NONE
from core.support.deadline import checkpoint


@final
class Strand:
    """The plan's edges that run side by side between two nodes, from left to right as seen from the source."""

    def __init__(self, source: int, target: int, edges: list[int]) -> None:
        self.source: Final = source
        self.target: Final = target
        self.edges: Final = edges


@final
class Outline:
    """The strands of a plan. Each is in the `core`, is one of the `loops` at boxes, or is the `stalk` of a box."""

    def __init__(self, strands: list[Strand], node_count: int) -> None:
        self.strands: Final = strands
        self.node_count: Final = node_count
        self.core: list[int] = []
        self.loops: Final[list[int]] = []
        self.peeled: Final[list[int]] = []  # the boxes of the hanging trees, each before the one that it hangs from
        self.stalk: Final = [NONE] * node_count  # box -> the strand by which it hangs
        self.children: Final[list[list[int]]] = [[] for _ in range(node_count)]
        self.weight: Final = [1] * node_count  # box -> the number of boxes that hang from it, with itself

    def hang(self, leaf: int, stem: int, strand: int) -> None:
        """Note that a box hangs from another by a strand."""
        self.peeled.append(leaf)
        self.stalk[leaf] = strand
        self.children[stem].append(leaf)
        self.weight[stem] += self.weight[leaf]


@final
class Sketch:
    """A plane graph of the core and of the clusters' borders.

    The plan's nodes are its first vertices. The others are junctions, where strands and borders cross or meet. Darts
    2e and 2e + 1 are the two directions of edge e, and each has its face on its left. The even dart runs the way of
    its strand, or clockwise round its cluster. The strands of trees and loops have an edge each, but no place in
    `around`.
    """

    def __init__(self, outline: Outline) -> None:
        self.outline: Final = outline
        self.around: Final[list[list[int]]] = [[] for _ in range(outline.node_count)]  # vertex -> its darts, clockwise
        self.head: Final[list[int]] = []
        self.owner: Final[list[int]] = []  # edge -> its strand, or ~cluster for a part of a border
        self.path: Final[list[list[int]]] = [[] for _ in outline.strands]  # strand -> its edges, from its source
        self.outermost: Final[dict[int, int]] = {}  # strand -> a place in its path that is in as few clusters as any
        self.crossings = 0
        for strand in outline.loops + [outline.stalk[box] for box in outline.peeled]:
            self.add_edge(outline.strands[strand].source, outline.strands[strand].target, strand)

    def add_junction(self) -> int:
        """Add a vertex that is no node of the plan, and return it."""
        self.around.append([])
        return len(self.around) - 1

    def add_edge(self, tail: int, head: int, owner: int) -> int:
        """Add the next edge of a strand or a border, and return its even dart. The caller puts it into `around`."""
        if owner >= 0:
            self.path[owner].append(len(self.owner))
        self.owner.append(owner)
        self.head.append(head)
        self.head.append(tail)
        return len(self.head) - 2

    def label_edge(self, strand: int) -> int:
        """Return the edge of a strand that is to have its labels."""
        path = self.path[strand]
        return path[self.outermost.get(strand, len(path) // 2)]


@final
class Faces:
    """An embedding of a sketch, with its faces. `around` is the sketch's own, or another order of the same darts."""

    def __init__(self, sketch: Sketch, around: list[list[int]]) -> None:
        self.around: Final = around
        self.following: Final = [NONE] * len(sketch.head)  # dart -> the next dart of its face
        self.left_of: Final = [NONE] * len(sketch.head)  # dart -> its face
        self.darts: Final[list[list[int]]] = []  # face -> its darts, in turn
        for darts in around:
            for index in range(len(darts)):
                self.following[darts[index - 1] ^ 1] = darts[index]
        checkpoint()
        for first in range(len(sketch.head)):
            if self.following[first] != NONE and self.left_of[first] == NONE:
                self._walk(first)

    def outside(self, sketch: Sketch) -> list[int]:
        """Return the faces that lie in no cluster."""
        is_inside = [False] * len(self.darts)
        waiting = [self.left_of[2 * edge + 1] for edge, owner in enumerate(sketch.owner) if owner < 0]
        while len(waiting) > 0:
            face = waiting.pop()
            if not is_inside[face]:
                is_inside[face] = True
                waiting += [self.left_of[dart ^ 1] for dart in self.darts[face] if sketch.owner[dart >> 1] >= 0]
        return [face for face in range(len(self.darts)) if not is_inside[face]]

    def _walk(self, dart: int) -> None:
        darts: list[int] = []
        while self.left_of[dart] == NONE:
            self.left_of[dart] = len(self.darts)
            darts.append(dart)
            dart = self.following[dart]
        self.darts.append(darts)

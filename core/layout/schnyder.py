"""Schnyder's straight-line drawing on the (n-2) by (n-2) grid, in linear time.

Peeling the triangulation from its top splits the inner edges into three trees, rooted at the three
outer corners. A corner's three paths to the roots cut the triangulation into three regions, and the
numbers of corners in two of them are its coordinates.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.plane.augmentation import Mesh
from core.plane.plane_graph import PlaneGraph
from core.proofs import Drawing, Embedding, Tiling
from core.support.arrays import NONE, Stack, backwards, bump, filled, identity, put
from core.support.deadline import tick

_INSIDE: Final = 0
_ON_CONTOUR: Final = 1
_PEELED: Final = 2


def grid_drawing(embedding: Embedding) -> Drawing:
    """Draw an embedding on the grid, with the triangles that prove the drawing free of crossings."""
    size: i64 = len(embedding.rotation.start) - 1
    if size < 3:
        return Drawing(identity(size), filled(size, 0))
    mesh = Mesh(embedding)
    trees = _Peeling(mesh.plane).trees(mesh.outside)
    drawing = Drawing(filled(size, 0), filled(size, 0), Tiling(mesh.vertex_at, mesh.plane.head, mesh.plane.following))
    _count_regions(mesh, trees[0], trees[1], trees[2], drawing.x)
    _count_regions(mesh, trees[1], trees[2], trees[0], drawing.y)
    return drawing


@final
class _Tree:
    def __init__(self, root: i64, parent: vec[i32], downwards: vec[i32]) -> None:
        self.root: Final = root
        self.parent: Final = parent
        self.downwards: Final = downwards  # It lists the inner corners, each after its parent.

    def subtree_sizes(self) -> vec[i32]:
        """Return the number of corners in each corner's subtree."""
        sizes = filled(len(self.parent), 1)
        for index in range(len(self.downwards) - 1, i64(-1), -1):
            tick(index)
            corner = self.downwards[index]
            bump(sizes, self.parent[corner], sizes[corner])
        return sizes

    def path_sums(self, values: vec[i32], less: i64) -> vec[i32]:
        """Return for each corner the sum, over its path to the root, of each value minus `less`."""
        sums = filled(len(self.parent), values[self.root] - less)
        for corner in self.downwards:
            tick(corner)
            sums[corner] = i32(sums[self.parent[corner]] + values[corner] - less)
        return sums


def _count_regions(mesh: Mesh, own: _Tree, ahead: _Tree, behind: _Tree, coordinate: vec[i32]) -> None:
    """Set one coordinate of each corner to the size of its region opposite the root of `own`.

    That region consists of the subtrees of `own` along the corner's other two paths, less one of those paths.
    """
    sizes = own.subtree_sizes()
    along_ahead, along_behind = ahead.path_sums(sizes, 0), behind.path_sums(sizes, 1)
    for corner in own.downwards:
        tick(corner)
        coordinate[mesh.vertex_at[corner]] = i32(along_ahead[corner] + along_behind[corner] - sizes[corner])
    coordinate[mesh.vertex_at[own.root]] = i32(mesh.plane.size - 2)
    coordinate[mesh.vertex_at[behind.root]] = 1


@final
class _Peeling:
    """The contour runs from the left corner to the right. A corner with no chord can be taken off."""

    def __init__(self, mesh: PlaneGraph) -> None:
        self.mesh: Final = mesh
        self.state: Final = filled(mesh.size, _INSIDE)
        self.left: Final = filled(mesh.size, NONE)  # It holds the neighbour on the contour, and later the parent.
        self.right: Final = filled(mesh.size, NONE)
        self.above: Final = filled(mesh.size, NONE)
        self.chords: Final = filled(mesh.size, 0)
        self.candidates: Final = Stack()

    def trees(self, outside: i64) -> list[_Tree]:
        """Peel the whole mesh, and return the trees at its left, right and top corners."""
        mesh = self.mesh
        left, top, right = mesh.tail(outside), mesh.head[outside], mesh.head[mesh.following[outside]]
        self.state[left] = self.state[right] = _ON_CONTOUR
        self.chords[left] = self.chords[right] = 2  # These two are never peeled.
        self._join(left, top)
        self._join(top, right)
        self._peel(top)
        order = Stack(mesh.size)
        while self.candidates.size > 0:
            corner = self.candidates.pop()
            if self.state[corner] == _ON_CONTOUR and self.chords[corner] == 0:
                tick(order.size)
                order.push(corner)
                self._peel(corner)
        peeled = order.to_vec()
        built = backwards(peeled)
        return [
            _Tree(left, self.left, built),
            _Tree(right, self.right, built),
            _Tree(top, self.above, peeled),
        ]

    def _peel(self, corner: i64) -> None:
        mesh = self.mesh
        left, right = self.left[corner], self.right[corner]
        self.state[corner] = _PEELED
        dart = mesh.leaving[corner]
        while mesh.head[dart] != right:
            dart = mesh.clockwise(dart)
        while mesh.head[dart] != left:
            onward = mesh.clockwise(dart)
            self._join(mesh.head[onward], mesh.head[dart])
            dart = onward
        if self.right[left] == right:
            self._lose_chord(left)
            self._lose_chord(right)
        exposed = self.right[left]
        while exposed != right:
            put(self.above, exposed, corner)
            self._expose(exposed)
            exposed = self.right[exposed]

    def _join(self, left: i64, right: i64) -> None:
        put(self.right, left, right)
        put(self.left, right, left)

    def _lose_chord(self, corner: i64) -> None:
        bump(self.chords, corner, -1)
        self.candidates.push(corner)

    def _expose(self, corner: i64) -> None:
        mesh = self.mesh
        self.state[corner] = _ON_CONTOUR
        self.candidates.push(corner)
        dart = mesh.leaving[corner]
        while True:
            other = mesh.head[dart]
            if self.state[other] == _ON_CONTOUR and other != self.left[corner] and other != self.right[corner]:
                bump(self.chords, corner)
                bump(self.chords, other)
            dart = mesh.clockwise(dart)
            if dart == mesh.leaving[corner]:
                return

"""What the algorithms hand to the checkers: plain data, with no logic."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

K5: Final = "K5"
K33: Final = "K3,3"


@final
class Rotation:
    """The neighbours of v, clockwise, are `neighbors[start[v]:start[v+1]]`.

    An index into `neighbors` is a dart. In a multigraph, `edges` gives each dart's edge as sent.
    """

    def __init__(self, start: vec[i32], neighbors: vec[i32], edges: vec[i32] | None = None) -> None:
        self.start: Final = start
        self.neighbors: Final = neighbors
        self.edges: Final = edges


@final
class Subdivision:
    """A subdivided K5 or K3,3. The first three branch vertices of a K3,3 are one side."""

    def __init__(self, kind: str, branch_vertices: vec[i32], paths: list[vec[i32]]) -> None:
        self.kind: Final = kind
        self.branch_vertices: Final = branch_vertices
        self.paths: Final = paths


@final
class Separation:
    """No path joins `one` and `other` once `cut_vertex` (which may be NONE) is taken out."""

    def __init__(self, cut_vertex: i64, one: i64, other: i64) -> None:
        self.cut_vertex: Final = cut_vertex
        self.one: Final = one
        self.other: Final = other


@final
class Pages:
    """Chords split into two sets without crossings. Each set is a flat list of pairs."""

    def __init__(self, first: vec[i32], second: vec[i32]) -> None:
        self.first: Final = first
        self.second: Final = second


@final
class OddCycle:
    """An odd number of chords, as a flat list of pairs, each crossing the next."""

    def __init__(self, ends: vec[i32]) -> None:
        self.ends: Final = ends


@final
class Tiling:
    """Triangles that prove a drawing free of crossings.

    Darts 2e and 2e+1 are the two directions of edge e, and the graph's edges come first. Dart d leads
    to the corner `head[d]`, which is the vertex `vertex_at[head[d]]`, and `following[d]` is the next
    dart of its triangle.
    """

    def __init__(self, vertex_at: vec[i32], head: vec[i32], following: vec[i32]) -> None:
        self.vertex_at: Final = vertex_at
        self.head: Final = head
        self.following: Final = following


@final
class Drawing:
    """A point for each vertex, y upwards."""

    def __init__(self, x: vec[i32], y: vec[i32], tiling: Tiling | None = None) -> None:
        self.x: Final = x
        self.y: Final = y
        self.tiling: Final = tiling

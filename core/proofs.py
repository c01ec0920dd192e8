"""What the algorithms hand to the checkers: plain data, with no logic."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

K5: Final = "K5"
K33: Final = "K3,3"


@final
class Rotation:
    """The neighbours of v, clockwise, are `neighbors[start[v]:start[v+1]]`.

    An index into `neighbors` is a dart. In a multigraph, `edges` gives each dart's edge as sent.
    """

    def __init__(self, start: vec[i64], neighbors: vec[i64], edges: vec[i64] | None = None) -> None:
        self.start = start
        self.neighbors = neighbors
        self.edges = edges


@final
class Subdivision:
    """A subdivided K5 or K3,3. The first three branch vertices of a K3,3 are one side."""

    def __init__(self, kind: str, branch_vertices: vec[i64], paths: list[vec[i64]]) -> None:
        self.kind = kind
        self.branch_vertices = branch_vertices
        self.paths = paths


@final
class Separation:
    """No path joins `one` and `other` once `cut_vertex` (which may be NONE) is taken out."""

    def __init__(self, cut_vertex: i64, one: i64, other: i64) -> None:
        self.cut_vertex = cut_vertex
        self.one = one
        self.other = other


@final
class Pages:
    """Chords split into two sets without crossings. Each set is a flat list of pairs."""

    def __init__(self, first: vec[i64], second: vec[i64]) -> None:
        self.first = first
        self.second = second


@final
class OddCycle:
    """An odd number of chords, as a flat list of pairs, each crossing the next."""

    def __init__(self, ends: vec[i64]) -> None:
        self.ends = ends

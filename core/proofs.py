"""What the algorithms hand to the checkers: plain data, with no logic."""

from typing import Any, Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.deadline import tick

K5: Final = "K5"
K33: Final = "K3,3"
K4: Final = "K4"
K23: Final = "K2,3"

CYCLE: Final = 0
BOND: Final = 1
RIGID: Final = 2
NODE_TYPES: Final = ["S", "P", "R"]

CROSSING: Final = "crossing"
VERTEX_ON_EDGE: Final = "vertex_on_edge"
SAME_POINT: Final = "same_point"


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
    """A subdivided K5, K3,3, K4 or K2,3. The first three branch vertices of a K3,3 are one side; of a K2,3, two."""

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
    """A point with integer coordinates for each vertex, with y running upwards."""

    def __init__(self, x: vec[i32], y: vec[i32], tiling: Tiling | None = None) -> None:
        self.x: Final = x
        self.y: Final = y
        self.tiling: Final = tiling


@final
class Points:
    """A point for each vertex, with y running upwards.

    `x` and `y` are doubles. A coordinate that is an integer which no double holds is rounded there, and its true value
    is in `exact`, under the key `2 * vertex + axis`.
    """

    def __init__(self, x: vec[float], y: vec[float], exact: dict[int, int] | None = None) -> None:
        self.x: Final = x
        self.y: Final = y
        self.exact: Final = exact or {}
        self.is_in_doubles: Final = not exact

    def exactly(self, vertex: i64) -> tuple[Any, Any]:
        """Return the true coordinates of a vertex, each a float or an int.

        The type is not `float | int`, because mypyc reads that as `float`, and would round the integers.
        """
        x: Any = self.exact.get(2 * vertex)
        y: Any = self.exact.get(2 * vertex + 1)
        if x is None:
            x = self.x[vertex]
        if y is None:
            y = self.y[vertex]
        return x, y

    def reordered(self, order: vec[i32]) -> "Points":
        """Return the points of the vertices in `order`, numbered by their places in it."""
        x, y, exact = self.x[: len(order)], self.y[: len(order)], dict[int, int]()
        for index in range(len(order)):
            tick(index)
            vertex = order[index]
            x[index], y[index] = self.x[vertex], self.y[vertex]
            if self.is_in_doubles:
                continue
            for axis in range(i64(2)):
                if 2 * vertex + axis in self.exact:
                    exact[2 * index + axis] = self.exact[2 * vertex + axis]
        return Points(x, y, exact)


@final
class Conflict:
    """Why a straight-line drawing is no embedding.

    `vertices` are the ends of two edges that cross, a vertex and the ends of the edge under it, or two on one point.
    """

    def __init__(self, kind: str, vertices: vec[i32]) -> None:
        self.kind: Final = kind
        self.vertices: Final = vertices


@final
class Embedding:
    """A rotation, and what places it in the plane. A step is a pair of vertices, and names the face on its left.

    `outer` has a step of each component's outer face; a vertex without edges steps to itself. `hosts` has, for each
    of those, a step of the face that the component lies in, or a pair of NONE. `points` are a drawing of all this.
    """

    def __init__(
        self,
        rotation: Rotation,
        outer: vec[i32] | None = None,
        hosts: vec[i32] | None = None,
        points: Points | None = None,
    ) -> None:
        self.rotation: Final = rotation
        self.outer: Final = outer
        self.hosts: Final = hosts
        self.points: Final = points


@final
class Dual:
    """The regions into which an embedding cuts the plane. Region 0 is the outside.

    `outer` lists the outer face of each component, and `region` gives each face its region. `ends` is a flat list of
    the edges, and `sides[k]` is the region on the left of the step from `ends[k]` to `ends[k ^ 1]`. Where there are
    points, `areas` has the area of each region.
    """

    def __init__(
        self, outer: vec[i32], region: vec[i32], ends: vec[i32], sides: vec[i32], areas: vec[float] | None
    ) -> None:
        self.outer: Final = outer
        self.region: Final = region
        self.ends: Final = ends
        self.sides: Final = sides
        self.areas: Final = areas


@final
class Triangulation:
    """The edges added, as a flat list of pairs, and the rotation of the graph with them."""

    def __init__(self, added: vec[i32], rotation: Rotation) -> None:
        self.added: Final = added
        self.rotation: Final = rotation


@final
class Decomposition:
    """Blocks and their SPQR trees, as ranges within flat lists.

    Block b has the vertices from `start[b]` and the nodes from `first_node[b]`. Node k is of `kind[k]`, and has the
    edges from `first_edge[k]`. Edge e joins `ends[2e]` and `ends[2e+1]`. A virtual one has a twin in `neighbor[e]`.
    """

    def __init__(
        self,
        start: vec[i32],
        vertices: vec[i32],
        first_node: vec[i32],
        kind: vec[i32],
        first_edge: vec[i32],
        ends: vec[i32],
        neighbor: vec[i32],
    ) -> None:
        self.start: Final = start
        self.vertices: Final = vertices
        self.first_node: Final = first_node
        self.kind: Final = kind
        self.first_edge: Final = first_edge
        self.ends: Final = ends
        self.neighbor: Final = neighbor


@final
class Crowded:
    """A subgraph, as a flat list of pairs, with no cycle shorter than `girth` and too many edges to be planar."""

    def __init__(self, ends: vec[i32], girth: i64) -> None:
        self.ends: Final = ends
        self.girth: Final = girth


@final
class Bound:
    """A proof that at least `value` edges must be removed, or that there are at least `value` crossings.

    It consists of subgraphs that share no edge, none of which is planar. Where repeated edges count, the value grows
    with the repeats of the edges in those subgraphs.
    """

    def __init__(self, value: i64, crowded: list[Crowded], subdivisions: list[Subdivision]) -> None:
        self.value: Final = value
        self.crowded: Final = crowded
        self.subdivisions: Final = subdivisions


@final
class Crossings:
    """Which edges cross, and in which order along each edge. The crossings are numbered from 0 to `count - 1`.

    A route is an edge with its crossings. Route r runs from `ends[2r]` to `ends[2r+1]`, through the crossings
    `passed[start[r]:start[r+1]]`.
    """

    def __init__(self, count: i64, ends: vec[i32], start: vec[i32], passed: vec[i32]) -> None:
        self.count: Final = count
        self.ends: Final = ends
        self.start: Final = start
        self.passed: Final = passed


@final
class Bends:
    """Route r runs from `ends[2r]` to `ends[2r+1]`, through the bends from `start[r]` to `start[r+1]`.

    In a drawing, the bends are the points after the vertices.
    """

    def __init__(self, ends: vec[i32], start: vec[i32]) -> None:
        self.ends: Final = ends
        self.start: Final = start

"""Checks of answers that name the edges which were sent. An edge is known here by its position among those."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, filled
from core.support.deadline import tick
from core.verify.rotation import Faces

_INSIDE: Final = 0
_OUTSIDE: Final = 1


def check_named_edges(graph: Graph, pairs: vec[i32], edges: vec[i32], what: str) -> None:
    """Check that edge k joins the vertices of pair k, in either direction."""
    if 2 * len(edges) != len(pairs):
        raise Flaw(f"the {what} have {len(pairs) >> 1} edges and {len(edges)} ids")
    for index in range(len(edges)):
        tick(index)
        edge, one, other = edges[index], pairs[2 * index], pairs[2 * index + 1]
        if edge == NONE:
            raise Flaw(f"the {what} have more edges from {{}} to {{}} than were sent", one, other)
        first, second = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if not ((first == one and second == other) or (first == other and second == one)):
            raise Flaw(f"in the {what}, the edge from {{}} to {{}} has the id of another edge", one, other)


def check_no_edge_twice(graph: Graph, edges: vec[i32], what: str) -> vec[i32]:
    """Check that these edges are distinct. Return for each edge sent whether it is among them."""
    is_listed = filled(len(graph.ends) >> 1, 0)
    for edge in edges:
        tick(edge)
        if is_listed[edge]:
            raise Flaw(
                f"one edge from {{}} to {{}} is twice in the {what}", graph.ends[2 * edge], graph.ends[2 * edge + 1]
            )
        is_listed[edge] = 1
    return is_listed


def check_each_edge_once(graph: Graph, edges: vec[i32], what: str, with_loops: bool = True) -> None:
    """Check that these are all the edges sent, each once. Without `with_loops`, a loop need not be among them."""
    is_listed = check_no_edge_twice(graph, edges, what)
    for edge in range(len(is_listed)):
        tick(edge)
        one, other = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if not is_listed[edge] and (with_loops or one != other):
            raise Flaw(f"one edge from {{}} to {{}} is missing from the {what}", one, other)


def check_all_upwards(graph: Graph, number: vec[i32], pairs: vec[i32], edges: vec[i32]) -> None:
    """Check that every edge but the loops is directed once, from its end with the lower number."""
    check_named_edges(graph, pairs, edges, "directed edges")
    check_each_edge_once(graph, edges, "directed edges", with_loops=False)
    for at in range(0, len(pairs), 2):
        if number[pairs[at]] >= number[pairs[at + 1]]:
            raise Flaw("the edge from {} to {} does not point upwards", pairs[at], pairs[at + 1])


def edges_of_faces(rotation: Rotation, faces: Faces) -> vec[i32]:
    """Return the edge by which each step of `faces.vertices` leaves its vertex, or NONE at a vertex without edges.

    The rotation is a multigraph's, and these are the faces that `check_rotation` traced from it, with their darts.
    """
    edges = rotation.edges
    assert edges is not None
    darts_of = filled(len(edges), NONE)  # the two darts of each edge
    first_dart = filled(faces.count, NONE)
    for dart in range(len(edges)):
        tick(dart)
        slot = 2 * edges[dart]
        darts_of[slot if darts_of[slot] == NONE else slot + 1] = i32(dart)
        if first_dart[faces.of_dart[dart]] == NONE:
            first_dart[faces.of_dart[dart]] = i32(dart)
    found = filled(faces.start[faces.count], NONE)
    for face in range(faces.count):
        dart = first_dart[face]
        if dart == NONE:
            continue
        for step in range(faces.start[face], faces.start[face + 1]):
            tick(step)
            edge, head = edges[dart], rotation.neighbors[dart]
            found[step] = i32(edge)
            back = darts_of[2 * edge] + darts_of[2 * edge + 1] - dart
            dart = back + 1 if back + 1 < rotation.start[head + 1] else rotation.start[head]
    return found


def rotation_from_face_edges(graph: Graph, faces: Faces, face_edges: vec[i32]) -> Rotation:
    """Return the rotation under which each face goes on as listed. It must then pass `check_rotation`."""
    end_left = filled(len(face_edges), NONE)  # for each step, the index in `graph.ends` of the end that it leaves
    is_left = filled(len(graph.ends), 0)
    for step in range(len(face_edges)):
        tick(step)
        if face_edges[step] == NONE:
            continue
        end = 2 * face_edges[step]
        if graph.ends[end] != faces.vertices[step] or is_left[end]:
            end += 1
        if graph.ends[end] != faces.vertices[step] or is_left[end]:
            raise Flaw(
                "a face leaves {} by an edge that is not there, or that another step takes", faces.vertices[step]
            )
        end_left[step], is_left[end] = i32(end), 1
    clockwise = filled(len(graph.ends), NONE)  # for each end, the next one round its vertex
    an_end = filled(graph.size, NONE)
    for face in range(faces.count):
        previous = end_left[faces.start[face + 1] - 1]
        for step in range(faces.start[face], faces.start[face + 1]):
            tick(step)
            if previous != NONE:
                clockwise[previous ^ 1] = an_end[faces.vertices[step]] = i32(end_left[step])
            previous = end_left[step]
    start, neighbors, edges = filled(graph.size + 1, 0), Stack(), Stack()
    for vertex in range(graph.size):
        end = an_end[vertex]
        while end != NONE and is_left[end]:
            tick(edges.size)
            is_left[end] = 0
            neighbors.push(graph.ends[end ^ 1])
            edges.push(end >> 1)
            end = clockwise[end]
        start[vertex + 1] = i32(edges.size)
    return Rotation(start, neighbors.to_vec(), edges.to_vec())


def with_edges_between(graph: Graph, faces: Faces, face_edges: vec[i32]) -> Faces:
    """Return the faces as walks in which each vertex is followed by its edge, so that `check_faces` compares both."""
    start, walks = faces.start[:], Stack(2 * len(face_edges))
    for face in range(len(start)):
        start[face] = i32(2 * start[face])
    for step in range(len(face_edges)):
        tick(step)
        walks.push_pair(faces.vertices[step], graph.size + 1 + face_edges[step])
    return Faces(start, walks.to_vec())


def check_sides_of_every_edge(
    graph: Graph, faces: Faces, face_edges: vec[i32], region: vec[i32], sides: vec[i32]
) -> None:
    """Check that `sides[k]` is the region on the left of the step from `graph.ends[k]` to the edge's other end.

    A loop has no direction, so its two sides may come in either order.
    """
    is_matched = filled(len(sides), 0)
    for face in range(faces.count):
        for step in range(faces.start[face], faces.start[face + 1]):
            tick(step)
            if face_edges[step] == NONE:
                continue
            vertex, end = faces.vertices[step], 2 * face_edges[step]
            if graph.ends[end] != vertex or sides[end] != region[face] or is_matched[end]:
                end += 1
            if graph.ends[end] != vertex or sides[end] != region[face] or is_matched[end]:
                one, other = graph.ends[end - 1], graph.ends[end]
                raise Flaw(
                    f"region {region[face]} lies beside an edge from {{}} to {{}}, and is not stated", one, other
                )
            is_matched[end] = 1


def check_sides_of_cycle(
    graph: Graph,
    faces: Faces,
    face_edges: vec[i32],
    cycle: vec[i32],
    cycle_edges: vec[i32],
    inside: vec[i32],
    outside: vec[i32],
) -> None:
    """Check that the edges of each face agree on the side of the cycle that it lies on.

    The three lists must already be known to hold each edge once. A face that runs with the cycle is outside it.
    """
    side_of = filled(len(graph.ends) >> 1, NONE)
    for edge in inside:
        side_of[edge] = _INSIDE
    for edge in outside:
        side_of[edge] = _OUTSIDE
    leaves = filled(len(side_of), NONE)
    for index in range(len(cycle)):
        leaves[cycle_edges[index]] = i32(cycle[index])
    for face in range(faces.count):
        agreed: i64 = NONE
        for step in range(faces.start[face], faces.start[face + 1]):
            tick(step)
            edge = face_edges[step]
            side = side_of[edge]
            if side == NONE and len(cycle) > 1:  # a cycle that is one loop has no direction
                side = _OUTSIDE if leaves[edge] == faces.vertices[step] else _INSIDE
            if side != NONE and agreed != NONE and side != agreed:
                raise Flaw("a face at {} lies both inside and outside the cycle", faces.vertices[step])
            agreed = max(agreed, side)


def check_no_shared_end(ends: vec[i32], routes: vec[i32]) -> None:
    """Check that the two routes of each crossing have four different ends. Route r has `ends[2r]` and `ends[2r+1]`."""
    for at in range(0, len(routes), 2):
        tick(at >> 1)
        a, b = ends[2 * routes[at]], ends[2 * routes[at] + 1]
        c, d = ends[2 * routes[at + 1]], ends[2 * routes[at + 1] + 1]
        if a == c or a == d or b == c or b == d:
            raise Flaw("an edge from {} to {} crosses one from {} to {}, although they share an end", a, b, c, d)

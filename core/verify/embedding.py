"""Checks of what is said about an embedding beyond its rotation: its faces, its outside, its triangulation."""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import Embedding, Rotation, Triangulation
from core.support.arrays import NONE, Stack, bump, filled, identity
from core.support.deadline import tick
from core.verify.drawing import check_clockwise
from core.verify.rotation import Faces, check_rotation
from core.verify.sweep import Nesting


def check_embedding(graph: Graph, embedding: Embedding, with_darts: bool = False) -> tuple[Faces, vec[i32]]:
    """Check an embedding's rotation, its outer faces, and that it agrees with its points if it has any.

    Return the faces, and the outer one of each component in the order of the components.
    """
    rotation, outer = embedding.rotation, embedding.outer
    faces = check_rotation(graph, rotation, with_darts or outer is not None)
    if embedding.points is not None:
        check_clockwise(rotation, embedding.points)
    if outer is None:
        return faces, faces.outer(graph)
    return faces, check_outer_faces(graph, faces, faces_at(rotation, faces, outer))


def faces_at(rotation: Rotation, faces: Faces, steps: vec[i32]) -> vec[i32]:
    """Return the face on the left of each step.

    A step from a vertex without edges names that vertex's face, and a step from NONE gets NONE.
    """
    lone_face = filled(len(rotation.start), NONE)
    for face in range(faces.count):
        vertex = faces.vertices[faces.start[face]]
        if rotation.start[vertex] == rotation.start[vertex + 1]:
            lone_face[vertex] = i32(face)
    found = locate(rotation.start, rotation.neighbors, steps)
    for index in range(len(found)):
        tail = steps[2 * index]
        if tail == NONE:
            continue
        if found[index] != NONE:
            found[index] = i32(faces.of_dart[found[index]])
        elif lone_face[tail] != NONE:
            found[index] = i32(lone_face[tail])
        else:
            raise Flaw("the step from {} to {} is on no face", tail, steps[2 * index + 1])
    return found


def check_outer_faces(graph: Graph, faces: Faces, outer: vec[i32]) -> vec[i32]:
    """Check that there is one outer face for each component, and return them in the order of the components."""
    leaders, face_of, ordered = graph.leaders(), filled(graph.size, NONE), Stack()
    for face in outer:
        if not 0 <= face < faces.count:
            raise Flaw(f"there is no face {face}")
        leader = leaders[faces.vertices[faces.start[face]]]
        if face_of[leader] != NONE:
            raise Flaw("the component of {} has two outer faces", leader)
        face_of[leader] = i32(face)
    for vertex in range(graph.size):
        if leaders[vertex] == vertex:
            if face_of[vertex] == NONE:
                raise Flaw("the component of {} has no outer face", vertex)
            ordered.push(face_of[vertex])
    return ordered.to_vec()


def check_outside(graph: Graph, faces: Faces, outer: vec[i32], chosen: vec[i32]) -> None:
    """Check that each chosen vertex is on one of the outer faces."""
    is_outside = filled(graph.size, 0)
    for face in outer:
        for at in range(faces.start[face], faces.start[face + 1]):
            is_outside[faces.vertices[at]] = 1
    for vertex in chosen:
        if not is_outside[vertex]:
            raise Flaw("{} is not on the outer face", vertex)


def check_unnested(graph: Graph, rotation: Rotation, faces: Faces, nesting: Nesting, chosen: vec[i32]) -> None:
    """Check that no chosen vertex is in a component that lies within an inner face of another."""
    outer, hosts = faces_at(rotation, faces, nesting.outer), faces_at(rotation, faces, nesting.hosts)
    leaders, is_open, is_free = graph.leaders(), filled(faces.count, 0), filled(graph.size, 0)
    for index in range(len(outer)):
        if hosts[index] == NONE or is_open[hosts[index]]:  # a host comes before what lies in it
            is_open[outer[index]] = 1
            is_free[leaders[nesting.outer[2 * index]]] = 1
    for vertex in chosen:
        if not is_free[leaders[vertex]]:
            raise Flaw("{} is enclosed by another component", vertex)


def check_no_common_face(graph: Graph, faces: Faces, chosen: vec[i32]) -> None:
    """Check that in some component, no face has all of that component's chosen vertices."""
    leaders, is_chosen, needed = graph.leaders(), filled(graph.size, 0), filled(graph.size, 0)
    for vertex in chosen:
        if not is_chosen[vertex]:
            is_chosen[vertex] = 1
            bump(needed, leaders[vertex])
    met_by, is_served = filled(graph.size, NONE), filled(graph.size, 0)
    for face in range(faces.count):
        tick(face)
        found: i64 = 0
        for at in range(faces.start[face], faces.start[face + 1]):
            vertex = faces.vertices[at]
            if is_chosen[vertex] and met_by[vertex] != face:
                met_by[vertex] = i32(face)
                found += 1
        leader = leaders[faces.vertices[faces.start[face]]]
        if found == needed[leader]:
            is_served[leader] = 1
    for vertex in chosen:
        if not is_served[leaders[vertex]]:
            return
    raise Flaw("the chosen vertices do share a face")


def rotation_from_faces(graph: Graph, faces: Faces) -> Rotation:
    """Return the rotation that a list of faces describes. It is not checked: `check_rotation` must follow.

    Where a face runs u, v, w, the neighbour w comes after u round v.
    """
    back, forth = Stack(), Stack()
    for face in range(faces.count):
        begin, end = faces.start[face], faces.start[face + 1]
        if end - begin == 1:  # a vertex without edges
            continue
        for at in range(begin, end):
            tick(at)
            back.push_pair(faces.vertices[at], faces.vertices[at - 1 if at > begin else end - 1])
            forth.push_pair(faces.vertices[at], faces.vertices[at + 1 if at + 1 < end else begin])
    before = locate(graph.start, graph.neighbors, back.to_vec())
    after = locate(graph.start, graph.neighbors, forth.to_vec())
    following = identity(len(graph.neighbors))
    for index in range(len(before)):
        if after[index] == NONE:
            raise Flaw(
                "a face steps from {} to {}, which is no edge", forth.items[2 * index], forth.items[2 * index + 1]
            )
        if before[index] != NONE:  # otherwise the step into this vertex is no edge, and is refused in its turn
            following[before[index]] = i32(after[index])
    neighbors = filled(len(graph.neighbors), 0)
    for vertex in range(graph.size):
        tick(vertex)
        dart = graph.start[vertex]
        for place in range(graph.start[vertex], graph.start[vertex + 1]):
            neighbors[place], dart = i32(graph.neighbors[dart]), following[dart]
    return Rotation(graph.start, neighbors)


def check_faces(traced: Faces, listed: Faces) -> vec[i32]:
    """Check that the listed faces are the traced ones, in any order and from any start.

    Return, for each listed face, the traced face that it is.
    """
    if listed.count != traced.count:
        raise Flaw(f"{listed.count} faces are listed, and the rotation has {traced.count}")
    unmatched: dict[tuple[int, ...], list[int]] = {}
    match = filled(listed.count, NONE)
    for face in range(traced.count):
        tick(face)
        if _is_same_walk(traced, listed, face):
            match[face] = i32(face)
        else:
            unmatched.setdefault(_least_turn(traced, face), []).append(face)
    for face in range(listed.count):
        tick(face)
        if match[face] == NONE:
            twins = unmatched.get(_least_turn(listed, face))
            if not twins:
                raise Flaw(f"face {face} is no face of the rotation, or is listed twice")
            match[face] = i32(twins.pop())
    return match


def _is_same_walk(one: Faces, other: Faces, face: i64) -> bool:
    if one.length(face) != other.length(face):
        return False
    for step in range(one.length(face)):
        if one.vertices[one.start[face] + step] != other.vertices[other.start[face] + step]:
            return False
    return True


def _least_turn(faces: Faces, face: i64) -> tuple[int, ...]:
    """The walk, from the start that makes it least. Two candidates race, and the loser skips what they shared."""
    walk, size = faces.vertices[faces.start[face] : faces.start[face + 1]], faces.length(face)
    one, other, shared = i64(0), i64(1), i64(0)
    while max(one, other, shared) < size:
        difference = walk[(one + shared) % size] - walk[(other + shared) % size]
        if difference == 0:
            shared += 1
            continue
        if difference > 0:
            one += shared + 1
        else:
            other += shared + 1
        if one == other:
            other += 1
        shared = 0
    return tuple(extend(walk[min(one, other) :], walk[: min(one, other)]))


def check_triangulation(graph: Graph, triangulation: Triangulation) -> Faces:
    """Check that the graph with the added edges is simple and planar, and has 3n-6 edges. Return its faces."""
    whole = Graph(graph.size, extend(graph.simple_ends(), triangulation.added))
    if whole.loops or whole.parallel_edges:
        raise Flaw("an added edge is a loop, or is there already")
    needed = 3 * graph.size - 6 if graph.size > 2 else max(graph.size - 1, i64(0))
    if whole.edge_count != needed:
        raise Flaw(f"a triangulation has {needed} edges, not {whole.edge_count}")
    return check_rotation(whole, triangulation.rotation)


def check_extends(rotation: Rotation, larger: Rotation) -> None:
    """Check that round each vertex, the larger rotation has the neighbours of the other in the same order."""
    place = filled(len(rotation.start), NONE)
    for vertex in range(len(rotation.start) - 1):
        tick(vertex)
        begin, end = rotation.start[vertex], rotation.start[vertex + 1]
        for dart in range(begin, end):
            place[rotation.neighbors[dart]] = i32(dart)
        expected: i64 = NONE
        for dart in range(larger.start[vertex], larger.start[vertex + 1]):
            own = place[larger.neighbors[dart]]
            if own >= begin:
                if expected != NONE and own != expected:
                    raise Flaw("the order of the edges at {} has changed", vertex)
                expected = own + 1 if own + 1 < end else begin

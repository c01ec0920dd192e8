"""Embeddings with chosen vertices on the outer face.

They exist exactly when the graph stays planar with one more vertex, the apex, that is joined to the chosen ones.
The face in which the apex stood is then the outer one. With all vertices chosen, this decides outerplanarity.
"""

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.graph import Graph, with_apex
from core.planarity.engines import SEGMENTS, embed
from core.plane.plane_graph import Copy
from core.proofs import K4, K5, K23, Embedding, Rotation, Subdivision
from core.support.arrays import NONE, Stack, bump, filled, identity, listed
from core.support.deadline import tick


def embed_with_outer(graph: Graph, chosen: vec[i32], algorithm: str = SEGMENTS) -> Embedding | Subdivision:
    """Return an embedding with the chosen vertices on its outer faces, or a subdivision that forbids one.

    The subdivision is in the graph with the apex, which is the vertex `graph.size`.
    """
    proof = embed(with_apex(graph, chosen), algorithm)
    if isinstance(proof, Subdivision):
        return proof
    neighbors, leaders = Stack(len(graph.neighbors)), graph.leaders()
    corner = filled(graph.size, NONE)  # leader -> a vertex whose list starts where the apex was
    for vertex in range(graph.size):
        tick(vertex)
        begin, end = proof.start[vertex], proof.start[vertex + 1]
        cut = begin
        for dart in range(begin, end):
            if proof.neighbors[dart] == graph.size:
                cut, corner[leaders[vertex]] = dart, i32(vertex)
        for dart in range(cut, end):
            if proof.neighbors[dart] != graph.size:
                neighbors.push(proof.neighbors[dart])
        for dart in range(begin, cut):
            neighbors.push(proof.neighbors[dart])
    rotation, outer = Rotation(graph.start, neighbors.to_vec()), Stack()
    for leader in range(graph.size):
        if leaders[leader] == leader:
            vertex = leader if corner[leader] == NONE else corner[leader]
            outer.push_pair(vertex, rotation.neighbors[graph.start[vertex]] if graph.degree(vertex) > 0 else vertex)
    return Embedding(rotation, outer.to_vec())


def choose_outer(graph: Graph, rotation: Rotation, chosen: vec[i32]) -> Embedding | None:
    """Make the longest face that has all of a component's chosen vertices its outer face.

    The rotation stays as it is. Return None if some component has no such face.
    """
    plane, leaders = Copy(rotation, len(rotation.neighbors)).plane, graph.leaders()
    is_chosen, needed = filled(graph.size, 0), filled(graph.size, 0)
    for vertex in chosen:
        bump(needed, leaders[vertex], 1 - is_chosen[vertex])
        is_chosen[vertex] = 1
    face, met_by = filled(plane.darts, NONE), filled(graph.size, NONE)
    best, longest = filled(graph.size, NONE), filled(graph.size, 0)
    for first in range(plane.darts):
        if face[first] == NONE:
            plane.mark_face(first, face, first)
            darts, leader = plane.walk(first), leaders[plane.head[first]]
            missing = needed[leader]
            for dart in darts:
                vertex = plane.head[dart]
                if is_chosen[vertex] and met_by[vertex] != first:
                    met_by[vertex] = i32(first)
                    missing -= 1
            if missing == 0 and len(darts) > longest[leader]:
                best[leader], longest[leader] = i32(first), i32(len(darts))
    outer = Stack()
    for leader in range(graph.size):
        if leaders[leader] != leader:
            continue
        if graph.degree(leader) == 0:
            outer.push_pair(leader, leader)
        elif best[leader] == NONE:
            return None
        else:
            outer.push_pair(plane.tail(best[leader]), plane.head[best[leader]])
    return Embedding(rotation, outer.to_vec())


def outerplanar_order(graph: Graph, shorten: bool = True) -> vec[i32] | Subdivision:
    """Return the vertices round a circle in which no two edges cross, or a subdivision of K4 or K2,3.

    `shorten` is passed on to `embed`.
    """
    proof = embed(with_apex(graph, identity(graph.size)), SEGMENTS, shorten)
    if isinstance(proof, Rotation):
        return proof.neighbors[proof.start[graph.size] :]
    return _without_a_branch(proof, graph.size)


def _without_a_branch(subdivision: Subdivision, apex: i64) -> Subdivision:
    """K5 less a vertex is K4, and K3,3 less a vertex is K2,3. The one to go is one whose paths hold the apex."""
    branches = subdivision.branch_vertices
    gone = branches[0]
    for path in subdivision.paths:
        for vertex in path:
            if vertex == apex:
                gone = apex if path[-1] == apex else path[0]
    kept = [vertex for vertex in branches if vertex != gone]
    paths = [path for path in subdivision.paths if path[0] != gone and path[-1] != gone]
    if subdivision.kind == K5:
        return Subdivision(K4, listed(*kept), paths)
    if gone in list(branches[:3]):
        return Subdivision(K23, listed(*kept), paths)
    return Subdivision(K23, extend(listed(*kept[3:]), branches[:3]), paths)  # the side of two comes first

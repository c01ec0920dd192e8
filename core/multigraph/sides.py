"""The side of a Hamiltonian cycle on which each of a multigraph's other edges lies."""

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.proofs import Rotation
from core.support.arrays import Stack, filled
from core.support.deadline import tick


def sides_of_cycle(
    graph: Graph, rotation: Rotation, cycle: vec[i32], cycle_edges: vec[i32]
) -> tuple[vec[i32], vec[i32]]:
    """Return the edges inside the cycle and those outside. Edge k of the cycle leaves `cycle[k]`.

    Clockwise round a vertex come the cycle's next edge, the edges inside, its previous edge, and the edges outside.
    """
    edges = rotation.edges
    assert edges is not None
    inside, outside = Stack(), Stack()
    is_placed = filled(len(graph.ends) >> 1, 0)
    for index in range(len(cycle)):
        begin, end = rotation.start[cycle[index]], rotation.start[cycle[index] + 1]
        previous_edge = cycle_edges[(index + len(cycle) - 1) % len(cycle)]
        dart = begin
        while edges[dart] != cycle_edges[index]:
            dart += 1
        side = inside
        for _ in range(end - begin - 1):
            tick(dart)
            dart = dart + 1 if dart + 1 < end else begin
            if edges[dart] == previous_edge:
                side = outside
            elif not is_placed[edges[dart]]:
                is_placed[edges[dart]] = 1
                side.push(edges[dart])
    return inside.to_vec(), outside.to_vec()

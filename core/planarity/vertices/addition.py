"""Vertex addition (Even and Tarjan, section 4), with the embedding of Chiba, Nishizeki, Abe and Ozawa (1985).

In an st-numbering of a block, all that is not yet added hangs together, and so lies in one face of what is. The
edges that lead there are the leaves of a PQ-tree, whose orders are those that they can have round that face. The
next vertex fits if its edges can be made consecutive, and their order is then that of its lower neighbours.
"""

from librt.vecs import vec
from mypy_extensions import i32

from core.connectivity.blocks import Blocks
from core.graph import Graph
from core.planarity.vertices.pq_tree import PQTree
from core.proofs import Rotation, Separation
from core.st_numbering import st_number
from core.support.arrays import NONE, Stack, filled, inverse, take_place
from core.support.deadline import tick


def add_vertices(blocks: Blocks) -> Rotation | None:
    """Return a planar rotation, or None if there is none. The edges of a block stay together at a cut vertex."""
    graph = blocks.graph
    cursor, neighbors = graph.start[:], filled(len(graph.neighbors), 0)
    for block in range(blocks.count):
        tick(block)
        members = blocks.members(block)
        if len(members) == 2:
            neighbors[take_place(cursor, members[0])] = i32(members[1])
            neighbors[take_place(cursor, members[1])] = i32(members[0])
            continue
        rotation = _embed_block(blocks.subgraph(block))
        if rotation is None:
            return None
        for vertex in range(len(members)):
            tick(vertex)
            for dart in range(rotation.start[vertex], rotation.start[vertex + 1]):
                neighbors[take_place(cursor, members[vertex])] = i32(members[rotation.neighbors[dart]])
    return Rotation(graph.start, neighbors)


def _embed_block(block: Graph) -> Rotation | None:
    order = st_number(block, 0, block.neighbors[0])
    assert not isinstance(order, Separation)
    number, tree = inverse(order, block.size), PQTree()
    waiting, cursor = filled(len(block.neighbors), NONE), block.start[:]  # each vertex's leaves so far
    lower, first = Stack(block.edge_count), filled(block.size + 1, 0)  # each number's lower neighbours, in order
    arriving, leaving = Stack(), Stack()
    for index in range(block.size):
        tick(index)
        vertex = order[index]
        arriving.size = leaving.size = 0
        for place in range(block.start[vertex], cursor[vertex]):
            arriving.push(waiting[place])
        if index > 0 and not tree.reduce(arriving):
            return None
        for dart in range(block.start[vertex], block.start[vertex + 1]):
            if number[block.neighbors[dart]] > index:
                leaving.push(tree.leaf(index))
                waiting[take_place(cursor, block.neighbors[dart])] = i32(leaving.top())
        if index == 0:
            tree.plant(leaving)
        else:
            tree.exchange(index, leaving, lower)
        first[index + 1] = i32(lower.size)
    _correct_directions(tree.nodes.relations, first, lower.items)
    return _complete(block, order, first, lower.items)


def _correct_directions(relations: Stack, first: vec[i32], lower: vec[i32]) -> None:
    """A list is turned round if the Q-node that it was read from was, an odd number of times, later on."""
    is_reversed = filled(len(first), 0)
    while relations.size > 0:
        tick(relations.size)
        is_opposite, later, number = relations.pop(), relations.pop(), relations.pop()
        is_reversed[number] = i32(is_reversed[later] ^ is_opposite)
        if not is_reversed[number]:
            continue
        front, back = first[number], first[number + 1] - 1
        while front < back:
            lower[front], lower[back] = i32(lower[back]), i32(lower[front])
            front, back = front + 1, back - 1


def _complete(block: Graph, order: vec[i32], first: vec[i32], lower: vec[i32]) -> Rotation:
    """ENTIRE-EMBED: search from t along the lists. Each vertex gets its higher neighbours in front, as they come."""
    neighbors, front = filled(len(block.neighbors), 0), filled(block.size, 0)
    for number in range(block.size):
        tick(number)
        front[number] = i32(block.start[order[number] + 1] - (first[number + 1] - first[number]))
        for at in range(first[number], first[number + 1]):
            neighbors[front[number] + at - first[number]] = i32(order[lower[at]])
    cursor, is_met, path = first[:], filled(block.size, 0), Stack()
    path.push(block.size - 1)
    while path.size > 0:
        number = path.top()
        if cursor[number] == first[number + 1]:
            path.size -= 1
            continue
        tick(cursor[number])
        other = lower[take_place(cursor, number)]
        front[other] = i32(front[other] - 1)
        neighbors[front[other]] = i32(order[number])
        if not is_met[other]:
            is_met[other] = 1
            path.push(other)
    return Rotation(block.start, neighbors)

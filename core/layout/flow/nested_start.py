"""First drawings of a network with clusters.

The vertices keep a topological order. The borders of the clusters are drawn first, side by side in a random order where
they overlap. The other vertices are then put in one by one. That can fail where a cluster stands between two ends of an
edge, and another order may then do better.
"""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.flow.insertion import Inserter
from core.layout.flow.network import ABOVE, BELOW, Network, side_of
from core.layout.flow.sweep import Sweep
from core.limits import Limits
from core.support.arrays import NONE, Stack, bump, filled, identity, inverse, put
from core.support.deadline import checkpoint
from core.support.random import Random


def draw_nested(inserter: Inserter, order: vec[i32], random: Random, limits: Limits) -> bool:
    """Fill the inserter's empty drawing. Return False if a cluster is in the way of a wire."""
    network, sweep = inserter.network, inserter.sweep
    place_of = inverse(order, network.vertex_count)
    for vertex in order:
        if not network.takes_row[vertex]:
            _append_top_or_bottom(sweep, vertex, random)
    for vertex in _spreading_order(network, random):
        before = after = place_of[vertex]
        while before >= 0 and sweep.time[order[before]] == NONE:
            before -= 1
        while after < len(order) and sweep.time[order[after]] == NONE:
            after += 1
        earliest = sweep.time[order[before]] + 1 if before >= 0 else i64(0)
        latest = sweep.time[order[after]] if after < len(order) else sweep.size
        if not inserter.add_vertex(vertex, earliest, latest, 0):
            return False
        if sweep.crossings > limits.max_crossings:
            raise limits.exceeded("max_crossings")
    return True


def tight_order(network: Network, random: Random) -> vec[i32]:
    """Return a random topological order in which clusters overlap little.

    It finishes one cluster after another, taking only what must come before. A top comes as late as it can, and a
    bottom as early.
    """
    goals = identity(network.vertex_count)
    random.shuffle(goals, len(goals))
    waiting = Stack()
    for takes_row in range(i64(2)):
        for vertex in goals:
            if network.takes_row[vertex] != takes_row and network.bottom[vertex] == NONE:
                waiting.push(vertex)
    order = Stack(network.vertex_count)
    is_placed = filled(network.vertex_count, 0)
    arcs_seen = filled(network.vertex_count, 0)  # above each vertex; the one from its cluster's top is the last
    placed_above = filled(network.vertex_count, 0)
    while waiting.size:
        checkpoint()
        vertex = waiting.top()
        above, below = side_of(vertex, ABOVE), side_of(vertex, BELOW)
        if is_placed[vertex]:
            waiting.pop()
        elif arcs_seen[vertex] < network.arc_count(above):
            turn = network.degree[above] * (1 - network.takes_row[vertex])  # a bottom looks at its borders last
            index = (arcs_seen[vertex] + turn) % network.arc_count(above)
            waiting.push(network.tail[network.arcs[network.start[above] + index]])
            bump(arcs_seen, vertex)
        else:
            put(is_placed, vertex, 1)
            order.push(vertex)
            for place in range(network.start[below], network.start[below + 1]):
                head = network.head[network.arcs[place]]
                bump(placed_above, head)
                is_bottom = not network.takes_row[head] and network.bottom[head] == NONE
                if is_bottom and placed_above[head] == network.arc_count(side_of(head, ABOVE)):
                    waiting.push(head)
    return order.to_vec()


def _append_top_or_bottom(sweep: Sweep, vertex: i64, random: Random) -> None:
    checkpoint()
    network = sweep.network
    side = i64(ABOVE) if network.bottom[vertex] == NONE else i64(BELOW)
    left_border = network.wire_at(side_of(vertex, side), 0)
    sweep.add_port(vertex, side, 0, left_border)
    sweep.add_port(vertex, side, 1, network.wire_at(side_of(vertex, side), 1))
    if side == ABOVE:
        sweep.append(vertex, sweep.left[left_border])
        return
    gaps = Stack()
    gap = network.left_rim
    while gap != network.right_rim:
        if network.region_to_right[gap] == network.region[vertex]:
            gaps.push(gap)
        gap = sweep.right[gap]
    sweep.append(vertex, gaps.items[random.below(gaps.size)])


def _spreading_order(network: Network, random: Random) -> vec[i32]:
    """Return the vertices that take a row, as breadth-first searches from a random one find them."""
    found = Stack()
    is_found = filled(network.vertex_count, 0)
    first = random.below(network.vertex_count)
    done: i64 = 0
    for offset in range(network.vertex_count):
        root = (first + offset) % network.vertex_count
        if network.takes_row[root] and not is_found[root]:
            put(is_found, root, 1)
            found.push(root)
        while done < found.size:
            vertex = found.items[done]
            done += 1
            for index in range(network.wires_at(vertex)):
                other = network.other_end(network.nth_wire(vertex, index), vertex)
                if not is_found[other]:
                    put(is_found, other, 1)
                    found.push(other)
    return found.to_vec()

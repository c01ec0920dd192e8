"""The check that a diagram's edges run one way, but for some that break cycles."""

# build: interpreted

from itertools import pairwise

from core.errors import Flaw
from core.model.diagram import Direction
from core.model.plan import Plan
from core.support.deadline import checkpoint
from core.verify.diagram_boxes import Nodes
from core.verify.diagram_routes import Corner

_HEADINGS = {"down": (0, 1), "right": (1, 0), "up": (0, -1), "left": (-1, 0)}


def check_flow(nodes: Nodes, routes: list[list[Corner]], reversed_edges: list[int], direction: Direction) -> None:
    """Check that the edges which go against the direction are just those listed, and that each lies on a cycle.

    A loop has no way to follow the flow, and nor has an edge between a cluster and something inside it. A cycle may
    also be one among siblings, each taken with all that it holds: if edges go round three clusters several times, one
    of them can only pass the middle cluster by running backwards.
    """
    listed = set(reversed_edges)
    if len(listed) < len(reversed_edges) or not all(0 <= position < len(routes) for position in listed):
        raise Flaw("the reversed edges must be positions of edges, each named once")
    forward = []
    for position, edge in enumerate(nodes.plan.edges):
        checkpoint()
        is_nested = nodes.holds(edge.source, edge.target) or nodes.holds(edge.target, edge.source)
        if edge.source == edge.target or is_nested:
            continue
        forward.append(position)
        fault = _fault(nodes, position, routes[position], direction)
        if fault and position not in listed:
            raise Flaw(f"{nodes.describe_edge(position)} is not listed as reversed, but {fault}")
        if not fault and position in listed:
            raise Flaw(f"{nodes.describe_edge(position)} is listed as reversed, but follows the flow")
    if not listed:
        return
    component = _strong_components(_precedence(nodes.plan, forward))
    siblings = {position: _siblings_joined(nodes, position) for position in forward}
    later_siblings: list[list[int]] = [[] for _ in nodes.plan.nodes]
    for source, target in siblings.values():
        later_siblings[source].append(target)
    sibling_component = _strong_components(later_siblings)
    for position in sorted(listed.intersection(forward)):
        edge = nodes.plan.edges[position]
        source, target = siblings[position]
        is_on_cycle = component[2 * edge.source + 1] == component[2 * edge.target]
        if not is_on_cycle and sibling_component[source] != sibling_component[target]:
            raise Flaw(f"{nodes.describe_edge(position)} is reversed, but lies on no cycle")


def _fault(nodes: Nodes, position: int, corners: list[Corner], direction: Direction) -> str:
    """Return how the edge goes against the direction, or nothing if it does not."""
    along_x, along_y = _HEADINGS[direction]

    def progress(x: int, y: int) -> int:
        return along_x * x + along_y * y

    edge = nodes.plan.edges[position]
    source, target = nodes.extents[edge.source], nodes.extents[edge.target]
    source_ends = max(progress(source.left, source.top), progress(source.right, source.bottom))
    target_begins = min(progress(target.left, target.top), progress(target.right, target.bottom))
    if target_begins < source_ends:
        return "its target does not lie wholly beyond its source"
    if any(progress(*end) < progress(*start) for start, end in pairwise(corners)):
        return "a piece of it runs backwards"
    return ""


def _siblings_joined(nodes: Nodes, position: int) -> tuple[int, int]:
    """Return the outermost nodes that are or hold one end of an edge, and do not hold the other."""

    def outermost(node: int, other: int) -> int:
        while (parent := nodes.plan.nodes[node].parent) is not None and not nodes.holds(parent, other):
            node = parent
        return node

    checkpoint()
    edge = nodes.plan.edges[position]
    return outermost(edge.source, edge.target), outermost(edge.target, edge.source)


def _precedence(plan: Plan, edges: list[int]) -> list[list[int]]:
    """Return what must come after what. Vertex 2k stands for where node k begins, and 2k + 1 for where it ends."""
    later: list[list[int]] = [[] for _ in range(2 * len(plan.nodes))]
    for position, node in enumerate(plan.nodes):
        later[2 * position].append(2 * position + 1)
        if node.parent is not None:
            later[2 * node.parent].append(2 * position)
            later[2 * position + 1].append(2 * node.parent + 1)
    for position in edges:
        edge = plan.edges[position]
        later[2 * edge.source + 1].append(2 * edge.target)
    return later


def _strong_components(later: list[list[int]]) -> dict[int, int]:
    """Return a vertex that stands for the strong component of each vertex, by Kosaraju's two searches."""
    earlier: list[list[int]] = [[] for _ in later]
    for vertex, successors in enumerate(later):
        for successor in successors:
            earlier[successor].append(vertex)
    component: dict[int, int] = {}
    for root in reversed(_finishing_order(later)):
        waiting = [root]
        while waiting:
            checkpoint()
            vertex = waiting.pop()
            if vertex not in component:
                component[vertex] = root
                waiting += earlier[vertex]
    return component


def _finishing_order(later: list[list[int]]) -> list[int]:
    """Return the vertices in the order in which a depth-first search is done with them."""
    finished = []
    seen = set()
    waiting = [(vertex, False) for vertex in range(len(later))]
    while waiting:
        checkpoint()
        vertex, is_done = waiting.pop()
        if is_done:
            finished.append(vertex)
        elif vertex not in seen:
            seen.add(vertex)
            waiting.append((vertex, True))
            waiting += [(successor, False) for successor in later[vertex]]
    return finished

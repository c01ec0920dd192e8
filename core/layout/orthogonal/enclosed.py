"""Drawing apart what a cluster encloses and no edge joins to its border.

Such contents are a diagram of their own. They are drawn first, and then stand in the plan as one box without edges. If
they are all that the cluster has, the whole cluster stands as a box. What is left is connected by edges and borders.
"""

# build: interpreted

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from core.layout.diagram.moving import bounds_of, moved
from core.layout.diagram.pieces import in_pieces
from core.layout.orthogonal.figure import FRAME_MARGIN, PIXEL, TITLE_INSET
from core.model.plan import DiagramLayout, Plan, PlanEdge, PlanNode, Rectangle, Route, Size
from core.support.deadline import checkpoint

_PADDING = 14
_INSET = TITLE_INSET // PIXEL
_TITLE_GAP = _PADDING - FRAME_MARGIN // PIXEL


@dataclass
class _Part:
    """A plan that is drawn by itself, with the positions that its nodes and edges have in the whole."""

    plan: Plan
    nodes: list[int] = field(default_factory=list)
    edges: list[int] = field(default_factory=list)


def with_contents_apart(
    plan: Plan, draw_contents: Callable[[Plan], DiagramLayout], draw_rest: Callable[[Plan], DiagramLayout]
) -> DiagramLayout:
    """Return a layout of the plan. `draw_contents` gets plans that are nested less deeply than this one."""
    depth = _depths(plan)
    is_enclosed, is_entered = _find_enclosed(plan, depth)
    parts, position = _split(plan, depth, is_enclosed)
    rest = parts.pop(None)
    contents = {cluster: in_pieces(part.plan, draw_contents) for cluster, part in parts.items() if cluster is not None}
    stand_in = {}
    for cluster in rest.nodes:
        node = rest.plan.nodes[position[cluster]]
        if not node.is_cluster:
            continue
        _, _, width, height = bounds_of(contents.get(cluster, DiagramLayout([], [])))
        size = Size(math.ceil(width), math.ceil(height))
        if not is_entered[cluster]:
            stand_in[cluster] = position[cluster]
            rest.plan.nodes[position[cluster]] = PlanNode(_framed(size, node.size), may_grow=True, parent=node.parent)
        elif cluster in contents:
            stand_in[cluster] = len(rest.plan.nodes)
            rest.plan.nodes.append(PlanNode(size, parent=position[cluster]))

    drawn = draw_rest(rest.plan)
    whole = DiagramLayout([Rectangle(0, 0, 0, 0)] * len(plan.nodes), [Route([])] * len(plan.edges))
    _copy_into(whole, rest, drawn)
    for cluster, box in stand_in.items():
        room, title = drawn.nodes[box], plan.nodes[cluster].size
        if not is_entered[cluster]:
            if title.width > 0 and title.height > 0:
                whole.titles[cluster] = Rectangle(room.x + _INSET, room.y, *title)
            above = _top_padding(title) - _PADDING
            room = room._replace(y=room.y + above, height=room.height - above)
        if cluster in contents:
            _copy_into(whole, parts[cluster], _centred(contents[cluster], room))
    return whole


def _depths(plan: Plan) -> list[int]:
    depths = []
    for node in plan.nodes:
        checkpoint()
        depth, parent = 0, node.parent
        while parent is not None:
            depth, parent = depth + 1, plan.nodes[parent].parent
        depths.append(depth)
    return depths


def _find_enclosed(plan: Plan, depth: list[int]) -> tuple[list[bool], list[bool]]:
    """Return which nodes no path joins to their cluster's border, and which clusters have an edge from inside."""
    parent = [-1 if node.parent is None else node.parent for node in plan.nodes]
    siblings: list[list[int]] = [[] for _ in plan.nodes]  # those that an edge joins to the node or to its contents
    waiting = [node for node in range(len(plan.nodes)) if depth[node] == 0]
    is_entered = [False] * len(plan.nodes)
    for edge in plan.edges:
        checkpoint()
        deeper, other = edge.source, edge.target
        while parent[deeper] != parent[other]:
            if depth[deeper] < depth[other]:
                deeper, other = other, deeper
            waiting.append(deeper)
            deeper = parent[deeper]
            is_entered[deeper] = True
        siblings[deeper].append(other)
        siblings[other].append(deeper)
    is_enclosed = [True] * len(plan.nodes)
    while waiting:
        checkpoint()
        node = waiting.pop()
        if is_enclosed[node]:
            is_enclosed[node] = False
            waiting += siblings[node]
    return is_enclosed, is_entered


def _split(plan: Plan, depth: list[int], is_enclosed: list[bool]) -> tuple[dict[int | None, _Part], list[int]]:
    """Return the enclosed contents by their cluster, with the rest under None, and each node's position in its part."""
    holder: list[int | None] = [None] * len(plan.nodes)
    for node in sorted(range(len(plan.nodes)), key=depth.__getitem__):
        parent = plan.nodes[node].parent
        if parent is not None:
            holder[node] = parent if holder[parent] is None and is_enclosed[node] else holder[parent]
    parts = {cluster: _Part(replace(plan, nodes=[], edges=[])) for cluster in dict.fromkeys(holder)}
    position = []
    for node, cluster in enumerate(holder):
        position.append(len(parts[cluster].nodes))
        parts[cluster].nodes.append(node)
    for node_plan, cluster in zip(plan.nodes, holder, strict=True):
        checkpoint()
        parent = None if node_plan.parent is None or node_plan.parent == cluster else position[node_plan.parent]
        parts[cluster].plan.nodes.append(replace(node_plan, parent=parent))
    for number, edge in enumerate(plan.edges):
        checkpoint()
        part = parts[holder[edge.source]]
        part.edges.append(number)
        part.plan.edges.append(PlanEdge(position[edge.source], position[edge.target], edge.label))
    return parts, position


def _top_padding(title: Size) -> float:
    return max(_PADDING, title.height + _TITLE_GAP)


def _framed(contents: Size, title: Size) -> Size:
    width = max(contents.width + 2 * _PADDING, title.width + 2 * _INSET)
    return Size(width, contents.height + _top_padding(title) + _PADDING)


def _centred(layout: DiagramLayout, room: Rectangle) -> DiagramLayout:
    x, y, width, height = bounds_of(layout)
    return moved(layout, room.x + (room.width - width) // 2 - x, room.y + (room.height - height) // 2 - y)


def _copy_into(whole: DiagramLayout, part: _Part, layout: DiagramLayout) -> None:
    for node, rectangle in zip(part.nodes, layout.nodes, strict=False):
        whole.nodes[node] = rectangle
    for edge, route in zip(part.edges, layout.routes, strict=True):
        whole.routes[edge] = route
    whole.titles.update({part.nodes[cluster]: title for cluster, title in layout.titles.items()})

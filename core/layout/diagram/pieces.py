"""Splitting a plan into connected pieces, and packing the layouts of the pieces into one."""

# build: interpreted

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from core.layout.diagram.moving import bounds_of, moved
from core.layout.diagram.packing import pack
from core.model.plan import DiagramLayout, Plan, PlanEdge, Rectangle, Route, Size
from core.support.deadline import checkpoint


@dataclass
class Piece:
    """A connected part of a plan, with the positions that its nodes and edges have in the whole."""

    plan: Plan
    nodes: list[int] = field(default_factory=list)
    edges: list[int] = field(default_factory=list)


def split(plan: Plan) -> list[Piece]:
    """Return the parts of a plan that no edge joins and no cluster shares. Each keeps the plan's order."""
    first_node = _first_nodes(plan)
    pieces: dict[int, Piece] = {}
    position_in_piece = []
    for node, first in enumerate(first_node):
        if first == node:
            pieces[first] = Piece(replace(plan, nodes=[], edges=[]))
        position_in_piece.append(len(pieces[first].nodes))
        pieces[first].nodes.append(node)
    for position, node_plan in enumerate(plan.nodes):
        checkpoint()
        parent = None if node_plan.parent is None else position_in_piece[node_plan.parent]
        pieces[first_node[position]].plan.nodes.append(replace(node_plan, parent=parent))
    for position, edge in enumerate(plan.edges):
        checkpoint()
        piece = pieces[first_node[edge.source]]
        piece.edges.append(position)
        piece.plan.edges.append(PlanEdge(position_in_piece[edge.source], position_in_piece[edge.target], edge.label))
    return list(pieces.values())


def in_pieces(plan: Plan, draw: Callable[[Plan], DiagramLayout]) -> DiagramLayout:
    """Lay out each connected piece of a plan with `draw`, and return them packed, starting at the origin."""
    pieces = split(plan)
    layouts = [draw(piece.plan) for piece in pieces]
    bounds = [_on_whole_numbers(bounds_of(layout)) for layout in layouts]
    corners = pack([Size(bound.width, bound.height) for bound in bounds], max(plan.spacing, 1))
    whole = DiagramLayout([Rectangle(0, 0, 0, 0)] * len(plan.nodes), [Route([])] * len(plan.edges))
    for piece, layout, bound, (x, y) in zip(pieces, layouts, bounds, corners, strict=True):
        placed = moved(layout, x - bound.x, y - bound.y)
        for node, rectangle in zip(piece.nodes, placed.nodes, strict=True):
            whole.nodes[node] = rectangle
        for edge, route in zip(piece.edges, placed.routes, strict=True):
            whole.routes[edge] = route
        whole.titles.update({piece.nodes[cluster]: title for cluster, title in placed.titles.items()})
        whole.reversed += [piece.edges[edge] for edge in placed.reversed]
    whole.reversed.sort()
    return whole


def _on_whole_numbers(bounds: Rectangle) -> Rectangle:
    x, y = math.floor(bounds.x), math.floor(bounds.y)
    return Rectangle(x, y, math.ceil(bounds.x + bounds.width) - x, math.ceil(bounds.y + bounds.height) - y)


def _first_nodes(plan: Plan) -> list[int]:
    """Return, for each node, the first node of its piece."""
    joined: list[list[int]] = [[] for _ in plan.nodes]
    links = [(edge.source, edge.target) for edge in plan.edges]
    links += [(position, node.parent) for position, node in enumerate(plan.nodes) if node.parent is not None]
    for one, other in links:
        joined[one].append(other)
        joined[other].append(one)
    first: dict[int, int] = {}
    for start in range(len(plan.nodes)):
        waiting = [start]
        while waiting:
            checkpoint()
            node = waiting.pop()
            if node not in first:
                first[node] = start
                waiting += joined[node]
    return [first[node] for node in range(len(plan.nodes))]

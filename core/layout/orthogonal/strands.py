"""The first step: the edges of a plan as strands, with the loops and the hanging trees set aside.

A strand is one edge, or several between the same two nodes that run side by side. Loops and trees can be added to any
drawing without a crossing, so only what is left, the core, needs a planarization and a flow.
"""

# build: interpreted

from collections import deque

from core.layout.orthogonal.sketch import Outline, Strand
from core.model.plan import Plan
from core.support.deadline import checkpoint


def outline_of(plan: Plan) -> Outline:
    """Return the strands of a connected plan, sorted into the core, the trees and the loops."""
    outline = Outline(_strands_of(plan), len(plan.nodes))
    incident: list[set[int]] = [set() for _ in plan.nodes]
    for number, strand in enumerate(outline.strands):
        if strand.source == strand.target and not plan.nodes[strand.source].is_cluster:
            outline.loops.append(number)
        else:
            incident[strand.source].add(number)
            incident[strand.target].add(number)
    _peel_trees(plan, outline, incident)
    outline.core = sorted({number for numbers in incident for number in numbers})
    return outline


def _strands_of(plan: Plan) -> list[Strand]:
    """Only the two outer edges of a strand have room for a label, so more labels need more strands."""
    strands = []
    repeats: dict[tuple[int, int], list[int]] = {}
    for position, edge in enumerate(plan.edges):
        checkpoint()
        if edge.source == edge.target:
            strands.append(Strand(edge.source, edge.target, [position]))
        else:
            repeats.setdefault((min(edge.source, edge.target), max(edge.source, edge.target)), []).append(position)
    for positions in repeats.values():
        checkpoint()
        first = plan.edges[positions[0]]
        labelled = [position for position in positions if plan.edges[position].label is not None]
        plain = [position for position in positions if plan.edges[position].label is None]
        strands.append(Strand(first.source, first.target, labelled[:1] + plain + labelled[1:2]))
        for index in range(2, len(labelled), 2):
            strands.append(Strand(first.source, first.target, labelled[index : index + 2]))
    return strands


def _peel_trees(plan: Plan, outline: Outline, incident: list[set[int]]) -> None:
    """Take off, again and again, a box whose only strand leads to another box of the same cluster."""
    root = _root_of_tree(plan, outline, incident)
    waiting = deque(range(len(plan.nodes)))
    while waiting:
        checkpoint()
        leaf = waiting.popleft()
        if len(incident[leaf]) != 1 or leaf == root:
            continue
        (number,) = incident[leaf]
        strand = outline.strands[number]
        stem = strand.source + strand.target - leaf
        one, other = plan.nodes[leaf], plan.nodes[stem]
        if one.is_cluster or other.is_cluster or one.parent != other.parent:
            continue
        incident[leaf].clear()
        incident[stem].remove(number)
        outline.hang(leaf, stem, number)
        waiting.append(stem)


def _root_of_tree(plan: Plan, outline: Outline, incident: list[set[int]]) -> int | None:
    """Return the root that a tree's arrows show, or the end of a chain. Any other tree is peeled to its centre."""
    strands = [strand for strand in outline.strands if strand.source != strand.target]
    if len(strands) != len(plan.nodes) - 1 or any(node.is_cluster for node in plan.nodes):
        return None
    nodes = set(range(len(plan.nodes)))
    for roots in (nodes - {strand.target for strand in strands}, nodes - {strand.source for strand in strands}):
        is_chain = all(len(numbers) <= 2 for numbers in incident)
        if is_chain:
            return min(nodes, key=lambda node: (len(incident[node]), node not in roots, node))
        if len(roots) == 1:
            return min(roots)
    return None

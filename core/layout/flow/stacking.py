"""A first order of all boxes and clusters from top to bottom, which decides the edges that run backwards.

A cluster is *closed* if the order has nothing else between its top and its bottom. Then it is in no edge's way, and a
drawing always exists. But a path that leaves a closed cluster and comes back is a cycle, and costs a reversed edge. So
such clusters are left *open*, with other nodes beside them, as long as the edges can be routed round them.
"""

# build: interpreted

from typing import NamedTuple

from core.layout.flow.cycles import acyclic_order, strong_components, topological_order
from core.layout.flow.hierarchy import Hierarchy
from core.model.plan import Plan
from core.support.deadline import checkpoint


class Stacking(NamedTuple):
    """`order` has each box once and each cluster twice, for its top and its bottom."""

    order: list[int]
    reversed: list[int]
    open_clusters: set[int]


def first_stacking(plan: Plan, hierarchy: Hierarchy) -> Stacking:
    """Return the order with all clusters closed, unless opening some saves reversed edges."""
    closed = stack(plan, hierarchy, set())
    if not closed.reversed or not hierarchy.clusters:
        return closed
    opened = stack(plan, hierarchy, _clusters_on_cycles(plan, hierarchy))
    return opened if len(opened.reversed) < len(closed.reversed) else closed


def stack(plan: Plan, hierarchy: Hierarchy, open_clusters: set[int]) -> Stacking:
    """Return an order with few backward edges in which only the given clusters may be open."""
    while True:
        arcs = _arcs_between_units(plan, hierarchy, open_clusters)
        # Arcs join only units of the same closed cluster, so one order serves for all of those clusters.
        units = acyclic_order(len(plan.nodes), list(arcs.values()))
        place = {unit: index for index, unit in enumerate(units)}
        backwards = [edge for edge, (tail, head) in arcs.items() if place[tail] > place[head]]
        if not open_clusters:
            return Stacking(_unfold(units, hierarchy, open_clusters), backwards, open_clusters)
        to_close = open_clusters & _round_needless_reversals(plan, hierarchy, backwards)
        if not to_close:
            break
        open_clusters = open_clusters - to_close
    forwards = [(tail, head) if place[tail] < place[head] else (head, tail) for tail, head in arcs.values()]
    units = topological_order(forwards, stack(plan, hierarchy, set()).order)
    return Stacking(_unfold(units, hierarchy, open_clusters), backwards, open_clusters)


def _round_needless_reversals(plan: Plan, hierarchy: Hierarchy, backwards: list[int]) -> set[int]:
    """Return the clusters round the reversed edges that lie on no cycle, neither of nodes nor of siblings."""
    arcs = {position: (edge.source, edge.target) for position, edge in enumerate(plan.edges)}
    arcs = {position: arc for position, arc in arcs.items() if hierarchy.can_follow_flow(plan.edges[position])}
    excused = _on_cycles(plan, arcs) | _on_cycles(plan, _arcs_between_units(plan, hierarchy, set()))
    return {cluster for edge in set(backwards) - excused for cluster in hierarchy.ancestors(arcs[edge][0])}


def _on_cycles(plan: Plan, arcs: dict[int, tuple[int, int]]) -> set[int]:
    components = strong_components(len(plan.nodes), list(arcs.values()))
    component_of = {node: index for index, component in enumerate(components) for node in component}
    return {edge for edge, (tail, head) in arcs.items() if component_of[tail] == component_of[head]}


def _arcs_between_units(plan: Plan, hierarchy: Hierarchy, open_clusters: set[int]) -> dict[int, tuple[int, int]]:
    """Return, by edge, the largest boxes or closed clusters that hold one of its ends and not the other."""
    arcs = {}
    for position, edge in enumerate(plan.edges):
        checkpoint()
        branches = hierarchy.branches(edge.source, edge.target)
        if all(branches):
            tail, head = ([node for node in branch if node not in open_clusters][-1] for branch in branches)
            arcs[position] = tail, head
    return arcs


def _clusters_on_cycles(plan: Plan, hierarchy: Hierarchy) -> set[int]:
    """Return the clusters that an edge on a cycle of closed clusters enters or leaves. Ends of edges stay closed."""
    arcs = _arcs_between_units(plan, hierarchy, set())
    found: set[int] = set()
    for position in _on_cycles(plan, arcs):
        for branch in hierarchy.branches(plan.edges[position].source, plan.edges[position].target):
            found.update(branch[1:])
    return found - {end for position in arcs for end in (plan.edges[position].source, plan.edges[position].target)}


def _unfold(units: list[int], hierarchy: Hierarchy, open_clusters: set[int]) -> list[int]:
    """Put the contents of each closed cluster in its place, and each open one round its contents."""
    contents: dict[int | None, list[int]] = {}
    for unit in units:
        if unit not in open_clusters:
            holder = next((cluster for cluster in hierarchy.ancestors(unit) if cluster not in open_clusters), None)
            contents.setdefault(holder, []).append(unit)
    leaves = []
    waiting = contents[None][::-1]
    while waiting:
        unit = waiting.pop()
        if unit in contents:
            waiting += contents[unit][::-1]
        else:
            leaves.append(unit)
    around = {leaf: [leaf] * (leaf in hierarchy.children) + hierarchy.ancestors(leaf) for leaf in leaves}
    last_leaf = {cluster: leaf for leaf in leaves for cluster in around[leaf]}
    first_leaf = {cluster: leaf for leaf in reversed(leaves) for cluster in around[leaf]}
    order = []
    for leaf in leaves:
        checkpoint()
        order += [cluster for cluster in reversed(around[leaf]) if first_leaf[cluster] == leaf]
        if leaf not in hierarchy.children:
            order.append(leaf)
        order += [cluster for cluster in around[leaf] if last_leaf[cluster] == leaf]
    return order

"""Which cluster holds which node."""

# build: interpreted

from core.model.plan import Plan, PlanEdge


class Hierarchy:
    """The tree of a plan's clusters. None stands for the whole diagram."""

    def __init__(self, plan: Plan) -> None:
        self.parent = [node.parent for node in plan.nodes]
        self.clusters = [position for position, node in enumerate(plan.nodes) if node.is_cluster]
        self.children: dict[int | None, list[int]] = {cluster: [] for cluster in [None, *self.clusters]}
        for position, parent in enumerate(self.parent):
            self.children[parent].append(position)

    def ancestors(self, node: int) -> list[int]:
        """Return the clusters round a node, from the inside outwards."""
        found = []
        parent = self.parent[node]
        while parent is not None:
            found.append(parent)
            parent = self.parent[parent]
        return found

    def branches(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """Return for each of two nodes itself and its ancestors, from the inside outwards, less those they share.

        A branch is empty if its node is, or holds, the other.
        """
        first, second = [one, *self.ancestors(one)], [other, *self.ancestors(other)]
        while first and second and first[-1] == second[-1]:
            first.pop()
            second.pop()
        return first, second

    def can_follow_flow(self, edge: PlanEdge) -> bool:
        """Say whether one end could lie beyond the other, which it cannot if it is the other or holds it."""
        return all(self.branches(edge.source, edge.target))

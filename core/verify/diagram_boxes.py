"""Checks of a diagram's boxes and clusters: their sizes, their distances, and what lies inside what."""

# build: interpreted

from collections.abc import Callable

from core.errors import Flaw
from core.model.plan import DiagramLayout, Plan, Rectangle, Size
from core.support.deadline import checkpoint
from core.verify.diagram_geometry import Extent, extent_of, in_units, meeting_pairs


class Nodes:
    """The boxes and clusters of a layout: where they are, which holds which, and what messages call them."""

    def __init__(self, plan: Plan, layout: DiagramLayout, name: Callable[[int], str]) -> None:
        self.plan = plan
        self.extents = [extent_of(rectangle) for rectangle in layout.nodes]
        self.titles = {cluster: extent_of(title) for cluster, title in layout.titles.items()}
        self.children: dict[int | None, list[int]] = {}
        for position, node in enumerate(plan.nodes):
            self.children.setdefault(node.parent, []).append(position)
        self._name = name
        self._entered = [0] * len(plan.nodes)
        self._left = [0] * len(plan.nodes)
        self._walk_the_clusters()

    def holds(self, cluster: int, node: int) -> bool:
        """Say whether the node lies in the cluster, directly or in a cluster within it."""
        return self._entered[cluster] < self._entered[node] < self._left[cluster]

    def describe(self, node: int) -> str:
        """Return words such as "the box a" or "the cluster b"."""
        return f"the {'cluster' if self.plan.nodes[node].is_cluster else 'box'} {self._name(node)}"

    def describe_edge(self, position: int) -> str:
        """Return words such as "edge 3 (a to b)"."""
        edge = self.plan.edges[position]
        return f"edge {position} ({self._name(edge.source)} to {self._name(edge.target)})"

    def _walk_the_clusters(self) -> None:
        """Note when a depth-first walk enters and leaves each node."""
        waiting = list(self.children.get(None, []))
        clock = 0
        while waiting:
            clock += 1
            node = waiting[-1]
            if self._entered[node]:
                self._left[waiting.pop()] = clock
            else:
                self._entered[node] = clock
                waiting += self.children.get(node, [])


def check_size(rectangle: Rectangle, size: Size, may_be_larger: bool, what: str) -> None:
    """Check that a rectangle has the size that the plan gives it."""
    more_width = in_units(rectangle.width) - in_units(size.width)
    more_height = in_units(rectangle.height) - in_units(size.height)
    is_too_small = more_width < 0 or more_height < 0
    is_larger = more_width > 0 or more_height > 0
    if is_too_small or (is_larger and not may_be_larger):
        wanted = f"{'at least ' if may_be_larger else ''}{size.width:.10g} by {size.height:.10g}"
        raise Flaw(f"{what} is {rectangle.width:.10g} by {rectangle.height:.10g}, and must be {wanted}")


def check_nodes(nodes: Nodes, layout: DiagramLayout) -> None:
    """Check the sizes and the spacing, and that each cluster is round its title, its own nodes and no others."""
    for cluster in layout.titles:
        if not 0 <= cluster < len(layout.nodes) or not nodes.plan.nodes[cluster].is_cluster:
            raise Flaw("a title belongs to something that is not a cluster")
    for position, node in enumerate(nodes.plan.nodes):
        checkpoint()
        if node.is_cluster:
            _check_title(nodes, layout, position)
        else:
            check_size(layout.nodes[position], node.size, node.may_grow, nodes.describe(position))
        if node.parent is not None and not nodes.extents[node.parent].surrounds(nodes.extents[position]):
            raise Flaw(f"{nodes.describe(position)} does not lie inside {nodes.describe(node.parent)}")
    for siblings in nodes.children.values():
        _check_siblings(nodes, siblings)
    _check_spacing(nodes)


def _check_title(nodes: Nodes, layout: DiagramLayout, cluster: int) -> None:
    size = nodes.plan.nodes[cluster].size
    what = f"the title of {nodes.describe(cluster)}"
    if cluster not in nodes.titles:
        if size.width > 0 and size.height > 0:
            raise Flaw(f"{what} is missing")
        return
    check_size(layout.titles[cluster], size, True, what)
    if not nodes.extents[cluster].covers(nodes.titles[cluster]):
        raise Flaw(f"{what} does not lie inside it")
    for child in nodes.children.get(cluster, []):
        if nodes.titles[cluster].overlaps(nodes.extents[child]):
            raise Flaw(f"{what} overlaps {nodes.describe(child)}")


def _check_siblings(nodes: Nodes, siblings: list[int]) -> None:
    """Each node lies inside its parent, so if siblings keep apart then no cluster is round a stranger."""
    for one, other in meeting_pairs([nodes.extents[node] for node in siblings]):
        raise Flaw(f"{nodes.describe(siblings[one])} and {nodes.describe(siblings[other])} overlap or touch")


def _check_spacing(nodes: Nodes) -> None:
    """Two boxes are far enough apart if they do not overlap when each is longer and taller by the spacing."""
    spacing = in_units(nodes.plan.spacing)
    boxes = [position for position, node in enumerate(nodes.plan.nodes) if not node.is_cluster]
    grown = []
    for box in boxes:
        left, top, right, bottom = nodes.extents[box]
        grown.append(Extent(left, top, right + spacing, bottom + spacing))
    for one, other in meeting_pairs(grown):
        if grown[one].overlaps(grown[other]):
            both = f"{nodes.describe(boxes[one])} and {nodes.describe(boxes[other])}"
            raise Flaw(f"{both} are nearer than the spacing of {nodes.plan.spacing:.10g}")

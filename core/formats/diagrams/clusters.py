"""The rules that a diagram and its clusters obey, whichever format they come from."""

# build: interpreted

from core.errors import Invalid, clipped
from core.formats.builder import Builder
from core.limits import Limits
from core.model.diagram import Cluster, Node
from core.support.deadline import tick

LARGEST_SIZE = 100_000  # of a box or a label
_LONGEST_INTEGER = 4000  # Python converts no more digits


def refuse_large_diagram(builder: Builder, more_clusters: int = 0) -> None:
    """Refuse a graph that is far too large for a diagram, before time is spent on its looks.

    The operation applies the exact limit. This one allows for the vertices that turn out to be clusters.
    """
    diagram = builder.attributes.diagram
    clusters = more_clusters + (0 if diagram is None else len(diagram.clusters))
    if max(builder.labels.size, builder.edge_count(), clusters) > 2 * builder.limits.max_diagram_boxes:
        raise builder.limits.exceeded("max_diagram_boxes")


def add_parents(builder: Builder, parents: dict[int, int]) -> None:
    """Make a cluster of each vertex that is the parent of another. `parents` leads from a vertex to its parent."""
    diagram = builder.attributes.diagram
    assert diagram is not None
    cluster_of: dict[int, int] = {}
    for vertex in sorted(set(parents.values())):
        cluster_of[vertex] = len(diagram.clusters)
        name = builder.labels.text(vertex)
        is_integer = builder.labels.json(vertex).lstrip("-").isdigit() and len(name) < _LONGEST_INTEGER
        diagram.clusters.append(
            Cluster(int(name) if is_integer else name, diagram.nodes.setdefault(vertex, Node()), vertex)
        )
    for vertex, parent in parents.items():
        diagram.nodes.setdefault(vertex, Node()).parent = cluster_of[parent]
    check_nesting(diagram.clusters, builder.limits)


def check_nesting(clusters: list[Cluster], limits: Limits) -> None:
    """Refuse clusters that lie inside themselves, or that are nested deeper than the limit."""
    depths: dict[int | None, int] = {None: 0}
    for start in range(len(clusters)):
        path: dict[int, None] = {}  # the clusters on the way out, in order, whose depth is not known yet
        cluster: int | None = start
        while cluster is not None and cluster not in depths:
            tick(len(depths) + len(path))
            if cluster in path:
                name = clipped(str(clusters[cluster].name))
                raise Invalid(f"The cluster {name!r} lies inside itself: its parents form a cycle. Remove one of them.")
            path[cluster] = None
            cluster = clusters[cluster].node.parent
        depth = depths[cluster]
        for inner in reversed(path):
            depth += 1
            depths[inner] = depth
        if depth > limits.max_nesting:
            raise limits.exceeded("max_nesting")


def make_names_distinct(clusters: list[Cluster]) -> None:
    """Append a number to the name of each cluster that an earlier one has taken."""
    taken = {cluster.name for cluster in clusters}
    last_number: dict[str | int, int] = {}
    for index, cluster in enumerate(clusters):
        tick(index)
        name = cluster.name
        if name not in last_number:
            last_number[name] = 1
            continue
        while cluster.name in taken:
            last_number[name] += 1
            cluster.name = f"{name} ({last_number[name]})"
        taken.add(cluster.name)

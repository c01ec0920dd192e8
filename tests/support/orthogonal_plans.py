"""Seeded plans for the tests of the orthogonal layout."""

import random

from core.model.plan import Plan, PlanEdge, PlanNode, Size


def plan_of(edges, size=(80, 36)):
    """Return a plan of equal boxes, numbered from 0, with these edges."""
    count = 1 + max(max(edge) for edge in edges)
    return Plan([PlanNode(Size(*size)) for _ in range(count)], [PlanEdge(*edge) for edge in edges])


def awkward_plan(seed, with_clusters, scale=1):
    """Return a plan with some of: loops, repeats, labels, tiny boxes, hubs, deep clusters and edges at clusters.

    A larger `scale` multiplies the numbers of clusters and boxes.
    """
    rng = random.Random(seed)
    tiny, labelled, to_hub = (rng.choice([0, 0, 0.3, 0.9]) for _ in range(3))
    nodes = []
    for _ in range(scale * rng.randint(1, 7) if with_clusters else 0):
        title = rng.choice([Size(0, 0), Size(rng.randint(1, 200), rng.randint(1, 40))])
        nodes.append(PlanNode(title, is_cluster=True, parent=_some_parent(rng, len(nodes))))
    clusters = len(nodes)
    for _ in range(scale * rng.randint(1, 16)):
        is_tiny = rng.random() < tiny
        size = (
            Size(rng.randint(1, 9), rng.randint(1, 9)) if is_tiny else Size(rng.randint(20, 160), rng.randint(20, 70))
        )
        may_grow, is_pointed = rng.random() < 0.3, rng.random() < 0.2
        nodes.append(PlanNode(size, may_grow, parent=_some_parent(rng, clusters), is_pointed=is_pointed))
    first_end = rng.choice([0, clusters])
    edges = []
    for _ in range(rng.randint(0, 2 * len(nodes))):
        source = len(nodes) - 1 if rng.random() < to_hub else rng.randrange(first_end, len(nodes))
        target = rng.randrange(first_end, len(nodes))
        for _ in range(rng.choice([1] * 9 + [2, 2, 5])):
            label = Size(rng.randint(1, 90), rng.randint(1, 30)) if rng.random() < labelled else None
            edges.append(PlanEdge(*rng.sample([source, target], 2), label))
    title_side = rng.choice(["top"] * 5 + ["left", "right", "bottom"])
    return Plan(nodes, edges, rng.choice([18, 18, 18, 1, 7, 61]), title_side)


def _some_parent(rng, clusters):
    return rng.choice([None, clusters - 1, *range(clusters)]) if clusters else None

"""Seeded plans for the flow layout."""

import random

from core.layout.diagram.pieces import in_pieces
from core.layout.flow.layout import flow_layout
from core.limits import Limits
from core.model.plan import Plan, PlanEdge, PlanNode, Size
from core.verify.diagram import check_diagram


def drawn(plan, seed=0, share=1):
    """Return the layout of a plan, and what the checker counted in it."""
    layout = in_pieces(plan, lambda piece: flow_layout(piece, 1, seed, Limits(), share))
    return layout, check_diagram(plan, layout, "down")


def rough_plan(seed, most_boxes=12):
    """Return a plan with any of: cycles, loops, repeats, labels, tiny boxes, nested clusters and edges at them."""
    rng = random.Random(seed)
    nodes = []
    for cluster in range(rng.choice([0, 0, 1, 2, 4, 8])):
        title = rng.choice([Size(0, 0), Size(40, 16), Size(16, rng.randint(40, 300)), Size(201, 17)])
        parent = rng.choice([None, cluster - 1, rng.randrange(cluster)]) if cluster else None
        nodes.append(PlanNode(title, is_cluster=True, parent=parent))
    clusters = list(range(len(nodes)))
    sizes = rng.choice(
        [[Size(60, 36)], [Size(1, 1), Size(8, 8)], [Size(54, 36), Size(171, 25), Size(3, 90), Size(1, 1)]]
    )
    for _ in range(rng.randint(1, most_boxes)):
        parent = rng.choice([None, *clusters])
        nodes.append(PlanNode(rng.choice(sizes), rng.random() < 0.2, parent=parent, is_pointed=rng.random() < 0.2))
    ends = range(rng.choice([0, len(clusters), len(clusters)]), len(nodes))
    is_acyclic, labelled = rng.random() < 0.4, rng.choice([0, 0.3, 1])
    edges = []
    for _ in range(rng.randint(0, 5 * len(nodes) // 2)):
        pair = [rng.choice(ends), rng.choice(ends)]
        for _ in range(rng.choice([1, 1, 1, 1, 1, 1, 2, 3])):
            label = rng.choice([Size(30, 16), Size(101, 45), Size(1, 1)]) if rng.random() < labelled else None
            edges.append(PlanEdge(*(sorted(pair) if is_acyclic else pair), label))
    return Plan(nodes, edges, rng.choice([1, 18, 18, 45]), rng.choice(["top", "right", "bottom", "left"]))

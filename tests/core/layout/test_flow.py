"""The flow layout: every plan passes the checker, and the drawings are good."""

import random
from itertools import combinations, pairwise, product

import pytest

from core.errors import TooLarge
from core.layout.diagram.moving import bounds_of
from core.layout.flow.layout import flow_layout
from core.layout.flow.tension import Tension
from core.limits import Limits
from core.model.plan import Plan, PlanEdge, PlanNode, Size
from support.flow_plans import drawn, rough_plan


def plan_of(edges, parents=(), clusters=0):
    """Return equal boxes numbered from 0, and after them the clusters. `parents` has the cluster of each box."""
    count = max(1 + max((max(edge) for edge in edges), default=0), len(parents))
    nodes = [PlanNode(Size(60, 36)) for _ in range(count)]
    for node, cluster in zip(nodes, parents, strict=False):
        node.parent = None if cluster is None else count + cluster
    nodes += [PlanNode(Size(40, 16), is_cluster=True) for _ in range(clusters)]
    return Plan(nodes, [PlanEdge(*edge) for edge in edges])


def middle(rectangle):
    return rectangle.x + rectangle.width / 2


def shuffled(edges, rng):
    """Return the same graph with other numbers, and its edges in another order."""
    names = list(range(1 + max(map(max, edges))))
    rng.shuffle(names)
    return rng.sample([(names[tail], names[head]) for tail, head in edges], len(edges))


def series_parallel(edge_count, rng):
    """Return a graph that can be drawn downwards without a crossing."""
    edges, vertices = [(0, 1)], 2
    while len(edges) < edge_count:
        tail, head = edges[-1] if rng.random() < 0.2 else rng.choice(edges)
        if rng.random() < 0.4:
            edges.remove((tail, head))
        edges += [(tail, vertices), (vertices, head)]
        vertices += 1
    return edges


@pytest.mark.parametrize("seed", range(60))
def test_rough_plans_pass_the_checker_when_the_search_is_cut_short(seed):
    plan = rough_plan(seed)
    layout, _ = drawn(plan, seed, share=0)
    assert len(layout.routes) == len(plan.edges)


@pytest.mark.parametrize("seeds", [range(100, 130), pytest.param(range(1000, 1500), marks=pytest.mark.stress)])
def test_rough_plans_pass_the_checker(compiled, seeds):
    for seed in seeds:
        plan = rough_plan(seed)
        layout, _ = drawn(plan, seed)
        assert len(layout.routes) == len(plan.edges)


def test_a_chain_is_one_straight_line():
    layout, tally = drawn(plan_of(list(pairwise(range(8)))))
    assert tally.bend_count == 0
    assert len({middle(box) for box in layout.nodes}) == 1


def test_a_tree_has_its_parents_centred_and_its_children_in_order(rng):
    edges = [(rng.randrange(child), child) for child in range(1, 40)]
    layout, tally = drawn(plan_of(edges))
    assert tally.crossing_count == 0
    for parent in {parent for parent, _ in edges}:
        children = [layout.nodes[child] for other, child in edges if other == parent]
        assert len({child.y for child in children}) == 1
        assert children == sorted(children)
        assert middle(layout.nodes[parent]) == pytest.approx((middle(children[0]) + middle(children[-1])) / 2, abs=1)


def test_a_cycle_starts_at_the_first_box():
    layout, _ = drawn(plan_of([(0, 1), (1, 2), (2, 3), (3, 0)]))
    assert layout.reversed == [3]


def test_one_edge_is_reversed_where_one_breaks_all_cycles():
    layout, _ = drawn(plan_of([(0, 1), (0, 2), (0, 3), (1, 4), (2, 4), (3, 4), (4, 5), (5, 1), (5, 2), (5, 3)]))
    assert layout.reversed == [6]


def test_opposite_edges_lead_away_from_the_first_box():
    ring = list(pairwise([0, 1, 2, 3, 4, 5, 0]))
    layout, _ = drawn(plan_of(ring + [(head, tail) for tail, head in ring]))
    ys = [box.y for box in layout.nodes]
    assert ys[0] < ys[1] == ys[5] < ys[2] == ys[4] < ys[3]


def test_a_path_may_leave_a_cluster_and_come_back():
    layout, _ = drawn(plan_of([(0, 1), (1, 2), (2, 3), (3, 4)], [0, 1, 0, None, 0], clusters=2))
    assert layout.reversed == []


def test_a_path_round_three_clusters_is_drawn_with_few_reversed_edges():
    layout, _ = drawn(plan_of(list(pairwise(range(9))), [0, 1, 2] * 3, clusters=3))
    assert 1 <= len(layout.reversed) <= 3


def test_loose_boxes_of_a_cluster_form_a_block_in_their_order():
    layout, _ = drawn(plan_of([], [0] * 12, clusters=1))
    frame, boxes = layout.nodes[-1], layout.nodes[:-1]
    assert 1 < frame.width / frame.height < 4
    assert boxes == sorted(boxes, key=lambda box: (box.y, box.x))


@pytest.mark.parametrize("length", range(60, 300, 37))
def test_a_long_title_along_a_side_finds_room_between_the_edges(length):
    plan = plan_of([(0, 1), (1, 2), (2, 3), (3, 4), (0, 5), (5, 2), (2, 6), (6, 4)], [0, None, 0, None, 0], clusters=1)
    plan.nodes[-1].size, plan.title_side = Size(16, length), "left"
    layout, _ = drawn(plan)
    assert layout.titles[7].x - layout.nodes[7].x < 10


def test_deeply_nested_clusters_are_drawn(compiled):
    nodes = [PlanNode(Size(30, 16), is_cluster=depth < 63, parent=depth - 1 if depth else None) for depth in range(64)]
    _, tally = drawn(Plan(nodes, [PlanEdge(0, 63), PlanEdge(30, 63)]))
    assert tally.crossing_count == 0


def test_rows_keep_the_spacing_between_layers():
    plan = plan_of([(0, 1)])
    plan.layer_spacing = 90
    upper, lower = drawn(plan)[0].nodes
    assert lower.y - upper.y - upper.height == 90


def test_a_box_moves_to_another_row_to_save_crossings():
    """In two rows, K2,4 has six crossings."""
    _, tally = drawn(plan_of(list(product([0, 1], [2, 3, 4, 5]))))
    assert tally.crossing_count == 0


def test_series_parallel_graphs_have_no_crossings(compiled, rng):
    counts = [drawn(plan_of(shuffled(series_parallel(60, rng), rng)))[1].crossing_count for _ in range(10)]
    assert sum(counts) == 0


def test_quality_on_sparse_acyclic_graphs(compiled):
    crossings = bends = area = 0
    for seed in range(6):
        layout, tally = drawn(plan_of(random.Random(seed).sample(list(combinations(range(30), 2)), 45)))
        assert layout.reversed == []
        crossings += tally.crossing_count
        bends += tally.bend_count
        area += bounds_of(layout).width * bounds_of(layout).height
    assert crossings <= 34
    assert bends / (6 * 45) <= 1.3
    assert area / 6 <= 540_000


def test_quality_with_clusters(compiled):
    crossings = area = 0
    for seed in range(6):
        rng = random.Random(seed)
        parents = sorted(rng.randrange(4) for _ in range(24))
        layout, tally = drawn(plan_of(rng.sample(list(combinations(range(24), 2)), 32), parents, clusters=4))
        assert layout.reversed == []
        crossings += tally.crossing_count
        area += bounds_of(layout).width * bounds_of(layout).height
    assert crossings <= 58
    assert area / 6 <= 730_000


def test_the_same_seed_gives_the_same_layout():
    plan = plan_of(list(product([0, 1, 2], [3, 4, 5])))
    assert drawn(plan, seed=5)[0] == drawn(plan, seed=5)[0]


@pytest.mark.parametrize("clusters", [0, 1])
def test_too_many_crossings_are_refused(clusters):
    plan = plan_of(list(combinations(range(12), 2)), [0] * clusters, clusters)
    with pytest.raises(TooLarge, match="crossings"):
        flow_layout(plan, 1, 0, Limits(max_crossings=20))


def test_edges_that_pass_too_many_rows_are_refused():
    plan = plan_of(list(pairwise(range(120))) + [(0, box) for box in range(2, 120)])
    with pytest.raises(TooLarge, match="layout=orthogonal"):
        flow_layout(plan, 1, 0, Limits(max_diagram_boxes=120))


@pytest.mark.parametrize("way", [1, -1])
def test_the_many_clusters_at_one_box_form_no_staircase(compiled, way):
    plan = plan_of([(0, leaf)[::way] for leaf in range(1, 301)], [None, *range(300)], 300)
    layout, tally = drawn(plan, share=0.05)
    assert tally.crossing_count == 0
    assert len({box.y for box in layout.nodes[:301]}) <= 10


def test_a_shuffled_lattice_is_unfolded(compiled, rng):
    steps = [(0, 1), (1, 0), (1, 1)]
    edges = [(30 * x + y, 30 * (x + dx) + y + dy) for x, y in product(range(29), repeat=2) for dx, dy in steps]
    assert drawn(plan_of(shuffled(edges, rng)), share=0.05)[1].crossing_count == 0


def test_a_box_with_hundreds_of_edges_has_them_evenly_spaced(compiled):
    layout, _ = drawn(plan_of([(0, leaf) for leaf in range(1, 301)]))
    ports = sorted(route.points[0][0] for route in layout.routes if route.points[0][1] == layout.nodes[0].height)
    assert len(ports) > 290
    assert len({round(right - left, 6) for left, right in pairwise(ports)}) == 1


def test_tension_finds_the_cheapest_positions(rng):
    def cost(rules, position):
        return sum(price * max(0, position[lower] + gap - position[upper]) for lower, upper, gap, price in rules)

    for _ in range(30):
        rules = [(*rng.sample(range(4), 2), rng.randint(-2, 2), rng.randint(1, 5)) for _ in range(rng.randint(1, 9))]
        tension = Tension(4)
        for rule in rules:
            tension.prefer(*rule)
        cheapest = min(cost(rules, (0, *others)) for others in product(range(-6, 7), repeat=3))
        assert cost(rules, list(tension.solve())) == cheapest

"""The orthogonal layout: every plan passes the checker, and known shapes come out as one would draw them."""

import functools
import itertools
import random

import networkx as nx
import pytest

from core.errors import TooLarge
from core.layout.diagram.moving import bounds_of
from core.layout.diagram.pieces import in_pieces
from core.layout.orthogonal.layout import orthogonal_layout
from core.limits import Limits
from core.model.plan import Plan, PlanEdge, PlanNode, Size
from core.verify.diagram import check_diagram
from support.orthogonal_plans import awkward_plan, plan_of


def drawn(plan, seed=0, limits=None):
    """Return a checked layout, and its counts."""
    layout = in_pieces(plan, lambda piece: orthogonal_layout(piece, 1, seed, limits or Limits()))
    return layout, check_diagram(plan, layout)


def plan_of_graph(graph):
    return plan_of(list(nx.convert_node_labels_to_integers(graph).edges))


def with_clusters(plan, groups):
    for members in groups:
        for member in members:
            plan.nodes[member].parent = len(plan.nodes)
        plan.nodes.append(PlanNode(Size(40, 20), is_cluster=True))
    return plan


def middle(rectangle):
    return rectangle.x + rectangle.width / 2


def area(layout):
    bounds = bounds_of(layout)
    return bounds.width * bounds.height


def planar_graph(rng, size):
    """Return a tree with half as many edges again, each of which keeps it planar."""
    graph = nx.Graph((rng.randrange(vertex), vertex) for vertex in range(1, size))
    while graph.number_of_edges() < 3 * size // 2:
        edge = rng.sample(range(size), 2)
        graph.add_edge(*edge)
        if not nx.is_planar(graph):
            graph.remove_edge(*edge)
    return graph


@pytest.mark.parametrize("clusters", [False, True])
def test_awkward_plans_pass_the_checker(clusters, compiled):
    for seed in range(80):
        drawn(awkward_plan(seed, clusters), seed)


@pytest.mark.parametrize("clusters", [False, True])
def test_a_few_awkward_plans_pass_the_checker(clusters):
    for seed in range(1000, 1004):
        drawn(awkward_plan(seed, clusters), seed)


@pytest.mark.stress
@pytest.mark.parametrize("clusters", [False, True])
def test_thousands_of_awkward_plans_pass_the_checker(clusters):
    for seed in range(2000, 4000):
        drawn(awkward_plan(seed, clusters), seed)


def test_planar_graphs_have_no_crossing_few_bends_and_little_empty_room(rng):
    bends = edges = taken = needed = 0
    for _ in range(8):
        plan = plan_of_graph(planar_graph(rng, 24))
        layout, tally = drawn(plan)
        assert tally.crossing_count == 0
        bends, edges = bends + tally.bend_count, edges + len(plan.edges)
        taken, needed = taken + area(layout), needed + len(plan.nodes) * (80 + 18) * (36 + 18)
    assert bends / edges < 0.45
    assert taken / needed < 3.8


@pytest.mark.parametrize(
    ("graph", "crossings", "most_bends"),
    [
        (nx.cycle_graph(3), 0, 1),
        (nx.cycle_graph(9), 0, 0),
        (nx.complete_graph(4), 0, 4),
        (nx.cubical_graph(), 0, 4),
        (nx.complete_graph(5), 1, 8),
        (nx.complete_bipartite_graph(3, 3), 1, 4),
        (nx.petersen_graph(), 2, 6),
    ],
)
def test_known_graphs_have_their_crossing_number_and_few_bends(graph, crossings, most_bends):
    _, tally = drawn(plan_of_graph(graph))
    assert tally.crossing_count == crossings
    assert tally.bend_count <= most_bends


def test_a_grid_is_drawn_as_a_grid():
    layout, tally = drawn(plan_of_graph(nx.grid_2d_graph(5, 5)))
    assert tally.bend_count == 0
    assert len({box.x for box in layout.nodes}) == len({box.y for box in layout.nodes}) == 5


def test_a_chain_runs_straight_down_in_the_order_of_its_arrows():
    order = [3, 0, 4, 1, 2]
    plan = plan_of(list(itertools.pairwise(order)))
    plan.nodes[4].size = Size(131, 50)
    layout, tally = drawn(plan)
    assert tally.bend_count == 0
    assert len({middle(box) for box in layout.nodes}) == 1
    assert sorted(range(5), key=lambda box: layout.nodes[box].y) == order


def test_a_tree_has_level_rows_and_each_box_over_the_middle_of_its_children():
    boxes = drawn(plan_of([((child - 1) // 2, child) for child in range(1, 15)]))[0].nodes
    for parent in range(7):
        left, right = boxes[2 * parent + 1], boxes[2 * parent + 2]
        assert boxes[parent].y < left.y == right.y
        assert left.x < right.x
        assert middle(boxes[parent]) == (middle(left) + middle(right)) / 2
    assert len({box.y for box in boxes}) == 4


def test_repeated_edges_run_straight_and_side_by_side():
    plan = plan_of([(0, 1), (1, 0), (0, 1)])
    plan.edges[0].label = plan.edges[1].label = Size(60, 16)
    layout, tally = drawn(plan)
    assert tally.bend_count == 0
    assert sorted(route.points[0][0] - middle(layout.nodes[0]) for route in layout.routes) == [-12, 0, 12]


@pytest.mark.parametrize("may_grow", [False, True])
def test_a_tiny_hub_grows_only_if_it_may(may_grow):
    plan = plan_of_graph(nx.wheel_graph(30))
    plan.nodes[0] = PlanNode(Size(2, 2), may_grow)
    layout, tally = drawn(plan)
    assert tally.crossing_count == 0
    assert (layout.nodes[0][2:] != (2, 2)) == may_grow


def test_every_edge_has_room_for_its_arrowheads(rng):
    for _ in range(4):
        plan = plan_of_graph(planar_graph(rng, 16))
        plan.spacing = 2
        for route in drawn(plan)[0].routes:
            for one, other in (route.points[:2], route.points[-2:]):
                assert abs(one[0] - other[0]) + abs(one[1] - other[1]) >= 14


def test_clusters_that_cost_no_crossing_get_none():
    quarters = [
        [6 * (top + row) + left + column for row in range(3) for column in range(3)]
        for top in (0, 3)
        for left in (0, 3)
    ]
    _, tally = drawn(with_clusters(plan_of_graph(nx.grid_2d_graph(6, 6)), quarters))
    assert (tally.crossing_count, tally.bend_count) == (0, 0)


@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 300), marks=pytest.mark.stress)])
def test_large_awkward_plans_pass_the_checker(compiled, seeds):
    for seed in seeds:
        plan = awkward_plan(seed, True, scale=8)
        check_diagram(plan, in_pieces(plan, functools.partial(hasty_layout, seed=seed)))


def hasty_layout(plan, seed):
    """For some seeds, the steps run out before all tethers are laid."""
    return orthogonal_layout(plan, 1, seed, Limits(max_crossings=10**6), share=0.001 * (1 + seed % 3) ** 3)


@pytest.mark.parametrize("groups", [[range(1, 400)], [[box] for box in range(400)], [range(200), range(200, 400)]])
def test_a_large_grid_with_clusters_has_next_to_no_crossings(compiled, groups):
    _, tally = drawn(with_clusters(plan_of_graph(nx.grid_2d_graph(20, 20)), groups))
    assert tally.crossing_count <= 10


def test_a_tree_with_a_cluster_for_each_level_is_drawn(compiled):
    levels = [range(2**level - 1, 2 ** (level + 1) - 1) for level in range(9)]
    assert drawn(with_clusters(plan_of_graph(nx.balanced_tree(2, 8)), levels))[1].crossing_count <= 10


def test_the_sketch_of_a_chain_of_clusters_grows_linearly_and_has_a_limit(compiled):
    plan = with_clusters(plan_of_graph(nx.path_graph(300)), [[box] for box in range(300)])
    assert drawn(plan, limits=Limits(max_diagram_boxes=100))[1].crossing_count == 0
    with pytest.raises(TooLarge, match="too entangled"):
        drawn(plan, limits=Limits(max_diagram_boxes=2))


def test_boxes_without_edges_are_packed_in_their_cluster():
    plan = plan_of([(0, 1)])
    plan.nodes += [PlanNode(Size(80, 36)) for _ in range(12)]
    layout, _ = drawn(with_clusters(plan, [range(1, 14)]))
    cluster = layout.nodes[-1]
    assert cluster.width * cluster.height < 2 * 13 * (80 + 18) * (36 + 18)


@pytest.mark.parametrize("has_edge_out", [False, True])
def test_clusters_nest_as_deep_as_the_limit(has_edge_out):
    depth = Limits().max_nesting
    nodes = [PlanNode(Size(30, 14), is_cluster=True, parent=level - 1 if level else None) for level in range(depth)]
    nodes += [PlanNode(Size(50, 30), parent=depth - 1), PlanNode(Size(50, 30))]
    layout, _ = drawn(Plan(nodes, [PlanEdge(depth if has_edge_out else 0, depth + 1)]))
    assert len(layout.titles) == depth


@pytest.mark.parametrize("groups", [[], [range(4)]])
def test_too_many_crossings_are_refused(groups):
    with pytest.raises(TooLarge):
        drawn(with_clusters(plan_of_graph(nx.complete_graph(9)), groups), limits=Limits(max_crossings=10))


def test_the_same_seed_gives_the_same_layout():
    plan = with_clusters(plan_of_graph(planar_graph(random.Random(1), 12)), [range(4)])
    assert drawn(plan, 5)[0] == drawn(plan, 5)[0]

"""The checker of diagrams accepts a layout that was written out here, and names each kind of damage to it."""

import itertools
import math

import pytest

from core.errors import Flaw, TooLarge
from core.limits import Limits
from core.model.plan import Crossing, DiagramLayout, Plan, PlanEdge, PlanNode, Rectangle, Route, Size
from core.verify.diagram import check_bounds, check_diagram
from core.verify.diagram_geometry import Extent, meeting_pairs

A, B, C, D, E, GROUP = range(6)


def sample():
    """A is over C and B over D, which are in a cluster. A-D crosses B-C, and E lies below the cluster."""
    box = Size(40, 20)
    nodes = [PlanNode(box), PlanNode(box), PlanNode(box, parent=GROUP), PlanNode(box, parent=GROUP), PlanNode(box)]
    nodes.append(PlanNode(Size(15, 10), is_cluster=True))
    edges = [PlanEdge(A, D), PlanEdge(B, C), PlanEdge(A, E, Size(20, 10)), PlanEdge(GROUP, E), PlanEdge(C, C)]
    corners = [(40, 0), (140, 0), (40, 100), (140, 100), (40, 200)]
    layout = DiagramLayout(
        [*(Rectangle(x, y, *box) for x, y in corners), Rectangle(30, 80, 170, 70)],
        [
            Route([(70, 20), (70, 40), (170, 40), (170, 100)]),
            Route([(150, 20), (150, 60), (60, 60), (60, 100)]),
            Route([(40, 10), (10, 10), (10, 210), (40, 210)], Rectangle(0, 50, 20, 10)),
            Route([(60, 150), (60, 200)]),
            Route([(80, 105), (95, 105), (95, 115), (80, 115)]),
        ],
        {GROUP: Rectangle(30, 80, 15, 10)},
    )
    return Plan(nodes, edges), layout


def test_a_right_layout_is_counted():
    tally = check_diagram(*sample(), "down")
    assert tally.crossings == [Crossing(150, 40, 0, 1)]
    assert tally.bend_count == 8


def test_a_point_on_a_straight_stretch_is_no_bend_and_may_be_crossed():
    plan, layout = sample()
    layout.routes[0].points.insert(2, (150, 40))
    tally = check_diagram(plan, layout)
    assert (tally.crossing_count, tally.bend_count) == (1, 8)


@pytest.mark.parametrize(
    ("edge", "points", "message"),
    [
        (3, [(60, 150)], "fewer than two points"),
        (3, [(60, 150), (60, 150), (60, 200)], "repeats the point"),
        (3, [(60, 150), (70, 200)], "neither horizontal nor vertical"),
        (3, [(60, 150), (60, 190), (60, 170), (60, 200)], "turns back"),
        (3, [(60, 150), (60, math.nan)], "not a finite number"),
        (3, [(60, 151), (60, 200)], "does not start on the border of the cluster 5"),
        (3, [(60, 150), (60, 199)], "does not end on the border of the box 4"),
        (3, [(60, 150), (60, 205)], "does not end on the border"),
        (3, [(60, 150), (60, 220)], "passes through the box 4"),
        (3, [(90, 150), (90, 200), (60, 200)], "touches the box 4"),
        (3, [(120, 80), (120, 210), (80, 210)], "should only end at"),
        (3, [(60, 150), (60, 180), (80, 180), (80, 170), (50, 170), (50, 200)], "meets itself"),
        (1, [(150, 20), (150, 40), (60, 40), (60, 100)], "shares a stretch|touches"),
        (1, [(170, 20), (170, 40), (190, 40), (190, 130), (60, 130), (60, 120)], "touches, and does not cross, edge"),
        (1, [(150, 20), (150, 80), (60, 80), (60, 100)], "touches, and does not cross, the border"),
        (1, [(150, 20), (150, 60), (42, 60), (42, 100)], "passes through the title"),
        (1, [(150, 20), (150, 55), (15, 55), (15, 110), (40, 110)], "passes through the label of edge 2"),
        (1, [(150, 20), (150, 130), (60, 130), (60, 120)], "passes through the box 3"),
        (2, [(40, 10), (10, 10), (10, 140), (45, 140), (45, 200)], "holds neither of its ends"),
        (4, [(70, 120), (70, 160), (75, 160), (75, 120)], "holds both of its ends"),
        (4, [(40, 110), (80, 110)], "passes through the box 2"),
        (0, [(60, 0), (60, -9), (190, -9), (190, 110), (180, 110)], "a piece of it runs backwards"),
    ],
)
def test_a_damaged_route(edge, points, message):
    plan, layout = sample()
    layout.routes[edge].points = points
    with pytest.raises(Flaw, match=message):
        check_diagram(plan, layout, "down")


@pytest.mark.parametrize(
    ("node", "rectangle", "message"),
    [
        (B, (140, 0, 41, 20), "must be 40 by 20"),
        (B, (140, 0, -40, 20), "negative size"),
        (B, (70, 10, 40, 20), "overlap or touch"),
        (B, (97, 0, 40, 20), "nearer than the spacing"),
        (D, (160, 100, 40, 20), "does not lie inside the cluster"),
        (E, (100, 125, 40, 20), "the box 4 and the cluster 5 overlap"),
        (C, (35, 85, 40, 20), "title of the cluster 5 overlaps"),
        (GROUP, (32, 80, 170, 70), "title of the cluster 5 does not lie inside"),
    ],
)
def test_a_damaged_rectangle(node, rectangle, message):
    plan, layout = sample()
    layout.nodes[node] = Rectangle(*rectangle)
    with pytest.raises(Flaw, match=message):
        check_diagram(plan, layout)


@pytest.mark.parametrize(
    ("edge", "label", "message"),
    [
        (2, None, "is missing"),
        (2, Rectangle(0, 50, 20, 9), "must be 20 by 10"),
        (2, Rectangle(11, 50, 20, 10), "does not touch its edge"),
        (2, Rectangle(25, 5, 20, 10), "overlaps the box 0"),
        (3, Rectangle(60, 160, 20, 10), "has no label"),
    ],
)
def test_a_damaged_label(edge, label, message):
    plan, layout = sample()
    layout.routes[edge].label = label
    with pytest.raises(Flaw, match=message):
        check_diagram(plan, layout)


def test_a_label_across_a_border_or_on_another():
    plan, layout = sample()
    plan.edges[3].label, layout.routes[3].label = Size(20, 10), Rectangle(60, 145, 20, 10)
    with pytest.raises(Flaw, match="overlaps the border"):
        check_diagram(plan, layout)
    plan.edges[3].label, layout.routes[3].label = Size(45, 10), Rectangle(15, 160, 45, 10)
    layout.routes[2].label = Rectangle(0, 165, 20, 10)
    with pytest.raises(Flaw, match="overlaps the label"):
        check_diagram(plan, layout)


def test_missing_parts():
    for damage, message in [
        (lambda layout: layout.nodes.pop(), "5 rectangles for 6"),
        (lambda layout: layout.routes.pop(), "4 routes for 5"),
        (lambda layout: layout.titles.clear(), "title of the cluster 5 is missing"),
    ]:
        plan, layout = sample()
        damage(layout)
        with pytest.raises(Flaw, match=message):
            check_diagram(plan, layout)


def test_only_a_box_that_may_grow_grows():
    plan, layout = sample()
    plan.nodes[B].may_grow = True
    layout.nodes[B] = Rectangle(140, 0, 50, 20)
    assert check_diagram(plan, layout).crossing_count == 1
    layout.nodes[B] = Rectangle(140, 0, 39, 20)
    with pytest.raises(Flaw, match="at least 40 by 20"):
        check_diagram(plan, layout)


@pytest.mark.parametrize("direction", ["up", "left", "right"])
def test_another_direction_does_not_hold(direction):
    with pytest.raises(Flaw, match="not listed as reversed"):
        check_diagram(*sample(), direction)


def test_an_edge_is_reversed_only_to_break_a_cycle():
    plan, layout = sample()
    plan.edges[2].source, plan.edges[2].target = E, A
    layout.routes[2].points.reverse()
    for listed, message in ([], "wholly beyond"), ([2, 0], "follows the flow"), ([2, 2], "once"), ([2, 9], "once"):
        layout.reversed = listed
        with pytest.raises(Flaw, match=message):
            check_diagram(plan, layout, "down")
    layout.reversed = [2]
    assert check_diagram(plan, layout, "down").crossing_count == 1  # A leads into the cluster, and that to E
    with pytest.raises(Flaw, match="has no flow"):
        check_diagram(plan, layout)
    del plan.edges[3], layout.routes[3]
    with pytest.raises(Flaw, match="lies on no cycle"):
        check_diagram(plan, layout, "down")


def test_bounds_and_the_limit_on_crossings():
    plan, layout = sample()
    check_bounds(layout, Size(200, 220))
    with pytest.raises(Flaw, match="lies outside"):
        check_bounds(layout, Size(200, 219))
    with pytest.raises(TooLarge, match="MAX_DIAGRAM_CROSSINGS"):
        check_diagram(plan, layout, limits=Limits(max_diagram_crossings=0))


def test_the_sweep_finds_what_all_pairs_find(rng):
    for _ in range(200):
        corners = [(rng.randrange(12), rng.randrange(12)) for _ in range(rng.randrange(25))]
        extents = [Extent(x, y, x + rng.choice([0, 1, 8]), y + rng.choice([0, 2, 7])) for x, y in corners]
        pairs = itertools.combinations(range(len(extents)), 2)
        assert sorted(meeting_pairs(extents)) == [(i, j) for i, j in pairs if extents[i].meets(extents[j])]

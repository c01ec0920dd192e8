"""Fitting texts to a layout, and the checks of the result on damaged figures."""

import itertools
from dataclasses import replace

import pytest
from shapely import box

from core.errors import Flaw
from core.graph import Graph
from core.layout.boxes import Box
from core.layout.figure import Texts
from core.layout.model import Layout, Route, packed, routes_between
from core.layout.text import wrapped
from core.proofs import Bends
from core.questions.picture import check_figure, check_layout, figure
from core.verify.picture import check_apart
from core.verify.picture_routes import check_same_lines
from support.graphs import ints

SQUARE = [0j, 100 + 0j, 100 + 100j, 100j]


def shape_of(each):
    return box(each.x - each.half_width, each.y - each.half_height, each.x + each.half_width, each.y + each.half_height)


def square(**changes):
    layout = Layout(4, packed(SQUARE), routes_between([0, 1, 1, 2, 2, 3, 3, 0]), crossings=[], regions=[[[0, 1, 2, 3]]])
    return replace(layout, **changes)


def square_figure():
    return figure(square(), Texts([wrapped(name) for name in "abcd"], {0: wrapped("7")}, {0: wrapped("room")}))


def test_names_stay_apart_even_on_one_point(rng):
    places = [complex(rng.choice([0, 0, 1e-6, 1000]), rng.choice([0, 1])) for _ in range(60)]
    names = [wrapped("name " * rng.randint(1, 12)) for _ in places]
    fitted = figure(Layout(60, packed(places), routes_between(range(60))), Texts(names))
    assert not fitted.are_names_inside
    assert len(fitted.names) == 60
    boxes = [shape_of(label.box) for label in fitted.labels()]
    assert not any(one.intersection(other).area > 1e-6 for one, other in itertools.combinations(boxes, 2))


def test_names_stand_inside_where_there_is_room():
    fitted = square_figure()
    assert fitted.are_names_inside
    assert all(shape_of(fitted.shapes[vertex]).contains(shape_of(name.box)) for vertex, name in fitted.names.items())


def test_a_label_on_another_is_a_flaw():
    fitted = square_figure()
    fitted.on_routes[0] = replace(fitted.on_routes[0], box=fitted.names[2].box)
    with pytest.raises(Flaw, match="overlap"):
        check_figure(fitted)


def test_a_label_outside_its_region_is_a_flaw():
    fitted = square_figure()
    fitted.in_regions[0] = replace(fitted.in_regions[0], box=Box(-500.0, -20.0, 5.0, 5.0))
    with pytest.raises(Flaw, match="outside"):
        check_figure(fitted)


def test_a_vertex_that_moves_after_the_fitting_is_a_flaw():
    fitted = square_figure()
    fitted.layout.points = packed([SQUARE[1], SQUARE[0], *SQUARE[2:]])
    with pytest.raises(Flaw, match="cross"):
        check_figure(fitted)


def test_crossings_must_be_the_stated_ones():
    diagonals = routes_between([0, 2, 1, 3, 0, 1])
    check_layout(square(routes=diagonals, crossings=[(1, 0)]))
    for stated in ([], [(0, 2)], [(0, 1), (0, 1)]):
        with pytest.raises(Flaw):
            check_layout(square(routes=diagonals, crossings=stated))
    with pytest.raises(Flaw, match="too few bends"):
        check_layout(square(routes=[Route(0, 1), Route(1, 0)]))


def test_rectangles_are_compared_like_shapely_does(rng):
    for _ in range(200):
        corners = [(rng.randrange(-90, 90), rng.randrange(-90, 90)) for _ in range(5)]
        rectangles = [(x, y, x + rng.randint(1, 60), y + rng.randint(1, 60)) for x, y in corners]
        if any(box(*one).intersection(box(*other)).area for one, other in itertools.combinations(rectangles, 2)):
            with pytest.raises(Flaw):
                check_apart(rectangles)
        else:
            check_apart(rectangles)


@pytest.mark.parametrize(
    ("ends", "edges", "old_points"),
    [
        ([0, 2], [1], [0, 1, 2, 3]),
        ([1, 2], [2], [0, 1, 2, 3]),
        ([0, 1], [1], [0, 1, 3, 2]),
        ([0, 1], [1], [0, 1, 2, 2]),
    ],
)
def test_routes_that_leave_the_checked_lines_are_a_flaw(ends, edges, old_points):
    multigraph, simple = Graph(3, ints([0, 1, 0, 1, 1, 2])), Graph(4, ints([0, 1, 0, 3, 3, 1, 1, 2]))
    straight = Bends(ints([]), ints([0]))
    check_same_lines(multigraph, Bends(ints([0, 1]), ints([0, 1])), ints([1]), ints(range(4)), simple, straight)
    with pytest.raises(Flaw):
        check_same_lines(multigraph, Bends(ints(ends), ints([0, 1])), ints(edges), ints(old_points), simple, straight)

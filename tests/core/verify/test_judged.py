"""The geometric checkers beside plain judges, on grids so small that points often coincide or line up."""

from collections import Counter
from itertools import combinations, pairwise, product

import networkx as nx
from shapely import LineString, Point

from core.errors import Flaw
from core.proofs import CROSSING, SAME_POINT, VERTEX_ON_EDGE, Conflict, OddCycle
from core.verify.drawing import check_conflict
from core.verify.pages import check_odd_cycle
from core.verify.sweep import sweep
from support.graphs import flat, ints, packed
from support.proofs import bent, graph_of, points


def passes(check, *arguments):
    try:
        check(*arguments)
    except Flaw:
        return False
    return True


def crossings_by_shapely(lines, places):
    """The pairs of edges that cross, or None if the drawing is not a good one."""
    pieces = [(edge, LineString(piece)) for edge, line in lines.items() for piece in pairwise(line)]
    if any(piece.contains(Point(place)) for _, piece in pieces for place in places):
        return None
    pairs = [(one, other) for (one, first), (other, second) in combinations(pieces, 2) if first.crosses(second)]
    is_good = len(set(pairs)) == len(pairs) and not any(set(one) & set(other) for one, other in pairs)
    return set(map(frozenset, pairs)) if is_good else None


def test_the_crossings_of_a_drawing_are_shapelys(rng):
    outcomes = Counter()
    for _ in range(1500):
        edges = sorted({(4, 5), *rng.sample(list(combinations(range(6), 2)), 3)})
        routes = rng.sample(edges, rng.randrange(3))
        places = rng.sample(list(product(range(6), repeat=2)), 6 + len(routes))
        bends = {edge: [places[6 + index]] for index, edge in enumerate(routes)}
        lines = {edge: [places[edge[0]], *bends.get(edge, []), places[edge[1]]] for edge in edges}
        try:
            ends = list(bent(edges, places, *((edge, 1) for edge in routes)))
            found = {
                frozenset([tuple(ends[at : at + 2]), tuple(ends[at + 2 : at + 4])]) for at in range(0, len(ends), 4)
            }
        except Flaw:
            found = None
        assert found == crossings_by_shapely(lines, places), lines
        outcomes[found if found is None else bool(found)] += 1
    assert min(outcomes[outcome] for outcome in (None, False, True)) > 100


def test_a_conflict_holds_exactly_where_shapely_sees_it(rng):
    graph, held = graph_of([[0, 1], [2, 3]]), Counter()
    for _ in range(1500):
        places = [(rng.randrange(4), rng.randrange(4)) for _ in range(4)]
        one, other = LineString(places[:2]), LineString(places[2:])
        for kind, vertices, holds in (
            (SAME_POINT, [0, 2], places[0] == places[2]),
            (VERTEX_ON_EDGE, [0, 2, 3], other.length > 0 and other.contains(Point(places[0]))),
            (CROSSING, [0, 1, 2, 3], one.length > 0 and other.length > 0 and one.crosses(other)),
        ):
            assert passes(check_conflict, graph, points(*places), Conflict(kind, ints(vertices))) == holds, places
            held[kind] += holds
    assert min(held.values()) > 20


def test_two_of_many_edges_that_overlap_at_a_hub():
    star = packed(nx.star_graph(10))
    places = points((0, 0), *((1, height) for height in range(9)), (2, 8))
    conflict = sweep(star, places)
    assert (conflict.kind, list(conflict.vertices)) == (VERTEX_ON_EDGE, [5, 0, 10])


def test_every_step_of_an_odd_cycle_must_be_a_crossing():
    graph, order = packed(nx.complete_graph(7)), ints(range(7))
    chords = list(combinations(range(7), 2))
    crossing = nx.Graph((one, other) for one, other in combinations(chords, 2) if one[0] < other[0] < one[1] < other[1])
    doubled = nx.tensor_product(crossing, nx.path_graph(2))
    for one, other in product(crossing, repeat=2):
        way = nx.shortest_path(doubled, (other, 0), (one, 0))
        cycle = [chord for chord, _ in way]  # an even number of crossings, and then the step in question
        assert passes(check_odd_cycle, graph, order, OddCycle(flat(cycle))) == crossing.has_edge(one, other)

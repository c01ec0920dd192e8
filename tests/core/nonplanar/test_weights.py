"""Repeated edges weigh in the searches and in the bounds."""

import itertools
from collections import Counter

import networkx as nx
import pytest

from core.errors import Flaw, TooLarge
from core.graph import Graph
from core.limits import Limits
from core.nonplanar.bounds import graph_bound
from core.nonplanar.planarization import planarize
from core.nonplanar.removal import fewest_removed
from core.nonplanar.weights import multiplicities
from core.planarity.engines import is_planar
from core.proofs import Bound
from core.verify.bounds import check_bound
from core.verify.crossings import check_planarization
from support.api import K5, K33
from support.graphs import flat, pairs


def multigraph(edges):
    return Graph(max(map(max, edges)) + 1, flat(edges))


def removed_and_bound(edges):
    graph, sent = multigraph(edges), Counter(map(frozenset, edges))
    removal = fewest_removed(graph, 1, 0, multiplicities(graph))
    removed = set(map(frozenset, pairs(removal.ends)))
    assert nx.is_planar(nx.Graph([edge for edge in edges if frozenset(edge) not in removed]))
    assert removal.cost == sum(sent[edge] for edge in removed)
    check_bound(graph, removal.bound, counts_repeats=True)
    return removal.cost, removal.bound.value


def crossings_and_bound(edges, **limits):
    graph, sent = multigraph(edges), Counter(map(frozenset, edges))
    found = planarize(graph, 1, 0, Limits(**limits), multiplicities(graph))
    weights = [sent[frozenset(edge)] for edge in pairs(found.crossings.ends)]
    routes = check_planarization(graph, found.crossings, found.rotation)
    assert found.cost == sum(weights[one] * weights[other] for one, other in pairs(routes))
    check_bound(graph, found.bound, counts_repeats=True, of_crossings=True)
    return found.cost, found.bound.value


def with_repeats(graph, rng):
    edges = [rng.sample(edge, 2) for edge in graph.edges for _ in range(rng.choice([1, 1, 2, 3, 7]))]
    return rng.sample(edges, len(edges))


def test_multiplicities_follow_the_distinct_edges():
    graph = multigraph([[2, 1], [0, 0], [0, 2], [1, 2], [2, 1], [0, 1]])
    assert dict(zip(pairs(graph.simple_ends()), multiplicities(graph), strict=True)) == {
        (0, 1): 1,
        (0, 2): 1,
        (1, 2): 3,
    }


def test_doubled_k5():
    assert removed_and_bound(2 * K5) == (2, 2)
    assert crossings_and_bound(2 * K5) == (4, 4)


def test_the_lightest_step_of_a_path_is_removed_and_crossed():
    edges = 5 * K33[1:] + 4 * [[0, 6]] + 2 * [[6, 7]] + 3 * [[7, 3]]
    assert removed_and_bound(edges) == (2, 2)
    assert crossings_and_bound(edges) == (10, 10)


def test_one_crossing_falls_on_the_lightest_pair_without_a_common_end(rng):
    for _ in range(6):
        edges = with_repeats(nx.complete_graph(5), rng)
        sent = Counter(map(frozenset, edges))
        least = min(sent[one] * sent[other] for one, other in itertools.combinations(sent, 2) if not one & other)
        assert crossings_and_bound(edges)[0] <= least


@pytest.mark.usefixtures("compiled")
def test_the_removed_weight_is_the_least_that_brute_force_finds(rng):
    for _ in range(30):
        edges = with_repeats(nx.gnm_random_graph(8, rng.randint(16, 19), rng), rng)
        sent = Counter(tuple(sorted(edge)) for edge in edges)
        cost, bound = removed_and_bound(edges)
        assert bound <= cost
        for count in range(min(cost, 5)):
            for gone in itertools.combinations(sent, count):
                if sum(sent[edge] for edge in gone) < cost:
                    assert not is_planar(Graph(8, flat(sent.keys() - gone)))


@pytest.mark.usefixtures("compiled")
def test_weighing_beats_ignoring_the_repeats(rng):
    weighed = ignored = 0
    for _ in range(5):
        edges = with_repeats(nx.gnm_random_graph(20, 50, rng), rng)
        graph, sent = multigraph(edges), Counter(map(frozenset, edges))
        cost, bound = crossings_and_bound(edges)
        assert 0 < bound <= cost
        plain = planarize(graph, 1, 0, Limits())
        weights = [sent[frozenset(edge)] for edge in pairs(plain.crossings.ends)]
        routes = pairs(check_planarization(graph, plain.crossings, plain.rotation))
        weighed, ignored = weighed + cost, ignored + sum(weights[one] * weights[other] for one, other in routes)
    assert weighed < 0.6 * ignored


def test_the_limit_on_crossings_counts_the_repeats():
    assert crossings_and_bound(3 * K5, max_crossings=9) == (9, 9)
    with pytest.raises(TooLarge):
        crossings_and_bound(3 * K5, max_crossings=8)


@pytest.mark.parametrize("edges", [2 * K5, 2 * [*K33, [0, 1], [3, 4]]])
@pytest.mark.parametrize("of_crossings", [False, True])
def test_a_weighted_bound_cannot_be_raised_or_used_for_another_question(edges, of_crossings):
    graph = multigraph(edges)
    bound = graph_bound(graph, multiplicities(graph), of_crossings)
    check_bound(graph, bound, True, of_crossings)
    raised = Bound(bound.value + 1, bound.crowded, bound.subdivisions)
    for arguments in [(raised, True, of_crossings), (bound, False, of_crossings), (bound, True, not of_crossings)]:
        with pytest.raises(Flaw, match="prove"):
            check_bound(graph, *arguments)

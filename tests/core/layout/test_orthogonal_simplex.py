"""The minimum-cost flow of the orthogonal layout, against networkx."""

import networkx as nx
import pytest

from core.layout.orthogonal.simplex import UNLIMITED, Network


def random_network(rng):
    """A ring of unlimited arcs lets every supply reach every demand."""
    size = rng.randint(2, 12)
    network = Network(size)
    for node in range(size):
        network.add_arc(node, (node + 1) % size, UNLIMITED, rng.randint(0, 30))
    for _ in range(rng.randint(0, 30)):
        network.add_arc(*rng.sample(range(size), 2), rng.randint(1, 4), rng.randint(-5, 9))
        source, sink = rng.sample(range(size), 2)
        network.supply[source] += 1
        network.supply[sink] -= 1
    return network


def assert_is_cheapest(network, arcs):
    judge = nx.MultiDiGraph()
    left = [network.supply[node] for node in range(network.size)]
    for node, supply in enumerate(left):
        judge.add_node(node, demand=-supply)
    for arc in arcs:
        judge.add_edge(network.tail[arc], network.head[arc], capacity=network.capacity[arc], weight=network.cost[arc])
        assert 0 <= network.flow[arc] <= network.capacity[arc]
        left[network.tail[arc]] -= network.flow[arc]
        left[network.head[arc]] += network.flow[arc]
    assert not any(left)
    assert sum(network.flow[arc] * network.cost[arc] for arc in arcs) == nx.min_cost_flow_cost(judge)


def test_the_flow_is_cheapest_and_stays_so_when_costs_change(rng):
    for _ in range(150):
        network = random_network(rng)
        arcs = range(len(network.cost))
        network.solve()
        assert_is_cheapest(network, arcs)
        network.cost[rng.choice(arcs)] += 50
        network.solve()
        assert_is_cheapest(network, arcs)


def test_the_leeway_is_the_range_of_the_best_potentials():
    network = Network(3)  # node 1 is at least 2 beyond node 0 and 3 before node 2, and those are 10 apart
    for tail, head, distance in [(0, 1, 2), (1, 2, 3), (0, 2, 10)]:
        network.add_arc(tail, head, UNLIMITED, -distance)
    network.supply[0], network.supply[2] = 1, -1
    network.solve()
    place = network.potential[0] - network.potential[1]
    assert (place - network.leeway(0, True)[1], place + network.leeway(0, False)[1]) == (2, 7)


def test_a_demand_that_cannot_be_met_is_an_error():
    network = Network(2)
    network.add_arc(0, 1, 1, 0)
    network.supply[0], network.supply[1] = 2, -2
    with pytest.raises(AssertionError):
        network.solve()

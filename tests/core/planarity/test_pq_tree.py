import itertools

from core.planarity.vertices.pq_nodes import END, KIND, LEAF, P_NODE
from core.planarity.vertices.pq_tree import PQTree
from core.support.arrays import NONE, Stack


def stacked(items):
    stack = Stack()
    for item in items:
        stack.push(item)
    return stack


def orders(nodes, node):
    if nodes.get(node, KIND) == LEAF:
        return {(nodes.get(node, END),)}
    children, child, behind = [], nodes.get(node, END), NONE
    while child != NONE:
        children.append(orders(nodes, child))
        child, behind = nodes.beyond(child, behind), child
    arrangements = itertools.permutations(children) if nodes.get(node, KIND) == P_NODE else (children, children[::-1])
    return {sum(parts, ()) for arrangement in arrangements for parts in itertools.product(*arrangement)}


def is_consecutive(order, chosen):
    places = [place for place, item in enumerate(order) if item in chosen]
    return places[-1] - places[0] == len(chosen) - 1


def test_the_orders_are_those_that_brute_force_leaves(rng):
    failures = 0
    for _ in range(400):
        size = rng.randint(2, 7)
        tree = PQTree()
        leaves = [tree.leaf(item) for item in range(size)]
        tree.plant(stacked(leaves))
        allowed = list(itertools.permutations(range(size)))
        for _ in range(8):
            count = rng.randint(1, size)
            begin = rng.randint(0, size - count)
            chosen = rng.sample(
                rng.choice(allowed)[begin : begin + count] if rng.random() < 0.8 else range(size), count
            )
            allowed = [order for order in allowed if is_consecutive(order, chosen)]
            assert tree.reduce(stacked(leaves[item] for item in chosen)) == bool(allowed)
            if not allowed:
                failures += 1
                break
            assert orders(tree.nodes, tree.nodes.root) == set(allowed)
    assert 30 < failures < 300


def test_intervals_of_a_hidden_order_are_never_refused(rng):
    for _ in range(100):
        tree = PQTree()
        leaves = [tree.leaf(item) for item in range(60)]
        tree.plant(stacked(rng.sample(leaves, 60)))
        for _ in range(80):
            begin, end = sorted(rng.sample(range(61), 2))
            assert tree.reduce(stacked(rng.sample(leaves[begin:end], end - begin)))

"""Whole-number positions on a line that keep some distances and come as near as they can to others.

Every rule says that one variable should lie at least some gap beyond another, and has a price for each unit by which
it is missed. The rows of a drawing and its x coordinates are both found this way (Gansner, Koutsofios, North and Vo,
1993). The dual of the problem is a cheapest circulation, with a rule as an arc and its price as the capacity, and the
network simplex method solves that. The rules of the spanning tree are met exactly, which fixes the positions.
"""

import math
from heapq import heappop, heappush
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from core.support.arrays import NONE, filled, put
from core.support.deadline import checkpoint

_ENDLESS: Final = 1 << 50


@final
class Tension:
    """The rules for some variables, which are numbered from 0."""

    def __init__(self, count: i64) -> None:
        self.count = count
        self.steps: i64 = 0
        self.lower = vec[i64]()
        self.upper = vec[i64]()
        self.gap = vec[i64]()
        self.price = vec[i64]()
        self._flow = vec[i64]()

    def add_variable(self) -> i64:
        """Return the number of a new variable."""
        self.count += 1
        return self.count - 1

    def prefer(self, lower: i64, upper: i64, gap: i64, price: i64) -> None:
        """Charge `price` for each unit by which `upper` falls short of `lower + gap`."""
        self.lower = append(self.lower, lower)
        self.upper = append(self.upper, upper)
        self.gap = append(self.gap, gap)
        self.price = append(self.price, price)

    def require(self, lower: i64, upper: i64, gap: i64) -> None:
        """Demand that `upper` is at least `lower + gap`."""
        self.prefer(lower, upper, gap, _ENDLESS)

    def attract(self, one: i64, other: i64, offset: i64, price: i64) -> None:
        """Charge `price` for each unit between `other` and `one + offset`."""
        self.prefer(one, other, offset, price)
        self.prefer(other, one, -offset, price)

    def solve(self) -> vec[i64]:
        """Return the cheapest positions."""
        simplex = _Simplex(self)
        simplex.run()
        self._flow = simplex.flow
        self.steps = simplex.steps
        return simplex.position[: self.count]

    def freedom(self, position: vec[i64], fixed: i64, downwards: bool) -> list[int]:
        """Return how far each variable of the solution can move down, or up, at no cost while `fixed` stays.

        All can make these moves at once. They are shortest distances, with the slack of each rule as a length.
        """
        holds: list[list[tuple[int, int]]] = [[] for _ in range(self.count)]
        for rule in range(len(self.gap)):
            first, second = self.lower[rule], self.upper[rule]
            slack = position[second] - position[first] - self.gap[rule]
            if not downwards:
                first, second = second, first
            if self._flow[rule] < self.price[rule]:
                holds[first].append((slack, second))
            if self._flow[rule] > 0:
                holds[second].append((-slack, first))
        distances = [NONE] * self.count
        waiting: list[tuple[int, int]] = [(0, fixed)]
        while waiting:
            distance, variable = heappop(waiting)
            if distances[variable] == NONE:
                checkpoint()
                distances[variable] = distance
                for length, other in holds[variable]:
                    if distances[other] == NONE:
                        heappush(waiting, (distance + length, other))
        return distances


@final
class _Simplex:
    """The tree starts as a star round an extra root, through which nothing can flow."""

    def __init__(self, rules: Tension) -> None:
        count = rules.count
        self.lower: Final = rules.lower
        self.upper: Final = rules.upper
        self.gap: Final = rules.gap
        self.price: Final = rules.price
        self.flow: Final = vec[i64]([0] * len(rules.gap))
        self.position: Final = vec[i64]([0] * (count + 1))
        self.parent: Final = filled(count + 1, count)
        self.parent_rule: Final = filled(count + 1, NONE)
        self.depth: Final = filled(count + 1, 1)
        self.first_child: Final = filled(count + 1, NONE)
        self.next_sibling: Final = filled(count + 1, NONE)
        self.previous_sibling: Final = filled(count + 1, NONE)
        self.steps: i64 = 0
        put(self.depth, count, 0)
        for variable in range(count):
            self._hang(variable, count, NONE)

    def run(self) -> None:
        """Look at the rules in blocks, and bring the worst of each block into the tree, until none is out of place."""
        rule_count = len(self.gap)
        block: i64 = 8
        while 16 * block * block < rule_count:
            block += 1
        # Going round in long strides mixes the parts of the drawing, which halves the work on a box with many ports.
        stride: i64 = 3 * rule_count // 8
        while math.gcd(stride, rule_count) > 1:
            stride += 1
        rule: i64 = 0
        quiet: i64 = 0
        pivots: i64 = 0
        while quiet < rule_count:
            worst: i64 = NONE
            worst_miss: i64 = 0
            for _ in range(block):
                miss = self._slack(rule)
                if self.flow[rule] == 0:
                    miss = -miss
                if miss > worst_miss:
                    worst, worst_miss = rule, miss
                rule += stride
                if rule >= rule_count:
                    rule -= rule_count
            self.steps += block
            quiet += block
            if worst != NONE:
                self._pivot(worst)
                quiet = 0
                pivots += 1
                if pivots & 63 == 0:
                    checkpoint()

    # build: inline
    def _slack(self, rule: i64) -> i64:
        return self.position[self.upper[rule]] - self.position[self.lower[rule]] - self.gap[rule]

    # build: inline
    def _room(self, variable: i64, upwards: bool) -> i64:
        """Return how much more can flow from the variable to its parent, or the other way."""
        rule = self.parent_rule[variable]
        if rule == NONE:
            return i64(_ENDLESS) if upwards else i64(0)
        if (self.lower[rule] == variable) == upwards:
            return self.price[rule] - self.flow[rule]
        return self.flow[rule]

    def _pivot(self, rule: i64) -> None:
        """Send flow round the cycle that the rule closes, and take the last arc that blocks it out of the tree."""
        is_empty = self.flow[rule] == 0
        start, end = self.lower[rule], self.upper[rule]
        shift = -self._slack(rule)  # the move of `end` that would meet the rule exactly
        if not is_empty:
            start, end, shift = end, start, -shift
        join = self._common_ancestor(start, end)
        amount = self.price[rule]
        blocked: i64 = NONE
        is_above_end = False
        variable = start
        while variable != join:
            if self._room(variable, False) < amount:
                amount, blocked = self._room(variable, False), variable
            variable = self.parent[variable]
        variable = end
        while variable != join:
            if self._room(variable, True) <= amount:
                amount, blocked, is_above_end = self._room(variable, True), variable, True
            variable = self.parent[variable]
        if amount > _ENDLESS // 2:
            raise AssertionError("the required distances contradict each other")
        if amount > 0:
            self.flow[rule] += amount if is_empty else -amount
            self._send_up(start, join, -amount)
            self._send_up(end, join, amount)
        if is_above_end:
            self._rehang(end, start, rule, blocked, shift)
        elif blocked != NONE:
            self._rehang(start, end, rule, blocked, -shift)

    def _common_ancestor(self, one: i64, other: i64) -> i64:
        while one != other:
            self.steps += 2
            if self.depth[one] > self.depth[other]:
                one = self.parent[one]
            else:
                other = self.parent[other]
        return one

    def _send_up(self, variable: i64, ancestor: i64, amount: i64) -> None:
        while variable != ancestor:
            rule = self.parent_rule[variable]
            self.flow[rule] += amount if self.lower[rule] == variable else -amount
            variable = self.parent[variable]

    def _rehang(self, top: i64, parent: i64, rule: i64, old_top: i64, shift: i64) -> None:
        """Cut off the subtree of `old_top`, hang it by its member `top` from `parent`, and move it by `shift`."""
        variable = top
        while parent != old_top:
            old_parent, old_rule = self.parent[variable], self.parent_rule[variable]
            self._unhang(variable)
            self._hang(variable, parent, rule)
            variable, parent, rule = old_parent, variable, old_rule
        variable = top
        while True:
            self.steps += 1
            self.position[variable] += shift
            put(self.depth, variable, self.depth[self.parent[variable]] + 1)
            if self.first_child[variable] != NONE:
                variable = self.first_child[variable]
                continue
            while variable != top and self.next_sibling[variable] == NONE:
                variable = self.parent[variable]
            if variable == top:
                return
            variable = self.next_sibling[variable]

    def _hang(self, variable: i64, parent: i64, rule: i64) -> None:
        sibling = self.first_child[parent]
        put(self.parent, variable, parent)
        put(self.parent_rule, variable, rule)
        put(self.next_sibling, variable, sibling)
        put(self.previous_sibling, variable, NONE)
        put(self.first_child, parent, variable)
        if sibling != NONE:
            put(self.previous_sibling, sibling, variable)

    def _unhang(self, variable: i64) -> None:
        before, after = self.previous_sibling[variable], self.next_sibling[variable]
        if before == NONE:
            put(self.first_child, self.parent[variable], after)
        else:
            put(self.next_sibling, before, after)
        if after != NONE:
            put(self.previous_sibling, after, before)

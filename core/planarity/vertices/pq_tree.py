"""Booth and Lueker's PQ-tree: all orders of some leaves in which each of certain sets is consecutive.

The children of a P-node may stand in any order, and those of a Q-node in the order given or its reverse. To add a
set, `reduce` labels the nodes above its leaves from the bottom up. A node is full if all its leaves are in the set,
empty if none is, and otherwise partial: a Q-node with its full children at one end. Each node must match one of the
paper's templates, which rearranges it. The time is linear in the sizes of the sets.
"""

from typing import Final, final

from mypy_extensions import i64

from core.planarity.vertices.pq_nodes import (
    CHILDREN,
    EMPTY,
    END,
    FIRST_FULL,
    FIRST_PARTIAL,
    FULL,
    IN_Q,
    INDICATOR,
    KIND,
    LABEL,
    LEAF,
    LEAVES,
    MARK,
    NEXT_LABELLED,
    P_NODE,
    PARENT,
    PARTIAL,
    Q_NODE,
    SIBLING,
    WAITING,
    Nodes,
)
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_UNMARKED: Final = 0
_QUEUED: Final = 1
_BLOCKED: Final = 2  # its parent is not known yet
_UNBLOCKED: Final = 3


@final
class PQTree:
    """A tree whose leaves carry the caller's items. After a reduction that fails, it is of no more use."""

    def __init__(self) -> None:
        self.nodes: Final = Nodes()
        self._touched: Final = Stack()  # all that the last reduction wrote on; the queue of its first pass
        self._queue: Final = Stack()
        self._pseudonode: Final = self.nodes.new(Q_NODE)  # stands in for an unknown parent
        self._full: i64 = NONE  # after a reduction: one of the siblings that together hold its set

    def leaf(self, item: i64) -> i64:
        """Return a new leaf for an item. It is not in the tree until it is planted or exchanged in."""
        node = self.nodes.new(LEAF)
        self.nodes.set(node, END, item)
        return node

    def plant(self, leaves: Stack) -> None:
        """Start the tree with these leaves, which may stand in any order."""
        self.nodes.root = self._group(leaves)

    def reduce(self, leaves: Stack) -> bool:
        """Keep only the orders in which these leaves are consecutive. Return False if there is none."""
        nodes, queue = self.nodes, self._queue
        if not self._bubble(leaves):
            return False
        queue.size = 0
        for index in range(leaves.size):
            nodes.set(leaves.items[index], LEAVES, 1)
            queue.push(leaves.items[index])
        while queue.size > 0:
            node = queue.pop()
            count, parent = nodes.get(node, LEAVES), nodes.get(node, PARENT)
            node = self._match(node, count == leaves.size)
            if node == NONE or count == leaves.size:
                return node != NONE
            first = FIRST_FULL if nodes.get(node, LABEL) == FULL else FIRST_PARTIAL
            nodes.set(node, NEXT_LABELLED, nodes.get(parent, first))
            nodes.set(parent, first, node)
            nodes.set(parent, LEAVES, nodes.get(parent, LEAVES) + count)
            nodes.set(parent, WAITING, nodes.get(parent, WAITING) - 1)
            if nodes.get(parent, WAITING) == 0:
                queue.push(parent)
        return False

    def exchange(self, number: i64, leaves: Stack, items: Stack) -> None:
        """Put new leaves, in any order, in place of the set just reduced, whose items are pushed in their order.

        That order may later be turned round. `nodes.relations` tells, in terms of `number`.
        """
        nodes, first = self.nodes, self._full
        in_q, before = nodes.get(first, IN_Q) == 1, nodes.get(first, SIBLING)
        while in_q and nodes.label(before) == FULL:
            first, before = before, nodes.beyond(before, first)
        first_slot, last = nodes.slot_of(first, before), first
        new = self._group(leaves) if leaves.size > 0 else self.leaf(NONE)
        while True:
            self._read(last, nodes.slot_of(last, before), number, items)
            if not in_q or nodes.label(nodes.beyond(last, before)) != FULL:
                break
            last, before = nodes.beyond(last, before), last
        if not in_q:
            nodes.replace(first, new)
            return
        last_slot = 1 - nodes.slot_of(last, before)
        nodes.set(new, IN_Q, 1)
        nodes.set(new, INDICATOR, 2 * number)
        nodes.attach(new, 0, first, first_slot)
        nodes.attach(new, 1, last, last_slot)

    def _group(self, members: Stack) -> i64:
        if members.size == 1:
            return members.top()
        group = self.nodes.new(P_NODE)
        for index in range(members.size):
            self.nodes.append(group, 1, members.items[index])
        return group

    def _read(self, top: i64, slot: i64, number: i64, items: Stack) -> None:
        """Push the items below a node, and free the nodes. They can still be read until another is made."""
        nodes, pending = self.nodes, self._queue
        pending.size = 0
        pending.push_pair(top, slot)
        while pending.size > 0:
            slot, node = pending.pop(), pending.pop()
            if nodes.get(node, INDICATOR) != NONE:
                nodes.relate(node, number, slot)
                nodes.set(node, INDICATOR, NONE)
            nodes.free(node)
            if nodes.get(node, KIND) == LEAF:
                tick(items.size)
                items.push(nodes.get(node, END))
                continue
            child, behind = nodes.get(node, END + 1), i64(NONE)
            while child != NONE:
                pending.push_pair(child, 1 - nodes.slot_of(child, behind))
                child, behind = nodes.beyond(child, behind), child

    def _bubble(self, leaves: Stack) -> bool:
        """The first pass: give each pertinent node its parent, and count each one's pertinent children."""
        nodes, queue = self.nodes, self._touched
        for index in range(queue.size):
            nodes.forget(queue.items[index])
        nodes.forget(self._pseudonode)
        queue.size = 0
        for index in range(leaves.size):
            queue.push(leaves.items[index])
        served, blocks, off_the_top = i64(0), i64(0), i64(0)  # a block is a run of blocked siblings
        while queue.size - served + blocks + off_the_top > 1:
            if served == queue.size:
                return False
            tick(served)
            node = queue.items[served]
            served += 1
            off_the_top |= i64(node == nodes.root)
            blocks += self._visit(node)
        if blocks > 0:
            for index in range(served):
                if nodes.get(queue.items[index], MARK) == _BLOCKED:
                    self._unblock(queue.items[index], self._pseudonode)
        return True

    def _visit(self, node: i64) -> i64:
        """Try to learn a node's parent from its siblings. Return the change in the number of runs of blocked nodes."""
        nodes, in_q = self.nodes, self.nodes.get(node, IN_Q) == 1
        parent, is_known, blocked = nodes.get(node, PARENT), not in_q, i64(0)
        if in_q:
            for slot in range(i64(2)):
                sibling = nodes.get(node, SIBLING + slot)
                if sibling == NONE:  # a child at the end of the chain knows its parent
                    is_known = True
                elif nodes.get(sibling, MARK) == _UNBLOCKED:
                    parent, is_known = nodes.get(sibling, PARENT), True
                elif nodes.get(sibling, MARK) == _BLOCKED:
                    blocked += 1
        if not is_known:
            nodes.set(node, MARK, _BLOCKED)
            return 1 - blocked
        if node == nodes.root:
            return 0
        self._unblock(node, parent)
        if blocked > 0:
            for slot in range(i64(2)):
                behind, sibling = node, nodes.get(node, SIBLING + slot)
                while sibling != NONE and nodes.get(sibling, MARK) == _BLOCKED:
                    self._unblock(sibling, parent)
                    behind, sibling = sibling, nodes.beyond(sibling, behind)
        if nodes.get(parent, MARK) == _UNMARKED:
            nodes.set(parent, MARK, _QUEUED)
            self._touched.push(parent)
        return -blocked

    def _unblock(self, node: i64, parent: i64) -> None:
        self.nodes.set(node, MARK, _UNBLOCKED)
        self.nodes.set(node, PARENT, parent)
        self.nodes.set(parent, WAITING, self.nodes.get(parent, WAITING) + 1)

    def _match(self, node: i64, is_root: bool) -> i64:
        """Apply the template that fits. Return the node that is now in this one's place, or NONE."""
        nodes = self.nodes
        if nodes.get(node, KIND) == LEAF:
            return self._template_l1_p1_q1(node)
        partial = nodes.get(node, FIRST_PARTIAL)
        second = i64(NONE) if partial == NONE else nodes.get(partial, NEXT_LABELLED)
        if second != NONE and (not is_root or nodes.get(second, NEXT_LABELLED) != NONE):
            return NONE
        fulls, child = i64(0), nodes.get(node, FIRST_FULL)
        while child != NONE:
            fulls, child = fulls + 1, nodes.get(child, NEXT_LABELLED)
        if nodes.get(node, KIND) == Q_NODE:
            return self._template_q2_q3(node, fulls + i64(partial != NONE) + i64(second != NONE), is_root)
        if fulls == nodes.get(node, CHILDREN):
            return self._template_l1_p1_q1(node)
        if partial == NONE:
            return self._template_p2(node) if is_root else self._template_p3(node)
        return self._template_p4_p6(node, partial, second) if is_root else self._template_p5(node, partial)

    def _template_l1_p1_q1(self, node: i64) -> i64:
        """All below it is full."""
        self.nodes.set(node, LABEL, FULL)
        self._full = node
        return node

    def _template_p2(self, node: i64) -> i64:
        """At the root, the full children get a P-node of their own."""
        self.nodes.append(node, 1, self._take_full(node))
        return node

    def _template_p3(self, node: i64) -> i64:
        """Below the root, the node becomes a Q-node of its empty children and its full ones."""
        nodes, partial = self.nodes, self._new(Q_NODE, PARTIAL)
        nodes.replace(node, partial)
        nodes.append(partial, 1, self._take_full(node))
        nodes.append(partial, 0, self._take_rest(node))
        return partial

    def _template_p4_p6(self, node: i64, partial: i64, second: i64) -> i64:
        """At the root, the full children join the full end of the partial one. In P6 a second one follows them."""
        nodes = self.nodes
        self._join_full(node, partial)
        if second != NONE:
            nodes.remove(second)
            nodes.concatenate(partial, second)
        if nodes.get(node, CHILDREN) == 1:
            nodes.replace(node, partial)
            nodes.free(node)
        return partial

    def _template_p5(self, node: i64, partial: i64) -> i64:
        """Below the root, the partial child takes the node's place, and the others join its two ends."""
        nodes = self.nodes
        nodes.remove(partial)
        nodes.replace(node, partial)
        self._join_full(node, partial)
        rest = self._take_rest(node)
        if rest != NONE:
            nodes.append(partial, 1 - nodes.full_end(partial), rest)
        return partial

    def _template_q2_q3(self, node: i64, pertinent: i64, is_root: bool) -> i64:
        """The full children are a run, with a partial child at most at each end. Below the root, it ends the chain."""
        nodes = self.nodes
        start = nodes.get(node, FIRST_FULL)
        if start == NONE:
            start = nodes.get(node, FIRST_PARTIAL)
        one, one_inward, one_count = self._run_from(start, 0)
        other, other_inward, other_count = self._run_from(start, 1)
        if 1 + one_count + other_count != pertinent:
            return NONE
        ends_at_one = nodes.get(one, SIBLING + 1 - one_inward) == NONE
        ends_at_other = nodes.get(other, SIBLING + 1 - other_inward) == NONE
        if one == other and nodes.get(one, LABEL) == PARTIAL:
            if not (ends_at_one or ends_at_other):
                return NONE
            nodes.splice(one, nodes.slot_of(one, NONE))
        else:
            ends_at_one = ends_at_one and nodes.get(one, LABEL) == FULL
            ends_at_other = ends_at_other and nodes.get(other, LABEL) == FULL
            if ends_at_one and ends_at_other:
                return self._template_l1_p1_q1(node)
            if not (is_root or ends_at_one or ends_at_other):
                return NONE
            self._full = nodes.splice(one, one_inward) if nodes.get(one, LABEL) == PARTIAL else one
            if nodes.get(other, LABEL) == PARTIAL:
                nodes.splice(other, other_inward)
        nodes.set(node, LABEL, PARTIAL)
        return node

    def _run_from(self, start: i64, slot: i64) -> tuple[i64, i64, i64]:
        """Past full siblings, up to a partial one. Return the last, its slot towards `start`, and how many."""
        nodes = self.nodes
        last, onward, count = start, nodes.get(start, SIBLING + slot), i64(0)
        inward = 1 - slot
        while nodes.label(onward) != EMPTY and (count == 0 or nodes.get(last, LABEL) == FULL):
            inward, count = nodes.slot_of(onward, last), count + 1
            last, onward = onward, nodes.beyond(onward, last)
        return last, inward, count

    def _join_full(self, node: i64, partial: i64) -> None:
        end = self.nodes.full_end(partial)
        self._full = self.nodes.get(partial, END + end)
        if self.nodes.get(node, FIRST_FULL) != NONE:
            self.nodes.append(partial, end, self._take_full(node))

    def _take_full(self, node: i64) -> i64:
        """Take a P-node's full children from it, as one full node."""
        nodes, child = self.nodes, self.nodes.get(node, FIRST_FULL)
        self._full = child if nodes.get(child, NEXT_LABELLED) == NONE else self._new(P_NODE, FULL)
        while child != NONE:
            nodes.remove(child)
            if child != self._full:
                nodes.append(self._full, 1, child)
            child = nodes.get(child, NEXT_LABELLED)
        return self._full

    def _take_rest(self, node: i64) -> i64:
        """What is left of a P-node that has lost its place: itself, its only child, or NONE."""
        if self.nodes.get(node, CHILDREN) > 1:
            return node
        self.nodes.free(node)
        return self.nodes.get(node, END)

    def _new(self, kind: i64, label: i64) -> i64:
        node = self.nodes.new(kind)
        self.nodes.set(node, LABEL, label)
        self._touched.push(node)
        return node

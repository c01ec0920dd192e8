"""The nodes of a PQ-tree, and the moves that relink them.

Children form a chain without a direction: each has two siblings, in slots 0 and 1, and their parent knows the two
ends. So a chain is turned round, or spliced into another, in constant time. The price is that an inner child of a
Q-node does not know its parent.

A child of a Q-node may carry a direction indicator: a number of the caller's, and the slot from which its chain was
being read when the number was put there. It belongs to the place in the chain, and stays when the node is replaced.
"""

from typing import Final, final

from mypy_extensions import i32, i64

from core.support.arrays import NONE, Stack

LEAF: Final = 0
P_NODE: Final = 1
Q_NODE: Final = 2

EMPTY: Final = 0
PARTIAL: Final = 1
FULL: Final = 2

# A node's fields, which fill one cache line.
KIND: Final = 0
PARENT: Final = 1
SIBLING: Final = 2  # + slot
END: Final = 4  # + slot; a leaf has its item here
CHILDREN: Final = 6  # of a P-node
IN_Q: Final = 7
INDICATOR: Final = 8  # 2 * number + slot
# These hold during one reduction.
MARK: Final = 9
LABEL: Final = 10
WAITING: Final = 11  # pertinent children that have no label yet
LEAVES: Final = 12  # pertinent ones below it
FIRST_FULL: Final = 13
FIRST_PARTIAL: Final = 14
NEXT_LABELLED: Final = 15  # the next sibling with the same label
_FIELDS: Final = 16


@final
class Nodes:
    """All nodes of one tree, in one array. A node is the index of its first field."""

    def __init__(self) -> None:
        self.root: i64 = NONE
        self.relations: Final = Stack()  # triples: a number, another, and 1 if they were read in opposite directions
        self._fields: Final = Stack(16 * _FIELDS)
        self._spare: Final = Stack()

    # build: inline
    def get(self, node: i64, field: i64) -> i64:
        """Return a field of a node."""
        return self._fields.items[node + field]

    # build: inline
    def set(self, node: i64, field: i64, value: i64) -> None:
        """Change a field of a node."""
        self._fields.items[node + field] = i32(value)

    def new(self, kind: i64) -> i64:
        """Return a new node of the given kind, which has no parent and no children."""
        node = self._spare.pop() if self._spare.size > 0 else self._fields.grow_by(_FIELDS)
        fields = self._fields.items
        fields[node + KIND], fields[node + CHILDREN], fields[node + IN_Q] = i32(kind), 0, 0
        fields[node + PARENT] = fields[node + INDICATOR] = fields[node + END] = fields[node + END + 1] = NONE
        fields[node + SIBLING] = fields[node + SIBLING + 1] = NONE
        self.forget(node)
        return node

    def forget(self, node: i64) -> None:
        """Clear what the last reduction noted on a node."""
        fields = self._fields.items
        fields[node + MARK] = fields[node + LABEL] = fields[node + WAITING] = fields[node + LEAVES] = 0
        fields[node + FIRST_FULL] = fields[node + FIRST_PARTIAL] = NONE

    def free(self, node: i64) -> None:
        """Give a node up, so that its room can be used again."""
        self._spare.push(node)

    def label(self, node: i64) -> i64:
        """Return EMPTY, PARTIAL or FULL. The sibling NONE, past the end of a chain, counts as empty."""
        return i64(EMPTY) if node == NONE else self.get(node, LABEL)

    # build: inline
    def slot_of(self, node: i64, sibling: i64) -> i64:
        """Return the slot in which the node has a given sibling."""
        return i64(self.get(node, SIBLING) != sibling)

    def beyond(self, node: i64, sibling: i64) -> i64:
        """Return the node's other sibling."""
        return self.get(node, SIBLING + 1 - self.slot_of(node, sibling))

    def full_end(self, partial: i64) -> i64:
        """Return the slot of the end at which a partial Q-node has its full children."""
        return i64(self.get(self.get(partial, END), LABEL) != FULL)

    def append(self, parent: i64, end: i64, child: i64) -> None:
        """Add a child at one end of the parent's chain."""
        last = self.get(parent, END + end)
        self.set(child, SIBLING, last)
        self.set(child, SIBLING + 1, NONE)
        self.set(child, PARENT, parent)
        self.set(child, IN_Q, i64(self.get(parent, KIND) == Q_NODE))
        if last == NONE:
            self.set(parent, END + 1 - end, child)
        else:
            self.set(last, SIBLING + self.slot_of(last, NONE), child)
        self.set(parent, END + end, child)
        self.set(parent, CHILDREN, self.get(parent, CHILDREN) + 1)

    def remove(self, child: i64) -> None:
        """Take a child out of its parent, which must be a P-node."""
        parent, one, other = self.get(child, PARENT), self.get(child, SIBLING), self.get(child, SIBLING + 1)
        self._redirect(one, parent, child, other)
        self._redirect(other, parent, child, one)
        self.set(parent, CHILDREN, self.get(parent, CHILDREN) - 1)

    def replace(self, old: i64, new: i64) -> None:
        """Put `new` in the place of `old`, which is left without a place."""
        parent = self.get(old, PARENT)
        self.set(new, IN_Q, self.get(old, IN_Q))
        self.set(new, INDICATOR, self.get(old, INDICATOR))
        self.set(old, INDICATOR, NONE)
        self.set(new, PARENT, parent)
        for slot in range(i64(2)):
            self.set(new, SIBLING + slot, self.get(old, SIBLING + slot))
            if old != self.root:
                self._redirect(self.get(old, SIBLING + slot), parent, old, new)
        if old == self.root:
            self.root = new

    def attach(self, node: i64, slot: i64, old: i64, old_slot: i64) -> None:
        """In a Q-node, the node takes over the sibling that `old` has in a slot, or that end of the chain."""
        sibling = self.get(old, SIBLING + old_slot)
        self.set(node, SIBLING + slot, sibling)
        if sibling == NONE:
            self.set(node, PARENT, self.get(old, PARENT))
        self._redirect(sibling, self.get(old, PARENT), old, node)

    def splice(self, partial: i64, inward: i64) -> i64:
        """Put a partial child's children in its place, with the full end towards a slot. Return that end."""
        end = self.full_end(partial)
        full, empty = self.get(partial, END + end), self.get(partial, END + 1 - end)
        full_slot, indicator = self.slot_of(full, NONE), self.get(partial, INDICATOR)
        self.attach(empty, self.slot_of(empty, NONE), partial, 1 - inward)
        self.attach(full, full_slot, partial, inward)
        if indicator != NONE:
            indicator ^= inward ^ full_slot
            if self.get(full, INDICATOR) != NONE:
                self.relate(full, indicator >> 1, indicator & 1)
            self.set(full, INDICATOR, indicator)
        self.free(partial)
        return full

    def concatenate(self, one: i64, other: i64) -> None:
        """Join two partial Q-nodes into the first, with their full ends in the middle."""
        end, other_end = self.full_end(one), self.full_end(other)
        last, first = self.get(one, END + end), self.get(other, END + other_end)
        self.set(last, SIBLING + self.slot_of(last, NONE), first)
        self.set(first, SIBLING + self.slot_of(first, NONE), last)
        self.set(one, END + end, self.get(other, END + 1 - other_end))
        self.set(self.get(one, END + end), PARENT, one)
        self.free(other)

    def relate(self, node: i64, number: i64, slot: i64) -> None:
        """Record how the node's indicator lies relative to a number whose chain was read from `slot`."""
        indicator = self.get(node, INDICATOR)
        self.relations.push_pair(indicator >> 1, number)
        self.relations.push(indicator & 1 ^ slot)

    def _redirect(self, sibling: i64, parent: i64, old: i64, new: i64) -> None:
        if sibling == NONE:
            self.set(parent, END + i64(self.get(parent, END) != old), new)
        else:
            self.set(sibling, SIBLING + self.slot_of(sibling, old), new)

"""A list that is also a search tree: a treap, whose items are small numbers that are used again."""

from typing import Final, final

from mypy_extensions import i64

from core.support.arrays import NONE, Stack, filled, put
from core.support.hash_index import SEED, mix


@final
class Sequence:
    """Items in a row, with insertion and removal in logarithmic time.

    NONE stands before the first item and after the last. The items have no keys: the caller searches by going down from
    `root` through `left` and `right`.
    """

    def __init__(self, capacity: i64) -> None:
        self.root: i64 = NONE
        self.left: Final = filled(capacity + 1, NONE)
        self.right: Final = filled(capacity + 1, NONE)
        self._parent: Final = filled(capacity + 1, NONE)
        self._priority: Final = filled(capacity + 1, 0)  # a parent's is higher
        self._next: Final = filled(capacity + 1, NONE)  # of item + 1
        self._previous: Final = filled(capacity + 1, NONE)
        self._spare: Final = Stack()
        self._used: i64 = 0
        self._insertions: i64 = 0

    def after(self, item: i64) -> i64:
        """Return the next item, or NONE after the last."""
        return self._next[item + 1]

    def before(self, item: i64) -> i64:
        """Return the previous item, or NONE before the first."""
        return self._previous[item + 1]

    def insert_after(self, previous: i64) -> i64:
        """Put a new item directly after `previous`, and return it."""
        if self._spare.size > 0:
            item = self._spare.pop()
        else:
            item = self._used
            self._used += 1
        self._insertions += 1
        following = self.after(previous)
        self._chain(previous, item)
        self._chain(item, following)
        self.left[item] = self.right[item] = NONE
        put(self._priority, item, mix(mix(self._insertions ^ SEED)) & 0x3FFF_FFFF)
        if previous != NONE and self.right[previous] == NONE:
            self._hang(item, previous, False)
        else:
            self._hang(item, following, True)
        while self._parent[item] != NONE and self._priority[self._parent[item]] < self._priority[item]:
            self._lift(item)
        return item

    def remove(self, item: i64) -> None:
        """Take an item out. Its number may be given to a later one."""
        while self.left[item] != NONE and self.right[item] != NONE:
            left, right = self.left[item], self.right[item]
            self._lift(left if self._priority[left] > self._priority[right] else right)
        self._replace(item, max(self.left[item], self.right[item]))
        self._chain(self.before(item), self.after(item))
        self._spare.push(item)

    def _chain(self, item: i64, following: i64) -> None:
        put(self._next, item + 1, following)
        put(self._previous, following + 1, item)

    def _lift(self, item: i64) -> None:
        """Rotate an item above its parent."""
        parent = self._parent[item]
        is_left = self.left[parent] == item
        self._replace(parent, item)
        self._hang(self.right[item] if is_left else self.left[item], parent, is_left)
        self._hang(parent, item, not is_left)

    def _replace(self, old: i64, new: i64) -> None:
        parent = self._parent[old]
        self._hang(new, parent, parent != NONE and self.left[parent] == old)

    def _hang(self, item: i64, parent: i64, on_left: bool) -> None:
        if item != NONE:
            put(self._parent, item, parent)
        if parent == NONE:
            self.root = item
        elif on_left:
            put(self.left, parent, item)
        else:
            put(self.right, parent, item)

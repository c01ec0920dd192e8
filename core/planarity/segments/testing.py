"""The Hopcroft-Tarjan test, as Mehlhorn and Mutzel state it: is each segment strongly planar?

Every edge that is not the first of its vertex starts a segment, which has a cycle: the stem (old
tree edges), the spine (first edges) and a closing frond. The segments that leave the spine are
taken from its far end backwards, and each must go left or right of the cycle. Segments that force
each other's sides form a group (the paper's "block"), which can only be flipped as a whole.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import LEFT, PalmTree
from core.support.arrays import NONE, Stack, choose, filled, put
from core.support.deadline import tick

# A group on the stack: its newest segment, and for each side a list of attachments. An attachment
# is a frond, and a list runs from the highest end (head) to the lowest (tail), stored just after it.
_NEWEST: Final = 0
_LEFT_HEAD: Final = 1
_LEFT_TAIL: Final = 2
_RIGHT_HEAD: Final = 3
_RIGHT_TAIL: Final = 4
_GROUP: Final = 5


@final
class Obstruction:
    """`segment` interlaces with both sides of one group on the cycle whose spine starts at `top`.

    `segment` is NONE when it is the parent cycle that does. `conflicts` holds triples (absorbed
    group, segment, frond): the segment interlaces with the one that contains the frond.
    """

    def __init__(self, top: i64, segment: i64, left: i64, right: i64, conflicts: vec[i32]) -> None:
        self.top = top
        self.segment: Final = segment
        self.left_frond: Final = left
        self.right_frond: Final = right
        self.conflicts: Final = conflicts


@final
class SegmentTest:
    """One run of the test. Afterwards either `obstruction` is set, or `side` is the paper's labelling alpha."""

    def __init__(self, tree: PalmTree) -> None:
        self.tree: Final = tree
        self.target: Final = tree.target
        self.side: Final = filled(len(tree.target), LEFT)  # segment -> side of its parent's cycle
        self.obstruction: Obstruction | None = None
        self.nil: Final[i64] = len(tree.target) - 1  # ends each list: a spare edge, whose target is below all
        assert tree.target[self.nil] == NONE
        self.below: Final = filled(len(tree.target), self.nil)  # attachment -> the next in its list
        self.groups: Final = Stack()
        self.conflicts: Final = Stack()
        self.suspended: Final = Stack()  # the four values below, for each enclosing cycle
        self.top: i64 = NONE  # first vertex of the current spine
        self.closing: i64 = NONE  # the frond that closes the current cycle
        self.first_group: i64 = 0
        self.first_conflict: i64 = 0

    def run(self) -> bool:
        """Test each block, and return whether all are planar."""
        tree = self.tree
        for index in range(tree.blocks.size):
            block = tree.blocks.items[index]
            if not tree.is_bridge(block) and not self._test_block(block):
                return False
        return True

    def _test_block(self, block: i64) -> bool:
        """Walk the block depth first.

        A segment is added to its parent's cycle once it is known to be strongly planar.
        """
        tree = self.tree
        vertex = self._open_cycle(block)
        edge = self.closing + 1
        while True:
            if edge < tree.first[vertex + 1]:
                tick(edge)
                head = tail = edge
                if self.target[edge] > vertex:
                    vertex = self._open_cycle(self.target[edge])
                    edge = self.closing + 1
                    continue
            else:
                tick(vertex)
                child, vertex, edge = vertex, tree.parent[vertex], tree.entry[vertex]
                self._drop_attachments(vertex)
                if child != self.top:
                    edge += 1
                    continue
                tail = self.closing
                head = self._close_cycle()
                if head == NONE or child == block:
                    return head != NONE
            if not self._add_segment(edge, head, tail):
                return False
            edge += 1

    # build: inline
    def _open_cycle(self, top: i64) -> i64:
        """Suspend the current cycle, begin the one whose spine starts at `top`, and return the spine's far end."""
        place = self.suspended.grow_by(4)
        saved = self.suspended.items
        saved[place], saved[place + 1] = i32(self.top), i32(self.closing)
        saved[place + 2], saved[place + 3] = i32(self.first_group), i32(self.first_conflict)
        end = self.tree.spine_end[top]
        self.top = top
        self.closing = self.tree.first[end]
        self.first_group = self.groups.size
        self.first_conflict = self.conflicts.size
        return end

    # build: inline
    def _add_segment(self, segment: i64, head: i64, tail: i64) -> bool:
        """Put a segment on the left, and every group that it interlaces with on the right."""
        groups = self.groups.items
        low = self.target[tail]
        right_head = right_tail = self.nil
        group = self.groups.size - _GROUP
        while group >= self.first_group:
            on_left = self.target[groups[group + _LEFT_HEAD]] > low
            on_right = self.target[groups[group + _RIGHT_HEAD]] > low
            if on_left == on_right:
                if not on_left:
                    break
                self._fail(segment, group)
                return False
            newest = groups[group + _NEWEST]
            put(self.side, newest, self.side[newest] ^ i64(on_left))
            beside = group + choose(on_left, _RIGHT_HEAD, _LEFT_HEAD)
            opposed = group + choose(on_left, _LEFT_HEAD, _RIGHT_HEAD)
            self._record_conflict(newest, segment, groups[opposed])
            put(self.below, tail, groups[beside])
            tail = choose(groups[beside] == self.nil, tail, groups[beside + 1])
            if right_head == self.nil:
                right_head = groups[opposed]
            else:
                put(self.below, right_tail, groups[opposed])
            right_tail = groups[opposed + 1]
            group -= _GROUP
        self.groups.size = group = group + _GROUP
        self.groups.grow_by(_GROUP)
        groups = self.groups.items
        groups[group + _NEWEST] = i32(segment)
        groups[group + _LEFT_HEAD], groups[group + _LEFT_TAIL] = i32(head), i32(tail)
        groups[group + _RIGHT_HEAD], groups[group + _RIGHT_TAIL] = i32(right_head), i32(right_tail)
        return True

    # build: inline
    def _record_conflict(self, absorbed: i64, segment: i64, frond: i64) -> None:
        place = self.conflicts.grow_by(3)
        items = self.conflicts.items
        items[place], items[place + 1], items[place + 2] = i32(absorbed), i32(segment), i32(frond)

    def _flip(self, groups: vec[i32], group: i64) -> None:
        newest = groups[group + _NEWEST]
        put(self.side, newest, self.side[newest] ^ 1)
        head, tail = groups[group + _LEFT_HEAD], groups[group + _LEFT_TAIL]
        groups[group + _LEFT_HEAD] = i32(groups[group + _RIGHT_HEAD])
        groups[group + _LEFT_TAIL] = i32(groups[group + _RIGHT_TAIL])
        groups[group + _RIGHT_HEAD], groups[group + _RIGHT_TAIL] = i32(head), i32(tail)

    # build: inline
    def _drop_attachments(self, vertex: i64) -> None:
        """The walk has come back to `vertex`: attachments there can obstruct nothing more."""
        groups = self.groups.items
        while self.groups.size > self.first_group:
            group = self.groups.size - _GROUP
            left = self._past(groups[group + _LEFT_HEAD], vertex)
            right = self._past(groups[group + _RIGHT_HEAD], vertex)
            if min(left, right) != self.nil:
                groups[group + _LEFT_HEAD], groups[group + _RIGHT_HEAD] = i32(left), i32(right)
                return
            self.groups.size = group

    # build: inline
    def _past(self, attachment: i64, vertex: i64) -> i64:
        while self.target[attachment] == vertex:
            attachment = self.below[attachment]
        return attachment

    # build: inline
    def _close_cycle(self) -> i64:
        """Turn all attachments inside the stem to the left. Return the head of their list, or NONE.

        The list ends in the closing frond, which also stands for what the right side attaches there.
        """
        groups = self.groups.items
        low = self.target[self.closing]
        head = self.closing
        for group in range(self.first_group, self.groups.size, _GROUP):
            if self.target[groups[group + _RIGHT_HEAD]] > low:
                if self.target[groups[group + _LEFT_HEAD]] > low:
                    self._fail(NONE, group)
                    return NONE
                self._flip(groups, group)
            if groups[group + _LEFT_HEAD] != self.nil:
                put(self.below, groups[group + _LEFT_TAIL], head)
                head = groups[group + _LEFT_HEAD]
        self.groups.size = self.first_group
        self._settle_sides()
        place = self.suspended.size = self.suspended.size - 4
        self.top, self.closing = self.suspended.items[place], self.suspended.items[place + 1]
        self.first_group, self.first_conflict = self.suspended.items[place + 2], self.suspended.items[place + 3]
        return head

    # build: inline
    def _settle_sides(self) -> None:
        """A flip marks only a group's newest segment; pass it on to the groups absorbed before."""
        conflicts, side = self.conflicts.items, self.side
        for place in range(self.conflicts.size - 3, self.first_conflict - 1, -3):
            side[conflicts[place]] = i32(side[conflicts[place]] ^ side[conflicts[place + 1]])
        self.conflicts.size = self.first_conflict

    def _fail(self, segment: i64, group: i64) -> None:
        self.obstruction = Obstruction(
            self.top,
            segment,
            self.groups.items[group + _LEFT_HEAD],
            self.groups.items[group + _RIGHT_HEAD],
            self.conflicts.items[self.first_conflict : self.conflicts.size],
        )

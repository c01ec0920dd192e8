"""Kocay's EmbedBranch and EmbedFrond: every frond goes into LF or RF, left or right of the tree.

A new branch at u is stood in for by a false frond to its low point, with a branch marker uu on the
other side. The marker drives the branch's fronds that pass u to the side of the false frond.

One rule departs from the paper, which rejects some planar graphs without it. A frond, true or
false, that ends at the low point of its own branch conflicts neither with that branch's marker nor
with anything placed before it: it can pass round the tip of the branch. Such a frond gets a side
but no place in the lists, where the branch's false frond already stands for it.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.connectivity.palm_tree import LEFT, RIGHT, PalmTree
from core.support.arrays import NONE, Stack, filled, put
from core.support.deadline import tick

# A component of the frond graph, on the stack: the edge that formed it, then for each side the
# first and the last of its live entries. LF and RF are those runs, from the bottom component up.
_FOUNDER: Final = 0
_LAST: Final = 1  # + side
_FIRST: Final = 3  # + side
_COMPONENT: Final = 5


@final
class FrondGraph:
    """If `run` succeeds, `side` says for each frond and false frond whether it is in LF or RF."""

    def __init__(self, tree: PalmTree, leading: vec[i32]) -> None:
        edges = len(tree.target)
        self.tree: Final = tree
        self.leading: Final = leading
        self.side: Final = filled(edges, LEFT)
        self.end: Final = Stack(edges)  # entry of LF or RF, numbered as placed -> its smaller endpoint
        self.previous: Final = Stack(edges)  # entry -> the one before it in its component's run
        self.components: Final = Stack()
        self.merges: Final = Stack()  # pairs of founders: merged, merged into
        self.markers: Final = Stack()  # per open branch: how many entries there were with its marker

    def run(self) -> bool:
        """Place the fronds of each block, and return whether all found a side."""
        tree = self.tree
        for index in range(tree.blocks.size):
            block = tree.blocks.items[index]
            if not tree.is_bridge(block) and not self._embed_block(block):
                return False
        while self.merges.size > 0:
            into = self.merges.pop()
            merged = self.merges.pop()
            put(self.side, merged, self.side[merged] ^ self.side[into])
        return True

    def _embed_block(self, block: i64) -> bool:
        """EmbedBranch. A vertex's leading edge is taken on the way down, the others in order."""
        tree = self.tree
        self.markers.push(self.end.size)
        vertex = self._descend(block)
        edge = tree.first[vertex]
        while True:
            if edge == tree.first[vertex + 1]:
                tick(vertex)
                parent = tree.parent[vertex]
                self._retire(parent)
                edge = tree.entry[vertex]
                if vertex != block and edge == self.leading[parent]:
                    edge = tree.first[parent]
                else:
                    self.markers.pop()
                    edge += 1
                if vertex == block:
                    return True
                vertex = parent
            elif edge == self.leading[vertex]:
                edge += 1
            elif not self._embed_frond(edge):
                return False
            elif tree.is_frond(edge):
                edge += 1
            else:
                self._place(RIGHT, vertex)
                self.markers.push(self.end.size)
                vertex = self._descend(tree.target[edge])
                edge = tree.first[vertex]

    def _descend(self, vertex: i64) -> i64:
        while not self.tree.is_frond(self.leading[vertex]):
            vertex = self.tree.target[self.leading[vertex]]
        return vertex

    def _embed_frond(self, edge: i64) -> bool:
        """Cases 4 to 7. The frond goes into LF, and what it conflicts with is switched to RF."""
        tick(edge)
        components = self.components
        end = self.tree.low_end(edge)
        passes_tip = end == self.tree.low1[self.tree.source[edge]]
        oldest: i64 = self.markers.top() if passes_tip else i64(0)
        component = components.grow_by(_COMPONENT)
        items = components.items
        items[component + _FOUNDER] = i32(edge)
        items[component + _LAST + LEFT] = items[component + _LAST + RIGHT] = NONE
        while components.size > _COMPONENT:
            older = components.size - 2 * _COMPONENT
            on_left = self._conflicts(components.items[older + _LAST + LEFT], end, oldest)
            on_right = self._conflicts(components.items[older + _LAST + RIGHT], end, oldest)
            if on_left and on_right:
                return False
            if on_left:
                self._switch_sides(older)
            elif not on_right:
                break
            self._merge(older)
        if not passes_tip:
            self._place(LEFT, end)
        elif self.tree.is_frond(edge) and self._is_spent(components.size - _COMPONENT):
            components.size -= _COMPONENT
        return True

    def _conflicts(self, entry: i64, end: i64, oldest: i64) -> bool:
        return entry >= oldest and self.end.items[entry] > end

    def _place(self, side: i64, end: i64) -> None:
        """Append an entry to the top component's run of LF or RF."""
        items = self.components.items
        component = self.components.size - _COMPONENT
        entry = self.end.size
        self.end.push(end)
        self.previous.push(items[component + _LAST + side])
        if items[component + _LAST + side] == NONE:
            items[component + _FIRST + side] = i32(entry)
        items[component + _LAST + side] = i32(entry)

    def _switch_sides(self, component: i64) -> None:
        founder = self.components.items[component + _FOUNDER]
        put(self.side, founder, self.side[founder] ^ 1)
        self._exchange(component + _LAST)
        self._exchange(component + _FIRST)

    def _exchange(self, field: i64) -> None:
        items = self.components.items
        items[field + LEFT], items[field + RIGHT] = i32(items[field + RIGHT]), i32(items[field + LEFT])

    def _merge(self, older: i64) -> None:
        """Run the paper's Merge(F_m-1, F_m) on the top two components."""
        items = self.components.items
        newer = older + _COMPONENT
        self.merges.push_pair(items[older + _FOUNDER], items[newer + _FOUNDER])
        items[older + _FOUNDER] = i32(items[newer + _FOUNDER])
        for side in range(i64(2)):
            if items[newer + _LAST + side] == NONE:
                continue
            self.previous.items[items[newer + _FIRST + side]] = i32(items[older + _LAST + side])
            if items[older + _LAST + side] == NONE:
                items[older + _FIRST + side] = i32(items[newer + _FIRST + side])
            items[older + _LAST + side] = i32(items[newer + _LAST + side])
        self.components.size = newer

    def _retire(self, vertex: i64) -> None:
        """Move the ends of LF and RF back over all that does not reach past `vertex`."""
        components = self.components
        while components.size > 0:
            component = components.size - _COMPONENT
            for side in range(i64(2)):
                entry = components.items[component + _LAST + side]
                while entry != NONE and self.end.items[entry] >= vertex:
                    entry = self.previous.items[entry]
                components.items[component + _LAST + side] = i32(entry)
            if not self._is_spent(component):
                return
            components.size = component

    def _is_spent(self, component: i64) -> bool:
        items = self.components.items
        return items[component + _LAST + LEFT] == NONE and items[component + _LAST + RIGHT] == NONE

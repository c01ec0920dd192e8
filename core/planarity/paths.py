"""The path-addition form of Hopcroft-Tarjan, step by step, in the words of the lecture notes.

Here "high" means near the root. A path is tree edges followed by one back edge, from its low
attachment to its high attachment. It is compared with every active path, which is quadratic and
plain to follow.
"""

# build: interpreted

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from core.connectivity.palm_tree import LEFT, RIGHT, PalmTree, palm_tree
from core.graph import Graph
from core.planarity.branches.walk_around import walk_around
from core.planarity.engines import confirm_nonplanar
from core.proofs import Rotation, Subdivision
from core.support.arrays import NONE, filled
from core.support.deadline import checkpoint

Json = dict[str, Any]
_SIDES = ("left", "right")


@dataclass(eq=False)
class _Path:
    index: int
    vertices: list[int]
    first_edge: int
    parent: "_Path | None"
    base: "_Path | None"
    side: int | None = None
    is_active: bool = True
    is_filled: bool = False

    @property
    def low(self) -> int:
        """The vertex at which the path leaves its parent."""
        return self.vertices[0]

    @property
    def high(self) -> int:
        """The vertex at which the path's back edge ends."""
        return self.vertices[-1]

    @property
    def is_tied(self) -> bool:
        """Whether the path ends on another path than its parent, so that its side follows the parent's."""
        return self.base is not self.parent

    @property
    def ends_with_parent(self) -> bool:
        """Such a path can pass round the end of its parent, so it may leave on either side."""
        return self.parent is not None and self.high == self.parent.high


@dataclass(eq=False)
class _Block:
    """Paths whose sides can only be switched together. Those removed still switch with it."""

    paths: list[_Path] = field(default_factory=list)

    def active(self, side: int | None = None) -> list[int]:
        """Return the numbers of the active paths, on one side or on both, the newest first."""
        return sorted((p.index for p in self.paths if p.is_active and side in (None, p.side)), reverse=True)


def explain(
    graph: Graph, label: Callable[[int], object], name: Callable[[int], str]
) -> tuple[list[Json], Rotation | Subdivision]:
    """Return the steps for each block as JSON, and a proof of the verdict that they reach.

    The blocks that are not planar come last. `label` gives a vertex as it stands in JSON, and `name` as it stands in a
    sentence.
    """
    tree = palm_tree(graph)
    side = filled(len(tree.target), LEFT)
    blocks = []
    for top in tree.blocks.to_vec():
        run = _PathAddition(tree, top, lambda vertex: name(tree.original[vertex]))
        is_planar = tree.is_bridge(top) or run.run()
        blocks.append({"planar": is_planar, **run.report(lambda vertex: label(tree.original[vertex]))})
        for path in run.paths[1:]:
            side[path.first_edge] = RIGHT if path.side == RIGHT else LEFT
    if all(block["planar"] for block in blocks):
        return blocks, walk_around(graph, tree, tree.first, side)
    return sorted(blocks, key=lambda block: not block["planar"]), confirm_nonplanar(graph, tree)


class _PathAddition:
    def __init__(self, tree: PalmTree, top: int, name: Callable[[int], str]) -> None:
        self.tree = tree
        self.top = top
        self.root = tree.parent[top]
        self.name = name
        self.paths: list[_Path] = []
        self.holder: dict[int, _Path] = {}  # vertex -> the path of which it is an inner vertex
        self.stack: list[_Block] = []
        self.steps: list[Json] = []

    def run(self) -> bool:
        """Run the notes' `can_fill_out_path`, with a list of the remaining work in place of recursion."""
        cycle = self._extract(NONE, None)
        self._add(cycle)
        pending = self._work_on(cycle)
        while pending:
            checkpoint()
            path, vertex, edge = pending.pop()
            if vertex == NONE:
                self._finish(path)
            elif edge == NONE:
                self._remove_not_above(vertex, path)
            elif self._add(child := self._extract(edge, path)):
                pending += self._work_on(child)
            else:
                return False
        return True

    def _work_on(self, path: _Path) -> list[tuple[_Path, int, int]]:
        """In reverse: for each inner vertex from the lowest up, its other edges, with removals around them."""
        work = [(path, NONE, NONE)]
        for vertex in path.vertices[1:-1]:
            removal = (path, vertex, NONE)
            work.append(removal)
            for edge in range(self.tree.first[vertex + 1] - 1, self.tree.first[vertex], -1):
                work += [(path, vertex, edge), removal]
        return work

    def _extract(self, edge: int, parent: _Path | None) -> _Path:
        tree = self.tree
        vertices = [self.root, self.top] if parent is None else [tree.source[edge], tree.target[edge]]
        while vertices[-1] > vertices[-2]:
            vertices.append(tree.target[tree.first[vertices[-1]]])
        base = None if parent is None else self.holder.get(vertices[-1], self.paths[0])
        path = _Path(len(self.paths), vertices, edge, parent, base)
        self.paths.append(path)
        self.holder.update(dict.fromkeys(vertices[1:-1], path))
        if parent is None:
            text = f"Extract path 0, the initial cycle through the root {self.name(self.root)}."
        else:
            text = (
                f"Extract path {path.index}, which leaves path {parent.index} at {self.name(path.low)} "
                f"and ends at {self.name(path.high)}."
            )
        self._step("extract", path, text)
        return path

    def _add(self, path: _Path) -> bool:
        """Run the notes' `can_add_path`: give the path a side, or return False if neither is possible."""
        wanted: dict[_Block, int] = {}  # the side for the new path, if the block stays as it is
        for block in reversed(self.stack):
            demands = {side: other for other in block.paths if (side := self._demand(path, other)) is not None}
            if len(demands) == 2:
                self._conflict(path, demands[LEFT], demands[RIGHT])
                return False
            if demands:
                wanted[block] = next(iter(demands))
        follows_parent = path.parent is not None and self._is_tied_to(path, path.parent)
        side = path.parent.side if path.parent is not None and follows_parent else LEFT
        for block in wanted:
            if wanted[block] != side:
                for other in block.paths:
                    other.side = LEFT if other.side == RIGHT else RIGHT
                text = f"Switch the sides of {_listed(block.active())} to make room for path {path.index}."
                self._step("switch_sides", path, text, block.active())
        joined = _Block([other for block in wanted for other in block.paths])
        self.stack = [block for block in self.stack if block not in wanted] + [joined]
        if len(wanted) > 1:
            text = f"Coalesce the {len(wanted)} blocks on which the side of path {path.index} depends."
            self._step("coalesce", path, text, joined.active())
        path.side = side
        joined.paths.append(path)
        self._step(
            "add",
            path,
            f"Add path {path.index} on the {_SIDES[side or LEFT]}, {self._why(path, bool(wanted))}.",
        )
        return True

    def _demand(self, path: _Path, other: _Path) -> int | None:
        if other.is_active and other.side is not None:
            if self._is_tied_to(path, other):
                return other.side
            if self._interlaces(path, other):
                return 1 - other.side
        return None

    def _is_tied_to(self, path: _Path, other: _Path) -> bool:
        """Paths that are not yet filled out are the new path's parent, and its parents in turn."""
        return not other.is_filled and not path.ends_with_parent and other.high < path.high < other.low

    def _interlaces(self, path: _Path, other: _Path) -> bool:
        if path.parent is not None and path.ends_with_parent and other.index < path.parent.index:
            return False
        return other.is_filled and path.high < other.high < path.low

    def _why(self, path: _Path, is_constrained: bool) -> str:
        if path.parent is not None and self._is_tied_to(path, path.parent):
            return f"the side of path {path.parent.index}, to which it is tied"
        place = "opposite the paths that it interlaces" if is_constrained else "in a block of its own"
        if path.is_tied and path.parent is not None:
            return f"{place}; it ends where path {path.parent.index} does, so its tie leaves the side open"
        return place if is_constrained else f"{place}, since it interlaces nothing"

    def _conflict(self, path: _Path, one: _Path, other: _Path) -> None:
        relations = [
            f"is tied to path {each.index}" if self._is_tied_to(path, each) else f"interlaces path {each.index}"
            for each in (one, other)
        ]
        sides = "the same side" if one.side == other.side else "opposite sides"
        text = (
            f"Path {path.index} {relations[0]} and {relations[1]}, which must stay on {sides}, "
            "so the graph is not planar."
        )
        self._step("conflict", path, text, sorted([path.index, one.index, other.index]))

    def _finish(self, path: _Path) -> None:
        path.is_filled = True
        if path.is_tied and path.ends_with_parent:
            self._remove([path], path, "which is filled out and ends where its parent does")

    def _remove_not_above(self, vertex: int, filling: _Path) -> None:
        spent = [path for path in self.paths if path.is_active and path.high >= vertex]
        if spent:
            self._remove(spent, filling, f"since no later path can interlace what ends at or below {self.name(vertex)}")

    def _remove(self, spent: list[_Path], current: _Path, reason: str) -> None:
        for path in spent:
            path.is_active = False
        self.stack = [block for block in self.stack if block.active()]
        indices = [path.index for path in spent]
        self._step("remove", current, f"Remove {_listed(indices)}, {reason}.", indices)

    def _step(self, action: str, path: _Path, text: str, affected: list[int] | None = None) -> None:
        stack = [{"left": block.active(LEFT), "right": block.active(RIGHT)} for block in self.stack]
        self.steps.append(
            {
                "action": action,
                "path": path.index,
                "paths": affected or [path.index],
                "text": text,
                "stack": stack,
            }
        )

    def report(self, label: Callable[[int], object]) -> Json:
        """Return the palm tree, the paths and the steps as JSON."""
        paths = [
            {
                "index": path.index,
                "vertices": [label(vertex) for vertex in path.vertices],
                "parent": path.parent and path.parent.index,
                "base": path.base and path.base.index,
                "tied": path.is_tied,
                "side": None if path.side is None else _SIDES[path.side],
            }
            for path in self.paths
        ]
        return {
            "palm_tree": _palm_tree_report(self.tree, self.top, label),
            "paths": paths,
            "steps": self.steps,
        }


def _palm_tree_report(tree: PalmTree, top: int, label: Callable[[int], object]) -> Json:
    """Ranks count from 0 within the block."""
    root = tree.parent[top]
    members = [top]
    for vertex in members:
        members += [child for child in tree.target[tree.first[vertex] : tree.first[vertex + 1]] if child > vertex]
    rank = {vertex: index for index, vertex in enumerate(sorted([root, *members]))}
    arcs = [(root, top)]
    arcs += [
        (vertex, tree.target[edge])
        for vertex in sorted(members)
        for edge in range(tree.first[vertex], tree.first[vertex + 1])
    ]
    vertices = [
        {
            "vertex": label(vertex),
            "preorder": rank[vertex],
            "parent": None if vertex == root else label(tree.parent[vertex]),
            "high_point_1": label(root if vertex == root else tree.low1[vertex]),
            "high_point_2": label(root if vertex == root else tree.low2[vertex]),
        }
        for vertex in rank
    ]
    edges = [
        {
            "source": label(source),
            "target": label(target),
            "kind": "back" if target < source else "tree",
            "weight": _weight(tree, rank, source, target),
        }
        for source, target in arcs
    ]
    return {"vertices": vertices, "edges": edges}


def _weight(tree: PalmTree, rank: dict[int, int], source: int, target: int) -> int:
    """Return the weight by which an edge is sorted, in terms of the ranks within its block."""
    if target < source:
        return 2 * rank[target]
    return 2 * rank[tree.low1[target]] + tree.branch_weight(target) % 2


def _listed(indices: list[int]) -> str:
    *most, last = sorted(indices)
    if len(most) > 5:
        return f"{len(indices)} paths"
    return f"paths {', '.join(map(str, most))} and {last}" if most else f"path {last}"

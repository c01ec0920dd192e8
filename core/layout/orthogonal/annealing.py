"""Few crossings with clusters: the nodes are put in one by one, and then moved by simulated annealing.

A node goes into the face whose distances to its neighbours have the least sum, or now and then into a worse one. A
cluster is moved as it is, or taken apart and put in anew. Such a move is undone if it costs too much.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from core.layout.orthogonal.regions import Nesting, Regions
from core.layout.orthogonal.ways import EVERYWHERE, Ways
from core.limits import Limits
from core.support.arrays import NONE, Stack
from core.support.deadline import checkpoint, report
from core.support.random import Random

_SWEEPS: Final = 30  # moves of each node in a round
_FIRST_HEAT: Final = 0.2
_MOST_NEIGHBORS: Final = 24  # that are asked where a node should go
_MOST_SETTLED: Final = 12  # boxes that are moved again after their cluster has been


@final
class Annealing:
    """`core` has the strands to lay. The loops of clusters among them are left to the caller."""

    def __init__(self, nesting: Nesting, core: list[int], random: Random, limits: Limits) -> None:
        self.nesting: Final = nesting
        self.random: Final = random
        self.limits: Final = limits
        self.regions = Regions(nesting, 64)
        self.ways = Ways(self.regions)
        self.spent: i64 = 0
        self.strands_at: Final[list[list[int]]] = [[] for _ in nesting.is_cluster]
        self.leaving: Final[list[list[int]]] = [[] for _ in nesting.is_cluster]  # strands from it or its contents
        for strand in core:
            checkpoint()
            if nesting.source[strand] != nesting.target[strand]:
                self._note_end(strand, nesting.source[strand], nesting.target[strand])
                self._note_end(strand, nesting.target[strand], nesting.source[strand])
        self.nodes: Final = [
            node for node in range(len(nesting.parent) - 1) if self.strands_at[node] or nesting.is_cluster[node]
        ]
        self.contents: Final[list[list[int]]] = [[] for _ in nesting.is_cluster]  # at any depth, with itself
        for node in self.nodes:
            above: i64 = node
            while above != NONE:
                self.contents[above].append(node)
                above = nesting.parent[above]

    def run(self, steps: i64) -> Regions:
        """Return the best planarization that is met in about so many steps."""
        self._start()
        best = self._snapshot()
        while best.crossings > 0 and self._steps() < steps:
            report("Search", self._steps(), steps)
            best = self._cool(best, steps)
            if best.crossings > 0 and 3 * self._steps() < 2 * steps and self.random.below(2) == 0:
                self._start()
        return best

    def equals_of(self, best: Regions, count: int, steps: i64) -> list[Regions]:
        """Return up to so many other planarizations that have no more crossings, found in about so many steps."""
        found = [best]
        steps += self._steps()
        self._adopt(best.copy(best.room))
        while len(found) <= count and self._steps() < steps:
            for node in self._shuffled(self.nodes):
                if self._steps() > steps:
                    break
                if self.nesting.is_cluster[node]:
                    self._move_cluster(node, 0.0)
                else:
                    self._move(node, 0.0)
            if self.regions.crossings <= found[-1].crossings:
                found.append(self._snapshot())
        return [regions for regions in found if regions.crossings == found[-1].crossings]

    def _note_end(self, strand: int, node: i64, other: i64) -> None:
        self.strands_at[node].append(strand)
        while not self.nesting.holds(node, other):
            self.leaving[node].append(strand)
            node = self.nesting.parent[node]

    def _steps(self) -> i64:
        return self.spent + self.ways.steps

    def _snapshot(self) -> Regions:
        self.spent += self.regions.plane.darts // 2
        return self.regions.copy(self.regions.room)

    def _adopt(self, regions: Regions) -> None:
        if regions.room != self.regions.room:
            self.spent += self.ways.steps
            self.ways = Ways(regions)
        self.regions = self.ways.regions = regions

    def _start(self) -> None:
        self._adopt(Regions(self.nesting, self.regions.room))
        self.regions.add_border(self.nesting.root)
        self._put_all(self.contents[self.nesting.root])

    def _cool(self, best: Regions, steps: i64) -> Regions:
        """Run one round. If the steps would not last for it, it cools the faster."""
        moves, begun = _SWEEPS * len(self.nodes), self._steps()
        can_warm = len(self.nodes) < 300
        for move in range(moves):
            progress = max(move / moves, float(self._steps() - begun) / float(steps - begun))
            if progress >= 1.0 or self.regions.crossings == 0:
                break
            heat = _FIRST_HEAT * max(0.0, 1.0 - 1.2 * progress) if can_warm else 0.0
            node = self.nodes[self.random.below(len(self.nodes))]
            if not self.nesting.is_cluster[node]:
                self._move(node, heat)
            elif self.random.below(len(self.contents[node])) < 3:
                self._move_cluster(node, heat)
            if can_warm and self.regions.crossings < best.crossings:
                best = self._snapshot()
        return self._snapshot() if self.regions.crossings < best.crossings else best

    def _move(self, node: int, heat: float) -> None:
        """Take a box, or a cluster with all that is in it, out of its face, and put it in again."""
        before = self.regions.crossings
        for strand in self.leaving[node]:
            self.regions.lift(strand)
        self.regions.lift(self.nesting.strand_count + node)
        self._tether(node, before - self.regions.crossings + 1, heat)
        self._lay_strands(self.leaving[node])

    def _move_cluster(self, cluster: int, heat: float) -> None:
        before, contents = self._snapshot(), self.contents[cluster]
        if self.random.below(2) == 0:
            self._move(cluster, heat)
        else:
            self._take_out(contents)
            self._put_all(contents)
        for _ in range(min(len(contents), _MOST_SETTLED)):
            node = contents[self.random.below(len(contents))]
            if self.regions.crossings > before.crossings and not self.nesting.is_cluster[node]:
                self._move(node, 0.0)
        chance = heat ** float(max(self.regions.crossings - before.crossings, 0))
        if float(self.random.below(1 << 20)) >= chance * float(1 << 20):
            self._adopt(before)

    def _take_out(self, nodes: list[int]) -> None:
        for node in nodes:
            for strand in self.strands_at[node]:
                self.regions.lift(strand)
            self.regions.lift(self.nesting.strand_count + node)
        for node in nodes:
            self.regions.remove_border(node)

    def _put_all(self, nodes: list[int]) -> None:
        """Put the nodes in, each next to one that is there if it can be."""
        waiting = self._shuffled(nodes)
        waiting.sort(key=self._has_placed_neighbor)
        while len(waiting) > 0:
            queue = [waiting.pop()]
            for node in queue:
                if not self.regions.is_placed(node):
                    self._put(node)
                    queue += [self._other_end(strand, node) for strand in self._shuffled(self.strands_at[node])]

    def _has_placed_neighbor(self, node: int) -> bool:
        return any(self.regions.is_placed(self._other_end(strand, node)) for strand in self.strands_at[node])

    def _other_end(self, strand: int, node: int) -> int:
        """Return the end of a strand that is not the node, nor lies within it."""
        source, target = self.nesting.source[strand], self.nesting.target[strand]
        return source if target == node or (source != node and self.nesting.holds(node, target)) else target

    def _put(self, node: int) -> None:
        """Put in a node, after the clusters round it that are missing."""
        missing = [node]
        while not self.regions.is_placed(self.nesting.parent[missing[-1]]):
            missing.append(self.nesting.parent[missing[-1]])
        for member in reversed(missing):
            if self.nesting.is_cluster[member]:
                self.regions.add_border(member)
            self._tether(member, 2, 0.0)
            self._lay_strands(self.strands_at[member])

    def _tether(self, node: int, radius: i64, heat: float) -> None:
        """Choose the face of a node that is joined to nothing outside it, and tether it there."""
        parent, neighbors = self.nesting.parent[node], vec[i64]()
        for strand in self._shuffled(self.leaving[node]):
            neighbor = self._other_end(strand, node)
            if self.regions.is_placed(neighbor) and len(neighbors) < _MOST_NEIGHBORS:
                neighbors = append(neighbors, neighbor)
        if len(neighbors) == 0:
            neighbors = append(neighbors, parent)
        face = self.ways.best_face(node, neighbors, radius, heat, self.random)
        while face == NONE:
            radius = min(4 * radius, i64(EVERYWHERE))
            face = self.ways.best_face(node, neighbors, radius, heat, self.random)
        self._lay(self.nesting.strand_count + node, self.ways.way(node, parent, face), True)

    def _lay_strands(self, strands: list[int]) -> None:
        for strand in self._shuffled(strands):
            source, target, regions = self.nesting.source[strand], self.nesting.target[strand], self.regions
            if regions.origin[strand] == NONE and regions.is_placed(source) and regions.is_placed(target):
                self._lay(strand, self.ways.way(source, target), False)

    def _lay(self, link: i64, way: Stack, is_anchored: bool) -> None:
        needed = self.regions.junctions + way.size
        if needed > self.regions.room:
            self._adopt(self.regions.copy(2 * needed))
        self.regions.lay(link, way, is_anchored)
        self.spent += 20 * way.size
        if self.regions.crossings > self.limits.max_crossings:
            raise self.limits.exceeded("max_crossings")

    def _shuffled(self, items: list[int]) -> list[int]:
        items = items.copy()
        for index in range(1, len(items)):
            other = self.random.below(index + 1)
            items[index], items[other] = items[other], items[index]
        return items

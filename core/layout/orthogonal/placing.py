"""Putting the nodes of a plan with clusters into a planarization, and moving them.

A node goes into the face whose distances to its neighbours have the least sum, or now and then into a worse one.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from core.errors import TooLarge
from core.layout.orthogonal.ears import look_ahead
from core.layout.orthogonal.regions import Nesting, Regions
from core.layout.orthogonal.ways import EVERYWHERE, Ways
from core.limits import Limits
from core.support.arrays import NONE, Stack
from core.support.deadline import checkpoint
from core.support.random import Random

_MOST_NEIGHBORS: Final = 24  # that are asked where a node should go
_JUNCTIONS_PER_BOX: Final = 100  # of the limit on boxes; this bounds the memory


@final
class Placing:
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
        self.neighbors: Final = [
            [self._other_end(strand, node) for strand in strands] for node, strands in enumerate(self.strands_at)
        ]

    def _note_end(self, strand: int, node: i64, other: i64) -> None:
        self.strands_at[node].append(strand)
        while not self.nesting.holds(node, other):
            self.leaving[node].append(strand)
            node = self.nesting.parent[node]

    def steps(self) -> i64:
        """Return the work done so far."""
        return self.spent + self.ways.steps

    def snapshot(self) -> Regions:
        """Return a copy of the planarization as it is now."""
        self.spent += self.regions.plane.darts // 2
        return self.regions.copy(self.regions.room)

    def adopt(self, regions: Regions) -> None:
        """Go on from another planarization."""
        if regions.room != self.regions.room:
            self.spent += self.ways.steps
            self.ways = Ways(regions)
        self.regions = self.ways.regions = regions

    def clear(self) -> None:
        """Begin again, with only the border round everything."""
        self.adopt(Regions(self.nesting, self.regions.room))
        self.regions.add_border(self.nesting.root)

    def put_all(self, nodes: list[int]) -> None:
        """Put the nodes in, each next to one that is there if it can be."""
        waiting = self.shuffled(nodes)
        waiting.sort(key=self._has_placed_neighbor)
        while len(waiting) > 0:
            queue = [waiting.pop()]
            for node in queue:
                if not self.regions.is_placed(node):
                    self._put(node, 2, [])
                    queue += self.shuffled(self.neighbors[node])

    def put_by_ears(self) -> None:
        """Begin again, and put all nodes in with a look ahead. Only the tethers that are needed stay."""
        self.clear()
        for first in self.shuffled(self.nodes):
            queue = [first]
            for node in queue:
                if self.regions.is_placed(node):
                    continue
                ear, contacts = look_ahead(node, self.neighbors, self.regions.is_placed)
                for member in [node, *ear]:
                    if not self.regions.is_placed(member):
                        self._lift_needless_tethers(self._put(member, 0, contacts if member == node else []))
                        queue += self.shuffled(self.neighbors[member])

    def complete_tethers(self, steps: i64) -> None:
        """Lay the tethers that are missing, which any move needs. Stop once more than so many steps are spent."""
        for node in self.nodes:
            if self.steps() > steps:
                return
            tether = self.nesting.strand_count + node
            if self.regions.origin[tether] == NONE:
                self._lay(tether, self.ways.way(node, self.nesting.parent[node]), False)

    def has_all_tethers(self, regions: Regions) -> bool:
        """Say whether a planarization could be changed by moves."""
        return all(regions.origin[self.nesting.strand_count + node] != NONE for node in self.nodes)

    def take_out(self, nodes: list[int]) -> None:
        """Remove the nodes, with their links and their borders."""
        for node in nodes:
            for strand in self.strands_at[node]:
                self.regions.lift(strand)
            self.regions.lift(self.nesting.strand_count + node)
        for node in nodes:
            self.regions.remove_border(node)

    def move(self, node: int, heat: float) -> None:
        """Take a box, or a cluster with all that is in it, out of its face, and put it in again."""
        before = self.regions.crossings
        for strand in self.leaving[node]:
            self.regions.lift(strand)
        self.regions.lift(self.nesting.strand_count + node)
        self._tether(node, before - self.regions.crossings + 1, heat, [])
        self._lay_strands(self.leaving[node])

    def _lift_needless_tethers(self, new_nodes: list[int]) -> None:
        for node in new_nodes:
            if any(self.regions.origin[strand] != NONE for strand in self.leaving[node]):
                self.regions.lift(self.nesting.strand_count + node)

    def _has_placed_neighbor(self, node: int) -> bool:
        return any(self.regions.is_placed(neighbor) for neighbor in self.neighbors[node])

    def _other_end(self, strand: int, node: int) -> int:
        """Return the end of a strand that is not the node, nor lies within it."""
        source, target = self.nesting.source[strand], self.nesting.target[strand]
        return source if target == node or (source != node and self.nesting.holds(node, target)) else target

    def _put(self, node: int, radius: i64, contacts: list[int]) -> list[int]:
        """Put in a node near the contacts, after the clusters round it that are missing. Return all that are new."""
        missing = [node]
        while not self.regions.is_placed(self.nesting.parent[missing[-1]]):
            missing.append(self.nesting.parent[missing[-1]])
        for member in reversed(missing):
            if self.nesting.is_cluster[member]:
                self.regions.add_border(member)
            self._tether(member, radius, 0.0, contacts)
            self._lay_strands(self.strands_at[member])
        return missing

    def _tether(self, node: int, radius: i64, heat: float, contacts: list[int]) -> None:
        """Choose the face of a node that is joined to nothing outside it, and tether it there."""
        parent, neighbors = self.nesting.parent[node], vec[i64]()
        for strand in self.shuffled(self.leaving[node]):
            neighbor = self._other_end(strand, node)
            if self.regions.is_placed(neighbor) and len(neighbors) < _MOST_NEIGHBORS:
                neighbors = append(neighbors, neighbor)
        for contact in contacts:
            neighbors = append(neighbors, contact)
        if len(neighbors) == 0:
            neighbors = append(neighbors, parent)
        face = self.ways.best_face(node, neighbors, radius, heat, self.random)
        while face == NONE:
            radius = min(max(4 * radius, i64(2)), i64(EVERYWHERE))
            face = self.ways.best_face(node, neighbors, radius, heat, self.random)
        self._lay(self.nesting.strand_count + node, self.ways.way(node, parent, face), True)

    def _lay_strands(self, strands: list[int]) -> None:
        for strand in self.shuffled(strands):
            source, target, regions = self.nesting.source[strand], self.nesting.target[strand], self.regions
            if regions.origin[strand] == NONE and regions.is_placed(source) and regions.is_placed(target):
                self._lay(strand, self.ways.way(source, target), False)

    def _lay(self, link: i64, way: Stack, is_anchored: bool) -> None:
        needed = self.regions.junctions + way.size
        if needed > self.regions.room:
            if needed > _JUNCTIONS_PER_BOX * self.limits.max_diagram_boxes:
                raise TooLarge(
                    "The edges and the clusters are too entangled for the memory that PLANARIUM_MAX_DIAGRAM_BOXES "
                    "allows. Use layout=flow, send fewer clusters, or raise the setting."
                )
            self.adopt(self.regions.copy(2 * needed))
        self.regions.lay(link, way, is_anchored)
        self.spent += 20 * way.size
        if self.regions.crossings > self.limits.max_crossings:
            raise self.limits.exceeded("max_crossings")

    def shuffled(self, items: list[int]) -> list[int]:
        """Return the items in a random order."""
        items = items.copy()
        for index in range(1, len(items)):
            other = self.random.below(index + 1)
            items[index], items[other] = items[other], items[index]
        return items

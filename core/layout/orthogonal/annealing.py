"""Few crossings with clusters: the nodes are put in one by one, and then moved by simulated annealing.

A cluster is moved as it is, or taken apart and put in anew. Such a move is undone if it costs too much. Moves cannot
undo a wrong start in a large plan, so that gets the best of several starts with a look ahead.
"""

from typing import Final, final

from mypy_extensions import i64

from core.layout.orthogonal.placing import Placing
from core.layout.orthogonal.regions import Regions
from core.support.deadline import report

_SWEEPS: Final = 30  # moves of each node in a round
_FIRST_HEAT: Final = 0.2
_MOST_SETTLED: Final = 12  # boxes that are moved again after their cluster has been
_FEW_NODES: Final = 64  # so few are put in at random, again and again
_MOST_STARTS: Final = 8  # with a look ahead


@final
class Annealing:
    """The search. `placing` holds the planarization that it is at."""

    def __init__(self, placing: Placing) -> None:
        self.placing: Final = placing
        self.nodes: Final = placing.nodes
        self.is_cluster: Final = placing.nesting.is_cluster
        self.random: Final = placing.random

    def run(self, steps: i64) -> Regions:
        """Return the best planarization that is met in about so many steps."""
        placing, is_small = self.placing, len(self.nodes) <= _FEW_NODES
        if is_small:
            self._start_at_random()
        else:
            self._start_by_ears(steps // 2)
            placing.complete_tethers(steps)
        best = placing.snapshot()
        while best.crossings > 0 and placing.steps() < steps:
            report("Search", placing.steps(), steps)
            best = self._cool(best, steps)
            if is_small and best.crossings > 0 and 3 * placing.steps() < 2 * steps and self.random.below(2) == 0:
                self._start_at_random()
        return best

    def equals_of(self, best: Regions, count: int, steps: i64) -> list[Regions]:
        """Return up to so many other planarizations that have no more crossings, found in about so many steps."""
        placing, found = self.placing, [best]
        if not placing.has_all_tethers(best):
            return found
        steps += placing.steps()
        placing.adopt(best.copy(best.room))
        while len(found) <= count and placing.steps() < steps:
            for node in placing.shuffled(self.nodes):
                if placing.steps() > steps:
                    break
                if self.is_cluster[node]:
                    self._move_cluster(node, 0.0)
                else:
                    placing.move(node, 0.0)
            if placing.regions.crossings <= found[-1].crossings:
                found.append(placing.snapshot())
        return [regions for regions in found if regions.crossings == found[-1].crossings]

    def _start_at_random(self) -> None:
        self.placing.clear()
        self.placing.put_all(self.nodes)

    def _start_by_ears(self, steps: i64) -> None:
        placing = self.placing
        placing.put_by_ears()
        best = placing.regions
        for _ in range(1, _MOST_STARTS):
            if best.crossings == 0 or placing.steps() > steps:
                break
            placing.put_by_ears()
            if placing.regions.crossings < best.crossings:
                best = placing.regions
        placing.adopt(best)

    def _cool(self, best: Regions, steps: i64) -> Regions:
        """Run one round. If the steps would not last for it, it cools the faster."""
        placing = self.placing
        moves, begun = _SWEEPS * len(self.nodes), placing.steps()
        can_warm = len(self.nodes) < 300
        for move in range(moves):
            progress = max(move / moves, float(placing.steps() - begun) / float(steps - begun))
            if progress >= 1.0 or placing.regions.crossings == 0:
                break
            heat = _FIRST_HEAT * max(0.0, 1.0 - 1.2 * progress) if can_warm else 0.0
            node = self.nodes[self.random.below(len(self.nodes))]
            if not self.is_cluster[node]:
                placing.move(node, heat)
            elif self.random.below(len(placing.contents[node])) < 3:
                self._move_cluster(node, heat)
            if can_warm and placing.regions.crossings < best.crossings:
                best = placing.snapshot()
        return placing.snapshot() if placing.regions.crossings < best.crossings else best

    def _move_cluster(self, cluster: int, heat: float) -> None:
        """A large cluster stays, since it would be put in anew at random."""
        placing, contents = self.placing, self.placing.contents[cluster]
        if len(contents) > _FEW_NODES:
            return
        before = placing.snapshot()
        if self.random.below(2) == 0:
            placing.move(cluster, heat)
        else:
            placing.take_out(contents)
            placing.put_all(contents)
        for _ in range(min(len(contents), _MOST_SETTLED)):
            node = contents[self.random.below(len(contents))]
            if placing.regions.crossings > before.crossings and not self.is_cluster[node]:
                placing.move(node, 0.0)
        chance = heat ** float(max(placing.regions.crossings - before.crossings, 0))
        if float(self.random.below(1 << 20)) >= chance * float(1 << 20):
            placing.adopt(before)

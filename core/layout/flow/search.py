"""The search for a drawing with few crossings and short edges.

Each round takes a first drawing, untangles it with regard to its crossings alone, and then tidies it with regard to its
whole price. The cheapest drawing of all rounds is kept. Work is counted in steps, of which one is about the cost of
moving the sweep line past an event.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.layout.flow.barycenter import Layers
from core.layout.flow.moves import Mover
from core.layout.flow.network import Network
from core.layout.flow.pricing import TUNE, Pricer
from core.layout.flow.ranking import Ranking, free_rows
from core.layout.flow.skeleton import Skeleton
from core.layout.flow.sweep import Sweep
from core.limits import Limits
from core.support.arrays import NONE, largest
from core.support.deadline import report
from core.support.random import Random

_ENDLESS: Final = 1 << 60


@final
class Search:
    """`order` is a topological order of the network's vertices, which first drawings with clusters keep."""

    def __init__(self, network: Network, order: vec[i32], pricer: Pricer, seed: i64, limits: Limits) -> None:
        self.network: Final = network
        self.best: Final = Sweep(network)
        self.best_stacks_clusters = False
        self.blocked_wire: i64 = NONE
        self._order: Final = order
        self._pricer: Final = pricer
        self._limits: Final = limits
        self._random: Final = Random(seed)
        self._sweep: Final = Sweep(network)
        self._saved: Final = Sweep(network)
        self._fewest: Final = Sweep(network)
        self._mover: Final = Mover(self._sweep, self._random)
        self._best_price: i64 = _ENDLESS
        self._budget: i64 = 0
        self._stacks_clusters = False
        self._is_ideal = False  # the best drawing has no crossing, and edges as short as they can be
        self._rows: i64 = 1  # of the drawing that was priced last
        rows, least_price = free_rows(network)
        self._least_price: Final[i64] = least_price
        self._layers: Final = None if network.has_clusters else Layers(network, rows)

    def run(self, budget: i64) -> bool:
        """Leave the result in `best`. Return False if no first drawing was found; `blocked_wire` then says why."""
        self._budget = budget
        rounds: i64 = 0
        idle: i64 = 0
        while rounds == 0 or self._spent() < budget:
            self._stacks_clusters = self.network.has_clusters and rounds % 2 == 0
            if not self._start(rounds == 0):
                return rounds > 0
            before = self._best_price
            self._price()
            if self._is_ideal and not self.network.has_clusters:
                break
            if rounds % 3 != 1:
                self._untangle()
            if self._price() < self._best_price + self._best_price * TUNE[10] // 100 or rounds < 2:
                self._tidy()
            rounds += 1
            idle = idle + 1 if self._best_price > before - before // 100 else i64(0)
            if self._is_ideal and not self.network.has_clusters:
                break
            if idle > min(self.best.crossings * TUNE[6], 40) + TUNE[11]:
                break
        return True

    def _spent(self) -> i64:
        steps = self._sweep.steps + self._saved.steps + self._fewest.steps
        return steps if self._layers is None else steps + self._layers.steps

    def _start(self, is_first: bool) -> bool:
        """Make a first drawing."""
        layers = self._layers
        if layers is None:
            for _ in range(i64(12)):
                self._sweep.copy_from(Sweep(self.network))
                if self._mover.draw_afresh(self._order):
                    return True
                if self._spent() > self._budget:
                    break
            self.blocked_wire = self._mover.inserter.blocked_wire
            return False
        fewest: i64 = _ENDLESS
        end = self._spent() + self._budget // 10
        for attempt in range(TUNE[1] if is_first else i64(1)):
            layers.order_by_search(None if is_first and attempt == 0 else self._random)
            crossings = layers.improve()
            if crossings > self._limits.max_crossings and is_first and attempt == 0:
                raise self._limits.exceeded("max_crossings")
            if crossings < fewest:
                fewest = crossings
                self._sweep.copy_from(layers.to_sweep())
            if fewest == 0 or self._spent() > end:
                break
        return True

    def _untangle(self) -> None:
        """Make moves until they have not helped for long. Now and then one may add a crossing."""
        sweep, random = self._sweep, self._random
        patience = TUNE[3] * self.network.vertex_count
        end = self._budget - self._budget // 4
        self._saved.copy_from(sweep)
        self._fewest.copy_from(sweep)
        shuffled = self._spent()
        idle: i64 = 0
        while sweep.crossings > 0 and idle < patience and self._spent() < end:
            if self._spent() - shuffled > TUNE[2] * 4 * sweep.size:
                report("untangling the diagram", self._spent(), self._budget)
                skeleton = Skeleton(sweep, random)
                skeleton.reorder(skeleton.random_order(random))
                self._saved.copy_from(sweep)
                shuffled = self._spent()
            centre = self._mover.troubled_vertex() if random.below(2) else self._mover.any_vertex()
            allowed = sweep.crossings + (i64(1) if random.below(TUNE[5]) == 0 else i64(0))
            allowed = min(allowed, self._fewest.crossings + 2)
            idle += 1
            if not self._mover.redraw(
                centre, self._move_size(), allowed, i64(0) if TUNE[12] == 0 else self._crossing_length()
            ):
                sweep.copy_from(self._saved)
                continue
            self._saved.copy_from(sweep)
            if sweep.crossings < self._fewest.crossings:
                self._fewest.copy_from(sweep)
                idle = 0
        sweep.copy_from(self._fewest)

    def _tidy(self) -> None:
        """Make the moves that do not raise the price, until they have not lowered it for long."""
        sweep = self._sweep
        price = self._price()
        self._saved.copy_from(sweep)
        patience = TUNE[7] * self.network.vertex_count
        idle: i64 = 0
        while idle < patience and self._spent() < self._budget:
            idle += 1
            new_price: i64 = _ENDLESS
            allowed = sweep.crossings + min(sweep.crossings, 2)
            if self._mover.redraw(self._mover.any_vertex(), self._move_size(), allowed, self._crossing_length()):
                new_price = self._price()
            if new_price > price + self._random.below(TUNE[13] + 1):
                sweep.copy_from(self._saved)
                continue
            if new_price < price - TUNE[13]:
                idle = 0
            price = new_price
            self._saved.copy_from(sweep)

    def _move_size(self) -> i64:
        return 1 + self._random.below(1 + self._random.below(TUNE[4]))

    def _crossing_length(self) -> i64:
        return (TUNE[0] << self._random.below(3)) * self._sweep.size // self._rows

    def _price(self) -> i64:
        """Return the price of the drawing, keep it if it is the best, and sort its events into rows."""
        skeleton = Skeleton(self._sweep, None)
        ranking = Ranking(skeleton, self._stacks_clusters, False)
        price = self._pricer.of_drawing(ranking)
        self._rows = largest(ranking.row)
        if price < self._best_price:
            self._best_price = price
            self.best.copy_from(self._sweep)
            self.best_stacks_clusters = self._stacks_clusters
            self._is_ideal = self._sweep.crossings == 0 and ranking.price == self._least_price
        skeleton.reorder(ranking.order())
        return price

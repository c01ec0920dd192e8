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
from core.layout.flow.nested_start import draw_nested, tight_order
from core.layout.flow.network import Network
from core.layout.flow.pricing import ROWS_PER_CROSSING, Pricer
from core.layout.flow.ranking import Ranking, free_rows, refuse_if_too_long
from core.layout.flow.skeleton import Skeleton
from core.layout.flow.sweep import Sweep
from core.limits import Limits
from core.support.arrays import NONE, largest
from core.support.deadline import report
from core.support.random import Random

_ENDLESS: Final = 1 << 60
_LARGEST_MOVE: Final = 12  # vertices
_FEW_VERTICES: Final = 100  # the moves alone can unfold so few

# A phase ends after so many moves without a gain, for each vertex that can be moved.
_PATIENCE_TO_UNTANGLE: Final = 8
_PATIENCE_TO_TIDY: Final = 2

_STEPS_BETWEEN_SHUFFLES: Final = 60  # for each event
_UPHILL_ODDS: Final = 6  # one move in so many may add a crossing
_MOST_UPHILL: Final = 2  # crossings more than the fewest of the round


@final
class Search:
    """`order` is a topological order of the network's vertices, in which closed clusters are in no wire's way."""

    def __init__(self, network: Network, order: vec[i32], pricer: Pricer, seed: i64, limits: Limits) -> None:
        self.network: Final = network
        self.best: Final = Sweep(network)
        self.best_stacks_clusters = False  # how its rows were chosen
        self.blocked_wire: i64 = NONE
        self._best_price: i64 = _ENDLESS
        self._is_ideal = False  # it has no clusters and no crossing, and its edges are as short as they can be

        self._order: Final = order
        self._pricer: Final = pricer
        self._limits: Final = limits
        self._random: Final = Random(seed)
        self._budget: i64 = 0
        self._movable_count: Final[i64] = sum(network.takes_row)

        self._sweep: Final = Sweep(network)
        self._saved: Final = Sweep(network)  # to undo a move
        self._fewest: Final = Sweep(network)
        self._empty: Final = Sweep(network)
        self._mover: Final = Mover(self._sweep, self._random)
        self._stacks_clusters = False
        self._rows: i64 = 1  # of the drawing that was priced last
        self._first_crossings: i64 = _ENDLESS  # no gain in length or area is worth more than these

        rows, least_length = free_rows(network)
        refuse_if_too_long(least_length, limits)
        self._least_length: Final[i64] = least_length
        self._layers: Final = None if network.has_clusters else Layers(network, rows)

    def run(self, budget: i64, effort: i64) -> bool:
        """Leave the result in `best`. Return False if no first drawing was found; `blocked_wire` then says why."""
        self._budget = budget * effort
        rounds: i64 = 0
        idle: i64 = 0
        while rounds == 0 or (self._spent() < self._budget and not self._is_ideal):
            self._stacks_clusters = self.network.has_clusters and rounds % 2 == 0
            if not self._start(rounds == 0):
                return False
            if rounds == 0:
                self._first_crossings = self._sweep.crossings
            before = self._best_price
            self._improve(rounds)
            rounds += 1
            idle = i64(0) if self._best_price < before - before // 100 else idle + 1
            if idle > effort * (2 + min(4 * self.best.crossings, 40)):
                break
        return True

    def _spent(self) -> i64:
        steps = self._sweep.steps + self._saved.steps + self._fewest.steps
        return steps if self._layers is None else steps + self._layers.steps

    def _start(self, is_first: bool) -> bool:
        """Make a first drawing. Return False if there is none, not even from an earlier round."""
        if self._layers is not None:
            self._start_in_layers(self._layers, is_first)
        elif not self._start_nested(is_first):
            if is_first:
                self.blocked_wire = self._mover.inserter.blocked_wire
                return False
            self._sweep.copy_from(self.best)
        return True

    def _start_nested(self, is_first: bool) -> bool:
        end = self._spent() + self._budget // 20
        for attempt in range(i64(200) if is_first else i64(20)):
            keeps_order = attempt % 4 == 0 if is_first else self._random.below(4) == 0
            order = self._order if keeps_order else tight_order(self.network, self._random)
            self._sweep.copy_from(self._empty)
            if draw_nested(self._mover.inserter, order, self._random, self._limits):
                return True
            if self._spent() > end and attempt > 0:
                break
        return False

    def _start_in_layers(self, layers: Layers, is_first: bool) -> None:
        """The first round takes the best of several orders, beginning with that of the plan and one across."""
        fewest: i64 = _ENDLESS
        end = self._spent() + self._budget // 10
        has_order_across = is_first and self.network.vertex_count > _FEW_VERTICES
        for attempt in range(i64(8) if is_first else i64(1)):
            if has_order_across and attempt == 1:
                layers.order_across()
            else:
                layers.order_by_search(None if is_first and attempt == 0 else self._random)
            crossings = layers.improve()
            if crossings < fewest and (crossings <= self._limits.max_crossings or not is_first):
                fewest = crossings
                self._sweep.copy_from(layers.to_sweep())
            if has_order_across and attempt == 0 and fewest > 0:
                continue
            if fewest == _ENDLESS:
                raise self._limits.exceeded("max_crossings")
            if fewest == 0 or self._spent() > end:
                break

    def _improve(self, round_number: i64) -> None:
        """Every third round only tidies, which finds the compact drawings that have a few more crossings."""
        price = self._price()
        if self._is_ideal:
            return
        if round_number % 3 != 1:
            self._untangle()
            price = self._price()
        if round_number < 2 or price < self._best_price + self._best_price // 3:
            self._tidy(price)

    def _untangle(self) -> None:
        """Make moves until they have not removed a crossing for long."""
        sweep, random = self._sweep, self._random
        patience = _PATIENCE_TO_UNTANGLE * self._movable_count
        end = self._budget - self._budget // 4
        self._saved.copy_from(sweep)
        self._fewest.copy_from(sweep)
        shuffled = self._spent()
        idle: i64 = 0
        while sweep.crossings > 0 and idle < patience and self._spent() < end:
            if self._spent() - shuffled > _STEPS_BETWEEN_SHUFFLES * sweep.size:
                self._shuffle()
                shuffled = self._spent()
            centre = self._mover.troubled_vertex() if random.below(2) else self._mover.any_vertex()
            allowed = sweep.crossings
            if random.below(_UPHILL_ODDS) == 0:
                allowed = min(allowed + 1, self._fewest.crossings + _MOST_UPHILL)
            idle += 1
            if not self._move(centre, allowed):
                sweep.copy_from(self._saved)
                continue
            self._saved.copy_from(sweep)
            if sweep.crossings < self._fewest.crossings:
                self._fewest.copy_from(sweep)
                idle = 0
        sweep.copy_from(self._fewest)

    def _shuffle(self) -> None:
        """Sweep the same drawing in another order, which opens other ways for the wires."""
        report("untangling the diagram", self._spent(), self._budget)
        skeleton = Skeleton(self._sweep, self._random)
        skeleton.reorder(skeleton.random_order(self._random))
        self._saved.copy_from(self._sweep)

    def _tidy(self, price: i64) -> None:
        """Make the moves that raise the price by little or nothing, until they have not lowered it for long."""
        sweep = self._sweep
        self._saved.copy_from(sweep)
        patience = _PATIENCE_TO_TIDY * self._movable_count
        little = self._pricer.row_height // 4
        lowest = price
        idle: i64 = 0
        while idle < patience and self._spent() < self._budget:
            idle += 1
            new_price: i64 = _ENDLESS
            if self._move(self._mover.any_vertex(), sweep.crossings + min(sweep.crossings, _MOST_UPHILL)):
                new_price = self._price()
            if new_price > price + self._random.below(little):
                sweep.copy_from(self._saved)
                continue
            price = new_price
            self._saved.copy_from(sweep)
            if price < lowest:
                lowest, idle = price, 0

    def _move(self, centre: i64, most_crossings: i64) -> bool:
        """Most moves are small. They differ in how long a detour they think a crossing is worth."""
        random = self._random
        count = 1 + random.below(1 + random.below(_LARGEST_MOVE))
        rows_per_crossing = i64(ROWS_PER_CROSSING) << random.below(3)
        return self._mover.redraw(centre, count, most_crossings, rows_per_crossing * self._sweep.size // self._rows)

    def _price(self) -> i64:
        """Return the price of the drawing, keep it if it is the best, and sort its events into rows."""
        sweep = self._sweep
        skeleton = Skeleton(sweep, None)
        ranking = Ranking(skeleton, self._stacks_clusters, False)
        price = self._pricer.of_drawing(ranking)
        self._rows = largest(ranking.row)
        if price < self._best_price and sweep.crossings <= self._first_crossings:
            self._best_price = price
            self.best.copy_from(sweep)
            self.best_stacks_clusters = self._stacks_clusters
            is_shortest = ranking.length == self._least_length
            self._is_ideal = is_shortest and sweep.crossings == 0 and not self.network.has_clusters
        skeleton.reorder(ranking.order())
        return price

"""A heavy planar subgraph of a large core, in a bounded number of passes over it.

The first pass offers the edges by their shortest cycles, which is right when the stray edges join distant places. A
stray edge between near places is on a short cycle too, so it is kept, and may twist the surface along a whole seam.
There are two remedies. Such edges are looked for in small pieces and offered last. And rounds of exchanges set kept
edges aside, offer the removed ones, and offer the former again.

A bold round sets aside each edge that is in the way of more than it is worth, which closes a seam. A level round swaps
single edges in faces that no other swap touches, which can lose nothing and often makes room for more.
"""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.nonplanar.obstacles import Obstacles
from core.nonplanar.peeling import local_culprits
from core.nonplanar.short_cycles import short_cycles_first
from core.nonplanar.subgraph import Search, without
from core.nonplanar.weights import heaviest_first
from core.support.arrays import Stack, largest, mapped
from core.support.deadline import report, tick
from core.support.random import Random

EXCHANGE_STEPS: Final = 40_000_000  # for each unit of effort, over all cores

_ROUND_STEPS_PER_EDGE: Final = 12
_ROUNDS_PER_START: Final = 60  # another start is made only if there are steps for so many rounds
_MOST_STARTS: Final = 4
_IDLE_ROUNDS: Final = 8  # after so many rounds without a gain, none is expected
_DEEP_LAYERS: Final = 3  # every second bold round also sets aside the obstacles behind the first


def search_large(graph: Graph, weight: vec[i32], random: Random, steps: i64, least_cost: i64) -> Search:
    """Return the best of a few searches, which share the steps. They end when the removed edges weigh `least_cost`."""
    rounds = _rounds_in(steps, graph)
    starts = min(max(rounds // _ROUNDS_PER_START, i64(1)), i64(_MOST_STARTS))
    best, order = Search(graph, weight, random), short_cycles_first(graph)
    best.kept = best.fitting(order)
    if _refuses_only_the_last(best, order):
        starts = 1
    elif starts == 1:  # there are no steps to try both starts to their ends
        best.keep_if_no_worse(best.fitting(_culprits_last(graph, random)))
    if largest(weight) > 1:
        best.keep_if_no_worse(best.fitting(heaviest_first(order, weight)))
    _exchange(best, rounds // starts, least_cost)
    for _ in range(1, starts):
        best = _better_with_another_start(best, rounds // starts, least_cost)
    return best


def search_further(best: Search, steps: i64, times: i64, least_cost: i64) -> Search:
    """Spend the steps so many times more. Each time goes on from those before it, so more times are never worse."""
    rounds = _rounds_in(steps, best.graph)
    for _ in range(times):
        before = best.cost()
        if rounds >= _ROUNDS_PER_START and not best.is_cut_short:
            best = _better_with_another_start(best, rounds, least_cost)
            continue
        _exchange(best, rounds, least_cost)
        if best.cost() == before:
            break
    return best


def _rounds_in(steps: i64, graph: Graph) -> i64:
    return max(steps // (_ROUND_STEPS_PER_EDGE * graph.edge_count), i64(2))


def _better_with_another_start(best: Search, rounds: i64, least_cost: i64) -> Search:
    if best.cost() <= least_cost:
        return best
    search = Search(best.graph, best.weight, best.random)
    search.kept = search.fitting(_culprits_last(best.graph, best.random))
    _exchange(search, rounds, least_cost)
    return search if search.cost() < best.cost() else best


def _refuses_only_the_last(search: Search, order: vec[i32]) -> bool:
    """Tell whether all removed edges are among those with the longest cycles, so that there is no sign of a seam."""
    removed = search.removed()
    last = order[max(len(order) - 4 * len(removed), i64(0)) :]
    return len(without(removed, last, len(order))) == 0


def _culprits_last(graph: Graph, random: Random) -> vec[i32]:
    """Return the edges by their shortest cycles, but those that spoil small pieces at the end."""
    is_culprit, culprits, others, ends = local_culprits(graph, random), Stack(), Stack(), Stack()
    for edge in range(graph.edge_count):
        tick(edge)
        if is_culprit[edge]:
            culprits.push(edge)
        else:
            others.push(edge)
            ends.push_pair(graph.ends[2 * edge], graph.ends[2 * edge + 1])
    order = mapped(short_cycles_first(Graph(graph.size, ends.to_vec())), others.to_vec())
    return extend(order, culprits.to_vec())


def _exchange(search: Search, rounds: i64, least_cost: i64) -> None:
    """Run bold and level rounds in turn, and leave the search with the best subgraph that they met."""
    best, best_cost = search.kept, search.cost()
    idle, gain = i64(0), i64(0)
    for done in range(rounds):
        if best_cost <= least_cost or idle == _IDLE_ROUNDS:
            gain = 0
            break
        report("Search", done, rounds)
        if done % 2 == 1:
            _level_round(search)
        elif not _bold_round(search, _DEEP_LAYERS if done % 4 == 2 else 1) and done == 0 and not _level_round(search):
            break  # nothing is near fitting
        if done % 2 == 0:
            gain = 0
        idle += 1
        if search.cost() < best_cost:
            gain += best_cost - search.cost()
            best, best_cost, idle = search.kept, search.cost(), 0
    search.kept = best
    search.is_cut_short = best_cost > least_cost and 100 * gain > best_cost


def _bold_round(search: Search, layers: i64) -> bool:
    """Return whether any edge was set aside. The outcome may be worse than what there was."""
    graph, removed = search.graph, heaviest_first(search.shuffled(search.removed()), search.weight)
    kept, aside = search.kept, vec[i32]()
    for _ in range(layers):
        layer = Obstacles(graph, search.weight, kept, search.random).worth_less(removed)
        if len(layer) == 0:
            break
        kept, aside = without(kept, layer, graph.edge_count), extend(layer, aside)
    if len(aside) > 0:
        search.kept = search.fitting(extend(extend(kept, removed), aside))
    return len(aside) > 0


def _level_round(search: Search) -> bool:
    """Return whether any edges were swapped."""
    count, removed = search.graph.edge_count, heaviest_first(search.shuffled(search.removed()), search.weight)
    aside, instead = Obstacles(search.graph, search.weight, search.kept, search.random).swaps(removed)
    if len(aside) > 0:
        swapped = extend(without(search.kept, aside, count), instead)
        search.kept = search.fitting(extend(extend(swapped, without(removed, instead, count)), aside))
    return len(aside) > 0

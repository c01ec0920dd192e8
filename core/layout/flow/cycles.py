"""Ordering the vertices of a directed graph so that few arcs point backwards, and only arcs on cycles.

Each strong component starts in the order of a depth-first search from where the flow enters it, which turns back the
arcs that a reader would call the way back. Single vertices then move wherever that leaves fewer arcs backwards. Of
two opposite arcs one must point backwards in any order, so it is the one that leads back towards the entrance.
"""

# build: interpreted

from collections import Counter
from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from core.support.deadline import checkpoint

Arcs = list[tuple[int, int]]

_MOST_PASSES = 8


def strong_components(count: int, arcs: Arcs) -> list[list[int]]:
    """Return the strong components in a topological order, each in the order of a depth-first search (Kosaraju).

    The search starts from the vertices that nothing points to, and then from the others, in the order of their numbers.
    """
    successors, predecessors = _neighbours(count, arcs)
    roots = sorted(range(count), key=lambda vertex: bool(predecessors[vertex]))
    order = _finishing_order(successors, roots, [False] * count)[::-1]
    place = {vertex: index for index, vertex in enumerate(order)}
    is_seen = [False] * count
    components = [_finishing_order(predecessors, [root], is_seen) for root in order]
    return [sorted(component, key=place.__getitem__) for component in components if component]


def acyclic_order(count: int, arcs: Arcs) -> list[int]:
    """Return the vertices in an order in which few of the arcs point backwards."""
    successors, predecessors = _neighbours(count, arcs)
    order = []
    for component in strong_components(count, arcs):
        if len(component) > 2:
            _sift(component, successors, predecessors)
            order += _near_ones_first(component, successors)
        else:
            order += component
    return order


def topological_order(arcs: Arcs, wish: list[int]) -> list[int]:
    """Return the topological order that is nearest to the wished one."""
    place = {node: index for index, node in enumerate(wish)}
    successors: dict[int, list[int]] = {node: [] for node in place}
    waits_for = dict.fromkeys(place, 0)
    for tail, head in arcs:
        successors[tail].append(head)
        waits_for[head] += 1
    ready = [place[node] for node in place if waits_for[node] == 0]
    heapify(ready)
    order = []
    while ready:
        checkpoint()
        order.append(wish[heappop(ready)])
        for head in successors[order[-1]]:
            waits_for[head] -= 1
            if waits_for[head] == 0:
                heappush(ready, place[head])
    return order


def _neighbours(count: int, arcs: Arcs) -> tuple[list[list[int]], list[list[int]]]:
    successors: list[list[int]] = [[] for _ in range(count)]
    predecessors: list[list[int]] = [[] for _ in range(count)]
    for tail, head in arcs:
        successors[tail].append(head)
        predecessors[head].append(tail)
    return successors, predecessors


def _finishing_order(neighbours: list[list[int]], roots: Iterable[int], is_seen: list[bool]) -> list[int]:
    finished = []
    for root in roots:
        if is_seen[root]:
            continue
        is_seen[root] = True
        path = [(root, iter(neighbours[root]))]
        while path:
            checkpoint()
            vertex, remaining = path[-1]
            following = next((other for other in remaining if not is_seen[other]), None)
            if following is None:
                finished.append(vertex)
                path.pop()
            else:
                is_seen[following] = True
                path.append((following, iter(neighbours[following])))
    return finished


def _sift(order: list[int], successors: list[list[int]], predecessors: list[list[int]]) -> None:
    """Move each vertex to the place with the fewest backward arcs. A single entrance stays first."""
    place = {vertex: index for index, vertex in enumerate(order)}
    entrances = sum(any(tail not in place for tail in predecessors[vertex]) for vertex in order)
    for _ in range(_MOST_PASSES):
        has_moved = False
        for vertex in order[:] if entrances > 1 else order[1:]:
            checkpoint()
            changes = {0: 0}  # what moving from just before a place to just after it adds
            for neighbours, change in (successors[vertex], 1), (predecessors[vertex], -1):
                for other in neighbours:
                    if other in place:
                        changes[place[other]] = changes.get(place[other], 0) + change
            target = _best_place(changes, place[vertex])
            if target != place[vertex]:
                low, high = sorted((target, place[vertex]))
                order.insert(target, order.pop(place[vertex]))
                place.update(zip(order[low : high + 1], range(low, high + 1), strict=True))
                has_moved = True
        if not has_moved:
            return


def _near_ones_first(order: list[int], successors: list[list[int]]) -> list[int]:
    """Return a component in breadth-first order, as far as that turns no more arcs backwards."""
    place = {vertex: index for index, vertex in enumerate(order)}
    counts = Counter((tail, head) for tail in order for head in successors[tail] if head in place)
    forwards = [(tail, head) for tail, head in counts if place[tail] < place[head]]
    by_distance = order[:1]
    found = set(by_distance)
    for vertex in by_distance:
        checkpoint()
        for head in successors[vertex]:
            if head in place and head not in found:
                found.add(head)
                by_distance.append(head)
    return topological_order([arc for arc in forwards if counts[arc] > counts[arc[::-1]]], by_distance)


def _best_place(changes: dict[int, int], present: int) -> int:
    """Return the present place, unless one just after a neighbour or after the first vertex is better."""
    present_cost = sum(change for place, change in changes.items() if place < present)
    best, best_cost = present, present_cost
    cost = 0
    for place in sorted(changes):
        cost += changes[place]
        if cost < best_cost:
            best, best_cost = place + 1 if place < present else place, cost
    return best

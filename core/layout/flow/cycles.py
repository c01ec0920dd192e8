"""Ordering the vertices of a directed graph so that few arcs point backwards, and only arcs on cycles.

Each strong component starts in the order of a depth-first search from where the flow enters it, which turns back the
arcs that a reader would call the way back. Single vertices then move wherever that leaves fewer arcs backwards.
"""

# build: interpreted

from collections.abc import Iterable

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
        if len(component) > 2 or (len(component) == 2 and predecessors[component[0]]):
            _sift(component, successors, predecessors)
        order += component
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
    """Move each vertex to the place with the fewest backward arcs. The first vertex stays first."""
    place = {vertex: index for index, vertex in enumerate(order)}
    for _ in range(_MOST_PASSES):
        has_moved = False
        for vertex in order[1:]:
            checkpoint()
            changes = dict.fromkeys([0], 0)  # what moving from just before a place to just after it adds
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

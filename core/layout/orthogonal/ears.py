"""Looking ahead from a node that is about to be placed, so that it goes into the face that its neighbours will need.

What is not yet placed must go into a face that has all the placed nodes which it touches. It is added a whole path at
a time, from one placed node to another. Such a path is called an ear.
"""

# build: interpreted

from collections.abc import Callable
from typing import NamedTuple

from core.support.deadline import checkpoint

_MOST_STEPS = 600
_MOST_CONTACTS = 4


class Outlook(NamedTuple):
    """`ear` has the further nodes of a shortest ear, in their order, and `contacts` the nearest placed nodes."""

    ear: list[int]
    contacts: list[int]


def look_ahead(node: int, neighbors: list[list[int]], is_placed: Callable[[int], bool]) -> Outlook:
    """Search a little way, breadth first, through the nodes that are not placed."""
    checkpoint()
    reached_from, queue = {node: node}, [node]
    contacts: dict[int, None] = {}
    touching = []  # the near end of each edge to a placed node
    steps = _MOST_STEPS
    for near in queue:
        for far in neighbors[near][:steps]:
            steps -= 1
            if is_placed(far):
                touching.append(near)
                contacts[far] = None
            elif far not in reached_from:
                reached_from[far] = near
                queue.append(far)
        if steps == 0 or len(contacts) >= _MOST_CONTACTS:
            break
    ear, last = [], touching[1] if len(touching) > 1 else node
    while last != node:
        ear.append(last)
        last = reached_from[last]
    return Outlook(ear[::-1], list(contacts)[:_MOST_CONTACTS])

"""Lists of neighbours and matrices mention an edge from both of its ends. This finds the second mentions.

Mention k leads from the vertex `ends[2k]`, whose list it stands in, to its neighbour `ends[2k+1]`.
"""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import NONE, accumulate, bump, filled, take_place
from core.support.deadline import tick


def second_mentions(size: i64, ends: vec[i32]) -> vec[i32]:
    """Return, for each mention, 1 if it answers an earlier one that runs the other way, and otherwise 0."""
    count: i64 = len(ends) >> 1
    # Sort the mentions by their lower vertex. Each takes along all that is needed of it, to spare the cache.
    cursor = filled(size + 1, 0)
    for mention in range(count):
        bump(cursor, min(ends[2 * mention], ends[2 * mention + 1]) + 1)
    accumulate(cursor)
    by_lower = filled(2 * count, 0)  # pairs: the higher vertex, and its index in `ends`
    for mention in range(count):
        tick(mention)
        tail, head = ends[2 * mention], ends[2 * mention + 1]
        place = 2 * take_place(cursor, min(tail, head))
        by_lower[place] = i32(max(tail, head))
        by_lower[place + 1] = i32(2 * mention + i64(tail <= head))
    is_second = filled(count, 0)
    balance = filled(size, 0)  # higher vertex -> mentions upwards less mentions downwards, from the current vertex
    begin: i64 = 0
    for vertex in range(size):
        end = cursor[vertex]
        for at in range(begin, end):
            balance[by_lower[2 * at]] = 0
        for at in range(begin, end):
            tick(at)
            higher, index = by_lower[2 * at], by_lower[2 * at + 1]
            direction = 2 * (index & 1) - 1
            is_second[index >> 1] = i32(balance[higher] * direction < 0)
            bump(balance, higher, direction)
        begin = end
    return is_second


def later_twins(twins: vec[i32]) -> vec[i32]:
    """Return the same as `second_mentions`, where each mention's twin is known, or NONE."""
    is_second = filled(len(twins), 0)
    for mention in range(len(twins)):
        is_second[mention] = i32(NONE != twins[mention] < mention)
    return is_second


def are_all_answered(is_second: vec[i32]) -> bool:
    """Say whether there is a mention, and half of them are second mentions."""
    answers: i64 = 0
    for flag in is_second:
        answers += flag
    return answers > 0 and 2 * answers == len(is_second)

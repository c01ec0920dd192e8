"""Chords of a circle, and their standard representation (Hundack and Stamm-Wilbrandt, section 2.1)."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.support.arrays import accumulate, bucket_sort, bump, filled, identity, take_place
from core.support.deadline import tick


def standard_representation(points: i64, ends: vec[i32]) -> vec[i32]:
    """Return the ends of the chords in their order round the circle.

    Chord c joins the points `ends[2c] < ends[2c+1]`. In the result 2c opens it (the paper's -c) and 2c+1 closes it.
    Ends at one point are ordered so that their chords do not cross, which makes two chords cross exactly when their
    ends alternate.
    """
    count = len(ends) >> 1
    length = filled(count, 0)
    cursor = filled(points + 1, 0)
    for chord in range(count):
        low, high = ends[2 * chord], ends[2 * chord + 1]
        length[chord] = i32(high - low)
        bump(cursor, low + 1)
        bump(cursor, high + 1)
    accumulate(cursor)
    by_length = bucket_sort(identity(count), length, points)
    sequence = filled(2 * count, 0)
    for index in range(count):  # at a point, chords close from the shortest up, then open from the longest down
        tick(index)
        closing = 2 * by_length[index] + 1
        sequence[take_place(cursor, ends[closing])] = i32(closing)
    for index in range(count - 1, i64(-1), -1):
        tick(index)
        opening = 2 * by_length[index]
        sequence[take_place(cursor, ends[opening])] = i32(opening)
    return sequence

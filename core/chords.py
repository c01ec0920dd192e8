"""Chords of a circle, and their standard representation (Hundack and Stamm-Wilbrandt, section 2.1)."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.arrays import bucket_sort, filled


def standard_representation(points: i64, ends: vec[i32]) -> vec[i32]:
    """The chords' ends in order round the circle.

    Chord c joins the points `ends[2c] < ends[2c+1]`. In the result 2c opens it (the paper's -c) and
    2c+1 closes it. Ends at one point are ordered so that their chords do not cross, which makes two
    chords cross exactly when their ends alternate.
    """
    count = len(ends) >> 1
    entries = filled(2 * count, 0)
    nearness = filled(2 * count, 0)  # end -> points minus the distance forwards to its other end
    for chord in range(count):
        length = ends[2 * chord + 1] - ends[2 * chord]
        nearness[2 * chord] = i32(points - length)
        nearness[2 * chord + 1] = i32(length)
        entries[chord] = i32(2 * chord)
        entries[2 * count - 1 - chord] = i32(2 * chord + 1)  # reversed, so that equal chords nest
    return bucket_sort(bucket_sort(entries, nearness, points), ends, points)

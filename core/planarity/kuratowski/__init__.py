"""From a failed test to a subdivision of K5 or K3,3, in O(m + n log n) time.

`interlacing` finds an odd cycle of segments and thins them to chords, `induced` removes the odd
cycle's shortcuts, `ladder` cuts what remains down to a few long paths, `kernel` drops the paths
that `small` shows are not needed, and `shorten` makes the rest short.
"""

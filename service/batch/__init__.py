"""Many graphs in one body or stream. Each is a record: a line of text, or a graph in planar_code.

`pieces` cuts a stream into runs of whole records, `records` walks through one such piece, and `answering` gives each
record its answer or filters it.
"""

"""Adding edges to a planar graph one by one, and refusing each that would make it nonplanar.

This follows Di Battista and Tamassia's on-line planarity test (1996). It keeps the blocks of the graph, and an SPQR
tree for each, up to date, so that an edge costs only the parts that lie between its ends.

`skeletons` stores the trees and changes them, `routes` finds the way between two vertices of one block, and `growing`
keeps the blocks and is what the searches call.
"""

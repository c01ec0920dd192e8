"""The checkers. Each raises `Flaw`, which names the place, if a proof is wrong. None imports an algorithm.

They take for granted only that the vertices of a proof are vertices of the graph.
"""

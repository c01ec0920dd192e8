"""Checkers. Each raises `Flaw`, which names the place, and imports nothing from the algorithms.

They take for granted only that the vertices of a proof are vertices of the graph.
"""

"""Searches for graphs that are not planar: the edges to remove, few crossings, and lower bounds for both."""

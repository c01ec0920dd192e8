"""Embedded graphs: the half-edge structure, and what stands on it."""

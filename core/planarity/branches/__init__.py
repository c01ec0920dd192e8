"""Hopcroft and Tarjan's test, as Kocay states it."""

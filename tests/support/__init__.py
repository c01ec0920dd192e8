"""Graphs, judges and servers for the tests."""

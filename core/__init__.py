"""Graphs in, proofs out. The package exports no names: the HTTP API and the command are the product."""

"""Hundack and Stamm-Wilbrandt's embedding of Hamiltonian graphs, and a search for the cycle."""

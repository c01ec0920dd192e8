"""Carrying an answer about the simple graph over to the edges that were sent, loops and repeats too."""

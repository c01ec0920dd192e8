"""Turning a checked answer into a file for other programs, such as SVG or CSV. Nothing is moved here."""

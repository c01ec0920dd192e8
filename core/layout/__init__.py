"""Straight-line drawings: on a grid, readable, or round a Kuratowski subdivision; and as SVG."""

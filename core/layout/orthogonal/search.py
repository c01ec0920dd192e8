"""Choosing among the drawings of a sketch."""

from core.layout.orthogonal.compaction import compact
from core.layout.orthogonal.expansion import Expansion, Measures
from core.layout.orthogonal.figure import PIXEL, Figure
from core.layout.orthogonal.grid import Grid
from core.layout.orthogonal.hanging import Hanging
from core.layout.orthogonal.shape import Angles
from core.layout.orthogonal.sketch import Faces, Sketch
from core.support.random import Random


def best_figure(sketch: Sketch, measures: Measures, effort: int, random: Random) -> Figure:
    """Return a compact figure of the sketch with few bends."""
    faces = Faces(sketch)
    lengths = [len(darts) for darts in faces.darts]
    angles = Angles(sketch, faces, max(faces.outside(sketch), key=lengths.__getitem__) if lengths else 0, random)
    shape = angles.shape(0)
    hanging = Hanging(sketch, shape, [(width // PIXEL, height // PIXEL) for width, height in measures.sizes], random)
    is_tree = len(lengths) == 0
    if is_tree:
        hanging.add_as_levels()
    else:
        hanging.add_trees(angles)
    hanging.add_loops()
    expansion = Expansion(measures, sketch, shape, Grid(sketch, shape, 1))
    if is_tree:
        expansion.align_children()
    for index in range(6):
        compact(expansion.figure, 1 - index % 2, index >= 4, index == 0)
    return expansion.figure

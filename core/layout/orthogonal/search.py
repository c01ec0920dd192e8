"""Choosing among the drawings of a sketch, by two local searches.

The first changes the embedding and the outer face, and judges by the cost of the flow, which is quick to find. The
second changes any of the choices that the steps leave open, draws the whole figure, and judges that.
"""

# build: interpreted

from dataclasses import dataclass, replace

from core.layout.orthogonal.compaction import compact, first_pass, last_pass
from core.layout.orthogonal.embedding import other_embedding
from core.layout.orthogonal.expansion import Expansion, Measures
from core.layout.orthogonal.figure import Figure
from core.layout.orthogonal.grid import Grid
from core.layout.orthogonal.hanging import Hanging, cramp_of_trees
from core.layout.orthogonal.judging import blemish_of
from core.layout.orthogonal.levels import tie_levels
from core.layout.orthogonal.shape import BEND_COST, EAST, SOUTH, Angles, Shape
from core.layout.orthogonal.shortcuts import take_shortcuts
from core.layout.orthogonal.sketch import Faces, Sketch
from core.layout.orthogonal.tightening import tighten_frames
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from core.support.random import Random

# How much is tried, for each unit of effort. The steps are for a whole diagram, and its pieces share them.
_FLOWS_PER_FACE = 2
_SMALL_FIGURE_WORK = 260  # trials times strands
_MOST_FIGURES = 80
_MOST_FLOW_STEPS = 30_000_000
_MOST_FIGURE_STEPS = 60_000_000

_PROMISING = 1.02  # a rough figure is refined unless it is this much worse than the best one was
_OUTER_EDGE_GAIN = 14  # in the flow's costs, for each edge on the outer face
_SIDEWAYS_TREE = 1.3  # a tree grows to the right only if that is this much better than downwards


@dataclass(frozen=True)
class _Choices:
    """All that decides a figure."""

    angles: Angles
    tree_seeds: list[int]
    rotation: int = 0
    hand: int = 1
    first_axis: int = 1


def best_figure(sketches: list[Sketch], measures: Measures, effort: int, share: float, random: Random) -> Figure:
    """Return a compact figure with few bends. The sketches are of the same plan, and have equally many crossings."""
    if not sketches[0].outline.core:
        return _tree_figure(sketches[0], measures)
    return _search_figures(_search_angles(sketches, effort, share, random), measures, effort, share, random)


def _search_angles(sketches: list[Sketch], effort: int, share: float, random: Random) -> Angles:
    angles = min((_first_angles(sketch, random) for sketch in sketches), key=_estimate)
    steps = 0
    for _ in range(effort * _FLOWS_PER_FACE * (len(angles.faces.darts) - 1 + angles.sketch.crossings)):
        if steps > effort * share * _MOST_FLOW_STEPS:
            break
        other = _other_angles(angles, random)
        steps += other.steps
        angles = min(other, angles, key=_estimate)
    return angles


def _search_figures(angles: Angles, measures: Measures, effort: int, share: float, random: Random) -> Figure:
    """The first trial is always a quarter turn, since boxes are seldom square."""
    choices = _Choices(angles, [random.below(1 << 30) for _ in measures.sizes])
    figure = _draw(choices, measures)
    rough = blemish_of(figure)
    _refine(figure, choices.first_axis)
    blemish, steps = blemish_of(figure), figure.steps
    for trial in range(effort * _figure_count(angles.sketch, measures)):
        if steps > effort * share * _MOST_FIGURE_STEPS:
            break
        other_choices = replace(choices, rotation=1) if trial == 0 else _other_choices(choices, random)
        other_figure = _draw(other_choices, measures)
        other_rough = blemish_of(other_figure)
        if other_rough < _PROMISING * rough:
            _refine(other_figure, other_choices.first_axis)
            other_blemish = blemish_of(other_figure)
            if other_blemish < blemish:
                choices, figure, rough, blemish = other_choices, other_figure, other_rough, other_blemish
        steps += other_figure.steps + other_choices.angles.steps
    _polish(figure, choices.first_axis)
    return figure


def _figure_count(sketch: Sketch, measures: Measures) -> int:
    """Small figures are so quickly drawn that many are tried. Strands, crossings and clusters each add choices."""
    strands = len(sketch.path)
    choices = (strands - 20) // 3 + 4 * (sketch.crossings + sum(measures.is_cluster))
    return min(max(_SMALL_FIGURE_WORK // (strands + 6), choices), _MOST_FIGURES)


def _first_angles(sketch: Sketch, random: Random) -> Angles:
    faces = Faces(sketch, sketch.around)
    outer = max(faces.outside(sketch), key=lambda face: len(faces.darts[face]))
    return Angles(sketch, faces, outer, False, random)


def _estimate(angles: Angles) -> float:
    """Besides few bends, a long outer face is good, and so is room for the trees."""
    return angles.cost + cramp_of_trees(angles) - _OUTER_EDGE_GAIN * len(angles.faces.darts[angles.outer])


def _other_angles(angles: Angles, random: Random) -> Angles:
    """Change the embedding or the outer face. Long faces are the likeliest to become the outer one."""
    checkpoint()
    sketch = angles.sketch
    faces = other_embedding(sketch, angles.faces, random) if random.below(4) else None
    outside = (faces or angles.faces).outside(sketch)
    if faces is None:
        faces = angles.faces
        candidates = [outside[random.below(len(outside))] for _ in range(1 + random.below(min(len(outside), 12)))]
    else:
        candidates = list({faces.left_of[dart] for dart in angles.faces.darts[angles.outer]}.intersection(outside))
    outer = max(candidates or outside, key=lambda face: (len(faces.darts[face]), face))
    return Angles(sketch, faces, outer, angles.spreads, random)


def _other_choices(choices: _Choices, random: Random) -> _Choices:
    """Hang some trees anew, or take another flow, or both. A flow with many more bends is not worth drawing."""
    angles, peeled = choices.angles, choices.angles.sketch.outline.peeled
    if random.below(len(angles.sketch.path)) < len(peeled):
        seeds = choices.tree_seeds.copy()
        for _ in range(1 + len(peeled) // 3):
            seeds[peeled[random.below(len(peeled))]] = random.below(1 << 30)
        choices = replace(choices, tree_seeds=seeds)
        if random.below(2):
            return choices
    other = _other_angles(angles, random) if random.below(2) else None
    if other is None or _estimate(other) > _estimate(angles) + 1.5 * BEND_COST:
        other = Angles(angles.sketch, angles.faces, angles.outer, angles.spreads != (random.below(3) == 0), random)
    rotation = choices.rotation + (random.below(5) == 0)
    return _Choices(other, choices.tree_seeds, rotation & 3, 2 * random.below(2) - 1, random.below(2))


def _draw(choices: _Choices, measures: Measures) -> Figure:
    """Return the rough figure, which has been compacted once along each axis."""
    sketch = choices.angles.sketch
    shape = choices.angles.shape(choices.rotation)
    hanging = Hanging(sketch, shape, measures.sizes)
    hanging.add_trees(choices.angles, choices.tree_seeds)
    shape.follow_arrows(sketch)
    hanging.add_loops(NONE)
    figure = Expansion(measures, sketch, shape, Grid(sketch, shape, choices.hand, [], SOUTH)).figure
    first_pass(figure, choices.first_axis)
    compact(figure, 1 - choices.first_axis)
    return figure


def _refine(figure: Figure, axis: int) -> bool:
    """Take shortcuts, tighten the frames and compact again. Say whether more than the compaction changed anything."""
    has_changed = take_shortcuts(figure) | tighten_frames(figure)
    compact(figure, axis)
    compact(figure, 1 - axis)
    return has_changed


def _polish(figure: Figure, axis: int) -> None:
    for _ in range(4):
        if not _refine(figure, axis):
            break
    last_pass(figure, axis, True)
    last_pass(figure, 1 - axis, True)


def _tree_figure(sketch: Sketch, measures: Measures) -> Figure:
    """Draw a plan that is one tree in levels."""
    figures = []
    for direction in (SOUTH, EAST):
        shape = Shape(sketch)
        hanging = Hanging(sketch, shape, measures.sizes)
        leaves = hanging.add_as_levels(direction)
        hanging.add_loops(direction)
        figure = Expansion(measures, sketch, shape, Grid(sketch, shape, 1, leaves, direction)).figure
        axis = direction & 1
        tie_levels(figure, sketch.outline, axis)
        compact(figure, axis)
        last_pass(figure, 1 - axis, False)
        last_pass(figure, axis, False)
        figures.append(figure)
    downwards, sideways = figures
    return sideways if _SIDEWAYS_TREE * blemish_of(sideways) < blemish_of(downwards) else downwards

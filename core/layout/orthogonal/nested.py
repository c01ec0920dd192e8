"""The sketch of a plan with clusters."""

# build: interpreted

from core.layout.orthogonal.annealing import Annealing
from core.layout.orthogonal.expansion import Measures
from core.layout.orthogonal.placing import Placing
from core.layout.orthogonal.regions import Nesting, Regions
from core.layout.orthogonal.sketch import Outline, Sketch
from core.limits import Limits
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from core.support.random import Random

_STEPS_PER_SQUARED_STRAND = 8000
_SKETCHES = 12
_MOST_STEPS = 80_000_000  # for each unit of effort, and for a whole diagram


def nested_sketches(
    outline: Outline, measures: Measures, effort: int, share: float, random: Random, limits: Limits
) -> list[Sketch]:
    """Return sketches of the core and the borders with few crossings. An edge must join each border to its contents."""
    nesting = Nesting(measures.parent, measures.is_cluster, [(each.source, each.target) for each in outline.strands])
    steps = effort * min(_STEPS_PER_SQUARED_STRAND * len(outline.core) ** 2, int(share * _MOST_STEPS))
    annealing = Annealing(Placing(nesting, outline.core, random, limits))
    equals = annealing.equals_of(annealing.run(steps), effort * _SKETCHES, steps // 4)
    return [_sketch_of(_without_tethers(regions, outline), outline) for regions in equals]


def _without_tethers(best: Regions, outline: Outline) -> Regions:
    """Return a copy that has the loops of the clusters, but no tethers and no border round everything."""
    nesting = best.nesting
    loops = [strand for strand in outline.core if nesting.source[strand] == nesting.target[strand]]
    regions = best.copy(best.room + 2 * len(loops))
    for node in range(nesting.root):
        checkpoint()
        regions.lift(nesting.strand_count + node)
    for strand in loops:
        regions.lay_loop(strand)
    regions.remove_border(nesting.root)
    return regions


def _sketch_of(regions: Regions, outline: Outline) -> Sketch:
    plane, nesting = regions.plane, regions.nesting
    sketch = Sketch(outline)
    sketch.crossings = regions.crossings
    vertex_of = {}
    for vertex in range(plane.size):
        if plane.leaving[vertex] != NONE:
            is_box = vertex < nesting.root and not nesting.is_cluster[vertex]
            vertex_of[vertex] = vertex if is_box else sketch.add_junction()

    dart_of: dict[int, int] = {}
    starts = [(strand, regions.origin[strand]) for strand in outline.core]
    starts += [(~node, node) for node in range(nesting.root) if nesting.is_cluster[node]]
    for owner, start in starts:
        checkpoint()
        depths = [0]  # of each edge, counted from the first
        dart = regions.onward(start, owner)
        while dart != NONE and dart not in dart_of:
            dart_of[dart] = sketch.add_edge(vertex_of[plane.tail(dart)], vertex_of[plane.head[dart]], owner)
            dart_of[dart ^ 1] = dart_of[dart] + 1
            to_the_left = plane.following[dart]
            depths.append(depths[-1])
            if regions.owner[to_the_left] < 0:  # a border runs to the left of an edge that enters its cluster
                depths[-1] += 1 if regions.is_forward[to_the_left] else -1
            dart = regions.onward(plane.head[dart], owner)
        if owner >= 0:
            least = min(depths[:-1])
            outermost = [place for place, depth in enumerate(depths[:-1]) if depth == least]
            sketch.outermost[owner] = outermost[len(outermost) // 2]
    for vertex, own in vertex_of.items():
        checkpoint()
        sketch.around[own] = [dart_of[dart] for dart in plane.around(vertex)]
    return sketch

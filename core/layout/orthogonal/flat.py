"""The sketch of a plan without clusters, from the project's planarization."""

# build: interpreted

from itertools import pairwise

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.layout.orthogonal.sketch import Outline, Sketch
from core.limits import Limits
from core.nonplanar.planarization import planarize
from core.support.arrays import listed
from core.support.deadline import checkpoint


def flat_sketch(outline: Outline, effort: int, share: float, seed: int, limits: Limits) -> Sketch:
    """Return a sketch of the core with few crossings, and with none if it is planar."""
    sketch = Sketch(outline)
    if not outline.core:
        return sketch
    steps = _simple_steps(sketch)
    graph = Graph(len(sketch.around), listed(*(vertex for _, tail, head in steps for vertex in (tail, head))))
    planarization = planarize(graph, effort, seed, limits, _multiplicities(outline, steps, graph), share)
    crossings, rotation = planarization.crossings, planarization.rotation
    sketch.crossings = crossings.count
    junctions = [sketch.add_junction() for _ in range(crossings.count)]

    passed: dict[tuple[int, int], list[int]] = {}
    for route in range(len(crossings.start) - 1):
        checkpoint()
        tail, head = crossings.ends[2 * route], crossings.ends[2 * route + 1]
        places = range(crossings.start[route], crossings.start[route + 1])
        passed[tail, head] = [junctions[crossings.passed[place]] for place in places]
        passed[head, tail] = passed[tail, head][::-1]

    dart_between: dict[tuple[int, int], int] = {}
    for strand, tail, head in steps:
        checkpoint()
        for one, other in pairwise([tail, *passed.get((tail, head), []), head]):
            dart_between[one, other] = sketch.add_edge(one, other, strand)
            dart_between[other, one] = dart_between[one, other] + 1
    for vertex, darts in enumerate(sketch.around):
        checkpoint()
        for place in range(rotation.start[vertex], rotation.start[vertex + 1]):
            darts.append(dart_between[vertex, rotation.neighbors[place]])
    return sketch


def _multiplicities(outline: Outline, steps: list[tuple[int, int, int]], graph: Graph) -> vec[i32] | None:
    """Return the number of the plan's edges in each edge of the graph, or None if it is one throughout."""
    widths = {frozenset((tail, head)): len(outline.strands[strand].edges) for strand, tail, head in steps}
    if max(widths.values()) == 1:
        return None
    ends = graph.simple_ends()
    return listed(*(widths[frozenset((ends[at], ends[at + 1]))] for at in range(0, len(ends), 2)))


def _simple_steps(sketch: Sketch) -> list[tuple[int, int, int]]:
    """Return the strand, tail and head of each edge of a simple graph. A strand that repeats another has two."""
    steps = []
    joined = set()
    for number in sketch.outline.core:
        source, target = sketch.outline.strands[number].source, sketch.outline.strands[number].target
        if (source, target) in joined:
            middle = sketch.add_junction()
            steps += [(number, source, middle), (number, middle, target)]
        else:
            joined.add((source, target))
            steps.append((number, source, target))
    return steps

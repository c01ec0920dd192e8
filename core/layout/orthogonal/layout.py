"""The entry to the orthogonal layout."""

# build: interpreted

from core.layout.orthogonal.expansion import Measures
from core.layout.orthogonal.flat import flat_sketch
from core.layout.orthogonal.reading import layout_of
from core.layout.orthogonal.search import best_figure
from core.layout.orthogonal.strands import outline_of
from core.limits import Limits
from core.model.plan import DiagramLayout, Plan
from core.support.random import Random


def orthogonal_layout(plan: Plan, effort: int, seed: int, limits: Limits) -> DiagramLayout:
    """Return a layout of a connected plan with few crossings and few bends. The edges' directions do not matter."""
    sketch = flat_sketch(outline_of(plan), effort, seed, limits)
    return layout_of(best_figure(sketch, Measures(plan), effort, Random(seed)))

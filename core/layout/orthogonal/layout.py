"""The entry to the orthogonal layout. docs/orthogonal-layout.md describes its steps."""

# build: interpreted

from core.layout.diagram.moving import facing_down, turned
from core.layout.orthogonal.enclosed import with_contents_apart
from core.layout.orthogonal.expansion import Measures
from core.layout.orthogonal.flat import flat_sketch
from core.layout.orthogonal.nested import nested_sketches
from core.layout.orthogonal.reading import layout_of
from core.layout.orthogonal.search import best_figure
from core.layout.orthogonal.strands import outline_of
from core.limits import Limits
from core.model.diagram import Direction
from core.model.plan import DiagramLayout, Plan, Rectangle, Side
from core.support.random import Random

# Titles are drawn at the top. For another side, the whole layout is turned in this direction.
_TITLE_FROM_THE_TOP: dict[Side, Direction] = {"top": "down", "left": "right", "bottom": "up", "right": "left"}


def orthogonal_layout(plan: Plan, effort: int, seed: int, limits: Limits, share: float = 1) -> DiagramLayout:
    """Return a layout of a connected plan, with few crossings and few bends.

    `share` is the plan's part of a whole diagram, whose pieces have one budget of steps between them.
    """

    def draw(piece: Plan) -> DiagramLayout:
        if len(piece.nodes) == 1 and not piece.edges and not piece.nodes[0].is_cluster:
            return DiagramLayout([Rectangle(0, 0, *piece.nodes[0].size)], [])
        if any(node.is_cluster for node in piece.nodes):
            return with_contents_apart(piece, draw, draw_joined)
        return draw_joined(piece)

    def draw_joined(piece: Plan) -> DiagramLayout:
        outline, measures, random = outline_of(piece), Measures(piece), Random(seed)
        own_share = share * len(piece.edges) / max(len(plan.edges), 1)
        if any(measures.is_cluster):
            sketches = nested_sketches(outline, measures, effort, own_share, random, limits)
        else:
            sketches = [flat_sketch(outline, effort, own_share, seed, limits)]
        return layout_of(best_figure(sketches, measures, effort, own_share, random))

    direction = _TITLE_FROM_THE_TOP[plan.title_side]
    return turned(draw(facing_down(plan, direction)), direction)

"""What does the graph look like, with no crossings or with few? This is where the layout is chosen."""

from typing import Final, final

from core.graph import Graph
from core.layout.obstacle import obstacle_drawing
from core.layout.planarized import planarized_drawing
from core.layout.readable import readable_drawing
from core.layout.schnyder import grid_drawing
from core.limits import Limits
from core.nonplanar.planarization import planarize
from core.plane.outside import choose_outer
from core.proofs import Bends, Crossings, Drawing, Embedding, Points, Rotation, Subdivision
from core.questions.embedding import EmbeddingChoice, NoEmbedding, check_no_embedding, find_embedding
from core.support.arrays import listed
from core.verify.crossings import check_routes, check_same_crossings, crossings_drawn
from core.verify.drawing import check_drawing, check_no_crossing, check_points, points_of
from core.verify.embedding import check_embedding, check_outside, check_unnested
from core.verify.subdivision import check_subdivision


@final
class Drawn:
    """A drawing, and the name of its layout. `verdict` is the embedding drawn, or the reason why there is none."""

    def __init__(self, layout: str, drawing: Drawing, verdict: Embedding | Subdivision) -> None:
        self.layout: Final = layout
        self.drawing: Final = drawing
        self.verdict: Final = verdict
        self.crossings: Crossings | None = None
        self.bends: Bends | None = None


def drawing(
    graph: Graph, choice: EmbeddingChoice, layout: str, effort: int, seed: int, limits: Limits
) -> Drawn | NoEmbedding:
    """Draw the chosen embedding in the layout `auto`, `grid`, `readable` or `planarized`.

    A graph that is not planar is drawn with few crossings if the layout is `planarized`, and otherwise round its
    obstacle. `effort` and `seed` are for the search for few crossings.
    """
    found = find_embedding(graph, choice)
    if isinstance(found, Embedding):
        drawn = _without_crossings(graph, choice, found, layout, limits)
    elif isinstance(found, Subdivision) and layout == "planarized":
        drawn = _with_crossings(graph, found, effort, seed, limits)
    elif isinstance(found, Subdivision):
        drawn = Drawn("kuratowski", obstacle_drawing(graph, found), found)
    else:
        check_no_embedding(graph, choice, found)
        return found
    _check(graph, choice, drawn)
    return drawn


def _without_crossings(graph: Graph, choice: EmbeddingChoice, found: Embedding, layout: str, limits: Limits) -> Drawn:
    if choice.rotation is not None and found.outer is None:
        found = choose_outer(graph, choice.rotation, listed()) or found
    is_small = graph.size <= limits.max_readable_vertices
    if layout == "readable" and not is_small:
        raise limits.exceeded("max_readable_vertices")
    if is_small and layout != "grid":
        return Drawn("readable", readable_drawing(graph, found), found)
    return Drawn("grid", grid_drawing(found), found)


def _with_crossings(graph: Graph, subdivision: Subdivision, effort: int, seed: int, limits: Limits) -> Drawn:
    planarization = planarize(graph, effort, seed, limits)
    crossings = planarization.crossings
    is_small = graph.size + crossings.count <= limits.max_readable_vertices
    points, bends = planarized_drawing(graph, crossings, planarization.rotation, is_small)
    drawn = Drawn("planarized" if is_small else "grid", points, subdivision)
    drawn.crossings, drawn.bends = crossings, bends
    return drawn


def _check(graph: Graph, choice: EmbeddingChoice, drawn: Drawn) -> None:
    if isinstance(drawn.verdict, Subdivision):
        check_subdivision(graph, drawn.verdict)
        if drawn.crossings is not None and drawn.bends is not None:
            seen = crossings_drawn(graph, points_of(drawn.drawing), drawn.bends)
            check_same_crossings(seen, drawn.crossings, check_routes(graph, drawn.crossings))
        else:
            check_points(graph, drawn.drawing)
    elif choice.is_free():
        check_drawing(graph, drawn.drawing)
    else:
        check_points(graph, drawn.drawing)
        _check_choice(graph, choice, choice.rotation or drawn.verdict.rotation, points_of(drawn.drawing))


def _check_choice(graph: Graph, choice: EmbeddingChoice, rotation: Rotation, points: Points) -> None:
    """Raise `Flaw` unless the drawing has no crossing, has this rotation, and has the chosen vertices outside."""
    nesting = check_no_crossing(graph, points)
    faces, outer = check_embedding(graph, Embedding(rotation, nesting.outer, None, points))
    if choice.outer is not None:
        check_outside(graph, faces, outer, choice.outer)
        check_unnested(graph, rotation, faces, nesting, choice.outer)

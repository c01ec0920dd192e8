"""What does the graph look like, with no crossings or with few? This is where the layout is chosen."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph
from core.layout.multigraph import Subdivided
from core.layout.obstacle import obstacle_drawing, with_repeats_beside
from core.layout.planarized import planarized_drawing
from core.layout.readable import readable_drawing
from core.layout.schnyder import grid_drawing
from core.limits import Limits
from core.nonplanar.alternation import embed_crossings
from core.plane.outside import choose_outer
from core.proofs import Bends, Crossings, Drawing, Embedding, Points, Rotation, Subdivision
from core.questions.embedding import EmbeddingChoice, NoEmbedding, check_no_embedding, find_embedding, with_every_edge
from core.questions.planarization import FewCrossings, few_crossings
from core.support.arrays import listed, mapped
from core.verify.crossings import check_routes, check_same_crossings, crossings_drawn
from core.verify.drawing import check_drawing, check_no_crossing, check_points, points_of
from core.verify.embedding import check_embedding, check_outside, check_unnested
from core.verify.picture_routes import check_same_lines
from core.verify.subdivision import check_subdivision


@final
class Style:
    """How to draw: in the layout `auto`, `grid`, `readable` or `planarized`, and with or without loops and repeats.

    `auto` is readable up to `most_for_auto` vertices. `effort` and `seed` are for the search for few crossings.
    """

    def __init__(self, layout: str, most_for_auto: i64, multigraph: bool, effort: i64, seed: i64) -> None:
        self.layout: Final = layout
        self.most_for_auto: Final = most_for_auto
        self.multigraph: Final = multigraph
        self.effort: Final = effort
        self.seed: Final = seed


@final
class Drawn:
    """A checked drawing of the vertices and then the bends, and the name of its layout.

    `obstacle` proves that the graph is not planar. In a multigraph, `bent_edges` has the position among the edges sent
    of each route of `bends`, and `crossed_edges` that of each route of `crossings`.
    """

    def __init__(self, layout: str, drawing: Drawing, bends: Bends | None = None) -> None:
        self.layout: Final = layout
        self.drawing: Final = drawing
        self.bends: Final = bends or Bends(listed(), listed(0))
        self.obstacle: Subdivision | None = None
        self.crossings: Crossings | None = None
        self.bent_edges: vec[i32] | None = None
        self.crossed_edges: vec[i32] | None = None
        self.is_cut_short = False  # The search for few crossings ran out of steps.


def drawing(graph: Graph, choice: EmbeddingChoice, style: Style, limits: Limits) -> Drawn | NoEmbedding:
    """Draw the chosen embedding, or return the proof that there is no such embedding.

    A graph that is not planar is drawn with few crossings if the layout is `planarized`, and otherwise round its
    obstacle.
    """
    found = find_embedding(graph, choice)
    if isinstance(found, Embedding) and style.multigraph:
        return _plane_multigraph(graph, choice, found, style, limits)
    if isinstance(found, Embedding):
        return _plane(graph, choice, found, style, limits)
    if not isinstance(found, Subdivision):
        check_no_embedding(graph, choice, found)
        return found
    check_subdivision(graph, found)
    if style.layout == "planarized":
        drawn = with_crossings(graph, few_crossings(graph, style.effort, style.seed, limits, style.multigraph), limits)
    else:
        drawn = around_obstacle(graph, found, style.multigraph)
    drawn.obstacle = found
    return drawn


def around_obstacle(graph: Graph, obstacle: Subdivision, multigraph: bool = False) -> Drawn:
    """Draw a graph round its subdivision of K5 or K3,3. Nothing is claimed of the crossings."""
    points = obstacle_drawing(graph, obstacle)
    check_points(graph, points)
    drawn = Drawn("kuratowski", points)
    if multigraph:
        subdivided = Subdivided(graph)
        drawn = _with_bends(subdivided, Drawn("kuratowski", with_repeats_beside(subdivided, points)))
    drawn.obstacle = obstacle
    return drawn


def with_crossings(graph: Graph, found: FewCrossings, limits: Limits) -> Drawn:
    """Draw a graph with exactly these crossings: readably if the limit allows, and otherwise on the grid."""
    if found.edges is None:
        drawn = _simple_with_crossings(graph, found.crossings, found.planarization.rotation, limits)
    else:
        subdivided = Subdivided(graph)
        crossings = subdivided.crossings(found.crossings, found.edges)
        rotation = embed_crossings(subdivided.graph, crossings)
        assert isinstance(rotation, Rotation), "the crossings have been proved"
        drawn = _with_bends(subdivided, _simple_with_crossings(subdivided.graph, crossings, rotation, limits))
    drawn.crossings, drawn.crossed_edges = found.crossings, found.edges
    drawn.is_cut_short = found.planarization.is_cut_short
    return drawn


def _simple_with_crossings(graph: Graph, crossings: Crossings, rotation: Rotation, limits: Limits) -> Drawn:
    is_within_limit = graph.size + crossings.count <= limits.max_readable_vertices
    points, bends, is_readable = planarized_drawing(graph, crossings, rotation, is_within_limit)
    seen = crossings_drawn(graph, points_of(points), bends)
    check_same_crossings(seen, crossings, check_routes(graph, crossings))
    return Drawn("planarized" if is_readable else "grid", points, bends)


def _plane(graph: Graph, choice: EmbeddingChoice, found: Embedding, style: Style, limits: Limits) -> Drawn:
    if choice.rotation is not None and found.outer is None:
        found = choose_outer(graph, choice.rotation, listed()) or found
    if style.layout == "readable" and graph.size > limits.max_readable_vertices:
        raise limits.exceeded("max_readable_vertices")
    most: i64 = limits.max_readable_vertices
    if style.layout == "auto":
        most = min(most, style.most_for_auto)
    if style.layout != "grid" and graph.size <= most:
        points = readable_drawing(graph, found)
        drawn = Drawn("readable" if points.tiling is None else "grid", points)
    else:
        drawn = Drawn("grid", grid_drawing(found))
    if choice.is_free():
        check_drawing(graph, drawn.drawing)
    else:
        check_points(graph, drawn.drawing)
        _check_choice(graph, choice, choice.rotation or found.rotation, points_of(drawn.drawing))
    return drawn


def _plane_multigraph(graph: Graph, choice: EmbeddingChoice, found: Embedding, style: Style, limits: Limits) -> Drawn:
    """Draw the simple graph that has a vertex on each repeat and two on each loop, and turn those into bends."""
    subdivided = Subdivided(graph)
    rotation = subdivided.rotation(with_every_edge(graph, choice, found).rotation)
    same_choice = EmbeddingChoice()
    embedding = Embedding(rotation)
    if not choice.is_free():
        same_choice.rotation, same_choice.outer = rotation, choice.outer
        embedding = choose_outer(subdivided.graph, rotation, choice.outer or listed()) or embedding
    return _with_bends(subdivided, _plane(subdivided.graph, same_choice, embedding, style, limits))


def _with_bends(subdivided: Subdivided, simple: Drawn) -> Drawn:
    bends, edges, old_points = subdivided.bends(simple.bends)
    points = Drawing(mapped(old_points, simple.drawing.x), mapped(old_points, simple.drawing.y))
    check_same_lines(subdivided.multigraph, bends, edges, old_points, subdivided.graph, simple.bends)
    drawn = Drawn(simple.layout, points, bends)
    drawn.bent_edges = edges
    return drawn


def _check_choice(graph: Graph, choice: EmbeddingChoice, rotation: Rotation, points: Points) -> None:
    """Raise `Flaw` unless the drawing has no crossing, has this rotation, and has the chosen vertices outside."""
    nesting = check_no_crossing(graph, points)
    faces, outer = check_embedding(graph, Embedding(rotation, nesting.outer, None, points))
    if choice.outer is not None:
        check_outside(graph, faces, outer, choice.outer)
        check_unnested(graph, rotation, faces, nesting, choice.outer)

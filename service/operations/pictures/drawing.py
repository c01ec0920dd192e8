"""The picture of /drawing: the answer's own positions, with names, or without them if the graph is too large."""

# build: interpreted

from itertools import pairwise

from core.graph import Graph
from core.model.document import Wanted
from core.questions.drawing import Drawn
from core.questions.embedding import NoEmbedding
from core.questions.picture_layouts import layout_of
from core.render.outline import lines_of, outline_svg
from core.render.scene import Scene
from core.support.arrays import listed
from service.operations.drawing import OPERATION, DrawingOptions, chosen_for
from service.operations.pictures.common import counted, fits_a_picture, picture, scene_on
from service.operations.pictures.obstacles import mark_obstacle, no_embedding_scene, obstacle_title
from service.operations.request import Request
from service.operations.row import Output


def _draw(request: Request, options: DrawingOptions, answer: Drawn | NoEmbedding) -> Scene:
    if not isinstance(answer, Drawn):
        return no_embedding_scene(request, chosen_for(request, options), answer)
    scene = scene_on(request, layout_of(request.graph, answer), _title(answer), options.arrows)
    if answer.layout == "kuratowski" and answer.obstacle is not None:
        mark_obstacle(scene, answer.obstacle)
    return scene


def _title(answer: Drawn) -> str:
    if answer.crossings is not None:
        return f"A graph drawn with {counted(answer.crossings.count, 'crossing')}"
    return "A planar graph, drawn without crossings" if answer.obstacle is None else obstacle_title(answer.obstacle)


def _render(request: Request, options: DrawingOptions, answer: Drawn | NoEmbedding) -> bytes:
    most = request.limits.max_readable_vertices
    if not isinstance(answer, Drawn) or (fits_a_picture(request) and len(answer.drawing.x) <= 2 * most):
        return _WITH_NAMES.render(request, options, answer)
    detail = (
        f"The graph is too large to draw well: a picture with names takes {most:,} vertices "
        "(PLANARIUM_MAX_READABLE_VERTICES). This one has only the edges. Draw a part of it, or raise the setting."
    )
    request.warn("too-large-to-draw", detail)
    paths = answer.obstacle.paths if answer.obstacle is not None and answer.layout == "kuratowski" else []
    marked = Graph(request.graph.size, listed(*[end for path in paths for step in pairwise(path) for end in step]))
    lines = lines_of(request.graph, answer.bends, answer.bent_edges)
    return outline_svg(answer.drawing, lines, marked, _title(answer), request.all_warnings())


_WITH_NAMES = picture(OPERATION, _draw)
PICTURE = Output(_render, Wanted(captions=True))

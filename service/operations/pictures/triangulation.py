"""The picture of /triangulation: the graph with the added edges dashed."""

# build: interpreted

from core.graph import Graph
from core.layout.model import Layout
from core.proofs import Conflict, Embedding
from core.questions.embedding import NoEmbedding
from core.questions.picture_layouts import plane_layout
from core.questions.triangulation import Triangulated
from core.render import looks
from core.render.scene import Scene, pairs_of
from core.support.arrays import listed
from core.verify.sweep import sweep
from service.operations.embedding_choice import ChoiceOptions, chosen_embedding
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import layout_at
from service.operations.pictures.obstacles import no_embedding_scene
from service.operations.request import Request
from service.operations.triangulation import OPERATION


def _draw(request: Request, options: ChoiceOptions, answer: Triangulated | NoEmbedding) -> Scene:
    if not isinstance(answer, Triangulated):
        return no_embedding_scene(request, chosen_embedding(request, options), answer)
    added = pairs_of(answer.triangulation.added)
    layout = _layout(request, answer)
    scene = scene_on(request, layout, f"A triangulation, with {counted(len(added), 'edge')} added")
    scene.mark_edges(added, looks.ADDED, "added")
    if answer.embedding.points is not None and not layout.is_map:
        scene.notes.append("The vertices have been moved, because the added edges would cross if they were straight.")
    return scene


def _layout(request: Request, answer: Triangulated) -> Layout:
    graph, points = request.graph, answer.embedding.points
    whole = Graph(graph.size, listed(*graph.simple_ends(), *answer.triangulation.added))
    if points is not None and not isinstance(sweep(whole, points), Conflict):
        return layout_at(request.document, points, whole.ends)
    outer = answer.embedding.outer
    keeps_outside = outer is not None and len(outer) >= 2 and outer[0] != outer[1]
    return plane_layout(whole, Embedding(answer.triangulation.rotation, outer[:2] if outer and keeps_outside else None))


PICTURE = picture(OPERATION, _draw)

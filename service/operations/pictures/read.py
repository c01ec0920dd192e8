"""The picture of /read: every edge that was read, with its arrow and its weight."""

# build: interpreted

import math

from core.model.document import Document
from core.questions.picture_layouts import add_repeats
from core.render.scene import Scene
from core.support.pacing import paced
from service.operations.options import NoOptions
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.read import OPERATION
from service.operations.request import Request

_MOST_REPEATS = 10_000  # With more, one line stands for all the edges between two vertices.


def _draw(request: Request, options: NoOptions, document: Document) -> Scene:
    graph, layout = document.graph, usual_layout(request)
    is_whole = request.multigraph or graph.loops + graph.parallel_edges <= _MOST_REPEATS
    if is_whole:
        add_repeats(layout, graph)
    counts = f"{counted(graph.size, 'vertex', 'vertices')} and {counted(len(graph.ends) // 2, 'edge')}"
    scene = scene_on(request, layout, f"Read as {document.format}: {counts}")
    for index, route in paced(enumerate(layout.routes)):
        if route.edge is not None and math.isfinite(weight := document.attributes.weights.at(route.edge)):
            scene.write_on(index, f"{weight:.6g}")
    if not is_whole:
        scene.notes.append("The loops and the repeated edges are too many, and are not drawn.")
    return scene


PICTURE = picture(OPERATION, _draw, weights=True)

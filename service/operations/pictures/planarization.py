"""The picture of /planarization: the graph with exactly the answer's crossings."""

# build: interpreted

from core.questions.drawing import with_crossings
from core.questions.picture_layouts import layout_of
from core.questions.planarization import FewCrossings
from core.render import looks
from core.render.scene import Key, Scene
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.planarization import OPERATION, PlanarizationOptions
from service.operations.request import Request


def _draw(request: Request, options: PlanarizationOptions, answer: FewCrossings) -> Scene:
    graph, crossings = request.graph, answer.crossings
    if crossings.count == 0:
        return scene_on(request, usual_layout(request, must_be_plane=True), "A planar graph, drawn without crossings")
    if graph.size + crossings.count > request.limits.max_readable_vertices:
        raise request.limits.exceeded("max_readable_vertices")
    layout = layout_of(graph, with_crossings(graph, answer, request.limits))
    bound = (
        "the fewest possible" if crossings.count == answer.lower_bound else f"at least {answer.lower_bound:,} needed"
    )
    scene = scene_on(request, layout, f"A graph drawn with {counted(crossings.count, 'crossing')} ({bound})")
    for pair in layout.crossings or ():
        for route in pair:
            scene.route_looks[route] = looks.CROSSED
    scene.keys.append(Key("edge", looks.CROSSED, "an edge that crosses another; one of the two has a gap there"))
    return scene


PICTURE = picture(OPERATION, _draw)

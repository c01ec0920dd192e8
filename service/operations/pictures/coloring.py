"""The picture of /coloring: the vertices in their colours, or a map with its regions in them."""

# build: interpreted

from collections import Counter

from core.layout.model import Layout
from core.questions.coloring import Coloring
from core.render import looks
from core.render.looks import Look
from core.render.scene import Key, Scene
from core.support.pacing import paced
from service.operations.coloring import OPERATION
from service.operations.options import NoOptions
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.request import Request


def _draw(request: Request, options: NoOptions, answer: Coloring) -> Scene:
    layout = usual_layout(request)
    if layout.regions:
        return _map_scene(request, layout, answer)
    scene = scene_on(request, layout, f"A colouring with {counted(answer.count, 'colour')}")
    fills = [
        Look(f"colour-{colour}", looks.GREY, looks.fill_colour(colour), width=1.0) for colour in range(answer.count)
    ]
    scene.vertex_looks = [fills[colour] for colour in answer.colours]
    rows = [
        Key("vertex", fills[colour], f"colour {colour}: {counted(count, 'vertex', 'vertices')}")
        for colour, count in sorted(Counter(answer.colours).items())
    ]
    scene.add_table(rows, "colours")
    return scene


def _map_scene(request: Request, layout: Layout, answer: Coloring) -> Scene:
    """Fill each region and write its name in it. The borders show who is a neighbour, so no edge is drawn."""
    layout.routes = []
    scene = scene_on(request, layout, f"A map in {counted(answer.count, 'colour')}")
    fills = [
        Look(f"colour-{colour}", looks.GREY, looks.fill_colour(colour), width=0.7) for colour in range(answer.count)
    ]
    for vertex, colour in paced(enumerate(answer.colours)):
        if layout.regions[vertex]:
            scene.region_looks[vertex] = fills[colour]
            scene.region_texts[vertex] = scene.name(vertex)
            scene.names[vertex] = None
        else:
            scene.vertex_looks[vertex] = fills[colour]
    rows = [
        Key("region", fills[colour], f"colour {colour}: {counted(count, 'region')}")
        for colour, count in sorted(Counter(answer.colours).items())
    ]
    scene.add_table(rows, "colours")
    return scene


PICTURE = picture(OPERATION, _draw)

"""The picture of /st-numbering: each vertex with its number, or the vertex that cuts the graph."""

# build: interpreted

from dataclasses import replace

from core.proofs import Separation
from core.questions.numbering import Numbering
from core.render import looks
from core.render.scene import Key, Scene
from core.support.arrays import NONE
from core.support.pacing import paced
from service.operations.pictures.common import picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.request import Request
from service.operations.st_numbering import OPERATION, NumberingOptions

_SHADES = 12


def _draw(request: Request, options: NumberingOptions, answer: Numbering | Separation) -> Scene:
    if isinstance(answer, Separation):
        return _separation_scene(request, answer)
    order = list(answer.order)
    shows_orientation = options.orientation or not request.document.attributes.directed
    scene = scene_on(request, usual_layout(request), "An st-numbering", has_arrows=not shows_orientation)
    place = {vertex: index for index, vertex in enumerate(order)}
    for vertex, index in paced(place.items()):
        scene.numbers[vertex] = str(index + 1)
        shade = looks.blend(round(_SHADES * index / len(order)) / _SHADES)
        scene.vertex_looks[vertex] = replace(looks.VERTEX, stroke=looks.GREY, fill=shade)
    scene.mark_vertices(order[:1], looks.BRANCH, f"s, number 1: {scene.name(order[0])}")
    scene.mark_vertices(order[-1:], looks.FAR_BRANCH, f"t, number {len(order)}: {scene.name(order[-1])}")
    if shows_orientation:
        for index, route in paced(enumerate(scene.layout.routes)):
            if route.tail != route.head:
                scene.arrows.add((index, max(route.tail, route.head, key=place.__getitem__)))
    arrows = "point to the higher number" if shows_orientation else "are the file's own"
    scene.keys.append(Key("edge", looks.EDGE, f"the arrows {arrows}"))
    return scene


def _separation_scene(request: Request, separation: Separation) -> Scene:
    is_connected = separation.cut_vertex != NONE
    reason = "a vertex cuts the graph" if is_connected else "the graph is not connected"
    scene = scene_on(request, usual_layout(request), f"No st-numbering: {reason}")
    parted = [separation.one, separation.other]
    if is_connected:
        scene.mark_vertices([separation.cut_vertex], looks.BRANCH, f"cut vertex: {scene.name(separation.cut_vertex)}")
    meaning = "every path between these passes it" if is_connected else "no path joins these"
    scene.mark_vertices(parted, looks.FAR_BRANCH, f"{meaning}: {scene.listed(parted)}")
    return scene


PICTURE = picture(OPERATION, _draw)

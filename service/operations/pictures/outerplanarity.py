"""The picture of /outerplanarity: all vertices round a circle, or the obstacle."""

# build: interpreted

from librt.vecs import vec
from mypy_extensions import i32

from core.layout.circular import on_circle
from core.layout.model import routes_between
from core.proofs import Subdivision
from core.render.scene import Scene
from service.operations.options import NoOptions
from service.operations.outerplanarity import OPERATION
from service.operations.pictures.common import picture, scene_on, shapes_of
from service.operations.pictures.obstacles import obstacle_scene
from service.operations.request import Request


def _draw(request: Request, options: NoOptions, answer: vec[i32] | Subdivision) -> Scene:
    if isinstance(answer, Subdivision):
        return obstacle_scene(request, answer, "Not outerplanar")
    chords = routes_between(request.graph.simple_ends())
    scene = scene_on(request, on_circle(list(answer), shapes_of(request), [], chords, []), "An outerplanar graph")
    scene.notes.append("With the vertices round a circle in this order, no two edges cross.")
    return scene


PICTURE = picture(OPERATION, _draw)

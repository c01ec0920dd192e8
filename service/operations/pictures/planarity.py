"""The picture of /planarity: a drawing without crossings, or the obstacle."""

# build: interpreted

from core.proofs import Subdivision
from core.questions.planarity import Verdict, planarity
from core.render.scene import Scene
from service.operations.pictures.common import picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.pictures.obstacles import obstacle_scene
from service.operations.planarity import OPERATION, PlanarityOptions
from service.operations.request import Request


def _draw(request: Request, options: PlanarityOptions, answer: Verdict | bool) -> Scene:
    """A picture is a proof, so one is found even where `certificate=false` has spared it."""
    verdict = planarity(request.graph, options.algorithm) if isinstance(answer, bool) else answer
    if isinstance(verdict, Subdivision):
        return obstacle_scene(request, verdict)
    return scene_on(request, usual_layout(request, must_be_plane=True), "A planar graph, drawn without crossings")


PICTURE = picture(OPERATION, _draw)

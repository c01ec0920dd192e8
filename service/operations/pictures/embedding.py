"""The picture of /embedding: that very rotation, with its faces tinted."""

# build: interpreted

from core.questions.embedding import Embedded, NoEmbedding
from core.render import looks
from core.render.scene import Key, Scene
from core.support.pacing import paced
from service.operations.embedding import OPERATION, EmbeddingOptions
from service.operations.embedding_choice import chosen_embedding
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.faces import layout_with_faces, tints_of
from service.operations.pictures.obstacles import no_embedding_scene
from service.operations.request import Request


def _draw(request: Request, options: EmbeddingOptions, answer: Embedded | NoEmbedding) -> Scene:
    if not isinstance(answer, Embedded):
        return no_embedding_scene(request, chosen_embedding(request, options.choice), answer)
    layout, rings = layout_with_faces(request, answer)
    outer = set(answer.outer)
    inner = [[ring] for face, ring in enumerate(rings) if face not in outer]
    scene = scene_on(request, layout, f"A planar embedding with {counted(len(inner) + 1, 'face')}")
    for region, tint in paced(zip(inner, tints_of(inner), strict=True)):
        scene.add_region(region, looks.tint(tint))
    if inner:
        scene.keys.append(Key("region", looks.tint(0), "an inner face; the outer face is white"))
    return scene


PICTURE = picture(OPERATION, _draw)

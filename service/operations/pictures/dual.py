"""The picture of /dual: each region with its number and its area inside it."""

# build: interpreted

from collections import defaultdict

from core.layout.model import Region
from core.questions.dual import Regions
from core.questions.embedding import NoEmbedding
from core.questions.maps import square_metres
from core.render import looks
from core.render.scene import Key, Scene
from core.support.pacing import paced
from service.operations.dual import OPERATION, DualOptions
from service.operations.embedding_choice import chosen_embedding
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.faces import layout_with_faces, tints_of
from service.operations.pictures.obstacles import no_embedding_scene
from service.operations.request import Request

_MOST_WITH_SPOKES = 100
_PLAN = 0.1  # If no region is smaller in square degrees, the file may be a plan, so its own areas are shown too.


def _draw(request: Request, options: DualOptions, answer: Regions | NoEmbedding) -> Scene:
    if not isinstance(answer, Regions):
        return no_embedding_scene(request, chosen_embedding(request, options.choice), answer)
    layout, rings = layout_with_faces(request, answer.embedded)
    by_number: dict[int, Region] = defaultdict(list)
    for ring, number in paced(zip(rings, answer.dual.region, strict=True)):
        by_number[number].append(ring)
    regions = [by_number[number] for number in sorted(by_number) if number != 0]
    scene = scene_on(request, layout, f"{counted(len(regions), 'region')} and the outside, which is region 0")
    areas = _areas(request, answer) or [""] * len(regions)
    for index, (region, tint) in paced(enumerate(zip(regions, tints_of(regions), strict=True))):
        scene.add_region(region, looks.tint(tint), areas[index], str(index + 1))
    if not regions:
        return scene
    scene.keys.append(Key("region", looks.tint(0), "a region, with its number" + (" and area" if areas[0] else "")))
    if not (layout.is_map or request.multigraph) and len(regions) <= _MOST_WITH_SPOKES:
        for index, (ring,) in enumerate(regions):
            scene.spokes += [(index, ring[place - 1], point) for place, point in enumerate(ring)]
        scene.keys.append(Key("edge", looks.DOTTED, "an edge of the dual; one that ends at the rim leads to region 0"))
    return scene


def _areas(request: Request, answer: Regions) -> list[str]:
    """Return the text for the area of each region but the outside. That of a map in degrees is its true area."""
    points, areas = answer.embedded.embedding.points, answer.dual.areas
    if points is None or areas is None:
        return []
    on_earth = square_metres(request.document, points, answer.embedded.faces, answer.dual)
    if on_earth is None:
        return [_rounded(area) for area in paced(list(areas)[1:])]
    in_units = [f"{_rounded(area)} m²" if area < 1e6 else f"{_rounded(area / 1e6)} km²" for area in paced(on_earth[1:])]
    if min(list(areas)[1:], default=0.0) < _PLAN:
        return in_units
    return [f"{_rounded(area)}\n({text})" for area, text in zip(list(areas)[1:], in_units, strict=True)]


def _rounded(area: float) -> str:
    return f"{area:,.0f}" if 1000 <= area < 1e12 else f"{area:.4g}"


PICTURE = picture(OPERATION, _draw)

"""The picture of /explain: all its paths, or with the option `step` the paths as they stand after that step."""

# build: interpreted

import re
from itertools import pairwise
from typing import Any

from core.errors import invalid
from core.model.labels import Labels
from core.questions.explanation import Explanation
from core.render import looks
from core.render.looks import Look
from core.render.scene import Key, Pair, Scene
from service.operations.explain import OPERATION, ExplainOptions
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.request import Request

Json = dict[str, Any]

_ARROW = " \N{RIGHTWARDS ARROW} "


def _draw(request: Request, options: ExplainOptions, answer: Explanation) -> Scene:
    labels = request.document.labels
    vertex_of = {labels.json(vertex).encode(): vertex for vertex in range(request.graph.size)}
    paths = [
        [[vertex_of[bytes(label)] for label in path["vertices"]] for path in block["paths"]] for block in answer.blocks
    ]
    steps = [(index, place) for index, block in enumerate(answer.blocks) for place in range(len(block["steps"]))]
    if options.step is not None and options.step > len(steps):
        detail = f"The explanation has {counted(len(steps), 'step')}. Choose one of them, or leave step out."
        raise invalid([{"parameter": "step", "detail": detail}])
    verdict = "Planar" if OPERATION.is_yes(answer) else "Not planar"
    title = f"{verdict}, by adding {counted(sum(map(len, paths)), 'path')}"
    scene = scene_on(request, usual_layout(request), title)
    for of_block in paths:  # Every step has all these texts, so that nothing moves from one step to the next.
        for number, path in enumerate(of_block):
            edges = _edges(path)
            scene.write_on(scene.routes_of(edges[len(edges) // 2])[0], f"p{number}")
    if options.step is None:
        _mark_all(scene, paths)
    else:
        block, place = steps[options.step - 1]
        scene.title = f"Step {options.step:,} of {len(steps):,}"
        steps_so_far = answer.blocks[block]["steps"][: place + 1]
        scene.notes.append(_with_captions(steps_so_far[-1]["text"], scene, labels))
        _mark_step(scene, paths[block], steps_so_far)
    return scene


def _mark_all(scene: Scene, paths: list[list[list[int]]]) -> None:
    rows: list[Key] = []
    blocks = [of_block for of_block in paths if of_block]
    for block, of_block in enumerate(blocks, start=1):
        for number, path in enumerate(of_block):
            look = Look("path", looks.stroke_colour(len(rows) % 10), width=2.4, rank=2)
            scene.mark_edges(_edges(path), look)
            where = f" of block {block}" if len(blocks) > 1 else ""
            rows.append(Key("edge", look, f"p{number}{where}: {scene.listed(path, _ARROW)}"))
    scene.add_table(rows, "paths")


def _mark_step(scene: Scene, paths: list[list[int]], steps_so_far: list[Json]) -> None:
    """Mark the paths after the last of these steps. Those that its sentence is about lie over the others."""
    step = steps_so_far[-1]
    scene.fade()
    for earlier in steps_so_far:
        if earlier["action"] == "extract":
            scene.mark_edges(_edges(paths[earlier["path"]]), looks.EDGE)
            scene.mark_vertices(paths[earlier["path"]], looks.VERTEX)
    for side, look in (("left", looks.LEFT), ("right", looks.RIGHT)):
        on_side = [number for block in step["stack"] for number in block[side]]
        scene.mark_edges([edge for number in on_side for edge in _edges(paths[number])], look)
        scene.keys.append(Key("edge", look, f"active on the {side}"))
    spoken_of = step["paths"] if step["action"] == "remove" else sorted({step["path"], *step["paths"]})
    rows = [Key("edge", looks.CURRENT, f"path {number}: {scene.listed(paths[number], _ARROW)}") for number in spoken_of]
    scene.mark_edges([edge for number in spoken_of for edge in _edges(paths[number])], looks.CURRENT)
    scene.add_table(rows, "paths")


def _with_captions(sentence: str, scene: Scene, labels: Labels) -> str:
    """Return a step's sentence with its vertices called as they are in the picture."""
    captioned = [vertex for vertex, name in enumerate(scene.names) if name not in (None, scene.ids[vertex])]
    captions = {labels.name(vertex): f'"{scene.name(vertex)}"' for vertex in captioned}
    if not captions:
        return sentence
    # A label may be a number, like that of a path. A vertex is known by the word before it.
    mention = rf"\b(root|at|below) ({'|'.join(map(re.escape, captions))})(?=[ .])"
    return re.sub(mention, lambda found: f"{found[1]} {captions[found[2]]}", sentence)


def _edges(path: list[int]) -> list[Pair]:
    return list(pairwise(path))


PICTURE = picture(OPERATION, _draw)

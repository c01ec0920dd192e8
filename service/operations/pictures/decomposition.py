"""The picture of /decomposition: each part of an SPQR tree in a colour of its own, and named S, P or R."""

# build: interpreted

from core.layout.model import Route
from core.proofs import BOND, CYCLE, NODE_TYPES, Decomposition
from core.questions.decomposition import Decomposed
from core.render import looks
from core.render.looks import Look
from core.render.scene import Key, Pair, Scene
from core.support.arrays import NONE
from core.support.deadline import checkpoint
from service.operations.decomposition import OPERATION
from service.operations.options import NoOptions
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import usual_layout
from service.operations.request import Request

_MOST_NAMED_THROUGHOUT = 40  # In a graph with more edges, a part's name stands on one of its edges only.


def _draw(request: Request, options: NoOptions, answer: Decomposed) -> Scene:
    parts, layout = answer.parts, usual_layout(request)
    nodes = range(len(parts.kind))
    hinges = sorted({(min(pair), max(pair)) for node in nodes for pair in _edges(parts, node, is_virtual=True)})
    joined = {(min(route.tail, route.head), max(route.tail, route.head)) for route in layout.routes}
    unjoined = [pair for pair in hinges if pair not in joined]
    layout.routes += [Route(*pair, is_free=True) for pair in unjoined]
    blocks = counted(len(parts.start) - 1, "block")
    scene = scene_on(request, layout, f"{blocks}, with {counted(len(nodes), 'part')} in SPQR trees")
    ends = sorted({vertex for pair in hinges for vertex in pair})
    cuts = list(answer.findings.cut_vertices)
    scene.mark_vertices(ends, looks.FAR_BRANCH, "one of a pair at which the embedding can flip")
    scene.mark_vertices(cuts, looks.BRANCH, f"cut vertex: {scene.listed(cuts)}")
    scene.mark_edges(unjoined, looks.DOTTED, "a pair at which it can flip, with no edge between them")
    rows = [_mark_part(scene, parts, node) for node in nodes]
    if looks.EDGE in scene.route_looks:
        scene.keys.append(Key("edge", looks.EDGE, "a bridge, which is in no part"))
    scene.add_table(rows, "parts")
    return scene


def _mark_part(scene: Scene, parts: Decomposition, node: int) -> Key:
    """Colour and name the edges of one part, and return its row of the legend."""
    checkpoint()
    kind = parts.kind[node]
    name = f"{NODE_TYPES[kind]}{node}"
    look = Look(f"part {NODE_TYPES[kind]}", looks.stroke_colour(node % 10), width=2.4, rank=2)
    real, virtual = _edges(parts, node, is_virtual=False), _edges(parts, node, is_virtual=True)
    scene.mark_edges(real, look)
    is_small = len(scene.layout.routes) <= _MOST_NAMED_THROUGHOUT
    for pair in (real if is_small else real[:1]) or virtual[:1]:
        scene.write_on(scene.routes_of(pair)[0], name)
    vertices = scene.listed(dict.fromkeys(vertex for pair in real + virtual for vertex in pair))
    if kind == BOND:
        return Key("edge", look, f"{name}, {len(real + virtual)} ways in parallel between {vertices}")
    return Key("edge", look, f"{name}, {'a cycle' if kind == CYCLE else 'rigid'} on {vertices}")


def _edges(parts: Decomposition, node: int, is_virtual: bool) -> list[Pair]:
    edges = range(parts.first_edge[node], parts.first_edge[node + 1])
    chosen = [edge for edge in edges if (parts.neighbor[edge] != NONE) == is_virtual]
    return [(parts.ends[2 * edge], parts.ends[2 * edge + 1]) for edge in chosen]


PICTURE = picture(OPERATION, _draw)

"""The picture of /planar-subgraph: the kept edges with the removed ones over them, or with their weights."""

# build: interpreted

from dataclasses import replace

from core.graph import Graph
from core.layout.model import routes_between
from core.questions.picture_layouts import planar_part
from core.questions.subgraph import Filtered, Subgraph
from core.render import looks
from core.render.scene import Key, Scene, pairs_of
from core.support.pacing import paced
from service.operations.pictures.common import counted, picture, scene_on
from service.operations.pictures.grounds import own_layout
from service.operations.planar_subgraph import OPERATION, SubgraphOptions
from service.operations.request import Request

_WIDTHS = (4.0, 3.0, 2.1, 1.4, 0.9)  # The edges that were taken first are the thickest.


def _draw(request: Request, options: SubgraphOptions, answer: Subgraph | Filtered) -> Scene:
    distinct = Graph(request.graph.size, answer.kept).simple_ends()
    layout = own_layout(request, distinct, must_be_plane=True) or planar_part(request.graph.size, distinct)
    kept = pairs_of(answer.kept)
    if isinstance(answer, Filtered):
        title = f"The {counted(len(kept), 'edge')} that fit, taken by {options.by_weight} weight"
        scene = scene_on(request, layout, title)
        _mark_weights(scene, request, answer)
        return scene
    removed = pairs_of(answer.removed)
    layout.routes += routes_between(Graph(request.graph.size, answer.removed).simple_ends(), is_free=True)
    if not removed:
        return scene_on(request, layout, "The graph is planar, so no edge has to go")
    bound = (
        "the fewest possible" if answer.removed_count == answer.lower_bound else f"at least {answer.lower_bound:,} must"
    )
    scene = scene_on(request, layout, f"Planar without {counted(answer.removed_count, 'edge')} ({bound})")
    scene.mark_edges(removed, looks.REMOVED)
    scene.add_table(
        [Key("edge", looks.REMOVED, f"remove {scene.edge_name(pair)}") for pair in paced(removed)], "edges to remove"
    )
    return scene


def _mark_weights(scene: Scene, request: Request, answer: Filtered) -> None:
    weights = [request.document.attributes.weights.at(edge) for edge in answer.edges]
    own_route = {route.edge: index for index, route in enumerate(scene.layout.routes)}
    for index, (pair, edge) in paced(enumerate(zip(pairs_of(answer.kept), answer.edges, strict=True))):
        route = own_route[edge] if edge in own_route else scene.routes_of(pair)[0]
        scene.route_looks[route] = replace(looks.EDGE, width=_WIDTHS[len(_WIDTHS) * index // len(weights)])
        scene.write_on(route, f"{weights[index]:.4g}")
    if weights:
        scene.keys.append(Key("edge", replace(looks.EDGE, width=_WIDTHS[0]), f"taken first: {weights[0]:.4g}"))
        scene.keys.append(Key("edge", replace(looks.EDGE, width=_WIDTHS[-1]), f"taken last: {weights[-1]:.4g}"))
    if answer.removed_count:
        scene.notes.append(f"Not drawn: {counted(answer.removed_count, 'edge')} that did not fit.")


PICTURE = picture(OPERATION, _draw)

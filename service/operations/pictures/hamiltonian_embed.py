"""The picture of /hamiltonian-embed: the cycle, with the chords inside it and outside it."""

# build: interpreted

from collections.abc import Iterable

from core.graph import Graph
from core.layout.circular import on_circle
from core.layout.model import Route, routes_between
from core.proofs import Subdivision
from core.questions.hamiltonian import Crossed, HamiltonianAnswer, NoCycle, Sides
from core.render import looks
from core.render.scene import Key, Scene, pairs_of
from core.support.pacing import paced
from service.operations.hamiltonian_embed import OPERATION, HamiltonianOptions
from service.operations.pictures.chords import mark_odd_cycle
from service.operations.pictures.common import counted, picture, scene_on, shapes_of
from service.operations.pictures.grounds import own_layout, usual_layout
from service.operations.pictures.obstacles import obstacle_scene
from service.operations.request import Request


def _draw(request: Request, options: HamiltonianOptions, answer: HamiltonianAnswer) -> Scene:
    if isinstance(answer, Subdivision):
        return obstacle_scene(request, answer)
    if isinstance(answer, NoCycle):
        return _no_cycle_scene(request, answer)
    cycle = list(answer.cycle)
    rim = [end for index, vertex in enumerate(cycle) for end in (cycle[index - 1], vertex)]
    if isinstance(answer, Crossed):
        layout = on_circle(cycle, shapes_of(request), routes_between(rim), routes_between(answer.odd.ends), [])
        scene = scene_on(request, layout, "Not planar: the chords do not fit on the two sides of the cycle")
        scene.mark_edges(pairs_of(rim), looks.STRONG, "the cycle")
        mark_odd_cycle(scene, answer.odd, "sides")
        if request.graph.edge_count > len(cycle) + len(answer.odd.ends) // 2:
            scene.notes.append("The other chords are not drawn.")
        return scene
    return _sides_scene(request, answer, rim)


def _sides_scene(request: Request, answer: Sides, rim: list[int]) -> Scene:
    graph, sent = request.graph, answer.sent
    if sent is None:
        groups = [routes_between(ends) for ends in (rim, answer.pages.first, answer.pages.second)]
    else:
        groups = [_routes_of_edges(graph, edges) for edges in (sent.cycle, sent.inside, sent.outside)]
    layout = own_layout(request, graph.simple_ends(), must_be_plane=True) if sent is None else None
    if layout is None:
        layout = on_circle(list(answer.cycle), shapes_of(request), *groups)
    else:
        layout.routes = [route for group in groups for route in group]
    scene = scene_on(request, layout, "An embedding round a Hamiltonian cycle")
    sides = ("on one side", "on the other side") if layout.is_map else ("inside", "outside")
    meanings = ["the cycle", *(f"{counted(len(groups[at + 1]), 'chord')} {side}" for at, side in enumerate(sides))]
    scene.route_looks = []
    for group, look, meaning in zip(groups, (looks.STRONG, looks.LEFT, looks.RIGHT), meanings, strict=True):
        scene.route_looks += [look] * len(group)
        if group:
            scene.keys.append(Key("edge", look, meaning))
    return scene


def _routes_of_edges(graph: Graph, edges: Iterable[int]) -> list[Route]:
    """Return a route for each of some edges sent. A loop, and a repeat among them, must keep clear of the others."""
    routes, seen = [], set()
    for edge in paced(edges):
        tail, head = sorted(graph.ends[2 * edge : 2 * edge + 2])
        routes.append(Route(tail, head, edge=edge, is_free=tail == head or (tail, head) in seen))
        seen.add((tail, head))
    return routes


def _no_cycle_scene(request: Request, answer: NoCycle) -> Scene:
    scene = scene_on(request, usual_layout(request), "The graph has no Hamiltonian cycle")
    separator = list(answer.separator or ())
    meaning = f"without {scene.listed(separator)}, it falls into more than {counted(len(separator), 'piece')}"
    scene.mark_vertices(separator, looks.BRANCH, meaning)
    return scene


PICTURE = picture(OPERATION, _draw)

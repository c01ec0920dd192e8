"""Pictures of why there is no embedding: a subdivision, a crossing in the caller's drawing, or no common face."""

# build: interpreted

from itertools import pairwise

from core.proofs import CROSSING, K5, K23, K33, SAME_POINT, VERTEX_ON_EDGE, Conflict, Points, Subdivision
from core.questions.drawing import around_obstacle
from core.questions.embedding import EmbeddingChoice, NoEmbedding
from core.questions.maps import site_of
from core.questions.picture_layouts import layout_of
from core.render import looks
from core.render.scene import Key, Scene, pairs_of
from service.operations.pictures.common import scene_on
from service.operations.pictures.grounds import layout_at, own_layout, usual_layout
from service.operations.request import Request

_MOST_ROUND_AN_OBSTACLE = 30  # In a larger graph, the obstacle is marked where it lies.
_MOST_WITHOUT_RINGS = 200  # In a larger graph, the branch vertices would be too small to find.
_CONFLICTS = {
    CROSSING: "Two edges cross",
    VERTEX_ON_EDGE: "A vertex lies on an edge",
    SAME_POINT: "Two vertices lie on one point",
}


def no_embedding_scene(request: Request, choice: EmbeddingChoice, reason: NoEmbedding) -> Scene:
    """Show why the chosen embedding does not exist."""
    if isinstance(reason, Subdivision):
        return obstacle_scene(request, reason)
    if isinstance(reason, Conflict):
        assert choice.points is not None
        return _conflict_scene(request, choice.points, reason)
    scene = scene_on(request, usual_layout(request), "No face has all the chosen vertices")
    chosen = list(choice.outer or ())
    scene.mark_vertices(chosen, looks.BRANCH, f"to be outside: {scene.listed(chosen)}")
    return scene


def obstacle_scene(request: Request, obstacle: Subdivision, verdict: str = "Not planar") -> Scene:
    """Show a subdivision, in the familiar shape of K5 or K3,3 if the graph is small and has no positions."""
    graph = request.graph
    layout = own_layout(request, graph.simple_ends())
    if layout is None and obstacle.kind in (K5, K33) and graph.size <= _MOST_ROUND_AN_OBSTACLE:
        layout = layout_of(graph, around_obstacle(graph, obstacle))
    scene = scene_on(request, layout or usual_layout(request), obstacle_title(obstacle, verdict))
    mark_obstacle(scene, obstacle)
    return scene


def obstacle_title(obstacle: Subdivision, verdict: str = "Not planar") -> str:
    """Return the verdict with its reason."""
    return f"{verdict}: the graph contains a subdivision of {obstacle.kind}"


def mark_obstacle(scene: Scene, obstacle: Subdivision) -> None:
    """Make a subdivision stand out from the rest of the graph, and name its branch vertices in the legend."""
    branches = list(obstacle.branch_vertices)
    scene.fade()
    scene.mark_vertices([vertex for path in obstacle.paths for vertex in path], looks.ON_PATH)
    side = {K33: 3, K23: 2}.get(obstacle.kind)
    if side is None:
        scene.mark_vertices(branches, looks.BRANCH, f"each joined to all the others: {scene.listed(branches)}")
    else:
        scene.mark_vertices(branches[:side], looks.BRANCH, f"one side: {scene.listed(branches[:side])}")
        scene.mark_vertices(branches[side:], looks.FAR_BRANCH, f"the other side: {scene.listed(branches[side:])}")
    steps = [step for path in obstacle.paths for step in pairwise(path)]
    scene.mark_edges(steps, looks.STRONG, f"the {len(obstacle.paths)} paths between them", with_repeats=False)
    if looks.FAINT in scene.route_looks:
        scene.keys.append(Key("edge", looks.FAINT, "the rest of the graph"))
    if scene.layout.size > _MOST_WITHOUT_RINGS:
        scene.spots += branches
    for vertex in branches:
        scene.names[vertex] = scene.names[vertex] or scene.ids[vertex]


def _conflict_scene(request: Request, points: Points, conflict: Conflict) -> Scene:
    graph, vertices = request.graph, list(conflict.vertices)
    title, edges = _CONFLICTS[conflict.kind], pairs_of(vertices[len(vertices) % 2 :])
    place = complex(*site_of(request.document, points, conflict).point)
    scene = scene_on(request, layout_at(request.document, points, graph.simple_ends(), [place]), title)
    scene.spots.append(graph.size)
    scene.keys.append(Key("spot", looks.REFUSED, f"at ({place.real:.9g}, {place.imag:.9g})"))
    if conflict.kind == SAME_POINT:
        scene.mark_vertices(vertices, looks.BRANCH, scene.listed(vertices))
        return scene
    has_names = all(scene.names[vertex] for vertex in vertices)
    named = " and ".join(map(scene.edge_name, edges))
    scene.mark_edges(edges, looks.REFUSED, named if has_names else "the lines concerned")
    return scene

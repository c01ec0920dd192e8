"""On which layout can an answer be shown?"""

# build: interpreted

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from librt.vecs import vec
from mypy_extensions import i32

from core.graph import Graph
from core.layout.boxes import Box
from core.layout.circular import on_circle
from core.layout.model import Layout, Ring, Route, corners_of, packed, routes_between, unpacked
from core.layout.multigraph import Subdivided
from core.layout.readable import readable_drawing
from core.limits import Limits
from core.nonplanar.removal import fewest_removed, split_edges
from core.planarity.engines import embed
from core.proofs import Embedding, Rotation
from core.questions.drawing import Drawn, with_crossings
from core.questions.embedding import Embedded
from core.questions.planarization import few_crossings
from core.support.arrays import listed
from core.support.deadline import checkpoint
from core.support.pacing import paced
from core.verify.drawing import points_of
from core.verify.rotation import check_rotation

_MOST_REROUTED = 60  # If more edges are in the way, their crossings would bend the rest out of shape.
_LARGEST_REROUTED = 300  # In a graph with more vertices, one long edge would do that.
_MOST_ON_A_CIRCLE = 60
_MAP_UNITS = 1000.0
_ROUNDED_REPEAT = 40.0  # pixels
_OBSTACLE_EDGES = 7.0  # The ring round an obstacle is so many short edges wide.


def any_layout(graph: Graph, shapes: list[Box], limits: Limits) -> Layout:
    """Return the clearest layout of any simple graph.

    A planar one has no crossing, and a small, nearly planar one has few. A small and dense one goes round a circle. Any
    other is drawn without the edges that are in the way, and those are laid over it.
    """
    verdict = embed(graph)
    if isinstance(verdict, Rotation):
        return plane_layout(graph, Embedding(verdict))
    kept, removed = split_edges(graph, fewest_removed(graph, 1, 0).ends)
    if graph.size <= _LARGEST_REROUTED and len(removed) // 2 <= min(_MOST_REROUTED, graph.size):
        found = few_crossings(graph, 1, 0, limits)
        if graph.size + found.crossings.count <= limits.max_readable_vertices:
            return layout_of(graph, with_crossings(graph, found, limits))
    if graph.size <= _MOST_ON_A_CIRCLE:
        chords = routes_between(graph.simple_ends())
        return on_circle(range(graph.size), shapes, [], chords, [])
    layout = planar_part(graph.size, kept)
    layout.routes += routes_between(removed, is_free=True)
    return layout


def plane_layout(graph: Graph, embedding: Embedding) -> Layout:
    """Return the readable layout of a planar graph. An embedding with outer faces is kept."""
    points = points_of(readable_drawing(graph, embedding))
    return Layout(graph.size, points, routes_between(graph.simple_ends()), crossings=[])


def planar_part(size: int, ends: Iterable[int]) -> Layout:
    """Return the readable layout of some edges that are known to be planar."""
    graph = Graph(size, listed(*ends))
    rotation = embed(graph)
    assert isinstance(rotation, Rotation)
    return plane_layout(graph, Embedding(rotation))


def map_layout(size: int, ends: Iterable[int], places: list[complex], widening: float = 1.0) -> Layout:
    """Return the layout in which the vertices, and then any other places, lie where the caller put them.

    x is multiplied by `widening`. Quartering first keeps the differences of the largest doubles finite.
    """
    low, high = corners_of(place / 4 for place in places)
    side = max(high.real - low.real, high.imag - low.imag) or 1.0
    moved = [(place / 4 - low) / side * _MAP_UNITS for place in paced(places)]
    points = packed(complex(place.real * widening, place.imag) for place in moved)
    return Layout(size, points, routes_between(ends), keeps_shape=True, is_map=True)


def layout_of(graph: Graph, drawn: Drawn) -> Layout:
    """Return an answer of `drawing` as a layout."""
    ends, start = drawn.bends.ends, drawn.bends.start
    routes = routes_between(ends)
    for index, route in paced(enumerate(routes)):
        route.bends = list(range(graph.size + start[index], graph.size + start[index + 1]))
    if drawn.bent_edges is None:
        bent = {frozenset((route.tail, route.head)) for route in paced(routes)}
        routes += [each for each in paced(routes_between(graph.simple_ends())) if {each.tail, each.head} not in bent]
    else:
        routes = _route_for_each_edge(graph, dict(zip(drawn.bent_edges, routes, strict=True)))
    layout = Layout(graph.size, points_of(drawn.drawing), routes, _crossing_routes(drawn, routes))
    if drawn.layout == "kuratowski":
        low, high = corners_of(unpacked(layout.points))
        layout.unit = max(high.real - low.real, high.imag - low.imag) / (_OBSTACLE_EDGES if graph.size > 6 else 4.5)
        layout.crossings, layout.keeps_shape = None, True
    return layout


def _route_for_each_edge(graph: Graph, bent: dict[int, Route]) -> list[Route]:
    routes = [bent.get(edge, straight) for edge, straight in enumerate(routes_between(graph.ends))]
    for edge, route in paced(enumerate(routes)):
        route.edge = edge
        if route.tail == route.head or len(route.bends) == 1:
            route.rounding = _ROUNDED_REPEAT
    return routes


def _crossing_routes(drawn: Drawn, routes: list[Route]) -> list[tuple[int, int]]:
    crossings = drawn.crossings
    if crossings is None:
        return []
    if drawn.crossed_edges is not None:
        crossed = list(drawn.crossed_edges)
    else:
        index = {frozenset((route.tail, route.head)): index for index, route in paced(enumerate(routes))}
        crossed = [index[frozenset((route.tail, route.head))] for route in paced(routes_between(crossings.ends))]
    meeting = defaultdict(list)
    for place, route in paced(enumerate(crossed)):
        routes[route].rounding = Route(0, 0).rounding  # A wide curve would leave the point where it crosses.
        for crossing in crossings.passed[crossings.start[place] : crossings.start[place + 1]]:
            meeting[crossing].append(route)
    return [(one, other) for one, other in meeting.values()]


def embedded_layout(graph: Graph, embedded: Embedded) -> tuple[Layout, list[Ring]]:
    """Return a layout of this very embedding, with its outer faces outside, and the ring of each face in it."""
    rotation, rings = embedded.embedding.rotation, face_rings(embedded)
    if rotation.edges is None:
        return plane_layout(graph, Embedding(rotation, _steps_of(rings, embedded.outer))), rings
    subdivided = Subdivided(graph)
    simple = subdivided.rotation(rotation)
    faces, simple_faces = check_rotation(graph, rotation, True), check_rotation(subdivided.graph, simple, True)
    dart_of_face = {face: dart for dart, face in enumerate(faces.of_dart)}
    for face, dart in dart_of_face.items():
        checkpoint()
        same = simple_faces.of_dart[dart]
        rings[face] = list(simple_faces.vertices[simple_faces.start[same] : simple_faces.start[same + 1]])
    drawing = readable_drawing(subdivided.graph, Embedding(simple, _steps_of(rings, embedded.outer)))
    routes = routes_between(graph.ends)
    for edge, route in paced(enumerate(routes)):
        route.edge, route.rounding = edge, _ROUNDED_REPEAT
        route.bends = list(range(subdivided.first[edge], subdivided.first[edge + 1]))
    return Layout(graph.size, points_of(drawing), routes, crossings=[]), rings


def face_rings(embedded: Embedded) -> list[Ring]:
    """Return the vertices round each face."""
    faces = embedded.faces
    return [list(faces.vertices[faces.start[face] : faces.start[face + 1]]) for face in paced(range(faces.count))]


def _steps_of(rings: list[Ring], faces: Iterable[int]) -> vec[i32]:
    return listed(*[vertex for face in faces for vertex in (rings[face] * 2)[:2]])


def add_repeats(layout: Layout, graph: Graph) -> None:
    """Give each edge sent a route of its own, in a layout that has one for each pair of neighbours.

    A loop, and a repeat of an edge that is drawn, become free routes. An edge that is not drawn stays so.
    """
    drawn = {frozenset((route.tail, route.head)): route for route in paced(layout.routes)}
    for edge, sent in enumerate(routes_between(graph.ends, is_free=True)):
        checkpoint()
        first = drawn.get(frozenset((sent.tail, sent.head)))
        if sent.tail == sent.head:
            layout.routes.append(replace(sent, edge=edge))
        elif first is not None and first.edge is None:
            first.edge = edge
        elif first is not None:
            layout.routes.append(replace(first, edge=edge, is_free=True))

"""What all pictures share: their limits, their names and arrows, and the way from a scene to the file."""

# build: interpreted

import re
from collections.abc import Callable
from typing import TypeVar

from librt.strings import BytesWriter

from core.errors import Refusal
from core.layout.boxes import Box
from core.layout.figure import shape_for
from core.layout.model import Layout
from core.layout.text import wrapped
from core.model.document import Document, Wanted
from core.proofs import Conflict, Separation
from core.questions.embedding import NotOutside
from core.questions.hamiltonian import NoCycle
from core.questions.picture_layouts import add_repeats
from core.render.scene import Scene, pairs_of
from core.render.svg import scene_svg
from core.support.deadline import checkpoint
from core.support.pacing import paced
from service.operations.request import Request
from service.operations.row import Operation, Output
from service.operations.writer import Writer

Options = TypeVar("Options")
Answer = TypeVar("Answer")

_EDGES_FOR_A_VERTEX = 4  # A picture takes so many edges for each vertex that it may have.
_BYTES_FOR_A_LETTER = 64  # A letter of a name is allowed so much of the answer. On a line of its own, it takes more.
_A_POINT = re.compile(r"\([\d.e+-]+, [\d.e+-]+\)")  # A vertex that was added to a street is named like this.
_REFUSED = (Conflict, NotOutside, Separation, NoCycle)  # These proofs are sent as refusals.


def picture(
    operation: Operation[Options, Answer], draw: Callable[[Request, Options, Answer], Scene], weights: bool = False
) -> Output[Options, Answer]:
    """Return the output that shows an operation's answers as `draw` sees them.

    A proof that stands for a refusal is refused as it is in JSON, and the problem then carries the picture.
    """

    def render(request: Request, options: Options, answer: Answer) -> bytes:
        if isinstance(answer, _REFUSED):
            try:
                operation.write(Writer(request, BytesWriter()), options, answer)
            except Refusal as refusal:
                if fits_a_picture(request):
                    refusal.picture = scene_svg(draw(request, options, answer), request.all_warnings()).decode()
                raise
        if not fits_a_picture(request):
            raise request.limits.exceeded("max_readable_vertices")
        scene = draw(request, options, answer)
        _warn_of_missing_repeats(request, scene, operation.takes_multigraph)
        return scene_svg(scene, request.all_warnings())

    return Output(render, Wanted(weights=weights, positions=True, captions=True))


def _warn_of_missing_repeats(request: Request, scene: Scene, takes_multigraph: bool) -> None:
    """Say so if loops or repeats are not drawn, and name the option of this operation that draws them."""
    graph, routes = request.graph, scene.layout.routes
    is_said = any(code == "repeats-set-aside" for code, _ in request.warnings)
    if (graph.loops or graph.parallel_edges) and all(route.edge is None for route in routes) and not is_said:
        option = "multigraph=true" if takes_multigraph else "edge_ids=position"
        request.warn("repeats-set-aside", f"Loops and repeated edges are not drawn. To draw them, set {option}.")


def fits_a_picture(request: Request) -> bool:
    """Say whether the graph is small enough to be drawn with its names."""
    graph, most = request.graph, request.limits.max_readable_vertices
    edges = len(graph.ends) // 2 if request.multigraph else graph.edge_count
    return graph.size <= most and edges <= _EDGES_FOR_A_VERTEX * most


def names_of(request: Request) -> list[str | None]:
    """Return each vertex's caption, or else its label. The points of a map's lines have no names of their own."""
    document = request.document
    captions = document.attributes.captions
    names = [captions.get(vertex) or _own_name(document, vertex) for vertex in range(document.graph.size)]
    if _BYTES_FOR_A_LETTER * sum(len(name) for name in names if name) > request.limits.max_answer_bytes:
        raise request.limits.exceeded("max_answer_bytes")
    return names


def shapes_of(request: Request) -> list[Box]:
    """Return the shape that each vertex needs for its name."""
    return [shape_for(None if name is None else wrapped(name)) for name in paced(names_of(request))]


def scene_on(request: Request, layout: Layout, title: str, has_arrows: bool | None = None) -> Scene:
    """Return the unmarked scene of a layout, with the file's arrows, and with every edge of a multigraph."""
    document, graph = request.document, request.graph
    if request.multigraph and all(route.edge is None for route in layout.routes):
        add_repeats(layout, graph)
    ids = [document.labels.text(vertex) for vertex in paced(range(graph.size))]
    scene = Scene(layout, title, ids, names_of(request))
    if not layout.is_map:
        scene.names = [name or own for name, own in zip(scene.names, ids, strict=True)]
    if document.attributes.directed if has_arrows is None else has_arrows:
        point_arrows(scene, pairs_of(graph.ends))
    if document.edge_ids is not None:
        for index, route in paced(enumerate(layout.routes)):
            if route.edge is not None:
                scene.write_on(index, document.edge_ids.text(route.edge))
    return scene


def point_arrows(scene: Scene, edges: list[tuple[int, int]]) -> None:
    """Point an arrow at the second end of each edge sent. A line that stands for both directions gets two."""
    heads = {frozenset(edge): set[int]() for edge in paced(edges)}
    for tail, head in edges:
        checkpoint()
        heads[frozenset((tail, head))].add(head)
    for index, route in paced(enumerate(scene.layout.routes)):
        if route.edge is not None:
            scene.arrows.add((index, edges[route.edge][1]))
        else:
            scene.arrows.update((index, head) for head in heads.get(frozenset((route.tail, route.head)), ()))


def counted(count: int, one: str, many: str = "") -> str:
    """Return a count with its noun, as in "1 edge" and "2,000 edges"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def _own_name(document: Document, vertex: int) -> str | None:
    """Return a vertex's label, unless the reader of a map made it up."""
    checkpoint()
    attributes, label = document.attributes, document.labels.text(vertex)
    if attributes.geography is None or attributes.geography.rings is not None:
        return label
    is_made_up = attributes.geography.is_geojson or _A_POINT.fullmatch(label)
    return None if is_made_up else label

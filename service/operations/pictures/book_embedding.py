"""The picture of /book-embedding: the spine, with one page above it and one below."""

# build: interpreted

from core.layout.circular import on_spine
from core.layout.model import routes_between
from core.proofs import OddCycle
from core.render import looks
from core.render.scene import Scene, pairs_of
from core.support.pacing import paced
from service.operations.book_embedding import OPERATION, Book, BookOptions
from service.operations.pictures.chords import distinct_routes, mark_odd_cycle
from service.operations.pictures.common import counted, picture, scene_on, shapes_of
from service.operations.request import Request


def _draw(request: Request, options: BookOptions, answer: Book) -> Scene:
    order, proof = list(answer.order), answer.proof
    if isinstance(proof, OddCycle):
        odd = set(map(frozenset, pairs_of(proof.ends)))
        every = routes_between(request.graph.simple_ends())
        rest = [route for route in paced(every) if {route.tail, route.head} not in odd]
        layout = on_spine(order, shapes_of(request), routes_between(proof.ends), rest)
        scene = scene_on(request, layout, "In this order, the graph does not fit on two pages")
        scene.mark_edges([(route.tail, route.head) for route in rest], looks.FAINT, "the other edges")
        mark_odd_cycle(scene, proof, "pages")
        return scene
    layout = on_spine(order, shapes_of(request), distinct_routes(proof.first), distinct_routes(proof.second))
    scene = scene_on(request, layout, "In this order, the graph fits on two pages")
    first, second = pairs_of(proof.first), pairs_of(proof.second)
    scene.mark_edges(first, looks.LEFT, f"the first page, with {counted(len(first), 'edge')}")
    scene.mark_edges(second, looks.RIGHT, f"the second page, with {counted(len(second), 'edge')}")
    return scene


PICTURE = picture(OPERATION, _draw)

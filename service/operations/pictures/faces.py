"""The ground for pictures of faces: a layout of the answer's own embedding, and tints for what lies between edges."""

# build: interpreted

from collections import defaultdict
from itertools import count

from core.layout.model import Layout, Region, Ring
from core.questions.embedding import Embedded
from core.questions.picture_layouts import embedded_layout, face_rings
from core.support.deadline import checkpoint
from core.support.pacing import paced
from service.operations.pictures.grounds import layout_at
from service.operations.request import Request


def layout_with_faces(request: Request, embedded: Embedded) -> tuple[Layout, list[Ring]]:
    """Return the layout of an embedding and the ring of each face. One that came from points is drawn at them."""
    points = embedded.embedding.points
    if points is None:
        return embedded_layout(request.graph, embedded)
    return layout_at(request.document, points, request.graph.simple_ends()), face_rings(embedded)


def tints_of(regions: list[Region]) -> list[int]:
    """Return a small number for each region, which no earlier region with a side in common has."""
    beside: dict[frozenset[int], set[int]] = defaultdict(set)
    tints = []
    for region in regions:
        checkpoint()
        sides = [frozenset((ring[index - 1], point)) for ring in region for index, point in paced(enumerate(ring))]
        taken = {tint for side in paced(sides) for tint in beside[side]}
        tints.append(next(tint for tint in count() if tint not in taken))
        for side in paced(sides):
            beside[side].add(tints[-1])
    return tints

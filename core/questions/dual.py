"""Into which regions does an embedding cut the plane, and which two lie beside each edge?"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw
from core.graph import Graph
from core.multigraph.dual import multigraph_dual
from core.plane.dual import dual_of
from core.proofs import Dual, Embedding
from core.questions.embedding import (
    Embedded,
    EmbeddingChoice,
    NoEmbedding,
    check_chosen,
    check_no_embedding,
    find_embedding,
    with_every_edge,
)
from core.verify.dual import check_areas, check_nesting, check_regions, check_sides_of_edges
from core.verify.embedding import check_outer_faces, faces_at
from core.verify.multigraph import check_sides_of_every_edge


@final
class Regions:
    """A checked dual, and the embedding that it belongs to."""

    def __init__(self, embedded: Embedded, dual: Dual) -> None:
        self.embedded: Final = embedded
        self.dual: Final = dual


def regions(graph: Graph, choice: EmbeddingChoice, multigraph: bool = False) -> Regions | NoEmbedding:
    """Return the regions of the chosen embedding, or the proof that there is no such embedding.

    With `multigraph`, loops and repeated edges bound regions too, and the dual has the edges as they were sent.
    """
    found = find_embedding(graph, choice)
    if not isinstance(found, Embedding):
        check_no_embedding(graph, choice, found)
        return found
    if multigraph:
        found = with_every_edge(graph, choice, found)
        return _checked(graph, choice, found, multigraph_dual(graph, found))
    return _checked(graph, choice, found, dual_of(graph, found))


def _checked(graph: Graph, choice: EmbeddingChoice, found: Embedding, dual: Dual) -> Regions:
    rotation = found.rotation
    embedded = check_chosen(graph, choice, found, with_darts=True)
    faces = embedded.faces
    check_regions(graph, faces, dual.outer, dual.region)
    outer = dual.outer if found.outer is None else faces_at(rotation, faces, found.outer)
    hosts = vec[i32]() if found.hosts is None else faces_at(rotation, faces, found.hosts)
    check_nesting(dual.outer, dual.region, outer, hosts)
    if rotation.edges is None:
        check_sides_of_edges(graph, rotation, faces, dual)
    else:
        check_sides_of_every_edge(graph, faces, embedded.face_edges(), dual.region, dual.sides)
    if choice.points is not None and dual.areas is not None:
        check_areas(faces, dual.region, dual.areas, choice.points)
    elif choice.points is not None or dual.areas is not None:
        raise Flaw("there are areas without positions, or positions without areas")
    return Regions(Embedded(found, faces, check_outer_faces(graph, faces, dual.outer)), dual)

"""Which edges make every face a triangle?"""

from typing import Final, final

from mypy_extensions import i64

from core.graph import Graph
from core.plane.augmentation import triangulate
from core.proofs import Embedding, Triangulation
from core.questions.embedding import EmbeddingChoice, NoEmbedding, check_chosen, check_no_embedding, find_embedding
from core.verify.embedding import check_extends, check_triangulation


@final
class Triangulated:
    """A checked triangulation, and the embedding that it extends."""

    def __init__(self, embedding: Embedding, triangulation: Triangulation, face_count: i64) -> None:
        self.embedding: Final = embedding
        self.triangulation: Final = triangulation
        self.face_count: Final = face_count


def triangulation(graph: Graph, choice: EmbeddingChoice) -> Triangulated | NoEmbedding:
    """Return a simple triangulation that extends the chosen embedding, or the proof that there is no such embedding."""
    found = find_embedding(graph, choice)
    if not isinstance(found, Embedding):
        check_no_embedding(graph, choice, found)
        return found
    whole = triangulate(found)
    faces = check_triangulation(graph, whole)
    if not choice.is_free():
        check_chosen(graph, choice, found)
        check_extends(found.rotation, whole.rotation)
    return Triangulated(found, whole, max(faces.count, 1))

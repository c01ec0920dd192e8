"""How do the edges lie round each vertex, and what are the faces?

A planar graph may have many embeddings. The caller can choose one by a drawing, by a rotation system, or by vertices
that must lie on the outer face. The dual, the triangulation and the drawing start from the same choice.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32

from core.errors import Flaw
from core.graph import Graph, with_apex
from core.planarity.engines import embed
from core.plane.coordinates import clockwise_rotation
from core.plane.multigraph import restore_multigraph, simple_rotation
from core.plane.outside import choose_outer, embed_with_outer
from core.proofs import Conflict, Embedding, Points, Rotation, Subdivision
from core.verify.drawing import check_conflict
from core.verify.embedding import check_embedding, check_extends, check_no_common_face, check_outside
from core.verify.multigraph import edges_of_faces
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision
from core.verify.sweep import sweep


@final
class EmbeddingChoice:
    """What the caller has said about the embedding. Any rotation here has been checked."""

    def __init__(self, algorithm: str = "segments") -> None:
        self.algorithm: Final = algorithm
        self.points: Points | None = None
        self.rotation: Rotation | None = None  # of the simple graph
        self.multigraph_rotation: Rotation | None = None
        self.outer: vec[i32] | None = None

    def is_free(self) -> bool:
        """Say whether any embedding will do."""
        return self.points is None and self.rotation is None and self.outer is None

    def keep_rotation(self, graph: Graph, rotation: Rotation) -> None:
        """Choose this rotation, which may be a multigraph's. Raise `Flaw` if it does not embed the graph."""
        check_rotation(graph, rotation)
        self.rotation = simple_rotation(graph, rotation)
        self.multigraph_rotation = None if rotation.edges is None else rotation


@final
class NotOutside:
    """The chosen vertices share no face.

    With a subdivision, that holds for every embedding: it lies in the graph plus one vertex that is joined to them.
    Without one, it holds for the rotation that was chosen.
    """

    def __init__(self, subdivision: Subdivision | None) -> None:
        self.subdivision: Final = subdivision


NoEmbedding = Subdivision | Conflict | NotOutside


@final
class Embedded:
    """A checked embedding, with the faces that the checker traced and the outer one of each component."""

    def __init__(self, embedding: Embedding, faces: Faces, outer: vec[i32]) -> None:
        self.embedding: Final = embedding
        self.faces: Final = faces
        self.outer: Final = outer

    def face_edges(self) -> vec[i32]:
        """Return the edge sent for each step of the faces. The embedding must be a multigraph's."""
        return edges_of_faces(self.embedding.rotation, self.faces)


def embedding(graph: Graph, choice: EmbeddingChoice, multigraph: bool = False) -> Embedded | NoEmbedding:
    """Return the chosen embedding, or the proof that there is none. With `multigraph` it has every edge sent."""
    found = find_embedding(graph, choice)
    if not isinstance(found, Embedding):
        check_no_embedding(graph, choice, found)
        return found
    if multigraph:
        found = with_every_edge(graph, choice, found)
    return check_chosen(graph, choice, found, with_darts=multigraph)


def find_embedding(graph: Graph, choice: EmbeddingChoice) -> Embedding | NoEmbedding:
    """Find the chosen embedding of the simple graph, or the reason why there is none. Nothing is checked yet."""
    rotation, outer = choice.rotation, choice.outer
    if choice.points is not None:
        return _embedding_drawn(graph, choice.points)
    if outer is None:
        verdict = embed(graph, choice.algorithm) if rotation is None else rotation
        return Embedding(verdict) if isinstance(verdict, Rotation) else verdict
    if rotation is not None:
        kept = choose_outer(graph, rotation, outer)
        if kept is not None:
            return kept
    found = embed_with_outer(graph, outer, choice.algorithm)
    if isinstance(found, Embedding):
        return found if rotation is None else NotOutside(None)
    verdict = embed(graph, choice.algorithm)  # the graph itself may not be planar, which is the better thing to say
    return NotOutside(found) if isinstance(verdict, Rotation) else verdict


def _embedding_drawn(graph: Graph, points: Points) -> Embedding | Conflict:
    """The sweep is the checker of the caller's drawing, and says on its way which component lies in which face."""
    nesting = sweep(graph, points)
    if isinstance(nesting, Conflict):
        return nesting
    return Embedding(clockwise_rotation(graph, points), nesting.outer, nesting.hosts, points)


def with_every_edge(graph: Graph, choice: EmbeddingChoice, simple: Embedding) -> Embedding:
    """Put the loops and the repeated edges into an embedding of the simple graph. Nothing is checked yet."""
    rotation = choice.multigraph_rotation or restore_multigraph(graph, simple.rotation)
    return Embedding(rotation, simple.outer, simple.hosts, simple.points)


def check_chosen(graph: Graph, choice: EmbeddingChoice, found: Embedding, with_darts: bool = False) -> Embedded:
    """Raise `Flaw` unless this is an embedding, and the one that was chosen.

    `with_darts` asks for the face of each dart too.
    """
    if found.rotation.edges is not None and not choice.is_free():
        faces, outer = check_embedding(graph, Embedding(found.rotation, found.outer), with_darts)
        simple = simple_rotation(graph, found.rotation)
        check_chosen(graph, choice, Embedding(simple, found.outer, found.hosts, found.points))
        return Embedded(found, faces, outer)
    needs_outer_faces = choice.points is not None or choice.outer is not None
    if found.points is not choice.points or (needs_outer_faces and found.outer is None):
        raise Flaw("the embedding is not the one that was asked for")
    faces, outer = check_embedding(graph, found, with_darts)
    if choice.rotation is not None:
        check_extends(choice.rotation, found.rotation)
    if choice.outer is not None:
        check_outside(graph, faces, outer, choice.outer)
    return Embedded(found, faces, outer)


def check_no_embedding(graph: Graph, choice: EmbeddingChoice, reason: NoEmbedding) -> None:
    """Raise `Flaw` unless the reason proves that the chosen embedding does not exist."""
    if isinstance(reason, Subdivision):
        check_subdivision(graph, reason)
    elif isinstance(reason, Conflict) and choice.points is not None:
        check_conflict(graph, choice.points, reason)
    elif isinstance(reason, NotOutside) and reason.subdivision is not None and choice.outer is not None:
        check_subdivision(with_apex(graph, choice.outer), reason.subdivision)
    elif isinstance(reason, NotOutside) and choice.rotation is not None and choice.outer is not None:
        check_no_common_face(graph, check_rotation(graph, choice.rotation), choice.outer)
    else:
        raise Flaw("the refusal is about an option that was not given")

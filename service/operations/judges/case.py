"""A submitted answer under examination, and what has been established of it so far."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.formats.json.text import JsonValue
from core.hamiltonian.search import Absent, find_cycle
from core.proofs import Points, Rotation
from core.questions.planarity import planarity
from core.verify.rotation import Faces
from core.verify.sweep import Nesting
from service.operations.embedding_choice import own_points
from service.operations.options import Sent
from service.operations.request import Request
from service.operations.submitted import Submitted, submitted
from service.operations.vertices import BadValue, vertex_named, vertices_named


@final
class Case:
    """The members of a submitted answer, which of them have been examined, and what they have proved."""

    def __init__(self, request: Request, members: dict[str, Sent], uses_coordinates: bool) -> None:
        self.request: Final = request
        self.document: Final = request.document
        self.graph: Final = request.graph
        self.members: Final = members
        self.multigraph: Final = request.multigraph
        self.uses_coordinates: Final = uses_coordinates
        self.checked: Final[list[str]] = []
        self.unchecked: Final[list[str]] = []
        self.has_no_cycle = False  # by our own search
        self.bounds: Final[list[tuple[int, bool]]] = []  # each lower bound stated, and whether it is of crossings
        self.planar: bool | None = None
        self.outerplanar: bool | None = None
        self.rotation: Rotation | None = None
        self.faces: Faces | None = None  # as the checker traced them
        self.face_edges: vec[i32] | None = None  # for a multigraph: the edge of each step of those faces
        self.face_at = vec[i32]()  # listed face -> traced face
        self.outer: vec[i32] | None = None  # traced faces
        self.points: Points | None = None
        self.nesting: Nesting | None = None

    def has(self, name: str) -> bool:
        """Say whether the answer has this member."""
        return name in self.members

    def member(self, name: str) -> Submitted:
        """Return a member, which from here on counts as checked."""
        self._note(name)
        return submitted(self.document, name, self.members[name])

    def ids(self, name: str) -> Submitted | None:
        """Return a member that holds ids, or None if there is none or the request does not say what the ids are."""
        if not self.has(name):
            return None
        member = self.member(name)
        if self.document.edge_ids is None:
            self.leave_unchecked(name)
            return None
        return member

    def has_ids(self, entry: Submitted, name: str) -> bool:
        """Say whether an object inside the answer has this member with ids, and whether they can be checked."""
        if entry.has(name) and self.document.edge_ids is None:
            self.leave_unchecked("edge_ids")
        return entry.has(name) and self.document.edge_ids is not None

    def leave_unchecked(self, name: str) -> None:
        """Record that this can be neither proved nor refuted."""
        if name not in self.unchecked:
            self.unchecked.append(name)

    def vertices(self, name: str) -> vec[i32]:
        """Return the vertices that a member lists, and count it as checked."""
        self._note(name)
        try:
            return vertices_named(self.members[name], self.document.labels)
        except BadValue as error:
            raise BadValue(error.detail, f"/{name}{error.step}") from None

    def vertex(self, name: str, default: i64) -> i64:
        """Return the vertex that a member names, or the default if there is no such member."""
        if not self.has(name):
            return default
        self._note(name)
        try:
            return vertex_named(self.members[name], self.document.labels)
        except BadValue as error:
            raise BadValue(error.detail, f"/{name}") from None

    def drawn_points(self) -> Points | None:
        """Return the answer's positions, or the file's own if the request asks for those."""
        if self.has("positions"):
            return self.member("positions").points()
        points = own_points(self.document) if self.uses_coordinates else None
        if points is None and self.uses_coordinates:
            raise Flaw("the file does not give each vertex a position")
        return points

    def certificate_type(self) -> str:
        """Return the type of the certificate, or an empty text if there is none."""
        value = self.members.get("certificate")
        if not isinstance(value, JsonValue) or value.text.member(value.at, b"type") < 0:
            return ""
        return value.text.spelling(value.text.member(value.at, b"type")) or ""

    def expect_count(self, name: str, found: i64) -> None:
        """Raise `Flaw` if the answer has this member, and it is another number."""
        if self.has(name) and self.member(name).natural() != found:
            raise Flaw(f"{name} should be {found}")

    def expect_flag(self, name: str, proved: bool | None) -> None:
        """Raise `Flaw` if the answer has this member, and the opposite has been proved."""
        if self.has(name) and proved is not None and self.member(name).flag() != proved:
            raise Flaw(f"{name} should be {str(proved).lower()}")

    def gather_evidence(self) -> None:
        """Work out for ourselves what the answer claims without a proof."""
        kind = self.certificate_type()
        has_proof = self.has("rotation") or self.has("faces") or kind in ("K5", "K3,3")
        if self.has("planar") and not has_proof:
            self.planar = isinstance(planarity(self.graph), Rotation)
        if kind == "search":
            self.has_no_cycle = isinstance(find_cycle(self.graph), Absent)

    def conclude(self, claims: list[str]) -> None:
        """Check what follows from all the judges together, and that none of the claims was passed over."""
        self.expect_flag("planar", self.planar)
        self.expect_flag("outerplanar", self.outerplanar)
        if self.has("graph"):
            self._check_counts(submitted(self.document, "graph", self.members["graph"]))
        if self.has("blocks") and "blocks" not in self.checked:  # the steps of /explain
            self.unchecked.append("blocks")
        for name in claims:
            if name not in self.checked and name not in ("graph", "blocks", "width", "height"):
                raise Flaw(f"{name} is claimed, and the members that it would follow from are missing")

    def _check_counts(self, counts: Submitted) -> None:
        """`graph` may also be networkx's attributes. The edges of a drawing have lost their loops and repeats."""
        graph = self.graph
        found = {"vertices": graph.size, "edges": graph.edge_count, "components": graph.component_count()}
        found |= {} if self.has("layout") else {"loops": graph.loops, "parallel_edges": graph.parallel_edges}
        if all(counts.has(name) for name in found):
            self._note("graph")
            for name, count in found.items():
                if counts.member(name).natural() != count:
                    raise Flaw(f"the graph has {count} {name.replace('_', ' ')}, and the answer is about another")

    def _note(self, name: str) -> None:
        if name not in self.checked:
            self.checked.append(name)

"""A pasted answer under examination, and what has been established of it so far."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.formats.json.text import JsonValue
from core.model.document import Document
from core.proofs import Bound, Points, Rotation, Subdivision
from core.verify.rotation import Faces
from core.verify.sweep import Nesting
from service.operations.options import Given, Misnamed, Options, vertex_named, vertices_named
from service.operations.pasted import Pasted, pasted
from service.operations.which import own_points


@final
class Evidence:
    """Our own findings, for claims that come without a proof."""

    def __init__(self) -> None:
        self.verdict: Rotation | Subdivision | None = None
        self.has_no_cycle = False
        self.bound: Bound | None = None


@final
class Case:
    def __init__(self, document: Document, options: Options, given: Given) -> None:
        self.document: Final = document
        self.graph: Final = document.graph
        self.options: Final = options
        self.given: Final = given
        self.checked: Final[list[str]] = []
        self.unchecked: Final[list[str]] = []
        self.evidence = Evidence()
        self.planar: bool | None = None
        self.outerplanar: bool | None = None
        self.rotation: Rotation | None = None
        self.faces: Faces | None = None  # as the checker traced them
        self.face_at = vec[i32]()  # listed face -> traced face
        self.outer: vec[i32] | None = None  # traced faces
        self.points: Points | None = None
        self.nesting: Nesting | None = None

    def has(self, name: str) -> bool:
        return name in self.given

    def member(self, name: str) -> Pasted:
        """The member, which from here on counts as checked."""
        self._note(name)
        return pasted(self.document, name, self.given[name])

    def vertices(self, name: str) -> vec[i32]:
        self._note(name)
        try:
            return vertices_named(self.given[name], self.document.labels)
        except Misnamed as error:
            raise Misnamed(error.detail, f"/{name}{error.step}") from None

    def vertex(self, name: str, default: i64) -> i64:
        if not self.has(name):
            return default
        self._note(name)
        try:
            return vertex_named(self.given[name], self.document.labels)
        except Misnamed as error:
            raise Misnamed(error.detail, f"/{name}") from None

    def drawn_points(self) -> Points | None:
        if self.has("positions"):
            return self.member("positions").points()
        points = own_points(self.document) if self.options.coordinates else None
        if points is None and self.options.coordinates:
            raise Flaw("the file does not give each vertex a position")
        return points

    def certificate_type(self) -> str:
        value = self.given.get("certificate")
        if not isinstance(value, JsonValue) or value.text.member(value.at, b"type") < 0:
            return ""
        return value.text.spelling(value.text.member(value.at, b"type")) or ""

    def expect_count(self, name: str, found: i64) -> None:
        if self.has(name) and self.member(name).natural() != found:
            raise Flaw(f"{name} should be {found}")

    def expect_flag(self, name: str, proved: bool | None) -> None:
        if self.has(name) and proved is not None and self.member(name).flag() != proved:
            raise Flaw(f"{name} should be {str(proved).lower()}")

    def take(self, evidence: Evidence) -> None:
        self.evidence = evidence
        if evidence.verdict is not None:
            self.planar = isinstance(evidence.verdict, Rotation)

    def conclude(self, claims: list[str]) -> None:
        self.expect_flag("planar", self.planar)
        self.expect_flag("outerplanar", self.outerplanar)
        if self.has("graph"):
            self._check_counts(pasted(self.document, "graph", self.given["graph"]))
        if self.has("blocks") and "blocks" not in self.checked:  # the steps of /explain
            self.unchecked.append("blocks")
        for name in claims:
            if name not in self.checked and name not in ("graph", "blocks", "width", "height"):
                raise Flaw(f"{name} is claimed, and the members that it would follow from are missing")

    def _check_counts(self, counts: Pasted) -> None:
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

"""What an operation is given besides its options."""

from typing import Final, final

from mypy_extensions import i64

from core.errors import invalid
from core.formats.edge_ids import BY_POSITION, positions_as_ids
from core.limits import Limits
from core.model.document import Document


@final
class Request:
    """The document that was read, the limits in force, and the form in which the answer is wanted.

    `warnings` holds a code and a detail for each doubt about the request or its answer. Those about reading the body
    stay in the document. `multigraph` says whether loops and repeated edges count as edges of their own.
    """

    def __init__(self, document: Document, limits: Limits, output: str = "json", multigraph: bool = False) -> None:
        self.document: Final = document
        self.graph: Final = document.graph
        self.limits: Final = limits
        self.output: Final = output
        self.multigraph: Final = multigraph or document.edge_ids is not None or document.attributes.is_multigraph
        self.warnings: Final[list[tuple[str, str]]] = []

    def warn(self, code: str, detail: str) -> None:
        """Add a warning to the answer."""
        self.warnings.append((code, detail))

    def all_warnings(self) -> list[tuple[str, str]]:
        """Return the document's warnings, followed by the request's own."""
        return self.document.warnings + self.warnings

    def refuse_if_too_long(self, repeats: i64, more: i64 = 0) -> None:
        """Refuse the request if its answer would be longer than the limit.

        The answer has each vertex's label `repeats` times for itself and for every edge at it, and `more` other labels.
        """
        graph, labels = self.graph, self.document.labels
        most: i64 = self.limits.max_answer_bytes
        if labels.longest * (repeats * (len(graph.ends) + graph.size) + more) <= most:
            return
        total: i64 = more * labels.longest
        for vertex in graph.ends:
            total += repeats * labels.length(vertex)
        for vertex in range(graph.size):
            total += repeats * labels.length(vertex)
        if total > most:
            raise self.limits.exceeded("max_answer_bytes")


@final
class CommonOptions:
    """The options that mean the same to every operation that has them, and so are kept in the request."""

    def __init__(self, output: str, multigraph: bool, edge_ids: str | None) -> None:
        self.output: Final = output
        self.multigraph: Final = multigraph
        self.edge_ids: Final = edge_ids

    def request(self, document: Document, limits: Limits) -> Request:
        """Make the request for a document. A batch's graph6 and plantri records get their edge ids here."""
        if self.edge_ids is not None and document.edge_ids is None:
            if self.edge_ids != BY_POSITION:
                detail = f"The edges of {document.format} have no names. Set edge_ids=position."
                raise invalid([{"parameter": "edge_ids", "detail": detail}])
            ids = positions_as_ids(len(document.graph.ends) >> 1, limits)
            document = Document(
                document.graph, document.labels, document.warnings, document.format, document.attributes, ids
            )
        return Request(document, limits, self.output, self.multigraph)

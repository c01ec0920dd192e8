"""A graph as it was read: its labels, what else the file said about it, and the warnings."""

import math
from typing import TYPE_CHECKING, Final, final

from librt.vecs import extend, vec
from mypy_extensions import i64

from core.graph import Graph
from core.model.labels import Labels
from core.proofs import Points, Rotation

if TYPE_CHECKING:  # few requests need these, and the command should start without them
    from core.model.diagram import Diagram
    from core.model.geography import Geography


@final
class Wanted:
    """What an operation needs besides the graph. Readers pass over the rest, so that it costs nothing.

    `diagram` asks for sizes, shapes, styles and clusters, `source` for the decoded body itself, and `rotation` for the
    order in which the file lists each vertex's neighbours.
    """

    def __init__(
        self,
        weights: bool = False,
        positions: bool = False,
        captions: bool = False,
        diagram: bool = False,
        source: bool = False,
        rotation: bool = False,
    ) -> None:
        self.weights: Final = weights
        self.positions: Final = positions
        self.captions: Final = captions
        self.diagram: Final = diagram
        self.source: Final = source
        self.rotation: Final = rotation

    def also(self, other: "Wanted") -> "Wanted":
        """Return what is wanted by either of the two."""
        return Wanted(
            self.weights or other.weights,
            self.positions or other.positions,
            self.captions or other.captions,
            self.diagram or other.diagram,
            self.source or other.source,
            self.rotation or other.rotation,
        )


@final
class Floats:
    """A growing array of numbers, in which NaN stands for one that was never given."""

    def __init__(self) -> None:
        self.items = vec[float]()

    def at(self, index: i64) -> float:
        """Return the number at an index, or NaN if there is none."""
        return self.items[index] if index < len(self.items) else math.nan

    # build: inline
    def put(self, index: i64, value: float) -> None:
        """Set the number at an index, which may lie past the end."""
        if index >= len(self.items):
            self.items = extend(self.items, vec[float]([math.nan] * (index + 16)))
        items = self.items
        items[index] = value


@final
class Attributes:
    """What a file says about its vertices and edges. Each part is filled only if it is `Wanted`."""

    def __init__(self) -> None:
        self.weights = Floats()  # by edge as sent
        self.weight_fault = ""  # why the weights are not those of an undirected graph
        self.x: Final = Floats()  # by vertex
        self.y: Final = Floats()
        self.exact: Final[dict[int, int]] = {}  # the coordinates that no double holds, as `Points` keeps them
        self.is_lon_lat = False  # the file called x and y longitude and latitude
        self.captions: Final[dict[int, str]] = {}
        self.directed: bool | None = None  # None where the format does not say
        self.is_multigraph = False  # the format says that loops and repeated edges count, as an answer of /dual does
        self.diagram: Diagram | None = None
        self.geography: Geography | None = None
        # The file's own order of neighbours. It has `edges` if the graph has loops or repeated edges. Nobody has
        # checked yet that it is planar.
        self.rotation: Rotation | None = None

    def has_position(self, vertex: i64) -> bool:
        """Say whether the file gave the vertex two finite coordinates."""
        return abs(self.x.at(vertex)) < math.inf and abs(self.y.at(vertex)) < math.inf


_NO_ATTRIBUTES: Final = Attributes()


@final
class Document:
    """The result of reading a body.

    If the caller asked for edge ids, label k of `edge_ids` is the id of edge k as sent. `source` is the decoded body
    if that was `Wanted`, and empty otherwise.
    """

    def __init__(
        self,
        graph: Graph,
        labels: Labels,
        warnings: list[tuple[str, str]],
        format: str = "",
        attributes: Attributes | None = None,
        edge_ids: Labels | None = None,
        source: bytes = b"",
    ) -> None:
        self.graph: Final = graph
        self.labels: Final = labels
        self.warnings: Final = warnings  # code and detail
        self.format: Final = format
        self.attributes: Final = attributes or _NO_ATTRIBUTES
        self.edge_ids: Final = edge_ids
        self.source: Final = source

    def points(self) -> Points | None:
        """Return the file's own positions, or None unless every vertex has one."""
        size, attributes = self.graph.size, self.attributes
        for vertex in range(size):
            if not attributes.has_position(vertex):
                return None
        return Points(attributes.x.items[:size], attributes.y.items[:size], attributes.exact)

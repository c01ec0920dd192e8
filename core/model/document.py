"""A graph as it was read: its labels, what else the file said of it, and the doubts."""

import math
from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i64

from core.graph import Graph
from core.model.labels import Labels


@final
class Wanted:
    """What an operation needs besides the graph. Readers pass over the rest."""

    def __init__(self, weights: bool = False, positions: bool = False, captions: bool = False) -> None:
        self.weights: Final = weights
        self.positions: Final = positions
        self.captions: Final = captions


@final
class Floats:
    """index -> number. NaN stands for one that was never given."""

    def __init__(self) -> None:
        self.items = vec[float]()

    def at(self, index: i64) -> float:
        return self.items[index] if index < len(self.items) else math.nan

    # build: inline
    def put(self, index: i64, value: float) -> None:
        if index >= len(self.items):
            self.items = extend(self.items, vec[float]([math.nan] * (index + 16)))
        items = self.items
        items[index] = value


@final
class Attributes:
    def __init__(self) -> None:
        self.weights = Floats()  # by edge as sent
        self.weight_fault = ""  # why the weights are not those of an undirected graph
        self.x: Final = Floats()  # by vertex
        self.y: Final = Floats()
        self.captions: Final[dict[int, str]] = {}
        self.directed: bool | None = None  # None where the format does not say

    def has_position(self, vertex: i64) -> bool:
        return abs(self.x.at(vertex)) < math.inf and abs(self.y.at(vertex)) < math.inf


_NO_ATTRIBUTES: Final = Attributes()


@final
class Document:
    def __init__(
        self,
        graph: Graph,
        labels: Labels,
        warnings: list[tuple[str, str]],
        format: str = "",
        attributes: Attributes | None = None,
    ) -> None:
        self.graph: Final = graph
        self.labels: Final = labels
        self.warnings: Final = warnings  # code and detail
        self.format: Final = format
        self.attributes: Final = attributes or _NO_ATTRIBUTES

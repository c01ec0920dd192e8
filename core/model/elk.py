"""What is kept of a graph in ELK's JSON so that it can be written back with positions."""

# build: interpreted

from dataclasses import dataclass, field
from typing import NamedTuple


class ElkNode(NamedTuple):
    """A node of the file is a vertex, or a position in the diagram's clusters, or both."""

    vertex: int | None
    cluster: int | None


@dataclass
class ElkFile:
    """`nodes` is in the order of the text, and so are the graph's edges.

    The two origins say what coordinates are relative to, as ELK's options `json.edgeCoords` and `json.shapeCoords` do.
    """

    json: bytes
    nodes: list[ElkNode] = field(default_factory=list)
    edge_origin: str = "container"
    shape_origin: str = "parent"

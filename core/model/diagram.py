"""What a file says about its diagram besides the graph: texts, sizes, shapes, styles and clusters."""

# build: interpreted

from dataclasses import dataclass, field
from typing import Literal

Shape = Literal["box", "rounded", "ellipse", "diamond", "cylinder", "plain", "point"]
Line = Literal["solid", "dashed", "dotted"]
Direction = Literal["down", "right", "up", "left"]


@dataclass
class Style:
    """How a node or an edge looks. A colour has passed a strict pattern, so it is safe in an SVG attribute."""

    stroke: str | None = None
    fill: str | None = None
    text_color: str | None = None
    line: Line = "solid"
    is_thick: bool = False
    is_invisible: bool = False


@dataclass
class Node:
    """A box or a cluster.

    `rows` is its text. A record or a table has several rows, with a rule between them, and a row may hold line breaks.
    None means that the vertex's own name is shown. `parent` is the position in `Diagram.clusters` of the cluster that
    holds this node directly.
    """

    rows: list[str] | None = None
    width: float | None = None
    height: float | None = None
    shape: Shape = "box"
    style: Style = field(default_factory=Style)
    parent: int | None = None


@dataclass
class Cluster:
    """A group of nodes. If the file lets edges end at it, it is also the graph's vertex `vertex`, which has no box."""

    name: str | int
    node: Node = field(default_factory=Node)
    vertex: int | None = None


@dataclass
class Edge:
    """The looks of one edge. An arrowhead of None follows the file: at the target if it is directed, and else none."""

    label: str = ""
    label_width: float | None = None
    label_height: float | None = None
    has_source_arrow: bool = False
    has_target_arrow: bool | None = None
    style: Style = field(default_factory=Style)


@dataclass
class Diagram:
    """`nodes` is by vertex and `edges` by position among the edges sent. What is missing there has the default looks.

    `ignored` names each kind of thing that the file asks for and that is not drawn.
    """

    nodes: dict[int, Node] = field(default_factory=dict)
    edges: dict[int, Edge] = field(default_factory=dict)
    clusters: list[Cluster] = field(default_factory=list)
    direction: Direction | None = None
    spacing: float | None = None
    ignored: list[str] = field(default_factory=list)

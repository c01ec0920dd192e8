"""What a file says about its diagram besides the graph: texts, sizes, shapes, styles and clusters."""

# build: interpreted

from dataclasses import dataclass, field
from typing import Literal

from core.model.dot import DotFile
from core.model.elk import ElkFile

Shape = Literal["box", "rounded", "ellipse", "diamond", "cylinder", "plain", "point"]
Line = Literal["solid", "dashed", "dotted"]
Direction = Literal["down", "right", "up", "left"]

_MOST_IGNORED = 40


@dataclass
class Style:
    """How a node or an edge looks. A colour is `#rrggbb` or `none`, so it is safe in an SVG attribute."""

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
    holds this node directly. An empty list means no text. `width` and `height` must be kept, whereas a box may be
    larger than `least_width` and `least_height`. `label_width` and `label_height` are the size of the text, if the file
    gives that.
    """

    rows: list[str] | None = None
    width: float | None = None
    height: float | None = None
    shape: Shape = "box"
    style: Style = field(default_factory=Style)
    parent: int | None = None
    least_width: float = 0
    least_height: float = 0
    label_width: float | None = None
    label_height: float | None = None
    font_size: float | None = None
    is_regular: bool = False  # as wide as it is high, like a circle


@dataclass
class Cluster:
    """A group of nodes. If the file lets edges end at it, it is also the graph's vertex `vertex`, which has no box."""

    name: str | int
    node: Node = field(default_factory=Node)
    vertex: int | None = None


@dataclass
class Edge:
    """The looks of one edge. An arrowhead of None follows the file: at the target if it is directed, and else none.

    An edge with a `source_cluster` or a `target_cluster` is drawn to the border of that cluster, which is a position in
    `Diagram.clusters`, and not to its vertex inside. DOT says so with `ltail` and `lhead`.
    """

    label: str = ""
    label_width: float | None = None
    label_height: float | None = None
    has_source_arrow: bool = False
    has_target_arrow: bool | None = None
    style: Style = field(default_factory=Style)
    source_cluster: int | None = None
    target_cluster: int | None = None


@dataclass
class Diagram:
    """`nodes` is by vertex and `edges` by position among the edges sent. What is missing there has the default looks.

    `ignored` names each kind of thing that the file asks for and that is not drawn. The clusters' names are
    distinct, and their parents form no cycle. `dot` and `elk` are there if the file is in that format.
    """

    nodes: dict[int, Node] = field(default_factory=dict)
    edges: dict[int, Edge] = field(default_factory=dict)
    clusters: list[Cluster] = field(default_factory=list)
    direction: Direction | None = None
    spacing: float | None = None
    ignored: list[str] = field(default_factory=list)
    layer_spacing: float | None = None  # the least gap along the flow, if it differs from `spacing`
    dot: DotFile | None = None
    elk: ElkFile | None = None

    def ignore(self, what: str) -> None:
        """Note a kind of thing that is not drawn. Each is named once, and the list stays short."""
        if what not in self.ignored and len(self.ignored) < _MOST_IGNORED:
            self.ignored.append(what)

"""A diagram as numbers alone: what a layout is given, and what it gives back. y runs downwards."""

# build: interpreted

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Side = Literal["top", "right", "bottom", "left"]
Point = tuple[float, float]


class Size(NamedTuple):
    """A width and a height."""

    width: float
    height: float


class Rectangle(NamedTuple):
    """`x` and `y` are the top left corner."""

    x: float
    y: float
    width: float
    height: float


@dataclass
class PlanNode:
    """A box, or a cluster of other nodes.

    A box gets exactly `size`, unless it `may_grow` to make room for many edges. A cluster's `size` is that of its
    title. `parent` is the position in `Plan.nodes` of the cluster that holds this node directly. A box that
    `is_pointed` is drawn as a diamond or an ellipse, so edges look best near the middle of its sides.
    """

    size: Size
    may_grow: bool = False
    is_cluster: bool = False
    parent: int | None = None
    is_pointed: bool = False


@dataclass
class PlanEdge:
    """An edge between two positions in `Plan.nodes`. It may be a loop, repeat another edge, or end at a cluster."""

    source: int
    target: int
    label: Size | None = None


@dataclass
class Plan:
    """`spacing` is the least gap between two boxes. A cluster's title lies inside it, along `title_side`.

    In a flow, a box also keeps `layer_spacing` from those that it is joined to, if that is more.
    """

    nodes: list[PlanNode]
    edges: list[PlanEdge]
    spacing: float = 18
    title_side: Side = "top"
    layer_spacing: float = 0


@dataclass
class Route:
    """Horizontal and vertical pieces from the border of the source to the border of the target.

    The label lies on the route or touches it.
    """

    points: list[Point]
    label: Rectangle | None = None


@dataclass
class DiagramLayout:
    """A rectangle for each node and a route for each edge, in the order of the plan.

    `titles` is by the node of a cluster. `reversed` has the positions of the edges that run against the flow.
    """

    nodes: list[Rectangle]
    routes: list[Route]
    titles: dict[int, Rectangle] = field(default_factory=dict)
    reversed: list[int] = field(default_factory=list)


class Crossing(NamedTuple):
    """A point where a horizontal piece of one edge crosses a vertical piece of another."""

    x: float
    y: float
    horizontal_edge: int
    vertical_edge: int


@dataclass
class Tally:
    """What the checker counted in a layout."""

    crossings: list[Crossing]
    bend_count: int

    @property
    def crossing_count(self) -> int:
        """The number of crossings."""
        return len(self.crossings)

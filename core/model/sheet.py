"""A diagram whose text has been wrapped and measured: its plan, and how each part of the plan looks."""

# build: interpreted

from dataclasses import dataclass, field
from typing import Literal

from core.model.diagram import Direction, Shape, Style
from core.model.plan import DiagramLayout, Plan, Size, Tally

LayoutName = Literal["flow", "orthogonal"]

NODE_FONT = 14
TITLE_FONT = 13
LABEL_FONT = 12
LINE_HEIGHT = 1.25  # in ems
BOLD_WIDTH = 1.08  # how much wider a title is than the same text in the regular weight
ROW_GAP = 10  # between the texts of two rows, with the rule in its middle
TITLE_PADDING = Size(10, 5)
CYLINDER_CAP = 6  # half the height of the ellipse on top


@dataclass
class Figure:
    """How a box or a cluster looks. Each of its `rows` is a list of lines."""

    name: str | int
    rows: list[list[str]]
    font_size: float
    shape: Shape
    style: Style


@dataclass
class Link:
    """How an edge looks. `lines` is the text of its label."""

    lines: list[str]
    font_size: float
    has_source_arrow: bool
    has_target_arrow: bool
    style: Style


@dataclass
class Sheet:
    """`figures` and `links` are in the order of the plan's nodes and edges.

    Node k is the graph's vertex k, and edge k is the edge that was sent as number k. The clusters that are not vertices
    come after the vertices; `cluster_nodes` has the node of each of the file's clusters. `overfull` has the boxes whose
    given size is too small for their text, and `ignored` names what the file asks for and is not drawn.
    """

    plan: Plan
    figures: list[Figure]
    links: list[Link]
    cluster_nodes: list[int] = field(default_factory=list)
    overfull: list[int] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)


@dataclass
class DrawnDiagram:
    """A checked layout of a sheet, which lies between the origin and `size`. Only a flow has a direction."""

    sheet: Sheet
    layout_name: LayoutName
    direction: Direction | None
    layout: DiagramLayout
    size: Size
    tally: Tally

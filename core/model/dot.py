"""What is kept of a DOT file so that it can be written back with positions. Places are offsets into its bytes."""

# build: interpreted

from dataclasses import dataclass, field

Span = tuple[int, int]
DotAttributes = dict[str, str]

REGULAR_SHAPES = ("circle", "doublecircle", "Mcircle", "square", "Msquare")


@dataclass
class Field:
    """A label as Graphviz arranges it: either a text, or parts that stand side by side or above each other."""

    text: str = ""
    port: str = ""  # the name of a record's field, with its angle brackets
    parts: list["Field"] = field(default_factory=list)
    is_side_by_side: bool = False
    is_table: bool = False  # the parts are rows, whose cells line up in columns
    is_html: bool = False

    def leaves(self) -> list["Field"]:
        """Return the fields that have no parts, in reading order. Fields are nested only a few levels deep."""
        return [leaf for part in self.parts for leaf in part.leaves()] if self.parts else [self]


@dataclass
class EdgeStatement:
    """A statement such as `a -> b -> {c d} [color=red]`.

    `attributes` is the span of its lists in brackets, which is empty if it has none. `edges` has the position of each
    edge that it names. In a strict graph, an earlier statement may have named the same edge.
    """

    operators: list[Span]
    attributes: Span
    edges: list[int]


@dataclass
class DotElement:
    """A node, an edge or a cluster, with the attributes that hold for it after all defaults were applied."""

    attributes: DotAttributes
    label: Field
    closing_brace: int = 0  # of a cluster


@dataclass
class DotFile:
    """`nodes`, `edges` and `clusters` are in the diagram's order. `old_layout` spans each `pos`, `bb` and so on."""

    graph: DotElement = field(default_factory=lambda: DotElement({}, Field()))
    nodes: list[DotElement] = field(default_factory=list)
    edges: list[DotElement] = field(default_factory=list)
    clusters: list[DotElement] = field(default_factory=list)
    statements: list[EdgeStatement] = field(default_factory=list)
    old_layout: list[Span] = field(default_factory=list)

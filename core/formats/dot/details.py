"""The attributes of a DOT file that an operation wants.

Weights and positions go to the builder at once. Labels wait until the end, because a later statement can still turn a
node into a record, whose label is read differently.
"""

import math
from typing import Final, final

from mypy_extensions import i64

from core.formats.builder import Builder
from core.formats.diagrams.clusters import refuse_large_diagram
from core.formats.dot.scope import Scope
from core.formats.dot.tokens import HTML_MARK
from core.formats.numbers import number_in
from core.support.deadline import tick


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The attributes that a diagram follows, or that decide how large Graphviz draws a thing.
_DRAWN: Final = _words(
    "label xlabel shape style color fillcolor fontcolor pencolor bgcolor colorscheme penwidth dir arrowhead arrowtail "
    "arrowsize width height fixedsize margin regular peripheries fontsize fontname pos rankdir cluster compound lhead "
    "ltail charset ratio concentrate"
)
# Those that Graphviz follows and a diagram does not. They are named in a warning.
_NOT_DRAWN: Final = _words(
    "fontname fontsize headlabel taillabel URL href tooltip image peripheries rank constraint minlen ordering group "
    "headport tailport samehead sametail splines concentrate nodesep ranksep size ratio rotate orientation"
)
# Those that an earlier run of Graphviz has left, and that a new layout makes wrong.
_OLD_LAYOUT: Final = _words(
    "pos bb lp xlp head_lp tail_lp lwidth lheight rects vertices layout _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ "
    "_tldraw_"
)
_MARKUP_PER_LABEL: Final = 16  # an HTML table may be this many times as long as a label


@final
class Details:
    """The parser reports each new node and edge with its defaults, and each statement's attributes."""

    def __init__(self, builder: Builder) -> None:
        wanted = builder.wanted
        self.builder: Final = builder
        self.wants_diagram: Final = wanted.diagram
        self.wants_labels: Final = wanted.captions or wanted.diagram
        self.wants_edges: Final = wanted.weights or wanted.diagram or builder.edge_id_name is not None
        self.is_wanted: Final = self.wants_edges or self.wants_labels or wanted.positions
        self.longest_value: Final[i64] = builder.limits.max_label_bytes * (_MARKUP_PER_LABEL if wanted.diagram else 2)
        self._weight_key: Final = builder.weight_name or "weight"
        self._edge_ids: Final[dict[int, str]] = {}

        self.labels: Final[dict[int, str]] = {}  # by vertex, as they were written
        self.records: Final[set[int]] = set()  # the vertices whose shape is a record

        # The rest is filled only for a diagram. Attributes that many share are kept once, and never changed.
        self.nodes: Final[list[dict[str, str]]] = []
        self.edges: Final[list[dict[str, str]]] = []
        self.subgraphs: Final[list[Scope]] = []
        self.statements: Final[list[tuple[list[int], tuple[int, int], list[int]]]] = []
        self.old_layout: Final[list[tuple[int, int]]] = []
        self.not_drawn: Final[dict[str, None]] = {}
        self.has_ports = False

    def keeps(self, key: str, value: str, begin: i64, end: i64) -> bool:
        """Say whether an attribute is wanted. It was written between the places `begin` and `end`."""
        if self.wants_diagram:
            if key in _NOT_DRAWN and value:
                self.not_drawn[key] = None
            if key in _OLD_LAYOUT:
                self.old_layout.append((begin, end))
            if key == "label" and end - begin > self.longest_value:
                raise self.builder.limits.exceeded("max_label_bytes")
            if key in _DRAWN:
                return True
        return key in ("label", "shape", "pos") or key == self._weight_key or key == self.builder.edge_id_name

    def add_node(self, vertex: i64, defaults: dict[str, str]) -> None:
        """Give a new vertex the defaults of the scope in which it first appears."""
        if self.wants_diagram:
            refuse_large_diagram(self.builder)
            self.nodes.append({})
        if defaults:
            self.describe_node(vertex, defaults)

    def describe_node(self, vertex: i64, attributes: dict[str, str]) -> None:
        """Apply attributes to a vertex. They override what it had."""
        if self.wants_diagram:
            self.nodes[vertex] = _merged(self.nodes[vertex], attributes)
        if self.builder.wanted.positions and "pos" in attributes:
            x, _, rest = attributes["pos"].rstrip("!").partition(",")
            self.builder.place(vertex, number_in(x), number_in(rest.partition(",")[0]))
        if self.wants_labels:
            self._describe_label(vertex, attributes.get("label"), attributes.get("shape"))

    def _describe_label(self, vertex: i64, label: str | None, shape: str | None) -> None:
        if label == "\\N":
            self.labels.pop(vertex, None)
        elif label is not None:
            self.labels[vertex] = label
        if shape is not None:
            if shape in ("record", "Mrecord"):
                self.records.add(vertex)
            else:
                self.records.discard(vertex)

    def describe_edge(self, edge: i64, attributes: dict[str, str]) -> None:
        """Apply attributes to an edge, which may be new. They override what it had."""
        builder = self.builder
        if self.wants_diagram:
            if edge == len(self.edges):
                refuse_large_diagram(builder)
                self.edges.append({})
            self.edges[edge] = _merged(self.edges[edge], attributes)
        if not attributes:
            return
        if builder.wanted.weights and self._weight_key in attributes:
            weight, weights = number_in(attributes[self._weight_key]), builder.attributes.weights
            if not math.isnan(weight) or not math.isnan(weights.at(edge)):
                weights.put(edge, weight)
        if builder.edge_id_name is not None and builder.edge_id_name in attributes:
            self._edge_ids[edge] = attributes[builder.edge_id_name].removeprefix(HTML_MARK)

    def add_subgraph(self, scope: Scope) -> None:
        """Note a new subgraph, which may turn out to be a cluster."""
        if self.wants_diagram:
            self.subgraphs.append(scope)

    def add_statement(self, operators: list[int], begin: int, end: int, edges: list[int]) -> None:
        """Note where an edge statement has its operators and its attributes, and which edges it names."""
        self.statements.append((operators, (begin, end), edges))

    def finish(self, root: Scope) -> None:
        """Give the builder what had to wait for the end of the file."""
        self._identify_edges()
        if self.labels and self.builder.wanted.captions:
            from core.formats.dot.labels import add_captions

            add_captions(self.builder, self.labels, self.records, root.name)
        if self.wants_diagram:
            from core.formats.dot.looks import describe_diagram

            describe_diagram(self, root)

    def _identify_edges(self) -> None:
        edge_ids = self.builder.edge_ids
        if edge_ids is None:
            return
        for edge in range(self.builder.edge_count()):
            tick(edge)
            name = self._edge_ids.get(edge, "")
            if name:  # Graphviz writes id="" for an edge that has none
                edge_ids.assign(edge, edge_ids.ids.of(name))


def _merged(earlier: dict[str, str], later: dict[str, str]) -> dict[str, str]:
    return earlier | later if earlier else later

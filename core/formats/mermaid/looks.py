"""What a flowchart says besides its graph: the texts and shapes of nodes, the looks of links, and subgraphs."""

# build: interpreted

import re
from dataclasses import dataclass, field

from core.errors import clipped
from core.formats.builder import Builder
from core.formats.diagrams.clusters import check_nesting, make_names_distinct, refuse_large_diagram
from core.formats.mermaid.labels import label_text, shown_text
from core.formats.mermaid.link_ids import LinkIds
from core.formats.mermaid.styles import DIRECTIONS, Properties, Styles
from core.model.diagram import Cluster, Diagram, Edge, Node, Shape, Style
from core.support.arrays import NONE
from core.support.deadline import checkpoint

# The opening bracket, what stands inside it before and after the text, and the shape's name. The first fit counts.
_BRACKETS = [
    ("(", "((", "))", "double-circle"),
    ("(", "(", ")", "circle"),
    ("(", "[", "]", "stadium"),
    ("(", "-", "-", "ellipse"),
    ("(", "", "", "rounded"),
    ("[", "[", "]", "subroutine"),
    ("[", "(", ")", "cylinder"),
    ("[", "/", "/", "lean-right"),
    ("[", "\\", "\\", "lean-left"),
    ("[", "/", "\\", "trapezoid"),
    ("[", "\\", "/", "inv-trapezoid"),
    ("[", "", "", "rect"),
    ("{", "{", "}", "hexagon"),
    ("{", "", "", "diamond"),
    (">", "", "", "odd"),
]
_SHAPES: dict[str, Shape] = {
    **dict.fromkeys(["rect", "rectangle", "proc", "process", "square"], "box"),
    **dict.fromkeys(["rounded", "event", "stadium", "terminal", "pill"], "rounded"),
    **dict.fromkeys(["circle", "circ", "ellipse"], "ellipse"),
    **dict.fromkeys(["diamond", "diam", "decision", "question"], "diamond"),
    **dict.fromkeys(["cylinder", "cyl", "db", "database"], "cylinder"),
    **dict.fromkeys(["sm-circ", "start", "small-circle", "f-circ", "junction", "filled-circle"], "point"),
    "text": "plain",
}
_NEAREST_SHAPES: dict[str, Shape] = {
    **dict.fromkeys(["double-circle", "dbl-circ", "doublecircle", "cross-circ", "cloud"], "ellipse"),
    **dict.fromkeys(["h-cyl", "das", "horizontal-cylinder", "lin-cyl", "disk", "lined-cylinder"], "cylinder"),
    **dict.fromkeys(["fr-circ", "stop", "framed-circle"], "point"),
}
_BORDERS = re.compile(r"\|[^|:]*+:[^|]*+\|")
_SETTING = r"""(?<![\w-])["']?(\w++)["']?[ \t]*+:[ \t]*+("(?:\\.|[^"\\])*+"|'(?:''|[^'])*+'|%s)"""
_SETTING_IN_LINE = re.compile(_SETTING % r"[^,]*+", re.DOTALL)
_SETTING_IN_BLOCK = re.compile(_SETTING % r"[|>][-+]?\n( ++)[^\n]*+(?:\n\3[^\n]*+)*+|[^\n]*+", re.DOTALL)


@dataclass
class _Subgraph:
    name: str
    title: str
    vertices: dict[int, None] = field(default_factory=dict)  # those that its own statements mention
    subgraphs: list[str] = field(default_factory=list)  # the ids of those that were written inside it


class FlowchartLooks:
    """Gives the builder its captions, and its diagram if it wants one."""

    def __init__(self, builder: Builder, link_ids: LinkIds) -> None:
        self.link_ids = link_ids
        self._builder = builder
        self._diagram = builder.attributes.diagram or Diagram()
        self.styles = Styles(self._diagram)
        self._link_styles: dict[str, Properties] = {}  # by a link's number, or "default"
        self._open: list[_Subgraph] = []
        self._closed = 0
        self._cluster_of_id: dict[str, int] = {}
        self._holder_of: dict[str, int] = {}  # the id of a node or subgraph -> the cluster that holds it
        self._inner_directions: set[str] = set()

    def ignore(self, what: str) -> None:
        """Note a kind of thing that is not drawn."""
        self._diagram.ignore(what)

    def mention(self, vertex: int) -> None:
        """Note that a statement names a vertex. The open subgraph may come to hold it."""
        refuse_large_diagram(self._builder)
        if self._open:
            self._open[-1].vertices[vertex] = None

    def apply_shape(self, vertex: int, opener: str, inside: str) -> None:
        """Give a vertex the shape and the text of brackets that start with `opener` and hold `inside`."""
        checkpoint()
        if opener == "[" and (borders := _BORDERS.match(inside)):
            inside = inside[borders.end() :]
        for bracket, before, after, shape in _BRACKETS:
            fits = inside.startswith(before) and inside[len(before) :].endswith(after)
            if bracket == opener and fits:
                self._set_text(vertex, label_text(inside[len(before) : len(inside) - len(after)]))
                self._set_shape(vertex, shape)
                return

    def apply_data(self, vertex: int, data: str) -> None:
        """Apply the YAML inside `@{...}`, which is either one line with commas or a line for each setting."""
        checkpoint()
        pattern = _SETTING_IN_BLOCK if "\n" in data else _SETTING_IN_LINE
        for setting in pattern.finditer(data):
            key, value = setting[1], _yaml_value(setting[2])
            if key == "label" and value:
                self._set_text(vertex, label_text(f'"{value}"') if value.startswith("`") else shown_text(value))
            elif key == "shape":
                self._set_shape(vertex, value.rstrip(","))
            elif key in ("icon", "img"):
                self.ignore("icons and images")

    def _set_text(self, vertex: int, text: str) -> None:
        self._builder.attributes.captions.pop(vertex, None)
        self._builder.caption(vertex, text)
        if self._builder.wanted.diagram:
            self._node(vertex).rows = [text] if text else []

    def _set_shape(self, vertex: int, name: str) -> None:
        if self._builder.wanted.diagram:
            if name not in _SHAPES:
                self.ignore(f"the shape {clipped(name, 20)}")
            self._node(vertex).shape = _SHAPES.get(name) or _NEAREST_SHAPES.get(name, "box")
            self._node(vertex).is_regular = "circ" in name

    def _node(self, vertex: int) -> Node:
        return self._diagram.nodes.setdefault(vertex, Node())

    def add_edge(self, label: str, tail_mark: str, stroke: str, head_mark: str) -> None:
        """Describe the edge that was added last. A mark at the tail counts only if it matches that at the head."""
        refuse_large_diagram(self._builder)
        if head_mark in "xo":
            self.ignore("the shapes of arrowheads")
        self._diagram.edges[self._builder.edge_count() - 1] = Edge(
            label,
            has_source_arrow=tail_mark + head_mark in ("<>", "xx", "oo"),
            has_target_arrow=head_mark in ">xo",
            style=Style(line="dashed" if stroke == "." else "solid", is_thick=stroke == "="),
        )

    def style_link(self, number: str, written: str) -> None:
        """Apply a `linkStyle` to the link of this number, or to all links if the number is `default`."""
        self._link_styles[number] = self.styles.parse(written)

    def note_direction(self, direction: str) -> None:
        """Note a statement `direction`. Outside a subgraph it has no effect in Mermaid."""
        if self._open:
            self._inner_directions.add(direction)

    def open_subgraph(self, name: str, title: str) -> None:
        """Start a subgraph. Its name is empty if it has no id."""
        if len(self._open) >= self._builder.limits.max_nesting:
            raise self._builder.limits.exceeded("max_nesting")
        self._open.append(_Subgraph(name, title))

    def close_subgraph(self) -> str:
        """End the open subgraph, and return its id. A node belongs to the first subgraph to end that mentions it."""
        subgraph, clusters = self._open.pop(), self._diagram.clusters
        name = subgraph.name or f"subGraph{self._closed}"
        self._closed += 1
        cluster = self._cluster_of_id.setdefault(name, len(clusters))
        if cluster == len(clusters):
            rows = [subgraph.title] if subgraph.title else []
            clusters.append(Cluster(subgraph.name or " ".join(subgraph.title.split()) or name, Node(rows)))
            refuse_large_diagram(self._builder)

        # A link from inside a subgraph to one round it does not turn the two inside out.
        outside = {name, *(outer.name for outer in self._open)}
        for member in [*map(self._builder.labels.text, subgraph.vertices), *subgraph.subgraphs]:
            checkpoint()
            if member not in outside:
                self._holder_of.setdefault(member, cluster)
        if self._open:
            self._open[-1].subgraphs.append(name)
        return name

    def finish(self, direction: str) -> None:
        """Complete the diagram, if one is wanted. `direction` is the header's."""
        if not self._builder.wanted.diagram:
            return
        while self._open:
            self.close_subgraph()
        self._diagram.direction = DIRECTIONS.get(direction)
        if any(DIRECTIONS[inner] != (self._diagram.direction or "down") for inner in self._inner_directions):
            self.ignore("the direction of a subgraph")
        if self.link_ids.count() > self._builder.edge_count():
            self.ignore("invisible links (~~~)")
        self._finish_nodes()
        self._finish_clusters()
        self._finish_edges()

    def _finish_nodes(self) -> None:
        refuse_large_diagram(self._builder)
        for vertex in range(self._builder.labels.size):
            checkpoint()
            name, node = self._builder.labels.text(vertex), self._node(vertex)
            node.parent = self._holder_of.get(name)
            if node.shape == "point":
                node.rows = []
            self.styles.apply(self.styles.properties_of(name, with_default=True), node.style)

    def _finish_clusters(self) -> None:
        clusters = self._diagram.clusters
        for name, index in self._cluster_of_id.items():
            checkpoint()
            cluster = clusters[index]
            cluster.node.parent = self._holder_of.get(name)
            self.styles.apply(self.styles.properties_of(name), cluster.node.style)
            if (vertex := self._builder.labels.find(name)) != NONE:
                cluster.vertex = vertex
        check_nesting(clusters, self._builder.limits)
        make_names_distinct(clusters)

    def _finish_edges(self) -> None:
        from_classes = {self.link_ids.find(name): name for name in self.styles.names_with_classes()}
        for number in range(self.link_ids.count()):
            checkpoint()
            if (position := self.link_ids.edge_of(number)) == NONE:
                continue
            properties = dict(self._link_styles.get("default", {}))
            if number in from_classes:
                properties |= self.styles.properties_of(from_classes[number])
            properties |= self._link_styles.get(str(number), {})
            properties.pop("fill", None)
            self.styles.apply(properties, self._diagram.edges[position].style)


def _yaml_value(written: str) -> str:
    text = written.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], text[1:-1])
    if len(text) > 1 and text[0] == text[-1] == "'":
        return text[1:-1].replace("''", "'")
    marker, line_end, block = text.partition("\n")
    if line_end:
        return block if marker.startswith("|") else " ".join(block.split())
    return text

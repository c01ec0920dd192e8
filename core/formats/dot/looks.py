"""From the attributes of a DOT file to the nodes, edges and clusters of its diagram."""

# build: interpreted

import re

from core.errors import clipped
from core.formats.diagrams.clusters import make_names_distinct
from core.formats.diagrams.colors import graphviz_color
from core.formats.dot.details import Details
from core.formats.dot.labels import LabelReader, rows_of
from core.formats.dot.scope import Scope
from core.formats.numbers import number_in
from core.model.diagram import Cluster, Diagram, Direction, Edge, Node, Shape, Style
from core.model.dot import REGULAR_SHAPES, DotAttributes, DotElement, DotFile, EdgeStatement, Field
from core.support.deadline import checkpoint

_POINTS_PER_INCH = 72
_LARGEST_INCHES = 1000
_LARGEST_FONT = 200
_DEFAULT_FILL = "#d3d3d3"
_DIRECTIONS: dict[str, Direction] = {"TB": "down", "LR": "right", "BT": "up", "RL": "left"}
_SHAPES: dict[str, Shape] = {
    **dict.fromkeys(["box", "rect", "rectangle", "square", "record"], "box"),
    **dict.fromkeys(["ellipse", "oval", "circle"], "ellipse"),
    **dict.fromkeys(["plaintext", "plain", "none"], "plain"),
    "Mrecord": "rounded",
    "diamond": "diamond",
    "cylinder": "cylinder",
    "point": "point",
}
_NEAREST_SHAPES: dict[str, Shape] = {
    **dict.fromkeys(["doublecircle", "Mcircle", "egg"], "ellipse"),
    "Mdiamond": "diamond",
    "underline": "plain",
}
_STYLES = {"solid", "dashed", "dotted", "bold", "invis", "invisible", "filled", "rounded", "setlinewidth"}
_STYLE_WORD = re.compile(r"([a-z]++) *+(?:\(([^()]*+)\))?")


def describe_diagram(details: Details, root: Scope) -> None:
    """Fill the builder's diagram from the attributes that the parser has collected."""
    diagram = details.builder.attributes.diagram
    assert diagram is not None
    _Describer(details, root, diagram).describe()


def _is_true(text: str) -> bool:
    return text.lower() in ("true", "yes") or (text.isascii() and text.isdigit() and text.strip("0") != "")


def _points(inches: str) -> float | None:
    number = number_in(inches)
    return round(number * _POINTS_PER_INCH, 2) if 0 < number <= _LARGEST_INCHES else None


def _styles(attributes: DotAttributes) -> dict[str, str]:
    """Return the words of the attribute `style`, each with its argument if it has one."""
    return dict(_STYLE_WORD.findall(attributes.get("style", "")[:200].lower()))


class _Describer:
    def __init__(self, details: Details, root: Scope, diagram: Diagram) -> None:
        self.details = details
        self.builder = details.builder
        self.root = root
        self.diagram = diagram
        self.labels = LabelReader(self.builder, root.name)
        self.dot = diagram.dot = DotFile(old_layout=details.old_layout)
        self.cluster_named: dict[str, int] = {}

    def describe(self) -> None:
        diagram, details, graph = self.diagram, self.details, self.root.defaults.graph
        diagram.direction = _DIRECTIONS.get(graph.get("rankdir", "").upper())
        self.dot.graph = DotElement(graph, self.labels.read(graph.get("label", ""), {}), self.root.closing_brace)
        for vertex, attributes in enumerate(details.nodes):
            diagram.nodes[vertex] = self._node(vertex, attributes)
        self._add_clusters()
        for position, attributes in enumerate(details.edges):
            diagram.edges[position] = self._edge(position, attributes)
        for operators, span, edges in details.statements:
            self.dot.statements.append(EdgeStatement([(at, at + 2) for at in operators], span, edges))

        if rows_of(self.dot.graph.label):
            diagram.ignore("the graph's label")
        if graph.get("bgcolor"):
            diagram.ignore("the graph's bgcolor")
        if details.has_ports:
            diagram.ignore("ports")
        for key in details.not_drawn:
            diagram.ignore(key)

    def _node(self, vertex: int, attributes: DotAttributes) -> Node:
        is_across = self.diagram.direction in (None, "down", "up")
        names = {"N": self.builder.labels.text(vertex)}
        label = self.labels.read(attributes.get("label", "\\N"), names, vertex in self.details.records, is_across)
        self.dot.nodes.append(DotElement(attributes, label))
        node = Node(rows_of(label), shape=self._shape(attributes, label), style=self._style(attributes))
        if "filled" in _styles(attributes):
            node.style.fill = self._color(attributes, "fillcolor") or node.style.stroke or _DEFAULT_FILL
        node.is_regular = attributes.get("shape") in REGULAR_SHAPES or _is_true(attributes.get("regular", ""))
        font_size = number_in(attributes.get("fontsize", ""))
        node.font_size = font_size if 1 <= font_size <= _LARGEST_FONT else None
        if node.shape == "point":
            node.rows = []
        if attributes.get("xlabel"):
            self.diagram.ignore("the xlabel of a node")

        # A size is only the least one, unless it is fixed, or Graphviz has worked it out along with a position.
        width, height = _points(attributes.get("width", "")), _points(attributes.get("height", ""))
        is_fixed = _is_true(attributes.get("fixedsize", "")) or attributes.get("fixedsize") == "shape"
        sides = [side for side in (width, height) if side]
        if node.shape == "point":  # Graphviz keeps a point round by its smaller side, and a circle by its larger
            width = height = min(sides, default=None)
            is_fixed = is_fixed and bool(sides)
        elif node.is_regular and is_fixed:
            width = height = max(sides, default=36)
        if is_fixed:
            node.width, node.height = width or 54, height or 36
        elif "pos" in attributes and width and height:
            node.width, node.height = width, height
        else:
            node.least_width, node.least_height = width or 0, height or 0
        return node

    def _shape(self, attributes: DotAttributes, label: Field) -> Shape:
        name = attributes.get("shape") or "ellipse"
        shape = _SHAPES.get(name)
        if shape is None:
            self.diagram.ignore(f"the shape {clipped(name, 20)}")
            shape = _NEAREST_SHAPES.get(name, "box")
        if label.is_table and shape in ("plain", "ellipse"):
            shape = "box"
        return "rounded" if shape == "box" and "rounded" in _styles(attributes) else shape

    def _style(self, attributes: DotAttributes) -> Style:
        words = _styles(attributes)
        style = Style(stroke=self._color(attributes, "color"), text_color=self._color(attributes, "fontcolor"))
        if "dashed" in words:
            style.line = "dashed"
        elif "dotted" in words:
            style.line = "dotted"
        pen_width = number_in(attributes.get("penwidth") or words.get("setlinewidth", ""))
        style.is_thick = "bold" in words or pen_width >= 2
        style.is_invisible = "invis" in words or "invisible" in words
        if pen_width == 0:
            style.stroke = "none"
        for word in words:
            if word not in _STYLES:
                self.diagram.ignore(f"the style {clipped(word, 20)}")
        return style

    def _color(self, attributes: DotAttributes, key: str) -> str | None:
        """Of a list such as `red;0.3:blue`, take the first colour."""
        text = attributes.get(key)
        if not text:
            return None
        first, colon, _ = text.strip(":").partition(":")
        if colon:
            self.diagram.ignore("gradients and lists of colours")
        color = graphviz_color(first.partition(";")[0], attributes.get("colorscheme", ""))
        if color is None:
            self.diagram.ignore(f"the colour {clipped(first, 20)!r}")
        return color

    def _add_clusters(self) -> None:
        """A node that two clusters hold, neither inside the other, stays in the first, as in Graphviz."""
        nodes, clusters = self.diagram.nodes, self.diagram.clusters
        cluster_of: dict[Scope | None, int | None] = {self.root: None}  # the innermost cluster at or round each scope
        for scope in self.details.subgraphs:
            checkpoint()
            parent = cluster_of[scope] = cluster_of[scope.parent]
            is_named_so = scope.name.lower().startswith("cluster")
            if not (is_named_so or _is_true(scope.own_defaults.graph.get("cluster", ""))):
                continue
            members = [vertex for vertex in scope.members if nodes[vertex].parent == parent]
            if len(members) < len(scope.members):
                self.diagram.ignore("a node's second cluster")
            if not scope.members:
                self.diagram.ignore("empty clusters")
            if not members:
                continue
            cluster_of[scope] = len(clusters)
            self.cluster_named.setdefault(scope.name, len(clusters))
            for vertex in members:
                nodes[vertex].parent = len(clusters)
            clusters.append(self._cluster(scope, parent))
        make_names_distinct(clusters)

    def _cluster(self, scope: Scope, parent: int | None) -> Cluster:
        attributes = scope.defaults.graph
        label = self.labels.read(attributes.get("label", ""), {"G": scope.name})
        self.dot.clusters.append(DotElement(attributes, label, scope.closing_brace))
        words, style = _styles(attributes), self._style(attributes)
        style.fill = self._color(attributes, "bgcolor")
        if "filled" in words:
            color = self._color(attributes, "fillcolor") or self._color(attributes, "color")
            style.fill = color or style.fill or _DEFAULT_FILL
        style.stroke = self._color(attributes, "pencolor") or style.stroke
        node = Node(rows_of(label), shape="rounded" if "rounded" in words else "box", style=style, parent=parent)
        return Cluster(scope.name or "cluster", node)

    def _edge(self, position: int, attributes: DotAttributes) -> Edge:
        builder = self.builder
        tail, head = builder.ends.items[2 * position], builder.ends.items[2 * position + 1]
        is_directed = bool(builder.attributes.directed)
        names = {"T": builder.labels.text(tail), "H": builder.labels.text(head)}
        names["E"] = names["T"] + ("->" if is_directed else "--") + names["H"]
        label = self.labels.read(attributes.get("label") or attributes.get("xlabel", ""), names)
        if attributes.get("label") and attributes.get("xlabel"):
            self.diagram.ignore("the xlabel of an edge that has a label")
        self.dot.edges.append(DotElement(attributes, label))

        edge = Edge("\n".join(rows_of(label)), style=self._style(attributes))
        direction = attributes.get("dir", "")
        if direction not in ("forward", "back", "both", "none"):
            direction = "forward" if is_directed else "none"
        edge.has_target_arrow = direction in ("forward", "both") and self._is_arrow(attributes.get("arrowhead"))
        edge.has_source_arrow = direction in ("back", "both") and self._is_arrow(attributes.get("arrowtail"))
        if _is_true(self.root.defaults.graph.get("compound", "")):
            edge.source_cluster = self._cluster_at_end(attributes.get("ltail", ""), tail, head)
            edge.target_cluster = self._cluster_at_end(attributes.get("lhead", ""), head, tail)
        return edge

    def _is_arrow(self, shape: str | None) -> bool:
        if shape not in (None, "", "normal", "none"):
            self.diagram.ignore("the shapes of arrowheads")
        return shape != "none"

    def _cluster_at_end(self, name: str, end: int, other_end: int) -> int | None:
        """An edge can end at a cluster that holds this end of it and not the other one."""
        if not name:
            return None
        cluster = self.cluster_named.get(name)
        if cluster is not None and self._holds(cluster, end) and not self._holds(cluster, other_end):
            return cluster
        self.diagram.ignore("an lhead or ltail that is not round its end alone")
        return None

    def _holds(self, cluster: int, vertex: int) -> bool:
        parent = self.diagram.nodes[vertex].parent
        while parent is not None and parent != cluster:
            parent = self.diagram.clusters[parent].node.parent
        return parent == cluster

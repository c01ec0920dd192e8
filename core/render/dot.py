"""A diagram as DOT with positions, which `neato -n2` draws without laying it out again.

A DOT file comes back as it was, with its comments and styles. What an earlier layout left in it is taken out, and ours
is put in: at the end of each edge statement, and before the closing brace of each cluster and of the graph. A statement
that stands for several edges is split, because each needs a route of its own. For a file in any other format,
`dot_export` writes new DOT.
"""

# build: interpreted

import re

from core.limits import Limits
from core.model.diagram import Diagram, Shape
from core.model.document import Document
from core.model.dot import REGULAR_SHAPES, DotElement, DotFile, EdgeStatement
from core.model.plan import Size
from core.model.sheet import DrawnDiagram
from core.render.dot_export import exported_dot
from core.render.dot_fitting import fitted, label_size, number_of
from core.render.dot_geometry import ARROW_LENGTH, DotGeometry, comments, listed, quoted
from core.support.deadline import checkpoint

_GONE = b"\0"  # marks the bytes that are taken out; no body has this byte
_SEPARATOR = re.compile(rb"(?:\s++|//[^\n]*+|/\*.*?\*/)*+[,;][ \t]*+", re.DOTALL)
_OUTLINE_GAP = 4  # between the outlines of a node that has several
_LABEL_SLACK = 1.25  # an edge's label has no frame, so it may be a little larger than planned
_LABEL_MARGIN = 8  # above and below the graph's label together
_OUTLINES: dict[str, Shape] = {
    **dict.fromkeys(["", "ellipse", "oval", "circle", "doublecircle", "Mcircle", "egg"], "ellipse"),
    **dict.fromkeys(["diamond", "Mdiamond"], "diamond"),
    "point": "point",
}


def dot_with_positions(
    document: Document, drawn: DrawnDiagram, warnings: list[tuple[str, str]], limits: Limits
) -> bytes:
    """Return DOT with the layout in it, and the warnings as comments. The document must have kept its source."""
    diagram = document.attributes.diagram
    if diagram is None or diagram.dot is None:
        return (exported_dot(drawn, bool(document.attributes.directed)) + comments(warnings)).encode()
    text = _Editor(document, diagram, diagram.dot, drawn, limits).edited()
    # What our own picture leaves out, Graphviz draws.
    return text.rstrip() + b"\n" + comments([each for each in warnings if each[0] != "not-drawn"]).encode()


class _Editor:
    def __init__(self, document: Document, diagram: Diagram, dot: DotFile, drawn: DrawnDiagram, limits: Limits) -> None:
        self.document = document
        self.diagram = diagram
        self.dot = dot
        self.drawn = drawn
        self.limits = limits
        self.text = bytearray(document.source)
        self.insertions: list[tuple[int, bytes]] = []
        self.inserted_bytes = 0
        self.outlines = [_OUTLINES.get(node.attributes.get("shape", ""), "box") for node in dot.nodes]
        self.geometry = DotGeometry(drawn, self.outlines + ["box"] * len(dot.clusters))

    def edited(self) -> bytes:
        for begin, end in self.dot.old_layout:
            checkpoint()
            separator = _SEPARATOR.match(self.document.source, end)
            self._remove(begin, separator.end() if separator else end)
        for statement in self.dot.statements:
            self._edit_statement(statement)
        for cluster, node in zip(self.dot.clusters, self.drawn.sheet.cluster_nodes, strict=True):
            self._insert(cluster.closing_brace, f" graph {listed(self._cluster_attributes(cluster, node))};\n")
        self._insert(self.dot.graph.closing_brace, "\n")
        for vertex in range(len(self.dot.nodes)):
            self._insert(
                self.dot.graph.closing_brace, f"  {self._name(vertex)} {listed(self._node_attributes(vertex))};\n"
            )
        self._insert(self.dot.graph.closing_brace, f"  graph {listed(self._graph_attributes())};\n")

        pieces, copied = [], 0
        for at, inserted in sorted(self.insertions, key=lambda insertion: insertion[0]):
            pieces += [bytes(self.text[copied:at]), inserted]
            copied = at
        return b"".join([*pieces, bytes(self.text[copied:])]).replace(_GONE, b"")

    def _edit_statement(self, statement: EdgeStatement) -> None:
        """To split a statement, its operands become statements of their own, which keeps each node where it was."""
        begin, end = statement.attributes
        if len(statement.edges) == len(statement.operators) == 1:
            self._insert(end, " " + listed(self._edge_attributes(statement.edges[0])))
            return
        shared = self.text[begin:end].decode()
        self._remove(begin, end)
        for operator_begin, operator_end in statement.operators:
            self._remove(operator_begin, operator_end)
            self._insert(operator_end, ";")
        ends, operator = self.document.graph.ends, "->" if self.document.attributes.directed else "--"
        for edge in statement.edges:
            pair = f"{self._name(ends[2 * edge])} {operator} {self._name(ends[2 * edge + 1])}"
            self._insert(end, f";\n  {pair} {shared}{listed(self._edge_attributes(edge))}")

    def _graph_attributes(self) -> dict[str, str]:
        """The file's own attributes that would make Graphviz move or merge things are switched off."""
        graph = self.dot.graph
        has_label = bool(graph.label.text.strip() or graph.label.parts)
        attributes = self.geometry.of_graph(label_size(graph).height + _LABEL_MARGIN if has_label else 0)
        for name, value in (("ratio", ""), ("concentrate", "false"), ("charset", "UTF-8")):
            if name in graph.attributes:
                attributes[name] = value
        return attributes

    def _cluster_attributes(self, cluster: DotElement, node: int) -> dict[str, str]:
        attributes = self.geometry.of_cluster(node)
        if "lp" in attributes:
            title = self.drawn.layout.titles[node]
            attributes |= fitted(cluster, self.drawn.sheet.figures[node].rows, Size(title.width, title.height))
        return attributes

    def _node_attributes(self, vertex: int) -> dict[str, str]:
        element, box = self.dot.nodes[vertex], self.drawn.layout.nodes[vertex]
        shape = element.attributes.get("shape", "")
        outlines = number_of(
            element, "peripheries", 2 if shape.startswith("double") else 3 if shape == "tripleoctagon" else 1
        )
        border = _OUTLINE_GAP * max(int(outlines) - 1, 0)
        attributes = self.geometry.of_node(vertex, border)
        if shape == "plain":  # it would take the size of its text
            attributes["shape"] = "plaintext"
        if box.width != box.height and self.diagram.nodes[vertex].is_regular:  # Graphviz would make it square again
            attributes["regular"] = "false"
            if shape in REGULAR_SHAPES:
                attributes["shape"] = "ellipse" if self.outlines[vertex] == "ellipse" else "box"
                attributes["peripheries"] = str(int(outlines))
        if self.diagram.nodes[vertex].width is None:  # a size that the file gave is its own business
            room = Size(box.width - 2 * border, box.height - 2 * border)
            is_across = self.diagram.direction in (None, "down", "up")
            attributes |= fitted(element, self.drawn.sheet.figures[vertex].rows, room, is_across)
        return attributes

    def _edge_attributes(self, edge: int) -> dict[str, str]:
        element, label = self.dot.edges[edge], self.drawn.layout.routes[edge].label
        attributes = self.geometry.of_edge(edge, ARROW_LENGTH * number_of(element, "arrowsize", 1))
        if label is not None:
            room = Size(label.width * _LABEL_SLACK, label.height * _LABEL_SLACK)
            attributes |= fitted(element, [self.drawn.sheet.links[edge].lines], room)
        if not element.attributes.get("label"):  # then the text is its xlabel
            other_names = {"lp": "xlp", "label": "xlabel"}
            attributes = {other_names.get(name, name): value for name, value in attributes.items()}
        return attributes

    def _name(self, vertex: int) -> str:
        return quoted(self.document.labels.text(vertex))

    def _remove(self, begin: int, end: int) -> None:
        self.text[begin:end] = _GONE * (end - begin)

    def _insert(self, at: int, text: str) -> None:
        checkpoint()
        self.inserted_bytes += len(text)
        if self.inserted_bytes > self.limits.max_answer_bytes:
            raise self.limits.exceeded("max_answer_bytes")
        self.insertions.append((at, text.encode()))

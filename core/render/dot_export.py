"""New DOT for a diagram that came in another format, with its positions and with the looks that our own picture has."""

# build: interpreted

import re

from core.model.diagram import Shape, Style
from core.model.sheet import DrawnDiagram, Figure
from core.render.dot_geometry import DotGeometry, escaped, listed, number, quoted
from core.support.deadline import checkpoint

_SHAPES: dict[Shape, str] = {"rounded": "box", "plain": "plaintext"}  # the others have the same name in DOT
_DIRECTIONS = {(False, False): "none", (False, True): "forward", (True, False): "back", (True, True): "both"}


def exported_dot(drawn: DrawnDiagram, is_directed: bool) -> str:
    """Return a whole graph in DOT."""
    return _Exporter(drawn, is_directed).write()


class _Exporter:
    def __init__(self, drawn: DrawnDiagram, is_directed: bool) -> None:
        self.sheet = sheet = drawn.sheet
        self.is_directed = is_directed
        outlines = [
            "box" if node.is_cluster else figure.shape
            for node, figure in zip(sheet.plan.nodes, sheet.figures, strict=True)
        ]
        self.geometry = DotGeometry(drawn, outlines)
        self.names = _distinct_names(sheet.figures)
        self.linked = {end for edge in sheet.plan.edges for end in (edge.source, edge.target)}
        self.children: dict[int | None, list[int]] = {}
        for position, node in enumerate(sheet.plan.nodes):
            self.children.setdefault(node.parent, []).append(position)
        self.lines: list[str] = []

    def write(self) -> str:
        self.lines = ["digraph {" if self.is_directed else "graph {"]
        self.lines += [f'  {kind} [fontname="Helvetica"];' for kind in ("graph", "node", "edge")]
        self._write_children(None, "  ")
        for position in range(len(self.sheet.links)):
            self._write_edge(position)
        return "\n".join([*self.lines, f"  graph {listed(self.geometry.of_graph())};", "}\n"])

    def _write_children(self, parent: int | None, indent: str) -> None:
        """The limit on nesting bounds this recursion."""
        for node in self.children.get(parent, []):
            checkpoint()
            if self.sheet.plan.nodes[node].is_cluster:
                self._write_cluster(node, indent)
            else:
                self.lines.append(f"{indent}{quoted(self.names[node])} {listed(self._box_attributes(node))};")

    def _write_cluster(self, node: int, indent: str) -> None:
        """A cluster states its looks last, or the clusters inside it would inherit them.

        In DOT an edge must end at a node, so one at a cluster gets an invisible node to end at.
        """
        figure = self.sheet.figures[node]
        self.lines.append(f"{indent}subgraph {quoted('cluster_' + self.names[node])} {{")
        if node in self.linked or node not in self.children:
            anchor = {"pos": self.geometry.of_node(node)["pos"], "shape": "point", "style": "invis"}
            self.lines.append(f"{indent}  {quoted(self.names[node])} {listed(anchor)};")
        self._write_children(node, indent + "  ")
        label = {"label": escaped([line for row in figure.rows for line in row]), "fontsize": number(figure.font_size)}
        attributes = label | _looks(figure.style, figure.shape) | self.geometry.of_cluster(node)
        self.lines += [f"{indent}  graph {listed(attributes)};", f"{indent}}}"]

    def _box_attributes(self, node: int) -> dict[str, str]:
        figure = self.sheet.figures[node]
        rows = [escaped(row) for row in figure.rows]
        attributes = {"shape": _SHAPES.get(figure.shape, figure.shape), "label": "".join(rows)}
        if len(rows) > 1:
            fields = "|".join([re.sub(r"[{}|<>]", r"\\\g<0>", row) for row in rows])
            attributes = {"shape": "record", "label": "{" + fields + "}"}
        attributes["fontsize"] = number(figure.font_size)
        return attributes | _looks(figure.style, figure.shape) | self.geometry.of_node(node)

    def _write_edge(self, position: int) -> None:
        checkpoint()
        edge, link = self.sheet.plan.edges[position], self.sheet.links[position]
        attributes = {"dir": _DIRECTIONS[link.has_source_arrow, link.has_target_arrow]} | _looks(link.style, "box")
        if any(link.lines):
            attributes |= {"label": escaped(link.lines), "fontsize": number(link.font_size)}
        operator = "->" if self.is_directed else "--"
        pair = f"{quoted(self.names[edge.source])} {operator} {quoted(self.names[edge.target])}"
        self.lines.append(f"  {pair} {listed(attributes | self.geometry.of_edge(position))};")


def _distinct_names(figures: list[Figure]) -> list[str]:
    """DOT has no integers beside strings, and a backslash would escape the quote after it."""
    names: dict[str, None] = {}
    for position, figure in enumerate(figures):
        name = str(figure.name).replace("\\", "\\\\").replace("\0", "")
        while name in names:
            name += f" ({position})"
        names[name] = None
    return list(names)


def _looks(style: Style, shape: Shape) -> dict[str, str]:
    is_filled = style.fill not in (None, "none")
    conditions = {
        "rounded": shape == "rounded",
        "filled": is_filled,
        style.line: style.line != "solid",
        "bold": style.is_thick,
        "invis": style.is_invisible,
    }
    attributes = {
        "style": ",".join([word for word, holds in conditions.items() if holds]),
        "color": "transparent" if style.stroke == "none" else style.stroke,
        "fillcolor": style.fill if is_filled else None,
        "fontcolor": "transparent" if style.text_color == "none" else style.text_color,
    }
    return {name: value for name, value in attributes.items() if value}

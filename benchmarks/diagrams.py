"""/diagram on real diagrams, beside dot and elkjs. It needs GRAPH_CORPUS, dot, and Node with elkjs on its path."""

import json
import random
import time
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean, mean, median

import networkx as nx

import real_graphs
from core.formats.body import Hints
from core.formats.source import Source
from core.limits import Limits
from core.model.plan import Plan, PlanEdge, PlanNode, Size
from core.model.sheet import LayoutName
from core.questions.diagram import draw_diagram
from diagram_corpus import Structure, structures
from diagram_peers import Figures, by_dot, by_elk
from measuring import ms, table
from service.operations.diagram import LOOKS

LAYOUTS: tuple[LayoutName, ...] = ("orthogonal", "flow")
DENSE = "mm_core0"  # has so many crossings that it would drown the others in a total


def real() -> str:
    """The diagrams without their clusters."""
    chosen = [structure for structure in structures() if structure.name != DENSE]
    plans = [structure.plan for structure in chosen]
    columns = {f"`{layout}`": [_best_of_three(partial(ours, plan, layout)) for plan in plans] for layout in LAYOUTS}
    columns |= {"dot": [_best_of_three(partial(by_dot, plan)) for plan in plans], "elkjs": by_elk(plans)}
    return _comparison(f"{len(chosen)} real diagrams", chosen, columns, "dot")


def clustered() -> str:
    """The diagrams that have clusters, with them."""
    chosen = [structure for structure in structures() if structure.clustered and structure.name != DENSE]
    plans = [structure.clustered for structure in chosen]
    columns = {f"`{layout}`": [_best_of_three(partial(ours, plan, layout)) for plan in plans] for layout in LAYOUTS}
    columns["dot"] = [_best_of_three(partial(by_dot, plan)) for plan in plans]
    return _comparison(f"{len(chosen)} diagrams with clusters", chosen, columns, "dot_clusters")


def large() -> str:
    """The Rome graphs, the densest real diagram, and a large sparse one."""
    graphs = [nx.from_sparse6_bytes(line) for line in real_graphs.rome()]
    rome = [ours(_plan(len(graph), list(graph.edges())), "orthogonal") for graph in graphs]
    means = [f"{mean(each.crossings for each in rome):.2f}", f"{mean(each.bends for each in rome):.1f}"]
    rows = [[f"{len(rome)} Rome graphs, mean, `orthogonal`", *means, ms(mean(each.seconds for each in rome))]]
    dense = next(structure.plan for structure in structures() if structure.name == DENSE)
    for name, plan in (f"`{DENSE}`", dense), ("1,000 boxes with 1,500 short edges", short_edges(1000, 1500)):
        for layout in LAYOUTS:
            figures = ours(plan, layout)
            rows.append([f"{name}, `{layout}`", f"{figures.crossings:,}", f"{figures.bends:,}", ms(figures.seconds)])
    return table(["Graph", "Crossings", "Bends", "ms"], rows)


def _best_of_three(draw: Callable[[], Figures]) -> Figures:
    """Time each contender as elkjs is timed."""
    return min((draw() for _ in range(3)), key=lambda figures: figures.seconds)


def ours(plan: Plan, layout: LayoutName) -> Figures:
    """The time is that of reading the diagram as JSON, laying it out and checking it."""
    nodes = [{"id": index} for index in range(len(plan.nodes))]
    for written, node in zip(nodes, plan.nodes, strict=True):
        written |= {"label": ""} if node.is_cluster else node.size._asdict()
        written |= {} if node.parent is None else {"parent": node.parent}
    body = json.dumps({"nodes": nodes, "edges": [[edge.source, edge.target] for edge in plan.edges]}).encode()
    began = time.perf_counter()
    drawn = draw_diagram(Source(body, Hints(), Limits()).read(LOOKS), Limits(), layout)
    seconds = time.perf_counter() - began
    return Figures(drawn.tally.crossing_count, drawn.tally.bend_count, drawn.size.width * drawn.size.height, seconds)


def short_edges(boxes: int, edges: int) -> Plan:
    """A connected graph whose every edge leads to a box from one of the ten before it."""
    rng = random.Random(1)
    pairs = {(rng.randrange(max(box - 10, 0), box), box) for box in range(1, boxes)}
    while len(pairs) < edges:
        box = rng.randrange(1, boxes)
        pairs.add((rng.randrange(max(box - 10, 0), box), box))
    return _plan(boxes, sorted(pairs))


def _plan(boxes: int, pairs: list[tuple[int, int]]) -> Plan:
    return Plan([PlanNode(Size(54, 36)) for _ in range(boxes)], [PlanEdge(*pair) for pair in pairs])


def _comparison(title: str, chosen: list[Structure], columns: dict[str, list[Figures]], recorded: str) -> str:
    """`recorded` names the corpus's own figures for dot 14.1, which does not depend on the dot that is installed."""
    edges = sum(len(structure.plan.edges) for structure in chosen)
    rows: dict[str, list[str]] = {}
    for figures in columns.values():
        both = [(each, structure.peers[recorded]) for each, structure in zip(figures, chosen, strict=True)]
        in_planar = sum(each.crossings for each, structure in zip(figures, chosen, strict=True) if structure.is_planar)
        cells = {
            "Crossings": sum(each.crossings for each in figures),
            "Crossings in the planar graphs": in_planar,
            "Diagrams with more crossings than dot 14.1": sum(each.crossings > dot["crossings"] for each, dot in both),
            "Bends an edge": "" if figures[0].bends is None else f"{sum(each.bends for each in figures) / edges:.2f}",
            "Area, as a multiple of dot 14.1's": f"{geometric_mean(each.area / dot['area'] for each, dot in both):.2f}",
            "Median ms": ms(median(each.seconds for each in figures)),
        }
        for name, cell in cells.items():
            rows.setdefault(name, []).append(str(cell))
    return table([title, *columns], [[name, *cells] for name, cells in rows.items()])

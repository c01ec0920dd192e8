"""What dot and elkjs draw for a plan, counted in the same way for both."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from core.model.plan import Plan

_POINTS_PER_INCH = 72


@dataclass
class Figures:
    """What is compared. dot draws curves, so it has no count of bends."""

    crossings: int
    bends: int | None
    area: float
    seconds: float


def by_dot(plan: Plan) -> Figures:
    """The time includes starting the program."""
    began = time.perf_counter()
    run = subprocess.run(["dot", "-Tjson0"], input=_as_dot(plan), capture_output=True, text=True, check=True)
    seconds = time.perf_counter() - began
    drawn = json.loads(run.stdout)
    _, _, width, height = map(float, drawn["bb"].split(","))
    return Figures(_crossings([_curve(edge["pos"]) for edge in drawn["edges"]]), None, width * height, seconds)


def by_elk(plans: list[Plan]) -> list[Figures]:
    """The layered algorithm, downwards, in one process of Node that has warmed up. The plans have no clusters."""
    script = str(Path(__file__).with_name("elk_peer.js"))
    graphs = json.dumps([_as_elk(plan) for plan in plans])
    run = subprocess.run(["node", script], input=graphs, capture_output=True, text=True, check=True)
    figures = []
    for result in json.loads(run.stdout):
        layout = result["layout"]
        sections = [edge["sections"][0] for edge in layout["edges"]]
        routes = [[each["startPoint"], *each.get("bendPoints", []), each["endPoint"]] for each in sections]
        lines = [shapely.LineString([(point["x"], point["y"]) for point in route]) for route in routes]
        bends = sum(len(route) - 2 for route in routes)
        figures.append(Figures(_crossings(lines), bends, layout["width"] * layout["height"], result["seconds"]))
    return figures


def _as_dot(plan: Plan) -> str:
    def contents(parent: int | None) -> str:
        written = []
        for index, node in enumerate(plan.nodes):
            width, height = (side / _POINTS_PER_INCH for side in node.size)
            if node.parent == parent and node.is_cluster:
                written.append(f"subgraph cluster_{index} {{ {contents(index)} }}")
            elif node.parent == parent:
                written.append(f"{index} [width={width}, height={height}]")
        return "\n".join(written)

    edges = "\n".join(f"{edge.source} -> {edge.target}" for edge in plan.edges)
    return f'digraph {{ node [shape=box, fixedsize=true, label=""]\n{contents(None)}\n{edges} }}'


def _as_elk(plan: Plan) -> dict:
    return {
        "id": "root",
        "layoutOptions": {"elk.algorithm": "layered", "elk.direction": "DOWN"},
        "children": [{"id": f"n{index}", **node.size._asdict()} for index, node in enumerate(plan.nodes)],
        "edges": [
            {"id": f"e{index}", "sources": [f"n{edge.source}"], "targets": [f"n{edge.target}"]}
            for index, edge in enumerate(plan.edges)
        ],
    }


def _curve(position: str) -> shapely.LineString:
    """Return dot's chain of cubic Bézier curves as a line of short pieces."""
    controls = np.array([word.split(",") for word in position.split() if word[0] not in "se"], dtype=float)
    t = np.linspace(0, 1, 12)[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return shapely.LineString(np.vstack([weights @ controls[at : at + 4] for at in range(0, len(controls) - 1, 3)]))


def _crossings(lines: list[shapely.LineString]) -> int:
    pairs = shapely.STRtree(lines).query(lines, predicate="intersects").T
    return sum(len(shapely.get_parts(lines[one].intersection(lines[other]))) for one, other in pairs if one < other)

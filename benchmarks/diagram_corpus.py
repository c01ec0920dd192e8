"""The corpus's real diagrams as plans, with what the peers drew. There are none unless GRAPH_CORPUS is set."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from core.model.plan import Plan, PlanEdge, PlanNode, Size


@dataclass
class Structure:
    """A diagram as numbers. `clustered` is the same with its clusters, which have no titles, if it has any."""

    name: str
    is_planar: bool
    plan: Plan
    clustered: Plan | None
    peers: dict[str, dict[str, float]]


def structures() -> list[Structure]:
    """Return the diagrams of the corpus, in its order."""
    file = Path(os.environ.get("GRAPH_CORPUS", "")) / "diagrams" / "structures.jsonl"
    if not file.exists():
        return []
    found = []
    for line in file.read_text().splitlines():
        record = json.loads(line)
        clustered = _plan(record, record["clusters"]) if "clusters" in record else None
        found.append(Structure(record["name"], record["planar"], _plan(record, []), clustered, record["peers"]))
    return found


def _plan(record: dict, clusters: list[list[int]]) -> Plan:
    """Outer clusters come first, so a cluster's parent is the last one before it that has its first box."""
    nodes = [PlanNode(Size(width, height)) for width, height in record["sizes"]]
    for members in clusters:
        nodes.append(PlanNode(Size(0, 0), is_cluster=True, parent=nodes[members[0]].parent))
        for member in members:
            nodes[member].parent = len(nodes) - 1
    return Plan(nodes, [PlanEdge(source, target) for source, target in record["edges"]])

from core.planarity.engines import embed
from core.planarity.paths import explain

ENGINES = {
    "segments": lambda graph: embed(graph, "segments"),
    "branches": lambda graph: embed(graph, "branches"),
    "vertices": lambda graph: embed(graph, "vertices"),
    "paths": lambda graph: explain(graph, int, str)[1],
}

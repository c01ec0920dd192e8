from core.planarity.engines import embed
from core.planarity.paths import explain

ENGINES = {
    "segments": lambda graph: embed(graph, "segments"),
    "branches": lambda graph: embed(graph, "branches"),
    "paths": lambda graph: explain(graph, int, str)[1],
}

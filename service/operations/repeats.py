"""The warning for an answer that loops or repeated edges would have changed."""

# build: interpreted

from service.operations.request import Request


def warn_of_repeats(request: Request, consequence: str) -> None:
    """Say what follows from setting the loops and repeats aside, unless there are none or they were counted."""
    graph = request.graph
    if request.multigraph or not (graph.loops or graph.parallel_edges):
        return
    kinds = [kind for kind, count in (("loops", graph.loops), ("repeated edges", graph.parallel_edges)) if count]
    detail = f"The graph's {' and '.join(kinds)} were set aside, so {consequence}. To count them, set multigraph=true."
    request.warn("repeats-set-aside", detail)

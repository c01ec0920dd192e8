"""The flow layout, step by step. docs/flow-layout.md explains the method.

| Step | Modules |
|---|---|
| Choose the edges that run backwards | `cycles`, `stacking` |
| Make an acyclic network of the boxes, edges and clusters | `wiring`, `network` |
| Search for few crossings | `search`, `barycenter`, `nested_start`, `moves`, `insertion`, `sweep`, `pricing` |
| Cut it into rows | `skeleton`, `ranking`, `rows`, `grid` |
| Find the x coordinates | `columns`, `lines`, `trees`, `sides`, `system`, `tension`, `spacing` |
| Find the y coordinates | `tracks`, `heights` |
| Read off the routes | `routes`, `loops` |
"""

# build: interpreted

from core.layout.flow.columns import assign_columns
from core.layout.flow.grid import Grid
from core.layout.flow.heights import Heights
from core.layout.flow.hierarchy import Hierarchy
from core.layout.flow.loops import loop_routes, make_room_for_loops
from core.layout.flow.pricing import Pricer
from core.layout.flow.routes import rectangle_of, wired_routes
from core.layout.flow.rows import rows_of
from core.layout.flow.search import Search
from core.layout.flow.spacing import PADDING, grow_for_ports
from core.layout.flow.stacking import first_stacking, stack
from core.layout.flow.tracks import assign_tracks
from core.layout.flow.wiring import Wiring
from core.limits import Limits
from core.model.plan import DiagramLayout, Plan
from core.support.arrays import listed

# The steps of the search, for each unit of effort.
_STEPS_PER_SQUARED_WIRE = 4_000
_MOST_STEPS = 200_000_000

_LARGEST_PRICED = 10_000  # the estimates are sums of 32 bits
_MOST_REFUSALS = 6  # after so many drawings in which a cluster was in the way, all clusters are closed


def flow_layout(plan: Plan, effort: int, seed: int, limits: Limits, share: float = 1) -> DiagramLayout:
    """Lay out a connected plan so that its edges run downwards, but for a few that break cycles.

    `share` is the part of the whole diagram that this plan is. All its pieces together keep one bound on their steps.
    """
    wiring, grid, backwards = _arrange(plan, effort, seed, limits, share)
    boxes = {item.owner: item for row in grid.rows for item in row if item.kind == "box"}
    for node, box in boxes.items():
        if plan.nodes[node].may_grow:
            grow_for_ports(box)
    for node, loops in wiring.side_loops.items():
        make_room_for_loops(plan, boxes[node], *loops)
    title_starts = assign_columns(plan, grid)
    heights = Heights(plan, grid, assign_tracks(grid), title_starts)
    routes = wired_routes(wiring, grid, heights.frames, set(backwards))
    for node, loops in wiring.side_loops.items():
        routes |= loop_routes(plan, boxes[node], *loops)
    rectangles = {node: rectangle_of(box) for node, box in boxes.items()} | heights.frames
    return DiagramLayout(
        [rectangles[node] for node in range(len(plan.nodes))],
        [routes[edge] for edge in range(len(plan.edges))],
        heights.titles,
        backwards,
    )


def _pricer(wiring: Wiring) -> Pricer:
    plan = wiring.plan
    widths, heights = [], []
    for vertex in wiring.vertices:
        is_corner = vertex.kind == "top" or vertex.kind == "bottom"
        widths.append(min(int(vertex.size.width + plan.spacing), _LARGEST_PRICED))
        heights.append(2 * PADDING if is_corner else min(int(vertex.size.height), _LARGEST_PRICED))
    return Pricer(wiring.network, listed(*widths), listed(*heights))


def _arrange(plan: Plan, effort: int, seed: int, limits: Limits, share: float) -> tuple[Wiring, Grid, list[int]]:
    """Return the network, its rows and the reversed edges. Open clusters are closed while they are in an edge's way."""
    hierarchy = Hierarchy(plan)
    stacking = first_stacking(plan, hierarchy)
    refusals = 0
    while True:
        wiring = Wiring(plan, hierarchy, stacking)
        search = Search(wiring.network, listed(*wiring.order), _pricer(wiring), seed, limits)
        if search.run(min(_STEPS_PER_SQUARED_WIRE * len(wiring.wires) ** 2, int(_MOST_STEPS * share)), effort):
            return wiring, rows_of(wiring, search.best, search.best_stacks_clusters, limits), stacking.reversed
        assert stacking.open_clusters, "a closed cluster is in the way of an edge"
        refusals += 1
        in_the_way = [
            each for each in wiring.clusters_in_the_way(search.blocked_wire) if each in stacking.open_clusters
        ]
        still_open = stacking.open_clusters - set(in_the_way[:refusals])
        stacking = stack(plan, hierarchy, still_open if in_the_way and refusals < _MOST_REFUSALS else set())

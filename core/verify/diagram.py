"""The check of a diagram's layout against its plan."""

# build: interpreted

from collections.abc import Callable

from core.errors import Flaw
from core.limits import Limits
from core.model.diagram import Direction
from core.model.plan import DiagramLayout, Plan, Rectangle, Size, Tally
from core.support.deadline import checkpoint
from core.verify.diagram_boxes import Nodes, check_nodes
from core.verify.diagram_flow import check_flow
from core.verify.diagram_geometry import extent_of
from core.verify.diagram_routes import check_routes, corners_of


def check_diagram(
    plan: Plan,
    layout: DiagramLayout,
    flow: Direction | None = None,
    name: Callable[[int], str] = str,
    limits: Limits | None = None,
) -> Tally:
    """Return the crossings and the bends of a layout, or raise a Flaw that says what is wrong with it.

    - Boxes have their sizes and keep the spacing. Boxes, labels and titles do not overlap.
    - A cluster is round its title and its own nodes, and clear of all others. No label lies across its border.
    - A route is made of horizontal and vertical pieces, from the border of its source to the border of its target.
      It meets no box elsewhere, passes through no title and no other edge's label, and touches its own label.
    - Two routes meet only where they cross, and a route never meets itself.
    - A route crosses a cluster's border only if the cluster holds exactly one of its ends.
    - With a `flow`, each target lies wholly beyond its source and no piece runs backwards. The edges of which that is
      not true are listed as reversed, and each lies on a cycle.

    `name` gives the name of a node for the messages. A layout with more crossings than `limits` allow is refused.
    """
    if len(layout.nodes) != len(plan.nodes):
        raise Flaw(f"there are {len(layout.nodes)} rectangles for {len(plan.nodes)} boxes and clusters")
    if len(layout.routes) != len(plan.edges):
        raise Flaw(f"there are {len(layout.routes)} routes for {len(plan.edges)} edges")
    nodes = Nodes(plan, layout, name)
    check_nodes(nodes, layout)
    routes = [corners_of(route.points, nodes.describe_edge(edge)) for edge, route in enumerate(layout.routes)]
    crossings = check_routes(nodes, layout, routes, limits or Limits())
    if flow is not None:
        check_flow(nodes, routes, layout.reversed, flow)
    elif layout.reversed:
        raise Flaw("edges are listed as reversed, but the layout has no flow")
    return Tally(crossings, sum(len(corners) - 2 for corners in routes))


def check_bounds(layout: DiagramLayout, size: Size) -> None:
    """Check that all of the layout lies between the origin and the given width and height."""
    whole = extent_of(Rectangle(0, 0, size.width, size.height))
    parts = list(layout.nodes)
    for route in layout.routes:
        checkpoint()
        parts += [Rectangle(x, y, 0, 0) for x, y in route.points]
        if route.label is not None:
            parts.append(route.label)
    for part in parts:
        checkpoint()
        if not whole.covers(extent_of(part)):
            raise Flaw(f"something at {extent_of(part).place()} lies outside the diagram's width and height")

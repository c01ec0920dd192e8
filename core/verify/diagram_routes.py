"""Checks of a diagram's routes and labels, against each other and against the boxes and clusters."""

# build: interpreted

from itertools import pairwise
from typing import Literal, NamedTuple

from core.errors import Flaw
from core.limits import Limits
from core.model.plan import Crossing, DiagramLayout, Point
from core.support.deadline import checkpoint
from core.verify.diagram_boxes import Nodes, check_size
from core.verify.diagram_geometry import UNITS, Extent, extent_of, in_units, meeting_pairs

Corner = tuple[int, int]


class _Thing(NamedTuple):
    """Something in the picture. The owner of a piece or a label is an edge, and that of the others a node."""

    kind: Literal["piece", "label", "title", "box", "border"]
    owner: int
    extent: Extent
    step: int = 0  # a piece's position in its route


def corners_of(points: list[Point], what: str) -> list[Corner]:
    """Return the ends and the bends of a route, which must consist of horizontal and vertical pieces."""
    given = [(in_units(x), in_units(y)) for x, y in points]
    if len(given) < 2:
        raise Flaw(f"{what} has fewer than two points")
    corners = [given[0]]
    heading = (0, 0)
    for (x, y), (next_x, next_y) in pairwise(given):
        checkpoint()
        new_heading = (_sign(next_x - x), _sign(next_y - y))
        if new_heading == (0, 0):
            raise Flaw(f"{what} repeats the point {_spot((x, y)).place()}")
        if 0 not in new_heading:
            raise Flaw(f"{what} is neither horizontal nor vertical after {_spot((x, y)).place()}")
        if new_heading == (-heading[0], -heading[1]):
            raise Flaw(f"{what} turns back on itself at {_spot((x, y)).place()}")
        if new_heading == heading:
            corners.pop()
        corners.append((next_x, next_y))
        heading = new_heading
    return corners


def check_routes(nodes: Nodes, layout: DiagramLayout, routes: list[list[Corner]], limits: Limits) -> list[Crossing]:
    """Check the ends and the labels of the routes, and every place where two things meet. Return the crossings."""
    things: list[_Thing] = []
    labels: list[_Thing] = []
    for edge, corners in enumerate(routes):
        checkpoint()
        pieces = [_piece(start, end) for start, end in pairwise(corners)]
        _check_ends(nodes, edge, corners, pieces)
        things += [_Thing("piece", edge, piece, step) for step, piece in enumerate(pieces)]
        label = _checked_label(nodes, layout, edge, pieces)
        if label is not None:
            labels.append(_Thing("label", edge, label))
    # In a pair that meets, a piece comes first if there is one, and otherwise a label.
    things += labels
    things += [_Thing("title", cluster, title) for cluster, title in nodes.titles.items()]
    for node, extent in enumerate(nodes.extents):
        if nodes.plan.nodes[node].is_cluster:
            things += [_Thing("border", node, side) for side in extent.sides()]
        else:
            things.append(_Thing("box", node, extent))
    meetings = _Meetings(nodes, routes)
    for one, other in meeting_pairs([thing.extent for thing in things]):
        meetings.judge(things[one], things[other])
        if len(meetings.crossings) > limits.max_diagram_crossings:
            raise limits.exceeded("max_diagram_crossings")
    return meetings.crossings


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _spot(corner: Corner) -> Extent:
    return Extent(corner[0], corner[1], corner[0], corner[1])


def _piece(start: Corner, end: Corner) -> Extent:
    return Extent(min(start[0], end[0]), min(start[1], end[1]), max(start[0], end[0]), max(start[1], end[1]))


def _is_crossing(one: Extent, other: Extent) -> bool:
    """Say whether two lines that meet are a horizontal and a vertical one that each go on beyond the other."""
    return one.overlaps(other)


def _check_ends(nodes: Nodes, position: int, corners: list[Corner], pieces: list[Extent]) -> None:
    edge = nodes.plan.edges[position]
    for node, corner, verb in (edge.source, corners[0], "start"), (edge.target, corners[-1], "end"):
        extent = nodes.extents[node]
        if not extent.covers(_spot(corner)) or extent.surrounds(_spot(corner)):
            raise Flaw(f"{nodes.describe_edge(position)} does not {verb} on the border of {nodes.describe(node)}")
    if edge.source == edge.target and pieces[0].overlaps(nodes.extents[edge.source]):
        raise Flaw(f"{nodes.describe_edge(position)} passes through {nodes.describe(edge.source)}")


def _checked_label(nodes: Nodes, layout: DiagramLayout, edge: int, pieces: list[Extent]) -> Extent | None:
    size, label = nodes.plan.edges[edge].label, layout.routes[edge].label
    if size is None and label is None:
        return None
    what = f"the label of {nodes.describe_edge(edge)}"
    if label is None:
        raise Flaw(f"{what} is missing")
    if size is None:
        raise Flaw(f"{nodes.describe_edge(edge)} has no label, but one is placed")
    check_size(label, size, False, what)
    extent = extent_of(label)
    if not any(extent.meets(piece) for piece in pieces):
        raise Flaw(f"{what} does not touch its edge")
    return extent


class _Meetings:
    """Decides for each two things that meet whether they may, and collects the crossings."""

    def __init__(self, nodes: Nodes, routes: list[list[Corner]]) -> None:
        self.crossings: list[Crossing] = []
        self._nodes = nodes
        self._routes = routes

    def judge(self, one: _Thing, other: _Thing) -> None:
        """Raise a Flaw if the two may not meet as they do. How nodes and titles lie is checked elsewhere."""
        if one.kind == "label":
            if one.extent.overlaps(other.extent):
                raise Flaw(f"{self._describe(one)} overlaps {self._describe(other)}")
        elif one.kind != "piece":
            return
        elif other.kind == "piece":
            self._judge_pieces(one, other)
        elif other.kind == "box":
            if not self._ends_at(one, other):
                raise self._flaw(one, "passes through" if one.extent.overlaps(other.extent) else "touches", other)
        elif other.kind == "border":
            self._judge_border(one, other)
        else:
            is_own_label = other.kind == "label" and other.owner == one.owner
            if one.extent.overlaps(other.extent) and not is_own_label:
                raise self._flaw(one, "passes through", other)

    def _judge_pieces(self, one: _Thing, other: _Thing) -> None:
        common = one.extent.common(other.extent)
        if one.owner == other.owner:
            if abs(one.step - other.step) > 1:
                raise Flaw(f"{self._describe(one)} meets itself at {common.place()}")
        elif _is_crossing(one.extent, other.extent):
            across, down = (one, other) if one.extent.top == one.extent.bottom else (other, one)
            self.crossings.append(Crossing(common.left / UNITS, common.top / UNITS, across.owner, down.owner))
        elif common.left == common.right and common.top == common.bottom:
            raise self._flaw(one, "touches, and does not cross,", other)
        else:
            raise self._flaw(one, "shares a stretch with", other)

    def _judge_border(self, piece: _Thing, border: _Thing) -> None:
        """An edge starts in the right clusters, so it stays in them if it crosses only the borders that it must."""
        if self._ends_at(piece, border):
            return
        if not _is_crossing(piece.extent, border.extent):
            raise self._flaw(piece, "touches, and does not cross,", border)
        edge = self._nodes.plan.edges[piece.owner]
        held = self._nodes.holds(border.owner, edge.source) + self._nodes.holds(border.owner, edge.target)
        if border.owner in (edge.source, edge.target):
            raise self._flaw(piece, "crosses, and should only end at,", border)
        both = self._describe(piece), self._nodes.describe(border.owner)
        if held == 0:
            raise Flaw(f"{both[0]} passes through {both[1]}, which holds neither of its ends")
        if held == 2:
            raise Flaw(f"{both[0]} leaves {both[1]}, which holds both of its ends")

    def _ends_at(self, piece: _Thing, node: _Thing) -> bool:
        """Say whether all that the piece shares with the node is the point where its edge starts or ends there."""
        edge, corners = self._nodes.plan.edges[piece.owner], self._routes[piece.owner]
        common = piece.extent.common(node.extent)
        starts = node.owner == edge.source and common == _spot(corners[0])
        return starts or (node.owner == edge.target and common == _spot(corners[-1]))

    def _describe(self, thing: _Thing) -> str:
        if thing.kind == "piece":
            return self._nodes.describe_edge(thing.owner)
        if thing.kind == "label":
            return f"the label of {self._nodes.describe_edge(thing.owner)}"
        if thing.kind == "box":
            return self._nodes.describe(thing.owner)
        return f"the {thing.kind} of {self._nodes.describe(thing.owner)}"

    def _flaw(self, one: _Thing, verb: str, other: _Thing) -> Flaw:
        place = one.extent.common(other.extent).place()
        return Flaw(f"{self._describe(one)} {verb} {self._describe(other)} at {place}")

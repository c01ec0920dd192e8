"""Turning the drawing that the search found into rows, and finding a place in them for each edge's label."""

# build: interpreted

from itertools import pairwise

from core.layout.flow.grid import Grid, Item, join
from core.layout.flow.ranking import Ranking, refuse_if_too_long
from core.layout.flow.skeleton import Skeleton
from core.layout.flow.sweep import Sweep
from core.layout.flow.wiring import Wiring
from core.limits import Limits
from core.support.arrays import NONE
from core.support.deadline import checkpoint

_LEEWAY = 2  # The limit is meant for the shortest edges that there could be. Fewer crossings may need longer ones.


def rows_of(wiring: Wiring, sweep: Sweep, stacks_clusters: bool, limits: Limits) -> Grid:
    """Return the rows of a drawing. Its links cross no more often than its wires."""
    skeleton = Skeleton(sweep, None)
    ranking = Ranking(skeleton, stacks_clusters, True)
    refuse_if_too_long(ranking.length // _LEEWAY, limits)
    row_of = ranking.row
    columns: dict[int, list[tuple[int, Item]]] = {}  # by row
    items: dict[int, Item] = {}  # by vertex
    spans: dict[int, tuple[int, int]] = {}
    for position, vertex in enumerate(wiring.vertices):
        checkpoint()
        if vertex.kind != "top" and vertex.kind != "bottom":
            event = sweep.time[position]
            items[position] = Item(vertex.kind, vertex.owner, *vertex.size)
            columns.setdefault(row_of[event], []).append((skeleton.event_column[event], items[position]))
            if vertex.region is not None:
                _widen_spans(spans, [vertex.region, *wiring.hierarchy.ancestors(vertex.region)], row_of[event])

    stops: dict[int, list[Item]] = {wire: [] for wire in range(len(wiring.wires)) if wire not in wiring.borders}
    for piece in range(skeleton.piece_count):  # those of one wire come from the top downwards
        checkpoint()
        wire, lower = skeleton.wire[piece], skeleton.lower[piece]
        if wire == NONE:
            continue
        for row in range(row_of[skeleton.upper[piece]] + 1, row_of[lower] + 1 - skeleton.takes_row(lower)):
            if row not in columns:
                continue
            if wire in stops:
                stops[wire].append(Item("stop"))
                columns[row].append((skeleton.piece_column[piece], stops[wire][-1]))
                continue
            cluster, is_left = wiring.borders[wire]
            if spans[cluster][0] <= row <= spans[cluster][1]:
                columns[row].append((skeleton.piece_column[piece], Item("left" if is_left else "right", cluster)))

    grid = Grid([[item for _, item in sorted(columns[row], key=lambda pair: pair[0])] for row in sorted(columns)], {})
    _follow_plan_order(grid)
    grid.renumber()
    for loop in wiring.hanging_loops:
        _uncross(*(stops[wire] for wire in wiring.wires_of[loop]))
    for wire, between in stops.items():
        checkpoint()
        tail, head = wiring.wires[wire]
        grid.links[wire] = [join(wire, *pair) for pair in pairwise([items[tail], *between, items[head]])]
    for row_items in grid.rows:
        _sort_twins(wiring, row_items)
    grid.renumber()
    _place_labels(wiring, grid)
    return grid


def _widen_spans(spans: dict[int, tuple[int, int]], clusters: list[int], row: int) -> None:
    for cluster in clusters:
        first, last = spans.get(cluster, (row, row))
        spans[cluster] = min(first, row), max(last, row)


def _follow_plan_order(grid: Grid) -> None:
    """Mirror the drawing if more neighbouring boxes are then in the order of the plan."""
    pairs = [pair for row in grid.rows for pair in pairwise(item.owner for item in row if item.kind == "box")]
    if 2 * sum(left > right for left, right in pairs) <= len(pairs):
        return
    for row in grid.rows:
        row.reverse()
        for item in row:
            if item.is_border:
                item.kind = "left" if item.kind == "right" else "right"


def _sort_twins(wiring: Wiring, row: list[Item]) -> None:
    """Boxes with the same cluster and the same neighbours can change places freely, so they get the plan's order."""
    checkpoint()
    places: dict[object, list[int]] = {}
    for place, item in enumerate(row):
        if item.kind == "box":
            neighbours = [link.upper.item for link in item.above] + [link.lower.item for link in item.below]
            kind = wiring.hierarchy.parent[item.owner], *sorted((other.row, other.place) for other in neighbours)
            places.setdefault(kind, []).append(place)
    for twins in places.values():
        for place, item in zip(twins, sorted((row[place] for place in twins), key=lambda box: box.owner), strict=True):
            row[place] = item


def _uncross(left: list[Item], right: list[Item]) -> None:
    """Share out the stops of the two wires of a loop so that the first stays on the left."""
    for index in range(len(left)):
        if left[index].place > right[index].place:
            left[index], right[index] = right[index], left[index]


def _place_labels(wiring: Wiring, grid: Grid) -> None:
    """The label of a short edge needs a new row in its channel. A longer edge shares such a row, or uses a stop."""
    if not wiring.plain_labels:
        return
    spans = {item.owner: (item.row, item.row) for row in grid.rows for item in row if item.kind == "box"} | grid.spans
    channels = {edge: range(spans[upper][1], spans[lower][0]) for edge, (upper, lower) in wiring.plain_labels.items()}
    divided = {choices[0] for choices in channels.values() if len(choices) == 1}
    chosen: dict[int, dict[int, Item]] = {channel: {} for channel in divided}  # by channel and wire
    for edge, choices in channels.items():
        checkpoint()
        size = wiring.plan.edges[edge].label
        assert size is not None
        (wire,) = wiring.wires_of[edge]
        shared = [channel for channel in choices if channel in divided]
        if shared:
            channel = min(shared, key=lambda channel: abs(2 * channel - choices[0] - choices[-1]))
            chosen[channel][wire] = Item("label", edge, *size)
        else:
            links = grid.links[wire]
            stop = links[choices[len(choices) // 2] - links[0].upper.item.row].upper.item
            stop.kind, stop.owner, stop.width, stop.height = "label", edge, size.width, size.height
    for channel in sorted(divided, reverse=True):
        grid.rows.insert(channel + 1, _divide(grid, channel, chosen[channel]))
    grid.renumber()


def _divide(grid: Grid, channel: int, labels: dict[int, Item]) -> list[Item]:
    """Return a new row for a channel. It has the order of the row below, so that all crossings are above it."""
    row = []
    for item in grid.rows[channel + 1]:
        checkpoint()
        if item.is_border and grid.spans[item.owner][0] <= channel:
            row.append(Item(item.kind, item.owner))
        arriving, item.above = item.above, []
        for link in arriving:
            middle = labels.get(link.wire) or Item("stop")
            link.lower.item = middle
            middle.above.append(link)
            links = grid.links[link.wire]
            links.insert(links.index(link) + 1, join(link.wire, middle, item))
            row.append(middle)
    return row

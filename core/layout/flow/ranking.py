"""Giving each event of a drawing a row, so that the edges are short and the rows are few.

A crossing, and the top or bottom of a cluster, lies in the channel under the row whose number it has.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import TooLarge
from core.layout.flow.network import Network
from core.layout.flow.skeleton import Skeleton
from core.layout.flow.tension import Tension
from core.limits import Limits
from core.support.arrays import NONE, bucket_sort, filled, identity, largest, put

# The weight of each row that something spans.
_ROW_OF_EDGE: Final = 2
_ROW_OF_BORDER: Final = 1
_ROW_OF_DRAWING: Final = 4
_ROW_SHARED: Final = 12  # by the clusters at the two ends of an edge

_ROWS_PASSED_PER_BOX: Final = 50


@final
class Ranking:
    """The row of each event of a skeleton, counted from 1, and the weighted `length` of its wires and height.

    If it `stacks_clusters`, it tries to put a cluster wholly below those that its edges come from.
    """

    def __init__(self, skeleton: Skeleton, stacks_clusters: bool, is_final: bool) -> None:
        sweep, network = skeleton.sweep, skeleton.sweep.network
        self.skeleton: Final = skeleton
        rules = Tension(skeleton.root + 2)
        floor = skeleton.root + 1
        pairs = skeleton.precedences.items
        for pair in range(skeleton.precedences.size // 2):
            rules.require(pairs[2 * pair], pairs[2 * pair + 1], skeleton.takes_row(pairs[2 * pair + 1]))
        for event in range(skeleton.root):
            if skeleton.first_piece[event] == NONE:
                rules.require(event, floor, 0)
        rules.prefer(floor, skeleton.root, 0, _ROW_OF_DRAWING)
        for wire in range(network.wire_count):
            rules.prefer(sweep.time[network.head[wire]], sweep.time[network.tail[wire]], 0, _weight(network, wire))
            if stacks_clusters and network.borders_between[wire] > 0:
                upper, lower = network.outermost_ends(wire)
                rules.prefer(sweep.time[upper], sweep.time[lower], network.takes_row[lower], _ROW_SHARED)
        position = rules.solve()
        sweep.steps += rules.steps // 2 + 4 * len(rules.gap)

        self.row: Final = filled(skeleton.root, 0)
        for event in range(skeleton.root):
            put(self.row, event, position[event] - position[skeleton.root])
        if is_final:  # what is free to move goes to the top
            rise = rules.freedom(position, skeleton.root, True)
            for event in range(skeleton.root):
                put(self.row, event, self.row[event] - rise[event])
        self.length: i64 = _ROW_OF_DRAWING * largest(self.row)
        for wire in range(network.wire_count):
            length = self.row[sweep.time[network.head[wire]]] - self.row[sweep.time[network.tail[wire]]]
            self.length += length * _weight(network, wire)

    def order(self) -> vec[i32]:
        """Return the events row by row. A row goes from left to right, and a channel keeps its order."""
        skeleton = self.skeleton
        level, column = filled(skeleton.root, 0), filled(skeleton.root, 0)
        for event in range(skeleton.root):
            put(level, event, 2 * self.row[event] + 1 - skeleton.takes_row(event))
            put(column, event, skeleton.event_column[event] * skeleton.takes_row(event))
        by_column = bucket_sort(identity(skeleton.root), column, largest(column) + 1)
        return bucket_sort(by_column, level, largest(level) + 1)


def free_rows(network: Network) -> tuple[vec[i32], i64]:
    """Return the best row of each vertex if crossings did not matter, and their length, which no ranking beats."""
    ceiling, floor = network.vertex_count, network.vertex_count + 1
    rules = Tension(network.vertex_count + 2)
    for arc in range(len(network.tail)):
        rules.require(network.tail[arc], network.head[arc], network.takes_row[network.head[arc]])
    for wire in range(network.wire_count):
        rules.prefer(network.head[wire], network.tail[wire], 0, _weight(network, wire))
    for vertex in range(network.vertex_count):
        rules.require(ceiling, vertex, network.takes_row[vertex])
        rules.require(vertex, floor, 0)
    rules.prefer(floor, ceiling, 0, _ROW_OF_DRAWING)
    position = rules.solve()
    rows = filled(network.vertex_count, 0)
    for vertex in range(network.vertex_count):
        put(rows, vertex, position[vertex] - position[ceiling])
    length = _ROW_OF_DRAWING * largest(rows)
    for wire in range(network.wire_count):
        length += (rows[network.head[wire]] - rows[network.tail[wire]]) * _weight(network, wire)
    return rows, length


def refuse_if_too_long(length: i64, limits: Limits) -> None:
    """Refuse a ranking whose wires pass so many rows that the later steps would take too long."""
    most = _ROWS_PASSED_PER_BOX * limits.max_diagram_boxes
    if length // _ROW_OF_EDGE > most:
        raise TooLarge(
            f"As a flow, the edges would pass more than {most:,} rows of boxes in all, which is "
            f"{_ROWS_PASSED_PER_BOX} times PLANARIUM_MAX_DIAGRAM_BOXES. Use layout=orthogonal, or raise the setting."
        )


def _weight(network: Network, wire: i64) -> i64:
    return i64(_ROW_OF_BORDER) if network.is_border(wire) else i64(_ROW_OF_EDGE)

"""The y coordinates of the rows and the tracks, and the rectangles of the clusters and their titles.

The items of a row have their middles on one line. Below them come the bottoms of the clusters that end there, then the
tracks, and then the tops of the clusters that begin in the next row.
"""

# build: interpreted

import math
from bisect import bisect_left
from itertools import pairwise

from core.layout.flow.grid import Grid, Item
from core.layout.flow.spacing import ARROW_ROOM, PADDING, TITLE_MARGIN, TRACK_GAP, title_room
from core.model.plan import Plan, Rectangle, Side
from core.support.deadline import checkpoint


class Heights:
    """Sets every y in the grid. `frames` and `titles` are by cluster."""

    def __init__(self, plan: Plan, grid: Grid, track_counts: list[int], title_starts: dict[int, float]) -> None:
        self._plan = plan
        self._grid = grid
        self._least_gap = max(plan.spacing, plan.layer_spacing)
        self._track_counts = track_counts
        self._sides = {(item.owner, item.kind): item.x for row in grid.rows for item in row if item.is_border}

        # How far each cluster reaches above the middle of its first row, and below that of its last.
        self._rise: dict[int, float] = {}
        self._drop: dict[int, float] = {}

        # What the titles along a left or right side need more: above the tracks of a channel, or inside a bottom.
        self._extra_above_tracks = [0.0] * len(grid.rows)
        self._extra_drop = dict.fromkeys(grid.spans, 0.0)

        self._channels = [self._measure_channel(number) for number in range(len(grid.rows) - 1)]
        self._place_rows()
        upright = [
            cluster for cluster in grid.spans if title_room(plan, cluster, "left") or title_room(plan, cluster, "right")
        ]
        for cluster in reversed(upright):  # inner clusters come first
            self._make_room_along_side(cluster)
        self.frames = {cluster: self._frame(cluster) for cluster in grid.spans}
        self.titles = {cluster: self._title_along_side(cluster) for cluster in upright}
        for cluster, x in title_starts.items():
            frame, size = self.frames[cluster], plan.nodes[cluster].size
            margin = TITLE_MARGIN // 2
            y = frame.y + margin if plan.title_side == "top" else frame.y + frame.height - margin - size.height
            self.titles[cluster] = Rectangle(x, y, size.width, size.height)

    def _place_rows(self) -> None:
        rows = self._grid.rows
        y = self._reach(0, "top")
        for number, row in enumerate(rows):
            checkpoint()
            for item in row:
                item.y = y
            y += self._reach(number, "bottom") + self._extra_above_tracks[number]
            if number + 1 < len(rows):
                height, first_track = self._channels[number]
                for link in self._grid.channel(number):
                    link.y = y + first_track + TRACK_GAP * link.track
                y += height + self._reach(number + 1, "top")

    def _reach(self, number: int, side: Side) -> float:
        """Return how far a row reaches up or down, with the clusters that begin or end in it."""
        reach_of, end = (self._rise, 0) if side == "top" else (self._drop, 1)
        reaches = [0.0]  # one for the row, and one for each cluster that the scan is in
        for item in self._grid.rows[number]:
            if item.kind == "left":
                reaches.append(0)
                continue
            reach = max(item.height, item.loop_height) / 2
            if item.kind == "right":
                reach = reaches.pop()
                if self._grid.spans[item.owner][end] == number:
                    reach += PADDING + title_room(self._plan, item.owner, side)
                    reach += self._extra_drop[item.owner] if side == "bottom" else 0
                    reach_of[item.owner] = reach
            reaches[-1] = max(reaches[-1], reach)
        return math.ceil(reaches[0])

    def _measure_channel(self, number: int) -> tuple[int, int]:
        """Return the height of the channel below a row, and how far down in it the first track lies."""
        upper, lower = self._grid.rows[number : number + 2]
        padding_above = self._reach(number, "bottom") - _half_height(upper)
        padding_below = self._reach(number + 1, "top") - _half_height(lower)
        above, below = _clearance(upper, padding_above), _clearance(lower, padding_below)
        tracks = TRACK_GAP * max(self._track_counts[number] - 1, 0)
        if _holds_only_labels(upper) or _holds_only_labels(lower):
            needed = above + tracks + below if self._track_counts[number] else max(above, below)
            height = max(needed, math.ceil(self._least_gap / 2))
        else:
            between_boxes = self._plan.spacing + ARROW_ROOM - padding_above - padding_below
            height = math.ceil(max(above + tracks + below, between_boxes, self._least_gap))
        return height, above + (height - above - tracks - below) // 2

    def _frame(self, cluster: int) -> Rectangle:
        first, last = self._grid.spans[cluster]
        left, right = self._sides[cluster, "left"], self._sides[cluster, "right"]
        top = self._grid.rows[first][0].y - self._rise[cluster]
        return Rectangle(left, top, right - left, self._grid.rows[last][0].y + self._drop[cluster] - top)

    def _stretch_for_title(self, cluster: int) -> tuple[float, float]:
        """Return the first part of the title's side that no link crosses and that is long enough, or the longest."""
        frame = self._frame(cluster)
        x = self._sides[cluster, "left" if self._plan.title_side == "left" else "right"]
        ys = [frame.y, frame.y + frame.height]
        for number in range(*self._grid.spans[cluster]):
            checkpoint()
            ys += [link.y for link in self._grid.channel(number) if (link.upper.x < x) != (link.lower.x < x)]
        needed = self._plan.nodes[cluster].size.height + 2 * TITLE_MARGIN
        stretches = list(pairwise(sorted(ys)))
        can_grow = [stretch for stretch in stretches if self._holds_a_row(*stretch)]
        return max(can_grow, key=lambda stretch: min(stretch[1] - stretch[0], needed))

    def _holds_a_row(self, top: float, bottom: float) -> bool:
        return self._row_before(top) != self._row_before(bottom)

    def _row_before(self, y: float) -> int:
        return bisect_left(self._grid.rows, y, key=lambda row: row[0].y) - 1

    def _make_room_along_side(self, cluster: int) -> None:
        top, bottom = self._stretch_for_title(cluster)
        missing = math.ceil(self._plan.nodes[cluster].size.height + 2 * TITLE_MARGIN - (bottom - top))
        if missing <= 0:
            return
        row = self._row_before(bottom)
        if row == self._grid.spans[cluster][1]:
            self._extra_drop[cluster] += missing
        else:
            self._extra_above_tracks[row] += missing
        self._place_rows()

    def _title_along_side(self, cluster: int) -> Rectangle:
        frame, size = self.frames[cluster], self._plan.nodes[cluster].size
        margin = TITLE_MARGIN // 2
        x = frame.x + margin if self._plan.title_side == "left" else frame.x + frame.width - margin - size.width
        return Rectangle(x, self._stretch_for_title(cluster)[0] + TITLE_MARGIN, size.width, size.height)


def _holds_only_labels(row: list[Item]) -> bool:
    return all(item.kind not in ("box", "hidden") for item in row)


def _half_height(row: list[Item]) -> int:
    return math.ceil(max(max(item.height, item.loop_height) for item in row) / 2)


def _clearance(row: list[Item], padding: float) -> int:
    """Return the least distance between a track and a row, whose clusters reach `padding` beyond its boxes."""
    if _holds_only_labels(row):
        return TRACK_GAP
    if padding >= PADDING and all(item.kind != "hidden" for item in row):
        return PADDING
    return ARROW_ROOM

"""The horizontal tracks on which links cross a channel.

Two links must cross only if their ends are in different orders, and then once. Of two that run the same way, the one
that starts further ahead takes the higher track, which achieves that. Two that run opposite ways and overlap cross
once whichever is higher, so all that run one way go above all that run the other. What remains is that a higher link
may come down just where a lower one starts. Their vertical lines are then nudged apart.
"""

# build: interpreted

import math
from bisect import bisect_left, bisect_right

from core.layout.flow.grid import Grid, Link, Pin
from core.layout.flow.spacing import LINE_GAP, MOST_NUDGE, TRACK_GAP
from core.support.deadline import checkpoint


def assign_tracks(grid: Grid) -> list[int]:
    """Give each link that is not straight its track. Return the number of tracks below each row."""
    channels = [[link for link in grid.channel(row) if not link.is_straight] for row in range(len(grid.rows))]
    nudger = _Nudger(channels)
    groups = [_overlapping_groups(channel) for channel in channels]
    ordered = [[_from_top_to_bottom(group, nudger) for group in of_channel] for of_channel in groups]
    nudger.nudge()
    counts = []
    for of_channel in ordered:
        heights = [_stack(group) for group in of_channel]
        counts.append(max(heights, default=0))
        for group, height in zip(of_channel, heights, strict=True):
            for link in group:
                link.track += (counts[-1] - height) // 2
    return counts


def _span(link: Link) -> tuple[float, float]:
    return min(link.upper.x, link.lower.x), max(link.upper.x, link.lower.x)


def _overlapping_groups(links: list[Link]) -> list[list[Link]]:
    """Split the links where they leave a gap, which no nudges can close."""
    groups: list[list[Link]] = []
    end = -math.inf
    for link in sorted(links, key=_span):
        if _span(link)[0] > end + 2 * MOST_NUDGE:
            groups.append([])
        groups[-1].append(link)
        end = max(end, _span(link)[1])
    return groups


def _from_top_to_bottom(group: list[Link], nudger: "_Nudger") -> list[Link]:
    checkpoint()
    higher = sorted((link for link in group if link.upper.x < link.lower.x), key=lambda link: -link.upper.x)
    lower = sorted((link for link in group if link.upper.x > link.lower.x), key=lambda link: link.upper.x)
    if higher and lower:
        clashes, other_clashes = _clashes(higher, lower), _clashes(lower, higher)
        if len(other_clashes) < len(clashes):
            higher, lower, clashes = lower, higher, other_clashes
        nudger.clashing += clashes
    return higher + lower


def _clashes(higher: list[Link], lower: list[Link]) -> list[tuple[Link, Link]]:
    """Return the pairs in which the higher link comes down very near to where the lower one starts."""
    by_start = sorted(lower, key=lambda link: link.upper.x)
    starts = [link.upper.x for link in by_start]
    found = []
    for link in higher:
        place = bisect_left(starts, link.lower.x)
        for other in by_start[max(place - 1, 0) : place + 1]:
            if abs(other.upper.x - link.lower.x) < TRACK_GAP - 1:
                found.append((link, other))
    return found


def _stack(group: list[Link]) -> int:
    """Put each link below the earlier ones that it overlaps, midway in the room that it has. Return the height."""
    if len(group) == 1:
        return 1
    from_top, from_bottom = _pile(group), _pile(group[::-1])[::-1]
    height = max(from_top) + 1
    for link, above, below in zip(group, from_top, from_bottom, strict=True):
        link.track = (above + height - 1 - below) // 2
    return height


def _pile(links: list[Link]) -> list[int]:
    """Return the level at which each link comes to rest, if they are dropped in this order."""
    xs = sorted({x for link in links for x in _span(link)})
    skyline = [0] * len(xs)
    levels = []
    for link in links:
        checkpoint()
        left, right = _span(link)
        levels.append(max(skyline[bisect_right(xs, left - LINE_GAP + 1) : bisect_left(xs, right + LINE_GAP - 1)]))
        begin, end = bisect_left(xs, left), bisect_right(xs, right)
        skyline[begin:end] = [levels[-1] + 1] * (end - begin)
    return levels


class _Nudger:
    """Moves vertical lines a little. Each moves at most once, and never so far that any order changes."""

    def __init__(self, channels: list[list[Link]]) -> None:
        self.clashing: list[tuple[Link, Link]] = []
        self._channels = channels
        self._moved: set[Pin] = set()

    def nudge(self) -> None:
        """Move the two lines of each clash apart."""
        for higher, lower in self.clashing:
            self._move(_straight_run(higher, True))
            self._move(_straight_run(lower, False))

    def _move(self, run: list[tuple[Link, Pin]]) -> None:
        checkpoint()
        pins = [pin for _, pin in run]
        if pins[0] in self._moved:
            return
        self._moved.update(pins)
        reach = min(_leeway(link, pin) for link, pin in run)
        rivals = []  # the lines that come from the other side of a channel in which this one ends
        for link, pin in run:
            if not link.is_straight:
                channel = self._channels[link.upper.item.row]
                rivals += [other.lower.x if pin is link.upper else other.upper.x for other in channel]
        x = pins[0].x
        rivals = [rival for rival in rivals if abs(rival - x) < 2 * TRACK_GAP]

        def clearance(shift: float) -> float:
            return min([TRACK_GAP, *(abs(x + shift - rival) for rival in rivals)])

        # There are more shifts than rivals that near, so one of them is clear.
        steps = 1 + sum(abs(rival - x) <= reach for rival in rivals)
        shifts = [direction * reach * step / steps for step in range(steps + 1) for direction in (-1, 1)]
        shift = max(shifts, key=clearance)
        for pin in pins:
            pin.x = x + shift


def _straight_run(link: Link, downwards: bool) -> list[tuple[Link, Pin]]:
    """Return the pins, with their links, of the vertical line that starts at one end of a link that is not straight."""
    run = [(link, link.lower if downwards else link.upper)]
    while run[-1][1].item.kind in ("stop", "label"):
        item = run[-1][1].item
        link = item.below[0] if downwards else item.above[0]
        near, far = (link.upper, link.lower) if downwards else (link.lower, link.upper)
        run.append((link, near))
        if not link.is_straight:
            break
        run.append((link, far))
    return run


def _leeway(link: Link, pin: Pin) -> float:
    """Return how far a pin may move either way, even if its neighbours move towards it."""
    item = pin.item
    leeway: float = MOST_NUDGE
    if not link.is_straight:
        leeway = min(leeway, abs(link.upper.x - link.lower.x) / 4)
    if item.width and not pin.beside:
        leeway = min(leeway, (item.width / 2 - abs(pin.x - item.x)) / 2)
    for other in item.pins(pin is link.lower):
        if other is not pin:
            leeway = min(leeway, abs(other.x - pin.x) / 3)
    return leeway

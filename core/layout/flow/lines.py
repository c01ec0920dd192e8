"""Putting the stops of each wire on one vertical line, as far as the crossings allow, and each border of a cluster."""

# build: interpreted

from bisect import bisect_left

from core.layout.flow.grid import Grid, Item, Link
from core.support.deadline import checkpoint


def vertical_lines(grid: Grid) -> dict[Item, Item]:
    """Return, for each item, the highest item of the vertical line that it is bound to."""
    lines: dict[Item, Item] = {}
    borders: dict[tuple[str, int], Item] = {}
    for number, row in enumerate(grid.rows):
        checkpoint()
        for item in row:
            lines[item] = borders.setdefault((item.kind, item.owner), item) if item.is_border else item
        if number > 0:
            for link in _parallel_links(grid, number):
                lines[link.lower.item] = lines[link.upper.item]
    return lines


def _parallel_links(grid: Grid, number: int) -> list[Link]:
    """Return as many links from stop to stop, above this row, as cross neither each other nor a border."""
    compartment: dict[Item, int] = {}
    for row in grid.rows[number - 1 : number + 1]:
        count = 0
        for item in row:
            count += item.is_border and grid.spans[item.owner][0] < number <= grid.spans[item.owner][1]
            if item.kind in ("stop", "label"):
                compartment[item] = count
    # The longest rising subsequence of the lower ends.
    ends: list[Link] = []
    before: dict[Link, Link | None] = {}
    for link in grid.channel(number - 1):
        if compartment.get(link.upper.item, -1) == compartment.get(link.lower.item, -2):
            length = bisect_left(ends, link.lower.item.place, key=lambda end: end.lower.item.place)
            before[link] = ends[length - 1] if length else None
            ends[length : length + 1] = [link]
    found = []
    last = ends[-1] if ends else None
    while last is not None:
        found.append(last)
        last = before[last]
    return found

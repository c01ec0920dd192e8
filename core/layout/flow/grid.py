"""The drawing as rows of items, with links across the channels between the rows. Later steps fill in coordinates."""

# build: interpreted

from dataclasses import dataclass, field
from typing import Literal


@dataclass(eq=False, slots=True)
class Item:
    """Something in a row.

    A `stop` is where a wire passes the row, and a `label` is a stop with a size. The borders of a cluster are the items
    `left` and `right` in each of its rows. `owner` is a node or, for a label or a turn, an edge.
    """

    kind: Literal["box", "stop", "label", "turn", "hidden", "left", "right"]
    owner: int = -1
    width: float = 0
    height: float = 0
    above: list["Link"] = field(default_factory=list)  # from left to right
    below: list["Link"] = field(default_factory=list)
    row: int = 0
    place: int = 0  # in the row
    x: float = 0  # of the middle
    y: float = 0

    # What the loops of a box take up beside it.
    left_room: float = 0
    right_room: float = 0
    loop_height: float = 0

    @property
    def has_ports(self) -> bool:
        """Whether each link has a place of its own on the item. Otherwise all meet it in the middle."""
        return self.kind in ("box", "turn") or len(self.below) > 1

    @property
    def is_border(self) -> bool:
        """Whether this is the left or the right border of a cluster."""
        return self.kind in ("left", "right")

    def pins(self, at_top: bool) -> list["Pin"]:
        """Return the ends of the links above the item, or below it, from left to right."""
        return [link.lower for link in self.above] if at_top else [link.upper for link in self.below]


@dataclass(eq=False, slots=True)
class Pin:
    """An end of a link. If it is `beside` its box, to the left (-1) or right (1), the route turns into that side."""

    item: Item
    x: float = 0
    beside: int = 0


@dataclass(eq=False, slots=True)
class Link:
    """The part of a wire in one channel. If its ends differ in x, it runs across on a track."""

    wire: int
    upper: Pin
    lower: Pin
    track: float = 0  # counted from the top of the channel
    y: float = 0

    @property
    def is_straight(self) -> bool:
        """Whether it runs straight down."""
        return self.upper.x == self.lower.x


@dataclass
class Grid:
    """`links` has those of each wire, from the top downwards. `spans` has the first and last row of each cluster."""

    rows: list[list[Item]]
    links: dict[int, list[Link]]
    spans: dict[int, tuple[int, int]] = field(default_factory=dict)
    _borders: dict[tuple[int, int, str], Item] = field(default_factory=dict)

    def channel(self, row: int) -> list[Link]:
        """Return the links below a row, in the order of their upper ends."""
        return [link for item in self.rows[row] for link in item.below]

    def borders(self, cluster: int, at_top: bool) -> tuple[Item, Item]:
        """Return the left and the right border of a cluster in its first row, or in its last."""
        row = self.spans[cluster][0 if at_top else 1]
        return self._borders[cluster, row, "left"], self._borders[cluster, row, "right"]

    def is_end_at(self, item: Item, cluster: int, at_top: bool) -> bool:
        """Say whether the item is the hidden end of an edge that is cut off at this cluster's top, or its bottom."""
        if item.kind != "hidden" or item.owner != cluster or not (item.above if at_top else item.below):
            return False
        return item.row == self.spans[cluster][0 if at_top else 1]

    def renumber(self) -> None:
        """Tell each item where it is, and put its links in order. Repeated edges keep the order of the plan."""
        self.spans = {}
        for number, row in enumerate(self.rows):
            for place, item in enumerate(row):
                item.row, item.place = number, place
                if item.is_border:
                    self._borders[item.owner, number, item.kind] = item
                    self.spans[item.owner] = self.spans.get(item.owner, (number, number))[0], number
        for row in self.rows:
            for item in row:
                if len(item.above) > 1:
                    item.above.sort(key=lambda link: (link.upper.item.place, link.wire))
                if len(item.below) > 1:
                    item.below.sort(key=lambda link: (link.lower.item.place, link.wire))


def join(wire: int, upper: Item, lower: Item) -> Link:
    """Return a new link between two items, which know of it."""
    link = Link(wire, Pin(upper), Pin(lower))
    upper.below.append(link)
    lower.above.append(link)
    return link

"""The coordinates of vertices, where a file may have both x and y, and longitude and latitude.

The two kinds are never mixed, neither within a vertex nor between vertices. x and y win, unless longitude and
latitude place more of the vertices.
"""

import math
from typing import Final, final

from mypy_extensions import i64

from core.model.document import Attributes, Floats
from core.support.deadline import tick

LONGITUDES: Final = ("lon", "lng", "longitude")
LATITUDES: Final = ("lat", "latitude")
AXES: Final = frozenset(["x", "y", *LONGITUDES, *LATITUDES])


@final
class Positions:
    """Collects both kinds while a file is read. x and y go straight into the attributes."""

    def __init__(self, attributes: Attributes) -> None:
        self.attributes: Final = attributes
        self.longitudes: Final = Floats()
        self.latitudes: Final = Floats()

    def place(self, vertex: i64, x: float, y: float) -> None:
        """Set a vertex's x and y, unless one of them is NaN."""
        if not (math.isnan(x) or math.isnan(y)):
            self.attributes.x.put(vertex, x)
            self.attributes.y.put(vertex, y)

    def put(self, vertex: i64, name: str, value: float) -> None:
        """Set the one coordinate with this name. NaN, and a name that is not among `AXES`, are passed over."""
        if math.isnan(value):
            return
        if name == "x":
            self.attributes.x.put(vertex, value)
        elif name == "y":
            self.attributes.y.put(vertex, value)
        elif name in LONGITUDES:
            self.longitudes.put(vertex, value)
        elif name in LATITUDES:
            self.latitudes.put(vertex, value)

    def settle(self, size: i64) -> None:
        """Leave the kind that wins in the attributes."""
        attributes = self.attributes
        if len(self.longitudes.items) == 0:
            return
        if _placed(self.longitudes, self.latitudes, size) > _placed(attributes.x, attributes.y, size):
            attributes.x.items, attributes.y.items = self.longitudes.items, self.latitudes.items
            attributes.exact.clear()
            attributes.is_lon_lat = True


def _placed(x: Floats, y: Floats, size: i64) -> i64:
    count: i64 = 0
    for vertex in range(size):
        tick(vertex)
        count += i64(not (math.isnan(x.at(vertex)) or math.isnan(y.at(vertex))))
    return count

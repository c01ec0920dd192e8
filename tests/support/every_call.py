"""Calls of every operation and output in the table, on bodies of any size.

Nothing here names an operation. Each call is offered the bodies in turn, so a new operation is covered unasked.
"""

import functools
import json
import math
from itertools import combinations, pairwise

from core.errors import Refusal, TooLarge
from core.formats.hints import Hints
from core.limits import Limits
from service.call import Call
from service.operations import OPERATIONS


def _lattice(size):
    """Return the points and edges of a grid whose vertices, in their order, are a Hamiltonian cycle."""
    side = max(math.isqrt(size) // 2 * 2, 4)
    points = [(x, y if x % 2 == 0 else side - y) for x in range(side) for y in range(1, side)]
    points += [(x, 0) for x in reversed(range(side))]
    name = {point: index for index, point in enumerate(points)}
    beside = [((x, y), other) for x, y in points for other in ((x + 1, y), (x, y + 1)) if other in name]
    return points, [(name[one], name[other]) for one, other in beside]


def _own_json(points, edges):
    nodes = [{"id": index, "x": x, "y": y} for index, (x, y) in enumerate(points)]
    links = [{"source": one, "target": other, "weight": (one * 7919 + other) % 1009} for one, other in edges]
    return {"nodes": nodes, "edges": links}


def planar(size):
    return _own_json(*_lattice(size))


def nonplanar(size):
    points, edges = _lattice(size)
    far = [(len(points) * tenth // 10 + 2, len(points) * (tenth + 4) // 10 + 3) for tenth in (1, 2, 3)]
    return _own_json(points, edges + far)


def ordered_lists(size):
    points, edges = _lattice(size)
    lists = [[] for _ in points]
    for one, other in edges + [edge[::-1] for edge in edges]:
        lists[one].append(other)
    for (x, y), neighbors in zip(points, lists, strict=True):
        neighbors.sort(key=lambda other: -math.atan2(points[other][1] - y, points[other][0] - x))
    return {"adjacency": lists}


def elk(size):
    children = [{"id": f"n{index}", "width": 30, "height": 20} for index in range(size)]
    edges = [{"id": f"e{index}", "sources": [f"n{index // 2}"], "targets": [f"n{index}"]} for index in range(1, size)]
    return {"id": "root", "children": children, "edges": edges}


def polygons(size):
    def square(x, y):
        ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
        return {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [ring]}}

    return {"type": "FeatureCollection", "features": [square(x, y) for x, y in _lattice(size // 4)[0]]}


def hub(size):
    """A wheel has one vertex of high degree, and one long face."""
    return {"edges": [[vertex, other] for vertex in range(1, size) for other in (0, vertex % (size - 1) + 1)]}


def many_pieces(size):
    """Every second piece is a K5, and the others are paths."""
    pieces = [range(first, first + 5) for first in range(0, size - 4, 5)]
    edges = [combinations(piece, 2) if piece[0] % 2 else pairwise(piece) for piece in pieces]
    return {"edges": [edge for own in edges for edge in own]}


def repeats(size):
    """Each edge of a grid comes twice, and each vertex has a loop."""
    points, edges = _lattice(size // 2)
    return {"edges": [(vertex, vertex) for vertex in range(len(points))] + edges + edges}


BODIES = [planar, nonplanar, elk, polygons, ordered_lists]
AWKWARD_BODIES = [hub, many_pieces]


@functools.lru_cache(maxsize=8)
def body_of(kind, size):
    return json.dumps(kind(size), separators=(",", ":")).encode()


def answer(name, query, body):
    return Call(OPERATIONS[name], query.items(), Limits(), Hints()).answer(body).body


def with_answer(body, reply):
    """Return the request to /verify for a JSON body and its answer."""
    return body[:-1] + b"," + reply[1:]


def outputs():
    """Return each operation with each of its outputs, as a name and a query. /verify is reached through the answers."""
    names = [name for name in OPERATIONS if name != "verify"]
    return [
        (name, {"output": output} if output != "json" else {}) for name in names for output in OPERATIONS[name].outputs
    ]


def settings():
    """Return each operation with each value, other than the default, of each of its flags and choices."""
    found = []
    for name in (name for name in OPERATIONS if name != "verify"):
        for key, option in OPERATIONS[name].options.items():
            values = {"flag": [True, False], "choice": option.choices}.get(option.kind, [])
            found += [
                (name, {key: str(value).lower()}) for value in values if value != option.default and key != "output"
            ]
        found.append((name, {"edge_ids": "position"}))
    return found


def title(call):
    name, query = call
    return name + "".join(f"?{key}={value}" for key, value in query.items())


def is_accepted(name, query, kind):
    try:
        answer(name, query, body_of(kind, 36))
    except Refusal:
        return False
    return True


def accepted_bodies(name, query):
    """Return the planar and the nonplanar body, as far as the call takes them, or else the first other that it does."""
    accepted = [kind for kind in BODIES if is_accepted(name, query, kind)]
    assert accepted, "no body of support/every_call.py suits this call; add one"
    return [kind for kind in accepted if kind in (planar, nonplanar)] or accepted[:1]


def within_limits(size, shrink, attempt):
    """Call `attempt` with the size, and divide that by `shrink` as long as it is refused as too large."""
    while True:
        try:
            return attempt(size)
        except TooLarge:
            assert size > 100, "even a small body is too large"
            size //= shrink

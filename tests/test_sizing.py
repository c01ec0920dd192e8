"""The sizing rules of docs/operations.md hold for every operation and output: `make stress`."""

import functools
import json
from typing import NamedTuple

import msgspec
import numpy as np
import pytest
import requests

from core.limits import Limits
from harness import serving
from support import every_call, planted

pytestmark = [pytest.mark.stress, pytest.mark.usefixtures("compiled")]

SIZE = 200_000
IDLE_MEGABYTES = 50
SEARCH_MEGABYTES = 50
LIGHT = (300, 125)  # bytes for a vertex and for an edge
HEAVY = (550, 200)
PICTURE = (6_000, 4_000)
MORE_FOR_EDGE_IDS = (150, 150)
MORE_FOR_A_POINT_OF_A_MAP = 300
MORE_FOR_SPLIT_OR_SNAP = 250  # megabytes
DIAGRAM_MEGABYTES = 700
LIGHT_OPERATIONS = "planarity embedding st-numbering hamiltonian-embed book-embedding read outerplanarity coloring"
WITH_IDS = [call for call in every_call.settings() if "edge_ids" in call[1]]
MULTIGRAPHS = [call for call in every_call.settings() if "multigraph" in call[1]]


class Body(NamedTuple):
    data: bytes
    vertices: int
    edges: int
    points: int = 0  # of a map


def of_edges(edges):
    shuffled = planted.scrambled(edges, np.random.default_rng(0))
    return Body(json.dumps({"edges": shuffled.tolist()}, separators=(",", ":")).encode(), edges.max() + 1, len(edges))


def path(size):
    return np.column_stack([np.arange(size - 1), np.arange(1, size)])


def mesh(size):
    return planted.thinned_triangulation(size, np.random.default_rng(0), share=1)[0]


def nearly_planar(size):
    edges = mesh(size)
    return np.concatenate([edges, planted.far_edges(edges, 3, np.random.default_rng(0))])


def of_kind(kind, size):
    graph = kind(size)
    return Body(json.dumps(graph).encode(), size, len(graph["edges"]))


def with_long_labels(size):
    edges = [[f"{vertex:0>200}" for vertex in edge] for edge in path(size).tolist()]
    return Body(json.dumps({"edges": edges}).encode(), size, size - 1)


SHAPES = {
    "no edges": lambda size: Body(f"p edge {size} 0\n".encode(), size, 0),
    "path": lambda size: of_edges(path(size)),
    "triangulation": lambda size: of_edges(mesh(size)),
    "dense": lambda size: of_edges(np.random.default_rng(0).integers(size // 10, size=(3 * size, 2))),
    "nearly planar": lambda size: of_edges(nearly_planar(size)),
    "both diagonals": lambda size: of_edges(planted.kings_graph(int(size**0.5))),
    "many pieces": functools.partial(of_kind, every_call.many_pieces),
    "hub": functools.partial(of_kind, every_call.hub),
    "positions and weights": functools.partial(of_kind, every_call.planar),
    "repeats": functools.partial(of_kind, every_call.repeats),
    "long labels": with_long_labels,
}


@functools.lru_cache(maxsize=2)
def body_of(shape, size):
    return SHAPES[shape](size)


def megabytes_allowed(name, query, body, answer_bytes):
    if name in ("diagram", "explain") and body.vertices <= Limits().max_diagram_boxes:
        return IDLE_MEGABYTES + DIAGRAM_MEGABYTES
    per_vertex, per_edge = LIGHT if name in LIGHT_OPERATIONS.split() else HEAVY
    if query.get("output") == "svg" and body.vertices <= Limits().max_readable_vertices:
        per_vertex, per_edge = PICTURE
    if "edge_ids" in query or "multigraph" in query:
        per_vertex += MORE_FOR_EDGE_IDS[0]
        per_edge += MORE_FOR_EDGE_IDS[1]
    more = per_vertex * body.vertices + per_edge * body.edges + MORE_FOR_A_POINT_OF_A_MAP * body.points
    if name == "verify" or len(body.data) > 20 * (body.vertices + body.edges):
        more += 3 * len(body.data) + 3 * answer_bytes
    fixed = IDLE_MEGABYTES + (0 if name in LIGHT_OPERATIONS.split() else SEARCH_MEGABYTES)
    return fixed + (MORE_FOR_SPLIT_OR_SNAP if "split" in query or "snap" in query else 0) + more / 1e6


def post_within_the_rules(name, query, body):
    """A worker's peak cannot be reset, so each request gets a new server."""
    with serving(deadline_seconds=300) as server:
        reply = requests.post(f"{server.url}/{name}", params=query, data=body.data)
        peak = server.megabytes("VmHWM")
    allowed = megabytes_allowed(name, query, body, len(reply.content))
    print(f"\n  {every_call.title((name, query))}: {reply.status_code}, {peak:.0f} of {allowed:.0f} MB", end="")
    assert reply.status_code < 500
    assert peak <= allowed
    return reply


def post_and_verify(name, query, body):
    reply = post_within_the_rules(name, query, body)
    if reply.ok and "output" not in query and body.data.startswith(b"{"):
        post_within_the_rules("verify", query, body._replace(data=every_call.with_answer(body.data, reply.content)))


def is_picture(call):
    return call[1].get("output") == "svg" and call[0] not in ("diagram", "explain")


CALLS = [call for call in every_call.outputs() if not is_picture(call) or call[0] == "drawing"]
DIAGRAMS = [call for call in every_call.outputs() if call[0] == "diagram" and call[1].get("output") != "elk"]


@pytest.mark.parametrize("call", CALLS + WITH_IDS, ids=every_call.title)
@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape not in ("both diagonals", "repeats")])
def test_a_large_graph(shape, call):
    post_and_verify(*call, body_of(shape, SIZE))


@pytest.mark.parametrize("call", MULTIGRAPHS, ids=every_call.title)
def test_a_large_multigraph(call):
    post_and_verify(*call, body_of("repeats", SIZE))


@pytest.mark.parametrize("call", [call for call in CALLS if not call[1]], ids=every_call.title)
@pytest.mark.parametrize("shape", ["no edges", "triangulation", "nearly planar"])
def test_a_graph_at_the_default_limits(shape, call):
    """The longest answers are put together from several buffers, and must still be one JSON text."""
    reply = post_within_the_rules(*call, body_of(shape, Limits().max_vertices))
    assert "graph" in msgspec.json.decode(reply.content, type=dict[str, msgspec.Raw]) or reply.status_code >= 400


@pytest.mark.parametrize("call", list(filter(is_picture, every_call.outputs())), ids=every_call.title)
@pytest.mark.parametrize("shape", ["no edges", "triangulation", "both diagonals", "positions and weights"])
def test_a_picture_at_its_limit(shape, call):
    post_within_the_rules(*call, body_of(shape, Limits().max_readable_vertices))


@pytest.mark.parametrize("layout", ["orthogonal", "flow"])
@pytest.mark.parametrize(("shape", "size"), [("positions and weights", 5000), ("hub", 5000), ("hub", 700)])
@pytest.mark.parametrize("call", DIAGRAMS, ids=every_call.title)
def test_a_diagram_at_its_limits(call, shape, size, layout):
    """As a flow, the wheel of 700 boxes is just within the limit on the rows that edges pass."""
    post_within_the_rules(call[0], {**call[1], "layout": layout}, body_of(shape, size))


@pytest.mark.parametrize("query", [{}, {"output": "svg"}])
def test_an_explanation_at_its_limit(query):
    assert post_within_the_rules("explain", query, body_of("triangulation", Limits().max_explain_vertices)).ok


@pytest.mark.parametrize(
    "call",
    [("coloring", {"output": "geojson"}), ("dual", {"output": "geojson"}), ("dual", {"split": "true"})],
    ids=every_call.title,
)
def test_a_large_map(call):
    data = json.dumps(every_call.polygons(2 * SIZE), separators=(",", ":")).encode()
    squares = data.count(b"Polygon")
    assert post_within_the_rules(*call, Body(data, squares, 2 * squares, 5 * squares)).ok

"""The sizing rules of docs/operations.md hold for every operation and output: `make stress`."""

import functools
import json

import numpy as np
import pytest
import requests

from harness import serving
from support import every_call, planted

pytestmark = [pytest.mark.stress, pytest.mark.usefixtures("compiled")]

SIZE = 200_000
IDLE_MEGABYTES = 50
LIGHT = (250, 100)  # bytes for a vertex and for an edge
HEAVY = (400, 175)
MORE_FOR_EDGE_IDS = (150, 100)
LIGHT_OPERATIONS = "planarity embedding st-numbering hamiltonian-embed book-embedding read outerplanarity coloring"
WITH_IDS = [call for call in every_call.settings() if "edge_ids" in call[1]]


@functools.cache
def bodies():
    """Return graphs of few and of many edges for each vertex, each as its body, its vertices and its edges."""
    rng = np.random.default_rng(0)
    mesh = planted.thinned_triangulation(SIZE, rng, share=1)[0]
    graphs = {
        "path": np.column_stack([np.arange(SIZE - 1), np.arange(1, SIZE)]),
        "triangulation": mesh,
        "dense": rng.integers(SIZE // 10, size=(3 * SIZE, 2)),
        "nearly planar": np.concatenate([mesh, planted.far_edges(mesh, 3, rng)]),
    }
    found = {"no edges": (f"p edge {SIZE} 0\n".encode(), SIZE, 0)}
    for name, edges in graphs.items():
        body = json.dumps({"edges": planted.scrambled(edges, rng).tolist()}, separators=(",", ":")).encode()
        found[name] = (body, len(np.unique(edges)), len(edges))
    return found


def megabytes_allowed(name, query, vertices, edges):
    per_vertex, per_edge = LIGHT if name in LIGHT_OPERATIONS.split() else HEAVY
    if "edge_ids" in query:
        per_vertex += MORE_FOR_EDGE_IDS[0]
        per_edge += MORE_FOR_EDGE_IDS[1]
    return IDLE_MEGABYTES + (per_vertex * vertices + per_edge * edges) / 1e6


def post_within(megabytes, name, query, body):
    """A worker's peak cannot be reset, so each request gets a new server."""
    with serving(deadline_seconds=300) as server:
        reply = requests.post(f"{server.url}/{name}", params=query, data=body)
        peak = server.megabytes("VmHWM")
    print(f"\n  {every_call.title((name, query))}: {reply.status_code}, {peak:.0f} of {megabytes:.0f} MB", end="")
    assert reply.status_code < 500
    assert peak <= megabytes
    return reply


@pytest.mark.parametrize("call", every_call.outputs() + WITH_IDS, ids=every_call.title)
@pytest.mark.parametrize("shape", ["no edges", "path", "triangulation", "dense", "nearly planar"])
def test_memory(shape, call):
    (name, query), (body, vertices, edges) = call, bodies()[shape]
    reply = post_within(megabytes_allowed(name, query, vertices, edges), name, query, body)
    if reply.ok and not query and body.startswith(b"{"):
        with_answer = every_call.with_answer(body, reply.content)
        allowed = megabytes_allowed("verify", query, vertices, edges) + 2 * len(with_answer) / 1e6
        post_within(allowed, "verify", query, with_answer)

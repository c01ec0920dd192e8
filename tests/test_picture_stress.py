"""Pictures at their limits: `make stress`."""

import json
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import requests

import families
from core.limits import Limits
from harness import serving
from service.operations import OPERATIONS

pytestmark = [pytest.mark.stress, pytest.mark.usefixtures("compiled")]


def body_of(family, size):
    return json.dumps(family(size, np.random.default_rng(1)).tolist(), separators=(",", ":"))


def test_the_picture_of_the_largest_graph_keeps_to_the_sizing_rule_and_lets_probes_through():
    """The graph joins each vertex to the next three, which gives it the most edges that the limits allow."""
    size = Limits().max_vertices
    body = "".join(f"{vertex} {vertex - step}\n" for vertex in range(size) for step in (1, 2, 3) if step <= vertex)
    waits = []
    with serving(workers=1, deadline_seconds=300) as server, ThreadPoolExecutor() as pool:
        call = pool.submit(requests.post, f"{server.url}/drawing?output=svg", data=body)
        while not call.done():
            waits.append(requests.get(f"{server.url}/health").elapsed.total_seconds())
            time.sleep(0.05)
        reply, peak = call.result(), server.megabytes("VmHWM")
    print(f"answer {len(reply.content) / 1e6:.0f} MB, peak {peak:.0f} MB, longest wait of /health {max(waits):.2f} s")
    assert b'data-warnings="too-large-to-draw"' in reply.content[:1000]
    assert len(reply.content) < Limits().max_answer_bytes
    assert peak < 35 + 175 * 3 * size / 1e6
    assert max(waits) < 1


@pytest.mark.parametrize("name", [name for name in OPERATIONS if name not in ("verify", "explain", "diagram")])
def test_every_picture_of_20_000_vertices_is_within_the_deadline(api, name):
    family = {"hamiltonian-embed": families.wheel, "planarization": families.delaunay_far_edge}.get(name)
    body = body_of(family or families.delaunay, 20_000)
    began = time.process_time()
    reply = api.raw(f"/{name}?output=svg", body)
    print(f"{name}: {time.process_time() - began:.1f} s of CPU, {len(reply.data) / 1e6:.0f} MB")
    assert reply.status_code == 200, reply.text


@pytest.mark.parametrize("family", [families.maximal_planar, families.double_wheel, families.star, families.ladder])
def test_graphs_without_an_even_drawing_are_drawn_too(api, family):
    began = time.process_time()
    answer = api.quick("/drawing?layout=readable", body_of(family, 20_000))
    print(f"{family.__name__}: {time.process_time() - began:.1f} s of CPU, {answer.get('layout')}")
    assert answer["layout"] == "readable"

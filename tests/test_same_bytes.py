"""The compiled and the interpreted code give the same bytes, for every operation and each value of its options.

The calls follow from the service's own list of operations, so a new one is covered without a word here.
"""

import json
import os
import pickle
import random
import subprocess
import sys

import networkx as nx
import pytest

from service.operations import OPERATIONS
from support.api import ROOT, as_bytes

INTERPRETER = """
import pickle, sys
from service.app import create_app
from service.build import COMPILED

assert not COMPILED
client = create_app().test_client()
while True:
    try:
        path, body = pickle.load(sys.stdin.buffer)
    except EOFError:
        break
    reply = client.post(path, data=body, buffered=True)
    pickle.dump((reply.status_code, reply.data), sys.stdout.buffer)
    sys.stdout.buffer.flush()
"""
# Integers at the edges of 32 bits, of a double's exact range and of 64 bits, and doubles at the edges of their own.
INTEGERS = [0, -1, 2**31 - 1, 2**31, -(2**31) - 1, 2**53 - 1, 2**53, 2**53 + 1, 2**62, 2**63, -(2**63), 2**64, 10**30]
NUMBERS = [*INTEGERS, 0.1, -0.0, 5e-324, 1e-200, 1e154, 1.5e200, -1.7e308]
TRIANGLES = [
    [(2**53, 0), (2**53, 1), (2**53 + 1, 0)],
    [(2**63 - 1, 2**63 - 1), (2**63, 2**63 - 1), (2**63 - 1, 2**63)],
    [(0.3, 0.9), (2.4, 7.2), (1.3, 3.9)],
    [(0, 0), (10**154, 0), (0, 15 * 10**153)],
    [(0, 0), (1e200, 0), (0, 1e200)],
    [(0, 0), (5e-324, 0), (0, 5e-324)],
]


@pytest.fixture(scope="module")
def interpreted():
    """Posts to the checkout's own source, in another process."""
    command = [sys.executable, "-c", INTERPRETER]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    pipe = subprocess.PIPE
    with subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:

        def post(path, body):
            pickle.dump((path, body), process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)

        yield post


def body_with_numbers(graph, labels, points, weights):
    nodes = [{"id": label, "x": x, "y": y} for label, (x, y) in zip(labels, points, strict=True)]
    edges = [
        {"source": labels[u], "target": labels[v], "weight": weight}
        for (u, v), weight in zip(graph.edges(), weights, strict=True)
    ]
    return {"nodes": nodes, "edges": edges}


def with_positions(body):
    """The nodes' coordinates as an option, where integers stay exact."""
    return body | {"positions": [{"vertex": node["id"], "x": node["x"], "y": node["y"]} for node in body["nodes"]]}


def bodies():
    rng = random.Random(1)
    with_repeats = nx.MultiGraph([(0, 1), (1, 2), (2, 0), (0, 1), (2, 2), (2, 3), (3, 0)])
    for graph in (nx.wheel_graph(6), nx.complete_bipartite_graph(3, 3), nx.gnm_random_graph(8, 17, 1), with_repeats):
        points = nx.planar_layout(graph) if nx.is_planar(graph) else nx.circular_layout(graph)
        weights = [rng.choice(NUMBERS) for _ in graph.edges()]
        yield body_with_numbers(graph, rng.sample(INTEGERS, len(graph)), [points[v].tolist() for v in graph], weights)
    for _ in range(2):
        points = [rng.sample(NUMBERS, 2) for _ in range(5)]
        weights = [2**53 + rng.randrange(3) for _ in range(10)]
        yield body_with_numbers(nx.complete_graph(5), ["ä", "a b", '"', "東", 7], points, weights)
    for corners in TRIANGLES:
        yield body_with_numbers(nx.cycle_graph(3), "abc", corners, [1, 2, 3])


def queries(api, name):
    """No option, then each flag both ways and each value of each choice. The formats have tests of their own."""
    (operation,) = [each for each in api.client.get("/").json["operations"] if each["path"] == f"/{name}"]
    yield ""
    for field in operation["fields"]:
        if field["name"] not in ("input", "header", "strict"):
            values = ["true", "false"] if field["kind"] == "flag" else field.get("choices", [])
            yield from (f"{field['name']}={value}" for value in values)
        if field["name"] == "seed":
            yield f"seed={2**31 - 1}"
        if field["name"] == "edge_ids":
            yield "edge_ids=position"


@pytest.mark.parametrize("name", [name for name in OPERATIONS if name != "verify"])
def test_an_operation_and_the_verification_of_its_answers(compiled, api, interpreted, name):
    def same_reply(path, body):
        reply = api.raw(path, body)
        assert (reply.status_code, reply.data) == interpreted(path, as_bytes(body)), f"{path} {json.dumps(body)}"
        assert reply.status_code < 500, f"{path} {json.dumps(body)}"
        return reply

    answered, verified = 0, set()
    calls = [(query, body) for body in bodies() for query in queries(api, name)]
    if "positions" in OPERATIONS[name].options:
        calls += [("", with_positions(body)) for body in bodies()]
    for query, body in calls:
        reply = same_reply(f"/{name}?{query}", body)
        answered += reply.status_code == 200
        if reply.mimetype == "application/json" and reply.data not in verified:
            verified.add(reply.data)
            same_reply(f"/verify?{query if query.startswith('coordinates') else ''}", reply.json | body)
    assert answered > 0

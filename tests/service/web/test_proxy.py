"""Two replicas behind nginx, with the shipped configuration. Only its addresses and paths are changed."""

import http.client
import json
import os
import signal
import socket

import pytest
import requests

import families
from harness import serving
from service.problems import KINDS
from support.wire import Load, family_body, nginx_before


@pytest.fixture
def fleet(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nginx")
    with serving(workers=2) as one, serving(workers=2) as other, nginx_before(one, other, folder) as proxy:
        yield proxy, one, other


def test_a_killed_worker_and_a_stopped_replica(compiled, fleet):
    proxy, one, other = fleet
    calls = [
        ("/planarity", family_body(families.toroidal_grid, 100)),
        ("/embedding", family_body(families.delaunay, 20_000)),
        ("/st-numbering", family_body(families.wheel, 2000)),
        ("/batch/embedding", b"D~{\nC~\n" * 3000),
        ("/drawing", family_body(families.grid, 25)),
    ]
    with Load(proxy.url, calls, clients=8) as kill:
        kill.let_pass(150)
        os.kill(one.workers()[0], signal.SIGKILL)
        kill.let_pass(150)
    with Load(proxy.url, calls, clients=8) as stop:
        stop.let_pass(150)
        other.process.send_signal(signal.SIGTERM)
        assert other.process.wait(30) == 0
        stop.let_pass(150)
    print(f"worker killed: {dict(kill.counts)}; replica stopped: {dict(stop.counts)}")
    assert set(kill.counts) <= {"right", "cut"}
    assert set(stop.counts) == {"right"}
    assert len(one.workers()) == 2


def test_large_answers_are_compressed(fleet):
    reply = requests.post(f"{fleet[0].url}/embedding", data=family_body(families.grid, 400))
    assert (reply.headers["Content-Encoding"], reply.json()["planar"]) == ("gzip", True)


def refusal(proxy, head):
    """Send the head of a request. Check that the reply is a problem that a page may read, and return its headers."""
    with socket.create_connection(("127.0.0.1", proxy.port), timeout=30) as client:
        client.sendall(f"{head}\r\nHost: test\r\n\r\n".encode())
        with http.client.HTTPResponse(client) as reply:
            reply.begin()
            problem = json.loads(reply.read())
    assert KINDS[problem["type"].removeprefix("/problems/")][:2] == (reply.status, problem["title"])
    assert (problem["status"], reply.headers["Content-Type"]) == (reply.status, "application/problem+json")
    assert reply.headers.get_all("Access-Control-Allow-Origin") == ["*"]
    (request_id,) = reply.headers.get_all("X-Request-ID")
    return reply.status, request_id


def test_the_proxys_own_refusals_are_problems_with_an_id(fleet):
    proxy, *replicas = fleet
    post = "POST /planarity HTTP/1.1\r\nX-Request-ID: mine"
    assert refusal(proxy, f"{post}\r\nContent-Length: {1 << 30}") == (413, "mine")
    assert refusal(proxy, f"{post}\r\nContent-Length: x") == (400, "mine")
    assert refusal(proxy, f"{post}\r\nCookie: {'a' * 9000}") == (431, "mine")
    assert refusal(proxy, f"POST /planarity?s={'a' * 9000} HTTP/1.1")[0] == 414
    assert refusal(proxy, "TRACE / HTTP/1.1")[0] == 405
    status, made_up = refusal(proxy, "GET /metrics HTTP/1.1\r\nX-Request-ID: <b>")
    assert (status, len(made_up)) == (404, 32)
    for replica in replicas:
        replica.process.terminate()
        replica.process.wait(30)
    assert refusal(proxy, post) == (503, "mine")


def test_a_replicas_answer_keeps_its_own_headers(fleet):
    headers = {"X-Request-ID": "mine", "Origin": "https://example.org"}
    for body in ("1 2", "{"):
        reply = requests.post(f"{fleet[0].url}/planarity", data=body, headers=headers)
        assert reply.headers["X-Request-ID"] == "mine"
        assert "Access-Control-Allow-Origin" not in reply.headers

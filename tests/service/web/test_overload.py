"""Deadlines, queues, slow clients and stopping, against gunicorn."""

import contextlib
import http.client
import json
import select
import signal
import socket

import pytest
import requests

import families
from harness import serving
from support.api import TRIANGLE, samples
from support.wire import Load, connect, family_body, reply_on, wait_until

pytestmark = pytest.mark.usefixtures("compiled")


def in_flight(server):
    return samples(requests.get(f"{server.url}/metrics").text, "planarium_requests_in_flight")


def test_the_deadline_ends_work_and_the_worker_lives_on():
    with serving(deadline_seconds=0.02) as server:
        workers = server.workers()
        for path, size in (("embedding", 500_000), ("drawing", 1500)):
            reply = requests.post(f"{server.url}/{path}", data=family_body(families.grid, size))
            assert (reply.status_code, reply.json()["type"]) == (503, "/problems/deadline-exceeded")
        assert requests.post(f"{server.url}/planarity", json=TRIANGLE).json()["planar"]
        assert server.workers() == workers


def test_at_four_times_capacity_there_are_only_right_answers_and_429s():
    calls = [("/embedding", family_body(family, 30_000)) for family in (families.delaunay, families.toroidal_grid)]
    with serving(workers=2, max_queue=1) as server:
        with Load(server.url, calls, clients=16) as load:
            load.let_pass(60)
            assert requests.post(f"{server.url}/planarity", json=TRIANGLE).ok  # small bodies have their own lane
        print(f"four times capacity: {dict(load.counts)}")
        assert set(load.counts) == {"right", 429}
        wait_until(lambda: in_flight(server) == 0)


def test_a_full_queue_says_when_to_retry():
    body = family_body(families.toroidal_grid, 200).ljust(2 << 20)
    slow = "/planarization?effort=100"
    head = f"Content-Length: {len(body)}"
    with (
        serving(max_queue=0) as server,
        connect(server, head, body, slow) as one,
        connect(server, head, body, slow) as other,
    ):
        (refused,) = select.select([one, other], [], [], 30)[0]  # either may have reached the lane first
        with http.client.HTTPResponse(refused) as reply:
            reply.begin()
        assert (reply.status, reply.headers["Retry-After"]) == (429, "1")


def test_stalled_clients_get_408_and_starve_nobody():
    with serving(stall_seconds=3, max_queue=0) as server:
        stalled = [connect(server, "Content-Length: 100000000", b"1 2\n") for _ in range(100)]
        stalled.append(socket.create_connection(("127.0.0.1", server.port), timeout=30))
        stalled[-1].sendall(b"POST /planarity HTTP/1.1\r\nHo")
        assert requests.post(f"{server.url}/planarity", data=b"1 2\n" * 100_000).ok
        assert select.select(stalled, [], [], 0)[0] == []
        assert {reply_on(client)[0] for client in stalled} == {408}


def test_pipelined_requests_are_answered_in_order():
    bodies = [b"".join(b"0 %d\n" % leaf for leaf in range(1, size)) for size in range(2, 40)]
    head = b"POST /planarity HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n"
    with serving() as server, socket.create_connection(("127.0.0.1", server.port), timeout=30) as client:
        client.sendall(b"".join(head % len(body) + body for body in bodies))
        client.shutdown(socket.SHUT_WR)
        with client.makefile("rb") as replies:
            assert [json.loads(line)["graph"]["edges"] for line in replies if line[:1] == b"{"] == [*range(1, 39)]


def test_busy_clients_give_up_their_threads_to_one_that_waits():
    with serving(max_connections=2) as server, Load(server.url, [("/planarity", b"1 2\n")], clients=2) as load:
        load.let_pass(20)
        assert requests.post(f"{server.url}/planarity", json=TRIANGLE, timeout=10).ok


def test_a_trickle_gets_408():
    with serving(stall_seconds=0.5) as server:
        client = connect(server, "Content-Length: 1000")
        for _ in range(100):
            if not select.select([client], [], [], 0.1)[0]:
                client.sendall(b" ")
        assert reply_on(client)[1]["type"] == "/problems/request-timeout"


def test_on_sigterm_ready_fails_and_requests_finish():
    with serving(drain_seconds=1.5) as server:
        client = connect(server, "Content-Length: 8", b"1 2\n")
        wait_until(lambda: in_flight(server) == 1)
        server.process.send_signal(signal.SIGTERM)
        wait_until(lambda: requests.get(f"{server.url}/ready").status_code == 503)
        assert requests.get(f"{server.url}/health").ok
        with contextlib.suppress(requests.ConnectionError):
            wait_until(lambda: not requests.get(f"{server.url}/health", timeout=5).ok)
        client.sendall(b"2 3\n")
        assert reply_on(client)[1]["graph"]["edges"] == 2
        assert server.process.wait(20) == 0

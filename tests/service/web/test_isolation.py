"""No request harms another: lanes, callers who leave, idle connections and the backstop, against gunicorn."""

import json
import re
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

import families
from harness import clean_environment, free_port, running, serving
from support.api import TRIANGLE, samples
from support.wire import connect, family_body, nginx_before, reply_on, wait_until

pytestmark = pytest.mark.usefixtures("compiled")

SLOW = "/planarization?effort=100"
TORUS = family_body(families.toroidal_grid, 200)  # with SLOW, more work than any test waits for
STUCK_SERVER = """
import dataclasses, re, sys
from service import cli
from service.operations import coloring
from service.web import backstop
backstop._PATIENCE_SECONDS = float(sys.argv.pop())
coloring.OPERATION = dataclasses.replace(coloring.OPERATION, answer=lambda *_: re.fullmatch("(a+)+b", "a" * 40))
cli.main()
"""


def metric(server, name):
    return samples(requests.get(f"{server.url}/metrics").text, f"planarium_{name}")


def begin_slow_work(server, body=TORUS, path=SLOW):
    client = connect(server, f"Content-Length: {len(body)}", body, path)
    wait_until(lambda: metric(server, "requests_in_flight") >= 1)
    return client


def stuck_server(patience):
    port = free_port()
    command = [sys.executable, "-P", "-c", STUCK_SERVER, "serve", f"--port={port}", "--workers=1", str(patience)]
    return running(command, port, clean_environment())


@pytest.mark.parametrize(
    "body",
    [
        pytest.param(b"graph { a [ " + b"/* " * 100_000, id="open comments"),
        pytest.param("ö,a\n".encode() + b"".join(b"n%d,n%d\n" % (n, n + 1) for n in range(500_000)), id="one umlaut"),
        pytest.param(("[" + ",".join(f"[{n}e16000,1]" for n in range(1, 60_001)) + "]").encode(), id="exponents"),
        pytest.param(b"\xef\xbb\xbf" * 400_000 + b"a b", id="byte-order marks"),
        pytest.param(
            b"strict graph { subgraph A {%s} x" % b" ".join(b"%d" % n for n in range(100))
            + b"--subgraph A{}" * 20_000
            + b"}",
            id="repeated subgraph",
        ),
    ],
)
def test_awkward_bodies_end_by_themselves_in_little_memory(body):
    with serving(deadline_seconds=1, wrapper=["prlimit", f"--data={2 << 30}"]) as server:
        workers = server.workers()
        reply = requests.post(f"{server.url}/planarity", data=body, timeout=30)
        assert reply.status_code in (200, 400, 413, 422) or reply.json()["type"] == "/problems/deadline-exceeded"
        assert server.workers() == workers
        assert server.megabytes("VmHWM") < 500


@pytest.mark.parametrize(("path", "body"), [(SLOW, TORUS), ("/drawing", b":~~??Bo??")], ids=["search", "sparse6"])
def test_a_small_call_overtakes_slow_work_from_a_small_body(path, body):
    with serving() as server, begin_slow_work(server, body, path) as slow:
        assert requests.post(f"{server.url}/planarity", data="a b", timeout=20).json()["planar"]
        slow.setblocking(False)
        with pytest.raises(BlockingIOError):
            slow.recv(1)


def test_work_for_a_caller_who_has_gone_stops():
    with serving(deadline_seconds=100) as server:
        begin_slow_work(server).close()
        wait_until(lambda: metric(server, "requests_in_flight") == 0, 10)
        wait_until(lambda: "abandoned" in server.log.read_text())


def test_a_caller_who_has_only_finished_sending_is_answered():
    body = family_body(families.grid, 300_000)
    with serving() as server:
        client = connect(server, f"Content-Length: {len(body)}", body)
        client.shutdown(socket.SHUT_WR)
        assert reply_on(client)[1]["planar"]


def test_a_slow_reader_does_not_use_up_a_batchs_deadline():
    with serving(deadline_seconds=2) as server:
        with requests.post(f"{server.url}/batch/embedding", data=b"C~\n" * 50_000, stream=True) as reply:
            time.sleep(2.5)
            last = json.loads(reply.content.splitlines()[-1])
        assert (last["index"], last.get("planar")) == (49_999, True)


def test_idle_connections_neither_crash_a_worker_nor_hold_up_sigterm():
    with serving(wrapper=["prlimit", "--nofile=1024"], drain_seconds=0, stall_seconds=60) as server:
        workers = server.workers()
        idle = [socket.create_connection(("127.0.0.1", server.port)) for _ in range(600)]
        try:
            assert requests.post(f"{server.url}/planarity", json=TRIANGLE, timeout=20).ok
            assert server.workers() == workers
            server.process.send_signal(signal.SIGTERM)
            assert server.process.wait(15) == 0
        finally:
            for connection in idle:
                connection.close()


def test_work_without_checkpoints_costs_one_worker_and_is_reported():
    with stuck_server(0.5) as server:
        with pytest.raises(requests.ConnectionError):
            requests.post(f"{server.url}/coloring", data="a b", timeout=30)
        assert requests.post(f"{server.url}/planarity", data="a b", timeout=30).ok
        assert metric(server, "stuck_workers_total") == 1
        assert re.search(r"worker stuck.*re/__init__", server.log.read_text())


def test_nginx_does_not_replay_stuck_work(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nginx")
    with stuck_server(4) as one, stuck_server(4) as other, nginx_before(one, other, folder) as proxy:
        assert requests.post(f"{proxy.url}/coloring", data="a b", timeout=60).status_code == 503
        with ThreadPoolExecutor(2) as pool:
            assert sum(pool.map(lambda server: metric(server, "stuck_workers_total"), (one, other))) == 1

"""Two replicas behind nginx, with the shipped configuration. Only its addresses and paths are changed."""

import os
import signal

import pytest
import requests

import families
from harness import serving
from support.wire import Load, connect, family_body, nginx_before, reply_on


@pytest.fixture
def fleet(tmp_path_factory, compiled):
    folder = tmp_path_factory.mktemp("nginx")
    with serving(workers=2) as one, serving(workers=2) as other, nginx_before(one, other, folder) as proxy:
        yield proxy, one, other


def test_a_killed_worker_and_a_stopped_replica(fleet):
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


def test_the_proxys_own_refusals_are_problems(fleet):
    proxy, *replicas = fleet
    assert reply_on(connect(proxy, f"Content-Length: {1 << 30}"))[1]["type"] == "/problems/too-large"
    assert requests.get(f"{proxy.url}/metrics").json()["status"] == 404
    for replica in replicas:
        replica.process.terminate()
        replica.process.wait(30)
    assert requests.post(f"{proxy.url}/planarity", data="1 2").json()["status"] == 503

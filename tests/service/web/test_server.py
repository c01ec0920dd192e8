"""End to end, against gunicorn."""

import json
import socket
import subprocess

import networkx as nx
import pytest
import requests

from harness import serving
from service import __version__
from service.operations import OPERATIONS
from support.api import K33, SPEC, TRIANGLE, body_of, conforming, program, samples
from support.graphs import near_planar
from support.judges import assert_answer
from support.wire import connect, reply_on, wait_until


@pytest.fixture(scope="module")
def strict():
    with serving(max_body_bytes=1000, token="sesame", cors_origins="https://example.org") as running:
        yield running


AUTHORIZED = {"Authorization": "Bearer sesame"}


def test_health_says_that_the_core_is_compiled(server, compiled):
    assert requests.get(f"{server.url}/health").json() == {
        "status": "ok",
        "version": __version__,
        "compiled": True,
    }


def test_random_graphs_over_http(server, rng):
    for _ in range(40):
        graph = near_planar(30, rng)
        reply = requests.post(f"{server.url}/embedding", json=body_of(graph))
        answer = conforming("/embedding", 200, reply.headers["Content-Type"], reply.content)
        assert assert_answer(graph, answer) == nx.is_planar(graph)


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("graph", [nx.dodecahedral_graph(), nx.Graph(K33)], ids=["planar", "not planar"])
def test_every_process_gives_the_same_bytes(server, api, operation, graph):
    body = body_of(nx.relabel_nodes(graph, "vertex number {}".format), odd_cycle=[])
    reply = requests.post(f"{server.url}/{operation}", json=body)
    conforming(f"/{operation}", 200, reply.headers["Content-Type"], reply.content)
    assert reply.content == api.raw(f"/{operation}", body).data


def test_the_specification_is_served_from_the_package(server):
    assert f"version: {__version__}" in requests.get(f"{server.url}/openapi.yaml").text


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_specification_lists_each_option(name):
    listed = SPEC["paths"][f"/{name}"]["post"]["parameters"]
    assert {
        entry.get("name") or SPEC["components"]["parameters"][entry["$ref"].rpartition("/")[2]]["name"]
        for entry in listed
    } == set(OPERATIONS[name].parameters)


@pytest.mark.parametrize(
    ("headers", "start"),
    [("Content-Length: 12", b"1 2\n2 3\n"), ("Transfer-Encoding: chunked", b"8\r\n1 2\n2 3\n\r\n")],
)
def test_a_body_that_is_cut_short_is_refused(server, headers, start):
    client = connect(server, headers, start)
    client.shutdown(socket.SHUT_WR)
    status, problem = reply_on(client)
    assert (status, problem["type"]) == (400, "/problems/unreadable-body")


@pytest.mark.parametrize("send", [bytes, lambda body: iter([body[:600], body[600:]])], ids=["plain", "chunked"])
def test_the_limit_on_bodies(strict, send):
    def status(size):
        return requests.post(f"{strict.url}/planarity", data=send(b"1 2\n".ljust(size)), headers=AUTHORIZED).status_code

    assert [status(1000), status(1001), status(20_000_000)] == [200, 413, 413]


def test_a_promise_of_too_much_is_refused_unread(server):
    assert reply_on(connect(server, f"Content-Length: {1 << 40}"))[0] == 413


def test_broken_http_is_a_problem_too(server):
    assert reply_on(connect(server, "Content-Length: x"))[1]["type"] == "/problems/bad-request"
    assert reply_on(connect(server, "Transfer-Encoding: chunked", b"zz\r\n"))[0] == 400


@pytest.mark.parametrize("path", [*OPERATIONS, "batch/planarity"])
def test_every_operation_needs_the_token(strict, path):
    for header in ("", "Bearer", "Bearer sesam", "Basic sesame", "Bearer s\xe9same"):
        reply = requests.post(f"{strict.url}/{path}", json=TRIANGLE, headers={"Authorization": header})
        assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")
    assert requests.post(
        f"{strict.url}/{path}?pages=[]" if path == "verify" else f"{strict.url}/{path}",
        json=TRIANGLE,
        headers=AUTHORIZED,
    ).ok


@pytest.mark.parametrize("path", ["", "health", "ready", "metrics", "docs", "openapi.yaml", "static/api.js"])
def test_probes_and_docs_stay_open(strict, path):
    assert requests.get(f"{strict.url}/{path}").status_code == 200


def test_cors_is_only_for_the_origins_configured(server, strict):
    def allowed(target, origin):
        reply = requests.options(f"{target.url}/planarity", headers={"Origin": origin})
        return reply.headers.get("Access-Control-Allow-Origin")

    assert allowed(strict, "https://example.org") == "https://example.org"
    assert allowed(strict, "https://example.com") is allowed(server, "https://example.org") is None


def test_one_log_line_without_the_graph_or_the_token(strict):
    headers = {**AUTHORIZED, "X-Request-ID": "trace-17"}
    reply = requests.post(f"{strict.url}/st-numbering?s=private", json=[["private", "b"]], headers=headers)
    assert reply.headers["X-Request-ID"] == "trace-17"
    wait_until(lambda: "trace-17" in strict.log.read_text())
    log = strict.log.read_text()
    (line,) = [line for line in map(json.loads, log.splitlines()) if line.get("request_id") == "trace-17"]
    assert (line["operation"], line["status"], line["vertices"], line["edges"]) == ("st-numbering", 200, 2, 1)
    assert "private" not in log
    assert "sesame" not in log


def test_a_request_id_that_is_markup_is_replaced(server):
    assert len(requests.get(f"{server.url}/health", headers={"X-Request-ID": '"<b>'}).headers["X-Request-ID"]) == 32


def test_metrics_add_up_over_the_workers():
    with serving(workers=2) as server:
        for index in range(60):
            requests.post(f"{server.url}/planarity", json=TRIANGLE)
            requests.get(f"{server.url}/unknown-{index}")
        wait_until(lambda: server.log.read_text().count('"request"') >= 121)
        metrics = requests.get(f"{server.url}/metrics").text
    assert samples(metrics, 'planarium_requests_total{operation="planarity",status="200"') == 60
    assert samples(metrics, 'planarium_request_duration_seconds_count{operation="planarity"') == 60
    assert samples(metrics, 'planarium_refusals_total{problem="not-found"') == 60
    assert samples(metrics, "planarium_graph_edges_sum") == 180
    assert samples(metrics, "planarium_requests_in_flight") == 0
    assert "unknown" not in metrics


def test_a_file_in_a_form(server, tmp_path):
    (tmp_path / "k5.g6").write_text("D~{\n")
    command = [program("curl"), "-s", "-F", f"file=@{tmp_path}/k5.g6", f"{server.url}/planarity"]
    assert json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["certificate"]["type"] == "K5"
    files = {"file": ("a.csv", "x,a,b\r\ny,b,c\r\n")}
    answer = requests.post(f"{server.url}/read", files=files, data={"columns": "2,3", "header": "false"}).json()
    assert answer["edges"] == [["a", "b"], ["b", "c"]]
    assert requests.post(f"{server.url}/read", files={"one": "a b", "other": "c d"}).status_code == 422


@pytest.mark.parametrize("settings", [{}, {"token": "sesame"}])
def test_the_start_line_says_whether_a_token_is_required(settings):
    with serving(**settings) as server:
        assert f'"token_required":{json.dumps(bool(settings))}' in server.log.read_text()

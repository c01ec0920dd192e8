"""`keep` and `--keep` return records as they were sent, and the command streams every batch."""

import gzip
import json
import os
import select
import subprocess
import sys

import networkx as nx
import pytest
import requests

from core.errors import Flaw, Refusal
from core.formats.hints import Hints
from core.limits import Limits
from harness import PLANARIUM, clean_environment
from service import cli
from service.batch.answering import Batch
from service.batch.pieces import pieces_of_stream
from service.call import Call
from service.operations import OPERATIONS
from support.api import K5, program
from support.graphs import atlas

K4_LINE, K5_LINE = b"C~\n", b"D~{\n"
K4_CODE = bytes([4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0])
K5_CODE = bytes([5, *(number for vertex in range(1, 6) for number in [*({1, 2, 3, 4, 5} - {vertex}), 0])])
K5_JSON = json.dumps({"edges": [*K5, [0, "é"]]}, ensure_ascii=False)

# what is sent, and what keep=yes and keep=no return
STREAMS = {
    "graph6": (b"C~\nD~{\n\n:An\n", b"C~\n:An\n", b"D~{\n"),
    "line ends": (b" C~ \r\nD~{\r\r\nBw\rD~{\nC~", b" C~ \r\nBw\rC~", b"D~{\r\r\nD~{\n"),
    "a header": (b">>graph6<<D~{\nC~\n", b">>graph6<<C~\n", b">>graph6<<D~{\n"),
    "a byte-order mark": (b"\xef\xbb\xbfC~\nD~{\n", b"\xef\xbb\xbfC~\n", b"\xef\xbb\xbfD~{\n"),
    "UTF-16": tuple(text.encode("utf-16") for text in ("C~\r\nD~{\r\n", "C~\r\n", "D~{\r\n")),
    "Windows-1252": (f"[[1, 2]]\n{K5_JSON}\n".encode("cp1252"), b"[[1, 2]]\n", f"{K5_JSON}\n".encode("cp1252")),
    "plantri": (
        b"4 bcd,adc,abd,acb\n5 bcde,acde,abde,abce,abcd\n",
        b"4 bcd,adc,abd,acb\n",
        b"5 bcde,acde,abde,abce,abcd\n",
    ),
    "planar_code": tuple(b">>planar_code<<" + codes for codes in (K5_CODE + K4_CODE * 2, K4_CODE * 2, K5_CODE)),
    "nothing": (b"", b"", b""),
}


def run(*arguments, stdin=b"", **settings):
    command = [PLANARIUM, *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, env=clean_environment(**settings), timeout=120)


def start(*arguments):
    pipe = subprocess.PIPE
    return subprocess.Popen([PLANARIUM, *arguments], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0)


def streamed(blocks, keep):
    """What the command makes of a stream that arrives in these blocks."""
    batch = Batch(Call(OPERATIONS["planarity"], [], Limits(), Hints()), keep, lambda error: None)
    output = b""
    for piece in pieces_of_stream(iter(blocks), Hints(), Limits()):
        batch.turn_to(piece)
        while not batch.is_done():
            output += batch.next_chunk()
    return output


@pytest.mark.parametrize(("sent", "yes", "no"), STREAMS.values(), ids=STREAMS)
def test_records_come_back_as_they_were_sent(api, sent, yes, no):
    for word, expected in (("yes", yes), ("no", no)):
        reply = api.raw(f"/batch/planarity?keep={word}", sent)
        assert (reply.status_code, reply.data) == (200, expected)


@pytest.mark.parametrize("name", [name for name in STREAMS if name != "nothing"])
def test_it_does_not_matter_where_a_stream_is_cut(api, name):
    sent = STREAMS[name][0]
    sent += sent * 5 if name in ("graph6", "plantri", "planar_code", "a header") else b""
    for keep, query in ((True, "keep=yes"), (None, "")):
        expected = api.raw(f"/batch/planarity?{query}", sent).data
        assert b"problem" not in expected
        for size in range(1, 40):
            assert streamed([sent[at : at + size] for at in range(0, len(sent), size)], keep) == expected


def is_outerplanar(graph):
    return nx.is_planar(nx.compose(graph, nx.star_graph(["apex", *graph])))


def has_hamiltonian_cycle(graph):
    return any(len(cycle) == len(graph) for cycle in nx.simple_cycles(graph))


@pytest.mark.parametrize(
    ("operation", "judge"),
    [
        ("planarity", nx.is_planar),
        ("embedding", nx.is_planar),
        ("outerplanarity", is_outerplanar),
        ("hamiltonian-embed", lambda graph: nx.is_planar(graph) and has_hamiltonian_cycle(graph)),
    ],
    ids=["planarity", "embedding", "outerplanarity", "hamiltonian"],
)
def test_the_graphs_on_six_vertices_against_networkx(api, operation, judge):
    lines = {nx.to_graph6_bytes(graph, header=False): judge(graph) for graph, _ in atlas() if len(graph) == 6}
    for word, wanted in (("yes", True), ("no", False)):
        kept = api.raw(f"/batch/{operation}?keep={word}", b"".join(lines)).data
        assert kept == b"".join(line for line, verdict in lines.items() if verdict == wanted)


def test_one_graphs_obstacle_does_not_condemn_the_next(api):
    k6_without_a_matching = nx.to_graph6_bytes(nx.octahedral_graph(), header=False)
    assert api.raw("/batch/planarity?keep=yes", b"E~~w\nC~\nD~{\nD~w\n" + k6_without_a_matching).data == (
        b"C~\nD~w\n" + k6_without_a_matching
    )


def test_a_proof_that_there_is_no_numbering_is_a_no(api):
    assert api.raw("/batch/st-numbering?keep=no", b"C~\nC?\n").data == b"C?\n"


@pytest.mark.parametrize("vertices", [7, pytest.param(9, marks=pytest.mark.stress)])
@pytest.mark.parametrize(("word", "flags", "jobs"), [("yes", "-q", 1), ("no", "-qv", 2)])
def test_the_same_bytes_as_planarg(vertices, word, flags, jobs):
    graphs = subprocess.check_output([program("nauty-geng"), "-qh", str(vertices)])
    expected = subprocess.check_output([program("nauty-planarg"), flags], input=graphs)
    done = run("planarity", "--keep", word, "--jobs", jobs, "-", stdin=graphs)
    assert (done.returncode, done.stderr, done.stdout) == (0, b"", expected)


def test_a_proof_is_checked_although_it_is_not_written(api, monkeypatch):
    from core.questions import verdicts

    def reject(graph, verdict):
        raise Flaw("damaged")

    if not verdicts.__file__.endswith(".py"):
        pytest.skip("a compiled call cannot be replaced")
    monkeypatch.setattr(verdicts, "check_verdict", reject)
    assert "failed its own check" in api.post("/batch/planarity?keep=yes", K4_LINE, 500)["detail"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_command_names_what_it_cannot_judge_and_goes_on(jobs):
    done = run("planarity", "--keep=yes", "--jobs", jobs, "-", stdin=b"C~\n\nD~\n[[1, null]]\nBw\n")
    assert (done.returncode, done.stdout) == (2, b"C~\nBw\n")
    assert [line[:18] for line in done.stderr.splitlines()] == [b"planarium: Line 3:", b"planarium: Line 4:"]


def test_planar_code_that_is_cut_short_is_named():
    done = run("planarity", "--keep=yes", "-", stdin=b">>planar_code<<" + K4_CODE + K4_CODE[:-1])
    assert (done.returncode, done.stdout) == (2, b">>planar_code<<" + K4_CODE)
    assert b"Record 2: The planar_code ends too early" in done.stderr


def test_over_http_what_cannot_be_judged_is_a_problem_or_breaks_the_stream(api, server):
    assert api.post("/batch/planarity?keep=no", b"C~\nD~\n", 400)["errors"][0]["line"] == 2
    long_line = b"[[1, 2]]" + b" " * 200_000 + b"\n"
    reply = requests.post(f"{server.url}/batch/planarity?keep=yes", data=long_line + b"D~\nC~\n", stream=True)
    received = []
    with pytest.raises(requests.exceptions.ChunkedEncodingError):
        received.extend(reply.iter_content(None))
    assert json.loads(b"".join(received).removeprefix(long_line))["errors"][0]["line"] == 2


@pytest.mark.parametrize(
    "path", ["batch/planarity?keep=maybe", "batch/planarity?keep=yes&keep=no", "planarity?keep=yes"]
)
def test_a_wrong_keep_is_refused(api, path):
    assert api.post(f"/{path}", K4_LINE, 422)["errors"][0]["parameter"] == "keep"


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(("flag", "answer"), [("--keep=yes", K4_LINE), ("--batch", b'"planar":true')])
def test_each_answer_comes_before_the_input_ends_and_a_closed_pipe_ends_it_quietly(jobs, flag, answer):
    with start("planarity", flag, "--jobs", jobs, "-") as command:
        for _ in range(3):
            command.stdin.write(K4_LINE)
            assert select.select([command.stdout], [], [], 60)[0]
            assert answer in command.stdout.readline()
        command.stdout.close()
        command.stdin.write(K4_LINE)
        assert command.wait(60) == 141
        assert command.stderr.read() == b""  # this ends only once every process has


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_limit_on_bytes_holds_for_a_record_and_not_for_the_stream(jobs):
    stream = K4_LINE * 1000
    done = run("planarity", "--keep=yes", "--jobs", jobs, "-", stdin=gzip.compress(stream) * 2, max_body_bytes=100)
    assert (done.returncode, done.stdout) == (0, stream * 2)
    done = run("planarity", "--keep=yes", "--jobs", jobs, "-", stdin=K4_LINE + b"~" * 200, max_body_bytes=100)
    assert (done.returncode, done.stdout) == (2, K4_LINE)
    assert b"PLANARIUM_MAX_BODY_BYTES" in done.stderr


def test_an_archive_is_refused_as_a_whole():
    with pytest.raises(Refusal, match="archive"):
        streamed([b"PK\x03\x04" + bytes(100)], True)


def test_a_file_can_be_filtered_in_place(tmp_path):
    file = tmp_path / "graphs.g6"
    file.write_bytes((K4_LINE + b" " * 40_000 + K5_LINE) * 5)
    assert cli.main(["planarity", "--keep=yes", str(file), "-o", str(file)]) == 0
    assert (file.read_bytes(), os.listdir(tmp_path)) == (K4_LINE * 5, ["graphs.g6"])


def peak_megabytes(vertices, jobs):
    """Of the largest process of the filter, and the number of graphs that it kept."""
    measure = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)"
    )
    command = [sys.executable, "-c", measure, PLANARIUM, "planarity", "--keep=yes", f"--jobs={jobs}", "-"]
    with subprocess.Popen([program("nauty-geng"), "-q", str(vertices)], stdout=subprocess.PIPE) as geng:
        done = subprocess.run(command, stdin=geng.stdout, capture_output=True, check=True)
    return int(done.stderr) / 1024, done.stdout.count(b"\n")


@pytest.mark.stress
@pytest.mark.parametrize("jobs", [1, 2])
def test_twelve_million_graphs_take_no_more_memory_than_a_quarter_of_a_million(compiled, jobs):
    (small, of_nine), (large, of_ten) = peak_megabytes(9, jobs), peak_megabytes(10, jobs)
    print(f"--jobs {jobs}: {small:.1f} MB for 9 vertices, {large:.1f} MB for 10")
    assert (of_nine, of_ten) == (79_853, 1_140_916)  # OEIS A005470
    assert large < small + 1

import json
import os
import pty
import subprocess
import sys

import pytest

import families
from harness import PLANARIUM, clean_environment
from service import __version__
from service.cli import main
from service.operations import OPERATIONS
from support.api import K5, TRIANGLE, as_bytes
from support.wire import family_body


def run(*arguments, stdin=b"", **settings):
    return subprocess.run(
        [PLANARIUM, *map(str, arguments)],
        input=as_bytes(stdin),
        capture_output=True,
        env=clean_environment(**settings),
    )


def test_version():
    assert run("--version").stdout.decode() == f"planarium {__version__}\n"


@pytest.mark.parametrize("operation", OPERATIONS)
def test_the_same_bytes_as_over_http(api, operation):
    body = {"edges": TRIANGLE, "pages": [TRIANGLE, []]}
    result = run(operation, "-", stdin=body)
    assert (result.returncode, result.stdout) == (0, api.raw(f"/{operation}", body).data)


@pytest.mark.parametrize("flags", [["--no-faces"], ["--faces=false"], ["--faces", "false"]])
def test_flags(flags):
    assert "faces" not in json.loads(run("embedding", *flags, "-", stdin=TRIANGLE).stdout)


@pytest.mark.parametrize(
    ("arguments", "stdin", "status"),
    [
        (["planarity", "-"], K5, 1),
        (["st-numbering", "-s", "1", "--t", "2", "-"], "1 2\n2 3\n", 1),
        (["hamiltonian-embed", "-"], "1 2\n2 3\n", 1),
        (["planarity", "-"], "{", 2),
        (["planarity", "no such file"], "", 2),
        (["planarity", "--algorithm", "x", "-"], K5, 2),
        (["planarity", "--batch", "-"], "C~\nC~\n", 0),
        (["planarity", "--batch", "-"], "D~{\nC~\n", 1),
        (["planarity", "--batch", "-"], "D~\nD~{\n", 2),
    ],
)
def test_exit_status(arguments, stdin, status):
    result = run(*arguments, stdin=stdin)
    assert result.returncode == status
    assert b"Traceback" not in result.stderr


def test_files_in_and_out(tmp_path):
    graph, answer, picture = tmp_path / "graph.dot", tmp_path / "answer.json", tmp_path / "out.svg"
    graph.write_text("graph { a -- b -- c -- a }")
    assert run("drawing", graph, "-o", picture).returncode == run("embedding", graph, "-o", answer).returncode == 0
    assert picture.read_text().startswith("<svg")
    assert json.loads(run("verify", graph, "--proof", answer).stdout)["valid"]
    assert run("verify", "-", "--proof", answer, stdin="a b\nb c\n").returncode == 1


def test_progress_shows_on_a_terminal_only():
    assert run("planarity", "--batch", "-", stdin="C~\n").stderr == b""
    screen, terminal = pty.openpty()
    subprocess.run(
        [PLANARIUM, "planarity", "--batch", "-"],
        input=b"C~\nD~{\n",
        stdout=subprocess.DEVNULL,
        stderr=terminal,
    )
    assert b"2 of 2 graphs, 1 yes" in os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)


def test_jobs_keep_the_order_and_the_numbers_of_lines(api):
    body = b">>graph6<<\n" + b"C~\n\nD~{\r\n[[1, 2]]\n" * 3000 + b"D~{\n" * 9000 + b"D~\nC~"
    result = run("planarity", "--batch", "--jobs", 3, "-", stdin=body)
    assert (result.returncode, result.stdout) == (2, api.raw("/batch/planarity", body).data)


def test_a_long_search_shows_its_progress_and_writes_csv(tmp_path, compiled):
    graph, kept = tmp_path / "graph.json", tmp_path / "kept.csv"
    graph.write_bytes(family_body(families.toroidal_grid, 400))
    screen, terminal = pty.openpty()
    subprocess.run([PLANARIUM, "planar-subgraph", "--effort=2", graph, "-o", kept], stderr=terminal, check=True)
    os.write(terminal, b"end")
    assert b"Search: " in os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
    assert kept.read_text().startswith("source,target\n")
    assert run("planarity", kept).returncode == 0


def test_a_bad_setting_stops_the_start():
    result = run("serve", max_edges="many")
    assert result.returncode == 2
    assert b"PLANARIUM_MAX_EDGES must be a whole number" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "name", "start", "warning"),
    [
        (["drawing"], "x.SVG", b"<svg", ""),
        (["planar-subgraph"], "x.csv", b"source,target", ""),
        (["planarity"], "x.json.gz", b"\x1f\x8b", ""),
        (["planarity"], "answer", b"{", ""),
        (["planarity", "--keep=yes"], "x.g6", b"C~", ""),
        (["planarity", "--batch"], "x.ndjson", b"{", ""),
        (["planarity"], "x.g6", b"{", "written as json"),
        (["drawing"], "x.tex", b"{", "drawing can write: json, svg"),
        (["planarity"], "x.geojson", b"{", "written as json"),
        (["drawing", "--output=svg"], "x.png", b"<svg", "written as svg"),
        (["drawing", "--batch"], "x.svg", b"{", "written as json"),
        (["planarity", "--keep=yes"], "x.json", b"C~", "written as graph6"),
    ],
)
def test_a_file_holds_what_its_name_says_or_the_command_says_otherwise(
    tmp_path, capsys, arguments, name, start, warning
):
    (tmp_path / "graph").write_text("C~\n")
    assert main([*arguments, str(tmp_path / "graph"), "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / name).read_bytes().startswith(start)
    said = capsys.readouterr().err
    assert warning in said if warning else said == ""


@pytest.mark.parametrize("arguments", [["serve"], ["planarity", "--batch", "--jobs=2", "-"]])
def test_without_fork_the_command_names_windows(monkeypatch, capsys, arguments):
    monkeypatch.delattr(os, "fork")
    assert main(arguments) == 2
    assert "Windows" in capsys.readouterr().err


@pytest.mark.parametrize("flags", [[], ["--algorithm=vertices", "--no-certificate", "--strict"]])
def test_one_small_graph_loads_no_large_library(flags):
    script = f"import sys; from service.cli import main; main(['planarity', *{flags}, '-']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-P", "-c", script], input="1 2\n", text=True).split()
    assert {"flask", "marshmallow", "multiprocessing", "numpy", "shapely", "core.layout"} & set(loaded) == set()


def test_the_service_loads_shapely_only_for_a_map():
    script = "import sys; from service.app import create_app; create_app(); print(*sys.modules)"
    assert {"numpy", "shapely"} & set(
        subprocess.check_output([sys.executable, "-P", "-c", script], text=True).split()
    ) == set()

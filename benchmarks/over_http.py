"""Whole calls to a real server, proof checks included."""

import json
import re
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import networkx as nx

import families
import peers
import real_graphs
from harness import PLANARIUM, serving
from measuring import (
    FAMILIES,
    best_of,
    body_of,
    generated,
    graph_of,
    in_turns,
    median_ratio,
    ms,
    name_of,
    networkx_service,
    poster,
    table,
)

EMBEDDING = "/embedding?faces=false"


def calls() -> str:
    rows, ratios = [], []
    with serving() as server:

        def measure(edges: families.Edges) -> tuple[str, float]:
            pairs = edges.tolist()
            post, suite = (
                poster(server, EMBEDDING, body_of(pairs)),
                partial(_load_and_embed, int(edges.max()) + 1, pairs),
            )
            ours, theirs = in_turns(7, post, suite)
            return ms(median(ours)), median_ratio(theirs, ours)

        for family in FAMILIES:
            results = measure(generated(family, 100_000)), measure(graph_of(family, 100_000)[0])
            ratios.append([ratio for _, ratio in results])
            rows.append([name_of(family), *(cell for time, ratio in results for cell in (time, f"{ratio:.2f}"))])
        in_order, shuffled = (f"**{geometric_mean(column):.2f}**" for column in zip(*ratios, strict=True))
        rows.append(["**geometric mean**", "", in_order, "", shuffled])
        for name, edges in real_graphs.in_file_order().items():
            milliseconds, ratio = measure(edges)
            rows.append([name, milliseconds, f"{ratio:.2f}", "", ""])
    return table(["Graph", "In order, ms", "C suite ÷ ours", "Shuffled, ms", "C suite ÷ ours"], rows)


def _load_and_embed(size: int, pairs: peers.Pairs) -> float:
    return sum(peers.c_suite(size, pairs)[:2])


def small() -> str:
    body = body_of(graph_of(families.delaunay, 50)[0].tolist())
    with (
        serving() as ours,
        networkx_service(1) as theirs,
        networkx_service(1, "service.web.worker.Worker") as on_our_worker,
        tempfile.NamedTemporaryFile("w", suffix=".lua") as script,
    ):
        script.write(f"wrk.method = 'POST'\nwrk.body = '{body.decode()}'\n")
        script.flush()
        targets = {
            "Planarium": ours.url + EMBEDDING,
            "networkx service": f"{theirs.url}/embedding",
            "empty Flask route": f"{theirs.url}/health",
            "empty Flask route, on Planarium's worker": f"{on_our_worker.url}/health",
        }
        seconds = best_of(4, *(partial(_seconds_per_request, script.name, url) for url in targets.values()))
    rows = [[name, f"{1 / each:,.0f}", f"{each / seconds[0]:.2f}"] for name, each in zip(targets, seconds, strict=True)]
    return table(["Service", "Requests a second", "Ours ÷ this"], rows)


def _seconds_per_request(script: str, url: str) -> float:
    report = subprocess.run(
        ["wrk", "-t1", "-c8", "-d3s", "-s", script, url], capture_output=True, text=True, check=True
    ).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)
    return 1 / float(re.findall(r"Requests/sec:\s*(\S+)", report)[0])


def operations() -> str:
    body = body_of(graph_of(families.delaunay, 1_000_000)[0].tolist())
    paths = "embedding planarity st-numbering dual triangulation outerplanarity coloring decomposition drawing"
    measured = {}
    for path in [*paths.split(), "embedding?algorithm=branches", "embedding?algorithm=vertices"]:
        with serving() as server:
            measured[path] = *best_of(2, poster(server, f"/{path}", body)), server.megabytes("VmHWM")
    rows = [
        [f"`/{path}`", ms(seconds), f"{seconds / measured['embedding'][0]:.2f}", f"{peak:.0f}"]
        for path, (seconds, peak) in measured.items()
    ]
    return table(["Call", "ms", "÷ `/embedding`", "MB at the peak"], rows)


def growth() -> str:
    shapes = [families.cycle, families.ladder, families.two_hubs, families.wheel, families.thinned_delaunay]
    paths, rows = ("/embedding", "/embedding?algorithm=vertices", "/decomposition"), []
    with serving() as server:
        for family in [*shapes, families.nested_series_parallel]:
            bodies = [body_of(graph_of(family, size)[0].tolist()) for size in (100_000, 1_000_000)]
            rows.append([name_of(family)])
            for path in paths:
                small, large = (best_of(2, poster(server, path, body))[0] for body in bodies)
                rows[-1].append(f"{ms(large)} ({large / small:.0f})")
    return table(["Graph", *(f"`{path}`" for path in paths)], rows)


def inputs() -> str:
    pairs = graph_of(families.delaunay, 100_000)[0].tolist()

    def lines(template: str) -> str:
        return "".join(template.format(u + 1, v + 1) for u, v in pairs)

    bodies = {
        "JSON": body_of(pairs),
        "JSON, names as strings": body_of([[f"node-{u}", f"node-{v}"] for u, v in pairs]),
        "JSON, multiples of 2^32": body_of([[u << 32, v << 32] for u, v in pairs]),
        "JSON, a common prefix of 40 bytes": body_of([[f"{u:/>45}", f"{v:/>45}"] for u, v in pairs]),
        "JSON, edges as objects": body_of([{"source": u, "target": v} for u, v in pairs]),
        "node-link JSON": json.dumps(nx.node_link_data(nx.Graph(pairs), edges="links")).encode(),
        "edge list": lines("{} {}\n").encode(),
        "CSV": ("from,to\n" + lines("{},{}\n")).encode(),
        "DIMACS": (f"p edge 100000 {len(pairs)}\n" + lines("e {} {}\n")).encode(),
        "DOT": ("graph {\n" + lines("{} -- {};\n") + "}").encode(),
        "GML": ("graph [\n" + lines("edge [ source {} target {} ]\n") + "]").encode(),
        "GraphML": ("<graphml><graph>" + lines('<edge source="{}" target="{}"/>') + "</graph></graphml>").encode(),
    }
    with serving() as server:
        posts = [poster(server, EMBEDDING, body) for body in bodies.values()]
        # Each is sent twice and timed once: after a large body the worker gives memory back, and the next call pays.
        seconds = in_turns(4, *(post for post in posts for _ in range(2)))[1::2]
    rows = [
        [name, ms(median(each)), f"{median_ratio(each, seconds[0]):.2f}"]
        for name, each in zip(bodies, seconds, strict=True)
    ]
    return table(["Body", "ms", "÷ JSON"], rows)


def batch() -> str:
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        file = Path(folder, "nine.g6")
        subprocess.run(["nauty-geng", "-q", "9", file], check=True)

        def command(jobs: int) -> float:
            return _seconds_of(PLANARIUM, "planarity", "--batch", f"--jobs={jobs}", "-o", "/dev/null", file)

        runs = {
            "`nauty-planarg`": partial(_seconds_of, "nauty-planarg", "-q", file, "/dev/null"),
            "`/batch/planarity`": poster(server, "/batch/planarity", file.read_bytes()),
            "the same, `certificate=false`": poster(server, "/batch/planarity?certificate=false", file.read_bytes()),
            "`planarium planarity --batch`": partial(command, 1),
            "the same, `--jobs 2`": partial(command, 2),
        }
        seconds = best_of(3, *runs.values())
    rows = [[name, ms(each), f"{seconds[0] / each:.2f}"] for name, each in zip(runs, seconds, strict=True)]
    return table(["274,668 graphs", "ms", "planarg ÷ this"], rows)


def _seconds_of(*command: str | Path) -> float:
    began = time.perf_counter()
    assert subprocess.run(command, check=False).returncode < 2
    return time.perf_counter() - began

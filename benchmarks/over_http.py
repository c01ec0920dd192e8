"""Whole calls to a real server, proof checks included."""

import re
import subprocess
import tempfile
from functools import partial
from statistics import geometric_mean, median

import families
import peers
import real_graphs
from harness import serving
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
    """A call against the C suite as a library, which is loaded by a Python loop and checks and writes nothing."""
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
    """Requests of 50 vertices, against networkx behind Flask and against a route that does nothing."""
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
        ["wrk", "-t1", "-c8", "-d2s", "-s", script, url], capture_output=True, text=True, check=True
    ).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)
    return 1 / float(re.findall(r"Requests/sec:\s*(\S+)", report)[0])


def operations() -> str:
    """The time and the memory of each operation at 1,000,000 vertices."""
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
    """How the time grows from 100,000 to 1,000,000 vertices, on shapes that could make it quadratic."""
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

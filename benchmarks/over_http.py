"""Whole calls to a real server, proof checks included."""

import re
import subprocess
import tempfile
import time
from functools import partial
from itertools import product
from pathlib import Path
from statistics import geometric_mean, median

import families
import peers
from harness import Server, serving
from measuring import (
    FAMILIES,
    best_of,
    body_of,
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
ROUNDS = {100_000: 25, 1_000_000: 5}


def calls() -> str:
    rows, ratios = [], []
    with serving() as ours, networkx_service(1) as theirs:
        for family in FAMILIES:
            pairs = graph_of(family, 100_000)[0].tolist()
            size, body = max(map(max, pairs)) + 1, body_of(pairs)
            named = body_of([[f"node-{u}", f"node-{v}"] for u, v in pairs])
            posts = poster(ours, EMBEDDING, body), poster(ours, EMBEDDING, named)
            integers, strings, suite = in_turns(ROUNDS[100_000], *posts, partial(_load_and_embed, size, pairs))
            networkx = poster(theirs, "/embedding", body)()
            ratios.append([median_ratio(suite, integers), networkx / median(integers), median_ratio(strings, integers)])
            seconds = map(ms, (median(integers), median(strings), median(suite), networkx))
            rows.append([name_of(family), *seconds, *(f"{ratio:.2f}" for ratio in ratios[-1])])
    rows.append(
        [
            "**geometric mean**",
            *[""] * 4,
            *(f"**{geometric_mean(column):.2f}**" for column in zip(*ratios, strict=True)),
        ]
    )
    head = ["Family", "Integer labels", "String labels", "C suite", "networkx service"]
    return table([*head, "C suite ÷ ours", "networkx ÷ ours", "Strings ÷ integers"], rows)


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
    rows = []
    with serving() as server:
        for size, family in product(ROUNDS, families.HAMILTONIAN):
            array, names = graph_of(family, size)
            edges, cycle = array.tolist(), names[families.hamiltonian_cycle(family, len(names))].tolist()
            body = body_of(edges)
            others = {"/st-numbering": body, "/hamiltonian-embed": body_of(edges, cycle=cycle)}
            rows += _against_embedding(server, f"{name_of(family)}, {size:,}", body, others, ROUNDS[size])
        for family in (families.delaunay, families.grid, families.random_tree):
            body = body_of(graph_of(family, 1_000_000)[0].tolist())
            rows += _against_embedding(server, f"{name_of(family)}, 1,000,000", body, {"/drawing?layout=grid": body}, 3)
    return table(["Graph", "Call", "ms", "÷ `/embedding`"], rows)


def _against_embedding(
    server: Server, name: str, body: bytes, others: dict[str, bytes], rounds: int
) -> list[list[str]]:
    base, *rest = in_turns(rounds, *(poster(server, *call) for call in ({"/embedding": body} | others).items()))
    return [
        [name, f"`{path}`", ms(median(each)), f"{median_ratio(each, base):.2f}"]
        for path, each in zip(others, rest, strict=True)
    ]


def inputs() -> str:
    pairs = graph_of(families.delaunay, 100_000)[0].tolist()

    def lines(template: str) -> str:
        return "".join(template.format(u + 1, v + 1) for u, v in pairs)

    bodies = {
        "JSON": body_of(pairs),
        "JSON, multiples of 2^32": body_of([[u << 32, v << 32] for u, v in pairs]),
        "JSON, a common prefix of 40 bytes": body_of([[f"{u:/>45}", f"{v:/>45}"] for u, v in pairs]),
        "JSON, edges as objects": body_of([{"source": u, "target": v} for u, v in pairs]),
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
        seconds = in_turns(7, *(post for post in posts for _ in range(2)))[1::2]
    rows = [
        [name, ms(median(each)), f"{median_ratio(each, seconds[0]):.2f}"]
        for name, each in zip(bodies, seconds, strict=True)
    ]
    return table(["Body", "ms", "÷ JSON"], rows)


def batch() -> str:
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        file = Path(folder, "nine.g6")
        subprocess.run(["nauty-geng", "-q", "9", file], check=True)

        def planarg() -> float:
            began = time.perf_counter()
            subprocess.run(["nauty-planarg", "-q", file, "/dev/null"], check=True)
            return time.perf_counter() - began

        ours, theirs = best_of(5, poster(server, "/batch/planarity?certificate=false", file.read_bytes()), planarg)
    return table(
        ["Graphs", "`/batch/planarity?certificate=false`", "`nauty-planarg`", "planarg ÷ ours"],
        [["274,668", ms(ours), ms(theirs), f"{theirs / ours:.2f}"]],
    )


def memory() -> str:
    body = body_of(graph_of(families.delaunay, 1_000_000)[0].tolist())
    rows = []
    for path in ("/planarity", "/embedding", "/embedding?multigraph=true", "/st-numbering", "/drawing"):
        with serving() as server:
            before = server.megabytes("VmRSS")
            seconds = poster(server, path, body)()
            time.sleep(1)
            sizes = (before, server.megabytes("VmHWM"), server.megabytes("VmRSS"))
        rows.append([f"`{path}`", ms(seconds), *(f"{size:.0f}" for size in sizes)])
    return table(["Call", "ms", "MB before", "MB at the peak", "MB after"], rows)

"""Exhaustive, large and long runs: `make stress`. They print what they measure and assert no speed."""

import gzip
import json
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
import requests

import families
from core.graph import Graph
from core.hamiltonian.search import find_cycle
from core.limits import Limits
from core.planarity.engines import ALGORITHMS
from core.proofs import Rotation
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_subdivision
from harness import PLANARIUM, clean_environment, serving
from support.api import program
from support.engines import ENGINES
from support.graphs import flat, near_planar, of_family, packed, series_parallel, thinned_planar
from support.judges import assert_spqr_trees
from support.planted import kings_graph
from support.samples import LARGE
from support.wire import Load, family_body

pytestmark = [pytest.mark.stress, pytest.mark.usefixtures("compiled")]
MILLION = 1_000_000


def verdict_of_all_engines(size, edges, rng):
    names = rng.sample(range(size), size)
    graph = Graph(size, flat((names[u], names[v]) for u, v in rng.sample(edges, len(edges))))
    proofs = [engine(graph) for engine in ENGINES.values()]
    for proof in proofs:
        (check_rotation if isinstance(proof, Rotation) else check_subdivision)(graph, proof)
    (verdict,) = {isinstance(proof, Rotation) for proof in proofs}
    return verdict


def test_all_graphs_on_nine_vertices(rng):
    lines = subprocess.run([program("nauty-geng"), "-q", "9"], capture_output=True, check=True).stdout.split()
    counts = Counter()
    for line in lines:
        edges = list(nx.from_graph6_bytes(line).edges)
        counts.update(verdict_of_all_engines(9, edges, rng) for _ in range(3))
    assert counts == {True: 3 * 79_853, False: 3 * (274_668 - 79_853)}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_all_graphs_on_ten_vertices(algorithm):
    command = f"{program('nauty-geng')} -q 10 | {PLANARIUM} planarity --batch --jobs 2 --algorithm {algorithm} -"
    counts, environment = Counter(), clean_environment(max_body_bytes=1 << 28)
    with subprocess.Popen(command, shell=True, stdout=subprocess.PIPE, env=environment) as process:
        while text := process.stdout.read(1 << 22) + process.stdout.readline():
            counts.update({verdict: text.count(b'"planar":' + verdict) for verdict in (b"true", b"false")})
    assert counts == {b"true": 1_140_916, b"false": 12_005_168 - 1_140_916}


def test_the_spqr_tree_of_every_block_on_eight_vertices(api):
    for line in subprocess.run([program("nauty-geng"), "-qC", "8"], capture_output=True, check=True).stdout.split():
        assert_spqr_trees(nx.from_graph6_bytes(line), api.quick("/decomposition", line))


def test_spqr_trees_have_sages_nodes(api, rng):
    sage = pytest.importorskip("passagemath_graphs", reason="pip install passagemath-graphs")
    for _ in range(200):
        whole = rng.choice([near_planar, series_parallel])(rng.randint(10, 150), rng)
        graph = whole.subgraph(max(nx.biconnected_components(whole), key=len))
        if len(graph) > 2:
            (block,) = api.quick("/decomposition", list(graph.edges))["blocks"]
            ends = [node["edges"] + [edge["ends"] for edge in node["virtual_edges"]] for node in block["nodes"]]
            ours = [(node["type"], sorted(map(sorted, own))) for node, own in zip(block["nodes"], ends, strict=True)]
            tree = sage.Graph(list(graph.edges)).spqr_tree()
            theirs = [(kind, sorted(sorted(edge[:2]) for edge in part.edges(sort=False))) for kind, part in tree]
            assert sorted(ours) == sorted(theirs)


def test_four_colours_for_a_million_vertices(server):
    assert timed_post(server, "/coloring", family_body(families.delaunay, MILLION)).json()["color_count"] == 4


def test_a_hundred_thousand_near_planar_graphs(rng):
    counts = Counter()
    for _ in range(5000):
        size = rng.randint(10, 80)
        edges = list(thinned_planar(size, rng).edges)
        for _ in range(20):
            extra = [rng.sample(range(size), 2) for _ in range(rng.randrange(3))]
            counts[verdict_of_all_engines(size, rng.sample(edges, len(edges) - 2) + extra, rng)] += 1
    print(dict(counts))
    assert min(counts[True], counts[False]) > 20_000


def test_the_share_of_triangulations_that_the_search_settles(rng):
    outcomes, seconds = Counter(), []
    for _ in range(300):
        graph = packed(of_family(families.delaunay, 1000, rng))
        began = time.perf_counter()
        outcomes[type(find_cycle(graph)).__name__] += 1
        seconds.append(time.perf_counter() - began)
    print(dict(outcomes), f"median {np.median(seconds):.3f} s, longest {max(seconds):.2f} s")
    assert outcomes["NoneType"] < 30


def timed_post(server, path, body):
    began = time.perf_counter()
    reply = requests.post(server.url + path, data=body)
    print(f"\n  {path}: {reply.status_code} in {time.perf_counter() - began:.2f} s", end="")
    return reply


@pytest.mark.parametrize("family", families.PLANAR + families.NONPLANAR)
def test_a_million_vertices(server, family):
    body = family_body(family, MILLION)
    print(family.__name__, end="")
    answer = timed_post(server, "/embedding?faces=false", body).content
    assert answer.startswith(b'{"planar":true' if family in families.PLANAR else b'{"planar":false')
    assert timed_post(server, "/verify", body[:-1] + b"," + answer[1:]).json()["valid"]
    assert timed_post(server, "/drawing", body).ok


@pytest.mark.parametrize("family", [families.crossed_cycle, families.chorded_cycle, families.moebius_ladder])
def test_a_million_vertices_on_a_cycle(server, family):
    rng = np.random.default_rng(1)
    edges, cycle = (array.tolist() for array in families.shuffled(family(MILLION, rng), rng))
    body = json.dumps({"edges": edges, "cycle": cycle, "order": cycle})
    print(family.__name__, end="")
    verdict = b"true" if family in families.PLANAR else b"false"
    assert timed_post(server, "/hamiltonian-embed", body).content.startswith(b'{"planar":' + verdict)
    assert timed_post(server, "/book-embedding", body).content.startswith(b'{"embeddable":' + verdict)
    assert timed_post(server, "/st-numbering", body).ok


def test_health_while_every_worker_is_busy():
    body = family_body(families.delaunay, MILLION)
    with serving(workers=2) as server, ThreadPoolExecutor(6) as pool:
        paths = ["/embedding", "/drawing", "/st-numbering"] * 2
        work = [pool.submit(requests.post, server.url + path, data=body) for path in paths]
        waits = []
        while not all(future.done() for future in work):
            waits.append(requests.get(f"{server.url}/health").elapsed.total_seconds())
            time.sleep(0.02)
        print(f"{len(waits)} probes: median {np.median(waits):.3f} s, longest {max(waits):.3f} s")
        assert {future.result().status_code for future in work} <= {200, 429}


def weighted_body(edges):
    weights = np.random.default_rng(1).random(len(edges)).round(6).tolist()
    rows = [[*edge, weight] for edge, weight in zip(edges.tolist(), weights, strict=True)]
    return json.dumps({"edges": rows}, separators=(",", ":")).encode()


def test_filtering_a_grid_with_both_diagonals_fits_the_deadline(server):
    for side in (47, 150, 79, 250):
        assert timed_post(server, "/planar-subgraph?by_weight=largest", weighted_body(kings_graph(side))).ok


def test_health_while_a_filtered_graph_of_a_million_vertices_is_verified():
    first = np.arange(MILLION)
    body = weighted_body(np.concatenate([np.column_stack([first[:-step], first[step:]]) for step in (1, 2, 3)]))
    with serving(max_body_bytes=1 << 28) as server, ThreadPoolExecutor(1) as pool:
        answer = timed_post(server, "/planar-subgraph?by_weight=largest", body).content
        work, waits = pool.submit(timed_post, server, "/verify", body[:-1] + b"," + answer[1:]), []
        while not work.done():
            waits.append(requests.get(f"{server.url}/health").elapsed.total_seconds())
            time.sleep(0.02)
    print(f"\n  the longest wait for /health was {max(waits):.2f} s")
    assert work.result().json()["valid"]
    assert max(waits) < 1


@pytest.mark.parametrize("name", LARGE)
def test_health_while_the_largest_body_of_each_format_is_read(name):
    head, row, tail = LARGE[name]
    count = min(Limits().max_edges - 10, (Limits().max_body_bytes - 200) // len(row.format(10**6, 10**6).encode()))
    rows = (row.format(at // 3 % 1_999_000 + 1, at // 3 % 1_999_000 + at % 3 + 2) for at in range(count))
    body = (head + "".join(rows) + tail).encode()
    with serving() as server, ThreadPoolExecutor(1) as pool:
        work, waits = pool.submit(requests.post, f"{server.url}/planarity", data=body), []
        while not work.done():
            waits.append(requests.get(f"{server.url}/health").elapsed.total_seconds())
            time.sleep(0.02)
        reply, peak = work.result(), server.megabytes("VmHWM")
    print(f"{name}: {len(body) >> 20} MiB, {reply.status_code}, {peak:.0f} MB, longest wait {max(waits):.2f} s")
    assert reply.ok or reply.json()["type"] in ("/problems/deadline-exceeded", "/problems/too-large")


def test_memory_is_flat_over_a_hundred_thousand_requests():
    calls = [
        ("/embedding", family_body(families.delaunay, 50)),
        ("/planarity", family_body(families.toroidal_grid, 25)),
        ("/st-numbering", b"a b\nb c\nc a\n"),
        ("/hamiltonian-embed", family_body(families.wheel, 9)),
        ("/batch/planarity", b"C~\n[[null, 1]]\n"),
        ("/drawing?layout=grid&output=svg", b"graph { a -- b }"),
        ("/planarity", b'{"edges": [[1]]}'),
    ]
    sizes = []
    with serving() as server, Load(server.url, calls, clients=4, seconds=600) as load:
        for _ in range(11):
            load.let_pass(9000)
            sizes.append(round(server.megabytes("VmRSS"), 1))
    print(dict(load.counts), "MB:", sizes)
    assert set(load.counts) == {"right", 422}
    assert sizes[-1] - sizes[0] < 3


def path_of(count):
    return ("[" + ",".join(f"[{v},{v + 1}]" for v in range(count - 1)) + "]").encode()


def band_of(count):
    return "".join(f"{v // 3} {v // 3 + v % 3 + 1}\n" for v in range(count - 6)).encode() + b"0 1\n" * 6


def star_of(size):
    """The largest star whose labels take at most the default limit in the answer; past it, one leaf more."""
    leaves = (Limits().max_answer_bytes // 2 - 16_000) // (16_000 + 2 * 6) + (size > Limits().max_answer_bytes)
    return json.dumps({"x" * 16_000: [f"{leaf:06}" for leaf in range(leaves)]})


AT_SIZE = {
    "max_body_bytes": lambda size: b"[[1,2]]".ljust(size),
    "max_body_bytes in gzip": lambda size: gzip.compress(b"[[1,2]]".ljust(size), 1),
    "max_vertices": path_of,
    "max_edges": lambda count: b"0 1\n" * (count - 5_999_997) + band_of(5_999_997),
    "max_label_bytes": lambda size: b'[["%s",1]]' % (b"x" * size),
    "max_nesting": lambda depth: b'{"edges":[],"x":%s}' % (b"[" * (depth - 1) + b"]" * (depth - 1)),
    "max_answer_bytes": star_of,
}


@pytest.mark.parametrize("case", AT_SIZE)
def test_each_default_limit_under_a_cap_on_memory(case):
    name = case.split()[0]
    value = getattr(Limits(), name)
    with serving(wrapper=["prlimit", f"--as={4 << 30}"]) as server:
        print(case, end="")
        assert timed_post(server, "/embedding", AT_SIZE[case](value)).ok
        assert (
            f"PLANARIUM_{name.upper()}" in timed_post(server, "/embedding", AT_SIZE[case](value + 1)).json()["detail"]
        )
        print(f"\n  peak {server.megabytes('VmHWM'):.0f} MB")

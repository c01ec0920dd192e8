"""The core against the libraries: from packed edges to a rotation or a subdivision."""

import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from librt.vecs import vec
from matplotlib import rc_context
from matplotlib.figure import Figure
from mypy_extensions import i32

import families
import peers
from core.graph import Graph
from core.planarity.engines import embed
from core.proofs import Rotation
from measuring import FAMILIES, best_of, graph_of, ms, name_of, table

ROUNDS = {10_000: 25, 100_000: 7, 1_000_000: 2}
LARGEST_FOR_NETWORKX = 100_000
OTHER_FAMILIES = [
    families.path,
    families.star,
    families.two_hubs,
    families.separate_k4s,
    families.crossed_cycle,
    families.subdivided_k5,
]


def core(plot: Path | None) -> str:
    rows: list[list[object]] = []
    per_edge: dict[str, dict[int, float]] = {}
    for size in ROUNDS:
        results = [_measure(family, size) for family in FAMILIES]
        for family, seconds in zip(FAMILIES, results, strict=True):
            shown = [ms(seconds[name]) if name in seconds else "" for name in results[0] | {"networkx": 0}]
            ratios = [seconds["C suite"] / seconds["segments"], seconds["branches"] / seconds["segments"]]
            rows.append([name_of(family), f"{size:,}", *shown, *(f"{ratio:.2f}" for ratio in ratios)])
        mean = {name: geometric_mean(seconds[name] for seconds in results) for name in results[0]}
        ratios = [mean["C suite"] / mean["segments"], mean["branches"] / mean["segments"]]
        rows.append(["**geometric mean**", f"{size:,}", *[""] * 5, *(f"**{ratio:.2f}**" for ratio in ratios)])
        edges = geometric_mean(len(graph_of(family, size)[0]) for family in FAMILIES)
        for name, seconds_of_mean in mean.items():
            per_edge.setdefault(name, {})[size] = 1e9 * seconds_of_mean / edges
    if plot:
        _plot(per_edge, plot)
    head = ["Family", "Vertices", "segments", "branches", "C suite", "rustworkx", "networkx"]
    return table([*head, "C suite ÷ segments", "branches ÷ segments"], rows)


def others() -> str:
    rows = []
    for family in OTHER_FAMILIES:
        results = [_against_c_suite(family, size) for size in ROUNDS]
        rows.append([name_of(family), *(f"{seconds['C suite'] / seconds['segments']:.2f}" for seconds in results)])
    return table(["C suite ÷ segments", *(f"{size:,}" for size in ROUNDS)], rows)


def _measure(family: families.Family, size: int) -> dict[str, float]:
    seconds = _against_c_suite(family, size)
    pairs = list(map(tuple, graph_of(family, size)[0].tolist()))
    (seconds["rustworkx"],) = best_of(ROUNDS[size] // 5 + 1, partial(peers.rustworkx_seconds, pairs))
    if size <= LARGEST_FOR_NETWORKX:
        (seconds["networkx"],) = best_of(1, partial(peers.networkx_seconds, pairs))
    return seconds


def _against_c_suite(family: families.Family, size: int) -> dict[str, float]:
    edges = graph_of(family, size)[0]
    count, ends, pairs = (
        int(edges.max()) + 1,
        vec[i32](edges.ravel().tolist()),
        list(map(tuple, edges.tolist())),
    )

    def ours(algorithm: str) -> float:
        began = time.perf_counter()
        proof = embed(Graph(count, ends), algorithm)
        seconds = time.perf_counter() - began
        assert isinstance(proof, Rotation) == (family not in families.NONPLANAR)
        return seconds

    def theirs() -> float:
        _, seconds, planar = peers.c_suite(count, pairs)
        assert planar == (family not in families.NONPLANAR)
        return seconds

    best = best_of(ROUNDS[size], partial(ours, "segments"), partial(ours, "branches"), theirs)
    return dict(zip(["segments", "branches", "C suite"], best, strict=True))


def _plot(per_edge: dict[str, dict[int, float]], path: Path) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, points in per_edge.items():
        label = {"segments": "Planarium, segments", "branches": "Planarium, branches"}.get(name, name)
        axes.loglog(list(points), list(points.values()), marker="o", label=label)
    axes.set(xlabel="vertices", ylabel="nanoseconds per edge", title="Geometric mean over nine families")
    axes.grid(alpha=0.3)
    axes.legend()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "planarium"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})

"""Colouring maps from file to file, beside geopandas, libpysal and mapclassify, and maps at the limits."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np
import requests
import shapely

from harness import PLANARIUM, Server, serving
from map_peers import colour_with_peers
from measuring import best_of, ms, table

COUNTIES = Path(os.environ.get("GRAPH_CORPUS", "")) / "maps/us-atlas/counties-10m.json"


def counties() -> str:
    """As a whole program each, and then with the imports already paid: our server against their running process."""
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        ours, theirs = Path(folder, "ours.geojson"), Path(folder, "theirs.geojson")

        def call() -> None:
            reply = requests.post(f"{server.url}/coloring?output=geojson&object=counties", data=COUNTIES.read_bytes())
            reply.raise_for_status()
            ours.write_bytes(reply.content)

        our_command = [PLANARIUM, "coloring", str(COUNTIES), "--object", "counties", "-o", str(ours)]
        their_command = [sys.executable, str(Path(__file__).with_name("map_peers.py")), str(COUNTIES), str(theirs)]
        cold = best_of(3, _timed(subprocess.check_call, our_command), _timed(subprocess.check_call, their_command))
        warm = best_of(3, _timed(call), _timed(colour_with_peers, COUNTIES, theirs))
        sizes = [_class_sizes(file) for file in (ours, theirs)]
    rows = [
        ["As a program, ms", *map(ms, cold), f"{cold[1] / cold[0]:.1f}"],
        ["Already running, ms", *map(ms, warm), f"{warm[1] / warm[0]:.1f}"],
        ["Colours", *map(len, sizes), ""],
        ["Counties of the rarest and the commonest colour", *(f"{min(each)} and {max(each)}" for each in sizes), ""],
    ]
    return table(["US counties, from file to file", "Planarium", "The three libraries", "Times faster"], rows)


def large() -> str:
    """Each call goes to a new server with the default limits, so that the peak memory is its own."""
    rng = np.random.default_rng(1)
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(rng.random((100_000, 2)))))
    row, column = np.divmod(np.arange(100_000), 316)
    bricks = shapely.box(2 * column + row % 2, row, 2 * column + row % 2 + 2, row + 1)
    across = np.array([[[0, k], [301, k + 0.5]] for k in range(1, 301)])
    calls = [
        ("100,000 Voronoi cells, coloured", "coloring?output=geojson", cells),
        ("100,000 bricks, coloured", "coloring?output=geojson", bricks),
        ("600 lines, split into 89,401 blocks", "dual?output=geojson&split=true", [*across, *across[:, :, ::-1]]),
        (
            "10,000 lines that all cross",
            "dual?output=geojson&split=true",
            [[[0, k], [1, -k * k]] for k in range(10_000)],
        ),
    ]
    rows = []
    for name, path, shapes in calls:
        geometries = shapes if isinstance(shapes[0], shapely.Geometry) else shapely.linestrings(shapes)
        features = ",".join(f'{{"type":"Feature","geometry":{each}}}' for each in shapely.to_geojson(geometries))
        with serving() as server:
            rows.append([name, *_call(server, path, f'{{"type":"FeatureCollection","features":[{features}]}}')])
    return table(["Map", "Status", "ms", "Peak MB"], rows)


def _call(server: Server, path: str, body: str) -> list[object]:
    began = time.perf_counter()
    reply = requests.post(f"{server.url}/{path}", data=body)
    return [reply.status_code, ms(time.perf_counter() - began), f"{server.megabytes('VmHWM'):,.0f}"]


def _timed(function: Callable[..., object], *arguments: object) -> Callable[[], float]:
    def run() -> float:
        began = time.perf_counter()
        function(*arguments)
        return time.perf_counter() - began

    return run


def _class_sizes(file: Path) -> list[int]:
    features = json.loads(file.read_bytes())["features"]
    return list(Counter(feature["properties"]["color"] for feature in features).values())

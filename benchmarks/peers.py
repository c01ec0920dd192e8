"""The other libraries, and a minimal Flask and networkx service. Run as a script, it serves that."""

import sys
import threading
import time
from typing import Any

import networkx as nx
import planarity
import rustworkx
from flask import Flask, request
from gunicorn.app.base import BaseApplication

from service.app import DRAINING
from service.settings import Settings
from service.web.server import gunicorn_options
from service.web.upload import BODY_READ

Pairs = list[tuple[int, int]]


def c_suite(size: int, pairs: Pairs) -> tuple[float, float, bool]:
    """Seconds to load, seconds in gp_Embed, and the verdict. The suite counts vertices from 1."""
    shifted = [(u + 1, v + 1) for u, v in pairs]
    began = time.perf_counter()
    graph = planarity.Graph()
    graph.gp_EnsureVertexCapacity(size)
    for u, v in shifted:
        graph.gp_AddEdge(u, 0, v, 0)
    loaded = time.perf_counter()
    result = graph.gp_Embed(planarity.EMBEDFLAGS_PLANAR)
    return loaded - began, time.perf_counter() - loaded, result == planarity.OK


def rustworkx_seconds(pairs: Pairs) -> float:
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(pairs)
    began = time.perf_counter()
    rustworkx.is_planar(graph)
    return time.perf_counter() - began


def networkx_seconds(pairs: Pairs) -> float:
    graph = nx.Graph(pairs)
    began = time.perf_counter()
    nx.check_planarity(graph)
    return time.perf_counter() - began


class NetworkxService(BaseApplication):
    """It sends no certificate, since networkx takes quadratic time for one."""

    settings = Settings()  # Planarium's worker asks for these

    def load_config(self) -> None:
        options = gunicorn_options(Settings(port=int(sys.argv[1]), workers=int(sys.argv[2])))
        for name, value in (options | {"timeout": 600, "worker_class": sys.argv[3]}).items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        app = Flask(__name__)
        app.extensions[DRAINING] = threading.Event()

        @app.post("/embedding")
        def embedding() -> dict[str, Any]:
            planar, found = nx.check_planarity(nx.Graph(request.get_json(force=True)["edges"]))
            lists = found.get_data() if planar else {}
            return {
                "planar": planar,
                "rotation": [{"vertex": v, "neighbors": around} for v, around in lists.items()],
            }

        @app.route("/health", methods=["GET", "POST"])
        def empty() -> str:
            request.environ[BODY_READ] = True  # gunicorn discards it; Planarium's worker would close the connection
            return ""

        return app


if __name__ == "__main__":
    NetworkxService().run()

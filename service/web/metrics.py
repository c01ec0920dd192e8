"""Prometheus metrics. Every label comes from a fixed set."""

import os

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest, multiprocess

_SECONDS = (0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30)
_SIZES = (10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000)


class Metrics:
    """The metrics of one application. docs/operations.md lists them."""

    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        self.requests = Counter("planarium_requests", "Requests answered.", ["operation", "status"], registry=registry)
        self.seconds = Histogram(
            "planarium_request_duration_seconds",
            "Time from the headers to the end of the answer.",
            ["operation"],
            buckets=_SECONDS,
            registry=registry,
        )
        self.vertices = Histogram("planarium_graph_vertices", "Vertices per graph.", buckets=_SIZES, registry=registry)
        self.edges = Histogram("planarium_graph_edges", "Edges per graph.", buckets=_SIZES, registry=registry)
        self.in_flight = Gauge(
            "planarium_requests_in_flight",
            "Operations arriving, waiting or working.",
            multiprocess_mode="livesum",
            registry=registry,
        )
        self.refusals = Counter("planarium_refusals", "Problems sent, in batches too.", ["problem"], registry=registry)
        self.failed_checks = Counter(
            "planarium_self_check_failures", "Answers withheld because their proof failed.", registry=registry
        )
        self.stuck_workers = Counter(
            "planarium_stuck_workers", "Workers ended because work reached no checkpoint.", registry=registry
        )

    def exposition(self) -> bytes:
        """Return the text of /metrics. Under gunicorn, it is the sum over all workers."""
        if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
            return generate_latest(self._registry)
        registry = CollectorRegistry()
        multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
        return generate_latest(registry)

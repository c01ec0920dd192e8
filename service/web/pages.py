"""Everything that is read with GET and needs no token: probes, metrics, docs and the playground."""

import threading
from importlib.util import find_spec
from pathlib import Path

from flask import Blueprint, Response, abort, request, send_file, send_from_directory
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4

from service import __version__, problems
from service.build import COMPILED
from service.operations import OPERATIONS
from service.operations.fields import describe
from service.web import playground
from service.web.metrics import Metrics
from service.web.observer import RECORD

_PACKAGE = Path(__file__).parent.parent
_STATIC = _PACKAGE / "static"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'{}; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


def pages(metrics: Metrics, draining: threading.Event) -> Blueprint:
    """Return the routes. `draining` is set once the replica is shutting down."""
    blueprint = Blueprint("pages", __name__)

    @blueprint.after_request
    def record(response: Response) -> Response:
        request.environ[RECORD].operation = str(request.endpoint).removeprefix("pages.")
        request.environ[RECORD].bytes_out = response.content_length or 0
        return response

    @blueprint.get("/health")
    def health() -> Response:
        return _json({"status": "ok", "version": __version__, "compiled": COMPILED})

    @blueprint.get("/ready")
    def ready() -> Response:
        if draining.is_set():
            raise problems.refusal("shutting-down", "This replica is shutting down. Send requests to another.")
        return _json({"status": "ready"})

    @blueprint.get("/metrics", endpoint="metrics")
    def exposition() -> Response:
        return Response(metrics.exposition(), content_type=CONTENT_TYPE_PLAIN_0_0_4)

    @blueprint.get("/openapi.yaml")
    def openapi() -> Response:
        """Send the API's definition. A wheel has the file in the package, and a checkout has it at the top."""
        packaged = _PACKAGE / "openapi.yaml"
        return send_file(packaged if packaged.exists() else _PACKAGE.parent / "openapi.yaml", "application/yaml")

    @blueprint.get("/problems/<name>")
    def problem(name: str) -> Response:
        kind = problems.KINDS.get(name) or abort(404)
        return _json(
            {
                "type": f"/problems/{name}",
                "title": kind.title,
                "status": kind.status,
                "description": kind.explanation,
            }
        )

    @blueprint.get("/")
    def index() -> Response:
        if request.accept_mimetypes.best_match(["application/json", "text/html"]) == "text/html":
            response = _page("playground.html", "")
        else:
            operations = [
                {
                    "method": "POST",
                    "path": f"/{name}",
                    "summary": operation.summary,
                    "options": list(operation.parameters),
                    "fields": [describe(name, field) for name, field in operation.parameters.items()],
                }
                for name, operation in OPERATIONS.items()
            ]
            links = {"batch": "/batch/{operation}", "docs": "/docs", "openapi": "/openapi.yaml"}
            about = {"name": "planarium", "version": __version__}
            response = _json({**about, "operations": operations, **links, "playground": playground.description()})
        response.headers["Vary"] = "Accept"
        return response

    @blueprint.get("/docs/", strict_slashes=False)
    def docs() -> Response:
        return _page("docs.html", " 'unsafe-inline'")  # Swagger UI styles some elements directly

    @blueprint.get("/docs/<name>")
    def swagger(name: str) -> Response:
        spec = find_spec("flask_swagger_ui")
        assert spec is not None
        assert spec.origin is not None
        if not name.endswith((".js", ".css")):
            abort(404)
        return send_from_directory(Path(spec.origin).parent / "dist", name)

    @blueprint.get("/static/<name>")
    def static(name: str) -> Response:
        if name.endswith(".html"):
            abort(404)
        return send_from_directory(_STATIC, name)

    return blueprint


def _json(value: object) -> Response:
    return Response(problems.encode(value), content_type="application/json")


def _page(name: str, more_styles: str) -> Response:
    """Return an HTML page. Its links are made relative, so that it works under a proxy's prefix."""
    root = b"../" * (request.path.count("/") - 1)
    response = Response((_STATIC / name).read_bytes().replace(b"{root}", root), content_type="text/html; charset=utf-8")
    response.headers["Content-Security-Policy"] = _POLICY.format(more_styles)
    response.headers["Referrer-Policy"] = "no-referrer"
    return response

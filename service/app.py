"""The Flask application."""

import threading
from difflib import get_close_matches
from functools import partial

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from core.errors import clipped
from service import problems
from service.operations import OPERATIONS
from service.settings import Settings, load_settings
from service.web.observer import RECORD, Observer
from service.web.pages import pages
from service.web.views import Views

DRAINING = "planarium.draining"  # in `app.extensions`: an event that makes /ready fail
GATE = "planarium.gate"
METRICS = "planarium.metrics"


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or load_settings()
    app = Flask("planarium", static_folder=None)
    app.url_map.merge_slashes = False
    observer = Observer(app.wsgi_app, settings)
    app.wsgi_app = observer  # type: ignore[method-assign]
    views = Views(settings, observer)
    for name, operation in OPERATIONS.items():
        app.add_url_rule(f"/{name}", name, partial(views.single, operation), methods=["POST"])
        app.add_url_rule(f"/batch/{name}", f"batch/{name}", partial(views.many, operation), methods=["POST"])
    app.extensions[DRAINING] = threading.Event()
    app.extensions[GATE], app.extensions[METRICS] = views.gate, observer.metrics
    app.register_blueprint(pages(observer.metrics, app.extensions[DRAINING]))
    app.register_error_handler(Exception, partial(_refuse, app, observer))
    return app


def _refuse(app: Flask, observer: Observer, error: Exception) -> Response:
    headers = {}
    if isinstance(error, MethodNotAllowed):
        headers["Allow"] = ", ".join(sorted(error.valid_methods or ()))
        way = "Send the graph with POST, as curl --data-binary does" if "POST" in headers["Allow"] else "Use GET"
        error = problems.refusal("method-not-allowed", f"This path does not take {clipped(request.method)}. {way}.")
    elif isinstance(error, NotFound):
        near = get_close_matches(request.path[:60], [rule.rule for rule in app.url_map.iter_rules()], 1)
        hint = f" Did you mean {near[0]}?" if near else ""
        error = problems.refusal(
            "not-found", f"Nothing is at {clipped(request.path)!r}.{hint} GET / lists the operations."
        )
    elif isinstance(error, HTTPException) and (error.code or 500) < 500:
        error = problems.refusal("bad-request", f"{error.name}. Check the request's headers.")
    record = request.environ[RECORD]
    refused = observer.refused(record, error)
    if refused.name == "busy":
        headers["Retry-After"] = "1"
    elif refused.name == "unauthorized":
        headers["WWW-Authenticate"] = "Bearer"
    body = problems.encode(problems.document(refused))
    record.bytes_out = len(body)
    return Response(body, problems.KINDS[refused.name].status, headers, content_type=problems.MEDIA_TYPE)

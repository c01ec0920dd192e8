"""The Flask application."""

import threading
from collections.abc import Iterable
from difflib import get_close_matches
from functools import partial
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from core.errors import clipped
from service import problems
from service.build import load_compiled_modules
from service.operations import OPERATIONS
from service.operations.row import AnyOperation
from service.settings import Settings, load_settings
from service.web.observer import RECORD, Observer
from service.web.pages import pages
from service.web.views import Views, problem_response

# These are keys of `app.extensions`.
DRAINING = "planarium.draining"  # an event that makes /ready fail
GATE = "planarium.gate"
METRICS = "planarium.metrics"


def create_app(settings: Settings | None = None, *, has_shortcut: bool = False) -> Flask:
    """Return the application, with these settings or else with those of the environment.

    With `has_shortcut`, a POST to an operation goes straight to its view, past Flask's routing and any hooks that are
    added to the application. `planarium serve` has no such hooks, and saves a fifth of a small request's time.
    """
    settings = settings or load_settings()
    load_compiled_modules()
    app = Flask("planarium", static_folder=None)
    app.url_map.merge_slashes = False
    observer = Observer(app.wsgi_app, settings)
    views = Views(settings, observer)
    if has_shortcut:
        observer.app = _with_shortcut(app.wsgi_app, views)
    app.wsgi_app = observer  # type: ignore[method-assign]

    def single(operation: AnyOperation) -> Response:
        reply = views.single(operation, request.environ)
        return Response(reply.body, headers=reply.headers)

    def many(operation: AnyOperation) -> Response:
        return views.many(operation, request.environ)

    for name, operation in OPERATIONS.items():
        app.add_url_rule(f"/{name}", name, partial(single, operation), methods=["POST"])
        app.add_url_rule(f"/batch/{name}", f"batch/{name}", partial(many, operation), methods=["POST"])
    app.extensions[DRAINING] = threading.Event()
    app.extensions[GATE] = views.gate
    app.extensions[METRICS] = observer.metrics
    app.register_blueprint(pages(observer.metrics, app.extensions[DRAINING]))
    app.register_error_handler(Exception, partial(_refuse, app, observer))
    return app


def _with_shortcut(flask_app: WSGIApplication, views: Views) -> WSGIApplication:
    operations = {f"/{name}": operation for name, operation in OPERATIONS.items()}

    def dispatch(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        operation = operations.get(environ["PATH_INFO"])
        if operation is None or environ["REQUEST_METHOD"] != "POST":
            return flask_app(environ, start_response)
        try:
            reply = views.single(operation, environ)
        except Exception as error:
            record = environ[RECORD]
            return problem_response(views.observer.refused(record, error), record)(environ, start_response)
        start_response("200 OK", reply.headers)
        return [reply.body]

    return dispatch


def _refuse(app: Flask, observer: Observer, error: Exception) -> Response:
    """Answer any error with a problem document. Flask's own errors are reworded as ours first."""
    allowed = None
    if isinstance(error, MethodNotAllowed):
        allowed = ", ".join(sorted(error.valid_methods or ()))
        way = "Send the graph with POST, as curl --data-binary does" if "POST" in allowed else "Use GET"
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
    response = problem_response(observer.refused(record, error), record)
    if allowed is not None:
        response.headers["Allow"] = allowed
    return response

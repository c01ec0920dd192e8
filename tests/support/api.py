"""Calling the service, with every reply validated against openapi.yaml."""

import functools
import json
import os
import re
import shutil
from pathlib import Path

import jsonschema
import pytest
import yaml

from core.limits import Limits
from service.app import create_app
from service.settings import Settings

ROOT = Path(__file__).parents[2]
SPEC = yaml.safe_load((ROOT / "openapi.yaml").read_text(encoding="utf-8"))

K5 = [[a, b] for b in range(5) for a in range(b)]
K33 = [[a, b] for a in range(3) for b in range(3, 6)]
TRIANGLE = [["a", "b"], ["b", "c"], ["c", "a"]]


@functools.cache
def _validator(reference):
    return jsonschema.Draft202012Validator({"$ref": reference, "components": SPEC["components"]})


def conforming(path, status, content_type, body):
    value = json.loads(body)
    if status == 200:
        schema = SPEC["paths"][path.partition("?")[0]]["post"]["responses"]["200"]["content"][content_type]["schema"]
        _validator(schema["$ref"]).validate(value)
    else:
        assert content_type == "application/problem+json"
        assert value["status"] == status
        _validator("#/components/schemas/Problem").validate(value)
    return value


def as_bytes(body):
    return body if isinstance(body, bytes) else (body if isinstance(body, str) else json.dumps(body)).encode()


def body_of(graph, **options):
    return {"vertices": list(graph), "edges": [list(edge) for edge in graph.edges()], **options}


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


class Api:
    """The application in this process. Keywords are limits or settings."""

    def __init__(self, **settings):
        limits = {name: settings.pop(name) for name in Limits.__dataclass_fields__ if name in settings}
        self.client = create_app(Settings(Limits(**limits), **settings)).test_client()

    def raw(self, path, body, **keywords):
        return self.client.post(path, data=as_bytes(body), buffered=True, **keywords)

    def post(self, path, body, status=200, **keywords):
        reply = self.raw(path, body, **keywords)
        assert reply.status_code == status, reply.text
        return conforming(path, status, reply.content_type, reply.data)

    def quick(self, path, body):
        """Without the schema, for tests of thousands of graphs."""
        return self.raw(path, body).json

    def read(self, body, query="", **keywords):
        """How a body was read: its vertices, its edges as sets, and its warnings' codes."""
        answer = self.post(f"/drawing?layout=grid&with_edges=true&{query}", body, **keywords)
        vertices = [position["vertex"] for position in answer["positions"]]
        about_reading = [code for code in codes(answer) if code != "repeats-set-aside"]
        return vertices, {frozenset(edge) for edge in answer["edges"]}, about_reading


def program(name):
    """The path of a program. Without it the test is skipped, but CI must have it."""
    path = shutil.which(name, path=os.environ["PATH"] + ":/usr/sbin")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def samples(metrics, name):
    """The sum of a metric's samples whose text starts with `name`."""
    return sum(float(value) for value in re.findall(rf"^{re.escape(name)}\S* (\S+)$", metrics, re.MULTILINE))

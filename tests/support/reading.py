"""Reading a body without the service round it."""

import json

import pytest

from core.errors import Refusal
from core.formats.hints import Hints
from core.formats.source import Source
from core.limits import Limits
from core.model.document import Wanted

EVERYTHING = Wanted(weights=True, positions=True, captions=True, rotation=True)


def read(body, wanted=EVERYTHING, **hints):
    data = body if isinstance(body, bytes) else (body if isinstance(body, str) else json.dumps(body)).encode()
    return Source(data, Hints(**hints), Limits()).read(wanted)


def refusal(body, **hints):
    with pytest.raises(Refusal) as refused:
        read(body, **hints)
    return refused.value


def values(labels):
    return [json.loads(labels.json(at)) for at in range(labels.size)]


def edges(document):
    """The edges as they were sent, each a pair of labels."""
    vertices = values(document.labels)
    ends = [vertices[end] for end in document.graph.ends]
    return list(zip(ends[::2], ends[1::2], strict=True))


def spelled(document):
    """The same in short, as in "a-b b-c"."""
    return " ".join(f"{one}-{other}" for one, other in edges(document))


def codes(document):
    return [code for code, _ in document.warnings]

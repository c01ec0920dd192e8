"""The check of JSON's syntax, by msgspec. It builds no objects for the values."""

# build: interpreted

import re
from typing import Any

import msgspec

_OPENS_OBJECT = re.compile(rb"\s*+\{")
_ANY_VALUE = msgspec.json.Decoder(msgspec.Raw)
_ANY_OBJECT: Any = msgspec.json.Decoder(msgspec.defstruct("Body", [("edges", msgspec.Raw, msgspec.Raw())]))


def checked_edges(data: bytes) -> memoryview:
    """Return the text of the top-level member "edges", which the check measures on its way, or nothing.

    Raise a ValueError if the data is not JSON.
    """
    if _OPENS_OBJECT.match(data):
        return memoryview(_ANY_OBJECT.decode(data).edges)
    _ANY_VALUE.decode(data)
    return memoryview(b"")

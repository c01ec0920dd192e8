"""A graph sent as a file in a form, as `curl -F file=@graph` does. The form's other fields are options.

The whole body is at hand, so it is cut at its boundaries directly (RFC 7578). werkzeug's decoder takes it in pieces,
and adds bytes to a file when a piece ends inside a boundary.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from werkzeug.http import parse_options_header

from core.errors import Invalid, Unreadable, clipped
from core.support.deadline import checkpoint

_MOST_PARTS = 32
_MOST_HEADER_BYTES = 1 << 17
_MOST_BOUNDARY_BYTES = 200
_GRAPH_FIELDS = ("file", "graph")

_AFTER_BOUNDARY = re.compile(rb"(?P<closing>--)|[ \t]{0,1000}(?:\r\n|\n|\r)")
_BLANK_LINE = re.compile(rb"\r\n\r\n|\n\n|\r\r")
_FOLD = re.compile(rb"(?:\r\n|\n|\r)[ \t]")


class Part(NamedTuple):
    """One field or file of a form."""

    name: str
    is_file: bool
    content_type: str
    data: bytes


def read_form(data: bytes, boundary: str) -> tuple[Part, list[tuple[str, str]]]:
    """Return the part that holds the graph, and the other parts as pairs of name and value."""
    try:
        parts = [_part(data, begin, end) for begin, end in _spans(data, boundary.encode("latin-1"))]
        graphs = _graphs_among(parts)
        options = [(part.name, part.data.decode()) for part in parts if all(part is not graph for graph in graphs)]
    except ValueError:
        raise Unreadable(
            f"The form is broken, or has more than {_MOST_PARTS} parts. Send it as curl -F file=@graph does."
        ) from None
    if len(graphs) != 1:
        names = clipped(", ".join(part.name for part in graphs))
        raise Invalid(f"The form must have one file, and has {len(graphs)} ({names}). Send the graph as 'file'.")
    return graphs[0], options


def _graphs_among(parts: list[Part]) -> list[Part]:
    """The files; without any, the fields that are named like a graph; without those, every field."""
    files = [part for part in parts if part.is_file]
    named = [part for part in parts if part.name in _GRAPH_FIELDS]
    return files or named or parts


def _spans(data: bytes, boundary: bytes) -> Iterator[tuple[int, int]]:
    """Yield where each part begins and ends. The line break before a boundary belongs to the boundary."""
    if not 0 < len(boundary) <= _MOST_BOUNDARY_BYTES:
        raise ValueError("no usable boundary")
    marker = b"--" + boundary
    begin = None
    count = 0
    at = -1
    while (at := data.find(marker, at + 1)) >= 0:
        checkpoint()
        rest = _AFTER_BOUNDARY.match(data, at + len(marker))
        starts_a_line = data[at - 1 : at] in (b"\n", b"\r")
        if rest is None or not (starts_a_line or begin is None):
            continue
        if begin is not None:
            yield begin, at - (2 if data[at - 2 : at] == b"\r\n" else 1)
        if rest["closing"]:
            return
        begin = rest.end()
        count += 1
        if count > _MOST_PARTS:
            raise ValueError("too many parts")
    raise ValueError("no closing boundary")


def _part(data: bytes, begin: int, end: int) -> Part:
    # An empty part may share its blank line's second break with the boundary that follows.
    blank = _BLANK_LINE.search(data, begin, min(end + 2, begin + _MOST_HEADER_BYTES))
    if blank is None:
        raise ValueError("the headers do not end")
    headers: dict[str, str] = {}
    for line in _FOLD.sub(b" ", data[begin : blank.start()]).splitlines():
        name, _, value = line.decode().partition(":")
        headers.setdefault(name.strip().lower(), value.strip())
    if "content-disposition" not in headers:
        raise ValueError("a part has no name")
    _, parameters = parse_options_header(headers["content-disposition"])
    content = data[blank.end() : end]
    return Part(parameters.get("name", ""), "filename" in parameters, headers.get("content-type", ""), content)

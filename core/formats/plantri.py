"""plantri's two codes: `4 bcd,adc,abd,acb`, whose vertices are letters, and the binary planar_code, from 1."""

# build: interpreted

import re

from core.errors import Unreadable, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, several_graphs
from core.support.deadline import tick

PLANAR_CODE = re.compile(rb">>planar_code( le| be)?<<")

_ASCII = re.compile(rb"(\d{1,2}) ((?:[a-~]*+,)*+[a-~]*+)[ \t]*+\n")


def recognise_plantri(body: Body) -> Match | None:
    found = _ASCII.match(body.head)
    if found is None or not 2 < found[2].count(b",") + 1 == int(found[1]):
        return None
    return CERTAIN if max(found[2]) < ord("a") + int(found[1]) else None


def read_plantri(body: Body, builder: Builder) -> None:
    found = _ASCII.match(body.head)
    lists = found[2].decode().split(",") if found else []
    if found is None or len(lists) != int(found[1]) or max(found[2], default=0) >= ord("a") + len(lists):
        raise unreadable_line(1, "Expected a count and as many lists of letters, as in '4 bcd,adc,abd,acb'.")
    if body.head[found.end() :].strip():
        raise several_graphs()
    for vertex in range(len(lists)):
        builder.labels.of(chr(ord("a") + vertex))
    builder.expect_both_directions()
    for vertex, letters in enumerate(lists):
        for letter in letters:
            builder.add_edge(vertex, ord(letter) - ord("a"))
    builder.merge_directions()


def read_planar_code(body: Body, builder: Builder) -> None:
    """A count, then each vertex's neighbours and a 0. After a first 0, each number has two bytes."""
    data = body.text
    header = PLANAR_CODE.match(data)
    at = header.end() if header else 0
    width = 2 if data[at : at + 1] == b"\0" else 1
    at += width - 1
    is_big = header is not None and header[1] == b" be"

    def take() -> int:
        nonlocal at
        at += width
        tick(at // width)
        if at > len(data):
            raise Unreadable("The planar_code ends too early. Send the whole file, with curl --data-binary.")
        return int.from_bytes(data[at - width : at], "big" if is_big else "little")

    size = take()
    builder.add_numbered_vertices(1, size)
    builder.expect_both_directions()
    for vertex in range(size):
        while other := take():
            if other > size:
                raise Unreadable(f"The planar_code names vertex {other} of {size}. State its byte order in the header.")
            builder.add_edge(vertex, other - 1)
    if at < len(data):
        raise several_graphs()
    builder.merge_directions()

"""plantri's two codes. Both list the neighbours of each vertex clockwise, so they are embeddings.

The ASCII code has a graph on each line, as in `4 bcd,adc,abd,acb`, and its vertices are letters.

planar_code is binary. After a header come records, one for each graph: the number of vertices, and then each vertex's
neighbours, counted from 1 and followed by a 0. A number has one byte, or two if the record starts with an extra 0.
The header may state the order of those two bytes. If it does not, plantri writes the low byte first, and nauty the
high one.
"""

from typing import Final

from mypy_extensions import i64

from core.errors import Unreadable, unreadable_line
from core.formats.body import CERTAIN, Body, Hints, Match
from core.formats.builder import Builder, several_graphs
from core.formats.patterns import lazy_pattern
from core.limits import Limits
from core.model.document import Document, Wanted
from core.support.arrays import NONE
from core.support.deadline import tick

_HEADERS: Final = {b">>planar_code<<": "", b">>planar_code le<<": "le", b">>planar_code be<<": "be"}
_ASCII: Final = lazy_pattern(rb"(\d{1,2}) ((?:[a-~]*+,)*+[a-~]*+)[ \t\r]*+(?:\n|\Z)")


def is_plantri_line(line: bytes) -> bool:
    """Say whether a text starts with a graph of three vertices or more in the ASCII code."""
    found = _ASCII.match(line)
    if found is None:
        return False
    size = int(found[1])
    return size > 2 and found[2].count(b",") == size - 1 and max(found[2]) < ord("a") + size


def recognise_plantri(body: Body) -> Match | None:
    """Recognise the ASCII code by its first line."""
    return CERTAIN if is_plantri_line(body.head) else None


def read_plantri(body: Body, builder: Builder) -> None:
    """Read one graph in the ASCII code."""
    _read_letters(body.head, builder, 1)


def read_plantri_line(line: bytes, number: int, hints: Hints, limits: Limits, wanted: Wanted | None) -> Document:
    """Read the line with this number in a stream of graphs in the ASCII code."""
    builder = Builder(limits, len(line), wanted, hints)
    _read_letters(line.strip(), builder, number)
    return builder.finish("plantri", hints.strict)


def _read_letters(text: bytes, builder: Builder, line: int) -> None:
    found = _ASCII.match(text)
    lists: list[bytes] = found[2].split(b",") if found else []
    if found is None or len(lists) != int(found[1]) or max(found[2], default=0) >= ord("a") + len(lists):
        raise unreadable_line(line, "Expected a count and as many lists of letters, as in '4 bcd,adc,abd,acb'.")
    if text[found.end() :].strip():
        raise several_graphs()
    for vertex in range(len(lists)):
        builder.labels.of(chr(ord("a") + vertex))
    builder.expect_both_directions()
    for vertex, letters in enumerate(lists):
        for letter in letters:
            builder.add_edge(vertex, letter - ord("a"))
    builder.merge_lists(is_embedding=True)


def planar_code_header(data: bytes, at: int = 0) -> tuple[int, str]:
    """Return the length of the header at this place, or 0, and the byte order that it states: "le", "be" or ""."""
    for header, order in _HEADERS.items():
        if data.startswith(header, at):
            return len(header), order
    return 0, ""


def planar_code_end(data: bytes, at: i64, order: str) -> i64:
    """Return where the record that starts at `at` ends, or -1 if `data` does not hold all of it yet."""
    if at >= len(data):
        return NONE
    width: i64 = 2 if data[at] == 0 else 1
    is_big = width == 2 and _is_big_endian(data, at, order)
    at += width - 1
    lists_left = _number(data, at, width, is_big)
    at += width
    while lists_left > 0:
        tick(at // width)
        number = _number(data, at, width, is_big)
        if number == NONE:
            return NONE
        lists_left -= i64(number == 0)
        at += width
    return at if lists_left == 0 else i64(NONE)


def read_planar_code(body: Body, builder: Builder) -> None:
    """Read a file with one graph in planar_code."""
    length, order = planar_code_header(body.text)
    _read_record(body.text, length, order, builder)


def read_planar_code_record(record: bytes, order: str, hints: Hints, limits: Limits, wanted: Wanted | None) -> Document:
    """Read one record of a stream whose header states this byte order."""
    builder = Builder(limits, len(record), wanted, hints)
    _read_record(record, 0, order, builder)
    return builder.finish("planar_code", hints.strict)


def _read_record(data: bytes, at: i64, order: str, builder: Builder) -> None:
    end = planar_code_end(data, at, order)
    if end == NONE:
        raise Unreadable("The planar_code ends too early. Send the whole file, with curl --data-binary.")
    width: i64 = 2 if data[at] == 0 else 1
    is_big = width == 2 and _is_big_endian(data, at, order)
    at += width - 1
    size = _number(data, at, width, is_big)
    builder.add_numbered_vertices(1, size)
    builder.expect_both_directions()
    vertex: i64 = 0
    while vertex < size:
        at += width
        number = _number(data, at, width, is_big)
        if number > size:
            raise Unreadable(f"The planar_code names vertex {number} of {size}. State its byte order in the header.")
        if number == 0:
            vertex += 1
        else:
            builder.add_edge(vertex, number - 1)
    if end < len(data):
        raise several_graphs()
    builder.merge_lists(is_embedding=True)


def _is_big_endian(data: bytes, at: i64, order: str) -> bool:
    """Find the byte order of a record with two bytes to a number.

    The order that gives fewer vertices is tried, because its record is the first to be complete in a stream.
    """
    if order:
        return order == "be"
    has_fewer_if_big = _number(data, at + 1, 2, True) < _number(data, at + 1, 2, False)
    return has_fewer_if_big == _could_be_record(data, at + 1, has_fewer_if_big)


def _could_be_record(data: bytes, at: i64, is_big: bool) -> bool:
    """Say whether the numbers are vertices and list each other, as far as `data` goes."""
    size = _number(data, at, 2, is_big)
    vertex: i64 = 1
    mentions: i64 = 0
    imbalance: i64 = 0  # it is 0 in the end if each edge is listed from both of its ends
    while vertex <= size:
        at += 2
        tick(at >> 1)
        number = _number(data, at, 2, is_big)
        if number == NONE or number > size:
            return number == NONE
        if number == 0:
            vertex += 1
        else:
            mentions += 1
            imbalance += number - vertex
    if mentions > 0 and imbalance == 0:
        return True
    is_size_alike = size >> 8 == size & 0xFF  # then the record ends at the same place in either order
    return at + 2 == len(data) and not is_size_alike


# build: inline
def _number(data: bytes, at: i64, width: i64, is_big: bool) -> i64:
    """Return the number at a place, or NONE if it lies past the end."""
    if at + width > i64(len(data)):
        return NONE
    if width == 1:
        return data[at]
    first, second = i64(data[at]), i64(data[at + 1])
    return first << 8 | second if is_big else second << 8 | first

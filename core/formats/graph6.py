"""graph6, sparse6 and digraph6, nauty's formats: six bits to a byte, one graph to a line."""

from typing import Final

from mypy_extensions import i64

from core.errors import Refusal, invalid_line, unreadable_line
from core.formats.body import CERTAIN, Body, Match
from core.formats.builder import Builder, several_graphs
from core.formats.patterns import lazy_pattern
from core.limits import Limits
from core.support.arrays import NONE, Stack
from core.support.deadline import tick

_BIAS: Final = 63
_TOP: Final = 126
_SPARSE: Final = 58  # :
_DIRECTED: Final = 38  # &
_HEADERS: Final = (b">>graph6<<", b">>sparse6<<", b">>digraph6<<")
_FOREIGN: Final = lazy_pattern(rb"[^\s?-~:&;]|\S[ \t]++\S")


def recognise_graph6(body: Body) -> Match | None:
    """Recognise a header, or a first line that has just the length which its first bytes call for."""
    if body.head.startswith(_HEADERS):
        return CERTAIN
    if _FOREIGN.search(body.head) or body.head[:2] in (b"[]", b"{}"):
        return None
    return CERTAIN if is_graph6(body.text.lstrip().partition(b"\n")[0].rstrip()) else None


def read_graph6(body: Body, builder: Builder) -> None:
    """Read one graph in any of the three formats."""
    line = without_header(body.text.strip()).lstrip()
    builder.attributes.directed = True if line.startswith(b"&") else None
    if b"\n" in line:
        raise several_graphs()
    builder.add_numbered_vertices(0, decode_graph6(line, builder.limits, builder.ends, 1))


def without_header(line: bytes) -> bytes:
    """Return a line without a header such as >>graph6<<."""
    for header in _HEADERS:
        if line.startswith(header):
            return line[len(header) :]
    return line


def is_graph6(line: bytes) -> bool:
    """Say whether a line is well formed. Few words are, since the first byte fixes the length."""
    if line.startswith(b":"):
        return _is_printable(line, 1) and _size(line, 1)[0] != NONE
    begin = i64(line.startswith(b"&"))
    size, at = _size(line, begin)
    size = min(size, i64(1 << 30))
    bits = size * size if begin else size * (size - 1) // 2
    return size != NONE and i64(len(line)) - at == (bits + 5) // 6 and _is_printable(line, begin)


def decode_graph6(line: bytes, limits: Limits, ends: Stack, number: i64) -> i64:
    """Push the edges of the graph on line `number`, and return how many vertices it has."""
    if not is_graph6(line):
        raise _malformed(line, number)
    is_sparse = line[0] == _SPARSE
    size, at = _size(line, 1 if is_sparse or line[0] == _DIRECTED else 0)
    if size > limits.max_vertices:
        raise limits.exceeded("max_vertices")
    most_ends: i64 = 2 * limits.max_edges
    if is_sparse:
        _decode_sparse(line, at, size, ends, most_ends)
    else:
        _decode_matrix(line, at, size, ends, most_ends)
    if ends.size > most_ends:
        raise limits.exceeded("max_edges")
    return size


def _size(line: bytes, at: i64) -> tuple[i64, i64]:
    """Return the number of vertices, or NONE, and where the edges start."""
    digits: i64 = 1
    if at < i64(len(line)) and line[at] == _TOP:
        at += 1
        digits = 3
        if at < i64(len(line)) and line[at] == _TOP:
            at += 1
            digits = 6
    size: i64 = 0
    for index in range(at, at + digits):
        if index >= i64(len(line)) or i64(line[index]) < _BIAS:
            return NONE, at
        size = size << 6 | (i64(line[index]) - _BIAS)
    return size, at + digits


def _is_printable(line: bytes, begin: i64) -> bool:
    for at in range(begin, i64(len(line))):
        tick(at)
        if not _BIAS <= i64(line[at]) <= _TOP:
            return False
    return True


def _decode_matrix(line: bytes, at: i64, size: i64, ends: Stack, most_ends: i64) -> None:
    """Read the bits of the upper triangle column by column, or for digraph6 the whole square row by row."""
    is_directed = line[0] == _DIRECTED
    bits: i64 = 0
    left: i64 = 0
    for outer in range(size):
        for inner in range(size if is_directed else outer):
            if left == 0:
                tick(at)
                bits, left = i64(line[at]) - _BIAS, 6
                at += 1
            left -= 1
            if bits >> left & 1:
                ends.push_pair(outer if is_directed else inner, inner if is_directed else outer)
        if ends.size > most_ends:
            return


def _decode_sparse(line: bytes, at: i64, size: i64, ends: Stack, most_ends: i64) -> None:
    width: i64 = 1 if size < 2 else 0
    while i64(1) << width < size:
        width += 1
    bits: i64 = 0
    left: i64 = 0
    vertex: i64 = 0
    while ends.size <= most_ends:
        while left <= width:
            if at == i64(len(line)):
                return
            tick(at)
            bits = (bits & ((i64(1) << left) - 1)) << 6 | (i64(line[at]) - _BIAS)
            left += 6
            at += 1
        left -= width + 1
        vertex += bits >> (left + width) & 1
        other = bits >> left & ((i64(1) << width) - 1)
        if vertex >= size or other >= size:
            return
        if other > vertex:
            vertex = other
        else:
            ends.push_pair(other, vertex)


def _malformed(line: bytes, number: i64) -> Refusal:
    if line.startswith(b";"):
        return invalid_line(number, "Incremental sparse6 is not read. Convert it to graph6 with nauty's copyg.")
    return unreadable_line(
        number,
        "This is not graph6 or sparse6: a character or the length is wrong. Send each whole graph on one line.",
    )

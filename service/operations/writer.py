"""Writing an answer as JSON, with the labels put back on."""

import math
from io import BytesIO
from typing import Final, final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i32, i64, u8

from core.multigraph.bundles import steps_of_darts
from core.proofs import Rotation, Subdivision
from core.questions.edges import first_sent
from core.support.arrays import NONE, RUN, Stack
from core.support.deadline import checkpoint, tick
from core.support.words import digits_of, write_word
from core.verify.rotation import Faces
from service.operations.request import Request

_COMMA: Final = 44
_OPEN: Final = 91
_CLOSE: Final = 93
_CLOSE_OBJECT: Final = 125
_LONGEST_BUFFER: Final = 1 << 27


@final
class Writer:
    """Appends JSON to a buffer.

    A method's `key` is the text that comes before the value, such as `b'"planar":'`. Every value is written with a
    comma after it, and `close` takes the last comma back.

    Nothing else can run while a buffer is copied. So the start of a very long answer moves on to `overflow`, if there
    is one, and the answer is then what that holds followed by the buffer.
    """

    def __init__(self, request: Request, out: BytesWriter, overflow: BytesIO | None = None) -> None:
        self.request: Final = request
        self.document: Final = request.document
        self.labels: Final = request.document.labels
        self.ids: Final = request.document.edge_ids
        self.out: Final = out
        self._overflow: Final = overflow
        self._id_bytes: i64 = 0
        self._most_id_bytes: Final[i64] = 0 if self.ids is None else request.limits.max_answer_bytes

    def aside(self) -> "Writer":
        """Return a writer with a buffer of its own, for the certificate of a refusal."""
        return Writer(self.request, BytesWriter())

    def value_written(self) -> bytes:
        """Return the one value that has been written."""
        self.close(b"")
        return self.out.getvalue()

    def raw(self, text: bytes) -> None:
        """Write text as it is."""
        self.out.write(text)

    def flag(self, key: bytes, value: bool) -> None:
        """Write true or false."""
        self.out.write(key)
        self.out.write(b"true," if value else b"false,")

    def number(self, key: bytes, value: i64) -> None:
        """Write a whole number that is not negative."""
        self.out.write(key)
        self._digits(value)
        self.out.append(_COMMA)

    def real(self, key: bytes, value: float) -> None:
        """Write any finite number. A whole one has no decimal point."""
        self.value(key, int(value) if abs(value) < 2.0**53 and value == math.floor(value) else value)

    def value(self, key: bytes, value: object) -> None:
        """Write anything that msgspec can encode."""
        import msgspec  # most answers never come here, and the command starts sooner without it

        self.out.write(key)
        self.out.write(msgspec.json.encode(value))
        self.out.append(_COMMA)

    # build: inline
    def vertex(self, key: bytes, vertex: i64) -> None:
        """Write a vertex's label."""
        self.out.write(key)
        self.labels.write_item(self.out, vertex)

    def vertices(self, key: bytes, vertices: vec[i32]) -> None:
        """Write a list of labels."""
        self.out.write(key)
        self._list(vertices, 0, len(vertices))

    def run(self, vertices: vec[i32], begin: i64, end: i64) -> None:
        """Write the labels of `vertices[begin:end]` as a list."""
        self._list(vertices, begin, end)

    def pairs(self, key: bytes, ends: vec[i32]) -> None:
        """Write a flat list of vertices as a list of pairs."""
        self.out.write(key)
        self.out.append(_OPEN)
        for at in range(0, len(ends), 2):
            self._list(ends, at, at + 2)
        self.close(b"],")

    def close(self, text: bytes) -> None:
        """End a list or an object, without the comma after its last item."""
        size: i64 = len(self.out)
        if self.out[size - 1] == _COMMA:
            self.out.truncate(size - 1)
        if size > _LONGEST_BUFFER and self._overflow is not None:
            start = self.out.getvalue()
            self.out.truncate(0)
            checkpoint()
            self._overflow.write(start)
            checkpoint()
        self.out.write(text)

    def rotation(self, rotation: Rotation) -> None:
        """Write the member `rotation`."""
        start, edges = rotation.start, rotation.edges
        named = None if self.ids is None else self._edges_of_darts(rotation)
        self.raw(b'"rotation":[')
        for vertex in range(len(start) - 1):
            tick(vertex)
            self.vertex(b'{"vertex":', vertex)
            self.raw(b'"neighbors":')
            self._list(rotation.neighbors, start[vertex], start[vertex + 1])
            if edges is not None:
                self.numbers(b'"edges":[', edges[start[vertex] : start[vertex + 1]])
            if named is not None:
                self.edge_ids(b'"edge_ids":', named[start[vertex] : start[vertex + 1]])
            self._end_with(_CLOSE_OBJECT)
        self.close(b"],")

    def _edges_of_darts(self, rotation: Rotation) -> vec[i32]:
        if rotation.edges is not None:
            return rotation.edges
        return first_sent(self.document.graph, steps_of_darts(rotation))

    def faces(self, faces: Faces, outer: vec[i32]) -> None:
        """Write the members `faces` and `outer_faces`."""
        self.raw(b'"faces":[')
        for face in range(faces.count):
            self._list(faces.vertices, faces.start[face], faces.start[face + 1])
        self.close(b"],")
        self.numbers(b'"outer_faces":[', outer)

    def face_edges(self, key: bytes, faces: Faces, edges: vec[i32], as_ids: bool) -> None:
        """Write the edges of each face's steps, by id or by position. A vertex without edges has an empty list."""
        self.raw(key)
        self.raw(b"[")
        for face in range(faces.count):
            tick(face)
            begin, end = faces.start[face], faces.start[face + 1]
            steps = vec[i32]() if edges[begin] == NONE else edges[begin:end]
            if as_ids:
                self.edge_ids(b"", steps)
            else:
                self.numbers(b"[", steps)
        self.close(b"],")

    def edge_id(self, key: bytes, edge: i64) -> None:
        """Write the id of an edge sent, or null for NONE. This writes nothing unless ids were asked for."""
        if self.ids is None:
            return
        self.out.write(key)
        if edge == NONE:
            self.out.write(b"null,")
        else:
            self.ids.write_item(self.out, edge)
            self._id_bytes += self.ids.length(edge)
        if self._id_bytes > self._most_id_bytes:
            raise self.request.limits.exceeded("max_answer_bytes")

    def edge_ids(self, key: bytes, edges: vec[i32] | None) -> None:
        """Write the ids of some edges sent as a list. This writes nothing unless ids were asked for."""
        if self.ids is None or edges is None:
            return
        self.out.write(key)
        self.out.append(_OPEN)
        for index in range(len(edges)):
            tick(index)
            self.edge_id(b"", edges[index])
        self.close(b"],")

    def some_edges(self, key: bytes, ids_key: bytes, pairs: vec[i32]) -> None:
        """Write edges of the simple graph. With ids, each is the first edge sent there, the way round that it came."""
        if self.ids is None:
            self.pairs(key, pairs)
            return
        graph, pairs = self.document.graph, pairs[:]
        edges = first_sent(graph, pairs)
        for end in range(len(pairs)):
            if edges[end >> 1] != NONE:
                pairs[end] = i32(graph.ends[2 * edges[end >> 1] + (end & 1)])
        self.raw(key)
        self.raw(b"[")
        for at in range(0, len(pairs), 2):
            self._path(pairs, at, at + 2)
        self.close(b"],")
        self.edge_ids(ids_key, edges)

    def multigraph(self) -> None:
        """Say that the answer counts loops and repeated edges, if it does, so that /verify counts them too."""
        if self.request.multigraph:
            self.flag(b'"multigraph":', True)

    def face_count(self, faces: Faces) -> None:
        """Write the number of regions, in which the outer faces of all components are one."""
        self.number(b'"face_count":', faces.count - self.document.graph.component_count() + 1)

    def edge(self, edge: i64, weight: float) -> None:
        """Write an edge as it was sent, with its weight unless that is NaN."""
        self._list(self.document.graph.ends, 2 * edge, 2 * edge + 2)
        if not math.isnan(weight):
            self.out.truncate(len(self.out) - 2)
            self.real(b",", weight)
            self.close(b"],")

    def numbering(self, order: vec[i32]) -> None:
        """Write the member `numbering`, given the vertices by rising number."""
        out, labels = self.out, self.labels
        out.write(b'"numbering":[')
        for index in range(len(order)):
            self._fetch_ahead(order, index)
            out.write(b'{"vertex":')
            labels.write_item(out, order[index])
            self.number(b'"number":', index + 1)
            self._end_with(_CLOSE_OBJECT)
        self.close(b"],")

    def verdict(self, verdict: Rotation | Subdivision) -> None:
        """Write `planar` and, if that is false, the certificate."""
        self.flag(b'"planar":', isinstance(verdict, Rotation))
        if isinstance(verdict, Subdivision):
            self.certificate(verdict)

    def certificate(self, subdivision: Subdivision, key: bytes = b'"certificate":') -> None:
        """Write a subdivision, with its paths and its edges."""
        self.raw(key)
        self.raw(b'{"type":"')
        self.raw(subdivision.kind.encode())
        self.raw(b'","branch_vertices":')
        self._path(subdivision.branch_vertices, 0, len(subdivision.branch_vertices))
        self.raw(b'"paths":[')
        for path in subdivision.paths:
            self._path(path, 0, len(path))
        self.close(b"],")
        if self.ids is not None:
            self.some_edges(b'"edges":', b'"edge_ids":', _steps_along(subdivision.paths))
            self.close(b"},")
            return
        self.raw(b'"edges":[')
        for path in subdivision.paths:
            for at in range(len(path) - 1):
                self._path(path, at, at + 2)
        self.close(b"]},")

    def finish(self) -> None:
        """Write `graph` and `warnings`, with which every answer ends."""
        graph = self.document.graph
        self.number(b'"graph":{"vertices":', graph.size)
        self.number(b'"edges":', graph.edge_count)
        self.number(b'"components":', graph.component_count())
        self.number(b'"loops":', graph.loops)
        self.number(b'"parallel_edges":', graph.parallel_edges)
        self.close(b'},"warnings":[')
        for code, detail in self.request.all_warnings():
            self.value(b"", {"code": code, "detail": detail})
        self.close(b"]}\n")

    # build: inline
    def _list(self, vertices: vec[i32], begin: i64, end: i64) -> None:
        out, labels = self.out, self.labels
        out.append(_OPEN)
        for at in range(begin, end):
            self._fetch_ahead(vertices, at)
            labels.write_item(out, vertices[at])
        if begin >= end:
            out.append(_COMMA)
        self._end_with(_CLOSE)

    # build: inline
    def _end_with(self, bracket: i64) -> None:
        """Put a bracket in the place of the last comma, and a comma after it."""
        self.out[i64(len(self.out)) - 1] = u8(bracket)
        self.out.append(_COMMA)

    def _path(self, vertices: vec[i32], begin: i64, end: i64) -> None:
        """Write a list that may hold an apex, which has no label."""
        self.out.append(_OPEN)
        for at in range(begin, end):
            self._fetch_ahead(vertices, at)
            if vertices[at] < self.labels.size:
                self.labels.write_item(self.out, vertices[at])
            else:
                self.out.write(b"null,")
        self._end_with(_CLOSE)

    # build: inline
    def _fetch_ahead(self, vertices: vec[i32], at: i64) -> None:
        if at & (RUN - 1) == RUN - 1:
            tick(at)
            self.labels.fetch(vertices, at, min(at + RUN, len(vertices)))

    def numbers(self, key: bytes, numbers: vec[i32]) -> None:
        """Write a list of numbers. The key must end with the opening bracket."""
        self.out.write(key)
        for number in numbers:
            self._digits(number)
            self.out.append(_COMMA)
        self.close(b"],")

    def _digits(self, value: i64) -> None:
        if value < 10_000_000:
            write_word(self.out, digits_of(value))
        else:
            self.out.write(str(value).encode())


def _steps_along(paths: list[vec[i32]]) -> vec[i32]:
    steps = Stack()
    for path in paths:
        for at in range(1, len(path)):
            steps.push_pair(path[at - 1], path[at])
    return steps.to_vec()

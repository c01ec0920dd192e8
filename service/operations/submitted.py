"""Reading what a caller sends in the shape of our answers: rotations, positions, lists of pairs. Nothing is judged."""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.formats.json.scan import plain_label_end
from core.formats.json.text import ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, JsonText, JsonValue
from core.model.document import Document
from core.proofs import Points, Rotation, Subdivision
from core.support.arrays import NONE, Stack, accumulate, filled, inverse
from core.support.deadline import tick
from core.verify.orders import check_permutation
from core.verify.rotation import Faces
from service.operations.vertices import BadValue, vertex_at, vertex_named, vertices_at

_MOST_PATHS: Final = 10


@final
class Submitted:
    """A JSON value that a caller has sent, and the way to it from the top of the body.

    Each method reads the value as one shape. If it has another, `BadValue` is raised with that way as its pointer.
    """

    def __init__(
        self, document: Document, text: JsonText, at: i64, parent: "Submitted | None", step: str | int
    ) -> None:
        self.document: Final = document
        self.text: Final = text
        self.at: Final = at
        self._parent: Final = parent
        self._step: Final = step

    def fault(self, detail: str, step: str = "") -> BadValue:
        """Make the error for a fault in this value, or at a further step inside it."""
        place: Submitted | None = self
        while place is not None:
            step, place = f"/{place._step}{step}", place._parent
        return BadValue(detail, step)

    def expected(self, what: str) -> BadValue:
        """Make the error for a value that has the wrong shape."""
        return self.fault(f"expected {what}, not {self.text.shown(self.at)}")

    def has(self, name: str) -> bool:
        """Say whether the value is an object with this member."""
        return self.text.member(self.at, name.encode()) != NONE

    def member(self, name: str) -> "Submitted":
        """Return a member that the object must have."""
        at = self.text.member(self.at, name.encode())
        if at == NONE:
            raise self.expected(f'an object with "{name}"')
        return Submitted(self.document, self.text, at, self, name)

    def starts(self, count: i64 = NONE) -> vec[i32]:
        """Return where each item of a list starts, for `item`. With `count`, the list must be that long."""
        starts = self.text.items(self.at) if self.text.kind(self.at) == ARRAY else vec[i32]()
        if self.text.kind(self.at) != ARRAY or (count != NONE and len(starts) != count):
            raise self.expected("a list" if count == NONE else f"a list of {count}")
        return starts

    def item(self, starts: vec[i32], index: i64) -> "Submitted":
        """Return an item of a list, given its `starts`."""
        tick(index)
        return Submitted(self.document, self.text, starts[index], self, int(index))

    def is_list(self) -> bool:
        """Say whether the value is a list."""
        return self.text.kind(self.at) == ARRAY

    def is_null(self) -> bool:
        """Say whether the value is null."""
        return self.text.kind(self.at) == NULL

    def flag(self) -> bool:
        """Read true or false."""
        if self.text.kind(self.at) != BOOLEAN:
            raise self.expected("true or false")
        return self.text.number(self.at) == 1.0

    def word(self) -> str:
        """Return the text of a string or an integer. Any other value gives an empty text."""
        return self.text.spelling(self.at) or ""

    def natural(self) -> i64:
        """Read a small integer that is not negative."""
        value = self.text.small_integer(self.at)
        if value == NONE:
            raise self.expected("an integer from 0 to 999999999")
        return value

    def naturals(self) -> vec[i32]:
        """Read a list of small integers that are not negative."""
        numbers = self.starts()
        for index in range(len(numbers)):
            value = self.text.small_integer(numbers[index])
            numbers[index] = i32(value if value != NONE else self.item(numbers, index).natural())
        return numbers

    def number(self) -> float:
        """Read a finite number."""
        value = self.text.number(self.at) if self.text.kind(self.at) == NUMBER else math.nan
        if not math.isfinite(value):
            raise self.expected("a finite number")
        return value

    def vertex(self) -> i64:
        """Read a vertex's label."""
        try:
            return vertex_at(self.text, self.at, self.document.labels)
        except BadValue as error:
            raise self.fault(error.detail) from None

    def vertices(self, count: i64 = NONE) -> vec[i32]:
        """Read a list of vertices. With `count`, it must be that long."""
        try:
            vertices = vertices_at(self.text, self.at, self.document.labels)
        except BadValue as error:
            raise self.fault(error.detail, error.step) from None
        if count != NONE and len(vertices) != count:
            raise self.expected("a pair" if count == 2 else f"{count} vertices")
        return vertices

    def edge(self) -> i64:
        """Read an id, and return the position of its edge among those sent. The document must have ids."""
        ids = self.document.edge_ids
        assert ids is not None
        edge = self.text.label(self.at, ids)
        if edge < 0:
            raise self.fault(f"{self.text.shown(self.at)} is not the id of an edge")
        return edge

    def edges(self, may_be_null: bool = False) -> vec[i32]:
        """Read a list of ids. Where null is allowed, it gives NONE."""
        edges = self.starts()
        for index in range(len(edges)):
            item = self.item(edges, index)
            edges[index] = i32(NONE if may_be_null and item.is_null() else item.edge())
        return edges

    def pairs(self) -> vec[i32]:
        """Read a list of pairs of vertices, and return it flat."""
        starts, ends = self.starts(), Stack()
        for index in range(len(starts)):
            pair = self.item(starts, index).vertices(2)
            ends.push_pair(pair[0], pair[1])
        return ends.to_vec()

    def walks(self) -> Faces:
        """Read a list of faces."""
        starts, start, vertices = self.starts(), Stack(), Stack()
        start.push(0)
        for index in range(len(starts)):
            for vertex in self.item(starts, index).vertices():
                vertices.push(vertex)
            if vertices.size == start.top():
                raise self.item(starts, index).expected("at least one vertex")
            start.push(vertices.size)
        return Faces(start.to_vec(), vertices.to_vec())

    def by_vertex(self) -> tuple[vec[i32], vec[i32]]:
        """Read a list with an object for each vertex. Return where each object starts, and each vertex's index."""
        starts = self.starts()
        vertices = filled(min(len(starts), self.document.graph.size + 1), 0)
        for index in range(len(vertices)):
            vertices[index] = i32(self._named_by(starts, index))
        return starts, check_permutation(self.document.graph, vertices, str(self._step))

    def naturals_by_vertex(self, name: str) -> vec[i32]:
        """Read a list with an object for each vertex, and return one of their members by vertex."""
        starts, values = self.by_vertex()
        for vertex in range(len(values)):
            values[vertex] = i32(self.item(starts, values[vertex]).member(name).natural())
        return values

    def rotation(self, has_added_edges: bool = False) -> Rotation:
        """Read a rotation: a list with an entry for each vertex in any order, or a map from vertex to neighbours.

        If the first entry has `edges` or `edge_ids`, the rotation is a multigraph's. A triangulation's is never one.
        """
        if self.text.kind(self.at) == OBJECT:
            return self._rotation_from_map()
        starts, places = self.by_vertex()
        has_edges = len(starts) > 0 and self.item(starts, 0).has("edges")
        has_ids = len(starts) > 0 and self.document.edge_ids is not None and self.item(starts, 0).has("edge_ids")
        is_multigraph = has_edges or (has_ids and not has_added_edges)
        start, neighbors, edges = filled(len(places) + 1, 0), Stack(), Stack()
        for vertex in range(len(places)):
            entry = self.item(starts, places[vertex])
            around = entry.member("neighbors").vertices()
            start[vertex + 1] = i32(len(around))
            for other in around:
                neighbors.push(other)
            if is_multigraph:
                for edge in entry._edges_round(len(around), has_edges, has_ids):
                    edges.push(edge)
        accumulate(start)
        return Rotation(start, neighbors.to_vec(), edges.to_vec() if is_multigraph else None)

    def _edges_round(self, degree: i64, has_edges: bool, has_ids: bool) -> vec[i32]:
        listed = self.member("edges" if has_edges else "edge_ids")
        edges = listed.naturals() if has_edges else listed.edges()
        if len(edges) != degree:
            raise listed.fault("expected one edge for each neighbour")
        if has_edges and has_ids and list(self.member("edge_ids").edges()) != list(edges):
            raise self.member("edge_ids").fault("expected the ids of the same edges as in edges")
        return edges

    def _rotation_from_map(self) -> Rotation:
        """A key is a vertex's text, as in a query. A vertex that has no neighbours may be left out."""
        text, size = self.text, self.document.graph.size
        key_of = filled(size, NONE)
        key = text.first(self.at)
        while key != NONE:
            tick(key)
            try:
                vertex = vertex_named(text.string(key), self.document.labels)
            except BadValue as error:
                raise self.fault(error.detail) from None
            if key_of[vertex] != NONE:
                raise self.fault(f"the vertex {self.document.labels.name(vertex)} is there twice")
            key_of[vertex] = i32(key)
            key = text.after(text.value_of(key))
        start, neighbors = filled(size + 1, 0), Stack()
        for vertex in range(size):
            tick(vertex)
            key = key_of[vertex]
            if key != NONE:
                step = text.string(key).replace("~", "~0").replace("/", "~1")
                for other in Submitted(self.document, text, text.value_of(key), self, step).vertices():
                    neighbors.push(other)
            start[vertex + 1] = i32(neighbors.size)
        return Rotation(start, neighbors.to_vec())

    def points(self) -> Points:
        """Read a position for each vertex. An integer that a double cannot hold is kept exactly."""
        starts, places = self.by_vertex()
        text, size = self.text, len(places)
        x, y, exact = vec[float]([math.nan] * size), vec[float]([math.nan] * size), dict[int, int]()
        vertices = inverse(places, size)
        for index in range(size):
            vertex, key = vertices[index], text.first(starts[index])
            while key != NONE:
                value = text.value_of(key)
                axis = _axis_named(text, key)
                if axis != NONE and text.kind(value) == NUMBER:
                    number, coordinates = text.number(value), y if axis else x
                    coordinates[vertex] = number
                    if 2.0**53 <= abs(number) < math.inf and plain_label_end(text.data, value) != NONE:
                        exact[2 * vertex + axis] = int(text.data[value : text.end(value)])
                key = text.after(value)
            if not (abs(x[vertex]) < math.inf and abs(y[vertex]) < math.inf):  # isfinite would box its argument
                self.item(starts, index).member("y" if math.isfinite(x[vertex]) else "x").number()
        return Points(x, y, exact)

    def subdivision(self, with_apex: bool = False) -> Subdivision:
        """Read a certificate. With an apex, null stands for the vertex past the last."""
        paths = self.member("paths")
        starts = paths.starts()[: _MOST_PATHS + 1]
        return Subdivision(
            self.member("type").word(),
            self.member("branch_vertices").walk(with_apex),
            [paths.item(starts, index).walk(with_apex) for index in range(len(starts))],
        )

    def walk(self, with_apex: bool) -> vec[i32]:
        """Read a list of vertices, in which null is the apex if there is one."""
        if not with_apex:
            return self.vertices()
        vertices = self.starts()
        for index in range(len(vertices)):
            item = self.item(vertices, index)
            vertices[index] = i32(self.document.graph.size if item.is_null() else item.vertex())
        return vertices

    def _named_by(self, starts: vec[i32], index: i64) -> i64:
        """Return the `vertex` of an item. It is nearly always the first member, which is quick to find."""
        text = self.text
        if text.kind(starts[index]) == OBJECT:
            key = text.first(starts[index])
            if key != NONE and text.is_named(key, b"vertex"):
                vertex = text.label(text.value_of(key), self.document.labels)
                if vertex >= 0:
                    return vertex
        return self.item(starts, index).member("vertex").vertex()


def _axis_named(text: JsonText, key: i64) -> i64:
    if text.is_named(key, b"x"):
        return 0
    return 1 if text.is_named(key, b"y") else NONE


def submitted(document: Document, name: str, value: JsonValue | str) -> Submitted:
    """Start reading the option or member of this name, which is JSON."""
    assert isinstance(value, JsonValue)
    return Submitted(document, value.text, value.at, None, name)


def reason_of(error: Exception, document: Document) -> str:
    """Word a `BadValue` or a `Flaw` as a sentence."""
    if isinstance(error, BadValue):
        return f"At #{error.step}: {error.detail}."
    assert isinstance(error, Flaw)
    labels = document.labels
    reason = error.describe(lambda vertex: labels.name(vertex) if vertex < labels.size else "null")
    return reason[0].upper() + reason[1:] + "."

"""/verify: reading a caller's proof and handing it to the checkers. Any damage is `valid: false`."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw, invalid_at
from core.formats.builder import Document
from core.formats.json.text import ARRAY, JsonText, JsonValue
from core.proofs import Drawing, OddCycle, Pages, Rotation, Separation, Subdivision
from core.support.arrays import NONE, Stack, accumulate, filled, identity
from core.support.deadline import tick
from core.verify.drawing import LARGEST_COORDINATE, check_drawing
from core.verify.orders import check_permutation, check_separation, check_st_numbering
from core.verify.pages import check_odd_cycle, check_pages
from core.verify.rotation import check_rotation
from core.verify.subdivision import check_edge_list, check_subdivision
from service.answers.options import Misnamed, Options, vertex_at, vertex_named, vertices_at, vertices_named
from service.answers.writer import Writer

MAIN_PROOFS: Final = ("rotation", "certificate", "numbering")
OTHER_PROOFS: Final = ("pages", "odd_cycle", "positions")  # checked where no main proof is sent

_MOST_PATHS: Final = 10


def verification(writer: Writer, options: Options) -> bool:
    sent: list[str] = [name for name in MAIN_PROOFS if name in options.given]
    sent = sent or [name for name in OTHER_PROOFS if name in options.given]
    if len(sent) != 1:
        found = f"has {' and '.join(sent)}" if sent else "has no proof"
        raise invalid_at("#", f"The request {found}. Send one of rotation, certificate and numbering beside the graph.")
    given = options.given[sent[0]]
    assert isinstance(given, JsonValue)
    proof = _Proof(writer.document, options, given.text, sent[0])
    reason = ""
    try:
        proof.check(given.at)
    except Misnamed as error:
        reason = f"At {proof.place()}{error.step}: {error.detail}."
    except Flaw as flaw:
        reason = flaw.describe(writer.labels.name)
        reason = reason[0].upper() + reason[1:] + "."
    writer.flag(b'"valid":', not reason)
    if reason:
        writer.value(b'"reason":', reason)
    return not reason


@final
class _Proof:
    def __init__(self, document: Document, options: Options, text: JsonText, name: str) -> None:
        self.graph: Final = document.graph
        self.labels: Final = document.labels
        self.options: Final = options
        self.text: Final = text
        self.name: Final = name
        self.pointer = f"#/{name}"  # of what is being read; these three make up the place of a fault
        self.index: i64 = NONE
        self.key = b""

    def place(self) -> str:
        index = "" if self.index == NONE else f"/{self.index}"
        return self.pointer + index + (f"/{self.key.decode()}" if self.key else "")

    def check(self, at: i64) -> None:
        if self.name == "rotation":
            check_rotation(self.graph, self._rotation(at))
        elif self.name == "certificate":
            self._check_certificate(at)
        elif self.name == "numbering":
            self._check_numbering(at)
        elif self.name == "positions":
            check_drawing(self.graph, self._drawing(at))
        elif self.name == "odd_cycle":
            odd = OddCycle(self._pairs(at, "#/odd_cycle"))
            check_odd_cycle(self.graph, self._order(), odd)
        elif self.text.kind(at) != ARRAY or self.text.count(at) != 2:
            raise Misnamed("expected two lists of pairs")
        else:
            first = self.text.first(at)
            pages = Pages(self._pairs(first, "#/pages/0"), self._pairs(self.text.after(first), "#/pages/1"))
            check_pages(self.graph, self._order(), pages)

    def _rotation(self, at: i64) -> Rotation:
        """Entries may come in any order. If the first has `edges`, it is a multigraph's."""
        text = self.text
        entries, places = self._entries(at)
        is_multigraph = len(entries) > 0 and text.member(text.first(at), b"edges") != NONE
        start, neighbors, edges = filled(self.graph.size + 1, 0), Stack(), Stack()
        for vertex in range(self.graph.size):
            self.index = places[vertex]
            around = vertices_at(text, self._member(entries[self.index], b"neighbors"), self.labels)
            start[vertex + 1] = i32(len(around))
            for other in around:
                neighbors.push(other)
            if is_multigraph:
                item = self._first(self._member(entries[self.index], b"edges"))
                while item != NONE:
                    edges.push(self._natural(item))
                    item = text.after(item)
                if edges.size != neighbors.size:
                    raise Misnamed("expected one edge for each neighbour")
        accumulate(start)
        return Rotation(start, neighbors.to_vec(), edges.to_vec() if is_multigraph else None)

    def _check_certificate(self, at: i64) -> None:
        text = self.text
        kind = text.spelling(self._member(at, b"type")) or ""
        if kind in ("disconnected", "cut_vertex"):
            self._check_separation(at, kind)
            return
        branches = vertices_at(text, self._member(at, b"branch_vertices"), self.labels)
        paths: list[vec[i32]] = []
        item = self._first(self._member(at, b"paths"))
        while item != NONE and len(paths) <= _MOST_PATHS:
            self._enter("#/certificate/paths", len(paths))
            paths.append(vertices_at(text, item, self.labels))
            item = text.after(item)
        subdivision = Subdivision(kind, branches, paths)
        check_subdivision(self.graph, subdivision)
        if text.member(at, b"edges") != NONE:
            check_edge_list(subdivision, self._pairs(text.member(at, b"edges"), "#/certificate/edges"))

    def _check_separation(self, at: i64, kind: str) -> None:
        pair = vertices_at(self.text, self._member(at, b"vertices"), self.labels)
        if len(pair) != 2:
            raise Misnamed("expected two vertices")
        cut = i64(NONE) if kind == "disconnected" else vertex_at(self.text, self._member(at, b"vertex"), self.labels)
        s = self._terminal("s", pair[0])
        check_separation(self.graph, Separation(cut, pair[0], pair[1]), s, self._terminal("t", s))

    def _check_numbering(self, at: i64) -> None:
        size = self.graph.size
        entries, places = self._entries(at)
        if size < 2:
            raise Flaw("an st-numbering needs at least two vertices")
        order = filled(size, NONE)
        for vertex in range(size):
            self.index = places[vertex]
            number = self._natural(self._member(entries[self.index], b"number"))
            if not 1 <= number <= size:
                raise Misnamed(f"the numbers run from 1 to {size}, so {number} is none of them")
            if order[number - 1] != NONE:
                raise Flaw(f"the number {number} belongs to both {{}} and {{}}", order[number - 1], vertex)
            order[number - 1] = i32(vertex)
        check_st_numbering(self.graph, order, self._terminal("s", order[0]), self._terminal("t", order[-1]))

    def _drawing(self, at: i64) -> Drawing:
        entries, places = self._entries(at)
        drawing = Drawing(filled(self.graph.size, 0), filled(self.graph.size, 0))
        for vertex in range(self.graph.size):
            self.index = places[vertex]
            drawing.x[vertex] = i32(self._natural(self._member(entries[self.index], b"x")))
            drawing.y[vertex] = i32(self._natural(self._member(entries[self.index], b"y")))
        return drawing

    def _entries(self, at: i64) -> tuple[vec[i32], vec[i32]]:
        """A list with one object per vertex: where each starts, and vertex -> its index."""
        entries, vertices = Stack(), Stack()
        item = self._first(at)
        while item != NONE and entries.size <= self.graph.size:
            tick(entries.size)
            self.index = entries.size
            entries.push(item)
            vertices.push(vertex_at(self.text, self._member(item, b"vertex"), self.labels))
            item = self.text.after(item)
        return entries.to_vec(), check_permutation(self.graph, vertices.to_vec(), self.name)

    def _pairs(self, at: i64, pointer: str) -> vec[i32]:
        self._enter(pointer, NONE)
        ends = Stack()
        item = self._first(at)
        while item != NONE:
            self.index = ends.size >> 1
            tick(self.index)
            pair = vertices_at(self.text, item, self.labels)
            if len(pair) != 2:
                raise Misnamed(f"expected a pair, not {self.text.shown(item)}")
            ends.push_pair(pair[0], pair[1])
            item = self.text.after(item)
        return ends.to_vec()

    def _order(self) -> vec[i32]:
        for name in ("order", "cycle"):
            if name in self.options.given:
                self._enter(f"#/{name}", NONE)
                return vertices_named(self.options.given[name], self.labels)
        return identity(self.graph.size)

    def _terminal(self, name: str, default: i64) -> i64:
        self._enter(f"#/{name}", NONE)
        return vertex_named(self.options.given[name], self.labels) if name in self.options.given else default

    def _enter(self, pointer: str, index: i64) -> None:
        self.pointer, self.index, self.key = pointer, index, b""

    def _first(self, at: i64) -> i64:
        if self.text.kind(at) != ARRAY:
            raise Misnamed(f"expected a list, not {self.text.shown(at)}")
        return self.text.first(at)

    def _member(self, at: i64, key: bytes) -> i64:
        self.key = b""
        value = self.text.member(at, key)
        if value == NONE:
            raise Misnamed(f'expected an object with "{key.decode()}", not {self.text.shown(at)}')
        self.key = key
        return value

    def _natural(self, at: i64) -> i64:
        value = self.text.small_integer(at)
        if value == NONE:
            raise Misnamed(f"expected an integer from 0 to {LARGEST_COORDINATE}, not {self.text.shown(at)}")
        return value

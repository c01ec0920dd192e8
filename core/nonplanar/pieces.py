"""Cutting a large graph into connected pieces, so that a local obstruction costs a local test."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.graph import Graph, locate
from core.planarity.engines import embed
from core.proofs import Subdivision
from core.support.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity, mapped, put
from core.support.deadline import checkpoint, tick
from core.support.random import Random

_FIRST_SIZE: Final = 24
_SEARCH_STEPS: Final = 400  # what finding a subdivision costs besides its edges


@final
class Pieces:
    """A graph that is cut into pieces, pass after pass.

    Each pass cuts anew, by breadth-first searches from random vertices, and leaves out the edges that are `gone`.
    """

    def __init__(self, graph: Graph, random: Random) -> None:
        self.graph: Final = graph
        self.random: Final = random
        self.gone: Final = filled(graph.edge_count, 0)
        self.vertices: Final = Stack()  # of the current piece
        self.edges: Final = Stack()
        self.steps: i64 = 0
        self._start: Final = filled(graph.size + 1, 0)
        for vertex in graph.ends:
            bump(self._start, vertex + 1)
        accumulate(self._start)
        self._incident: Final = bucket_sort(identity(len(graph.ends)), graph.ends, graph.size)
        self._seeds: Final = identity(graph.size)
        self._taken: Final = filled(graph.size, NONE)  # vertex -> how many were taken before it, over all passes
        self._count: i64 = 0
        self._first: i64 = 0  # of the current piece, in that count
        self._pass_began: i64 = 0
        self._seed: i64 = 0

    def sizes(self) -> list[int]:
        """Return rising numbers of vertices for the pieces, one for each pass. The last covers the whole graph."""
        sizes = [_FIRST_SIZE]
        while sizes[-1] < self.graph.size:
            sizes.append(sizes[-1] * 3 // 2 if sizes[-1] < 3000 else sizes[-1] * 2)
        return sizes

    def begin_pass(self) -> None:
        """Free all vertices, so that the graph is cut anew."""
        self.random.shuffle(self._seeds, self.graph.size)
        self._pass_began, self._seed = self._count, 0

    def advance(self, most: i64) -> bool:
        """Move to the next piece, which has at most `most` vertices. Return False when the pass is over."""
        while self._seed < self.graph.size and self._taken[self._seeds[self._seed]] >= self._pass_began:
            self._seed += 1
        if self._seed == self.graph.size:
            return False
        self.vertices.size = self.edges.size = 0
        self._first = self._count
        self._take(self._seeds[self._seed])
        served: i64 = 0
        while served < self.vertices.size:
            vertex = self.vertices.items[served]
            served += 1
            for at in range(self._start[vertex], self._start[vertex + 1]):
                end = self._incident[at]
                other = self.graph.ends[end ^ 1]
                if not self.gone[end >> 1]:
                    if self._taken[other] < self._pass_began and self.vertices.size < most:
                        self._take(other)
                    if self._taken[other] > self._taken[vertex]:
                        self.edges.push(end >> 1)
        self.steps += self.edges.size
        return True

    def obstruction(self, shuffles: bool) -> tuple[Subdivision, vec[i32]] | None:
        """Return a subdivision in what is left of the piece, with its edges; or None if the piece is planar.

        With `shuffles`, the test takes the edges in a random order, so that it finds another subdivision each time.
        """
        if self.edges.size < self.vertices.size + 3:
            return None
        checkpoint()
        if shuffles:
            self.random.shuffle(self.edges.items, self.edges.size)
        turn = self.random.below(self.vertices.size) if shuffles else i64(0)  # which moves the search's root
        ends, edges = Stack(2 * self.edges.size), Stack(self.edges.size)
        for index in range(self.edges.size):
            edge = self.edges.items[index]
            if not self.gone[edge]:
                edges.push(edge)
                for end in range(2 * edge, 2 * edge + 2):
                    ends.push((self._taken[self.graph.ends[end]] - self._first + turn) % self.vertices.size)
        piece = Graph(self.vertices.size, ends.to_vec())
        proof = embed(piece)
        self.steps += edges.size
        if not isinstance(proof, Subdivision):
            return None
        self.steps += _SEARCH_STEPS + edges.size
        original = filled(piece.size, 0)
        for index in range(piece.size):
            original[(index + turn) % piece.size] = i32(self.vertices.items[index])
        paths = [mapped(path, original) for path in proof.paths]
        return Subdivision(proof.kind, mapped(proof.branch_vertices, original), paths), _edges_on(piece, proof, edges)

    def _take(self, vertex: i64) -> None:
        tick(self._count)
        put(self._taken, vertex, self._count)
        self._count += 1
        self.vertices.push(vertex)


def _edges_on(piece: Graph, subdivision: Subdivision, names: Stack) -> vec[i32]:
    steps, edges = Stack(), Stack()
    for path in subdivision.paths:
        for at in range(1, len(path)):
            steps.push_pair(path[at - 1], path[at])
            steps.push_pair(path[at], path[at - 1])
    is_used = filled(len(piece.neighbors), 0)
    for dart in locate(piece.start, piece.neighbors, steps.to_vec()):
        is_used[dart] = 1
    darts = locate(piece.start, piece.neighbors, piece.ends)
    for index in range(len(darts)):
        if is_used[darts[index]]:
            edges.push(names.items[index])
    return edges.to_vec()

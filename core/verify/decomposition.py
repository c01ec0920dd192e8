"""Checks of blocks and SPQR trees, and the number of embeddings that follows from them.

Not checked: that a rigid skeleton which is not planar is triconnected. It is held to be simple and connected, with
three edges or more at each vertex.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.graph import Graph, locate
from core.proofs import BOND, CYCLE, RIGID, Decomposition, Rotation, Subdivision
from core.support.arrays import NONE, Stack, bump, filled
from core.support.deadline import checkpoint, tick
from core.verify.orders import check_same_edges
from core.verify.rotation import Faces, check_rotation
from core.verify.subdivision import check_subdivision

_MOST_DIGITS: Final = 1000


@final
class Findings:
    """What follows from a checked decomposition: the cut vertices, which blocks are planar, and the embeddings."""

    def __init__(self, cut_vertices: vec[i32], is_planar: vec[i32], embeddings: "_Product") -> None:
        self.cut_vertices: Final = cut_vertices
        self.is_planar: Final = is_planar  # by block
        self.planar: Final = 0 not in list(is_planar)
        self.embeddings: Final = embeddings.digits() if self.planar else "0"
        self.embeddings_log10: Final = round(embeddings.log10, 6) if self.planar else None


@final
class Skeletons:
    """Each node's edges as a graph of their own, whose vertices are numbered as they appear."""

    def __init__(self, size: i64, parts: Decomposition) -> None:
        self.parts: Final = parts
        self.vertices: Final = Stack()  # of the last one
        self._own: Final = filled(size, NONE)

    def ends(self, node: i64) -> vec[i32]:
        """Return the edges of a node in its own numbers, and leave the graph's vertices for those in `vertices`."""
        parts = self.parts
        while self.vertices.size > 0:
            self._own[self.vertices.pop()] = NONE
        ends = parts.ends[2 * parts.first_edge[node] : 2 * parts.first_edge[node + 1]]
        for at in range(len(ends)):
            tick(2 * parts.first_edge[node] + at)
            if self._own[ends[at]] == NONE:
                self._own[ends[at]] = i32(self.vertices.size)
                self.vertices.push(ends[at])
            ends[at] = i32(self._own[ends[at]])
        return ends

    def graph(self, node: i64) -> Graph:
        """Return the skeleton of a node as a graph."""
        ends = self.ends(node)
        return Graph(self.vertices.size, ends)


def check_decomposition(graph: Graph, parts: Decomposition, verdicts: list[Rotation | Subdivision]) -> Findings:
    """Check that the parts are the graph's blocks and their SPQR trees, and return what follows from them.

    `verdicts` has a rotation or a subdivision for each rigid skeleton in turn.
    """
    blocks_at = _check_blocks(graph, parts)
    _check_trees(parts)
    if len(verdicts) != list(parts.kind).count(RIGID):
        raise Flaw("not every rigid skeleton has a verdict")
    skeletons, proofs, product = Skeletons(graph.size, parts), iter(verdicts), _Product()
    is_planar, real = filled(len(parts.first_node) - 1, 1), Stack()
    pieces, degree = filled(graph.size, 0), filled(graph.size, 0)  # within one block
    for block in range(len(is_planar)):
        tick(block)
        members = parts.vertices[parts.start[block] : parts.start[block + 1]]
        begin, counted = real.size, i64(0)
        if parts.first_node[block] == parts.first_node[block + 1]:
            if len(members) != 2:
                raise Flaw(f"block {block} has no nodes, and is no bridge")
            real.push_pair(members[0], members[1])
            pieces[members[0]], pieces[members[1]], counted = 1, 1, 2
        for node in range(parts.first_node[block], parts.first_node[block + 1]):
            skeleton = skeletons.graph(node)
            verdict = next(proofs) if parts.kind[node] == RIGID else None
            _check_skeleton(skeleton, parts.kind[node], verdict, node - parts.first_node[block], block)
            if isinstance(verdict, Subdivision):
                is_planar[block] = 0
            if parts.kind[node] == RIGID:  # it can be mirrored
                product.multiply(2, 2)
            elif parts.kind[node] == BOND:  # its k edges have (k-1)! cyclic orders
                product.multiply(2, skeleton.parallel_edges)
            counted += _count_pieces(parts, node, skeletons.vertices, pieces, real)
        for at in range(begin, real.size):
            bump(degree, real.items[at])
        for vertex in members:
            if pieces[vertex] != 1:
                raise Flaw(f"in block {block}, the nodes that have {{}} do not glue together at it", vertex)
            if blocks_at[vertex] > 1:  # the other blocks can go into any of this one's corners
                product.multiply(degree[vertex], degree[vertex])
            pieces[vertex] = degree[vertex] = 0
        if counted != len(members):
            raise Flaw(f"the nodes of block {block} have a vertex that it has not")
    check_same_edges(graph, real.to_vec(), "decomposition")
    cuts = Stack()
    for vertex in range(graph.size):
        if blocks_at[vertex] > 1:  # the blocks interleave round it in so many ways
            cuts.push(vertex)
            product.multiply(graph.degree(vertex) - blocks_at[vertex] + 2, graph.degree(vertex) - 1)
    return Findings(cuts.to_vec(), is_planar, product)


def _check_blocks(graph: Graph, parts: Decomposition) -> vec[i32]:
    """Blocks and their vertices form a forest, or two blocks would be one. Return vertex -> how many it is in."""
    count, links, blocks_at = len(parts.start) - 1, Stack(), filled(graph.size, 0)
    for block in range(count):
        for at in range(parts.start[block], parts.start[block + 1]):
            tick(at)
            links.push_pair(parts.vertices[at], graph.size + block)
            bump(blocks_at, parts.vertices[at])
    if links.size >> 1 != graph.size + count - Graph(graph.size + count, links.to_vec()).component_count():
        raise Flaw("the blocks lie on a cycle, or one lists a vertex twice")
    return blocks_at


def _check_trees(parts: Decomposition) -> None:
    """Each virtual edge has a twin with the same ends, and the twins join each block's nodes into a tree."""
    steps, steps_back, edges, trees = Stack(), Stack(), Stack(), i64(0)
    for block in range(len(parts.first_node) - 1):
        first, past = parts.first_node[block], parts.first_node[block + 1]
        if past > first:
            trees += 1
        for node in range(first, past):
            for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
                tick(edge)
                other = parts.neighbor[edge]
                if other != NONE:
                    if not first <= other < past or other == node:
                        raise Flaw(f"a virtual edge of block {block} leads to no other node of it")
                    if parts.kind[other] == parts.kind[node] != RIGID:
                        raise Flaw(f"in block {block}, two cycles or two bonds are neighbours")
                    steps.push_pair(node, other)
                    steps_back.push_pair(other, node)
                    edges.push(edge)
    forest = Graph(len(parts.kind), steps.to_vec())
    if forest.component_count() != trees or forest.edge_count != forest.size - trees:
        raise Flaw("the nodes of a block are no tree")
    darts, edge_at = locate(forest.start, forest.neighbors, steps.to_vec()), filled(len(forest.neighbors), NONE)
    for index in range(edges.size):
        if edge_at[darts[index]] != NONE:
            raise Flaw("a node has two virtual edges to one neighbour")
        edge_at[darts[index]] = i32(edges.items[index])
    darts = locate(forest.start, forest.neighbors, steps_back.to_vec())
    for index in range(edges.size):
        tick(index)
        edge, twin = edges.items[index], edge_at[darts[index]]
        if twin == NONE or _pair(parts, edge) != _pair(parts, twin):
            raise Flaw("the virtual edge from {} to {} has no twin", parts.ends[2 * edge], parts.ends[2 * edge + 1])


def _pair(parts: Decomposition, edge: i64) -> tuple[i64, i64]:
    one, other = parts.ends[2 * edge], parts.ends[2 * edge + 1]
    return min(one, other), max(one, other)


def _count_pieces(parts: Decomposition, node: i64, vertices: Stack, pieces: vec[i32], real: Stack) -> i64:
    """In a forest, nodes less links is the number of pieces. Return the sum of what this node adds to those."""
    added = vertices.size
    for at in range(vertices.size):
        bump(pieces, vertices.items[at])
    for edge in range(parts.first_edge[node], parts.first_edge[node + 1]):
        if parts.neighbor[edge] == NONE:
            real.push_pair(parts.ends[2 * edge], parts.ends[2 * edge + 1])
        elif parts.neighbor[edge] > node:
            bump(pieces, parts.ends[2 * edge], -1)
            bump(pieces, parts.ends[2 * edge + 1], -1)
            added -= 2
    return added


def _check_skeleton(skeleton: Graph, kind: i64, verdict: Rotation | Subdivision | None, node: i64, block: i64) -> None:
    least = skeleton.size
    for vertex in range(skeleton.size):
        least = min(least, skeleton.degree(vertex))
    is_simple = skeleton.parallel_edges == 0 and skeleton.component_count() == 1
    if kind == BOND:
        holds = skeleton.size == 2 and skeleton.parallel_edges >= 2
    elif kind == CYCLE:
        holds = is_simple and least == 2 and skeleton.edge_count == skeleton.size
    elif isinstance(verdict, Rotation):
        holds = is_simple and least >= 3 and _faces_meet_properly(skeleton, check_rotation(skeleton, verdict))
    else:
        assert verdict is not None
        check_subdivision(skeleton, verdict)
        holds = is_simple and least >= 3
    if skeleton.loops or not holds:
        raise Flaw(f"node {node} of block {block} is not of its type")


def _faces_meet_properly(skeleton: Graph, faces: Faces) -> bool:
    """A plane graph is triconnected if its faces are cycles, and two that share two vertices share that edge.

    Join each face to its vertices. Each edge then gives a cycle of length four, and there must be no other. They
    are counted from their vertex of highest degree, which is linear in a planar graph (Chiba and Nishizeki, 1985).
    """
    links = Stack(2 * len(skeleton.neighbors))
    for face in range(faces.count):
        for at in range(faces.start[face], faces.start[face + 1]):
            links.push_pair(faces.vertices[at], skeleton.size + face)
    radial = Graph(skeleton.size + faces.count, links.to_vec())
    paths, counted_for, cycles = filled(radial.size, 0), filled(radial.size, NONE), i64(0)
    for top in range(radial.size):
        tick(top)
        for dart in range(radial.start[top], radial.start[top + 1]):
            middle = radial.neighbors[dart]
            if not _ranks_below(radial, middle, top):
                continue
            for onward in range(radial.start[middle], radial.start[middle + 1]):
                far = radial.neighbors[onward]
                if not _ranks_below(radial, far, top):
                    continue
                if counted_for[far] != top:
                    counted_for[far], paths[far] = i32(top), 0
                cycles += paths[far]  # this path closes a cycle with each earlier one to the same vertex
                bump(paths, far)
    return radial.parallel_edges == 0 and cycles == skeleton.edge_count


# build: inline
def _ranks_below(graph: Graph, one: i64, other: i64) -> bool:
    """Compare two vertices by their degrees, and then by their numbers."""
    if graph.degree(one) != graph.degree(other):
        return graph.degree(one) < graph.degree(other)
    return one < other


@final
class _Product:
    """A product that may be too large to hold. Its logarithm is always kept, and its digits while they are few."""

    def __init__(self) -> None:
        self.log10 = 0.0
        self._exact = 1

    def multiply(self, least: i64, most: i64) -> None:
        """Multiply by every integer from `least` to `most`."""
        if most >= least and most > 1:
            self.log10 += (math.lgamma(float(most + 1)) - math.lgamma(float(least))) / math.log(10.0)
            if self.log10 < _MOST_DIGITS + 1:
                self._exact *= math.perm(most, most - least + 1)
                checkpoint()

    def digits(self) -> str | None:
        """Return the product in decimal, or None if it has too many digits."""
        return str(self._exact) if self.log10 < _MOST_DIGITS + 1 and self._exact < 10**_MOST_DIGITS else None

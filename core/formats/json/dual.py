"""An answer of /dual, read as a graph with its embedding.

The regions are the vertices, and each of `dual_edges` joins the regions on its two sides. The edges round a region are
those along its faces. A face is walked with its region on the left, so backwards they come clockwise.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Refusal, invalid_at
from core.formats.json.lists import JsonLists
from core.formats.json.text import ARRAY
from core.graph import locate
from core.model.labels import Labels, dense_bound
from core.proofs import Rotation
from core.support.arrays import NONE, Stack, accumulate, bucket_sort, bump, filled, identity
from core.support.deadline import tick


def read_dual(lists: JsonLists, members: dict[str, int]) -> None:
    """Read the members `regions` and `dual_edges`, and the faces too if the embedding is needed."""
    text, builder = lists.text, lists.builder
    lists.items(members["regions"], "#/regions")
    builder.add_numbered_vertices(0, text.count(members["regions"]))
    builder.attributes.is_multigraph = True
    item = lists.items(members["dual_edges"], "#/dual_edges")
    while item != NONE:
        left, right = text.small_integer(text.member(item, b"left")), text.small_integer(text.member(item, b"right"))
        if not (0 <= left < builder.labels.size and 0 <= right < builder.labels.size):
            raise _damaged(f"#/dual_edges/{builder.edge_count()}", 'two regions as "left" and "right"')
        builder.add_edge(left, right)
        lists.identify(item)
        item = text.after(item)
    if builder.hints.ordered is not False:
        builder.keep_order(_rotation(lists, members) if builder.wanted.rotation else None)


@final
class _Sides:
    """The edges along face k are `edges[start[k]:start[k+1]]`."""

    def __init__(self, start: vec[i32], edges: vec[i32]) -> None:
        self.start: Final = start
        self.edges: Final = edges


def _rotation(lists: JsonLists, members: dict[str, int]) -> Rotation:
    text, ends = lists.text, lists.builder.ends
    if "face_edges" in members:
        sides = _stated_sides(lists, members["face_edges"])
    else:
        sides = _sides_by_vertices(lists, members)
    start, neighbors, edges = Stack(), Stack(), Stack()
    start.push(0)
    region = text.first(members["regions"])
    for vertex in range(lists.builder.labels.size):
        pointer = f"#/regions/{vertex}/faces"
        faces = text.member(region, b"faces")
        if text.kind(faces) != ARRAY:
            raise _damaged(pointer, "a list of faces")
        for item in text.items(faces):
            face = text.small_integer(item)
            if not 0 <= face < len(sides.start) - 1:
                raise _damaged(pointer, 'positions in "faces"')
            for step in range(sides.start[face + 1] - 1, sides.start[face] - 1, -1):
                tick(edges.size)
                edge = sides.edges[step]
                is_beside = 0 <= edge < ends.size >> 1 and vertex in (ends.items[2 * edge], ends.items[2 * edge + 1])
                if not is_beside or edges.size == ends.size:
                    raise _damaged(pointer, 'faces whose edges have this region as "left" or "right"')
                edges.push(edge)
                neighbors.push(ends.items[2 * edge] + ends.items[2 * edge + 1] - vertex)
        start.push(edges.size)
        region = text.after(region)
    if edges.size != ends.size:
        raise _damaged("#/regions", "faces on both sides of every edge")
    return Rotation(start.to_vec(), neighbors.to_vec(), edges.to_vec())


def _stated_sides(lists: JsonLists, at: i64) -> _Sides:
    text, start, edges = lists.text, Stack(), Stack()
    start.push(0)
    face = lists.items(at, "#/face_edges")
    while face != NONE:
        item = lists.items(face, "#/face_edges")
        while item != NONE:
            edges.push(text.small_integer(item))
            item = text.after(item)
        start.push(edges.size)
        face = text.after(face)
    return _Sides(start.to_vec(), edges.to_vec())


def _sides_by_vertices(lists: JsonLists, members: dict[str, int]) -> _Sides:
    """In the dual of a simple graph, two vertices in turn on a face are enough to name an edge."""
    text = lists.text
    labels = Labels(lists.builder.limits, dense_bound(len(text.data)))
    ends = _original_ends(lists, members["dual_edges"], labels)
    start, steps = Stack(), Stack()
    start.push(0)
    face = lists.items(members["faces"], "#/faces")
    while face != NONE:
        walk = _vertices(lists, face, labels, "#/faces")
        if len(walk) > 1:  # otherwise it is a vertex without edges
            for index in range(len(walk)):
                steps.push_pair(walk[index], walk[(index + 1) % len(walk)])
        start.push(steps.size >> 1)
        face = text.after(face)
    return _Sides(start.to_vec(), _edges_of_steps(labels.size, ends, steps.to_vec()))


def _original_ends(lists: JsonLists, dual_edges: i64, labels: Labels) -> vec[i32]:
    ends = Stack()
    for item in lists.text.items(dual_edges):
        pair = _vertices(lists, lists.text.member(item, b"edge"), labels, "#/dual_edges")
        if len(pair) != 2:
            raise _damaged(f"#/dual_edges/{ends.size >> 1}/edge", "two vertices")
        ends.push_pair(pair[0], pair[1])
    return ends.to_vec()


def _vertices(lists: JsonLists, at: i64, labels: Labels, pointer: str) -> vec[i32]:
    if lists.text.kind(at) != ARRAY:
        raise _damaged(pointer, "lists of vertices")
    vertices = lists.text.items(at)
    for index in range(len(vertices)):
        vertices[index] = i32(lists.text.label(vertices[index], labels))
        if vertices[index] < 0:
            raise _damaged(pointer, "lists of vertices")
    return vertices


def _edges_of_steps(size: i64, ends: vec[i32], steps: vec[i32]) -> vec[i32]:
    """Return the edge that each step runs along, or NONE."""
    start = filled(size + 1, 0)
    for vertex in ends:
        bump(start, vertex + 1)
    accumulate(start)
    end_at = bucket_sort(identity(len(ends)), ends, size)  # dart -> index into `ends`
    neighbors = filled(len(ends), 0)
    for dart in range(len(ends)):
        neighbors[dart] = i32(ends[end_at[dart] ^ 1])
    edges = locate(start, neighbors, steps)
    for step in range(len(edges)):
        if edges[step] != NONE:
            edges[step] = i32(end_at[edges[step]] >> 1)
    return edges


def _damaged(pointer: str, expected: str) -> Refusal:
    return invalid_at(pointer, f"Expected {expected}. Post the answer of /dual as it came.")

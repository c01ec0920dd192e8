"""Which of the edges sent a submitted answer means, by their ids or else by their order."""

from librt.vecs import vec
from mypy_extensions import i32, i64

from core.errors import Flaw
from core.multigraph.bundles import Bundles
from core.support.arrays import NONE, Stack
from core.verify.multigraph import check_named_edges
from core.verify.rotation import Faces
from service.operations.judges.case import Case
from service.operations.submitted import Submitted


def edges_meant(case: Case, pairs: vec[i32], ids: vec[i32] | None, what: str) -> vec[i32]:
    """Return the edge that each pair stands for. Without ids, a pair that comes again is the next edge sent there."""
    edges = Bundles(case.graph).distinct_edges(pairs) if ids is None else ids
    check_named_edges(case.graph, pairs, edges, what)
    return edges


def ids_of(case: Case, name: str) -> vec[i32] | None:
    """Return the edges that a member lists by id, or None if there is no such member or it cannot be checked."""
    ids = case.ids(name)
    return None if ids is None else ids.edges()


def ids_in(case: Case, entries: Submitted) -> vec[i32] | None:
    """Return the edges that a list of objects names by their `id`, or None as `ids_of` does."""
    starts, edges = entries.starts(), Stack()
    if len(starts) == 0 or not case.has_ids(entries.item(starts, 0), "id"):
        return None
    for index in range(len(starts)):
        edges.push(entries.item(starts, index).member("id").edge())
    return edges.to_vec()


def check_ids(case: Case, name: str, pairs: vec[i32], what: str) -> None:
    """If the answer has this list of ids, check that it names the edges between these pairs."""
    ids = ids_of(case, name)
    if ids is not None:
        check_named_edges(case.graph, pairs, ids, what)


def check_ids_or_null(case: Case, pairs: vec[i32], ids: vec[i32], what: str) -> None:
    """Check ids of which some are null, as those of the pairs between which no edge was sent must be."""
    if 2 * len(ids) != len(pairs):
        raise Flaw(f"the {what} have {len(pairs) >> 1} edges and {len(ids)} ids")
    firsts, named_pairs, named = Bundles(case.graph).first_edges(pairs), Stack(), Stack()
    for index in range(len(ids)):
        if ids[index] != NONE:
            named_pairs.push_pair(pairs[2 * index], pairs[2 * index + 1])
            named.push(ids[index])
        elif firsts[index] != NONE:
            raise Flaw(f"in the {what}, the edge from {{}} to {{}} has no id", pairs[2 * index], pairs[2 * index + 1])
    check_named_edges(case.graph, named_pairs.to_vec(), named.to_vec(), what)


def edges_by_step(faces: Faces, lists: Submitted, numbered: vec[i32] | None) -> vec[i32]:
    """Read a list of edges for each face, and return the edge of each step. A vertex without edges gets NONE.

    The lists hold ids, or if `numbered` is given, positions in that.
    """
    starts, edges = lists.starts(faces.count), Stack()
    for face in range(faces.count):
        entry = lists.item(starts, face)
        listed = entry.edges() if numbered is None else _looked_up(entry, numbered)
        length: i64 = faces.length(face)
        if len(listed) == 0 and length == 1:
            edges.push(NONE)
        elif len(listed) != length:
            raise entry.expected("an edge for each step of the face")
        for edge in listed:
            edges.push(edge)
    return edges.to_vec()


def _looked_up(positions: Submitted, numbered: vec[i32]) -> vec[i32]:
    edges = positions.naturals()
    for index in range(len(edges)):
        if edges[index] >= len(numbered):
            raise positions.fault(f"there is no dual edge {edges[index]}")
        edges[index] = i32(numbered[edges[index]])
    return edges

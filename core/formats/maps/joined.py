"""Making a new document of line work: naming its vertices, and handing on what was known about the edges."""

# build: interpreted

import functools
import math
from bisect import bisect_right
from collections import Counter
from dataclasses import replace

import msgspec
import numpy as np

from core.formats.builder import Builder
from core.formats.maps.curves import follow_curves
from core.formats.maps.noding import LineWork, join_lines
from core.formats.maps.outlines import SAME_HEIGHT, different_heights
from core.formats.maps.pairs import Array, batches, pair_keys, refuse_huge_coordinates
from core.graph import Graph
from core.limits import Limits
from core.model.document import Document, Wanted
from core.model.geography import Geography, place
from core.model.labels import Labels
from core.support.deadline import checkpoint, tick


def joined_document(document: Document, split: bool, snap: float, limits: Limits) -> Document:
    """Return a document whose edges are straight pieces. Pieces with the same two ends are one.

    A vertex keeps its name, and a new one is named after its point. In GeoJSON all are numbered from 0 again.
    """
    geography = document.attributes.geography or Geography()
    work = _line_work(document, geography, limits)
    if split or snap > 0:
        refuse_huge_coordinates(work.points)
        join_lines(work, split, snap, limits)
    distinct = np.sort(np.unique(pair_keys(*work.ends.T), return_index=True)[1])
    work.ends, work.origins = work.ends[distinct], work.origins[distinct]
    builder = Builder(limits, 16 * len(work.points), Wanted(weights=True, positions=True, captions=True))
    renumbered = _add_vertices(builder, document, work, geography.is_geojson)
    for part in batches(np.ones(len(work.ends))):
        for (one, other), origin in zip(renumbered[work.ends[part]].tolist(), work.origins[part].tolist(), strict=True):
            builder.add_edge(one, other)
            builder.weigh(document.attributes.weights.at(origin))
    builder.labels.closed = True
    first_edges = np.searchsorted(work.origins, geography.first_edges).tolist()
    builder.attributes.geography = replace(geography, curves={}, heights={}, first_edges=first_edges)
    builder.attributes.is_lon_lat = document.attributes.is_lon_lat
    builder.attributes.weight_fault = document.attributes.weight_fault
    warnings = document.warnings + _of_vertices(document, work, geography) + _of_heights(document, work, geography)
    graph = Graph(builder.labels.size, builder.ends.to_vec())
    edge_ids = None if document.edge_ids is None else _ids_of_pieces(document.edge_ids, work.origins, limits)
    return Document(graph, builder.labels, warnings, document.format, builder.attributes, edge_ids)


def _line_work(document: Document, geography: Geography, limits: Limits) -> LineWork:
    size, attributes = document.graph.size, document.attributes
    points = np.stack([np.array(axis.items[:size], dtype=float) for axis in (attributes.x, attributes.y)], axis=1) + 0.0
    if geography.curves:
        listed = [(x, y) for x, y in points.tolist()]
        pieces, origins = follow_curves(document, geography.curves, listed, limits)
        ends = np.array(pieces, dtype=np.int64).reshape(-1, 2)
        return LineWork(np.array(listed), ends, np.array(origins, dtype=np.int64), np.arange(len(listed)))
    ends = np.array(document.graph.ends, dtype=np.int64).reshape(-1, 2)
    return LineWork(points, ends, np.arange(len(ends)), np.arange(size))


def _add_vertices(builder: Builder, document: Document, work: LineWork, are_numbered: bool) -> Array:
    """Add the vertices that are left, and return the new number of each."""
    renumbered = np.zeros(len(work.points), dtype=np.int64)
    alive = work.vertices()
    renumbered[alive] = np.arange(len(alive))
    for part in batches(np.ones(len(alive)), 2_000):
        for old, (x, y) in zip(alive[part].tolist(), work.points[alive[part]].tolist(), strict=True):
            vertex = builder.labels.size
            if are_numbered:
                builder.labels.number(vertex)
            elif old < document.graph.size:
                label = document.labels.json(old).encode()
                if label.startswith(b"["):
                    builder.labels.array(label)
                else:
                    builder.labels.read(label, 0, len(label))
                builder.caption(vertex, document.attributes.captions.get(old, ""))
            else:
                name = f"({x!r}, {y!r})"
                while builder.labels.of(name) != vertex:
                    name += "'"
            builder.place(vertex, x, y)
    return renumbered


def _ids_of_pieces(ids: Labels, origins: Array, limits: Limits) -> Labels:
    """An edge that is still whole keeps its id. The pieces of another get "id/0", "id/1" and so on."""
    pieces = Labels(limits, 0, of_edges=True)
    counts = Counter(origins.tolist())
    used: Counter[int] = Counter()
    for position, origin in enumerate(origins.tolist()):
        tick(position)
        name = msgspec.json.decode(ids.json(origin)) if counts[origin] == 1 else f"{ids.text(origin)}/{used[origin]}"
        used[origin] += 1
        while pieces.of(name) != position:
            name = f"{name}'"
    pieces.closed = True
    return pieces


def _of_vertices(document: Document, work: LineWork, geography: Geography) -> list[tuple[str, str]]:
    """Return warnings about named vertices that have gone or come. GeoJSON's have no names of the caller's."""
    if geography.is_geojson:
        return []
    warnings = []
    size, alive = document.graph.size, work.vertices()
    added = int((alive >= size).sum())
    if added:
        detail = (
            f"Vertices were added where lines bend or cross, and are named after their points. There are {added:,}."
        )
        warnings.append(("vertices-added", detail))
    merged = np.flatnonzero(work.joined_to[:size] != np.arange(size))
    if len(merged):
        example = document.labels.name(int(merged[0]))
        detail = f"Vertices were merged into another that they touch. There are {len(merged):,}, such as {example}."
        warnings.append(("vertices-merged", detail))
    return warnings


def _of_heights(document: Document, work: LineWork, geography: Geography) -> list[tuple[str, str]]:
    """Return a warning if lines were joined of which one passes over the other.

    osmnx has a node wherever streets meet, so those of its streets that cross elsewhere are at different heights.
    """
    if any(code == "different-heights" for code, _ in document.warnings):
        return []
    levels = _levels(geography, work)
    for meetings in work.meetings:
        is_over = np.zeros(len(meetings.edges), dtype=bool)
        if meetings.are_crossings:
            is_over = (levels[meetings.edges[:, 0]] != levels[meetings.edges[:, 1]]) | bool(geography.curves)
        for index in range(len(is_over)) if geography.heights else ():
            checkpoint()
            x, y = meetings.points[index]
            one, other = (_height_at(document, geography, edge, x, y) for edge in meetings.edges[index].tolist())
            is_over[index] |= abs(one - other) > SAME_HEIGHT
        if is_over.any():
            return [different_heights(place(*meetings.points[is_over.argmax()]))]
    return []


def _levels(geography: Geography, work: LineWork) -> Array:
    """Return a number for each edge that crosses another, which is the same for those on one level."""
    crossing = [meetings.edges.ravel() for meetings in work.meetings if meetings.are_crossings]
    edges = np.unique(np.concatenate([[0], *crossing]))
    levels = np.zeros(edges[-1] + 1, dtype=np.int64)
    if crossing and geography.notes is not None:
        notes = functools.cache(geography.notes)
        numbers: dict[str, int] = {}
        for edge in edges.tolist():
            checkpoint()
            level = notes(bisect_right(geography.first_edges, edge) - 1).level
            levels[edge] = numbers.setdefault(level, len(numbers))
    return levels


def _height_at(document: Document, geography: Geography, edge: int, x: float, y: float) -> float:
    """Return the height of an edge at one of its points, or NaN if it has none."""
    if edge not in geography.heights:
        return math.nan
    attributes, ends = document.attributes, document.graph.ends
    start, end = ((attributes.x.at(ends[at]), attributes.y.at(ends[at])) for at in (2 * edge, 2 * edge + 1))
    first, last = geography.heights[edge]
    return first + (last - first) * math.dist(start, (x, y)) / math.dist(start, end)

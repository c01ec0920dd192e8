"""A map as its regions: each feature is a vertex, and neighbours are joined."""

# build: interpreted

from core.errors import invalid
from core.formats.body import Hints
from core.formats.builder import Builder
from core.formats.maps.features import Features
from core.formats.maps.neighbors import neighbors_of
from core.formats.maps.rings import Rings
from core.support.deadline import tick


def read_regions(features: Features, rings: Rings, builder: Builder, hints: Hints) -> None:
    """Add a vertex for each feature, in their order, and an edge for each pair of neighbours."""
    without_area = rings.features_without_area
    if without_area and rings.polygon_count == 0:
        detail = (
            "The map has only points or lines, and a region is a polygon. "
            "To make polygons of the blocks between the lines, use /dual with output=geojson."
        )
        raise invalid([{"parameter": "polygons", "detail": detail}])
    names = features.names()
    for feature, name in enumerate(names):
        tick(feature)
        vertex = builder.labels.of(name)
        if builder.wanted.captions:
            builder.caption(vertex, features.caption(feature))
    for one, other in neighbors_of(rings, hints.touch == "corner", hints.snap, builder.limits):
        builder.add_edge(one, other)
    geography = builder.attributes.geography = features.geography()
    geography.features, geography.rings = features.members, rings.of_feature
    if hints.name is None and features.has_ids() and not features.has_distinct_ids():
        builder.warn(
            "regions-numbered",
            "Some features lack an id or share one, so the regions are named by their positions from 0. "
            "To name them by a property, set the option name.",
        )
    if without_area:
        builder.warn(
            "not-a-polygon",
            f"Features that are only points or lines have no neighbours. There are {len(without_area):,}, "
            f"such as {builder.labels.name(without_area[0])}.",
        )

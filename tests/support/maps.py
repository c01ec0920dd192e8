"""Seeded maps, as shapely's geometries and as GeoJSON."""

import itertools

import shapely


def collection(geometries, **members):
    """Return a FeatureCollection. A geometry may also be given as GeoJSON, or as None."""
    features = [
        {"type": "Feature", "properties": {"k": index}, "geometry": getattr(each, "__geo_interface__", each)}
        for index, each in enumerate(geometries)
    ]
    return {"type": "FeatureCollection", "features": features, **members}


def lines(*chains, **members):
    return collection([{"type": "LineString", "coordinates": chain} for chain in chains], **members)


def voronoi(rng, count):
    sites = shapely.MultiPoint([(rng.random(), rng.random()) for _ in range(count)])
    return list(shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(sites)), shapely.box(0, 0, 1, 1)))


def bricks(rng, rows):
    """Most corners lie in the middle of a neighbour's side, and some meet another corner."""
    joints = [[0, *sorted(rng.sample(range(1, 20), 7)), 20] for _ in range(rows)]
    return [shapely.box(a, y, b, y + 1) for y, row in enumerate(joints) for a, b in itertools.pairwise(row)]


def neighbors(geometries, touch="border"):
    """Return the pairs that shapely finds when it compares every two."""
    pairs = set()
    for (i, one), (j, other) in itertools.combinations(enumerate(shapely.make_valid(geometries)), 2):
        if one.intersects(other) and (touch == "corner" or one.intersection(other).length > 0):
            pairs.add((i, j))
    return pairs

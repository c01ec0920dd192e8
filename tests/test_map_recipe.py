"""The recipe in docs/maps.md is run, so geopandas is known to read both outputs."""

import re

import geopandas
import pytest
import shapely
from geopandas.testing import assert_geodataframe_equal

from support.api import ROOT
from support.maps import neighbors, voronoi


@pytest.fixture(scope="module")
def recipe():
    names = {}
    exec(re.search(r"```python\n([^`]*)```", (ROOT / "docs/maps.md").read_text(encoding="utf-8"))[1], names)
    return names


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:25833"])
def test_regions_come_back_with_every_property(server, recipe, rng, crs):
    cells = voronoi(rng, 30)
    columns = {"name": [f"Köln {k}" for k in range(30)], "code": ["007"] * 30, "people": range(2**40, 2**40 + 30)}
    regions = geopandas.GeoDataFrame(columns | {"share": [None, *(rng.random() for _ in range(29))]}, geometry=cells)
    answer = recipe["coloured"](regions.set_crs(crs), server.url)
    assert_geodataframe_equal(answer.drop(columns="color"), regions.set_crs(crs))
    assert all(answer.color[one] != answer.color[other] for one, other in neighbors(cells))


def test_streets_come_back_as_blocks(server, recipe):
    across = [[(13, 52 + k / 1000), (13.004, 52 + k / 1000)] for k in (1, 2, 3)]
    down = [[(13 + k / 1000, 52), (13 + k / 1000, 52.004)] for k in (1, 2, 3)]
    streets = geopandas.GeoDataFrame(geometry=shapely.linestrings(across + down), crs="EPSG:4326")
    blocks = recipe["blocks"](streets, server.url)
    assert list(blocks.region) == [1, 2, 3, 4]
    assert blocks.is_valid.all()
    assert list(blocks.area_m2) == pytest.approx(list(blocks.to_crs("EPSG:6933").area), rel=1e-4)

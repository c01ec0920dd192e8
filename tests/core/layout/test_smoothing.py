"""Curves through crossings must not come to touch other edges."""

import pytest

EDGES = "51 46 12 30 65 45 23 10 42 31 36 61 40 34 41 25 53 62 06 20 50 15 55"


@pytest.mark.parametrize("name", ['v{} "ü<', "{}", "a longer name {}"])
def test_a_curve_that_would_be_rounded_onto_a_level_edge(api, name):
    edges = [[name.format(end) for end in pair] for pair in EDGES.split()]
    body = {"vertices": [name.format(vertex) for vertex in range(7)], "edges": edges}
    assert api.raw("/drawing?output=svg&layout=planarized", body).status_code == 200

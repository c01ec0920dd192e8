"""For every row of the table, a solver that returns a damaged proof gets no answer out."""

import dataclasses
import json

import pytest

from core.errors import Flaw
from core.formats.body import Hints
from core.graph import Graph
from core.limits import Limits
from core.planarity.engines import ALGORITHMS, embed, is_planar
from core.proofs import Bound, Rotation
from service.call import Call
from service.operations import OPERATIONS
from support.api import K5, K33, Api
from support.engines import ENGINES
from support.graphs import flat, near_planar, packed

SIX = list(range(6))
RING = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]]
CROSSED = [*RING, [0, 3], [1, 4], [2, 5]]
PATH = [[0, 2], [2, 4], [4, 1], [1, 3], [3, 5]]
OTHER_RING = [*PATH, [5, 0]]
STAR = [[0, leaf] for leaf in range(1, 6)]
CONVEX = [{"vertex": v, "x": v, "y": v * v} for v in SIX]
# The solver is given the last graph in place of the first.
SWAPS = [
    *((name, {}, RING, OTHER_RING) for name in OPERATIONS if name not in ("read", "verify", "drawing", "coloring")),
    *((name, {}, RING, K33) for name in OPERATIONS if name not in ("read", "verify", "st-numbering", "book-embedding")),
    ("verify", {"planar": True}, K33, RING),
    ("verify", {"kept": RING, "lower_bound": 0}, RING, K33),
    ("drawing", {}, K33, RING),
    ("drawing", {"layout": "grid"}, K33, RING),
    ("drawing", {"outer": [0]}, K33, RING),
    ("drawing", {"layout": "planarized"}, [*K5, [4, 5]], K33),
    ("coloring", {}, RING, OTHER_RING),
    ("st-numbering", {"s": 0, "t": 1}, RING, STAR),
    ("hamiltonian-embed", {}, RING, STAR),
    ("hamiltonian-embed", {"cycle": SIX}, RING, CROSSED),
    ("hamiltonian-embed", {"cycle": SIX}, [*RING, [0, 2]], [*RING, [0, 3]]),
    ("book-embedding", {}, RING, CROSSED),
    ("embedding", {"positions": CONVEX}, RING, CROSSED),
    ("embedding", {"outer": SIX}, RING, CROSSED[:-1]),
    ("embedding", {"multigraph": True}, RING, OTHER_RING),
]


def answer_with(name, body, solve):
    row = dataclasses.replace(OPERATIONS[name], solve=solve)
    return Call(row, [], Limits(), Hints()).answer(json.dumps(body).encode())


def test_every_row_with_a_proof_is_covered():
    assert {name for name, *_ in SWAPS} == set(OPERATIONS) - {"read"}


@pytest.mark.parametrize(("name", "options", "edges", "other"), SWAPS)
def test_a_proof_about_another_graph(name, options, edges, other):
    body = {"vertices": SIX, "edges": edges, **options}
    with pytest.raises(Flaw):
        answer_with(name, body, lambda _, question: OPERATIONS[name].solve(Graph(6, flat(other)), question))


def reverse(items):
    for at, item in enumerate(list(items)[::-1]):
        items[at] = item


def zero(items):
    for at in range(len(items)):
        items[at] = type(items[at])(0)


@pytest.mark.parametrize(
    ("name", "body", "damage"),
    [
        ("st-numbering", {"edges": RING, "orientation": True}, lambda proof: reverse(proof[1])),
        ("coloring", RING, lambda proof: zero(proof[1])),
        ("dual", RING, lambda proof: zero(proof[1].sides)),
        ("dual", RING, lambda proof: zero(proof[1].region)),
        ("dual", {"edges": RING, "positions": CONVEX}, lambda proof: zero(proof[1].areas)),
        ("drawing", K5, lambda proof: proof.drawing.x.__setitem__(0, -1)),
        ("drawing", {"edges": K5, "layout": "planarized"}, lambda proof: zero(proof.drawing.x)),
        ("hamiltonian-embed", {"edges": CROSSED, "cycle": SIX}, lambda proof: zero(proof.odd.ends)),
        ("hamiltonian-embed", CROSSED[:-1], lambda proof: reverse(proof.pages.first)),
        ("hamiltonian-embed", STAR, lambda proof: proof.separator.__setitem__(0, 1)),
        ("planar-subgraph", K5, lambda proof: setattr(proof, "bound", Bound(1, [], []))),
        ("planar-subgraph", K5, lambda proof: setattr(proof, "blockers", [proof.verdict])),
        (
            "planar-subgraph",
            {"edges": [[0, 1, 2], [1, 2, 1]], "by_weight": "largest"},
            lambda proof: reverse(proof.as_sent),
        ),
        ("planarization", K5, lambda proof: (proof.bound.crowded.clear(), proof.bound.subdivisions.clear())),
    ],
)
def test_a_proof_with_one_part_damaged(name, body, damage):
    def solve(graph, question):
        damage(proof := OPERATIONS[name].solve(graph, question))
        return proof

    with pytest.raises(Flaw):
        answer_with(name, body, solve)


def test_the_caller_is_told_and_sees_no_verdict(monkeypatch):
    row = dataclasses.replace(OPERATIONS["planarity"], solve=lambda *_: embed(Graph(5, flat(K5[:4]))))
    monkeypatch.setitem(OPERATIONS, "planarity", row)
    answer = Api().post("/planarity", K5, 500)
    assert "withheld" in answer["detail"]
    assert "planar" not in answer


def test_each_name_runs_an_engine_of_its_own(api, rng):
    """Their rotations differ, and the service gives each one's."""
    graph = next(graph for _ in range(99) if is_planar(packed(graph := near_planar(200, rng))))
    found = set()
    for name in ALGORITHMS:
        rotation = ENGINES[name](packed(graph))
        assert isinstance(rotation, Rotation)
        answer = api.quick(f"/embedding?algorithm={name}", {"vertices": list(graph), "edges": list(graph.edges)})
        assert [other for entry in answer["rotation"] for other in entry["neighbors"]] == list(rotation.neighbors)
        found.add(tuple(rotation.neighbors))
    assert len(found) == len(ALGORITHMS)


@pytest.mark.parametrize("function", [embed, is_planar])
def test_an_unknown_engine_is_an_error(function):
    with pytest.raises(ValueError, match="no engine"):
        function(Graph(5, flat(K5)), "fastest")

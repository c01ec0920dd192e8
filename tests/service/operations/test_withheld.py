"""For every operation, a solver that returns a damaged proof gets no answer out."""

import contextlib
import json
from dataclasses import replace
from importlib import import_module
from unittest.mock import Mock

import pytest

import service.operations.planarity
from core.errors import Flaw, Refusal
from core.formats.body import Hints
from core.graph import Graph
from core.limits import Limits
from core.planarity.engines import ALGORITHMS, embed, is_planar
from core.proofs import Rotation
from core.questions.planarity import check_verdict
from service.operations import OPERATIONS
from support.api import K5, K33, Api
from support.engines import ENGINES
from support.graphs import flat, near_planar, packed
from support.questions import interpreted_operations

SIX = list(range(6))
RING = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]]
CROSSED = [*RING, [0, 3], [1, 4], [2, 5]]
PATH = [[0, 2], [2, 4], [4, 1], [1, 3], [3, 5]]
OTHER_RING = [*PATH, [5, 0]]
STAR = [[0, leaf] for leaf in range(1, 6)]
CONVEX = [{"vertex": v, "x": v, "y": v * v} for v in SIX]
WEIGHTED = {"edges": [[0, 1, 2], [1, 2, 1]], "by_weight": "largest"}
# The solver, named by its module in core/questions, is given the last graph in place of the first.
SWAPS = [
    ("planarity", {}, "planarity.embed", RING, OTHER_RING),
    ("planarity", {}, "planarity.embed", RING, K33),
    *((name, {}, "embedding.embed", RING, OTHER_RING) for name in ("embedding", "dual", "triangulation")),
    *((name, {}, "embedding.embed", RING, K33) for name in ("embedding", "dual", "triangulation", "drawing")),
    ("embedding", {"positions": CONVEX}, "embedding.sweep", RING, CROSSED),
    ("embedding", {"outer": SIX}, "embedding.embed_with_outer", RING, CROSSED[:-1]),
    ("embedding", {"multigraph": True}, "embedding.restore_multigraph", [*RING, [0, 0]], [*RING, [1, 1]]),
    ("drawing", {}, "embedding.embed", K33, RING),
    ("drawing", {"layout": "grid"}, "embedding.embed", K33, RING),
    ("drawing", {"outer": [0]}, "embedding.embed_with_outer", K33, RING),
    ("st-numbering", {}, "numbering.st_number", RING, OTHER_RING),
    ("st-numbering", {"s": 0, "t": 1}, "numbering.st_number", RING, STAR),
    ("hamiltonian-embed", {}, "hamiltonian.embed", RING, K33),
    ("hamiltonian-embed", {}, "hamiltonian.embed", STAR, RING),
    ("hamiltonian-embed", {}, "hamiltonian.find_cycle", RING, OTHER_RING),
    ("hamiltonian-embed", {"cycle": SIX}, "hamiltonian.Circle", RING, CROSSED),
    ("hamiltonian-embed", {"cycle": SIX}, "hamiltonian.Circle", [*RING, [0, 2]], [*RING, [0, 3]]),
    ("book-embedding", {}, "pages.Circle", RING, OTHER_RING),
    ("book-embedding", {}, "pages.Circle", RING, CROSSED),
    ("outerplanarity", {}, "pages.outerplanar_order", RING, OTHER_RING),
    ("outerplanarity", {}, "pages.outerplanar_order", RING, K33),
    ("explain", {}, "explanation.explain", RING, OTHER_RING),
    ("explain", {}, "explanation.explain", RING, K33),
    ("coloring", {}, "coloring.colour", RING, OTHER_RING),
    ("coloring", {}, "planarity.embed", RING, K33),
    ("decomposition", {}, "decomposition.Blocks", RING, OTHER_RING),
    ("decomposition", {}, "decomposition.Blocks", RING, K33),
    ("planar-subgraph", {}, "subgraph.fewest_removed", K33, RING),
    ("planarization", {}, "planarization.planarize", RING, OTHER_RING),
    ("planarization", {}, "planarization.planarize", RING, K33),
    ("verify", {"planar": True}, "planarity.embed", K33, RING),
    ("verify", {"kept": RING, "lower_bound": 0}, "bounds.graph_bound", RING, K33),
]


def assert_withheld(name, body, solver, wrap):
    """The body is answered. Once `wrap` has wrapped the solver, it is not."""
    with interpreted_operations(), pytest.MonkeyPatch.context() as patch:
        operation = import_module("service.operations").OPERATIONS[name]
        call = import_module("service.call").Call(operation, [], Limits(), Hints())
        with contextlib.suppress(Refusal):  # which is an answer too
            call.answer(json.dumps(body).encode())
        module, function = solver.split(".")
        module = import_module(f"core.questions.{module}")
        patch.setattr(module, function, wrap(getattr(module, function)))
        with pytest.raises(Flaw):
            call.answer(json.dumps(body).encode())


def test_every_operation_with_a_proof_is_covered():
    assert {name for name, *_ in SWAPS} == set(OPERATIONS) - {"read", "diagram"}  # diagrams have a test below


@pytest.mark.parametrize(("name", "options", "solver", "edges", "other"), SWAPS)
def test_a_proof_about_another_graph(name, options, solver, edges, other):
    def swapped(solve):
        return lambda _, *arguments, **keywords: solve(Graph(6, flat(other)), *arguments, **keywords)

    assert_withheld(name, {"vertices": SIX, "edges": edges, **options}, solver, swapped)


def reverse(items):
    for at, item in enumerate(list(items)[::-1]):
        items[at] = item


def zero(items):
    for at in range(len(items)):
        items[at] = type(items[at])(0)


def drop_parts(proof):
    proof.bound.crowded.clear()
    proof.bound.subdivisions.clear()


@pytest.mark.parametrize(
    ("name", "body", "solver", "damage"),
    [
        ("st-numbering", {"edges": RING, "orientation": True}, "numbering.bipolar_orientation", reverse),
        ("coloring", RING, "coloring.colour", zero),
        ("dual", RING, "dual.dual_of", lambda dual: zero(dual.sides)),
        ("dual", RING, "dual.dual_of", lambda dual: zero(dual.region)),
        ("dual", {"edges": RING, "positions": CONVEX}, "dual.dual_of", lambda dual: zero(dual.areas)),
        ("triangulation", RING, "triangulation.triangulate", lambda whole: zero(whole.added)),
        ("drawing", K5, "drawing.obstacle_drawing", lambda drawing: drawing.x.__setitem__(0, -1)),
        ("drawing", {"edges": K5, "layout": "planarized"}, "drawing.planarized_drawing", lambda it: zero(it[0].x)),
        ("hamiltonian-embed", STAR, "hamiltonian.find_separator", lambda separator: separator.__setitem__(0, 1)),
        ("planar-subgraph", K5, "subgraph.fewest_removed", drop_parts),
        ("planar-subgraph", WEIGHTED, "subgraph.filter_by_weight", reverse),
        ("planarization", K5, "planarization.planarize", drop_parts),
    ],
)
def test_a_proof_with_one_part_damaged(name, body, solver, damage):
    def damaged(solve):
        def solve_and_damage(*arguments, **keywords):
            damage(proof := solve(*arguments, **keywords))
            return proof

        return solve_and_damage

    assert_withheld(name, body, solver, damaged)


@pytest.mark.parametrize(
    ("edges", "part", "damage"),
    [(CROSSED, "odd_cycle", lambda odd: zero(odd.ends)), (CROSSED[:-1], "pages", lambda pages: reverse(pages.first))],
)
def test_damaged_chords(edges, part, damage):
    def damaged(circle_type):
        def circle(*arguments):
            real = circle_type(*arguments)
            damage(proof := getattr(real, part)())
            return Mock(wraps=real, **{part: lambda: proof})

        return circle

    assert_withheld("hamiltonian-embed", {"edges": edges, "cycle": SIX}, "hamiltonian.Circle", damaged)


@pytest.mark.parametrize("layout", ["flow", "orthogonal"])
def test_a_diagram_with_its_routes_mixed_up(layout):
    def mixed_up(lay_out):
        def lay_out_and_damage(*arguments):
            (drawn := lay_out(*arguments)).routes.reverse()
            return drawn

        return lay_out_and_damage

    assert_withheld("diagram", {"edges": RING, "layout": layout}, f"diagram.{layout}_layout", mixed_up)


def test_more_edges_removed_than_need_be():
    def wasteful(solve):
        def remove_two(*arguments):
            removal = solve(*arguments)
            return Mock(ends=flat(K5[:2]), is_cut_short=False, bound=removal.bound)

        return remove_two

    assert_withheld("planar-subgraph", K5, "subgraph.fewest_removed", wasteful)


def test_edges_filtered_out_of_a_planar_graph():
    body = {"edges": [[0, 1, 3], [1, 2, 2], [2, 0, 1]], "by_weight": "largest"}
    assert_withheld("planar-subgraph", body, "subgraph.filter_by_weight", lambda solve: lambda *all: solve(*all)[:2])


def test_the_caller_is_told_and_sees_no_verdict(monkeypatch):
    def answer(request, options):
        check_verdict(request.graph, embed(Graph(5, flat(K5[:4]))))

    monkeypatch.setattr(service.operations.planarity, "OPERATION", replace(OPERATIONS["planarity"], answer=answer))
    problem = Api().post("/planarity", K5, 500)
    assert "withheld" in problem["detail"]
    assert "planar" not in problem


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

"""Each condition of each checker is met by some damage: small ones to real answers, or one made for it."""

import ast
import copy
import functools
import json
import math

import networkx as nx
import pytest
from librt.vecs import vec

from core.connectivity.blocks import Blocks
from core.connectivity.spqr import decompose
from core.errors import Flaw, Refusal
from core.formats.body import Hints
from core.limits import Limits
from core.planarity.engines import embed
from core.proofs import (
    Bound,
    Conflict,
    Crossings,
    Crowded,
    Decomposition,
    Drawing,
    Dual,
    Embedding,
    OddCycle,
    Pages,
    Rotation,
    Subdivision,
    Tiling,
    Triangulation,
)
from core.verify import bounds, coloring, crossings, decomposition, drawing, dual, embedding, orders, pages, subdivision
from core.verify.rotation import check_rotation
from core.verify.sweep import Nesting
from service import problems
from service.call import Call
from service.operations import OPERATIONS
from support.api import K5, K33, ROOT, TRIANGLE
from support.graphs import flat, ints, packed
from support.proofs import bent, graph_of, points, rotation_of

K4 = K5[:6]
# The checkers of diagrams, maps and multigraphs have tests of their own.
CHECKERS = "bounds coloring crossings decomposition drawing dual embedding orders pages rotation subdivision"
SQUARE = [[0, 1], [1, 2], [2, 3], [3, 0]]
NESTED = {
    "edges": [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]],
    "positions": [
        {"vertex": v, "x": x, "y": y} for v, (x, y) in enumerate([(0, 0), (9, 0), (0, 9), (1, 1), (2, 1), (1, 2)])
    ],
}
REQUESTS = [
    ("embedding", {"edges": K4, "outer": [0, 1, 2]}),
    ("embedding", {"edges": [*TRIANGLE, ["a", "b"], ["c", "c"]], "multigraph": True}),
    ("embedding", NESTED),
    (
        "embedding",
        {
            "edges": [[0, 1], [2, 3]],
            "positions": [{"vertex": v, "x": 2 * (v in (1, 2)), "y": v % 2 * 2} for v in range(4)],
        },
    ),
    ("planarity", {"edges": [*K33[1:], [0, 6], [6, 3]]}),
    ("st-numbering", {"edges": [*SQUARE, [0, 2], [2, 4], [4, 0]], "orientation": True}),
    ("st-numbering", {"edges": [[1, 2], [2, 3], [3, 4]]}),
    ("hamiltonian-embed", {"edges": K4}),
    ("hamiltonian-embed", {"edges": K33[:6]}),
    ("book-embedding", {"edges": K4}),
    ("book-embedding", {"edges": K33, "order": [0, 3, 1, 4, 2, 5]}),
    ("drawing", {"edges": K4}),
    ("drawing", {"edges": K5, "layout": "planarized"}),
    ("dual", NESTED),
    ("triangulation", {"edges": [*SQUARE, [3, 4]]}),
    ("outerplanarity", {"edges": [*SQUARE, [0, 2]]}),
    ("outerplanarity", {"edges": K33[:6]}),
    ("coloring", {"edges": [*SQUARE, [3, 4]]}),
    ("decomposition", {"edges": [*K4, [0, 4], [4, 1], [1, 5], [5, 6], [6, 1], [6, 7]]}),
    ("planar-subgraph", {"edges": K33}),
    ("planarization", {"edges": [[a, b] for b in range(6) for a in range(b)]}),
]


def answer_to(operation, body):
    try:
        return json.loads(Call(OPERATIONS[operation], [], Limits(), Hints()).answer(json.dumps(body).encode()).body)
    except Refusal as refused:
        return json.loads(problems.encode(problems.document(refused)))


def damaged(value):
    """Every value that differs in one place."""
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int | float):
        yield from (other for other in (0, 1, 2, 3, value + 1, 99) if other != value)
    elif isinstance(value, str):
        yield from (other for other in ("a", "b", "S", "P", "R", "K5", "K4") if other != value)
    elif isinstance(value, list | dict):
        for key in range(len(value)) if isinstance(value, list) else value:
            for other in damaged(value[key]):
                changed = copy.copy(value)
                changed[key] = other
                yield changed
    if isinstance(value, list) and value:
        yield from (value[1:], value[:-1], value[::-1], [*value, value[0]], [value[-1], *value[1:-1], value[0]])


def tiled(edges, head, following, x=(0, 1, 0), y=(0, 0, 1), vertex_at=None):
    tiling = Tiling(ints(vertex_at or range(len(x))), ints(head), ints(following))
    drawing.check_drawing(graph_of(edges, len(x)), Drawing(ints(x), ints(y), tiling))


def one_node(graph, kind, verdict=None):
    graph = nx.convert_node_labels_to_integers(nx.MultiGraph(list(graph.edges())))
    edges = list(graph.edges())
    lists = [[0, len(graph)], range(len(graph)), [0, 1], [kind], [0, len(edges)]]
    parts = Decomposition(*map(ints, lists), flat(edges), ints([-1] * len(edges)))
    verdict = verdict or embed(decomposition.Skeletons(len(graph), parts).graph(0))
    decomposition.check_decomposition(graph_of(edges), parts, [verdict] * (kind == 2))


def joined(*nodes):
    """One block of rigid nodes, each a list of edges with the node that they lead to."""
    edges = [edge for node in nodes for edge in node]
    first = [sum(map(len, nodes[:end])) for end in range(len(nodes) + 1)]
    lists = [[0, 3], range(3), [0, len(nodes)], [2] * len(nodes), first, [end for edge in edges for end in edge[:2]]]
    parts = Decomposition(*map(ints, lists), ints(edge[2] for edge in edges))
    decomposition.check_decomposition(graph_of(THREE), parts, [])


def crossed_once(*edges):
    once = Crossings(1, flat(edges), ints(range(len(edges) + 1)), ints([0] * len(edges)))
    crossings.check_routes(graph_of(edges), once)


def endless_area(side):
    dual.check_areas(FACES, ints([0, 1]), vec[float]([0.0, math.inf]), points((0, 0), (side, 0), (0, side)))


def bound(graph, value, girth):
    bounds.check_bound(packed(graph), Bound(value, [Crowded(flat(graph.edges), girth)], []))


TWO, THREE = [[0, 1], [2, 3]], [[0, 1], [1, 2], [2, 0]]
ENDS = [(0, 0), (4, 0), (0, 4), (4, 4)]
CYCLE = graph_of(THREE), rotation_of([1, 2], [2, 0], [0, 1])
FACES = check_rotation(*CYCLE, True)
PAIR = graph_of(NESTED["edges"]), rotation_of([1, 2], [2, 0], [0, 1], [4, 5], [5, 3], [3, 4])
PAIR_FACES = check_rotation(*PAIR, True)
WHEEL = rotation_of([1, 2, 3], [2, 3, 0], [3, 0, 1], [0, 1, 2])
CROSS = Crossings(1, flat(TWO), ints([0, 1, 2]), ints([0, 0]))
TWO_K4 = nx.Graph([*K4, [2, 4], [2, 5], [3, 4], [3, 5], [4, 5]])
RING = [[(0, 1, (node + 1) % 3), (0, 1, (node + 2) % 3)] for node in range(3)]
TWO_TILINGS = [1, 0, 2, 1, 0, 2, 4, 3, 5, 4, 3, 5], [2, 5, 4, 1, 0, 3, 8, 11, 10, 7, 6, 9]
ONE_TILING = [1, 0, 2, 1, 0, 2], [2, 5, 4, 1, 0, 3]
ALMOST_K5 = Subdivision("K5", ints(range(5)), [ints(edge) for edge in K5[1:]])
NO_SIDES = Dual(ints([0]), ints([0, 1]), ints([]), ints([]), None)
MIRRORED = Embedding(
    rotation_of([1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]), points=points((0, 0), (0, 2), (-2, -1), (2, -1))
)
MADE = [
    *(
        ("shares an end", functools.partial(crossed_once, one, other))
        for one in ([0, 1], [1, 0])
        for other in ([0, 2], [2, 0])
    ),
    ("no other node", lambda: joined([(0, 1, 0)])),
    (
        "no triangle",
        lambda: tiled(SQUARE, [1, 0, 2, 1, 3, 2, 0, 3], [2, 7, 4, 1, 6, 3, 0, 5], (0, 1, 1, 0), (0, 0, 1, 1)),
    ),
    ("flat or folded", lambda: tiled(NESTED["edges"], *TWO_TILINGS, (0, 9, 0, 1, 2, 1), (0, 0, 9, 1, 1, 2))),
    ("an added edge", lambda: embedding.check_triangulation(CYCLE[0], Triangulation(ints([0, 0]), CYCLE[1]))),
    ("an added edge", lambda: embedding.check_triangulation(CYCLE[0], Triangulation(ints([0, 1]), CYCLE[1]))),
    ("a loop or", lambda: orders.check_same_edges(graph_of(TWO), flat([*TWO, [0, 0]]), "list")),
    ("1 does not join 0", lambda: check_rotation(graph_of(THREE), Rotation(ints([0, 1, 1, 1]), ints([1]), ints([1])))),
    ("0 does not join 0", lambda: check_rotation(graph_of(THREE), Rotation(ints([0, 1, 1, 1]), ints([2]), ints([0])))),
    ("more than two routes", lambda: crossed_once(*TWO, [4, 5])),
    ("are no tree", lambda: joined(*RING)),
    ("are no tree", lambda: joined(*RING, [])),
    ("has no twin", lambda: joined([(0, 1, 1)], [(0, 2, 0)])),
    ("not of its type", lambda: one_node(nx.Graph([*THREE, [0, 0]]), 0)),
    ("shorter than 4", lambda: bound(nx.complete_graph(5), 4, 4)),
    ("shorter than 6", lambda: bound(nx.petersen_graph(), 3, 6)),
    ("shorter than 2", lambda: bound(nx.petersen_graph(), 3, 2)),
    ("prove 2, not 3", lambda: bound(nx.petersen_graph(), 3, 5)),
    (
        "cross twice",
        lambda: crossings.check_routes(graph_of(TWO), Crossings(2, flat(TWO), ints([0, 2, 4]), ints([0, 1, 0, 1]))),
    ),
    ("vertex for each crossing", lambda: crossings.check_planarization(graph_of(TWO), CROSS, WHEEL)),
    (
        "touch, and do not",
        lambda: crossings.check_planarization(graph_of(TWO), CROSS, rotation_of([4], [4], [4], [4], [0, 1, 2, 3])),
    ),
    ("not those that were to", lambda: crossings.check_same_crossings(ints([]), CROSS, ints([0, 1]))),
    ("touch at a bend", lambda: bent(TWO, [*ENDS, (2, 2), (2, 2)], ([0, 1], 1), ([2, 3], 1))),
    ("same point", lambda: bent(TWO, [*ENDS, (0, 4)], ([0, 1], 1))),
    ("three bends", lambda: bent(TWO, [*ENDS, (2, 2), (2, 2), (2, 2)], ([0, 1], 2), ([2, 3], 1))),
    (
        "run together",
        lambda: bent([[0, 1], [0, 2]], [(0, 0), (4, 0), (0, 4), (2, 2), (2, 2)], ([0, 1], 1), ([0, 2], 1)),
    ),
    ("a bend lies on an edge", lambda: bent(TWO, [*ENDS, (2, 4)], ([0, 1], 1))),
    ("has a verdict", lambda: decomposition.check_decomposition(graph_of(K4), decompose(Blocks(graph_of(K4))), [])),
    ("not of its type", lambda: one_node(TWO_K4, 2)),
    ("not of its type", lambda: one_node(nx.cycle_graph(4), 2)),
    ("not of its type", lambda: one_node(nx.Graph([*K33[1:], [0, 6], [6, 3]]), 2)),
    ("not of its type", lambda: one_node(nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3)), 0)),
    ("not of its type", lambda: one_node(nx.lollipop_graph(3, 1), 0)),
    ("not of its type", lambda: one_node(nx.diamond_graph(), 0)),
    ("not of its type", lambda: one_node(nx.path_graph(2), 1)),
    ("one point for each", lambda: drawing.check_points(CYCLE[0], Drawing(ints([0]), ints([0, 0, 0])))),
    ("one point for each", lambda: drawing.check_points(CYCLE[0], Drawing(ints([0, 0, 0]), ints([0])))),
    ("outside the picture", lambda: drawing.check_points(CYCLE[0], Drawing(ints([0, -1, 0]), ints([0, 0, 0])))),
    ("outside the picture", lambda: drawing.check_points(CYCLE[0], Drawing(ints([0, 0, 0]), ints([0, 10**9, 0])))),
    ("not in the triangulation", lambda: tiled([[0, 2]], *ONE_TILING)),
    ("misses the vertex", lambda: tiled([], *ONE_TILING, (0, 1, 0, 0), (0, 0, 1, 0))),
    ("no triangle", lambda: tiled(THREE, [1, 0, 2, 1, 0, 2], [2, 5, 4, 1, 1, 3])),
    ("no triangle", lambda: tiled(THREE, [1, 0, 2, 1, 0, 2], [4, 3, 0, 5, 2, 1])),
    ("flat or folded", lambda: tiled(THREE, *ONE_TILING, (0, 1, 2), (0, 0, 0))),
    (
        "there is no edge",
        lambda: drawing.check_conflict(graph_of(TWO), points(*ENDS), Conflict("crossing", ints([0, 3, 1, 2]))),
    ),
    ("not so that", lambda: drawing.check_conflict(graph_of(TWO), points(*ENDS), Conflict("same_point", ints([0, 0])))),
    ("not so that", lambda: drawing.check_conflict(graph_of(TWO), points(*ENDS), Conflict("same_point", ints([0, 1])))),
    (
        "not so that",
        lambda: drawing.check_conflict(
            graph_of(TWO), points((0, 0), (4, 0), (2, 1), (9, 9)), Conflict("vertex_on_edge", ints([2, 0, 1]))
        ),
    ),
    (
        "not so that",
        lambda: drawing.check_conflict(
            graph_of(TWO), points((0, 0), (4, 0), (5, 0), (9, 9)), Conflict("vertex_on_edge", ints([2, 0, 1]))
        ),
    ),
    ("not the clockwise", lambda: drawing.check_clockwise(WHEEL, points((0, 0), (0, 2), (-2, -1), (2, -1)))),
    (
        "already in use",
        lambda: subdivision.check_subdivision(graph_of(K5), Subdivision("K5", ints(range(5)), [ints([0, 2, 1])])),
    ),
    ("not every face", lambda: dual.check_regions(CYCLE[0], FACES, ints([0]), ints([0]))),
    ("no region of its own", lambda: dual.check_regions(CYCLE[0], FACES, ints([0]), ints([0, 0]))),
    ("no region of its own", lambda: dual.check_regions(PAIR[0], PAIR_FACES, ints([0, 2]), ints([0, 1, 0, 1]))),
    ("within itself", lambda: dual.check_regions(CYCLE[0], FACES, ints([0]), ints([1, 1]))),
    (
        "region that it lies in",
        lambda: dual.check_nesting(ints([0, 2]), ints([0, 1, 0, 2]), ints([0, 2]), ints([-1, 1])),
    ),
    ("on no face", lambda: embedding.faces_at(PAIR[1], PAIR_FACES, ints([0, 3]))),
    ("there is no face", lambda: embedding.check_outer_faces(CYCLE[0], FACES, ints([2]))),
    (
        "enclosed by",
        lambda: embedding.check_unnested(
            *PAIR, PAIR_FACES, Nesting(ints([0, 1, 3, 4]), ints([-1, -1, 1, 0])), ints([3])
        ),
    ),
    ("do share a face", lambda: embedding.check_no_common_face(CYCLE[0], FACES, ints([0, 1]))),
    ("has changed", lambda: embedding.check_extends(WHEEL, rotation_of([2, 1, 3], [2, 3, 0], [3, 0, 1], [0, 1, 2]))),
    ("at least three", lambda: orders.check_cycle(graph_of([[0, 1]]), ints([0, 1]))),
    ("which is no edge", lambda: orders.check_cycle(graph_of(SQUARE), ints([0, 2, 1, 3]))),
    ("is no edge", lambda: orders.check_same_edges(graph_of(TWO), flat([*TWO, [0, 2]]), "list")),
    ("no neighbour with a lower", lambda: orders.check_st_numbering(graph_of([[0, 2], [1, 2]]), ints([0, 1, 2]), 0, 2)),
    (
        "no neighbour with a higher",
        lambda: orders.check_st_numbering(graph_of([[0, 1], [0, 2]]), ints([0, 1, 2]), 0, 2),
    ),
    (
        "in the order of the cycle",
        lambda: pages.check_sides(ints(range(4)), embed(graph_of([*SQUARE, [0, 2]])), Pages(ints([9, 9]), ints([]))),
    ),
    ("is no edge", lambda: pages.check_odd_cycle(graph_of(SQUARE), ints(range(4)), OddCycle(ints([0, 2])))),
    ("neither K5", lambda: subdivision.check_subdivision(graph_of(K4), Subdivision("K4", ints([]), []))),
    ("neither K4", lambda: subdivision.check_outer_obstruction(graph_of(K4), Subdivision("K5", ints([]), []))),
    ("no path joins", lambda: bounds.check_bound(graph_of(K5), Bound(1, [], [ALMOST_K5]))),
    ("no double holds", lambda: endless_area(1e200)),
    ("has the area", lambda: endless_area(1e100)),
    ("shorter than 9", lambda: bound(nx.path_graph(3), 1, 9)),
    ("shorter than 6", lambda: bound(nx.complete_bipartite_graph(3, 3), 3, 6)),
    ("no vertex has the colour 1", lambda: coloring.check_coloring(graph_of(TWO), ints([0, 2, 0, 2]))),
    ("has the colour -1", lambda: coloring.check_coloring(graph_of(TWO), ints([0, -1, 0, 1]))),
    ("has the colour 4", lambda: coloring.check_coloring(graph_of(TWO), ints([0, 4, 0, 1]))),
    ("routes is no edge", lambda: crossings.check_routes(graph_of([[0, 2], [1, 3]]), CROSS)),
    ("routes is no edge", lambda: bent(TWO, [*ENDS, (2, 1)], ([0, 2], 1))),
    (
        "-1 does not exist",
        lambda: crossings.check_routes(graph_of(TWO), Crossings(1, flat(TWO), ints([0, 1, 2]), ints([-1, 0]))),
    ),
    ("stays on a point", lambda: bent(TWO, [*ENDS, (2, -1), (2, -1)], ([0, 1], 2))),
    ("has no twin", lambda: joined([(0, 1, 1)], [(0, 1, -1)])),
    ("no other node", lambda: joined([(0, 1, -2)])),
    ("no other node", lambda: joined([(0, 1, 1)])),
    ("no path joins", lambda: one_node(nx.complete_graph(5), 2, ALMOST_K5)),
    *(
        ("not of its type", functools.partial(one_node, nx.MultiGraph(edges), kind))
        for edges, kind in (
            ([*THREE, [0, 1]], 0),
            ([[0, 1], [0, 1], [0, 1], [1, 2]], 1),
            (THREE, 2),
            ([*K4, [0, 1]], 2),
            ([*K33, K33[0]], 2),
            ([*K4, *([a + 3, b + 3] for a, b in K4)], 2),
        )
    ),
    ("outside the picture", lambda: tiled(THREE, *ONE_TILING, x=(0, 10**9, 0))),
    ("outside the picture", lambda: tiled(THREE, *ONE_TILING, y=(0, -1, 1))),
    ("repeats the vertex", lambda: tiled(THREE, *ONE_TILING, vertex_at=[0, 1, 2, 0])),
    ("has no outer face", lambda: dual.check_regions(CYCLE[0], FACES, ints([]), ints([1, 2]))),
    ("none of the 2 regions", lambda: dual.check_regions(CYCLE[0], FACES, ints([0]), ints([0, 2]))),
    ("not in the dual edges", lambda: dual.check_sides_of_edges(*CYCLE, FACES, NO_SIDES)),
    ("not the clockwise", lambda: embedding.check_embedding(graph_of(K4), MIRRORED)),
    ("there is no face", lambda: embedding.check_outer_faces(CYCLE[0], FACES, ints([-1]))),
    ("on its page", lambda: pages.check_pages(graph_of(K4), ints(range(4)), Pages(ints([]), flat(K4)))),
    (
        "edge -1, which does not exist",
        lambda: check_rotation(graph_of([[0, 1]]), Rotation(ints([0, 1, 2]), ints([1, 0]), ints([-1, 0]))),
    ),
]


@functools.cache
def reasons():
    found = set()
    for operation, body in REQUESTS:
        answer = {
            name: value for name, value in answer_to(operation, body).items() if name not in ("graph", "warnings")
        }
        assert answer_to("verify", body | answer)["valid"], operation
        found |= {answer_to("verify", body | other).get("reason", "").lower() for other in damaged(answer)}
    return found


def flaw_of(check):
    with pytest.raises(Flaw) as raised:
        check()
    return raised.value.describe(str)


@pytest.mark.parametrize(("words", "check"), MADE, ids=[words for words, _ in MADE])
def test_damage_that_no_answer_can_carry(words, check):
    assert words in flaw_of(check)


def test_what_is_only_just_right_passes():
    bound(nx.cycle_graph(5), 0, 5)
    one_node(nx.complete_bipartite_graph(3, 3), 2)
    tiled(THREE, *ONE_TILING, x=(0, drawing.LARGEST_COORDINATE, 0), y=(0, 0, drawing.LARGEST_COORDINATE))
    embedding.check_extends(WHEEL, rotation_of([2, 3, 1], [2, 3, 0], [3, 0, 1], [0, 1, 2]))


def test_integers_beyond_doubles_can_coincide(api):
    places = [{"vertex": vertex, "x": 10**30 + 1, "y": 0} for vertex in range(2)]
    assert "same point" in api.post("/verify", {"edges": [[0, 1]], "positions": places})["reason"]


def test_every_flaw_that_a_checker_names_is_found():
    found = "\n".join([*reasons(), *(flaw_of(check).lower() for _, check in MADE)])
    unmet = []
    for path in (ROOT / f"core/verify/{name}.py" for name in CHECKERS.split()):
        for call in ast.walk(ast.parse(path.read_text())):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Flaw":
                texts = [part.value for part in ast.walk(call.args[0]) if isinstance(part, ast.Constant)]
                words = max((words for text in texts for words in str(text).split("{}")), key=len, default="")
                unmet += [words] * (words.lower() not in found)
    assert unmet == ["the edges cross millions of times"]  # a bound on memory, too costly to reach here


@pytest.mark.parametrize(
    "claims",
    [
        answer_to("planarity", K5) | {"edges": K5, "planar": True},
        answer_to("embedding", K4) | {"edges": K4, "faces": [[0, 1, 2]] * 4},
        answer_to("st-numbering", THREE) | {"edges": THREE, "orientation": THREE},
        answer_to("embedding", K5[:2]) | {"edges": K5[:2], "cycle": [0, 1, 2]},
        {
            "edges": [[0, 3], [1, 4], [2, 5]],
            "planar": False,
            "cycle": [*range(6)],
            "odd_cycle": [[0, 3], [1, 4], [2, 5]],
        },
    ],
)
def test_a_true_proof_does_not_cover_a_false_claim(api, claims):
    assert api.post("/verify", claims)["valid"] is False


def test_any_finite_numbers_are_coordinates(api):
    places = [
        {"vertex": v, "x": x, "y": y} for v, (x, y) in enumerate([(-1, 0.5), (1e300, 0.5), (10**30 + 1, -1e-300)])
    ]
    assert api.post("/verify", {"edges": THREE, "positions": places})["checked"] == ["positions"]
